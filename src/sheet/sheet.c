/* The class summary, and the grade sheet for people. */
#include "hoarfrost/sheet.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_MISTAKES_SHOWN = 10 };

static void count_mistake(Sheet *sheet, const char *description)
{
    const size_t *place = table_get_string(&sheet->mistake_places, description);
    if (!place) {
        place = memory_copy(&sheet->mistakes.count, sizeof *place);
        table_put_string(&sheet->mistake_places, description, place);
        VEC_PUSH(&sheet->mistakes, (Mistake){description, 0});
    }
    sheet->mistakes.items[*place].submissions++;
}

/* The first of each proof, and each only once, however many proofs it costs. What is undecided may be no mistake. */
static void count_mistakes(Sheet *sheet, const Grade *grade)
{
    Table counted = {0};
    for (size_t i = 0; i < grade->proofs.count; i++) {
        const ProofGrade *proof = &grade->proofs.items[i];
        const char *mistake = proof->remarks.count ? proof->remarks.items[0].mistake : NULL;
        if (!mistake || proof->standing == STANDING_REVIEW || table_get_string(&counted, mistake))
            continue;
        table_put_string(&counted, mistake, mistake);
        count_mistake(sheet, mistake);
    }
}

void sheet_add(Sheet *sheet, const SheetFormat *format, const Result *result)
{
    const Student *student = result->student;
    for (size_t i = 0; i < result->grades.count; i++, sheet->written++)
        if (format->row)
            format->row(sheet, (Row){student->identity, student->submissions.items[i].path, result->grades.items[i],
                                     i == result->best});
    const char *path = student->submissions.items[result->best].path;
    const Grade *grade = result->grades.items[result->best];
    if (!sheet->best || result->score > grade_score(sheet->exercise, sheet->best)) {
        sheet->best = grade;
        sheet->best_path = path;
    }
    VEC_PUSH(&sheet->totals, (Total){result->score, result->needs_review});
    count_mistakes(sheet, grade);
}

static int compare_mistakes(const void *first, const void *second)
{
    const Mistake *left = first;
    const Mistake *right = second;
    if (left->submissions != right->submissions)
        return left->submissions > right->submissions ? -1 : 1;
    return strcmp(left->description, right->description);
}

Mistakes sheet_commonest_mistakes(const Sheet *sheet)
{
    size_t count = sheet->mistakes.count;
    if (count == 0)
        return (Mistakes){0};
    Mistake *sorted = memory_copy(sheet->mistakes.items, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_mistakes);
    return (Mistakes){sorted, count < MOST_MISTAKES_SHOWN ? count : MOST_MISTAKES_SHOWN, 0};
}

static void write_row(Sheet *sheet, Row row)
{
    fputs(feedback_text(sheet->exercise, row.path, row.grade, sheet->style), sheet->stream);
    if (!string_equal(row.identity.name, row.path))
        fprintf(sheet->stream, "  by %s%s\n", path_text(row.identity.name, sheet->style),
                row.counts ? "" : ", who has another file that counts");
}

static void write_summary(Sheet *sheet)
{
    if (sheet->written < 2)
        return;
    size_t perfect = 0;
    size_t for_review = 0;
    Points sum = 0;
    for (size_t i = 0; i < sheet->totals.count; i++) {
        perfect += sheet->totals.items[i].score == sheet->exercise->points;
        for_review += sheet->totals.items[i].needs_review;
        sum += sheet->totals.items[i].score;
    }
    size_t count = sheet->totals.count;
    const char *students =
        count == sheet->written ? "" : string_format(" by %zu student%s", count, count == 1 ? "" : "s");
    Points mean = count ? (sum + (Points)count / 2) / (Points)count : 0;
    fprintf(sheet->stream, "\n%zu submissions%s: %zu with full marks, %zu for review; the mean is %s of %s\n",
            sheet->written, students, perfect, for_review, points_string(mean), points_string(sheet->exercise->points));
    Mistakes mistakes = sheet_commonest_mistakes(sheet);
    fputs(mistakes.count ? "The commonest mistakes:\n" : "", sheet->stream);
    for (size_t i = 0; i < mistakes.count; i++)
        fprintf(sheet->stream, "%6zu  %s\n", mistakes.items[i].submissions,
                terminal_text(mistakes.items[i].description, sheet->style));
}

const SheetFormat sheet_text = {"text", NULL, write_row, write_summary};
