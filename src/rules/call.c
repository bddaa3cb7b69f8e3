/* Calls, and the frame rule. */
#include "rules/rules.h"

/* No other thread has come, if there was none: our steps leave `other` as it is. */
void path_forget_state(Path *path)
{
    const World *before = path->now;
    path->now = world_havoc(before);
    assume_state(&path->premises, path->now);
    if (path->origin->is_alone)
        assume_ambient(&path->premises, world_is_alone(path->now));
    for (size_t i = 0; i < path->proof->invariants.count; i++) {
        const Term *invariant = path->proof->invariants.items[i]->term;
        assume_ambient(&path->premises, term_implies(world_read(before, invariant), world_read(path->now, invariant)));
    }
}

void require_split(Obligation *obligation, const World *world, OperandVec operands)
{
    Conjunct conjunct = {.formula = world_star(world, operands)};
    for (size_t i = 0; i < operands.count; i++) {
        VEC_PUSH(&conjunct.operands, operands.items[i].phrase);
        show_phrase(&obligation->shown, operands.items[i].phrase, operands.items[i].world);
    }
    require(obligation, conjunct);
}

/* The callee's variables hide the caller's only in its spec, which matters when a proof calls itself. */
const World *callee_world(const World *world, const Proof *callee, TermVec values)
{
    const SymbolVec lists[] = {callee->parameters, callee->logicals, callee->results};
    size_t bound = 0;
    for (size_t i = 0; i < LENGTH(lists); i++)
        for (size_t j = 0; j < lists[i].count && bound < values.count; j++)
            world = world_bind(world, lists[i].items[j], values.items[bound++]);
    return world_inside(world, callee->name);
}

TermVec call_arguments(Path *path, Obligation *entry, const Call *call)
{
    TermVec values = {0};
    for (size_t i = 0; i < call->arguments.count; i++) {
        const Phrase *argument = call->arguments.items[i];
        const Term *value = world_read(path->now, argument->term);
        require_defined(entry, argument, value);
        show_phrase(&entry->shown, argument, path->now);
        show_phrase(&path->premises.shown, argument, path->now);
        VEC_PUSH(&values, term_known(value));
    }
    return values;
}

void call_add_results(TermVec *values, const Proof *callee)
{
    for (size_t i = 0; i < callee->results.count; i++) {
        const Symbol *result = callee->results.items[i];
        VEC_PUSH(values, term_variable(variable_new(result->name, result->type)));
    }
}

void path_out_of_call(Path path, const Node *node, TermVec values)
{
    SymbolVec results = node->call.callee->results;
    vacuity_past(&path, node);
    for (size_t i = 0; i < node->targets.count; i++)
        path_assign_result(&path, node, node->targets.items[i], values.items[values.count - results.count + i],
                           results.items[i]->type);
    path_past(&path, node);
    path_follow(path, node->next);
}

static OperandVec framed(const Phrase *spec, const World *callee, PhraseVec frame, const World *caller)
{
    OperandVec operands = {0};
    VEC_PUSH(&operands, (Operand){spec, callee});
    for (size_t i = 0; i < frame.count; i++)
        VEC_PUSH(&operands, (Operand){frame.items[i], caller});
    return operands;
}

/* An inferred frame is the ∗ of its operands, and it is this that must be stable. */
static const Phrase *whole_frame(const Resource *resource, PhraseVec frame)
{
    if (frame.count == 1)
        return frame.items[0];
    const World *world = world_in_states(world_any(resource), resource_states(resource));
    OperandVec operands = {0};
    Phrase *whole = NEW(Phrase);
    for (size_t i = 0; i < frame.count; i++) {
        VEC_PUSH(&operands, (Operand){frame.items[i], world});
        for (size_t j = 0; j < frame.items[i]->mentions.count; j++)
            VEC_PUSH(&whole->mentions, frame.items[i]->mentions.items[j]);
    }
    whole->span = span_join(frame.items[0]->span, frame.items[frame.count - 1]->span);
    whole->type = type_bool;
    whole->term = world_star(world, operands);
    return whole;
}

static TermVec owe_precondition(Path *path, const Node *node)
{
    const Proof *callee = node->call.callee;
    Obligation *entry = path_owe(path, KIND_CALL, node->span, "the precondition holds",
                                 string_format("the precondition of `%s` may not hold here", node->call.label));
    TermVec values = call_arguments(path, entry, &node->call);
    const World *inside = callee_world(path->now, callee, values);
    entry->demander = string_format("%s needs", node->call.label);
    require_phrase(entry, callee->pre->phrase, inside);
    show_phrase(&entry->shown, callee->pre->phrase, inside);
    if (callee->resource && !callee->is_closed)
        VEC_PUSH(&entry->notes,
                 "if this thread owns more than the callee asks for, keep the rest aside with `framing { … }`");
    assume(&path->premises, entry->goal);
    return values;
}

static TermVec owe_framed_precondition(Path *path, const Node *node, PhraseVec frame)
{
    const Proof *callee = node->call.callee;
    Obligation *entry = path_owe(
        path, KIND_FRAME, node->span, "the precondition and the frame hold",
        string_format("the state may not split into the precondition of `%s` and the frame", node->call.label));
    TermVec values = call_arguments(path, entry, &node->call);
    const World *inside = callee_world(path->now, callee, values);
    require_split(entry, path->now, framed(callee->pre->phrase, inside, frame, path->now));
    Premises bare = {.obligations = path->premises.obligations,
                     .owner = path->premises.owner,
                     .ambient = path->premises.ambient,
                     .attempt = path->premises.attempt,
                     .call = path->premises.call};
    owe_stability(bare, path->proof->resource, whole_frame(path->proof->resource, frame), KIND_FRAME, node->span,
                  "this call's frame is not stable");
    assume(&path->premises, entry->goal);
    return values;
}

/*  the arguments fit    pre ∗ R holds in s    R is stable
 *  ------------------------------------------------------   with no frame, leave out R
 *        the call takes s to some s' with post ∗ R
 */
static void call_with_frame(Path path, const Node *node, PhraseVec frame)
{
    const Proof *callee = node->call.callee;
    TermVec values = frame.count ? owe_framed_precondition(&path, node, frame) : owe_precondition(&path, node);
    path_forget_state(&path);
    call_add_results(&values, callee);
    const World *inside = callee_world(path.now, callee, values);
    assume(&path.premises, world_star(path.now, framed(callee->post->phrase, inside, frame, path.now)));
    path.premises.event = string_format("this thread calls %s", node->call.label);
    remark(&path.premises,
           string_format(
               "after a call, all that is known of the state is the postcondition `%s`%s and declared invariants",
               span_excerpt(callee->post->phrase->span), frame.count ? ", the frame" : ""));
    path_out_of_call(path, node, values);
}

/*            the callee has no resource    the arguments fit    pre holds
 *  -----------------------------------------------------------------------------------
 *  the `var`s that it may assign and its results get some values of which post holds
 */
static void call_plainly(Path path, const Node *node)
{
    const Proof *callee = node->call.callee;
    TermVec values = owe_precondition(&path, node);
    path.now = world_forget(path.now, node->assigned);
    call_add_results(&values, callee);
    assume(&path.premises, world_read(callee_world(path.now, callee, values), callee->post->phrase->term));
    if (node->is_shared)
        path.premises.event = string_format("the call of %s runs", node->call.label);
    remark(&path.premises,
           string_format("all that is known of what `%s` %s is its postcondition `%s`", node->call.label,
                         node->assigned.count ? "assigns" : "returns", span_excerpt(callee->post->phrase->span)));
    path_out_of_call(path, node, values);
}

void path_through_call(Path path, const Node *node)
{
    if (node->call.awaits_frame || node->call.has_hole)
        return;
    if (node->call.part) {
        path_through_part_call(path, node);
        return;
    }
    if (!node->call.callee->resource) {
        call_plainly(path, node);
        return;
    }
    if (node->call.is_frame_inferred) {
        Path unframed = path;
        unframed.premises.call = path.premises.call = node;
        unframed.premises.attempt = ATTEMPT_UNFRAMED;
        path.premises.attempt = ATTEMPT_FRAMED;
        call_with_frame(unframed, node, (PhraseVec){0});
    }
    call_with_frame(path, node, node->call.frame);
}
