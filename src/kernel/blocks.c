/* Quantifiers over collections. A formula has an atom for each, which is true if its MapBlock has a witness. */
#include "kernel/lower.h"

/* A term of the type, made of new variables of the block. */
static const Term *any_value(MapBlock *block, const Type *type)
{
    if (type->kind == TYPE_TUPLE && type_holds_map(type)) {
        TermVec parts = {0};
        for (size_t i = 0; i < type->parts.count; i++) {
            const Term *part = any_value(block, type->parts.items[i]);
            VEC_PUSH(&parts, part);
        }
        return term_tuple(parts);
    }
    const Symbol *variable = symbol_new("some", type);
    if (type->key)
        VEC_PUSH(&block->maps, (MapVariable){variable, NULL});
    else
        VEC_PUSH(&block->scalars, variable);
    return term_variable(variable);
}

/* Adds that the formula holds, or that it does not, drawing out the ∃s among the conjuncts of that. */
static void gather(MapBlock *block, const Term *formula, bool holds)
{
    if (formula->op == TERM_NOT) {
        gather(block, formula->operands[0], !holds);
    } else if (formula->op == (holds ? TERM_AND : TERM_OR) || (holds && formula->op == TERM_GUARD)) {
        for (size_t i = 0; i < formula->arity; i++)
            gather(block, formula->operands[i], holds);
    } else if (formula->op == (holds ? TERM_EXISTS : TERM_FORALL)) {
        gather(block, term_open(formula, any_value(block, formula->binder), term_rebuild), holds);
    } else if (holds && formula->op == TERM_EXISTS_SUBSET) {
        const Symbol *keys = symbol_new("keys", formula->binder);
        VEC_PUSH(&block->maps, (MapVariable){keys, formula->operands[0]});
        gather(block, term_open(formula, term_variable(keys), term_rebuild), true);
    } else {
        VEC_PUSH(&block->conjuncts, holds ? formula : term_unary(TERM_NOT, type_bool, formula));
    }
}

const Term *block_body(const MapBlock *block)
{
    TermVec conjuncts = block->conjuncts;
    VEC_DETACH(&conjuncts);
    for (size_t i = 0; i < block->maps.count; i++) {
        MapVariable map = block->maps.items[i];
        if (!map.within)
            continue;
        const Term *outside = term_binary(TERM_DROP, map.variable->type, term_variable(map.variable), map.within);
        VEC_PUSH(&conjuncts, term_equal(outside, term_empty(map.variable->type)));
    }
    return term_make(TERM_AND, type_bool, conjuncts.count, conjuncts.items);
}

const Term *lower_block(Lowering *lowering, const Term *quantifier)
{
    MapBlock block = {0};
    gather(&block, quantifier, quantifier->op != TERM_FORALL);
    if (block.maps.count == 0)
        return NULL;
    Origin origin = {.role = ROLE_BLOCK, .quantifier = quantifier};
    TermVec subterms = {0};
    TermVec arguments = {0};
    term_collect(quantifier, &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const Term *term = subterms.items[i];
        if (term->op != TERM_VARIABLE || !table_get(&lowering->bound, term->symbol))
            continue;
        VEC_PUSH(&origin.parameters, term->symbol);
        lanes_append(&arguments, lower(lowering, term).lanes, lane_count(term->type));
    }
    const Term *atom = lowered_application(lowered_symbol(lowering, "block", type_bool, arguments, origin), arguments);
    return quantifier->op == TERM_FORALL ? logic_not(atom) : atom;
}

const MapBlock *block_of(Lowering *lowering, const Term *atom)
{
    MapBlock *block = table_get(&lowering->blocks, atom);
    if (block)
        return block;
    const Origin *origin = table_get(&lowering->origins, atom->symbol);
    Substitution arguments = {0};
    for (size_t i = 0, at = 0; i < origin->parameters.count; i++) {
        const Symbol *parameter = origin->parameters.items[i];
        substitution_add(&arguments, parameter, variable_for(lowering, "given", parameter->type, atom->operands + at));
        at += lane_count(parameter->type);
    }
    block = NEW(MapBlock);
    gather(block, term_substitute(origin->quantifier, &arguments), origin->quantifier->op != TERM_FORALL);
    table_put(&lowering->blocks, atom, block);
    return block;
}
