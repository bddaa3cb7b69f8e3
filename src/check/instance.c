/* Finding values at which a ∀ fails. A model says only that it does. */
#include "check/stages.h"

#include "hoarfrost/eval.h"
#include "hoarfrost/search.h"

#include <stdlib.h>

enum { MOST_SMALL_VALUES = 200, MOST_NUMBERS = 600, MOST_VARIABLES = 8 };

static const SearchScope small_scope = {.magnitude = 3, .entries = 2};

const Term *close_formula(const Quantifier *bound, const Term *formula)
{
    return bound ? variable_forall(bound->variable, close_formula(bound->inner, formula)) : formula;
}

static void add_around(ValueVec *numbers, Number number)
{
    for (long offset = -1; offset <= 1 && numbers->count < MOST_NUMBERS; offset++)
        VEC_PUSH(numbers, value_scalar(number_add(number, number_from_long(offset))));
}

static void add_numbers_in(ValueVec *numbers, const Value *value)
{
    if (value->kind == VALUE_SCALAR)
        add_around(numbers, value->number);
    for (size_t i = 0; i < value->parts.count; i++)
        add_numbers_in(numbers, value->parts.items[i]);
    for (size_t i = 0; i < value->entries.count; i++) {
        add_around(numbers, value->entries.items[i].key);
        add_numbers_in(numbers, value->entries.items[i].value);
    }
}

static Number magnitude(Number number)
{
    return number_sign(number) < 0 ? number_negate(number) : number;
}

static int compare_magnitudes(const void *first, const void *second)
{
    Number left = (*(const Value *const *)first)->number;
    Number right = (*(const Value *const *)second)->number;
    int order = number_compare(magnitude(left), magnitude(right));
    return order ? order : number_compare(right, left);
}

static bool fits(Number number, const Type *type)
{
    if (type == type_rat)
        return true;
    return number_is_integer(number) && (type == type_int || number_compare(number, value_least(type)->number) >= 0);
}

/* Small values, and for a number those next to the ones that the formula reads. */
static ValueVec candidates(const Type *type, const Term *formula, const Model *model)
{
    ValueVec values = search_small_values(type, small_scope, MOST_SMALL_VALUES);
    for (size_t i = 0; type->kind == TYPE_ABSTRACT && i < model_size(model, type); i++)
        VEC_PUSH(&values, value_scalar(number_from_long((long)i)));
    if (!type_is_number(type))
        return values;
    TermVec subterms = {0};
    term_collect(formula, &(Table){0}, &subterms);
    ValueVec numbers = {0};
    for (size_t i = 0; i < subterms.count && numbers.count < MOST_NUMBERS; i++) {
        const Term *term = subterms.items[i];
        const Value *value = term->loose == 0 && term->type != type_bool ? eval_term(term, model) : NULL;
        if (value)
            add_numbers_in(&numbers, value);
    }
    for (size_t i = 0; i < numbers.count; i++)
        if (fits(numbers.items[i]->number, type))
            VEC_PUSH(&values, numbers.items[i]);
    qsort(values.items, values.count, sizeof(const Value *), compare_magnitudes);
    return values;
}

/* Gives the outermost variable a value at which the rest fails. */
static bool choose(const Quantifier *bound, const Term *formula, Model *model)
{
    const Term *closed = close_formula(bound, formula);
    if (closed->op != TERM_FORALL)
        return false;
    const Symbol *trial = symbol_new("trial", closed->binder);
    const Term *rest = term_open(closed, term_variable(trial), term_rebuild);
    ValueVec values = candidates(trial->type, closed, model);
    Truth truth = TRUTH_TRUE;
    /* What is undecided is slow, and would be so again. */
    for (size_t i = 0; i < values.count && truth == TRUTH_TRUE; i++) {
        if (i > 0 && value_equal(values.items[i], values.items[i - 1]))
            continue;
        table_put(&model->values, trial, values.items[i]);
        truth = eval_holds(rest, model);
    }
    if (truth == TRUTH_FALSE)
        table_put(&model->values, bound->variable, table_get(&model->values, trial));
    return truth == TRUTH_FALSE;
}

SymbolVec find_instance(const Quantifier *bound, const Term *formula, Model *model)
{
    SymbolVec chosen = {0};
    for (; bound && chosen.count < MOST_VARIABLES && choose(bound, formula, model); bound = bound->inner)
        VEC_PUSH(&chosen, bound->variable);
    return chosen;
}
