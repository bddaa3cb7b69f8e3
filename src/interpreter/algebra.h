/* Joining concrete values, and dividing one among its owners. */
#ifndef HOARFROST_INTERPRETER_ALGEBRA_H
#define HOARFROST_INTERPRETER_ALGEBRA_H

#include "hoarfrost/eval.h"
#include "hoarfrost/pcm.h"
#include "hoarfrost/store.h"

typedef struct {
    VEC(ValueVec) ways;
    bool is_partial; /* there may be more */
} Divisions;

/* The PCMs of one program, under one choice of its consts. */
typedef struct {
    const Store *constants;
    Table units;     /* by PCM */
    Table joins;     /* by PCM */
    Table divisions; /* by PCM and value */
} Algebra;

/* These give ⊤ where the evaluator cannot decide. */
const Value *algebra_unit(Algebra *algebra, const Type *pcm);
const Value *algebra_join(Algebra *algebra, const Type *pcm, const Value *left, const Value *right);

/* Whether a value of the type `from`, which has the same shape, is one of the type `to`. */
Truth algebra_fits(const Algebra *algebra, const Value *value, const Type *from, const Type *to);

/* Ways to write `whole` as a join of `count` parts. */
Divisions algebra_divide(Algebra *algebra, const Type *pcm, const Value *whole, size_t count);

#endif
