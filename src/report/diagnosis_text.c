/* A diagnosis on a terminal: a run as a table with a column for each thread, or a mend as the lines before and after.
 */
#include "report/grid.h"

#include "hoarfrost/diagnosis.h"
#include "hoarfrost/printer.h"

#include <string.h>

enum { MARGIN = 4, GAP = 2, STEP_WIDTH = 32, VALUES_WIDTH = 22 };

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

/* A row has one step, so where the columns are too narrow a step runs on into those to its right. */
typedef struct {
    const Trace *run;
    const Source *source;
    const Source *foreign; /* the one other file that has steps, whose lines are in parentheses; or NULL */
    Style style;
    size_t *starts; /* of each thread's column, and then of the values */
    bool is_tight;
} Layout;

static const Source *only_foreign_source(const Trace *run, const Source *source)
{
    const Source *foreign = NULL;
    for (size_t i = 0; i < run->steps.count; i++) {
        const Source *own = run->steps.items[i].span.source;
        if (own != source && foreign && own != foreign)
            return NULL;
        foreign = own != source ? own : foreign;
    }
    return foreign;
}

static const char *line_cell(const Layout *layout, Span span)
{
    return span.source == layout->foreign ? string_format("(%zu)", span_start(span).line)
                                          : terminal_text(line_label(span, layout->source), layout->style);
}

static Layout layout_of(const Trace *run, const Source *source, Style style)
{
    size_t count = run->threads.count;
    Layout layout = {run, source, only_foreign_source(run, source), style, NEW_ARRAY(size_t, count + 1), false};
    size_t *widths = NEW_ARRAY(size_t, count + 1);
    size_t lines = strlen("line");
    for (size_t i = 0; i < run->steps.count; i++) {
        RunStep step = run->steps.items[i];
        widen(&lines, line_cell(&layout, step.span), style);
        widen(&widths[step.thread], step_text(step), style);
        widen(&widths[step.thread], run->threads.items[step.thread], style);
        widen(&widths[count], named_values_text(step.changes), style);
    }
    layout.starts[0] = MARGIN + lines + GAP;
    for (size_t i = 0; i < count; i++)
        layout.starts[i + 1] = layout.starts[i] + widths[i] + GAP;
    size_t values = widths[count] < VALUES_WIDTH ? widths[count] : VALUES_WIDTH;
    layout.is_tight = layout.starts[count] + values > TERMINAL_WIDTH;
    if (!layout.is_tight)
        return layout;
    size_t end = TERMINAL_WIDTH - values;
    size_t spare = end > layout.starts[0] + STEP_WIDTH ? end - layout.starts[0] - STEP_WIDTH : 0;
    for (size_t i = 1; i < count; i++) {
        size_t least = text_width(run->threads.items[i - 1]) + GAP;
        layout.starts[i] = layout.starts[i - 1] + (spare / (count - 1) > least ? spare / (count - 1) : least);
    }
    layout.starts[count] = layout.starts[count - 1] + STEP_WIDTH > end ? layout.starts[count - 1] + STEP_WIDTH : end;
    return layout;
}

/* Pads the line up to the column first. */
static void put(Text *line, size_t column, const char *cell)
{
    size_t width = text_width(text_string(line));
    if (*cell)
        text_printf(line, "%*s%s", (int)(column > width ? column - width : 1), "", cell);
}

static void add_step(Text *text, const Layout *layout, RunStep step)
{
    size_t end = layout->starts[layout->run->threads.count];
    StringVec action = broken(terminal_text(step_text(step), layout->style), end - layout->starts[step.thread] - GAP);
    StringVec values = broken_values(
        step.changes, end + VALUES_WIDTH < TERMINAL_WIDTH ? TERMINAL_WIDTH - end : VALUES_WIDTH, layout->style);
    for (size_t i = 0; i < action.count || i < values.count; i++) {
        Text line = {0};
        put(&line, MARGIN, i == 0 ? line_cell(layout, step.span) : "");
        for (size_t lane = 0; layout->is_tight && lane < step.thread; lane++)
            put(&line, layout->starts[lane], ":");
        put(&line, layout->starts[step.thread], i < action.count ? action.items[i] : "");
        put(&line, end, i < values.count ? values.items[i] : "");
        text_printf(text, "%s\n", text_string(&line));
    }
}

static void add_run(Text *text, const Trace *run, const Source *source, Style style)
{
    Layout layout = layout_of(run, source, style);
    StringVec start = broken_values(run->start, TERMINAL_WIDTH - MARGIN - strlen("at first "), style);
    for (size_t i = 0; i < start.count; i++)
        text_printf(text, "%*s%-9s%s\n", MARGIN, "", i == 0 ? "at first" : "", start.items[i]);
    Text heading = {0};
    put(&heading, MARGIN, "line");
    for (size_t i = 0; i <= run->threads.count; i++)
        put(&heading, layout.starts[i], i < run->threads.count ? run->threads.items[i] : "new values");
    text_printf(text, "%s\n", text_string(&heading));
    for (size_t i = 0; i < run->steps.count; i++)
        add_step(text, &layout, run->steps.items[i]);
    text_printf(text, "%*s%s\n", MARGIN, "",
                terminal_text(string_format("on line %s, %s", line_label(run->place, source), run->fault), style));
    if (layout.foreign)
        text_printf(text, "  %s the lines in parentheses are in %s\n", painted("note:", "1;36", style),
                    terminal_text(layout.foreign->path, style));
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
