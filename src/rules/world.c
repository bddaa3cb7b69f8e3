/* States with their fields and locals, and reading phrases in them. */
#include "rules/rules.h"

static const World *world_new(const Resource *resource, States states, const Binding *bindings)
{
    World *world = NEW(World);
    *world = (World){resource, states, bindings, NULL, NEW(Substitution)};
    return world;
}

const Term *world_read(const World *world, const Term *term)
{
    Substitution *substitution = world->substitution;
    if (!substitution->variables) {
        if (world->resource)
            resource_bind_states(world->resource, world->states, substitution);
        for (const Binding *binding = world->bindings; binding; binding = binding->earlier)
            if (!table_get(&substitution->results, binding->variable))
                substitution_add(substitution, binding->variable, binding->value);
    }
    return term_substitute(term, substitution);
}

static const Term *primed(const char *name, const Type *type)
{
    return term_variable(variable_new(string_format("%s'", name), type));
}

/* With no PCM there is only the unit, and no need for variables. */
static States any_states(const Resource *resource, bool are_new)
{
    States states = {0};
    for (size_t i = 0; i < resource->instances.count; i++) {
        const Instance *instance = resource->instances.items[i];
        const Type *pcm = instance->resource->pcm;
        State state = instance_state(instance);
        if (!resource_has_pcm(instance->resource))
            state.self = state.other = pcm_unit(pcm);
        else if (are_new) {
            state.self = primed(instance->self->name, pcm->carrier);
            state.other = primed(instance->other->name, pcm->carrier);
        }
        VEC_PUSH(&states, state_new(pcm, state.self, state.other));
    }
    return states;
}

const World *world_any(const Resource *resource)
{
    return world_new(resource, resource ? any_states(resource, false) : (States){0}, NULL);
}

const World *world_in_states(const World *world, States states)
{
    return world_new(world->resource, states, world->bindings);
}

const World *world_in_state(const World *world, const Instance *instance, State state)
{
    States states = world->states;
    states.items = memory_copy(states.items, states.count * sizeof(State));
    states.items[instance->place] = state;
    return world_in_states(world, states);
}

const World *world_bind(const World *world, const Symbol *variable, const Term *value)
{
    Binding binding = {world->bindings, variable, value};
    return world_new(world->resource, world->states, memory_copy(&binding, sizeof binding));
}

const World *world_inside(const World *world, const char *owner)
{
    World *inside = memory_copy(world, sizeof *world);
    inside->owner = owner;
    return inside;
}

const World *world_forget(const World *world, SymbolVec variables)
{
    for (size_t i = 0; i < variables.count; i++)
        world = world_bind(world, variables.items[i],
                           term_variable(variable_new(variables.items[i]->name, variables.items[i]->type)));
    return world;
}

const World *world_havoc(const World *world)
{
    const Resource *resource = world->resource;
    world = world_in_states(world, any_states(resource, true));
    for (size_t i = 0; i < resource->fields.count; i++) {
        const Symbol *variable = resource->fields.items[i]->variable;
        if (variable)
            world = world_bind(world, variable, primed(variable->name, variable->type));
    }
    return world;
}

const Term *instance_is_separate(const World *world, const Instance *instance)
{
    const Type *pcm = instance->resource->pcm;
    State state = world->states.items[instance->place];
    const Term *members = term_and(type_admits(pcm, state.self), type_admits(pcm, state.other));
    /* By the laws, what a sub-PCM's relation relates is in the sub-PCM. */
    if (pcm->kind == TYPE_SUB)
        members =
            term_shortcut(members, term_and(type_admits(pcm->base, state.self), type_admits(pcm->base, state.other)));
    return term_and(members, pcm_separate(pcm, state.self, state.other));
}

const Term *world_is_separate(const World *world)
{
    TermVec separate = {0};
    for (size_t i = 0; i < world->states.count; i++)
        VEC_PUSH(&separate, instance_is_separate(world, world->resource->instances.items[i]));
    return term_all(separate);
}

const Term *world_is_in_space(const World *world)
{
    TermVec spaces = {0};
    for (size_t i = 0; i < world->resource->spaces.count; i++)
        VEC_PUSH(&spaces, world_read(world, world->resource->spaces.items[i].formula->term));
    return term_all(spaces);
}

const Term *world_is_alone(const World *world)
{
    TermVec units = {0};
    for (size_t i = 0; i < world->states.count; i++) {
        const Resource *resource = world->resource->instances.items[i]->resource;
        if (resource_has_pcm(resource))
            VEC_PUSH(&units, term_equal(world->states.items[i].other, pcm_unit(resource->pcm)));
    }
    return term_all(units);
}

const Term *world_star(const World *world, OperandVec operands)
{
    StatesSplit split = states_split(world->resource->instances.items[0], world->states, operands.count);
    TermVec terms = {0};
    for (size_t i = 0; i < operands.count; i++) {
        Operand operand = operands.items[i];
        VEC_PUSH(&terms, world_read(world_in_states(operand.world, split.shares.items[i]), operand.phrase->term));
    }
    return states_split_exists(&split, term_all(terms));
}
