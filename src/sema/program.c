/* Questions about an analysed program. */
#include "hoarfrost/program.h"

void declaration_mark_foundations(const Declaration *declaration, Table *marked)
{
    DeclarationVec pending = {0};
    VEC_PUSH(&pending, declaration);
    while (pending.count > 0) {
        const Declaration *next = pending.items[--pending.count];
        if (table_get(marked, next))
            continue;
        table_put(marked, next, next);
        for (size_t i = 0; i < next->rests_on.count; i++)
            VEC_PUSH(&pending, next->rests_on.items[i]);
    }
}

bool resource_within(const Resource *inner, const Resource *outer)
{
    while (inner && inner != outer)
        inner = inner->parent;
    return inner != NULL;
}

State instance_state(const Instance *instance)
{
    return (State){term_variable(instance->self), term_variable(instance->other), term_variable(instance->total)};
}

State resource_state(const Resource *resource)
{
    return instance_state(resource->instances.items[0]);
}

States resource_states(const Resource *resource)
{
    States states = {0};
    for (size_t i = 0; i < resource->instances.count; i++)
        VEC_PUSH(&states, instance_state(resource->instances.items[i]));
    return states;
}

void resource_bind_states(const Resource *resource, States states, Substitution *substitution)
{
    for (size_t i = 0; i < states.count; i++) {
        const Instance *instance = resource->instances.items[i];
        substitution_add(substitution, instance->self, states.items[i].self);
        substitution_add(substitution, instance->other, states.items[i].other);
        substitution_add(substitution, instance->total, states.items[i].total);
    }
}

bool instance_is_read(const Instance *instance, const Term *term)
{
    return term_mentions(term, instance->self) || term_mentions(term, instance->other) ||
           term_mentions(term, instance->total);
}

bool resource_is_read(const Resource *resource, const Term *term)
{
    for (size_t i = 0; i < resource->instances.count; i++)
        if (instance_is_read(resource->instances.items[i], term))
            return true;
    for (size_t i = 0; i < resource->fields.count; i++)
        if (resource->fields.items[i]->variable && term_mentions(term, resource->fields.items[i]->variable))
            return true;
    return false;
}

bool resource_has_pcm(const Resource *resource)
{
    return resource->pcm != type_nothing;
}

const char *instance_label(const Instance *instance, const char *label)
{
    return instance->depth > 0 ? string_format("%s.%s", instance->path, label) : label;
}

const Term *instance_term(const Instance *instance, const Term *term)
{
    return instance->embedding ? term_substitute(term, instance->embedding) : term;
}

const Phrase *instance_phrase(const Instance *instance, const Phrase *phrase)
{
    if (!instance->embedding)
        return phrase;
    Phrase *embedded = NEW(Phrase);
    *embedded = (Phrase){.span = phrase->span, .type = phrase->type, .term = instance_term(instance, phrase->term)};
    for (size_t i = 0; i < phrase->parts.count; i++) {
        Part part = phrase->parts.items[i];
        part.formula = instance_term(instance, part.formula);
        VEC_PUSH(&embedded->parts, part);
    }
    for (size_t i = 0; i < phrase->mentions.count; i++) {
        Mention mention = phrase->mentions.items[i];
        const Term *term = instance_term(instance, mention.term);
        if (term != mention.term)
            mention.label = instance_label(instance, mention.label ? mention.label : span_excerpt(mention.span));
        mention.term = term;
        VEC_PUSH(&embedded->mentions, mention);
    }
    return embedded;
}

StatesSplit states_split(const Instance *instance, States whole, size_t count)
{
    StatesSplit result = {0};
    for (size_t share = 0; share < count; share++)
        VEC_PUSH(&result.shares, (States){memory_copy(whole.items, whole.count * sizeof(State)), whole.count, 0});
    for (size_t i = 0; i < instance->resource->instances.count; i++) {
        const Resource *resource = instance->resource->instances.items[i]->resource;
        if (!resource_has_pcm(resource))
            continue;
        StateSplit split = state_split(resource->pcm, whole.items[instance->place + i], count);
        VEC_PUSH(&result.splits, split);
        for (size_t share = 0; share < count; share++)
            result.shares.items[share].items[instance->place + i] = split.parts.items[share];
    }
    return result;
}

static bool mentions_shares(const Term *term, const StateSplit *split)
{
    for (size_t i = 0; i < split->splits.count; i++)
        for (size_t j = 0; j < split->splits.items[i].variables.count; j++)
            if (term_mentions(term, split->splits.items[i].variables.items[j].variable))
                return true;
    return false;
}

/* Any state splits into itself and units, so the many parts that the body does not read need no witness. */
const Term *states_split_exists(const StatesSplit *split, const Term *body)
{
    for (size_t i = split->splits.count; i-- > 0;)
        if (split->splits.count == 1 || mentions_shares(body, &split->splits.items[i]))
            body = state_split_exists(&split->splits.items[i], body);
    return body;
}

bool fields_have(FieldVec fields, const Field *field)
{
    for (size_t i = 0; i < fields.count; i++)
        if (fields.items[i] == field)
            return true;
    return false;
}

bool symbols_have(SymbolVec symbols, const Symbol *symbol)
{
    for (size_t i = 0; i < symbols.count; i++)
        if (symbols.items[i] == symbol)
            return true;
    return false;
}

bool transitions_have(TransitionVec transitions, const Transition *transition)
{
    for (size_t i = 0; i < transitions.count; i++)
        if (transitions.items[i] == transition)
            return true;
    return false;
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

bool transition_may_disturb(const Resource *resource, const Transition *transition, const Term *assertion)
{
    return resource->instances.count == 1 || transition_may_change(transition, assertion);
}

const Term *field_term(const Field *field)
{
    return field->variable ? term_variable(field->variable) : field->definition->term;
}

const Type *operation_result_type(const Operation *operation)
{
    return operation->kind == OPERATION_CAS ? type_bool : operation->type;
}
