/* The class summary, and the grade sheet for people. */
#include "grade/stages.h"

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

void sheet_add(Sheet *sheet, const SheetFormat *format, const char *path, const Grade *grade)
{
    if (format->row)
        format->row(sheet, path, grade);
    Points score = grade_score(sheet->exercise, grade);
    if (!sheet->best || score > grade_score(sheet->exercise, sheet->best)) {
        sheet->best = grade;
        sheet->best_path = path;
    }
    sheet->written++;
    sheet->points += score;
    sheet->perfect += score == sheet->exercise->points;
    sheet->for_review += grade_needs_review(grade);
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

static void write_row(Sheet *sheet, const char *path, const Grade *grade)
{
    fputs(feedback_text(sheet->exercise, path, grade, sheet->style), sheet->stream);
}

static void write_summary(Sheet *sheet)
{
    if (sheet->written < 2)
        return;
    Points count = (Points)sheet->written;
    fprintf(sheet->stream, "\n%zu submissions: %zu with full marks, %zu for review; the mean is %s of %s\n",
            sheet->written, sheet->perfect, sheet->for_review, points_string((sheet->points + count / 2) / count),
            points_string(sheet->exercise->points));
    Mistakes mistakes = sheet_commonest_mistakes(sheet);
    fputs(mistakes.count ? "The commonest mistakes:\n" : "", sheet->stream);
    for (size_t i = 0; i < mistakes.count; i++)
        fprintf(sheet->stream, "%6zu  %s\n", mistakes.items[i].submissions,
                terminal_text(mistakes.items[i].description, sheet->style));
}

const SheetFormat sheet_text = {"text", NULL, write_row, write_summary};
