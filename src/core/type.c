#include "hoarfrost/type.h"

static const Type basic[] = {
    {.kind = TYPE_POS, .name = "pos", .carrier = &basic[0], .size = 1},
    {.kind = TYPE_NAT, .name = "nat", .carrier = &basic[1], .size = 1},
    {.kind = TYPE_INT, .name = "int", .carrier = &basic[2], .size = 1},
    {.kind = TYPE_RAT, .name = "rat", .carrier = &basic[3], .size = 1},
    {.kind = TYPE_BOOL, .name = "bool", .carrier = &basic[4], .size = 1},
    {.kind = TYPE_TUPLE, .carrier = &basic[5], .size = 1},
};

const Type *const type_pos = &basic[0];
const Type *const type_nat = &basic[1];
const Type *const type_int = &basic[2];
const Type *const type_rat = &basic[3];
const Type *const type_bool = &basic[4];
const Type *const type_nothing = &basic[5];

static const Type *collection(TypeKind kind, const Type *key, const Type *value)
{
    Type *type = NEW(Type);
    *type = (Type){.kind = kind, .key = key, .value = value, .size = 1 + key->size + value->size};
    bool is_carrier = key == key->carrier && value == value->carrier;
    type->carrier = is_carrier ? type : collection(kind, key->carrier, value->carrier);
    return type;
}

const Type *type_map(const Type *key, const Type *value)
{
    return collection(TYPE_MAP, key, value);
}

const Type *type_sequence(const Type *value)
{
    return collection(TYPE_SEQUENCE, type_nat, value);
}

const Type *type_set(const Type *key)
{
    return type_map(key, type_nothing);
}

const Type *type_tuple(TypeVec parts)
{
    if (parts.count == 0)
        return type_nothing;
    Type *type = NEW(Type);
    *type = (Type){.kind = TYPE_TUPLE, .parts = parts, .size = 1};
    TypeVec carriers = {0};
    bool is_carrier = true;
    for (size_t i = 0; i < parts.count; i++) {
        VEC_PUSH(&carriers, parts.items[i]->carrier);
        is_carrier &= parts.items[i] == parts.items[i]->carrier;
        type->size += parts.items[i]->size;
    }
    type->carrier = is_carrier ? type : type_tuple(carriers);
    return type;
}

Type *type_new_named(TypeKind kind, const char *name, const Type *base)
{
    Type *type = NEW(Type);
    *type = (Type){.kind = kind, .name = name, .base = base, .carrier = base ? base->carrier : type};
    type->size = base ? 1 + base->size : 1;
    return type;
}

bool type_equal(const Type *left, const Type *right)
{
    if (left == right)
        return true;
    if (left->key && left->kind == right->kind)
        return type_equal(left->key, right->key) && type_equal(left->value, right->value);
    if (left->kind != TYPE_TUPLE || right->kind != TYPE_TUPLE || left->parts.count != right->parts.count)
        return false;
    for (size_t i = 0; i < left->parts.count; i++)
        if (!type_equal(left->parts.items[i], right->parts.items[i]))
            return false;
    return true;
}

bool type_is_number(const Type *type)
{
    return type->carrier->kind <= TYPE_RAT;
}

bool type_is_integer(const Type *type)
{
    return type->carrier->kind <= TYPE_INT;
}

bool type_is_map(const Type *type)
{
    return type->carrier->kind == TYPE_MAP;
}

bool type_is_set(const Type *type)
{
    return type_is_map(type) && type->carrier->value == type_nothing;
}

bool type_is_sequence(const Type *type)
{
    return type->carrier->kind == TYPE_SEQUENCE;
}

bool type_is_collection(const Type *type)
{
    return type_is_map(type) || type_is_sequence(type);
}

static bool type_is_scalar(const Type *type)
{
    return type->carrier->kind <= TYPE_ENUM;
}

bool type_is_entry(const Type *type)
{
    const Type *carrier = type->carrier;
    for (size_t i = 0; i < carrier->parts.count; i++)
        if (!type_is_entry(carrier->parts.items[i]))
            return false;
    return carrier->kind == TYPE_TUPLE || type_is_scalar(carrier);
}

bool type_holds_map(const Type *type)
{
    const Type *carrier = type->carrier;
    for (size_t i = 0; i < carrier->parts.count; i++)
        if (type_holds_map(carrier->parts.items[i]))
            return true;
    return type_is_collection(carrier);
}

const Type *type_widen(const Type *left, const Type *right)
{
    left = left->carrier;
    right = right->carrier;
    if (type_equal(left, right))
        return left;
    if (type_is_number(left) && type_is_number(right))
        return left->kind > right->kind ? left : right;
    if (left->key && left->kind == right->kind) {
        const Type *value = type_widen(left->value, right->value);
        return value ? collection(left->kind, type_widen(left->key, right->key), value) : NULL;
    }
    if (left->kind != TYPE_TUPLE || right->kind != TYPE_TUPLE || left->parts.count != right->parts.count)
        return NULL;
    TypeVec parts = {0};
    for (size_t i = 0; i < left->parts.count; i++) {
        const Type *part = type_widen(left->parts.items[i], right->parts.items[i]);
        if (!part)
            return NULL;
        VEC_PUSH(&parts, part);
    }
    return type_tuple(parts);
}

bool type_within(const Type *inner, const Type *outer)
{
    const Type *widened = type_widen(inner, outer);
    return widened && type_equal(widened, outer->carrier);
}

const Type *type_structure(const Type *type)
{
    while (type->base)
        type = type->base;
    return type;
}

const char *type_string(const Type *type)
{
    if (type->name)
        return type->name;
    if (type_is_set(type))
        return string_format("set(%s)", type_string(type->key));
    if (type->kind == TYPE_SEQUENCE)
        return string_format("seq(%s)", type_string(type->value));
    if (type->kind == TYPE_MAP)
        return string_format("%s ⇀ %s", type_string(type->key), type_string(type->value));
    StringVec parts = {0};
    for (size_t i = 0; i < type->parts.count; i++) {
        const Type *part = type->parts.items[i];
        bool is_atom = part->name || type_is_set(part) || type_is_sequence(part);
        VEC_PUSH(&parts, is_atom ? type_string(part) : string_format("(%s)", type_string(part)));
    }
    return string_join(parts, " × ");
}
