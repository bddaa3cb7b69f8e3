/* Grading submissions against an exercise. */
#ifndef HOARFROST_GRADE_H
#define HOARFROST_GRADE_H

#include "hoarfrost/exercise.h"
#include "hoarfrost/report.h"

/* A proof that is set. */
typedef struct {
    const Declaration *declaration;
    Points points;
    DeclarationVec foundations; /* of its spec and code, in order, with itself last */
    /* Its callers see only its spec. The client of a part also sees which transitions the ghost code takes. */
    bool is_known_by_spec;
} Assigned;

/* It is the same whether it is made from a solution or from any handout of it, and holds nothing of the solution. */
typedef struct {
    Report *report; /* of the handout with everything blanked */
    const Imports *imports;
    VEC(Assigned) proofs;
    Points points;
} Exercise;

/* `program` has no static error. The exercise's report is to be checked before anything is graded. */
Exercise *exercise_new(const Program *program, const Directives *directives, const Imports *imports);

/* The names of the proofs that have holes in a handout of `program`, and are proved with `{ false }` in each. */
StringVec exercise_giveaways(const Program *program, const Imports *imports, Checker *checker);

typedef enum {
    RELEVANCE_NONE,
    RELEVANCE_LIBRARY, /* it is a copy of one of the exercise's imports */
    RELEVANCE_ANSWER,  /* it declares one of the proofs that are set, well or badly */
} Relevance;

Relevance exercise_relevance(const Exercise *exercise, const Source *source);

/* Whether a folder has the name of one that the exercise imports from. */
bool exercise_imports_from(const Exercise *exercise, const char *folder);

/* Only the first earns points. Where several apply, the last one counts. */
typedef enum {
    STANDING_PROVED,
    STANDING_REVIEW,     /* neither proved nor refuted */
    STANDING_INCOMPLETE, /* there are holes */
    STANDING_WRONG,      /* something is refuted */
    STANDING_INVALID,    /* there is a static error, or the file was refused */
    STANDING_CHANGED,    /* it is no longer the problem that was set */
    STANDING_MISSING,
} Standing;

enum { STANDING_COUNT = STANDING_MISSING + 1 };

const char *standing_name(Standing standing);

/* A diagnostic, written out. It calls the submission SUBMISSION_NAME, so that equal files can share a grade. */
typedef struct {
    const char *json;
    const char *text;
    const char *mistake; /* in words that other students' same mistake has too */
} Remark;

#define SUBMISSION_NAME "submission"

typedef VEC(Remark) Remarks;

/* These put the submission's path back in. */
json_t *remark_json(Remark remark, const char *path);
const char *remark_text(Remark remark, const char *path, Style style);

/* A path on one line, fit for a terminal. */
const char *path_text(const char *path, Style style);

typedef struct {
    Standing standing;
    size_t annotations; /* with the precondition and the postcondition; 0 if it was not checked */
    size_t held;
    Remarks remarks; /* the first is the one to put right first */
} ProofGrade;

typedef struct {
    VEC(ProofGrade) proofs; /* one for each of the exercise's */
    Remarks remarks;        /* those that belong to no proof */
    const char *page;       /* the feedback in HTML, if pages are wanted */
} Grade;

Points proof_score(const Assigned *proof, const ProofGrade *grade);
Points grade_score(const Exercise *exercise, const Grade *grade);
/* What it scores if all that needs review is right. */
Points grade_ceiling(const Exercise *exercise, const Grade *grade);
bool grade_needs_review(const Grade *grade);
/* Only what costs points counts, unless there are none to earn. */
Status grade_status(const Exercise *exercise, const Grade *grade);

typedef struct {
    const Exercise *exercise;
    const Checker *checker; /* the one that checked the exercise */
    unsigned budget;        /* seconds of processor time for one submission */
    Style style;
    bool wants_pages;
    bool is_independent; /* each proof is marked as if its callees met their specs */
    bool diagnoses;      /* feedback tells a wrong program from weak annotations, and shows no mend */
} Grading;

enum { DEFAULT_BUDGET = 60 };

/* The grading of one text, which equal submissions share. */
typedef struct {
    Text bytes;         /* until it is done */
    const Grade *grade; /* NULL until then */
} Job;

typedef VEC(Job *) Jobs;

/* Grades in this process, and remembers the solver's answers. The solver is stopped at the budget, but nothing else
 * is. */
typedef struct Assessor Assessor;

Assessor *assessor_new(const Grading *grading, unsigned solver_jobs);
/* One job always gets its grade. Of several, those that may have suffered from their company get none. */
void assess(Assessor *assessor, Jobs jobs);

/* The time for a group. Several jobs together get less than one alone, since it is only a first try. */
unsigned group_seconds(const Grading *grading, size_t jobs);

/* The same standing for every proof. `problem` is a phrase that follows "the submission". */
const Grade *grade_for_all(const Grading *grading, Standing standing, const char *problem);

/* What one student is told: all of it, each proof's score alone, one proof's, and what belongs to no proof. */
const char *feedback_text(const Exercise *exercise, const char *path, const Grade *grade, Style style);
const char *feedback_headings(const Exercise *exercise, const Grade *grade, Style style);
const char *feedback_on_proof(const Assigned *proof, const ProofGrade *grade, const char *path, Style style);
const char *feedback_in_general(const Grade *grade, const char *path, Style style);

/* `report` is NULL if the submission was not analysed. `objections` are shown as its errors. */
const char *feedback_page(const Exercise *exercise, const Grade *grade, const Report *report, Diagnostics objections);

/* A file name that stands for the path, with no folder in it. Different paths get different names. */
const char *feedback_name(const char *path);

#endif
