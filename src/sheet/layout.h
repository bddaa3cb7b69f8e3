/* Where things are in a course system's sheet. Both systems translate their headers, so the shape decides wherever the
 * English names are absent. */
#ifndef HOARFROST_SHEET_LAYOUT_H
#define HOARFROST_SHEET_LAYOUT_H

#include "hoarfrost/class.h"
#include "sheet/spreadsheet.h"

typedef struct {
    const char *id;
    Record *record;
    Points maximum;
} Place;

typedef struct {
    CourseSystem system;
    VEC(Place) places; /* one for each student's row */
    size_t grade_column;
    bool has_feedback;
    size_t feedback_column;
    char decimal_mark;
} Layout;

/* Splits the sheet too. `column` may be NULL. Gives the problem, as a phrase that follows the path, or NULL. */
const char *layout_find(Spreadsheet *sheet, const char *column, Layout *layout);

#endif
