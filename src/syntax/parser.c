#include "syntax/parser.h"

#include "hoarfrost/limits.h"

#include <string.h>

/* The error token ends the run with no further report, since no rule recovers from it. */
static TokenKind next_token(GRAMMAR_STYPE *value, Span *span, Parser *parser)
{
    parser->is_past_limit = parser->is_past_limit || parser->complaints.count > LIMIT_SYNTAX_ERRORS;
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
    return parser_reading(parser, parser->next - 1);
}

Parser parser_run(const TokenList *list, size_t first, bool *expected)
{
    Parser parser = {.list = list, .first = first, .next = first, .state = grammar_pstate_new()};
    parser.expected = expected;
    for (int status = YYPUSH_MORE; status == YYPUSH_MORE;) {
        GRAMMAR_STYPE value = {0};
        Span span = {0};
        parser.previous = next_token(&value, &span, &parser);
        if (parser.next == first + 1)
            parser.head = parser.previous;
        if (token_is_word(parser.previous) && token_kind(list, parser.next - 1) == TOKEN_NAME)
            VEC_PUSH(&parser.words, parser.next - 1);
        parser.has_resource |= parser.previous == TOKEN_AT;
        status = grammar_push_parse(parser.state, (int)parser.previous, &value, &span, &parser);
    }
    return parser;
}

/* Bison calls this only when its stack is full, which takes far more levels than the limit. */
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

void parser_check_depth(Parser *parser, size_t depth, Span span)
{
    if (depth <= LIMIT_NESTING || parser->is_past_limit)
        return;
    Diagnostic *error = diagnostics_error(&parser->complaints, span,
                                          "this is nested too deeply: the limit is %d levels", LIMIT_NESTING);
    diagnostic_note(error, "each operator of a chain counts as a level");
    parser->is_past_limit = true;
}

/* True outside brackets, in a statement that binds no variable: there only `s` can name a state. */
static bool is_in_plain_statement(const TokenList *list, size_t index)
{
    long depth = 0;
    for (size_t i = index; i > 0 && index - i < LIMIT_NESTING && depth >= 0; i--) {
        TokenKind kind = token_kind(list, i - 1);
        if (TOKEN_IS(kind, TOKEN_ASSIGN, TOKEN_LET, TOKEN_UNTIL))
            return depth == 0;
        if (TOKEN_IS(kind, TOKEN_SEMICOLON, TOKEN_FORALL, TOKEN_EXISTS, TOKEN_LAMBDA))
            return false;
        depth += TOKEN_IS(kind, TOKEN_CLOSE_PAREN, TOKEN_CLOSE_BRACKET, TOKEN_CLOSE_BRACE);
        depth -= TOKEN_IS(kind, TOKEN_OPEN_PAREN, TOKEN_OPEN_BRACKET, TOKEN_OPEN_BRACE);
    }
    return false;
}

void parser_check_section(Parser *parser, const Stmt *section, Span span)
{
    if (section->blocks.items[0].count == 0 && !section->ghost)
        diagnostic_note(diagnostics_error(&parser->complaints, span, "this atomic step is empty"),
                        "for a step that does nothing, write `skip;`");
}

void parser_check_run_on(Parser *parser, Name argument)
{
    const TokenList *list = parser->list;
    size_t follower = parser->next - 1; /* the grammar has looked at it, for a dot */
    size_t index = follower - (2 * name_segments(argument).count - 1);
    Token name = list->tokens.items[index];
    if (!name.starts_line || string_equal(name.text, "s") || !TOKEN_IS(parser->head, TOKEN_PROOF, TOKEN_CLOSED) ||
        !TOKEN_IS(token_kind(list, follower), TOKEN_SEMICOLON, TOKEN_OPEN_PAREN) || !is_in_plain_statement(list, index))
        return;
    Diagnostic *error = diagnostics_error(&parser->complaints, token_span(list, index - 1), "missing `;` after `%s`",
                                          token_excerpt(list, index - 1));
    error->part.start = error->part.end;
}
