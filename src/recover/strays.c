/* Explanations of text that is no token of the language. */
#include "hoarfrost/printer.h"
#include "recover/failure.h"
#include "syntax/greek.h"

#include <string.h>
#include <utf8proc.h>

/* `spellings` has a space before and after each. */
static const struct {
    const char *spellings;
    TokenKind meaning;
} foreign_symbols[] = {
    {" \\land \\wedge & ⋀ ", TOKEN_AND},
    {" \\lor \\vee ⋁ ", TOKEN_OR},
    {" \\lnot \\neg \\not ", TOKEN_NOT},
    {" \\implies \\Rightarrow \\Longrightarrow ⊃ ", TOKEN_IMPLIES},
    {" \\iff \\Leftrightarrow \\leftrightarrow \\equiv ≡ ", TOKEN_IFF},
    {" \\forall ", TOKEN_FORALL},
    {" \\exists ", TOKEN_EXISTS},
    {" \\lambda ", TOKEN_LAMBDA},
    {" \\in ", TOKEN_IN},
    {" \\notin ", TOKEN_NOT_IN},
    {" \\le \\leq \\leqslant ", TOKEN_AT_MOST},
    {" \\ge \\geq \\geqslant ", TOKEN_AT_LEAST},
    {" \\ne \\neq ", TOKEN_UNEQUAL},
    {" \\emptyset \\varnothing ", TOKEN_UNIT},
    {" \\top ", TOKEN_UNDEFINED},
    {" \\bot \\perp ", TOKEN_SEPARATE},
    {" \\bullet \\uplus \\oplus ⊕ ⊍ ", TOKEN_BULLET},
    {" \\cup ⋃ ", TOKEN_UNION},
    {" \\setminus ⧵ ", TOKEN_WITHOUT},
    {" \\subseteq ", TOKEN_SUBSET},
    {" \\sum ", TOKEN_SUM},
    {" \\mapsto \\Mapsto ", TOKEN_MAPS_TO},
    {" \\ast ", TOKEN_STAR},
    {" \\star ", TOKEN_STATE_JOIN},
    {" \\langle ‹ « ", TOKEN_OPEN_ANGLE},
    {" \\rangle › » ", TOKEN_CLOSE_ANGLE},
    {" \\leftarrow \\gets ", TOKEN_GETS},
    {" \\rightharpoonup ", TOKEN_HARPOON},
    {" \\times ", TOKEN_CROSS},
    {" \\circ ", TOKEN_COMPOSE},
    {" \\otimes ", TOKEN_TENSOR},
    {" \\cap ⋂ ", TOKEN_MEET},
    {" \\parallel ", TOKEN_PARALLEL},
    {" \\mid ", TOKEN_BAR},
    {" \\bmod \\mod ", TOKEN_MOD},
    {" \\div ÷ ", TOKEN_SLASH},
    {" \\triangleq ≜ ≝ ≙ ", TOKEN_EQUAL},
};

static const struct {
    const char *spellings;
    const char *note;
} other_symbols[] = {
    {" \\hat \\widehat ", "write the hat on the name, as in `ψ̂`, or write `psi.total`"},
    {" \\cdot · ⋅ ", "write `•` or `<+>` for a join, and `*` for a product"},
    {" \\subset ⊂ ⊊ ", "write `S ⊆ T` or `subset(S, T)`, with `S ≠ T` if the subset is proper"},
    {" \\supseteq \\supset ⊇ ", "turn it round: `S ⊆ T` or `subset(S, T)`"},
    {" \\nsubseteq ⊈ ", "write `¬(S ⊆ T)`"},
    {" \\prod ∏ ", "define the product with `recursive def`"},
    {" $ \\ ", "an outline is not LaTeX: leave it out"},
    {" # ", "a comment begins with `//`, and separation is `⊥` or `_|_`"},
    {" % ", "a remainder is `a mod b`, and a comment begins with `//`"},
    {" _ ", "a name begins with a letter; the views of `σ` are `σₛ` or `sigma.self`, and `σₒ` or `sigma.other`"},
    {" ' ", "a prime comes straight after a name, as in `α'ₛ`, and a path goes in double quotes"},
    {" \uFFFD ", "a symbol was lost here in a change of encoding; type it again, and save the file as UTF-8"},
};

EscapeVec syntax_escapes(void)
{
    EscapeVec escapes = {0};
    for (size_t i = 0; i < LENGTH(foreign_symbols); i++) {
        const char *symbol = token_unicode(foreign_symbols[i].meaning);
        for (const char *at = strchr(foreign_symbols[i].spellings, '\\'); at; at = strchr(at + 1, '\\'))
            VEC_PUSH(&escapes, (Escape){string_copy(at, strcspn(at, " ")), symbol});
    }
    return escapes;
}

static bool is_listed(const char *text, const char *spellings)
{
    return strstr(spellings, string_format(" %s ", text)) != NULL;
}

static void explain_arrow(const Failure *failure, Slip *slip)
{
    bool in_type = failure->expected[TOKEN_HARPOON];
    slip->mend.inserted = in_type ? TOKEN_HARPOON : TOKEN_MAPS_TO;
    slip->note = in_type ? "for a type of maps, write `⇀` or `~>`"
                         : "write `⇒` or `=>` for an implication, and `↦` or `|->` for a map";
}

static void explain_caret(const Failure *failure, Slip *slip)
{
    const TokenList *list = failure->list;
    size_t at = failure->at;
    bool follows_name = token_kind(list, at - 1) == TOKEN_NAME && list->tokens.items[at - 1].end == slip->span.start;
    if (token_kind(list, at + 1) == TOKEN_NUMBER) {
        slip->note = "there are no powers: write the product out, as in `x * x`";
        slip->mend.inserted = TOKEN_TIMES;
    } else if (follows_name) {
        const char *name = list->tokens.items[at - 1].text;
        slip->note = string_format("write `%s\u0302` or `%s.total`", greek_lettered(name), name);
    } else {
        slip->note = "a conjunction is `∧` or `&&`, and a hat is written `ψ̂` or `psi.total`";
        slip->mend.inserted = TOKEN_AND;
    }
}

static void explain_symbol(const Failure *failure, const char *text, Slip *slip)
{
    for (size_t i = 0; i < LENGTH(foreign_symbols); i++) {
        if (is_listed(text, foreign_symbols[i].spellings)) {
            slip->mend.inserted = foreign_symbols[i].meaning;
            slip->note = string_format("write %s", both_spellings(foreign_symbols[i].meaning));
            slip->stands_alone = true;
        }
    }
    for (size_t i = 0; i < LENGTH(other_symbols); i++)
        if (is_listed(text, other_symbols[i].spellings))
            slip->note = other_symbols[i].note;
    if (is_listed(text, " -> --> → ⟶ \\to \\rightarrow "))
        explain_arrow(failure, slip);
    if (string_equal(text, "\\") && failure->expected[TOKEN_WITHOUT] &&
        token_begins_operand(token_kind(failure->list, failure->at + 1))) {
        slip->note = "the difference of two sets is `S ∖ T` (U+2216) or `without(S, T)`";
        slip->mend.inserted = TOKEN_WITHOUT;
    }
    if (string_equal(text, "_") && token_kind(failure->list, failure->at - 1) == TOKEN_SUM)
        slip->note = "write `∑ k ∈ S. e`";
    if (string_equal(text, "^"))
        explain_caret(failure, slip);
}

static void explain_command(const char *command, Slip *slip)
{
    const char *name = string_starts_with(command, "\\var") ? command + strlen("\\var") : command + 1;
    const char *letter = greek_lettered(name);
    slip->mend.inserted = TOKEN_NAME;
    slip->note = string_equal(letter, name) ? "write the symbol itself, or its ASCII spelling"
                                            : string_format("write `%s` or `%s`", letter, name);
}

static const char *symbol_message(const char *text)
{
    utf8proc_int32_t code = 0;
    utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &code);
    utf8proc_category_t category = utf8proc_category(code);
    if (category < UTF8PROC_CATEGORY_ND || category > UTF8PROC_CATEGORY_SO || code == '`')
        return string_format("the character U+%04X has no meaning in an outline", (unsigned)code);
    return string_format("`%s` has no meaning in an outline", text);
}

Slip stray_slip(const Failure *failure)
{
    if (token_kind(failure->list, failure->at) != TOKEN_STRAY)
        return (Slip){0};
    const char *text = failure->list->tokens.items[failure->at].text;
    Slip slip = {.span = token_span(failure->list, failure->at), .mend = {failure->at, 1, TOKEN_EOF}};
    if (string_starts_with(text, "/*")) {
        slip.span.end = slip.span.start + (size_t)(slip.span.source->text[slip.span.start] == '/' ? 2 : 0);
        slip.message = "this comment is never closed";
        slip.note = "end it with `*/`";
        slip.mend = (Edit){0};
    } else if (text[0] == '"') {
        slip.message = "missing `\"` at the end of this path";
        slip.mend = (Edit){0};
    } else if (text[0] == '\\' && text[1] != '\0') {
        slip.message =
            string_format("`%s` is LaTeX, which an outline does not use", token_excerpt(failure->list, failure->at));
        explain_command(text, &slip);
        explain_symbol(failure, text, &slip);
    } else {
        slip.message = symbol_message(text);
        explain_symbol(failure, text, &slip);
    }
    return slip;
}
