/* Formatting: the standard layout, as one edit that leaves alone the lines at either end that have it already. */
#include "lsp/server.h"

#include "hoarfrost/format.h"

#include <string.h>

static json_t *edits_between(const Source *source, const char *text)
{
    size_t length = strlen(text);
    size_t shorter = length < source->length ? length : source->length;
    size_t head = 0;
    for (size_t i = 0; i < shorter && text[i] == source->text[i]; i++)
        head = text[i] == '\n' ? i + 1 : head;
    size_t tail = 0;
    for (size_t i = 0; head + i < shorter && text[length - 1 - i] == source->text[source->length - 1 - i]; i++)
        tail = text[length - 1 - i] == '\n' ? i : tail;
    return json_pack("[{s:o s:o}]", "range", range_json((Span){source, head, source->length - tail}), "newText",
                     json_text(string_copy(text + head, length - tail - head)));
}

json_t *formatting_result(Request request)
{
    const Program *program = request.document->report->program;
    const Source *source = program->root->source;
    const char *text = program_format(program, SPELLING_UNICODE);
    return text && !string_equal(text, source->text) ? edits_between(source, text) : json_array();
}
