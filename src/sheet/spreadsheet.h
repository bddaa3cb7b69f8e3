/* A file of separated values that is changed in place. A CSV library would parse it, but write it back with quotes,
 * line ends and an encoding of its own. */
#ifndef HOARFROST_SHEET_SPREADSHEET_H
#define HOARFROST_SHEET_SPREADSHEET_H

#include "hoarfrost/text.h"

#include <stdio.h>

typedef struct {
    size_t start; /* with its quotes */
    size_t end;
    const char *text;        /* in UTF-8 and NFKC, without quotes or the space around it */
    const char *replacement; /* NULL if it stays */
} Cell;

typedef struct {
    VEC(Cell) cells;
    size_t written_cells; /* those after them were added */
    size_t line;
} Record;

typedef struct {
    Text bytes;       /* as in the file, but UTF-16 is converted to UTF-8 */
    const char *wide; /* the file's kind of UTF-16, or NULL */
    bool is_unicode;  /* it is known to be, so that more than ASCII can be put in */
    char separator;
    VEC(Record) records;
    size_t open_quote_line; /* of a quote that is never closed, or 0 */
} Spreadsheet;

/* Gives the problem, as a phrase that follows the path, or NULL. */
const char *spreadsheet_read(const char *path, Spreadsheet *sheet);
void spreadsheet_split(Spreadsheet *sheet, char separator);

/* Empty past the end of the record. */
const char *record_text(const Record *record, size_t column);
void record_set(Record *record, size_t column, const char *text);

void spreadsheet_write(const Spreadsheet *sheet, FILE *stream);

#endif
