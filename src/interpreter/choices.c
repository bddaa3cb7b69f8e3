/* Values for arguments, consts and `var`s: small ones, and those that the state has in it. */
#include "interpreter/machine.h"

#include "hoarfrost/search.h"

enum {
    MOST_SCALARS = 7,
    MOST_COMPOUNDS = 30,
    LONGEST_ARRAY = 3,
    ARRAY_VALUES = 3,
    SMALL_BEFORE_OTHERS = 3,
    MOST_WITNESSES = 2,
    MOST_WITNESS_TRIES = 48,
    TRIES_PER_CHOICE = 48,
};

static void add_once(ValueVec *values, const Value *value)
{
    for (size_t i = 0; i < values->count; i++)
        if (value_equal(values->items[i], value))
            return;
    VEC_PUSH(values, value);
}

/* A map is most often an array, with no gaps among its keys. */
static ValueVec small_arrays(const Type *carrier)
{
    ValueVec entries = search_small_values(carrier->value, (SearchScope){2, 1}, ARRAY_VALUES);
    ValueVec arrays = {0};
    VEC_PUSH(&arrays, value_map((EntryVec){0}));
    for (size_t i = 0; i < arrays.count && arrays.items[i]->entries.count < LONGEST_ARRAY; i++) {
        for (size_t j = 0; j < entries.count; j++) {
            EntryVec longer = arrays.items[i]->entries;
            Number key = number_from_long((long)longer.count + (carrier->key == type_pos));
            VEC_DETACH(&longer);
            VEC_PUSH(&longer, (Entry){key, entries.items[j]});
            VEC_PUSH(&arrays, value_map(longer));
        }
    }
    return arrays;
}

static ValueVec small_values(Machine *machine, const Type *type)
{
    ValueVec *values = table_get(&machine->values, type);
    if (values)
        return *values;
    values = NEW(ValueVec);
    table_put(&machine->values, type, values);
    if (type_is_collection(type))
        *values = small_arrays(type->carrier);
    bool is_scalar = type_is_number(type);
    ValueVec others =
        search_small_values(type, (SearchScope){is_scalar ? 4 : 2, 2}, is_scalar ? MOST_SCALARS : MOST_COMPOUNDS);
    for (size_t i = 0; i < others.count; i++)
        add_once(values, others.items[i]);
    return *values;
}

static void add_pieces(View view, ValueVec *pieces, const Type *wanted, const Value *value, const Type *type)
{
    type = type->carrier;
    const Type *both = type_widen(wanted, type);
    if (both && value_is_defined(value) && algebra_fits(view.algebra, value, both, wanted->carrier) == TRUTH_TRUE)
        add_once(pieces, value);
    for (size_t i = 0; i < value->parts.count; i++)
        add_pieces(view, pieces, wanted, value->parts.items[i], type->parts.items[i]);
    for (size_t i = 0; i < value->entries.count; i++) {
        add_pieces(view, pieces, wanted, value_scalar(value->entries.items[i].key), type->key ? type->key : type_nat);
        add_pieces(view, pieces, wanted, value->entries.items[i].value, type->value);
    }
}

/* A witness usually names some piece of the state, so for one those come first. */
static ValueVec candidates(View view, const Store *known, const Symbol *variable, bool is_witness)
{
    ValueVec small = small_values(view.machine, variable->type);
    ValueVec values = {0};
    for (size_t i = 0; !is_witness && i < small.count && i < SMALL_BEFORE_OTHERS; i++)
        VEC_PUSH(&values, small.items[i]);
    if (view.object)
        add_pieces(view, &values, variable->type, store_get(known, view.object->resource->self),
                   view.object->resource->pcm);
    for (; known; known = known->rest)
        add_pieces(view, &values, variable->type, known->value, known->variable->type);
    const ValueVec *hints = table_get(&view.machine->options.hints, variable);
    for (size_t i = 0; hints && i < hints->count; i++)
        add_once(&values, hints->items[i]);
    for (size_t i = 0; i < small.count; i++)
        add_once(&values, small.items[i]);
    ValueVec admitted = {0};
    for (size_t i = 0; i < values.count; i++)
        if (algebra_fits(view.algebra, values.items[i], variable->type, variable->type) == TRUTH_TRUE)
            VEC_PUSH(&admitted, values.items[i]);
    view.machine->work += 1 + values.count / 4;
    return admitted;
}

/* Goes through the tuples of candidates by the rising sum of their places, so that none is left at its first value. */
typedef struct {
    SymbolVec variables;
    VEC(ValueVec) candidates;
    size_t *places;
    size_t sum;
    bool has_begun;
} Odometer;

static Odometer odometer_new(View view, const Store *known, SymbolVec variables, bool are_witnesses)
{
    Odometer odometer = {variables, .places = NEW_ARRAY(size_t, variables.count + 1)};
    for (size_t i = 0; i < variables.count; i++)
        VEC_PUSH(&odometer.candidates, candidates(view, known, variables.items[i], are_witnesses));
    return odometer;
}

/* Spreads `amount` over the first `count` places, the first ones first. False if they have no room for it. */
static bool spread(Odometer *odometer, size_t count, size_t amount)
{
    for (size_t i = 0; i < count; i++) {
        size_t room = odometer->candidates.items[i].count;
        if (room == 0)
            return false;
        odometer->places[i] = amount < room ? amount : room - 1;
        amount -= odometer->places[i];
    }
    return amount == 0;
}

static bool odometer_advance(Odometer *odometer)
{
    size_t count = odometer->candidates.count;
    size_t earlier = 0;
    for (size_t i = 0; odometer->has_begun && i < count; earlier += odometer->places[i++]) {
        if (earlier > 0 && odometer->places[i] + 1 < odometer->candidates.items[i].count) {
            odometer->places[i]++;
            return spread(odometer, i, earlier - 1);
        }
    }
    odometer->sum += odometer->has_begun;
    odometer->has_begun = true;
    return spread(odometer, count, odometer->sum);
}

static const Store *odometer_read(const Odometer *odometer, const Store *store, Model *model)
{
    for (size_t i = 0; i < odometer->candidates.count; i++) {
        store =
            store_add(store, odometer->variables.items[i], odometer->candidates.items[i].items[odometer->places[i]]);
        table_put(&model->values, store->variable, store->value);
    }
    return store;
}

StoreVec view_choices(View view, Wanted wanted)
{
    const Store *known = view_store(view);
    Model model = {0};
    store_enter(known, &model);
    StoreVec choices = {0};
    Odometer odometer = odometer_new(view, known, wanted.variables, false);
    for (size_t tries = 0;
         choices.count < wanted.most && tries < wanted.most * TRIES_PER_CHOICE && odometer_advance(&odometer);
         tries++) {
        const Store *chosen = odometer_read(&odometer, view.locals, &model);
        Odometer witnesses = odometer_new(view, store_join(known, chosen), wanted.witnesses, true);
        size_t enough = choices.count + MOST_WITNESSES;
        for (size_t i = 0; i < MOST_WITNESS_TRIES && choices.count < enough && odometer_advance(&witnesses); i++) {
            const Store *all = odometer_read(&witnesses, chosen, &model);
            if (machine_holds(view.machine, &model, wanted.condition) == TRUTH_TRUE)
                VEC_PUSH(&choices, all);
            tries += i % 4 == 3;
        }
    }
    return choices;
}
