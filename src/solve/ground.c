#include "solve/ground.h"

typedef enum { MAY_BE_TRUE = 1, MAY_BE_FALSE = 2, MAY_BE_EITHER = 3 } Polarity;

/* A key is a closed term that a function is applied to. Its generation is the number of instances that led to it. */
enum { GENERATIONS = 3 };

/* A closed ∀ that may be true. */
typedef struct {
    const Term *formula;
    unsigned generation;
    const Term *variable;
    Occurrences occurrences;
    Table tried;
    size_t keys_tried[GENERATIONS];
    unsigned rounds_done;
} Universal;

struct Grounder {
    Table scanned[MAY_BE_EITHER]; /* one for each single polarity, and one for keys alone */
    Table known_keys;
    TermVec keys[GENERATIONS];
    VEC(Universal *) universals;
    TermVec refuted; /* the ∀s of the original formulas that may be false, each followed by its witness */
    TermVec output;
    size_t instances;
    size_t most;
};

static void add_key(Grounder *grounder, const Term *key, unsigned generation)
{
    if (generation >= GENERATIONS || key->loose > 0 || key->type == type_bool || table_get(&grounder->known_keys, key))
        return;
    table_put(&grounder->known_keys, key, key);
    VEC_PUSH(&grounder->keys[generation], key);
}

static void scan_keys(Grounder *grounder, const Term *term, unsigned generation)
{
    if (term->type->kind == TYPE_ABSTRACT)
        add_key(grounder, term, generation);
    if (term->arity == 0 || table_get(&grounder->scanned[0], term))
        return;
    table_put(&grounder->scanned[0], term, term);
    for (size_t i = 0; i < term->arity; i++) {
        if (term->op == TERM_APPLY)
            add_key(grounder, term->operands[i], generation);
        scan_keys(grounder, term->operands[i], generation);
    }
}

static void scan(Grounder *grounder, const Term *term, Polarity polarity, unsigned generation, unsigned key_generation);

/* Asserts `condition ∨ consequence`, where the condition is a ∀ that has been scanned, or its negation. */
static void emit(Grounder *grounder, const Term *condition, const Term *consequence, unsigned generation,
                 unsigned key_generation)
{
    if (term_is_bool(consequence, true))
        return;
    VEC_PUSH(&grounder->output, term_binary(TERM_OR, type_bool, condition, consequence));
    scan_keys(grounder, consequence, key_generation);
    scan(grounder, consequence, MAY_BE_TRUE, generation, key_generation);
}

static void add_witness(Grounder *grounder, const Term *formula, unsigned key_generation)
{
    const Term *witness = logic_fresh("witness", formula->binder, (TermVec){0});
    if (key_generation == 0 && formula->binder == type_int) {
        VEC_PUSH(&grounder->refuted, formula);
        VEC_PUSH(&grounder->refuted, witness);
    }
    emit(grounder, formula, logic_not(term_open(formula, witness, logic_rebuild)), key_generation, key_generation);
}

static void add_universal(Grounder *grounder, const Term *formula, unsigned generation)
{
    Universal *universal = NEW(Universal);
    *universal = (Universal){
        .formula = formula, .generation = generation, .variable = term_variable(symbol_new("any", formula->binder))};
    universal->occurrences = occurrences_of(term_open(formula, universal->variable, term_rebuild), universal->variable);
    VEC_PUSH(&grounder->universals, universal);
}

static void scan(Grounder *grounder, const Term *term, Polarity polarity, unsigned generation, unsigned key_generation)
{
    if (!term->has_binder)
        return;
    if (polarity == MAY_BE_EITHER) {
        scan(grounder, term, MAY_BE_TRUE, generation, key_generation);
        scan(grounder, term, MAY_BE_FALSE, generation, key_generation);
        return;
    }
    if (table_get(&grounder->scanned[polarity], term))
        return;
    table_put(&grounder->scanned[polarity], term, term);
    if (term->op == TERM_FORALL) {
        if (polarity == MAY_BE_TRUE)
            add_universal(grounder, term, generation);
        else
            add_witness(grounder, term, key_generation);
        return;
    }
    for (size_t i = 0; i < term->arity; i++) {
        bool keeps =
            term->op == TERM_AND || term->op == TERM_OR || (term->op == TERM_IF && term->type == type_bool && i > 0);
        Polarity inner = term->op == TERM_NOT ? MAY_BE_EITHER ^ polarity : MAY_BE_EITHER;
        scan(grounder, term->operands[i], keeps ? polarity : inner, generation, key_generation);
    }
}

/* From a witness, walk by `step` while there are more, stopping at the latest beyond 0 and all of the keys. */
static void climb(Grounder *grounder, const Term *formula, const Term *witness, long step, TermVec keys)
{
    const Term *end = logic_fresh("end", type_int, (TermVec){0});
    TermVec beyond = {0};
    for (size_t i = 0; i <= keys.count; i++) {
        const Term *key = i < keys.count ? keys.items[i] : term_integer(0);
        if (type_is_number(key->type))
            VEC_PUSH(&beyond, step > 0 ? logic_less(key, end) : logic_less(end, key));
    }
    const Term *stops = logic_or(term_open(formula, logic_offset(end, step), logic_rebuild), logic_all(beyond));
    const Term *is_onward = step > 0 ? logic_at_most(witness, end) : logic_at_most(end, witness);
    emit(grounder, formula, logic_and(logic_not(term_open(formula, end, logic_rebuild)), logic_and(is_onward, stops)),
         0, 0);
}

enum { MOST_CLIMBS = 4 };

Grounder *grounder_new(TermVec formulas, bool climbs)
{
    Grounder *grounder = NEW(Grounder);
    for (size_t i = 0; i < formulas.count; i++) {
        VEC_PUSH(&grounder->output, formulas.items[i]);
        scan_keys(grounder, formulas.items[i], 0);
        scan(grounder, formulas.items[i], MAY_BE_TRUE, 0, 0);
    }
    TermVec refuted = grounder->refuted;
    TermVec keys = grounder->keys[0];
    for (size_t i = 0; climbs && i < refuted.count && i / 2 < MOST_CLIMBS; i += 2) {
        climb(grounder, refuted.items[i], refuted.items[i + 1], 1, keys);
        climb(grounder, refuted.items[i], refuted.items[i + 1], -1, keys);
    }
    return grounder;
}

static void instantiate(Grounder *grounder, Universal *universal, const Term *value, unsigned generation)
{
    if (grounder->instances >= grounder->most || table_get(&universal->tried, value))
        return;
    table_put(&universal->tried, value, value);
    grounder->instances++;
    generation = generation > universal->generation ? generation : universal->generation;
    emit(grounder, term_not(universal->formula), term_open(universal->formula, value, logic_rebuild), generation,
         generation + 1);
}

/* Each value that makes an argument of a function equal to the key. */
static void match(Grounder *grounder, Universal *universal, const Term *key, unsigned generation)
{
    const Type *type = universal->variable->type;
    if (!type_within(key->type, type))
        return;
    if (type->kind == TYPE_ABSTRACT)
        instantiate(grounder, universal, key, generation);
    for (size_t i = 0; type->kind != TYPE_ABSTRACT && i < universal->occurrences.arguments.count; i++) {
        const Term *argument = universal->occurrences.arguments.items[i];
        bool is_exact = false;
        const Term *value = argument == universal->variable || !type_is_number(argument->type)
                                ? key
                                : linear_root(linear_difference(argument, key), universal->variable, &is_exact);
        instantiate(grounder, universal, value ? value : key, generation);
    }
}

static void instantiate_all(Grounder *grounder, Universal *universal, TermVec values, unsigned generation)
{
    for (size_t i = 0; i < values.count; i++)
        instantiate(grounder, universal, values.items[i], generation);
}

/* The instances that the formula suggests by itself. */
static void try_own_values(Grounder *grounder, Universal *universal, unsigned round)
{
    const Occurrences *occurrences = &universal->occurrences;
    const Type *type = universal->variable->type;
    bool is_arithmetic = occurrences->arguments.count == 0;
    if (type == type_bool) {
        instantiate_all(grounder, universal, (TermVec){(const Term *[]){term_bool(false), term_bool(true)}, 2, 0}, 0);
    } else if (type_is_number(type)) {
        for (size_t i = 0; i < occurrences->roots.count && !is_arithmetic; i++)
            add_key(grounder, occurrences->roots.items[i], universal->generation);
        instantiate_all(grounder, universal, occurrences->roots, 0);
        if (is_arithmetic || round >= 1)
            instantiate_all(grounder, universal, occurrences->edges, is_arithmetic ? 0 : 1);
        if (round >= (is_arithmetic ? 1U : 2U) || (is_arithmetic && type->kind == TYPE_RAT))
            instantiate_all(grounder, universal, occurrences_surroundings(occurrences, type), is_arithmetic ? 0 : 2);
    }
}

/* Whether there was anything to do. */
static bool advance(Grounder *grounder, Universal *universal, unsigned round)
{
    bool is_busy = universal->rounds_done <= round;
    if (is_busy)
        try_own_values(grounder, universal, round);
    universal->rounds_done = round + 1;
    for (unsigned generation = 0; generation <= round && generation < GENERATIONS; generation++) {
        size_t *tried = &universal->keys_tried[generation];
        for (size_t count = grounder->keys[generation].count; *tried < count; ++*tried, is_busy = true)
            match(grounder, universal, grounder->keys[generation].items[*tried], generation);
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
