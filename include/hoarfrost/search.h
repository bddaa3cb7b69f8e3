/* A deterministic search for small models, by evaluation alone. Finding none proves nothing. */
#ifndef HOARFROST_SEARCH_H
#define HOARFROST_SEARCH_H

#include "hoarfrost/problem.h"
#include "hoarfrost/value.h"

/* Which values are small. */
typedef struct {
    size_t magnitude; /* the most that a number, a key, a numerator or a denominator is from 0; at least 1 */
    size_t entries;   /* the most in one map or set */
} SearchScope;

typedef enum {
    SEARCH_FOUND,
    SEARCH_NONE,    /* in the whole scope */
    SEARCH_GAVE_UP, /* the work ran out, a formula was undecided, or the problem has abstract PCMs */
} SearchOutcome;

/* Looks for a counterexample in at most about `work` steps, smaller scopes first. A step is one operator evaluated.
 * A value that an equation dictates is taken even from outside the scope. `model` is set only if one is found. */
SearchOutcome search_counterexample(const Problem *problem, SearchScope scope, size_t work, Model *model);

/* Takes a quick look for a model of the hypotheses, whatever the goal. It has a value for each of the symbols. */
bool search_model(const Problem *problem, Model *model);

/* The first `most` values of a type's carrier in the scope, small ones first. An abstract PCM has none. */
ValueVec search_small_values(const Type *type, SearchScope scope, size_t most);

/* As in "numbers up to 3 and maps of up to 2 entries". */
const char *search_scope_string(SearchScope scope);

#endif
