/* The built-in functions. */
#include "sema/mathematics.h"

#include <string.h>

static const Phrase *apply_dom(Operands call)
{
    const Phrase *map = expr_map(call.context, call.exprs[0], NULL);
    return map ? phrase_new(call.span, type_set(type_structure(map->type)->key), term_domain(map->term)) : NULL;
}

static const Phrase *apply_count(Operands call)
{
    const Phrase *map = expr_map(call.context, call.exprs[0], NULL);
    return map ? phrase_new(call.span, type_nat, term_unary(TERM_COUNT, type_nat, map->term)) : NULL;
}

static const Phrase *greatest_key(Span span, const Phrase *map)
{
    return map ? phrase_new(span, type_nat, term_unary(TERM_MAX, type_nat, map->term)) : NULL;
}

static const Phrase *apply_last(Operands call)
{
    return greatest_key(call.span, expr_map(call.context, call.exprs[0], NULL));
}

static const Phrase *apply_set_max(Operands call)
{
    return greatest_key(call.span, expr_set(call.context, call.exprs[0]));
}

static const Phrase *apply_remove(Operands call)
{
    const Phrase *map = expr_map(call.context, call.exprs[0], call.hint);
    const Type *type = map ? type_structure(map->type) : NULL;
    const Phrase *key = map ? key_infer(call.context, call.exprs[1], type) : NULL;
    if (key && type_pointwise(map->type))
        type = type_pointwise(map->type);
    return key ? phrase_new(call.span, type, term_binary(TERM_REMOVE, map->term->type, map->term, key->term)) : NULL;
}

static const Phrase *apply_filter(Operands call)
{
    const Phrase *map = require_values(call.context, expr_map(call.context, call.exprs[0], call.hint));
    const Type *type = map ? type_structure(map->type) : NULL;
    const Phrase *value = map ? expr_check(call.context, call.exprs[1], type->value) : NULL;
    return value ? phrase_new(call.span, type, term_binary(TERM_FILTER, map->term->type, map->term, value->term))
                 : NULL;
}

static const Phrase *choose_number(Operands call, bool wants_greater)
{
    const Phrase *left = expr_number(call.context, call.exprs[0]);
    const Phrase *right = left ? expr_number(call.context, call.exprs[1]) : NULL;
    if (!right)
        return NULL;
    const Term *first = term_known(left->term);
    const Term *second = term_known(right->term);
    const Term *chosen = term_if(term_binary(TERM_AT_MOST, type_bool, first, second), wants_greater ? second : first,
                                 wants_greater ? first : second);
    return phrase_new(call.span, type_widen(left->type, right->type),
                      term_guard(term_and(term_defined(left->term), term_defined(right->term)), chosen));
}

static const Phrase *apply_max(Operands call)
{
    return choose_number(call, true);
}

static const Phrase *apply_min(Operands call)
{
    return choose_number(call, false);
}

static const Phrase *apply_abs(Operands call)
{
    const Phrase *operand = expr_number(call.context, call.exprs[0]);
    if (!operand)
        return NULL;
    const Type *type = type_widen(operand->type, type_int);
    const Term *value = term_known(operand->term);
    const Term *magnitude = term_if(term_binary(TERM_AT_MOST, type_bool, term_integer(0), value), value,
                                    term_binary(TERM_SUBTRACT, type, term_integer(0), value));
    return phrase_new(call.span, type, term_guard(term_defined(operand->term), magnitude));
}

static const Phrase *apply_union(Operands call)
{
    return set_operation_infer(call, EXPR_UNION);
}

static const Phrase *apply_meet(Operands call)
{
    return set_operation_infer(call, EXPR_MEET);
}

static const Phrase *apply_without(Operands call)
{
    return set_operation_infer(call, EXPR_WITHOUT);
}

static const Phrase *apply_defined(Operands call)
{
    const Phrase *operand = expr_infer(call.context, call.exprs[0], NULL);
    return operand ? phrase_new(call.span, type_bool, term_defined(operand->term)) : NULL;
}

typedef struct {
    const char *name;
    size_t arity;
    const Phrase *(*apply)(Operands call);
} Builtin;

static const Builtin builtins[] = {
    {"dom", 1, apply_dom},         {"count", 1, apply_count},   {"last", 1, apply_last},
    {"max", 1, apply_set_max},     {"max", 2, apply_max},       {"min", 2, apply_min},
    {"remove", 2, apply_remove},   {"filter", 2, apply_filter}, {"defined", 1, apply_defined},
    {"abs", 1, apply_abs},         {"union", 2, apply_union},   {"meet", 2, apply_meet},
    {"without", 2, apply_without}, {"subset", 2, subset_apply}, {"range", 2, range_apply},
    {"sum", 1, sum_apply},         {"len", 1, len_apply},       {"take", 2, take_apply},
    {"drop", 2, drop_apply},
};

bool builtin_exists(const char *name)
{
    for (size_t i = 0; i < LENGTH(builtins); i++)
        if (string_equal(builtins[i].name, name))
            return true;
    return false;
}

const char *builtin_advice(const char *name)
{
    static const char *const synonyms[][2] = {
        {" length size card ", "the length of a sequence is `len(q)`, and the size of a set or a map is `count(m)`"},
        {" head hd first front ", "the first entry of a sequence is `q(0)`"},
        {" tail tl rest ", "a sequence without its first entry is `drop(q, 1)`"},
        {" append concat cons snoc ", "sequences are put together with `++`, as in `[x] ++ q`"},
        {" keys domain ", "the keys of a map are `dom(m)`"},
        {" inter intersect intersection diff difference ", "write `meet(S, T)` or `without(S, T)`"},
    };
    for (size_t i = 0; i < LENGTH(synonyms); i++)
        if (strstr(synonyms[i][0], string_format(" %s ", name)))
            return synonyms[i][1];
    return NULL;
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
            return builtins[i].apply((Operands){context, call->span, call->operands.items + 1, hint});
    }
    arity_check(context->sema, call->span, name, wanted, given);
    return NULL;
}
