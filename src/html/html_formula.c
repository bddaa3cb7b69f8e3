/* Formulas and code in HTML. */
#include "html/html.h"

#include <string.h>

static void add_name(Text *html, const Piece *piece)
{
    const char *name = string_format(piece->kind == PIECE_LETTER ? "<var>%s</var>" : "%s", markup_text(piece->text));
    bool is_low = strstr("acegmnopqrsuvwxyzαγεηικμνπρστυφχω", piece->text) != NULL;
    /* Few fonts can put an accent on a Greek letter, so the style sheet draws it. */
    if (piece->has_hat)
        text_printf(html, "<span class=\"hat%s\">%s<span class=\"unseen\">.total</span></span>", is_low ? "" : " tall",
                    name);
    else
        text_append(html, name);
    for (size_t i = 0; i < piece->primes; i++)
        text_append(html, "′");
    if (piece->index || piece->view)
        text_printf(html, "<sub>%s%s</sub>", piece->index ? piece->index : "", piece->view ? piece->view : "");
}

static void add_piece(Text *html, const Piece *piece)
{
    switch (piece->kind) {
    case PIECE_KEYWORD:
        text_printf(html, "<b>%s</b>", markup_text(piece->text));
        break;
    case PIECE_LETTER:
    case PIECE_WORD:
        add_name(html, piece);
        break;
    case PIECE_LITERAL:
        text_printf(html, "<samp>%s</samp>", markup_text(piece->text));
        break;
    case PIECE_SYMBOL:
        text_append(html, string_equal(piece->text, "-") ? "−" : markup_text(piece->text));
        break;
    case PIECE_SPACE:
    case PIECE_NUMBER:
    case PIECE_COMMENT:
        text_append(html, markup_text(piece->text));
        break;
    }
}

const char *html_pieces(Pieces pieces)
{
    static const char *const classes[] = {[ROLE_CODE] = NULL,
                                          [ROLE_ANNOTATION] = "annotation",
                                          [ROLE_GHOST] = "ghost",
                                          [ROLE_FRAME] = "frame",
                                          [ROLE_COMMENT] = "comment"};
    Text html = {0};
    for (size_t i = 0; i < pieces.count;) {
        Piece first = pieces.items[i];
        const char *class = classes[first.role];
        text_append(&html, class ? string_format("<span class=\"%s\">", class) : "");
        text_append(&html, first.is_blamed ? "<mark>" : "");
        for (; i < pieces.count && pieces.items[i].role == first.role && pieces.items[i].is_blamed == first.is_blamed;
             i++)
            add_piece(&html, &pieces.items[i]);
        text_append(&html, first.is_blamed ? "</mark>" : "");
        text_append(&html, class ? "</span>" : "");
    }
    return text_string(&html);
}

const char *html_formula(const char *formula)
{
    return string_format("<span class=\"math\">%s</span>", html_pieces(pieces_of(formula)));
}

static const char *html_literal(const char *text)
{
    return string_format("<code>%s</code>", markup_text(text));
}

static const char *with_quotes(const char *message, const char *(*quoted)(const char *))
{
    Text html = {0};
    StringVec parts = message_parts(message);
    for (size_t i = 0; i < parts.count; i++)
        text_append(&html, i % 2 ? quoted(parts.items[i]) : markup_text(parts.items[i]));
    return text_string(&html);
}

const char *html_message(const char *message)
{
    return with_quotes(message, html_formula);
}

const char *html_literal_message(const char *message)
{
    return with_quotes(message, html_literal);
}
