/* Formulas and code in LaTeX. TeX spaces the operators; the source's spaces count only between words. */
#include "latex/latex.h"

#include <string.h>

/* A box cannot break across lines, so long ghost code is set as several. */
enum { PIECES_IN_BOX = 16, BYTES_IN_LINE = 100 };

static bool is_one_of(const Piece *piece, const char *spaced_symbols)
{
    return piece->kind == PIECE_SYMBOL && strstr(spaced_symbols, string_format(" %s ", piece->text));
}

static bool spaces_itself(const Piece *piece)
{
    return is_one_of(piece, " = ≠ < ≤ > ≥ ∈ ∉ ⊥ ∧ ∨ ⇒ ⇔ • ⊎ ↦ ∗ ⋆ ← ⇀ × ∘ ⊗ ∩ ∪ ∖ ⊆ ++ ∥ + - * / := : @ | ");
}

static const char *space_between(const Piece *before, const Piece *after)
{
    if (before->kind == PIECE_KEYWORD && is_one_of(after, " - "))
        return "\\ \\mathopen{}";
    if (is_one_of(before, " { ⟨ ") || is_one_of(after, " } ⟩ "))
        return "\\,";
    if (spaces_itself(before) || spaces_itself(after) || is_one_of(before, " ∀ ∃ λ ¬ ∑ "))
        return "";
    return is_one_of(before, " , ; ") ? "\\,\\allowbreak" : "\\hfspace";
}

static const char *symbol_latex(const char *symbol)
{
    /* Multiplication must not look like the separating ∗. */
    static const char *const own[][2] = {
        {"*", "\\cdot"},       {"|", "\\mid"},        {"@", "\\mathrel{@}"}, {":=", "\\mathrel{:=}"},
        {"!", "\\mathord{!}"}, {"?", "\\mathord{?}"}, {"/", "\\mathbin{/}"}, {"++", "\\mathbin{{+}\\mskip-8mu{+}}"}};
    for (size_t i = 0; i < LENGTH(own); i++)
        if (string_equal(symbol, own[i][0]))
            return own[i][1];
    if (latex_symbol(symbol))
        return latex_symbol(symbol);
    return symbol[strspn(symbol, "=+-.,:;()[]0123456789")] ? string_format("\\mbox{%s}", latex_text(symbol)) : symbol;
}

static const char *name_latex(const Piece *piece)
{
    const char *name = latex_symbol(piece->text);
    if (!name && piece->kind == PIECE_LETTER && strlen(piece->text) == 1 && !string_equal(piece->text, "_"))
        name = piece->text;
    if (!name)
        name = string_format("\\hfname{%s}", latex_text(piece->text));
    Text latex = {0};
    text_printf(&latex, "%s{%s}", !piece->has_hat ? "" : "\\hfhat", name);
    for (size_t i = 0; i < piece->primes; i++)
        text_append_char(&latex, '\'');
    if (piece->index || piece->view)
        text_printf(&latex, "_{%s%s}", piece->index ? piece->index : "", piece->view ? piece->view : "");
    return text_string(&latex);
}

static const char *piece_latex(Pieces pieces, size_t index)
{
    const Piece *piece = &pieces.items[index];
    switch (piece->kind) {
    case PIECE_SPACE:
        return index + 1 < pieces.count ? space_between(piece - 1, piece + 1) : "";
    case PIECE_KEYWORD:
        return string_format("\\hfkeyword{%s}", latex_text(piece->text));
    case PIECE_LETTER:
    case PIECE_WORD:
        return name_latex(piece);
    case PIECE_NUMBER:
    case PIECE_SYMBOL:
        return symbol_latex(piece->text);
    case PIECE_LITERAL:
        return string_format("\\hfliteral{%s}", latex_text(piece->text));
    case PIECE_COMMENT:
        break;
    }
    return string_format("%s$\\hfcomment{%s}${}", index > 0 ? "\\quad" : "{}", latex_text(piece->text));
}

const char *latex_pieces(Pieces pieces)
{
    static const char *const openings[] = {[ROLE_CODE] = "",
                                           [ROLE_ANNOTATION] = "\\hfannotation{",
                                           [ROLE_GHOST] = "\\hfghost{",
                                           [ROLE_FRAME] = "\\hfframe{",
                                           [ROLE_COMMENT] = ""};
    Text latex = {0};
    size_t line_start = 0;
    for (size_t i = 0; i < pieces.count;) {
        Role role = pieces.items[i].role;
        text_append(&latex, openings[role]);
        for (size_t boxed = 0; i < pieces.count && pieces.items[i].role == role; i++) {
            if (role == ROLE_GHOST && ++boxed > PIECES_IN_BOX && pieces.items[i].kind == PIECE_SPACE) {
                text_append(&latex, "{}}\\allowbreak\\hfghost{{}");
                boxed = 0;
            }
            const char *piece = piece_latex(pieces, i);
            bool is_full = latex.length - line_start > BYTES_IN_LINE;
            line_start = is_full ? latex.length : line_start;
            if (*piece)
                text_printf(&latex, "%s%c", piece, is_full ? '\n' : ' ');
        }
        text_append(&latex, *openings[role] ? "}" : "");
    }
    return latex.length > 0 ? string_format("$%s$", text_string(&latex)) : "";
}

const char *latex_formula(const char *formula)
{
    return latex_pieces(pieces_of(formula));
}

const char *latex_message(const char *message)
{
    Text latex = {0};
    StringVec parts = message_parts(message);
    for (size_t i = 0; i < parts.count; i++)
        text_append(&latex, i % 2 ? latex_formula(parts.items[i]) : latex_text(parts.items[i]));
    return text_string(&latex);
}
