#include "eval/datum.h"

static const Datum undefined = {.kind = VALUE_UNDEFINED};
static const Datum nothing = {.kind = VALUE_TUPLE};
static const Datum empty = {.kind = VALUE_MAP};
static const Datum bools[] = {{.kind = VALUE_SCALAR}, {.kind = VALUE_SCALAR, .number.constant.small = 1}};

const Datum *const datum_undefined = &undefined;
const Datum *const datum_nothing = &nothing;
const Datum *const datum_empty = &empty;

static const Datum *datum_new(Datum contents)
{
    Datum *datum = NEW(Datum);
    *datum = contents;
    return datum;
}

const Datum *datum_bool(bool value)
{
    return &bools[value];
}

const Datum *datum_scalar(Linear number)
{
    if (!number.monomials && (number_is(number.constant, 0) || number_is(number.constant, 1)))
        return &bools[number.constant.small];
    return datum_new((Datum){.kind = VALUE_SCALAR, .number = number});
}

const Datum *datum_integer(long value)
{
    return datum_scalar(linear_constant(number_from_long(value)));
}

const Datum *datum_tuple(const Datum *const *parts, size_t count)
{
    return count ? datum_new((Datum){.kind = VALUE_TUPLE, .count = count, .parts = parts}) : datum_nothing;
}

const Datum *datum_map(const Pair *pairs, size_t count)
{
    return count ? datum_new((Datum){.kind = VALUE_MAP, .count = count, .pairs = pairs}) : datum_empty;
}

const Datum *datum_from_value(const Value *value)
{
    switch (value->kind) {
    case VALUE_UNDEFINED:
        break;
    case VALUE_SCALAR:
        return datum_scalar(linear_constant(value->number));
    case VALUE_TUPLE: {
        DatumVec parts = {0};
        for (size_t i = 0; i < value->parts.count; i++)
            VEC_PUSH(&parts, datum_from_value(value->parts.items[i]));
        return datum_tuple(parts.items, parts.count);
    }
    case VALUE_MAP: {
        Pair *pairs = NEW_ARRAY(Pair, value->entries.count);
        for (size_t i = 0; i < value->entries.count; i++) {
            Entry entry = value->entries.items[i];
            pairs[i] = (Pair){linear_constant(entry.key), datum_from_value(entry.value)};
        }
        return datum_map(pairs, value->entries.count);
    }
    }
    return datum_undefined;
}

const Value *datum_to_value(const Datum *datum)
{
    switch (datum->kind) {
    case VALUE_UNDEFINED:
        break;
    case VALUE_SCALAR:
        return value_scalar(linear_peek(datum->number));
    case VALUE_TUPLE: {
        ValueVec parts = {0};
        for (size_t i = 0; i < datum->count; i++)
            VEC_PUSH(&parts, datum_to_value(datum->parts[i]));
        return value_tuple(parts);
    }
    case VALUE_MAP: {
        EntryVec entries = {0};
        for (size_t i = 0; i < datum->count; i++)
            VEC_PUSH(&entries, (Entry){linear_peek(datum->pairs[i].key), datum_to_value(datum->pairs[i].value)});
        return value_map(entries);
    }
    }
    return value_undefined();
}

static bool is_same_pair(const Pair *left, const Pair *right)
{
    return linear_compare(left->key, right->key) == 0 && datum_equal(left->value, right->value);
}

bool datum_equal(const Datum *left, const Datum *right)
{
    if (left == right)
        return true;
    if (left->kind != right->kind || left->count != right->count)
        return false;
    if (left->kind == VALUE_SCALAR)
        return linear_compare(left->number, right->number) == 0;
    for (size_t i = 0; i < left->count; i++) {
        bool is_same = left->kind == VALUE_TUPLE ? datum_equal(left->parts[i], right->parts[i])
                                                 : is_same_pair(&left->pairs[i], &right->pairs[i]);
        if (!is_same)
            return false;
    }
    return true;
}

static bool scalar_fits(Linear number, const Type *carrier)
{
    if (!type_is_integer(carrier))
        return true;
    if (carrier->kind != TYPE_INT && linear_sign(number) < (carrier->kind == TYPE_POS ? 1 : 0))
        return false;
    return number.monomials ? linear_compare(number, linear_floor(number)) == 0 : number_is_integer(number.constant);
}

bool datum_fits(const Datum *datum, const Type *carrier)
{
    if (datum->kind == VALUE_SCALAR)
        return scalar_fits(datum->number, carrier);
    if (type_is_sequence(carrier) && datum->count &&
        linear_compare(datum->pairs[datum->count - 1].key, linear_constant(number_from_long((long)datum->count - 1))))
        return false;
    for (size_t i = 0; i < datum->count; i++) {
        bool fits = datum->kind == VALUE_TUPLE ? datum_fits(datum->parts[i], carrier->parts.items[i])
                                               : scalar_fits(datum->pairs[i].key, carrier->key) &&
                                                     datum_fits(datum->pairs[i].value, carrier->value);
        if (!fits)
            return false;
    }
    return datum->kind != VALUE_UNDEFINED;
}

/* Where a key is, or would go. */
typedef struct {
    size_t index;
    bool is_present;
} Place;

static Place locate(const Datum *map, Linear key)
{
    size_t low = 0;
    size_t high = map->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        int order = linear_compare(key, map->pairs[middle].key);
        if (order == 0)
            return (Place){middle, true};
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return (Place){low, false};
}

const Datum *map_find(const Datum *map, Linear key)
{
    Place place = locate(map, key);
    return place.is_present ? map->pairs[place.index].value : NULL;
}

/* The map with `replacement`, or nothing if that is NULL, for what it has at `place`. */
static const Datum *splice(const Datum *map, Place place, const Pair *replacement)
{
    Pair *pairs = NEW_ARRAY(Pair, map->count + 1);
    size_t count = 0;
    for (size_t i = 0; i < place.index; i++)
        pairs[count++] = map->pairs[i];
    if (replacement)
        pairs[count++] = *replacement;
    for (size_t i = place.index + place.is_present; i < map->count; i++)
        pairs[count++] = map->pairs[i];
    return datum_map(pairs, count);
}

const Datum *map_update(const Datum *map, Linear key, const Datum *value)
{
    return splice(map, locate(map, key), &(Pair){key, value});
}

const Datum *map_remove(const Datum *map, Linear key)
{
    Place place = locate(map, key);
    return place.is_present ? splice(map, place, NULL) : map;
}

const Datum *map_union(const Datum *left, const Datum *right)
{
    if (left->count == 0 || right->count == 0)
        return left->count ? left : right;
    Pair *pairs = NEW_ARRAY(Pair, left->count + right->count);
    size_t i = 0;
    size_t j = 0;
    for (Pair *next = pairs; i < left->count || j < right->count; next++) {
        int order = i < left->count ? -1 : 1;
        if (i < left->count && j < right->count)
            order = linear_compare(left->pairs[i].key, right->pairs[j].key);
        if (order == 0)
            return datum_undefined;
        *next = order < 0 ? left->pairs[i++] : right->pairs[j++];
    }
    return datum_map(pairs, i + j);
}

typedef bool PairTest(const Pair *pair, const Datum *operand);

static const Datum *select_pairs(const Datum *map, PairTest *test, const Datum *operand)
{
    Pair *pairs = NULL;
    size_t count = 0;
    for (size_t i = 0; i < map->count; i++) {
        if (!test(&map->pairs[i], operand))
            continue;
        pairs = pairs ? pairs : NEW_ARRAY(Pair, map->count - i);
        pairs[count++] = map->pairs[i];
    }
    return count == map->count ? map : datum_map(pairs, count);
}

static bool has_value(const Pair *pair, const Datum *value)
{
    return datum_equal(pair->value, value);
}

static bool is_among(const Pair *pair, const Datum *keys)
{
    return locate(keys, pair->key).is_present;
}

static bool is_not_among(const Pair *pair, const Datum *keys)
{
    return !is_among(pair, keys);
}

const Datum *map_filter(const Datum *map, const Datum *value)
{
    return select_pairs(map, has_value, value);
}

const Datum *map_keep(const Datum *map, const Datum *keys)
{
    return select_pairs(map, is_among, keys);
}

const Datum *map_drop(const Datum *map, const Datum *keys)
{
    return select_pairs(map, is_not_among, keys);
}

const Datum *map_domain(const Datum *map)
{
    if (map->count == 0)
        return map;
    Pair *pairs = NEW_ARRAY(Pair, map->count);
    for (size_t i = 0; i < map->count; i++)
        pairs[i] = (Pair){map->pairs[i].key, datum_nothing};
    return datum_map(pairs, map->count);
}
