/* Attempts to close the cases of one question. */
#ifndef HOARFROST_SOLVE_PROOFS_H
#define HOARFROST_SOLVE_PROOFS_H

#include "hoarfrost/prover.h"
#include "hoarfrost/solve.h"

typedef struct Proofs Proofs;

/* A very short attempt on the kept solver, which saves most questions the cost of a fresh one. */
bool proves_at_once(const Question *question, const SolveOptions *options);

/* From here on, all that happens depends on nothing but the question and the options. It calls term_forget_all. */
Proofs *proofs_new(const Question *question, const SolveOptions *options);
void proofs_free(Proofs *proofs);

/* Goes through the open cases with that budget for each, and stops at the first that stays open. They share one search,
 * or if `are_apart`, each has its own, which a later attempt goes on with. */
Outcome proofs_attempt(Proofs *proofs, Budget budget, bool are_apart);

/* Empty unless the options ask for them. */
StringVec proofs_steps(const Proofs *proofs);

/* If the kernel has the problem proved, makes that the answer. */
bool proofs_conclude(const Proofs *proofs, Answer *answer);

/* The hypotheses, and that some open case is false. Lemmas with a quantifier are among them only if asked for. */
TermVec proofs_open_formulas(const Proofs *proofs, bool has_general_lemmas);

/* Tries the cases that were not reached, and sets the answer's open conjuncts. */
void proofs_find_open(Proofs *proofs, Budget budget, Answer *answer);

#endif
