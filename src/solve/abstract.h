/* Help for the solver with the laws of abstract PCMs and morphisms. */
#ifndef HOARFROST_SOLVE_ABSTRACT_H
#define HOARFROST_SOLVE_ABSTRACT_H

#include "hoarfrost/problem.h"

/* Adds instances of the unit law, which put the splits into all and nothing in sight of the solver's patterns. */
TermVec with_unit_laws(TermVec formulas, const Problem *problem);

/* A law that brings in new elements, as invertibility does, swamps the solver. This replaces each by its instances
 * whose premise is an equation that is written in the formulas. */
TermVec with_written_instances(TermVec formulas);

#endif
