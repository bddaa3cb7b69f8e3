/* Strings in collected memory. All text is UTF-8. */
#ifndef HOARFROST_TEXT_H
#define HOARFROST_TEXT_H

#include "hoarfrost/memory.h"

#include <stdarg.h>
#include <stdbool.h>

#define PRINTF_LIKE(format_index, first_argument) __attribute__((format(printf, format_index, first_argument)))

typedef VEC(const char *) StringVec;

/* A growing string. A zeroed one is empty. */
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} Text;

void text_append_bytes(Text *text, const char *bytes, size_t length);
void text_append(Text *text, const char *string);
void text_append_char(Text *text, char byte);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Never NULL. Valid until the next append. */
const char *text_string(const Text *text);

const char *string_format(const char *format, ...) PRINTF_LIKE(1, 2);
const char *string_copy(const char *bytes, size_t length);
const char *string_join(StringVec strings, const char *separator);
bool string_equal(const char *left, const char *right);
bool string_starts_with(const char *string, const char *prefix);
bool string_ends_with(const char *string, const char *suffix);

/* The candidate that `name` is most likely a misspelling of, or NULL. */
const char *string_nearest(const char *name, StringVec candidates);

#endif
