/* Facts that tie the counts of different sets together. They cost too much for a first attempt. */
#include "solve/encoder.h"
#include "solve/ground.h"

enum { MOST_PAIRED_SETS = 12, MOST_WEIGHED_SETS = 7, MOST_SPECIAL_KEYS = 6 };

/* A set apart from some keys. */
static CountedSet apart_from(Encoder *encoder, CountedSet set, TermVec keys)
{
    TermVec conditions = {0};
    VEC_PUSH(&conditions, set.members);
    for (size_t i = 0; i < keys.count; i++)
        VEC_PUSH(&conditions, logic_not(logic_equal(term_variable(encoder->key), keys.items[i])));
    return (CountedSet){logic_all(conditions), logic_subtract(set.count, count_among(encoder, set.members, keys))};
}

/* A subset is no larger; if it is as large, it is the whole. */
static void relate_subset(Encoder *encoder, CountedSet small, CountedSet large)
{
    const Term *is_subset = logic_forall(encoder->key, logic_implies(small.members, large.members));
    const Term *is_superset = logic_forall(encoder->key, logic_implies(large.members, small.members));
    encoder_axiom(encoder, logic_implies(is_subset, logic_less(small.count,
                                                               logic_add(large.count, logic_indicator(is_superset)))));
}

/* The vector of the counts is a sum of the keys' vectors of membership. By Carathéodory's theorem, as many keys as
 * there are sets suffice, with weights that are not negative. */
static void relate_by_weights(Encoder *encoder, const CountedSet *sets, size_t count)
{
    TermVec *shares = NEW_ARRAY(TermVec, count);
    for (size_t i = 0; i < count; i++) {
        const Term *key = logic_fresh("sample", type_int, (TermVec){0});
        const Term *weight = logic_fresh("weight", type_rat, (TermVec){0});
        encoder_axiom(encoder, logic_at_most(term_integer(0), weight));
        for (size_t j = 0; j < count; j++)
            VEC_PUSH(&shares[j], logic_if(member_at(encoder, sets[j].members, key), weight, term_integer(0)));
    }
    for (size_t j = 0; j < count; j++)
        encoder_axiom(encoder, logic_equal(sets[j].count, logic_sum(shares[j])));
}

/* A set fills the interval between its extremes, or has a gap just below one of its members. */
static void relate_to_interval(Encoder *encoder, CountedSet set)
{
    const Term *key = term_variable(encoder->key);
    const Term *least = set_extreme(encoder, set.members, -1);
    const Term *greatest = set_extreme(encoder, set.members, 1);
    const Term *width = logic_offset(logic_subtract(greatest, least), 1);
    const Term *gap = logic_fresh("gap", type_int, (TermVec){0});
    const Term *is_inside = logic_and(logic_at_most(least, key), logic_at_most(key, greatest));
    const Term *is_full =
        logic_and(logic_equal(set.count, width), logic_forall(encoder->key, logic_implies(is_inside, set.members)));
    const Term *is_gap =
        logic_and(logic_and(is_inside, logic_not(set.members)), member_at(encoder, set.members, logic_offset(key, 1)));
    const Term *has_gap = logic_and(logic_less(set.count, width), member_at(encoder, is_gap, gap));
    encoder_axiom(encoder, logic_implies(count_at_least(set.count, 1), logic_or(is_full, has_gap)));

    /* The run that begins at its least member ends within as many keys as it has. */
    const Term *end = logic_fresh("end", type_int, (TermVec){0});
    const Term *is_soon = logic_and(logic_less(least, end), logic_at_most(end, logic_add(least, set.count)));
    encoder_axiom(encoder, logic_implies(count_at_least(set.count, 1),
                                         logic_and(is_soon, logic_not(member_at(encoder, set.members, end)))));
}

/* The interval from the least member of any of the sets to the greatest. */
static CountedSet hull_of(Encoder *encoder, const CountedSet *sets, size_t count)
{
    TermVec members = {0};
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(&members, sets[i].members);
    const Term *key = term_variable(encoder->key);
    const Term *least = set_extreme(encoder, logic_any(members), -1);
    const Term *greatest = set_extreme(encoder, logic_any(members), 1);
    const Term *width = logic_offset(logic_subtract(greatest, least), 1);
    return (CountedSet){logic_and(logic_at_most(least, key), logic_at_most(key, greatest)),
                        logic_if(logic_at_most(least, greatest), width, term_integer(0))};
}

/* Where sets that are otherwise alike may differ: the keys that are edited, and those at which a condition turns. */
static TermVec special_keys(const Encoder *encoder, size_t count)
{
    TermVec keys = encoder->edited_keys;
    for (size_t i = 0; i < count; i++) {
        TermVec edges = occurrences_of(encoder->counted.items[i].members, term_variable(encoder->key)).edges;
        for (size_t j = 0; j < edges.count && keys.count < MOST_SPECIAL_KEYS; j++)
            if (edges.items[j]->op != TERM_CONSTANT && edges.items[j]->loose == 0 &&
                type_is_integer(edges.items[j]->type))
                keys = support_union(keys, (TermVec){&edges.items[j], 1, 0});
    }
    return keys;
}

void relate_counted_sets(Encoder *encoder)
{
    size_t count = encoder->counted.count < MOST_PAIRED_SETS ? encoder->counted.count : MOST_PAIRED_SETS;
    TermVec special = special_keys(encoder, count);
    CountedSet *rests = NEW_ARRAY(CountedSet, count + 1);
    for (size_t i = 0; i < count; i++) {
        rests[i] = apart_from(encoder, encoder->counted.items[i], special);
        encoder_axiom(encoder, count_at_least(rests[i].count, 0));
        for (size_t j = 0; j < i && encoder->reach == REACH_WIDE; j++) {
            relate_subset(encoder, rests[i], rests[j]);
            relate_subset(encoder, rests[j], rests[i]);
        }
    }
    if (encoder->reach < REACH_DEEP)
        return;
    count = count < MOST_WEIGHED_SETS ? count : MOST_WEIGHED_SETS;
    bool has_hull = encoder->weighs_hull && count > 1;
    if (has_hull)
        rests[count] = apart_from(encoder, hull_of(encoder, encoder->counted.items, count), special);
    relate_by_weights(encoder, rests, count + has_hull);
    for (size_t i = 0; i < encoder->wholes.count && i < MOST_WEIGHED_SETS; i++)
        relate_to_interval(encoder, encoder->wholes.items[i]);
}
