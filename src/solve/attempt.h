/* One rung of the ladder: a try at a proof, or at a counterexample. */
#ifndef HOARFROST_SOLVE_ATTEMPT_H
#define HOARFROST_SOLVE_ATTEMPT_H

#include "hoarfrost/solve.h"
#include "solve/encoder.h"
#include "solve/query.h"

typedef enum {
    METHOD_INSTANCES, /* a proof from instances chosen here */
    METHOD_PATTERNS,  /* from those that the solver finds by matching */
    METHOD_MODELS,    /* and by looking at its candidate models */
    METHOD_SEARCH,    /* a counterexample, with instances chosen here */
    METHOD_SEARCH_BY_MODELS,
} Method;

typedef struct {
    Method method;
    Reach reach;
    bool is_sliced; /* the background is left out */
    bool is_brief;  /* only for abstract PCMs: a small budget, and few instances of the laws that make new elements */
    bool inducts;   /* on the integers, from an extreme counterexample */
    bool splits_by_counts; /* and guesses nothing else */
    bool keeps_witnesses;  /* each ∃ of the goal gets that of a hypothesis */
    bool weighs_hull;      /* as in Encoder */
    unsigned rounds;       /* of instances */
    size_t keys;           /* in a search: how many different keys the maps may have */
    bool is_dense;         /* they are consecutive, but for the first and the last */
    bool is_small;   /* the keys are 0, 1, … and the numbers are near them: for when a wider search has bogged down */
    size_t elements; /* in a search: of each abstract PCM */
} Rung;

typedef struct {
    const Problem *problem; /* by definition: what a counterexample is replayed on */
    TermVec formulas;       /* its hypotheses and the negation of its goal, with the shortcuts that may be taken */
    size_t largest_size;    /* the largest constant that may be the size of a map, within reason */
    size_t largest_count;   /* the largest constant that a count is compared with */
    TermVec background;
    TermVec cases;      /* the goal is their conjunction, less what is among the hypotheses */
    bool has_maps;      /* unknown ones */
    bool has_map_terms; /* any at all */
    bool has_counts;
    bool has_counted_splits;
    bool has_like_witnesses;
    bool has_products;
    bool quantifies_rationals;
    bool has_remainders; /* by what may not be a constant */
    bool takes_shortcuts;
    bool wants_script;
} Task;

enum { MOST_DENSE_KEYS = 130 };

/* task.c */
Task task_new(const Question *question, bool takes_shortcuts);
/* Its formulas, made afresh, for these cases of its goal. */
TermVec task_formulas(const Task *task, TermVec cases, Rung rung);
void add_conjuncts(const Term *formula, TermVec *conjuncts);

/* witnesses.c: weakens no hypothesis and no goal. False if it finds nothing to do. */
bool keep_witnesses(TermVec *hypotheses, TermVec *goals);

typedef enum {
    OUTCOME_ANSWERED,
    OUTCOME_NOTHING,
    OUTCOME_SPURIOUS,      /* the least model did not replay; `answer` may hold another that did */
    OUTCOME_OUT_OF_BUDGET, /* so a larger one might tell; `answer` may hold a counterexample that is not yet minimal */
} Outcome;

Outcome attempt_proof(const Task *task, Rung rung, QueryOptions options, Answer *answer);
Outcome attempt_search(const Task *task, Rung rung, QueryOptions options, Answer *answer);

/* minimize.c: narrows the query to its one least model, and says whether the budget sufficed. */
typedef struct {
    TermVec slots; /* in a large search: that each is used, the last first. Packing the entries makes the rest easy. */
    TermVec entries; /* summed: the first thing to make small */
    TermVec numbers; /* their magnitudes, summed: the second */
    TermVec flags;   /* the rest of what a counterexample shows; with the numbers, they break ties */
} Objectives;

bool minimize(Query *query, const Objectives *objectives);

#endif
