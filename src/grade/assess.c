/* Grading one submission. */
#include "grade/compare.h"
#include "grade/remarks.h"
#include "hoarfrost/child.h"
#include "hoarfrost/syntax.h"

/* No one obligation may take more than a share of the budget, so that the student's other proofs get their turn. */
enum { MOST_REMARKS = 10, MOST_OBJECTIONS = 3, SHARES_OF_BUDGET = 4 };

struct Assessor {
    Checker checker; /* first, so that a Checker is an Assessor */
    const Grading *grading;
    Resolution set;
    double deadline; /* in family_seconds */
};

typedef struct {
    Comparison comparison;
    const Grading *grading;
    Job *job;
    Objections *objections;  /* to each proof */
    Diagnostics diagnostics; /* the report's, and those of the comparison that belong to no proof */
    Table owners;            /* Diagnostic → Declaration */
    Table told;              /* Diagnostics that belong to some proof */
    bool is_cut_short;
} Assessment;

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

unsigned group_seconds(const Grading *grading, size_t jobs)
{
    return jobs > 1 ? share_of_budget(grading) : grading->budget;
}

Assessor *assessor_new(const Grading *grading, unsigned solver_jobs)
{
    Assessor *assessor = NEW(Assessor);
    *assessor = (Assessor){*grading->checker, grading, resolution_of(grading->exercise->report->program), 0};
    assessor->checker.keep_going = is_in_time;
    SolveOptions *options = &assessor->checker.options;
    unsigned share = share_of_budget(grading);
    options->timeout = options->timeout < share ? options->timeout : share;
    options->jobs = solver_jobs;
    return assessor;
}

/* The last declaration that begins at or before it, since a syntax error may be found only past the end of one. */
static const Declaration *owner_of(const Program *program, const Diagnostic *diagnostic)
{
    for (size_t i = program->declarations.count; i-- > 0;) {
        Span span = program->declarations.items[i]->syntax->span;
        if (span.source == diagnostic->span.source && span.start <= diagnostic->span.start)
            return program->declarations.items[i];
    }
    return NULL;
}

static void add_remark(Assessment *assessment, Remarks *remarks, const Diagnostic *diagnostic)
{
    const Declaration *owner = table_get(&assessment->owners, diagnostic);
    table_put(&assessment->told, diagnostic, diagnostic);
    if (remarks->count < MOST_REMARKS)
        VEC_PUSH(remarks,
                 remark_new(diagnostic, owner && *owner->name ? owner->name : NULL, assessment->grading->style));
}

static Standing standing_of(const Diagnostic *diagnostic)
{
    if (diagnostic->kind == KIND_ERROR)
        return STANDING_INVALID;
    if (diagnostic->kind == KIND_HOLE)
        return STANDING_INCOMPLETE;
    return diagnostic->verdict == VERDICT_REFUTED ? STANDING_WRONG : STANDING_REVIEW;
}

/* Those of the proof itself, then those of what it rests on or should. */
static Diagnostics diagnostics_of(const Assessment *assessment, const Assigned *proof, const Declaration *submitted)
{
    Table foundations = {0};
    for (size_t i = 0; i < proof->foundations.count; i++) {
        const Declaration *counterpart = comparison_counterpart(&assessment->comparison, proof->foundations.items[i]);
        if (counterpart)
            declaration_mark_foundations(counterpart, &foundations);
    }
    Diagnostics own = {0};
    Diagnostics inherited = {0};
    for (size_t i = 0; i < assessment->diagnostics.count; i++) {
        Diagnostic *diagnostic = assessment->diagnostics.items[i];
        const Declaration *owner = table_get(&assessment->owners, diagnostic);
        if (owner && table_get(&foundations, owner))
            VEC_PUSH(owner == submitted ? &own : &inherited, diagnostic);
    }
    for (size_t i = 0; i < inherited.count; i++)
        VEC_PUSH(&own, inherited.items[i]);
    return own;
}

static Standing standing_by_verdict(Verdict verdict, Diagnostics diagnostics)
{
    switch (verdict) {
    case VERDICT_PROVED:
        return STANDING_PROVED;
    case VERDICT_REFUTED:
        return STANDING_WRONG;
    case VERDICT_NONE:
        return STANDING_INVALID;
    case VERDICT_UNKNOWN:
        break;
    }
    for (size_t i = 0; i < diagnostics.count; i++)
        if (diagnostics.items[i]->kind == KIND_HOLE)
            return STANDING_INCOMPLETE;
    return STANDING_REVIEW;
}

/* An annotation holds if it is stable and follows from what comes before. After a hole, it follows from nothing. */
static void count_annotations(const Report *report, const Proof *proof, ProofGrade *grade)
{
    Table failed = {0};
    Table reached = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        const Obligation *obligation = finding->obligation;
        if (obligation->owner != proof->declaration || !finding->is_counted)
            continue;
        const char *place = report->source->text + obligation->span.start;
        if (finding_verdict(finding) != VERDICT_PROVED)
            table_put(&failed, place, finding);
        if (obligation->kind != KIND_STABILITY)
            table_put(&reached, place, finding);
    }
    grade->annotations = proof->annotations.count;
    for (size_t i = 0; i < proof->annotations.count; i++) {
        const Node *annotation = proof->annotations.items[i];
        const char *place = report->source->text + annotation->span.start;
        bool is_reached = annotation == proof->pre || proof->holes.count == 0 || table_get(&reached, place);
        grade->held += annotation->phrase && is_reached && !table_get(&failed, place);
    }
}

static Diagnostic *unexplained(const Assessment *assessment, Standing standing, const Declaration *submitted)
{
    Span span = submitted->syntax->name.span;
    if (standing != STANDING_REVIEW || !assessment->is_cut_short)
        return error_at(span, "`%s` could not be checked, because of errors in the file", submitted->name);
    Diagnostic *diagnostic = error_at(span, "the budget of %u s ran out before `%s` was decided",
                                      assessment->grading->budget, submitted->name);
    diagnostic->verdict = VERDICT_UNKNOWN;
    return diagnostic;
}

static ProofGrade grade_proof(Assessment *assessment, const Assigned *proof, Objections objections)
{
    const Report *report = assessment->comparison.report;
    const Declaration *submitted = comparison_counterpart(&assessment->comparison, proof->declaration);
    Diagnostics diagnostics = submitted ? diagnostics_of(assessment, proof, submitted) : (Diagnostics){0};
    ProofGrade grade = {.standing = STANDING_PROVED};
    for (size_t i = 0; i < objections.count; i++) {
        const Objection *objection = objections.items[i];
        grade.standing = objection->standing > grade.standing ? objection->standing : grade.standing;
        if (objection->diagnostic && grade.remarks.count < MOST_OBJECTIONS)
            add_remark(assessment, &grade.remarks, objection->diagnostic);
    }
    if (submitted && objections.count == 0) {
        grade.standing = standing_by_verdict(report_verdict(report, submitted), diagnostics);
        count_annotations(report, submitted->proof, &grade);
    }
    for (size_t i = 0; i < diagnostics.count; i++)
        if (standing_of(diagnostics.items[i]) == grade.standing)
            add_remark(assessment, &grade.remarks, diagnostics.items[i]);
    if (submitted && grade.standing != STANDING_PROVED && grade.remarks.count == 0)
        add_remark(assessment, &grade.remarks, unexplained(assessment, grade.standing, submitted));
    for (size_t i = 0; i < diagnostics.count; i++)
        if (standing_of(diagnostics.items[i]) != grade.standing)
            add_remark(assessment, &grade.remarks, diagnostics.items[i]);
    return grade;
}

/* The proofs that can still earn points. */
static DeclarationVec open_proofs(const Assessment *assessment)
{
    DeclarationVec proofs = {0};
    const Exercise *exercise = assessment->comparison.exercise;
    for (size_t i = 0; i < exercise->proofs.count; i++)
        if (assessment->objections[i].count == 0)
            VEC_PUSH(&proofs, comparison_counterpart(&assessment->comparison, exercise->proofs.items[i].declaration));
    return proofs;
}

/* Takes in the student's own claims, even those that no proof uses. False if that adds nothing. */
static bool select_own_claims(const Assessment *assessment)
{
    Report *report = assessment->comparison.report;
    DeclarationVec targets = open_proofs(assessment);
    DeclarationVec own = targets.count > 0 ? own_declarations(report->program) : targets;
    for (size_t i = 0; i < own.count; i++)
        if (decl_is_auxiliary(own.items[i]->syntax))
            VEC_PUSH(&targets, own.items[i]);
    size_t earlier = report->checked.count;
    report->checked = report->program->declarations;
    report_select(report, targets);
    return report->checked.count > earlier;
}

static Assessment *prepare(const Assessor *assessor, Job *job, const Source *source)
{
    const Exercise *exercise = assessor->grading->exercise;
    Assessment *assessment = NEW(Assessment);
    *assessment = (Assessment){.comparison = comparison_new(exercise, &assessor->set, source),
                               .grading = assessor->grading,
                               .job = job,
                               .objections = NEW_ARRAY(Objections, exercise->proofs.count)};
    Comparison *comparison = &assessment->comparison;
    for (size_t i = 0; i < exercise->proofs.count; i++)
        assessment->objections[i] = comparison_objections(comparison, &exercise->proofs.items[i]);
    report_select(comparison->report, open_proofs(assessment));
    comparison->report->settled = comparison_settled(comparison);
    return assessment;
}

static void gather_diagnostics(Assessment *assessment)
{
    const Comparison *comparison = &assessment->comparison;
    const Report *report = comparison->report;
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        Diagnostic *diagnostic = report->diagnostics.items[i];
        const Declaration *owner = owner_of(report->program, diagnostic);
        if (owner)
            table_put(&assessment->owners, diagnostic, owner);
        VEC_PUSH(&assessment->diagnostics, diagnostic);
    }
    for (size_t i = 0; i < comparison->foreign_imports.count; i++)
        VEC_PUSH(&assessment->diagnostics, comparison->foreign_imports.items[i]);
}

/* Each once, though many proofs may share it. */
static Diagnostics all_objections(const Assessment *assessment)
{
    Diagnostics all = {0};
    Table seen = {0};
    for (size_t i = 0; i < assessment->grading->exercise->proofs.count; i++) {
        for (size_t j = 0; j < assessment->objections[i].count && j < MOST_OBJECTIONS; j++) {
            Diagnostic *diagnostic = assessment->objections[i].items[j]->diagnostic;
            const char *text = diagnostic ? diagnostic_text(diagnostic, (Style){0}) : NULL;
            if (!text || table_get_string(&seen, text))
                continue;
            table_put_string(&seen, text, text);
            VEC_PUSH(&all, diagnostic);
        }
    }
    return all;
}

static const Grade *conclude(Assessment *assessment)
{
    const Exercise *exercise = assessment->grading->exercise;
    Report *report = assessment->comparison.report;
    if (assessment->is_cut_short)
        report_conclude(report, false);
    gather_diagnostics(assessment);
    Grade *grade = NEW(Grade);
    for (size_t i = 0; i < exercise->proofs.count; i++)
        VEC_PUSH(&grade->proofs, grade_proof(assessment, &exercise->proofs.items[i], assessment->objections[i]));
    for (size_t i = 0; i < assessment->diagnostics.count; i++)
        if (!table_get(&assessment->told, assessment->diagnostics.items[i]))
            add_remark(assessment, &grade->remarks, assessment->diagnostics.items[i]);
    if (assessment->grading->wants_pages)
        grade->page = feedback_page(exercise, grade, report, all_objections(assessment));
    return grade;
}

typedef VEC(Assessment *) Assessments;

/* What earns points goes first, so that no other claim uses up its budget. False if the budget ran out. */
static bool check_in_turn(Checker *checker, Assessments assessments)
{
    Reports reports = {0};
    for (size_t i = 0; i < assessments.count; i++)
        VEC_PUSH(&reports, assessments.items[i]->comparison.report);
    Table findings = {0};
    checker->recent_findings = &findings;
    bool is_finished = checker_run(checker, reports);
    Reports widened = {0};
    for (size_t i = 0; i < assessments.count && is_finished; i++)
        if (select_own_claims(assessments.items[i]))
            VEC_PUSH(&widened, reports.items[i]);
    is_finished = is_finished && checker_run(checker, widened);
    checker->recent_findings = NULL;
    return is_finished;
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
    assessor->deadline = family_seconds() + group_seconds(assessor->grading, jobs.count);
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
        Assessment *assessment = prepare(assessor, job, source);
        VEC_PUSH(&assessments, assessment);
    }
    bool is_cut_short = !check_in_turn(&assessor->checker, assessments);
    for (size_t i = 0; i < assessments.count; i++) {
        assessments.items[i]->is_cut_short = is_cut_short;
        /* The solver's processes inherit the memory of the whole group. */
        if (jobs.count == 1 || (!is_cut_short && !assessments.items[i]->comparison.report->has_failure))
            assessments.items[i]->job->grade = conclude(assessments.items[i]);
    }
}
