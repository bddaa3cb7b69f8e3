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

bool transition_may_change(const Transition *transition, const Term *term)
{
    for (size_t i = 0; i < transition->assignments.count; i++) {
        Assignment assignment = transition->assignments.items[i];
        if (assignment.instance ? instance_is_read(assignment.instance, term) : term_mentions(term, assignment.target))
            return true;
    }
    return false;
}

static const World *swapped(const World *world)
{
    States states = {0};
    for (size_t i = 0; i < world->states.count; i++) {
        State state = world->states.items[i];
        const Type *pcm = world->resource->instances.items[i]->resource->pcm;
        VEC_PUSH(&states, state_regrouped(pcm, state.other, state.self, state));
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
    const World *inside = actor == ACTOR_US ? before : swapped(before);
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

void assume_well_formed(Premises *premises, const Step *step)
{
    assume(premises, step->defined);
    assume_state(premises, step->after);
}

void assume_part_well_formed(Premises *premises, const Step *step)
{
    const Transition *transition = step->transition;
    const Resource *resource = step->after->resource;
    for (size_t i = transition->own.assignments; i < transition->assignments.count; i++) {
        Assignment assignment = transition->assignments.items[i];
        assume(premises, term_defined(world_read(step->inside, assignment.value->term)));
        if (assignment.instance)
            assume(premises, instance_is_separate(step->after, assignment.instance));
    }
    for (size_t i = 0; transition->part && i < resource->spaces.count; i++)
        if (resource->spaces.items[i].part == transition->part)
            assume(premises, world_read(step->after, resource->spaces.items[i].formula->term));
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
