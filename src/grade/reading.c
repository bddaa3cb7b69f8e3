#include "grade/reading.h"

#include "grade/remarks.h"

enum { MOST_REMARKS = 10 };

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

static void add_remark(Reading *reading, Remarks *remarks, const Diagnostic *diagnostic)
{
    const Declaration *owner = table_get(&reading->owners, diagnostic);
    table_put(&reading->told, diagnostic, diagnostic);
    if (remarks->count < MOST_REMARKS)
        VEC_PUSH(remarks, remark_new(diagnostic, owner && *owner->name ? owner->name : NULL, reading->grading->style));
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
static Diagnostics diagnostics_of(const Reading *reading, const Assigned *proof, const Declaration *submitted)
{
    Table foundations = comparison_foundations(&reading->comparison, proof);
    Diagnostics own = {0};
    Diagnostics inherited = {0};
    for (size_t i = 0; i < reading->diagnostics.count; i++) {
        Diagnostic *diagnostic = reading->diagnostics.items[i];
        const Declaration *owner = table_get(&reading->owners, diagnostic);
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

static Diagnostic *unexplained(const Reading *reading, Standing standing, const Declaration *submitted)
{
    Span span = submitted->syntax->name.span;
    Diagnostics foreign = reading->comparison.submitted.foreign_imports;
    if (standing == STANDING_INVALID && foreign.count > 0)
        return foreign.items[0];
    if (standing != STANDING_REVIEW || !reading->is_cut_short)
        return error_at(span, "`%s` could not be checked, because of errors in the file", submitted->name);
    Diagnostic *diagnostic =
        error_at(span, "the budget of %u s ran out before `%s` was decided", reading->grading->budget, submitted->name);
    diagnostic->verdict = VERDICT_UNKNOWN;
    return diagnostic;
}

ProofGrade reading_grade(Reading *reading, size_t place)
{
    const Assigned *proof = &reading->grading->exercise->proofs.items[place];
    Objections objections = reading->objections[place];
    const Report *report = reading->comparison.report;
    const Declaration *submitted = comparison_counterpart(&reading->comparison, proof->declaration);
    Diagnostics diagnostics = submitted ? diagnostics_of(reading, proof, submitted) : (Diagnostics){0};
    ProofGrade grade = {.standing = STANDING_PROVED};
    for (size_t i = 0; i < objections.count; i++) {
        const Objection *objection = objections.items[i];
        grade.standing = objection->standing > grade.standing ? objection->standing : grade.standing;
        if (objection->diagnostic && grade.remarks.count < MOST_OBJECTIONS)
            add_remark(reading, &grade.remarks, objection->diagnostic);
    }
    if (submitted && objections.count == 0) {
        grade.standing = standing_by_verdict(report_verdict(report, submitted), diagnostics);
        count_annotations(report, submitted->proof, &grade);
    }
    for (size_t i = 0; i < diagnostics.count; i++)
        if (standing_of(diagnostics.items[i]) == grade.standing)
            add_remark(reading, &grade.remarks, diagnostics.items[i]);
    if (submitted && grade.standing != STANDING_PROVED && grade.remarks.count == 0)
        add_remark(reading, &grade.remarks, unexplained(reading, grade.standing, submitted));
    for (size_t i = 0; i < diagnostics.count; i++)
        if (standing_of(diagnostics.items[i]) != grade.standing)
            add_remark(reading, &grade.remarks, diagnostics.items[i]);
    return grade;
}

/* The proofs that can still earn points. */
static DeclarationVec open_proofs(const Reading *reading)
{
    DeclarationVec proofs = {0};
    const Exercise *exercise = reading->comparison.exercise;
    for (size_t i = 0; i < exercise->proofs.count; i++)
        if (reading->objections[i].count == 0)
            VEC_PUSH(&proofs, comparison_counterpart(&reading->comparison, exercise->proofs.items[i].declaration));
    return proofs;
}

bool reading_widen(const Reading *reading)
{
    Report *report = reading->comparison.report;
    DeclarationVec targets = open_proofs(reading);
    DeclarationVec own = targets.count > 0 ? own_declarations(report->program) : targets;
    for (size_t i = 0; i < own.count; i++)
        if (decl_is_auxiliary(own.items[i]->syntax))
            VEC_PUSH(&targets, own.items[i]);
    size_t earlier = report->checked.count;
    report->checked = report->program->declarations;
    report_select(report, targets);
    return report->checked.count > earlier;
}

Reading *reading_new(const Grading *grading, const Source *source, DeclarationVec stand_ins)
{
    const Exercise *exercise = grading->exercise;
    Reading *reading = NEW(Reading);
    *reading = (Reading){grading, comparison_new(exercise, source, stand_ins),
                         .objections = NEW_ARRAY(Objections, exercise->proofs.count)};
    Comparison *comparison = &reading->comparison;
    for (size_t i = 0; grading->is_independent && i < exercise->proofs.count; i++) {
        const Declaration *proof = comparison_counterpart(comparison, exercise->proofs.items[i].declaration);
        if (proof && exercise->proofs.items[i].is_known_by_spec)
            table_put(&comparison->report->assumed, proof, proof);
    }
    for (size_t i = 0; i < exercise->proofs.count; i++)
        reading->objections[i] = comparison_objections(comparison, &exercise->proofs.items[i]);
    report_select(comparison->report, open_proofs(reading));
    comparison->report->settled = comparison_settled(comparison);
    return reading;
}

void reading_conclude(Reading *reading)
{
    const Comparison *comparison = &reading->comparison;
    const Report *report = comparison->report;
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        Diagnostic *diagnostic = report->diagnostics.items[i];
        const Declaration *owner = owner_of(report->program, diagnostic);
        if (owner)
            table_put(&reading->owners, diagnostic, owner);
        bool is_in_stand_in = diagnostic->span.source == comparison->exercise->report->source;
        if (!is_in_stand_in)
            VEC_PUSH(&reading->diagnostics, diagnostic);
    }
    for (size_t i = 0; i < comparison->submitted.foreign_imports.count; i++)
        VEC_PUSH(&reading->diagnostics, comparison->submitted.foreign_imports.items[i]);
}

Remarks reading_other_remarks(Reading *reading)
{
    Remarks remarks = {0};
    for (size_t i = 0; i < reading->diagnostics.count; i++)
        if (!table_get(&reading->told, reading->diagnostics.items[i]))
            add_remark(reading, &remarks, reading->diagnostics.items[i]);
    return remarks;
}
