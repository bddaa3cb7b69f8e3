/* What the equations in a block say of its maps. */
#include "search/guesses.h"

const Term *term_bare(const Term *term)
{
    while (term->op == TERM_KNOWN || term->op == TERM_FIT || term->op == TERM_GUARD)
        term = term->operands[term->arity - 1];
    return term;
}

static const Term *part_of(const Term *tuple, size_t index)
{
    return term_bare(tuple)->op == TERM_TUPLE ? term_bare(tuple)->operands[index] : term_project(tuple, index);
}

void equations_add(Equations *equations, TypeKind kind, const Term *left, const Term *right)
{
    for (size_t i = 0; i < left->type->parts.count; i++)
        equations_add(equations, kind, part_of(left, i), part_of(right, i));
    if (kind == TYPE_INT ? type_is_integer(left->type) : type_is_collection(left->type)) {
        VEC_PUSH(equations, (Equation){term_bare(left), right});
        VEC_PUSH(equations, (Equation){term_bare(right), left});
    }
}

bool block_is_settled(const MapBlock *block, const Term *term)
{
    for (size_t i = 0; i < block->maps.count; i++)
        if (term_mentions(term, block->maps.items[i].variable))
            return false;
    return term->loose == 0 && !term->has_map_binder;
}

Equations equations_of(const MapBlock *block)
{
    Equations all = {0};
    for (size_t i = 0; i < block->conjuncts.count; i++)
        if (block->conjuncts.items[i]->op == TERM_EQUAL)
            equations_add(&all, TYPE_MAP, block->conjuncts.items[i]->operands[0],
                          block->conjuncts.items[i]->operands[1]);
    Equations useful = {0};
    for (size_t i = 0; i < all.count; i++)
        if (block_is_settled(block, all.items[i].right) && !block_is_settled(block, all.items[i].left))
            VEC_PUSH(&useful, all.items[i]);
    return useful;
}

const Term *map_without(const Term *map, const Term *keys)
{
    return term_binary(TERM_DROP, map->type, map, term_domain(keys));
}

/* Solves `term = value` for the unknown. */
static const Term *solve_for(const MapBlock *block, MapVariable unknown, const Term *term, const Term *value)
{
    term = term_bare(term);
    const Term *variable = term_variable(unknown.variable);
    if (term == variable)
        return type_widen(value->type, variable->type) ? value : NULL;
    if (unknown.within && term->op == TERM_DOMAIN)
        return solve_for(block, unknown, term->operands[0], value);
    if ((term->op == TERM_KEEP || term->op == TERM_DROP) && term_bare(term->operands[1]) == variable) {
        if (term->op == TERM_KEEP)
            return term_domain(value);
        return block_is_settled(block, term->operands[0]) ? map_without(term_domain(term->operands[0]), value) : NULL;
    }
    for (size_t i = 0; term->op == TERM_UNION && i < 2; i++)
        if (block_is_settled(block, term->operands[i]))
            return solve_for(block, unknown, term->operands[1 - i], map_without(value, term->operands[i]));
    return NULL;
}

const Term *forced_value(const MapBlock *block, MapVariable unknown)
{
    Equations equations = equations_of(block);
    for (size_t i = 0; i < equations.count; i++) {
        const Term *value = solve_for(block, unknown, equations.items[i].left, equations.items[i].right);
        if (value)
            return value;
    }
    return NULL;
}

bool mentions_any(const Term *term, SymbolVec variables)
{
    for (size_t i = 0; i < variables.count; i++)
        if (term_mentions(term, variables.items[i]))
            return true;
    return false;
}

static bool is_joined_in(const Term *term, const Term *variable)
{
    term = term_bare(term);
    return term == variable || (term->op == TERM_UNION && (is_joined_in(term->operands[0], variable) ||
                                                           is_joined_in(term->operands[1], variable)));
}

const Term *enclosing_map(const MapBlock *block, MapVariable unknown)
{
    Equations equations = equations_of(block);
    for (size_t i = 0; i < equations.count && !unknown.within; i++)
        if (is_joined_in(equations.items[i].left, term_variable(unknown.variable)))
            return equations.items[i].right;
    return NULL;
}
