/* Which brackets and blocks are open at a token. The tokens before it fit the grammar, so this need not be strict. */
#include "recover/failure.h"

typedef struct {
    size_t opener;
    size_t indentation;
    bool awaits_body; /* a `while` before its `do` */
    bool has_indented_line;
} Open;

typedef struct {
    const TokenList *list;
    VEC(Open) stack;
    size_t indentation;
    bool in_clause; /* between a token such as `:=` and its `;`, where an `if` is an expression */
    UnclosedVec dedented;
} Walk;

TokenKind closer_of(TokenKind opener)
{
    switch (opener) {
    case TOKEN_OPEN_PAREN:
        return TOKEN_CLOSE_PAREN;
    case TOKEN_OPEN_BRACKET:
        return TOKEN_CLOSE_BRACKET;
    case TOKEN_OPEN_BRACE:
        return TOKEN_CLOSE_BRACE;
    case TOKEN_OPEN_ANGLE:
        return TOKEN_CLOSE_ANGLE;
    case TOKEN_PROOF:
        return TOKEN_QED;
    case TOKEN_DO:
        return TOKEN_UNTIL;
    case TOKEN_RESOURCE:
    case TOKEN_INTERFACE:
    case TOKEN_IMPLEMENTATION:
    case TOKEN_TRANSITION:
    case TOKEN_IF:
    case TOKEN_WHILE:
    case TOKEN_PAR:
        return TOKEN_END;
    default:
        return TOKEN_EOF;
    }
}

static Open *innermost(const Walk *walk)
{
    return walk->stack.count > 0 ? &walk->stack.items[walk->stack.count - 1] : NULL;
}

static TokenKind awaited(const Walk *walk)
{
    const Open *open = innermost(walk);
    return open ? closer_of(token_as_head(walk->list, open->opener)) : TOKEN_EOF;
}

static bool opens(const Walk *walk, size_t index)
{
    TokenKind kind = index == 0 ? token_as_head(walk->list, 0) : token_kind(walk->list, index);
    if (kind == TOKEN_IF)
        return !walk->in_clause && TOKEN_IS(awaited(walk), TOKEN_END, TOKEN_QED, TOKEN_UNTIL, TOKEN_CLOSE_ANGLE);
    if (kind == TOKEN_RESOURCE)
        return token_kind(walk->list, index + 2) != TOKEN_EQUAL;
    if (kind == TOKEN_PROOF)
        return token_as_head(walk->list, 0) != TOKEN_INTERFACE;
    return closer_of(kind) != TOKEN_EOF;
}

static void watch_layout(Walk *walk, size_t index)
{
    walk->indentation = token_indentation(walk->list, index);
    Open *open = innermost(walk);
    if (!open || awaited(walk) != TOKEN_END || walk->in_clause)
        return;
    bool continues = walk->indentation == open->indentation &&
                     TOKEN_IS(token_kind(walk->list, index), TOKEN_END, TOKEN_ELSE, TOKEN_BARS, TOKEN_PARALLEL);
    if (walk->indentation > open->indentation) {
        open->has_indented_line = true;
    } else if (!continues && (open->has_indented_line || walk->indentation < open->indentation)) {
        VEC_PUSH(&walk->dedented, (Unclosed){open->opener, index});
        open->has_indented_line = false;
    }
}

static void step(Walk *walk, size_t index)
{
    TokenKind kind = token_kind(walk->list, index);
    Open *open = innermost(walk);
    if (walk->list->tokens.items[index].starts_line)
        watch_layout(walk, index);
    if (open && kind == TOKEN_DO && open->awaits_body)
        open->awaits_body = false;
    else if (open && kind == awaited(walk))
        walk->stack.count--;
    else if (opens(walk, index))
        VEC_PUSH(&walk->stack, (Open){index, walk->indentation, kind == TOKEN_WHILE, false});
    if (kind == TOKEN_SEMICOLON)
        walk->in_clause = false;
    if (TOKEN_IS(kind, TOKEN_ASSIGN, TOKEN_LET, TOKEN_UNTIL, TOKEN_REQUIRES, TOKEN_SPACE, TOKEN_CELL) ||
        (kind == TOKEN_INITIALLY && awaited(walk) == TOKEN_END) ||
        (kind == TOKEN_GHOST && awaited(walk) == TOKEN_CLOSE_ANGLE))
        walk->in_clause = true;
}

static Walk walk_to(const TokenList *list, size_t end)
{
    Walk walk = {.list = list};
    for (size_t i = 0; i < end; i++)
        step(&walk, i);
    return walk;
}

UnclosedVec unclosed_at(const TokenList *list, size_t end)
{
    Walk walk = walk_to(list, end);
    UnclosedVec unclosed = {0};
    for (size_t i = 0; i < walk.stack.count; i++)
        VEC_PUSH(&unclosed, (Unclosed){walk.stack.items[i].opener, end});
    return unclosed;
}

UnclosedVec unclosed_by_layout(const TokenList *list, size_t end)
{
    return walk_to(list, end).dedented;
}
