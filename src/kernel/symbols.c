/* Variables and functions. Each lane of one is an unknown function of its arguments and of the keys above that lane. */
#include "kernel/lower.h"

static const Type *sort_of(const Type *scalar)
{
    return type_is_integer(scalar) || scalar->kind == TYPE_ENUM ? type_int : scalar;
}

const Symbol *lowered_symbol(Lowering *lowering, const char *name, const Type *type, TermVec arguments, Origin origin)
{
    Symbol *symbol = symbol_new(name, type);
    for (size_t i = 0; i < arguments.count; i++)
        VEC_PUSH(&symbol->domain, sort_of(arguments.items[i]->type));
    table_put(&lowering->origins, symbol, memory_copy(&origin, sizeof origin));
    return symbol;
}

const Term *lowered_application(const Symbol *symbol, TermVec arguments)
{
    return arguments.count ? term_apply(symbol, arguments) : term_variable(symbol);
}

/* The lanes of one use of a symbol, as they are made. */
typedef struct {
    Lowering *lowering;
    const Symbol *source;
    SymbolVec *symbols; /* those of its lanes, which its first use makes */
    TermVec arguments;
    TermVec sorts; /* a term of the sort of each argument */
    TermVec lanes;
} Use;

static const Term *next_lane(Use *use, const char *name, const char *suffix, const Type *type)
{
    if (use->symbols->count == use->lanes.count) {
        Origin origin = {.role = use->source->definition ? ROLE_RECURSIVE : ROLE_PLAIN,
                         .limit = type->constants.count,
                         .function = use->source};
        VEC_PUSH(use->symbols, lowered_symbol(use->lowering, *suffix ? string_format("%s%s", name, suffix) : name,
                                              origin.limit ? type_nat : type, use->sorts, origin));
    }
    return lowered_application(use->symbols->items[use->lanes.count], use->arguments);
}

static void add_lanes(Use *use, const char *name, const Type *type)
{
    bool is_first = use->symbols->count == use->lanes.count;
    for (size_t i = 0; i < type->parts.count; i++)
        add_lanes(use, is_first ? string_format("%s.%zu", name, i + 1) : name, type->parts.items[i]);
    if (type->kind == TYPE_TUPLE)
        return;
    if (type->kind != TYPE_MAP) {
        const Term *lane = next_lane(use, name, type->key ? ".length" : "", type->key ? type_nat : type);
        VEC_PUSH(&use->lanes, lane);
    }
    if (!type->key)
        return;
    const Term *key = term_variable(key_variable(type));
    VEC_PUSH(&use->arguments, key);
    VEC_PUSH(&use->sorts, key);
    if (type->kind == TYPE_MAP) {
        const Term *has = logic_and(lanes_fit(type->key, &key, NULL), next_lane(use, name, ".has", type_bool));
        VEC_PUSH(&use->lanes, has);
    }
    add_lanes(use, name, type->value);
    use->arguments.count--;
    use->sorts.count--;
}

static SymbolVec *symbols_for(Table *table, const Symbol *symbol)
{
    if (!table_get(table, symbol))
        table_put(table, symbol, NEW(SymbolVec));
    return table_get(table, symbol);
}

/* An argument is passed as its scalars, and a box for each collection in it. */
static void add_argument(Use *use, const Type *type, Lanes lanes)
{
    for (size_t i = 0, at = 0; i < type->parts.count; at += lane_count(type->parts.items[i++]))
        add_argument(use, type->parts.items[i], lanes + at);
    if (type->kind == TYPE_TUPLE)
        return;
    SymbolVec *tags = symbols_for(&use->lowering->tags, use->source);
    size_t place = use->arguments.count;
    if (tags->count == place)
        VEC_PUSH(tags, symbol_new("argument", type));
    VEC_PUSH(&use->arguments, type->key ? lanes_box(tags->items[place], lanes) : lanes[0]);
    VEC_PUSH(&use->sorts, term_undefined(type->key ? type_int : type));
}

Lowered lower_symbol(Lowering *lowering, const Symbol *symbol, const Lowered *arguments)
{
    Lanes preset = table_get(&lowering->presets, symbol);
    if (preset)
        return (Lowered){term_bool(true), preset};
    Use use = {.lowering = lowering, .source = symbol};
    const Term *defined = term_bool(true);
    for (size_t i = 0; i < symbol->domain.count; i++) {
        const Type *type = symbol->domain.items[i]->carrier;
        add_argument(&use, type, lanes_cast(type, arguments[i].lanes));
        defined = logic_and(defined, arguments[i].defined);
    }
    if (table_get(&lowering->origins, symbol))
        return (Lowered){defined, lanes_of_scalar(lowered_application(symbol, use.arguments))};
    use.symbols = symbols_for(&lowering->symbols, symbol);
    add_lanes(&use, symbol->name, symbol->type->carrier);
    if (symbol->is_partial)
        defined = logic_and(defined, next_lane(&use, symbol->name, ".defined", type_bool));
    return (Lowered){defined, use.lanes.items};
}

const Term *variable_for(Lowering *lowering, const char *name, const Type *type, Lanes lanes)
{
    const Symbol *variable = symbol_new(name, type);
    table_put(&lowering->presets, variable, memory_copy(lanes, lane_count(type) * sizeof(const Term *)));
    return term_variable(variable);
}

static void add_variables(TermVec *lanes, const Type *type)
{
    for (size_t i = 0; i < type->parts.count; i++)
        add_variables(lanes, type->parts.items[i]);
    if (type->kind != TYPE_TUPLE)
        VEC_PUSH(lanes, term_variable(symbol_new("bound", sort_of(type))));
}

const Term *bound_variable(Lowering *lowering, const Type *type)
{
    TermVec lanes = {NEW_ARRAY(const Term *, 1), 0, 1};
    add_variables(&lanes, type);
    const Term *variable = variable_for(lowering, "bound", type, lanes.items);
    table_put(&lowering->bound, variable->symbol, variable);
    return variable;
}

typedef struct {
    const Term *application;
    SymbolVec tags;
    size_t place;
    TermVec lanes;
} Recovery;

static bool recover_lanes(Recovery *recovery, const Type *type)
{
    for (size_t i = 0; i < type->parts.count; i++)
        if (!recover_lanes(recovery, type->parts.items[i]))
            return false;
    if (type->kind == TYPE_TUPLE)
        return true;
    const Term *argument = recovery->application->operands[recovery->place];
    if (type->key && (argument->op != TERM_BOX || argument->symbol != recovery->tags.items[recovery->place]))
        return false;
    recovery->place++;
    lanes_append(&recovery->lanes, type->key ? box_lanes(argument) : &argument, lane_count(type));
    return true;
}

bool recover_arguments(Lowering *lowering, const Symbol *function, const Term *application, TermVec *arguments)
{
    Recovery recovery = {.application = application, .tags = *symbols_for(&lowering->tags, function)};
    for (size_t i = 0; i < function->domain.count; i++) {
        const Type *type = function->domain.items[i]->carrier;
        recovery.lanes = (TermVec){NEW_ARRAY(const Term *, 1), 0, 1};
        if (!recover_lanes(&recovery, type))
            return false;
        VEC_PUSH(arguments, variable_for(lowering, "argument", type, recovery.lanes.items));
    }
    return true;
}
