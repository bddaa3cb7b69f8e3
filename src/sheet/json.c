/* The grade sheets for programs: our own, whose fields doc/teaching.md lists, and Gradescope's results.json. */
#include "hoarfrost/sheet.h"

/* Enough for any number of points, and few enough that 0.1 is written so. */
enum { DIGITS = 15 };

static void write_json(const Sheet *sheet, json_t *json)
{
    json_dumpf(json, sheet->stream, JSON_REAL_PRECISION(DIGITS) | (sheet->style.is_ascii ? JSON_ENSURE_ASCII : 0));
    json_decref(json);
}

static json_t *points_json(Points points)
{
    return points % POINTS_IN_ONE ? json_real((double)points / POINTS_IN_ONE) : json_integer(points / POINTS_IN_ONE);
}

static json_t *diagnostics_json(Remarks remarks, const char *path)
{
    json_t *array = json_array();
    for (size_t i = 0; i < remarks.count; i++)
        json_array_append_new(array, remark_json(remarks.items[i], path));
    return array;
}

static json_t *proof_json(const Assigned *proof, const ProofGrade *grade, const char *path)
{
    return json_pack("{s:o s:o s:o s:s s:{s:I s:I} s:o}", "name", json_text(proof->declaration->name), "score",
                     points_json(proof_score(proof, grade)), "max_score", points_json(proof->points), "status",
                     standing_name(grade->standing), "annotations", "held", (json_int_t)grade->held, "total",
                     (json_int_t)grade->annotations, "diagnostics", diagnostics_json(grade->remarks, path));
}

static void begin(Sheet *sheet)
{
    fputs("{\"version\": 1, \"submissions\": [", sheet->stream);
}

static json_t *with_student(json_t *json, Identity identity)
{
    json_object_set_new(json, "student", json_text(identity.name));
    json_object_set_new(json, "student_id", identity.id ? json_text(identity.id) : json_null());
    return json;
}

static void write_row(Sheet *sheet, Row row)
{
    const Exercise *exercise = sheet->exercise;
    json_t *proofs = json_array();
    for (size_t i = 0; i < exercise->proofs.count; i++)
        json_array_append_new(proofs, proof_json(&exercise->proofs.items[i], &row.grade->proofs.items[i], row.path));
    json_t *json = json_pack("{s:o s:o s:o s:o s:o}", "path", json_text(row.path), "score",
                             points_json(grade_score(exercise, row.grade)), "max_score", points_json(exercise->points),
                             "proofs", proofs, "diagnostics", diagnostics_json(row.grade->remarks, row.path));
    json_object_set_new(with_student(json, row.identity), "counts", json_boolean(row.counts));
    fputs(sheet->written ? ",\n" : "\n", sheet->stream);
    write_json(sheet, json);
}

static void end(Sheet *sheet)
{
    Mistakes mistakes = sheet_commonest_mistakes(sheet);
    json_t *array = json_array();
    for (size_t i = 0; i < mistakes.count; i++)
        json_array_append_new(array, json_pack("{s:o s:I}", "description", json_text(mistakes.items[i].description),
                                               "submissions", (json_int_t)mistakes.items[i].submissions));
    fputs("\n], \"mistakes\": ", sheet->stream);
    write_json(sheet, array);
    fputs("}\n", sheet->stream);
}

const SheetFormat sheet_json = {"json", begin, write_row, end};

static json_t *test_json(const Sheet *sheet, const Assigned *proof, const ProofGrade *grade)
{
    const char *name =
        string_format("%s%s", proof->declaration->name, grade->standing == STANDING_REVIEW ? " (needs review)" : "");
    return json_pack("{s:o s:s s:o s:o s:s s:o s:s}", "name", json_text(name), "name_format", "text", "score",
                     points_json(proof_score(proof, grade)), "max_score", points_json(proof->points), "status",
                     grade->standing == STANDING_PROVED ? "passed" : "failed", "output",
                     json_text(feedback_on_proof(proof, grade, sheet->best_path, sheet->style)), "output_format",
                     "text");
}

/* The results are one student's, who may have handed in several files. */
static void write_results(Sheet *sheet)
{
    const Exercise *exercise = sheet->exercise;
    json_t *tests = json_array();
    for (size_t i = 0; i < exercise->proofs.count; i++)
        json_array_append_new(tests, test_json(sheet, &exercise->proofs.items[i], &sheet->best->proofs.items[i]));
    const char *output =
        string_format("Graded %s%s.\n%s", path_text(sheet->best_path, sheet->style),
                      sheet->written > 1 ? string_format(", the best of %zu files", sheet->written) : "",
                      feedback_in_general(sheet->best, sheet->best_path, sheet->style));
    write_json(sheet, json_pack("{s:o s:o s:s s:o}", "score", points_json(grade_score(exercise, sheet->best)), "output",
                                json_text(output), "output_format", "text", "tests", tests));
    fputc('\n', sheet->stream);
}

const SheetFormat sheet_gradescope = {"gradescope", NULL, NULL, write_results};
