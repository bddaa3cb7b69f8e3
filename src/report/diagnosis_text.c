/* A diagnosis on a terminal: a run as a table with a column for each thread, or a mend as the lines before and after.
 */
#include "report/grid.h"

#include "hoarfrost/diagnosis.h"
#include "hoarfrost/printer.h"

#include <string.h>

enum { MARGIN = 4, GAP = 2, NARROWEST_COLUMN = 14 };

/* Up to a semicolon or a comma if that fits a line, and else up to a space. */
static size_t piece_length(const char *text, size_t width)
{
    const char *stop = text;
    while (*stop && !(*stop == ' ' && stop > text && strchr(";,", stop[-1])))
        stop++;
    size_t length = (size_t)(stop - text);
    return text_width(string_copy(text, length)) + GAP <= width ? length : strcspn(text, " ");
}

/* A word that is wider than the column has a line to itself. */
static StringVec broken(const char *text, size_t width)
{
    StringVec lines = {0};
    const char *line = NULL;
    while (*text) {
        size_t length = piece_length(text, width);
        const char *piece = string_copy(text, length);
        const char *longer = line ? string_format("%s %s", line, piece) : piece;
        if (line && text_width(longer) > width) {
            VEC_PUSH(&lines, line);
            longer = string_format("%*s%s", GAP, "", piece);
        }
        line = longer;
        text += length + (text[length] == ' ');
    }
    VEC_PUSH(&lines, line ? line : "");
    return lines;
}

/* One value to a line, where they do not all fit on one. */
static StringVec broken_values(NamedValues values, size_t width, Style style)
{
    StringVec lines = {0};
    for (size_t i = 0; i < values.count; i++) {
        const char *one = terminal_text(named_values_text((NamedValues){&values.items[i], 1, 0}), style);
        one = string_format("%s%s", one, i + 1 < values.count ? "," : "");
        const char *longer = lines.count ? string_format("%s %s", lines.items[lines.count - 1], one) : NULL;
        StringVec pieces = broken(one, width);
        if (longer && text_width(longer) <= width)
            lines.items[lines.count - 1] = longer;
        else
            for (size_t j = 0; j < pieces.count; j++)
                VEC_PUSH(&lines, pieces.items[j]);
    }
    return lines;
}

static void widen(size_t *width, const char *text, Style style)
{
    size_t needed = text_width(terminal_text(text, style));
    *width = needed > *width ? needed : *width;
}

/* Of the line, of each thread, and of the values. The widest gives way until they fit. */
static size_t *column_widths(const Trace *run, const Source *source, Style style)
{
    size_t count = run->threads.count + 2;
    size_t *widths = NEW_ARRAY(size_t, count);
    widen(&widths[0], "line", style);
    for (size_t i = 0; i < run->steps.count; i++) {
        RunStep step = run->steps.items[i];
        widen(&widths[0], line_label(step.span, source), style);
        widen(&widths[step.thread + 1], step_text(step), style);
        widen(&widths[step.thread + 1], run->threads.items[step.thread], style);
        widen(&widths[count - 1], named_values_text(step.changes), style);
    }
    for (;;) {
        size_t total = MARGIN + widths[0];
        size_t widest = 1;
        for (size_t i = 1; i < count; i++) {
            total += GAP + widths[i];
            widest = widths[i] > widths[widest] ? i : widest;
        }
        if (total <= TERMINAL_WIDTH || widths[widest] <= NARROWEST_COLUMN)
            return widths;
        widths[widest]--;
    }
}

/* Each cell is some lines. */
static void add_row(Text *text, const StringVec *cells, const size_t *widths, size_t count)
{
    bool has_more = true;
    for (size_t line = 0; has_more; line++) {
        has_more = false;
        for (size_t i = 0, at = 0, start = MARGIN; i < count; start += widths[i++] + GAP) {
            has_more |= line + 1 < cells[i].count;
            if (line >= cells[i].count)
                continue;
            size_t padding = start > at ? start - at : 1;
            text_printf(text, "%*s%s", (int)padding, "", cells[i].items[line]);
            at += padding + text_width(cells[i].items[line]);
        }
        text_append_char(text, '\n');
    }
}

static void add_run(Text *text, const Trace *run, const Source *source, Style style)
{
    size_t count = run->threads.count + 2;
    const size_t *widths = column_widths(run, source, style);
    StringVec start = broken_values(run->start, TERMINAL_WIDTH - MARGIN - strlen("at first "), style);
    for (size_t i = 0; i < start.count; i++)
        text_printf(text, "%*s%-9s%s\n", MARGIN, "", i == 0 ? "at first" : "", start.items[i]);
    StringVec *cells = NEW_ARRAY(StringVec, count);
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(&cells[i], i == 0 ? "line" : i + 1 == count ? "new values" : run->threads.items[i - 1]);
    add_row(text, cells, widths, count);
    for (size_t i = 0; i < run->steps.count; i++) {
        RunStep step = run->steps.items[i];
        cells = NEW_ARRAY(StringVec, count);
        VEC_PUSH(&cells[0], terminal_text(line_label(step.span, source), style));
        cells[step.thread + 1] = broken(terminal_text(step_text(step), style), widths[step.thread + 1]);
        cells[count - 1] = broken_values(step.changes, widths[count - 1], style);
        add_row(text, cells, widths, count);
    }
    text_printf(text, "%*s%s\n", MARGIN, "",
                terminal_text(string_format("on line %s, %s", line_label(run->place, source), run->fault), style));
}

static void add_edit(Text *text, Replacement edit, Style style)
{
    const char *before = string_format("- %s", terminal_text(span_code(edit.span), style));
    const char *after = string_format("+ %s", terminal_text(span_code(replacement_span(edit)), style));
    text_printf(text, "%5zu | %s\n      | %s\n", span_start(edit.span).line, painted(before, "31", style),
                painted(after, "32", style));
}

const char *diagnosis_text(const Diagnostic *diagnostic, Style style)
{
    const Diagnosis *diagnosis = diagnostic->diagnosis;
    Text text = {0};
    bool has_table = diagnosis->run.steps.count > 0 || diagnosis->edits.count > 0;
    text_printf(&text, "  %s %s%s\n",
                painted(string_format("diagnosis (%s):", blame_name(diagnosis->blame)), "1;35", style),
                terminal_text(diagnosis->summary, style), has_table ? ":" : "");
    if (diagnosis->run.steps.count > 0)
        add_run(&text, &diagnosis->run, diagnostic->span.source, style);
    for (size_t i = 0; i < diagnosis->edits.count; i++)
        add_edit(&text, diagnosis->edits.items[i], style);
    for (size_t i = 0; i < diagnosis->notes.count; i++)
        text_printf(&text, "  %s %s\n", painted("note:", "1;36", style),
                    terminal_text(diagnosis->notes.items[i], style));
    return text_string(&text);
}
