#include "lsp/places.h"

#include "hoarfrost/program.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The code units of the code point that this byte of UTF-8 begins, if it begins one. */
static size_t units_of(char byte)
{
    if (((unsigned char)byte & 0xC0) == 0x80)
        return 0;
    return (unsigned char)byte >= 0xF0 ? 2 : 1;
}

/* It counts on from the last place asked for, if that is on the same line, so that a long line costs no more. */
Place place_of(const Source *source, size_t offset)
{
    static Span line;
    static size_t at;
    static Place place;
    if (!span_touches(line, source, offset)) {
        size_t number = source_position(source, offset).line;
        line = source_line(source, number);
        at = line.start;
        place = (Place){number - 1, 0};
    }
    for (; at < offset; at++)
        place.character += units_of(source->text[at]);
    for (; at > offset; at--)
        place.character -= units_of(source->text[at - 1]);
    return place;
}

static json_t *position_json(const Source *source, size_t offset)
{
    Place place = place_of(source, offset);
    return json_pack("{s:I s:I}", "line", (json_int_t)place.line, "character", (json_int_t)place.character);
}

json_t *range_json(Span span)
{
    json_t *start = position_json(span.source, span.start);
    return json_pack("{s:o s:o}", "start", start, "end", position_json(span.source, span.end));
}

bool position_offset(const json_t *position, const Source *source, size_t *offset)
{
    const json_t *line = json_object_get(position, "line");
    const json_t *character = json_object_get(position, "character");
    if (!json_is_integer(line) || !json_is_integer(character) || json_integer_value(line) < 0 ||
        json_integer_value(character) < 0)
        return false;
    *offset = source->length;
    if (json_integer_value(line) >= (json_int_t)source->line_starts.count)
        return true;
    Span span = source_line(source, (size_t)json_integer_value(line) + 1);
    json_int_t left = json_integer_value(character);
    for (*offset = span.start; *offset < span.end; ++*offset) {
        left -= (json_int_t)units_of(source->text[*offset]);
        if (left < 0)
            break;
    }
    return true;
}

bool span_touches(Span span, const Source *source, size_t offset)
{
    return span.source == source && span.start <= offset && offset <= span.end;
}

Span span_first_line(Span span)
{
    const char *end = memchr(span.source->text + span.start, '\n', span.end - span.start);
    return (Span){span.source, span.start, end ? (size_t)(end - span.source->text) : span.end};
}

const char *uri_path(const char *uri)
{
    static const char *const schemes[] = {"file:///", "file://localhost/", "file:/"};
    const char *at = NULL;
    for (size_t i = 0; i < LENGTH(schemes) && !at; i++)
        at = strncasecmp(uri, schemes[i], strlen(schemes[i])) == 0 ? uri + strlen(schemes[i]) - 1 : NULL;
    if (!at || at[1] == '/')
        return NULL;
    Text path = {0};
    for (; *at; at++) {
        char byte = *at;
        if (byte == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            byte = (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 2;
        }
        if (byte == '\0')
            return NULL;
        text_append_char(&path, byte);
    }
    return text_string(&path);
}

const char *path_uri(const char *path)
{
    Text uri = {0};
    text_append(&uri, "file://");
    for (const char *at = path[0] == '/' ? path : path_resolve(path); *at; at++) {
        if (isalnum((unsigned char)*at) || strchr("/-._~", *at))
            text_append_char(&uri, *at);
        else
            text_printf(&uri, "%%%02X", (unsigned char)*at);
    }
    return text_string(&uri);
}
