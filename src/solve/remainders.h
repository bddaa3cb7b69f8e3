/* `a mod n` for an unknown n. The solver is erratic on it, so it is told linear facts instead. */
#ifndef HOARFROST_SOLVE_REMAINDERS_H
#define HOARFROST_SOLVE_REMAINDERS_H

#include "solve/logic.h"

/* The remainders met so far. A zeroed one has none. */
typedef struct {
    Table seen;
    TermVec remainders;
    TermVec products; /* of unknowns */
} Remainders;

bool is_nonlinear_mod(const Term *term);

/* Facts about the closed remainders that are new in these formulas. */
TermVec remainder_facts(Remainders *known, TermVec formulas);

#endif
