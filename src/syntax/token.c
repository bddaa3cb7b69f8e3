#include "syntax/token.h"

#include "hoarfrost/limits.h"
#include "syntax/greek.h"

static const char *matched_text(const Scan *scan, TokenKind kind)
{
    switch (kind) {
    case TOKEN_NAME:
        return greek_spelled(folded_string(&scan->folded, scan->start, scan->end));
    case TOKEN_NUMBER:
    case TOKEN_STRAY:
        return folded_string(&scan->folded, scan->start, scan->end);
    case TOKEN_PROJECTION:
        return folded_string(&scan->folded, scan->start + 1, scan->end);
    case TOKEN_STRING:
        return folded_string(&scan->folded, scan->start + 1, scan->end - 1);
    default:
        return NULL;
    }
}

void scan_token(Scan *scan, TokenKind kind)
{
    Span span = folded_span(&scan->folded, scan->start, scan->end);
    Token token = {kind, (uint32_t)span.start, (uint32_t)span.end, scan->at_line_start,
                   .text = matched_text(scan, kind)};
    /* In `α̂'` the hat is inside its name. Tokens still end in order. */
    const Token *previous = scan->list.tokens.count > 0 ? &scan->list.tokens.items[scan->list.tokens.count - 1] : NULL;
    if (previous && previous->end > token.end)
        token.end = previous->end;
    VEC_PUSH(&scan->list.tokens, token);
    scan->at_line_start = false;
}

void scan_comment(Scan *scan)
{
    VEC_PUSH(&scan->list.comments, folded_span(&scan->folded, scan->start, scan->end));
}

bool token_begins_operand(TokenKind kind)
{
    return TOKEN_IS(kind, TOKEN_NAME, TOKEN_NUMBER, TOKEN_TRUE, TOKEN_FALSE, TOKEN_UNIT, TOKEN_UNDEFINED, TOKEN_SELF,
                    TOKEN_OTHER, TOKEN_TOTAL, TOKEN_OPEN_PAREN, TOKEN_OPEN_BRACKET, TOKEN_OPEN_BRACE, TOKEN_MINUS,
                    TOKEN_NOT, TOKEN_FORALL, TOKEN_EXISTS, TOKEN_LAMBDA, TOKEN_IF, TOKEN_SUM);
}

/* A variable's name is followed by `:`, `:=` or the like where it is declared, but for the first of `x y : T`. */
static bool declares_variable(const TokenList *list, size_t index)
{
    if (TOKEN_IS(token_kind(list, index + 1), TOKEN_COLON, TOKEN_ASSIGN, TOKEN_GETS, TOKEN_EQUAL, TOKEN_DOT,
                 TOKEN_COMMA, TOKEN_IN, TOKEN_AT, TOKEN_DO))
        return true;
    size_t first = index;
    while (index - first < LIMIT_NESTING && token_kind(list, first - 1) == TOKEN_NAME)
        first--;
    if (TOKEN_IS(token_kind(list, first - 1), TOKEN_FORALL, TOKEN_EXISTS))
        return true;
    size_t last = index;
    while (last - index < LIMIT_NESTING && token_kind(list, last + 1) == TOKEN_NAME)
        last++;
    return token_kind(list, last + 1) == TOKEN_COLON;
}

static void note_variables(const TokenList *list, TokenKind word)
{
    bool is_declared = false;
    for (size_t i = 0; i < list->tokens.count && !is_declared; i++)
        is_declared = token_as_word(list, i) == word && declares_variable(list, i);
    for (size_t i = 0; i < list->tokens.count && is_declared; i++)
        if (token_as_word(list, i) == word)
            list->tokens.items[i].may_be_variable = true;
}

TokenList tokens_scan(const Source *source)
{
    Scan scan = {.folded = fold_source(source), .at_line_start = true, .list.source = source};
    /* Room for the most that there can be, since growing would hold a large file's tokens twice. */
    scan.list.tokens.capacity = 1;
    for (size_t i = 0; i < scan.folded.text.length; i++)
        scan.list.tokens.capacity +=
            scan.folded.text.bytes[i] != ' ' && !is_continuation_byte(scan.folded.text.bytes[i]);
    scan.list.tokens.items = NEW_ARRAY(Token, scan.list.tokens.capacity);
    scanner_run(&scan);
    uint32_t end = (uint32_t)source->length;
    VEC_PUSH(&scan.list.tokens, (Token){.kind = TOKEN_EOF, .start = end, .end = end, .starts_line = true});
    note_variables(&scan.list, TOKEN_DIV);
    note_variables(&scan.list, TOKEN_DECREASES);
    return scan.list;
}

Span token_span(const TokenList *list, size_t index)
{
    return (Span){list->source, list->tokens.items[index].start, list->tokens.items[index].end};
}

bool token_is_among(TokenKind kind, const TokenKind *kinds)
{
    for (; *kinds != TOKEN_GRAMMAR_EMPTY; kinds++)
        if (*kinds == kind)
            return true;
    return false;
}

TokenKind token_kind(const TokenList *list, size_t index)
{
    return index < list->tokens.count ? list->tokens.items[index].kind : TOKEN_EOF;
}

TokenKind token_as_word(const TokenList *list, size_t index)
{
    TokenKind kind = token_kind(list, index);
    return kind == TOKEN_NAME ? token_word(list->tokens.items[index].text) : kind;
}

TokenKind token_as_head(const TokenList *list, size_t index)
{
    TokenKind word = token_as_word(list, index);
    TokenKind next = token_kind(list, index + 1);
    bool is_head = (word == TOKEN_CLOSED && next == TOKEN_PROOF) || (word == TOKEN_RECURSIVE && next == TOKEN_DEF) ||
                   (TOKEN_IS(word, TOKEN_INTERFACE, TOKEN_IMPLEMENTATION, TOKEN_VAR) && next == TOKEN_NAME);
    return is_head ? word : token_kind(list, index);
}

size_t token_line(const TokenList *list, size_t index)
{
    return source_line_at(list->source, list->tokens.items[index].start);
}

size_t token_line_start(const TokenList *list, size_t index)
{
    while (index > 0 && !list->tokens.items[index].starts_line)
        index--;
    return index;
}

size_t token_indentation(const TokenList *list, size_t index)
{
    enum { TAB_WIDTH = 8, WIDEST = 256 };
    const char *text = list->source->text;
    size_t width = 0;
    for (size_t i = list->tokens.items[index].start; i > 0 && text[i - 1] != '\n' && width < WIDEST; i--)
        width += text[i - 1] == '\t' ? TAB_WIDTH : !is_continuation_byte(text[i - 1]);
    return width;
}

const char *token_excerpt(const TokenList *list, size_t index)
{
    enum { LONGEST = 40 };
    Span span = token_span(list, index);
    if (token_kind(list, index) == TOKEN_DOT_TOTAL)
        return token_ascii(TOKEN_DOT_TOTAL);
    if (span.end - span.start <= LONGEST)
        return span_excerpt(span);
    for (span.end = span.start + LONGEST; is_continuation_byte(span.source->text[span.end]);)
        span.end--;
    return string_format("%s…", span_excerpt(span));
}
