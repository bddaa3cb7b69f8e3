/* Maps, sets and the built-in functions. */
#include "sema/sema.h"

static const Phrase *expr_map(const Context *context, const Expr *expr, const Type *hint)
{
    bool is_unit = expr_without_parens(expr)->kind == EXPR_UNIT;
    const Phrase *map = expr_infer(context, expr, is_unit && !hint ? type_set(type_int) : hint);
    if (!map || type_is_map(map->type))
        return map;
    sema_error(context->sema, expr->span, "`%s` has type %s, but a map or a set is needed here",
               span_excerpt(expr->span), type_string(map->type));
    return NULL;
}

const Phrase *expr_set(const Context *context, const Expr *expr)
{
    const Phrase *set = expr_map(context, expr, NULL);
    if (!set || type_is_set(set->type))
        return set;
    const char *text = span_excerpt(expr->span);
    diagnostic_note(sema_error(context->sema, expr->span, "`%s` is a map, but a set is needed here", text),
                    "the set of its keys is `dom(%s)`", text);
    return NULL;
}

/* The map or set that a hint is built on, or NULL. */
static const Type *map_hint(const Type *hint, bool wants_set)
{
    return hint && type_is_map(hint) && type_is_set(hint) == wants_set ? type_structure(hint) : NULL;
}

static const Phrase *infer_key(const Context *context, const Expr *expr, const Type *map)
{
    const Phrase *key = expr_number(context, expr);
    if (key && (map || !type_is_integer(key->type)))
        return phrase_convert(context, key, map ? map->key : type_int);
    return key;
}

static const Phrase *infer_singleton(const Context *context, const Expr *expr, const Type *hint)
{
    const Type *map = map_hint(hint, false);
    const Expr *value_expr = expr->operands.items[1];
    const Phrase *key = infer_key(context, expr->operands.items[0], map);
    const Phrase *value = map ? expr_check(context, value_expr, map->value) : expr_infer(context, value_expr, NULL);
    if (!key || !value)
        return NULL;
    if (!type_is_entry(value->type)) {
        sema_error(context->sema, value_expr->span, "a map's values must be scalars or tuples of scalars, not %s",
                   type_string(value->type));
        return NULL;
    }
    const Type *type = map ? map : type_map(key->type, value->type);
    return phrase_new(expr->span, type, term_update(term_empty(type), key->term, value->term));
}

static const Phrase *infer_members(const Context *context, const Expr *expr, const Type *hint)
{
    const Type *set = map_hint(hint, true);
    const Type *type = set ? set : type_set(type_int);
    const Term *term = term_empty(type);
    for (size_t i = 0; i < expr->operands.count; i++) {
        if (expr->operands.items[i]->kind == EXPR_MAPS_TO) {
            diagnostic_note(sema_error(context->sema, expr->span, "braces make a set of numbers, not a map"),
                            "write a map as its entries, joined: `1 ↦ a • 2 ↦ b`");
            return NULL;
        }
        const Phrase *member = infer_key(context, expr->operands.items[i], set);
        if (!member)
            return NULL;
        term = term_insert(term, member->term);
    }
    return phrase_new(expr->span, type, term);
}

static const Phrase *require_values(const Context *context, const Phrase *map)
{
    if (!map || !type_is_set(map->type))
        return map;
    sema_error(context->sema, map->span, "`%s` is a set, but a map is needed here", span_excerpt(map->span));
    return NULL;
}

static const Phrase *infer_update(const Context *context, const Expr *expr, const Type *hint)
{
    const Phrase *map = require_values(context, expr_map(context, expr->operands.items[0], hint));
    if (!map)
        return NULL;
    const Type *type = type_structure(map->type);
    const Phrase *key = infer_key(context, expr->operands.items[1], type);
    const Phrase *value = expr_check(context, expr->operands.items[2], type->value);
    return key && value ? phrase_new(expr->span, type, term_update(map->term, key->term, value->term)) : NULL;
}

static const Phrase *infer_comprehension(const Context *context, const Expr *expr)
{
    const Phrase *set = expr_set(context, expr->operands.items[0]);
    if (!set)
        return NULL;
    const Type *type = type_structure(set->type);
    const Symbol *member = symbol_new(span_text(expr->name.span), type->key);
    Context inner = *context;
    context_bind_variable(&inner, expr->name, member);
    const Phrase *condition = expr_check(&inner, expr->operands.items[1], type_bool);
    return condition ? phrase_new(expr->span, type, term_comprehend(member, set->term, condition->term)) : NULL;
}

const Phrase *collection_infer(const Context *context, const Expr *expr, const Type *hint)
{
    if (expr->kind == EXPR_MAPS_TO)
        return infer_singleton(context, expr, hint);
    if (expr->kind == EXPR_SET)
        return infer_members(context, expr, hint);
    return expr->kind == EXPR_UPDATE ? infer_update(context, expr, hint) : infer_comprehension(context, expr);
}

/* A call of a built-in function, with the right number of arguments. */
typedef struct {
    const Context *context;
    Span span;
    const Expr *const *arguments;
    const Type *hint;
} BuiltinCall;

static const Phrase *apply_dom(BuiltinCall call)
{
    const Phrase *map = expr_map(call.context, call.arguments[0], NULL);
    return map ? phrase_new(call.span, type_set(type_structure(map->type)->key), term_domain(map->term)) : NULL;
}

static const Phrase *apply_count(BuiltinCall call)
{
    const Phrase *map = expr_map(call.context, call.arguments[0], NULL);
    return map ? phrase_new(call.span, type_nat, term_unary(TERM_COUNT, type_nat, map->term)) : NULL;
}

static const Phrase *greatest_key(Span span, const Phrase *map)
{
    return map ? phrase_new(span, type_nat, term_unary(TERM_MAX, type_nat, map->term)) : NULL;
}

static const Phrase *apply_last(BuiltinCall call)
{
    return greatest_key(call.span, expr_map(call.context, call.arguments[0], NULL));
}

static const Phrase *apply_set_max(BuiltinCall call)
{
    return greatest_key(call.span, expr_set(call.context, call.arguments[0]));
}

static const Phrase *apply_remove(BuiltinCall call)
{
    const Phrase *map = expr_map(call.context, call.arguments[0], call.hint);
    const Type *type = map ? type_structure(map->type) : NULL;
    const Phrase *key = map ? infer_key(call.context, call.arguments[1], type) : NULL;
    return key ? phrase_new(call.span, type, term_binary(TERM_REMOVE, map->term->type, map->term, key->term)) : NULL;
}

static const Phrase *apply_filter(BuiltinCall call)
{
    const Phrase *map = require_values(call.context, expr_map(call.context, call.arguments[0], call.hint));
    const Type *type = map ? type_structure(map->type) : NULL;
    const Phrase *value = map ? expr_check(call.context, call.arguments[1], type->value) : NULL;
    return value ? phrase_new(call.span, type, term_binary(TERM_FILTER, map->term->type, map->term, value->term))
                 : NULL;
}

static const Phrase *choose_number(BuiltinCall call, bool wants_greater)
{
    const Phrase *left = expr_number(call.context, call.arguments[0]);
    const Phrase *right = left ? expr_number(call.context, call.arguments[1]) : NULL;
    if (!right)
        return NULL;
    const Term *first = term_known(left->term);
    const Term *second = term_known(right->term);
    const Term *chosen = term_if(term_binary(TERM_AT_MOST, type_bool, first, second), wants_greater ? second : first,
                                 wants_greater ? first : second);
    return phrase_new(call.span, type_widen(left->type, right->type),
                      term_guard(term_and(term_defined(left->term), term_defined(right->term)), chosen));
}

static const Phrase *apply_max(BuiltinCall call)
{
    return choose_number(call, true);
}

static const Phrase *apply_min(BuiltinCall call)
{
    return choose_number(call, false);
}

static const Phrase *apply_defined(BuiltinCall call)
{
    const Phrase *operand = expr_infer(call.context, call.arguments[0], NULL);
    return operand ? phrase_new(call.span, type_bool, term_defined(operand->term)) : NULL;
}

typedef struct {
    const char *name;
    size_t arity;
    const Phrase *(*apply)(BuiltinCall call);
} Builtin;

static const Builtin builtins[] = {
    {"dom", 1, apply_dom},       {"count", 1, apply_count},   {"last", 1, apply_last},
    {"max", 1, apply_set_max},   {"max", 2, apply_max},       {"min", 2, apply_min},
    {"remove", 2, apply_remove}, {"filter", 2, apply_filter}, {"defined", 1, apply_defined},
};

bool builtin_exists(const char *name)
{
    for (size_t i = 0; i < LENGTH(builtins); i++)
        if (string_equal(builtins[i].name, name))
            return true;
    return false;
}

void builtin_list(StringVec *names)
{
    for (size_t i = 0; i < LENGTH(builtins); i++)
        VEC_PUSH(names, builtins[i].name);
}

const Phrase *builtin_apply(const Context *context, const Expr *call, const Type *hint)
{
    const char *name = expr_without_parens(call->operands.items[0])->name.text;
    size_t given = call->operands.count - 1;
    size_t wanted = 0;
    for (size_t i = 0; i < LENGTH(builtins); i++) {
        if (!string_equal(builtins[i].name, name))
            continue;
        wanted = builtins[i].arity;
        if (wanted == given)
            return builtins[i].apply((BuiltinCall){context, call->span, call->operands.items + 1, hint});
    }
    arity_check(context->sema, call->span, name, wanted, given);
    return NULL;
}
