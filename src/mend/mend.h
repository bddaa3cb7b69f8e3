/* What the parts of the search for a mend share.
 *
 * An annotation is taken apart into sites: lists of conjuncts, in places where one more makes it stronger. Each site
 * has its written facts and some guesses. Those that a run shows to be false are left out, and each of the rest is put
 * behind a switch, so that the rules make the obligations once for all choices. A counterexample to one choice then
 * tells which others it refutes, and the next choice is the smallest edit that none refutes so far. */
#ifndef HOARFROST_MEND_MEND_H
#define HOARFROST_MEND_MEND_H

#include "hoarfrost/mend.h"
#include "mend/wording.h"

/* How far afield a guess is sought. The near ones are tried first, on their own. */
typedef enum { RANGE_NEAR, RANGE_FAR } Range;

/* What an edit costs, roughly by how much it would surprise the author. */
enum { COST_DROP = 6, COST_VARIANT = 5, COST_COPY = 10, COST_DERIVED = 13, COST_FOREIGN = 16, COST_INVENTED = 18 };

/* A longer one costs more. */
enum { BYTES_PER_COST = 8 };

typedef struct {
    const Expr *formula;
    unsigned cost;
} Guess;

typedef VEC(Guess) GuessVec;

/* Guesses without repeats. */
typedef struct {
    GuessVec list;
    Table seen;
} Guesses;

/* Something that a fact may speak of. */
typedef struct {
    const Expr *expr;
    const Type *type;
    bool is_variable; /* the code assigns it */
    bool is_fixed;    /* a parameter, a logical variable or a const */
} Subject;

typedef VEC(Subject) Subjects;

typedef struct {
    Wording wording;
    Subjects subjects;
    VEC(NameVec) enums;
    Guesses facts;      /* the cheapest first */
    Table doubted;      /* the texts of those that some counterexample has made false */
    Guesses conditions; /* that the code or an annotation tests */
} Vocabulary;

typedef struct Site Site;
typedef VEC(Site *) Sites;

/* A conjunct as it is written. */
typedef struct {
    const Expr *expr;
    Sites inner;   /* if it has some, it stays for as long as they say anything */
    bool is_fixed; /* it stays as it is */
} Written;

/* What a site may or may not say. */
typedef struct {
    const char *text;
    Grip grip;
    size_t position; /* the written conjunct that it stands at, or their number to come after them */
    size_t link;     /* and the comparison of that chain */
    unsigned cost;   /* of dropping it if it is written, and else of adding it */
    bool is_written;
    bool is_on;
    size_t serial; /* of its switch */
} Fact;

typedef VEC(Fact *) Facts;

struct Site {
    const Expr *expr;
    const Site *outer;
    Grip needed;        /* to stand there with no parentheses */
    bool takes_guesses; /* other than variants of what is written */
    bool is_disjunct;   /* or is within one */
    VEC(Written) written;
    Facts facts;
};

/* An inner annotation. */
typedef struct {
    const Node *node;
    size_t place; /* among the proof's */
    Sites sites;  /* the whole formula first, and each before those within it */
} Annotation;

typedef VEC(Annotation) Annotations;

/* guesses.c */
void guesses_add(Guesses *guesses, const Expr *formula, unsigned cost);
/* The callee's precondition or postcondition, in the caller's terms; or NULL. */
const Expr *spec_at_call(const Node *node, const Node *annotation);
Vocabulary vocabulary_of(const MendRequest *request, Range range);

/* subjects.c */
Subjects subjects_of(const Program *program, const Proof *proof);
/* Comparisons of the subjects with each other and with constants, and the file's `def`s applied to them. */
void invent_facts(const Program *program, Vocabulary *vocabulary);

/* variants.c */
/* The comparisons next to it in strength: `a ≤ b` for `a = b` and for `a < b`, and `a = b` for `a ≤ b`. */
void add_bounds(const Wording *wording, Guess comparison, Guesses *guesses);
/* The formula with one slip put right. */
GuessVec variants_of(const Vocabulary *vocabulary, const Expr *formula, Range range);

/* sites.c */
/* In order. Of a long proof, only those that are nearest to its failures. */
Annotations annotations_of(const MendRequest *request);
Fact *site_add(Site *site, Fact fact);

/* compose.c: the text of an annotation's formula. */
const char *switch_name(size_t serial);
const char *compose_switched(const Site *site);
/* That `fact` holds at the site, and as little else as can be. */
const char *compose_alone(const Site *site, const char *fact);
/* The annotations that are not as written, with the facts that are on. */
Replacements compose_edits(const Wording *wording, Annotations annotations);

/* frames.c: edits to try as they are, each on its own. */
typedef VEC(Replacements) Rewrites;
Rewrites frame_rewrites(const MendRequest *request, const Wording *wording);

/* reread.c */
/* The declaration of the proof once the edits are made, and `preamble` is put before it. What follows it is cut. */
const Declaration *reread_proof(const MendRequest *request, const char *preamble, Replacements edits,
                                const Program **program);
/* It knows the answers of this report and of no other, so that what is found does not depend on other files. */
Checker *checker_for(const MendRequest *request);
/* Whether the whole file, once edited, has no new static error, and the proof's own obligations are proved. */
bool edits_are_proved(const MendRequest *request, Replacements edits);

/* sift.c: gives each site the guesses that no sample refutes, and takes out what is written and is refuted by one.
 * Gives how many guesses it looked at. */
size_t sift(const MendRequest *request, const Vocabulary *vocabulary, Annotations annotations, Range range,
            bool is_shy);

/* What a counterexample says of all choices: it refutes each that has none of `cures`, and has one of `victims` or all
 * of `joint`. */
typedef struct {
    Facts cures;
    Facts victims;
    Facts joint;
    bool has_joint; /* then it may be empty */
} Objection;

typedef VEC(Objection) Objections;

/* choose.c: switches on a cheap choice of the facts that meets every objection. False if it finds none. */
bool choose_facts(Facts facts, Objections objections);

/* audition.c */
typedef struct Audition Audition;
typedef enum { AUDITION_PROVED, AUDITION_OBJECTED, AUDITION_OUT_OF_BUDGET } AuditionOutcome;

/* NULL if the annotations, with all their facts, have a static error. */
Audition *audition_new(const MendRequest *request, Checker *checker, Annotations annotations, Facts *facts);
/* Checks the proof with the facts that are on. */
AuditionOutcome audition_run(Audition *audition, Objections *objections);

#endif
