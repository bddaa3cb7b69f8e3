/* What the parts of the checker share. */
#ifndef HOARFROST_CHECK_STAGES_H
#define HOARFROST_CHECK_STAGES_H

#include "hoarfrost/check.h"

/* explain.c: fills in the part and the counterexample of a refuted finding's diagnostic. */
void explain(const Finding *finding, Diagnostic *diagnostic);

/* instance.c */
const Term *close_formula(const Quantifier *bound, const Term *formula);
/* Adds to the model values at which the closed formula fails, and gives the variables that it found one for. */
SymbolVec find_instance(const Quantifier *bound, const Term *formula, Model *model);

/* conclude.c: the calls whose framed attempt has an obligation that is not proved, or is not yet. */
Table calls_failing(const Report *report, Attempt attempt, bool counts_open);

#endif
