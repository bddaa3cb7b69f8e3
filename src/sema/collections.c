/* Maps and sets as they are written out, and the entries of collections. */
#include "sema/mathematics.h"

static const Phrase *require_map(const Context *context, const Phrase *map)
{
    if (!map || type_is_map(map->type))
        return map;
    const char *text = span_excerpt(map->span);
    Diagnostic *error = sema_error(context->sema, map->span, "`%s` has type %s, but a map or a set is needed here",
                                   text, type_string(map->type));
    if (type_is_sequence(map->type))
        diagnostic_note(error, "its entries are `%s(i)`, for each `i ∈ range(0, len(%s))`", text, text);
    return NULL;
}

static const Phrase *expr_collection(const Context *context, const Expr *expr, const Type *hint)
{
    bool is_unit = expr_without_parens(expr)->kind == EXPR_UNIT;
    const Phrase *phrase = expr_infer(context, expr, is_unit && !hint ? type_set(type_int) : hint);
    if (!phrase)
        return NULL;
    Phrase *written = memory_copy(phrase, sizeof *phrase);
    written->span = expr->span;
    return written;
}

const Phrase *expr_map(const Context *context, const Expr *expr, const Type *hint)
{
    return require_map(context, expr_collection(context, expr, hint));
}

const Phrase *require_set(const Context *context, const Phrase *set)
{
    if (!require_map(context, set))
        return NULL;
    if (type_is_set(set->type))
        return set;
    const char *text = span_excerpt(set->span);
    diagnostic_note(sema_error(context->sema, set->span, "`%s` is a map, but a set is needed here", text),
                    "the set of its keys is `dom(%s)`", text);
    return NULL;
}

const Phrase *expr_set(const Context *context, const Expr *expr)
{
    return require_set(context, expr_collection(context, expr, NULL));
}

const Phrase *entry_infer(const Context *context, Span span, const Phrase *collection, const Expr *key_expr)
{
    const Phrase *key = expr_number(context, key_expr);
    if (!key)
        return NULL;
    return phrase_new(span, type_structure(collection->type)->value,
                      entry_read(collection->type, collection->term, key->term));
}

/* The map or set that a hint is built on, or NULL. */
static const Type *map_hint(const Type *hint, bool wants_set)
{
    return hint && type_is_map(hint) && type_is_set(hint) == wants_set ? type_structure(hint) : NULL;
}

const Phrase *key_infer(const Context *context, const Expr *expr, const Type *map)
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
    const Phrase *key = key_infer(context, expr->operands.items[0], map);
    const Phrase *value = map ? expr_check(context, value_expr, map->value) : expr_infer(context, value_expr, NULL);
    if (!key || !value || (!map && !map_value_check(context->sema, value->type, value_expr->span)))
        return NULL;
    const Type *type = map ? map : type_map(key->type, value->type);
    type = map && type_pointwise(hint) ? type_pointwise(hint) : type;
    return phrase_new(expr->span, type, entry_write(type, term_empty(type), key->term, value->term));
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
        const Phrase *member = key_infer(context, expr->operands.items[i], set);
        if (!member)
            return NULL;
        term = term_insert(term, member->term);
    }
    return phrase_new(expr->span, type, term);
}

const Phrase *require_values(const Context *context, const Phrase *map)
{
    if (!map || !type_is_set(map->type))
        return map;
    sema_error(context->sema, map->span, "`%s` is a set, but a map is needed here", span_excerpt(map->span));
    return NULL;
}

static const Phrase *infer_update(const Context *context, const Expr *expr, const Type *hint)
{
    const Phrase *map = expr_collection(context, expr->operands.items[0], hint);
    if (!map || (!type_is_sequence(map->type) && !require_values(context, require_map(context, map))))
        return NULL;
    const Type *type = type_structure(map->type);
    const Phrase *key = key_infer(context, expr->operands.items[1], type_is_map(type) ? type : NULL);
    const Phrase *value = expr_check(context, expr->operands.items[2], type->value);
    if (!key || !value)
        return NULL;
    type = type_pointwise(map->type) ? type_pointwise(map->type) : type;
    return phrase_new(expr->span, type, entry_write(type, map->term, key->term, value->term));
}

bool range_enter(Context *context, const Expr *expr, Range *range)
{
    range->set = expr_set(context, expr->operands.items[0]);
    if (!range->set)
        return false;
    range->member = symbol_new(span_text(expr->name.span), type_structure(range->set->type)->key);
    context_bind_variable(context, expr->name, range->member);
    context_suppose(context, term_binary(TERM_MEMBER, type_bool, term_variable(range->member), range->set->term),
                    range->member);
    return true;
}

static const Phrase *infer_comprehension(const Context *context, const Expr *expr)
{
    Context inner = *context;
    Range range;
    const Phrase *condition =
        range_enter(&inner, expr, &range) ? expr_check(&inner, expr->operands.items[1], type_bool) : NULL;
    return condition ? phrase_new(expr->span, type_structure(range.set->type),
                                  term_comprehend(range.member, range.set->term, condition->term))
                     : NULL;
}

static const Phrase *infer_table(const Context *context, const Expr *expr, const Type *hint)
{
    Context inner = *context;
    Range range;
    if (!range_enter(&inner, expr, &range))
        return NULL;
    const Type *map = map_hint(hint, false);
    const Expr *value_expr = expr->operands.items[1];
    const Phrase *value = map ? expr_check(&inner, value_expr, map->value) : expr_infer(&inner, value_expr, NULL);
    if (!value || (!map && !map_value_check(context->sema, value->type, value_expr->span)))
        return NULL;
    const Phrase *table = phrase_new(expr->span, type_map(range.member->type, value->type),
                                     term_tabulate(range.member, range.set->term, value->term));
    return map && type_pointwise(hint) ? phrase_convert(context, table, type_pointwise(hint)) : table;
}

const Phrase *collection_infer(const Context *context, const Expr *expr, const Type *hint)
{
    switch (expr->kind) {
    case EXPR_MAPS_TO:
        return infer_singleton(context, expr, hint);
    case EXPR_SET:
        return infer_members(context, expr, hint);
    case EXPR_UPDATE:
        return infer_update(context, expr, hint);
    case EXPR_TABULATE:
        return infer_table(context, expr, hint);
    default:
        return infer_comprehension(context, expr);
    }
}
