/* Bodies that are evaluated at given values: at each key of a set, or at a recursive function's arguments. */
#include "eval/evaluator.h"

/* The body's value at each key. */
static const Datum *tabulate(Evaluator *evaluator, const Term *term, const Datum *keys)
{
    Epoch outside = evaluator->epoch;
    Slot *key = slot_new(term->binder);
    VEC_PUSH(&evaluator->scope, key);
    Pair *pairs = NEW_ARRAY(Pair, keys->count);
    const Datum *table = datum_map(pairs, keys->count);
    for (size_t i = 0; i < keys->count && table && table != datum_undefined; i++) {
        key->value = datum_scalar(keys->pairs[i].key);
        evaluator_renew_bound(evaluator);
        const Datum *value = evaluate(evaluator, term->operands[1]);
        if (value && value->kind == VALUE_UNDEFINED && term->op == TERM_COMPREHEND)
            value = datum_bool(false);
        pairs[i] = (Pair){keys->pairs[i].key, value};
        if (!value || value->kind == VALUE_UNDEFINED)
            table = value ? datum_undefined : NULL;
    }
    evaluator->scope.count--;
    evaluator->epoch = outside;
    return table;
}

static const Datum *sum_of_values(const Datum *table)
{
    Linear sum = {0};
    for (size_t i = 0; i < table->count; i++)
        sum = linear_add(sum, table->pairs[i].value->number);
    return datum_scalar(sum);
}

const Datum *go_through_keys(Evaluator *evaluator, const Term *term)
{
    const Datum *keys = evaluate(evaluator, term->operands[0]);
    if (keys && keys->kind != VALUE_UNDEFINED && term->op == TERM_SEQUENCE)
        keys = linear_sign(keys->number) < 0 ? datum_undefined : integer_range(evaluator, (Linear){0}, keys->number);
    if (!keys || keys->kind == VALUE_UNDEFINED)
        return keys;
    const Datum *table = tabulate(evaluator, term, keys);
    if (!table || table->kind == VALUE_UNDEFINED)
        return table;
    if (term->op == TERM_COMPREHEND)
        return map_keep(keys, map_filter(table, datum_bool(true)));
    return term->op == TERM_SUM ? sum_of_values(table) : table;
}

const Datum *call_function(Evaluator *evaluator, const Symbol *function, const Datum *arguments)
{
    if (!evaluator_descend(evaluator, 1))
        return NULL;
    Epoch outside = evaluator->epoch;
    for (size_t i = 0; i < arguments->count; i++) {
        Slot *parameter = NEW(Slot);
        *parameter = (Slot){.type = function->domain.items[i]->carrier, .value = arguments->parts[i]};
        VEC_PUSH(&evaluator->scope, parameter);
    }
    evaluator_renew_bound(evaluator);
    const Datum *result = evaluate(evaluator, function->definition);
    evaluator->scope.count -= arguments->count;
    evaluator->epoch = outside;
    evaluator->depth--;
    return result;
}
