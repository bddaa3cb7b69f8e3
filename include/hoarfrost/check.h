/* The one entry point that every front end checks programs through. */
#ifndef HOARFROST_CHECK_H
#define HOARFROST_CHECK_H

#include "hoarfrost/obligation.h"
#include "hoarfrost/solve.h"
#include "hoarfrost/status.h"

typedef struct Finding Finding;

struct Finding {
    const Obligation *obligation;
    Finding *stronger; /* of the obligation's, if that is to be tried first */
    Problem problem;
    const char *key;      /* under which its answer is remembered; may be NULL */
    const Answer *answer; /* NULL while it is open */
    bool is_asked;
    bool is_lawful;  /* what it was asked under */
    bool is_counted; /* false for checks of vacuity, and for the attempt at a call that is not the one reported */
};

typedef VEC(Finding *) Findings;

/* What is known of one file, with its imports. */
typedef struct {
    const Source *source;   /* empty if the file could not be read */
    const Program *program; /* NULL if so */
    DeclarationVec checked;
    Findings findings;
    Table settled; /* checked declarations whose own obligations were proved in another report, and are not made */
    Table assumed; /* declarations whose verdict does not pass to what rests on them */

    /* report_conclude sets the rest. */
    Diagnostics diagnostics; /* imports first, then in source order; one for each mistake */
    size_t proved;
    size_t refuted;
    size_t unknown;
    Status status;    /* never STATUS_FAILED */
    bool has_failure; /* the solver crashed on something */
    Table verdicts;
} Report;

typedef VEC(Report *) Reports;

typedef struct {
    double seconds;
    const char *place;
    Kind kind;
    const char *subject;
} SlowObligation;

typedef struct {
    double rules;   /* seconds to make the obligations */
    double solving; /* on the clock */
    double solver;  /* summed over the workers */
    double explaining;
    size_t evident;  /* obligations that needed no solver */
    size_t repeated; /* or were answered before */
    size_t asked;
    VEC(SlowObligation) slowest; /* the slowest first */
} Statistics;

typedef struct Checker Checker;

/* Zero it, and set `options`. It remembers answers from one run to the next, within a fixed amount of memory. */
struct Checker {
    SolveOptions options;
    bool is_strict;     /* warnings are errors */
    bool skips_vacuity; /* so there are no warnings */
    /* If set, it is called many times a second while the solver works, and stops the run by giving false. */
    bool (*keep_going)(Checker *checker, size_t answered, size_t asked);
    const Obligation *in_hand; /* during that call: the one that has been worked on for longest */
    int wake_fd;               /* as in Batch */
    Statistics statistics;
    /* If set, a run takes over the last one's findings for the declarations that they share. Empty the table along with
     * term_forget_all. */
    Table *recent_findings;
    Table answers;
    size_t answer_bytes;
};

/* Reads, parses and analyses a file; "-" is standard input. Nothing is checked yet.
 * To keep memory flat over many files, call term_forget_all between one run and the loading for the next. */
Report *report_load(const char *path, const Imports *imports);
Report *report_from_source(const Source *source, const Imports *imports);
Report *report_from_program(const Program *program);

/* Before the run: keeps only these declarations, and what they rest on. */
void report_select(Report *report, DeclarationVec targets);

/* Answers all obligations of the reports, and concludes them. False if it was stopped. */
bool checker_run(Checker *checker, Reports reports);

/* Answers obligations that belong to no report, and that rest only on what is proved. False if it was stopped. */
bool checker_answer(Checker *checker, Findings findings);

/* Remembers the answers that the report has. */
void checker_learn(Checker *checker, const Report *report);

/* Forgets every answer that these reports do not use. */
void checker_keep_only(Checker *checker, Reports reports);

/* Works out the diagnostics from the answers so far. What is still open is unknown, and has no diagnostic. */
void report_conclude(Report *report, bool is_strict);

/* Proved only if all that it rests on is. Refuted if any of that is; VERDICT_NONE if any has a static error. */
Verdict report_verdict(const Report *report, const Declaration *declaration);

/* The calls that go without their inferred frames, since they are proved so and not with them. */
Table report_unframed_calls(const Report *report);

Verdict finding_verdict(const Finding *finding);
Status report_exit_status(const Report *report);

/* The one that a run over both exits with. */
Status status_worse(Status left, Status right);

#endif
