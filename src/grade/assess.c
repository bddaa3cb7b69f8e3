/* Grading submissions within a budget. */
#include "grade/reading.h"
#include "grade/remarks.h"
#include "hoarfrost/child.h"
#include "hoarfrost/diagnose.h"
#include "hoarfrost/syntax.h"

/* No one obligation may take more than a share of the budget, so that the student's other proofs get their turn. */
enum { SHARES_OF_BUDGET = 4 };

struct Assessor {
    Checker checker; /* first, so that a Checker is an Assessor */
    const Grading *grading;
    double deadline; /* in family_seconds */
};

/* Only the last reading is checked. The others have each refused a proof that later ones have a stand-in for. */
typedef struct {
    Job *job;
    VEC(Reading *) readings;
    DeclarationVec stand_ins; /* of the last */
    Reading **judges;         /* the one that grades each proof, or NULL for the last */
} Assessment;

typedef VEC(Assessment) Assessments;

static bool is_in_time(Checker *checker, size_t answered, size_t asked)
{
    (void)answered;
    (void)asked;
    return family_seconds() < ((const Assessor *)checker)->deadline;
}

static unsigned share_of_budget(const Grading *grading)
{
    return (grading->budget + SHARES_OF_BUDGET - 1) / SHARES_OF_BUDGET;
}

static unsigned checking_seconds(const Grading *grading, size_t jobs)
{
    return jobs > 1 ? share_of_budget(grading) : grading->budget;
}

/* Diagnoses have time of their own, so that they change no mark. A search for a run does not look at the clock. */
unsigned group_seconds(const Grading *grading, size_t jobs)
{
    enum { SECONDS_TO_STOP = 30 };
    return checking_seconds(grading, jobs) +
           (grading->diagnoses ? (unsigned)jobs * (grading->budget + SECONDS_TO_STOP) : 0);
}

Assessor *assessor_new(const Grading *grading, unsigned solver_jobs)
{
    Assessor *assessor = NEW(Assessor);
    *assessor = (Assessor){*grading->checker, grading, 0};
    assessor->checker.keep_going = is_in_time;
    SolveOptions *options = &assessor->checker.options;
    unsigned share = share_of_budget(grading);
    options->timeout = options->timeout < share ? options->timeout : share;
    options->jobs = solver_jobs;
    return assessor;
}

static Reading *last_reading(const Assessment *assessment)
{
    return assessment->readings.items[assessment->readings.count - 1];
}

static bool is_called(const Exercise *exercise, const Declaration *callee)
{
    for (size_t i = 0; i < exercise->proofs.count; i++)
        for (size_t j = 0; j + 1 < exercise->proofs.items[i].foundations.count; j++)
            if (exercise->proofs.items[i].foundations.items[j] == callee)
                return true;
    return false;
}

/* To be marked on its own, a caller of what is missing, invalid or changed is read beside the exercise's callee. */
static Assessment prepare(const Grading *grading, Job *job, const Source *source)
{
    const Exercise *exercise = grading->exercise;
    Assessment assessment = {.job = job, .judges = NEW_ARRAY(Reading *, exercise->proofs.count)};
    DeclarationVec stand_ins = {0};
    VEC_PUSH(&assessment.readings, reading_new(grading, source, stand_ins));
    for (size_t i = 0; grading->is_independent && i < exercise->proofs.count; i++) {
        const Assigned *proof = &exercise->proofs.items[i];
        Reading *reading = last_reading(&assessment);
        if (!proof->is_known_by_spec || comparison_is_faithful(&reading->comparison, proof->declaration) ||
            !is_called(exercise, proof->declaration))
            continue;
        assessment.judges[i] = reading;
        VEC_PUSH(&stand_ins, proof->declaration);
        VEC_PUSH(&assessment.readings, reading_new(grading, source, stand_ins));
    }
    assessment.stand_ins = stand_ins;
    return assessment;
}

static void add_once(Diagnostics *all, Table *seen, Diagnostic *diagnostic)
{
    const char *text = diagnostic ? diagnostic_text(diagnostic, (Style){0}) : NULL;
    if (!text || table_get_string(seen, text))
        return;
    table_put_string(seen, text, text);
    VEC_PUSH(all, diagnostic);
}

/* The page shows the first reading, which is the file as the student wrote it, with what the others found. */
static const char *page_of(const Assessment *assessment, const Grade *grade)
{
    const Reading *first = assessment->readings.items[0];
    const Reading *last = last_reading(assessment);
    Diagnostics added = {0};
    Table seen = {0};
    for (size_t i = 0; i < grade->proofs.count; i++) {
        Objections objections = assessment->judges[i]->objections[i];
        for (size_t j = 0; j < objections.count && j < MOST_OBJECTIONS; j++)
            add_once(&added, &seen, objections.items[j]->diagnostic);
    }
    for (size_t i = 0; last != first && i < last->diagnostics.count; i++)
        if (last->diagnostics.items[i]->kind != KIND_ERROR)
            add_once(&added, &seen, last->diagnostics.items[i]);
    return feedback_page(first->grading->exercise, grade, first->comparison.report, added);
}

static const Grade *conclude(const Assessment *assessment, bool is_cut_short)
{
    Reading *last = last_reading(assessment);
    last->is_cut_short = is_cut_short;
    for (size_t i = 0; i < assessment->readings.count; i++) {
        Reading *reading = assessment->readings.items[i];
        if (reading != last)
            report_select(reading->comparison.report, (DeclarationVec){0});
        if (reading != last || is_cut_short)
            report_conclude(reading->comparison.report, false);
        reading_conclude(reading);
    }
    Grade *grade = NEW(Grade);
    for (size_t i = 0; i < last->grading->exercise->proofs.count; i++) {
        assessment->judges[i] = assessment->judges[i] ? assessment->judges[i] : last;
        VEC_PUSH(&grade->proofs, reading_grade(assessment->judges[i], i));
    }
    grade->remarks = reading_other_remarks(last);
    if (last->grading->wants_pages)
        grade->page = page_of(assessment, grade);
    return grade;
}

/* What earns points goes first, so that no other claim uses up its budget. False if the budget ran out. */
static bool check_in_turn(Checker *checker, Assessments assessments, bool is_group)
{
    Reports reports = {0};
    for (size_t i = 0; i < assessments.count; i++)
        VEC_PUSH(&reports, last_reading(&assessments.items[i])->comparison.report);
    /* A group that runs out is graded again anyway, so it saves starting a second solver. */
    for (size_t i = 0; is_group && i < assessments.count; i++)
        reading_widen(last_reading(&assessments.items[i]));
    if (is_group)
        return checker_run(checker, reports);
    Table findings = {0};
    checker->recent_findings = &findings;
    bool is_finished = checker_run(checker, reports);
    Reports widened = {0};
    for (size_t i = 0; i < assessments.count && is_finished; i++)
        if (reading_widen(last_reading(&assessments.items[i])))
            VEC_PUSH(&widened, reports.items[i]);
    is_finished = is_finished && checker_run(checker, widened);
    checker->recent_findings = NULL;
    return is_finished;
}

/* A mended text is read as the submission was, with no import that the exercise lacks. */
typedef struct {
    Reader reader; /* first, so that a Reader is a Rereader */
    const Exercise *exercise;
    DeclarationVec stand_ins;
} Rereader;

static const Program *reread(const Reader *reader, const Source *source)
{
    const Rereader *rereader = (const Rereader *)reader;
    return submitted_load(rereader->exercise, source, rereader->stand_ins).program;
}

static void diagnose(Assessor *assessor, const Assessment *assessment)
{
    assessor->deadline = family_seconds() + assessor->grading->budget;
    Rereader rereader = {{.read = reread}, assessor->grading->exercise, assessment->stand_ins};
    report_diagnose(&assessor->checker, last_reading(assessment)->comparison.report, &rereader.reader,
                    (DiagnoseOptions){.hides_mends = true, .skips_imports = true});
}

const Grade *grade_for_all(const Grading *grading, Standing standing, const char *problem)
{
    Diagnostic *diagnostic = error_at(whole_submission(), "the submission %s", problem);
    diagnostic->verdict = standing == STANDING_REVIEW ? VERDICT_UNKNOWN : VERDICT_NONE;
    ProofGrade proof = {.standing = standing};
    VEC_PUSH(&proof.remarks, remark_new(diagnostic, NULL, grading->style));
    Grade *grade = NEW(Grade);
    for (size_t i = 0; i < grading->exercise->proofs.count; i++)
        VEC_PUSH(&grade->proofs, proof);
    if (grading->wants_pages)
        grade->page = feedback_page(grading->exercise, grade, NULL, (Diagnostics){&diagnostic, 1, 0});
    return grade;
}

void assess(Assessor *assessor, Jobs jobs)
{
    assessor->deadline = family_seconds() + checking_seconds(assessor->grading, jobs.count);
    term_forget_all();
    Assessments assessments = {0};
    for (size_t i = 0; i < jobs.count; i++) {
        Job *job = jobs.items[i];
        const char *problem = NULL;
        const Source *source = source_decode(SUBMISSION_NAME, text_string(&job->bytes), job->bytes.length, &problem);
        if (!source) {
            job->grade = grade_for_all(assessor->grading, STANDING_INVALID, problem);
            continue;
        }
        VEC_PUSH(&assessments, prepare(assessor->grading, job, source));
    }
    bool is_cut_short = !check_in_turn(&assessor->checker, assessments, jobs.count > 1);
    for (size_t i = 0; i < assessments.count; i++) {
        const Assessment *assessment = &assessments.items[i];
        if (assessor->grading->diagnoses && !is_cut_short)
            diagnose(assessor, assessment);
        /* The solver's processes inherit the memory of the whole group. */
        if (jobs.count == 1 || (!is_cut_short && !last_reading(assessment)->comparison.report->has_failure))
            assessment->job->grade = conclude(assessment, is_cut_short);
    }
}
