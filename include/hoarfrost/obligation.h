/* What must hold for a declaration to be right, with what a reader needs to tell the story of a failure. */
#ifndef HOARFROST_OBLIGATION_H
#define HOARFROST_OBLIGATION_H

#include "hoarfrost/program.h"

typedef struct Binding Binding;

/* A variable's value, hiding any earlier one. */
struct Binding {
    const Binding *earlier;
    const Symbol *variable;
    const Term *value;
};

/* A state, with the values of the shared fields and the locals. A variable with no binding stands for itself. */
typedef struct {
    const Resource *resource; /* NULL where there is no state */
    States states;
    const Binding *bindings;
    const char *owner;          /* the callee or the transition whose variables hide the proof's; or NULL */
    Substitution *substitution; /* made on first use */
} World;

/* A phrase's term, read in the world. */
const Term *world_read(const World *world, const Term *term);

/* One conjunct of a goal. */
typedef struct {
    const Term *formula;
    const Quantifier *bound; /* as in Part */
    Span span;               /* where it is written, if anywhere */
    const char *text;        /* what it means for it to fail, if the span does not say */
    /* If it compares two values, `text` has a %s for each. */
    const Term *compared[2];
    PhraseVec operands; /* if it is a ∗ that a rule made of them */
} Conjunct;

/* A mention, read in `world` if that is set, and else at each moment. */
typedef struct {
    Mention mention;
    const World *world;
} Shown;

typedef struct {
    const char *label;
    const World *world;
} Moment;

typedef VEC(Shown) ShownVec;

typedef enum {
    DEMAND_VALID,       /* the hypotheses give the goal */
    DEMAND_WITNESS,     /* the same, for a goal that is an ∃; it is refuted by proving that there is no witness */
    DEMAND_SATISFIABLE, /* the hypotheses do not give the goal, `false`: a warning if they do */
} Demand;

/* A call whose frame is inferred may be proved with the frame or without. */
typedef enum { ATTEMPT_ONLY, ATTEMPT_FRAMED, ATTEMPT_UNFRAMED } Attempt;

typedef struct Obligation Obligation;

struct Obligation {
    Kind kind;
    Demand demand;
    Span span;
    const Declaration *owner;
    TermVec hypotheses;
    TermVec background; /* those of them that say that a state is in the space */
    TermVec lemmas;     /* those of them that are lemmas, or a lemma's induction hypothesis */
    const Term *goal;
    const Obligation *stronger; /* if that is proved, so is this one, among many; it is not owed itself. May be NULL */
    Attempt attempt;
    const Node *call;   /* that the attempt is at */
    const Node *origin; /* the annotation that its path starts from, if it has one */

    const char *subject;  /* what is checked: "stable under unlock_tr" */
    const char *failure;  /* "this annotation is not stable" */
    const char *event;    /* "another thread can take unlock_tr"; may be NULL */
    const char *law;      /* its name, if this is one */
    Span focus;           /* for the caret, if what fails is written elsewhere */
    const char *demander; /* what asks for it then: "lock_tr requires" */
    bool empties_owner;   /* if it is unsatisfiable, so is all else about its declaration */
    const Node *place;    /* that no run gets past, if it is unsatisfiable on each path there */
    bool is_aside;        /* or only to one case of that node */
    bool is_meant;        /* the author says so, with `{ false }` */
    StringVec notes;
    VEC(Conjunct) conjuncts;
    VEC(Moment) moments;
    ShownVec shown;
};

typedef VEC(Obligation *) Obligations;

/* Appends the obligations of a declaration; a broken one has none. */
void obligations_of(const Declaration *declaration, Obligations *obligations);

/* The same, without the equation of this recursive function. It can still be evaluated. */
Obligation obligation_sealed(Obligation obligation, const Symbol *function);

#endif
