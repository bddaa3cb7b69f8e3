#include "workers/wire.h"

#include <jansson.h>
#include <stdlib.h>

static json_t *values_to_json(ValueVec values);

/* ⊤ is null, a scalar a string, a tuple an array, and a map an object by rising keys. */
static json_t *value_to_json(const Value *value)
{
    switch (value->kind) {
    case VALUE_UNDEFINED:
        return json_null();
    case VALUE_SCALAR:
        return json_string(number_string(value->number));
    case VALUE_TUPLE:
        return values_to_json(value->parts);
    case VALUE_MAP:
        break;
    }
    json_t *map = json_object();
    for (size_t i = 0; i < value->entries.count; i++)
        json_object_set_new(map, number_string(value->entries.items[i].key),
                            value_to_json(value->entries.items[i].value));
    return map;
}

static json_t *values_to_json(ValueVec values)
{
    json_t *array = json_array();
    for (size_t i = 0; i < values.count; i++)
        json_array_append_new(array, value_to_json(values.items[i]));
    return array;
}

static ValueVec values_from_json(json_t *array);

static const Value *value_from_json(json_t *json)
{
    Number number = {0};
    if (json_is_string(json) && number_parse(json_string_value(json), &number))
        return value_scalar(number);
    if (json_is_array(json))
        return value_tuple(values_from_json(json));
    if (!json_is_object(json))
        return value_undefined();
    EntryVec entries = {0};
    for (void *entry = json_object_iter(json); entry; entry = json_object_iter_next(json, entry))
        if (number_parse(json_object_iter_key(entry), &number))
            VEC_PUSH(&entries, (Entry){number, value_from_json(json_object_iter_value(entry))});
    return value_map(entries);
}

static ValueVec values_from_json(json_t *array)
{
    ValueVec values = {0};
    for (size_t i = 0; i < json_array_size(array); i++)
        VEC_PUSH(&values, value_from_json(json_array_get(array, i)));
    return values;
}

static json_t *strings_to_json(StringVec strings)
{
    json_t *array = json_array();
    for (size_t i = 0; i < strings.count; i++)
        json_array_append_new(array, json_string(strings.items[i]));
    return array;
}

const char *answer_to_line(const Answer *answer)
{
    json_t *open = json_array();
    for (size_t i = 0; i < answer->open.count; i++)
        json_array_append_new(open, json_integer((json_int_t)answer->open.items[i]));
    json_t *json =
        json_pack("[i b b s? o o o o o f]", (int)answer->verdict, (int)answer->has_model, (int)answer->is_least,
                  answer->tried, strings_to_json(answer->scripts), strings_to_json(answer->steps), open,
                  values_to_json(answer->values), values_to_json(answer->sizes), answer->seconds);
    char *text = json_dumps(json, JSON_COMPACT);
    const char *line = string_format("%s\n", text ? text : "");
    free(text);
    json_decref(json);
    return line;
}

static const char *optional_string(const json_t *json)
{
    return json_is_string(json) ? string_copy(json_string_value(json), json_string_length(json)) : NULL;
}

static StringVec strings_from_json(const json_t *array)
{
    StringVec strings = {0};
    for (size_t i = 0; i < json_array_size(array); i++)
        VEC_PUSH(&strings, optional_string(json_array_get(array, i)));
    return strings;
}

bool answer_from_line(const char *line, Answer *answer)
{
    json_t *json = json_loads(line, 0, NULL);
    int verdict = 0;
    int has_model = 0;
    int is_least = 0;
    json_t *tried = NULL;
    json_t *scripts = NULL;
    json_t *steps = NULL;
    json_t *open = NULL;
    json_t *values = NULL;
    json_t *sizes = NULL;
    double seconds = 0;
    bool is_sound = json && json_unpack(json, "[i b b o o o o o o F!]", &verdict, &has_model, &is_least, &tried,
                                        &scripts, &steps, &open, &values, &sizes, &seconds) == 0;
    if (is_sound)
        *answer = (Answer){.verdict = (Verdict)verdict,
                           .has_model = has_model,
                           .is_least = is_least,
                           .tried = optional_string(tried),
                           .scripts = strings_from_json(scripts),
                           .steps = strings_from_json(steps),
                           .values = values_from_json(values),
                           .sizes = values_from_json(sizes),
                           .seconds = seconds};
    for (size_t i = 0; is_sound && i < json_array_size(open); i++)
        VEC_PUSH(&answer->open, (size_t)json_integer_value(json_array_get(open, i)));
    json_decref(json);
    return is_sound;
}
