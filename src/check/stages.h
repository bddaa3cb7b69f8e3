/* What the parts of the checker share. */
#ifndef HOARFROST_CHECK_STAGES_H
#define HOARFROST_CHECK_STAGES_H

#include "hoarfrost/check.h"

/* explain.c: fills in the part and the counterexample of a refuted finding's diagnostic. */
void explain(const Finding *finding, Diagnostic *diagnostic);

/* forgotten.c: notes what an earlier annotation said, the path's own does not, and the counterexample denies. */
void note_forgotten(const Obligation *obligation, const Model *model, Diagnostic *diagnostic);

/* open.c: for an unknown finding, points at the parts of its goal that were not proved. */
void note_open(const Finding *finding, Diagnostic *diagnostic);

/* instance.c */
const Term *close_formula(const Quantifier *bound, const Term *formula);
/* Adds to the model values at which the closed formula fails, and gives the variables that it found one for. */
SymbolVec find_instance(const Quantifier *bound, const Term *formula, Model *model);

/* attempts.c */
/* The calls with an obligation of this attempt that is not proved, or is not yet. */
Table calls_failing(const Report *report, Attempt attempt, bool counts_open);
bool is_chosen_attempt(const Obligation *obligation, const Table *dropping_frame);

/* vacuity.c: the obligations to warn of. */
typedef VEC(const Obligation *) VacuousVec;
VacuousVec vacuous_obligations(const Report *report);

static inline bool span_is_inside(Span inner, Span outer)
{
    return inner.source && inner.source == outer.source && inner.start >= outer.start && inner.end <= outer.end;
}

static inline const char *place_key(Span span)
{
    return string_format("%p %zu", (const void *)span.source, span.start);
}

/* reliance.c */
const Obligation *without_equations(const Obligation *obligation, SymbolVec functions);
/* For a failure: what it leaves unproved, if it is a lemma's or a recursive def's, and what may help if it is unknown.
 */
void note_reliance(const Report *report, const Finding *finding, Diagnostic *diagnostic);

#endif
