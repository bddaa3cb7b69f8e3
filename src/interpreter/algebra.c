#include "interpreter/algebra.h"

#include "hoarfrost/search.h"

enum { MOST_SCALAR_PARTS = 40, MOST_WAYS = 512 };

static const Value *evaluate(const Algebra *algebra, const Term *term, const Store *store)
{
    Model model = {0};
    store_enter(algebra->constants, &model);
    store_enter(store, &model);
    const Value *value = eval_term(term, &model);
    return value ? value : value_undefined();
}

static Truth holds(const Algebra *algebra, const Term *formula)
{
    Model model = {0};
    store_enter(algebra->constants, &model);
    return eval_holds(formula, &model);
}

const Value *algebra_unit(Algebra *algebra, const Type *pcm)
{
    if (!table_get(&algebra->units, pcm))
        table_put(&algebra->units, pcm, evaluate(algebra, pcm_unit(pcm), NULL));
    return table_get(&algebra->units, pcm);
}

const Value *algebra_join(Algebra *algebra, const Type *pcm, const Value *left, const Value *right)
{
    if (!value_is_defined(left) || !value_is_defined(right))
        return value_undefined();
    Template *join = table_get(&algebra->joins, pcm);
    if (!join) {
        join = NEW(Template);
        VEC_PUSH(&join->parameters, symbol_new("left", pcm));
        VEC_PUSH(&join->parameters, symbol_new("right", pcm));
        join->body = pcm_join(pcm, term_variable(join->parameters.items[0]), term_variable(join->parameters.items[1]));
        table_put(&algebra->joins, pcm, join);
    }
    Store first = {NULL, join->parameters.items[0], left};
    return evaluate(algebra, join->body, &(Store){&first, join->parameters.items[1], right});
}

Truth algebra_fits(const Algebra *algebra, const Value *value, const Type *from, const Type *to)
{
    if (to == to->carrier && type_within(from->carrier, to))
        return TRUTH_TRUE;
    return holds(algebra, term_defined(type_convert(value_term(value, from), from->carrier, to)));
}

static ValueVec extended(ValueVec values, const Value *last)
{
    VEC_DETACH(&values);
    VEC_PUSH(&values, last);
    return values;
}

static void add_way(Divisions *divisions, ValueVec parts)
{
    if (divisions->ways.count < MOST_WAYS)
        VEC_PUSH(&divisions->ways, parts);
    else
        divisions->is_partial = true;
}

static void add_pair(Divisions *pairs, const Value *left, const Value *right)
{
    add_way(pairs, extended(extended((ValueVec){0}, left), right));
}

/* `value` is NULL to leave the key out. */
static const Value *with_last_entry(const Value *map, Number key, const Value *value)
{
    EntryVec entries = map->entries;
    VEC_DETACH(&entries);
    if (value)
        VEC_PUSH(&entries, (Entry){key, value});
    return value_map(entries);
}

/* `entry_pcm` divides each entry; without one, each goes whole to one side. */
static Divisions halve_map(Algebra *algebra, const Type *entry_pcm, const Value *whole)
{
    Divisions pairs = {0};
    add_pair(&pairs, value_map((EntryVec){0}), value_map((EntryVec){0}));
    for (size_t i = 0; i < whole->entries.count; i++) {
        Entry entry = whole->entries.items[i];
        Divisions halves = entry_pcm ? algebra_divide(algebra, entry_pcm, entry.value, 2) : (Divisions){0};
        if (!entry_pcm) {
            add_pair(&halves, NULL, entry.value);
            add_pair(&halves, entry.value, NULL);
        }
        Divisions longer = {.is_partial = pairs.is_partial || halves.is_partial};
        for (size_t j = 0; j < halves.ways.count * pairs.ways.count; j++) {
            ValueVec sides = {0};
            for (size_t side = 0; side < 2; side++) {
                const Value *half = halves.ways.items[j / pairs.ways.count].items[side];
                half = entry_pcm && value_equal(half, algebra_unit(algebra, entry_pcm)) ? NULL : half;
                VEC_PUSH(&sides, with_last_entry(pairs.ways.items[j % pairs.ways.count].items[side], entry.key, half));
            }
            add_way(&longer, sides);
        }
        pairs = longer;
    }
    return pairs;
}

static Divisions halve_tuple(Algebra *algebra, const Type *pcm, const Value *whole)
{
    Divisions pairs = {0};
    add_pair(&pairs, value_tuple((ValueVec){0}), value_tuple((ValueVec){0}));
    for (size_t i = 0; i < pcm->parts.count; i++) {
        Divisions halves = algebra_divide(algebra, pcm->parts.items[i], whole->parts.items[i], 2);
        Divisions longer = {.is_partial = pairs.is_partial || halves.is_partial};
        for (size_t j = 0; j < pairs.ways.count; j++) {
            const Value **sides = pairs.ways.items[j].items;
            for (size_t k = 0; k < halves.ways.count; k++)
                add_pair(&longer, value_tuple(extended(sides[0]->parts, halves.ways.items[k].items[0])),
                         value_tuple(extended(sides[1]->parts, halves.ways.items[k].items[1])));
        }
        pairs = longer;
    }
    return pairs;
}

/* Nothing is known of a custom join, so any two small values may be the halves. */
static Divisions guess_halves(Algebra *algebra, const Type *pcm, const Value *whole)
{
    ValueVec small = search_small_values(pcm, (SearchScope){type_is_integer(pcm) ? 12 : 4, 2}, MOST_SCALAR_PARTS);
    ValueVec parts = {0};
    for (size_t i = 0; i < small.count; i++)
        if (!value_equal(small.items[i], whole) && algebra_fits(algebra, small.items[i], pcm, pcm) == TRUTH_TRUE)
            VEC_PUSH(&parts, small.items[i]);
    VEC_PUSH(&parts, whole);
    const Term *left = term_variable(variable_new("left", pcm));
    const Term *right = term_variable(variable_new("right", pcm));
    const Term *is_another = term_has_value(pcm_join(pcm, left, right), whole);
    Divisions pairs = {0};
    for (size_t i = 0; i < parts.count * parts.count; i++) {
        const Value *first = parts.items[i / parts.count];
        const Value *second = parts.items[i % parts.count];
        if (!value_equal(algebra_join(algebra, pcm, first, second), whole))
            continue;
        add_pair(&pairs, first, second);
        is_another =
            term_and(is_another, term_not(term_and(term_has_value(left, first), term_has_value(right, second))));
    }
    pairs.is_partial |=
        holds(algebra, variable_exists(left->symbol, variable_exists(right->symbol, is_another))) != TRUTH_FALSE;
    return pairs;
}

static Divisions halve(Algebra *algebra, const Type *pcm, const Value *whole)
{
    if (pcm->kind == TYPE_MAP || (pcm->kind == TYPE_CUSTOM && pcm->entry_pcm))
        return halve_map(algebra, pcm->entry_pcm, whole);
    if (pcm->kind == TYPE_TUPLE)
        return halve_tuple(algebra, pcm, whole);
    if (pcm->kind != TYPE_SUB)
        return guess_halves(algebra, pcm, whole);
    Divisions all = algebra_divide(algebra, pcm->base, whole, 2);
    Divisions pairs = {.is_partial = all.is_partial};
    for (size_t i = 0; i < all.ways.count; i++)
        if (value_equal(algebra_join(algebra, pcm, all.ways.items[i].items[0], all.ways.items[i].items[1]), whole))
            add_way(&pairs, all.ways.items[i]);
    return pairs;
}

Divisions algebra_divide(Algebra *algebra, const Type *pcm, const Value *whole, size_t count)
{
    if (!value_is_defined(whole))
        return (Divisions){.is_partial = true};
    const char *key = string_format("%p %zu %s", (const void *)pcm, count, value_string(whole, pcm));
    Divisions *divisions = table_get_string(&algebra->divisions, key);
    if (divisions)
        return *divisions;
    divisions = NEW(Divisions);
    if (count == 1)
        add_way(divisions, extended((ValueVec){0}, whole));
    if (count == 2)
        *divisions = halve(algebra, pcm, whole);
    Divisions halves = count > 2 ? algebra_divide(algebra, pcm, whole, 2) : (Divisions){0};
    divisions->is_partial |= halves.is_partial;
    for (size_t i = 0; i < halves.ways.count; i++) {
        Divisions firsts = algebra_divide(algebra, pcm, halves.ways.items[i].items[0], count - 1);
        divisions->is_partial |= firsts.is_partial;
        for (size_t j = 0; j < firsts.ways.count; j++)
            add_way(divisions, extended(firsts.ways.items[j], halves.ways.items[i].items[1]));
    }
    table_put_string(&algebra->divisions, key, divisions);
    return *divisions;
}
