#include "hoarfrost/marks.h"

#include <string.h>

Marks marks_of(const SyntaxFile *file)
{
    static const char separators[] = " ,\t";
    Marks marks = {0};
    for (size_t i = 0; i < file->comments.count; i++) {
        const char *text = span_text(file->comments.items[i]);
        const char *rest = string_starts_with(text, "//") ? strstr(text, "//~") : NULL;
        if (!rest)
            continue;
        for (rest += strlen("//~"); *(rest += strspn(rest, separators)) && !string_starts_with(rest, "//");) {
            size_t length = strcspn(rest, separators);
            Mark mark = {.comment = file->comments.items[i], .name = string_copy(rest, length)};
            mark.is_known = kind_from_name(mark.name, &mark.kind);
            VEC_PUSH(&marks, mark);
            rest += length;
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
