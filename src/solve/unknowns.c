/* Values of which nothing is known but their type. */
#include "solve/encoder.h"

/* Gives the first-order symbols of one core symbol, the same ones in the same order each time. */
typedef struct {
    Encoder *encoder;
    const char *name;
    SymbolVec *symbols;
    size_t next;
    TermVec arguments;
    bool is_quantified;
    TermVec conditions; /* on quantified variables, which have no range of their own */
} Supply;

static const Term *next_lane(Supply *supply, const Type *type)
{
    if (supply->next == supply->symbols->count)
        VEC_PUSH(supply->symbols, logic_symbol(supply->name, type, supply->arguments));
    return logic_apply(supply->symbols->items[supply->next++], supply->arguments);
}

/* Any bits give a constant: a bit is cleared where it would take the code past the last one. */
static const Symbolic *any_constant(Supply *supply, const Type *type)
{
    Symbolic *symbolic = NEW(Symbolic);
    size_t last = type->constants.count - 1;
    const Term *is_tight = term_bool(true);
    for (size_t bit = enum_bits(type); bit-- > 0;) {
        const Term *lane = next_lane(supply, type_bool);
        if ((last >> bit) & 1)
            is_tight = logic_and(is_tight, lane);
        else
            lane = logic_and(lane, logic_not(is_tight));
        VEC_PUSH(&symbolic->lanes, lane);
    }
    return symbolic;
}

const Term *element_exists(Encoder *encoder, const Type *abstract, size_t element)
{
    TermVec *exists = table_get(&encoder->sizes, abstract);
    if (!exists) {
        exists = NEW(TermVec);
        table_put(&encoder->sizes, abstract, exists);
        VEC_PUSH(exists, term_bool(true));
    }
    while (exists->count <= element)
        VEC_PUSH(exists, logic_and(exists->items[exists->count - 1], logic_fresh("exists", type_bool, (TermVec){0})));
    return exists->items[element];
}

static const Symbolic *any_element(Supply *supply, const Type *type)
{
    Encoder *encoder = supply->encoder;
    if (!encoder_is_bounded(encoder))
        return symbolic_scalar(next_lane(supply, type));
    const Symbolic *element = symbolic_constant(type, number_from_long(0));
    for (size_t i = 1; i < encoder->most_elements; i++) {
        const Term *is_chosen = logic_and(next_lane(supply, type_bool), element_exists(encoder, type, i));
        element = symbolic_if(is_chosen, symbolic_constant(type, number_from_long((long)i)), element);
    }
    return element;
}

static const Term *any_number(Supply *supply, const Type *type)
{
    if (!supply->is_quantified || type->kind > TYPE_NAT)
        return next_lane(supply, type);
    const Term *number = next_lane(supply, type_int);
    VEC_PUSH(&supply->conditions, logic_at_most(term_integer(type->kind == TYPE_POS), number));
    return number;
}

static const Symbolic *any_symbolic(Supply *supply, const Type *type);

static const Term *is_key(const Term *key, const Type *type)
{
    return type->kind == TYPE_INT ? term_bool(true) : logic_at_most(term_integer(type->kind == TYPE_POS), key);
}

static const Symbolic *any_map(Supply *supply, const Type *type)
{
    const Term *key = term_variable(supply->encoder->key);
    TermVec outer = supply->arguments;
    VEC_DETACH(&supply->arguments);
    VEC_PUSH(&supply->arguments, key);
    Symbolic *map = NEW(Symbolic);
    map->has = logic_and(next_lane(supply, type_bool), is_key(key, type->key));
    map->entry = any_symbolic(supply, type->value);
    supply->arguments = outer;
    if (outer.count == 0)
        VEC_PUSH(&supply->encoder->map_variables, map);
    return map;
}

static const Symbolic *any_bounded_map(Supply *supply, const Type *type)
{
    const Encoder *encoder = supply->encoder;
    Symbolic *map = NEW(Symbolic);
    TermVec present = {0};
    for (size_t i = 0; i < encoder->slots.count; i++) {
        const Term *is_here = logic_equal(term_variable(encoder->key), encoder->slots.items[i]);
        const Term *is_used = logic_and(next_lane(supply, type_bool), is_key(encoder->slots.items[i], type->key));
        const Symbolic *entry = any_symbolic(supply, type->value);
        VEC_PUSH(&present, logic_and(is_here, is_used));
        map->entry = map->entry ? symbolic_if(is_here, entry, map->entry) : entry;
    }
    map->has = logic_any(present);
    map->support = encoder->slots;
    return map;
}

static const Symbolic *any_symbolic(Supply *supply, const Type *type)
{
    if (type->kind == TYPE_MAP)
        return encoder_is_bounded(supply->encoder) ? any_bounded_map(supply, type) : any_map(supply, type);
    if (type->kind == TYPE_ENUM)
        return any_constant(supply, type);
    if (type->kind == TYPE_ABSTRACT)
        return any_element(supply, type);
    if (type->kind != TYPE_TUPLE)
        return symbolic_scalar(any_number(supply, type));
    Symbolic *tuple = NEW(Symbolic);
    for (size_t i = 0; i < type->parts.count; i++) {
        const Symbolic *part = any_symbolic(supply, type->parts.items[i]);
        VEC_PUSH(&tuple->parts, part);
    }
    return tuple;
}

/* Bounded, a function of a few bits is a choice among its values on constants, so the solver needs no congruence. */
static bool apply_by_cases(Encoder *encoder, const Symbol *symbol, TermVec arguments, Encoded *result)
{
    enum { MOST_BITS = 6 };
    for (size_t i = 0; i < arguments.count && arguments.count <= MOST_BITS && encoder_is_bounded(encoder); i++) {
        const Term *bit = arguments.items[i];
        if (bit->type != type_bool || bit->op == TERM_CONSTANT)
            continue;
        TermVec fixed = {memory_copy((const void *)arguments.items, arguments.count * sizeof(const Term *)),
                         arguments.count, 0};
        fixed.items[i] = term_bool(true);
        Encoded set = unknown_apply(encoder, symbol, fixed);
        fixed.items[i] = term_bool(false);
        Encoded clear = unknown_apply(encoder, symbol, fixed);
        *result = (Encoded){logic_if(bit, set.defined, clear.defined), symbolic_if(bit, set.symbolic, clear.symbolic)};
        return true;
    }
    return false;
}

Encoded unknown_apply(Encoder *encoder, const Symbol *symbol, TermVec arguments)
{
    Encoded by_cases;
    if (apply_by_cases(encoder, symbol, arguments, &by_cases))
        return by_cases;
    SymbolVec *symbols = table_get(&encoder->unknowns, symbol);
    if (!symbols) {
        symbols = NEW(SymbolVec);
        table_put(&encoder->unknowns, symbol, symbols);
    }
    Supply supply = {.encoder = encoder, .name = symbol->name, .symbols = symbols, .arguments = arguments};
    const Term *defined = symbol->is_partial ? next_lane(&supply, type_bool) : term_bool(true);
    return (Encoded){defined, any_symbolic(&supply, symbol->type->carrier)};
}

Encoded unknown_quantified(Encoder *encoder, const Type *type, SymbolVec *variables)
{
    Supply supply = {.encoder = encoder, .name = "bound", .symbols = variables, .is_quantified = true};
    const Symbolic *symbolic = any_symbolic(&supply, type);
    return (Encoded){logic_all(supply.conditions), symbolic};
}
