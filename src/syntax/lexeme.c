/* Tokens as a highlighter sees them. */
#include "hoarfrost/printer.h"
#include "syntax/token.h"

#include <string.h>

static Lexeme same_in_both(LexemeClass class, Span span, const char *text)
{
    return (Lexeme){class, span, text, text};
}

static Lexeme lexeme_of(Token token, Span span)
{
    switch (token.kind) {
    case TOKEN_NAME:
        return (Lexeme){LEXEME_NAME, span, print_name(token.text, SPELLING_UNICODE), token.text};
    case TOKEN_NUMBER:
        return same_in_both(LEXEME_NUMBER, span, token.text);
    case TOKEN_PROJECTION:
        return same_in_both(LEXEME_OPERATOR, span, string_format(".%s", token.text));
    case TOKEN_STRING:
        return same_in_both(LEXEME_STRING, span, string_format("\"%s\"", token.text));
    case TOKEN_STRAY:
        return same_in_both(LEXEME_INVALID, span, span_text(span));
    default:
        break;
    }
    if (token.kind == TOKEN_UNIT && string_equal(span_text(span), "unit"))
        return same_in_both(LEXEME_KEYWORD, span, "unit");
    if (token.kind == TOKEN_UNIT && string_equal(span_text(span), "𝟙"))
        return (Lexeme){LEXEME_OPERATOR, span, "𝟙", "unit"};
    LexemeClass class = token_is_keyword(token.kind) ? LEXEME_KEYWORD : LEXEME_OPERATOR;
    if (TOKEN_IS(token.kind, TOKEN_DOT, TOKEN_COMMA, TOKEN_COLON, TOKEN_SEMICOLON, TOKEN_OPEN_PAREN, TOKEN_CLOSE_PAREN,
                 TOKEN_OPEN_BRACKET, TOKEN_CLOSE_BRACKET, TOKEN_OPEN_BRACE, TOKEN_CLOSE_BRACE))
        class = LEXEME_PUNCTUATION;
    return (Lexeme){class, span, token_unicode(token.kind), token_ascii(token.kind)};
}

static void push_token(LexemeVec *lexemes, Token token, Span span)
{
    Span *previous = lexemes->count > 0 ? &lexemes->items[lexemes->count - 1].span : NULL;
    if (previous && token.kind == TOKEN_DOT_TOTAL && span.source->text[span.start] != '.')
        previous->end = span.end;
    if (previous && span.start < previous->end)
        span.start = previous->end;
    VEC_PUSH(lexemes, lexeme_of(token, span));
}

StringVec syntax_keywords(void)
{
    StringVec words = {0};
    for (int kind = 0; kind < TOKEN_KIND_COUNT; kind++)
        if (token_is_keyword((TokenKind)kind) || (token_is_word((TokenKind)kind) && kind != TOKEN_SUM))
            VEC_PUSH(&words, token_unicode((TokenKind)kind));
    return words;
}

LexemeVec syntax_lexemes(const Source *source)
{
    TokenList list = tokens_scan(source);
    LexemeVec lexemes = {0};
    size_t comment = 0;
    for (size_t i = 0; i < list.tokens.count; i++) {
        Token token = list.tokens.items[i];
        for (; comment < list.comments.count && list.comments.items[comment].start < token.start; comment++) {
            Span span = list.comments.items[comment];
            VEC_PUSH(&lexemes, same_in_both(LEXEME_COMMENT, span, span_text(span)));
        }
        if (token.kind != TOKEN_EOF)
            push_token(&lexemes, token, token_span(&list, i));
    }
    return lexemes;
}

LexemeVec syntax_file_lexemes(const SyntaxFile *file)
{
    LexemeVec lexemes = syntax_lexemes(file->source);
    for (size_t i = 0, word = 0; i < lexemes.count && word < file->words.count; i++) {
        Lexeme *lexeme = &lexemes.items[i];
        if (lexeme->class != LEXEME_NAME || lexeme->span.start != file->words.items[word].start)
            continue;
        TokenKind kind = token_word(lexeme->ascii);
        lexeme->class = kind == TOKEN_SUM ? LEXEME_OPERATOR : LEXEME_KEYWORD;
        lexeme->unicode = token_unicode(kind);
        word++;
    }
    return lexemes;
}

const char *span_code(Span span)
{
    const char *written = span_text(span);
    size_t length = span.end - span.start;
    LexemeVec lexemes = strchr(written, '/') ? syntax_lexemes(source_new("", written, length)) : (LexemeVec){0};
    char *bare = memory_copy(written, length + 1);
    for (size_t i = 0; i < lexemes.count; i++)
        if (lexemes.items[i].class == LEXEME_COMMENT)
            memset(bare + lexemes.items[i].span.start, ' ', lexemes.items[i].span.end - lexemes.items[i].span.start);
    return span_excerpt((Span){source_new("", bare, length), 0, length});
}
