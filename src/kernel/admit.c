/* What a search may propose. Lowering trusts the shapes of types, so those are checked here: a number is a number, a
 * tuple has its parts, and so on. Whether a number is in the range that its type claims is left to the steps.
 * A proposal has no quantifier over collections, since a TERM_KNOWN that lies would leave that without a meaning. */
#include "kernel/lower.h"

#include <string.h>

/* The operands, and then the result. n: a number, b: a bool, m: a map, s: a set, c: a collection, ?: anything,
 * =: like the result. With a *, there are any number of the first. A binder's body comes last among the operands. */
static const char *const signatures[] = {
    [TERM_UNDEFINED] = "?",  [TERM_GUARD] = "b=?",    [TERM_IF] = "b==?",        [TERM_FIT] = "=?",
    [TERM_KNOWN] = "=?",     [TERM_SHORTCUT] = "==?", [TERM_NOT] = "bb",         [TERM_AND] = "b*b",
    [TERM_OR] = "b*b",       [TERM_IFF] = "bbb",      [TERM_FORALL] = "bb",      [TERM_EXISTS] = "bb",
    [TERM_DEFINED] = "?b",   [TERM_EQUAL] = "??b",    [TERM_LESS] = "nnb",       [TERM_AT_MOST] = "nnb",
    [TERM_MEMBER] = "nmb",   [TERM_BELOW] = "mmb",    [TERM_ADD] = "n*n",        [TERM_SUBTRACT] = "nnn",
    [TERM_MULTIPLY] = "nnn", [TERM_DIVIDE] = "nnn",   [TERM_MOD] = "nnn",        [TERM_FLOOR] = "nn",
    [TERM_TUPLE] = "?*?",    [TERM_PROJECT] = "??",   [TERM_EMPTY] = "c",        [TERM_UPDATE] = "=n?m",
    [TERM_REMOVE] = "=nm",   [TERM_UNION] = "==m",    [TERM_LOOKUP] = "cn?",     [TERM_FILTER] = "=?m",
    [TERM_KEEP] = "=mm",     [TERM_DROP] = "=mm",     [TERM_COMPREHEND] = "sbs", [TERM_DOMAIN] = "ms",
    [TERM_COUNT] = "cn",     [TERM_MAX] = "mn",       [TERM_RANGE] = "nns",      [TERM_TABULATE] = "m?m",
    [TERM_SUM] = "mnn",      [TERM_SEQUENCE] = "n?c", [TERM_CONSTANT] = "?",     [TERM_VARIABLE] = "?",
    [TERM_APPLY] = "?*?",
};

/* Whether it is a carrier that has values, and integers for its keys. */
static bool is_sound(const Type *type)
{
    bool sound = type == type->carrier && (type->kind != TYPE_ENUM || type->constants.count > 0) &&
                 (!type->key || (type_is_integer(type->key) && is_sound(type->value)));
    for (size_t i = 0; sound && i < type->parts.count; i++)
        sound = is_sound(type->parts.items[i]);
    return sound;
}

static bool are_alike(const Type *left, const Type *right)
{
    return type_widen(left, right) != NULL;
}

static bool is_as_letter(const Type *type, char letter, const Type *result)
{
    switch (letter) {
    case 'n':
        return type_is_number(type);
    case 'b':
        return type == type_bool;
    case 'm':
        return type_is_map(type);
    case 's':
        return type_is_set(type);
    case 'c':
        return type_is_collection(type);
    case '=':
        return are_alike(type, result);
    default:
        return true;
    }
}

static bool has_signature(const Term *term, const Term *const *operands)
{
    const char *signature = (size_t)term->op < LENGTH(signatures) ? signatures[term->op] : NULL;
    if (!signature)
        return false;
    size_t last = strlen(signature) - 1;
    bool repeats = strchr(signature, '*') != NULL;
    bool fits = (repeats || term->arity == last) && is_as_letter(term->type, signature[last], term->type);
    for (size_t i = 0; fits && i < term->arity; i++)
        fits = is_as_letter(operands[i]->type, signature[repeats ? 0 : i], term->type);
    return fits;
}

static bool are_all_alike(TypeVec types, const Term *const *operands, size_t count)
{
    bool alike = types.count == count;
    for (size_t i = 0; alike && i < count; i++)
        alike = is_sound(types.items[i]->carrier) && are_alike(types.items[i], operands[i]->type);
    return alike;
}

/* What a signature cannot say. */
static bool has_agreeing_types(const Term *term, const Term *const *operands)
{
    const Type *type = term->type;
    switch (term->op) {
    case TERM_VARIABLE:
    case TERM_APPLY:
        return term->symbol && type_equal(type, term->symbol->type->carrier) &&
               are_all_alike(term->symbol->domain, operands, term->arity);
    case TERM_CONSTANT:
        return type->kind <= TYPE_ENUM;
    case TERM_EQUAL:
        return are_alike(operands[0]->type, operands[1]->type);
    case TERM_TUPLE:
        return type->kind == TYPE_TUPLE && are_all_alike(type->parts, operands, term->arity);
    case TERM_PROJECT:
        return term->index < operands[0]->type->parts.count &&
               are_alike(operands[0]->type->parts.items[term->index], type);
    case TERM_LOOKUP:
        return are_alike(operands[0]->type->value, type);
    case TERM_SEQUENCE:
    case TERM_UPDATE:
    case TERM_FILTER:
    case TERM_TABULATE:
        return are_alike(operands[term->arity - 1]->type, type->value) &&
               type_is_sequence(type) == (term->op == TERM_SEQUENCE);
    default:
        return true;
    }
}

static bool has_fitting_binder(const Term *term)
{
    const Type *binder = term->binder;
    if (binder && !is_sound(binder))
        return false;
    switch (term->op) {
    case TERM_FORALL:
    case TERM_EXISTS:
        return binder != NULL;
    case TERM_COMPREHEND:
    case TERM_TABULATE:
    case TERM_SUM:
    case TERM_SEQUENCE:
        return binder && type_is_integer(binder);
    default:
        return binder == NULL;
    }
}

bool admit(Lowering *lowering, const Term *term)
{
    if (table_get(&lowering->admitted, term))
        return true;
    if (is_aggregate(term))
        return is_vouched(lowering, term, term->op);
    if (term->loose > 0 || term->has_map_binder || !is_sound(term->type) || !has_fitting_binder(term))
        return false;
    const Term **operands = memory_copy(term->operands, term->arity * sizeof(const Term *));
    if (term->binder && term->arity > 0)
        operands[term->arity - 1] = term_open(term, term_variable(symbol_new("any", term->binder)), term_rebuild);
    for (size_t i = 0; i < term->arity; i++)
        if (!admit(lowering, operands[i]))
            return false;
    if (!has_signature(term, operands) || !has_agreeing_types(term, operands))
        return false;
    table_put(&lowering->admitted, term, term);
    return true;
}

void vouch(Lowering *lowering, const Term *formula)
{
    if (!formula->has_binder || table_get(&lowering->vouched, formula))
        return;
    table_put(&lowering->vouched, formula, formula);
    for (size_t i = 0; i < formula->arity; i++)
        vouch(lowering, formula->operands[i]);
}

bool is_vouched(const Lowering *lowering, const Term *term, TermOp op)
{
    return term->op == op && term->loose == 0 && table_get(&lowering->vouched, term) &&
           (op != TERM_BOX || term->symbol);
}
