/* Tokens whose meaning depends on where they stand. Words such as `part` and `await` are not reserved: one is a name
 * unless the grammar can take the word here, and the tokens after it do not suit a name. */
#include "hoarfrost/limits.h"
#include "syntax/parser.h"

/* How far to look ahead. */
enum { REACH = 16 * LIMIT_NESTING };

typedef struct {
    bool kinds[TOKEN_KIND_COUNT];
} Expected;

static Expected expected_next(const Parser *parser)
{
    Expected expected = {0};
    grammar_expected(parser->state, expected.kinds);
    return expected;
}

static bool opens(TokenKind kind)
{
    return TOKEN_IS(kind, TOKEN_OPEN_PAREN, TOKEN_OPEN_BRACKET, TOKEN_OPEN_BRACE);
}

static bool closes(TokenKind kind)
{
    return TOKEN_IS(kind, TOKEN_CLOSE_PAREN, TOKEN_CLOSE_BRACKET, TOKEN_CLOSE_BRACE);
}

/* Past the token at `index`, and if it is a bracket then past its partner, or as far as that might be. */
static size_t after(const TokenList *list, size_t index)
{
    size_t limit = index + REACH;
    size_t depth = opens(token_kind(list, index++));
    for (; depth > 0 && index < limit && !TOKEN_IS(token_kind(list, index), TOKEN_SEMICOLON, TOKEN_EOF); index++)
        depth = depth + opens(token_kind(list, index)) - closes(token_kind(list, index));
    return index;
}

/* Whether `await` or `return` here begins what can only be a call or an assignment. Where a statement reads both as a
 * call and with the word, the tree has both. */
static bool begins_action(const TokenList *list, size_t index)
{
    size_t end = index + 1;
    if (token_kind(list, end) == TOKEN_OPEN_BRACKET) {
        end = after(list, end);
        for (size_t i = index; i < end; i++)
            if (token_kind(list, i) == TOKEN_QUESTION)
                return true;
    }
    if (token_kind(list, end) == TOKEN_OPEN_PAREN && token_kind(list, end + 1) == TOKEN_CLOSE_PAREN)
        return true;
    if (token_kind(list, end) == TOKEN_OPEN_PAREN)
        end = after(list, end);
    while (token_kind(list, end) == TOKEN_COMMA && token_kind(list, end + 1) == TOKEN_NAME)
        end = token_kind(list, end + 2) == TOKEN_OPEN_BRACKET ? after(list, end + 2) : end + 2;
    return TOKEN_IS(token_kind(list, end), TOKEN_ASSIGN, TOKEN_GETS, TOKEN_FRAMING);
}

static bool begins_await(const TokenList *list, size_t index)
{
    return token_as_word(list, index) == TOKEN_AWAIT && token_begins_operand(token_kind(list, index + 1)) &&
           !begins_action(list, index);
}

/* `m div - 1` and `m div (s)` may look up the variable `div` in `m`. */
static bool is_infix(const TokenList *list, size_t index)
{
    TokenKind next = token_kind(list, index + 1);
    size_t argument = index + 1 + (next == TOKEN_OPEN_PAREN);
    bool is_state = token_kind(list, argument) == TOKEN_NAME && string_equal(list->tokens.items[argument].text, "s") &&
                    (next == TOKEN_NAME || token_kind(list, argument + 1) == TOKEN_CLOSE_PAREN);
    if (list->tokens.items[index].may_be_variable && (TOKEN_IS(next, TOKEN_MINUS, TOKEN_OPEN_BRACKET) || is_state))
        return false;
    return next == TOKEN_QUESTION || token_begins_operand(next);
}

/* `sum k in S` with no dot after the set says that the entry of the map `sum` at `k` is in `S`. */
static bool begins_sum(const TokenList *list, size_t index)
{
    if (token_kind(list, index + 1) != TOKEN_NAME || token_kind(list, index + 2) != TOKEN_IN)
        return false;
    size_t conditionals = 0;
    for (size_t i = index + 3; i < index + REACH; i = after(list, i)) {
        TokenKind kind = token_kind(list, i);
        if (closes(kind) || TOKEN_IS(kind, TOKEN_SEMICOLON, TOKEN_EOF))
            return false;
        if (conditionals == 0 && kind == TOKEN_DOT)
            return true;
        if (conditionals == 0 &&
            TOKEN_IS(kind, TOKEN_COMMA, TOKEN_THEN, TOKEN_ELSE, TOKEN_DO, TOKEN_AND, TOKEN_OR, TOKEN_BARS, TOKEN_STAR,
                     TOKEN_IMPLIES, TOKEN_IFF, TOKEN_FORALL, TOKEN_EXISTS, TOKEN_LAMBDA, TOKEN_BAR, TOKEN_EQUAL))
            return false;
        conditionals = conditionals + (kind == TOKEN_IF) - (kind == TOKEN_ELSE);
    }
    return false;
}

/* Where the grammar can take both the word and a name. */
static bool suits_word(const TokenList *list, size_t index, TokenKind word)
{
    TokenKind next = token_kind(list, index + 1);
    switch (word) {
    case TOKEN_AS:
        return next == TOKEN_NAME;
    case TOKEN_ATOMIC:
        return next == TOKEN_OPEN_ANGLE;
    case TOKEN_AWAIT:
        return begins_await(list, index);
    case TOKEN_BREAK:
        return next == TOKEN_SEMICOLON;
    case TOKEN_DECREASES:
    case TOKEN_DIV:
        return is_infix(list, index);
    case TOKEN_GUARDED:
        return TOKEN_IS(token_as_word(list, index + 1), TOKEN_BY, TOKEN_AT_KEY);
    case TOKEN_INDUCTION:
    case TOKEN_USE:
        return next == TOKEN_NAME;
    case TOKEN_RETURN:
        return next == TOKEN_SEMICOLON || (token_begins_operand(next) && !begins_action(list, index));
    case TOKEN_SUM:
        return begins_sum(list, index);
    default:
        return false;
    }
}

static TokenKind read_name(const Parser *parser, size_t index)
{
    const TokenList *list = parser->list;
    if (parser->head == TOKEN_IMPLEMENTATION) {
        Expected expected = expected_next(parser);
        if (expected.kinds[TOKEN_BOUND_NAME] &&
            (token_kind(list, index + 1) == TOKEN_EQUAL || !expected.kinds[TOKEN_NAME]))
            return TOKEN_BOUND_NAME;
    }
    TokenKind word = token_as_word(list, index);
    if (word == TOKEN_NAME)
        return word;
    Expected expected = expected_next(parser);
    return expected.kinds[word] && (!expected.kinds[TOKEN_NAME] || suits_word(list, index, word)) ? word : TOKEN_NAME;
}

/* A dot with a name hard on each side joins them, unless it can end the head of a binder. */
static TokenKind read_dot(const Parser *parser, size_t index)
{
    const Token *tokens = parser->list->tokens.items;
    if (parser->previous != TOKEN_NAME || tokens[index + 1].kind != TOKEN_NAME ||
        tokens[index - 1].end != tokens[index].start || tokens[index].end != tokens[index + 1].start)
        return TOKEN_DOT;
    Expected expected = expected_next(parser);
    return expected.kinds[TOKEN_NAME_DOT] && !expected.kinds[TOKEN_DOT] ? TOKEN_NAME_DOT : TOKEN_DOT;
}

/* `x ⊥[r] y` names a relation, and `x ⊥ [a]` has a sequence. */
static TokenKind read_bracket(const Parser *parser, size_t index)
{
    const TokenList *list = parser->list;
    if (parser->previous == TOKEN_SEPARATE) {
        TokenKind next = token_kind(list, after(list, index));
        return token_begins_operand(next) || next == TOKEN_INITIALLY ? TOKEN_OPEN_RELATION : TOKEN_OPEN_BRACKET;
    }
    bool ends_binding = parser->head == TOKEN_IMPLEMENTATION && token_kind(list, after(list, index)) == TOKEN_SEMICOLON;
    return ends_binding && expected_next(parser).kinds[TOKEN_OPEN_LOGICALS] ? TOKEN_OPEN_LOGICALS : TOKEN_OPEN_BRACKET;
}

TokenKind parser_reading(const Parser *parser, size_t index)
{
    const TokenList *list = parser->list;
    TokenKind kind = token_kind(list, index);
    switch (kind) {
    case TOKEN_NAME:
        return read_name(parser, index);
    case TOKEN_DOT:
        return read_dot(parser, index);
    case TOKEN_OPEN_ANGLE:
        return !parser->has_resource || parser->previous == TOKEN_ATOMIC || begins_await(list, index + 1)
                   ? TOKEN_OPEN_SECTION
                   : kind;
    case TOKEN_OPEN_BRACKET:
        return read_bracket(parser, index);
    case TOKEN_INITIALLY:
        return TOKEN_IS(parser->head, TOKEN_RESOURCE, TOKEN_INTERFACE) ? kind : TOKEN_INITIAL_STATE;
    default:
        return kind;
    }
}
