/* The concrete evaluator. It knows nothing of the solver, and what it answers is exact. */
#ifndef HOARFROST_EVAL_H
#define HOARFROST_EVAL_H

#include "hoarfrost/problem.h"
#include "hoarfrost/value.h"

/* Undecided: a quantifier was beyond the evaluator, or its fixed budget of work ran out. */
typedef enum { TRUTH_FALSE, TRUTH_TRUE, TRUTH_UNDECIDED } Truth;

/* The value of a closed term, or NULL if it is undecided or needs a symbol that the model lacks. */
const Value *eval_term(const Term *term, const Model *model);

Truth eval_holds(const Term *formula, const Model *model);

/* The same with a hundredth of the work, for a formula that may well be beyond the evaluator. */
Truth eval_glance(const Term *formula, const Model *model);

/* Whether the model is a counterexample: it gives each symbol a value of its type, the hypotheses hold in it, and the
 * goal does not. */
Truth eval_replay(const Problem *problem, const Model *model);

/* The least value of a type's carrier: 0 or 1, false, the first constant or element, ∅. */
const Value *value_least(const Type *type);

#endif
