/* Taking a transition, as ourselves or as the environment. */
#include "rules/rules.h"

const char *transition_name(const Transition *transition)
{
    return span_text(transition->name.span);
}

/* The environment runs the transition with self and other swapped. */
Step step_take(const World *before, const Transition *transition, const Term *const *arguments, Actor actor)
{
    const Resource *resource = before->resource;
    State state = before->state;
    const World *inside = actor == ACTOR_US
                              ? before
                              : world_in_state(before, state_regrouped(resource->pcm, state.other, state.self, state));
    for (size_t i = 0; arguments && i < transition->parameters.count; i++)
        inside = world_bind(inside, transition->parameters.items[i], arguments[i]);
    inside = world_inside(inside, transition_name(transition));

    TermVec requires = {0};
    for (size_t i = 0; i < transition->requires.count; i++)
        VEC_PUSH(&requires, world_read(inside, transition->requires.items[i]->term));

    const World *after = before;
    TermVec defined = {0};
    for (size_t i = 0; i < transition->assignments.count; i++) {
        Assignment assignment = transition->assignments.items[i];
        const Term *value = world_read(inside, assignment.value->term);
        VEC_PUSH(&defined, term_defined(value));
        if (assignment.target != resource->self)
            after = world_bind(after, assignment.target, term_known(value));
        else if (actor == ACTOR_US)
            after = world_in_state(after, state_new(resource->pcm, term_known(value), state.other));
        else
            after = world_in_state(after, state_new(resource->pcm, state.self, term_known(value)));
    }
    return (Step){transition, inside, term_all(requires), term_all(defined), after};
}

void assume_well_formed(Premises *premises, const Step *step)
{
    assume(premises, step->defined);
    assume_state(premises, step->after);
}

Step assume_step(Premises *premises, const World *before, const Transition *transition, Actor actor)
{
    Step step = step_take(before, transition, NULL, actor);
    assume(premises, step.enabled);
    assume_well_formed(premises, &step);
    premises->event = string_format("%s can take %s", actor == ACTOR_US ? "this thread" : "another thread",
                                    transition_text(transition));
    show_variables(&premises->shown, transition->parameters, step.inside);
    return step;
}

const char *transition_text(const Transition *transition)
{
    StringVec names = {0};
    for (size_t i = 0; i < transition->parameters.count; i++)
        VEC_PUSH(&names, transition->parameters.items[i]->name);
    const char *name = transition_name(transition);
    return names.count ? string_format("%s(%s)", name, string_join(names, ", ")) : name;
}
