#include "refute/bounded.h"

enum { MOST_INNER_SLOTS = 3, WIDEST_RUN = 20000 };

static const Term *any(Bounded *bounded, const char *name, const Type *type)
{
    const Symbol *variable = symbol_new(name, type);
    VEC_PUSH(&bounded->variables, variable);
    return term_variable(variable);
}

static const Term *plus(const Term *left, const Term *right)
{
    return term_binary(TERM_ADD, type_int, left, right);
}

static const Term *less(const Term *left, const Term *right)
{
    return term_binary(TERM_LESS, type_bool, left, right);
}

/* An element of an abstract PCM is a tuple of bits, which suits the solver far better than a number does. */
static const Term *element(const Bounded *bounded, size_t place)
{
    TermVec bits = {0};
    for (size_t weight = 1; weight < bounded->scope.elements; weight *= 2)
        VEC_PUSH(&bits, term_bool(place & weight));
    return term_tuple(bits);
}

static const Type *bounded_type(const Bounded *bounded, const Type *type)
{
    if (bounded->sizes.count == 0)
        return type;
    if (type->kind == TYPE_ABSTRACT)
        return element(bounded, 0)->type;
    if (type_is_collection(type)) {
        const Type *value = bounded_type(bounded, type->value);
        return type_is_map(type) ? type_map(type->key, value) : type_sequence(value);
    }
    TypeVec parts = {0};
    for (size_t i = 0; i < type->parts.count; i++)
        VEC_PUSH(&parts, bounded_type(bounded, type->parts.items[i]));
    return parts.count ? type_tuple(parts) : type;
}

/* That each abstract part of a value, outside its collections, is one of the elements that there are. */
static const Term *is_element(const Bounded *bounded, const Type *type, const Term *value)
{
    const Term *all = term_bool(true);
    TypeVec parts = type->parts;
    for (size_t i = 0; i < parts.count && bounded->sizes.count > 0; i++)
        all = term_and(all, is_element(bounded, parts.items[i], term_project(value, i)));
    if (type->kind != TYPE_ABSTRACT)
        return all;
    TermVec options = {0};
    for (size_t i = 0; i < bounded->scope.elements; i++) {
        const Term *exists = less(term_integer((long)i), table_get(&bounded->sizes, type));
        VEC_PUSH(&options, term_and(term_equal(value, element(bounded, i)), exists));
    }
    return term_any(options);
}

static const Shape *shape_new(Bounded *bounded, const Type *type, size_t slots);

/* The entry at a key of the place. */
static const Term *entry_at(Bounded *bounded, Place *place, const Symbol *key)
{
    if (bounded->scope.layout != LAYOUT_RAMPS || !type_is_integer(place->value->type))
        return place->value->term;
    place->rises = any(bounded, "rises", type_bool);
    const Term *distance = term_binary(TERM_SUBTRACT, type_int, term_variable(key), place->key);
    return plus(place->value->term, term_if(place->rises, distance, term_integer(0)));
}

static void shape_map(Bounded *bounded, Shape *shape, size_t slots)
{
    const Type *type = bounded_type(bounded, shape->type);
    const Symbol *key = symbol_new("key", type_int);
    shape->term = term_empty(type);
    for (size_t i = 0; i < slots; i++) {
        Place place = {.key = bounded->slots.items[i], .width = bounded->widths.items[i]};
        place.is_present = any(bounded, "present", type_bool);
        VEC_PUSH(&bounded->conditions, term_implies(place.is_present, term_defined(term_fit(place.key, type->key))));
        place.value = shape_new(bounded, shape->type->value, slots < MOST_INNER_SLOTS ? slots : MOST_INNER_SLOTS);
        const Term *entry = entry_at(bounded, &place, key);
        VEC_PUSH(&shape->places, place);
        const Term *keys = bounded->scope.layout >= LAYOUT_RUNS
                               ? term_range(place.key, plus(place.key, place.width))
                               : term_insert(term_empty(type_set(type_int)), place.key);
        const Term *entries = term_tabulate(key, term_comprehend(key, keys, place.is_present), entry);
        shape->term = term_known(term_binary(TERM_UNION, type, entries, shape->term));
    }
}

/* In a scope of runs, the last entry may be there many times. */
static void shape_sequence(Bounded *bounded, Shape *shape, size_t slots)
{
    const Symbol *index = symbol_new("index", type_nat);
    const Term *length = any(bounded, "length", type_nat);
    bool has_runs = bounded->scope.layout >= LAYOUT_RUNS;
    VEC_PUSH(&bounded->conditions, less(length, term_integer(has_runs ? WIDEST_RUN : (long)slots + 1)));
    const Term *entry = NULL;
    for (size_t i = 0; i < slots; i++) {
        const Term *key = term_integer((long)i);
        const Term *width = has_runs && i + 1 == slots ? plus(length, term_integer(-(long)i)) : term_integer(1);
        Place place = {less(key, length), key, width,
                       .value = shape_new(bounded, shape->type->value, MOST_INNER_SLOTS)};
        const Term *value = entry_at(bounded, &place, index);
        VEC_PUSH(&shape->places, place);
        entry = entry ? term_if(less(term_variable(index), key), entry, value) : value;
    }
    shape->term = term_known(term_sequence(index, length, entry));
}

static void shape_element(Bounded *bounded, Shape *shape)
{
    TermVec bits = {0};
    shape->number = term_integer(0);
    for (size_t weight = 1; weight < bounded->scope.elements; weight *= 2) {
        const Term *bit = any(bounded, "bit", type_bool);
        VEC_PUSH(&bits, bit);
        shape->number = plus(shape->number, term_if(bit, term_integer((long)weight), term_integer(0)));
    }
    shape->term = term_tuple(bits);
    VEC_PUSH(&bounded->conditions, is_element(bounded, shape->type, shape->term));
}

static const Shape *shape_new(Bounded *bounded, const Type *type, size_t slots)
{
    Shape *shape = NEW(Shape);
    shape->type = type;
    slots = slots < bounded->slots.count ? slots : bounded->slots.count;
    if (type_is_map(type)) {
        shape_map(bounded, shape, slots);
    } else if (type_is_sequence(type)) {
        shape_sequence(bounded, shape, slots);
    } else if (type->kind == TYPE_TUPLE) {
        TermVec parts = {0};
        for (size_t i = 0; i < type->parts.count; i++) {
            const Shape *part = shape_new(bounded, type->parts.items[i], slots);
            VEC_PUSH(&shape->parts, part);
            VEC_PUSH(&parts, part->term);
        }
        shape->term = term_tuple(parts);
    } else if (type->kind == TYPE_ABSTRACT) {
        shape_element(bounded, shape);
    } else {
        shape->term = shape->number = any(bounded, "value", type);
    }
    return shape;
}

/* Adds the cells for the arguments from the `given`-th on, the last varying fastest. */
static void add_cells(Bounded *bounded, Shape *table, const Symbol *function, size_t given, const Term *is_present)
{
    if (given == function->domain.count) {
        Place cell = {.is_present = is_present, .value = shape_new(bounded, table->type, SIZE_MAX)};
        cell.is_defined = function->is_partial ? any(bounded, "defined", type_bool) : term_bool(true);
        VEC_PUSH(&table->places, cell);
        return;
    }
    const Term *size = table_get(&bounded->sizes, function->domain.items[given]->carrier);
    for (size_t i = 0; i < bounded->scope.elements; i++)
        add_cells(bounded, table, function, given + 1, term_and(is_present, less(term_integer((long)i), size)));
}

static const Term *look_up(const Bounded *bounded, const Place *cells, size_t count, const Term *const *arguments)
{
    size_t elements = bounded->scope.elements;
    if (count == 1)
        return term_guard(cells->is_defined, cells->value->term);
    const Term *result = NULL;
    for (size_t i = elements; i-- > 0;) {
        const Term *here = look_up(bounded, cells + i * (count / elements), count / elements, arguments + 1);
        result = result ? term_if(term_equal(term_known(*arguments), element(bounded, i)), here, result) : here;
    }
    return result;
}

static void make_slots(Bounded *bounded)
{
    Scope scope = bounded->scope;
    const Term *slot = any(bounded, "first", type_int);
    for (size_t i = 0; i < scope.slots; i++) {
        const Term *width = scope.layout >= LAYOUT_RUNS ? any(bounded, "width", type_pos) : term_integer(1);
        VEC_PUSH(&bounded->slots, slot);
        VEC_PUSH(&bounded->widths, width);
        VEC_PUSH(&bounded->conditions, less(width, term_integer(WIDEST_RUN)));
        bool is_adjacent = i + 1 == scope.slots || (scope.layout == LAYOUT_DENSE && i > 0 && i + 2 < scope.slots);
        slot = plus(is_adjacent ? slot : plus(slot, any(bounded, "gap", type_nat)), width);
    }
}

static void add_abstract(Bounded *bounded, const Type *abstract)
{
    const Term *size = any(bounded, "size", type_pos);
    table_put(&bounded->sizes, abstract, size);
    VEC_PUSH(&bounded->conditions, less(size, term_integer((long)bounded->scope.elements + 1)));
    /* Any element may be called the first, so let it be the unit. */
    Shape unit = {.type = abstract, .term = element(bounded, 0), .number = term_integer(0)};
    table_put(&bounded->shapes, abstract->unit->symbol, memory_copy(&unit, sizeof unit));
}

Bounded *bounded_new(const Problem *problem, Scope scope)
{
    Bounded *bounded = NEW(Bounded);
    bounded->scope = scope;
    make_slots(bounded);
    for (size_t i = 0; i < problem->abstracts.count; i++)
        add_abstract(bounded, problem->abstracts.items[i]);
    for (size_t i = 0; i < problem->symbols.count; i++) {
        const Symbol *symbol = problem->symbols.items[i];
        if (symbol->definition || table_get(&bounded->shapes, symbol))
            continue;
        Shape *table = memory_copy(&(Shape){.type = symbol->type->carrier, .is_table = true}, sizeof(Shape));
        if (symbol->domain.count > 0)
            add_cells(bounded, table, symbol, 0, term_bool(true));
        table_put(&bounded->shapes, symbol,
                  symbol->domain.count > 0 ? table : shape_new(bounded, table->type, SIZE_MAX));
    }
    return bounded;
}

/* This one is never sealed: a search may assume any definition, since it is replayed. */
static const Symbol *bounded_function(Bounded *bounded, const Symbol *function)
{
    Symbol *result = table_get(&bounded->functions, function);
    if (result)
        return result;
    result = symbol_new(function->name, bounded_type(bounded, function->type->carrier));
    for (size_t i = 0; i < function->domain.count; i++)
        VEC_PUSH(&result->domain, bounded_type(bounded, function->domain.items[i]->carrier));
    result->is_partial = true;
    table_put(&bounded->functions, function, result);
    result->definition = bounded_rewrite(bounded, function->definition);
    return result;
}

static const Term *rewrite_operator(Bounded *bounded, const Term *term, const Term **operands)
{
    const Shape *shape = table_get(&bounded->shapes, term->symbol);
    if (shape && !shape->is_table)
        return shape->term;
    if (shape) {
        const Term *defined = term_bool(true);
        for (size_t i = 0; i < term->arity; i++)
            defined = term_and(defined, term_defined(operands[i]));
        return term_guard(defined, look_up(bounded, shape->places.items, shape->places.count, operands));
    }
    Term model = *term;
    model.type = bounded_type(bounded, term->type);
    model.binder = term->binder ? bounded_type(bounded, term->binder) : NULL;
    model.symbol = term->symbol ? bounded_function(bounded, term->symbol) : NULL;
    if (term->binder && (term->op == TERM_FORALL || term->op == TERM_EXISTS)) {
        const Term *variable = term_rebuild(&(Term){.op = TERM_BOUND, .type = model.binder}, NULL);
        const Term *exists = is_element(bounded, term->binder, variable);
        if (!term_is_bool(exists, true))
            operands[0] = (term->op == TERM_FORALL ? term_implies : term_and)(exists, operands[0]);
    }
    return term_rebuild(&model, operands);
}

const Term *bounded_rewrite(Bounded *bounded, const Term *term)
{
    const Term *result = table_get(&bounded->rewritten, term);
    if (result)
        return result;
    const Term **operands = NEW_ARRAY(const Term *, term->arity);
    for (size_t i = 0; i < term->arity; i++)
        operands[i] = bounded_rewrite(bounded, term->operands[i]);
    result = rewrite_operator(bounded, term, operands);
    table_put(&bounded->rewritten, term, result);
    return result;
}
