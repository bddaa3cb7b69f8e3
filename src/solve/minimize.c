/* Fewest entries, then smallest numbers, then a fixed order, so that the model does not depend on the solver's luck. */
#include "solve/attempt.h"

typedef struct {
    Query *query;
    unsigned exhausted; /* checks that ran out of budget */
} Minimizer;

/* A smaller counterexample is worth less than the first, so it gets less of the budget. */
enum { SHARE_OF_BUDGET = 8, MOST_EXHAUSTED = 4 };

static Result check(Minimizer *minimizer, const Term *formula)
{
    Result result = minimizer->exhausted < MOST_EXHAUSTED ? query_check(minimizer->query, formula) : RESULT_UNDECIDED;
    minimizer->exhausted += result == RESULT_UNDECIDED;
    return result;
}

/* `objective` is an integer, and never negative. */
static void make_least(Minimizer *minimizer, const Term *objective)
{
    Number best;
    if (objective->op == TERM_CONSTANT || !query_value(minimizer->query, objective, &best))
        return;
    Number least = number_from_long(0);
    /* Every other try is just below the best so far, which is often the least already. */
    for (bool halves = false; number_compare(least, best) < 0; halves = !halves) {
        Number bound = halves ? number_floor(number_divide(number_add(least, best), number_from_long(2)))
                              : number_subtract(best, number_from_long(1));
        Result result = check(minimizer, logic_at_most(objective, logic_number(bound)));
        if (result == RESULT_UNSATISFIABLE)
            least = number_add(bound, number_from_long(1));
        else if (result == RESULT_UNDECIDED || !query_value(minimizer->query, objective, &best))
            break;
    }
    query_assert(minimizer->query, logic_at_most(objective, logic_number(best)));
}

/* Makes each false if it can be, in order. */
static void make_false(Minimizer *minimizer, TermVec flags)
{
    Number value;
    for (size_t i = 0; i < flags.count && query_value(minimizer->query, flags.items[i], &value); i++) {
        const Term *clear = logic_not(flags.items[i]);
        bool is_clear = number_is(value, 0) ||
                        (flags.items[i]->op != TERM_CONSTANT && check(minimizer, clear) == RESULT_SATISFIABLE);
        query_assert(minimizer->query, is_clear ? clear : flags.items[i]);
    }
}

static const Term *magnitude(const Term *number)
{
    return logic_if(logic_at_most(term_integer(0), number), number, logic_multiply(term_integer(-1), number));
}

/* A rational's numerator, over the least denominator that will do; 0 if none of the small ones will. */
static const Term *numerator(Minimizer *minimizer, const Term *number)
{
    enum { LARGEST_DENOMINATOR = 16 };
    if (type_is_integer(number->type))
        return number;
    const Term *whole = logic_fresh("numerator", type_int, (TermVec){0});
    for (long denominator = 1; denominator <= LARGEST_DENOMINATOR; denominator++) {
        const Term *is_fraction = logic_equal(logic_multiply(term_integer(denominator), number), whole);
        if (check(minimizer, is_fraction) == RESULT_SATISFIABLE) {
            query_assert(minimizer->query, is_fraction);
            return whole;
        }
    }
    return term_integer(0);
}

bool minimize(Query *query, const Objectives *objectives)
{
    Minimizer minimizer = {query, 0};
    query_share_budget(query, SHARE_OF_BUDGET);
    make_false(&minimizer, objectives->slots);
    make_least(&minimizer, logic_sum(objectives->entries));
    TermVec integers = {0};
    TermVec magnitudes = {0};
    for (size_t i = 0; i < objectives->numbers.count; i++) {
        const Term *integer = numerator(&minimizer, objectives->numbers.items[i]);
        VEC_PUSH(&integers, integer);
        VEC_PUSH(&magnitudes, magnitude(integer));
    }
    make_least(&minimizer, logic_sum(magnitudes));
    make_false(&minimizer, objectives->flags);
    for (size_t i = 0; i < integers.count; i++) {
        make_least(&minimizer, magnitudes.items[i]);
        make_least(&minimizer, logic_indicator(logic_less(integers.items[i], term_integer(0))));
    }
    query_share_budget(query, 1);
    return minimizer.exhausted == 0;
}
