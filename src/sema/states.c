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
                        context->locals ? "a proof has a state if it has `@ Resource` after its postcondition"
                                        : "a def or a lemma can read the state if it has `@ Resource` after its name");
    return false;
}

bool name_is_state(const Context *context, Name name, Standpoint *state)
{
    Meaning meaning = name_meaning(context, name);
    if (meaning.kind == MEANING_PART) {
        *state = meaning.state;
        return true;
    }
    bool is_bound = meaning.bound && meaning.bound->kind != BINDING_VALUE;
    if (!is_bound && (meaning.kind != MEANING_NONE || !context->resource || !string_equal(name.text, "s")))
        return false;
    *state = is_bound && meaning.bound->kind == BINDING_STATE ? meaning.bound->state : context->state;
    return true;
}

bool expr_is_state(const Context *context, const Expr *expr, Standpoint *state)
{
    expr = expr_without_parens(expr);
    if (expr->kind != EXPR_NAME || !name_is_state(context, expr->name, state))
        return false;
    parts_refer(context, expr->name);
    return true;
}

const Term *standpoint_read(const Context *context, Standpoint state, const Term *term)
{
    term = instance_term(state.instance, term);
    if (!state.is_split)
        return term;
    Substitution substitution = {0};
    resource_bind_states(context->resource, state.states, &substitution);
    return term_substitute(term, &substitution);
}

/* A mention is shown outside any `(…)(m)` that it stands in, so its label names the part. */
void standpoint_mention(const Context *context, Standpoint state, Mention mention)
{
    if (!context->mentions)
        return;
    const Term *term = instance_term(state.instance, mention.term);
    if (term != mention.term && mention.label)
        mention.label = instance_label(state.instance, mention.label);
    else if (term != mention.term && context->state.instance->depth > 0)
        mention.label = instance_label(context->state.instance, span_excerpt(mention.span));
    mention.term = term;
    VEC_PUSH(context->mentions, mention);
}

enum { MOST_INHERITED_MENTIONS = 16 };

void mentions_inherit(const Context *context, Standpoint state, const Phrase *body, Span use)
{
    for (size_t i = 0; i < body->mentions.count && i < MOST_INHERITED_MENTIONS; i++) {
        Mention mention = body->mentions.items[i];
        mention.label = mention.label ? mention.label : span_excerpt(mention.span);
        mention.span = use;
        standpoint_mention(context, state, mention);
    }
}

const Phrase *initially_infer(const Context *context, const Expr *expr)
{
    if (!state_require(context, expr->span))
        return NULL;
    const Phrase *initial = context->state.instance->resource->initial;
    if (!initial) {
        sema_error(context->sema, expr->span, "`initially` cannot be named inside its own resource");
        return NULL;
    }
    mentions_inherit(context, context->state, initial, expr->span);
    return phrase_new(expr->span, type_bool, standpoint_read(context, context->state, initial->term));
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

static const Phrase *component_infer(const Context *context, const Expr *expr, Standpoint state)
{
    const Resource *resource = state.instance->resource;
    if (!state.is_split || expr->kind == EXPR_COMPONENT || state.instance != context->state.instance)
        standpoint_mention(
            context, state,
            (Mention){.span = expr->span, .term = component_of(resource_state(resource), expr->component)});
    return phrase_new(expr->span, resource->pcm,
                      component_of(state.states.items[state.instance->place], expr->component));
}

const Phrase *view_infer(const Context *context, const Expr *expr)
{
    if (!state_require(context, expr->span))
        return NULL;
    Standpoint state = context->state;
    if (expr->kind == EXPR_COMPONENT || expr_is_state(context, expr->operands.items[0], &state))
        return component_infer(context, expr, state);
    const Expr *operand = expr_without_parens(expr->operands.items[0]);
    const Morphism *morphism = morphism_resolve(context, operand);
    if (!morphism)
        return NULL;
    if (operand->kind == EXPR_NAME) {
        state = name_meaning(context, operand->name).state;
        parts_refer(context, operand->name);
    }
    const Resource *resource = state.instance->resource;
    if (!pcm_within(resource->pcm, morphism->relation.domain)) {
        sema_error(context->sema, expr->span, "`%s` is a morphism on %s, but the resource %s is over %s",
                   span_excerpt(operand->span), type_string(morphism->relation.domain), resource->declaration->name,
                   resource_has_pcm(resource) ? type_string(resource->pcm) : "no PCM");
        return NULL;
    }
    standpoint_mention(
        context, state,
        (Mention){.span = expr->span, .term = view_of(morphism, resource_state(resource), expr->component)});
    return phrase_new(expr->span, morphism->codomain,
                      view_of(morphism, state.states.items[state.instance->place], expr->component));
}

static Standpoint share_of(Standpoint whole, const StatesSplit *split, size_t index)
{
    return (Standpoint){whole.instance, split->shares.items[index], true};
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
    StatesSplit split = states_split(context->state.instance, context->state.states, operands.count);
    TermVec terms = {0};
    for (size_t i = 0; i < operands.count; i++) {
        Context inner = *context;
        inner.state = share_of(context->state, &split, i);
        const Phrase *operand = expr_check(&inner, operands.items[i], type_bool);
        if (!operand)
            return NULL;
        VEC_PUSH(&terms, operand->term);
    }
    return phrase_new(expr->span, type_bool, states_split_exists(&split, term_all(terms)));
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
    Standpoint whole;
    if (!expr_is_state(context, left, &whole) || part_name(exists, left)) {
        sema_error(context->sema, left->span, "what `⋆` splits must be a state from outside this `∃`, such as `s`");
        return NULL;
    }
    StatesSplit split = states_split(whole.instance, whole.states, operands.count);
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
        context_bind(&inner, (Scope){.name = *name, .kind = BINDING_STATE, .state = share_of(whole, &split, i)});
    }
    ExprVec conjuncts = conjuncts_of(exists);
    TermVec terms = {0};
    for (size_t i = 1; i < conjuncts.count; i++) {
        const Phrase *conjunct = expr_check(&inner, conjuncts.items[i], type_bool);
        if (!conjunct)
            return NULL;
        VEC_PUSH(&terms, conjunct->term);
    }
    return phrase_new(exists->span, type_bool, states_split_exists(&split, term_all(terms)));
}

static bool is_read_in_current_state(const Context *context, const Expr *expr)
{
    Standpoint state;
    return expr->kind == EXPR_APPLY && expr->operands.count == 2 &&
           expr_is_state(context, expr->operands.items[1], &state) && state.instance == context->state.instance;
}

/* Without parentheses, λ and an application to the current state. */
static const Expr *unwrap(Context *context, const Expr *expr)
{
    for (;; expr = expr->operands.items[0]) {
        if (expr->kind == EXPR_LAMBDA)
            context_bind(context, (Scope){.name = expr->name, .kind = BINDING_CURRENT_STATE});
        else if (expr->kind != EXPR_PAREN && !is_read_in_current_state(context, expr))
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
