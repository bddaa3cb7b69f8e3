/* What the parser expected, in the user's terms. */
#include "recover/failure.h"

#include <string.h>

const char *both_spellings(TokenKind kind)
{
    if (string_equal(token_unicode(kind), token_ascii(kind)))
        return string_format("`%s`", token_unicode(kind));
    return string_format("`%s` or `%s`", token_unicode(kind), token_ascii(kind));
}

TokenKind keyword_meant_by(const char *name)
{
    static const struct {
        const char *word;
        TokenKind keyword;
    } synonyms[] = {
        {"fi", TOKEN_END},        {"od", TOKEN_END},        {"done", TOKEN_END},        {"endif", TOKEN_END},
        {"endwhile", TOKEN_END},  {"coend", TOKEN_END},     {"cobegin", TOKEN_PAR},     {"parallel", TOKEN_PAR},
        {"repeat", TOKEN_DO},     {"theorem", TOKEN_LEMMA}, {"include", TOKEN_IMPORT},  {"define", TOKEN_DEF},
        {"predicate", TOKEN_DEF}, {"function", TOKEN_DEF},  {"procedure", TOKEN_PROOF}, {"method", TOKEN_PROOF},
        {"lambda", TOKEN_LAMBDA}, {"frame", TOKEN_FRAMING}, {"init", TOKEN_INITIALLY},  {"initial", TOKEN_INITIALLY},
    };
    for (size_t i = 0; i < LENGTH(synonyms); i++)
        if (string_equal(name, synonyms[i].word))
            return synonyms[i].keyword;

    StringVec words = {0};
    for (TokenKind kind = TOKEN_IMPORT; kind < TOKEN_DOT_SELF; kind++)
        VEC_PUSH(&words, token_ascii(kind));
    VEC_PUSH(&words, token_ascii(TOKEN_FORALL));
    VEC_PUSH(&words, token_ascii(TOKEN_EXISTS));
    /* Of the words that are not reserved, only these are too long to be taken for a name that is meant. */
    static const TokenKind long_words[] = {TOKEN_INTERFACE, TOKEN_IMPLEMENTATION, TOKEN_RECURSIVE, TOKEN_DECREASES,
                                           TOKEN_INDUCTION};
    for (size_t i = 0; i < LENGTH(long_words); i++)
        VEC_PUSH(&words, token_ascii(long_words[i]));
    const char *nearest = token_word(name) == TOKEN_NAME ? string_nearest(name, words) : NULL;
    for (TokenKind kind = TOKEN_IMPORT; nearest && kind <= TOKEN_VIA; kind++)
        if (string_equal(nearest, token_ascii(kind)))
            return kind;
    return TOKEN_EOF;
}

/* If `sign` is expected then so are all the `members`, and one phrase stands for them. */
typedef struct {
    const char *phrase;
    TokenKind sign;
    const TokenKind *members;
} Class;

#define KINDS(...) ((const TokenKind[]){__VA_ARGS__, TOKEN_GRAMMAR_EMPTY})

static const Class classes[] = {
    {"an expression", TOKEN_NUMBER,
     KINDS(TOKEN_NAME, TOKEN_NUMBER, TOKEN_TRUE, TOKEN_FALSE, TOKEN_UNIT, TOKEN_UNDEFINED, TOKEN_SELF, TOKEN_OTHER,
           TOKEN_TOTAL, TOKEN_OPEN_PAREN, TOKEN_OPEN_BRACKET, TOKEN_OPEN_BRACE, TOKEN_MINUS, TOKEN_NOT, TOKEN_FORALL,
           TOKEN_EXISTS, TOKEN_LAMBDA, TOKEN_IF, TOKEN_QUESTION, TOKEN_SUM)},
    {"a statement", TOKEN_WHILE,
     KINDS(TOKEN_NAME, TOKEN_LET, TOKEN_IF, TOKEN_WHILE, TOKEN_DO, TOKEN_PAR, TOKEN_SKIP, TOKEN_OPEN_ANGLE, TOKEN_BANG,
           TOKEN_OPEN_BRACE, TOKEN_SEMICOLON, TOKEN_PARALLEL, TOKEN_ATOMIC, TOKEN_AWAIT, TOKEN_BREAK, TOKEN_RETURN,
           TOKEN_USE)},
    {"a statement", TOKEN_LET,
     KINDS(TOKEN_NAME, TOKEN_LET, TOKEN_IF, TOKEN_SKIP, TOKEN_BANG, TOKEN_SEMICOLON, TOKEN_AWAIT)},
    {"an assignment", TOKEN_REQUIRES, KINDS(TOKEN_NAME, TOKEN_SELF, TOKEN_OTHER, TOKEN_TOTAL, TOKEN_SEMICOLON)},
    {"an operation", TOKEN_BANG, KINDS(TOKEN_NAME, TOKEN_BANG)},
    {"a transition", TOKEN_SKIP, KINDS(TOKEN_NAME, TOKEN_QUESTION)},
    {"an operator", TOKEN_AND,
     KINDS(TOKEN_IFF, TOKEN_IMPLIES, TOKEN_OR, TOKEN_BARS, TOKEN_AND, TOKEN_STAR, TOKEN_EQUAL, TOKEN_UNEQUAL,
           TOKEN_LESS, TOKEN_AT_MOST, TOKEN_GREATER, TOKEN_AT_LEAST, TOKEN_IN, TOKEN_NOT_IN, TOKEN_SEPARATE,
           TOKEN_BULLET, TOKEN_STATE_JOIN, TOKEN_MAPS_TO, TOKEN_SUBSET)},
    {NULL, TOKEN_PLUS,
     KINDS(TOKEN_PLUS, TOKEN_MINUS, TOKEN_TIMES, TOKEN_SLASH, TOKEN_MOD, TOKEN_COMPOSE, TOKEN_TENSOR, TOKEN_CROSS,
           TOKEN_MEET, TOKEN_UNION, TOKEN_WITHOUT, TOKEN_APPEND, TOKEN_DIV, TOKEN_DOT_SELF, TOKEN_DOT_OTHER,
           TOKEN_DOT_TOTAL, TOKEN_PROJECTION, TOKEN_NAME, TOKEN_OPEN_PAREN, TOKEN_OPEN_BRACKET)},
    {NULL, TOKEN_HARPOON, KINDS(TOKEN_HARPOON, TOKEN_CROSS, TOKEN_OPEN_PAREN)},
    {NULL, TOKEN_TRANSITION, KINDS(TOKEN_SEMICOLON)},
};

static const char *token_phrase(TokenKind kind)
{
    switch (kind) {
    case TOKEN_NAME:
    case TOKEN_BOUND_NAME:
        return "a name";
    case TOKEN_STRING:
        return "a path in double quotes";
    case TOKEN_UNIT:
        return "`unit`";
    default:
        return string_format("`%s`", token_unicode(kind));
    }
}

static const char *alternatives(StringVec phrases)
{
    const char *last = phrases.items[--phrases.count];
    return phrases.count > 0 ? string_format("%s or %s", string_join(phrases, ", "), last) : last;
}

static bool expects_type(const Failure *failure)
{
    const bool *expected = failure->expected;
    return expected[TOKEN_NAME] && expected[TOKEN_OPEN_PAREN] && !expected[TOKEN_MINUS] && !expected[TOKEN_END] &&
           token_kind(failure->list, failure->at - 1) != TOKEN_NAME;
}

static const char *expectation(const Failure *failure)
{
    if (expects_type(failure))
        return "a type";
    bool expected[TOKEN_KIND_COUNT];
    memcpy(expected, failure->expected, sizeof expected);
    StringVec phrases = {0};
    for (size_t i = 0; i < LENGTH(classes); i++) {
        if (!expected[classes[i].sign] || (classes[i].sign == TOKEN_LET && expected[TOKEN_REQUIRES]))
            continue;
        if (classes[i].phrase)
            VEC_PUSH(&phrases, classes[i].phrase);
        for (const TokenKind *member = classes[i].members; *member != TOKEN_GRAMMAR_EMPTY; member++)
            expected[*member] = false;
    }
    for (TokenKind kind = TOKEN_NAME; kind <= TOKEN_BOUND_NAME; kind++)
        if (expected[kind])
            VEC_PUSH(&phrases, token_phrase(kind));
    return phrases.count > 0 ? alternatives(phrases) : "more";
}

static const char *declaration_form(TokenKind keyword)
{
    switch (keyword) {
    case TOKEN_IMPORT:
        return "import \"file.outline\";";
    case TOKEN_ENUM:
        return "enum Name { a, b }";
    case TOKEN_TYPE:
        return "type Name = T;";
    case TOKEN_PCM:
        return "pcm Name = T with unit = e, join(x, y) = e;";
    case TOKEN_CONST:
        return "const name : T;";
    case TOKEN_DEF:
        return "def name(x : T) : T @ Resource = e;";
    case TOKEN_SEPREL:
        return "seprel name(x y : A) = P;";
    case TOKEN_MORPHISM:
        return "morphism name(x : A) : B with r = e;";
    case TOKEN_RESOURCE:
        return "resource Name over A … end";
    case TOKEN_INTERFACE:
        return "interface Name over A … proof name : { pre } { post } takes t; … end";
    case TOKEN_IMPLEMENTATION:
        return "implementation Name of Interface = Resource via φ  spec = proof; … end";
    case TOKEN_VAR:
        return "var x y : T;";
    case TOKEN_RECURSIVE:
        return "recursive def name(x : T) : T decreases (e) = e;";
    case TOKEN_INVARIANT:
        return "invariant name @ Resource : { P };";
    case TOKEN_STABLE:
        return "stable name @ Resource : [x : T]. { P };";
    case TOKEN_LEMMA:
        return "lemma name : [x : T]. { P };";
    case TOKEN_PROOF:
        return "proof name(x : T) returns (r : T) : [k : T]. { pre } { post } @ Resource … qed";
    default:
        return NULL;
    }
}

/* Before the body of a proof or a resource, and outside any expression. */
static bool is_in_heading(const Failure *failure)
{
    if (failure->expected[TOKEN_MINUS] || failure->expected[TOKEN_CELL])
        return false;
    size_t braces = 0;
    for (size_t i = 0; i + 1 < failure->at; i++) {
        TokenKind kind = token_kind(failure->list, i);
        bool ends_spec = kind == TOKEN_AT || (kind == TOKEN_CLOSE_BRACE && ++braces > 1);
        if (TOKEN_IS(kind, TOKEN_OVER, TOKEN_FORALL, TOKEN_EXISTS, TOKEN_LAMBDA, TOKEN_SEMICOLON) ||
            (ends_spec && TOKEN_IS(token_as_head(failure->list, 0), TOKEN_PROOF, TOKEN_CLOSED)))
            return false;
    }
    return true;
}

static const char *advice(const Failure *failure)
{
    const TokenList *list = failure->list;
    if (failure->expected[TOKEN_ELSE] && failure->expected[TOKEN_PLUS])
        return "an `if` in an expression needs its `else`; without one, write `P ⇒ Q`";
    if (failure->expected[TOKEN_DOT] && failure->expected[TOKEN_COMMA])
        return "a dot ends the variables of a quantifier, as in `∀ x : nat. P`";
    if (token_kind(list, failure->at - 2) == TOKEN_SUM)
        return "a sum ranges over a set, as in `∑ k ∈ range(0, n). e`";
    if (failure->expected[TOKEN_AT_KEY])
        return "write `guarded by P`, or for the entries of a map `guarded at k by P`";
    if (failure->expected[TOKEN_ON])
        return "write `by induction on x`";
    if (token_kind(list, failure->at) == TOKEN_AT && failure->expected[TOKEN_TAKES])
        return "a spec of an interface has no `@` and no code";
    if (TOKEN_IS(token_kind(list, failure->at), TOKEN_EQUAL, TOKEN_ASSIGN) && token_as_head(list, 0) == TOKEN_VAR)
        return "a `var` has no initial value: give it one in a precondition, or in the code";
    UnclosedVec unclosed = unclosed_at(list, failure->at);
    size_t opener = unclosed.count > 0 ? unclosed.items[unclosed.count - 1].opener : 0;
    if (failure->expected[closer_of(token_kind(list, opener))] && opener > 0 &&
        token_line(list, opener) != token_line(list, failure->at))
        return string_format("the `%s` on line %zu is still open", token_excerpt(list, opener),
                             token_line(list, opener));
    size_t keyword = 0;
    while (TOKEN_IS(token_as_head(list, keyword), TOKEN_ABSTRACT, TOKEN_INVERTIBLE, TOKEN_CLOSED))
        keyword++;
    const char *form = declaration_form(token_as_head(list, keyword));
    return form && is_in_heading(failure) ? string_format("the full form is `%s`", form) : NULL;
}

Slip unexpected_slip(const Failure *failure)
{
    const TokenList *list = failure->list;
    Slip slip = {.span = token_span(list, failure->at), .note = advice(failure)};
    /* A line that stops short is mended on that line, whatever the next one begins with. */
    bool stops_short = list->tokens.items[failure->at].starts_line && !failure->expected[TOKEN_LET] &&
                       !failure->expected[TOKEN_CELL] && !failure->expected[TOKEN_PLUS];
    if (failure->at > 0 && (stops_short || token_kind(list, failure->at) == TOKEN_EOF)) {
        slip.span = token_span(list, failure->at - 1);
        slip.points_after = true;
        slip.message =
            string_format("expected %s after `%s`", expectation(failure), token_excerpt(list, failure->at - 1));
    } else {
        slip.message = string_format("expected %s, found `%s`", expectation(failure), token_excerpt(list, failure->at));
    }
    return slip;
}
