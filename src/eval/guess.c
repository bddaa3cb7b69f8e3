#include "eval/guess.h"

enum { MOST_IN_SIGHT = 12, SUBMAP_ENTRIES_PER_EFFORT = 4 };

typedef struct {
    const Type *wanted;
    DatumVec maps;
} Sight;

static void notice(Sight *sight, const Datum *datum, const Type *type)
{
    if (!datum || sight->maps.count == MOST_IN_SIGHT)
        return;
    for (size_t i = 0; datum->kind == VALUE_TUPLE && i < datum->count; i++)
        notice(sight, datum->parts[i], type->parts.items[i]);
    if (datum->kind != VALUE_MAP || datum->count == 0)
        return;
    if (type_is_set(sight->wanted))
        datum = map_domain(datum);
    else if (!type_widen(type, sight->wanted))
        return;
    for (size_t i = 0; i < sight->maps.count; i++)
        if (datum_equal(datum, sight->maps.items[i]))
            return;
    if (datum_fits(datum, sight->wanted))
        VEC_PUSH(&sight->maps, datum);
}

DatumVec maps_in_sight(Evaluator *evaluator, const Type *type, const Term *formula)
{
    Sight sight = {.wanted = type};
    SlotVec leaves = {0};
    for (size_t i = 0; i < evaluator->scope.count; i++)
        slot_collect_leaves(evaluator->scope.items[i], &leaves);
    for (size_t i = 0; i < leaves.count; i++)
        notice(&sight, leaves.items[i]->value, leaves.items[i]->type);
    TermVec subterms = {0};
    term_collect(formula, &(Table){0}, &subterms);
    evaluator_spend(evaluator, leaves.count + subterms.count);
    /* Whole terms come before their operands, which are often only steps towards a literal. */
    for (size_t i = subterms.count; i-- > 0;) {
        const Term *term = subterms.items[i];
        if (!term->loose && type_holds_map(term->type))
            notice(&sight, probe(evaluator, term), term->type);
    }
    return sight.maps;
}

typedef struct {
    const Datum *base;
    Trial trial;
} Extension;

static Truth try_joined(const void *context, const Datum *map)
{
    const Extension *extension = context;
    const Datum *joined = map_union(extension->base, map);
    return joined->kind == VALUE_UNDEFINED ? TRUTH_FALSE : trial_run(extension->trial, joined);
}

/* Says whether the guessing is over. */
static bool try_relatives(Evaluator *evaluator, const Type *type, DatumVec in_sight, size_t effort, Trial trial,
                          Truth *outcome)
{
    for (size_t i = 0; i < in_sight.count; i++) {
        const Datum *map = in_sight.items[i];
        Trial joined = {try_joined, &(Extension){map, trial}};
        for (size_t j = 0; j < i; j++)
            if (settle(evaluator, outcome, trial_run(joined, in_sight.items[j])))
                return true;
        for (size_t j = 0; j < map->count; j++)
            if (settle(evaluator, outcome, trial_run(trial, map_remove(map, map->pairs[j].key))))
                return true;
        if (map->count <= effort * SUBMAP_ENTRIES_PER_EFFORT &&
            settle(evaluator, outcome, any_submap(evaluator, map, trial)))
            return true;
        if (effort > 1 && settle(evaluator, outcome, any_map_of_size(evaluator, type, 1, joined)))
            return true;
    }
    return false;
}

Truth any_guess(Evaluator *evaluator, const Type *type, DatumVec in_sight, size_t effort, Trial trial)
{
    Truth outcome = TRUTH_UNDECIDED;
    for (size_t i = 0; i <= in_sight.count; i++)
        if (settle(evaluator, &outcome, trial_run(trial, i ? in_sight.items[i - 1] : datum_empty)))
            return outcome;
    if (effort == 0 || (type_is_map(type) && try_relatives(evaluator, type, in_sight, effort, trial, &outcome)))
        return outcome;
    for (size_t size = 1; size <= effort; size++)
        if (settle(evaluator, &outcome, any_map_of_size(evaluator, type, size, trial)))
            break;
    return outcome;
}
