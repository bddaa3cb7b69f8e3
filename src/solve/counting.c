/* `count`: worked out from how a map was built, down to symbols for the counts of sets of unknown keys. */
#include "solve/encoder.h"
#include "solve/ground.h"

#include <stdlib.h>

/* A count, which is right if the unions on the way to it were of disjoint maps. */
typedef struct {
    const Term *count;
    const Term *is_right;
} Tally;

/* A map built in more steps than this, counted as a tree, is taken as opaque. */
enum { MOST_COUNTING_STEPS = 256, MOST_SINGLED_KEYS = 4 };

const Term *member_at(const Encoder *encoder, const Term *members, const Term *key)
{
    return logic_replace(members, encoder->key, key);
}

const Term *count_at_least(const Term *count, size_t least)
{
    return logic_at_most(term_integer((long)least), count);
}

/* A set with at least n members has n rising ones, and if it has no more, they are all. */
static void name_members(Encoder *encoder, const Term *members, const Term *count)
{
    TermVec arguments = {(const Term **)count->operands, count->arity, 0};
    TermVec reasons = {0};
    const Term *previous = NULL;
    for (size_t n = 1; n <= encoder->witnesses; n++) {
        const Term *witness = logic_fresh("member", type_int, arguments);
        const Term *rises = previous ? logic_less(previous, witness) : term_bool(true);
        encoder_axiom(encoder,
                      logic_implies(count_at_least(count, n), logic_and(member_at(encoder, members, witness), rises)));
        const Term *is_witness =
            n < encoder->witnesses ? logic_equal(term_variable(encoder->key), witness) : term_bool(true);
        VEC_PUSH(&reasons, logic_and(count_at_least(count, n), is_witness));
        previous = witness;
    }
    encoder_axiom(encoder, logic_forall(encoder->key, logic_implies(members, logic_any(reasons))));
}

static int compare_serials(const void *first, const void *second)
{
    unsigned left = (*(const Term *const *)first)->serial;
    unsigned right = (*(const Term *const *)second)->serial;
    return (left > right) - (left < right);
}

/* So that sets whose conditions differ only in order share a symbol. */
static const Term *in_order(const Term *members)
{
    if (members->op != TERM_AND)
        return members;
    TermVec conditions = {memory_copy(members->operands, members->arity * sizeof(const Term *)), members->arity, 0};
    qsort((void *)conditions.items, conditions.count, sizeof(const Term *), compare_serials);
    return logic_all(conditions);
}

static const Term *count_symbol(Encoder *encoder, const Term *members)
{
    if (term_is_bool(members, false))
        return term_integer(0);
    members = in_order(members);
    bool is_new = false;
    const Term *count = set_symbol(encoder, &encoder->counts, members, "count", type_nat, &is_new);
    if (is_new)
        name_members(encoder, members, count);
    if (is_new && count->arity == 0)
        VEC_PUSH(&encoder->counted, (CountedSet){members, count});
    return count;
}

/* A set that singles a key out is counted as the one that does not, and then put right at that key. */
static const Term *count_set(Encoder *encoder, const Term *members)
{
    const Term *key = term_variable(encoder->key);
    TermVec singled = occurrences_of(members, key).roots;
    const Term *count = term_integer(0);
    for (size_t i = 0; i < singled.count && i < MOST_SINGLED_KEYS; i++) {
        const Term *at = singled.items[i];
        const Term *plain = logic_assuming(logic_not(logic_equal(key, at)), members);
        if (at->loose > 0 || plain == members)
            continue;
        count = logic_add(count, logic_subtract(logic_indicator(member_at(encoder, members, at)),
                                                logic_indicator(member_at(encoder, plain, at))));
        members = plain;
    }
    return logic_add(count_symbol(encoder, members), count);
}

static const Selector *both(const Selector *first, const Selector *rest)
{
    return memory_copy(&(Selector){rest, first->key_test, first->value, first->type}, sizeof(Selector));
}

static const Term *selected(Encoder *encoder, const Symbolic *map, const Selector *selector)
{
    return logic_and(map->has, logic_assuming(map->has, selector_test(encoder, selector, map->entry)));
}

/* The same selection, among keys of which `fact` holds. */
static const Selector *selector_assuming(const Term *fact, const Selector *selector)
{
    if (!selector)
        return NULL;
    Selector *simpler = memory_copy(selector, sizeof *selector);
    simpler->key_test = selector->key_test ? logic_assuming(fact, selector->key_test) : NULL;
    simpler->next = selector_assuming(fact, selector->next);
    return simpler;
}

/* Notes that the entries of this value are counted, or all entries if there is none. */
static void note_counted(Encoder *encoder, CountedValue counted)
{
    TermVec lanes = {0};
    if (counted.value)
        symbolic_lanes(counted.value, &lanes);
    const Term *identity = term_make(TERM_TUPLE, counted.type, lanes.count, lanes.items);
    if (table_get(&encoder->counts, identity) || open_arguments(encoder, identity).count > 0)
        return;
    table_put(&encoder->counts, identity, identity);
    VEC_PUSH(&encoder->counted_values, counted);
}

static Tally tally(Encoder *encoder, const Symbolic *map, const Selector *selector, size_t *steps);

static Tally tally_edit(Encoder *encoder, const Symbolic *map, const Selector *selector, size_t *steps)
{
    Tally rest = tally(encoder, map->first, selector, steps);
    const Term *lost = member_at(encoder, selected(encoder, map->first, selector), map->at);
    const Term *gained = map->shape == SHAPE_UPDATE
                             ? member_at(encoder, selector_test(encoder, selector, map->second), map->at)
                             : term_bool(false);
    return (Tally){logic_add(logic_subtract(rest.count, logic_indicator(lost)), logic_indicator(gained)),
                   rest.is_right};
}

/* What a test on keys keeps and what it leaves make up the whole. */
static Tally tally_selection(Encoder *encoder, const Symbolic *map, const Selector *selector, size_t *steps)
{
    Tally kept = tally(encoder, map->first, both(map->selector, selector), steps);
    if (!map->selector->key_test || (!map->is_share && encoder->reach <= REACH_NEAR))
        return kept;
    Tally left =
        tally(encoder, map->first, both(&(Selector){.key_test = logic_not(map->selector->key_test)}, selector), steps);
    Tally whole = tally(encoder, map->first, selector, steps);
    const Term *are_right = logic_and(logic_and(kept.is_right, left.is_right), whole.is_right);
    encoder_axiom(encoder, logic_implies(are_right, logic_equal(logic_add(kept.count, left.count), whole.count)));
    return kept;
}

static Tally tally(Encoder *encoder, const Symbolic *map, const Selector *selector, size_t *steps)
{
    switch (++*steps > MOST_COUNTING_STEPS ? SHAPE_OPAQUE : map->shape) {
    case SHAPE_OPAQUE:
    case SHAPE_EMPTY:
        break;
    case SHAPE_UNION:
    case SHAPE_IF: {
        Tally first = tally(encoder, map->first, selector, steps);
        const Term *is_second = logic_not(map->shape == SHAPE_IF ? map->condition : map->first->has);
        Tally second = tally(encoder, map->second, selector_assuming(is_second, selector), steps);
        if (map->shape == SHAPE_IF)
            return (Tally){logic_if(map->condition, first.count, second.count),
                           logic_if(map->condition, first.is_right, second.is_right)};
        return (Tally){logic_add(first.count, second.count),
                       logic_and(map->condition, logic_and(first.is_right, second.is_right))};
    }
    case SHAPE_REMOVE:
    case SHAPE_UPDATE:
        return tally_edit(encoder, map, selector, steps);
    case SHAPE_SELECT:
        return tally_selection(encoder, map, selector, steps);
    case SHAPE_DOMAIN:
        return tally(encoder, map->first, selector, steps);
    }
    const Selector *by_value = selector;
    while (by_value && !by_value->value)
        by_value = by_value->next;
    note_counted(encoder,
                 by_value ? (CountedValue){by_value->value, by_value->type} : (CountedValue){NULL, type_nothing});
    return (Tally){count_set(encoder, selected(encoder, map, selector)), term_bool(true)};
}

const Term *count_among(const Encoder *encoder, const Term *members, TermVec keys)
{
    TermVec ones = {0};
    for (size_t i = 0; i < keys.count; i++) {
        TermVec conditions = {0};
        VEC_PUSH(&conditions, member_at(encoder, members, keys.items[i]));
        for (size_t j = 0; j < i; j++)
            VEC_PUSH(&conditions, logic_not(logic_equal(keys.items[i], keys.items[j])));
        VEC_PUSH(&ones, logic_indicator(logic_all(conditions)));
    }
    return logic_sum(ones);
}

const Term *map_count(Encoder *encoder, const Symbolic *map)
{
    if (encoder_is_bounded(encoder))
        return count_among(encoder, map->has, map->support);
    Tally whole = tally(encoder, map, NULL, &(size_t){0});
    /* Its interval is known of the set as a whole, which needs a symbol of its own. */
    if (encoder->reach == REACH_DEEP && open_arguments(encoder, map->has).count == 0) {
        const Term *count = logic_fresh("count", type_nat, (TermVec){0});
        encoder_axiom(encoder, logic_implies(whole.is_right, logic_equal(count, whole.count)));
        VEC_PUSH(&encoder->wholes, (CountedSet){map->has, count});
    }
    return whole.count;
}

/* Equal maps have equal counts, and so have their entries of any one value. */
static void relate_equal_maps(Encoder *encoder, MapEquation equation)
{
    encoder->open = equation.open;
    for (size_t i = 0; i < encoder->counted_values.count; i++) {
        CountedValue counted = encoder->counted_values.items[i];
        if (counted.value && !type_widen(counted.type, equation.type->value))
            continue;
        const Selector *selector = counted.value ? &(Selector){.value = counted.value, .type = counted.type} : NULL;
        Tally left = tally(encoder, equation.left, selector, &(size_t){0});
        Tally right = tally(encoder, equation.right, selector, &(size_t){0});
        const Term *premise = logic_and(equation.formula, logic_and(left.is_right, right.is_right));
        encoder_axiom(encoder, logic_implies(premise, logic_equal(left.count, right.count)));
    }
    encoder->open = (SymbolVec){0};
}

void relate_counts(Encoder *encoder)
{
    for (size_t i = 0, count = encoder->equations.count; i < count && encoder->counted_values.count > 0; i++)
        relate_equal_maps(encoder, encoder->equations.items[i]);
    if (encoder->reach > REACH_NEAR)
        relate_counted_sets(encoder);
}
