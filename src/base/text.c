#include "hoarfrost/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static void reserve(Text *text, size_t extra)
{
    if (text->length + extra < text->capacity)
        return;
    text->capacity = 2 * (text->length + extra) + 16;
    char *bytes = memory_alloc_bytes(text->capacity);
    text->bytes = text->length ? memcpy(bytes, text->bytes, text->length) : bytes;
}

void text_append_bytes(Text *text, const char *bytes, size_t length)
{
    reserve(text, length);
    if (length)
        memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = '\0';
}

void text_append(Text *text, const char *string)
{
    text_append_bytes(text, string, strlen(string));
}

void text_append_char(Text *text, char byte)
{
    text_append_bytes(text, &byte, 1);
}

void text_vprintf(Text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0)
        return;
    reserve(text, (size_t)length);
    vsnprintf(text->bytes + text->length, (size_t)length + 1, format, arguments);
    text->length += (size_t)length;
}

void text_printf(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text)
{
    return text->bytes ? text->bytes : "";
}

const char *string_format(const char *format, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    return text_string(&text);
}

const char *string_copy(const char *bytes, size_t length)
{
    char *copy = memory_alloc_bytes(length + 1);
    if (length)
        memcpy(copy, bytes, length);
    copy[length] = '\0';
    return copy;
}

const char *string_join(StringVec strings, const char *separator)
{
    Text text = {0};
    for (size_t i = 0; i < strings.count; i++) {
        text_append(&text, i ? separator : "");
        text_append(&text, strings.items[i]);
    }
    return text_string(&text);
}

bool string_equal(const char *left, const char *right)
{
    return strcmp(left, right) == 0;
}

bool string_starts_with(const char *string, const char *prefix)
{
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

bool string_ends_with(const char *string, const char *suffix)
{
    size_t length = strlen(string);
    size_t suffix_length = strlen(suffix);
    return length >= suffix_length && string_equal(string + length - suffix_length, suffix);
}

enum { LONGEST_COMPARED = 48 };

static size_t least(size_t left, size_t right)
{
    return left < right ? left : right;
}

/* Edit distance, where case is free and swapping two neighbours is one edit. */
static size_t edit_distance(const char *left, size_t rows, const char *right, size_t columns)
{
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            bool differs = tolower((unsigned char)left[i - 1]) != tolower((unsigned char)right[j - 1]);
            cost[i][j] = least(cost[i - 1][j - 1] + differs, least(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

const char *string_nearest(const char *name, StringVec candidates)
{
    size_t length = strlen(name);
    size_t best_distance = length / 3 + 1;
    const char *best = NULL;
    for (size_t i = 0; i < candidates.count && length <= LONGEST_COMPARED; i++) {
        size_t other_length = strlen(candidates.items[i]);
        if (other_length > LONGEST_COMPARED || other_length >= length + best_distance)
            continue;
        size_t distance = edit_distance(name, length, candidates.items[i], other_length);
        if (distance < best_distance) {
            best_distance = distance;
            best = candidates.items[i];
        }
    }
    return best;
}
