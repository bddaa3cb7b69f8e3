/* Guesses made key by key, from the conjuncts that speak of every key. */
#include "solve/splits.h"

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

static void demand_size(Demands *demands, const Block *block, Equation equation, const Term *key)
{
    const Term *size = equation.right;
    if (equation.left->op != TERM_COUNT || !block_is_settled(block, size))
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

static bool is_unknown_domain(const Block *block, const Term *term)
{
    const Term *map = term->op == TERM_DOMAIN ? term_bare(term->operands[0]) : NULL;
    return map && map->op == TERM_VARIABLE && !block_is_settled(block, map);
}

static void demand_equality(Demands *demands, const Block *block, const Term *equality, const Term *key)
{
    Equations maps = {0};
    equations_add(&maps, TYPE_MAP, equality->operands[0], equality->operands[1]);
    for (size_t i = 0; i < maps.count; i += 2) {
        bool fixes_keys =
            is_unknown_domain(block, maps.items[i].left) || is_unknown_domain(block, maps.items[i + 1].left);
        VEC_PUSH(fixes_keys ? &demands->of_every_key : &demands->of_some_keys, agree_at(maps.items[i], key));
    }
    Equations numbers = {0};
    equations_add(&numbers, TYPE_INT, equality->operands[0], equality->operands[1]);
    for (size_t i = 0; i < numbers.count; i++)
        demand_size(demands, block, numbers.items[i], key);
}

static void demand(Demands *demands, const Block *block, const Term *conjunct, const Term *key)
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
static TermVec usable(TermVec formulas, const Block *block, SymbolVec maps)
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
static const Term *demands_at(const Block *block, SymbolVec maps, const Term *key)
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
    /* These guesses need no axiom, so they may depend on the scalars. */
    Block open = {.maps = block->maps, .conjuncts = block->conjuncts};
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
static const Term *bound_beyond(const Block *block, const Sight *sight)
{
    const Term *bound = term_variable(symbol_new("bound", type_nat));
    TermVec subterms = {0};
    term_collect(term_all(block->conjuncts), &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const Term *number = subterms.items[i];
        if (number->op == TERM_VARIABLE && number->type->kind == TYPE_MAP)
            number = term_unary(TERM_MAX, type_nat, number);
        if (!type_is_integer(number->type) || !block_is_settled(block, number) || mentions_any(number, block->scalars))
            continue;
        const Term *opposite = term_binary(TERM_SUBTRACT, type_int, term_integer(0), number);
        const Term *is_within = term_and(term_binary(TERM_LESS, type_bool, number, bound),
                                         term_binary(TERM_LESS, type_bool, opposite, bound));
        VEC_PUSH(sight->axioms, term_implies(term_defined(number), is_within));
    }
    return bound;
}

/* The block, with each scalar that an equation fixes replaced. */
static Block with_fixed_scalars(const Block *block)
{
    Substitution fixed = {.build = rebuild_plainly};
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
    Block rest = {.scalars = block->scalars, .maps = block->maps};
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

/* At a key within the bound where the demands want entries, the maps have some that meet them, if any do. At other keys
 * they have none. There are such maps whatever the demands are, so the axiom is sound. */
TermVec pointwise_maps(const Block *whole, const Sight *sight)
{
    Block block = with_fixed_scalars(whole);
    SymbolVec unknowns = {0};
    for (size_t i = 0; i < block.maps.count; i++)
        if (!block.maps.items[i].within)
            VEC_PUSH(&unknowns, block.maps.items[i].variable);
    const Symbol *key_symbol = symbol_new("key", type_int);
    const Term *key = term_variable(key_symbol);
    const Term *demands = demands_at(&block, unknowns, key);
    TermVec maps = {0};
    if (term_is_bool(demands, true) || sight->open.count > 0 || unknowns.count > MOST_CHOSEN_MAPS)
        return maps;
    Substitution none = {.build = rebuild_plainly};
    Substitution any = none;
    Substitution chosen = none;
    SymbolVec choices = {0};
    TermVec has = {0};
    for (size_t i = 0; i < block.maps.count; i++) {
        const Symbol *variable = block.maps.items[i].variable;
        const Type *type = variable->type;
        bool is_chosen = !block.maps.items[i].within && term_mentions(demands, variable);
        const Term *map = is_chosen ? term_variable(symbol_new("chosen", type)) : NULL;
        const Term *some_entry = term_empty(type);
        const Term *own_entry = term_empty(type);
        VEC_PUSH(&maps, map);
        if (map) {
            VEC_PUSH(&choices, symbol_new("present", type_bool));
            VEC_PUSH(&choices, symbol_new("value", type->value));
            VEC_PUSH(&has, term_binary(TERM_MEMBER, type_bool, key, map));
            some_entry = at_most_one(type, key, term_variable(choices.items[choices.count - 2]),
                                     term_variable(choices.items[choices.count - 1]));
            own_entry = at_most_one(type, key, has.items[has.count - 1],
                                    term_known(term_binary(TERM_LOOKUP, type->value, map, key)));
        }
        substitution_add(&none, variable, term_empty(type));
        substitution_add(&any, variable, some_entry);
        substitution_add(&chosen, variable, own_entry);
    }
    const Term *can = term_substitute(demands, &any);
    for (size_t i = 0; i < choices.count; i++)
        can = term_exists(choices.items[i], can);
    const Term *bound = bound_beyond(&block, sight);
    const Term *is_near = term_and(
        term_binary(TERM_AT_MOST, type_bool, key, bound),
        term_binary(TERM_AT_MOST, type_bool, term_binary(TERM_SUBTRACT, type_int, term_integer(0), bound), key));
    const Term *is_wanted = term_and(is_near, term_not(term_substitute(demands, &none)));
    const Term *meets = term_implies(can, term_substitute(demands, &chosen));
    VEC_PUSH(sight->axioms, term_forall(key_symbol, term_if(is_wanted, meets, term_not(term_any(has)))));
    return maps;
}
