/* The operators on sets, and sums. */
#include "sema/mathematics.h"

static const Term *set_without(const Term *left, const Term *right)
{
    return term_binary(TERM_DROP, left->type, left, right);
}

const Term *set_united(const Term *left, const Term *right)
{
    return term_binary(TERM_UNION, type_widen(left->type, right->type), left, set_without(right, term_known(left)));
}

const Term *set_within(const Term *inner, const Term *outer)
{
    return term_equal(set_without(inner, outer), term_empty(inner->type));
}

/* A set that is written out does not adapt to the other operand: `S ∖ {-1}` is defined for a set(nat) too. */
static Pair two_sets(Operands operands)
{
    const Phrase *left = expr_set(operands.context, operands.exprs[0]);
    return (Pair){left, left ? expr_set(operands.context, operands.exprs[1]) : NULL};
}

const Phrase *set_operation_infer(Operands operands, ExprKind kind)
{
    Pair sets = two_sets(operands);
    if (!sets.right)
        return NULL;
    const Term *left = sets.left->term;
    const Term *right = sets.right->term;
    const Type *type = type_structure(sets.left->type);
    if (kind == EXPR_UNION)
        return phrase_new(operands.span, type_widen(type, sets.right->type), set_united(left, right));
    return phrase_new(operands.span, type,
                      term_binary(kind == EXPR_MEET ? TERM_KEEP : TERM_DROP, left->type, left, right));
}

const Phrase *subset_apply(Operands call)
{
    Pair sets = two_sets(call);
    return sets.right ? phrase_new(call.span, type_bool, set_within(sets.left->term, sets.right->term)) : NULL;
}

const Phrase *range_apply(Operands call)
{
    const Phrase *from = key_infer(call.context, call.exprs[0], NULL);
    const Phrase *to = from ? key_infer(call.context, call.exprs[1], NULL) : NULL;
    return to ? phrase_new(call.span, type_set(type_int), term_range(from->term, to->term)) : NULL;
}

/* As all arithmetic on integers, a sum of them is an int. */
static const Phrase *sum_of(Span span, const Type *summand, const Term *sum)
{
    return phrase_new(span, type_widen(summand, type_int), sum);
}

const Phrase *sum_infer(const Context *context, const Expr *expr)
{
    Context inner = *context;
    Range range;
    const Phrase *body = range_enter(&inner, expr, &range) ? expr_number(&inner, expr->operands.items[1]) : NULL;
    if (!body)
        return NULL;
    return mentioned(context, sum_of(expr->span, body->type, term_sum(range.member, range.set->term, body->term)));
}

const Phrase *sum_apply(Operands call)
{
    const Expr *operand = call.exprs[0];
    ExprKind kind = expr_without_parens(operand)->kind;
    const Type *hint = kind == EXPR_UNIT ? type_map(type_int, type_int) : type_sequence(type_int);
    const Phrase *summed = expr_infer(call.context, operand, expr_says_nothing(operand) ? hint : NULL);
    if (!summed)
        return NULL;
    const Type *type = summed->term->type;
    if (!type_has_entries(type) || !type_is_number(type->value)) {
        const char *text = span_excerpt(operand->span);
        Diagnostic *error = sema_error(call.context->sema, operand->span,
                                       "`%s` has type %s, but a map or a sequence of numbers is needed here", text,
                                       type_string(summed->type));
        if (type_is_set(type))
            diagnostic_note(error, "the sum of its members is `∑ k ∈ %s. k`", text);
        return NULL;
    }
    const Term *keys =
        type_is_map(type) ? term_domain(summed->term) : term_range(term_integer(0), sequence_length(summed->term));
    const Symbol *key = symbol_new("k", keys->type->key);
    const Term *entry = term_binary(TERM_LOOKUP, type->value, term_known(summed->term), term_variable(key));
    return sum_of(call.span, type_structure(summed->type)->value, term_sum(key, keys, term_known(entry)));
}
