/* Defined values of any type: choosing, comparing and converting them. */
#include "solve/encoder.h"

const Symbolic *symbolic_scalar(const Term *lane)
{
    Symbolic *symbolic = NEW(Symbolic);
    VEC_PUSH(&symbolic->lanes, lane);
    return symbolic;
}

size_t enum_bits(const Type *type)
{
    size_t bits = 0;
    while (((size_t)1 << bits) < (type->kind == TYPE_ENUM ? type->constants.count : MOST_ELEMENTS))
        bits++;
    return bits;
}

const Symbolic *symbolic_constant(const Type *type, Number number)
{
    if (type->kind != TYPE_ENUM && type->kind != TYPE_ABSTRACT)
        return symbolic_scalar(type == type_bool ? term_bool(!number_is(number, 0)) : logic_number(number));
    Symbolic *symbolic = NEW(Symbolic);
    for (size_t bit = enum_bits(type); bit-- > 0;)
        VEC_PUSH(&symbolic->lanes, term_bool(((size_t)number.small >> bit) & 1));
    return symbolic;
}

/* Not for abstract PCMs, which have no value that can be written down. */
const Symbolic *symbolic_default(const Type *type)
{
    if (type->kind == TYPE_MAP)
        return map_empty(type);
    if (type->kind != TYPE_TUPLE)
        return symbolic_constant(type, number_from_long(type->kind == TYPE_POS));
    Symbolic *symbolic = NEW(Symbolic);
    for (size_t i = 0; i < type->parts.count; i++)
        VEC_PUSH(&symbolic->parts, symbolic_default(type->parts.items[i]));
    return symbolic;
}

const Symbolic *symbolic_if(const Term *condition, const Symbolic *consequent, const Symbolic *alternative)
{
    if (condition->op == TERM_CONSTANT)
        return term_is_bool(condition, true) ? consequent : alternative;
    Symbolic *symbolic = NEW(Symbolic);
    for (size_t i = 0; i < consequent->lanes.count; i++)
        VEC_PUSH(&symbolic->lanes, logic_if(condition, consequent->lanes.items[i], alternative->lanes.items[i]));
    for (size_t i = 0; i < consequent->parts.count; i++)
        VEC_PUSH(&symbolic->parts, symbolic_if(condition, consequent->parts.items[i], alternative->parts.items[i]));
    if (!consequent->has)
        return symbolic;
    *symbolic = (Symbolic){.has = logic_if(condition, consequent->has, alternative->has),
                           .entry = symbolic_if(condition, consequent->entry, alternative->entry),
                           .support = support_union(consequent->support, alternative->support),
                           .shape = SHAPE_IF,
                           .first = consequent,
                           .second = alternative,
                           .condition = condition};
    return symbolic;
}

/* Only for entries, which hold no map. */
const Symbolic *symbolic_substitute(const Symbolic *symbolic, Substitution *substitution)
{
    Symbolic *result = NEW(Symbolic);
    for (size_t i = 0; i < symbolic->lanes.count; i++)
        VEC_PUSH(&result->lanes, term_substitute(symbolic->lanes.items[i], substitution));
    for (size_t i = 0; i < symbolic->parts.count; i++)
        VEC_PUSH(&result->parts, symbolic_substitute(symbolic->parts.items[i], substitution));
    return result;
}

void symbolic_lanes(const Symbolic *symbolic, TermVec *lanes)
{
    for (size_t i = 0; i < symbolic->lanes.count; i++)
        VEC_PUSH(lanes, symbolic->lanes.items[i]);
    for (size_t i = 0; i < symbolic->parts.count; i++)
        symbolic_lanes(symbolic->parts.items[i], lanes);
}

/* `type` is needed only if the values hold maps. */
const Term *symbolic_equal(Encoder *encoder, const Type *type, const Symbolic *left, const Symbolic *right)
{
    if (left->has)
        return map_equal(encoder, type, left, right);
    TermVec conjuncts = {0};
    for (size_t i = 0; i < left->lanes.count; i++)
        VEC_PUSH(&conjuncts, logic_equal(left->lanes.items[i], right->lanes.items[i]));
    for (size_t i = 0; i < left->parts.count; i++) {
        const Term *equal =
            symbolic_equal(encoder, type ? type->parts.items[i] : NULL, left->parts.items[i], right->parts.items[i]);
        VEC_PUSH(&conjuncts, equal);
    }
    return logic_all(conjuncts);
}

static Encoded fit_number(const Term *number, const Type *to)
{
    const Term *whole = to->kind == TYPE_RAT ? number : logic_floor(number);
    const Term *fits = whole == number ? term_bool(true) : logic_equal(whole, number);
    if (to->kind <= TYPE_NAT)
        fits = logic_and(fits, logic_at_most(term_integer(to->kind == TYPE_POS), whole));
    return (Encoded){fits, symbolic_scalar(whole)};
}

Encoded symbolic_fit(Encoder *encoder, const Symbolic *symbolic, const Type *from, const Type *to)
{
    if (type_within(from, to))
        return (Encoded){term_bool(true), symbolic};
    if (type_is_number(to))
        return fit_number(symbolic->lanes.items[0], to);
    Symbolic *fitted = NEW(Symbolic);
    if (to->kind == TYPE_MAP) {
        Encoded key = fit_number(term_variable(encoder->key), type_within(from->key, to->key) ? type_int : to->key);
        Encoded entry = symbolic_fit(encoder, symbolic->entry, from->value, to->value);
        *fitted = *symbolic;
        fitted->entry = entry.symbolic;
        if (!type_within(from->value, to->value))
            fitted->shape = SHAPE_OPAQUE;
        const Term *fits = logic_implies(symbolic->has, logic_and(key.defined, entry.defined));
        return (Encoded){for_all_keys(encoder, symbolic->support, fits), fitted};
    }
    TermVec conditions = {0};
    for (size_t i = 0; i < to->parts.count; i++) {
        Encoded part = symbolic_fit(encoder, symbolic->parts.items[i], from->parts.items[i], to->parts.items[i]);
        VEC_PUSH(&conditions, part.defined);
        VEC_PUSH(&fitted->parts, part.symbolic);
    }
    return (Encoded){logic_all(conditions), fitted};
}
