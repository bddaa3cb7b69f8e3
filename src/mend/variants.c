/* Formulas that differ from a written one by a slip. */
#include "mend/mend.h"

#include "hoarfrost/printer.h"

#include <string.h>

enum { MOST_VARIANTS = 150, LIKELY = 0, POSSIBLE = 2, UNLIKELY = 4 };

typedef struct {
    const Vocabulary *vocabulary;
    const Wording *wording;
    const Expr *whole;
    Range range;
    Guesses found;
} Varier;

/* Those that it implies. */
static bool is_weaker(Relation weaker, Relation relation)
{
    if (relation == RELATION_EQUAL)
        return weaker == RELATION_AT_MOST || weaker == RELATION_AT_LEAST;
    return (relation == RELATION_LESS && weaker == RELATION_AT_MOST) ||
           (relation == RELATION_GREATER && weaker == RELATION_AT_LEAST);
}

static bool is_order(const Expr *expr)
{
    return expr->links.count == 1 && expr->links.items[0].relation <= RELATION_AT_LEAST;
}

static const char *shifted(const Expr *comparison, const char *sign)
{
    const Expr *right = comparison->operands.items[1];
    return text_with(comparison, right->span, string_format("%s %s 1", operand_text(right, GRIP_SUM), sign));
}

void add_bounds(const Wording *wording, Guess comparison, Guesses *guesses)
{
    const Expr *expr = comparison.formula;
    if (!is_order(expr))
        return;
    Relation relation = expr->links.items[0].relation;
    for (Relation other = RELATION_LESS; other <= RELATION_AT_LEAST; other++)
        if (is_weaker(other, relation) || (relation == RELATION_UNEQUAL && is_weaker(other, RELATION_EQUAL)))
            guesses_add(guesses, formula_parse(comparison_text(wording, expr, other)), comparison.cost + 1);
    if (relation != RELATION_AT_MOST && relation != RELATION_AT_LEAST)
        return;
    guesses_add(guesses, formula_parse(comparison_text(wording, expr, RELATION_EQUAL)), comparison.cost + POSSIBLE);
    guesses_add(guesses, formula_parse(shifted(expr, relation == RELATION_AT_MOST ? "+" : "-")),
                comparison.cost + UNLIKELY);
}

static void offer(Varier *varier, const Expr *part, const char *text, unsigned doubt)
{
    if (varier->found.list.count < MOST_VARIANTS)
        guesses_add(&varier->found, formula_parse(text_with(varier->whole, part->span, text)), COST_VARIANT + doubt);
}

static void vary_comparison(Varier *varier, const Expr *chain)
{

    for (size_t i = 0; i < chain->links.count; i++) {
        Expr one = {.kind = EXPR_CHAIN, .operands = {chain->operands.items + i, 2, 0}};
        one.span = span_join(one.operands.items[0]->span, one.operands.items[1]->span);
        Relation relation = chain->links.items[i].relation;
        for (Relation other = RELATION_EQUAL; other <= RELATION_NOT_IN; other++)
            if (other != relation && relation <= RELATION_NOT_IN && (other < RELATION_IN) == (relation < RELATION_IN))
                offer(varier, &one, comparison_text(varier->wording, &one, other),
                      is_weaker(other, relation) ? LIKELY : POSSIBLE + 1);
    }
    if (is_order(chain) && chain->operands.items[1]->kind != EXPR_NUMBER) {
        offer(varier, chain, shifted(chain, "+"), UNLIKELY);
        offer(varier, chain, shifted(chain, "-"), UNLIKELY);
    }
}

static void vary_number(Varier *varier, const Expr *expr)
{
    for (long step = -1; step <= 2; step++) {
        Number number = number_add(expr->number, number_from_long(step));
        if (step != 0 && number_sign(number) >= 0)
            offer(varier, expr, number_string(number), step == 2 ? UNLIKELY : POSSIBLE);
    }
}

static void vary_component(Varier *varier, const Expr *expr)
{
    static const char *const words[] = {"self", "other", "total"};
    static const char *const marks[] = {"ₛ", "ₒ", "\u0302"};
    const char *text = span_text(expr->span);
    bool has_word = string_ends_with(text, words[expr->component]);
    const char *viewed = expr->kind == EXPR_VIEW ? expr->operands.items[0]->name.text : "";
    if (!viewed)
        return;
    if (expr->kind == EXPR_VIEW)
        viewed = has_word ? span_text(expr->operands.items[0]->span) : print_name(viewed, SPELLING_UNICODE);
    for (Component other = COMPONENT_SELF; other <= COMPONENT_TOTAL; other++) {
        bool takes_mark = !has_word && (other != COMPONENT_TOTAL || (strlen(viewed) == 2 && *viewed & 0x80));
        const char *suffix = takes_mark ? marks[other] : string_format("%s%s", *viewed ? "." : "", words[other]);
        if (other != expr->component)
            offer(varier, expr, string_format("%s%s", viewed, suffix), POSSIBLE);
    }
}

/* Another constant of its enum, or something else of its type. */
static void vary_name(Varier *varier, const Expr *expr)
{
    Subjects subjects = varier->vocabulary->subjects;
    const Type *type = NULL;
    for (size_t i = 0; i < subjects.count; i++) {
        const Type *carrier = subjects.items[i].type->carrier;
        if (syntax_expr_equal(subjects.items[i].expr, expr))
            type = carrier;
    }
    if (type == type_bool)
        offer(varier, expr, negation_text(varier->wording, expr), POSSIBLE);
    for (size_t i = 0; type && varier->range == RANGE_FAR && i < subjects.count; i++)
        if (type_widen(subjects.items[i].type, type))
            offer(varier, expr, operand_text(subjects.items[i].expr, GRIP_TIGHT), UNLIKELY);
    for (size_t i = 0; i < varier->vocabulary->enums.count; i++) {
        NameVec constants = varier->vocabulary->enums.items[i];
        for (size_t j = 0; j < constants.count; j++)
            for (size_t k = 0; string_equal(constants.items[j].text, expr->name.text) && k < constants.count; k++)
                offer(varier, expr, span_text(constants.items[k].span), POSSIBLE);
    }
}

static void vary_operator(Varier *varier, const Expr *expr, const char *symbol)
{
    const char *left = span_text(expr->operands.items[0]->span);
    const char *right = span_text(expr->operands.items[1]->span);
    if (symbol)
        offer(varier, expr, infix(varier->wording, left, symbol, right), POSSIBLE);
    offer(varier, expr, left, UNLIKELY);
    offer(varier, expr, right, UNLIKELY);
}

/* A condition that is too wide or too narrow, or the wrong way round. */
static void vary_condition(Varier *varier, const Expr *condition)
{
    offer(varier, condition, negation_text(varier->wording, condition), POSSIBLE);
    GuessVec others = varier->vocabulary->conditions.list;
    for (size_t i = 0; varier->range == RANGE_FAR && i < others.count; i++)
        offer(varier, condition, operand_text(others.items[i].formula, GRIP_OR), UNLIKELY);
}

static void vary(Varier *varier, const Expr *expr)
{
    switch (expr->kind) {
    case EXPR_CHAIN:
        vary_comparison(varier, expr);
        break;
    case EXPR_NUMBER:
        vary_number(varier, expr);
        break;
    case EXPR_COMPONENT:
    case EXPR_VIEW:
        vary_component(varier, expr);
        return;
    case EXPR_NAME:
        vary_name(varier, expr);
        break;
    case EXPR_TRUE:
    case EXPR_FALSE:
        offer(varier, expr, expr->kind == EXPR_TRUE ? "false" : "true", POSSIBLE);
        break;
    case EXPR_NOT:
        offer(varier, expr, span_text(expr->operands.items[0]->span), POSSIBLE);
        break;
    case EXPR_ADD:
    case EXPR_SUBTRACT:
        vary_operator(varier, expr, expr->kind == EXPR_ADD ? "-" : "+");
        break;
    case EXPR_AND:
    case EXPR_OR:
        vary_operator(varier, expr, expr->kind == EXPR_AND ? "∨" : "∧");
        break;
    case EXPR_IFF:
        vary_operator(varier, expr, "⇒");
        break;
    case EXPR_JOIN:
        vary_operator(varier, expr, NULL);
        break;
    case EXPR_IF:
    case EXPR_IMPLIES:
        vary_condition(varier, expr->operands.items[0]);
        break;
    default:
        break;
    }
    for (size_t i = 0; i < expr->binders.count; i++)
        if (expr->binders.items[i].range)
            vary(varier, expr->binders.items[i].range);
    /* What stands where a conjunct may is varied at its own site. */
    ExprKind kind = expr == varier->whole ? expr->kind : EXPR_NAME;
    size_t count = kind == EXPR_IF || kind == EXPR_IMPLIES ? 1 : expr->operands.count;
    for (size_t i = 0; i < count; i++)
        vary(varier, expr->operands.items[i]);
}

GuessVec variants_of(const Vocabulary *vocabulary, const Expr *formula, Range range)
{
    Varier varier = {.vocabulary = vocabulary, .wording = &vocabulary->wording, .whole = formula, .range = range};
    table_put_string(&varier.found.seen, span_text(formula->span), formula);
    if (formula->kind == EXPR_APPLY)
        offer(&varier, formula, negation_text(varier.wording, formula), POSSIBLE);
    vary(&varier, formula);
    return varier.found.list;
}
