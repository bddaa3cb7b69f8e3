#include "forge.h"

enum { DEPTH = 2, MOST_STOCK = 2000, PICKS = 40, MOST_ARITY = 3 };

static const Term *any_stock(Forge *forge)
{
    return forge->stock.count ? forge->stock.items[random_below(forge->random, forge->stock.count)] : term_bool(true);
}

const Type *forge_type(Forge *forge)
{
    const Type *scalars[] = {type_pos, type_nat, type_int, type_rat, type_bool};
    switch (random_below(forge->random, 16)) {
    case 0:
        return type_map(RANDOM_ITEM(forge->random, scalars), any_stock(forge)->type);
    case 1:
        return type_sequence(any_stock(forge)->type);
    case 2:
        return type_new_named(TYPE_ENUM, "Empty", NULL);
    case 3:
    case 4:
        return RANDOM_ITEM(forge->random, scalars);
    default:
        return any_stock(forge)->type;
    }
}

static const Term *small_number(Forge *forge)
{
    Number number = number_from_long((long)random_below(forge->random, 5) - 2);
    if (random_percent(forge->random, 15))
        return term_constant(type_rat, number_divide(number, number_from_long(2)));
    return term_constant(type_int, number);
}

/* Unlike type_widen, this is safe on any types. */
static bool has_shape_of(const Type *left, const Type *right)
{
    if (type_is_number(left) || type_is_number(right))
        return type_is_number(left) && type_is_number(right);
    if (left->key && left->kind == right->kind)
        return has_shape_of(left->value, right->value);
    bool is_alike = left->kind == TYPE_TUPLE && right->kind == TYPE_TUPLE && left->parts.count == right->parts.count;
    for (size_t i = 0; is_alike && i < left->parts.count; i++)
        is_alike = has_shape_of(left->parts.items[i], right->parts.items[i]);
    return is_alike || left == right;
}

static const Term *term_of(Forge *forge, const Type *type, unsigned depth);

/* It has the type, whatever is in it. */
static const Term *literal(Forge *forge, const Type *type, unsigned depth)
{
    if (type->kind <= TYPE_ENUM)
        return term_constant(type, small_number(forge)->number);
    if (type->kind == TYPE_TUPLE) {
        TermVec parts = {0};
        for (size_t i = 0; i < type->parts.count; i++) {
            const Term *part = term_of(forge, type->parts.items[i], depth);
            VEC_PUSH(&parts, part);
        }
        return term_make(TERM_TUPLE, type, parts.count, parts.items);
    }
    if (!type->key)
        return term_undefined(type);
    const Term *key = term_of(forge, type_int, 0);
    const Term *entry = term_of(forge, type->value, depth);
    if (type->kind == TYPE_SEQUENCE)
        return term_rebuild(&(Term){.op = TERM_SEQUENCE, .type = type, .binder = type_nat, .arity = 2},
                            (const Term *[]){key, entry});
    const Term *rest = depth > 0 ? term_of(forge, type, depth - 1) : term_empty(type);
    return term_make(TERM_UPDATE, type, 3, (const Term *[]){rest, key, entry});
}

static const Term *torn(Forge *forge, const Type *type)
{
    for (size_t i = 0; i < PICKS; i++) {
        const Term *term = any_stock(forge);
        if (has_shape_of(term->type, type))
            return term;
    }
    return literal(forge, type, 0);
}

static const Term *with_operand(Forge *forge, const Term *term, unsigned depth)
{
    if (term->arity == 0)
        return term;
    const Term **operands = memory_copy(term->operands, term->arity * sizeof(const Term *));
    size_t place = random_below(forge->random, term->arity);
    operands[place] = term_of(forge, operands[place]->type, depth);
    return term_rebuild(term, operands);
}

static const Term *with_type(const Term *term, const Type *type)
{
    Term model = *term;
    model.type = type;
    return term_rebuild(&model, term->operands);
}

/* Over infinitely many keys. */
static const Term *endless_aggregate(Forge *forge)
{
    static const TermOp ops[] = {TERM_TOTAL, TERM_GREATEST, TERM_BOX};
    Term model = {.op = RANDOM_ITEM(forge->random, ops), .type = type_nat, .binder = type_int, .arity = 1};
    const Term *key = term_rebuild(&(Term){.op = TERM_BOUND, .type = type_int}, NULL);
    const Term *body = term_binary(TERM_AT_MOST, type_bool, small_number(forge), key);
    body = model.op == TERM_TOTAL ? term_binary(TERM_GUARD, type_rat, body, term_integer(1)) : body;
    return term_rebuild(&model, &body);
}

static const Term *random_node(Forge *forge, const Type *type, unsigned depth)
{
    const Term *operands[MOST_ARITY];
    Term model = {.op = (TermOp)random_below(forge->random, TERM_BOX + 1), .type = type};
    model.arity = random_below(forge->random, MOST_ARITY + 1);
    model.binder = random_percent(forge->random, 20) ? forge_type(forge) : NULL;
    model.index = (unsigned)random_below(forge->random, 3);
    for (size_t i = 0; i < model.arity; i++)
        operands[i] = term_of(forge, random_percent(forge->random, 50) ? type : forge_type(forge), depth);
    return term_rebuild(&model, operands);
}

static const Term *term_of(Forge *forge, const Type *type, unsigned depth)
{
    if (depth == 0)
        return random_percent(forge->random, 50) ? torn(forge, type) : literal(forge, type, 0);
    switch (random_below(forge->random, 14)) {
    case 0:
        return term_unary(TERM_KNOWN, type, term_of(forge, type, depth - 1));
    case 1:
        return term_unary(TERM_KNOWN, type, term_unary(TERM_FIT, type, term_of(forge, type, depth - 1)));
    case 2:
        return with_type(term_of(forge, type, depth - 1), type);
    case 3:
        return term_undefined(type);
    case 4:
        return random_node(forge, type, depth - 1);
    case 5:
        return forge_variant(forge, torn(forge, type));
    case 6:
        return type_is_number(type) ? endless_aggregate(forge) : term_variable(symbol_new("forged", type));
    case 7:
    case 8:
        return with_operand(forge, torn(forge, type), depth - 1);
    case 9:
    case 10:
        return literal(forge, type, depth - 1);
    default:
        return term_of(forge, type, 0);
    }
}

const Term *forge_term(Forge *forge, const Type *type)
{
    return term_of(forge, random_percent(forge->random, 5) ? forge_type(forge) : type->carrier, DEPTH);
}

const Term *forge_variant(Forge *forge, const Term *term)
{
    Term model = *term;
    switch (random_below(forge->random, 6)) {
    case 0:
        return with_type(term, forge_type(forge));
    case 1:
        model.op = (TermOp)random_below(forge->random, TERM_BOX + 1);
        break;
    case 2:
        model.binder = random_percent(forge->random, 30) ? NULL : forge_type(forge);
        break;
    case 3:
        model.symbol = any_stock(forge)->symbol;
        break;
    default:
        return with_operand(forge, term, 1);
    }
    return term_rebuild(&model, term->operands);
}

void forge_stock(Forge *forge, const Term *term)
{
    if (forge->stock.count >= MOST_STOCK || table_get(&forge->seen, term))
        return;
    table_put(&forge->seen, term, term);
    VEC_PUSH(&forge->stock, term);
    for (size_t i = 0; i + (term->binder != NULL) < term->arity; i++)
        forge_stock(forge, term->operands[i]);
    if (term->binder)
        forge_stock(forge, term_open(term, term_of(forge, term->binder, 0), term_rebuild));
}
