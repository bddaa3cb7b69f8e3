/* What a search may ask about terms. None of it makes a fact. */
#include "kernel/derivation.h"

const Term *kernel_lower(Derivation *derivation, const Term *term)
{
    Lowering *lowering = &derivation->lowering;
    if (!admit(lowering, term) || type_is_collection(term->type) || term->type->kind == TYPE_TUPLE)
        return NULL;
    const Term *lowered = term->type == type_bool ? lower_formula(lowering, term) : lower(lowering, term).lanes[0];
    vouch(lowering, lowered);
    return lowered;
}

const Term *kernel_collection(Derivation *derivation, const Term *aggregate)
{
    Lowering *lowering = &derivation->lowering;
    const Term *variable = table_get(&derivation->collections, aggregate);
    if (variable || !is_aggregate(aggregate) || !is_vouched(lowering, aggregate, aggregate->op))
        return variable;
    if (aggregate->op == TERM_BOX) {
        variable = variable_for(lowering, "boxed", aggregate->symbol->type, box_lanes(aggregate));
    } else {
        const Type *type = aggregate->op == TERM_TOTAL ? type_map(type_int, type_rat) : type_set(type_int);
        const Term *body = term_open(aggregate, term_variable(key_variable(type)), logic_rebuild);
        variable = variable_for(lowering, "ranged", type, aggregate->op == TERM_TOTAL ? body->operands : &body);
    }
    table_put(&derivation->collections, aggregate, variable);
    return variable;
}

SymbolRole kernel_role(const Derivation *derivation, const Symbol *symbol)
{
    const Origin *origin = table_get(&derivation->lowering.origins, symbol);
    return origin ? origin->role : ROLE_PLAIN;
}
