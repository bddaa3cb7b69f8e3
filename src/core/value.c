#include "hoarfrost/value.h"

#include <ctype.h>

const Value *value_undefined(void)
{
    static const Value undefined = {.kind = VALUE_UNDEFINED};
    return &undefined;
}

const Value *value_scalar(Number number)
{
    return memory_copy(&(Value){.kind = VALUE_SCALAR, .number = number}, sizeof(Value));
}

const Value *value_tuple(ValueVec parts)
{
    return memory_copy(&(Value){.kind = VALUE_TUPLE, .parts = parts}, sizeof(Value));
}

const Value *value_map(EntryVec entries)
{
    return memory_copy(&(Value){.kind = VALUE_MAP, .entries = entries}, sizeof(Value));
}

bool value_equal(const Value *left, const Value *right)
{
    if (left->kind != right->kind || number_compare(left->number, right->number) != 0 ||
        left->parts.count != right->parts.count || left->entries.count != right->entries.count)
        return false;
    for (size_t i = 0; i < left->parts.count; i++)
        if (!value_equal(left->parts.items[i], right->parts.items[i]))
            return false;
    for (size_t i = 0; i < left->entries.count; i++) {
        Entry entry = left->entries.items[i];
        if (number_compare(entry.key, right->entries.items[i].key) != 0 ||
            !value_equal(entry.value, right->entries.items[i].value))
            return false;
    }
    return true;
}

const Value *value_at(const Value *map, Number key)
{
    for (size_t i = 0; i < map->entries.count; i++)
        if (number_compare(map->entries.items[i].key, key) == 0)
            return map->entries.items[i].value;
    return NULL;
}

size_t value_entries(const Value *value)
{
    size_t count = value->entries.count;
    for (size_t i = 0; i < value->entries.count; i++)
        count += value_entries(value->entries.items[i].value);
    for (size_t i = 0; i < value->parts.count; i++)
        count += value_entries(value->parts.items[i]);
    return count;
}

static const char *scalar_string(Number number, const Type *type)
{
    if (type->kind == TYPE_BOOL)
        return number_is(number, 0) ? "false" : "true";
    if (type->kind == TYPE_ENUM)
        return type->constants.items[number.small];
    if (type->kind == TYPE_ABSTRACT)
        return string_format("%c%s%ld", tolower((unsigned char)type->name[0]), type->name + 1, number.small);
    return number_string(number);
}

static const char *value_text(const Value *value, const Type *type, bool is_brief);

static const char *entry_string(Entry entry, const Type *collection, bool is_brief)
{
    if (type_is_set(collection))
        return number_string(entry.key);
    const char *value = value_text(entry.value, collection->value, is_brief);
    return type_is_sequence(collection) ? value : string_format("%s ↦ %s", number_string(entry.key), value);
}

/* How many entries from `first` on have consecutive keys and one value. */
static size_t run_length(EntryVec entries, size_t first)
{
    size_t end = first + 1;
    while (end < entries.count && value_equal(entries.items[end].value, entries.items[first].value) &&
           number_is(number_subtract(entries.items[end].key, entries.items[end - 1].key), 1))
        end++;
    return end - first;
}

static StringVec entry_strings(EntryVec entries, const Type *collection, bool is_brief)
{
    enum { SHORTEST_CUT_RUN = 10 };
    StringVec items = {0};
    for (size_t i = 0; i < entries.count; i++) {
        size_t length = is_brief ? run_length(entries, i) : 1;
        VEC_PUSH(&items, entry_string(entries.items[i], collection, is_brief));
        if (length < SHORTEST_CUT_RUN)
            continue;
        VEC_PUSH(&items, entry_string(entries.items[i + 1], collection, is_brief));
        VEC_PUSH(&items, type_is_sequence(collection) ? string_format("… %zu more …", length - 3) : "…");
        i += length - 2;
    }
    return items;
}

static const char *value_text(const Value *value, const Type *type, bool is_brief)
{
    StringVec items = {0};
    type = type->carrier;
    switch (value->kind) {
    case VALUE_UNDEFINED:
        break;
    case VALUE_SCALAR:
        return scalar_string(value->number, type);
    case VALUE_TUPLE:
        for (size_t i = 0; i < value->parts.count; i++)
            VEC_PUSH(&items, value_text(value->parts.items[i], type->parts.items[i], is_brief));
        return string_format("(%s)", string_join(items, ", "));
    case VALUE_MAP:
        items = entry_strings(value->entries, type, is_brief);
        if (type_is_sequence(type))
            return string_format("[%s]", string_join(items, ", "));
        return items.count ? string_format("{%s}", string_join(items, ", ")) : "∅";
    }
    return "⊤";
}

const char *value_string(const Value *value, const Type *type)
{
    return value_text(value, type, false);
}

const char *value_brief(const Value *value, const Type *type)
{
    return value_text(value, type, true);
}

size_t model_size(const Model *model, const Type *abstract)
{
    const Value *size = table_get(&model->sizes, abstract);
    return size ? (size_t)size->number.small : 0;
}
