/* Calls, the frame rule and `par`. */
#include "rules/rules.h"

#include <string.h>

/* After a call or a `par`, the state is any in which each earlier invariant holds if it held before. */
static void forget_state(Path *path)
{
    const World *before = path->now;
    path->now = world_havoc(before);
    path->has_stepped = true;
    assume_state(&path->premises, path->now);
    for (size_t i = 0; i < path->proof->invariants.count; i++) {
        const Term *invariant = path->proof->invariants.items[i]->claim.formula->term;
        assume(&path->premises, term_implies(world_read(before, invariant), world_read(path->now, invariant)));
    }
}

static void require_split(Obligation *obligation, const World *world, OperandVec operands)
{
    Conjunct conjunct = {.formula = world_star(world, operands)};
    for (size_t i = 0; i < operands.count; i++) {
        VEC_PUSH(&conjunct.operands, operands.items[i].phrase);
        show_phrase(&obligation->shown, operands.items[i].phrase, operands.items[i].world);
    }
    require(obligation, conjunct);
}

/* The callee's variables hide the caller's only in its spec, which matters when a proof calls itself. */
static const World *callee_world(const World *world, const Proof *callee, TermVec arguments)
{
    size_t parameters = callee->parameters.count;
    for (size_t i = 0; i < arguments.count; i++)
        world = world_bind(world, i < parameters ? callee->parameters.items[i] : callee->logicals.items[i - parameters],
                           arguments.items[i]);
    return world_inside(world, callee->declaration->name);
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
    const World *world = world_in_state(world_any(resource), resource_state(resource));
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

/*  the arguments fit    pre ∗ R holds in s    R is stable
 *  ------------------------------------------------------   with no frame, leave out R
 *        the call takes s to some s' with post ∗ R
 */
static void call_with_frame(Path path, const Node *node, PhraseVec frame)
{
    const Proof *callee = node->call.callee;
    const char *name = callee->declaration->name;
    Obligation *entry =
        frame.count
            ? path_owe(&path, KIND_FRAME, node->span, "the precondition and the frame hold",
                       string_format("the state may not split into the precondition of `%s` and the frame", name))
            : path_owe(&path, KIND_CALL, node->span, "the precondition holds",
                       string_format("the precondition of `%s` may not hold here", name));
    TermVec arguments = {0};
    for (size_t i = 0; i < node->call.arguments.count; i++) {
        const Phrase *argument = node->call.arguments.items[i];
        const Term *value = world_read(path.now, argument->term);
        require_defined(entry, argument, value);
        show_phrase(&entry->shown, argument, path.now);
        show_phrase(&path.premises.shown, argument, path.now);
        VEC_PUSH(&arguments, term_known(value));
    }
    const World *inside = callee_world(path.now, callee, arguments);
    if (frame.count) {
        require_split(entry, path.now, framed(callee->pre->phrase, inside, frame, path.now));
        Premises bare = {.obligations = path.premises.obligations,
                         .owner = path.premises.owner,
                         .attempt = path.premises.attempt,
                         .call = path.premises.call};
        owe_stability(bare, path.proof->resource, whole_frame(path.proof->resource, frame), KIND_FRAME, node->span,
                      "this call's frame is not stable");
    } else {
        entry->demander = string_format("%s needs", name);
        require_phrase(entry, callee->pre->phrase, inside);
        show_phrase(&entry->shown, callee->pre->phrase, inside);
        VEC_PUSH(&entry->notes,
                 "if this thread owns more than the callee asks for, keep the rest aside with `framing { … }`");
    }
    assume(&path.premises, entry->goal);

    forget_state(&path);
    inside = callee_world(path.now, callee, arguments);
    const Term *result =
        callee->result ? term_variable(variable_new(callee->result->name, callee->result->type)) : NULL;
    if (result)
        inside = world_bind(inside, callee->result, result);
    assume(&path.premises, world_star(path.now, framed(callee->post->phrase, inside, frame, path.now)));
    path.premises.event = string_format("this thread calls %s", name);
    remark(&path.premises,
           string_format(
               "after a call, all that is known of the state is the postcondition `%s`%s and declared invariants",
               span_excerpt(callee->post->phrase->span), frame.count ? ", the frame" : ""));
    vacuity_past(&path, node);
    if (result)
        path_assign_result(&path, node, result, callee->result->type);
    path_follow(path, node->next);
}

void path_through_call(Path path, const Node *node)
{
    if (node->call.awaits_frame || node->call.has_hole)
        return;
    if (node->call.is_frame_inferred) {
        Path unframed = path;
        unframed.premises.call = path.premises.call = node;
        unframed.premises.attempt = ATTEMPT_UNFRAMED;
        path.premises.attempt = ATTEMPT_FRAMED;
        call_with_frame(unframed, node, (PhraseVec){0});
    }
    call_with_frame(path, node, node->call.frame);
}

/* False if one of them is a hole. */
static bool branch_annotations(const Node *par, bool wants_last, const World *world, OperandVec *operands)
{
    for (size_t i = 0; i < par->branches.count; i++) {
        const Node *annotation = wants_last ? par->branches.items[i].last : par->branches.items[i].first;
        if (!annotation->phrase)
            return false;
        VEC_PUSH(operands, (Operand){annotation->phrase, world});
    }
    return true;
}

/*  P1 ∗ P2 ∗ … holds in s    each branch goes from its Pi to its Qi
 *  ----------------------------------------------------------------
 *          `par` takes s to some s' with Q1 ∗ Q2 ∗ …
 */
void path_through_par(Path path, const Node *node)
{
    OperandVec firsts = {0};
    if (!branch_annotations(node, false, path.now, &firsts))
        return;
    Obligation *entry = path_owe(&path, KIND_PAR, node->span, "the state splits among the branches",
                                 "the state may not split among the branches of this `par`");
    entry->focus = (Span){node->span.source, node->span.start, node->span.start + strlen("par")};
    require_split(entry, path.now, firsts);
    assume(&path.premises, entry->goal);

    forget_state(&path);
    for (size_t i = 0; i < node->assigned.count; i++) {
        const Symbol *local = node->assigned.items[i];
        path.now = world_bind(path.now, local, term_variable(variable_new(local->name, local->type)));
    }
    OperandVec lasts = {0};
    if (!branch_annotations(node, true, path.now, &lasts))
        return;
    assume(&path.premises, world_star(path.now, lasts));
    vacuity_past(&path, node);
    path.premises.event = string_format("the `par` of line %zu runs", span_start(node->span).line);
    remark(&path.premises, "after a `par`, all that is known of the state is the ∗ of its branches' last annotations, "
                           "and declared invariants");
    path_follow(path, node->next);
}
