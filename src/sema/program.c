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

State resource_state(const Resource *resource)
{
    return (State){term_variable(resource->self), term_variable(resource->other), term_variable(resource->total)};
}

void resource_bind_state(const Resource *resource, State state, Substitution *substitution)
{
    substitution_add(substitution, resource->self, state.self);
    substitution_add(substitution, resource->other, state.other);
    substitution_add(substitution, resource->total, state.total);
}

const Term *field_term(const Field *field)
{
    return field->variable ? term_variable(field->variable) : field->definition->term;
}

const Type *operation_result_type(const Operation *operation)
{
    return operation->kind == OPERATION_CAS ? type_bool : operation->type;
}
