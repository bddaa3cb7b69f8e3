/* Values as lanes: lower.h has the layout. */
#include "kernel/lower.h"

#include "hoarfrost/limits.h"

#include <stdlib.h>

size_t lane_count(const Type *type)
{
    type = type->carrier;
    if (type->key)
        return 1 + lane_count(type->value);
    size_t count = type->kind != TYPE_TUPLE;
    for (size_t i = 0; i < type->parts.count; i++)
        count += lane_count(type->parts.items[i]);
    return count;
}

static size_t height(const Type *type)
{
    size_t greatest = type->key ? 1 + height(type->value) : 0;
    for (size_t i = 0; i < type->parts.count; i++) {
        size_t part = height(type->parts.items[i]);
        greatest = part > greatest ? part : greatest;
    }
    return greatest;
}

static const Symbol *key_of_height(size_t index)
{
    static Symbol keys[LIMIT_EXPANSION_DEPTH];
    if (index > LENGTH(keys))
        abort();
    keys[index - 1] = (Symbol){.name = "key", .type = type_int};
    return &keys[index - 1];
}

const Symbol *key_variable(const Type *collection)
{
    return key_of_height(height(collection));
}

Lanes box_lanes(const Term *box)
{
    const Term *content = box;
    for (size_t index = height(box->symbol->type); index > 0; index--)
        content = term_open(content, term_variable(key_of_height(index)), logic_rebuild);
    return content->operands;
}

const Term *lanes_box(const Symbol *tag, Lanes lanes)
{
    const Term *content = term_make(TERM_TUPLE, type_nothing, lane_count(tag->type), lanes);
    for (size_t index = 1; index <= height(tag->type); index++)
        content = logic_aggregate(TERM_BOX, index == height(tag->type) ? tag : NULL, key_of_height(index), content);
    return content;
}

Lanes lanes_of_scalar(const Term *lane)
{
    return memory_copy(&lane, sizeof(const Term *));
}

void lanes_append(TermVec *lanes, Lanes more, size_t count)
{
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(lanes, more[i]);
}

Lanes lanes_replace(Lanes lanes, size_t count, const Symbol *variable, const Term *value)
{
    if (value->op == TERM_VARIABLE && value->symbol == variable)
        return lanes;
    Substitution substitution = {.build = logic_rebuild};
    substitution_add(&substitution, variable, value);
    const Term **replaced = NEW_ARRAY(const Term *, count);
    for (size_t i = 0; i < count; i++)
        replaced[i] = term_substitute(lanes[i], &substitution);
    return replaced;
}

Lanes lanes_if(const Type *type, const Term *condition, Lanes consequent, Lanes alternative)
{
    size_t count = lane_count(type);
    const Term **lanes = NEW_ARRAY(const Term *, count);
    for (size_t i = 0; i < count; i++)
        lanes[i] = logic_if(condition, consequent[i], alternative[i]);
    return lanes;
}

const Term *lanes_have_key(const Type *collection, Lanes lanes)
{
    if (collection->kind == TYPE_MAP)
        return lanes[0];
    const Term *key = term_variable(key_variable(collection));
    return logic_and(logic_at_most(term_integer(0), key), logic_less(key, lanes[0]));
}

const Term *lanes_equal(const Type *type, Lanes left, Lanes right)
{
    if (type->key) {
        const Term *same_keys = logic_equal(left[0], right[0]);
        const Term *same_entry = logic_implies(logic_and(lanes_have_key(type, left), lanes_have_key(type, right)),
                                               lanes_equal(type->value, left + 1, right + 1));
        return logic_and(logic_forall(key_variable(type), same_keys), logic_forall(key_variable(type), same_entry));
    }
    if (type->kind != TYPE_TUPLE)
        return logic_equal(left[0], right[0]);
    TermVec parts = {0};
    for (size_t i = 0, at = 0; i < type->parts.count; at += lane_count(type->parts.items[i++]))
        VEC_PUSH(&parts, lanes_equal(type->parts.items[i], left + at, right + at));
    return logic_all(parts);
}

static bool is_counted(const Type *scalar)
{
    return type_is_integer(scalar) || scalar->kind == TYPE_ENUM;
}

static const Term *scalar_fits(const Type *type, const Term *lane)
{
    if (!is_counted(type))
        return term_bool(true);
    const Term *fits = logic_equal(lane, logic_floor(lane));
    if (type->kind != TYPE_INT)
        fits = logic_and(fits, logic_at_most(term_integer(type->kind == TYPE_POS), lane));
    if (type->kind == TYPE_ENUM)
        fits = logic_and(fits, logic_less(lane, term_integer((long)type->constants.count)));
    return fits;
}

const Term *lanes_fit(const Type *type, Lanes lanes, const Type *known)
{
    if (known && type_within(known, type))
        return term_bool(true);
    if (type->key) {
        const Term *key = term_variable(key_variable(type));
        const Term *entry_fits = logic_and(lanes_fit(type->key, &key, known ? known->key : NULL),
                                           lanes_fit(type->value, lanes + 1, known ? known->value : NULL));
        const Term *all_fit = logic_forall(key->symbol, logic_implies(lanes_have_key(type, lanes), entry_fits));
        return type->kind == TYPE_MAP || known ? all_fit : logic_and(scalar_fits(type_nat, lanes[0]), all_fit);
    }
    if (type->kind != TYPE_TUPLE)
        return scalar_fits(type, lanes[0]);
    TermVec parts = {0};
    for (size_t i = 0, at = 0; i < type->parts.count; at += lane_count(type->parts.items[i++]))
        VEC_PUSH(&parts, lanes_fit(type->parts.items[i], lanes + at, known ? known->parts.items[i] : NULL));
    return logic_all(parts);
}

static void append_cast(TermVec *cast, const Type *type, Lanes lanes)
{
    if (type->kind != TYPE_TUPLE) {
        const Term *lane = lanes[cast->count];
        VEC_PUSH(cast, is_counted(type) ? logic_floor(lane) : lane);
    }
    if (type->key)
        append_cast(cast, type->value, lanes);
    for (size_t i = 0; i < type->parts.count; i++)
        append_cast(cast, type->parts.items[i], lanes);
}

Lanes lanes_cast(const Type *type, Lanes lanes)
{
    TermVec cast = {0};
    append_cast(&cast, type, lanes);
    return cast.items;
}
