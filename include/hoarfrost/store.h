/* Values of variables, as a list that is never changed. */
#ifndef HOARFROST_STORE_H
#define HOARFROST_STORE_H

#include "hoarfrost/value.h"

typedef struct Store Store;

/* The latest first. NULL is empty. */
struct Store {
    const Store *rest;
    const Symbol *variable;
    const Value *value;
};

typedef VEC(const Store *) StoreVec;

/* The variable keeps its place if it has one. */
const Store *store_set(const Store *store, const Symbol *variable, const Value *value);

/* For variables that the store does not have. */
const Store *store_add(const Store *store, const Symbol *variable, const Value *value);
const Store *store_join(const Store *store, const Store *more);

const Value *store_get(const Store *store, const Symbol *variable);
void store_enter(const Store *store, Model *model);

/* The same whatever the order. */
uint64_t store_hash(const Store *store);
uint64_t value_hash(const Value *value);

bool value_is_defined(const Value *value);
const Term *value_term(const Value *value, const Type *type);
const Term *term_has_value(const Term *term, const Value *value);

#endif
