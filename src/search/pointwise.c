/* Guesses made key by key, from the conjuncts that speak of every key. */
#include "search/guesses.h"

enum { MOST_CHOSEN_MAPS = 8 };

/* That two maps are the same at the key. */
static const Term *agree_at(Equation equation, const Term *key)
{
    const Term *in_left = term_binary(TERM_MEMBER, type_bool, key, equation.left);
    const Term *same_key =
        term_binary(TERM_IFF, type_bool, in_left, term_binary(TERM_MEMBER, type_bool, key, equation.right));
    if (type_is_set(equation.left->type))
        return same_key;
    return term_equal(term_binary(TERM_LOOKUP, equation.left->type->value, equation.left, key),
                      term_binary(TERM_LOOKUP, equation.right->type->value, equation.right, key));
}

/* What is asked of one key. */
typedef struct {
    TermVec of_every_key;
    TermVec of_some_keys;
    TermVec by_size; /* a map that must have n entries may as well have the first n keys */
} Demands;

static void demand_size(Demands *demands, const MapBlock *block, Equation equation, const Term *key)
{
    const Term *size = equation.right;
    if (equation.left->op != TERM_COUNT || !type_is_map(equation.left->operands[0]->type) ||
        !block_is_settled(block, size))
        return;
    const Term *map = equation.left->operands[0];
    const Term *first = term_integer(map->type->key->kind == TYPE_POS);
    const Term *is_early =
        term_and(term_binary(TERM_AT_MOST, type_bool, first, key),
                 term_binary(TERM_LESS, type_bool, term_binary(TERM_SUBTRACT, type_int, key, first), size));
    bool is_empty = term_bare(size)->op == TERM_CONSTANT && number_is(term_bare(size)->number, 0);
    TermVec *group = is_empty ? &demands->of_some_keys : &demands->by_size;
    VEC_PUSH(group, term_binary(TERM_IFF, type_bool, term_binary(TERM_MEMBER, type_bool, key, map), is_early));
}

static bool is_unknown_domain(const MapBlock *block, const Term *term)
{
    const Term *map = term->op == TERM_DOMAIN ? term_bare(term->operands[0]) : NULL;
    return map && map->op == TERM_VARIABLE && !block_is_settled(block, map);
}

static void demand_equality(Demands *demands, const MapBlock *block, const Term *equality, const Term *key)
{
    Equations maps = {0};
    equations_add(&maps, TYPE_MAP, equality->operands[0], equality->operands[1]);
    for (size_t i = 0; i < maps.count; i += 2) {
        if (!type_is_map(maps.items[i].left->type))
            continue;
        bool fixes_keys =
            is_unknown_domain(block, maps.items[i].left) || is_unknown_domain(block, maps.items[i + 1].left);
        VEC_PUSH(fixes_keys ? &demands->of_every_key : &demands->of_some_keys, agree_at(maps.items[i], key));
    }
    Equations numbers = {0};
    equations_add(&numbers, TYPE_INT, equality->operands[0], equality->operands[1]);
    for (size_t i = 0; i < numbers.count; i++)
        demand_size(demands, block, numbers.items[i], key);
}

static void demand(Demands *demands, const MapBlock *block, const Term *conjunct, const Term *key)
{
    bool is_negated = conjunct->op == TERM_NOT;
    const Term *inner = is_negated ? conjunct->operands[0] : conjunct;
    if (inner->op == (is_negated ? TERM_EXISTS : TERM_FORALL) && type_is_integer(inner->binder)) {
        const Term *fitted = term_fit(key, inner->binder);
        const Term *body = term_open(inner, term_known(fitted), term_rebuild);
        VEC_PUSH(&demands->of_every_key, term_implies(term_defined(fitted), is_negated ? term_not(body) : body));
        return;
    }
    if (conjunct->op == TERM_EQUAL)
        demand_equality(demands, block, conjunct, key);
    TermVec subterms = {0};
    term_collect(conjunct, &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        if (conjunct->op == TERM_DEFINED && subterms.items[i]->op == TERM_UNION && subterms.items[i]->loose == 0)
            VEC_PUSH(&demands->of_some_keys, term_defined(subterms.items[i]));
        const Term *place = key_in(subterms.items[i]);
        if (place && subterms.items[i]->op != TERM_UPDATE && block_is_settled(block, place))
            VEC_PUSH(&demands->of_some_keys, term_implies(term_equal(key, place), conjunct));
    }
}

/* The formulas that mention one of the maps, and none of the block's scalars. */
static TermVec usable(TermVec formulas, const MapBlock *block, SymbolVec maps)
{
    TermVec kept = {0};
    for (size_t i = 0; i < formulas.count; i++)
        if (mentions_any(formulas.items[i], maps) && !mentions_any(formulas.items[i], block->scalars))
            VEC_PUSH(&kept, formulas.items[i]);
    return kept;
}

static SymbolVec mentioned_in(const Term *formula, SymbolVec variables)
{
    SymbolVec mentioned = {0};
    for (size_t i = 0; i < variables.count; i++)
        if (term_mentions(formula, variables.items[i]))
            VEC_PUSH(&mentioned, variables.items[i]);
    return mentioned;
}

/* What the conjuncts say of one key of these maps, or of those that they are tied to; `true` if none is about every
 * key. */
static const Term *demands_at(const MapBlock *block, SymbolVec maps, const Term *key)
{
    Demands demands = {0};
    for (size_t i = 0; i < block->conjuncts.count; i++)
        if (!block->conjuncts.items[i]->has_map_binder && mentions_any(block->conjuncts.items[i], maps))
            demand(&demands, block, block->conjuncts.items[i], key);
    TermVec of_every_key = usable(demands.of_every_key, block, maps);
    const Term *general = term_all(of_every_key.count > 0 ? of_every_key : usable(demands.by_size, block, maps));
    const Term *all = general;
    for (size_t i = 0; i < maps.count; i++)
        all = term_and(general, term_all(usable(demands.of_some_keys, block, mentioned_in(all, maps))));
    return all;
}

/* With any other unknown taken to be empty. */
static const Term *with_unknown(const MapBlock *block, MapVariable unknown, const Term *formula, const Term *value)
{
    Substitution substitution = {.build = kernel_tidy};
    for (size_t i = 0; i < block->maps.count; i++)
        substitution_add(&substitution, block->maps.items[i].variable, term_empty(block->maps.items[i].variable->type));
    substitution_add(&substitution, unknown.variable, term_known(value));
    return term_substitute(formula, &substitution);
}

TermVec pointwise_keys(const MapBlock *block, MapVariable unknown)
{
    const Symbol *key = symbol_new("key", unknown.within->type->key);
    /* These guesses need no axiom, so they may depend on the scalars. */
    MapBlock open = {.maps = block->maps, .conjuncts = block->conjuncts};
    const Term *demands = demands_at(&open, (SymbolVec){&unknown.variable, 1, 0}, term_variable(key));
    TermVec sets = {0};
    if (term_is_bool(demands, true))
        return sets;
    const Term *may_be_in = with_unknown(block, unknown, demands, unknown.within);
    const Term *may_be_out = with_unknown(block, unknown, demands, term_empty(unknown.variable->type));
    VEC_PUSH(&sets, term_comprehend(key, unknown.within, may_be_in));
    VEC_PUSH(&sets, term_comprehend(key, unknown.within, term_not(may_be_out)));
    return sets;
}

/* A bound on keys that exceeds every number in the block, and the greatest key of each of its maps. */
static const Term *bound_beyond(const MapBlock *block, const Sight *sight)
{
    TermVec subterms = {0};
    term_collect(term_all(block->conjuncts), &(Table){0}, &subterms);
    TermVec sizes = {0};
    VEC_PUSH(&sizes, term_integer(2));
    for (size_t i = 0; i < subterms.count; i++) {
        const Term *number = subterms.items[i];
        if (number->op == TERM_VARIABLE && number->type->kind == TYPE_MAP)
            number = term_unary(TERM_MAX, type_nat, number);
        if (!type_is_integer(number->type) || !block_is_settled(block, number) || mentions_any(number, block->scalars))
            continue;
        number = kernel_lower(sight->prover->derivation, number);
        if (number)
            terms_add_once(&sizes, magnitude_of(number));
    }
    return logic_sum(sizes);
}

/* The block, with each scalar that an equation fixes replaced. */
static MapBlock with_fixed_scalars(const MapBlock *block)
{
    Substitution fixed = {.build = kernel_tidy};
    for (size_t i = 0; i < block->conjuncts.count; i++) {
        const Term *conjunct = block->conjuncts.items[i];
        for (size_t side = 0; conjunct->op == TERM_EQUAL && side < 2; side++) {
            const Term *variable = conjunct->operands[side];
            const Term *value = conjunct->operands[1 - side];
            if (variable->op == TERM_VARIABLE && mentions_any(variable, block->scalars) &&
                block_is_settled(block, value) && !mentions_any(value, block->scalars))
                substitution_add(&fixed, variable->symbol, term_fit(value, variable->type));
        }
    }
    MapBlock rest = {.scalars = block->scalars, .maps = block->maps};
    for (size_t i = 0; i < block->conjuncts.count; i++)
        VEC_PUSH(&rest.conjuncts, term_substitute(block->conjuncts.items[i], &fixed));
    return rest;
}

/* The map with at most that one entry. */
static const Term *at_most_one(const Type *type, const Term *key, const Term *is_present, const Term *entry)
{
    const Term *fitted = term_fit(key, type->key);
    return term_known(term_if(term_and(is_present, term_defined(fitted)),
                              term_update(term_empty(type), term_known(fitted), entry), term_empty(type)));
}

/* The variables for one key of each map that is to be chosen: whether it is there, and its value. */
static const Type *choice_type(const MapBlock *block, const Term *demands)
{
    TypeVec parts = {0};
    for (size_t i = 0; i < block->maps.count; i++) {
        const Symbol *variable = block->maps.items[i].variable;
        if (!block->maps.items[i].within && type_is_map(variable->type) && term_mentions(demands, variable)) {
            VEC_PUSH(&parts, type_bool);
            VEC_PUSH(&parts, variable->type->value);
        }
    }
    return type_tuple(parts);
}

/* At a key within the bound where the demands want entries, the maps have some that meet them, if any do. At other keys
 * they have none. */
TermVec pointwise_maps(const MapBlock *whole, const Sight *sight)
{
    MapBlock block = with_fixed_scalars(whole);
    SymbolVec unknowns = {0};
    for (size_t i = 0; i < block.maps.count; i++)
        if (!block.maps.items[i].within && type_is_map(block.maps.items[i].variable->type))
            VEC_PUSH(&unknowns, block.maps.items[i].variable);
    const Symbol *key = symbol_new("key", type_int);
    const Term *demands = demands_at(&block, unknowns, term_variable(key));
    TermVec maps = {0};
    if (term_is_bool(demands, true) || unknowns.count > MOST_CHOSEN_MAPS)
        return maps;
    const Symbol *choice = symbol_new("entries", choice_type(&block, demands));
    Substitution none = {.build = kernel_tidy};
    Substitution any = none;
    size_t *places = NEW_ARRAY(size_t, block.maps.count); /* 1 + that of its presence in the choice, or 0 */
    for (size_t i = 0, next = 0; i < block.maps.count; i++) {
        const Symbol *variable = block.maps.items[i].variable;
        const Term *value = term_empty(variable->type);
        substitution_add(&none, variable, value);
        if (!block.maps.items[i].within && type_is_map(variable->type) && term_mentions(demands, variable)) {
            places[i] = next + 1;
            value = at_most_one(variable->type, term_variable(key), term_project(term_variable(choice), next),
                                term_project(term_variable(choice), next + 1));
            next += 2;
        }
        substitution_add(&any, variable, value);
    }
    const Fact *fact =
        step_choice(sight->prover->derivation, term_forall(key, term_exists(choice, term_substitute(demands, &any))));
    if (!fact)
        return maps;
    add_lemma(sight->prover, fact, (Lemma){.anchor = sight->atom, .is_given = true});
    const Term *chosen = term_apply(fact_inference(fact)->terms.items[0]->symbol, TERMS(term_variable(key)));
    const Term *bound = bound_beyond(&block, sight);
    const Term *range = term_range(logic_subtract(term_integer(0), bound), bound);
    const Term *is_wanted = term_not(term_substitute(demands, &none));
    for (size_t i = 0; i < block.maps.count; i++) {
        const Type *type = block.maps.items[i].variable->type;
        const Term *map = NULL;
        if (places[i]) {
            const Term *fits = term_defined(term_fit(term_variable(key), type->key));
            const Term *has = term_and(term_and(fits, is_wanted), term_project(chosen, places[i] - 1));
            map = term_tabulate(key, term_comprehend(key, range, has), term_project(chosen, places[i]));
        }
        VEC_PUSH(&maps, map);
    }
    return maps;
}
