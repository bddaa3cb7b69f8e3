/* Edits to a source, made in its file's own bytes: the encoding, the line ends and all else stay as they are.
 * Decoding keeps each ASCII character, so a place is found in the file by counting those. */
#include "cli/cli.h"

#include "hoarfrost/syntax.h"

#include <utf8proc.h>

/* How a file holds an ASCII character: in `width` bytes, all zero but the one at `low`. */
typedef struct {
    size_t width;
    size_t low;
} Units;

enum { NOT_ASCII = -1 };

static int ascii_at(const Text *bytes, size_t offset, Units units)
{
    if (offset + units.width > bytes->length)
        return NOT_ASCII;
    for (size_t i = 0; i < units.width; i++)
        if (i != units.low && bytes->bytes[offset + i] != 0)
            return NOT_ASCII;
    unsigned char byte = (unsigned char)bytes->bytes[offset + units.low];
    return byte < 0x80 ? byte : NOT_ASCII;
}

static size_t next_ascii(const Text *bytes, size_t offset, Units units)
{
    while (offset < bytes->length && ascii_at(bytes, offset, units) == NOT_ASCII)
        offset += units.width;
    return offset < bytes->length ? offset : bytes->length;
}

/* `offset` is that of the first ASCII character of the source's [start, end). Gives that of the first after it. */
static size_t pass_over(const Text *bytes, size_t offset, Units units, Span span)
{
    for (size_t i = span.start; i < span.end; i++) {
        if ((unsigned char)span.source->text[i] >= 0x80)
            continue;
        bool is_pair = ascii_at(bytes, offset, units) == '\r' && ascii_at(bytes, offset + units.width, units) == '\n';
        offset = next_ascii(bytes, offset + (is_pair ? 2 : 1) * units.width, units);
    }
    return offset;
}

static void append_unit(Text *bytes, Units units, uint32_t unit)
{
    for (size_t i = 0; i < units.width; i++)
        text_append_char(bytes, (char)(unit >> 8 * (units.low ? units.low - i : i)));
}

/* As the file ends its first line. */
static const char *line_end(const Text *bytes, Units units)
{
    size_t offset = 0;
    while (offset < bytes->length && ascii_at(bytes, offset, units) != '\n' && ascii_at(bytes, offset, units) != '\r')
        offset += units.width;
    if (ascii_at(bytes, offset, units) != '\r')
        return "\n";
    return ascii_at(bytes, offset + units.width, units) == '\n' ? "\r\n" : "\r";
}

static void append_encoded(Text *bytes, Units units, const char *text, const char *newline)
{
    while (*text) {
        utf8proc_int32_t code = (unsigned char)*text;
        text += units.width > 1 ? utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &code) : 1;
        if (code == '\n') {
            for (const char *character = newline; *character; character++)
                append_unit(bytes, units, (uint32_t)*character);
        } else if (units.width == 2 && code > 0xFFFF) {
            append_unit(bytes, units, 0xD800 | (uint32_t)(code - 0x10000) >> 10);
            append_unit(bytes, units, 0xDC00 | ((uint32_t)code & 0x3FF));
        } else {
            append_unit(bytes, units, (uint32_t)code);
        }
    }
}

static Text edited(const Text *bytes, Units units, const Source *source, Edits edits)
{
    Text result = {0};
    size_t copied = 0;
    size_t offset = next_ascii(bytes, 0, units);
    for (size_t i = 0; i < edits.count; i++) {
        Edit edit = edits.items[i];
        offset = pass_over(bytes, offset, units, (Span){source, i > 0 ? edits.items[i - 1].end : 0, edit.start});
        text_append_bytes(&result, text_string(bytes) + copied, offset - copied);
        append_encoded(&result, units, edit.text, line_end(bytes, units));
        copied = offset = pass_over(bytes, offset, units, (Span){source, edit.start, edit.end});
    }
    text_append_bytes(&result, text_string(bytes) + copied, bytes->length - copied);
    return result;
}

bool file_edit(const Source *source, Edits edits)
{
    static const Units layouts[] = {{1, 0}, {2, 0}, {2, 1}, {4, 0}, {4, 3}};
    Text decoded = {0};
    text_append(&decoded, source->text);
    Text wanted = edited(&decoded, layouts[0], source, edits);
    Text bytes = {0};
    bool is_read = file_bytes(source->path, &bytes);
    /* The right layout is the one whose result reads as it should. None does if the file has changed since. */
    for (size_t i = 0; i < LENGTH(layouts) && is_read; i++) {
        Text result = edited(&bytes, layouts[i], source, edits);
        const char *problem = NULL;
        const Source *again = source_decode(source->path, text_string(&result), result.length, &problem);
        if (again && string_equal(again->text, text_string(&wanted)))
            return file_replace(source->path, &result);
    }
    complain("%s is left as it was: it is not a regular file, has changed meanwhile, or would be left empty",
             source->path);
    return false;
}
