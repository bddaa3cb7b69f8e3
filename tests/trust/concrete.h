/* Reading phrases on concrete values, and dividing a concrete value among its owners. */
#ifndef HOARFROST_TRUST_CONCRETE_H
#define HOARFROST_TRUST_CONCRETE_H

#include "hoarfrost/eval.h"
#include "hoarfrost/program.h"

typedef struct Store Store;

/* Values of variables, the latest first. NULL is empty. */
struct Store {
    const Store *rest;
    const Symbol *variable;
    const Value *value;
};

/* The variable keeps its place if it has one, so equal stores are listed alike. */
const Store *store_set(const Store *store, const Symbol *variable, const Value *value);
const Value *store_get(const Store *store, const Symbol *variable);
void store_enter(const Store *store, Model *model);
void store_write(const Store *store, Text *text);

typedef VEC(ValueVec) Divisions;

/* The PCMs of one program, under one choice of its consts. */
typedef struct {
    const Store *constants;
    Table joins;     /* by PCM */
    Table divisions; /* by PCM and value */
} Algebra;

/* These give ⊤ where the evaluator cannot decide. */
const Value *algebra_unit(const Algebra *algebra, const Type *pcm);
const Value *algebra_join(Algebra *algebra, const Type *pcm, const Value *left, const Value *right);

bool algebra_admits(const Algebra *algebra, const Type *type, const Value *value);

/* Ways to write `whole` as a join of `count` parts: all of them for maps and sets, and those of small numbers. */
Divisions algebra_divide(Algebra *algebra, const Type *pcm, const Value *whole, size_t count);

bool value_is_defined(const Value *value);
const Term *value_term(const Value *value, const Type *type);

#endif
