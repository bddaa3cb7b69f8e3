/* A problem within a scope: each of its symbols is put together from finitely many scalar variables. */
#ifndef HOARFROST_REFUTE_BOUNDED_H
#define HOARFROST_REFUTE_BOUNDED_H

#include "hoarfrost/prover.h"
#include "hoarfrost/refute.h"

typedef struct Shape Shape;

/* An entry of a collection, or a cell of a function's table. All the terms here are core terms. */
typedef struct {
    const Term *is_present;
    const Term *key;
    const Term *width;      /* the number of keys from there on */
    const Term *is_defined; /* of a cell */
    const Shape *value;
    const Term *rises; /* whether the value does, along a ramp; or NULL */
} Place;

struct Shape {
    const Type *type; /* the problem's own */
    const Term *term;
    const Term *number; /* of a scalar: what its value holds */
    VEC(const Shape *) parts;
    VEC(Place) places;
    bool is_table;
};

typedef struct {
    Scope scope;
    TermVec slots;
    TermVec widths;
    SymbolVec variables;
    TermVec conditions;
    Table sizes;     /* abstract type → the term for its number of elements */
    Table shapes;    /* symbol → Shape */
    Table functions; /* recursive symbol → the one in its place */
    Table rewritten;
} Bounded;

Bounded *bounded_new(const Problem *problem, Scope scope);

/* The formula, with each symbol's shape in its place. */
const Term *bounded_rewrite(Bounded *bounded, const Term *term);

/* sums.c: for Bounds. */
const Term *sum_within_bounds(const Bounds *bounds, const Term *sum);

/* minimize.c */

/* What makes one model less than another, the weightiest first. All are the kernel's formulas. */
typedef struct {
    TermVec entries;
    TermVec numbers; /* by the sum of their magnitudes; then, after the choices, one by one */
    TermVec choices; /* numbers from 0: truths and enums' constants */
} Objectives;

typedef struct {
    Prover *prover;
    TermVec variables;
    Substitution model; /* the last one found */
    size_t work;        /* for one try */
    size_t work_limit;  /* for all together */
    unsigned exhausted; /* the tries that ran out */
    bool is_hard;       /* its numbers are best kept small from the start */
    Objectives objectives;
} Finder;

Outcome finder_first(Finder *finder);

/* False if it ran out of budget on the way. */
bool finder_minimize(Finder *finder);

Number finder_value(Finder *finder, const Term *term);

#endif
