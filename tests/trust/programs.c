/* Generated programs, weakened until the checker accepts them, and then run.
 *
 * Only what the checker objects to is taken out, so what remains is as much as the rules allow. If a rule allowed too
 * much, a false guess would survive, and the interpreter would meet it. */
#include "explore.h"

#include "generate.h"
#include "hoarfrost/eval.h"

#include <stdio.h>
#include <string.h>

enum { MOST_ROUNDS = 80 };

/* Overwrites in place, so that every other span stays true. */
static void overwrite(char *text, Span span, const char *word)
{
    for (size_t i = span.start; i < span.end; i++) {
        text[i] = *word;
        if (*word)
            word++;
        else
            text[i] = ' ';
    }
}

/* Gives whether there was anything to drop. A read of a cell is no guess. */
static bool drop_guess(char *text, Span span)
{
    if (span.end - span.start < strlen("true") || string_starts_with(span_text(span), "true") ||
        text[span.start] == '!')
        return false;
    overwrite(text, span, "true");
    return true;
}

static bool drop_first_guess(char *text, const Phrase *phrase)
{
    for (size_t i = 0; i < phrase->parts.count; i++)
        if (drop_guess(text, phrase->parts.items[i].span))
            return true;
    return drop_guess(text, phrase->span);
}

static bool is_within(Span inner, Span outer)
{
    return inner.source == outer.source && outer.start <= inner.start && inner.end <= outer.end;
}

/* Outside a proof, only what is marked as a guess may go. */
static bool may_drop(const Obligation *obligation, Span span)
{
    if (obligation->owner->proof || obligation->owner->claim.formula)
        return is_within(span, obligation->span) && obligation->kind != KIND_TERMINATION;
    return span.source == obligation->owner->syntax->span.source &&
           string_ends_with(span_text(source_line(span.source, span_start(span).line)), "// guess");
}

static bool drop_false_guesses(char *text, const Finding *finding)
{
    const Obligation *obligation = finding->obligation;
    Model model = answer_model(finding->answer, &finding->problem);
    bool has_dropped = false;
    for (size_t i = 0; i < obligation->conjuncts.count; i++) {
        Conjunct conjunct = obligation->conjuncts.items[i];
        bool is_suspect = !finding->answer->has_model || eval_holds(conjunct.formula, &model) == TRUTH_FALSE;
        if (is_suspect && may_drop(obligation, conjunct.span))
            has_dropped |= drop_guess(text, conjunct.span);
        /* The last operand of a split is the frame, or a branch's first annotation. */
        for (size_t j = conjunct.operands.count; j-- > 0 && !has_dropped;)
            has_dropped = is_within(conjunct.operands.items[j]->span, obligation->span) &&
                          drop_first_guess(text, conjunct.operands.items[j]);
    }
    return has_dropped;
}

/* An annotation loses the guesses that fail. Of the statements that cannot be justified, the first goes. */
static void weaken(char *text, const Report *report)
{
    Span stubborn = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        const Obligation *obligation = finding->obligation;
        if (!finding->is_counted || finding_verdict(finding) == VERDICT_PROVED || drop_false_guesses(text, finding))
            continue;
        if (!stubborn.source && obligation->owner->proof && text[obligation->span.start] != '{')
            stubborn = obligation->span;
    }
    overwrite(text, stubborn, "skip;");
}

static const Report *weaken_until_proved(Settings *settings, size_t seed)
{
    const char *generated = generate_program(seed);
    Report *report = NULL;
    for (size_t round = 0; round < MOST_ROUNDS; round++) {
        term_forget_all();
        report = report_of_text(string_format("program-%zu", seed), generated, &settings->imports);
        audit_check(&settings->audit, report);
        char *weaker = memory_copy(generated, strlen(generated) + 1);
        weaken(weaker, report);
        if (report->status == STATUS_INVALID || string_equal(weaker, generated))
            break;
        generated = weaker;
    }
    if (settings->prints)
        fputs(generated, stdout);
    for (size_t i = 0; settings->audit.is_verbose && i < report->diagnostics.count; i++)
        printf("%s: left over: %s\n", place_of(report->diagnostics.items[i]->span),
               report->diagnostics.items[i]->message);
    return report;
}

bool run_programs(Settings *settings)
{
    Coverage coverage = {0};
    size_t proved = 0;
    size_t faults = 0;
    size_t invalid = 0;
    settings->audit.plain_every = settings->every;
    for (size_t seed = settings->seed; seed < settings->seed + settings->count; seed++) {
        const Report *report = weaken_until_proved(settings, seed);
        const char *fault = explore(settings, report, &coverage);
        invalid += report->status == STATUS_INVALID;
        proved += report->status == STATUS_PROVED;
        faults += fault != NULL;
        if (fault)
            printf("WRONG: a proved program fails at %s\n", fault);
    }
    printf("%zu programs, %zu of them proved in full, %zu ill-formed, %zu went wrong\n", settings->count, proved,
           invalid, faults);
    coverage_print(&coverage);
    audit_print(&settings->audit);
    return faults == 0 && invalid == 0 && coverage.reached > 0 && audit_passed(&settings->audit);
}
