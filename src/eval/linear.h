/* Numbers as linear forms over the quantified numbers that are being tried.
 *
 * The evaluator runs a quantifier's body on one sample of its unknown at a time. Whenever the run branches on a form,
 * the unknown learns a root, or a period, at which the branch could go the other way. So a run stands for every value
 * that lies on the same side of each root as the sample, and has the same residue. A sample is itself a form over the
 * outer unknowns, which learn in turn when the inner run would change. */
#ifndef HOARFROST_EVAL_LINEAR_H
#define HOARFROST_EVAL_LINEAR_H

#include "hoarfrost/memory.h"
#include "hoarfrost/number.h"

typedef struct Unknown Unknown;

typedef struct Monomial {
    Unknown *unknown;
    Number coefficient;          /* not zero */
    const struct Monomial *next; /* of an outer unknown */
} Monomial;

typedef struct {
    Number constant;
    const Monomial *monomials;
} Linear;

typedef VEC(Linear) LinearVec;

/* A zeroed set is empty. */
typedef struct {
    LinearVec members; /* in order of arrival */
    unsigned *slots;   /* 1 + a place in `members`, or 0 */
    size_t capacity;
} LinearSet;

struct Unknown {
    size_t level; /* the number of outer unknowns */
    bool is_integer;
    Linear sample;
    LinearSet roots;
    long period;
    size_t pins; /* how many of the roots came from something not linear; these may never stop coming */
};

/* Says whether the form is new. */
bool linear_set_add(LinearSet *set, Linear form);

Linear linear_constant(Number number);
Linear linear_unknown(Unknown *unknown);
Linear linear_add(Linear left, Linear right);
Linear linear_subtract(Linear left, Linear right);
Linear linear_shift(Linear form, long offset);
Linear linear_scale(Linear form, Number factor);

/* The value at the current samples. Nothing is learnt, so a run must not branch on it. */
Number linear_peek(Linear form);

/* The rest teach the unknowns what their results depend on. */
int linear_sign(Linear form);
int linear_compare(Linear left, Linear right);
Linear linear_floor(Linear form);
Linear linear_multiply(Linear left, Linear right);

/* The value at the current samples, for a run that then stands for that value alone. */
Number linear_pin(Linear form);

#endif
