/* One diagnostic on a terminal: the heading, the source line with its caret, and the counterexample. */
#include "hoarfrost/report.h"

#include "report/grid.h"

#include <string.h>

enum { CONTEXT_BYTES = 160 };

const char *painted(const char *text, const char *colour, Style style)
{
    return style.has_colour ? string_format("\033[%sm%s\033[0m", colour, text) : text;
}

static const char *colour_of(const Diagnostic *diagnostic)
{
    return diagnostic->severity == SEVERITY_WARNING || diagnostic->verdict == VERDICT_UNKNOWN ? "1;33" : "1;31";
}

static size_t at_boundary(const Source *source, size_t offset)
{
    while (((unsigned char)source->text[offset] & 0xC0) == 0x80)
        offset--;
    return offset;
}

static const char *piece(const Source *source, size_t start, size_t end, Style style)
{
    return terminal_text(span_text((Span){source, start, end}), style);
}

static size_t before_comment(Span span)
{
    const char *text = span_text(span);
    size_t length = strstr(text, "//") ? (size_t)(strstr(text, "//") - text) : strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    return span.start + length;
}

/* The line where `part` begins, cut down to its neighbourhood if it is very long. */
static void add_source_line(Text *text, Span part, const char *colour, Style style)
{
    const Source *source = part.source;
    size_t number = span_start(part).line;
    Span line = source_line(source, number);
    size_t first =
        part.start - line.start > CONTEXT_BYTES ? at_boundary(source, part.start - CONTEXT_BYTES) : line.start;
    size_t last = line.end - part.start > 2 * (size_t)CONTEXT_BYTES
                      ? at_boundary(source, part.start + 2 * (size_t)CONTEXT_BYTES)
                      : line.end;
    size_t end = part.end <= last ? part.end : before_comment((Span){source, part.start, last});
    const char *before =
        string_format("%s%s", first > line.start ? "..." : "", piece(source, first, part.start, style));
    const char *marked = piece(source, part.start, end, style);
    const char *gutter = string_format("%5zu", number);
    text_printf(text, "%s | %s%s%s%s\n", gutter, before, marked, piece(source, end, last, style),
                last < line.end ? "..." : "");
    if (!colour)
        return;
    Text caret = {0};
    text_append_char(&caret, '^');
    for (size_t width = text_width(marked); width > 1; width--)
        text_append_char(&caret, '~');
    text_printf(text, "%*s | %*s%s\n", (int)text_width(gutter), "", (int)text_width(before), "",
                painted(text_string(&caret), colour, style));
}

static void add_counterexample(Text *text, const Counterexample *counterexample, Style style)
{
    if (counterexample->reason)
        text_printf(text, "  %s\n", terminal_text(counterexample->reason, style));
    StringVec givens = {0};
    for (size_t i = 0; i < counterexample->givens.count; i++) {
        Given given = counterexample->givens.items[i];
        VEC_PUSH(&givens, string_format("%s = %s", given.label, value_brief(given.value, given.type)));
    }
    bool has_more = counterexample->rows.count > 0 || counterexample->tables.count > 0;
    const char *opening = string_format("%s%s%s%s", counterexample->event ? counterexample->event : "for example",
                                        givens.count ? ", with " : "", string_join(givens, ", "), has_more ? ":" : "");
    if (has_more || givens.count > 0)
        text_printf(text, "  %s\n", terminal_text(opening, style));
    add_states(text, counterexample, style);
    for (size_t i = 0; i < counterexample->tables.count; i++) {
        const OperationTable *table = &counterexample->tables.items[i];
        text_append(text, i > 0 || counterexample->rows.count > 0 ? "\n" : "");
        add_grid(text, (Grid){table->rows.items, table->rows.count, 0}, style);
    }
}

const char *diagnostic_explanation(const Diagnostic *diagnostic, Style style)
{
    Text text = {0};
    if (diagnostic->counterexample)
        add_counterexample(&text, diagnostic->counterexample, style);
    for (size_t i = 0; i < diagnostic->notes.count; i++)
        text_printf(&text, "  %s %s\n", painted("note:", "1;36", style),
                    terminal_text(diagnostic->notes.items[i], style));
    return text_string(&text);
}

const char *diagnostic_text(const Diagnostic *diagnostic, Style style)
{
    const Source *source = diagnostic->span.source;
    Position start = span_start(diagnostic->span);
    Position part = span_start(diagnostic->part);
    const char *colour = colour_of(diagnostic);
    const char *word = diagnostic->severity == SEVERITY_WARNING ? "warning:" : "error:";
    const char *place = source->length ? string_format("%s:%zu:%zu:", source->path, start.line,
                                                       (part.line == start.line ? part : start).column)
                                       : "hoarfrost:";
    Text text = {0};
    text_printf(&text, "%s %s %s", painted(terminal_text(place, style), "1", style),
                painted(diagnostic->verdict == VERDICT_UNKNOWN ? "unknown:" : word, colour, style),
                painted(terminal_text(diagnostic->message, style), "1", style));
    text_append(&text, diagnostic->kind == KIND_ERROR ? "\n" : string_format(" [%s]\n", kind_name(diagnostic->kind)));
    if (source->length && part.line != start.line)
        add_source_line(&text, diagnostic->span, NULL, style);
    if (source->length)
        add_source_line(&text, diagnostic->part, colour, style);
    text_append(&text, diagnostic_explanation(diagnostic, style));
    if (diagnostic->diagnosis)
        text_append(&text, diagnosis_text(diagnostic, style));
    return text_string(&text);
}
