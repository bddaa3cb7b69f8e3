/* Fewest entries, then smallest numbers, then a fixed order, so that the model does not depend on the solver's luck. */
#include "refute/bounded.h"

/* A smaller counterexample is worth less than the first, so it gets less of the budget. */
enum { DEPTH = 8, SHARE_OF_BUDGET = 6, MOST_EXHAUSTED = 3 };

static Outcome find(Finder *finder, const Term *extra)
{
    if (finder->exhausted >= MOST_EXHAUSTED || prover_work(finder->prover) > finder->work_limit) {
        finder->exhausted = MOST_EXHAUSTED;
        return OUTCOME_OUT_OF_BUDGET;
    }
    Outcome outcome = prover_try(finder->prover, extra, (Budget){DEPTH, finder->work});
    finder->exhausted += outcome == OUTCOME_OUT_OF_BUDGET;
    if (outcome != OUTCOME_MODEL)
        return outcome;
    finder->model = (Substitution){.build = logic_rebuild};
    for (size_t i = 0; i < finder->variables.count; i++) {
        const Term *variable = finder->variables.items[i];
        Number value = query_value(prover_query(finder->prover), variable);
        substitution_add(&finder->model, variable->symbol,
                         variable->type == type_bool ? term_bool(number_is(value, 1)) : logic_number(value));
    }
    return outcome;
}

Number finder_value(Finder *finder, const Term *term)
{
    return term_substitute(term, &finder->model)->number;
}

static const Term *sum_of_magnitudes(TermVec numbers)
{
    TermVec magnitudes = {0};
    for (size_t i = 0; i < numbers.count; i++)
        VEC_PUSH(&magnitudes, magnitude_of(numbers.items[i]));
    return logic_sum(magnitudes);
}

Outcome finder_first(Finder *finder)
{
    static const long sizes[] = {4, 16, 64, 1024};
    finder->work_limit = 2 * finder->work;
    const Term *size = sum_of_magnitudes(finder->objectives.numbers);
    for (size_t i = 0; i < LENGTH(sizes) && finder->is_hard; i++) {
        Outcome outcome = find(finder, logic_at_most(size, term_integer(sizes[i])));
        if (outcome != OUTCOME_CONTRADICTION)
            return outcome;
    }
    return find(finder, term_bool(true));
}

/* `objective` is an integer, and never negative. */
static void make_least(Finder *finder, const Term *objective)
{
    if (objective->op == TERM_CONSTANT)
        return;
    Number best = finder_value(finder, objective);
    Number least = number_from_long(0);
    /* Every other try is just below the best so far, which is often the least already. */
    for (bool halves = false; number_compare(least, best) < 0; halves = !halves) {
        Number bound = halves ? number_floor(number_divide(number_add(least, best), number_from_long(2)))
                              : number_subtract(best, number_from_long(1));
        Outcome outcome = find(finder, logic_at_most(objective, logic_number(bound)));
        if (outcome == OUTCOME_OUT_OF_BUDGET)
            break;
        if (outcome == OUTCOME_CONTRADICTION)
            least = number_add(bound, number_from_long(1));
        else
            best = finder_value(finder, objective);
    }
    prover_suppose(finder->prover, logic_at_most(objective, logic_number(best)));
}

/* A rational's numerator, over the least denominator that will do; 0 if none of the small ones will. */
static const Term *numerator(Finder *finder, const Term *number)
{
    enum { LARGEST_DENOMINATOR = 16 };
    if (type_is_integer(number->type))
        return number;
    for (long denominator = 1; denominator <= LARGEST_DENOMINATOR; denominator++) {
        const Term *multiple = logic_multiply(term_integer(denominator), number);
        const Term *is_whole = logic_equal(multiple, logic_floor(multiple));
        if (number_is(finder_value(finder, is_whole), 1) || find(finder, is_whole) == OUTCOME_MODEL) {
            prover_suppose(finder->prover, is_whole);
            return logic_floor(multiple);
        }
    }
    return term_integer(0);
}

bool finder_minimize(Finder *finder)
{
    const Objectives *objectives = &finder->objectives;
    finder->work_limit = prover_work(finder->prover) + 2 * finder->work;
    finder->work /= SHARE_OF_BUDGET;
    finder->exhausted = 0;
    query_set_budget(prover_query(finder->prover), (unsigned)finder->work);
    make_least(finder, logic_sum(objectives->entries));
    TermVec integers = {0};
    for (size_t i = 0; i < objectives->numbers.count; i++) {
        const Term *integer = numerator(finder, objectives->numbers.items[i]);
        VEC_PUSH(&integers, integer);
    }
    make_least(finder, sum_of_magnitudes(integers));
    bool is_least = finder->exhausted == 0;
    for (size_t i = 0; i < objectives->choices.count; i++)
        make_least(finder, objectives->choices.items[i]);
    for (size_t i = 0; i < integers.count; i++) {
        make_least(finder, magnitude_of(integers.items[i]));
        make_least(finder, logic_if(logic_less(integers.items[i], term_integer(0)), term_integer(1), term_integer(0)));
    }
    return is_least;
}
