/* Arithmetic and comparisons. */
#include "sema/mathematics.h"

static const Phrase *require_number(const Context *context, const Phrase *phrase)
{
    if (!phrase || type_is_number(phrase->type))
        return phrase;
    Diagnostic *error = sema_error(context->sema, phrase->span, "`%s` has type %s, but a number is needed here",
                                   span_excerpt(phrase->span), type_string(phrase->type));
    if (type_is_sequence(phrase->type))
        diagnostic_note(error, "sequences are put together with `++`, and `len(q)` is the length of one");
    else if (type_is_set(phrase->type))
        diagnostic_note(error, "sets have `∪` and `∖`, and `•` (or `<+>`) joins two that are disjoint");
    else if (type_is_pcm(phrase->type))
        diagnostic_note(error, "values of a PCM are joined with `•` (or `<+>`)");
    return NULL;
}

const Phrase *expr_number(const Context *context, const Expr *expr)
{
    return require_number(context, expr_infer(context, expr, NULL));
}

static void report_star(const Context *context, Span span)
{
    diagnostic_note(sema_error(context->sema, span, "`*` multiplies numbers, and cannot stand between assertions"),
                    "the separating conjunction is `∗`, or `**` in ASCII");
}

/* `σₛ = ∅ * σₛ = k` parses as a chain with a product in the middle. */
static bool report_star_in_chain(const Context *context, const Expr *chain)
{
    for (size_t i = 1; i + 1 < chain->operands.count; i++) {
        const Expr *inner = chain->operands.items[i];
        while (inner->kind == EXPR_MAPS_TO || inner->kind == EXPR_JOIN)
            inner = inner->operands.items[inner->operands.items[0]->kind != EXPR_MULTIPLY];
        if (inner->kind == EXPR_MULTIPLY) {
            report_star(context, inner->span);
            return true;
        }
    }
    return false;
}

static bool is_own_view(const Expr *expr)
{
    while (expr->kind == EXPR_APPLY || expr->kind == EXPR_PROJECT)
        expr = expr->operands.items[0];
    return (expr->kind == EXPR_VIEW || expr->kind == EXPR_COMPONENT) && expr->component == COMPONENT_SELF;
}

/* Where `self` is a number, that chain is well typed too. */
static void note_star_in_chain(const Context *context, const Expr *chain)
{
    for (size_t i = 1; i + 1 < chain->operands.count; i++) {
        const Expr *inner = chain->operands.items[i];
        while (inner->kind == EXPR_ADD || inner->kind == EXPR_SUBTRACT)
            inner = inner->operands.items[1];
        if (inner->kind == EXPR_MULTIPLY && is_own_view(inner->operands.items[1]) &&
            is_own_view(chain->operands.items[i - 1]))
            VEC_PUSH(&context->sema->current->star_products, inner->span);
    }
}

static TermOp arithmetic_op(ExprKind kind)
{
    if (kind == EXPR_ADD || kind == EXPR_MULTIPLY)
        return kind == EXPR_ADD ? TERM_ADD : TERM_MULTIPLY;
    if (kind == EXPR_DIVIDE || kind == EXPR_MOD)
        return kind == EXPR_DIVIDE ? TERM_DIVIDE : TERM_MOD;
    return TERM_SUBTRACT;
}

/* The division is exact, so the floor only makes it an integer. */
static const Term *quotient(const Term *dividend, const Term *divisor)
{
    const Term *remainder = term_binary(TERM_MOD, type_int, dividend, divisor);
    const Term *multiple = term_binary(TERM_SUBTRACT, type_int, dividend, remainder);
    return term_unary(TERM_FLOOR, type_int, term_binary(TERM_DIVIDE, type_rat, multiple, divisor));
}

const Phrase *arithmetic_infer(const Context *context, const Expr *expr)
{
    const Phrase *left = expr->kind == EXPR_NEGATE ? phrase_new(expr->span, type_int, term_integer(0))
                                                   : expr_infer(context, expr->operands.items[0], NULL);
    if (left && left->type->carrier == type_bool && expr->kind == EXPR_MULTIPLY) {
        report_star(context, expr->span);
        return NULL;
    }
    left = require_number(context, left);
    const Phrase *right = left ? expr_number(context, expr->operands.items[expr->operands.count - 1]) : NULL;
    if (!right)
        return NULL;
    bool are_integers = type_is_integer(left->type) && type_is_integer(right->type);
    if ((expr->kind == EXPR_MOD || expr->kind == EXPR_DIV) && !are_integers) {
        sema_error(context->sema, expr->span, "`%s` needs integers, not rationals",
                   expr->kind == EXPR_MOD ? "mod" : "div");
        return NULL;
    }
    if (expr->kind == EXPR_DIV)
        return phrase_new(expr->span, type_int, quotient(left->term, right->term));
    const Type *type = are_integers && expr->kind != EXPR_DIVIDE ? type_int : type_rat;
    return phrase_new(expr->span, type, term_binary(arithmetic_op(expr->kind), type, left->term, right->term));
}

/* One link of a chain. `operands.left` is set already if the link before has read it. */
typedef struct {
    Link link;
    const Expr *left;
    const Expr *right;
    Pair operands;
} Comparison;

static bool read_operands(const Context *context, Comparison *comparison, const Type *hint)
{
    Pair *operands = &comparison->operands;
    if (operands->left)
        operands->right = expr_infer(context, comparison->right, hint ? hint : operands->left->type);
    else
        *operands = expr_infer_pair(context, comparison->left, comparison->right, hint);
    return operands->left && operands->right;
}

static bool is_empty_braces(const Expr *expr)
{
    return expr->kind == EXPR_SET && expr->operands.count == 0;
}

static const Term *compare_equal(const Context *context, Comparison *comparison)
{
    if (!read_operands(context, comparison, NULL))
        return NULL;
    const Phrase *left = comparison->operands.left;
    const Phrase *right = comparison->operands.right;
    if (types_mix(left->type, right->type))
        return term_equal(pointwise_adapt(left, right->type), pointwise_adapt(right, left->type));
    Diagnostic *error = sema_error(context->sema, span_join(comparison->left->span, comparison->right->span),
                                   "cannot compare `%s`, of type %s, with `%s`, of type %s", span_excerpt(left->span),
                                   type_string(left->type), span_excerpt(right->span), type_string(right->type));
    if (is_empty_braces(comparison->left) || is_empty_braces(comparison->right))
        diagnostic_note(error, "`{}` is a set of numbers; the unit of any PCM is `∅` or `empty`");
    return NULL;
}

static const Term *compare_order(const Context *context, Comparison *comparison)
{
    if (!read_operands(context, comparison, NULL))
        return NULL;
    Relation relation = comparison->link.relation;
    bool is_strict = relation == RELATION_LESS || relation == RELATION_GREATER;
    bool is_rising = relation == RELATION_LESS || relation == RELATION_AT_MOST;
    Pair operands = comparison->operands;
    const Term *low = is_rising ? operands.left->term : operands.right->term;
    const Term *high = is_rising ? operands.right->term : operands.left->term;
    if (is_strict && type_is_set(low->type) && type_is_set(high->type))
        return term_binary(TERM_BELOW, type_bool, low, high);
    if (type_is_set(low->type) && type_is_set(high->type)) {
        diagnostic_note(sema_error(context->sema, span_join(comparison->left->span, comparison->right->span),
                                   "sets are compared only by `=`, `≠`, `⊆`, `<` and `>`"),
                        "for a subset, write `S ⊆ T` or `subset(S, T)`");
        return NULL;
    }
    if (!require_number(context, operands.left) || !require_number(context, operands.right))
        return NULL;
    return term_binary(is_strict ? TERM_LESS : TERM_AT_MOST, type_bool, low, high);
}

/* Like `∈`, `∉` is an atomic formula: false if an operand is undefined. */
static const Term *compare_member(const Context *context, Comparison *comparison)
{
    Pair *operands = &comparison->operands;
    const Phrase *member =
        operands->left ? require_number(context, operands->left) : expr_number(context, comparison->left);
    operands->right = member ? expr_set(context, comparison->right) : NULL;
    if (!operands->right)
        return NULL;
    const Term *set = operands->right->term;
    const Term *key = term_fit(member->term, type_int);
    const Term *is_in = term_binary(TERM_MEMBER, type_bool, key, set);
    if (comparison->link.relation == RELATION_IN)
        return is_in;
    return term_and(term_and(term_defined(member->term), term_defined(set)), term_not(is_in));
}

static const Term *compare_subset(const Context *context, Comparison *comparison)
{
    Pair *operands = &comparison->operands;
    const Phrase *left = operands->left ? require_set(context, operands->left) : expr_set(context, comparison->left);
    operands->right = left ? expr_set(context, comparison->right) : NULL;
    return operands->right ? set_within(left->term, operands->right->term) : NULL;
}

static const Term *compare_separate(const Context *context, Comparison *comparison)
{
    if (!comparison->link.by) {
        read_operands(context, comparison, NULL);
        const Phrase *joined = join_operands(context, comparison->left, comparison->right, comparison->operands, NULL);
        return joined ? term_defined(joined->term) : NULL;
    }
    const Seprel *seprel = algebra_resolve(context, comparison->link.by).seprel;
    if (!seprel || !read_operands(context, comparison, seprel->domain))
        return NULL;
    const Phrase *left = phrase_convert(context, comparison->operands.left, seprel->domain);
    const Phrase *right = left ? phrase_convert(context, comparison->operands.right, seprel->domain) : NULL;
    return right ? seprel_apply(seprel, left->term, right->term) : NULL;
}

static const Term *compare(const Context *context, Comparison *comparison)
{
    switch (comparison->link.relation) {
    case RELATION_EQUAL:
        return compare_equal(context, comparison);
    case RELATION_UNEQUAL: {
        const Term *equal = compare_equal(context, comparison);
        return equal ? term_not(equal) : NULL;
    }
    case RELATION_LESS:
    case RELATION_AT_MOST:
    case RELATION_GREATER:
    case RELATION_AT_LEAST:
        return compare_order(context, comparison);
    case RELATION_IN:
    case RELATION_NOT_IN:
        return compare_member(context, comparison);
    case RELATION_SUBSET:
        return compare_subset(context, comparison);
    case RELATION_SEPARATE:
        break;
    }
    return compare_separate(context, comparison);
}

const Phrase *comparison_infer(const Context *context, const Expr *expr)
{
    Diagnostics *errors = &context->sema->program->errors;
    size_t errors_before = errors->count;
    Phrase *chain = phrase_new(expr->span, type_bool, NULL);
    TermVec links = {0};
    const Phrase *previous = NULL;
    for (size_t i = 0; i < expr->links.count; i++) {
        Comparison comparison = {
            expr->links.items[i], expr->operands.items[i], expr->operands.items[i + 1], {previous, NULL}};
        const Term *link = compare(context, &comparison);
        if (!link) {
            if (errors->count > errors_before && report_star_in_chain(context, expr)) {
                errors->items[errors_before] = errors->items[errors->count - 1];
                errors->count = errors_before + 1;
            }
            return NULL;
        }
        VEC_PUSH(&links, link);
        VEC_PUSH(&chain->parts,
                 (Part){.span = span_join(comparison.left->span, comparison.right->span), .formula = link});
        previous = comparison.operands.right;
    }
    note_star_in_chain(context, expr);
    chain->term = term_all(links);
    return chain;
}
