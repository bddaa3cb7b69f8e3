#include "mend/wording.h"

#include "hoarfrost/printer.h"
#include "hoarfrost/syntax.h"

#include <string.h>

Wording wording_of(const Source *source)
{
    Wording wording = {.is_ascii = true};
    LexemeVec lexemes = syntax_lexemes(source);
    for (size_t i = 0; i < lexemes.count; i++) {
        Lexeme lexeme = lexemes.items[i];
        if (lexeme.class != LEXEME_OPERATOR || table_get_string(&wording.spellings, lexeme.unicode))
            continue;
        const char *written = span_text(lexeme.span);
        table_put_string(&wording.spellings, lexeme.unicode, written);
        wording.is_ascii &= (unsigned char)*written < 0x80;
    }
    return wording;
}

const char *spelled(const Wording *wording, const char *symbol)
{
    const char *written = table_get_string(&wording->spellings, symbol);
    if (written)
        return written;
    return wording->is_ascii ? respell_in_ascii(symbol) : symbol;
}

const char *infix(const Wording *wording, const char *left, const char *symbol, const char *right)
{
    return string_format("%s %s %s", left, spelled(wording, symbol), right);
}

static Grip own_grip(ExprKind kind)
{
    switch (kind) {
    case EXPR_IFF:
    case EXPR_IMPLIES:
    case EXPR_STAR:
        return GRIP_LOOSE;
    case EXPR_FORALL:
    case EXPR_EXISTS:
    case EXPR_LAMBDA:
    case EXPR_IF:
        return GRIP_OPEN;
    case EXPR_OR:
        return GRIP_OR;
    case EXPR_AND:
        return GRIP_AND;
    case EXPR_NOT:
        return GRIP_NOT;
    case EXPR_CHAIN:
        return GRIP_COMPARISON;
    case EXPR_JOIN:
    case EXPR_STATE_JOIN:
    case EXPR_MAPS_TO:
    case EXPR_SUM:
        return GRIP_JOIN;
    case EXPR_ADD:
    case EXPR_SUBTRACT:
    case EXPR_APPEND:
    case EXPR_UNION:
    case EXPR_WITHOUT:
        return GRIP_SUM;
    case EXPR_MULTIPLY:
    case EXPR_DIVIDE:
    case EXPR_MOD:
    case EXPR_DIV:
    case EXPR_MEET:
    case EXPR_NEGATE:
        return GRIP_PRODUCT;
    default:
        return GRIP_TIGHT;
    }
}

Grip expr_grip(const Expr *expr)
{
    Grip grip = own_grip(expr->kind);
    bool is_operator = grip > GRIP_OPEN && grip < GRIP_TIGHT;
    return is_operator && expr_grip(expr->operands.items[expr->operands.count - 1]) == GRIP_OPEN ? GRIP_OPEN : grip;
}

const Expr *formula_core(const Expr *expr)
{
    expr = expr_without_parens(expr);
    const Expr *applied = expr->kind == EXPR_APPLY ? expr_without_parens(expr->operands.items[0]) : expr;
    return applied->kind == EXPR_STAR || applied->kind == EXPR_LAMBDA ? applied : expr;
}

const Expr *formula_parse(const char *text)
{
    const char *lemma = string_format("lemma l : { %s };", text);
    Diagnostics errors = {0};
    const SyntaxFile *file = syntax_parse(source_new("", lemma, strlen(lemma)), &errors);
    return errors.count == 0 && file->declarations.count == 1 ? file->declarations.items[0]->claim.formula : NULL;
}

const Expr *formula_at(Span span)
{
    return span.source ? formula_parse(span_code(span)) : NULL;
}

const char *operand_text(const Expr *expr, Grip least)
{
    return expr_grip(expr) < least ? string_format("(%s)", span_text(expr->span)) : span_text(expr->span);
}

const char *text_with(const Expr *whole, Span part, const char *text)
{
    return string_format("%s%s%s", span_text((Span){part.source, whole->span.start, part.start}), text,
                         span_text((Span){part.source, part.end, whole->span.end}));
}

void swaps_add(Swaps *swaps, const Expr *from, const Expr *to)
{
    if (from && to)
        VEC_PUSH(swaps, (Swap){from, to});
}

/* What an operand needs to stand in that place with no parentheses. */
static Grip grip_needed(const Expr *parent, size_t place)
{
    Grip grip = own_grip(parent->kind);
    bool is_postfix = parent->kind == EXPR_APPLY || parent->kind == EXPR_UPDATE || parent->kind == EXPR_INDEX ||
                      parent->kind == EXPR_PROJECT || parent->kind == EXPR_VIEW;
    if (grip == GRIP_TIGHT)
        return is_postfix && place == 0 ? GRIP_TIGHT : GRIP_OPEN;
    bool associates = parent->kind == EXPR_ADD || (place == 0 && grip >= GRIP_SUM && parent->kind != EXPR_NEGATE);
    if (parent->kind == EXPR_NOT)
        return GRIP_TIGHT;
    return associates ? grip : grip + 1;
}

/* Writes the source from `*copied` to the end of the last swap within `expr`. */
static void write_swapped(const Expr *expr, Grip needed, Swaps swaps, Text *text, size_t *copied)
{
    for (size_t i = 0; i < swaps.count && expr->span.start >= *copied; i++) {
        if (!syntax_expr_equal(expr, swaps.items[i].from))
            continue;
        text_append(text, span_text((Span){expr->span.source, *copied, expr->span.start}));
        text_append(text, operand_text(swaps.items[i].to, needed));
        *copied = expr->span.end;
        return;
    }
    for (size_t i = 0; i < expr->binders.count; i++)
        if (expr->binders.items[i].range)
            write_swapped(expr->binders.items[i].range, GRIP_JOIN, swaps, text, copied);
    /* The range of a table is written after its entries. */
    for (size_t i = 0; i < expr->operands.count; i++) {
        size_t place = expr->kind == EXPR_TABULATE ? expr->operands.count - 1 - i : i;
        write_swapped(expr->operands.items[place], grip_needed(expr, place), swaps, text, copied);
    }
}

const Expr *formula_swapped(const Expr *expr, Swaps swaps)
{
    Text text = {0};
    size_t copied = expr->span.start;
    write_swapped(expr, GRIP_LOOSE, swaps, &text, &copied);
    if (copied == expr->span.start)
        return expr;
    text_append(&text, span_text((Span){expr->span.source, copied, expr->span.end}));
    return formula_parse(text_string(&text));
}

static void add_operands(const Expr *expr, ExprKind connective, ExprVec *operands)
{
    if (expr->kind != connective)
        VEC_PUSH(operands, expr);
    for (size_t i = 0; expr->kind == connective && i < expr->operands.count; i++)
        add_operands(expr->operands.items[i], connective, operands);
}

ExprVec operands_of(const Expr *expr, ExprKind connective)
{
    ExprVec operands = {0};
    add_operands(expr, connective, &operands);
    return operands;
}

const Expr *chain_link(const Expr *chain, size_t index)
{
    return formula_at(span_join(chain->operands.items[index]->span, chain->operands.items[index + 1]->span));
}

const char *comparison_text(const Wording *wording, const Expr *comparison, Relation relation)
{
    static const char *const symbols[] = {
        [RELATION_EQUAL] = "=",   [RELATION_UNEQUAL] = "≠",  [RELATION_LESS] = "<", [RELATION_AT_MOST] = "≤",
        [RELATION_GREATER] = ">", [RELATION_AT_LEAST] = "≥", [RELATION_IN] = "∈",   [RELATION_NOT_IN] = "∉"};
    return infix(wording, span_text(comparison->operands.items[0]->span), symbols[relation],
                 span_text(comparison->operands.items[1]->span));
}

const char *negation_text(const Wording *wording, const Expr *formula)
{
    static const Relation opposites[] = {[RELATION_EQUAL] = RELATION_UNEQUAL,   [RELATION_UNEQUAL] = RELATION_EQUAL,
                                         [RELATION_LESS] = RELATION_AT_LEAST,   [RELATION_AT_MOST] = RELATION_GREATER,
                                         [RELATION_GREATER] = RELATION_AT_MOST, [RELATION_AT_LEAST] = RELATION_LESS,
                                         [RELATION_IN] = RELATION_NOT_IN,       [RELATION_NOT_IN] = RELATION_IN};
    formula = expr_without_parens(formula);
    if (formula->kind == EXPR_NOT)
        return span_text(expr_without_parens(formula->operands.items[0])->span);
    if (formula->links.count == 1 && formula->links.items[0].relation < LENGTH(opposites))
        return comparison_text(wording, formula, opposites[formula->links.items[0].relation]);
    const char *symbol = spelled(wording, "¬");
    return string_format("%s%s%s", symbol, string_equal(symbol, "not") ? " " : "", operand_text(formula, GRIP_TIGHT));
}
