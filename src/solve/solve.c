/* The ladder: a fixed series of attempts, the cheap ones first. */
#include "solve/attempt.h"

#include "hoarfrost/clock.h"
#include "hoarfrost/eval.h"
#include "hoarfrost/search.h"

#include <limits.h>

static const Rung ladder[] = {
    {METHOD_PATTERNS, REACH_NEAR, .is_brief = true, .rounds = 3},
    {METHOD_INSTANCES, REACH_FIRST, .is_sliced = true, .rounds = 1},
    {METHOD_INSTANCES, REACH_FIRST, .rounds = 1},
    {METHOD_SEARCH, REACH_NEAR, .keys = 2, .elements = 2},
    {METHOD_PATTERNS, REACH_NEAR, .is_brief = true, .rounds = 8},
    {METHOD_INSTANCES, REACH_NEAR, .keeps_witnesses = true, .rounds = 2},
    {METHOD_INSTANCES, REACH_NEAR, .splits_by_counts = true, .rounds = 2},
    {METHOD_INSTANCES, REACH_NEAR, .is_sliced = true, .rounds = 2},
    {METHOD_INSTANCES, REACH_NEAR, .rounds = 2},
    {METHOD_SEARCH, REACH_NEAR, .keys = 3, .elements = 3},
    {METHOD_SEARCH, REACH_NEAR, .keys = 4, .is_small = true},
    {METHOD_INSTANCES, REACH_WIDE, .splits_by_counts = true, .rounds = 2},
    {METHOD_INSTANCES, REACH_WIDE, .rounds = 2},
    {METHOD_PATTERNS, REACH_NEAR, .is_brief = false},
    {METHOD_SEARCH, REACH_NEAR, .keys = 4, .elements = 4},
    {METHOD_INSTANCES, REACH_DEEP, .rounds = 2},
    {METHOD_INSTANCES, REACH_DEEP, .weighs_hull = true, .rounds = 2},
    {METHOD_INSTANCES, REACH_NEAR, .inducts = true, .rounds = 2},
    {METHOD_SEARCH, REACH_NEAR, .keys = 20, .is_dense = true},
    {METHOD_MODELS, REACH_NEAR, .is_brief = false},
    {METHOD_SEARCH, REACH_WIDE, .keys = 8, .elements = 5},
    {METHOD_INSTANCES, REACH_NEAR, .rounds = 3},
    {METHOD_SEARCH_BY_MODELS, REACH_WIDE, .keys = 3, .elements = 3},
    {METHOD_SEARCH, REACH_NEAR, .keys = 18, .elements = 6},
    {METHOD_MODELS, REACH_WIDE, .is_brief = false},
    {METHOD_MODELS, REACH_DEEP, .is_brief = false},
    {METHOD_SEARCH, REACH_NEAR, .keys = 52, .is_dense = true},
    {METHOD_SEARCH, REACH_NEAR, .keys = MOST_DENSE_KEYS, .is_dense = true},
};

/* In Z3's units of work. The shared context gets little, so that a fresh one is sure to repeat what it finds. */
enum {
    BUDGET_PER_EFFORT = 200000,
    SHARE_OF_SHARED = 5,
    MOST_SHARED_KEYS = 8,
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
    copy.formulas = task_formulas(task, task->cases, rung);
    return (is_search(rung) ? attempt_search : attempt_proof)(&copy, rung, query, answer);
}

static Outcome attempt(const Task *task, Rung rung, const SolveOptions *options, Answer *answer)
{
    unsigned budget = options->effort > UINT_MAX / BUDGET_PER_EFFORT ? UINT_MAX : options->effort * BUDGET_PER_EFFORT;
    QueryOptions query = {.generations = rung.method == METHOD_PATTERNS ? rung.rounds : 0,
                          .has_products = task->has_products,
                          .has_quantifiers = rung.method != METHOD_INSTANCES && rung.method != METHOD_SEARCH,
                          .uses_models = rung.method != METHOD_PATTERNS,
                          .budget = rung.is_brief ? budget / SHARE_OF_SHARED : budget};
    if (!query.has_quantifiers && !task->wants_script && rung.keys <= MOST_SHARED_KEYS) {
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
    if (entries == 0 || wider.keys > MOST_KEYS_RETRIED || (wider.keys <= rung.keys && !rung.is_dense) || rung.is_small)
        return;
    Answer smaller = {.verdict = VERDICT_UNKNOWN};
    if (attempt(task, wider, options, &smaller) == OUTCOME_ANSWERED &&
        value_entries(value_tuple(smaller.values)) <= entries)
        *answer = smaller;
}

/* How the attempts so far have gone. */
typedef struct {
    size_t most_keys; /* of a search */
    bool is_bogged;   /* the last search ended with neither a counterexample nor the news that there is none */
    bool has_spurious;
    bool has_exhausted;
} Progress;

/* Fits a search to what the problem has. False if it would only repeat an earlier one. */
static bool fit_search(const Task *task, Rung *rung, const Progress *progress)
{
    enum { SPARE_KEYS = 4 };
    bool has_abstracts = task->problem->abstracts.count > 0;
    bool is_repeat = rung->method == METHOD_SEARCH && progress->most_keys > 0 && !task->has_maps && !has_abstracts;
    if (rung->is_small)
        is_repeat = !progress->is_bogged;
    if (rung->keys == MOST_DENSE_KEYS) {
        rung->keys = task->largest_size + SPARE_KEYS;
        is_repeat |= rung->keys <= progress->most_keys;
    }
    if (!task->has_maps) {
        rung->keys = 1;
        rung->is_dense = false;
    }
    return !is_repeat && (rung->elements > 0 || !has_abstracts);
}

/* Fits a rung to the task. False if it is of no use for it. */
static bool fit(const Task *task, QuestionKind kind, Rung *rung, const Progress *progress)
{
    if (kind == QUESTION_PROVABLE)
        return rung->method == METHOD_INSTANCES && rung->reach == REACH_FIRST && !rung->is_sliced &&
               task->problem->abstracts.count == 0;
    if (is_search(*rung))
        return fit_search(task, rung, progress);
    /* The solver would take its instances from the reals, and with products those may be irrational. */
    if (rung->method != METHOD_INSTANCES && task->has_products && task->quantifies_rationals)
        return false;
    if (rung->reach > REACH_NEAR && !task->has_map_terms)
        return false;
    /* The laws of an abstract PCM have too many instances to list, except as a last resort. */
    if (task->problem->abstracts.count > 0)
        return rung->method != METHOD_INSTANCES || rung->rounds == 3;
    return !rung->is_brief && (!rung->is_sliced || task->background.count > 0) &&
           (!rung->splits_by_counts || task->has_counted_splits) &&
           (!rung->keeps_witnesses || task->has_like_witnesses) && (!rung->weighs_hull || task->has_counts);
}

/* Takes the cases that it proves off the task. */
static Outcome prove_cases(Task *task, Rung rung, const SolveOptions *options, Answer *answer)
{
    TermVec open = {0};
    Outcome worst = OUTCOME_ANSWERED;
    for (size_t i = 0; i < task->cases.count; i++) {
        Task one = *task;
        one.cases = (TermVec){&task->cases.items[i], 1, 0};
        Answer found = {.verdict = VERDICT_UNKNOWN, .scripts = answer->scripts};
        Outcome outcome = attempt(&one, rung, options, &found);
        worst = outcome > worst ? outcome : worst;
        answer->scripts = found.scripts;
        if (found.verdict != VERDICT_PROVED)
            VEC_PUSH(&open, task->cases.items[i]);
    }
    task->cases = open;
    if (open.count == 0)
        answer->verdict = VERDICT_PROVED;
    return worst;
}

static const char *what_was_tried(const Task *task, const Progress *progress)
{
    const char *reach = string_format(" with up to 18 keys, or with %zu that are consecutive", progress->most_keys - 2);
    return string_format(
        "no proof was found, by instances of the quantifiers or by the solver's own methods; and no "
        "counterexample%s%s%s",
        task->has_maps && progress->most_keys > 18 ? reach : "",
        progress->has_spurious ? "; the solver proposed some that the evaluator could not confirm" : "",
        progress->has_exhausted ? "; some attempts ran out of budget, so a higher --effort may help" : "");
}

static void record(Progress *progress, Rung rung, Outcome outcome)
{
    progress->has_spurious |= outcome == OUTCOME_SPURIOUS;
    progress->has_exhausted |= outcome == OUTCOME_OUT_OF_BUDGET;
    if (!is_search(rung))
        return;
    progress->is_bogged = outcome != OUTCOME_NOTHING;
    progress->most_keys = rung.keys > progress->most_keys ? rung.keys : progress->most_keys;
}

/* The last resort needs no solver, so it is not held up by what the encoding finds hard. */
static void search_by_evaluation(const Problem *problem, const SolveOptions *options, Answer *answer)
{
    enum { WORK_PER_EFFORT = 100000 };
    Model model = {0};
    SearchScope scope = {.magnitude = 3, .entries = 3};
    if (search_counterexample(problem, scope, (size_t)options->effort * WORK_PER_EFFORT, &model) != SEARCH_FOUND ||
        eval_replay(problem, &model) != TRUTH_TRUE)
        return;
    *answer = (Answer){.verdict = VERDICT_REFUTED, .has_model = true};
    for (size_t i = 0; i < problem->symbols.count; i++)
        VEC_PUSH(&answer->values, table_get(&model.values, problem->symbols.items[i]));
}

static bool is_encodable_type(const Type *type)
{
    for (size_t i = 0; i < type->parts.count; i++)
        if (!is_encodable_type(type->parts.items[i]))
            return false;
    return !type_is_sequence(type) && (!type_is_map(type) || type_is_entry(type->value));
}

static bool is_encodable(const Problem *problem)
{
    TermVec subterms = {0};
    term_collect(term_and(term_all(problem->hypotheses), problem->goal), &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const Term *term = subterms.items[i];
        if (term->op >= TERM_RANGE || (term->symbol && term->symbol->definition) || !is_encodable_type(term->type))
            return false;
    }
    return true;
}

static Answer climb(const Question *question, const SolveOptions *options)
{
    Answer answer = {.verdict = VERDICT_UNKNOWN};
    if (question->kind == QUESTION_PROVABLE && !options->is_plain && search_model(&question->problem, &(Model){0}))
        return answer;
    if (!is_encodable(&question->problem)) {
        answer.tried = "only small values were tried";
        search_by_evaluation(&question->problem, options, &answer);
        return answer;
    }
    Task task = task_new(question, question->is_lawful && !options->is_plain);
    task.wants_script = options->wants_script && question->kind != QUESTION_PROVABLE;
    Progress progress = {0};
    for (size_t i = 0; i < LENGTH(ladder) && answer.verdict == VERDICT_UNKNOWN; i++) {
        Rung rung = ladder[i];
        if ((options->only_proves && is_search(rung)) || !fit(&task, question->kind, &rung, &progress))
            continue;
        Outcome outcome =
            is_search(rung) ? attempt(&task, rung, options, &answer) : prove_cases(&task, rung, options, &answer);
        record(&progress, rung, outcome);
        if (answer.has_model)
            look_for_fewer(&task, rung, options, &answer);
    }
    if (answer.verdict == VERDICT_UNKNOWN && question->kind != QUESTION_PROVABLE && !options->only_proves)
        search_by_evaluation(&question->problem, options, &answer);
    if (answer.verdict == VERDICT_UNKNOWN)
        answer.tried = what_was_tried(&task, &progress);
    return answer;
}

/* The claim that the body of the goal's ∃ never holds. */
static Question no_witness(const Question *question, QuestionKind kind)
{
    const Term *body = question->problem.goal;
    while (body->op == TERM_EXISTS)
        body = term_open(body, term_variable(symbol_new("witness", body->binder)), term_rebuild);
    return (Question){.problem = problem_new((TermVec){&body, 1, 0}, term_bool(false)),
                      .kind = kind,
                      .is_lawful = question->is_lawful};
}

static Answer solve_witness(const Question *question, const SolveOptions *options)
{
    bool is_closed = question->problem.symbols.count == 0;
    Question opposite = no_witness(question, is_closed ? QUESTION_VALID : QUESTION_PROVABLE);
    /* Where nothing is unknown, a model that the evaluator confirms is a proof. */
    if (is_closed && !options->is_plain && search_model(&opposite.problem, &(Model){0}))
        return (Answer){.verdict = VERDICT_PROVED};
    Verdict verdict = climb(&opposite, options).verdict;
    if (verdict == VERDICT_PROVED || (verdict == VERDICT_REFUTED && is_closed))
        return (Answer){.verdict = verdict == VERDICT_PROVED ? VERDICT_REFUTED : VERDICT_PROVED};
    Answer answer = climb(question, options);
    if (answer.verdict != VERDICT_UNKNOWN || is_closed)
        return answer;
    opposite.kind = QUESTION_VALID;
    return climb(&opposite, options).verdict == VERDICT_PROVED ? (Answer){.verdict = VERDICT_REFUTED} : answer;
}

Answer solve(const Question *question, const SolveOptions *options)
{
    double start = clock_seconds();
    logic_set_simplifying(!options->is_plain);
    Answer answer = question->kind == QUESTION_WITNESS ? solve_witness(question, options) : climb(question, options);
    logic_set_simplifying(true);
    answer.seconds = clock_seconds() - start;
    return answer;
}
