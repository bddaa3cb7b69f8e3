/* Slips that may be behind an error, each with the edit that would mend it. */
#include "recover/failure.h"

#include <ctype.h>

/* A name that follows an expression is read as its argument, so an error can show a few tokens after its cause. */
enum { LOOK_BACK = 4, LAYOUT_GUESSES = 4 };

static const char *closer_note(const TokenList *list, size_t opener)
{
    TokenKind kind = token_as_head(list, opener);
    const char *text = token_excerpt(list, opener);
    size_t line = token_line(list, opener);
    if (TOKEN_IS(kind, TOKEN_PROOF, TOKEN_RESOURCE, TOKEN_TRANSITION, TOKEN_INTERFACE, TOKEN_IMPLEMENTATION))
        return string_format("to close `%s %s` on line %zu", text, token_excerpt(list, opener + 1), line);
    if (kind == TOKEN_IF && token_kind(list, opener - 1) == TOKEN_ELSE)
        return string_format("each `if` needs its own, the one after `else` on line %zu too", line);
    if (token_is_keyword(kind))
        return string_format("to close the `%s` on line %zu", text, line);
    return string_format("to close the `%s` before `%s` on line %zu", text, token_excerpt(list, opener + 1), line);
}

static Slip missing(const TokenList *list, size_t at, TokenKind kind)
{
    return (Slip){
        .span = token_span(list, at - 1),
        .message = string_format("missing `%s` after `%s`", token_unicode(kind), token_excerpt(list, at - 1)),
        .mend = {at, 0, kind},
        .points_after = true,
        .is_guess = kind != TOKEN_SEMICOLON || !list->tokens.items[at].starts_line,
    };
}

static Slip missing_closer(const TokenList *list, Unclosed unclosed)
{
    TokenKind closer = closer_of(token_as_head(list, unclosed.opener));
    Slip slip = missing(list, unclosed.end, closer);
    if (token_is_keyword(closer))
        slip.message = string_format("missing `%s` after this line", token_unicode(closer));
    slip.note = closer_note(list, unclosed.opener);
    /* A formula over several lines could be closed on any of them. */
    if (closer == TOKEN_CLOSE_PAREN && token_line(list, unclosed.opener) != token_line(list, unclosed.end - 1))
        return (Slip){token_span(list, unclosed.opener), "this `(` is never closed", .mend = slip.mend,
                      .is_guess = true};
    return slip;
}

static void add_missing_at(SlipVec *slips, const Failure *failure, size_t at)
{
    static const TokenKind separators[] = {TOKEN_SEMICOLON, TOKEN_THEN,  TOKEN_DO,  TOKEN_DOT,
                                           TOKEN_COLON,     TOKEN_COMMA, TOKEN_OVER};
    if (at == 0)
        return;
    UnclosedVec unclosed = unclosed_at(failure->list, at);
    if (unclosed.count > 0)
        VEC_PUSH(slips, missing_closer(failure->list, unclosed.items[unclosed.count - 1]));
    for (size_t i = 0; i < LENGTH(separators); i++)
        if (at != failure->at || failure->expected[separators[i]])
            VEC_PUSH(slips, missing(failure->list, at, separators[i]));
}

static void add_missing(SlipVec *slips, const Failure *failure)
{
    const TokenList *list = failure->list;
    size_t at = failure->at;
    UnclosedVec dedented = unclosed_by_layout(list, at);
    for (size_t i = 0; i < dedented.count && i < LAYOUT_GUESSES; i++)
        VEC_PUSH(slips, missing_closer(list, dedented.items[i]));

    size_t line_start = token_line_start(list, at);
    add_missing_at(slips, failure, line_start);
    if (line_start == at && at > 0) /* the whole line before may have been read as an argument */
        add_missing_at(slips, failure, token_line_start(list, at - 1));
    for (size_t back = 0; back < 2 && at > line_start + back; back++)
        add_missing_at(slips, failure, at - back);
    if (failure->expected[TOKEN_EQUAL] && !failure->expected[TOKEN_PLUS])
        VEC_PUSH(slips, missing(list, at, TOKEN_EQUAL));
    if (token_kind(list, at - 1) == TOKEN_SEMICOLON && failure->expected[TOKEN_CLOSE_ANGLE])
        add_missing_at(slips, failure, at - 1);
}

static void add_missing_opener(SlipVec *slips, const Failure *failure, TokenKind opener)
{
    const TokenList *list = failure->list;
    size_t start = token_line_start(list, failure->at);
    size_t closer = failure->at;
    while (token_kind(list, closer) != closer_of(opener) && !TOKEN_IS(token_kind(list, closer), opener, TOKEN_EOF))
        closer++;
    if (start == 0 || token_kind(list, closer) != closer_of(opener))
        return;
    const char *message = string_format("missing `%s` before `%s`", token_unicode(opener), token_excerpt(list, start));
    VEC_PUSH(slips, (Slip){token_span(list, start), message, .mend = {start, 0, opener}, .is_guess = true});
}

static Slip mistaken(const TokenList *list, size_t at, TokenKind meant, const char *note)
{
    return (Slip){
        .span = token_span(list, at),
        .message = string_format("expected `%s`, found `%s`", token_unicode(meant), token_excerpt(list, at)),
        .note = note,
        .mend = {at, 1, meant},
    };
}

static const struct {
    TokenKind written;
    TokenKind meant;
    const char *note;
} mix_ups[] = {
    {TOKEN_EQUAL, TOKEN_ASSIGN, "`:=` assigns, and `=` compares"},
    {TOKEN_ASSIGN, TOKEN_EQUAL, "`=` defines and compares, and `:=` assigns"},
    {TOKEN_GETS, TOKEN_ASSIGN, "`:=` assigns a value, and `←` takes the result of a step or a call"},
    {TOKEN_ASSIGN, TOKEN_GETS, "`←` or `<-` takes the result of a step, and `:=` assigns a value"},
    {TOKEN_EQUAL, TOKEN_GETS, "`←` or `<-` takes the result of a step, and `=` compares"},
    {TOKEN_END, TOKEN_QED, "a proof ends with `qed`"},
    {TOKEN_QED, TOKEN_END, "only a proof ends with `qed`"},
    {TOKEN_DO, TOKEN_THEN, "write `if c then … end`"},
    {TOKEN_THEN, TOKEN_DO, "write `while c do … end`"},
    {TOKEN_TIMES, TOKEN_CROSS, "a type of tuples is written `A × B` or `A >< B`"},
    {TOKEN_MAPS_TO, TOKEN_HARPOON, "a type of maps is written `K ⇀ V` or `K ~> V`"},
    {TOKEN_IMPLIES, TOKEN_HARPOON, "a type of maps is written `K ⇀ V` or `K ~> V`"},
    {TOKEN_BAR, TOKEN_OR, "a disjunction is written `∨`, `||` or `or`"},
    {TOKEN_BAR, TOKEN_BARS, "`||` or `∥` stands between the branches of `par`"},
    {TOKEN_COMMA, TOKEN_DOT, "a dot ends the variables of a quantifier, as in `∀ x : nat. P`"},
    {TOKEN_COLON, TOKEN_DOT, "a dot ends the variables of a quantifier, as in `∀ x : nat. P`"},
    {TOKEN_IMPLIES, TOKEN_DOT, "a dot ends the variables, as in `λs. P`"},
    {TOKEN_COMMA, TOKEN_AND, "a conjunction is written `∧`, `&&` or `and`"},
    {TOKEN_GREATER, TOKEN_CLOSE_ANGLE, "an atomic step ends with `⟩` or `>>`"},
    {TOKEN_COMMA, TOKEN_SEMICOLON, NULL},
    {TOKEN_SEMICOLON, TOKEN_COMMA, NULL},
    {TOKEN_COLON, TOKEN_SEMICOLON, NULL},
    {TOKEN_DOT, TOKEN_SEMICOLON, NULL},
    {TOKEN_CLOSE_PAREN, TOKEN_CLOSE_BRACE, NULL},
    {TOKEN_CLOSE_PAREN, TOKEN_CLOSE_BRACKET, NULL},
    {TOKEN_CLOSE_BRACKET, TOKEN_CLOSE_PAREN, NULL},
    {TOKEN_CLOSE_BRACKET, TOKEN_CLOSE_BRACE, NULL},
    {TOKEN_CLOSE_BRACE, TOKEN_CLOSE_PAREN, NULL},
};

static void add_mix_ups(SlipVec *slips, const Failure *failure, size_t at)
{
    for (size_t i = 0; i < LENGTH(mix_ups); i++) {
        if (token_kind(failure->list, at) != mix_ups[i].written)
            continue;
        Slip slip = mistaken(failure->list, at, mix_ups[i].meant, mix_ups[i].note);
        slip.is_guess = at != failure->at || !TOKEN_IS(mix_ups[i].meant, TOKEN_ASSIGN, TOKEN_EQUAL);
        VEC_PUSH(slips, slip);
    }
}

static void add_misspelt_keyword(SlipVec *slips, const TokenList *list, size_t at)
{
    TokenKind meant = token_kind(list, at) == TOKEN_NAME ? keyword_meant_by(list->tokens.items[at].text) : TOKEN_EOF;
    if (meant == TOKEN_EOF)
        return;
    VEC_PUSH(slips, (Slip){.span = token_span(list, at),
                           .message = string_format("`%s` is not a keyword", token_excerpt(list, at)),
                           .note = string_format("did you mean `%s`?", token_ascii(meant)),
                           .mend = {at, 1, meant},
                           .is_guess = true});
}

static void add_reserved_name(SlipVec *slips, const TokenList *list, size_t at)
{
    TokenKind kind = token_kind(list, at);
    const char *text = token_excerpt(list, at);
    if (kind == TOKEN_EOF || token_is_word(kind) || !token_ascii(kind) || !isalpha((unsigned char)text[0]))
        return;
    VEC_PUSH(slips, (Slip){.span = token_span(list, at),
                           .message = string_format("`%s` is a reserved word, and cannot be a name here", text),
                           .mend = {at, 1, TOKEN_NAME},
                           .is_guess = true,
                           .is_recurrent = true});
}

static Slip surplus(const TokenList *list, size_t at, const char *message, const char *note)
{
    return (Slip){token_span(list, at), message, note, .mend = {at, 1, TOKEN_EOF}, .is_guess = true};
}

static void add_surplus(SlipVec *slips, const Failure *failure, size_t at)
{
    const TokenList *list = failure->list;
    TokenKind kind = token_kind(list, at);
    const char *text = token_excerpt(list, at);
    if (token_kind(list, at - 1) == TOKEN_END && !list->tokens.items[at].starts_line &&
        TOKEN_IS(kind, TOKEN_IF, TOKEN_WHILE, TOKEN_PAR, TOKEN_TRANSITION, TOKEN_RESOURCE))
        VEC_PUSH(slips, surplus(list, at, string_format("`end` takes no `%s` after it", text), NULL));
    if (at != failure->at)
        return;
    if (kind == TOKEN_COMMA && failure->expected[TOKEN_COLON] && failure->expected[TOKEN_NAME])
        VEC_PUSH(slips, surplus(list, at, "expected `:` and a type, found `,`",
                                "names that share a type have no comma between them: `x y : T`"));
    if (TOKEN_IS(kind, TOKEN_CLOSE_PAREN, TOKEN_CLOSE_BRACKET, TOKEN_CLOSE_BRACE, TOKEN_CLOSE_ANGLE, TOKEN_END))
        VEC_PUSH(slips, surplus(list, at, string_format("this `%s` closes nothing", text), NULL));
    if (kind == TOKEN_SEMICOLON)
        VEC_PUSH(slips, surplus(list, at, "this `;` is one too many", NULL));
}

/* In `x ← y + 1` and `x ← f(y) + 1`, the error is far from the arrow. */
static void add_arrow_for_assignment(SlipVec *slips, const Failure *failure)
{
    size_t arrow = token_line_start(failure->list, failure->at) + 1;
    if (arrow + LOOK_BACK <= failure->at && token_kind(failure->list, arrow) == TOKEN_GETS)
        add_mix_ups(slips, failure, arrow);
}

SlipVec possible_slips(const Failure *failure)
{
    SlipVec slips = {0};
    size_t reach = failure->at < LOOK_BACK ? failure->at + 1 : LOOK_BACK;
    for (size_t back = 0; back < reach; back++)
        add_misspelt_keyword(&slips, failure->list, failure->at - back);
    add_missing(&slips, failure);
    add_missing_opener(&slips, failure, TOKEN_OPEN_BRACE);
    add_missing_opener(&slips, failure, TOKEN_OPEN_ANGLE);
    if (failure->expected[TOKEN_NAME] && !failure->expected[TOKEN_PLUS]) {
        Slip no_operand = unexpected_slip(failure);
        no_operand.mend = (Edit){failure->at, 0, TOKEN_NAME};
        no_operand.is_guess = true;
        VEC_PUSH(&slips, no_operand);
    }
    for (size_t back = 0; back < reach; back++) {
        add_mix_ups(&slips, failure, failure->at - back);
        add_surplus(&slips, failure, failure->at - back);
    }
    add_arrow_for_assignment(&slips, failure);
    add_reserved_name(&slips, failure->list, failure->at);
    if (failure->at > 0 && !failure->list->tokens.items[failure->at].starts_line)
        add_reserved_name(&slips, failure->list, failure->at - 1);
    return slips;
}
