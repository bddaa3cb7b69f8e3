/* Morphisms and relations as expressions: their names, and the constructions of section 3 of the paper. */
#include "sema/sema.h"

/* A construction's operands, as written and resolved. */
typedef struct {
    const Context *context;
    Span span;
    ExprVec operands;
} Construction;

/* Two values of a PCM, over which a relation is written. */
typedef struct {
    const Type *domain;
    SymbolVec variables;
    const Term *x;
    const Term *y;
} Arguments;

static Arguments arguments_in(const Type *domain)
{
    Arguments arguments = {.domain = domain};
    VEC_PUSH(&arguments.variables, symbol_new("x", domain));
    VEC_PUSH(&arguments.variables, symbol_new("y", domain));
    arguments.x = term_variable(arguments.variables.items[0]);
    arguments.y = term_variable(arguments.variables.items[1]);
    return arguments;
}

static Algebra relation_of(Arguments arguments, const Term *formula)
{
    Seprel *seprel = NEW(Seprel);
    *seprel = (Seprel){arguments.domain, {arguments.variables, formula}};
    return (Algebra){.seprel = seprel};
}

/* `image` is of arguments.x. */
static Algebra morphism_of(Arguments arguments, const Type *codomain, const Term *image, const Term *related,
                           bool is_total)
{
    Morphism *morphism = NEW(Morphism);
    *morphism = (Morphism){.relation = *relation_of(arguments, related).seprel,
                           .codomain = codomain,
                           .map = {{arguments.variables.items, 1, 0}, image},
                           .is_total = is_total};
    return (Algebra){morphism, &morphism->relation};
}

static const Term *relates(const Seprel *seprel, Arguments arguments)
{
    return seprel_apply(seprel, arguments.x, arguments.y);
}

const Seprel *seprel_trivial(const Type *pcm)
{
    Arguments arguments = arguments_in(pcm);
    return relation_of(arguments, pcm_separate(pcm, arguments.x, arguments.y)).seprel;
}

static const Type *pcm_operand(Construction construction)
{
    const Expr *operand = construction.operands.items[0];
    const TypeExpr *type = expr_as_type(operand);
    if (!type)
        sema_error(construction.context->sema, operand->span, "a PCM is needed here");
    return type ? pcm_resolve(construction.context->sema, type) : NULL;
}

static const Type *sub_pcm_operand(Construction construction)
{
    const Type *pcm = pcm_operand(construction);
    if (!pcm || pcm->kind == TYPE_SUB)
        return pcm;
    sema_error(construction.context->sema, construction.operands.items[0]->span,
               "%s is not a sub-PCM, of the form `A / R`", type_string(pcm));
    return NULL;
}

static Algebra inclusion(const Type *domain, const Type *codomain)
{
    Arguments arguments = arguments_in(domain);
    return morphism_of(arguments, codomain, arguments.x, relates(seprel_trivial(domain), arguments), true);
}

static Algebra construct_id(Construction construction)
{
    const Type *pcm = pcm_operand(construction);
    return pcm ? inclusion(pcm, pcm) : (Algebra){0};
}

static Algebra construct_inject(Construction construction)
{
    const Type *sub = sub_pcm_operand(construction);
    return sub ? inclusion(sub, sub->base) : (Algebra){0};
}

static Algebra construct_retract(Construction construction)
{
    const Type *sub = sub_pcm_operand(construction);
    if (!sub)
        return (Algebra){0};
    Arguments arguments = arguments_in(sub->base);
    return morphism_of(arguments, sub, type_convert(arguments.x, sub->base, sub),
                       relates(&(Seprel){sub->base, sub->relation}, arguments), false);
}

static Algebra construct_trivial(Construction construction)
{
    const Type *pcm = pcm_operand(construction);
    return (Algebra){.seprel = pcm ? seprel_trivial(pcm) : NULL};
}

static const Morphism *morphism_operand(Construction construction, size_t index)
{
    return morphism_resolve(construction.context, construction.operands.items[index]);
}

/* The one of two PCMs that may stand for both. */
static const Type *narrower(Construction construction, const Type *left, const Type *right, const char *what)
{
    if (pcm_within(left, right) || pcm_within(right, left))
        return pcm_within(left, right) ? left : right;
    sema_error(construction.context->sema, construction.span, "these %s different PCMs, %s and %s", what,
               type_string(left), type_string(right));
    return NULL;
}

static Algebra construct_compose(Construction construction)
{
    const Morphism *outer = morphism_operand(construction, 0);
    const Morphism *inner = outer ? morphism_operand(construction, 1) : NULL;
    if (!inner)
        return (Algebra){0};
    if (!pcm_within(inner->codomain, outer->relation.domain)) {
        diagnostic_note(sema_error(construction.context->sema, construction.span,
                                   "cannot compose: `%s` gives %s, but `%s` takes %s",
                                   span_excerpt(construction.operands.items[1]->span), type_string(inner->codomain),
                                   span_excerpt(construction.operands.items[0]->span),
                                   type_string(outer->relation.domain)),
                        "the PCMs themselves must match, not only their values");
        return (Algebra){0};
    }
    Arguments arguments = arguments_in(inner->relation.domain);
    const Term *x = morphism_apply(inner, arguments.x);
    const Term *y = morphism_apply(inner, arguments.y);
    const Term *related = term_and(relates(&inner->relation, arguments), seprel_apply(&outer->relation, x, y));
    return morphism_of(arguments, outer->codomain, morphism_apply(outer, x), related,
                       outer->is_total && inner->is_total);
}

/* φ ⊗ χ sends one value through each; φ × χ sends each part of a tuple through its own. */
static Algebra construct_tuple(Construction construction, bool is_pointwise)
{
    VEC(const Morphism *) factors = {0};
    TypeVec domains = {0};
    const Type *shared = NULL;
    for (size_t i = 0; i < construction.operands.count; i++) {
        const Morphism *factor = morphism_operand(construction, i);
        if (!factor)
            return (Algebra){0};
        const Type *domain = factor->relation.domain;
        shared = shared && !is_pointwise ? narrower(construction, shared, domain, "are on") : domain;
        if (!shared)
            return (Algebra){0};
        VEC_PUSH(&factors, factor);
        VEC_PUSH(&domains, domain);
    }
    Arguments arguments = arguments_in(is_pointwise ? type_tuple(domains) : shared);
    TypeVec codomains = {0};
    TermVec images = {0};
    TermVec related = {0};
    bool is_total = true;
    for (size_t i = 0; i < factors.count; i++) {
        const Term *x = is_pointwise ? term_project(arguments.x, i) : arguments.x;
        const Term *y = is_pointwise ? term_project(arguments.y, i) : arguments.y;
        VEC_PUSH(&codomains, factors.items[i]->codomain);
        VEC_PUSH(&images, morphism_apply(factors.items[i], x));
        VEC_PUSH(&related, seprel_apply(&factors.items[i]->relation, x, y));
        is_total &= factors.items[i]->is_total;
    }
    const Type *codomain = type_tuple(codomains);
    if (!type_check_size(construction.context->sema, codomain, construction.span))
        return (Algebra){0};
    return morphism_of(arguments, codomain, term_tuple(images), term_all(related), is_total);
}

static Algebra construct_tensor(Construction construction)
{
    return construct_tuple(construction, false);
}

static Algebra construct_product(Construction construction)
{
    return construct_tuple(construction, true);
}

static Algebra construct_restrict(Construction construction)
{
    const Morphism *morphism = morphism_operand(construction, 0);
    const Seprel *seprel =
        morphism ? algebra_resolve(construction.context, construction.operands.items[1]).seprel : NULL;
    const Type *domain = seprel ? narrower(construction, morphism->relation.domain, seprel->domain, "are on") : NULL;
    if (!domain)
        return (Algebra){0};
    Arguments arguments = arguments_in(domain);
    const Term *image =
        term_guard(seprel_apply(seprel, arguments.x, pcm_unit(domain)), morphism_apply(morphism, arguments.x));
    const Term *related = term_and(relates(&morphism->relation, arguments), relates(seprel, arguments));
    return morphism_of(arguments, morphism->codomain, image, related, false);
}

static Algebra construct_ker(Construction construction)
{
    const Morphism *morphism = morphism_operand(construction, 0);
    if (!morphism)
        return (Algebra){0};
    Arguments arguments = arguments_in(morphism->relation.domain);
    const Term *unit = pcm_unit(morphism->codomain);
    const Term *vanish = term_and(term_equal(morphism_apply(morphism, arguments.x), unit),
                                  term_equal(morphism_apply(morphism, arguments.y), unit));
    return relation_of(arguments, term_and(relates(&morphism->relation, arguments), vanish));
}

static Algebra construct_eql(Construction construction)
{
    const Morphism *left = morphism_operand(construction, 0);
    const Morphism *right = left ? morphism_operand(construction, 1) : NULL;
    const Type *domain = right ? narrower(construction, left->relation.domain, right->relation.domain, "are on") : NULL;
    if (!domain || !narrower(construction, left->codomain, right->codomain, "go to"))
        return (Algebra){0};
    Arguments arguments = arguments_in(domain);
    const Term *related = term_and(relates(&left->relation, arguments), relates(&right->relation, arguments));
    const Term *agree = term_and(term_equal(morphism_apply(left, arguments.x), morphism_apply(right, arguments.x)),
                                 term_equal(morphism_apply(left, arguments.y), morphism_apply(right, arguments.y)));
    return relation_of(arguments, term_and(related, agree));
}

static Algebra construct_meet(Construction construction)
{
    const Seprel *left = algebra_resolve(construction.context, construction.operands.items[0]).seprel;
    const Seprel *right = left ? algebra_resolve(construction.context, construction.operands.items[1]).seprel : NULL;
    const Type *domain = right ? narrower(construction, left->domain, right->domain, "are on") : NULL;
    if (!domain)
        return (Algebra){0};
    Arguments arguments = arguments_in(domain);
    return relation_of(arguments, term_and(relates(left, arguments), relates(right, arguments)));
}

typedef struct {
    const char *name;
    ExprKind symbol; /* EXPR_APPLY if it has only the name */
    size_t arity;    /* 0 for two or more */
    Algebra (*construct)(Construction construction);
} Constructor;

static const Constructor constructors[] = {
    {"id", EXPR_APPLY, 1, construct_id},
    {"inject", EXPR_APPLY, 1, construct_inject},
    {"retract", EXPR_APPLY, 1, construct_retract},
    {"trivial", EXPR_APPLY, 1, construct_trivial},
    {"ker", EXPR_APPLY, 1, construct_ker},
    {"eql", EXPR_APPLY, 2, construct_eql},
    {"compose", EXPR_COMPOSE, 2, construct_compose},
    {"tensor", EXPR_TENSOR, 0, construct_tensor},
    {"product", EXPR_PRODUCT, 0, construct_product},
    {"restrict", EXPR_DIVIDE, 2, construct_restrict},
    {"meet", EXPR_MEET, 2, construct_meet},
};

StringVec built_in_functions(void)
{
    StringVec names = {0};
    builtin_list(&names);
    for (size_t i = 0; i < LENGTH(constructors); i++)
        VEC_PUSH(&names, constructors[i].name);
    return names;
}

static const Constructor *constructor_of(const Context *context, const Expr *expr)
{
    const Expr *head = expr->kind == EXPR_APPLY ? expr->operands.items[0] : NULL;
    if (head && (head->kind != EXPR_NAME || name_meaning(context, head->name).kind != MEANING_NONE))
        return NULL;
    for (size_t i = 0; i < LENGTH(constructors); i++)
        if (head ? string_equal(head->name.text, constructors[i].name) : expr->kind == constructors[i].symbol)
            return &constructors[i];
    return NULL;
}

bool expr_is_algebra(const Context *context, const Expr *expr)
{
    expr = expr_without_parens(expr);
    if (expr->kind == EXPR_DIVIDE || expr->kind == EXPR_MEET)
        return expr_is_algebra(context, expr->operands.items[0]);
    if (expr->kind != EXPR_NAME)
        return constructor_of(context, expr) != NULL;
    const Global *global = name_meaning(context, expr->name).global;
    return global && global->declaration->seprel;
}

static Algebra resolve_name(const Context *context, Name name)
{
    Meaning meaning = name_meaning(context, name);
    if (meaning.kind == MEANING_NONE) {
        name_report_unknown(context, name);
        return (Algebra){0};
    }
    const Declaration *declaration = meaning.global ? global_use(context->sema, meaning.global, name) : NULL;
    if (meaning.global && !declaration)
        return (Algebra){0};
    if (declaration && declaration->seprel)
        return (Algebra){declaration->morphism, declaration->seprel};
    bool is_value = !declaration || meaning.global->enum_constant;
    sema_error(context->sema, name.span, "`%s` is %s, not a morphism or a separating relation", span_text(name.span),
               is_value ? "a value" : declaration_description(declaration));
    return (Algebra){0};
}

Algebra algebra_resolve(const Context *context, const Expr *expr)
{
    expr = expr_without_parens(expr);
    if (expr->kind == EXPR_NAME)
        return resolve_name(context, expr->name);
    const Constructor *constructor = constructor_of(context, expr);
    if (!constructor) {
        sema_error(context->sema, expr->span, "a morphism or a separating relation is needed here");
        return (Algebra){0};
    }
    ExprVec operands = expr->operands;
    if (expr->kind == EXPR_APPLY)
        operands = (ExprVec){operands.items + 1, operands.count - 1, 0};
    size_t wanted = constructor->arity ? constructor->arity : operands.count;
    if (!arity_check(context->sema, expr->span, constructor->name, constructor->arity || wanted > 2 ? wanted : 2,
                     operands.count))
        return (Algebra){0};
    Algebra algebra = constructor->construct((Construction){context, expr->span, operands});
    bool fits = algebra.seprel && term_check_size(context->sema, algebra.seprel->holds.body, expr->span) &&
                (!algebra.morphism || term_check_size(context->sema, algebra.morphism->map.body, expr->span));
    return fits ? algebra : (Algebra){0};
}

const Morphism *morphism_resolve(const Context *context, const Expr *expr)
{
    Algebra algebra = algebra_resolve(context, expr);
    if (algebra.seprel && !algebra.morphism)
        sema_error(context->sema, expr->span, "`%s` is a separating relation, not a morphism",
                   span_excerpt(expr->span));
    return algebra.morphism;
}

const Seprel *seprel_resolve_on(const Context *context, const Expr *expr, const Type *domain)
{
    const Seprel *seprel = algebra_resolve(context, expr).seprel;
    if (!seprel || type_equal(seprel->domain, domain))
        return seprel;
    if (!pcm_within(domain, seprel->domain)) {
        sema_error(context->sema, expr->span, "`%s` is a relation on %s, but one on %s is needed here",
                   span_excerpt(expr->span), type_string(seprel->domain), type_string(domain));
        return NULL;
    }
    Arguments arguments = arguments_in(domain);
    return relation_of(arguments, term_and(relates(seprel, arguments), relates(seprel_trivial(domain), arguments)))
        .seprel;
}
