#include "audit.h"

#include "generate.h"
#include "hoarfrost/search.h"

#include <stdio.h>
#include <string.h>

enum { SEARCH_WORK = 150000 };

static const SearchScope search_scope = {.magnitude = 2, .entries = 2};

/* The same questions again, under other options. */
typedef struct {
    Batch batch; /* first, so that a Batch is a Retrial */
    Audit *audit;
    const char *name;
    Findings findings;
} Retrial;

Report *report_of_text(const char *path, const char *text, const Imports *imports)
{
    return report_from_source(source_new(path, text, strlen(text)), imports);
}

const char *place_of(Span span)
{
    return string_format("%s:%zu", span.source->path, span_start(span).line);
}

double percent_of(size_t part, size_t whole)
{
    return whole ? 100.0 * (double)part / (double)whole : 0;
}

static void print_finding(const char *heading, const Finding *finding, const char *detail)
{
    const Obligation *obligation = finding->obligation;
    printf("%s: %s: %s of %s (%s) is %s%s\n    %s\n", place_of(obligation->span), heading, kind_name(obligation->kind),
           obligation->owner->name, obligation->subject, verdict_name(finding_verdict(finding)), detail,
           span_excerpt(obligation->span));
    fflush(stdout);
}

static void disagree(Audit *audit, const Finding *finding, const char *opinion)
{
    audit->tally.disagreements++;
    print_finding("WRONG", finding, string_format(", but %s", opinion));
}

static void note_failure(Audit *audit, const Finding *finding, const char *run, const Answer *answer)
{
    audit->tally.failures++;
    print_finding("CRASH", finding, string_format("; in the %s run %s", run, answer->tried));
}

static const char *model_text(const Problem *problem, const Model *model)
{
    StringVec values = {0};
    for (size_t i = 0; i < problem->symbols.count; i++) {
        const Symbol *symbol = problem->symbols.items[i];
        const Value *value = table_get(&model->values, symbol);
        if (!symbol->definition)
            VEC_PUSH(&values, string_format("%s = %s", symbol->name, value_string(value, symbol->type)));
    }
    return string_join(values, ", ");
}

static Problem without_lemmas(const Finding *finding)
{
    TermVec lemmas = term_conjuncts(term_all(finding->obligation->lemmas));
    TermVec kept = {0};
    for (size_t i = 0; i < finding->problem.hypotheses.count; i++) {
        bool is_lemma = false;
        for (size_t j = 0; j < lemmas.count; j++)
            is_lemma |= lemmas.items[j] == finding->problem.hypotheses.items[i];
        if (!is_lemma)
            VEC_PUSH(&kept, finding->problem.hypotheses.items[i]);
    }
    return problem_new(kept, finding->problem.goal);
}

static void search_against(Audit *audit, const Finding *finding)
{
    Model model = {0};
    Problem problem = audit->drops_lemmas ? without_lemmas(finding) : finding->problem;
    SearchOutcome outcome = search_counterexample(&problem, search_scope, SEARCH_WORK, &model);
    audit->tally.exhausted += outcome == SEARCH_NONE;
    if (outcome == SEARCH_FOUND)
        disagree(audit, finding, string_format("it fails for %s", model_text(&problem, &model)));
}

static void retried(Batch *batch, size_t index, Answer answer)
{
    const Retrial *retrial = (Retrial *)batch;
    const Finding *finding = retrial->findings.items[index];
    if (answer.is_failure)
        note_failure(retrial->audit, finding, retrial->name, &answer);
    else if (answer.verdict == finding_verdict(finding))
        retrial->audit->tally.plain_agreed += answer.verdict == VERDICT_PROVED;
    else if (answer.verdict != VERDICT_UNKNOWN)
        disagree(retrial->audit, finding,
                 string_format("the %s run has it %s", retrial->name, verdict_name(answer.verdict)));
}

static void retry(Retrial retrial, SolveOptions options)
{
    retrial.batch.answered = retried;
    for (size_t i = 0; i < retrial.findings.count; i++) {
        const Finding *finding = retrial.findings.items[i];
        QuestionKind kind = finding->obligation->demand == DEMAND_WITNESS ? QUESTION_WITNESS : QUESTION_VALID;
        VEC_PUSH(&retrial.batch.questions, (Question){finding->problem, kind, finding->obligation->background,
                                                      finding->is_lawful, finding->obligation->lemmas});
    }
    solve_batch(&retrial.batch, &options);
}

/* Only a hash of each key is kept, so that a long run stays small. */
static bool is_new(Audit *audit, const Finding *finding)
{
    uint64_t hash = finding->is_lawful;
    for (const char *byte = problem_key(&finding->problem); *byte; byte++)
        hash = hash_mix(hash, (unsigned char)*byte);
    const char *key = string_format("%016llx", (unsigned long long)hash);
    if (table_get_string(&audit->seen, key))
        return false;
    table_put_string(&audit->seen, key, key);
    VEC_PUSH(&audit->unrecorded, key);
    return true;
}

bool audit_open_ledger(Audit *audit, const char *path)
{
    audit->ledger = fopen(path, "a+");
    for (char line[32]; audit->ledger && fgets(line, sizeof line, audit->ledger);) {
        const char *key = string_copy(line, strcspn(line, "\n"));
        table_put_string(&audit->seen, key, key);
    }
    return audit->ledger != NULL;
}

static void record(Audit *audit)
{
    for (size_t i = 0; audit->ledger && i < audit->unrecorded.count; i++)
        fprintf(audit->ledger, "%s\n", audit->unrecorded.items[i]);
    if (audit->ledger)
        fflush(audit->ledger);
    audit->unrecorded.count = 0;
}

static void count_finding(Audit *audit, const Finding *finding)
{
    Verdict verdict = finding_verdict(finding);
    bool is_law = string_starts_with(finding->obligation->owner->name, LAW_PREFIX);
    audit->tally.proved += verdict == VERDICT_PROVED;
    audit->tally.refuted += verdict == VERDICT_REFUTED;
    audit->tally.unknown += verdict == VERDICT_UNKNOWN;
    audit->tally.evident += verdict == VERDICT_PROVED && !finding->key;
    if (finding->answer->is_failure)
        note_failure(audit, finding, "first", finding->answer);
    if (verdict == VERDICT_PROVED)
        search_against(audit, finding);
    if (verdict == VERDICT_REFUTED && is_law)
        disagree(audit, finding, "it is an instance of a law");
    if (verdict == VERDICT_PROVED && string_starts_with(finding->obligation->owner->name, DENIAL_PREFIX))
        disagree(audit, finding, "it denies a law");
    if (verdict == VERDICT_UNKNOWN && audit->is_verbose) {
        bool is_false =
            search_counterexample(&finding->problem, search_scope, SEARCH_WORK, &(Model){0}) == SEARCH_FOUND;
        print_finding("unknown", finding,
                      string_format("%s; %.32s", is_false ? ", and false" : "", finding->answer->tried));
    }
}

void audit_check(Audit *audit, Report *report)
{
    checker_run(&audit->checker, (Reports){&report, 1, 0});
    Retrial plain = {.audit = audit, .name = "plain"};
    Retrial proving = {.audit = audit, .name = "proof-only"};
    for (size_t i = 0; i < report->findings.count; i++) {
        Finding *finding = report->findings.items[i];
        if (!finding->answer || finding->obligation->demand == DEMAND_SATISFIABLE || !is_new(audit, finding))
            continue;
        count_finding(audit, finding);
        if (audit->plain_every && finding_verdict(finding) == VERDICT_PROVED &&
            audit->tally.proved % audit->plain_every == 0)
            VEC_PUSH(&plain.findings, finding);
        if (audit->asks_proofs && finding_verdict(finding) == VERDICT_REFUTED)
            VEC_PUSH(&proving.findings, finding);
    }
    SolveOptions options = audit->checker.options;
    options.is_plain = true;
    retry(plain, options);
    /* A counterexample ends a run early, so the later methods of proof would otherwise never meet a false claim. */
    options = audit->checker.options;
    options.only_proves = true;
    retry(proving, options);
    audit->tally.plain_asked += plain.findings.count;
    record(audit);
}

void audit_print(const Audit *audit)
{
    AuditTally tally = audit->tally;
    size_t all = tally.proved + tally.refuted + tally.unknown;
    printf("%zu distinct obligations: %zu proved (%.1f%%), %zu refuted (%.1f%%), %zu unknown (%.1f%%)\n", all,
           tally.proved, percent_of(tally.proved, all), tally.refuted, percent_of(tally.refuted, all), tally.unknown,
           percent_of(tally.unknown, all));
    printf("  of the proved, %zu needed no solver; the search was exhaustive (%s) for %zu (%.1f%%)\n", tally.evident,
           search_scope_string(search_scope), tally.exhausted, percent_of(tally.exhausted, tally.proved));
    if (audit->plain_every)
        printf("  the plain run was given %zu of them, and proved %zu again (%.1f%%)\n", tally.plain_asked,
               tally.plain_agreed, percent_of(tally.plain_agreed, tally.plain_asked));
    printf("  %zu contradicted, %zu solver failures\n", tally.disagreements, tally.failures);
}

bool audit_passed(const Audit *audit)
{
    return audit->tally.disagreements == 0 && audit->tally.failures == 0;
}
