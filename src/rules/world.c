/* States with their fields and locals, and reading phrases in them. */
#include "rules/rules.h"

static const World *world_new(const Resource *resource, State state, const Binding *bindings)
{
    World *world = NEW(World);
    *world = (World){resource, state, bindings, NULL, NEW(Substitution)};
    return world;
}

const Term *world_read(const World *world, const Term *term)
{
    Substitution *substitution = world->substitution;
    if (!substitution->variables) {
        if (world->resource)
            resource_bind_state(world->resource, world->state, substitution);
        for (const Binding *binding = world->bindings; binding; binding = binding->earlier)
            if (!table_get(&substitution->results, binding->variable))
                substitution_add(substitution, binding->variable, binding->value);
    }
    return term_substitute(term, substitution);
}

const World *world_any(const Resource *resource)
{
    if (!resource)
        return world_new(NULL, (State){0}, NULL);
    return world_new(resource, state_new(resource->pcm, term_variable(resource->self), term_variable(resource->other)),
                     NULL);
}

const World *world_in_state(const World *world, State state)
{
    return world_new(world->resource, state, world->bindings);
}

const World *world_bind(const World *world, const Symbol *variable, const Term *value)
{
    Binding binding = {world->bindings, variable, value};
    return world_new(world->resource, world->state, memory_copy(&binding, sizeof binding));
}

const World *world_inside(const World *world, const char *owner)
{
    World *inside = memory_copy(world, sizeof *world);
    inside->owner = owner;
    return inside;
}

static const Term *primed(const char *name, const Type *type)
{
    return term_variable(variable_new(string_format("%s'", name), type));
}

const World *world_havoc(const World *world)
{
    const Resource *resource = world->resource;
    const Term *self = primed("self", resource->pcm->carrier);
    world = world_in_state(world, state_new(resource->pcm, self, primed("other", resource->pcm->carrier)));
    for (size_t i = 0; i < resource->fields.count; i++) {
        const Symbol *variable = resource->fields.items[i]->variable;
        if (variable)
            world = world_bind(world, variable, primed(variable->name, variable->type));
    }
    return world;
}

const Term *world_is_separate(const World *world)
{
    const Type *pcm = world->resource->pcm;
    State state = world->state;
    const Term *members = term_and(type_admits(pcm, state.self), type_admits(pcm, state.other));
    /* By the laws, what a sub-PCM's relation relates is in the sub-PCM. */
    if (pcm->kind == TYPE_SUB)
        members =
            term_shortcut(members, term_and(type_admits(pcm->base, state.self), type_admits(pcm->base, state.other)));
    return term_and(members, pcm_separate(pcm, state.self, state.other));
}

const Term *world_is_in_space(const World *world)
{
    TermVec spaces = {0};
    for (size_t i = 0; i < world->resource->spaces.count; i++)
        VEC_PUSH(&spaces, world_read(world, world->resource->spaces.items[i].formula->term));
    return term_all(spaces);
}

const Term *world_star(const World *world, OperandVec operands)
{
    StateSplit split = state_split(world->resource->pcm, world->state, operands.count);
    TermVec terms = {0};
    for (size_t i = 0; i < operands.count; i++) {
        Operand operand = operands.items[i];
        VEC_PUSH(&terms, world_read(world_in_state(operand.world, split.parts.items[i]), operand.phrase->term));
    }
    return state_split_exists(&split, term_all(terms));
}
