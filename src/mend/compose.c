/* Putting annotations together again. */
#include "mend/mend.h"

const char *switch_name(size_t serial)
{
    return string_format("switch_%zu'''", serial);
}

/* A written conjunct, with a text for each of its inner sites. */
static const char *filled(const Written *written, StringVec texts)
{
    Span span = written->expr->span;
    Text text = {0};
    for (size_t i = 0; i < written->inner.count; i++) {
        Span inner = written->inner.items[i]->expr->span;
        text_append(&text, span_text((Span){span.source, span.start, inner.start}));
        text_append(&text, texts.items[i]);
        span.start = inner.end;
    }
    text_append(&text, span_text(span));
    return text_string(&text);
}

static const char *conjunction(StringVec conjuncts)
{
    return conjuncts.count ? string_format("(%s)", string_join(conjuncts, ") ∧ (")) : "true";
}

const char *compose_switched(const Site *site)
{
    StringVec conjuncts = {0};
    for (size_t i = 0; i <= site->written.count; i++) {
        const Written *written = i < site->written.count ? &site->written.items[i] : NULL;
        StringVec texts = {0};
        for (size_t j = 0; written && j < written->inner.count; j++)
            VEC_PUSH(&texts, string_format("(%s)", compose_switched(written->inner.items[j])));
        if (written && (written->is_fixed || texts.count > 0))
            VEC_PUSH(&conjuncts, filled(written, texts));
        for (size_t j = 0; j < site->facts.count; j++) {
            const Fact *fact = site->facts.items[j];
            if (fact->position == i)
                VEC_PUSH(&conjuncts, string_format("%s ⇒ (%s)", switch_name(fact->serial), fact->text));
        }
    }
    return conjunction(conjuncts);
}

const char *compose_alone(const Site *site, const char *fact)
{
    StringVec conjuncts = {0};
    for (size_t i = 0; i < site->written.count; i++)
        if (site->written.items[i].is_fixed && site->written.items[i].inner.count == 0)
            VEC_PUSH(&conjuncts, span_text(site->written.items[i].expr->span));
    VEC_PUSH(&conjuncts, fact);
    const char *text = conjuncts.count > 1 ? conjunction(conjuncts) : fact;
    for (size_t i = 0; site->outer && i < site->outer->written.count; i++) {
        const Written *written = &site->outer->written.items[i];
        bool is_choice = expr_without_parens(written->expr)->kind == EXPR_OR;
        bool has_site = false;
        StringVec texts = {0};
        for (size_t j = 0; j < written->inner.count; j++) {
            const Site *inner = written->inner.items[j];
            const char *beside = is_choice ? span_text(inner->expr->span) : "true";
            has_site |= inner == site;
            VEC_PUSH(&texts, inner == site ? string_format("(%s)", text) : beside);
        }
        if (has_site)
            return compose_alone(site->outer, filled(written, texts));
    }
    return text;
}

/* Whether the written facts at the position are all on, and no others are. */
static bool is_as_written(const Site *site, size_t position)
{
    const Written *written = position < site->written.count ? &site->written.items[position] : NULL;
    size_t links = written ? expr_without_parens(written->expr)->links.count : 0;
    size_t missing = written && !written->is_fixed && written->inner.count == 0 ? links + (links == 0) : 0;
    for (size_t i = 0; i < site->facts.count; i++) {
        const Fact *fact = site->facts.items[i];
        if (fact->position == position && fact->is_on && !fact->is_written)
            return false;
        missing -= fact->position == position && fact->is_on;
    }
    return missing == 0;
}

static bool is_unchanged(const Site *site)
{
    for (size_t i = 0; i < site->written.count; i++)
        for (size_t j = 0; j < site->written.items[i].inner.count; j++)
            if (!is_unchanged(site->written.items[i].inner.items[j]))
                return false;
    for (size_t i = 0; i <= site->written.count; i++)
        if (!is_as_written(site, i))
            return false;
    return site->expr->kind != EXPR_HOLE;
}

typedef struct {
    const char *text;
    Grip grip;
    const char *before; /* what joins it to the one before, if that is to stay as written */
} Piece;

typedef VEC(Piece) Pieces;

static const char *compose_chosen(const Wording *wording, const Site *site);

/* False if the conjunct has come to say nothing. */
static bool compose_compound(const Wording *wording, const Written *written, Piece *piece)
{
    StringVec texts = {0};
    size_t trivial = 0;
    for (size_t i = 0; i < written->inner.count; i++) {
        VEC_PUSH(&texts, compose_chosen(wording, written->inner.items[i]));
        trivial += string_equal(texts.items[i], "true");
    }
    *piece = (Piece){filled(written, texts), expr_grip(written->expr), NULL};
    return written->is_fixed ||
           (expr_without_parens(written->expr)->kind == EXPR_OR ? trivial == 0 : trivial < texts.count);
}

/* `a ≤ b` and then `b < c` make `a ≤ b < c` again. */
static bool extend_chain(Piece *chain, const Fact *fact)
{
    const Expr *left = formula_parse(chain->text);
    const Expr *right = formula_parse(fact->text);
    if (!left || !right || left->kind != EXPR_CHAIN || right->kind != EXPR_CHAIN ||
        !string_equal(span_text(left->operands.items[left->links.count]->span),
                      span_text(right->operands.items[0]->span)))
        return false;
    chain->text = text_with(right, right->operands.items[0]->span, chain->text);
    return true;
}

static void add_facts(const Site *site, size_t position, Pieces *pieces)
{
    size_t links =
        position < site->written.count ? expr_without_parens(site->written.items[position].expr)->links.count : 0;
    size_t first = pieces->count;
    for (size_t link = 0; link == 0 || link < links; link++) {
        for (size_t i = 0; i < site->facts.count; i++) {
            const Fact *fact = site->facts.items[i];
            if (!fact->is_on || fact->position != position || fact->link != link)
                continue;
            if (link == 0 || pieces->count == first || !extend_chain(&pieces->items[pieces->count - 1], fact))
                VEC_PUSH(pieces, (Piece){fact->text, fact->grip, NULL});
        }
    }
}

static Pieces pieces_of(const Wording *wording, const Site *site)
{
    Pieces pieces = {0};
    ExprVec conjuncts = operands_of(site->expr, EXPR_AND);
    for (size_t i = 0; i < site->written.count; i++) {
        const Written *written = &site->written.items[i];
        size_t first = pieces.count;
        Piece piece = {span_text(written->expr->span), expr_grip(written->expr), NULL};
        bool is_compound = written->inner.count > 0 || written->is_fixed;
        if (is_compound ? compose_compound(wording, written, &piece) : is_as_written(site, i))
            VEC_PUSH(&pieces, piece);
        if (is_compound || pieces.count == first)
            add_facts(site, i, &pieces);
        for (size_t j = 1; j < conjuncts.count && first < pieces.count; j++)
            if (conjuncts.items[j] == written->expr)
                pieces.items[first].before = span_text(
                    (Span){site->expr->span.source, conjuncts.items[j - 1]->span.end, written->expr->span.start});
    }
    add_facts(site, site->written.count, &pieces);
    return pieces;
}

static const char *compose_chosen(const Wording *wording, const Site *site)
{
    if (is_unchanged(site))
        return span_text(site->expr->span);
    Pieces pieces = pieces_of(wording, site);
    if (pieces.count == 0)
        return "true";
    Text text = {0};
    for (size_t i = 0; i < pieces.count; i++) {
        Piece piece = pieces.items[i];
        if (i > 0)
            text_append(&text, piece.before ? piece.before : infix(wording, "", "∧", ""));
        text_append(&text, pieces.count > 1 && piece.grip < GRIP_AND ? string_format("(%s)", piece.text) : piece.text);
    }
    Grip grip = pieces.count > 1 ? GRIP_AND : pieces.items[0].grip;
    return grip < site->needed ? string_format("(%s)", text_string(&text)) : text_string(&text);
}

Replacements compose_edits(const Wording *wording, Annotations annotations)
{
    Replacements edits = {0};
    for (size_t i = 0; i < annotations.count; i++) {
        const Site *whole = annotations.items[i].sites.items[0];
        Span span = annotations.items[i].node->span;
        if (is_unchanged(whole))
            continue;
        const char *text = string_format("%s%s%s", span_text((Span){span.source, span.start, whole->expr->span.start}),
                                         compose_chosen(wording, whole),
                                         span_text((Span){span.source, whole->expr->span.end, span.end}));
        VEC_PUSH(&edits, (Replacement){span, text});
    }
    return edits;
}
