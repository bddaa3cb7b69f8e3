/* Fewest entries, then smallest numbers, then a fixed order, so that the model does not depend on the solver's luck. */
#include "solve/attempt.h"

typedef struct {
    Query *query;
    bool is_within_budget;
} Minimizer;

static bool is_possible(Minimizer *minimizer, const Term *formula)
{
    Result result = minimizer->is_within_budget ? query_check(minimizer->query, formula) : RESULT_UNDECIDED;
    minimizer->is_within_budget = result != RESULT_UNDECIDED;
    return result == RESULT_SATISFIABLE;
}

/* `objective` is an integer, and never negative. */
static void make_least(Minimizer *minimizer, const Term *objective)
{
    Number best;
    if (objective->op == TERM_CONSTANT || !query_value(minimizer->query, objective, &best))
        return;
    Number least = number_from_long(0);
    /* The first model is often the best already, which one check shows. */
    for (Number bound = number_subtract(best, number_from_long(1));
         number_compare(least, best) < 0 && minimizer->is_within_budget;) {
        if (!is_possible(minimizer, logic_at_most(objective, logic_number(bound))))
            least = number_add(bound, number_from_long(1));
        else if (!query_value(minimizer->query, objective, &best))
            return;
        bound = number_floor(number_divide(number_add(least, best), number_from_long(2)));
    }
    query_assert(minimizer->query, logic_at_most(objective, logic_number(best)));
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
        if (is_possible(minimizer, is_fraction)) {
            query_assert(minimizer->query, is_fraction);
            return whole;
        }
    }
    return term_integer(0);
}

bool minimize(Query *query, const Objectives *objectives)
{
    Minimizer minimizer = {query, true};
    make_least(&minimizer, logic_sum(objectives->entries));
    TermVec integers = {0};
    TermVec magnitudes = {0};
    for (size_t i = 0; i < objectives->numbers.count; i++) {
        const Term *integer = numerator(&minimizer, objectives->numbers.items[i]);
        VEC_PUSH(&integers, integer);
        VEC_PUSH(&magnitudes, magnitude(integer));
    }
    make_least(&minimizer, logic_sum(magnitudes));
    for (size_t i = 0; i < objectives->flags.count; i++)
        make_least(&minimizer, logic_indicator(objectives->flags.items[i]));
    for (size_t i = 0; i < integers.count; i++) {
        make_least(&minimizer, magnitudes.items[i]);
        make_least(&minimizer, logic_indicator(logic_less(integers.items[i], term_integer(0))));
    }
    return minimizer.is_within_budget;
}
