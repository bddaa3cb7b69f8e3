/* Values to try for one map of a block. */
#include "search/guesses.h"

enum { MOST_NEAR_GUESSES = 14, MOST_GUESSES = 60, MOST_COMBINED = 6 };

typedef struct {
    const MapBlock *block;
    const Sight *sight;
    TermVec guesses;
    Table seen;
    size_t most;
} Guesser;

static void guess(Guesser *guesser, const Term *value)
{
    if (guesser->guesses.count >= guesser->most || table_get(&guesser->seen, value))
        return;
    table_put(&guesser->seen, value, value);
    VEC_PUSH(&guesser->guesses, value);
}

static const Term *singleton(const Term *key)
{
    return term_insert(term_empty(type_set(type_int)), key);
}

static TermVec subterms_of(TermVec terms)
{
    TermVec subterms = {0};
    Table seen = {0};
    for (size_t i = 0; i < terms.count; i++)
        term_collect(terms.items[i], &seen, &subterms);
    return subterms;
}

static bool is_share(const Term *term)
{
    return term->op == TERM_KEEP || term->op == TERM_DROP;
}

const Term *key_in(const Term *term)
{
    if (term->op == TERM_MEMBER)
        return term->operands[0];
    return term->op == TERM_LOOKUP || term->op == TERM_UPDATE || term->op == TERM_REMOVE ? term->operands[1] : NULL;
}

/* Appends the sets of keys that the terms speak of. */
static void add_key_sets(const Guesser *guesser, TermVec terms, bool wants_all, TermVec *sets)
{
    for (size_t i = 0; i < terms.count; i++) {
        const Term *term = terms.items[i];
        const Term *key = key_in(term);
        bool is_map = term->type->kind == TYPE_MAP && term_bare(term) == term && term->op != TERM_EMPTY &&
                      term->op != TERM_DOMAIN;
        if (wants_all && key && block_is_settled(guesser->block, key))
            VEC_PUSH(sets, singleton(key));
        if (is_map && (wants_all || is_share(term)) && block_is_settled(guesser->block, term))
            VEC_PUSH(sets, term_domain(term));
    }
}

/* The filters, comprehensions and counts that the conjuncts apply to a share, applied to the whole instead. */
static TermVec on_the_whole(const Guesser *guesser, MapVariable unknown, TermVec subterms)
{
    TermVec applied = {0};
    Substitution all = {0};
    Substitution none = {0};
    substitution_add(&all, unknown.variable, term_known(unknown.within));
    substitution_add(&none, unknown.variable, term_empty(unknown.variable->type));
    for (size_t i = 0; i < subterms.count; i++) {
        const Term *term = subterms.items[i];
        bool is_selection = term->op == TERM_FILTER || term->op == TERM_COMPREHEND;
        if (term->loose > 0 || !(is_selection || term->op == TERM_COUNT) || !term_mentions(term, unknown.variable))
            continue;
        const Term *selection = is_selection ? term : term->operands[0];
        const Term *wholes[] = {term_substitute(selection, &all), term_substitute(selection, &none)};
        for (size_t j = 0; j < LENGTH(wholes); j++)
            if (block_is_settled(guesser->block, wholes[j]))
                VEC_PUSH(&applied, term_domain(wholes[j]));
    }
    return applied;
}

static void guess_either_side(Guesser *guesser, const Term *whole, TermVec sets)
{
    for (size_t i = 0; i < sets.count; i++) {
        guess(guesser, sets.items[i]);
        guess(guesser, map_without(whole, sets.items[i]));
    }
}

static void guess_every_subset(Guesser *guesser, TermVec keys)
{
    guesser->most += (size_t)1 << keys.count;
    for (size_t bits = 1; bits < (size_t)1 << keys.count; bits++) {
        const Term *set = term_empty(type_set(type_int));
        for (size_t i = 0; i < keys.count; i++)
            set = (bits >> i) & 1 ? term_insert(set, keys.items[i]) : set;
        guess(guesser, set);
    }
}

static void guess_keys(Guesser *guesser, MapVariable unknown)
{
    const Sight *sight = guesser->sight;
    const Term *whole = unknown.within;
    bool is_settled = block_is_settled(guesser->block, whole);
    TermVec sets = {0};
    add_key_sets(guesser, sight->in_sight, false, &sets);
    /* A split among the hypotheses is the likelier guess. */
    bool counts = is_settled && (sight->reach >= REACH_NEAR || sets.count == 0) && sight->keys.count == 0;
    TermVec counted = counts ? counted_keys(guesser->block, unknown, sight) : (TermVec){0};
    for (size_t i = 0; i < counted.count; i++)
        guess(guesser, counted.items[i]);
    if (counted.count > 0 && sight->reach == REACH_FIRST)
        return;
    guess(guesser, term_empty(unknown.variable->type));
    if (!is_settled)
        return;
    guess(guesser, whole);
    if (sight->keys.count > 0) {
        guess_every_subset(guesser, sight->keys);
        return;
    }
    Equations equations = equations_of(guesser->block);
    const Term *unclaimed = whole;
    for (size_t i = 0; i < equations.count; i++)
        if (is_share(equations.items[i].left) && term_mentions(equations.items[i].left, unknown.variable))
            unclaimed = map_without(unclaimed, equations.items[i].right);
    guess(guesser, unclaimed);
    if (sight->reach < REACH_NEAR) {
        guess_either_side(guesser, whole, sets);
        return;
    }
    TermVec subterms = subterms_of(guesser->block->conjuncts);
    TermVec selections = on_the_whole(guesser, unknown, subterms);
    TermVec pointwise = pointwise_keys(guesser->block, unknown);
    for (size_t i = 0; i < pointwise.count; i++)
        guess(guesser, pointwise.items[i]);
    add_key_sets(guesser, subterms, true, &sets);
    guess_either_side(guesser, whole, sets);
    guess_either_side(guesser, whole, selections);
    if (sight->reach <= REACH_NEAR)
        return;
    TermVec more = {0};
    VEC_PUSH(&more, singleton(term_unary(TERM_MAX, type_nat, whole)));
    for (size_t i = 0; i < sets.count && i < MOST_COMBINED && sight->reach == REACH_DEEP; i++)
        for (size_t j = 0; j < i; j++)
            VEC_PUSH(&more, term_either(sets.items[j], sets.items[i]));
    add_key_sets(guesser, sight->in_sight, true, &more);
    guess_either_side(guesser, whole, more);
}

static void add_maps(const Guesser *guesser, TermVec terms, const Type *type, TermVec *maps)
{
    for (size_t i = 0; i < terms.count; i++) {
        const Term *term = terms.items[i];
        if (term->type->kind != type->kind || term_bare(term) != term || !block_is_settled(guesser->block, term))
            continue;
        if (type_is_set(type) || type_widen(term->type, type))
            VEC_PUSH(maps, type_is_set(type) ? term_domain(term) : term);
    }
}

/* The entries of `upper`, and those of `lower` at other keys. */
static const Term *map_over(const Term *upper, const Term *lower)
{
    return term_binary(TERM_UNION, type_widen(upper->type, lower->type), upper, map_without(lower, upper));
}

/* One value throughout, and one before some place and another from there on. The solver is to find them all. */
static void guess_sequences(Guesser *guesser, const Type *type, SymbolVec *scalars)
{
    const Symbol *unknowns[] = {symbol_new("length", type_nat), symbol_new("value", type->value),
                                symbol_new("place", type_nat), symbol_new("value", type->value)};
    const Term *terms[LENGTH(unknowns)];
    for (size_t i = 0; i < LENGTH(unknowns); i++) {
        VEC_PUSH(scalars, unknowns[i]);
        terms[i] = term_variable(unknowns[i]);
    }
    const Symbol *index = symbol_new("index", type_nat);
    const Term *is_early = term_binary(TERM_LESS, type_bool, term_variable(index), terms[2]);
    guess(guesser, term_sequence(index, terms[0], terms[1]));
    guess(guesser, term_sequence(index, terms[0], term_if(is_early, terms[1], terms[3])));
}

static void guess_maps(Guesser *guesser, MapVariable unknown, SymbolVec *scalars)
{
    const Type *type = unknown.variable->type;
    guess(guesser, term_empty(type));
    TermVec maps = {0};
    add_maps(guesser, subterms_of(guesser->block->conjuncts), type, &maps);
    add_maps(guesser, guesser->sight->in_sight, type, &maps);
    for (size_t i = 0; i < maps.count && (i < MOST_COMBINED || type_is_sequence(type)); i++)
        guess(guesser, maps.items[i]);
    if (guesser->sight->reach <= REACH_NEAR)
        return;
    if (type_is_sequence(type) || type_holds_map(type->value)) {
        for (size_t i = 0; i < maps.count; i++)
            guess(guesser, maps.items[i]);
        if (type_is_sequence(type) && !type_holds_map(type->value))
            guess_sequences(guesser, type, scalars);
        return;
    }
    /* Maps of one or two entries that are left for the solver to find. */
    const Term *small = term_empty(type);
    for (size_t entries = 0; entries < 2; entries++) {
        const Symbol *key = symbol_new("key", type->key);
        const Symbol *value = symbol_new("value", type->value);
        VEC_PUSH(scalars, key);
        VEC_PUSH(scalars, value);
        small = term_update(small, term_variable(key), term_variable(value));
        guess(guesser, small);
        for (size_t i = 0; entries == 0 && i < maps.count && i < MOST_COMBINED; i++)
            guess(guesser, term_update(maps.items[i], term_variable(key), term_variable(value)));
    }
    for (size_t i = 0; i < maps.count; i++) {
        guess(guesser, maps.items[i]);
        for (size_t j = 0; j < maps.count && i < MOST_COMBINED && j < MOST_COMBINED; j++)
            if (i != j)
                guess(guesser,
                      i < j ? map_over(maps.items[i], maps.items[j]) : map_without(maps.items[i], maps.items[j]));
    }
}

TermVec guess_values(const MapBlock *block, MapVariable unknown, const Sight *sight, SymbolVec *scalars)
{
    Guesser guesser = {
        .block = block, .sight = sight, .most = sight->reach <= REACH_NEAR ? MOST_NEAR_GUESSES : MOST_GUESSES};
    if (unknown.within)
        guess_keys(&guesser, unknown);
    else
        guess_maps(&guesser, unknown, scalars);
    return guesser.guesses;
}
