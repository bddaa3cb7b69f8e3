/* Constructors of expressions. */
#include "syntax/build.h"

#include <ctype.h>

static void deepen(Parser *parser, Expr *expr, size_t part_depth)
{
    if (part_depth >= expr->depth)
        expr->depth = part_depth + 1;
    parser_check_depth(parser, expr->depth, expr->span);
}

static Expr *with_operand(Parser *parser, Expr *expr, const Expr *operand)
{
    VEC_PUSH(&expr->operands, operand);
    deepen(parser, expr, operand->depth);
    return expr;
}

static Expr *with_operands(Parser *parser, Expr *expr, ExprVec operands)
{
    for (size_t i = 0; i < operands.count; i++)
        with_operand(parser, expr, operands.items[i]);
    return expr;
}

Expr *build_leaf(ExprKind kind, Span span)
{
    Expr *expr = NEW(Expr);
    *expr = (Expr){.kind = kind, .span = span, .depth = 1};
    return expr;
}

Expr *build_name(Name name)
{
    Expr *expr = build_leaf(EXPR_NAME, name.span);
    expr->name = name;
    return expr;
}

Expr *build_list(Parser *parser, ExprKind kind, Span span, ExprVec operands)
{
    return with_operands(parser, build_leaf(kind, span), operands);
}

Expr *build_unary(Parser *parser, ExprKind kind, Span span, const Expr *operand)
{
    return with_operand(parser, build_leaf(kind, span), operand);
}

Expr *build_binary(Parser *parser, ExprKind kind, const Expr *left, const Expr *right)
{
    return with_operand(parser, build_unary(parser, kind, span_join(left->span, right->span), left), right);
}

Expr *build_product(Parser *parser, ExprKind kind, Expr *left, const Expr *right)
{
    if (left->kind != kind)
        return build_binary(parser, kind, left, right);
    left->span = span_join(left->span, right->span);
    left->depth++;
    return with_operand(parser, left, right);
}

Expr *build_index(Parser *parser, Span span, const Expr *cell, const Expr *index)
{
    Expr *expr = build_binary(parser, EXPR_INDEX, cell, index);
    expr->span = span;
    return expr;
}

Expr *build_ternary(Parser *parser, ExprKind kind, Span span, const Expr *first, const Expr *second, const Expr *third)
{
    return with_operand(parser, with_operand(parser, build_unary(parser, kind, span, first), second), third);
}

/* Only the first change of operator in a run is a complaint. */
static bool is_unmixed(const Expr *conjunction)
{
    const Expr *first = conjunction;
    while (first->kind == conjunction->kind)
        first = first->operands.items[0];
    return first->kind != EXPR_AND && first->kind != EXPR_STAR;
}

Expr *build_conjunction(Parser *parser, ExprKind kind, const Expr *left, Span symbol, const Expr *right)
{
    if (left->kind == (kind == EXPR_AND ? EXPR_STAR : EXPR_AND) && is_unmixed(left)) {
        const char *first = kind == EXPR_AND ? "∗" : "∧";
        const char *second = kind == EXPR_AND ? "∧" : "∗";
        Diagnostic *error = diagnostics_error(&parser->complaints, symbol, "mixing `∧` and `∗` needs parentheses");
        diagnostic_note(error, "write `(P %s Q) %s R` or `P %s (Q %s R)`: they differ", first, second, first, second);
    }
    return build_binary(parser, kind, left, right);
}

Expr *build_chain(Parser *parser, Expr *left, Link link, const Expr *right)
{
    Expr *chain = left->kind == EXPR_CHAIN ? left : build_unary(parser, EXPR_CHAIN, left->span, left);
    chain->span = span_join(chain->span, right->span);
    if (chain == left)
        chain->depth++;
    VEC_PUSH(&chain->links, link);
    if (link.by)
        deepen(parser, chain, link.by->depth);
    return with_operand(parser, chain, right);
}

/* Each variable is a level, since later stages bind them one inside another. */
Expr *build_quantifier(Parser *parser, ExprKind kind, Span span, BinderVec binders, const Expr *body)
{
    Expr *expr = build_unary(parser, kind, span, body);
    expr->binders = binders;
    size_t variables = 0;
    for (size_t i = 0; i < binders.count; i++) {
        Binder binder = binders.items[i];
        variables += binder.names.count;
        deepen(parser, expr, binder.type ? binder.type->depth : 0);
        deepen(parser, expr, binder.range ? binder.range->depth : 0);
    }
    expr->depth += variables - 1;
    parser_check_depth(parser, expr->depth, span);
    return expr;
}

static void complain_of_decimal(Parser *parser, Span span, const Expr *whole, Number digits)
{
    Number ten = number_from_long(10);
    Number scale = number_from_long(1);
    for (size_t i = span.end - 1; isdigit((unsigned char)span.source->text[i]); i--)
        scale = number_multiply(scale, ten);
    Number value = number_add(whole->number, number_divide(digits, scale));
    Diagnostic *error = diagnostics_error(&parser->complaints, span, "a number has no decimal point");
    diagnostic_note(error, "write `%s`", number_string(value));
}

Expr *build_projection(Parser *parser, Span span, const Expr *tuple, Number index)
{
    if (tuple->kind == EXPR_NUMBER)
        complain_of_decimal(parser, span, tuple, index);
    Expr *expr = build_unary(parser, EXPR_PROJECT, span, tuple);
    expr->number = index;
    return expr;
}

Expr *build_application(Parser *parser, Span span, const Expr *function, ExprVec arguments)
{
    return with_operands(parser, build_unary(parser, EXPR_APPLY, span, function), arguments);
}

Expr *build_juxtaposition(Parser *parser, const Expr *function, Name argument)
{
    if (function->kind == EXPR_NUMBER && function->span.end == argument.span.start) {
        Diagnostic *error = diagnostics_error(&parser->complaints, span_join(function->span, argument.span),
                                              "a name cannot begin with a digit");
        diagnostic_note(error, "for a product, write `%s * %s`", span_text(function->span), span_text(argument.span));
    }
    parser_check_run_on(parser, argument);
    return build_binary(parser, EXPR_APPLY, function, build_name(argument));
}

Expr *build_ascription(Parser *parser, Span span, const Expr *value, const TypeExpr *type)
{
    Expr *expr = build_unary(parser, EXPR_ASCRIBE, span, value);
    expr->type = type;
    deepen(parser, expr, type->depth);
    return expr;
}

Expr *build_over_set(Parser *parser, ExprKind kind, Span span, Name name, const Expr *set, const Expr *body)
{
    Expr *expr = build_unary(parser, kind, span, set);
    expr->name = name;
    return with_operand(parser, expr, body);
}

const Expr *build_entry_value(const Expr *expr, const Expr **key)
{
    if (expr->kind == EXPR_MAPS_TO) {
        *key = expr->operands.items[0];
        return expr->operands.items[1];
    }
    bool is_looser = expr->kind == EXPR_CHAIN || (expr->kind >= EXPR_IFF && expr->kind < EXPR_MAPS_TO);
    const Expr *first = is_looser ? build_entry_value(expr->operands.items[0], key) : NULL;
    if (!first)
        return NULL;
    Expr *value = memory_copy(expr, sizeof *expr);
    VEC_DETACH(&value->operands);
    value->operands.items[0] = first;
    value->span.start = first->span.start;
    return value;
}

static bool is_variable(const Expr *expr)
{
    return expr->kind == EXPR_NAME && !name_is_dotted(expr->name);
}

static bool is_membership(const Expr *expr)
{
    return expr->kind == EXPR_CHAIN && expr->links.count == 1 && expr->links.items[0].relation == RELATION_IN &&
           is_variable(expr->operands.items[0]);
}

static Expr *build_table(Parser *parser, Span span, const Expr *key, const Expr *value, const Expr *membership)
{
    if (is_variable(key) && is_membership(membership) &&
        string_equal(key->name.text, membership->operands.items[0]->name.text))
        return build_over_set(parser, EXPR_TABULATE, span, key->name, membership->operands.items[1], value);
    Diagnostic *error = is_variable(key)
                            ? diagnostics_error(&parser->complaints, membership->span,
                                                "expected `%s ∈` and a set after `|`", span_text(key->span))
                            : diagnostics_error(&parser->complaints, key->span, "expected a variable before `↦`");
    diagnostic_note(error, "the map that has the value `e` at each key `k` of `S` is `{ k ↦ e | k ∈ S }`");
    return build_leaf(EXPR_SET, span);
}

Expr *build_comprehension(Parser *parser, Span span, const Expr *membership, const Expr *condition)
{
    const Expr *key = NULL;
    const Expr *value = build_entry_value(membership, &key);
    if (value)
        return build_table(parser, span, key, value, condition);
    if (!is_membership(membership)) {
        Diagnostic *error =
            diagnostics_error(&parser->complaints, membership->span, "expected a variable and its set before `|`");
        diagnostic_note(error, "the members of `S` that satisfy `P` are `{ t ∈ S | P }`");
        return build_leaf(EXPR_SET, span);
    }
    return build_over_set(parser, EXPR_COMPREHEND, span, membership->operands.items[0]->name,
                          membership->operands.items[1], condition);
}
