/* Connectives, `if` and quantifiers, and the parts that a failure can point at. */
#include "sema/mathematics.h"

static void add_parts(Phrase *whole, const Phrase *phrase, const Term *condition)
{
    if (phrase->parts.count == 0)
        VEC_PUSH(&whole->parts, (Part){.span = phrase->span, .formula = term_implies(condition, phrase->term)});
    for (size_t i = 0; i < phrase->parts.count; i++) {
        Part part = phrase->parts.items[i];
        part.formula = term_implies(condition, part.formula);
        VEC_PUSH(&whole->parts, part);
    }
}

static const Phrase *infer_list(const Context *context, const Expr *expr)
{
    ExprVec operands = {0};
    expr_flatten(expr, expr->kind, false, &operands);
    Phrase *whole = phrase_new(expr->span, type_bool, NULL);
    TermVec terms = {0};
    for (size_t i = 0; i < operands.count; i++) {
        const Phrase *operand = expr_check(context, operands.items[i], type_bool);
        if (!operand)
            return NULL;
        VEC_PUSH(&terms, operand->term);
        if (expr->kind == EXPR_AND)
            add_parts(whole, operand, term_bool(true));
    }
    whole->term = expr->kind == EXPR_AND ? term_all(terms) : term_any(terms);
    return whole;
}

const Phrase *logic_infer(const Context *context, const Expr *expr)
{
    if (expr->kind == EXPR_AND || expr->kind == EXPR_OR)
        return infer_list(context, expr);
    const Phrase *left = expr_check(context, expr->operands.items[0], type_bool);
    if (!left)
        return NULL;
    if (expr->kind == EXPR_NOT)
        return phrase_new(expr->span, type_bool, term_not(left->term));
    const Phrase *right = expr_check(context, expr->operands.items[1], type_bool);
    if (!right)
        return NULL;
    if (expr->kind == EXPR_IFF)
        return phrase_new(expr->span, type_bool, term_binary(TERM_IFF, type_bool, left->term, right->term));
    Phrase *implication = phrase_new(expr->span, type_bool, term_implies(left->term, right->term));
    add_parts(implication, right, left->term);
    return implication;
}

/* A map or a set that is written out takes the PCM of the other branch. */
static const Phrase *adapted(const Context *context, const Expr *expr, const Phrase *branch, const Type *other)
{
    bool adapts = expr_is_literal(expr) && branch->type->kind == TYPE_MAP && other->kind != TYPE_MAP;
    return adapts ? phrase_convert(context, branch, other) : branch;
}

const Phrase *conditional_infer(const Context *context, const Expr *expr, const Type *hint)
{
    const Phrase *condition = expr_check(context, expr->operands.items[0], type_bool);
    Context chosen = *context;
    Context otherwise = *context;
    if (condition) {
        context_suppose(&chosen, condition->term, NULL);
        context_suppose(&otherwise, term_not(condition->term), NULL);
    }
    Pair branches = expr_infer_apart(&chosen, expr->operands.items[1], &otherwise, expr->operands.items[2], hint);
    if (!condition || !branches.left || !branches.right)
        return NULL;
    const Type *widened = type_widen(branches.left->type, branches.right->type);
    if (!widened) {
        sema_error(context->sema, expr->span, "the branches of this `if` have different types, %s and %s",
                   type_string(branches.left->type), type_string(branches.right->type));
        return NULL;
    }
    branches.left = adapted(context, expr->operands.items[1], branches.left, branches.right->type);
    branches.right = adapted(context, expr->operands.items[2], branches.right, branches.left->type);
    const Type *common = pcm_common(branches.left->type, branches.right->type);
    Phrase *phrase = phrase_new(expr->span, common ? common : widened,
                                term_if(condition->term, branches.left->term, branches.right->term));
    if (widened == type_bool) {
        add_parts(phrase, branches.left, condition->term);
        add_parts(phrase, branches.right, term_not(condition->term));
    }
    return phrase;
}

typedef struct {
    const Symbol *variable;
    const Term *range; /* that it is in its set */
} Quantified;

typedef VEC(Quantified) QuantifiedVec;

static bool bind_quantified(Context *context, Binder binder, const Expr *equation, QuantifiedVec *bound)
{
    const Phrase *range = binder.range ? expr_set(context, binder.range) : NULL;
    const Type *type = binder.type ? type_resolve(context->sema, binder.type) : type_int;
    if (!type || (binder.range && !range))
        return false;
    if (range)
        type = type_structure(range->type)->key;
    for (size_t i = 0; i < binder.names.count; i++) {
        Name name = binder.names.items[i];
        if (equation && !binder.type && !range && split_names(equation, name))
            continue;
        const Symbol *variable = variable_new(span_text(name.span), type);
        const Term *member =
            range ? term_binary(TERM_MEMBER, type_bool, term_variable(variable), range->term) : term_bool(true);
        VEC_PUSH(bound, (Quantified){variable, member});
        context_bind_variable(context, name, variable);
        context_suppose(context, member, variable);
    }
    return true;
}

static void add_parts_for_all(Phrase *whole, const Phrase *body, QuantifiedVec bound)
{
    TermVec ranges = {0};
    for (size_t i = 0; i < bound.count; i++)
        VEC_PUSH(&ranges, bound.items[i].range);
    add_parts(whole, body, term_all(ranges));
    /* Parts that had the same ∀s still share them. */
    const Quantifier *inner = NULL;
    const Quantifier *outer = NULL;
    for (size_t i = 0; i < whole->parts.count; i++) {
        Part *part = &whole->parts.items[i];
        if (i == 0 || part->bound != inner) {
            inner = outer = part->bound;
            for (size_t j = bound.count; j-- > 0;)
                outer = memory_copy(&(Quantifier){bound.items[j].variable, outer}, sizeof(Quantifier));
        }
        part->bound = outer;
    }
}

const Phrase *quantifier_infer(const Context *context, const Expr *expr)
{
    if (!count_check(context->sema, expr->span, binders_names(expr->binders).count, "variables"))
        return NULL;
    Context inner = *context;
    const Expr *equation = split_equation(expr);
    QuantifiedVec bound = {0};
    for (size_t i = 0; i < expr->binders.count; i++)
        if (!bind_quantified(&inner, expr->binders.items[i], equation, &bound))
            return NULL;
    const Phrase *body = equation ? split_infer(&inner, expr) : expr_check(&inner, expr->operands.items[0], type_bool);
    if (!body)
        return NULL;
    const Term *term = body->term;
    for (size_t i = bound.count; i-- > 0;) {
        Quantified next = bound.items[i];
        term = expr->kind == EXPR_FORALL ? variable_forall(next.variable, term_implies(next.range, term))
                                         : variable_exists(next.variable, term_and(next.range, term));
    }
    Phrase *whole = phrase_new(expr->span, type_bool, term);
    if (expr->kind == EXPR_FORALL)
        add_parts_for_all(whole, body, bound);
    return whole;
}
