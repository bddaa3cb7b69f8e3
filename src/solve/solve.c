/* Answering a question: attempts at a proof and searches for a counterexample take turns, the cheap ones first. */
#include "solve/proofs.h"

#include "hoarfrost/clock.h"
#include "hoarfrost/refute.h"
#include "hoarfrost/search.h"

enum { DEFAULT_EFFORT = 10, DEFAULT_TIMEOUT = 120, DEFAULT_MEMORY = 2048 };

/* A stage looks for a proof to some depth, or else for a counterexample in some scope. Its work is for each unit of
 * effort. */
typedef struct {
    size_t work;
    unsigned depth;
    Scope scope;
} Stage;

static const Stage stages[] = {
    {15000, .depth = 3},
    {30000, .scope = {LAYOUT_FREE, 2, 2}},
    {80000, .depth = 6},
    {60000, .scope = {LAYOUT_FREE, 3, 3}},
    {60000, .scope = {LAYOUT_FREE, 4, 4}},
    {100000, .scope = {LAYOUT_RUNS, 4, 0}},
    {60000, .scope = {LAYOUT_RAMPS, 2, 0}},
    {600000, .depth = 10},
    {150000, .scope = {LAYOUT_FREE, 8, 6}},
    {150000, .scope = {LAYOUT_DENSE, 20, 0}},
    {150000, .scope = {LAYOUT_FREE, 18, 0}},
    {150000, .scope = {LAYOUT_DENSE, 52, 0}},
};

SolveOptions solve_defaults(void)
{
    return (SolveOptions){.effort = DEFAULT_EFFORT, .timeout = DEFAULT_TIMEOUT, .memory = DEFAULT_MEMORY, .jobs = 1};
}

Model answer_model(const Answer *answer, const Problem *problem)
{
    Model model = {0};
    for (size_t i = 0; i < answer->values.count; i++)
        table_put(&model.values, problem->symbols.items[i], answer->values.items[i]);
    for (size_t i = 0; i < answer->sizes.count; i++)
        table_put(&model.sizes, problem->abstracts.items[i], answer->sizes.items[i]);
    return model;
}

bool problem_is_evident(const Problem *problem, bool is_lawful)
{
    return kernel_is_evident(problem, is_lawful);
}

/* How the stages so far have gone. */
typedef struct {
    const Question *question;
    const SolveOptions *options;
    Proofs *proofs;
    bool has_collections;
    size_t most_slots; /* of the searches so far, for keys that may be anywhere */
    bool has_tried_runs;
    bool has_unconfirmed;
    bool has_exhausted;
} Progress;

static size_t work_of(const Progress *progress, Stage stage)
{
    enum { MOST_WORK = 2000000000 };
    return progress->options->effort > MOST_WORK / stage.work ? MOST_WORK : stage.work * progress->options->effort;
}

static bool has_collections(const Problem *problem)
{
    TermVec subterms = {0};
    term_collect(term_and(term_all(problem->hypotheses), problem->goal), &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (type_holds_map(subterms.items[i]->type) || subterms.items[i]->has_map_binder)
            return true;
    return false;
}

/* Such a function has to be unfolded once for each entry, so only small collections can be tried. */
static bool goes_through_collection(const Symbol *symbol)
{
    for (size_t i = 0; i < symbol->domain.count && symbol->definition; i++)
        if (type_holds_map(symbol->domain.items[i]))
            return true;
    return false;
}

static bool is_of_use(const Progress *progress, Scope scope)
{
    enum { MOST_UNFOLDED = 4 };
    const Problem *problem = &progress->question->problem;
    for (size_t i = 0; i < problem->symbols.count; i++)
        if (goes_through_collection(problem->symbols.items[i]) &&
            (scope.layout != LAYOUT_FREE || scope.slots > MOST_UNFOLDED))
            return false;
    if (problem->abstracts.count > 0)
        return scope.elements > 0;
    return progress->has_collections || progress->most_slots == 0;
}

/* A true lemma rules out no counterexample, and its instances only stand in the way. */
static Sighting search_scope(const Progress *progress, Scope scope, size_t work, Answer *answer)
{
    TermVec few = proofs_open_formulas(progress->proofs, false);
    TermVec all = proofs_open_formulas(progress->proofs, true);
    Sighting sighting = refute_in_scope(progress->question, few, scope, work, answer);
    if (sighting == SIGHTING_UNCONFIRMED && all.count > few.count)
        return refute_in_scope(progress->question, all, scope, work, answer);
    return sighting;
}

/* Maps share their slots, so a counterexample with fewer entries may need more slots than the search had. */
static void look_for_fewer(Progress *progress, Stage stage, Answer *answer)
{
    enum { MOST_SLOTS_RETRIED = 8 };
    size_t entries = value_entries(value_tuple(answer->values));
    bool was_free = stage.scope.layout == LAYOUT_FREE;
    Scope wider = {LAYOUT_FREE, entries - was_free, stage.scope.elements};
    if (entries == 0 || wider.slots > MOST_SLOTS_RETRIED || (was_free && wider.slots <= stage.scope.slots))
        return;
    Answer smaller = {0};
    Sighting sighting = search_scope(progress, wider, work_of(progress, stage), &smaller);
    smaller.is_least = true;
    if (sighting == SIGHTING_LEAST && value_entries(value_tuple(smaller.values)) <= entries)
        *answer = smaller;
}

static bool refutes(Progress *progress, Stage stage, Answer *answer)
{
    if (progress->options->only_proves || !is_of_use(progress, stage.scope))
        return false;
    stage.scope.slots = progress->has_collections ? stage.scope.slots : 1;
    Sighting sighting = search_scope(progress, stage.scope, work_of(progress, stage), answer);
    progress->most_slots = stage.scope.layout == LAYOUT_FREE ? stage.scope.slots : progress->most_slots;
    progress->has_tried_runs |= stage.scope.layout == LAYOUT_RUNS;
    progress->has_unconfirmed |= sighting == SIGHTING_UNCONFIRMED;
    progress->has_exhausted |= sighting == SIGHTING_OUT_OF_BUDGET;
    if (sighting != SIGHTING_LEAST && sighting != SIGHTING_SOME)
        return false;
    answer->is_least = sighting == SIGHTING_LEAST;
    look_for_fewer(progress, stage, answer);
    return true;
}

static const char *what_was_tried(const Progress *progress)
{
    const char *reach = string_format(" with up to %zu keys%s", progress->most_slots,
                                      progress->has_tried_runs ? ", or a few long runs of them" : "");
    return string_format(
        "no proof was found; and no counterexample%s%s%s",
        progress->has_collections && progress->most_slots ? reach : "",
        progress->has_unconfirmed ? "; the solver proposed some that the evaluator could not confirm" : "",
        progress->has_exhausted ? "; some attempts ran out of budget, so a higher --effort may help" : "");
}

static Answer decide(const Question *question, const SolveOptions *options)
{
    enum { EVALUATION_PER_EFFORT = 100000 };
    if (proves_at_once(question, options))
        return (Answer){.verdict = VERDICT_PROVED};
    Progress progress = {question, options, proofs_new(question, options),
                         .has_collections = has_collections(&question->problem)};
    Answer answer = {.verdict = VERDICT_UNKNOWN};
    for (size_t i = 0; i < LENGTH(stages); i++) {
        Stage stage = stages[i];
        if (stage.depth == 0 && refutes(&progress, stage, &answer))
            break;
        if (stage.depth == 0)
            continue;
        Outcome outcome = proofs_attempt(progress.proofs, (Budget){stage.depth, work_of(&progress, stage)}, i > 0);
        progress.has_exhausted = outcome == OUTCOME_OUT_OF_BUDGET;
        if (proofs_conclude(progress.proofs, &answer))
            break;
    }
    if (answer.verdict == VERDICT_UNKNOWN && !options->only_proves)
        refute_by_evaluation(question, (size_t)options->effort * EVALUATION_PER_EFFORT, &answer);
    if (answer.verdict == VERDICT_UNKNOWN) {
        answer.tried = what_was_tried(&progress);
        proofs_find_open(progress.proofs, (Budget){stages[2].depth, work_of(&progress, stages[0])}, &answer);
    }
    answer.steps = proofs_steps(progress.proofs);
    proofs_free(progress.proofs);
    return answer;
}

/* Most of these are false, and the evaluator soon finds out. */
static Answer decide_if_provable(const Question *question, const SolveOptions *options)
{
    enum { DEPTH = 2, WORK_PER_EFFORT = 1500 };
    Answer answer = {.verdict = VERDICT_UNKNOWN};
    if (!options->is_plain && search_model(&question->problem, &(Model){0}))
        return answer;
    SolveOptions quiet = {.effort = options->effort, .is_plain = options->is_plain};
    Proofs *proofs = proofs_new(question, &quiet);
    proofs_attempt(proofs, (Budget){DEPTH, (size_t)options->effort * WORK_PER_EFFORT}, false);
    proofs_conclude(proofs, &answer);
    proofs_free(proofs);
    return answer;
}

/* The claim that the body of the goal's ∃ never holds. */
static Question no_witness(const Question *question)
{
    const Term *body = question->problem.goal;
    while (body->op == TERM_EXISTS)
        body = term_open(body, term_variable(symbol_new("witness", body->binder)), term_rebuild);
    return (Question){.problem = problem_new((TermVec){&body, 1, 0}, term_bool(false)),
                      .is_lawful = question->is_lawful};
}

static Answer decide_witness(const Question *question, const SolveOptions *options)
{
    bool is_closed = question->problem.symbols.count == 0;
    Question opposite = no_witness(question);
    /* Where nothing is unknown, a model that the evaluator confirms is a proof. */
    if (is_closed && !options->is_plain && search_model(&opposite.problem, &(Model){0}))
        return (Answer){.verdict = VERDICT_PROVED};
    Verdict verdict = (is_closed ? decide : decide_if_provable)(&opposite, options).verdict;
    if (verdict == VERDICT_PROVED || (verdict == VERDICT_REFUTED && is_closed))
        return (Answer){.verdict = verdict == VERDICT_PROVED ? VERDICT_REFUTED : VERDICT_PROVED};
    Answer answer = decide(question, options);
    if (answer.verdict != VERDICT_UNKNOWN || is_closed)
        return answer;
    return decide(&opposite, options).verdict == VERDICT_PROVED ? (Answer){.verdict = VERDICT_REFUTED} : answer;
}

Answer solve(const Question *question, const SolveOptions *options)
{
    static Answer (*const deciders[])(const Question *, const SolveOptions *) = {
        [QUESTION_VALID] = decide, [QUESTION_WITNESS] = decide_witness, [QUESTION_PROVABLE] = decide_if_provable};
    double start = clock_seconds();
    term_forget_all();
    Answer answer = deciders[question->kind](question, options);
    answer.seconds = clock_seconds() - start;
    return answer;
}
