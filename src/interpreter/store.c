#include "hoarfrost/store.h"

const Store *store_add(const Store *store, const Symbol *variable, const Value *value)
{
    return memory_copy(&(Store){store, variable, value}, sizeof(Store));
}

const Store *store_set(const Store *store, const Symbol *variable, const Value *value)
{
    if (!store || !store_get(store, variable))
        return store_add(store, variable, value);
    if (store->variable == variable)
        return store_add(store->rest, variable, value);
    return store_add(store_set(store->rest, variable, value), store->variable, store->value);
}

const Store *store_join(const Store *store, const Store *more)
{
    for (; more; more = more->rest)
        store = store_add(store, more->variable, more->value);
    return store;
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

uint64_t value_hash(const Value *value)
{
    uint64_t hash = hash_mix(hash_mix(0, value->kind + 1), number_hash(value->number));
    for (size_t i = 0; i < value->parts.count; i++)
        hash = hash_mix(hash_mix(hash, i), value_hash(value->parts.items[i]));
    for (size_t i = 0; i < value->entries.count; i++)
        hash = hash_mix(hash_mix(hash, number_hash(value->entries.items[i].key)),
                        value_hash(value->entries.items[i].value));
    return hash;
}

uint64_t store_hash(const Store *store)
{
    uint64_t hash = 0;
    for (; store; store = store->rest)
        hash += hash_mix(hash_mix(1, (uintptr_t)store->variable), value_hash(store->value));
    return hash;
}

bool value_is_defined(const Value *value)
{
    return value->kind != VALUE_UNDEFINED;
}

static const Term *sequence_term(const Value *value, const Type *type)
{
    const Symbol *index = symbol_new("index", type_nat);
    const Term *entry = term_undefined(type->value);
    for (size_t i = 0; i < value->entries.count; i++)
        entry = term_if(term_equal(term_variable(index), term_integer((long)i)),
                        value_term(value->entries.items[i].value, type->value), entry);
    return term_sequence(index, term_integer((long)value->entries.count), term_known(entry));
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
    if (type->kind == TYPE_SEQUENCE && value->entries.count > 0)
        return sequence_term(value, type);
    const Term *map = value_is_defined(value) ? term_empty(type) : term_undefined(type);
    for (size_t i = 0; i < value->entries.count; i++)
        map = term_update(map, term_constant(type->key, value->entries.items[i].key),
                          value_term(value->entries.items[i].value, type->value));
    return map;
}

const Term *term_has_value(const Term *term, const Value *value)
{
    return term_equal(term, value_term(value, term->type));
}
