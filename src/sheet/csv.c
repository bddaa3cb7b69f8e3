/* The grade sheet for a spreadsheet: RFC 4180, with the byte-order mark that tells Excel that it is UTF-8. */
#include "hoarfrost/sheet.h"

#include <string.h>

/* Some spreadsheets skip leading spaces, and some take the full-width signs for the plain ones. */
static bool could_be_formula(const char *text)
{
    static const char *const signs[] = {"=", "+", "-", "@", " ", "＝", "＋", "－", "＠"};
    bool has_sign = false;
    for (size_t i = 0; i < LENGTH(signs); i++)
        has_sign |= string_starts_with(text, signs[i]);
    return has_sign;
}

/* A spreadsheet may be set to split at semicolons, and then a cell may begin after one. */
static void write_text(const Sheet *sheet, const char *raw)
{
    const char *text = path_text(raw, sheet->style);
    fputc('"', sheet->stream);
    for (const char *next = text; *next; next++) {
        bool begins_cell = next == text || next[-1] == ';';
        if (begins_cell && could_be_formula(next + strspn(next, "\"")))
            fputc('\'', sheet->stream);
        if (*next == '"')
            fputc('"', sheet->stream);
        fputc(*next, sheet->stream);
    }
    fputc('"', sheet->stream);
}

static void write_heading(Sheet *sheet)
{
    fprintf(sheet->stream, "%spath,score,max_score,needs_review", sheet->style.is_ascii ? "" : "\uFEFF");
    for (size_t i = 0; i < sheet->exercise->proofs.count; i++) {
        const char *name = sheet->exercise->proofs.items[i].declaration->name;
        fputc(',', sheet->stream);
        write_text(sheet, string_format("%s score", name));
        fputc(',', sheet->stream);
        write_text(sheet, string_format("%s status", name));
    }
    fputs(",student,student_id,counts\r\n", sheet->stream);
}

static void write_row(Sheet *sheet, Row row)
{
    const Grade *grade = row.grade;
    const Exercise *exercise = sheet->exercise;
    write_text(sheet, row.path);
    fprintf(sheet->stream, ",%s,%s,%s", points_string(grade_score(exercise, grade)), points_string(exercise->points),
            grade_needs_review(grade) ? "yes" : "no");
    for (size_t i = 0; i < exercise->proofs.count; i++) {
        const ProofGrade *proof = &grade->proofs.items[i];
        fprintf(sheet->stream, ",%s,%s", points_string(proof_score(&exercise->proofs.items[i], proof)),
                standing_name(proof->standing));
    }
    fputc(',', sheet->stream);
    write_text(sheet, row.identity.name);
    fputc(',', sheet->stream);
    write_text(sheet, row.identity.id ? row.identity.id : "");
    fprintf(sheet->stream, ",%s\r\n", row.counts ? "yes" : "no");
}

const SheetFormat sheet_csv = {"csv", write_heading, write_row, NULL};
