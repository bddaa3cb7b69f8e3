#include "solve/ground.h"

typedef enum { MAY_BE_TRUE = 1, MAY_BE_FALSE = 2, MAY_BE_EITHER = 3 } Polarity;

/* A key is a closed term that a function is applied to. Its generation is the number of instances that led to it. */
enum { GENERATIONS = 3, MOST_CLIMBS = 4 };

/* The keys that one argument of one function has. */
typedef struct {
    TermVec keys[GENERATIONS];
    Table known;
} Place;

/* An argument with a quantified variable in it, and how many of its place's keys it has been matched with. */
typedef struct {
    const Term *argument;
    const Place *place;
    size_t matched[GENERATIONS];
} Trigger;

/* A closed ∀ that may be true. */
typedef struct {
    const Term *formula;
    unsigned generation;
    const Term *variable;
    Occurrences occurrences;
    VEC(Trigger) triggers;
    Table tried;
    unsigned rounds_done;
} Universal;

typedef struct {
    const Term *formula;
    const Term *witness;
} Witnessed;

struct Grounder {
    Table scanned[MAY_BE_EITHER]; /* one for keys, and one for each single polarity */
    Table places;                 /* function → a Place for each argument; abstract type → one for all its terms */
    Table generations;            /* key → its entry of `generation_numbers` */
    TermVec first_keys;
    Table asserted; /* the ∀s that hold outright */
    VEC(Universal *) universals;
    VEC(Witnessed) first_witnesses; /* over the integers */
    TermVec always_tried;
    TermVec output;
    size_t instances;
    size_t most;
};

static const unsigned generation_numbers[GENERATIONS] = {0, 1, 2};

static Place *place_of(Grounder *grounder, const void *owner, size_t count)
{
    Place *places = table_get(&grounder->places, owner);
    if (!places) {
        places = NEW_ARRAY(Place, count);
        table_put(&grounder->places, owner, places);
    }
    return places;
}

/* A key keeps the generation in which it first came up. */
static unsigned date_key(Grounder *grounder, const Term *key, unsigned generation)
{
    const unsigned *known = table_get(&grounder->generations, key);
    if (known || generation >= GENERATIONS)
        return known ? *known : generation;
    table_put(&grounder->generations, key, &generation_numbers[generation]);
    if (generation == 0)
        VEC_PUSH(&grounder->first_keys, key);
    return generation;
}

static void add_key(Grounder *grounder, Place *place, const Term *key, unsigned generation)
{
    if (key->loose > 0 || key->type == type_bool || table_get(&place->known, key))
        return;
    generation = date_key(grounder, key, generation);
    if (generation >= GENERATIONS)
        return;
    table_put(&place->known, key, key);
    VEC_PUSH(&place->keys[generation], key);
}

static void scan_keys(Grounder *grounder, const Term *term, unsigned generation)
{
    if (term->type->kind == TYPE_ABSTRACT)
        add_key(grounder, place_of(grounder, term->type, 1), term, generation);
    if (term->arity == 0 || table_get(&grounder->scanned[0], term))
        return;
    table_put(&grounder->scanned[0], term, term);
    for (size_t i = 0; i < term->arity; i++) {
        if (term->op == TERM_APPLY)
            add_key(grounder, &place_of(grounder, term->symbol, term->arity)[i], term->operands[i], generation);
        scan_keys(grounder, term->operands[i], generation);
    }
}

/* The generations of the ∀s and of the keys that first come up in a formula. */
typedef struct {
    unsigned universals;
    unsigned keys;
} Age;

static void scan(Grounder *grounder, const Term *term, Polarity polarity, Age age);

/* Asserts `condition ∨ consequence`, where the condition is a ∀ that has been scanned, or its negation. */
static void emit(Grounder *grounder, const Term *condition, const Term *consequence, Age age)
{
    if (term_is_bool(consequence, true))
        return;
    VEC_PUSH(&grounder->output,
             term_is_bool(condition, false) ? consequence : term_binary(TERM_OR, type_bool, condition, consequence));
    scan_keys(grounder, consequence, age.keys);
    scan(grounder, consequence, MAY_BE_TRUE, age);
}

static void add_witness(Grounder *grounder, const Term *formula, unsigned generation)
{
    const Term *witness = logic_fresh("witness", formula->binder, (TermVec){0});
    if (generation == 0 && formula->binder == type_int)
        VEC_PUSH(&grounder->first_witnesses, (Witnessed){formula, witness});
    emit(grounder, formula, logic_not(term_open(formula, witness, logic_rebuild)), (Age){generation, generation});
}

static void add_universal(Grounder *grounder, const Term *formula, unsigned generation)
{
    Universal *universal = NEW(Universal);
    const Term *variable = term_variable(symbol_new("any", formula->binder));
    *universal = (Universal){.formula = formula,
                             .generation = generation,
                             .variable = variable,
                             .occurrences = occurrences_of(term_open(formula, variable, term_rebuild), variable)};
    if (formula->binder->kind == TYPE_ABSTRACT)
        VEC_PUSH(&universal->triggers,
                 (Trigger){.argument = variable, .place = place_of(grounder, formula->binder, 1)});
    for (size_t i = 0; i < universal->occurrences.arguments.count && type_is_number(formula->binder); i++) {
        Argument argument = universal->occurrences.arguments.items[i];
        const Place *places = place_of(grounder, argument.application->symbol, argument.application->arity);
        VEC_PUSH(&universal->triggers, (Trigger){.argument = argument.application->operands[argument.index],
                                                 .place = &places[argument.index]});
    }
    VEC_PUSH(&grounder->universals, universal);
}

static void scan(Grounder *grounder, const Term *term, Polarity polarity, Age age)
{
    if (!term->has_binder)
        return;
    if (polarity == MAY_BE_EITHER) {
        scan(grounder, term, MAY_BE_TRUE, age);
        scan(grounder, term, MAY_BE_FALSE, age);
        return;
    }
    if (table_get(&grounder->scanned[polarity], term))
        return;
    table_put(&grounder->scanned[polarity], term, term);
    if (term->op == TERM_FORALL) {
        if (polarity == MAY_BE_TRUE)
            add_universal(grounder, term, age.universals);
        else
            add_witness(grounder, term, age.keys);
        return;
    }
    for (size_t i = 0; i < term->arity; i++) {
        bool keeps =
            term->op == TERM_AND || term->op == TERM_OR || (term->op == TERM_IF && term->type == type_bool && i > 0);
        Polarity inner = term->op == TERM_NOT ? MAY_BE_EITHER ^ polarity : MAY_BE_EITHER;
        scan(grounder, term->operands[i], keeps ? polarity : inner, age);
    }
}

/* From a witness, walk by `step` while there are more, stopping at the latest beyond 0 and all of the keys. */
static void climb(Grounder *grounder, Witnessed start, long step, TermVec keys)
{
    const Term *end = logic_fresh("end", type_int, (TermVec){0});
    TermVec beyond = {0};
    for (size_t i = 0; i <= keys.count; i++) {
        const Term *key = i < keys.count ? keys.items[i] : term_integer(0);
        if (type_is_number(key->type))
            VEC_PUSH(&beyond, step > 0 ? logic_less(key, end) : logic_less(end, key));
    }
    const Term *stops = logic_or(term_open(start.formula, logic_offset(end, step), logic_rebuild), logic_all(beyond));
    const Term *is_onward = step > 0 ? logic_at_most(start.witness, end) : logic_at_most(end, start.witness);
    const Term *is_witness = logic_not(term_open(start.formula, end, logic_rebuild));
    emit(grounder, start.formula, logic_and(is_witness, logic_and(is_onward, stops)), (Age){0, 0});
}

Grounder *grounder_new(TermVec formulas, bool climbs)
{
    Grounder *grounder = NEW(Grounder);
    for (size_t i = 0; i < formulas.count; i++) {
        if (formulas.items[i]->op == TERM_FORALL)
            table_put(&grounder->asserted, formulas.items[i], formulas.items[i]);
        emit(grounder, term_bool(false), formulas.items[i], (Age){0, 0});
    }
    TermVec keys = grounder->first_keys;
    for (size_t i = 0, count = grounder->first_witnesses.count; climbs && i < count && i < MOST_CLIMBS; i++) {
        climb(grounder, grounder->first_witnesses.items[i], 1, keys);
        climb(grounder, grounder->first_witnesses.items[i], -1, keys);
    }
    return grounder;
}

void grounder_try_always(Grounder *grounder, TermVec integers)
{
    grounder->always_tried = integers;
}

static void instantiate(Grounder *grounder, Universal *universal, const Term *value, unsigned generation)
{
    if (grounder->instances >= grounder->most || table_get(&universal->tried, value))
        return;
    table_put(&universal->tried, value, value);
    grounder->instances++;
    generation = generation > universal->generation ? generation : universal->generation;
    const Term *formula = universal->formula;
    emit(grounder, table_get(&grounder->asserted, formula) ? term_bool(false) : term_not(formula),
         term_open(formula, value, logic_rebuild), (Age){generation, generation + 1});
}

/* With the value that makes the argument equal to the key; failing that, with the key itself. */
static void match(Grounder *grounder, Universal *universal, const Term *argument, const Term *key, unsigned generation)
{
    if (!type_within(key->type, universal->variable->type))
        return;
    bool is_exact = false;
    const Term *value = argument == universal->variable
                            ? key
                            : linear_root(linear_difference(argument, key), universal->variable, &is_exact);
    instantiate(grounder, universal, value ? value : key, generation);
}

static void instantiate_all(Grounder *grounder, Universal *universal, TermVec values, unsigned generation)
{
    for (size_t i = 0; i < values.count; i++) {
        date_key(grounder, values.items[i], generation > universal->generation ? generation : universal->generation);
        instantiate(grounder, universal, values.items[i], generation);
    }
}

/* The instances that the formula suggests by itself. Where there are keys to match, they come later. */
static void try_own_values(Grounder *grounder, Universal *universal, unsigned round)
{
    const Occurrences *occurrences = &universal->occurrences;
    const Type *type = universal->variable->type;
    unsigned delay = universal->triggers.count > 0;
    if (type == type_bool)
        instantiate_all(grounder, universal, (TermVec){(const Term *[]){term_bool(false), term_bool(true)}, 2, 0}, 0);
    if (!type_is_number(type))
        return;
    instantiate_all(grounder, universal, occurrences->roots, 0);
    instantiate_all(grounder, universal, grounder->always_tried, 0);
    if (round >= delay)
        instantiate_all(grounder, universal, occurrences->edges, delay);
    if (round >= delay + (type->kind != TYPE_RAT))
        instantiate_all(grounder, universal, occurrences_surroundings(occurrences, type), 2 * delay);
}

/* Whether there was anything to do. */
static bool advance(Grounder *grounder, Universal *universal, unsigned round)
{
    bool is_busy = universal->rounds_done <= round;
    if (is_busy)
        try_own_values(grounder, universal, round);
    universal->rounds_done = round + 1;
    for (unsigned generation = 0; generation <= round && generation < GENERATIONS; generation++) {
        for (size_t i = 0; i < universal->triggers.count; i++) {
            Trigger *trigger = &universal->triggers.items[i];
            const TermVec *keys = &trigger->place->keys[generation];
            for (size_t count = keys->count; trigger->matched[generation] < count; is_busy = true)
                match(grounder, universal, trigger->argument, keys->items[trigger->matched[generation]++], generation);
        }
    }
    return is_busy;
}

TermVec grounder_round(Grounder *grounder, unsigned round, size_t most)
{
    grounder->most = most;
    for (bool is_busy = true; is_busy && grounder->instances < most;) {
        is_busy = false;
        for (size_t i = 0; i < grounder->universals.count && grounder->instances < most; i++)
            if (grounder->universals.items[i]->generation <= round)
                is_busy |= advance(grounder, grounder->universals.items[i], round);
    }
    TermVec output = grounder->output;
    grounder->output = (TermVec){0};
    return output;
}
