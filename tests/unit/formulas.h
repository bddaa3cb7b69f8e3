/* The kernel's formulas, read naively. Their symbols get values by chance, at unused keys too. */
#ifndef HOARFROST_TESTS_FORMULAS_H
#define HOARFROST_TESTS_FORMULAS_H

#include "hoarfrost/value.h"
#include "kernel/lower.h"

/* Binders range over the integers up to this far from 0, so all keys must be well within that. */
enum { WINDOW = 6 };

typedef struct {
    const Lowering *lowering;
    uint64_t seed;
    Table salts; /* symbol → what sets it apart from the others */
    Table keys;  /* KEY variable → its Number */
    VEC(Number) bound;
} Reading;

/* A truth is 0 or 1. The test fails if a subterm has a value outside its type. */
Number formula_value(Reading *reading, const Term *formula);

const Value *lanes_value(Reading *reading, const Type *type, Lanes lanes);

#endif
