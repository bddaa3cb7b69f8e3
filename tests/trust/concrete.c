#include "concrete.h"

#include "hoarfrost/search.h"

enum { MOST_SCALAR_PARTS = 40, MOST_DIVIDED_ENTRIES = 8 };

const Store *store_set(const Store *store, const Symbol *variable, const Value *value)
{
    Store changed = {store, variable, value};
    if (store && store->variable == variable)
        changed.rest = store->rest;
    else if (store && store_get(store, variable))
        changed = (Store){store_set(store->rest, variable, value), store->variable, store->value};
    return memory_copy(&changed, sizeof changed);
}

const Value *store_get(const Store *store, const Symbol *variable)
{
    while (store && store->variable != variable)
        store = store->rest;
    return store ? store->value : NULL;
}

void store_enter(const Store *store, Model *model)
{
    for (; store; store = store->rest)
        table_put(&model->values, store->variable, store->value);
}

void store_write(const Store *store, Text *text)
{
    if (!store)
        return;
    store_write(store->rest, text);
    const char *pieces[] = {" ", store->variable->name, "=", value_string(store->value, store->variable->type)};
    for (size_t i = 0; i < LENGTH(pieces); i++)
        text_append(text, pieces[i]);
}

bool value_is_defined(const Value *value)
{
    return value->kind != VALUE_UNDEFINED;
}

const Term *value_term(const Value *value, const Type *type)
{
    type = type->carrier;
    if (value->kind == VALUE_SCALAR)
        return term_constant(type, value->number);
    if (value->kind == VALUE_TUPLE) {
        TermVec parts = {0};
        for (size_t i = 0; i < value->parts.count; i++)
            VEC_PUSH(&parts, value_term(value->parts.items[i], type->parts.items[i]));
        return term_tuple(parts);
    }
    const Term *map = value_is_defined(value) ? term_empty(type) : term_undefined(type);
    for (size_t i = 0; i < value->entries.count; i++)
        map = term_update(map, term_constant(type->key, value->entries.items[i].key),
                          value_term(value->entries.items[i].value, type->value));
    return map;
}

static const Value *evaluate(const Algebra *algebra, const Term *term, const Store *store)
{
    Model model = {0};
    store_enter(algebra->constants, &model);
    store_enter(store, &model);
    const Value *value = eval_term(term, &model);
    return value ? value : value_undefined();
}

const Value *algebra_unit(const Algebra *algebra, const Type *pcm)
{
    return evaluate(algebra, pcm_unit(pcm), NULL);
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

bool algebra_admits(const Algebra *algebra, const Type *type, const Value *value)
{
    const Value *fitted = evaluate(algebra, type_convert(value_term(value, type), type->carrier, type), NULL);
    return value_is_defined(fitted);
}

static void add_pair(Divisions *pairs, const Value *left, const Value *right)
{
    ValueVec pair = {0};
    VEC_PUSH(&pair, left);
    VEC_PUSH(&pair, right);
    VEC_PUSH(pairs, pair);
}

static Divisions halve_map(const Value *whole)
{
    Divisions pairs = {0};
    size_t count = whole->entries.count < MOST_DIVIDED_ENTRIES ? whole->entries.count : MOST_DIVIDED_ENTRIES;
    for (size_t subset = 0; subset < (size_t)1 << count; subset++) {
        EntryVec sides[2] = {{0}};
        for (size_t i = 0; i < whole->entries.count; i++)
            VEC_PUSH(&sides[(subset >> (i < count ? i : count - 1)) & 1], whole->entries.items[i]);
        add_pair(&pairs, value_map(sides[1]), value_map(sides[0]));
    }
    return pairs;
}

static ValueVec extended(ValueVec values, const Value *last)
{
    VEC_DETACH(&values);
    VEC_PUSH(&values, last);
    return values;
}

static Divisions halve_tuple(Algebra *algebra, const Type *pcm, const Value *whole)
{
    Divisions pairs = {0};
    add_pair(&pairs, value_tuple((ValueVec){0}), value_tuple((ValueVec){0}));
    for (size_t i = 0; i < pcm->parts.count; i++) {
        Divisions halves = algebra_divide(algebra, pcm->parts.items[i], whole->parts.items[i], 2);
        Divisions longer = {0};
        for (size_t j = 0; j < pairs.count; j++)
            for (size_t k = 0; k < halves.count; k++)
                add_pair(&longer, value_tuple(extended(pairs.items[j].items[0]->parts, halves.items[k].items[0])),
                         value_tuple(extended(pairs.items[j].items[1]->parts, halves.items[k].items[1])));
        pairs = longer;
    }
    return pairs;
}

/* Nothing is known of a custom join, so any two small values may be the halves. */
static Divisions guess_halves(const Algebra *algebra, const Type *pcm, const Value *whole)
{
    ValueVec small = search_small_values(pcm, (SearchScope){type_is_integer(pcm) ? 12 : 4, 2}, MOST_SCALAR_PARTS);
    ValueVec parts = extended((ValueVec){0}, whole);
    for (size_t i = 0; i < small.count; i++)
        if (!value_equal(small.items[i], whole) && algebra_admits(algebra, pcm, small.items[i]))
            VEC_PUSH(&parts, small.items[i]);
    Divisions pairs = {0};
    for (size_t i = 0; i < parts.count; i++)
        for (size_t j = 0; j < parts.count; j++)
            add_pair(&pairs, parts.items[i], parts.items[j]);
    return pairs;
}

static Divisions halve(Algebra *algebra, const Type *pcm, const Value *whole)
{
    if (pcm->kind == TYPE_MAP)
        return halve_map(whole);
    if (pcm->kind == TYPE_TUPLE)
        return halve_tuple(algebra, pcm, whole);
    Divisions guesses =
        pcm->kind == TYPE_SUB ? algebra_divide(algebra, pcm->base, whole, 2) : guess_halves(algebra, pcm, whole);
    Divisions pairs = {0};
    for (size_t i = 0; i < guesses.count; i++)
        if (value_equal(algebra_join(algebra, pcm, guesses.items[i].items[0], guesses.items[i].items[1]), whole))
            VEC_PUSH(&pairs, guesses.items[i]);
    return pairs;
}

Divisions algebra_divide(Algebra *algebra, const Type *pcm, const Value *whole, size_t count)
{
    const char *key = string_format("%p %zu %s", (const void *)pcm, count, value_string(whole, pcm));
    Divisions *divisions = table_get_string(&algebra->divisions, key);
    if (divisions)
        return *divisions;
    divisions = NEW(Divisions);
    if (count == 1)
        VEC_PUSH(divisions, extended((ValueVec){0}, whole));
    if (count == 2)
        *divisions = halve(algebra, pcm, whole);
    Divisions halves = count > 2 ? algebra_divide(algebra, pcm, whole, 2) : (Divisions){0};
    for (size_t i = 0; i < halves.count; i++) {
        Divisions firsts = algebra_divide(algebra, pcm, halves.items[i].items[0], count - 1);
        for (size_t j = 0; j < firsts.count; j++)
            VEC_PUSH(divisions, extended(firsts.items[j], halves.items[i].items[1]));
    }
    table_put_string(&algebra->divisions, key, divisions);
    return *divisions;
}
