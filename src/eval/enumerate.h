/* Ways to go through values in search of one that passes a test.
 *
 * Each answers true if one passes, false if none of all that it stands for does, and otherwise undecided. */
#ifndef HOARFROST_EVAL_ENUMERATE_H
#define HOARFROST_EVAL_ENUMERATE_H

#include "eval/evaluator.h"
#include "hoarfrost/search.h"

/* What one more value in the making takes of the stack, as levels of a term. */
enum { STACK_LEVELS = 4 };

typedef struct {
    Truth (*run)(const void *context, const Datum *value);
    const void *context;
} Trial;

Truth trial_run(Trial trial, const Datum *value);

/* Adds an outcome to a disjunction that began as false, and says whether there is no point in going on. */
bool settle(Evaluator *evaluator, Truth *disjunction, Truth outcome);

/* In sweep.c: all the numbers of a type, by finitely many samples. */
Truth any_number(Evaluator *evaluator, const Type *type, Trial trial);

/* All the values of a carrier with no map in it. */
Truth any_value(Evaluator *evaluator, const Type *carrier, Trial trial);

/* The values of a carrier in a scope, small ones first. With no scope it is any_value. */
Truth any_small_value(Evaluator *evaluator, const Type *carrier, const SearchScope *scope, Trial trial);

/* The smallest and the largest come first. */
Truth any_submap(Evaluator *evaluator, const Datum *map, Trial trial);

/* All the maps of a type with exactly the keys of `keys`. */
Truth any_map_over(Evaluator *evaluator, const Type *type, const Datum *keys, Trial trial);

/* All the maps of a type with `count` entries. */
Truth any_map_of_size(Evaluator *evaluator, const Type *type, size_t count, Trial trial);

#endif
