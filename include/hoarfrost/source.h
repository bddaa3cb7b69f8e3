/* Source files and places in them. */
#ifndef HOARFROST_SOURCE_H
#define HOARFROST_SOURCE_H

#include "hoarfrost/memory.h"

/* `text` is valid UTF-8 with no byte-order mark and no NUL, and its lines end in "\n" alone. Otherwise it has the
 * file's own code points, so that columns are true of the file. */
typedef struct {
    const char *path;
    const char *text;
    size_t length;
    VEC(size_t) line_starts;
} Source;

/* The bytes [start, end) of a source's text. A zeroed span is nowhere. */
typedef struct {
    const Source *source;
    size_t start;
    size_t end;
} Span;

/* Both count from 1; columns count code points. */
typedef struct {
    size_t line;
    size_t column;
} Position;

const Source *source_new(const char *path, const char *text, size_t length);
Position source_position(const Source *source, size_t offset);

/* The line alone, which takes no longer on a long one. */
size_t source_line_at(const Source *source, size_t offset);

/* A line, without its newline. */
Span source_line(const Source *source, size_t line);

Position span_start(Span span);
Position span_end(Span span);

/* From the start of `first` to the end of `last`. */
Span span_join(Span first, Span last);
const char *span_text(Span span);

/* The text on one line, each run of white space as one space. */
const char *span_excerpt(Span span);

#endif
