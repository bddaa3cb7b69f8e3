#include "sheet/layout.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { MOST_DIGITS = 7, GROUP_DIGITS = 3, FEWEST_CANVAS_COLUMNS = 3, FEWEST_MOODLE_COLUMNS = 5 };

static const char digits[] = "0123456789";
static const size_t nowhere = (size_t)-1;

typedef struct {
    Spreadsheet *sheet;
    const Record *header;
    Layout *layout;
} Search;

static bool is_numeral(const char *text)
{
    return isdigit((unsigned char)*text) && text[strspn(text, "0123456789.,' ")] == '\0';
}

/* Its decimal mark, or 0 if it shows none: one mark before three digits may part the thousands. */
static char decimal_mark_of(const char *numeral)
{
    const char *point = strrchr(numeral, '.');
    const char *comma = strrchr(numeral, ',');
    const char *last = !comma || (point && point > comma) ? point : comma;
    if (!last || !is_numeral(numeral) || strchr(numeral, *last) != last)
        return 0;
    return (char)((point && comma) || strlen(last + 1) != GROUP_DIGITS ? *last : 0);
}

/* In hundredths; 0 if it is no number. */
static Points amount_of(const char *numeral, char decimal_mark)
{
    Points amount = 0;
    size_t count = 0;
    for (numeral = is_numeral(numeral) ? numeral : ""; *numeral && *numeral != decimal_mark; numeral++) {
        if (isdigit((unsigned char)*numeral) && ++count <= MOST_DIGITS)
            amount = 10 * amount + (Points)(*numeral - '0') * POINTS_IN_ONE;
    }
    for (Points place = POINTS_IN_ONE / 10; *numeral && isdigit((unsigned char)*++numeral); place /= 10)
        amount += place * (*numeral - '0');
    return count <= MOST_DIGITS ? amount : 0;
}

/* 1.25E+01 as 12.50, and anything else as it is. */
static const char *without_exponent(const char *text)
{
    char *plain = memory_copy(text, strlen(text) + 1);
    char *comma = strchr(plain, ',');
    if (comma)
        *comma = '.';
    char *end = NULL;
    double value = strtod(plain, &end);
    return strpbrk(text, "eE") && isdigit((unsigned char)*text) && !*end ? string_format("%.2f", value) : text;
}

/* A spreadsheet may have dropped the decimals of the maximum, and then the other numbers or the separator tell. */
static char sheet_decimal_mark(const Search *search, const char *maximum, size_t first_column)
{
    char mark = decimal_mark_of(maximum);
    const Spreadsheet *sheet = search->sheet;
    for (const Record *row = search->header + 1; !mark && row < sheet->records.items + sheet->records.count; row++)
        for (size_t i = first_column; !mark && i < row->cells.count; i++)
            mark = decimal_mark_of(record_text(row, i));
    if (mark)
        return mark;
    return sheet->separator == ';' ? ',' : '.';
}

static const char *folded(const char *text)
{
    utf8proc_uint8_t *result = utf8proc_NFKC_Casefold((const utf8proc_uint8_t *)text);
    const char *copy = string_format("%s", result ? (const char *)result : text);
    free(result);
    return copy;
}

static size_t column_named(const Record *header, const char *name)
{
    for (size_t i = 0; i < header->cells.count; i++)
        if (string_equal(folded(record_text(header, i)), folded(name)))
            return i;
    return nowhere;
}

static Record *rows_end(const Search *search)
{
    return search->sheet->records.items + search->sheet->records.count;
}

static Record *first_row(const Search *search)
{
    return search->sheet->records.items + (search->header - search->sheet->records.items) + 1;
}

static const char *set_maximum(const Search *search, Place *place, const Record *record, size_t column)
{
    const char *text = without_exponent(record_text(record, column));
    char mark = decimal_mark_of(text);
    if (!mark && strpbrk(text, ".,") && is_numeral(text))
        return string_format("has `%s` for the maximum on line %zu, which can be read in two ways; write it with two "
                             "decimals, or none",
                             text, record->line);
    place->maximum = amount_of(text, mark);
    if (place->maximum > 0)
        return NULL;
    return string_format("has `%s` under `%s` on line %zu, where the most points should be; only points can be entered",
                         text, record_text(search->header, column), record->line);
}

/* Canvas. An assignment's column is `Title (id)`. This gives the place of that bracket, or NULL. */
static const char *assignment_id(const char *heading)
{
    const char *bracket = strrchr(heading, '(');
    size_t length = bracket ? strspn(bracket + 1, digits) : 0;
    return length > 0 && bracket > heading && string_equal(bracket + 1 + length, ")") ? bracket : NULL;
}

/* A spreadsheet may have made 1234 into 1,234 or 1234.0. */
static const char *canvas_user(const char *cell)
{
    Text id = {0};
    char mark = decimal_mark_of(cell);
    for (cell = is_numeral(cell) ? cell : ""; *cell && *cell != mark; cell++)
        if (isdigit((unsigned char)*cell))
            text_append_char(&id, *cell);
    return id.length > 0 ? text_string(&id) : NULL;
}

typedef VEC(size_t) Columns;

static bool is_called(const char *heading, const char *name)
{
    const char *bracket = assignment_id(heading);
    const char *title = string_copy(heading, (size_t)(bracket - heading) - (bracket[-1] == ' '));
    return string_equal(folded(title), folded(name));
}

static const char *choose_assignment(const Search *search, Columns assignments, const char *name)
{
    size_t exact = name ? column_named(search->header, name) : nowhere;
    Columns chosen = {0};
    StringVec headings = {0};
    for (size_t i = 0; i < assignments.count; i++) {
        const char *heading = record_text(search->header, assignments.items[i]);
        VEC_PUSH(&headings, heading);
        if (exact == nowhere ? !name || is_called(heading, name) : exact == assignments.items[i])
            VEC_PUSH(&chosen, assignments.items[i]);
    }
    if (chosen.count == 1) {
        search->layout->grade_column = chosen.items[0];
        return NULL;
    }
    const char *count = chosen.count == 0 ? "no assignment" : "several assignments";
    return string_format("has %s%s; give --column one of `%s`", count, name ? string_format(" called `%s`", name) : "",
                         string_join(headings, "`, `"));
}

/* The first row that is no student's, and has a number for some assignment. */
static const Record *points_row(const Search *search, size_t id_column, Columns assignments)
{
    const Record *found = NULL;
    for (const Record *row = rows_end(search); row-- > first_row(search);)
        for (size_t i = 0; i < assignments.count && !canvas_user(record_text(row, id_column)); i++)
            found = is_numeral(without_exponent(record_text(row, assignments.items[i]))) ? row : found;
    return found;
}

static const char *read_canvas(const Search *search, Columns assignments, const char *name)
{
    Layout *layout = search->layout;
    size_t id_column = column_named(search->header, "ID");
    id_column = id_column == nowhere ? 1 : id_column;
    const Record *points = points_row(search, id_column, assignments);
    if (!points)
        return "has no row of the points possible, which comes before the students in Canvas's export";
    Place place = {0};
    const char *problem = choose_assignment(search, assignments, name);
    problem = problem ? problem : set_maximum(search, &place, points, layout->grade_column);
    if (problem)
        return problem;
    layout->decimal_mark = sheet_decimal_mark(search, record_text(points, layout->grade_column), assignments.items[0]);
    for (place.record = first_row(search); place.record < rows_end(search); place.record++) {
        place.id = canvas_user(record_text(place.record, id_column));
        if (place.id)
            VEC_PUSH(&layout->places, place);
    }
    return NULL;
}

static Columns canvas_assignments(const Record *header)
{
    Columns assignments = {0};
    for (size_t i = 0; header->cells.count >= FEWEST_CANVAS_COLUMNS && i < header->cells.count; i++)
        if (assignment_id(record_text(header, i)))
            VEC_PUSH(&assignments, i);
    return assignments;
}

/* Moodle. The number in `Participant 123`, in any language, or NULL. */
static const char *moodle_participant(const char *cell)
{
    size_t word = strcspn(cell, digits);
    return word > 0 && cell[word] && cell[word + strspn(cell + word, digits)] == '\0' ? cell + word : NULL;
}

static bool is_maximum_column(const Layout *layout, size_t column)
{
    const char *first = record_text(layout->places.items[0].record, column);
    bool fits = is_numeral(first);
    for (size_t i = 0; fits && i < layout->places.count; i++) {
        const char *grade = record_text(layout->places.items[i].record, column - 1);
        fits =
            string_equal(record_text(layout->places.items[i].record, column), first) && (!*grade || is_numeral(grade));
    }
    return fits;
}

/* The maximum is the same in each row, and stands just after the grade. */
static size_t moodle_maximum_column(const Search *search)
{
    size_t found = column_named(search->header, "Maximum Grade");
    for (size_t i = search->header->cells.count; found == nowhere && i-- > 2;)
        found = is_maximum_column(search->layout, i) ? i : nowhere;
    return found;
}

/* The comments follow `Last modified (grade)`, the last heading with a bracket. */
static size_t moodle_feedback_column(const Search *search)
{
    size_t named = column_named(search->header, "Feedback comments");
    if (named != nowhere || column_named(search->header, "Grade") != nowhere)
        return named;
    for (size_t i = search->header->cells.count; i-- > search->layout->grade_column;) {
        const char *heading = folded(record_text(search->header, i));
        if (strchr(heading, '('))
            return *record_text(search->header, i + 1) ? i + 1 : nowhere;
    }
    return nowhere;
}

static const char *read_moodle(const Search *search, size_t id_column, const char *name)
{
    Layout *layout = search->layout;
    for (Record *row = first_row(search); row < rows_end(search); row++) {
        const char *id = moodle_participant(record_text(row, id_column));
        if (id)
            VEC_PUSH(&layout->places, (Place){id, row, 0});
    }
    if (layout->places.count == 0)
        return "has no row with a participant's number under `Identifier`";
    size_t maximum = moodle_maximum_column(search);
    layout->grade_column = column_named(search->header, name ? name : "Grade");
    if (name && layout->grade_column == nowhere)
        return string_format("has no column `%s`; a Moodle worksheet needs no --column", name);
    if (maximum == nowhere)
        return "has no column of the maximum grade; only points can be entered, and no scale";
    layout->grade_column = layout->grade_column == nowhere ? maximum - 1 : layout->grade_column;
    layout->feedback_column = moodle_feedback_column(search);
    layout->has_feedback = layout->feedback_column != nowhere;
    layout->decimal_mark =
        sheet_decimal_mark(search, record_text(layout->places.items[0].record, maximum), layout->grade_column);
    const char *problem = NULL;
    for (size_t i = 0; !problem && i < layout->places.count; i++)
        problem = set_maximum(search, &layout->places.items[i], layout->places.items[i].record, maximum);
    return problem;
}

static size_t moodle_id_column(const Search *search)
{
    size_t named = column_named(search->header, "Identifier");
    const Record *row = first_row(search);
    while (row < rows_end(search) && !*record_text(row, 0))
        row++;
    bool has_shape = search->header->cells.count >= FEWEST_MOODLE_COLUMNS &&
                     *record_text(search->header, FEWEST_MOODLE_COLUMNS - 1) && row < rows_end(search) &&
                     moodle_participant(record_text(row, 0));
    return named == nowhere && has_shape ? 0 : named;
}

/* False if the record is no header. */
static bool read_under(const Search *search, const char *name, const char **problem)
{
    Columns assignments = canvas_assignments(search->header);
    size_t id_column = assignments.count > 0 ? nowhere : moodle_id_column(search);
    if (assignments.count == 0 && id_column == nowhere)
        return false;
    *search->layout = (Layout){.system = assignments.count > 0 ? SYSTEM_CANVAS : SYSTEM_MOODLE};
    *problem = assignments.count > 0 ? read_canvas(search, assignments, name) : read_moodle(search, id_column, name);
    return true;
}

/* A title may stand above the header. The separator is the one that gives the widest header. */
const char *layout_find(Spreadsheet *sheet, const char *column, Layout *layout)
{
    enum { MOST_ROWS_ABOVE = 20 };
    const char *problem = "is neither a gradebook that Canvas exported nor a grading worksheet of Moodle";
    Spreadsheet trial = *sheet;
    size_t widest = 0;
    for (const char *separator = ",;\t|"; *separator; separator++) {
        spreadsheet_split(&trial, *separator);
        for (size_t i = 0; i < trial.records.count && i <= MOST_ROWS_ABOVE; i++) {
            Search search = {&trial, &trial.records.items[i], layout};
            if (search.header->cells.count > widest && read_under(&search, column, &problem)) {
                widest = search.header->cells.count;
                *sheet = trial;
                break;
            }
        }
    }
    if (sheet->open_quote_line)
        return string_format("has a quote on line %zu that is never closed", sheet->open_quote_line);
    return problem;
}
