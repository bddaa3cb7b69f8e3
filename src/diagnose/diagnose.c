/* A mend and a wrong run exclude each other, so each is sought only while the other is lacking. */
#include "diagnose/diagnose.h"

enum { MOST_HINTS = 4 };

typedef struct {
    Checker *checker;
    const Report *report;
    const Reader *reader;
    DiagnoseOptions options;
    Table failing; /* the declarations whose own obligations are not all proved */
    Table mended;
} Doctor;

static Table hints_of(const Report *report, const Proof *proof)
{
    Table hints = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        if (finding->obligation->owner != proof->declaration || !finding->is_counted ||
            finding_verdict(finding) != VERDICT_REFUTED)
            continue;
        Model model = answer_model(finding->answer, &finding->problem);
        for (size_t j = 0; j < finding->problem.symbols.count; j++) {
            const Symbol *symbol = finding->problem.symbols.items[j];
            const Value *value = table_get(&model.values, symbol);
            ValueVec *values = table_get(&hints, symbol);
            values = values ? values : NEW(ValueVec);
            table_put(&hints, symbol, values);
            if (value && values->count < MOST_HINTS && finding->problem.abstracts.count == 0)
                VEC_PUSH(values, value);
        }
    }
    return hints;
}

/* The first thing that the proof rests on and that is not proved, of those that have a mend or of the rest. */
static const Declaration *failing_foundation(const Doctor *doctor, const Proof *proof, bool is_mended)
{
    Table foundations = {0};
    declaration_mark_foundations(proof->declaration, &foundations);
    for (size_t i = 0; i < doctor->report->checked.count; i++) {
        const Declaration *other = doctor->report->checked.items[i];
        if (other != proof->declaration && table_get(&foundations, other) && table_get(&doctor->failing, other) &&
            !table_get(&doctor->report->assumed, other) && is_mended == (table_get(&doctor->mended, other) != NULL))
            return other;
    }
    return NULL;
}

static const char *plural(size_t count, const char *noun)
{
    return string_format("%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static Diagnosis mended(const Doctor *doctor, const Proof *proof, Replacements edits)
{
    Diagnosis diagnosis = {.blame = BLAME_ANNOTATION};
    if (doctor->options.hides_mends) {
        diagnosis.summary = string_format("the code of `%s` is right: other annotations prove it", proof->name);
        return diagnosis;
    }
    diagnosis.summary = string_format("the code of `%s` is right, and is proved with %s", proof->name,
                                      edits.count == 1 ? "this edit" : "these edits");
    diagnosis.edits = edits;
    const Declaration *foundation = failing_foundation(doctor, proof, true);
    if (foundation)
        VEC_PUSH(&diagnosis.notes, string_format("it rests on `%s`, which needs its own mend", foundation->name));
    return diagnosis;
}

static Diagnosis blamed(const Proof *proof, Hunt hunt)
{
    Diagnosis diagnosis = {BLAME_PROGRAM, .run = hunt.run};
    diagnosis.summary = string_format("no annotations can prove `%s`, since this run goes wrong", proof->name);
    if (hunt.has_choice)
        VEC_PUSH(&diagnosis.notes, "this run divides `self` in one way; in each other way, some run goes wrong too");
    if (!hunt.is_shortest)
        VEC_PUSH(&diagnosis.notes, "the search was cut short, so there may be a shorter run");
    return diagnosis;
}

static const char *runs_searched(const Proof *proof, Hunt hunt)
{
    if (!hunt.has_started)
        return string_format("no run from a small initial state was found to meet the precondition of `%s`",
                             proof->name);
    const char *threads = hunt.threads == 1 ? "one thread" : string_format("up to %zu threads", hunt.threads);
    const char *reach = hunt.full_length == SIZE_MAX
                            ? ""
                            : string_format(", with every run of up to %s", plural(hunt.full_length, "step"));
    return string_format("searched runs of %s from some small values: %s%s", threads, plural(hunt.states, "state"),
                         reach);
}

static const char *mends_searched(const Proof *proof, Mend mend)
{
    if (proof->annotations.count == 2)
        return "it has no inner annotation to edit";
    return string_format("searched %s for the annotations, and checked %s of them%s", plural(mend.guesses, "fact"),
                         plural(mend.attempts, "choice"), mend.is_exhaustive ? "" : " before the budget ran out");
}

static Mend seek_mend(const Doctor *doctor, const Proof *proof, const Sampling *sampling)
{
    MendRequest request = {doctor->report, doctor->reader, doctor->checker, proof, &sampling->samples};
    Mend mend = sampling->is_doubtful ? (Mend){0} : mend_search(request);
    request.samples = &sampling->certain;
    return mend.edits.count == 0 && sampling->has_chosen ? mend_search(request) : mend;
}

static Diagnosis diagnose(const Doctor *doctor, const Proof *proof)
{
    Suspect suspect = {doctor->report, proof, hints_of(doctor->report, proof)};
    Sampling sampling = sample_runs(&suspect);
    const Declaration *foundation = failing_foundation(doctor, proof, false);
    /* Most wrong programs show in the samples, and then the search for a mend is saved. */
    Hunt hunt = sampling.fault || sampling.is_doubtful ? hunt_run(&suspect) : (Hunt){0};
    Mend mend = hunt.is_found || sampling.fault || foundation ? (Mend){0} : seek_mend(doctor, proof, &sampling);
    if (mend.edits.count > 0)
        return mended(doctor, proof, mend.edits);
    hunt = hunt.threads > 0 ? hunt : hunt_run(&suspect);
    if (hunt.is_found)
        return blamed(proof, hunt);
    Diagnosis diagnosis = {.blame = BLAME_UNSETTLED};
    diagnosis.summary = string_format("neither a run that goes wrong nor a mend was found for `%s`", proof->name);
    VEC_PUSH(&diagnosis.notes, runs_searched(proof, hunt));
    if (sampling.fault && sampling.fault->kind == FAULT_CLAIM)
        VEC_PUSH(&diagnosis.notes, string_format("no mend was sought, since in some run, on line %zu, %s",
                                                 span_start(sampling.fault->span).line, sampling.fault->text));
    else if (sampling.fault)
        VEC_PUSH(
            &diagnosis.notes,
            string_format("no mend was sought, since the spec allows a start, or steps of other threads, that lead to "
                          "this on line %zu: %s",
                          span_start(sampling.fault->span).line, sampling.fault->text));
    else if (foundation)
        VEC_PUSH(&diagnosis.notes,
                 string_format("no mend was sought, since it rests on `%s`, which is not proved", foundation->name));
    else
        VEC_PUSH(&diagnosis.notes, mends_searched(proof, mend));
    return diagnosis;
}

static Diagnostic *first_refuted(const Report *report, const Declaration *declaration)
{
    Span span = declaration->syntax->span;
    for (size_t i = 0; declaration->proof && i < report->diagnostics.count; i++) {
        Diagnostic *diagnostic = report->diagnostics.items[i];
        if (diagnostic->verdict == VERDICT_REFUTED && diagnostic->span.source == span.source &&
            span.start <= diagnostic->span.start && diagnostic->span.start < span.end)
            return diagnostic;
    }
    return NULL;
}

bool report_can_be_diagnosed(const Report *report)
{
    for (size_t i = 0; report->refuted > 0 && i < report->checked.count; i++) {
        const Diagnostic *diagnostic = first_refuted(report, report->checked.items[i]);
        if (diagnostic && !diagnostic->diagnosis)
            return true;
    }
    return false;
}

static Table failing_declarations(const Report *report)
{
    Table failing = {0};
    for (size_t i = 0; i < report->findings.count; i++)
        if (report->findings.items[i]->is_counted && finding_verdict(report->findings.items[i]) != VERDICT_PROVED)
            table_put(&failing, report->findings.items[i]->obligation->owner, report);
    for (size_t i = 0; i < report->checked.count; i++) {
        const Declaration *declaration = report->checked.items[i];
        if (declaration->is_broken || (declaration->proof && declaration->proof->holes.count > 0))
            table_put(&failing, declaration, report);
    }
    return failing;
}

void report_diagnose(Checker *checker, Report *report, const Reader *reader, DiagnoseOptions options)
{
    Doctor doctor = {checker, report, reader, options, failing_declarations(report), {0}};
    for (size_t i = 0; report->refuted > 0 && i < report->checked.count; i++) {
        const Declaration *declaration = report->checked.items[i];
        Diagnostic *diagnostic = first_refuted(report, declaration);
        if (!diagnostic || (options.skips_imports && diagnostic->span.source != report->source))
            continue;
        if (checker->keep_going && !checker->keep_going(checker, 0, 0))
            return;
        Diagnosis diagnosis = diagnose(&doctor, declaration->proof);
        diagnostic->diagnosis = memory_copy(&diagnosis, sizeof diagnosis);
        if (diagnosis.blame == BLAME_ANNOTATION)
            table_put(&doctor.mended, declaration, declaration);
    }
}

Replacements report_mends(const Report *report)
{
    Replacements edits = {0};
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        const Diagnostic *diagnostic = report->diagnostics.items[i];
        for (size_t j = 0; diagnostic->diagnosis && j < diagnostic->diagnosis->edits.count; j++)
            if (diagnostic->span.source == report->source)
                VEC_PUSH(&edits, diagnostic->diagnosis->edits.items[j]);
    }
    return edits;
}
