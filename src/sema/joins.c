/* `•`: which PCM's join is meant. */
#include "sema/sema.h"

/* An operand of a join, or one part of it. `expr` is NULL for a part that is not written on its own. */
typedef struct {
    const Expr *expr;
    const Type *type;
} Side;

static bool is_written_tuple(Side side)
{
    return side.expr && expr_without_parens(side.expr)->kind == EXPR_TUPLE;
}

static Side side_part(Side side, size_t index)
{
    const Expr *whole = side.expr ? expr_without_parens(side.expr) : NULL;
    const Expr *part = is_written_tuple(side) ? whole->operands.items[index] : NULL;
    return (Side){part, type_structure(side.type)->parts.items[index]};
}

/* A tuple whose parts each have a PCM of their own is no literal. */
static bool is_literal(Side side)
{
    if (!is_written_tuple(side))
        return side.expr && expr_is_literal(side.expr);
    bool has_literal = false;
    for (size_t i = 0; i < side.type->parts.count; i++)
        has_literal |= is_literal(side_part(side, i)) || !type_is_pcm(side.type->parts.items[i]);
    return has_literal;
}

/* Whether it takes the join of `other`: it has none of its own, is that PCM's carrier, or lists the parts of one. */
static bool adapts_to(Side side, const Type *other)
{
    return type_is_pcm(other) && (!type_is_pcm(side.type) || type_equal(side.type, side.type->carrier) ||
                                  (is_written_tuple(side) && other->kind != TYPE_TUPLE));
}

static const Type *join_pcm(Side left, Side right, const Type *hint);

static const Type *pointwise_pcm(Side left, Side right, const Type *hint)
{
    TypeVec parts = {0};
    for (size_t i = 0; i < left.type->parts.count; i++) {
        const Type *part_hint = hint && hint->kind == TYPE_TUPLE ? hint->parts.items[i] : NULL;
        const Type *part = join_pcm(side_part(left, i), side_part(right, i), part_hint);
        if (!part)
            return NULL;
        VEC_PUSH(&parts, part);
    }
    return type_tuple(parts);
}

static const Type *join_pcm(Side left, Side right, const Type *hint)
{
    hint = hint && type_is_pcm(hint) && type_widen(hint, left.type) ? hint : NULL;
    bool takes_hint = hint && is_literal(left) && is_literal(right);
    bool are_products = left.type->kind == TYPE_TUPLE && right.type->kind == TYPE_TUPLE &&
                        left.type->parts.count == right.type->parts.count;
    if (are_products && (is_written_tuple(left) || is_written_tuple(right)) &&
        (!takes_hint || hint->kind == TYPE_TUPLE)) {
        const Type *pointwise = pointwise_pcm(left, right, hint);
        if (pointwise)
            return pointwise;
    }
    if (takes_hint)
        return hint;
    if (is_literal(left) != is_literal(right) && type_is_pcm(is_literal(left) ? right.type : left.type))
        return is_literal(left) ? right.type : left.type;
    const Type *common = type_is_pcm(left.type) && type_is_pcm(right.type) ? pcm_common(left.type, right.type) : NULL;
    if (common)
        return common;
    if (adapts_to(left, right.type))
        return right.type;
    if (adapts_to(right, left.type))
        return left.type;
    return type_is_pcm(left.type) || type_is_pcm(right.type) ? NULL : hint;
}

const Phrase *join_operands(const Context *context, const Expr *left, const Expr *right, Pair operands,
                            const Type *hint)
{
    if (!operands.left || !operands.right)
        return NULL;
    Span span = span_join(left->span, right->span);
    const Type *pcm = join_pcm((Side){left, operands.left->type}, (Side){right, operands.right->type}, hint);
    if (!pcm && type_is_pcm(operands.left->type)) {
        sema_error(context->sema, span, "cannot join values of two different PCMs, %s and %s",
                   type_string(operands.left->type), type_string(operands.right->type));
        return NULL;
    }
    if (!pcm) {
        diagnostic_note(sema_error(context->sema, span, "cannot tell which PCM's join is meant: %s is not a PCM",
                                   type_string(operands.left->type)),
                        "give an operand's PCM outright, as in `(%s : T)`", span_excerpt(left->span));
        return NULL;
    }
    const Phrase *first = phrase_convert(context, operands.left, pcm);
    const Phrase *second = first ? phrase_convert(context, operands.right, pcm) : NULL;
    return second ? phrase_new(span, pcm, pcm_join(pcm, first->term, second->term)) : NULL;
}

const Phrase *join_infer(const Context *context, const Expr *expr, const Type *hint)
{
    const Expr *left = expr->operands.items[0];
    const Expr *right = expr->operands.items[1];
    return join_operands(context, left, right, expr_infer_pair(context, left, right, hint), hint);
}
