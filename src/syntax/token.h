/* A source as a list of tokens. */
#ifndef HOARFROST_TOKEN_H
#define HOARFROST_TOKEN_H

#include "syntax/fold.h"
#include "syntax/grammar.h"

typedef grammar_token_kind_t TokenKind;

/* Small, since a file may have a million. `text` is the canonical text of a name, the digits of a number or a
 * projection, the inside of a string, or a stray as it was folded. */
typedef struct {
    TokenKind kind;
    uint32_t start;
    uint32_t end;
    bool starts_line;
    const char *text;
} Token;

/* The last token is TOKEN_EOF. What is no token of the language is TOKEN_STRAY. */
typedef struct {
    const Source *source;
    VEC(Token) tokens;
    VEC(Span) comments;
} TokenList;

TokenList tokens_scan(const Source *source);
Span token_span(const TokenList *list, size_t index);

/* Between the scanner and the list that it fills. [start, end) are the folded bytes of the latest match. */
typedef struct {
    Folded folded;
    size_t start;
    size_t end;
    bool at_line_start;
    TokenList list;
} Scan;

void scanner_run(Scan *scan);
void scan_token(Scan *scan, TokenKind kind);
void scan_comment(Scan *scan);

#endif
