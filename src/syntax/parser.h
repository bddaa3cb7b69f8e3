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
};

Parser parser_run(const TokenList *list, size_t first, bool *expected);

/* What the grammar and its constructors call. */
int grammar_lex(GRAMMAR_STYPE *value, Span *span, Parser *parser);
void grammar_error(const Span *span, Parser *parser, const char *message);
void parser_accept(Parser *parser, Decl *declaration, Span span);

/* Complains of a depth past the limit, and ends the run. */
void parser_check_depth(Parser *parser, size_t depth, Span span);

/* `x := y` with no `;`, then `lock;` on the next line, reads as the application `y lock`. Complains if the name that
 * was just read as an argument is such a call. */
void parser_check_run_on(Parser *parser);

#endif
