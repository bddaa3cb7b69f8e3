/* Likely witnesses for a map that nothing bounds. */
#ifndef HOARFROST_EVAL_GUESS_H
#define HOARFROST_EVAL_GUESS_H

#include "eval/enumerate.h"

enum { GUESS_MOST_EFFORT = 3 };

/* Some of the maps of this type that the formula and the variables in scope have to offer. */
DatumVec maps_in_sight(Evaluator *evaluator, const Type *type, const Term *formula);

/* Never false. With no effort it tries ∅ and the maps in sight; then their submaps, joins and extensions, and all the
 * maps with at most `effort` entries. */
Truth any_guess(Evaluator *evaluator, const Type *type, DatumVec in_sight, size_t effort, Trial trial);

#endif
