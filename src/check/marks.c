#include "hoarfrost/marks.h"

#include <string.h>

static const char separators[] = " ,\t";

/* `//~~~~` is a rule across the page. */
static const char *mark_start(const char *comment)
{
    const char *start = string_starts_with(comment, "//") ? strstr(comment, "//~") : NULL;
    while (start && start[strlen("//~")] == '~')
        start = strstr(start + 1, "//~");
    return start;
}

MarkText mark_text(Span comment)
{
    const char *text = span_text(comment);
    const char *start = mark_start(text);
    if (!start)
        return (MarkText){0};
    MarkText mark = {.span = comment};
    bool has_stranger = false;
    bool lacks_comma = false;
    const char *rest = start + strlen("//~");
    for (const char *gap = rest; *(rest += strspn(rest, separators)) && !string_starts_with(rest, "//"); gap = rest) {
        lacks_comma |= mark.words.count > 0 && !memchr(gap, ',', (size_t)(rest - gap));
        const char *word = string_copy(rest, strcspn(rest, separators));
        has_stranger |= !kind_from_name(word, &(Kind){0});
        VEC_PUSH(&mark.words, word);
        rest += strlen(word);
    }
    while (start > text && start[-1] == '/')
        start--;
    mark.span.start = comment.start + (size_t)(start - text);
    mark.span.end = comment.start + (size_t)(rest - text);
    mark.is_prose = has_stranger && lacks_comma;
    return mark;
}

Marks marks_of(const SyntaxFile *file)
{
    Marks marks = {0};
    for (size_t i = 0; i < file->comments.count; i++) {
        MarkText text = mark_text(file->comments.items[i]);
        for (size_t j = 0; j < text.words.count; j++) {
            Mark mark = {.comment = file->comments.items[i], .name = text.words.items[j]};
            mark.is_known = kind_from_name(mark.name, &mark.kind);
            VEC_PUSH(&marks, mark);
            if (text.is_prose && !mark.is_known)
                break;
        }
    }
    return marks;
}

static const char *key_of(Span span, Kind kind)
{
    return string_format("%p %zu %d", (const void *)span.source, span_start(span).line, (int)kind);
}

/* Marks on what `--only` leaves out are not looked at. */
static bool is_checked(const Report *report, Span mark)
{
    if (report->checked.count == report->program->declarations.count)
        return true;
    size_t line = span_start(mark).line;
    for (size_t i = 0; i < report->checked.count; i++) {
        Span span = report->checked.items[i]->syntax->span;
        if (span.source == mark.source && span_start(span).line <= line && line <= span_end(span).line)
            return true;
    }
    return false;
}

MarkResult marks_compare(const Report *report)
{
    MarkResult result = {0};
    Table marked = {0};
    Table found = {0};
    for (size_t i = 0; report->program && i < report->program->files.count; i++) {
        Marks marks = marks_of(report->program->files.items[i]);
        for (size_t j = 0; j < marks.count; j++)
            if (marks.items[j].is_known)
                table_put_string(&marked, key_of(marks.items[j].comment, marks.items[j].kind), report);
    }
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        Diagnostic *diagnostic = report->diagnostics.items[i];
        const char *key = key_of(diagnostic->span, diagnostic->kind);
        if (diagnostic->verdict != VERDICT_UNKNOWN && table_get_string(&marked, key))
            table_put_string(&found, key, report);
        else if (diagnostic->severity == SEVERITY_ERROR)
            VEC_PUSH(&result.unexpected, diagnostic);
    }
    Marks own = report->program ? marks_of(report->program->root) : (Marks){0};
    for (size_t i = 0; i < own.count; i++) {
        Mark mark = own.items[i];
        if (!mark.is_known ||
            (!table_get_string(&found, key_of(mark.comment, mark.kind)) && is_checked(report, mark.comment)))
            VEC_PUSH(&result.missing, mark);
    }
    result.has_passed = result.missing.count == 0 && result.unexpected.count == 0 && !report->has_failure;
    return result;
}
