/* Filling in a course system's own sheet. */
#include "hoarfrost/sheet.h"

#include "sheet/layout.h"

#include <string.h>

/* A spreadsheet cuts a cell at 32,767 characters. */
enum { MOST_FEEDBACK_BYTES = 30000 };

struct Gradebook {
    Spreadsheet sheet;
    Layout layout;
};

Gradebook *gradebook_read(const char *path, const char *column, const char **problem)
{
    Gradebook *gradebook = NEW(Gradebook);
    *problem = spreadsheet_read(path, &gradebook->sheet);
    *problem = *problem ? *problem : layout_find(&gradebook->sheet, column, &gradebook->layout);
    return *problem ? NULL : gradebook;
}

const char *gradebook_caveat(const Gradebook *gradebook)
{
    if (gradebook->layout.system != SYSTEM_MOODLE || gradebook->layout.has_feedback)
        return NULL;
    return "has no column for feedback; to get one, turn on the assignment's feedback comments";
}

/* Moodle shows a comment as HTML. No formula may begin where a spreadsheet could take a new cell to. */
static const char *as_html(const char *text)
{
    Text html = {0};
    text_append(&html, "<pre>");
    bool may_begin_cell = false;
    for (; *text; text++) {
        if (*text == '\n')
            text_append(&html, text[1] ? "<br>" : "");
        else if (strchr("<>&\"", *text) || (may_begin_cell && strchr("=+-@", *text)))
            text_printf(&html, "&#%d;", *text);
        else
            text_append_char(&html, *text);
        char last = html.bytes[html.length - 1];
        may_begin_cell = last == ';' || last == ',' || (may_begin_cell && last == ' ');
    }
    text_append(&html, "</pre>");
    return text_string(&html);
}

static const char *feedback_cell(const Gradebook *gradebook, const Exercise *exercise, const Result *result)
{
    Style style = {.is_ascii = !gradebook->sheet.is_unicode};
    const char *path = result->student->submissions.items[result->best].path;
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const Grade *grade = result->grades.items[result->best];
    const char *whole = as_html(feedback_text(exercise, name, grade, style));
    return strlen(whole) <= MOST_FEEDBACK_BYTES ? whole : as_html(feedback_headings(exercise, grade, style));
}

static const char *grade_cell(const Layout *layout, Points score, Points worth, Points maximum)
{
    Points scaled = (Points)(((long double)score * maximum) / worth + 0.5L);
    return string_format("%ld%c%02ld", scaled / POINTS_IN_ONE, layout->decimal_mark, scaled % POINTS_IN_ONE);
}

const char *gradebook_enter(Gradebook *gradebook, const Exercise *exercise, const Result *result)
{
    const Layout *layout = &gradebook->layout;
    Identity identity = result->student->identity;
    const char *problem = "matches no row of the sheet";
    for (size_t i = 0; identity.system == layout->system && i < layout->places.count; i++) {
        Place place = layout->places.items[i];
        if (!string_equal(place.id, identity.id))
            continue;
        if (string_equal(record_text(place.record, layout->grade_column), "EX"))
            return "is excused in the sheet, and stays so";
        record_set(place.record, layout->grade_column,
                   grade_cell(layout, result->score, exercise->points, place.maximum));
        if (layout->has_feedback)
            record_set(place.record, layout->feedback_column, feedback_cell(gradebook, exercise, result));
        problem = NULL;
    }
    return problem;
}

void gradebook_write(const Gradebook *gradebook, FILE *stream)
{
    spreadsheet_write(&gradebook->sheet, stream);
}
