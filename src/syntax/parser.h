/* One run of the grammar, over the tokens of one declaration. */
#ifndef HOARFROST_PARSER_H
#define HOARFROST_PARSER_H

#include "hoarfrost/diagnostic.h"
#include "syntax/token.h"

struct Parser {
    const TokenList *list;
    size_t next;
    Decl *declaration;
    VEC(TokenKind) expected; /* after a syntax error, the tokens that could have stood there */
    Diagnostics complaints;  /* about what fits the grammar and is still wrong */
    bool is_past_limit;
};

/* What the grammar calls. */
int grammar_lex(GRAMMAR_STYPE *value, Span *span, Parser *parser);
void grammar_error(const Span *span, Parser *parser, const char *message);
void parser_accept(Parser *parser, Decl *declaration, Span span);
void parser_expect(Parser *parser, TokenKind kind);

/* Complains of a depth past the limit, and ends the run. */
void parser_check_depth(Parser *parser, size_t depth, Span span);

#endif
