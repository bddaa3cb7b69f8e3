#include "class/wire.h"

#include <stdlib.h>

static json_t *remarks_json(Remarks remarks)
{
    json_t *array = json_array();
    for (size_t i = 0; i < remarks.count; i++) {
        Remark remark = remarks.items[i];
        json_array_append_new(
            array, json_pack("[o o o]", json_text(remark.json), json_text(remark.text), json_text(remark.mistake)));
    }
    return array;
}

const char *grade_to_line(const Grade *grade)
{
    json_t *proofs = json_array();
    for (size_t i = 0; i < grade->proofs.count; i++) {
        const ProofGrade *proof = &grade->proofs.items[i];
        json_array_append_new(proofs, json_pack("[i I I o]", (int)proof->standing, (json_int_t)proof->annotations,
                                                (json_int_t)proof->held, remarks_json(proof->remarks)));
    }
    json_t *json =
        json_pack("[o o o]", proofs, remarks_json(grade->remarks), grade->page ? json_text(grade->page) : json_null());
    char *dumped = json_dumps(json, JSON_COMPACT);
    const char *line = string_format("%s", dumped ? dumped : "");
    free(dumped);
    json_decref(json);
    return line;
}

static const char *string_at(const json_t *array, size_t index)
{
    const json_t *string = json_array_get(array, index);
    return json_is_string(string) ? string_copy(json_string_value(string), json_string_length(string)) : NULL;
}

static Remarks remarks_from(const json_t *array)
{
    Remarks remarks = {0};
    for (size_t i = 0; i < json_array_size(array); i++) {
        const json_t *remark = json_array_get(array, i);
        VEC_PUSH(&remarks, (Remark){string_at(remark, 0), string_at(remark, 1), string_at(remark, 2)});
    }
    return remarks;
}

const Grade *grade_from_line(const char *line)
{
    json_t *json = json_loads(line, 0, NULL);
    Grade *grade = NEW(Grade);
    const json_t *proofs = json_array_get(json, 0);
    for (size_t i = 0; i < json_array_size(proofs); i++) {
        int standing = -1;
        json_int_t annotations = 0;
        json_int_t held = 0;
        json_t *remarks = NULL;
        if (json_unpack(json_array_get(proofs, i), "[i I I o]", &standing, &annotations, &held, &remarks) == 0 &&
            standing >= 0 && standing < STANDING_COUNT)
            VEC_PUSH(&grade->proofs,
                     (ProofGrade){(Standing)standing, (size_t)annotations, (size_t)held, remarks_from(remarks)});
    }
    grade->remarks = remarks_from(json_array_get(json, 1));
    grade->page = string_at(json, 2);
    json_decref(json);
    return grade;
}
