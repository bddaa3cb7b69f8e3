/* Constructors of core terms. */
#include "hoarfrost/term.h"

const Term *term_make(TermOp op, const Type *type, size_t arity, const Term *const *operands)
{
    return term_rebuild(&(Term){.op = op, .type = type->carrier, .arity = arity}, operands);
}

const Term *term_unary(TermOp op, const Type *type, const Term *operand)
{
    return term_make(op, type, 1, &operand);
}

const Term *term_binary(TermOp op, const Type *type, const Term *left, const Term *right)
{
    return term_make(op, type, 2, (const Term *[]){left, right});
}

const Term *term_variable(const Symbol *symbol)
{
    return term_rebuild(&(Term){.op = TERM_VARIABLE, .type = symbol->type->carrier, .symbol = symbol}, NULL);
}

const Term *term_apply(const Symbol *function, TermVec arguments)
{
    const Term *model =
        &(Term){.op = TERM_APPLY, .type = function->type->carrier, .symbol = function, .arity = arguments.count};
    return term_rebuild(model, arguments.items);
}

const Term *term_constant(const Type *type, Number number)
{
    return term_rebuild(&(Term){.op = TERM_CONSTANT, .type = type->carrier, .number = number}, NULL);
}

const Term *term_integer(long value)
{
    return term_constant(type_int, number_from_long(value));
}

const Term *term_bool(bool value)
{
    return term_constant(type_bool, number_from_long(value));
}

const Term *term_undefined(const Type *type)
{
    return term_make(TERM_UNDEFINED, type, 0, NULL);
}

const Term *term_empty(const Type *type)
{
    return term_make(TERM_EMPTY, type, 0, NULL);
}

bool term_is_bool(const Term *term, bool value)
{
    return term->op == TERM_CONSTANT && term->type == type_bool && number_is(term->number, value);
}

void term_add_conjuncts(const Term *formula, TermVec *conjuncts)
{
    for (size_t i = 0; formula->op == TERM_AND && i < formula->arity; i++)
        term_add_conjuncts(formula->operands[i], conjuncts);
    if (formula->op != TERM_AND)
        VEC_PUSH(conjuncts, formula);
}

TermVec term_conjuncts(const Term *formula)
{
    TermVec conjuncts = {0};
    term_add_conjuncts(formula, &conjuncts);
    return conjuncts;
}

bool term_is_total(const Term *term)
{
    return term->is_total;
}

const Term *term_not(const Term *formula)
{
    if (formula->op == TERM_CONSTANT)
        return term_bool(term_is_bool(formula, false));
    return term_unary(TERM_NOT, type_bool, formula);
}

/* A variable is taken for total, so only total terms may be put for variables: see term_known. */
const Term *term_holds(const Term *formula)
{
    return term_is_total(formula) ? formula : term_unary(TERM_AND, type_bool, formula);
}

static const Term *connect(TermOp op, const Term *const *formulas, size_t count)
{
    bool neutral = op == TERM_AND;
    TermVec kept = {0};
    for (size_t i = 0; i < count; i++) {
        if (term_is_bool(formulas[i], !neutral))
            return formulas[i];
        if (!term_is_bool(formulas[i], neutral))
            VEC_PUSH(&kept, formulas[i]);
    }
    if (kept.count == 0)
        return term_bool(neutral);
    return kept.count == 1 ? term_holds(kept.items[0]) : term_make(op, type_bool, kept.count, kept.items);
}

const Term *term_and(const Term *left, const Term *right)
{
    return connect(TERM_AND, (const Term *[]){left, right}, 2);
}

const Term *term_or(const Term *left, const Term *right)
{
    return connect(TERM_OR, (const Term *[]){left, right}, 2);
}

const Term *term_all(TermVec formulas)
{
    return connect(TERM_AND, formulas.items, formulas.count);
}

const Term *term_any(TermVec formulas)
{
    return connect(TERM_OR, formulas.items, formulas.count);
}

const Term *term_implies(const Term *premise, const Term *conclusion)
{
    return term_or(term_not(premise), conclusion);
}

const Term *term_defined(const Term *term)
{
    return term_is_total(term) ? term_bool(true) : term_unary(TERM_DEFINED, type_bool, term);
}

const Term *term_equal(const Term *left, const Term *right)
{
    return term_binary(TERM_EQUAL, type_bool, left, right);
}

const Term *term_guard(const Term *condition, const Term *value)
{
    return term_is_bool(condition, true) ? value : term_binary(TERM_GUARD, value->type, condition, value);
}

const Term *term_if(const Term *condition, const Term *consequent, const Term *alternative)
{
    return term_make(TERM_IF, type_widen(consequent->type, alternative->type), 3,
                     (const Term *[]){condition, consequent, alternative});
}

const Term *term_fit(const Term *term, const Type *carrier)
{
    return type_within(term->type, carrier) ? term : term_unary(TERM_FIT, carrier, term);
}

const Term *term_known(const Term *term)
{
    return term_is_total(term) ? term : term_unary(TERM_KNOWN, term->type, term);
}

const Term *term_shortcut(const Term *definition, const Term *shortcut)
{
    if (definition == shortcut)
        return definition;
    return term_binary(TERM_SHORTCUT, type_widen(definition->type, shortcut->type), definition, shortcut);
}

const Term *term_tuple(TermVec parts)
{
    TypeVec types = {0};
    for (size_t i = 0; i < parts.count; i++)
        VEC_PUSH(&types, parts.items[i]->type);
    return term_make(TERM_TUPLE, type_tuple(types), parts.count, parts.items);
}

const Term *term_project(const Term *tuple, size_t index)
{
    if (tuple->op == TERM_TUPLE && term_is_total(tuple))
        return tuple->operands[index];
    const Type *type = tuple->type->parts.items[index];
    return term_rebuild(&(Term){.op = TERM_PROJECT, .type = type, .index = (unsigned)index, .arity = 1}, &tuple);
}

const Term *term_update(const Term *map, const Term *key, const Term *value)
{
    const Type *type = type_widen(map->type, type_map(key->type, value->type));
    return term_make(TERM_UPDATE, type, 3, (const Term *[]){map, key, value});
}

const Term *term_insert(const Term *set, const Term *member)
{
    return term_update(set, member, term_tuple((TermVec){0}));
}

const Term *term_domain(const Term *map)
{
    return type_is_set(map->type) ? map : term_unary(TERM_DOMAIN, type_set(map->type->key), map);
}

const Term *term_range(const Term *from, const Term *to)
{
    return term_binary(TERM_RANGE, type_set(type_int), from, to);
}

static const Term *bind(TermOp op, const Type *type, const Symbol *variable, const Term *set, const Term *body)
{
    const Term *operands[] = {set, term_close(body, variable)};
    const Term *model = &(Term){.op = op, .type = type, .binder = variable->type->carrier, .arity = set ? 2 : 1};
    return term_rebuild(model, set ? operands : operands + 1);
}

const Term *term_forall(const Symbol *variable, const Term *body)
{
    return bind(TERM_FORALL, type_bool, variable, NULL, body);
}

const Term *term_exists(const Symbol *variable, const Term *body)
{
    return bind(TERM_EXISTS, type_bool, variable, NULL, body);
}

const Term *term_exists_subset(const Symbol *variable, const Term *set, const Term *body)
{
    return bind(TERM_EXISTS_SUBSET, type_bool, variable, set, body);
}

const Term *term_comprehend(const Symbol *variable, const Term *set, const Term *body)
{
    return bind(TERM_COMPREHEND, set->type, variable, set, body);
}

const Term *term_tabulate(const Symbol *variable, const Term *set, const Term *body)
{
    return bind(TERM_TABULATE, type_map(set->type->key, body->type), variable, set, body);
}

const Term *term_sum(const Symbol *variable, const Term *set, const Term *body)
{
    return bind(TERM_SUM, type_widen(body->type, type_nat), variable, set, body);
}

const Term *term_sequence(const Symbol *variable, const Term *length, const Term *body)
{
    return bind(TERM_SEQUENCE, type_sequence(body->type), variable, length, body);
}

static const Term *known_entry(const Term *map, const Term *key)
{
    return term_known(term_binary(TERM_LOOKUP, map->type->value, map, key));
}

const Term *term_total(const Term *map)
{
    const Symbol *key = symbol_new("key", map->type->key);
    return term_sum(key, term_domain(map), known_entry(map, term_variable(key)));
}

const Term *term_either(const Term *left, const Term *right)
{
    const Term *keys = term_domain(left);
    const Term *more = term_domain(right);
    more = term_binary(TERM_DROP, more->type, more, keys);
    return term_known(term_binary(TERM_UNION, type_widen(keys->type, more->type), keys, more));
}

const Term *term_at_or_zero(const Term *map, const Term *key)
{
    return term_if(term_binary(TERM_MEMBER, type_bool, key, map), known_entry(map, key), term_integer(0));
}
