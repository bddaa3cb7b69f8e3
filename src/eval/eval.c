/* The evaluator's entry points, and the check that a model is well formed. */
#include "eval/evaluator.h"

/* Steps for one question. A step is about one operator evaluated. */
enum { WORK_LIMIT = 6000000 };

const Value *eval_term(const Term *term, const Model *model)
{
    Evaluator evaluator = evaluator_new(model, WORK_LIMIT);
    const Datum *datum = evaluate(&evaluator, term);
    return datum ? datum_to_value(datum) : NULL;
}

Truth eval_holds(const Term *formula, const Model *model)
{
    Evaluator evaluator = evaluator_new(model, WORK_LIMIT);
    return evaluate_truth(&evaluator, formula);
}

Truth eval_glance(const Term *formula, const Model *model)
{
    Evaluator evaluator = evaluator_new(model, WORK_LIMIT / 100);
    return evaluate_truth(&evaluator, formula);
}

static bool is_place(Number number, size_t count)
{
    return !number.big && number.small >= 0 && (size_t)number.small < count;
}

static bool is_scalar_of(Number number, const Type *carrier, const Model *model)
{
    if (type_is_number(carrier))
        return datum_fits(datum_scalar(linear_constant(number)), carrier);
    if (carrier->kind == TYPE_ABSTRACT)
        return is_place(number, model_size(model, carrier));
    return is_place(number, carrier->kind == TYPE_BOOL ? 2 : carrier->constants.count);
}

static bool is_value_of(const Value *value, const Type *carrier, const Model *model)
{
    if (carrier->kind == TYPE_TUPLE) {
        bool fits = value->kind == VALUE_TUPLE && value->parts.count == carrier->parts.count;
        for (size_t i = 0; fits && i < value->parts.count; i++)
            fits = is_value_of(value->parts.items[i], carrier->parts.items[i], model);
        return fits;
    }
    if (type_is_collection(carrier)) {
        bool fits = value->kind == VALUE_MAP;
        for (size_t i = 0; fits && i < value->entries.count; i++) {
            const Entry *entry = &value->entries.items[i];
            fits = is_scalar_of(entry->key, carrier->key, model) && is_value_of(entry->value, carrier->value, model) &&
                   (i == 0 || number_compare(entry[-1].key, entry->key) < 0) &&
                   (type_is_map(carrier) || number_is(entry->key, (long)i));
        }
        return fits;
    }
    return value->kind == VALUE_SCALAR && is_scalar_of(value->number, carrier, model);
}

static bool is_table_of(const Value *table, const Symbol *function, const Model *model)
{
    size_t rows = 1;
    for (size_t i = 0; i < function->domain.count; i++)
        if (__builtin_mul_overflow(rows, model_size(model, function->domain.items[i]->carrier), &rows))
            return false;
    bool fits = table->kind == VALUE_TUPLE && rows > 0 && table->parts.count == rows;
    for (size_t i = 0; fits && i < rows; i++) {
        const Value *result = table->parts.items[i];
        fits = result->kind == VALUE_UNDEFINED ? function->is_partial
                                               : is_value_of(result, function->type->carrier, model);
    }
    return fits;
}

static bool is_well_formed(const Problem *problem, const Model *model)
{
    for (size_t i = 0; i < problem->abstracts.count; i++)
        if (model_size(model, problem->abstracts.items[i]) == 0)
            return false;
    for (size_t i = 0; i < problem->symbols.count; i++) {
        const Symbol *symbol = problem->symbols.items[i];
        if (symbol->definition)
            continue;
        const Value *value = table_get(&model->values, symbol);
        if (!value || !(symbol->domain.count ? is_table_of(value, symbol, model)
                                             : is_value_of(value, symbol->type->carrier, model)))
            return false;
    }
    return true;
}

Truth eval_replay(const Problem *problem, const Model *model)
{
    if (!is_well_formed(problem, model))
        return TRUTH_FALSE;
    Evaluator evaluator = evaluator_new(model, WORK_LIMIT);
    Truth outcome = truth_not(evaluate_truth(&evaluator, problem->goal));
    for (size_t i = 0; i < problem->hypotheses.count && outcome != TRUTH_FALSE; i++) {
        Truth holds = evaluate_truth(&evaluator, problem->hypotheses.items[i]);
        if (holds != TRUTH_TRUE)
            outcome = holds;
    }
    return outcome;
}

const Value *value_least(const Type *type)
{
    const Type *carrier = type->carrier;
    if (type_is_collection(carrier))
        return value_map((EntryVec){0});
    if (carrier->kind != TYPE_TUPLE)
        return value_scalar(number_from_long(carrier->kind == TYPE_POS));
    ValueVec parts = {0};
    for (size_t i = 0; i < carrier->parts.count; i++)
        VEC_PUSH(&parts, value_least(carrier->parts.items[i]));
    return value_tuple(parts);
}
