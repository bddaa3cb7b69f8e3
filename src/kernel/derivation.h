#ifndef HOARFROST_KERNEL_DERIVATION_H
#define HOARFROST_KERNEL_DERIVATION_H

#include "kernel/lower.h"

struct Derivation {
    const Problem *problem;
    Lowering lowering;
    TermVec hypotheses;
    const Fact **facts; /* the same, once they are asked for */
    VEC(Case) cases;
    const Term **goals;         /* the cases as formulas, once they are asked for */
    Template rows[AXIOM_COUNT]; /* once they are asked for */
    Table totalities;           /* recursive function → the premise of its rule of totality */
    Table collections;          /* aggregate → the core variable for what it ranges over */
};

struct Fact {
    const Derivation *derivation;
    Inference inference;
};

const Fact *fact_new(Derivation *derivation, Inference inference);

#endif
