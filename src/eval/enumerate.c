#include "eval/enumerate.h"

/* What one more value in the making takes of the stack, as levels of a term. */
enum { STACK_LEVELS = 4 };

Truth trial_run(Trial trial, const Datum *value)
{
    return trial.run(trial.context, value);
}

bool settle(Evaluator *evaluator, Truth *disjunction, Truth outcome)
{
    if (outcome != TRUTH_TRUE && !evaluator_spend(evaluator, 1)) {
        *disjunction = TRUTH_UNDECIDED;
        return true;
    }
    if (outcome == TRUTH_FALSE)
        return false;
    *disjunction = outcome;
    return outcome == TRUTH_TRUE || evaluator->is_probing;
}

static Truth any_element(Evaluator *evaluator, size_t count, Trial trial)
{
    Truth outcome = TRUTH_FALSE;
    for (size_t i = 0; i < count; i++)
        if (settle(evaluator, &outcome, trial_run(trial, datum_integer((long)i))))
            break;
    return outcome;
}

/* A tuple in the making. */
typedef struct {
    Evaluator *evaluator;
    TypeVec types;
    const Datum **parts;
    size_t chosen;
    Trial trial;
} Prefix;

static Truth any_completion(const Prefix *prefix);

static Truth choose_part(const void *context, const Datum *part)
{
    Prefix longer = *(const Prefix *)context;
    longer.parts[longer.chosen++] = part;
    return any_completion(&longer);
}

static Truth any_completion(const Prefix *prefix)
{
    size_t count = prefix->types.count;
    if (prefix->chosen == count)
        return trial_run(prefix->trial, datum_tuple(memory_copy(prefix->parts, count * sizeof(Datum *)), count));
    return any_value(prefix->evaluator, prefix->types.items[prefix->chosen], (Trial){choose_part, prefix});
}

static Truth any_tuple(Evaluator *evaluator, TypeVec types, Trial trial)
{
    return any_completion(&(Prefix){evaluator, types, NEW_ARRAY(const Datum *, types.count), 0, trial});
}

static Truth any_of_kind(Evaluator *evaluator, const Type *carrier, Trial trial)
{
    switch (carrier->kind) {
    case TYPE_POS:
    case TYPE_NAT:
    case TYPE_INT:
    case TYPE_RAT:
        return any_number(evaluator, carrier, trial);
    case TYPE_BOOL:
        return any_element(evaluator, 2, trial);
    case TYPE_ENUM:
        return any_element(evaluator, carrier->constants.count, trial);
    case TYPE_ABSTRACT: {
        size_t size = model_size(evaluator->model, carrier);
        return size ? any_element(evaluator, size, trial) : TRUTH_UNDECIDED;
    }
    case TYPE_TUPLE:
        return any_tuple(evaluator, carrier->parts, trial);
    case TYPE_MAP:
    case TYPE_CUSTOM:
    case TYPE_SUB:
        break;
    }
    return TRUTH_UNDECIDED;
}

Truth any_value(Evaluator *evaluator, const Type *carrier, Trial trial)
{
    if (!evaluator_descend(evaluator, STACK_LEVELS))
        return TRUTH_UNDECIDED;
    Truth outcome = any_of_kind(evaluator, carrier, trial);
    evaluator->depth -= STACK_LEVELS;
    return outcome;
}

/* Steps to the next rising list of `size` places below `count`, if there is one. */
static bool next_choice(size_t *places, size_t size, size_t count)
{
    size_t moved = size;
    while (moved > 0 && places[moved - 1] == count - size + moved - 1)
        moved--;
    if (moved == 0)
        return false;
    places[moved - 1]++;
    for (size_t i = moved; i < size; i++)
        places[i] = places[i - 1] + 1;
    return true;
}

Truth any_submap(Evaluator *evaluator, const Datum *map, Trial trial)
{
    Truth outcome = TRUTH_FALSE;
    size_t *places = NEW_ARRAY(size_t, map->count);
    for (size_t round = 0; round <= map->count; round++) {
        size_t size = round % 2 ? map->count - round / 2 : round / 2;
        for (size_t i = 0; i < size; i++)
            places[i] = i;
        do {
            Pair *pairs = NEW_ARRAY(Pair, size);
            for (size_t i = 0; i < size; i++)
                pairs[i] = map->pairs[places[i]];
            evaluator_spend(evaluator, size);
            if (settle(evaluator, &outcome, trial_run(trial, datum_map(pairs, size))))
                return outcome;
        } while (next_choice(places, size, map->count));
    }
    return outcome;
}

/* A map in the making. */
typedef struct {
    Evaluator *evaluator;
    const Type *type;
    const Datum *keys;
    size_t count; /* of keys, in the end */
    Trial trial;
} Draft;

static Truth choose_values(const void *context, const Datum *values)
{
    const Draft *draft = context;
    Pair *pairs = NEW_ARRAY(Pair, draft->count);
    for (size_t i = 0; i < draft->count; i++)
        pairs[i] = (Pair){draft->keys->pairs[i].key, values->parts[i]};
    return trial_run(draft->trial, datum_map(pairs, draft->count));
}

Truth any_map_over(Evaluator *evaluator, const Type *type, const Datum *keys, Trial trial)
{
    if (type_is_set(type))
        return trial_run(trial, map_domain(keys));
    TypeVec types = {0};
    for (size_t i = 0; i < keys->count; i++)
        VEC_PUSH(&types, type->value);
    return any_tuple(evaluator, types, (Trial){choose_values, &(Draft){evaluator, type, keys, keys->count, trial}});
}

static Truth any_further_keys(const Draft *draft);

static Truth choose_key(const void *context, const Datum *key)
{
    Draft longer = *(const Draft *)context;
    size_t count = longer.keys->count;
    if (count && linear_compare(key->number, longer.keys->pairs[count - 1].key) <= 0)
        return TRUTH_FALSE;
    longer.keys = map_update(longer.keys, key->number, datum_nothing);
    return any_further_keys(&longer);
}

static Truth any_further_keys(const Draft *draft)
{
    if (draft->keys->count == draft->count)
        return any_map_over(draft->evaluator, draft->type, draft->keys, draft->trial);
    return any_value(draft->evaluator, draft->type->key, (Trial){choose_key, draft});
}

Truth any_map_of_size(Evaluator *evaluator, const Type *type, size_t count, Trial trial)
{
    return any_further_keys(&(Draft){evaluator, type, datum_empty, count, trial});
}
