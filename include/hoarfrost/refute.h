/* The search for counterexamples. It is not trusted: the evaluator replays what it finds, and finding none proves
 * nothing. */
#ifndef HOARFROST_REFUTE_H
#define HOARFROST_REFUTE_H

#include "hoarfrost/solve.h"

/* How a map's keys are laid out. All maps take theirs from one rising list of slots. */
typedef enum {
    LAYOUT_FREE,  /* a slot is any key */
    LAYOUT_DENSE, /* the slots are consecutive, but for the first and the last */
    LAYOUT_RUNS,  /* a slot is a run of consecutive keys, with one value */
    LAYOUT_RAMPS, /* the same, but an integer value may also rise by one from key to key */
} Layout;

/* The states to look among. */
typedef struct {
    Layout layout;
    size_t slots;
    size_t elements; /* the most of an abstract PCM */
} Scope;

typedef enum {
    SIGHTING_LEAST, /* of its scope: by entries, then by the size of its numbers */
    SIGHTING_SOME,
    SIGHTING_NONE,
    SIGHTING_UNCONFIRMED, /* the evaluator did not confirm what the solver proposed */
    SIGHTING_OUT_OF_BUDGET,
} Sighting;

/* Looks for a counterexample to the question in which `formulas` hold: its hypotheses, and that its goal fails, in any
 * form that is easier to search. With either of the first two results, `answer` is set to it. */
Sighting refute_in_scope(const Question *question, TermVec formulas, Scope scope, size_t work, Answer *answer);

/* The same among the smallest values, with no solver, so that nothing that it finds hard is in the way. */
bool refute_by_evaluation(const Question *question, size_t work, Answer *answer);

#endif
