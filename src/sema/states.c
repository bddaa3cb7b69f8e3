/* Expressions that read the state: components, views, ∗ and ⋆. */
#include "sema/sema.h"

#include "hoarfrost/limits.h"

bool state_require(const Context *context, Span span)
{
    if (context->resource && !context->is_code)
        return true;
    const char *text = span_excerpt(span);
    if (context->resource)
        diagnostic_note(sema_error(context->sema, span, "code cannot use `%s`, which reads the state", text),
                        "it exists only in the proof: use it in annotations, in `let` and after `ghost`");
    else
        diagnostic_note(sema_error(context->sema, span, "`%s` reads the state, and there is none here", text),
                        "a def or a lemma can read the state if it has `@ Resource` after its name");
    return false;
}

bool expr_is_state(const Context *context, const Expr *expr, State *state)
{
    expr = expr_without_parens(expr);
    if (expr->kind != EXPR_NAME)
        return false;
    Meaning meaning = name_meaning(context, expr->name);
    bool is_bound = meaning.bound && meaning.bound->kind != BINDING_VALUE;
    if (!is_bound && (meaning.kind != MEANING_NONE || !context->resource || !string_equal(expr->name.text, "s")))
        return false;
    *state = is_bound && meaning.bound->kind == BINDING_STATE ? meaning.bound->state : context->state;
    return true;
}

static const Term *component_of(State state, Component component)
{
    if (component == COMPONENT_TOTAL)
        return state.total;
    return component == COMPONENT_SELF ? state.self : state.other;
}

/* φ̂ is φₛ • φₒ, which for a total morphism is φ(total). */
static const Term *view_of(const Morphism *morphism, State state, Component component)
{
    if (component != COMPONENT_TOTAL)
        return morphism_apply(morphism, component_of(state, component));
    const Term *joined =
        pcm_join(morphism->codomain, morphism_apply(morphism, state.self), morphism_apply(morphism, state.other));
    return morphism->is_total ? term_shortcut(joined, term_known(morphism_apply(morphism, state.total))) : joined;
}

const Phrase *view_infer(const Context *context, const Expr *expr)
{
    if (!state_require(context, expr->span))
        return NULL;
    const Resource *resource = context->resource;
    State whole = resource_state(resource);
    State state = context->state;
    if (expr->kind == EXPR_COMPONENT || expr_is_state(context, expr->operands.items[0], &state)) {
        if (state.self == whole.self || expr->kind == EXPR_COMPONENT)
            context_mention(context, expr->span, component_of(whole, expr->component));
        return phrase_new(expr->span, resource->pcm, component_of(state, expr->component));
    }
    const Expr *operand = expr->operands.items[0];
    const Morphism *morphism = morphism_resolve(context, operand);
    if (!morphism)
        return NULL;
    if (!pcm_within(resource->pcm, morphism->relation.domain)) {
        sema_error(context->sema, expr->span, "`%s` is a morphism on %s, but the resource %s is over %s",
                   span_excerpt(operand->span), type_string(morphism->relation.domain), resource->declaration->name,
                   type_string(resource->pcm));
        return NULL;
    }
    context_mention(context, expr->span, view_of(morphism, whole, expr->component));
    return phrase_new(expr->span, morphism->codomain, view_of(morphism, state, expr->component));
}

static bool check_part_count(const Context *context, Span span, size_t count)
{
    if (count > LIMIT_SPLIT_PARTS)
        sema_error(context->sema, span, "this splits the state into more than the limit of %d parts",
                   LIMIT_SPLIT_PARTS);
    return count <= LIMIT_SPLIT_PARTS;
}

const Phrase *star_infer(const Context *context, const Expr *expr)
{
    ExprVec operands = {0};
    expr_flatten(expr, EXPR_STAR, true, &operands);
    if (!state_require(context, expr->span) || !check_part_count(context, expr->span, operands.count))
        return NULL;
    StateSplit split = state_split(context->resource->pcm, context->state, operands.count);
    TermVec terms = {0};
    for (size_t i = 0; i < operands.count; i++) {
        Context inner = *context;
        inner.state = split.parts.items[i];
        const Phrase *operand = expr_check(&inner, operands.items[i], type_bool);
        if (!operand)
            return NULL;
        VEC_PUSH(&terms, operand->term);
    }
    return phrase_new(expr->span, type_bool, state_split_exists(&split, term_all(terms)));
}

static ExprVec conjuncts_of(const Expr *exists)
{
    ExprVec conjuncts = {0};
    expr_flatten(exists->operands.items[0], EXPR_AND, true, &conjuncts);
    return conjuncts;
}

const Expr *split_equation(const Expr *exists)
{
    if (exists->kind != EXPR_EXISTS)
        return NULL;
    const Expr *first = expr_without_parens(conjuncts_of(exists).items[0]);
    bool is_equation =
        first->kind == EXPR_CHAIN && first->links.count == 1 && first->links.items[0].relation == RELATION_EQUAL;
    return is_equation && expr_without_parens(first->operands.items[1])->kind == EXPR_STATE_JOIN ? first : NULL;
}

static ExprVec split_operands(const Expr *equation)
{
    ExprVec operands = {0};
    expr_flatten(equation->operands.items[1], EXPR_STATE_JOIN, true, &operands);
    return operands;
}

static bool is_name(const Expr *expr, Name name)
{
    expr = expr_without_parens(expr);
    return expr->kind == EXPR_NAME && string_equal(expr->name.text, name.text);
}

bool split_names(const Expr *equation, Name name)
{
    ExprVec operands = split_operands(equation);
    for (size_t i = 0; i < operands.count; i++)
        if (is_name(operands.items[i], name))
            return true;
    return false;
}

/* The untyped variable of the ∃ that is this operand of ⋆, or NULL. */
static const Name *part_name(const Expr *exists, const Expr *operand)
{
    for (size_t i = 0; i < exists->binders.count; i++) {
        const Binder *binder = &exists->binders.items[i];
        for (size_t j = 0; !binder->type && !binder->range && j < binder->names.count; j++)
            if (is_name(operand, binder->names.items[j]))
                return &binder->names.items[j];
    }
    return NULL;
}

const Phrase *split_infer(const Context *context, const Expr *exists)
{
    const Expr *equation = split_equation(exists);
    const Expr *left = equation->operands.items[0];
    ExprVec operands = split_operands(equation);
    if (!state_require(context, equation->span) || !check_part_count(context, equation->span, operands.count))
        return NULL;
    State whole;
    if (!expr_is_state(context, left, &whole) || part_name(exists, left)) {
        sema_error(context->sema, left->span, "what `⋆` splits must be a state from outside this `∃`, such as `s`");
        return NULL;
    }
    StateSplit split = state_split(context->resource->pcm, whole, operands.count);
    Context inner = *context;
    Table named = {0};
    for (size_t i = 0; i < operands.count; i++) {
        const Name *name = part_name(exists, operands.items[i]);
        if (!name || table_get(&named, name)) {
            sema_error(context->sema, operands.items[i]->span,
                       "each operand of `⋆` must be a different variable of this `∃`");
            return NULL;
        }
        table_put(&named, name, name);
        context_bind(&inner, (Scope){.name = *name, .kind = BINDING_STATE, .state = split.parts.items[i]});
    }
    ExprVec conjuncts = conjuncts_of(exists);
    TermVec terms = {0};
    for (size_t i = 1; i < conjuncts.count; i++) {
        const Phrase *conjunct = expr_check(&inner, conjuncts.items[i], type_bool);
        if (!conjunct)
            return NULL;
        VEC_PUSH(&terms, conjunct->term);
    }
    return phrase_new(exists->span, type_bool, state_split_exists(&split, term_all(terms)));
}

/* Without parentheses, λ and an application to the current state. */
static const Expr *unwrap(Context *context, const Expr *expr)
{
    State state;
    for (;; expr = expr->operands.items[0]) {
        if (expr->kind == EXPR_LAMBDA)
            context_bind(context, (Scope){.name = expr->name, .kind = BINDING_CURRENT_STATE});
        else if (expr->kind != EXPR_PAREN && (expr->kind != EXPR_APPLY || expr->operands.count != 2 ||
                                              !expr_is_state(context, expr->operands.items[1], &state)))
            return expr;
    }
}

static void add_operands(Context context, const Expr *expr, StarOperands *operands)
{
    const Expr *inner = unwrap(&context, expr);
    if (inner->kind == EXPR_STAR) {
        add_operands(context, inner->operands.items[0], operands);
        add_operands(context, inner->operands.items[1], operands);
        return;
    }
    const Phrase *operand = expr_whole(&context, inner, type_bool);
    if (operand)
        VEC_PUSH(operands, (StarOperand){inner, operand});
}

StarOperands star_operands(const Context *context, const Expr *formula)
{
    Context inner = *context;
    const Expr *star = unwrap(&inner, formula);
    StarOperands operands = {0};
    if (star->kind == EXPR_STAR)
        add_operands(inner, star, &operands);
    return operands;
}
