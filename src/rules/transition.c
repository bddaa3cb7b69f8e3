/* Taking a transition, as ourselves or as the environment. */
#include "rules/rules.h"

const char *transition_name(const Transition *transition)
{
    return transition->is_write ? string_format("a write to %s", transition->label) : transition->label;
}

const char *transition_title(const Transition *transition)
{
    return string_format(transition->is_write ? "a write to `%s`" : "`%s`", transition->label);
}

/* "store(v)", "leave(n), with m.release", or the cell that it writes. */
static const char *object_of(const Transition *transition)
{
    if (transition->is_write)
        return transition->label;
    const Transition *declared = transition;
    while (declared->kind == TRANSITION_LIFTED)
        declared = declared->inner;
    StringVec names = {0};
    for (size_t i = 0; i < declared->own.parameters; i++)
        VEC_PUSH(&names, declared->parameters.items[i]->name);
    const char *text = string_format(names.count ? "%s(%s)" : "%s%s", transition->label, string_join(names, ", "));
    if (transition->kind != TRANSITION_COUPLED)
        return text;
    return string_format("%s, with %s", text, instance_label(transition->part, transition->inner->label));
}

const char *transition_deed(const Transition *transition)
{
    return string_format(transition->is_write ? "write %s" : "take %s", object_of(transition));
}

const char *transition_doing(const Transition *transition)
{
    return string_format(transition->is_write ? "writes %s" : "takes %s", object_of(transition));
}

static bool transition_reads(const Transition *transition, const Instance *instance)
{
    for (size_t i = 0; i < transition->requires.count; i++)
        if (instance_is_read(instance, transition->requires.items[i]->term))
            return true;
    for (size_t i = 0; i < transition->assignments.count; i++)
        if (instance_is_read(instance, transition->assignments.items[i].value->term))
            return true;
    return false;
}

/* As far as the transition can tell. */
static const World *swapped(const World *world, const Transition *transition)
{
    States states = {0};
    for (size_t i = 0; i < world->states.count; i++) {
        const Instance *instance = world->resource->instances.items[i];
        State state = world->states.items[i];
        if (transition_reads(transition, instance))
            state = state_regrouped(instance->resource->pcm, state.other, state.self, state);
        VEC_PUSH(&states, state);
    }
    return world_in_states(world, states);
}

/* A sub-resource shares its parent's transitions, so the world says which PCM is meant. */
static const World *with_component(const World *world, size_t place, Actor actor, const Term *value)
{
    const Instance *instance = world->resource->instances.items[place];
    State old = world->states.items[place];
    return world_in_state(world, instance,
                          state_new(instance->resource->pcm, actor == ACTOR_US ? value : old.self,
                                    actor == ACTOR_US ? old.other : value));
}

/* The environment runs the transition with self and other swapped. */
Step step_take(const World *before, const Transition *transition, const Term *const *arguments, Actor actor)
{
    const World *inside = actor == ACTOR_US ? before : swapped(before, transition);
    for (size_t i = 0; arguments && i < transition->own.parameters; i++)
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
        after = assignment.instance ? with_component(after, assignment.instance->place, actor, term_known(value))
                                    : world_bind(after, assignment.target, term_known(value));
    }
    return (Step){transition, inside, term_all(requires), term_all(defined), after};
}

/* That the assignments from the `first` on are defined, and leave self and other separate. */
static void assume_assigned_well(Premises *premises, const Step *step, size_t first)
{
    for (size_t i = first; i < step->transition->assignments.count; i++) {
        Assignment assignment = step->transition->assignments.items[i];
        assume(premises, term_defined(world_read(step->inside, assignment.value->term)));
        if (assignment.instance)
            assume(premises, instance_is_separate(step->after,
                                                  step->after->resource->instances.items[assignment.instance->place]));
    }
}

/* The spaces that the step may disturb: of the whole, or only of one part. */
static const Term *is_in_spaces(const Step *step, const Instance *part)
{
    const Resource *resource = step->after->resource;
    TermVec spaces = {0};
    for (size_t i = 0; i < resource->spaces.count; i++) {
        Constraint space = resource->spaces.items[i];
        if ((!part || space.part == part) && transition_may_disturb(resource, step->transition, space.formula->term))
            VEC_PUSH(&spaces, world_read(step->after, space.formula->term));
    }
    return term_all(spaces);
}

void assume_well_formed(Premises *premises, const Step *step)
{
    assume_assigned_well(premises, step, 0);
    assume_as_background(premises, is_in_spaces(step, NULL));
}

void assume_part_well_formed(Premises *premises, const Step *step)
{
    if (!step->transition->part)
        return;
    assume_assigned_well(premises, step, step->transition->own.assignments);
    assume(premises, is_in_spaces(step, step->transition->part));
}

Step assume_step(Premises *premises, const World *before, const Transition *transition, Actor actor)
{
    Step step = step_take(before, transition, NULL, actor);
    assume(premises, step.enabled);
    assume_well_formed(premises, &step);
    premises->event =
        string_format("%s can %s", actor == ACTOR_US ? "this thread" : "another thread", transition_deed(transition));
    show_variables(&premises->shown, transition->parameters, step.inside);
    return step;
}
