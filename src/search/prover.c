/* The rounds of a search. */
#include "search/prover.h"

/* This many of the search's own steps take about as long as a unit of the solver's work. A check has a fixed cost too.
 */
enum { STEPS_PER_UNIT = 8, UNITS_PER_ROUND = 150 };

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
    {add_extensionality, .depth = 0},
    {add_product_signs, 0, .turns = 25, .only_proves = true},
    {add_shifts, 0, .only_proves = true},
    {add_sum_bounds, 0, .turns = 25, .only_proves = true},
    {add_intervals, 1, .only_proves = true},
    {add_sum_exceptions, 0, .turns = 12, .only_proves = true},
    {add_doubtful_guess, .depth = 0},
    {add_wide_instances, 2, .turns = 25},
    {add_extremes, 3, .only_proves = true},
    {add_inductions, 5, .only_proves = true},
    {add_tangents, 2, .turns = 8},
};

Prover *prover_new(Derivation *derivation, ProverOptions options)
{
    Prover *prover = NEW(Prover);
    *prover = (Prover){.derivation = derivation, .options = options};
    prover->query = query_new(derivation, options.solver, options.most_for_check);
    FactVec hypotheses = derivation_hypotheses(derivation);
    for (size_t is_late = 0; is_late < 2; is_late++) {
        for (size_t i = 0; i < hypotheses.count; i++) {
            const Term *formula = fact_inference(hypotheses.items[i])->formula;
            if ((options.is_background && options.is_background[i]) != is_late || term_is_bool(formula, true))
                continue;
            query_add(prover->query, hypotheses.items[i]);
            VEC_PUSH(&prover->facts, hypotheses.items[i]);
            VEC_PUSH(&prover->roots, formula);
            note_formula(prover, formula, &(Lemma){.is_given = true, .cost = (unsigned)is_late});
        }
    }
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
    note_formula(prover, prover->goal, &(Lemma){.is_given = true});
    for (;;) {
        Result result = index == SIZE_MAX ? query_try(prover->query, prover->goal) : query_close(prover->query, index);
        prover->round++;
        /* The kept solver's count is of all that it has ever done, and its checks are short in any case. */
        if (prover->options.solver == SOLVER_FRESH)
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

Outcome prover_close(Prover *prover, size_t index, Budget budget)
{
    const Case *goal = derivation_case(prover->derivation, index);
    if (goal->claim != prover->claim) {
        set_depth(prover, 0);
        prover->promoted_at = 0;
    }
    prover->claim = goal->claim;
    prover->goal = logic_not(derivation_goal(prover->derivation, index));
    return search(prover, index, budget);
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
    set_depth(prover, prover->depth);
    return search(prover, SIZE_MAX, budget);
}
