/* `recursive def`: its function, and the places where it applies itself. */
#include "sema/mathematics.h"

void context_suppose(Context *context, const Term *formula, const Symbol *variable)
{
    context->conditions = memory_copy(&(Condition){context->conditions, formula, variable}, sizeof(Condition));
}

const Phrase *recursive_def_apply(const Context *context, const Declaration *def, Span span, PhraseVec arguments)
{
    Recursion *recursion = def->recursion;
    if (def == context->sema->current) {
        RecursiveUse use = {.span = span, .arguments = arguments};
        for (const Condition *condition = context->conditions; condition; condition = condition->outer) {
            VEC_PUSH(&use.conditions, condition->formula);
            if (condition->variable)
                VEC_PUSH(&use.bound, condition->variable);
        }
        VEC_PUSH(&recursion->uses, use);
    }
    TermVec terms = {0};
    for (size_t i = 0; i < arguments.count; i++)
        VEC_PUSH(&terms, arguments.items[i]->term);
    return phrase_new(span, recursion->function->type, term_apply(recursion->function, terms));
}

static bool check_heading(Sema *sema, const Decl *syntax)
{
    const char *name = sema->current->name;
    if (syntax->resource.text)
        diagnostic_note(sema_error(sema, syntax->resource.span, "a recursive def has no resource"),
                        "pass what it needs of the state as an argument");
    else if (syntax->parameters.count == 0)
        sema_error(sema, syntax->name.span, "a recursive def needs a parameter, which gets smaller as it recurs");
    else if (!syntax->type)
        diagnostic_note(sema_error(sema, syntax->name.span, "a recursive def needs the type of its result"),
                        "write `recursive def %s(…) : T = …;`", name);
    return !sema->current->is_broken;
}

static const Phrase *measure_infer(const Context *context, const Decl *syntax)
{
    const Symbol *first = context->sema->current->parameters.items[0];
    const Phrase *measure = syntax->measure ? expr_whole(context, syntax->measure, NULL)
                                            : phrase_new(syntax->parameters.items[0].names.items[0].span, first->type,
                                                         term_variable(first));
    if (!measure || type_is_integer(measure->type) || type_is_collection(measure->type))
        return measure;
    Diagnostic *error = sema_error(context->sema, measure->span,
                                   "`%s` has type %s, but a measure is an integer, a set, a map or a sequence",
                                   span_excerpt(measure->span), type_string(measure->type));
    if (!syntax->measure)
        diagnostic_note(error, "the measure is the first parameter, unless `decreases (e)` stands before the `=`");
    return NULL;
}

void recursive_def_declare(Sema *sema)
{
    Declaration *declaration = sema->current;
    const Decl *syntax = declaration->syntax;
    Context context = context_new(sema, NULL);
    if (!check_heading(sema, syntax) || !parameters_bind(&context, syntax->parameters, &declaration->parameters))
        return;
    const Type *result = type_resolve(sema, syntax->type);
    /* The name is not declared yet, so the measure cannot lean on the function. */
    const Phrase *measure = measure_infer(&context, syntax);
    if (!result || !measure)
        return;
    Symbol *function = symbol_new(declaration->name, result);
    function->is_partial = true;
    for (size_t i = 0; i < declaration->parameters.count; i++)
        VEC_PUSH(&function->domain, declaration->parameters.items[i]->type->carrier);
    declaration->recursion = memory_copy(&(Recursion){.function = function, .measure = measure}, sizeof(Recursion));
    global_declare(sema, syntax->name, NULL);
    declaration->body = declaration->is_broken ? NULL : expr_whole(&context, syntax->body, result);
    if (declaration->body)
        symbol_define(function, declaration->parameters, declaration->body->term);
}
