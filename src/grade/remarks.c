/* Diagnostics as a grade keeps them: written out, bounded in size, and free of the submission's path. */
#include "grade/remarks.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LINE_BYTES = 1000, MOST_NOTES = 20, MOST_REMARK_BYTES = 16 << 10, MOST_MISTAKE_BYTES = 160 };

Diagnostic *error_at(Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = diagnostics_verror(&(Diagnostics){0}, span, format, arguments);
    va_end(arguments);
    return error;
}

Span whole_submission(void)
{
    return (Span){source_new(SUBMISSION_NAME, "", 0), 0, 0};
}

static const char *clipped(const char *text, size_t length)
{
    if (strnlen(text, length + 1) <= length)
        return text;
    while (((unsigned char)text[length] & 0xC0) == 0x80)
        length--;
    return string_format("%s...", string_copy(text, length));
}

/* Line numbers differ from one student to the next. */
static const char *without_line_numbers(const char *message)
{
    Text text = {0};
    for (const char *line = NULL; (line = strstr(message, "line ")) != NULL;) {
        line += strlen("line ");
        text_append_bytes(&text, message, (size_t)(line - message));
        text_append(&text, isdigit((unsigned char)*line) ? "N" : "");
        message = line + strspn(line, "0123456789");
    }
    text_append(&text, message);
    return text_string(&text);
}

static const char *mistake_of(const Diagnostic *diagnostic, const char *owner)
{
    const char *kind = diagnostic->kind == KIND_ERROR ? "" : string_format(" [%s]", kind_name(diagnostic->kind));
    return string_format("%s%s%s%s", owner ? clipped(owner, MOST_MISTAKE_BYTES) : "", owner ? ": " : "",
                         clipped(without_line_numbers(diagnostic->message), MOST_MISTAKE_BYTES), kind);
}

static const char *json_of(const Diagnostic *diagnostic)
{
    json_t *json = diagnostic_json(diagnostic);
    char *dumped = json_dumps(json, JSON_COMPACT);
    const char *text = string_format("%s", dumped ? dumped : "{}");
    free(dumped);
    json_decref(json);
    return text;
}

Remark remark_new(const Diagnostic *diagnostic, const char *owner, Style style)
{
    Diagnostic brief = *diagnostic;
    brief.message = clipped(diagnostic->message, MOST_LINE_BYTES);
    brief.notes = (StringVec){0};
    for (size_t i = 0; i < diagnostic->notes.count && i < MOST_NOTES; i++)
        VEC_PUSH(&brief.notes, clipped(diagnostic->notes.items[i], MOST_LINE_BYTES));
    const char *json = json_of(&brief);
    if (brief.counterexample && strlen(json) > MOST_REMARK_BYTES) {
        brief.counterexample = NULL;
        diagnostic_note(&brief, "the counterexample is too large to show here; `hoarfrost check` shows it");
        json = json_of(&brief);
    }
    if (brief.diagnosis && strlen(json) > 4 * (size_t)MOST_REMARK_BYTES) {
        diagnostic_note(&brief, "the diagnosis is too large to show here; `hoarfrost check --diagnose` shows it");
        brief.diagnosis = NULL;
        json = json_of(&brief);
    }
    const char *text = diagnostic_text(&brief, style);
    if (brief.span.source->length == 0)
        text = string_format(SUBMISSION_NAME "%s", strchr(text, ':'));
    return (Remark){json, text, mistake_of(&brief, owner)};
}

json_t *remark_json(Remark remark, const char *path)
{
    json_t *json = json_loads(remark.json, 0, NULL);
    const char *file = json_string_value(json_object_get(json, "path"));
    if (file && string_equal(file, SUBMISSION_NAME))
        json_object_set_new(json, "path", json_text(path));
    return json;
}

const char *path_text(const char *path, Style style)
{
    Text text = {0};
    for (; *path; path++) {
        if (*path == '\n')
            text_append(&text, "\\n");
        else
            text_append_char(&text, *path);
    }
    return terminal_text(text_string(&text), style);
}

const char *remark_text(Remark remark, const char *path, Style style)
{
    if (!string_starts_with(remark.text, SUBMISSION_NAME ":"))
        return remark.text;
    return string_format("%s%s", path_text(path, style), remark.text + strlen(SUBMISSION_NAME));
}
