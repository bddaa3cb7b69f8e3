#include "syntax/token.h"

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
    Token token = {kind, (uint32_t)span.start, (uint32_t)span.end, scan->at_line_start, matched_text(scan, kind)};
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

TokenList tokens_scan(const Source *source)
{
    Scan scan = {.folded = fold_source(source), .at_line_start = true, .list.source = source};
    scanner_run(&scan);
    uint32_t end = (uint32_t)source->length;
    VEC_PUSH(&scan.list.tokens, (Token){.kind = TOKEN_EOF, .start = end, .end = end, .starts_line = true});
    return scan.list;
}

Span token_span(const TokenList *list, size_t index)
{
    return (Span){list->source, list->tokens.items[index].start, list->tokens.items[index].end};
}
