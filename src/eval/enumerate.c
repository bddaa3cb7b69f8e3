#include "eval/enumerate.h"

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
    const SearchScope *scope;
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
    return any_small_value(prefix->evaluator, prefix->types.items[prefix->chosen], prefix->scope,
                           (Trial){choose_part, prefix});
}

static Truth any_tuple(Evaluator *evaluator, TypeVec types, const SearchScope *scope, Trial trial)
{
    return any_completion(&(Prefix){evaluator, scope, types, NEW_ARRAY(const Datum *, types.count), 0, trial});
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
    const SearchScope *scope;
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

static Truth any_finished_map(const Draft *draft);

static Truth choose_key(const void *context, const Datum *key)
{
    Draft longer = *(const Draft *)context;
    size_t count = longer.keys->count;
    if (count && linear_compare(key->number, longer.keys->pairs[count - 1].key) <= 0)
        return TRUTH_FALSE;
    longer.keys = map_update(longer.keys, key->number, datum_nothing);
    return any_finished_map(&longer);
}

static Truth any_finished_map(const Draft *draft)
{
    if (draft->keys->count < draft->count && type_is_sequence(draft->type))
        return choose_key(draft, datum_integer((long)draft->keys->count));
    if (draft->keys->count < draft->count)
        return any_small_value(draft->evaluator, draft->type->key, draft->scope, (Trial){choose_key, draft});
    TypeVec types = {0};
    for (size_t i = 0; i < draft->count; i++)
        VEC_PUSH(&types, draft->type->value);
    return any_tuple(draft->evaluator, types, draft->scope, (Trial){choose_values, draft});
}

Truth any_map_over(Evaluator *evaluator, const Type *type, const Datum *keys, Trial trial)
{
    return any_finished_map(&(Draft){evaluator, NULL, type, keys, keys->count, trial});
}

Truth any_map_of_size(Evaluator *evaluator, const Type *type, size_t count, Trial trial)
{
    return any_finished_map(&(Draft){evaluator, NULL, type, datum_empty, count, trial});
}

static Truth any_small_map(Evaluator *evaluator, const Type *type, const SearchScope *scope, Trial trial)
{
    Truth outcome = TRUTH_FALSE;
    for (size_t count = 0; count <= scope->entries; count++)
        if (settle(evaluator, &outcome, any_finished_map(&(Draft){evaluator, scope, type, datum_empty, count, trial})))
            break;
    return outcome;
}

static bool are_coprime(long left, long right)
{
    return right == 0 ? left == 1 : are_coprime(right, left % right);
}

/* `size` and its negation, as far as the type has them. Says whether to stop. */
static bool try_signs(Evaluator *evaluator, const Type *type, Number size, Trial trial, Truth *outcome)
{
    if (settle(evaluator, outcome, trial_run(trial, datum_scalar(linear_constant(size)))))
        return true;
    return type->kind >= TYPE_INT && number_sign(size) > 0 &&
           settle(evaluator, outcome, trial_run(trial, datum_scalar(linear_constant(number_negate(size)))));
}

static Truth any_small_number(Evaluator *evaluator, const Type *type, long magnitude, Trial trial)
{
    Truth outcome = TRUTH_FALSE;
    for (long larger = type->kind == TYPE_POS; larger <= magnitude; larger++) {
        if (try_signs(evaluator, type, number_from_long(larger), trial, &outcome))
            return outcome;
        for (long smaller = 1; type->kind == TYPE_RAT && smaller < larger; smaller++) {
            if (!are_coprime(larger, smaller))
                continue;
            Number proper = number_divide(number_from_long(smaller), number_from_long(larger));
            Number inverse = number_divide(number_from_long(1), proper);
            if (try_signs(evaluator, type, proper, trial, &outcome) ||
                (smaller > 1 && try_signs(evaluator, type, inverse, trial, &outcome)))
                return outcome;
        }
    }
    return outcome;
}

static Truth any_of_kind(Evaluator *evaluator, const Type *carrier, const SearchScope *scope, Trial trial)
{
    switch (carrier->kind) {
    case TYPE_POS:
    case TYPE_NAT:
    case TYPE_INT:
    case TYPE_RAT:
        return scope ? any_small_number(evaluator, carrier, (long)scope->magnitude, trial)
                     : any_number(evaluator, carrier, trial);
    case TYPE_BOOL:
        return any_element(evaluator, 2, trial);
    case TYPE_ENUM:
        return any_element(evaluator, carrier->constants.count, trial);
    case TYPE_ABSTRACT: {
        size_t size = model_size(evaluator->model, carrier);
        return size ? any_element(evaluator, size, trial) : TRUTH_UNDECIDED;
    }
    case TYPE_TUPLE:
        return any_tuple(evaluator, carrier->parts, scope, trial);
    case TYPE_MAP:
    case TYPE_SEQUENCE:
        return scope ? any_small_map(evaluator, carrier, scope, trial) : TRUTH_UNDECIDED;
    case TYPE_CUSTOM:
    case TYPE_SUB:
        break;
    }
    return TRUTH_UNDECIDED;
}

Truth any_small_value(Evaluator *evaluator, const Type *carrier, const SearchScope *scope, Trial trial)
{
    if (!evaluator_descend(evaluator, STACK_LEVELS))
        return TRUTH_UNDECIDED;
    Truth outcome = any_of_kind(evaluator, carrier, scope, trial);
    evaluator->depth -= STACK_LEVELS;
    return outcome;
}

Truth any_value(Evaluator *evaluator, const Type *carrier, Trial trial)
{
    return any_small_value(evaluator, carrier, NULL, trial);
}
