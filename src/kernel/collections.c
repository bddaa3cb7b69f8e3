/* Lowering the operators on maps, sets and sequences. term.h says what each means. */
#include "kernel/lower.h"

#include <stdlib.h>

/* A collection of this type with that first lane and that entry. */
static Lanes collection(const Type *type, const Term *first, Lanes entry)
{
    TermVec lanes = {0};
    VEC_PUSH(&lanes, first);
    lanes_append(&lanes, entry, lane_count(type->value));
    return lanes.items;
}

static const Term *has_at(const Type *type, Lanes lanes, const Term *key)
{
    const Term *has = lanes_have_key(type, lanes);
    return logic_and(lanes_fit(type_int, &key, NULL), lanes_replace(&has, 1, key_variable(type), logic_floor(key))[0]);
}

static const Term *is_below(const Term *term, const Lowered *operands)
{
    const Symbol *lower_key = symbol_new("lower", type_int);
    const Symbol *upper_key = symbol_new("upper", type_int);
    const Term *are_keys = logic_and(has_at(term->operands[0]->type, operands[0].lanes, term_variable(lower_key)),
                                     has_at(term->operands[1]->type, operands[1].lanes, term_variable(upper_key)));
    const Term *are_in_order = logic_less(term_variable(lower_key), term_variable(upper_key));
    return logic_forall(lower_key, logic_forall(upper_key, logic_implies(are_keys, are_in_order)));
}

static const Term *total(const Symbol *key, const Term *has, const Term *summand)
{
    return logic_aggregate(TERM_TOTAL, NULL, key, term_binary(TERM_GUARD, type_rat, has, summand));
}

/* The operators whose body is evaluated at each key. */
static Lowered lower_binder(Lowering *lowering, const Term *term, Lowered range)
{
    const Term *variable = bound_variable(lowering, term->binder);
    const Term *key = lower(lowering, variable).lanes[0];
    Lowered body = lower(lowering, term_open(term, variable, term_rebuild));
    const Term *length = term->op == TERM_SEQUENCE ? logic_floor(range.lanes[0]) : NULL;
    const Term *has = length ? has_at(term->type, &length, key) : has_at(term->operands[0]->type, range.lanes, key);
    const Term *defined = range.defined;
    if (term->op == TERM_COMPREHEND)
        has = logic_and(has, logic_and(body.defined, body.lanes[0]));
    else
        defined = logic_and(defined, logic_forall(key->symbol, logic_implies(has, body.defined)));
    if (term->op == TERM_SUM)
        return (Lowered){defined, lanes_of_scalar(total(key->symbol, has, body.lanes[0]))};
    if (length)
        defined = logic_and(defined, logic_at_most(term_integer(0), length));
    Lanes lanes = collection(term->type, length ? length : has, body.lanes);
    return (Lowered){
        defined, lanes_replace(lanes, lane_count(term->type), key->symbol, term_variable(key_variable(term->type)))};
}

/* The operators that give a collection. */
static Lanes build(const Term *term, const Lowered *operands, const Term **defined)
{
    const Type *type = term->type;
    const Term *key = term_variable(key_variable(type));
    Lanes a = operands[0].lanes;
    Lanes b = operands[term->arity > 1].lanes;
    switch (term->op) {
    case TERM_UPDATE: {
        const Term *is_here = logic_equal(key, b[0]);
        Lanes entry = operands[2].lanes;
        return collection(type, logic_or(is_here, a[0]),
                          term->operands[0]->op == TERM_EMPTY ? entry : lanes_if(type->value, is_here, entry, a + 1));
    }
    case TERM_REMOVE:
        return collection(type, logic_and(a[0], logic_not(logic_equal(key, b[0]))), a + 1);
    case TERM_UNION:
        *defined = logic_and(*defined, logic_forall(key->symbol, logic_not(logic_and(a[0], b[0]))));
        return collection(type, logic_or(a[0], b[0]), lanes_if(type->value, a[0], a + 1, b + 1));
    case TERM_FILTER:
        return collection(type, logic_and(a[0], lanes_equal(type->value, a + 1, b)), a + 1);
    case TERM_KEEP:
        return collection(type, logic_and(a[0], has_at(term->operands[1]->type, b, key)), a + 1);
    case TERM_DROP:
        return collection(type, logic_and(a[0], logic_not(has_at(term->operands[1]->type, b, key))), a + 1);
    case TERM_DOMAIN:
        return lanes_of_scalar(has_at(term->operands[0]->type, a, key));
    case TERM_RANGE:
        return lanes_of_scalar(logic_and(logic_at_most(a[0], key), logic_less(key, b[0])));
    default:
        abort();
    }
}

Lowered lower_collection_operator(Lowering *lowering, const Term *term, const Lowered *operands)
{
    if (term->binder)
        return lower_binder(lowering, term, operands[0]);
    if (term->op == TERM_EMPTY) {
        const Term *none = type_is_map(term->type) ? term_bool(false) : term_integer(0);
        return (Lowered){term_bool(true),
                         collection(term->type, none, lower(lowering, term_undefined(term->type)).lanes + 1)};
    }
    const Term *defined = term_bool(true);
    for (size_t i = 0; i < term->arity; i++)
        defined = logic_and(defined, operands[i].defined);
    const Type *type = term->operands[0]->type;
    const Term *lane = NULL;
    switch (term->op) {
    case TERM_MEMBER:
        lane = logic_and(defined, has_at(term->operands[1]->type, operands[1].lanes, operands[0].lanes[0]));
        return (Lowered){term_bool(true), lanes_of_scalar(lane)};
    case TERM_BELOW:
        return (Lowered){term_bool(true), lanes_of_scalar(logic_and(defined, is_below(term, operands)))};
    case TERM_LOOKUP:
        lane = operands[1].lanes[0];
        return (Lowered){
            logic_and(defined, has_at(type, operands[0].lanes, lane)),
            lanes_replace(operands[0].lanes + 1, lane_count(type->value), key_variable(type), logic_floor(lane))};
    case TERM_COUNT:
        lane = operands[0].lanes[0];
        return (Lowered){defined,
                         lanes_of_scalar(type_is_map(type) ? total(key_variable(type), lane, term_integer(1)) : lane)};
    case TERM_MAX:
        lane = logic_aggregate(TERM_GREATEST, NULL, key_variable(type), operands[0].lanes[0]);
        return (Lowered){defined, lanes_of_scalar(lane)};
    default: {
        Lanes lanes = build(term, operands, &defined);
        return (Lowered){defined, lanes};
    }
    }
}
