/* The grades of a class, written out. */
#ifndef HOARFROST_SHEET_H
#define HOARFROST_SHEET_H

#include "hoarfrost/class.h"

typedef struct {
    const char *description;
    size_t submissions;
} Mistake;

typedef VEC(Mistake) Mistakes;

typedef struct {
    Points score;
    bool needs_review;
} Total;

/* A grade sheet, written a student at a time. Zero it, and set the first three fields. */
typedef struct {
    FILE *stream;
    Style style;
    const Exercise *exercise;
    size_t written; /* rows */
    VEC(Total) totals;
    Mistakes mistakes;
    Table mistake_places;
    const char *best_path; /* of the first submission with the highest score of all */
    const Grade *best;
} Sheet;

/* One submission. */
typedef struct {
    Identity identity;
    const char *path;
    const Grade *grade;
    bool counts; /* it is the student's best */
} Row;

/* Each of the functions may be NULL. */
typedef struct {
    const char *name;
    void (*begin)(Sheet *sheet);
    void (*row)(Sheet *sheet, Row row);
    void (*end)(Sheet *sheet);
} SheetFormat;

extern const SheetFormat sheet_text;
extern const SheetFormat sheet_json;
extern const SheetFormat sheet_csv;
extern const SheetFormat sheet_gradescope;

/* Writes a student's rows, and counts them towards the summary. */
void sheet_add(Sheet *sheet, const SheetFormat *format, const Result *result);

/* The commonest first. */
Mistakes sheet_commonest_mistakes(const Sheet *sheet);

/* A course system's own sheet: Canvas's gradebook, or Moodle's grading worksheet. */
typedef struct Gradebook Gradebook;

/* `column` may be NULL. On failure gives NULL, and `*problem` is a phrase that follows the path. */
Gradebook *gradebook_read(const char *path, const char *column, const char **problem);

/* What the teacher should know about the sheet itself, as a phrase that follows its path; or NULL. */
const char *gradebook_caveat(const Gradebook *gradebook);

/* The exercise is worth some points. Gives why the grade was not entered, as a phrase that follows the student's name,
 * or NULL. */
const char *gradebook_enter(Gradebook *gradebook, const Exercise *exercise, const Result *result);

/* Every byte is as it was read, but for the cells that were entered. */
void gradebook_write(const Gradebook *gradebook, FILE *stream);

#endif
