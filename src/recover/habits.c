/* Habits from other languages and from paper, which show in the tokens around an error. */
#include "recover/failure.h"

static TokenKind near(const Failure *failure, int offset)
{
    return token_kind(failure->list, failure->at + (size_t)offset);
}

static const char *text_near(const Failure *failure, int offset)
{
    return token_excerpt(failure->list, failure->at + (size_t)offset);
}

static bool touches_previous(const Failure *failure)
{
    const Token *tokens = failure->list->tokens.items;
    return failure->at > 0 && tokens[failure->at - 1].end == tokens[failure->at].start;
}

Slip slip_at(const Failure *failure, int offset, const char *message, const char *note)
{
    return (Slip){.span = token_span(failure->list, failure->at + (size_t)offset), .message = message, .note = note};
}

static Slip replaced(const Failure *failure, Slip slip, TokenKind kind)
{
    slip.mend = (Edit){failure->at, 1, kind};
    return slip;
}

static Slip bang_in_expression(const Failure *failure)
{
    if (near(failure, 0) != TOKEN_BANG || !failure->expected[TOKEN_NUMBER])
        return (Slip){0};
    const char *operand = near(failure, 1) == TOKEN_NAME ? text_near(failure, 1) : "p";
    const char *note = string_format("for negation, write `¬%s` or `not %s`", operand, operand);
    if (near(failure, -1) == TOKEN_ASSIGN && near(failure, -2) == TOKEN_NAME)
        note = string_format("to read the cell, write `%s ← !%s`; %s", text_near(failure, -2), operand, note);
    else if (TOKEN_IS(near(failure, -1), TOKEN_IF, TOKEN_WHILE, TOKEN_UNTIL))
        note = string_format("%s; to test a cell, first read it into a local with `x ← !%s;`", note, operand);
    return replaced(failure, slip_at(failure, 0, "`!` reads a cell, and cannot stand in an expression", note),
                    TOKEN_MINUS);
}

static Slip less_than_negative(const Failure *failure)
{
    if (near(failure, 0) != TOKEN_GETS || !failure->expected[TOKEN_LESS] || !string_equal(text_near(failure, 0), "<-"))
        return (Slip){0};
    bool may_begin_statement = failure->list->tokens.items[failure->at - 1].starts_line ||
                               TOKEN_IS(near(failure, 1), TOKEN_BANG, TOKEN_OPEN_ANGLE);
    if (may_begin_statement && near(failure, 1) != TOKEN_NUMBER)
        return (Slip){0};
    return replaced(failure,
                    slip_at(failure, 0, "`<-` is the arrow `←`, which takes the result of a step",
                            "to compare with a negative number, put a space between: `x < -1`"),
                    TOKEN_LESS);
}

static Slip foreign_operator(const Failure *failure)
{
    static const struct {
        TokenKind first;
        TokenKind second;
        TokenKind meaning;
    } pairs[] = {
        {TOKEN_EQUAL, TOKEN_LESS, TOKEN_AT_MOST},    {TOKEN_LESS, TOKEN_GREATER, TOKEN_UNEQUAL},
        {TOKEN_SLASH, TOKEN_EQUAL, TOKEN_UNEQUAL},   {TOKEN_EQUAL, TOKEN_EQUAL, TOKEN_EQUAL},
        {TOKEN_UNEQUAL, TOKEN_EQUAL, TOKEN_UNEQUAL}, {TOKEN_BAR, TOKEN_IMPLIES, TOKEN_MAPS_TO},
        {TOKEN_COLON, TOKEN_COLON, TOKEN_EOF},
    };
    for (size_t i = 0; i < LENGTH(pairs) && touches_previous(failure); i++) {
        if (near(failure, -1) != pairs[i].first || near(failure, 0) != pairs[i].second)
            continue;
        Span span = span_join(token_span(failure->list, failure->at - 1), token_span(failure->list, failure->at));
        return (Slip){span, string_format("`%s` has no meaning in an outline", span_text(span)),
                      pairs[i].meaning == TOKEN_EOF ? "write `:` before a type, and `.` after a quantifier's variables"
                                                    : string_format("write %s", both_spellings(pairs[i].meaning)),
                      .mend = {failure->at - 1, 2, pairs[i].meaning}};
    }
    return (Slip){0};
}

static Slip compound_assignment(const Failure *failure)
{
    TokenKind sign = near(failure, 0);
    if (!failure->expected[TOKEN_ASSIGN] || near(failure, -1) != TOKEN_NAME)
        return (Slip){0};
    const char *name = text_near(failure, -1);
    if (sign == TOKEN_APPEND)
        return slip_at(failure, 0, "there is no `++`", string_format("write `%s := %s + 1;`", name, name));
    if (!TOKEN_IS(sign, TOKEN_PLUS, TOKEN_MINUS, TOKEN_TIMES) || !TOKEN_IS(near(failure, 1), TOKEN_EQUAL, sign))
        return (Slip){0};
    return slip_at(
        failure, 0, string_format("there is no `%s%s`", token_ascii(sign), token_ascii(near(failure, 1))),
        string_format("write `%s := %s %s %s;`", name, name, token_ascii(sign), near(failure, 1) == sign ? "1" : "…"));
}

static Slip latex_subscript(const Failure *failure)
{
    if (near(failure, 0) != TOKEN_OPEN_BRACE || near(failure, -1) != TOKEN_NAME || !touches_previous(failure) ||
        !string_ends_with(text_near(failure, -1), "_"))
        return (Slip){0};
    return slip_at(failure, -1, "`_{…}` is LaTeX, which an outline does not use",
                   "write `σₛ` or `sigma.self`, `σₒ` or `sigma.other`, and `s1` for a numbered name");
}

static Slip dot_taken_as_postfix(const Failure *failure)
{
    if (!failure->expected[TOKEN_DOT] ||
        !TOKEN_IS(near(failure, 0), TOKEN_DOT_SELF, TOKEN_DOT_OTHER, TOKEN_DOT_TOTAL, TOKEN_PROJECTION) ||
        failure->list->source->text[failure->list->tokens.items[failure->at].start] != '.')
        return (Slip){0};
    const char *text = text_near(failure, 0);
    return slip_at(failure, 0, string_format("`%s` is read as one symbol, so its dot does not end the variables", text),
                   string_format("put a space after the dot: `. %s`", text + 1));
}

static bool ends_misspelt_binder(const Failure *failure)
{
    for (size_t at = failure->at; at-- > 0 && token_kind(failure->list, at) == TOKEN_NAME;)
        if (at + 1 < failure->at &&
            TOKEN_IS(keyword_meant_by(failure->list->tokens.items[at].text), TOKEN_FORALL, TOKEN_EXISTS, TOKEN_LAMBDA))
            return true;
    return false;
}

static Slip field_access(const Failure *failure)
{
    if (near(failure, 0) != TOKEN_DOT || !failure->expected[TOKEN_DOT_SELF] || !touches_previous(failure) ||
        !TOKEN_IS(near(failure, 1), TOKEN_NAME, TOKEN_SELF, TOKEN_OTHER, TOKEN_TOTAL, TOKEN_NUMBER) ||
        ends_misspelt_binder(failure))
        return (Slip){0};
    return slip_at(failure, 0, "a dot here must begin `.self`, `.other`, `.total`, or a position such as `.1`",
                   near(failure, 1) == TOKEN_NAME ? NULL : "leave no space after the dot");
}

static Slip bare_ghost(const Failure *failure)
{
    if (near(failure, 0) != TOKEN_GHOST || !failure->expected[TOKEN_WHILE])
        return (Slip){0};
    return slip_at(failure, 0, "ghost code belongs in an atomic step",
                   "write `⟨ ghost t ⟩;` or `<< ghost t >>;` for a transition, and `let k = e;` for a ghost local");
}

static Slip plain_angle(const Failure *failure)
{
    if (near(failure, 0) != TOKEN_LESS || !failure->expected[TOKEN_OPEN_ANGLE])
        return (Slip){0};
    return slip_at(failure, 0, "`<` does not begin an atomic step", "write `⟨ … ⟩` or `<< … >>`");
}

static Slip braced_block(const Failure *failure)
{
    bool in_condition = failure->expected[TOKEN_PLUS] && (failure->expected[TOKEN_THEN] || failure->expected[TOKEN_DO]);
    if (near(failure, 0) != TOKEN_OPEN_BRACE || !in_condition || failure->list->tokens.items[failure->at].starts_line ||
        !failure->list->tokens.items[failure->at + 1].starts_line)
        return (Slip){0};
    return slip_at(failure, 0, "braces enclose an annotation, not a block",
                   failure->expected[TOKEN_DO] ? "write `while c do … end`" : "write `if c then … else … end`");
}

static Slip loop_invariant_clause(const Failure *failure)
{
    if (near(failure, 0) != TOKEN_INVARIANT || !TOKEN_IS(token_as_head(failure->list, 0), TOKEN_PROOF, TOKEN_CLOSED) ||
        !(failure->expected[TOKEN_WHILE] || failure->expected[TOKEN_DO]) || near(failure, 1) == TOKEN_ASSIGN)
        return (Slip){0};
    return slip_at(failure, 0, "a loop has no `invariant` clause",
                   "its invariant is the annotation `{ P }` directly before it");
}

static Slip do_while(const Failure *failure)
{
    size_t start = token_line_start(failure->list, failure->at);
    if (near(failure, 0) != TOKEN_SEMICOLON || !failure->expected[TOKEN_DO] ||
        token_kind(failure->list, start) != TOKEN_WHILE)
        return (Slip){0};
    UnclosedVec unclosed = unclosed_at(failure->list, start);
    if (unclosed.count == 0 || token_kind(failure->list, unclosed.items[unclosed.count - 1].opener) != TOKEN_DO)
        return (Slip){0};
    return (Slip){token_span(failure->list, start), "a `do` loop ends with `until`, not `while`",
                  "`until c;` leaves the loop when `c` is true, so negate the condition",
                  .mend = {start, 1, TOKEN_UNTIL}};
}

static Slip coq_qed(const Failure *failure)
{
    if (near(failure, 0) != TOKEN_DOT || failure->at == 0 || !string_equal(text_near(failure, -1), "Qed"))
        return (Slip){0};
    Slip slip = slip_at(failure, -1, "`Qed.` is not a keyword", "a proof ends with `qed`, and no dot");
    slip.mend = (Edit){failure->at - 1, 2, TOKEN_QED};
    return slip;
}

static Slip misplaced_hole(const Failure *failure)
{
    if (near(failure, 0) != TOKEN_QUESTION)
        return (Slip){0};
    if (failure->expected[TOKEN_PLUS])
        return slip_at(failure, 0, "there is no operator `?`", "write `if c then a else b`");
    return slip_at(failure, 0, "a hole cannot stand here",
                   "`?` stands for a whole annotation in a proof's body, `{ ? }`, or for ghost code, `ghost ?`");
}

static Slip continuation_alone(const Failure *failure)
{
    TokenKind found = near(failure, 0);
    if (!failure->expected[TOKEN_WHILE] || !TOKEN_IS(found, TOKEN_UNTIL, TOKEN_ELSE, TOKEN_BARS, TOKEN_PARALLEL))
        return (Slip){0};
    TokenKind opener = TOKEN_PAR;
    if (found == TOKEN_UNTIL || found == TOKEN_ELSE)
        opener = found == TOKEN_UNTIL ? TOKEN_DO : TOKEN_IF;
    UnclosedVec unclosed = unclosed_at(failure->list, failure->at);
    for (size_t i = 0; i < unclosed.count; i++)
        if (token_kind(failure->list, unclosed.items[i].opener) == opener)
            return (Slip){0};
    return slip_at(failure, 0,
                   string_format("this `%s` belongs to no `%s`", text_near(failure, 0), token_ascii(opener)),
                   found == TOKEN_ELSE ? "write `if c then … else … end`, with one `end`" : NULL);
}

/* These words are names, so they begin a call, and the error comes a little later. */
static Slip foreign_statement(const Failure *failure)
{
    static const struct {
        const char *word;
        const char *note;
    } words[] = {
        {"assert", "write the annotation `{ P }`"},
        {"var", "the first `x := e;` declares `x`; a shared `var x : T;` stands outside the proof"},
        {"int", "the first `x := e;` declares `x`"},
        {"for", "write `while c do … end`"},
        {"elif", "write `else if … end`, so that each `if` has its own `end`"},
        {"elsif", "write `else if … end`, so that each `if` has its own `end`"},
        {"elseif", "write `else if … end`, so that each `if` has its own `end`"},
        {"assume", "state it in the precondition; to assume a lemma, write `use l;`"},
        {"call", "write the proof's name alone, as in `f(x);`"},
        {"ensures", "a transition gives its effect by assignments, as in `self := e;`"},
    };
    size_t start = token_line_start(failure->list, failure->at);
    Token first = failure->list->tokens.items[start];
    bool in_body = start < failure->at && first.kind == TOKEN_NAME &&
                   token_kind(failure->list, start + 1) != TOKEN_GETS &&
                   (failure->expected[TOKEN_ASSIGN] || failure->expected[TOKEN_FRAMING]);
    for (size_t i = 0; i < LENGTH(words) && in_body; i++)
        if (string_equal(first.text, words[i].word) && (failure->at == start + 1 || near(failure, 0) == TOKEN_THEN))
            return (Slip){.span = token_span(failure->list, start),
                          .message = string_format("there is no `%s` statement", words[i].word),
                          .note = words[i].note};
    return (Slip){0};
}

Slip habit_slip(const Failure *failure)
{
    static Slip (*const habits[])(const Failure *) = {
        bang_in_expression,
        less_than_negative,
        foreign_operator,
        compound_assignment,
        latex_subscript,
        dot_taken_as_postfix,
        field_access,
        bare_ghost,
        plain_angle,
        braced_block,
        loop_invariant_clause,
        misplaced_hole,
        continuation_alone,
        foreign_statement,
        do_while,
        coq_qed,
    };
    Slip slip = {0};
    for (size_t i = 0; i < LENGTH(habits) && !slip.message; i++)
        slip = habits[i](failure);
    return slip;
}
