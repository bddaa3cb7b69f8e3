/* The state of a search, and its methods. */
#ifndef HOARFROST_SEARCH_PROVER_H
#define HOARFROST_SEARCH_PROVER_H

#include "hoarfrost/prover.h"

typedef struct Pattern Pattern;
typedef struct Lemma Lemma;
typedef struct Guesses Guesses;
typedef VEC(Lemma *) Lemmas;

/* A value that the model may leave open. */
typedef struct {
    Number number;
    bool is_known;
} Estimate;

/* What the search knows of a term. */
typedef struct {
    bool is_seen;           /* it is in something that the solver was given */
    bool is_given;          /* it is in the problem itself, or in what a witness of that satisfies */
    unsigned polarities;    /* in which it has been seen */
    unsigned generation;    /* how many instances lie between it and the problem */
    size_t vintage;         /* the number of the last witness for a sum that is in it, or 0 */
    const Term *owner;      /* of a witness: its ∀ */
    bool is_expanded;       /* it has had the one fact that there is for it: a witness, a definition or an axiom */
    bool is_yardstick;      /* a sum that is there only to be compared with the problem's */
    const Lemma *source;    /* that it came with */
    const Fact *definition; /* of a recursive function */
    Lemma *lemma;           /* that has it for its formula */
    Lemmas instances;       /* of a ∀ */
    const Pattern *pattern;
    Guesses *guesses;

    /* Each of these is for the round, or the stamp, beside it. */
    size_t valued_in;
    Number value;
    size_t relevant_in;
    size_t counted_in;
    size_t stamp;
    Estimate estimate;

    bool has_level;
    unsigned level; /* of the deepest pattern variable in it, or 0 */
} Node;

/* A fact that the search has added, and when it matters. */
struct Lemma {
    const Term *formula;
    const Term *anchor; /* it matters only while this does; NULL for always */
    const Term *term;   /* of an instance: what was put in */
    unsigned cost;      /* the generation of the formulas that it brings; other terms are one further */
    bool is_given;      /* it only spells out what the problem says, so its terms count as the problem's */
    bool is_about_products;
    bool is_about_extremes;
    bool is_about_sums; /* the sums that it brings are only steps, and its witnesses stand for many keys */
    TermVec witnesses;  /* those in `term`, without which it does not matter */
    bool is_pinned;     /* it matters whatever the above say */
    size_t visited_in;
};

typedef struct {
    const Term *application;
    Number value;
    Number arguments[];
} Row;

typedef VEC(const Row *) Rows;

/* The part of the solver's model that makes the problem's formulas true. All else is free to be as suits. */
typedef struct {
    Table tables; /* for tables.c */
    TermVec applications;
    TermVec atoms;       /* that are not formulas: variables, applications and aggregates */
    TermVec literals;    /* the atoms that are formulas */
    TermVec quantifiers; /* true or false */
    TermVec sums;
    bool has_boxes;
    TermVec hidden; /* products and divisions */
} Picture;

typedef struct {
    Number value;
    const Term *term; /* the candidate is (term - offset) / slope */
    const Term *offset;
    Number slope;
    unsigned cost;
    bool is_root;
    bool is_open; /* it has no value in this model */
} Candidate;

typedef VEC(Candidate) Candidates;

/* The terms of the problem that seeds.c has still to go through, or has been through. */
typedef struct {
    TermVec maxima;
    TermVec universals;
    TermVec applications;
    size_t round; /* only what comes in this round is gathered */
    size_t maxima_done;
    size_t universals_done;
    size_t applications_done;
} Seedbed;

struct Prover {
    Derivation *derivation;
    Query *query;
    ProverOptions options;
    VEC(Node *) nodes; /* by serial */
    FactVec facts;
    TermVec roots; /* formulas that always matter */
    const Term *goal;
    const Term *claim; /* the core term of the case in hand */
    Lemmas lemmas;

    bool has_background;
    Seedbed seedbed;
    bool is_seeding;
    bool takes_doubt; /* instances with new calls are added, though the model cannot say whether they hold */

    size_t round;
    unsigned depth;  /* that is allowed by now */
    unsigned *turns; /* for each method: the rounds in which it has added something at this depth */
    size_t added;    /* in this round */
    Picture picture;
    TermVec points; /* the terms in the picture that could be keys; made when first wanted */
    bool has_points;
    bool is_wide; /* quantifiers range over all the points, and not only over what their patterns match */

    VEC(size_t) stamps; /* by level; each names a value of the pattern variable at that level and of those above */
    size_t last_stamp;
    Table pattern_variables; /* sort → TermVec, by level */

    size_t vintages;
    size_t promoted; /* the witnesses for sums up to this number count as single keys */
    unsigned promoted_at;
    Table exceptions; /* a combination of sums → the TermVec of the keys that it has been seen to need */
    const Symbol *induction_key;
    Table inductions; /* the properties of that key that have had theirs */
    Table tidied;     /* core term → the same through kernel_tidy */
    Table subsets;    /* (set, size) → a set of that many of its members */

    size_t steps;
    size_t solver_work;
    size_t work_limit;
};

/* prover.c */
bool has_work_left(const Prover *prover);

/* lemmas.c */
Node *node_of(Prover *prover, const Term *term);

/* Takes note of a formula that the solver has been given, and gives a witness to each ∃ in it. */
void note_formula(Prover *prover, const Term *formula, const Lemma *source);

/* `fact` may be NULL. Says whether the next round can differ by it. */
bool add_lemma(Prover *prover, const Fact *fact, Lemma lemma);
bool add_axiom(Prover *prover, Axiom axiom, TermVec values, Lemma lemma);
void add_witness(Prover *prover, const Term *atom, const Lemma *source);

void suppose_lemma(Prover *prover, const Term *formula, Lemma lemma);

/* A term's own generation and vintage if the solver has seen it, or else the greatest of its parts. */
unsigned base_generation(Prover *prover, const Term *term);
size_t vintage_of(Prover *prover, const Term *term);
unsigned arguments_generation(Prover *prover, const Term *application);

#define TERMS(...) ((TermVec){(const Term *[]){__VA_ARGS__}, LENGTH(((const Term *[]){__VA_ARGS__})), 0})

/* picture.c */
void picture_take(Prover *prover);
bool is_relevant(Prover *prover, const Term *term);
Number solver_value(Prover *prover, const Term *term);
bool solver_holds(Prover *prover, const Term *formula);
bool is_block(const Prover *prover, const Term *term);

/* An operator that the solver knows, at these values. */
Number operate(const Term *term, const Number *operands);

/* tables.c */
void table_add_row(Prover *prover, const Term *application);
Rows table_rows(const Prover *prover, const Symbol *function);
/* All the rows that have this argument, and perhaps others. */
Rows table_rows_with(const Prover *prover, const Symbol *function, size_t position, Number value);

/* patterns.c */

/* An argument `slope * variable + offset` of an application. */
typedef struct {
    const Term *application;
    size_t position;
    Number slope;
    const Term *offset;
} Match;

/* A binder's body, opened with a variable that the search gives values to. */
struct Pattern {
    const Term *variable;
    unsigned level;
    const Term *body;
    VEC(Match) matches;
    Breaks breaks;
    TermVec edges;        /* the values on both sides of each cut */
    TermVec surroundings; /* and others that are worth a try if all else fails */
    bool has_surroundings;
    bool is_fertile; /* its instances need witnesses, which are new terms to make instances with */
    bool has_universals;
    bool has_calls; /* of recursive functions, which its instances may bring more of */
    bool has_sums;  /* each instance has sums of its own, to be weighed against all the others */
    bool is_narrow; /* only its matches and breaks are of interest */
};

const Pattern *pattern_of(Prover *prover, const Term *binder);
TermVec pattern_surroundings(Prover *prover, const Pattern *pattern);
unsigned level_of(Prover *prover, const Term *term);

/* candidates.c: values worth trying for a pattern's variable, each once. */
Candidates candidates_for(Prover *prover, const Pattern *pattern);
const Term *candidate_term(Candidate candidate);

/* estimate.c: values in the model that extends the picture with no more keys, and with 0 for all else. */
Estimate estimate(Prover *prover, const Term *term);
Estimate estimate_at(Prover *prover, const Pattern *pattern, const Term *part, Number value);
bool is_estimated_as(Prover *prover, const Term *formula, bool truth);
void estimates_forget(Prover *prover);

/* seeds.c: the facts that nearly every proof needs, before there is a model to ask for them. */
void add_seeds(Prover *prover);

/* The methods. Each adds the lemmas that it finds the picture to need. */
void add_definitions(Prover *prover); /* definitions.c */
void add_instances(Prover *prover);   /* instances.c */
bool add_instance(Prover *prover, const Term *universal, Candidate candidate);
void add_fertile_instances(Prover *prover);
void add_doubtful_instances(Prover *prover);
void add_wide_instances(Prover *prover);
void add_guesses(Prover *prover); /* blocks.c */
void add_doubtful_guess(Prover *prover);
void add_definition(Prover *prover, const Term *term);
void add_extensionality(Prover *prover); /* definitions.c */
void add_sum_bounds(Prover *prover);     /* sums.c */
void add_sum_exceptions(Prover *prover);
void add_intervals(Prover *prover); /* intervals.c */
void add_multiples(Prover *prover);
void add_shifts(Prover *prover);
void add_product_signs(Prover *prover); /* products.c */
void add_tangents(Prover *prover);
void add_extremes(Prover *prover); /* extremes.c */
void add_far_instances(Prover *prover);
void add_inductions(Prover *prover);

/* sums.c: the core term for `table + weight * more`, key by key, as AXIOM_SUM_LINEAR has it. */
const Term *tables_combined(const Term *table, const Term *weight, const Term *more);

/* blocks.c: the closed core terms of the problem, and of the witnesses that matter. */
TermVec terms_in_sight(Prover *prover);

#endif
