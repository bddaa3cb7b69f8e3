/* Maps and sets, each a pair of functions of the key. */
#include "solve/encoder.h"

#include <stdlib.h>

static Symbolic *map_new(Symbolic map)
{
    return memory_copy(&map, sizeof map);
}

const Symbolic *map_empty(const Type *type)
{
    return map_new((Symbolic){.has = term_bool(false), .entry = symbolic_default(type->value), .shape = SHAPE_EMPTY});
}

const Term *map_has(const Encoder *encoder, const Symbolic *map, const Term *key)
{
    return logic_replace(map->has, encoder->key, key);
}

const Symbolic *map_entry(const Encoder *encoder, const Symbolic *map, const Term *key)
{
    Substitution substitution = {.build = logic_rebuild};
    substitution_add(&substitution, encoder->key, key);
    return symbolic_substitute(map->entry, &substitution);
}

TermVec support_union(TermVec left, TermVec right)
{
    size_t count = left.count;
    VEC_DETACH(&left);
    for (size_t i = 0; i < right.count && left.items != right.items; i++) {
        size_t same = 0;
        while (same < count && left.items[same] != right.items[i])
            same++;
        if (same == count)
            VEC_PUSH(&left, right.items[i]);
    }
    return left;
}

const Term *for_all_keys(Encoder *encoder, TermVec support, const Term *fact)
{
    if (!encoder_is_bounded(encoder))
        return logic_forall(encoder->key, fact);
    TermVec cases = {0};
    for (size_t i = 0; i < support.count; i++)
        VEC_PUSH(&cases, logic_replace(fact, encoder->key, support.items[i]));
    return logic_all(cases);
}

/* Whether all of its keys are written out, as in `t ↦ a • u ↦ b`. Then they are its support. */
static bool is_listed(const Symbolic *map, size_t *steps)
{
    enum { MOST_STEPS = 16 };
    if (++*steps > MOST_STEPS || (map->shape != SHAPE_UPDATE && map->shape != SHAPE_UNION))
        return map->shape == SHAPE_EMPTY;
    return is_listed(map->first, steps) && (map->shape == SHAPE_UPDATE || is_listed(map->second, steps));
}

/* Under a quantifier over the n listed keys, the maps need to agree only there and at n + 1 of the other's keys.
 * Those do not depend on the quantified ones, so its instances bring in no new keys. NULL if this does not apply. */
static const Term *equal_to_listed(Encoder *encoder, const Symbolic *map, const Symbolic *listed, const Term *same)
{
    if (encoder_is_bounded(encoder) || !is_listed(listed, &(size_t){0}) ||
        open_arguments(encoder, listed->has).count == 0 || open_arguments(encoder, map->has).count > 0)
        return NULL;
    TermVec keys = support_union(listed->support, set_sample(encoder, map->has, listed->support.count + 1));
    TermVec cases = {0};
    for (size_t i = 0; i < keys.count; i++)
        VEC_PUSH(&cases, logic_replace(same, encoder->key, keys.items[i]));
    return logic_all(cases);
}

const Term *map_equal(Encoder *encoder, const Type *type, const Symbolic *left, const Symbolic *right)
{
    const Term *same_entry = symbolic_equal(encoder, NULL, left->entry, right->entry);
    const Term *same = logic_if(left->has, logic_and(right->has, same_entry), logic_not(right->has));
    const Term *formula = equal_to_listed(encoder, left, right, same);
    formula = formula ? formula : equal_to_listed(encoder, right, left, same);
    TermVec support = support_union(left->support, right->support);
    if (!formula) {
        formula = for_all_keys(encoder, support, same);
        /* These follow, but they show which instances a quantifier over a written key needs. */
        for (size_t i = 0; i < support.count && !encoder_is_bounded(encoder); i++)
            if (open_arguments(encoder, support.items[i]).count > 0)
                formula = logic_and(formula, logic_replace(same, encoder->key, support.items[i]));
    }
    VEC_PUSH(&encoder->equations, (MapEquation){left, right, type, formula, encoder->open});
    return formula;
}

const Term *selector_test(Encoder *encoder, const Selector *selector, const Symbolic *entry)
{
    TermVec tests = {0};
    for (; selector; selector = selector->next)
        VEC_PUSH(&tests, selector->value ? symbolic_equal(encoder, NULL, entry, selector->value) : selector->key_test);
    return logic_all(tests);
}

static Symbolic *map_select(Encoder *encoder, const Symbolic *map, Selector selector)
{
    const Selector *kept = memory_copy(&selector, sizeof selector);
    return map_new((Symbolic){.has = logic_and(map->has, selector_test(encoder, kept, map->entry)),
                              .entry = map->entry,
                              .support = map->support,
                              .shape = SHAPE_SELECT,
                              .first = map,
                              .selector = kept});
}

static const Symbolic *map_share(Encoder *encoder, const Symbolic *map, const Term *key_test)
{
    Symbolic *share = map_select(encoder, map, (Selector){.key_test = key_test});
    share->is_share = true;
    return share;
}

/* With no entry, it removes the key. */
static const Symbolic *map_edit(Encoder *encoder, const Symbolic *map, const Term *key, const Symbolic *entry)
{
    const Term *is_here = logic_equal(term_variable(encoder->key), key);
    TermVec just_key = {&key, 1, 0};
    if (open_arguments(encoder, key).count == 0)
        encoder->edited_keys = support_union(encoder->edited_keys, just_key);
    if (!entry)
        return map_new((Symbolic){.has = logic_and(map->has, logic_not(is_here)),
                                  .entry = map->entry,
                                  .support = map->support,
                                  .shape = SHAPE_REMOVE,
                                  .first = map,
                                  .at = key});
    return map_new((Symbolic){.has = logic_or(is_here, map->has),
                              .entry = map->shape == SHAPE_EMPTY ? entry : symbolic_if(is_here, entry, map->entry),
                              .support = support_union(map->support, just_key),
                              .shape = SHAPE_UPDATE,
                              .first = map,
                              .second = entry,
                              .at = key});
}

static const Symbolic *map_union(Encoder *encoder, const Symbolic *left, const Symbolic *right)
{
    TermVec smaller = left->support.count < right->support.count ? left->support : right->support;
    const Term *disjoint = for_all_keys(encoder, smaller, logic_not(logic_and(left->has, right->has)));
    return map_new((Symbolic){.has = logic_or(left->has, right->has),
                              .entry = symbolic_if(left->has, left->entry, right->entry),
                              .support = support_union(left->support, right->support),
                              .shape = SHAPE_UNION,
                              .first = left,
                              .second = right,
                              .condition = disjoint});
}

static const Symbolic *comprehend(Encoder *encoder, const Term *term, const Symbolic *set)
{
    const Symbol *member = symbol_new("member", type_int);
    const Term *test = encode_body(encoder, term, symbolic_scalar(term_variable(member)), (SymbolVec){&member, 1, 0});
    return map_select(encoder, set, (Selector){.key_test = logic_replace(test, member, term_variable(encoder->key))});
}

static Encoded formula(const Term *defined, const Term *holds)
{
    return (Encoded){term_bool(true), symbolic_scalar(logic_and(defined, holds))};
}

Encoded encode_map_operator(Encoder *encoder, const Term *term)
{
    const Term *defined = term_bool(true);
    const Symbolic *nothing = symbolic_default(type_nothing);
    const Symbolic *operands[] = {nothing, nothing, nothing};
    for (size_t i = 0; i < term->arity - (term->op == TERM_COMPREHEND); i++) {
        const Encoded *operand = encode(encoder, term->operands[i]);
        defined = logic_and(defined, operand->defined);
        operands[i] = operand->symbolic;
    }
    const Symbolic *map = operands[0];
    const Symbolic *second = operands[1];
    switch (term->op) {
    case TERM_EMPTY:
        return (Encoded){defined, map_empty(term->type)};
    case TERM_MEMBER:
        return formula(defined, map_has(encoder, second, operands[0]->lanes.items[0]));
    case TERM_BELOW:
        return formula(defined, maps_below(encoder, map, term->operands[0]->type->key, second));
    case TERM_UPDATE:
    case TERM_REMOVE:
        return (Encoded){defined,
                         map_edit(encoder, map, second->lanes.items[0], term->op == TERM_UPDATE ? operands[2] : NULL)};
    case TERM_UNION:
        map = map_union(encoder, map, second);
        return (Encoded){logic_and(defined, map->condition), map};
    case TERM_LOOKUP:
        return (Encoded){logic_and(defined, map_has(encoder, map, second->lanes.items[0])),
                         map_entry(encoder, map, second->lanes.items[0])};
    case TERM_FILTER:
        return (Encoded){defined,
                         map_select(encoder, map, (Selector){.value = second, .type = term->operands[1]->type})};
    case TERM_KEEP:
    case TERM_DROP:
        return (Encoded){defined,
                         map_share(encoder, map, term->op == TERM_KEEP ? second->has : logic_not(second->has))};
    case TERM_COMPREHEND:
        return (Encoded){defined, comprehend(encoder, term, map)};
    case TERM_DOMAIN:
        return (Encoded){
            defined,
            map_new((Symbolic){
                .has = map->has, .entry = nothing, .support = map->support, .shape = SHAPE_DOMAIN, .first = map})};
    case TERM_COUNT:
        return (Encoded){defined, symbolic_scalar(map_count(encoder, map))};
    case TERM_MAX:
        return (Encoded){defined, symbolic_scalar(map_max(encoder, map))};
    default:
        abort();
    }
}
