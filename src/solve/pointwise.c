/* Guesses made key by key, from the conjuncts that speak of every key. */
#include "solve/splits.h"

/* What the conjuncts say of one key, as a formula over it and the unknown; `true` if they say nothing. */
static const Term *demands_at(const Block *block, MapVariable unknown, const Term *key)
{
    TermVec demands = {0};
    bool has_quantified = false;
    for (size_t i = 0; i < block->conjuncts.count; i++) {
        const Term *conjunct = block->conjuncts.items[i];
        bool is_negated = conjunct->op == TERM_NOT;
        const Term *inner = is_negated ? conjunct->operands[0] : conjunct;
        if (conjunct->has_map_binder || !term_mentions(conjunct, unknown.variable))
            continue;
        if (inner->op == (is_negated ? TERM_EXISTS : TERM_FORALL) && type_is_integer(inner->binder)) {
            const Term *fitted = term_fit(key, inner->binder);
            const Term *body = term_open(inner, term_known(fitted), term_rebuild);
            VEC_PUSH(&demands, term_implies(term_defined(fitted), is_negated ? term_not(body) : body));
            has_quantified = true;
            continue;
        }
        TermVec subterms = {0};
        term_collect(conjunct, &(Table){0}, &subterms);
        for (size_t j = 0; j < subterms.count; j++) {
            const Term *place = key_in(subterms.items[j]);
            if (place && place->loose == 0 && subterms.items[j]->op != TERM_UPDATE &&
                !term_mentions(place, unknown.variable))
                VEC_PUSH(&demands, term_implies(term_equal(key, place), conjunct));
        }
    }
    return has_quantified ? term_all(demands) : term_bool(true);
}

/* With any other unknown taken to be empty. */
static const Term *with_unknown(const Block *block, MapVariable unknown, const Term *formula, const Term *value)
{
    Substitution substitution = {.build = rebuild_plainly};
    for (size_t i = 0; i < block->maps.count; i++)
        substitution_add(&substitution, block->maps.items[i].variable, term_empty(block->maps.items[i].variable->type));
    substitution_add(&substitution, unknown.variable, term_known(value));
    return term_substitute(formula, &substitution);
}

TermVec pointwise_keys(const Block *block, MapVariable unknown)
{
    const Symbol *key = symbol_new("key", unknown.within->type->key);
    const Term *demands = demands_at(block, unknown, term_variable(key));
    TermVec sets = {0};
    if (term_is_bool(demands, true))
        return sets;
    const Term *may_be_in = with_unknown(block, unknown, demands, unknown.within);
    const Term *may_be_out = with_unknown(block, unknown, demands, term_empty(unknown.variable->type));
    VEC_PUSH(&sets, term_comprehend(key, unknown.within, may_be_in));
    VEC_PUSH(&sets, term_comprehend(key, unknown.within, term_not(may_be_out)));
    return sets;
}

/* A bound on keys that exceeds every number in the block. */
static const Term *bound_beyond(const Block *block, const Sight *sight)
{
    const Term *bound = term_variable(symbol_new("bound", type_nat));
    TermVec subterms = {0};
    term_collect(term_all(block->conjuncts), &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const Term *number = subterms.items[i];
        if (!type_is_integer(number->type) || !block_is_settled(block, number) || mentions_any(number, block->scalars))
            continue;
        const Term *opposite = term_binary(TERM_SUBTRACT, type_int, term_integer(0), number);
        const Term *is_within = term_and(term_binary(TERM_LESS, type_bool, number, bound),
                                         term_binary(TERM_LESS, type_bool, opposite, bound));
        VEC_PUSH(sight->axioms, term_implies(term_defined(number), is_within));
    }
    return bound;
}

/* The map that has a key within the bound just where the demands want one, with a value that meets them if any does.
 * There is such a map whatever the demands are, so the axiom is sound. */
const Term *pointwise_map(const Block *block, MapVariable unknown, const Sight *sight)
{
    const Type *type = unknown.variable->type;
    const Symbol *key_symbol = symbol_new("key", type->key);
    const Term *key = term_variable(key_symbol);
    const Term *demands = demands_at(block, unknown, key);
    if (term_is_bool(demands, true) || sight->open.count > 0 || mentions_any(demands, block->scalars))
        return NULL;
    const Term *map = term_variable(symbol_new("chosen", type));
    const Symbol *value = symbol_new("value", type->value);
    const Term *empty = term_empty(type);
    const Term *bound = bound_beyond(block, sight);
    const Term *is_near = term_and(
        term_binary(TERM_AT_MOST, type_bool, key, bound),
        term_binary(TERM_AT_MOST, type_bool, term_binary(TERM_SUBTRACT, type_int, term_integer(0), bound), key));
    const Term *has = term_binary(TERM_MEMBER, type_bool, key, map);
    const Term *is_wanted = term_and(is_near, term_not(with_unknown(block, unknown, demands, empty)));
    const Term *entry = term_known(term_binary(TERM_LOOKUP, type->value, map, key));
    const Term *can =
        term_exists(value, with_unknown(block, unknown, demands, term_update(empty, key, term_variable(value))));
    const Term *does = with_unknown(block, unknown, demands, term_update(empty, key, entry));
    VEC_PUSH(sight->axioms, term_forall(key_symbol, term_and(term_binary(TERM_IFF, type_bool, has, is_wanted),
                                                             term_implies(term_and(has, can), does))));
    return map;
}
