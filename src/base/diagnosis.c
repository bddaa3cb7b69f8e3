#include "hoarfrost/diagnosis.h"

#include <string.h>

const char *blame_name(Blame blame)
{
    static const char *const names[] = {
        [BLAME_UNSETTLED] = "unsettled", [BLAME_PROGRAM] = "program", [BLAME_ANNOTATION] = "annotation"};
    return names[blame];
}

const char *named_values_text(NamedValues values)
{
    StringVec texts = {0};
    for (size_t i = 0; i < values.count; i++)
        VEC_PUSH(&texts, string_format("%s = %s", values.items[i].label, values.items[i].value));
    return string_join(texts, ", ");
}

const char *step_text(RunStep step)
{
    Text text = {0};
    for (const char *next = step.action; *next; next++)
        if (*next != '`')
            text_append_char(&text, *next);
    return text_string(&text);
}

const char *line_label(Span span, const Source *source)
{
    const char *name = strrchr(span.source->path, '/');
    return span.source == source ? string_format("%zu", span_start(span).line)
                                 : string_format("%s:%zu", name ? name + 1 : span.source->path, span_start(span).line);
}

Span replacement_span(Replacement edit)
{
    size_t length = strlen(edit.text);
    return (Span){source_new("", edit.text, length), 0, length};
}

const char *replacements_apply(const Source *source, Replacements edits)
{
    Text text = {0};
    size_t copied = 0;
    for (size_t i = 0; i < edits.count; i++) {
        text_append_bytes(&text, source->text + copied, edits.items[i].span.start - copied);
        text_append(&text, edits.items[i].text);
        copied = edits.items[i].span.end;
    }
    text_append(&text, source->text + copied);
    return text_string(&text);
}
