/* A formula that reads a map only at some keys cannot tell it from the map with just those. */
#ifndef HOARFROST_EVAL_FOOTPRINT_H
#define HOARFROST_EVAL_FOOTPRINT_H

#include "eval/bound.h"

/* Maps that stand for all values of the unset, bound `leaf`. It is not known if the formula reads more of the leaf. */
Bound footprint_find(Evaluator *evaluator, const Slot *leaf, const Term *formula);

#endif
