/* One run of the grammar, over the tokens of one declaration. */
#ifndef HOARFROST_PARSER_H
#define HOARFROST_PARSER_H

#include "hoarfrost/diagnostic.h"
#include "syntax/token.h"

struct Parser {
    const TokenList *list;
    size_t first;
    size_t next;            /* after a syntax error, one past the token at fault */
    Decl *declaration;      /* NULL after a syntax error */
    bool *expected;         /* if not NULL, a syntax error sets the kinds of token that could have stood there */
    Diagnostics complaints; /* about what fits the grammar and is still wrong */
    bool is_past_limit;
    grammar_pstate *state;
    TokenKind head;     /* the first token, as it was read */
    TokenKind previous; /* the latest one */
    VEC(size_t) words;  /* the names that were read as words */
    bool has_resource;  /* the proof's `@ R` has been read */
};

Parser parser_run(const TokenList *list, size_t first, bool *expected);

/* reading.c: what the token at `index`, the next for the grammar, is at this place. */
TokenKind parser_reading(const Parser *parser, size_t index);

/* grammar.y: sets the kinds of token that may come next. */
void grammar_expected(grammar_pstate *state, bool *expected);

/* What the grammar and its constructors call. */
void grammar_error(const Span *span, Parser *parser, const char *message);
void parser_accept(Parser *parser, Decl *declaration, Span span);

/* Complains of a depth past the limit, and ends the run. */
void parser_check_depth(Parser *parser, size_t depth, Span span);

/* `x := y` with no `;`, then `lock;` on the next line, reads as the application `y lock`. Complains if the name that
 * was just read as an argument is such a call. */
void parser_check_run_on(Parser *parser, Name argument);

/* Complains of a section with nothing in it. */
void parser_check_section(Parser *parser, const Stmt *section, Span span);

#endif
