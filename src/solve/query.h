/* Z3, behind the few calls that are needed. */
#ifndef HOARFROST_SOLVE_QUERY_H
#define HOARFROST_SOLVE_QUERY_H

#include "solve/logic.h"

typedef struct Query Query;

typedef enum { RESULT_UNSATISFIABLE, RESULT_SATISFIABLE, RESULT_UNDECIDED } Result;

typedef struct {
    /* Making a context costs more than most queries, so one is kept. What it has seen may sway the solver's
     * heuristics: only answers that do not hang on them may be taken from it. */
    bool is_in_shared_context;
    bool has_quantifiers;  /* if not, each ∀ is an opaque atom */
    bool uses_models;      /* to instantiate quantifiers, as well as patterns */
    bool hides_remainders; /* `mod` by an unknown is an unknown function */
    bool has_products;     /* of unknowns */
    unsigned generations;  /* of instances that patterns may give; 0 for the solver's own limit */
    bool wants_model;
    unsigned budget; /* in Z3's units of work, for each check */
} QueryOptions;

/* An error inside Z3 ends the process, with the status of a tool failure. */
Query *query_new(QueryOptions options);
void query_free(Query *query);
void query_assert(Query *query, const Term *formula);
void query_assert_all(Query *query, TermVec formulas);

/* What is asserted between these two is then taken back. No variable with a range may first occur there. */
void query_push(Query *query);
void query_pop(Query *query);

/* Makes sure that a model gives the term's variables values in their ranges. */
void query_mention(Query *query, const Term *term);

/* From now on each check gets this fraction of the budget. */
void query_share_budget(Query *query, unsigned divisor);

/* `extra`, which may be NULL, is assumed for this check only. */
Result query_check(Query *query, const Term *extra);

/* The term's value in the model of the last satisfiable check; 0 or 1 for a formula. False if it is irrational. */
bool query_value(Query *query, const Term *term, Number *value);

/* What is asserted, in SMT-LIB 2. */
const char *query_script(Query *query);

#endif
