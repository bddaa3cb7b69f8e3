/* The rounds of a search. */
#include "search/prover.h"

/* This many of the search's own steps take about as long as a unit of the solver's work. A check has a fixed cost too.
 */
enum { STEPS_PER_UNIT = 8, UNITS_PER_ROUND = 150 };

static void add_background(Prover *prover);

/* A method runs only if those before it have found nothing. One that can go on for ever has only so many turns at each
 * depth, so that the later ones get theirs. */
static const struct {
    void (*run)(Prover *prover);
    unsigned depth;   /* from which on it runs */
    unsigned turns;   /* 0 for any number */
    bool only_proves; /* with maps of fixed size there is no need of it */
    bool goes_on;     /* the next one runs in any case */
} methods[] = {
    {add_definitions, 0, .goes_on = true},
    {add_far_instances, 1, .turns = 1, .only_proves = true, .goes_on = true},
    {add_instances, .depth = 0},
    {add_fertile_instances, .depth = 0},
    {add_guesses, .depth = 0},
    {add_background, .depth = 0},
    {add_extensionality, .depth = 0},
    {add_product_signs, 0, .turns = 25, .only_proves = true},
    {add_shifts, 0, .only_proves = true},
    {add_multiples, 0, .only_proves = true},
    {add_sum_bounds, 0, .turns = 25, .only_proves = true},
    {add_intervals, 1, .only_proves = true},
    {add_sum_exceptions, 0, .turns = 12, .only_proves = true},
    {add_doubtful_guess, 0, .turns = 8},
    {add_doubtful_instances, 1, .turns = 3},
    {add_wide_instances, 2, .turns = 25},
    {add_extremes, 3, .only_proves = true},
    {add_inductions, 5, .only_proves = true},
    {add_tangents, 2, .turns = 8},
};

static void add_hypotheses(Prover *prover, bool are_background)
{
    const bool *is_background = prover->options.is_background;
    for (size_t i = 0; i < derivation_hypotheses(prover->derivation).count; i++) {
        const Fact *fact =
            (is_background && is_background[i]) == are_background ? step_hypothesis(prover->derivation, i) : NULL;
        if (!fact || term_is_bool(fact_inference(fact)->formula, true))
            continue;
        query_add(prover->query, fact);
        prover->added++;
        VEC_PUSH(&prover->facts, fact);
        VEC_PUSH(&prover->roots, fact_inference(fact)->formula);
        note_formula(prover, fact_inference(fact)->formula, &(Lemma){.is_given = true, .cost = are_background});
    }
}

static void add_background(Prover *prover)
{
    if (!prover->has_background)
        add_hypotheses(prover, true);
    prover->has_background = true;
}

Prover *prover_new(Derivation *derivation, ProverOptions options)
{
    Prover *prover = NEW(Prover);
    *prover = (Prover){.derivation = derivation, .options = options, .round = 1, .seedbed.round = 1};
    prover->query = query_new(derivation, options.solver, options.most_for_check);
    add_hypotheses(prover, false);
    return prover;
}

void prover_free(Prover *prover)
{
    query_free(prover->query);
}

Query *prover_query(const Prover *prover)
{
    return prover->query;
}

FactVec prover_facts(const Prover *prover)
{
    return prover->facts;
}

size_t prover_work(const Prover *prover)
{
    return prover->solver_work + prover->steps / STEPS_PER_UNIT + prover->round * UNITS_PER_ROUND;
}

bool has_work_left(const Prover *prover)
{
    return prover_work(prover) < prover->work_limit;
}

static bool may_run(const Prover *prover, size_t method)
{
    if (prover->options.bounds)
        return !methods[method].only_proves && prover->depth >= methods[method].depth;
    return prover->depth >= methods[method].depth &&
           (methods[method].turns == 0 || prover->turns[method] < methods[method].turns);
}

static void run_methods(Prover *prover)
{
    for (size_t i = 0; i < LENGTH(methods) && has_work_left(prover); i++) {
        size_t added = prover->added;
        if (may_run(prover, i))
            methods[i].run(prover);
        prover->turns[i] += prover->added > added;
        if (prover->added > 0 && !methods[i].goes_on)
            return;
    }
}

static void set_depth(Prover *prover, unsigned depth)
{
    prover->depth = depth;
    estimates_forget(prover);
    prover->turns = NEW_ARRAY(unsigned, LENGTH(methods));
}

/* Says whether it found something wrong with the model. */
static bool find_fault(Prover *prover, unsigned depth)
{
    picture_take(prover);
    prover->added = 0;
    for (run_methods(prover); prover->added == 0 && prover->depth < depth && has_work_left(prover); run_methods(prover))
        set_depth(prover, prover->depth + 1);
    return prover->added > 0;
}

/* `index` is that of the case, or SIZE_MAX if the goal is only to be tried. */
static Outcome search(Prover *prover, size_t index, Budget budget)
{
    prover->work_limit = prover_work(prover) + budget.work;
    for (;;) {
        Result result = index == SIZE_MAX ? query_try(prover->query, prover->goal) : query_close(prover->query, index);
        prover->round++;
        prover->solver_work = query_work(prover->query);
        if (result != RESULT_SATISFIABLE)
            return result == RESULT_UNSATISFIABLE ? OUTCOME_CONTRADICTION : OUTCOME_OUT_OF_BUDGET;
        bool has_fault = find_fault(prover, budget.depth);
        if (!has_work_left(prover))
            return OUTCOME_OUT_OF_BUDGET;
        if (!has_fault)
            return OUTCOME_MODEL;
    }
}

static void take_case(Prover *prover, size_t index)
{
    const Case *goal = derivation_case(prover->derivation, index);
    if (goal->claim != prover->claim) {
        set_depth(prover, 0);
        prover->promoted_at = 0;
    }
    prover->claim = goal->claim;
    prover->goal = logic_not(derivation_goal(prover->derivation, index));
    prover->seedbed.round = prover->round;
    note_formula(prover, prover->goal, &(Lemma){.is_given = true});
    add_seeds(prover);
}

Outcome prover_close(Prover *prover, size_t index, Budget budget)
{
    take_case(prover, index);
    return search(prover, index, budget);
}

bool prover_close_at_once(Prover *prover, size_t index)
{
    take_case(prover, index);
    return query_close(prover->query, index) == RESULT_UNSATISFIABLE;
}

void prover_suppose(Prover *prover, const Term *formula)
{
    query_suppose(prover->query, formula);
    VEC_PUSH(&prover->roots, formula);
    note_formula(prover, formula, &(Lemma){.is_given = true});
}

Outcome prover_try(Prover *prover, const Term *extra, Budget budget)
{
    prover->goal = extra;
    note_formula(prover, extra, &(Lemma){.is_given = true});
    set_depth(prover, prover->depth);
    return search(prover, SIZE_MAX, budget);
}
