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

Points grade_score(const Exercise *exercise, const Grade *grade);
bool grade_needs_review(const Grade *grade);

typedef struct {
    const char *path;
    const char *problem; /* why there is nothing to read, as a phrase that follows the path; else NULL */
} Submission;

typedef VEC(Submission) Submissions;

/* The files that the paths name or hold, in order. No symbolic link is followed. */
Submissions submissions_find(const Exercise *exercise, StringVec paths);

typedef struct Grading Grading;

struct Grading {
    const Exercise *exercise;
    const Checker *checker; /* the one that checked the exercise */
    unsigned budget;        /* seconds for one submission */
    Style style;
    bool wants_pages;
    /* It is called in the order of the submissions, and stops the grading by giving false. */
    bool (*graded)(Grading *grading, const char *path, const Grade *grade);
};

/* Grades in worker processes, none of which outlives the call. False, with errno set, if one cannot be started. */
bool grading_run(Grading *grading, Submissions submissions);

typedef struct {
    const char *description;
    size_t submissions;
} Mistake;

typedef VEC(Mistake) Mistakes;

/* A grade sheet, written a submission at a time. Zero it, and set the first three fields. */
typedef struct {
    FILE *stream;
    Style style;
    const Exercise *exercise;
    size_t written;
    size_t perfect;
    size_t for_review;
    Points points;
    Mistakes mistakes;
    Table mistake_places;
    const char *best_path; /* of the first submission with the highest score */
    const Grade *best;
} Sheet;

typedef struct {
    const char *name;
    void (*begin)(Sheet *sheet);                                     /* may be NULL */
    void (*row)(Sheet *sheet, const char *path, const Grade *grade); /* may be NULL */
    void (*end)(Sheet *sheet);                                       /* may be NULL */
} SheetFormat;

extern const SheetFormat sheet_text;
extern const SheetFormat sheet_json;
extern const SheetFormat sheet_csv;
extern const SheetFormat sheet_gradescope;

/* Writes a row, and counts it towards the summary. */
void sheet_add(Sheet *sheet, const SheetFormat *format, const char *path, const Grade *grade);

/* What one student is told. */
const char *feedback_text(const Exercise *exercise, const char *path, const Grade *grade, Style style);

/* A file name that stands for the path, with no folder in it. Different paths get different names. */
const char *feedback_name(const char *path);

#endif
