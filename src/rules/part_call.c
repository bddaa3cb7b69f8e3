/* Calls of a part. While the part's proof runs, each of its steps is a step of the whole, and I holds throughout. */
#include "rules/rules.h"

static const char *while_taking(const Call *call, const Transition *transition)
{
    const Transition *inner = transition->inner;
    return string_format("while `%s` %s `%s`", call->label, inner->is_write ? "writes" : "takes", inner->label);
}

static void require_keeping(Obligation *obligation, const Call *call, const World *world)
{
    if (call->is_keeping_written) {
        require_phrase(obligation, call->keeping, world);
        return;
    }
    require(obligation, (Conjunct){.formula = world_read(world, call->keeping->term),
                                   .text = "then neither the annotation before the call holds, nor the one after it"});
}

static const char *what_is_known(const Call *call)
{
    return call->is_keeping_written
               ? "during the call, all that is known is its `keeping`"
               : "with no `keeping { … }`, all that is known during the call is that one of the annotations round it "
                 "holds; the callee may take each of its transitions any number of times";
}

/*              I(s)    the part can take u in s
 *  -------------------------------------------------------------  guard, for `t(arguments) with m.u`
 *  the arguments fit, and the `requires` of t holds of them in s
 */
static Step owe_coupled_guard(Premises *premises, const Node *node, const Coupling *coupling, const World *before)
{
    const Transition *transition = coupling->transition;
    TermVec values = {0};
    TermVec arguments = {0};
    for (size_t i = 0; i < coupling->arguments.count; i++) {
        VEC_PUSH(&values, world_read(before, coupling->arguments.items[i]->term));
        VEC_PUSH(&arguments, term_known(values.items[i]));
        show_phrase(&premises->shown, coupling->arguments.items[i], before);
    }
    Step step = step_take(before, transition, arguments.items, ACTOR_US);
    for (size_t i = transition->own.requires; i < transition->requires.count; i++)
        assume(premises, world_read(step.inside, transition->requires.items[i]->term));
    assume_part_well_formed(premises, &step);
    show_variables(&premises->shown, transition->parameters, step.inside);
    Obligation *guard =
        owe(premises, KIND_GUARD, node->span, string_format("%s may be taken", transition->label),
            string_format("`%s` may not be enabled %s", transition->label, while_taking(&node->call, transition)));
    for (size_t i = 0; i < values.count; i++)
        require_defined(guard, coupling->arguments.items[i], values.items[i]);
    for (size_t i = 0; i < transition->own.requires; i++) {
        require_phrase(guard, transition->requires.items[i], step.inside);
        show_phrase(&guard->shown, transition->requires.items[i], step.inside);
    }
    guard->focus = coupling->span;
    guard->demander = string_format("%s requires", transition->label);
    at_moment(guard, "", before);
    assume_owed(premises, guard);
    return step;
}

/*  I(s)    the callee may take u    the step of the whole that u becomes takes s to s'
 *  -----------------------------------------------------------------------------------  keeping
 *                                        I(s')
 */
static void owe_kept_by(Premises premises, const Node *node, const Coupling *coupling, const World *before)
{
    const Call *call = &node->call;
    const Transition *transition = coupling->transition;
    Step step = owe_coupled_guard(&premises, node, coupling, before);
    assume_well_formed(&premises, &step);
    premises.event = string_format("this thread %s", transition_doing(transition));
    Obligation *obligation =
        owe(&premises, KIND_KEEPING, node->span, string_format("kept by %s", transition_name(transition)),
            string_format("what this call keeps may be lost %s", while_taking(call, transition)));
    require_keeping(obligation, call, step.after);
    before_and_after(obligation, before, step.after);
}

/* A `keeping` that is left out is stable because the annotations that it is made of are. */
void owe_part_steps(Premises premises, const Node *node)
{
    const Call *call = &node->call;
    const Resource *resource = premises.owner->proof->resource;
    if (!call->keeping)
        return;
    if (call->is_keeping_written)
        owe_stability(premises, resource, call->keeping, KIND_KEEPING, node->span,
                      "this call's `keeping` is not stable");
    const World *before = world_any(resource);
    assume_state(&premises, before);
    assume_phrase(&premises, call->keeping, before);
    remark(&premises, what_is_known(call));
    for (size_t i = 0; i < call->couplings.count; i++)
        owe_kept_by(premises, node, &call->couplings.items[i], before);
}

/*  the arguments fit    pre holds of the part in s    I(s)    I is kept, as above
 *  ------------------------------------------------------------------------------
 *        the call takes s to some s' with I(s'), and post of the part
 */
void path_through_part_call(Path path, const Node *node)
{
    const Call *call = &node->call;
    const Phrase *pre = instance_phrase(call->part, call->callee->pre->phrase);
    const Phrase *post = instance_phrase(call->part, call->callee->post->phrase);
    Obligation *entry = path_owe(&path, KIND_CALL, node->span, "the precondition holds",
                                 string_format("the precondition of `%s`%s may not hold here", call->label,
                                               call->is_keeping_written ? ", or the `keeping`," : ""));
    TermVec values = call_arguments(&path, entry, call);
    const World *inside = callee_world(path.now, call->callee, values);
    entry->demander = string_format("of `%s`, %s needs", call->part->path, call->callee->name);
    require_phrase(entry, pre, inside);
    show_phrase(&entry->shown, pre, inside);
    /* One that is left out holds here, since the annotation directly before the call does. */
    if (call->is_keeping_written) {
        require_phrase(entry, call->keeping, path.now);
        show_phrase(&entry->shown, call->keeping, NULL);
    }
    assume(&path.premises, entry->goal);

    path_forget_state(&path);
    call_add_results(&values, call->callee);
    assume(&path.premises, world_read(callee_world(path.now, call->callee, values), post->term));
    assume_phrase(&path.premises, call->keeping, path.now);
    path.premises.event = string_format("this thread calls %s", call->label);
    remark(
        &path.premises,
        string_format("after this call, all that is known of the state is the postcondition `%s` of `%s`, %s, and "
                      "declared invariants",
                      span_excerpt(post->span), call->part->path,
                      call->is_keeping_written ? "the `keeping`" : "that one of the annotations round the call holds"));
    path_out_of_call(path, node, values);
}
