/* From answers to diagnostics, one for each mistake, and to verdicts on declarations. */
#include "check/stages.h"

#include <stdlib.h>

Verdict finding_verdict(const Finding *finding)
{
    return finding->answer ? finding->answer->verdict : VERDICT_UNKNOWN;
}

static void choose_attempts(const Report *report)
{
    Table dropping_frame = report_unframed_calls(report);
    for (size_t i = 0; i < report->findings.count; i++) {
        Finding *finding = report->findings.items[i];
        finding->is_counted = finding->obligation->demand != DEMAND_SATISFIABLE &&
                              is_chosen_attempt(finding->obligation, &dropping_frame);
    }
}

static void lower_verdict(Report *report, const Declaration *declaration, Verdict verdict)
{
    static const Verdict verdicts[] = {VERDICT_PROVED, VERDICT_UNKNOWN, VERDICT_REFUTED, VERDICT_NONE};
    const Verdict *so_far = table_get(&report->verdicts, declaration);
    for (const Verdict *worse = so_far ? so_far : verdicts; worse < verdicts + LENGTH(verdicts); worse++)
        if (*worse == verdict)
            table_put(&report->verdicts, declaration, worse);
}

Verdict report_verdict(const Report *report, const Declaration *declaration)
{
    const Verdict *verdict = table_get(&report->verdicts, declaration);
    return verdict ? *verdict : VERDICT_UNKNOWN;
}

static Diagnostic *add_diagnostic(Report *report, Kind kind, Verdict verdict, Span span, const char *message)
{
    Diagnostic *diagnostic = diagnostics_error(&report->diagnostics, span, "%s", message);
    diagnostic->kind = kind;
    diagnostic->verdict = verdict;
    return diagnostic;
}

/* Whether `finding` tells a mistake better than `best`: refuted, and with a smaller counterexample. */
static bool is_clearer(const Finding *finding, const Finding *best)
{
    if (finding_verdict(finding) != VERDICT_REFUTED || finding_verdict(best) != VERDICT_REFUTED)
        return finding_verdict(finding) == VERDICT_REFUTED;
    return !best->obligation->law &&
           value_entries(value_tuple(finding->answer->values)) < value_entries(value_tuple(best->answer->values));
}

/* The subjects of the group's other findings with this verdict, each once. */
static const char *other_subjects(Findings group, const Finding *best, Verdict verdict)
{
    StringVec subjects = {0};
    Table told = {0};
    for (size_t i = 0; i < group.count; i++) {
        const Obligation *obligation = group.items[i]->obligation;
        if (group.items[i] == best || finding_verdict(group.items[i]) != verdict ||
            table_get_string(&told, obligation->subject) || (obligation->law && verdict == VERDICT_REFUTED))
            continue;
        table_put_string(&told, obligation->subject, obligation);
        size_t count = 0;
        for (size_t j = i; j < group.count; j++)
            count += group.items[j] != best && finding_verdict(group.items[j]) == verdict &&
                     string_equal(group.items[j]->obligation->subject, obligation->subject);
        const char *more = string_equal(obligation->subject, best->obligation->subject) ? " more" : "";
        VEC_PUSH(&subjects, count == 1 && !*more ? obligation->subject
                                                 : string_format("%s, in %zu%s case%s", obligation->subject, count,
                                                                 more, count == 1 ? "" : "s"));
    }
    return subjects.count > 0 ? string_join(subjects, "; ") : NULL;
}

/* The summary counts every finding, so each that is not shown is at least named. */
static void note_others(Diagnostic *diagnostic, Findings group, const Finding *best)
{
    for (size_t i = 0; i < group.count; i++)
        if (group.items[i] != best && group.items[i]->obligation->law &&
            finding_verdict(group.items[i]) == VERDICT_REFUTED)
            diagnostic_note(diagnostic, "the law of %s fails too", group.items[i]->obligation->law);
    const char *refuted = other_subjects(group, best, VERDICT_REFUTED);
    const char *unknown = other_subjects(group, best, VERDICT_UNKNOWN);
    if (refuted)
        diagnostic_note(diagnostic, "also refuted here: %s", refuted);
    if (unknown)
        diagnostic_note(diagnostic, "also unknown here: %s", unknown);
}

static void report_failure(Report *report, Findings group)
{
    const Finding *best = group.items[0];
    for (size_t i = 1; i < group.count; i++)
        best = is_clearer(group.items[i], best) ? group.items[i] : best;
    const Obligation *obligation = best->obligation;
    if (finding_verdict(best) != VERDICT_REFUTED) {
        const char *message = string_format("could neither prove nor refute: %s", obligation->subject);
        Diagnostic *diagnostic = add_diagnostic(report, obligation->kind, VERDICT_UNKNOWN, obligation->span, message);
        note_open(best, diagnostic);
        diagnostic_note(diagnostic, "%s", best->answer->tried);
        note_others(diagnostic, group, best);
        note_reliance(report, best, diagnostic);
        return;
    }
    Diagnostic *diagnostic =
        add_diagnostic(report, obligation->kind, VERDICT_REFUTED, obligation->span, obligation->failure);
    diagnostic->notes = obligation->notes;
    VEC_DETACH(&diagnostic->notes);
    explain(best, diagnostic);
    note_others(diagnostic, group, best);
    note_reliance(report, best, diagnostic);
}

/* A frame that fails is no mistake yet while the attempt without it is open. */
static Table calls_undecided(const Report *report)
{
    Table calls = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        if (finding->obligation->attempt == ATTEMPT_UNFRAMED && !finding->answer)
            table_put(&calls, finding->obligation->call, finding);
    }
    return calls;
}

/* Gives the places that have a failure. */
static Table report_failures(Report *report)
{
    Table groups = {0};
    Table places = {0};
    Table undecided = calls_undecided(report);
    VEC(Findings *) in_order = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        Finding *finding = report->findings.items[i];
        Verdict verdict = finding_verdict(finding);
        if (!finding->is_counted)
            continue;
        report->proved += verdict == VERDICT_PROVED;
        report->refuted += verdict == VERDICT_REFUTED;
        report->unknown += verdict == VERDICT_UNKNOWN;
        lower_verdict(report, finding->obligation->owner, verdict);
        bool is_undecided =
            finding->obligation->attempt == ATTEMPT_FRAMED && table_get(&undecided, finding->obligation->call);
        if (verdict == VERDICT_PROVED || !finding->answer || is_undecided)
            continue;
        const char *place = place_key(finding->obligation->span);
        const char *key = string_format("%s %d", place, (int)finding->obligation->kind);
        Findings *group = table_get_string(&groups, key);
        if (!group) {
            group = NEW(Findings);
            table_put_string(&groups, key, group);
            table_put_string(&places, place, group);
            VEC_PUSH(&in_order, group);
        }
        VEC_PUSH(group, finding);
    }
    for (size_t i = 0; i < in_order.count; i++)
        report_failure(report, *in_order.items[i]);
    return places;
}

static Diagnostic *warn(Report *report, Kind kind, Span span, const char *message, bool is_strict)
{
    Diagnostic *warning = add_diagnostic(report, kind, VERDICT_NONE, span, message);
    warning->severity = is_strict ? SEVERITY_ERROR : SEVERITY_WARNING;
    if (is_strict)
        report->status = status_worse(report->status, STATUS_REFUTED);
    return warning;
}

static void report_star_products(Report *report, bool is_strict)
{
    Table reported = {0};
    for (size_t i = 0; i < report->checked.count; i++) {
        const Declaration *declaration = report->checked.items[i];
        for (size_t j = 0; j < declaration->star_products.count && !declaration->is_broken; j++) {
            Span span = declaration->star_products.items[j];
            if (table_get_string(&reported, place_key(span)))
                continue;
            table_put_string(&reported, place_key(span), declaration);
            diagnostic_note(warn(report, KIND_AMBIGUOUS, span, "this `*` multiplies, and splits nothing", is_strict),
                            "the separating conjunction is `∗`, or `**` in ASCII; for a product, add parentheses");
        }
    }
}

static void report_vacuity(Report *report, const Table *failures, bool is_strict)
{
    VacuousVec vacuous = vacuous_obligations(report);
    for (size_t i = 0; i < vacuous.count; i++) {
        const Obligation *obligation = vacuous.items[i];
        if (!table_get_string(failures, place_key(obligation->span)))
            warn(report, KIND_VACUOUS, obligation->span, obligation->failure, is_strict)->notes = obligation->notes;
    }
}

static void conclude_declarations(Report *report)
{
    for (size_t i = 0; i < report->checked.count; i++) {
        const Declaration *declaration = report->checked.items[i];
        lower_verdict(report, declaration, declaration->is_broken ? VERDICT_NONE : VERDICT_PROVED);
        for (size_t j = 0; !declaration->is_broken && declaration->proof && j < declaration->proof->holes.count; j++) {
            add_diagnostic(report, KIND_HOLE, VERDICT_UNKNOWN, declaration->proof->holes.items[j],
                           "this hole is still to be filled");
            lower_verdict(report, declaration, VERDICT_UNKNOWN);
            report->unknown++;
        }
        for (size_t j = 0; j < declaration->rests_on.count; j++)
            if (!table_get(&report->assumed, declaration->rests_on.items[j]))
                lower_verdict(report, declaration, report_verdict(report, declaration->rests_on.items[j]));
    }
}

typedef struct {
    size_t file;
    size_t serial;
    Diagnostic *diagnostic;
} Ranked;

static int compare_sizes(size_t left, size_t right)
{
    return (left > right) - (left < right);
}

static int compare_ranked(const void *first, const void *second)
{
    const Ranked *left = first;
    const Ranked *right = second;
    if (left->file != right->file)
        return compare_sizes(right->file, left->file);
    int order = compare_sizes(left->diagnostic->span.start, right->diagnostic->span.start);
    return order ? order : compare_sizes(left->serial, right->serial);
}

static void sort_diagnostics(Report *report)
{
    size_t count = report->diagnostics.count;
    Ranked *ranked = NEW_ARRAY(Ranked, count);
    for (size_t i = 0; i < count; i++) {
        ranked[i] = (Ranked){0, i, report->diagnostics.items[i]};
        while (ranked[i].file + 1 < report->program->files.count &&
               report->program->files.items[ranked[i].file]->source != ranked[i].diagnostic->span.source)
            ranked[i].file++;
    }
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    for (size_t i = 0; i < count; i++)
        report->diagnostics.items[i] = ranked[i].diagnostic;
}

void report_conclude(Report *report, bool is_strict)
{
    if (!report->program) {
        report->status = STATUS_INVALID;
        return;
    }
    *report = (Report){report->source,  report->program, report->checked,        report->findings,
                       report->settled, report->assumed, .status = STATUS_PROVED};
    for (size_t i = 0; i < report->program->errors.count; i++)
        VEC_PUSH(&report->diagnostics, report->program->errors.items[i]);
    for (size_t i = 0; i < report->findings.count; i++)
        report->has_failure |= report->findings.items[i]->answer && report->findings.items[i]->answer->is_failure;
    choose_attempts(report);
    Table failures = report_failures(report);
    report_vacuity(report, &failures, is_strict);
    report_star_products(report, is_strict);
    conclude_declarations(report);
    sort_diagnostics(report);
    if (report->program->errors.count > 0)
        report->status = STATUS_INVALID;
    if (report->refuted > 0 || report->unknown > 0)
        report->status = status_worse(report->status, report->refuted > 0 ? STATUS_REFUTED : STATUS_UNKNOWN);
}
