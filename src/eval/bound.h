/* What a formula leaves open for one variable: `m = E` leaves one value, `E = m ⊎ n` the submaps of E, `t ∈ S` the
 * members of S. A bound may allow too much, but never too little. */
#ifndef HOARFROST_EVAL_BOUND_H
#define HOARFROST_EVAL_BOUND_H

#include "eval/enumerate.h"

/* A value, or some maps that are like it. */
typedef struct {
    const Datum *datum;
    bool allows_submaps;
    bool allows_other_values; /* under the same keys */
} Pattern;

/* A bound that costs no more is worth going through before any other variable is set. */
enum { CHEAP_BOUND = 64 };

/* A zeroed bound allows everything. */
typedef struct {
    bool is_known;
    VEC(Pattern) patterns;
    size_t cost; /* about how many values it allows */
} Bound;

/* The values of the unset `leaf` at which the formula's truth can be `wanted`. */
Bound bound_find(Evaluator *evaluator, const Slot *leaf, const Term *formula, bool wanted);

/* Whether it allows one value at most. */
bool bound_is_tight(Bound bound);

/* Whether the first allows less, and whichever does. */
bool bound_is_tighter(Bound first, Bound second);
Bound bound_tighter(Bound first, Bound second);

/* Goes through the values of the leaf's type that a known bound allows. */
Truth any_in_bound(Evaluator *evaluator, const Slot *leaf, Bound bound, Trial trial);

#endif
