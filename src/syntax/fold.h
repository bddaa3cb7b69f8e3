/* The text that the scanner reads: one form for all that Unicode and word processors write in several ways. */
#ifndef HOARFROST_FOLD_H
#define HOARFROST_FOLD_H

#include "hoarfrost/source.h"
#include "hoarfrost/text.h"

#include <stdint.h>

/* Bytes that UTF-8 never has. scanner.l knows their values. */
enum {
    FOLD_LETTER = 0xF8, /* stands before a letter that is not ASCII */
    FOLD_MARK = 0xF9,   /* stands before a digit or a combining mark that is not ASCII */
    FOLD_HAT = 0xFA,    /* a hat that means `.total`, moved to the end of its name */
};

/* `text` is in NFD, with look-alikes replaced and invisible characters dropped. For each of its bytes, `origins` has
 * the offset of the source's character that it comes from. */
typedef struct {
    const Source *source;
    Text text;
    VEC(uint32_t) origins;
} Folded;

static inline bool is_continuation_byte(char byte)
{
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

Folded fold_source(const Source *source);

/* The source's characters that a run of one or more folded bytes comes from. */
Span folded_span(const Folded *folded, size_t start, size_t end);

/* The text in NFC. */
const char *composed(const char *text);

/* A run of folded bytes as ordinary text in NFC. */
const char *folded_string(const Folded *folded, size_t start, size_t end);

#endif
