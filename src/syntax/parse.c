#include "hoarfrost/limits.h"
#include "hoarfrost/syntax.h"
#include "syntax/build.h"
#include "syntax/parser.h"

#include <string.h>

int grammar_lex(GRAMMAR_STYPE *value, Span *span, Parser *parser)
{
    if (parser->is_past_limit)
        return TOKEN_GRAMMAR_error;
    Token token = parser->list->tokens.items[parser->next];
    *span = token_span(parser->list, parser->next++);
    if (token.kind != TOKEN_NUMBER && token.kind != TOKEN_PROJECTION) {
        value->TOKEN_NAME = (Name){token.text, *span};
    } else if (strlen(token.text) > LIMIT_DIGITS || !number_parse(token.text, &value->TOKEN_NUMBER)) {
        diagnostics_error(&parser->complaints, *span, "this number is too long: the limit is %d digits", LIMIT_DIGITS);
        parser->is_past_limit = true;
        return TOKEN_GRAMMAR_error;
    }
    return token.kind;
}

void parser_check_depth(Parser *parser, size_t depth, Span span)
{
    if (depth <= LIMIT_NESTING || parser->is_past_limit)
        return;
    diagnostics_error(&parser->complaints, span, "this is nested too deeply: the limit is %d levels", LIMIT_NESTING);
    parser->is_past_limit = true;
}

void grammar_error(const Span *span, Parser *parser, const char *message)
{
    (void)message;
    parser_check_depth(parser, SIZE_MAX, *span);
}

void parser_accept(Parser *parser, Decl *declaration, Span span)
{
    declaration->span = span;
    parser->declaration = declaration;
}

void parser_expect(Parser *parser, TokenKind kind)
{
    VEC_PUSH(&parser->expected, kind);
}

const SyntaxFile *syntax_parse(const Source *source, Diagnostics *diagnostics)
{
    TokenList list = tokens_scan(source);
    SyntaxFile *file = NEW(SyntaxFile);
    file->source = source;
    for (size_t i = 0; i < list.comments.count; i++)
        VEC_PUSH(&file->comments, list.comments.items[i]);
    for (size_t next = 0; list.tokens.items[next].kind != TOKEN_EOF;) {
        if (list.tokens.items[next].kind == TOKEN_SEMICOLON) {
            next++;
            continue;
        }
        Parser parser = {.list = &list, .next = next};
        grammar_parse(&parser);
        for (size_t i = 0; i < parser.complaints.count; i++)
            VEC_PUSH(diagnostics, parser.complaints.items[i]);
        if (!parser.declaration) {
            if (!parser.is_past_limit)
                diagnostics_error(diagnostics, token_span(&list, parser.next - 1), "this was not expected here");
            VEC_PUSH(&file->declarations, DECL(DECL_BROKEN, .span = token_span(&list, next)));
            break;
        }
        const Decl *declaration = parser.declaration;
        if (parser.complaints.count > 0)
            declaration = DECL(DECL_BROKEN, .span = declaration->span, .name = declaration->name);
        VEC_PUSH(&file->declarations, declaration);
        next = parser.next;
    }
    return file;
}
