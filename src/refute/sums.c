/* Sums, written out over the few keys that they can have in a scope. */
#include "refute/bounded.h"

/* Whether the formula can be as wanted only where the key equals something. */
static bool is_confined(const Term *formula, bool wanted, const Term *key)
{
    if (formula->op == TERM_NOT)
        return is_confined(formula->operands[0], !wanted, key);
    if (formula->op == TERM_IF)
        return (is_confined(formula->operands[0], true, key) || is_confined(formula->operands[1], wanted, key)) &&
               is_confined(formula->operands[2], wanted, key);
    if (formula->op != TERM_AND && formula->op != TERM_OR)
        return wanted && formula->op == TERM_EQUAL && type_is_number(formula->operands[0]->type) &&
               polynomial_root(polynomial_of(formula->operands[0], formula->operands[1]), key);
    bool needs_all = (formula->op == TERM_OR) == wanted;
    for (size_t i = 0; i < formula->arity; i++)
        if (is_confined(formula->operands[i], wanted, key) != needs_all)
            return !needs_all;
    return needs_all;
}

/* What the `index`-th key adds, `width` times over, unless it is one of those before it. */
static const Term *share_of(const Term *sum, TermVec keys, size_t index, const Term *width)
{
    const Term *entry = term_open(sum, keys.items[index], logic_rebuild);
    TermVec conditions = {0};
    VEC_PUSH(&conditions, entry->operands[0]);
    for (size_t i = 0; i < index; i++)
        VEC_PUSH(&conditions, logic_not(logic_equal(keys.items[i], keys.items[index])));
    return logic_if(logic_all(conditions), logic_multiply(width, entry->operands[1]), term_integer(0));
}

/* The body is taken to be the same from each break to the next. */
static const Term *by_pieces(const Term *sum, Breaks breaks)
{
    TermVec cuts = breaks.cuts;
    for (size_t i = 0; i < breaks.roots.count; i++) {
        terms_add_once(&cuts, breaks.roots.items[i]);
        terms_add_once(&cuts, logic_offset(breaks.roots.items[i], 1));
    }
    TermVec shares = {0};
    for (size_t i = 0; i < cuts.count; i++) {
        const Term *from = cuts.items[i];
        const Term *to = from;
        for (size_t j = 0; j < cuts.count; j++) {
            const Term *is_nearer = logic_or(logic_equal(to, from), logic_less(cuts.items[j], to));
            to = logic_if(logic_and(logic_less(from, cuts.items[j]), is_nearer), cuts.items[j], to);
        }
        VEC_PUSH(&shares, share_of(sum, cuts, i, logic_subtract(to, from)));
    }
    return logic_equal(sum, logic_sum(shares));
}

const Term *sum_within_bounds(const Bounds *bounds, const Term *sum)
{
    const Term *key = term_variable(symbol_new("key", type_int));
    const Term *body = term_open(sum, key, logic_rebuild);
    Breaks breaks = breaks_of(bounds->has_runs ? body : body->operands[0], key);
    if (bounds->has_runs)
        return by_pieces(sum, breaks);
    TermVec keys = breaks.roots;
    bool is_range = !is_confined(body->operands[0], true, key);
    for (size_t i = 0; i < breaks.cuts.count && is_range; i++)
        for (size_t step = 0; step < bounds->width; step++)
            terms_add_once(&keys, logic_offset(breaks.cuts.items[i], (long)step));
    TermVec shares = {0};
    TermVec is_among = {0};
    for (size_t i = 0; i < keys.count; i++) {
        VEC_PUSH(&shares, share_of(sum, keys, i, term_integer(1)));
        VEC_PUSH(&is_among, logic_equal(key, keys.items[i]));
    }
    const Term *definition = logic_equal(sum, logic_sum(shares));
    if (!is_range)
        return definition;
    return logic_and(definition, logic_forall(key->symbol, logic_implies(body->operands[0], logic_any(is_among))));
}
