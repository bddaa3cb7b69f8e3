#include "hoarfrost/pcm.h"

bool type_is_pcm(const Type *type)
{
    for (size_t i = 0; i < type->parts.count; i++)
        if (!type_is_pcm(type->parts.items[i]))
            return false;
    return type->kind > TYPE_ENUM && type->kind != TYPE_SEQUENCE;
}

static bool are_like_tuples(const Type *left, const Type *right)
{
    return left->kind == TYPE_TUPLE && right->kind == TYPE_TUPLE && left->parts.count == right->parts.count;
}

bool pcm_within(const Type *inner, const Type *outer)
{
    if (type_equal(inner, outer))
        return true;
    if (inner->kind == TYPE_SUB)
        return pcm_within(inner->base, outer);
    if (!are_like_tuples(inner, outer))
        return false;
    for (size_t i = 0; i < inner->parts.count; i++)
        if (!pcm_within(inner->parts.items[i], outer->parts.items[i]))
            return false;
    return true;
}

const Type *pcm_common(const Type *left, const Type *right)
{
    if (pcm_within(right, left))
        return left;
    if (pcm_within(left, right))
        return right;
    if (left->kind == TYPE_SUB)
        return pcm_common(left->base, right);
    if (right->kind == TYPE_SUB)
        return pcm_common(left, right->base);
    if (left->kind == TYPE_MAP && right->kind == TYPE_MAP)
        return type_widen(left, right);
    if (!are_like_tuples(left, right))
        return NULL;
    TypeVec parts = {0};
    for (size_t i = 0; i < left->parts.count; i++) {
        const Type *part = pcm_common(left->parts.items[i], right->parts.items[i]);
        if (!part)
            return NULL;
        VEC_PUSH(&parts, part);
    }
    return type_tuple(parts);
}

const Term *type_admits(const Type *type, const Term *value)
{
    if (type == type->carrier)
        return term_bool(true);
    if (type->kind == TYPE_SUB)
        return term_and(type_admits(type->base, value),
                        template_apply(type->relation, (const Term *[]){value, term_known(pcm_unit(type))}));
    if (type->entry_pcm) {
        const Term *units = term_binary(TERM_FILTER, value->type, value, pcm_unit(type->entry_pcm));
        return term_and(type_admits(type->base, value), term_equal(units, term_empty(value->type)));
    }
    if (type->kind == TYPE_CUSTOM)
        return type_admits(type->base, value);
    if (type_is_collection(type)) {
        const Symbol *symbol = symbol_new("key", type->key->carrier);
        const Term *key = term_variable(symbol);
        const Term *entry = term_known(term_binary(TERM_LOOKUP, type->value, value, key));
        const Term *fits = term_and(type_admits(type->key, key), type_admits(type->value, entry));
        if (term_is_bool(fits, true))
            return fits;
        const Term *is_key = type_is_map(type) ? term_binary(TERM_MEMBER, type_bool, key, value)
                                               : term_defined(term_binary(TERM_LOOKUP, type->value, value, key));
        return term_forall(symbol, term_implies(is_key, fits));
    }
    TermVec parts = {0};
    for (size_t i = 0; i < type->parts.count; i++)
        VEC_PUSH(&parts, type_admits(type->parts.items[i], term_project(value, i)));
    return term_all(parts);
}

const Term *type_convert(const Term *term, const Type *from, const Type *to)
{
    if (pcm_within(from, to))
        return term;
    const Term *fitted = term_fit(term, to->carrier);
    const Term *admitted = type_admits(to, term_known(fitted));
    return term_is_bool(admitted, true) ? fitted : term_guard(term_and(term_defined(fitted), admitted), fitted);
}

Symbol *variable_new(const char *name, const Type *type)
{
    Symbol *variable = symbol_new(name, type);
    const Term *admitted = type_admits(type, term_variable(variable));
    if (!term_is_bool(admitted, true))
        VEC_PUSH(&variable->laws, admitted);
    return variable;
}

const Term *variable_forall(const Symbol *variable, const Term *body)
{
    return term_forall(variable, term_implies(term_all(variable->laws), body));
}

const Term *variable_exists(const Symbol *variable, const Term *body)
{
    return term_exists(variable, term_and(term_all(variable->laws), body));
}

/* The template on the arguments, and beside it the condition that they are defined. */
static const Term *apply_to_defined(Template pattern, const Term *const *arguments, const Term **defined)
{
    TermVec conditions = {0};
    TermVec known = {0};
    for (size_t i = 0; i < pattern.parameters.count; i++) {
        VEC_PUSH(&conditions, term_defined(arguments[i]));
        VEC_PUSH(&known, term_known(arguments[i]));
    }
    *defined = term_all(conditions);
    return template_apply(pattern, known.items);
}

const Term *template_call(Template function, const Term *const *arguments)
{
    const Term *defined = NULL;
    const Term *body = apply_to_defined(function, arguments, &defined);
    return term_guard(defined, body);
}

const Term *seprel_apply(const Seprel *seprel, const Term *left, const Term *right)
{
    const Term *defined = NULL;
    const Term *body = apply_to_defined(seprel->holds, (const Term *[]){left, right}, &defined);
    return term_and(defined, body);
}

const Term *morphism_apply(const Morphism *morphism, const Term *argument)
{
    if (morphism->map.body == term_variable(morphism->map.parameters.items[0]))
        return argument;
    return template_call(morphism->map, &argument);
}

const Term *pcm_unit(const Type *pcm)
{
    if (pcm->kind == TYPE_MAP)
        return term_empty(pcm);
    if (pcm->kind == TYPE_SUB)
        return pcm_unit(pcm->base);
    if (pcm->kind != TYPE_TUPLE)
        return pcm->unit;
    TermVec parts = {0};
    for (size_t i = 0; i < pcm->parts.count; i++)
        VEC_PUSH(&parts, pcm_unit(pcm->parts.items[i]));
    return term_tuple(parts);
}

static const Term *sub_relates(const Type *sub, const Term *left, const Term *right)
{
    return seprel_apply(&(Seprel){sub->base, sub->relation}, left, right);
}

const Term *pcm_join(const Type *pcm, const Term *left, const Term *right)
{
    if (pcm->kind == TYPE_MAP)
        return term_binary(TERM_UNION, pcm, left, right);
    if (pcm->kind == TYPE_SUB)
        return term_guard(sub_relates(pcm, left, right), pcm_join(pcm->base, left, right));
    if (pcm->kind != TYPE_TUPLE)
        return template_call(pcm->join, (const Term *[]){left, right});
    TermVec parts = {0};
    for (size_t i = 0; i < pcm->parts.count; i++)
        VEC_PUSH(&parts, pcm_join(pcm->parts.items[i], term_project(left, i), term_project(right, i)));
    return term_tuple(parts);
}

const Term *pcm_separate(const Type *pcm, const Term *left, const Term *right)
{
    return term_defined(pcm_join(pcm, left, right));
}

static void split_into(Split *split, const Type *pcm, const Term *whole);

static void split_map(Split *split, const Term *whole)
{
    const Symbol *keys = symbol_new("keys", type_set(whole->type->key));
    VEC_PUSH(&split->variables, (SplitVariable){keys, term_domain(whole)});
    split->left = term_known(term_binary(TERM_KEEP, whole->type, whole, term_variable(keys)));
    split->right = term_known(term_binary(TERM_DROP, whole->type, whole, term_variable(keys)));
}

static void split_tuple(Split *split, const Type *pcm, const Term *whole)
{
    TermVec lefts = {0};
    TermVec rights = {0};
    for (size_t i = 0; i < pcm->parts.count; i++) {
        split_into(split, pcm->parts.items[i], term_project(whole, i));
        VEC_PUSH(&lefts, split->left);
        VEC_PUSH(&rights, split->right);
    }
    split->left = term_tuple(lefts);
    split->right = term_tuple(rights);
}

static void split_sub(Split *split, const Type *pcm, const Term *whole)
{
    split_into(split, pcm->base, whole);
    const Term *related = sub_relates(pcm, split->left, split->right);
    const Term *members = term_and(type_admits(pcm, split->left), type_admits(pcm, split->right));
    split->condition = term_and(split->condition, term_and(related, term_shortcut(members, term_bool(true))));
}

static void split_by_join(Split *split, const Type *pcm, const Term *whole)
{
    const Symbol *left = variable_new("left", pcm);
    const Symbol *right = variable_new("right", pcm);
    VEC_PUSH(&split->variables, (SplitVariable){left, NULL});
    VEC_PUSH(&split->variables, (SplitVariable){right, NULL});
    split->left = term_variable(left);
    split->right = term_variable(right);
    split->condition = term_and(split->condition, term_equal(whole, pcm_join(pcm, split->left, split->right)));
}

static void split_into(Split *split, const Type *pcm, const Term *whole)
{
    if (pcm->kind == TYPE_MAP)
        split_map(split, whole);
    else if (pcm->kind == TYPE_TUPLE)
        split_tuple(split, pcm, whole);
    else if (pcm->kind == TYPE_SUB)
        split_sub(split, pcm, whole);
    else
        split_by_join(split, pcm, whole);
}

Split pcm_split(const Type *pcm, const Term *whole)
{
    Split split = {.condition = term_bool(true)};
    split_into(&split, pcm, whole);
    return split;
}

const Term *split_exists(const Split *split, const Term *body)
{
    body = term_and(split->condition, body);
    for (size_t i = split->variables.count; i-- > 0;) {
        SplitVariable bound = split->variables.items[i];
        body = bound.within ? term_exists_subset(bound.variable, bound.within, body)
                            : variable_exists(bound.variable, body);
    }
    return body;
}
