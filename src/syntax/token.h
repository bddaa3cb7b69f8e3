/* A source as a list of tokens. */
#ifndef HOARFROST_TOKEN_H
#define HOARFROST_TOKEN_H

#include "syntax/fold.h"
#include "syntax/grammar.h"

typedef grammar_token_kind_t TokenKind;

enum { TOKEN_KIND_COUNT = TOKEN_NEGATION + 1 };

/* NULL for a token that has no fixed text. */
const char *token_unicode(TokenKind kind);
const char *token_ascii(TokenKind kind);

/* A reserved word that has no symbol. */
bool token_is_keyword(TokenKind kind);

/* A word such as `part`, which is not reserved. In a list of tokens it is a TOKEN_NAME. */
bool token_is_word(TokenKind kind);

/* The word that this name may be, or TOKEN_NAME. */
TokenKind token_word(const char *name);

#define TOKEN_IS(kind, ...) token_is_among(kind, (const TokenKind[]){__VA_ARGS__, TOKEN_GRAMMAR_EMPTY})
bool token_is_among(TokenKind kind, const TokenKind *kinds);

/* Small, since a file may have a million. `text` is the canonical text of a name, the digits of a number or a
 * projection, the inside of a string, or a stray as it was folded. */
typedef struct {
    TokenKind kind;
    uint32_t start;
    uint32_t end;
    bool starts_line;
    bool may_be_variable; /* of `div` and `decreases`: somewhere in the file, that word can only be a variable */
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

/* An index outside the list, as one less than 0 is, gives TOKEN_EOF. */
TokenKind token_kind(const TokenList *list, size_t index);

/* The same, with a name that may be a word as that word. */
TokenKind token_as_word(const TokenList *list, size_t index);

/* The same, only for a word that may begin a declaration here, as `closed` does before `proof`. */
TokenKind token_as_head(const TokenList *list, size_t index);
bool token_begins_operand(TokenKind kind);
size_t token_line(const TokenList *list, size_t index);

/* The first token of the line that this one is on. */
size_t token_line_start(const TokenList *list, size_t index);

/* The width of what stands before a token that starts its line. */
size_t token_indentation(const TokenList *list, size_t index);

/* The user's own text, cut short if it is long, for a message. */
const char *token_excerpt(const TokenList *list, size_t index);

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
