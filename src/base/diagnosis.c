#include "hoarfrost/diagnosis.h"

#include <string.h>

const char *blame_name(Blame blame)
{
    static const char *const names[] = {
        [BLAME_UNSETTLED] = "unsettled", [BLAME_PROGRAM] = "program", [BLAME_ANNOTATION] = "annotation"};
    return names[blame];
}

const char *readings_text(Readings readings)
{
    StringVec texts = {0};
    for (size_t i = 0; i < readings.count; i++)
        VEC_PUSH(&texts, string_format("%s = %s", readings.items[i].label, readings.items[i].value));
    return string_join(texts, ", ");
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
