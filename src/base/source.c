#include "hoarfrost/source.h"

#include "hoarfrost/text.h"

const Source *source_new(const char *path, const char *text, size_t length)
{
    Source *source = NEW(Source);
    *source = (Source){.path = path, .text = string_copy(text, length), .length = length};
    VEC_PUSH(&source->line_starts, 0);
    for (size_t i = 0; i < length; i++)
        if (text[i] == '\n')
            VEC_PUSH(&source->line_starts, i + 1);
    return source;
}

size_t source_line_at(const Source *source, size_t offset)
{
    size_t low = 0;
    size_t high = source->line_starts.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (source->line_starts.items[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return low + 1;
}

Position source_position(const Source *source, size_t offset)
{
    Position position = {source_line_at(source, offset), 1};
    for (size_t i = source->line_starts.items[position.line - 1]; i < offset; i++)
        position.column += ((unsigned char)source->text[i] & 0xC0) != 0x80;
    return position;
}

Span source_line(const Source *source, size_t line)
{
    size_t end = line < source->line_starts.count ? source->line_starts.items[line] - 1 : source->length;
    return (Span){source, source->line_starts.items[line - 1], end};
}

Position span_start(Span span)
{
    return source_position(span.source, span.start);
}

Position span_end(Span span)
{
    return source_position(span.source, span.end);
}

Span span_join(Span first, Span last)
{
    return (Span){first.source, first.start, last.end};
}

const char *span_text(Span span)
{
    return string_copy(span.source->text + span.start, span.end - span.start);
}

const char *span_excerpt(Span span)
{
    Text text = {0};
    bool after_space = true;
    for (size_t i = span.start; i < span.end; i++) {
        char byte = span.source->text[i];
        bool is_space = byte == ' ' || byte == '\n' || byte == '\t';
        if (!is_space)
            text_append_char(&text, byte);
        else if (!after_space)
            text_append_char(&text, ' ');
        after_space = is_space;
    }
    return text_string(&text);
}
