/* Expressions: the dispatch on their kind, literals, tuples and conversions. */
#include "sema/mathematics.h"

#include "hoarfrost/limits.h"

Phrase *phrase_new(Span span, const Type *type, const Term *term)
{
    Phrase *phrase = NEW(Phrase);
    *phrase = (Phrase){.span = span, .type = type, .term = term};
    return phrase;
}

void context_mention(const Context *context, Span span, const Term *term)
{
    if (context->mentions)
        VEC_PUSH(context->mentions, (Mention){.span = span, .term = term});
}

void expr_flatten(const Expr *expr, ExprKind kind, bool through_parens, ExprVec *operands)
{
    const Expr *inner = through_parens ? expr_without_parens(expr) : expr;
    if (inner->kind != kind) {
        VEC_PUSH(operands, expr);
        return;
    }
    expr_flatten(inner->operands.items[0], kind, through_parens, operands);
    expr_flatten(inner->operands.items[1], kind, through_parens, operands);
}

/* How much an expression says of its own type. */
typedef enum { SAYS_NOTHING, SAYS_SHAPE, SAYS_PERHAPS, SAYS_TYPE } Firmness;

static Firmness firmness(const Expr *expr)
{
    expr = expr_without_parens(expr);
    ExprKind kind = expr->kind;
    if (kind == EXPR_UNIT || kind == EXPR_UNDEFINED ||
        ((kind == EXPR_SET || kind == EXPR_SEQUENCE) && expr->operands.count == 0))
        return SAYS_NOTHING;
    if (kind == EXPR_MAPS_TO || kind == EXPR_SET || kind == EXPR_SEQUENCE || kind == EXPR_TABULATE ||
        kind == EXPR_TUPLE || kind == EXPR_NUMBER)
        return SAYS_SHAPE;
    if (kind == EXPR_UPDATE)
        return firmness(expr->operands.items[0]);
    if (kind != EXPR_JOIN && kind != EXPR_APPEND && kind != EXPR_IF)
        return SAYS_TYPE;
    Firmness left = firmness(expr->operands.items[expr->operands.count - 2]);
    Firmness right = firmness(expr->operands.items[expr->operands.count - 1]);
    Firmness firmer = left > right ? left : right;
    return firmer == SAYS_TYPE ? SAYS_PERHAPS : firmer;
}

bool expr_says_nothing(const Expr *expr)
{
    return firmness(expr) == SAYS_NOTHING;
}

bool expr_is_literal(const Expr *expr)
{
    return firmness(expr) <= SAYS_SHAPE;
}

Pair expr_infer_apart(const Context *at_left, const Expr *left, const Context *at_right, const Expr *right,
                      const Type *hint)
{
    bool is_swapped = firmness(right) > firmness(left);
    const Expr *leader = is_swapped ? right : left;
    const Expr *follower = is_swapped ? left : right;
    const Phrase *first = expr_infer(is_swapped ? at_right : at_left, leader, hint);
    if (!first)
        return (Pair){0};
    /* A literal's type is only the least that fits it, so the other operand is not held to it. */
    bool leads = firmness(leader) > SAYS_SHAPE || firmness(follower) == SAYS_NOTHING;
    const Type *follower_hint = leads && (!hint || type_is_pcm(first->type)) ? first->type : hint;
    const Phrase *second = expr_infer(is_swapped ? at_left : at_right, follower, follower_hint);
    return is_swapped ? (Pair){second, first} : (Pair){first, second};
}

Pair expr_infer_pair(const Context *context, const Expr *left, const Expr *right, const Type *hint)
{
    return expr_infer_apart(context, left, context, right, hint);
}

static const Phrase *infer_unit(const Context *context, const Expr *expr, const Type *hint)
{
    const char *spelling = span_text(expr->span);
    if (hint && type_is_pcm(hint))
        return phrase_new(expr->span, hint, pcm_unit(hint));
    if (hint && type_is_sequence(hint))
        diagnostic_note(sema_error(context->sema, expr->span, "`%s` is a PCM's unit, and %s is not a PCM", spelling,
                                   type_string(hint)),
                        "the sequence with no entries is `[]`");
    else if (hint)
        sema_error(context->sema, expr->span, "`%s` is a PCM's unit, and %s is not a PCM", spelling, type_string(hint));
    else
        diagnostic_note(sema_error(context->sema, expr->span, "cannot tell which PCM this `%s` belongs to", spelling),
                        "say it outright: `(%s : T)`", spelling);
    return NULL;
}

static const Phrase *infer_tuple(const Context *context, const Expr *expr, const Type *hint)
{
    TypeVec hints = hint ? type_structure(hint)->parts : (TypeVec){0};
    TypeVec types = {0};
    TermVec terms = {0};
    for (size_t i = 0; i < expr->operands.count; i++) {
        const Type *part_hint = hints.count == expr->operands.count ? hints.items[i] : NULL;
        const Phrase *part = expr_infer(context, expr->operands.items[i], part_hint);
        if (!part)
            return NULL;
        VEC_PUSH(&types, part->type);
        VEC_PUSH(&terms, part->term);
    }
    const Type *type = type_tuple(types);
    return type_check_size(context->sema, type, expr->span) ? phrase_new(expr->span, type, term_tuple(terms)) : NULL;
}

static const Phrase *infer_projection(const Context *context, const Expr *expr)
{
    const Expr *operand = expr->operands.items[0];
    const Phrase *tuple = expr_infer(context, operand, NULL);
    if (!tuple)
        return NULL;
    TypeVec parts = type_structure(tuple->type)->parts;
    long place = expr->number.big ? 0 : expr->number.small;
    if (place >= 1 && (size_t)place <= parts.count)
        return phrase_new(expr->span, parts.items[place - 1], term_project(tuple->term, (size_t)place - 1));
    if (parts.count > 0)
        sema_error(context->sema, expr->span, "this tuple has only the parts .1 to .%zu", parts.count);
    else
        sema_error(context->sema, expr->span, "`%s` has type %s, which is not a tuple", span_excerpt(operand->span),
                   type_string(tuple->type));
    return NULL;
}

static const Phrase *infer_ascription(const Context *context, const Expr *expr)
{
    const Type *type = type_resolve(context->sema, expr->type);
    const Phrase *phrase = type ? expr_check(context, expr->operands.items[0], type) : NULL;
    return phrase ? phrase_new(expr->span, type, phrase->term) : NULL;
}

static const Phrase *infer_lambda(const Context *context, const Expr *expr, const Type *hint)
{
    if (!state_require(context, expr->span))
        return NULL;
    Context inner = *context;
    context_bind(&inner, (Scope){.name = expr->name, .kind = BINDING_CURRENT_STATE});
    return expr_infer(&inner, expr->operands.items[0], hint);
}

static const Phrase *refuse(const Context *context, const Expr *expr, const char *message)
{
    sema_error(context->sema, expr->span, "%s", message);
    return NULL;
}

static const Phrase *dispatch(const Context *context, const Expr *expr, const Type *hint)
{
    switch (expr->kind) {
    case EXPR_NAME:
        return name_infer(context, expr);
    case EXPR_NUMBER:
        return phrase_new(expr->span, type_int, term_constant(type_int, expr->number));
    case EXPR_TRUE:
    case EXPR_FALSE:
        return phrase_new(expr->span, type_bool, term_bool(expr->kind == EXPR_TRUE));
    case EXPR_UNIT:
        return infer_unit(context, expr, hint);
    case EXPR_UNDEFINED:
        return phrase_new(expr->span, hint ? hint : type_int, term_undefined(hint ? hint : type_int));
    case EXPR_HOLE:
        return refuse(context, expr, "a hole can only be an annotation, ghost code or a logical argument");
    case EXPR_INITIALLY:
        return initially_infer(context, expr);
    case EXPR_COMPONENT:
    case EXPR_VIEW:
        return view_infer(context, expr);
    case EXPR_PAREN:
        return expr_infer(context, expr->operands.items[0], hint);
    case EXPR_ASCRIBE:
        return infer_ascription(context, expr);
    case EXPR_TUPLE:
        return infer_tuple(context, expr, hint);
    case EXPR_PROJECT:
        return infer_projection(context, expr);
    case EXPR_APPLY:
        return application_infer(context, expr, hint);
    case EXPR_UPDATE:
    case EXPR_SET:
    case EXPR_COMPREHEND:
    case EXPR_TABULATE:
    case EXPR_MAPS_TO:
        return collection_infer(context, expr, hint);
    case EXPR_INDEX:
        return index_infer(context, expr);
    case EXPR_SEQUENCE:
        return sequence_infer(context, expr, hint);
    case EXPR_APPEND:
        return append_infer(context, expr, hint);
    case EXPR_SUM:
        return sum_infer(context, expr);
    case EXPR_MEET:
        if (expr_is_algebra(context, expr))
            break;
        return set_operation_infer((Operands){context, expr->span, expr->operands.items, hint}, expr->kind);
    case EXPR_UNION:
    case EXPR_WITHOUT:
        return set_operation_infer((Operands){context, expr->span, expr->operands.items, hint}, expr->kind);
    case EXPR_FORALL:
    case EXPR_EXISTS:
        return quantifier_infer(context, expr);
    case EXPR_LAMBDA:
        return infer_lambda(context, expr, hint);
    case EXPR_IF:
        return conditional_infer(context, expr, hint);
    case EXPR_CHAIN:
        return comparison_infer(context, expr);
    case EXPR_NOT:
    case EXPR_IFF:
    case EXPR_IMPLIES:
    case EXPR_OR:
    case EXPR_AND:
        return logic_infer(context, expr);
    case EXPR_STAR:
        return star_infer(context, expr);
    case EXPR_JOIN:
        return join_infer(context, expr, hint);
    case EXPR_STATE_JOIN:
        return refuse(context, expr, "`⋆` appears only in the form `∃ s1 s2. s = s1 ⋆ s2 ∧ …`");
    case EXPR_NEGATE:
    case EXPR_ADD:
    case EXPR_SUBTRACT:
    case EXPR_MULTIPLY:
    case EXPR_DIVIDE:
    case EXPR_MOD:
    case EXPR_DIV:
        return arithmetic_infer(context, expr);
    case EXPR_COMPOSE:
    case EXPR_TENSOR:
    case EXPR_PRODUCT:
        break;
    }
    return refuse(context, expr, "this operator builds a morphism or a relation, and a value is needed here");
}

bool sema_check_work(Sema *sema, Span span)
{
    if (sema->work + (term_work() - sema->work_start) <= LIMIT_TOTAL_EXPANSION)
        return true;
    if (!sema->is_exhausted)
        diagnostic_note(sema_error(sema, span, "by here, this file and its imports expand to more than the limit"),
                        "the rest is not checked; split the file, or use smaller definitions and fewer paths");
    sema->is_exhausted = sema->current->is_broken = true;
    return false;
}

bool term_check_size(Sema *sema, const Term *term, Span span)
{
    if (!sema_check_work(sema, span))
        return false;
    if (term->size <= LIMIT_EXPANSION && term->depth <= LIMIT_EXPANSION_DEPTH)
        return true;
    diagnostic_note(sema_error(sema, span, "this expression is too large once its definitions are expanded"),
                    "the limit is %d operators, nested %d deep", LIMIT_EXPANSION, LIMIT_EXPANSION_DEPTH);
    return false;
}

const Phrase *expr_infer(const Context *context, const Expr *expr, const Type *hint)
{
    const Phrase *phrase = sema_check_work(context->sema, expr->span) ? dispatch(context, expr, hint) : NULL;
    return phrase && term_check_size(context->sema, phrase->term, expr->span) ? phrase : NULL;
}

const Phrase *phrase_convert(const Context *context, const Phrase *phrase, const Type *type)
{
    if (!phrase)
        return NULL;
    if (!types_mix(phrase->type, type)) {
        sema_error(context->sema, phrase->span, "`%s` has type %s, but %s is needed here", span_excerpt(phrase->span),
                   type_string(phrase->type), type == type_bool ? "a formula" : type_string(type));
        return NULL;
    }
    Phrase *converted = memory_copy(phrase, sizeof *phrase);
    converted->type = type;
    converted->term = type_convert(pointwise_adapt(phrase, type), phrase->type, type);
    return converted;
}

const Phrase *expr_check(const Context *context, const Expr *expr, const Type *type)
{
    return phrase_convert(context, expr_infer(context, expr, type), type);
}

const Phrase *expr_whole(const Context *context, const Expr *expr, const Type *type)
{
    MentionVec mentions = {0};
    Context inner = *context;
    inner.mentions = &mentions;
    const Phrase *phrase = type ? expr_check(&inner, expr, type) : expr_infer(&inner, expr, NULL);
    if (!phrase)
        return NULL;
    Phrase *whole = memory_copy(phrase, sizeof *phrase);
    whole->span = expr->span;
    whole->mentions = mentions;
    return whole;
}
