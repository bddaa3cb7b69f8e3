/* Forms of the language that stand in the wrong place. Their words are not reserved, so the parser took them for names,
 * and failed a little later. */
#include "recover/failure.h"

static TokenKind word_near(const Failure *failure, int offset)
{
    return token_as_word(failure->list, failure->at + (size_t)offset);
}

/* The index of the `⟨` that the failure is directly in, but for `if`s; or 0. */
static size_t open_section(const Failure *failure)
{
    UnclosedVec unclosed = unclosed_at(failure->list, failure->at);
    while (unclosed.count > 0 && token_kind(failure->list, unclosed.items[unclosed.count - 1].opener) == TOKEN_IF)
        unclosed.count--;
    size_t opener = unclosed.count > 0 ? unclosed.items[unclosed.count - 1].opener : 0;
    return token_kind(failure->list, opener) == TOKEN_OPEN_ANGLE ? opener : 0;
}

static bool is_closed_later(const Failure *failure)
{
    size_t index = failure->at;
    while (!TOKEN_IS(token_kind(failure->list, index), TOKEN_OPEN_ANGLE, TOKEN_CLOSE_ANGLE, TOKEN_EOF))
        index++;
    return token_kind(failure->list, index) == TOKEN_CLOSE_ANGLE;
}

static Slip in_section(const Failure *failure)
{
    size_t opener = open_section(failure);
    if (opener == 0 || !is_closed_later(failure))
        return (Slip){0};
    TokenKind found = word_near(failure, 0);
    bool follows_name = failure->expected[TOKEN_ASSIGN];
    if (follows_name && word_near(failure, -1) == TOKEN_AWAIT)
        return slip_at(failure, -1, "`await` can only come first in a section",
                       "the whole step waits for its condition");
    if (follows_name && TOKEN_IS(word_near(failure, -1), TOKEN_RETURN, TOKEN_USE))
        return slip_at(failure, -1,
                       string_format("`%s` cannot stand inside a section", token_ascii(word_near(failure, -1))),
                       "put it after the `⟩`");
    if (failure->expected[TOKEN_LET] && TOKEN_IS(found, TOKEN_WHILE, TOKEN_DO, TOKEN_PAR, TOKEN_OPEN_BRACE))
        return slip_at(failure, 0,
                       string_format("%s cannot stand inside a section", found == TOKEN_OPEN_BRACE ? "an annotation"
                                                                         : found == TOKEN_PAR      ? "`par`"
                                                                                                   : "a loop"),
                       "a section is one step, made of assignments, `let`s, operations and `if`s");
    bool has_ghost = false;
    for (size_t i = opener; i < failure->at; i++)
        has_ghost |= token_kind(failure->list, i) == TOKEN_GHOST;
    if (has_ghost && word_near(failure, -1) == TOKEN_SEMICOLON)
        return slip_at(failure, 0, "nothing can follow the ghost code of an atomic step",
                       "put `ghost` last; a step takes one transition at most");
    return (Slip){0};
}

static Slip foreign_section(const Failure *failure)
{
    if (word_near(failure, -1) == TOKEN_ATOMIC && failure->expected[TOKEN_ASSIGN] &&
        TOKEN_IS(word_near(failure, 0), TOKEN_OPEN_BRACE, TOKEN_DO, TOKEN_LESS, TOKEN_NAME))
        return slip_at(failure, 0, "a section is enclosed in `⟨ ⟩`", "write `atomic ⟨ … ⟩` or `atomic << … >>`");
    size_t start = token_line_start(failure->list, failure->at);
    if (token_as_word(failure->list, start) == TOKEN_AWAIT && failure->expected[TOKEN_SEMICOLON] &&
        TOKEN_IS(word_near(failure, 0), TOKEN_THEN, TOKEN_DO))
        return slip_at(failure, 0, "`await` has no body",
                       "write `⟨ await c; … ⟩`, which waits and then runs the rest, in one step");
    return (Slip){0};
}

static Slip call_clause(const Failure *failure)
{
    TokenKind found = word_near(failure, 0);
    if (failure->list->tokens.items[failure->at].starts_line && found != TOKEN_KEEPING)
        return (Slip){0};
    if (failure->expected[TOKEN_FRAMING] && TOKEN_IS(found, TOKEN_KEEPING, TOKEN_GHOST) && open_section(failure) == 0)
        return slip_at(failure, 0, string_format("only a call of a part, as in `m.f`, has `%s`", token_ascii(found)),
                       found == TOKEN_KEEPING ? "any other call keeps its frame: write `framing { R }`"
                                              : "an operation and its ghost code are one step: `⟨ op; ghost t ⟩`");
    if (found == TOKEN_GHOST && word_near(failure, -1) == TOKEN_CLOSE_BRACE && failure->expected[TOKEN_SEMICOLON] &&
        !failure->expected[TOKEN_LET] && !failure->expected[TOKEN_PLUS])
        return slip_at(failure, 0, "`ghost` comes before `keeping`", "write `m.f ghost t keeping { I };`");
    return (Slip){0};
}

static Slip measure(const Failure *failure)
{
    if (word_near(failure, -1) == TOKEN_DECREASES && failure->expected[TOKEN_ASSIGN])
        return slip_at(failure, -1, "`decreases` is no statement", "write `while c decreases e do`");
    if (word_near(failure, 0) != TOKEN_DECREASES || token_kind(failure->list, 0) != TOKEN_DEF ||
        !failure->expected[TOKEN_EQUAL])
        return (Slip){0};
    return slip_at(failure, 0, "only a `recursive def` has a measure", "put `recursive` before `def`");
}

static Slip resource_without_at(const Failure *failure)
{
    const TokenList *list = failure->list;
    size_t name = failure->at - 1;
    size_t braces = 0;
    if (!TOKEN_IS(token_as_head(list, 0), TOKEN_PROOF, TOKEN_CLOSED) || token_kind(list, name) != TOKEN_NAME ||
        token_kind(list, name - 1) != TOKEN_CLOSE_BRACE || list->tokens.items[name].starts_line ||
        !list->tokens.items[failure->at].starts_line)
        return (Slip){0};
    for (size_t i = 0, depth = 0; i < name; i++) {
        depth += token_kind(list, i) == TOKEN_OPEN_BRACE;
        braces += token_kind(list, i) == TOKEN_CLOSE_BRACE && --depth == 0;
    }
    if (braces != 2)
        return (Slip){0};
    Slip slip = slip_at(failure, -1, string_format("missing `@` before `%s`", token_excerpt(list, name)), NULL);
    slip.mend = (Edit){name, 0, TOKEN_AT};
    return slip;
}

/* In `∀ t ∈ m.keys. P` the body is `keys`, and the second dot is the one that fails. */
static Slip dotted_range(const Failure *failure)
{
    const TokenList *list = failure->list;
    size_t at = failure->at;
    if (word_near(failure, 0) != TOKEN_DOT || token_kind(list, at - 1) != TOKEN_NAME ||
        word_near(failure, -2) != TOKEN_DOT || token_kind(list, at - 3) != TOKEN_NAME ||
        word_near(failure, -4) != TOKEN_IN)
        return (Slip){0};
    return slip_at(failure, -2, "this dot ends the head of the binder",
                   string_format("put the set in parentheses: `(%s.%s)`", token_excerpt(list, at - 3),
                                 token_excerpt(list, at - 1)));
}

Slip misplaced_slip(const Failure *failure)
{
    static Slip (*const tests[])(const Failure *) = {in_section, foreign_section,     call_clause,
                                                     measure,    resource_without_at, dotted_range};
    Slip slip = {0};
    for (size_t i = 0; i < LENGTH(tests) && !slip.message; i++)
        slip = tests[i](failure);
    return slip;
}
