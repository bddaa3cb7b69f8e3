/* What the parts of the grader share. */
#ifndef HOARFROST_GRADE_STAGES_H
#define HOARFROST_GRADE_STAGES_H

#include "grade/statement.h"
#include "hoarfrost/child.h"
#include "hoarfrost/grade.h"

#include <sys/types.h>

/* A submission, analysed, beside the exercise. */
typedef struct {
    const Exercise *exercise;
    const Resolution *set; /* the exercise's names */
    Report *report;
    Resolution submitted;
    Diagnostics foreign_imports; /* those that the exercise lacks, which are not read */
    Diagnostic *broken_import;   /* the first syntax error in one */
    Table objections;            /* what was found of each Declaration, of either program */
} Comparison;

/* Why a proof cannot earn its points, whatever the solver says. */
typedef struct {
    Standing standing;      /* STANDING_PROVED if there is no objection */
    Diagnostic *diagnostic; /* NULL if a static error says it */
} Objection;

typedef VEC(const Objection *) Objections;

/* compare.c: reads no file but the exercise's own imports. */
Comparison comparison_new(const Exercise *exercise, const Resolution *set, const Source *source);
/* The submission's declaration of the same name, or NULL. */
const Declaration *comparison_counterpart(const Comparison *comparison, const Declaration *set);
Objections comparison_objections(Comparison *comparison, const Assigned *proof);
/* The submission's declarations that have the very obligations that were proved in the exercise. */
Table comparison_settled(Comparison *comparison);

/* difference.c: an error that shows where and how two unequal statements differ. */
Diagnostic *difference_between(const Decl *set, const Decl *submitted);

/* The grading of one text, which equal submissions share. */
typedef struct {
    Text bytes;         /* until it is done */
    const Grade *grade; /* NULL until then */
} Job;

typedef VEC(Job *) Jobs;

/* The time for a group. Several jobs together get less than one alone, since it is only a first try. */
unsigned group_seconds(const Grading *grading, size_t jobs);

/* assess.c: grades in this process. The solver is stopped at the budget, but nothing else is. */
typedef struct {
    Checker checker; /* first, so that a Checker is an Assessor */
    const Grading *grading;
    Resolution set;
    double deadline;
} Assessor;

Assessor *assessor_new(const Grading *grading, unsigned solver_jobs);
/* One job always gets its grade. Of several, those that may have suffered from their company get none. */
void assess(Assessor *assessor, Jobs jobs);

/* remarks.c */
Diagnostic *error_at(Span span, const char *format, ...) PRINTF_LIKE(2, 3);
/* The place of what is said of the submission as a whole. */
Span whole_submission(void);
/* `owner` names the declaration that it is about, and may be NULL. */
Remark remark_new(const Diagnostic *diagnostic, const char *owner, Style style);
json_t *remark_json(Remark remark, const char *path);
const char *remark_text(Remark remark, const char *path, Style style);

/* grade.c */
/* The same standing for every proof. `problem` is a phrase that follows "the submission". */
const Grade *grade_for_all(const Grading *grading, Standing standing, const char *problem);
Points proof_score(const Assigned *proof, const ProofGrade *grade);
/* One line of JSON, without its newline. */
const char *grade_to_line(const Grade *grade);
/* It lacks some or all of its proofs if the line is damaged. */
const Grade *grade_from_line(const char *line);

/* submissions.c: gives what is wrong as a phrase, or NULL. It reads little more than the largest file allowed. */
const char *submission_read(const char *path, Text *bytes);

/* feedback.c */
const char *proof_feedback(const Assigned *proof, const ProofGrade *grade, const char *path, Style style);
const char *general_feedback(const Grade *grade, const char *path, Style style);
/* `report` is NULL if the submission was not analysed. `objections` are shown as its errors. */
const char *feedback_page(const Exercise *exercise, const Grade *grade, const Report *report, Diagnostics objections);
/* A path on one line, fit for a terminal. */
const char *path_text(const char *path, Style style);

/* sheet.c: the commonest first. */
Mistakes sheet_commonest_mistakes(const Sheet *sheet);

/* grader.c: a worker process. */
typedef struct {
    Child child;
    Jobs jobs; /* in hand */
    double deadline;
} Grader;

/* Hands jobs to a grader that has none, starting it if need be. False if it cannot be started. */
bool grader_send(Grader *grader, const Grading *grading, unsigned solver_jobs, Jobs jobs);
/* Gives the jobs back once it is done with them, has died or has overrun, and until then none. A job that was alone
 * then has its grade. `has_input` is from poll. The size of the grades is added to `*bytes`. */
Jobs grader_receive(Grader *grader, const Grading *grading, bool has_input, size_t *bytes);
void grader_stop(Grader *grader);

#endif
