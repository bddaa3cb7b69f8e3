/* The search for a proof. It is not trusted: all that it can do is to ask the kernel for facts.
 *
 * It works in rounds. The solver gives a model of the facts so far. The search looks for what is wrong with that model,
 * such as a ∀ that fails at some key or a count that no set could have, and adds the facts that say so. */
#ifndef HOARFROST_PROVER_H
#define HOARFROST_PROVER_H

#include "hoarfrost/kernel.h"

typedef struct Prover Prover;
typedef struct Bounds Bounds;

/* For the search for counterexamples, whose maps have a fixed number of keys. */
struct Bounds {
    TermVec keys; /* core terms; each subset of them is tried for a split */
    /* What to suppose of a TERM_TOTAL, in place of reasoning about it. */
    const Term *(*define_sum)(const Bounds *bounds, const Term *sum);
    size_t width;
    bool has_runs;
};

typedef struct {
    SolverKind solver;
    unsigned most_for_check;   /* of work */
    const bool *is_background; /* for each hypothesis, whether it is seldom needed; or NULL */
    const Bounds *bounds;      /* or NULL */
} ProverOptions;

/* What one call may do. Work is in the solver's units, and counts the search's own steps too. */
typedef struct {
    unsigned depth; /* how far a term may be from those of the problem; the rarer methods come only with depth */
    size_t work;
} Budget;

typedef enum {
    OUTCOME_CONTRADICTION,
    OUTCOME_MODEL, /* nothing is wrong with it that the search can see at this depth */
    OUTCOME_OUT_OF_BUDGET,
} Outcome;

Prover *prover_new(Derivation *derivation, ProverOptions options);
void prover_free(Prover *prover);

/* A contradiction closes the case. */
Outcome prover_close(Prover *prover, size_t index, Budget budget);

/* The same with only the first few facts, which no model has a say in. So it may be done on the kept solver. */
bool prover_close_at_once(Prover *prover, size_t index);

/* As query_suppose and query_try. */
void prover_suppose(Prover *prover, const Term *formula);
Outcome prover_try(Prover *prover, const Term *extra, Budget budget);

Query *prover_query(const Prover *prover);

/* The facts that the solver has been given, in order. */
FactVec prover_facts(const Prover *prover);

/* Of all calls so far. */
size_t prover_work(const Prover *prover);

void terms_add_once(TermVec *terms, const Term *term);
const Term *magnitude_of(const Term *number);

/* Where a formula may change its truth as a variable in it changes. */
typedef struct {
    TermVec roots; /* it is compared for equality with these */
    TermVec cuts;  /* it is tested for being below these; a rational may also be tested for being above */
    long period;   /* a multiple of the constants by which it is divided */
} Breaks;

Breaks breaks_of(const Term *formula, const Term *variable);

#endif
