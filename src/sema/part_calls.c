/* Calls of a part: which step of the whole each of the callee's steps becomes, and what holds meanwhile. */
#include "sema/builder.h"

static Coupling *coupling_for(const Call *call, const Transition *inner)
{
    for (size_t i = 0; i < call->couplings.count; i++)
        if (call->couplings.items[i].transition->inner == inner)
            return &call->couplings.items[i];
    return NULL;
}

static bool check_named(Sema *sema, const Call *call, const Transition *transition, Span span)
{
    if (transition->part != call->part) {
        sema_error(sema, span, "`%s` does not happen with a transition of `%s`", transition->label, call->part->path);
        return false;
    }
    const char *inner = instance_label(call->part, transition->inner->label);
    const Coupling *earlier = coupling_for(call, transition->inner);
    if (earlier)
        sema_error(sema, span, "this call already says that `%s` happens with `%s`", earlier->transition->label, inner);
    else if (!transitions_have(call->callee->takes, transition->inner) && !call->callee->may_take_more)
        sema_error(sema, span, "`%s` happens with `%s`, which `%s` never takes", transition->label, inner, call->label);
    else
        return true;
    return false;
}

static bool add_named(const Builder *builder, const Stmt *stmt, const Ghost *ghost, Call *call)
{
    const Context *context = &builder->context;
    const Transition *transition = transition_find(context->sema, context->resource, ghost->name);
    if (!transition || !check_named(context->sema, call, transition, ghost->span))
        return false;
    Coupling coupling = {.transition = transition, .span = ghost->span};
    LocalSet touched = context->locals->touched;
    context->locals->touched = (LocalSet){0};
    if (arity_check(context->sema, ghost->span, transition->label, transition->own.parameters,
                    ghost->arguments.count) &&
        arguments_check(context, ghost->arguments, transition->parameters, &coupling.arguments))
        results_check_apart(builder, stmt, "the ghost code", ghost->span);
    context->locals->touched = locals_union(touched, context->locals->touched);
    VEC_PUSH(&call->couplings, coupling);
    return true;
}

static void add_unnamed(const Builder *builder, const Stmt *stmt, const Transition *inner, Call *call)
{
    TransitionVec all = builder->proof->resource->transitions;
    TransitionVec steps = {0};
    StringVec choices = {0};
    for (size_t i = 0; i < all.count; i++) {
        if (all.items[i]->part != call->part || all.items[i]->inner != inner)
            continue;
        VEC_PUSH(&steps, all.items[i]);
        VEC_PUSH(&choices,
                 string_format("`ghost %s%s`", all.items[i]->label, all.items[i]->own.parameters ? "(…)" : ""));
    }
    if (steps.count == 1 && steps.items[0]->own.parameters == 0)
        VEC_PUSH(&call->couplings, (Coupling){.transition = steps.items[0]});
    else if (!call->has_hole)
        diagnostic_note(sema_error(builder->context.sema, stmt->span,
                                   "`%s` may take `%s`, and this call does not say what happens with it", call->label,
                                   instance_label(call->part, inner->label)),
                        "after the call, write %s", string_join(choices, " or "));
}

void part_call_resolve(Builder *builder, const Stmt *stmt, Node *node)
{
    const Action *action = stmt->action;
    Call *call = &node->call;
    Proof *proof = builder->proof;
    bool are_named_well = true;
    for (size_t i = 0; i < action->couplings.count; i++) {
        const Ghost *ghost = action->couplings.items[i];
        if (ghost->kind == GHOST_HOLE) {
            VEC_PUSH(&proof->holes, ghost->span);
            call->has_hole = proof->may_take_more = true;
        } else {
            are_named_well &= add_named(builder, stmt, ghost, call);
        }
    }
    for (size_t i = 0; are_named_well && i < call->callee->takes.count; i++)
        if (!coupling_for(call, call->callee->takes.items[i]))
            add_unnamed(builder, stmt, call->callee->takes.items[i], call);
    for (size_t i = 0; i < call->couplings.count; i++)
        proof_may_take(proof, call->couplings.items[i].transition);
    call->is_keeping_written = action->keeping.formula != NULL;
    if (call->is_keeping_written && hole_add(builder, action->keeping.formula))
        call->has_hole = true;
    else if (call->is_keeping_written)
        call->keeping = formula_across_call(builder, stmt, action->keeping.formula, "`keeping`");
    VEC_PUSH(&proof->part_calls, node);
}

static const Term *for_some_results(const Term *term, SymbolVec results)
{
    for (size_t i = results.count; i-- > 0;)
        if (term_mentions(term, results.items[i]))
            term = variable_exists(results.items[i], term);
    return term;
}

/* `∃ x. B ∨ A`, which is stable because B and A are. */
void keeping_infer(OpenCall open, Node *after)
{
    Phrase *keeping = phrase_new(open.node->span, type_bool, term_bool(false));
    Node *const sides[] = {open.before, after};
    for (size_t i = 0; i < LENGTH(sides); i++) {
        const Phrase *side = sides[i]->phrase;
        sides[i]->owes_stability = true;
        keeping->term = term_or(keeping->term, for_some_results(side->term, open.results));
        for (size_t j = 0; j < side->mentions.count; j++)
            VEC_PUSH(&keeping->mentions, side->mentions.items[j]);
    }
    open.node->call.keeping = keeping;
}
