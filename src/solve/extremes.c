/* `max`, and `<` on sets. A finite set that has a member has a greatest, so each gets a symbol for that. */
#include "solve/encoder.h"

TermVec open_arguments(const Encoder *encoder, const Term *term)
{
    TermVec arguments = {0};
    for (size_t i = 0; i < encoder->open.count; i++)
        if (term_mentions(term, encoder->open.items[i]))
            VEC_PUSH(&arguments, term_variable(encoder->open.items[i]));
    return arguments;
}

const Term *set_symbol(Encoder *encoder, Table *known, const Term *members, const char *name, const Type *type,
                       bool *is_new)
{
    TermVec arguments = open_arguments(encoder, members);
    const Term *closed = members;
    for (size_t i = 0; i < arguments.count; i++)
        closed = term_forall(arguments.items[i]->symbol, closed);
    /* The number of arguments tells a closed set from one that merely looks like the closure of another. */
    const Term *identity = term_binary(TERM_TUPLE, type, closed, term_integer((long)arguments.count));
    const Symbol *symbol = logic_is_simplifying() ? table_get(known, identity) : NULL;
    *is_new = !symbol;
    if (!symbol) {
        symbol = logic_symbol(name, type, arguments);
        table_put(known, identity, symbol);
    }
    return logic_apply(symbol, arguments);
}

const Term *set_extreme(Encoder *encoder, const Term *members, int sign)
{
    bool is_new = false;
    const Term *extreme =
        set_symbol(encoder, sign > 0 ? &encoder->maxima : &encoder->minima, members, "extreme", type_int, &is_new);
    if (is_new) {
        const Term *key = term_variable(encoder->key);
        const Term *bounds = sign > 0 ? logic_at_most(key, extreme) : logic_at_most(extreme, key);
        const Term *is_member = logic_replace(members, encoder->key, extreme);
        encoder_axiom(encoder, logic_forall(encoder->key, logic_implies(members, logic_and(bounds, is_member))));
    }
    return extreme;
}

TermVec set_sample(Encoder *encoder, const Term *members, size_t size)
{
    const Term *identity = term_binary(TERM_TUPLE, type_nothing, members, term_integer((long)size));
    TermVec *sample = table_get(&encoder->samples, identity);
    if (sample)
        return *sample;
    sample = NEW(TermVec);
    table_put(&encoder->samples, identity, sample);
    TermVec is_among = {0};
    TermVec is_full = {0};
    for (size_t i = 0; i < size; i++) {
        const Term *member = logic_fresh("member", type_int, (TermVec){0});
        VEC_PUSH(&is_among, logic_equal(term_variable(encoder->key), member));
        VEC_PUSH(&is_full, logic_replace(members, encoder->key, member));
        VEC_PUSH(&is_full, i > 0 ? logic_less(sample->items[i - 1], member) : term_bool(true));
        VEC_PUSH(sample, member);
    }
    encoder_axiom(
        encoder, logic_or(logic_all(is_full), logic_forall(encoder->key, logic_implies(members, logic_any(is_among)))));
    return *sample;
}

static const Term *bounded_max(const Encoder *encoder, const Symbolic *map)
{
    const Term *greatest = term_integer(0);
    bool is_rising = true;
    for (size_t i = 0; i < map->support.count; i++) {
        const Term *key = map->support.items[i];
        is_rising = is_rising && i < encoder->slots.count && key == encoder->slots.items[i];
        const Term *exceeds = logic_less(is_rising ? term_integer(0) : greatest, key);
        greatest = logic_if(logic_and(map_has(encoder, map, key), exceeds), key, greatest);
    }
    return greatest;
}

const Term *map_max(Encoder *encoder, const Symbolic *map)
{
    if (encoder_is_bounded(encoder))
        return bounded_max(encoder, map);
    bool is_new = false;
    const Term *max = set_symbol(encoder, &encoder->maxima, map->has, "max", type_nat, &is_new);
    if (is_new) {
        encoder_axiom(encoder, logic_or(logic_equal(max, term_integer(0)), map_has(encoder, map, max)));
        encoder_axiom(encoder, logic_forall(encoder->key,
                                            logic_implies(map->has, logic_at_most(term_variable(encoder->key), max))));
    }
    return max;
}

static const Term *bounded_below(Encoder *encoder, const Symbolic *low, const Symbolic *high)
{
    TermVec cases = {0};
    for (size_t i = 0; i < low->support.count; i++) {
        const Term *member = low->support.items[i];
        const Term *is_below = logic_implies(high->has, logic_less(member, term_variable(encoder->key)));
        VEC_PUSH(&cases, logic_implies(map_has(encoder, low, member), for_all_keys(encoder, high->support, is_below)));
    }
    return logic_all(cases);
}

/* Through the greatest member of `low`, so that no quantifier has two variables. */
const Term *maps_below(Encoder *encoder, const Symbolic *low, const Type *key_type, const Symbolic *high)
{
    if (encoder_is_bounded(encoder))
        return bounded_below(encoder, low, high);
    const Term *greatest = key_type->kind == TYPE_INT ? set_extreme(encoder, low->has, 1) : map_max(encoder, low);
    const Term *is_below = logic_implies(high->has, logic_less(greatest, term_variable(encoder->key)));
    return logic_implies(map_has(encoder, low, greatest), logic_forall(encoder->key, is_below));
}
