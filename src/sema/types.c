/* Types as written, and typed parameters. */
#include "sema/mathematics.h"

#include "hoarfrost/limits.h"

static const Type *const *const scalars[] = {&type_int, &type_nat, &type_pos, &type_rat, &type_bool};

static const Type *built_in(const char *name)
{
    for (size_t i = 0; i < LENGTH(scalars); i++)
        if (string_equal((*scalars[i])->name, name))
            return *scalars[i];
    return NULL;
}

StringVec built_in_types(void)
{
    StringVec names = {0};
    for (size_t i = 0; i < LENGTH(scalars); i++)
        VEC_PUSH(&names, (*scalars[i])->name);
    VEC_PUSH(&names, "set");
    VEC_PUSH(&names, "seq");
    VEC_PUSH(&names, "pointwise");
    return names;
}

bool type_is_built_in(const char *name)
{
    return built_in(name) != NULL;
}

static const Type *resolve_name(Sema *sema, Name name)
{
    if (built_in(name.text))
        return built_in(name.text);
    size_t errors = sema->program->errors.count;
    const Declaration *declaration = global_find(sema, name, "type");
    if (sema->program->errors.count > errors && (string_equal(name.text, "set") || string_equal(name.text, "seq")))
        diagnostic_note(sema->program->errors.items[errors], "say what it holds, as in `%s(int)`", name.text);
    if (!declaration)
        return NULL;
    if (!declaration->type || declaration->constant || declaration->syntax->kind == DECL_VAR) {
        sema_error(sema, name.span, "`%s` is %s, not a type", declaration->name, declaration_description(declaration));
        return NULL;
    }
    return declaration->type;
}

const Type *key_type_resolve(Sema *sema, const TypeExpr *syntax)
{
    const Type *key = type_resolve(sema, syntax);
    if (!key || type_is_integer(key))
        return key;
    Diagnostic *error =
        sema_error(sema, syntax->span, "keys and members must be int, nat or pos, not %s", type_string(key));
    if (syntax->kind == TYPE_EXPR_PRODUCT)
        diagnostic_note(error, "a map that is one part of a product needs parentheses: `A × (K ⇀ V)`");
    return NULL;
}

static bool is_map_value(const Type *carrier)
{
    for (size_t i = 0; i < carrier->parts.count; i++)
        if (!is_map_value(carrier->parts.items[i]))
            return false;
    return carrier->kind == TYPE_TUPLE || type_is_entry(carrier) || type_is_set(carrier) || type_is_sequence(carrier);
}

bool map_value_check(Sema *sema, const Type *type, Span span)
{
    if (!is_map_value(type->carrier))
        sema_error(sema, span, "a map's values must be scalars, sets, sequences or tuples of those, not %s",
                   type_string(type));
    return is_map_value(type->carrier);
}

bool sequence_entry_check(Sema *sema, const Type *type, Span span)
{
    if (!type_is_entry(type))
        sema_error(sema, span, "a sequence's entries must be scalars or tuples of scalars, not %s", type_string(type));
    return type_is_entry(type);
}

static const Type *resolve_map(Sema *sema, const TypeExpr *syntax)
{
    const Type *key = key_type_resolve(sema, syntax->parts.items[0]);
    const Type *value = type_resolve(sema, syntax->parts.items[1]);
    return key && value && map_value_check(sema, value, syntax->parts.items[1]->span) ? type_map(key, value) : NULL;
}

bool count_check(Sema *sema, Span span, size_t count, const char *what)
{
    if (count > LIMIT_NAMES)
        sema_error(sema, span, "this has more than the limit of %d %s", LIMIT_NAMES, what);
    return count <= LIMIT_NAMES;
}

bool type_check_size(Sema *sema, const Type *type, Span span)
{
    if (type->size > LIMIT_NESTING)
        sema_error(sema, span, "this type, written out, has more than the limit of %d parts", LIMIT_NESTING);
    return type->size <= LIMIT_NESTING;
}

static const Type *resolve_product(Sema *sema, const TypeExpr *syntax)
{
    TypeVec parts = {0};
    for (size_t i = 0; i < syntax->parts.count; i++) {
        const Type *part = type_resolve(sema, syntax->parts.items[i]);
        if (!part)
            return NULL;
        VEC_PUSH(&parts, part);
    }
    const Type *product = type_tuple(parts);
    return type_check_size(sema, product, syntax->span) ? product : NULL;
}

static const Type *resolve_application(Sema *sema, const TypeExpr *syntax)
{
    const char *name = syntax->name.text;
    if (string_equal(name, "pointwise")) {
        diagnostic_note(sema_error(sema, syntax->span, "`pointwise` makes a new PCM, which needs a name"),
                        "declare it first, as in `pcm P = %s;`", span_excerpt(syntax->span));
        return NULL;
    }
    if (!string_equal(name, "set") && !string_equal(name, "seq")) {
        diagnostic_note(
            sema_error(sema, syntax->name.span, "the type `%s` takes no argument", span_text(syntax->name.span)),
            "a set is `set(K)`, a sequence is `seq(T)`, and a map is `K ⇀ V`");
        return NULL;
    }
    if (!arity_check(sema, syntax->span, name, 1, syntax->parts.count))
        return NULL;
    const TypeExpr *argument = syntax->parts.items[0];
    if (string_equal(name, "set")) {
        const Type *key = key_type_resolve(sema, argument);
        return key ? type_set(key) : NULL;
    }
    const Type *entry = type_resolve(sema, argument);
    return entry && sequence_entry_check(sema, entry, argument->span) ? type_sequence(entry) : NULL;
}

const Type *type_resolve(Sema *sema, const TypeExpr *syntax)
{
    switch (syntax->kind) {
    case TYPE_EXPR_NAME:
        return resolve_name(sema, syntax->name);
    case TYPE_EXPR_APPLY:
        return resolve_application(sema, syntax);
    case TYPE_EXPR_MAP:
        return resolve_map(sema, syntax);
    case TYPE_EXPR_PRODUCT:
        return resolve_product(sema, syntax);
    case TYPE_EXPR_PAREN:
        break;
    }
    return type_resolve(sema, syntax->parts.items[0]);
}

const Type *pcm_resolve(Sema *sema, const TypeExpr *syntax)
{
    const Type *type = type_resolve(sema, syntax);
    if (!type || type_is_pcm(type))
        return type;
    diagnostic_note(
        sema_error(sema, syntax->span, "%s is not a PCM", type_string(type)),
        "maps, sets and products of PCMs are; any other type needs `pcm N = T with unit = …, join(x, y) = …;`");
    return NULL;
}

const TypeExpr *expr_as_type(const Expr *expr)
{
    expr = expr_without_parens(expr);
    TypeExpr *type = NEW(TypeExpr);
    *type = (TypeExpr){.kind = TYPE_EXPR_NAME, .span = expr->span, .name = expr->name};
    ExprVec parts = {0};
    if (expr->kind == EXPR_PRODUCT) {
        type->kind = TYPE_EXPR_PRODUCT;
        parts = expr->operands;
    } else if (expr->kind == EXPR_APPLY && expr->operands.count == 2 && expr->operands.items[0]->kind == EXPR_NAME) {
        type->kind = TYPE_EXPR_APPLY;
        type->name = expr->operands.items[0]->name;
        VEC_PUSH(&parts, expr->operands.items[1]);
    } else if (expr->kind != EXPR_NAME) {
        return NULL;
    }
    for (size_t i = 0; i < parts.count; i++) {
        const TypeExpr *part = expr_as_type(parts.items[i]);
        if (!part)
            return NULL;
        VEC_PUSH(&type->parts, part);
    }
    return type;
}

const Type *type_alias(const Type *type, const char *name)
{
    if (!type || type->name)
        return type;
    Type *alias = memory_copy(type, sizeof *type);
    alias->name = name;
    return alias;
}

const Type *binder_type(Sema *sema, Binder binder)
{
    if (!binder.type)
        sema_error(sema, binder.names.items[0].span, "this variable needs a type");
    return binder.type ? type_resolve(sema, binder.type) : NULL;
}

NameVec binders_names(BinderVec binders)
{
    NameVec names = {0};
    for (size_t i = 0; i < binders.count; i++)
        for (size_t j = 0; j < binders.items[i].names.count; j++)
            VEC_PUSH(&names, binders.items[i].names.items[j]);
    return names;
}

bool parameters_bind(Context *context, BinderVec binders, SymbolVec *variables)
{
    NameVec all = binders_names(binders);
    if (all.count > 0 && !count_check(context->sema, all.items[0].span, all.count, "variables"))
        return false;
    Table names = {0};
    bool is_sound = true;
    for (size_t i = 0; i < binders.count; i++) {
        Binder binder = binders.items[i];
        const Type *type = binder_type(context->sema, binder);
        for (size_t j = 0; j < binder.names.count; j++) {
            Name name = binder.names.items[j];
            const Symbol *variable = type ? variable_new(span_text(name.span), type) : NULL;
            bool is_repeat = table_get_string(&names, name.text);
            if (is_repeat)
                sema_error(context->sema, name.span, "`%s` is declared twice", span_text(name.span));
            table_put_string(&names, name.text, name.text);
            context_bind_variable(context, name, variable);
            is_sound &= variable && !is_repeat;
            VEC_PUSH(variables, variable);
        }
    }
    return is_sound;
}
