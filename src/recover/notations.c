/* Other notations for sets, sums and sequences. */
#include "recover/failure.h"

static bool is_at(const Failure *failure, int offset, TokenKind kind)
{
    return token_kind(failure->list, failure->at + (size_t)offset) == kind;
}

static Slip slip_here(const Failure *failure, const char *message, const char *note)
{
    return (Slip){.span = token_span(failure->list, failure->at), .message = message, .note = note};
}

/* The Greek letter is a name, so `Σ k ∈ S` reads as a membership, and only the dot fails. */
static Slip sigma_for_sum(const Failure *failure)
{
    const TokenList *list = failure->list;
    for (size_t i = failure->at; is_at(failure, 0, TOKEN_DOT) && i-- > token_line_start(list, failure->at);)
        if (token_kind(list, i) == TOKEN_NAME && string_equal(list->tokens.items[i].text, "Sigma") &&
            token_kind(list, i + 1) == TOKEN_NAME && token_kind(list, i + 2) == TOKEN_IN)
            return (Slip){token_span(list, i), "this is the Greek letter, which is a name",
                          "a sum begins with `∑` (U+2211) or `sum`", .mend = {i, 1, TOKEN_SUM}};
    return (Slip){0};
}

static bool has_two_dots(const Failure *failure)
{
    const char *text = failure->list->source->text + failure->list->tokens.items[failure->at].start;
    return text[0] == '.' && (text[1] == '.' || (failure->at > 0 && text[-1] == '.'));
}

Slip notation_slip(const Failure *failure)
{
    const bool *expected = failure->expected;
    bool follows_operand = expected[TOKEN_PLUS];
    bool is_in_index = follows_operand && expected[TOKEN_CLOSE_BRACKET] && !expected[TOKEN_COMMA];
    if (is_in_index && (is_at(failure, 0, TOKEN_COLON) || has_two_dots(failure)))
        return slip_here(failure, "there are no slices",
                         "write `take(q, n)` for the first `n` entries, and `drop(q, n)` for the rest");
    if (has_two_dots(failure) && (follows_operand || expected[TOKEN_NUMBER]))
        return slip_here(failure, "there is no `..`",
                         "the integers from `a` up to, but without, `b` are `range(a, b)`");
    if (follows_operand && is_at(failure, 0, TOKEN_COLON) && is_at(failure, 1, TOKEN_COLON) && !expected[TOKEN_DOT])
        return slip_here(failure, "there is no `::`", "to put an entry before a sequence, write `[x] ++ q`");
    if (is_at(failure, 0, TOKEN_BAR) && expected[TOKEN_NUMBER])
        return slip_here(failure, "an expression cannot begin with `|`",
                         "write `count(S)` for a size, `len(q)` for a length, and `abs(x)` for a magnitude");
    if (follows_operand && is_at(failure, 0, TOKEN_BANG) && !failure->list->tokens.items[failure->at].starts_line &&
        !is_at(failure, 1, TOKEN_NAME))
        return slip_here(failure, "there is no factorial sign", "define the function with `recursive def`");
    if (expected[TOKEN_HARPOON] && (is_at(failure, 0, TOKEN_LESS) || is_at(failure, 0, TOKEN_OPEN_BRACKET)))
        return slip_here(failure, "a type's argument goes in parentheses",
                         "write `seq(T)` for an array or a list, and `set(K)` for a set");
    return sigma_for_sum(failure);
}
