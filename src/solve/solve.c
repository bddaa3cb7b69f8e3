/* The ladder: a fixed series of attempts, the cheap ones first. */
#include "solve/attempt.h"

#include "hoarfrost/clock.h"
#include "hoarfrost/search.h"

#include <limits.h>

static const Rung ladder[] = {
    {METHOD_INSTANCES, REACH_NEAR, .rounds = 1},
    {METHOD_SEARCH, REACH_NEAR, .keys = 2, .elements = 2},
    {METHOD_INSTANCES, REACH_NEAR, .rounds = 2},
    {METHOD_SEARCH, REACH_NEAR, .keys = 4, .elements = 3},
    {METHOD_INSTANCES, REACH_WIDE, .rounds = 2},
    {METHOD_PATTERNS, REACH_NEAR, .rounds = 0},
    {METHOD_INSTANCES, REACH_DEEP, .rounds = 2},
    {METHOD_SEARCH, REACH_NEAR, .keys = 21, .is_dense = true, .elements = 4},
    {METHOD_MODELS, REACH_NEAR, .rounds = 0},
    {METHOD_SEARCH, REACH_WIDE, .keys = 8, .elements = 5},
    {METHOD_INSTANCES, REACH_NEAR, .rounds = 3},
    {METHOD_SEARCH_BY_MODELS, REACH_WIDE, .keys = 3, .elements = 3},
    {METHOD_SEARCH, REACH_NEAR, .keys = 18, .elements = 6},
    {METHOD_MODELS, REACH_WIDE, .rounds = 0},
    {METHOD_MODELS, REACH_DEEP, .rounds = 0},
    {METHOD_SEARCH, REACH_NEAR, .keys = 41, .is_dense = true},
};

/* In Z3's units of work. The shared context gets little, so that a fresh one is sure to repeat what it finds. */
enum {
    BUDGET_PER_EFFORT = 200000,
    SHARE_OF_SHARED = 10,
    DEFAULT_EFFORT = 10,
    DEFAULT_TIMEOUT = 120,
    DEFAULT_MEMORY = 2048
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

static bool is_search(Rung rung)
{
    return rung.method == METHOD_SEARCH || rung.method == METHOD_SEARCH_BY_MODELS;
}

static Outcome attempt_in(const Task *task, Rung rung, QueryOptions query, Answer *answer)
{
    /* With no terms left over, what is built depends on nothing but the problem. */
    term_forget_all();
    Task copy = *task;
    copy.formulas = task_formulas(task);
    return (is_search(rung) ? attempt_search : attempt_proof)(&copy, rung, query, answer);
}

static Outcome attempt(const Task *task, Rung rung, const SolveOptions *options, Answer *answer)
{
    unsigned budget = options->effort > UINT_MAX / BUDGET_PER_EFFORT ? UINT_MAX : options->effort * BUDGET_PER_EFFORT;
    QueryOptions query = {.has_quantifiers = rung.method != METHOD_INSTANCES && rung.method != METHOD_SEARCH,
                          .uses_models = rung.method != METHOD_PATTERNS,
                          .budget = budget};
    if (!query.has_quantifiers && !task->wants_script) {
        Answer found = *answer;
        QueryOptions shared = {.is_in_shared_context = true, .budget = budget / SHARE_OF_SHARED};
        Outcome outcome = attempt_in(task, rung, shared, &found);
        if (outcome == OUTCOME_ANSWERED)
            *answer = found;
        if (outcome != OUTCOME_OUT_OF_BUDGET && (outcome == OUTCOME_ANSWERED || found.verdict == VERDICT_UNKNOWN))
            return outcome;
    }
    return attempt_in(task, rung, query, answer);
}

/* Several maps may share a key, so one with fewer entries could need more keys than the search had. */
static void look_for_fewer(const Task *task, Rung rung, const SolveOptions *options, Answer *answer)
{
    enum { MOST_KEYS_RETRIED = 8 };
    size_t entries = value_entries(value_tuple(answer->values));
    Rung wider = {METHOD_SEARCH, rung.reach, .keys = rung.is_dense ? entries : entries - 1, .elements = rung.elements};
    if (entries == 0 || wider.keys > MOST_KEYS_RETRIED || (wider.keys <= rung.keys && !rung.is_dense))
        return;
    Answer smaller = {.verdict = VERDICT_UNKNOWN};
    if (attempt(task, wider, options, &smaller) == OUTCOME_ANSWERED &&
        value_entries(value_tuple(smaller.values)) <= entries)
        *answer = smaller;
}

/* Fits a search to what the problem has. False if it would only repeat an earlier one. */
static bool fit_search(const Task *task, Rung *rung, bool *has_searched)
{
    bool has_abstracts = task->problem->abstracts.count > 0;
    bool is_repeat = rung->method == METHOD_SEARCH && *has_searched && !task->has_maps && !has_abstracts;
    *has_searched = true;
    if (!task->has_maps)
        *rung = (Rung){rung->method, rung->reach, .keys = 1, .is_dense = false, .elements = rung->elements};
    return !is_repeat && (rung->elements > 0 || !has_abstracts);
}

typedef enum { WANT_EITHER, WANT_QUICK_PROOF } Want;

static Answer climb(const Problem *problem, Want want, bool is_lawful, const SolveOptions *options)
{
    if (want == WANT_QUICK_PROOF && !options->is_plain && search_model(problem, &(Model){0}))
        return (Answer){.verdict = VERDICT_UNKNOWN};
    Task task = task_new(problem, is_lawful && !options->is_plain);
    task.wants_script = options->wants_script && want != WANT_QUICK_PROOF;
    Answer answer = {.verdict = VERDICT_UNKNOWN};
    bool has_searched = false;
    size_t spurious = 0;
    size_t exhausted = 0;
    for (size_t i = 0; i < LENGTH(ladder) && answer.verdict == VERDICT_UNKNOWN; i++) {
        Rung rung = ladder[i];
        if (want == WANT_QUICK_PROOF &&
            (rung.reach != REACH_NEAR || rung.method != METHOD_INSTANCES || rung.rounds != 2))
            continue;
        if (is_search(rung) && !fit_search(&task, &rung, &has_searched))
            continue;
        Outcome outcome = attempt(&task, rung, options, &answer);
        spurious += outcome == OUTCOME_SPURIOUS;
        exhausted += outcome == OUTCOME_OUT_OF_BUDGET;
        if (answer.has_model)
            look_for_fewer(&task, rung, options, &answer);
    }
    if (answer.verdict == VERDICT_UNKNOWN)
        answer.tried =
            string_format("no proof was found, by instances of the quantifiers or by the solver's own methods; and no "
                          "counterexample%s%s%s",
                          task.has_maps ? " with up to 18 keys, or with keys up to 40" : "",
                          spurious ? "; the solver proposed some that the evaluator could not confirm" : "",
                          exhausted ? "; some attempts ran out of budget, so a higher --effort may help" : "");
    return answer;
}

/* The same claim, asking for a model of the body of its ∃ instead. */
static Problem witness_problem(const Problem *problem)
{
    const Term *body = problem->goal;
    while (body->op == TERM_EXISTS)
        body = term_open(body, term_variable(symbol_new("witness", body->binder)), term_rebuild);
    return problem_new((TermVec){&body, 1, 0}, term_bool(false));
}

static Answer solve_witness(const Question *question, const SolveOptions *options)
{
    const Problem *problem = &question->problem;
    Problem witness = witness_problem(problem);
    /* Where nothing is unknown, a replayed model is a proof, and a proof that there is none is a refutation. */
    if (problem->symbols.count == 0) {
        if (!options->is_plain && search_model(&witness, &(Model){0}))
            return (Answer){.verdict = VERDICT_PROVED};
        Answer answer = climb(&witness, WANT_EITHER, question->is_lawful, options);
        if (answer.verdict != VERDICT_UNKNOWN)
            return (Answer){.verdict = answer.verdict == VERDICT_PROVED ? VERDICT_REFUTED : VERDICT_PROVED};
    } else if (climb(&witness, WANT_QUICK_PROOF, question->is_lawful, options).verdict == VERDICT_PROVED) {
        return (Answer){.verdict = VERDICT_REFUTED};
    }
    return climb(problem, WANT_EITHER, question->is_lawful, options);
}

Answer solve(const Question *question, const SolveOptions *options)
{
    double start = clock_seconds();
    logic_set_simplifying(!options->is_plain);
    Want want = question->kind == QUESTION_PROVABLE ? WANT_QUICK_PROOF : WANT_EITHER;
    Answer answer = question->kind == QUESTION_WITNESS ? solve_witness(question, options)
                                                       : climb(&question->problem, want, question->is_lawful, options);
    logic_set_simplifying(true);
    answer.seconds = clock_seconds() - start;
    return answer;
}
