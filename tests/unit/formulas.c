#include "formulas.h"

#include <check.h>

static bool holds(Reading *reading, const Term *formula)
{
    return number_is(formula_value(reading, formula), 1);
}

static Number by_chance(const Reading *reading, const Symbol *symbol, uint64_t hash)
{
    const Origin *origin = table_get(&reading->lowering->origins, symbol);
    long chance = (long)(hash_mix(hash, 1) >> 40);
    if (origin->limit || symbol->type == type_bool)
        return number_from_long(chance % (origin->limit ? (long)origin->limit : 2));
    if (symbol->type == type_rat)
        return number_divide(number_from_long(chance % 7 - 3), number_from_long(2));
    return number_from_long(symbol->type == type_int ? chance % 5 - 2 : chance % 3 + (symbol->type == type_pos));
}

static Number symbol_value(Reading *reading, const Term *use)
{
    const Number *key = table_get(&reading->keys, use->symbol);
    if (key)
        return *key;
    if (!table_get(&reading->salts, use->symbol))
        table_put(&reading->salts, use->symbol, memory_copy(&reading->salts.count, sizeof(size_t)));
    uint64_t hash = hash_mix(reading->seed, *(const size_t *)table_get(&reading->salts, use->symbol));
    Number last = {0};
    for (size_t i = 0; i < use->arity; i++) {
        last = formula_value(reading, use->operands[i]);
        hash = hash_mix(hash, number_hash(last));
    }
    bool is_far_key = string_ends_with(use->symbol->name, ".has") && (last.big || last.small < -1 || last.small > 2);
    return is_far_key ? number_from_long(0) : by_chance(reading, use->symbol, hash);
}

static Number binder_value(Reading *reading, const Term *term)
{
    const Term *body = term->operands[0];
    bool is_bool = term->binder == type_bool;
    Number result = number_from_long(term->op == TERM_FORALL);
    for (long key = is_bool ? 0 : -WINDOW; key <= (is_bool ? 1 : WINDOW); key++) {
        VEC_PUSH(&reading->bound, number_from_long(key));
        if (term->op == TERM_FORALL)
            result = number_from_long(number_is(result, 1) && holds(reading, body));
        else if (term->op == TERM_GREATEST)
            result = key > 0 && holds(reading, body) ? number_from_long(key) : result;
        else if (holds(reading, body->operands[0]))
            result = number_add(result, formula_value(reading, body->operands[1]));
        reading->bound.count--;
    }
    return result;
}

static Number binary_value(TermOp op, Number left, Number right)
{
    enum { BY_ZERO = -5 };
    if ((op == TERM_DIVIDE || op == TERM_MOD) && number_is(right, 0))
        return number_from_long(BY_ZERO);
    if (op == TERM_DIVIDE || op == TERM_MOD)
        return (op == TERM_MOD ? number_mod : number_divide)(left, right);
    if (op == TERM_MULTIPLY)
        return number_multiply(left, right);
    if (op != TERM_AT_MOST && op != TERM_EQUAL && op != TERM_IFF)
        ck_abort_msg("formulas have no operator %d", (int)op);
    return number_from_long(op == TERM_AT_MOST ? number_compare(left, right) <= 0 : number_compare(left, right) == 0);
}

static Number operator_value(Reading *reading, const Term *term)
{
    const Term *const *operands = term->operands;
    Number sum = {0};
    switch (term->op) {
    case TERM_VARIABLE:
    case TERM_APPLY:
        return symbol_value(reading, term);
    case TERM_BOUND:
        return reading->bound.items[reading->bound.count - 1 - term->index];
    case TERM_CONSTANT:
        return term->number;
    case TERM_NOT:
        return number_from_long(!holds(reading, operands[0]));
    case TERM_AND:
    case TERM_OR:
        for (size_t i = 0; i < term->arity; i++)
            if (holds(reading, operands[i]) == (term->op == TERM_OR))
                return number_from_long(term->op == TERM_OR);
        return number_from_long(term->op == TERM_AND);
    case TERM_IF:
        return formula_value(reading, operands[holds(reading, operands[0]) ? 1 : 2]);
    case TERM_ADD:
        for (size_t i = 0; i < term->arity; i++)
            sum = number_add(sum, formula_value(reading, operands[i]));
        return sum;
    case TERM_FLOOR:
        return number_floor(formula_value(reading, operands[0]));
    default: {
        Number left = formula_value(reading, operands[0]);
        return binary_value(term->op, left, formula_value(reading, operands[1]));
    }
    }
}

Number formula_value(Reading *reading, const Term *formula)
{
    Number value = formula->binder ? binder_value(reading, formula) : operator_value(reading, formula);
    TypeKind kind = formula->type->kind;
    if ((kind <= TYPE_INT && !number_is_integer(value)) ||
        (kind <= TYPE_NAT && number_sign(value) < (kind == TYPE_POS)))
        ck_abort_msg("%s is %s, which is no %s", term_string(formula), number_string(value), formula->type->name);
    return value;
}

const Value *lanes_value(Reading *reading, const Type *type, Lanes lanes)
{
    if (type->kind == TYPE_TUPLE) {
        ValueVec parts = {0};
        for (size_t i = 0, at = 0; i < type->parts.count; at += lane_count(type->parts.items[i++])) {
            const Value *part = lanes_value(reading, type->parts.items[i], lanes + at);
            VEC_PUSH(&parts, part);
        }
        return value_tuple(parts);
    }
    if (!type->key)
        return value_scalar(formula_value(reading, lanes[0]));
    EntryVec entries = {0};
    Number *key = NEW(Number);
    table_put(&reading->keys, key_variable(type), key);
    for (*key = number_from_long(-WINDOW); key->small <= WINDOW; key->small++) {
        if (type->kind == TYPE_MAP ? !holds(reading, lanes[0])
                                   : key->small < 0 || key->small >= formula_value(reading, lanes[0]).small)
            continue;
        const Value *entry = lanes_value(reading, type->value, lanes + 1);
        VEC_PUSH(&entries, (Entry){*key, entry});
    }
    return value_map(entries);
}
