/* Declarations of PCMs, separating relations and morphisms, abstract ones included. */
#include "sema/mathematics.h"

#include "hoarfrost/laws.h"

static void assume_laws(Symbol *symbol, Laws laws)
{
    for (size_t i = 0; i < laws.count; i++)
        VEC_PUSH(&symbol->laws, law_formula(&laws.items[i]));
}

/* A function known only by its laws, and the template that applies it. */
static Symbol *unknown_function(const char *name, SymbolVec parameters, const Type *result, Template *application)
{
    Symbol *function = symbol_new(name, result);
    function->is_partial = result != type_bool;
    TermVec arguments = {0};
    for (size_t i = 0; i < parameters.count; i++) {
        VEC_PUSH(&function->domain, parameters.items[i]->type);
        VEC_PUSH(&arguments, term_variable(parameters.items[i]));
    }
    *application = (Template){parameters, term_apply(function, arguments)};
    return function;
}

static const Type *abstract_pcm(const char *name)
{
    Type *pcm = type_new_named(TYPE_ABSTRACT, name, NULL);
    Symbol *unit = symbol_new(string_format("unit of %s", name), pcm);
    SymbolVec parameters = {0};
    VEC_PUSH(&parameters, symbol_new("x", pcm));
    VEC_PUSH(&parameters, symbol_new("y", pcm));
    unit->is_global = true;
    pcm->unit = term_variable(unit);
    unknown_function("•", parameters, pcm, &pcm->join);
    assume_laws(unit, pcm_laws(pcm));
    return pcm;
}

static const Type *custom_pcm(Sema *sema, const Decl *syntax)
{
    const Type *base = type_resolve(sema, syntax->type);
    if (!base)
        return NULL;
    Context context = context_new(sema, NULL);
    const Phrase *unit = expr_whole(&context, syntax->unit, base);
    Type *pcm = type_new_named(TYPE_CUSTOM, sema->current->name, base);
    Binder binder = {.names = syntax->names, .type = syntax->type};
    if (!parameters_bind(&context, (BinderVec){&binder, 1, 0}, &pcm->join.parameters))
        return NULL;
    const Phrase *join = expr_whole(&context, syntax->body, base);
    if (!unit || !join)
        return NULL;
    pcm->unit = unit->term;
    pcm->join.body = join->term;
    return pcm;
}

static const Type *sub_pcm(Sema *sema, const Decl *syntax)
{
    Context context = context_new(sema, NULL);
    const Type *base = pcm_resolve(sema, syntax->type);
    const Seprel *seprel = base ? seprel_resolve_on(&context, syntax->relation, base) : NULL;
    if (!seprel)
        return NULL;
    Type *pcm = type_new_named(TYPE_SUB, sema->current->name, base);
    pcm->relation = seprel->holds;
    return pcm;
}

void pcm_declare(Sema *sema)
{
    Declaration *declaration = sema->current;
    const Decl *syntax = declaration->syntax;
    if (syntax->is_abstract)
        declaration->type = abstract_pcm(declaration->name);
    else if (syntax->unit)
        declaration->type = custom_pcm(sema, syntax);
    else if (syntax->relation)
        declaration->type = sub_pcm(sema, syntax);
    else if (syntax->type->kind == TYPE_EXPR_APPLY && string_equal(syntax->type->name.text, "pointwise"))
        declaration->type = pointwise_declare(sema, syntax->type);
    else
        declaration->type = type_alias(pcm_resolve(sema, syntax->type), declaration->name);
    if (declaration->type)
        type_check_size(sema, declaration->type, syntax->name.span);
}

static const Type *check_pcm(Sema *sema, const TypeExpr *syntax)
{
    const Type *pcm = pcm_resolve(sema, syntax);
    if (!pcm || !sema->current->syntax->is_abstract || pcm->kind == TYPE_ABSTRACT)
        return pcm;
    diagnostic_note(sema_error(sema, syntax->span, "%s is not an abstract PCM", type_string(pcm)),
                    "an abstract declaration may name only abstract PCMs, so that its laws cannot be contradictory");
    return NULL;
}

/* Binds the `count` parameters, which must all be of one PCM, and gives it. */
static const Type *bind_domain(Context *context, size_t count, const char *shape)
{
    Sema *sema = context->sema;
    const Decl *syntax = sema->current->syntax;
    SymbolVec *parameters = &sema->current->parameters;
    if (!parameters_bind(context, syntax->parameters, parameters))
        return NULL;
    if (parameters->count != count || !type_equal(parameters->items[0]->type, parameters->items[count - 1]->type)) {
        sema_error(sema, syntax->name.span, "%s", shape);
        return NULL;
    }
    return check_pcm(sema, syntax->parameters.items[0].type);
}

void seprel_declare(Sema *sema)
{
    Declaration *declaration = sema->current;
    const Decl *syntax = declaration->syntax;
    Context context = context_new(sema, NULL);
    if (syntax->parameters.count == 0 && syntax->body) {
        declaration->seprel = algebra_resolve(&context, syntax->body).seprel;
        return;
    }
    Seprel *seprel = NEW(Seprel);
    seprel->domain = bind_domain(&context, 2, "a separating relation takes two values of one PCM: `(x y : A)`");
    if (!seprel->domain)
        return;
    if (syntax->is_abstract) {
        Symbol *function = unknown_function(declaration->name, declaration->parameters, type_bool, &seprel->holds);
        assume_laws(function, seprel_laws(seprel, declaration->name));
        if (syntax->is_invertible)
            assume_laws(function, seprel_invertibility(seprel, declaration->name));
    } else {
        declaration->body = expr_whole(&context, syntax->body, type_bool);
        if (!declaration->body)
            return;
        seprel->holds = (Template){declaration->parameters, declaration->body->term};
    }
    declaration->seprel = seprel;
}

static const Morphism *written_morphism(Sema *sema)
{
    Declaration *declaration = sema->current;
    const Decl *syntax = declaration->syntax;
    Context outside = context_new(sema, NULL);
    Context context = outside;
    const Type *domain = bind_domain(&context, 1, "a morphism takes one value of a PCM: `(x : A)`");
    if (!syntax->type) {
        sema_error(sema, syntax->name.span, "a morphism needs the PCM of its results: `(x : A) : B`");
        return NULL;
    }
    const Type *codomain = check_pcm(sema, syntax->type);
    if (!domain || !codomain)
        return NULL;
    const Seprel *relation =
        syntax->relation ? seprel_resolve_on(&outside, syntax->relation, domain) : seprel_trivial(domain);
    if (!relation)
        return NULL;
    Morphism *morphism = NEW(Morphism);
    *morphism = (Morphism){.relation = *relation, .codomain = codomain, .is_total = !syntax->relation};
    if (syntax->is_abstract) {
        Symbol *function = unknown_function(declaration->name, declaration->parameters, codomain, &morphism->map);
        assume_laws(function, morphism_laws(morphism, declaration->name));
        if (syntax->is_invertible)
            assume_laws(function, morphism_invertibility(morphism, declaration->name));
        return morphism;
    }
    declaration->body = expr_whole(&context, syntax->body, codomain);
    if (!declaration->body)
        return NULL;
    morphism->map = (Template){declaration->parameters, declaration->body->term};
    return morphism;
}

void morphism_declare(Sema *sema)
{
    Declaration *declaration = sema->current;
    const Decl *syntax = declaration->syntax;
    Context context = context_new(sema, NULL);
    bool is_construction = syntax->parameters.count == 0 && syntax->body && !syntax->type;
    declaration->morphism = is_construction ? morphism_resolve(&context, syntax->body) : written_morphism(sema);
    declaration->seprel = declaration->morphism ? &declaration->morphism->relation : NULL;
}
