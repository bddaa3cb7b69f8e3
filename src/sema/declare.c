/* Top-level declarations: the dispatch on their kind, and the simple ones. */
#include "sema/sema.h"

#include "hoarfrost/limits.h"

static void declare_enum(Sema *sema)
{
    const Decl *syntax = sema->current->syntax;
    Type *type = type_new_named(TYPE_ENUM, sema->current->name, NULL);
    sema->current->type = type;
    if (syntax->names.count == 0 || syntax->names.count > LIMIT_ENUM_CONSTANTS)
        sema_error(sema, syntax->name.span, "an enum has from 1 to the limit of %d constants", LIMIT_ENUM_CONSTANTS);
    for (size_t i = 0; i < syntax->names.count; i++) {
        VEC_PUSH(&type->constants, span_text(syntax->names.items[i].span));
        global_declare(sema, syntax->names.items[i], term_constant(type, number_from_long((long)i)));
    }
}

static void declare_const(Sema *sema)
{
    Declaration *declaration = sema->current;
    declaration->type = type_resolve(sema, declaration->syntax->type);
    if (!declaration->type)
        return;
    Symbol *constant = variable_new(declaration->name, declaration->type);
    constant->is_global = true;
    declaration->constant = constant;
}

static void declare_variables(Sema *sema)
{
    Declaration *declaration = sema->current;
    NameVec names = declaration->syntax->names;
    const Type *type = type_resolve(sema, declaration->syntax->type);
    declaration->type = type;
    count_check(sema, declaration->syntax->span, names.count, "variables");
    declaration->name = span_text(names.items[0].span);
    for (size_t i = 0; i < names.count; i++) {
        Global *global = global_declare(sema, names.items[i], NULL);
        if (!global)
            continue;
        global->variable = variable_new(span_text(names.items[i].span), type ? type : type_int);
        VEC_PUSH(&declaration->variables, global->variable);
    }
}

const Resource *resource_find(Sema *sema, Name name)
{
    const Declaration *declaration = global_find(sema, name, "resource");
    if (!declaration)
        return NULL;
    if (declaration->resource && declaration->resource->declaration == declaration)
        return declaration->resource;
    sema_error(sema, name.span, "`%s` is %s, not a resource", declaration->name, declaration_description(declaration));
    return NULL;
}

/* The context of a declaration with an optional `@ Resource`. */
static bool enter(Sema *sema, Context *context)
{
    Name name = sema->current->syntax->resource;
    const Resource *resource = name.text ? resource_find(sema, name) : NULL;
    *context = context_new(sema, resource);
    return resource || !name.text;
}

static void declare_def(Sema *sema)
{
    Declaration *declaration = sema->current;
    const Decl *syntax = declaration->syntax;
    Context context;
    if (!enter(sema, &context) || !parameters_bind(&context, syntax->parameters, &declaration->parameters))
        return;
    const Type *result = syntax->type ? type_resolve(sema, syntax->type) : NULL;
    if (result || !syntax->type)
        declaration->body = expr_whole(&context, syntax->body, result);
    declaration->resource = context.resource;
}

static void declare_claim(Sema *sema)
{
    Declaration *declaration = sema->current;
    const Decl *syntax = declaration->syntax;
    Claim *claim = &declaration->claim;
    Context context;
    if (!enter(sema, &context) || !parameters_bind(&context, syntax->logicals, &claim->logicals))
        return;
    claim->resource = context.resource;
    claim->formula = expr_whole(&context, syntax->claim.formula, type_bool);
    hints_declare(&context, claim);
    if (syntax->kind == DECL_INVARIANT && !declaration->is_broken)
        VEC_PUSH(&sema->invariants, declaration);
}

static void analyse(Sema *sema)
{
    Declaration *declaration = sema->current;
    switch (declaration->syntax->kind) {
    case DECL_ENUM:
        declare_enum(sema);
        break;
    case DECL_TYPE:
        declaration->type = type_alias(type_resolve(sema, declaration->syntax->type), declaration->name);
        break;
    case DECL_PCM:
        pcm_declare(sema);
        break;
    case DECL_CONST:
        declare_const(sema);
        break;
    case DECL_DEF:
        if (declaration->syntax->is_recursive)
            recursive_def_declare(sema);
        else
            declare_def(sema);
        break;
    case DECL_SEPREL:
        seprel_declare(sema);
        break;
    case DECL_MORPHISM:
        morphism_declare(sema);
        break;
    case DECL_RESOURCE:
        resource_build(sema);
        break;
    case DECL_SUB_RESOURCE:
        sub_resource_declare(sema);
        break;
    case DECL_INVARIANT:
    case DECL_STABLE:
    case DECL_LEMMA:
        declare_claim(sema);
        break;
    case DECL_PROOF:
        proof_declare(sema);
        break;
    case DECL_VAR:
        declare_variables(sema);
        break;
    case DECL_INTERFACE:
        interface_declare(sema);
        break;
    case DECL_IMPLEMENTATION:
        implementation_declare(sema);
        break;
    case DECL_IMPORT:
    case DECL_BROKEN:
        declaration->is_broken = true;
        for (size_t i = 0; i < declaration->syntax->names.count; i++)
            global_declare(sema, declaration->syntax->names.items[i], NULL);
        break;
    }
}

static DeclarationVec abstract_morphisms_after(DeclarationVec earlier)
{
    if (earlier.count == 0)
        return earlier;
    const Declaration *last = earlier.items[earlier.count - 1];
    DeclarationVec morphisms = last->abstract_morphisms;
    VEC_DETACH(&morphisms);
    if (last->morphism && last->syntax->is_abstract && last->syntax->is_invertible && !last->is_broken)
        VEC_PUSH(&morphisms, last);
    return morphisms;
}

void declaration_analyse(Sema *sema, const Decl *syntax)
{
    Declaration *declaration = NEW(Declaration);
    *declaration = (Declaration){.syntax = syntax, .name = syntax->name.text ? span_text(syntax->name.span) : ""};
    declaration->abstract_morphisms = abstract_morphisms_after(sema->program->declarations);
    sema->current = declaration;
    sema->work_start = term_work();
    bool declares_type = syntax->kind == DECL_ENUM || syntax->kind == DECL_TYPE || syntax->kind == DECL_PCM;
    if (declares_type && type_is_built_in(syntax->name.text))
        sema_error(sema, syntax->name.span, "`%s` is a built-in type", declaration->name);
    bool is_recursive = syntax->kind == DECL_PROOF;
    if (is_recursive)
        global_declare(sema, syntax->name, NULL);
    if (sema_check_work(sema, syntax->span))
        analyse(sema);
    sema->work += term_work() - sema->work_start;
    if (!is_recursive && !declaration->recursion && syntax->name.text)
        global_declare(sema, syntax->name, NULL);
    VEC_PUSH(&sema->program->declarations, declaration);
}
