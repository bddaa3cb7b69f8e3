/* Deciding what to ask the solver, and asking each thing once. */
#include "check/stages.h"

#include "hoarfrost/clock.h"

#include <stddef.h>
#include <string.h>

enum { MOST_ANSWER_BYTES = 8 << 20, SLOWEST_KEPT = 10 };

/* The findings that wait for one question. */
typedef struct {
    const char *key; /* NULL if the answer is not to be shared */
    Findings findings;
} Waiting;

typedef struct {
    Batch batch; /* first, so that a Batch is a Round */
    Checker *checker;
    VEC(Waiting *) waiting;
    Table by_key;
    size_t answered;
    bool has_news;
} Round;

static void record_time(Statistics *statistics, const Obligation *obligation, double seconds)
{
    statistics->solver += seconds;
    size_t place = statistics->slowest.count;
    if (place == SLOWEST_KEPT && statistics->slowest.items[--place].seconds >= seconds)
        return;
    if (place == statistics->slowest.count)
        VEC_PUSH(&statistics->slowest, (SlowObligation){0});
    for (; place > 0 && statistics->slowest.items[place - 1].seconds < seconds; place--)
        statistics->slowest.items[place] = statistics->slowest.items[place - 1];
    const char *where = string_format("%s:%zu", obligation->span.source->path, span_start(obligation->span).line);
    statistics->slowest.items[place] = (SlowObligation){seconds, where, obligation->kind, obligation->subject};
}

static void remember(Checker *checker, const char *key, const Answer *answer)
{
    if (checker->answer_bytes > MOST_ANSWER_BYTES) {
        checker->answers = (Table){0};
        checker->answer_bytes = 0;
    }
    checker->answer_bytes += strlen(key) + sizeof *answer;
    for (size_t i = 0; i < answer->scripts.count; i++)
        checker->answer_bytes += strlen(answer->scripts.items[i]);
    table_put_string(&checker->answers, key, answer);
}

void checker_learn(Checker *checker, const Report *report)
{
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        if (finding->key && finding->answer && !finding->answer->is_failure)
            remember(checker, finding->key, finding->answer);
    }
}

void checker_keep_only(Checker *checker, Reports reports)
{
    Table earlier = checker->answers;
    checker->answers = (Table){0};
    checker->answer_bytes = 0;
    for (size_t i = 0; i < reports.count; i++) {
        for (size_t j = 0; j < reports.items[i]->findings.count; j++) {
            const char *key = reports.items[i]->findings.items[j]->key;
            const Answer *answer = key ? table_get_string(&earlier, key) : NULL;
            if (answer && !table_get_string(&checker->answers, key))
                remember(checker, key, answer);
        }
    }
}

static void answered(Batch *batch, size_t index, Answer answer)
{
    Round *round = (Round *)batch;
    const Waiting *waiting = round->waiting.items[index];
    const Answer *kept = memory_copy(&answer, sizeof answer);
    for (size_t i = 0; i < waiting->findings.count; i++)
        waiting->findings.items[i]->answer = kept;
    if (waiting->key && !answer.is_failure)
        remember(round->checker, waiting->key, kept);
    record_time(&round->checker->statistics, waiting->findings.items[0]->obligation, answer.seconds);
    round->answered++;
}

static bool keep_going(Batch *batch)
{
    const Round *round = (Round *)batch;
    round->checker->in_hand = round->waiting.items[batch->in_hand]->findings.items[0]->obligation;
    return !round->checker->keep_going ||
           round->checker->keep_going(round->checker, round->answered, round->waiting.count);
}

static QuestionKind question_kind(Demand demand)
{
    if (demand == DEMAND_VALID)
        return QUESTION_VALID;
    return demand == DEMAND_WITNESS ? QUESTION_WITNESS : QUESTION_PROVABLE;
}

static void ask(Round *round, Finding *finding, bool is_lawful, SymbolVec unsettled)
{
    static const Answer evident = {.verdict = VERDICT_PROVED};
    Checker *checker = round->checker;
    const Obligation *obligation = is_lawful ? finding->obligation : without_equations(finding->obligation, unsettled);
    finding->is_asked = true;
    finding->is_lawful = is_lawful;
    finding->problem = problem_new(obligation->hypotheses, obligation->goal);
    round->has_news = true;
    bool is_plain = checker->options.is_plain;
    if (!is_plain && obligation->demand == DEMAND_VALID && problem_is_evident(&finding->problem, is_lawful)) {
        finding->answer = &evident;
        checker->statistics.evident++;
        return;
    }
    const char *key = is_plain ? NULL
                               : string_format("%d%d%zu %s", (int)obligation->demand, is_lawful,
                                               obligation->lemmas.count, problem_key(&finding->problem));
    finding->key = key;
    finding->answer = key ? table_get_string(&checker->answers, key) : NULL;
    Waiting *waiting = key ? table_get_string(&round->by_key, key) : NULL;
    checker->statistics.repeated += finding->answer || waiting;
    if (finding->answer)
        return;
    if (!waiting) {
        waiting = NEW(Waiting);
        waiting->key = key;
        if (key)
            table_put_string(&round->by_key, key, waiting);
        VEC_PUSH(&round->waiting, waiting);
        VEC_PUSH(&round->batch.questions, (Question){finding->problem, question_kind(obligation->demand),
                                                     obligation->background, is_lawful, obligation->lemmas});
        checker->statistics.asked++;
    }
    VEC_PUSH(&waiting->findings, finding);
}

static bool is_to_be_asked(const Finding *finding, bool is_lawful)
{
    return !finding->is_asked || finding->is_lawful != is_lawful;
}

/* A finding waits for the answer to its stronger claim, and is asked only if that is not proved. */
static void ask_stronger_first(Round *round, Finding *finding, bool is_lawful, SymbolVec unsettled)
{
    const SolveOptions *options = &round->checker->options;
    Finding *stronger = options->is_plain || options->wants_script ? NULL : finding->stronger;
    if (stronger && is_to_be_asked(stronger, is_lawful))
        ask_stronger_first(round, stronger, is_lawful, unsettled);
    if (!stronger || (stronger->answer && stronger->answer->verdict != VERDICT_PROVED)) {
        ask(round, finding, is_lawful, unsettled);
        return;
    }
    finding->answer = stronger->answer;
    finding->is_asked = stronger->answer != NULL;
    finding->is_lawful = is_lawful;
    finding->key = stronger->key;
    if (!stronger->answer)
        return;
    finding->problem = problem_new(finding->obligation->hypotheses, finding->obligation->goal);
    round->checker->statistics.repeated++;
}

/* The declarations that rest on a PCM, a relation or a morphism with a law that has not been proved, or on a recursive
 * def that may not end. The functions of such defs, and of those that rest on any of this, are `unsettled`. */
static Table lawless_declarations(const Report *report, SymbolVec *unsettled)
{
    Table breakers = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        Kind kind = finding->obligation->kind;
        if (finding->answer && finding->answer->verdict != VERDICT_PROVED &&
            (kind == KIND_PCM || kind == KIND_SEPREL || kind == KIND_MORPHISM ||
             (kind == KIND_TERMINATION && finding->obligation->owner->recursion)))
            table_put(&breakers, finding->obligation->owner, finding);
    }
    Table lawless = {0};
    for (size_t i = 0; i < report->checked.count && breakers.count > 0; i++) {
        const Declaration *declaration = report->checked.items[i];
        for (size_t j = 0; j < declaration->rests_on.count; j++)
            if (table_get(&breakers, declaration->rests_on.items[j]) ||
                table_get(&lawless, declaration->rests_on.items[j]))
                table_put(&lawless, declaration, declaration);
        if (declaration->recursion && (table_get(&breakers, declaration) || table_get(&lawless, declaration)))
            VEC_PUSH(unsettled, declaration->recursion->function);
    }
    return lawless;
}

/* At first every law is taken to hold, so that all questions can be asked at once. What rests on one that then fails
 * is asked again without it. A call is tried without its inferred frame only once the frame has failed. */
static void ask_open(Round *round, const Report *report)
{
    SymbolVec unsettled = {0};
    Table lawless = lawless_declarations(report, &unsettled);
    Table failing = calls_failing(report, ATTEMPT_FRAMED, false);
    for (size_t i = 0; i < report->findings.count; i++) {
        Finding *finding = report->findings.items[i];
        const Obligation *obligation = finding->obligation;
        bool is_lawful = !table_get(&lawless, obligation->owner) && (!finding->is_asked || finding->is_lawful);
        bool is_wanted = obligation->attempt != ATTEMPT_UNFRAMED || table_get(&failing, obligation->call);
        if (is_wanted && is_to_be_asked(finding, is_lawful))
            ask_stronger_first(round, finding, is_lawful, unsettled);
    }
}

/* What a stopped run left open, or a crash unanswered, is to be asked again. */
static Findings *reopened(Findings *findings)
{
    for (size_t i = 0; i < findings->count; i++)
        if (!findings->items[i]->answer || findings->items[i]->answer->is_failure)
            *findings->items[i] = (Finding){.obligation = findings->items[i]->obligation};
    return findings;
}

static Finding *finding_new(const Obligation *obligation, Table *stronger)
{
    Finding *finding = NEW(Finding);
    finding->obligation = obligation;
    if (obligation->stronger && !table_get(stronger, obligation->stronger))
        table_put(stronger, obligation->stronger, finding_new(obligation->stronger, stronger));
    finding->stronger = obligation->stronger ? table_get(stronger, obligation->stronger) : NULL;
    return finding;
}

static Findings *findings_of(const Checker *checker, const Declaration *declaration)
{
    Findings *recent = checker->recent_findings ? table_get(checker->recent_findings, declaration) : NULL;
    if (recent)
        return reopened(recent);
    Obligations obligations = {0};
    obligations_of(declaration, &obligations);
    Findings *findings = NEW(Findings);
    Table stronger = {0};
    for (size_t i = 0; i < obligations.count; i++)
        if (!checker->skips_vacuity || obligations.items[i]->demand != DEMAND_SATISFIABLE)
            VEC_PUSH(findings, finding_new(obligations.items[i], &stronger));
    return findings;
}

/* Reports that share a declaration share all that it rests on, and so they can share its findings. */
static void add_findings(const Checker *checker, Report *report, Table *made)
{
    report->findings = (Findings){0};
    for (size_t i = 0; i < report->checked.count; i++) {
        const Declaration *declaration = report->checked.items[i];
        if (table_get(&report->settled, declaration))
            continue;
        const Findings *findings = table_get(made, declaration);
        findings = findings ? findings : findings_of(checker, declaration);
        table_put(made, declaration, findings);
        for (size_t j = 0; j < findings->count; j++)
            VEC_PUSH(&report->findings, findings->items[j]);
    }
}

static void charge(double *account, double *since)
{
    double now = clock_seconds();
    *account += now - *since;
    *since = now;
}

static Round round_new(Checker *checker)
{
    return (Round){.batch = {.answered = answered, .keep_going = keep_going, .wake_fd = checker->wake_fd},
                   .checker = checker};
}

bool checker_answer(Checker *checker, Findings findings)
{
    Round round = round_new(checker);
    for (size_t i = 0; i < findings.count; i++)
        ask(&round, findings.items[i], true, (SymbolVec){0});
    return solve_batch(&round.batch, &checker->options);
}

bool checker_run(Checker *checker, Reports reports)
{
    Statistics *statistics = &checker->statistics;
    double since = clock_seconds();
    Table made = {0};
    for (size_t i = 0; i < reports.count; i++)
        add_findings(checker, reports.items[i], &made);
    if (checker->recent_findings)
        *checker->recent_findings = made;
    for (bool has_news = true; has_news;) {
        Round round = round_new(checker);
        for (size_t i = 0; i < reports.count; i++)
            ask_open(&round, reports.items[i]);
        charge(&statistics->rules, &since);
        bool is_finished = solve_batch(&round.batch, &checker->options);
        charge(&statistics->solving, &since);
        if (!is_finished)
            return false;
        has_news = round.has_news;
    }
    for (size_t i = 0; i < reports.count; i++)
        report_conclude(reports.items[i], checker->is_strict);
    charge(&statistics->explaining, &since);
    return true;
}
