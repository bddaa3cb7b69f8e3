/* Places as the protocol has them: URIs, and lines and UTF-16 code units that count from 0. */
#ifndef HOARFROST_LSP_PLACES_H
#define HOARFROST_LSP_PLACES_H

#include "hoarfrost/source.h"

#include <jansson.h>
#include <stdbool.h>

typedef struct {
    size_t line;
    size_t character;
} Place;

Place place_of(const Source *source, size_t offset);
json_t *range_json(Span span);

/* False if `position` is none. One past the end of its line, or of the text, stands for that end. */
bool position_offset(const json_t *position, const Source *source, size_t *offset);

/* With its end, where a cursor may stand. */
bool span_touches(Span span, const Source *source, size_t offset);
Span span_first_line(Span span);

/* NULL unless the URI is that of a local file. */
const char *uri_path(const char *uri);
const char *path_uri(const char *path);

#endif
