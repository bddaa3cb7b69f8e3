/* What the parts of the checker share. */
#ifndef HOARFROST_CHECK_STAGES_H
#define HOARFROST_CHECK_STAGES_H

#include "hoarfrost/check.h"

/* explain.c: fills in the part and the counterexample of a refuted finding's diagnostic. */
void explain(const Finding *finding, Diagnostic *diagnostic);

/* conclude.c: the calls whose framed attempt has an obligation that is not proved, or is not yet. */
Table calls_failing(const Report *report, Attempt attempt, bool counts_open);

#endif
