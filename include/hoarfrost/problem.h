/* A claim in the core language, as both the solver and the evaluator take it. */
#ifndef HOARFROST_PROBLEM_H
#define HOARFROST_PROBLEM_H

#include "hoarfrost/term.h"

/* "In every model in which the hypotheses hold, the goal holds." A counterexample is a model in which it fails. */
typedef struct {
    SymbolVec symbols;  /* each variable and function in the terms, in order of first occurrence */
    TypeVec abstracts;  /* each abstract PCM in them */
    TermVec hypotheses; /* the symbols' laws among them */
    const Term *goal;
} Problem;

/* Orders the conjuncts of each formula, drops repeated hypotheses, and adds the laws of the symbols and of the abstract
 * PCMs that occur. */
Problem problem_new(TermVec hypotheses, const Term *goal);

/* A string that two problems share exactly when they differ only in names. Their symbols then correspond in order. */
const char *problem_key(const Problem *problem);

#endif
