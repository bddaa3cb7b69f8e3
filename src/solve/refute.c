/* Counterexamples: a model of the bounded encoding, made least, and replayed. Finding none proves nothing. */
#include "solve/attempt.h"

#include "hoarfrost/eval.h"
#include "solve/ground.h"
#include "solve/splits.h"

enum {
    MOST_ENUMERATED_KEYS = 4,
    MOST_EXACT_KEYS = 8,
    MOST_INSTANCES = 20000,
    SEARCH_ROUNDS = 2,
    LARGEST_FACTOR = 6,
    LARGEST_SMALL_NUMBER = 5
};

/* A symbol's value, or one cell of a function's table. */
typedef struct {
    const Type *type;
    Encoded value;
    const Term *is_shown; /* its arguments are elements */
} Cell;

typedef VEC(Cell) Cells;

typedef struct {
    const Task *task;
    Encoder *encoder;
    Query *query;
    Cells *cells; /* for each symbol of the problem */
    Objectives objectives;
    bool is_readable;
} Search;

/* Sets up the slots, and gives them as core terms. Each is past the one before by construction. */
static TermVec make_slots(Encoder *encoder, Rung rung)
{
    TermVec keys = {0};
    const Term *slot = rung.is_small ? term_integer(0) : logic_fresh("first", type_int, (TermVec){0});
    for (size_t i = 0; i < rung.keys; i++) {
        const Term *key = term_variable(symbol_new("slot", type_int));
        encoder_bind(encoder, key, symbolic_scalar(slot));
        VEC_PUSH(&keys, key);
        VEC_PUSH(&encoder->slots, slot);
        bool is_adjacent = rung.is_small || (rung.is_dense && i > 0 && i + 2 < rung.keys);
        slot = logic_offset(is_adjacent ? slot : logic_add(slot, logic_fresh("gap", type_nat, (TermVec){0})), 1);
    }
    return keys;
}

static void add_objectives(Search *search, const Symbolic *symbolic, const Term *is_shown)
{
    Objectives *objectives = &search->objectives;
    for (size_t i = 0; i < symbolic->lanes.count; i++) {
        const Term *lane = symbolic->lanes.items[i];
        TermVec *group = lane->type == type_bool ? &objectives->flags : &objectives->numbers;
        VEC_PUSH(group, logic_if(is_shown, lane, lane->type == type_bool ? term_bool(false) : term_integer(0)));
        query_mention(search->query, lane);
    }
    for (size_t i = 0; i < symbolic->parts.count; i++)
        add_objectives(search, symbolic->parts.items[i], is_shown);
    for (size_t i = 0; i < symbolic->support.count; i++) {
        const Term *key = symbolic->support.items[i];
        const Term *is_present = map_has(search->encoder, symbolic, key);
        VEC_PUSH(&objectives->entries, logic_indicator(is_present));
        VEC_PUSH(&objectives->flags, is_present);
        if (i < objectives->slots.count) {
            const Term **is_used = &objectives->slots.items[objectives->slots.count - 1 - i];
            *is_used = logic_or(*is_used, is_present);
        }
        add_objectives(search, symbolic_scalar(key), is_present);
        add_objectives(search, map_entry(search->encoder, symbolic, key), is_present);
    }
}

/* `chosen` are the bits of the first `count` arguments, which are elements if `is_shown` holds. */
static void add_cells(Search *search, const Symbol *symbol, TermVec chosen, size_t count, const Term *is_shown,
                      Cells *cells)
{
    if (count == symbol->domain.count) {
        Cell cell = {symbol->type->carrier, unknown_apply(search->encoder, symbol, chosen), is_shown};
        VEC_PUSH(cells, cell);
        VEC_PUSH(&search->objectives.flags, logic_and(is_shown, cell.value.defined));
        add_objectives(search, cell.value.symbolic, logic_and(is_shown, cell.value.defined));
        return;
    }
    const Type *type = symbol->domain.items[count];
    for (size_t element = 0; element < search->encoder->most_elements; element++) {
        TermVec more = chosen;
        VEC_DETACH(&more);
        symbolic_lanes(symbolic_constant(type, number_from_long((long)element)), &more);
        add_cells(search, symbol, more, count + 1, logic_and(is_shown, element_exists(search->encoder, type, element)),
                  cells);
    }
}

static const Term *abstract_size(Encoder *encoder, const Type *abstract)
{
    TermVec ones = {0};
    for (size_t i = 0; i < encoder->most_elements; i++)
        VEC_PUSH(&ones, logic_indicator(element_exists(encoder, abstract, i)));
    return logic_sum(ones);
}

static Number read_number(Search *search, const Term *term)
{
    Number number = {0};
    search->is_readable &= query_value(search->query, term, &number);
    return number;
}

static bool read_truth(Search *search, const Term *formula)
{
    return number_is(read_number(search, formula), 1);
}

static const Value *read_value(Search *search, const Symbolic *symbolic, const Type *type)
{
    ValueVec parts = {0};
    EntryVec entries = {0};
    bool is_coded = type->kind == TYPE_ENUM || type->kind == TYPE_ABSTRACT;
    long code = 0;
    for (size_t i = 0; i < symbolic->parts.count; i++)
        VEC_PUSH(&parts, read_value(search, symbolic->parts.items[i], type->parts.items[i]));
    for (size_t i = 0; i < symbolic->support.count; i++) {
        const Term *key = symbolic->support.items[i];
        if (read_truth(search, map_has(search->encoder, symbolic, key)))
            VEC_PUSH(&entries, (Entry){read_number(search, key),
                                       read_value(search, map_entry(search->encoder, symbolic, key), type->value)});
    }
    for (size_t i = 0; is_coded && i < symbolic->lanes.count; i++)
        code = 2 * code + read_truth(search, symbolic->lanes.items[i]);
    if (type->kind == TYPE_TUPLE || type->kind == TYPE_MAP)
        return type->kind == TYPE_MAP ? value_map(entries) : value_tuple(parts);
    return value_scalar(is_coded ? number_from_long(code) : read_number(search, symbolic->lanes.items[0]));
}

static const Value *read_symbol(Search *search, const Symbol *symbol, Cells cells)
{
    ValueVec table = {0};
    for (size_t i = 0; i < cells.count; i++) {
        Cell cell = cells.items[i];
        if (read_truth(search, cell.is_shown))
            VEC_PUSH(&table, read_truth(search, cell.value.defined) ? read_value(search, cell.value.symbolic, cell.type)
                                                                    : value_undefined());
    }
    return symbol->domain.count == 0 && table.count == 1 ? table.items[0] : value_tuple(table);
}

/* Takes the solver's model as the answer, if the evaluator confirms it. */
static bool replay(Search *search, Answer *answer)
{
    const Problem *problem = search->task->problem;
    Answer found = {.verdict = VERDICT_REFUTED, .has_model = true};
    search->is_readable = true;
    for (size_t i = 0; i < problem->symbols.count; i++)
        VEC_PUSH(&found.values, read_symbol(search, problem->symbols.items[i], search->cells[i]));
    for (size_t i = 0; i < problem->abstracts.count; i++)
        VEC_PUSH(&found.sizes,
                 value_scalar(read_number(search, abstract_size(search->encoder, problem->abstracts.items[i]))));
    Model model = answer_model(&found, problem);
    if (!search->is_readable || eval_replay(problem, &model) != TRUTH_TRUE)
        return false;
    *answer = found;
    return true;
}

static void describe_symbols(Search *search)
{
    const Problem *problem = search->task->problem;
    search->cells = NEW_ARRAY(Cells, problem->symbols.count);
    for (size_t i = 0; i < problem->abstracts.count; i++) {
        const Term *size = abstract_size(search->encoder, problem->abstracts.items[i]);
        VEC_PUSH(&search->objectives.entries, size);
        VEC_PUSH(&search->objectives.numbers, size);
        /* Any element may be called the first, so let it be the unit. */
        const Type *abstract = problem->abstracts.items[i];
        const Term *is_first =
            term_equal(term_variable(abstract->unit->symbol), term_constant(abstract, number_from_long(0)));
        query_assert(search->query, encode_formula(search->encoder, is_first));
    }
    for (size_t i = 0; i < problem->symbols.count; i++)
        add_cells(search, problem->symbols.items[i], (TermVec){0}, 0, term_bool(true), &search->cells[i]);
}

/* Instances may leave models that are no counterexamples. Then more are tried. */
static Outcome find_least(Search *search, Answer *answer)
{
    Result result = query_check(search->query, NULL);
    if (result != RESULT_SATISFIABLE)
        return result == RESULT_UNDECIDED ? OUTCOME_OUT_OF_BUDGET : OUTCOME_NOTHING;
    replay(search, answer);
    query_push(search->query);
    bool is_least = minimize(search->query, &search->objectives);
    bool is_replayed = replay(search, answer);
    query_pop(search->query);
    if (!is_least)
        return OUTCOME_OUT_OF_BUDGET;
    return is_replayed ? OUTCOME_ANSWERED : OUTCOME_SPURIOUS;
}

/* Bounds the numbers, and gives those within the bounds. */
static TermVec keep_small(Search *search, long largest)
{
    for (size_t i = 0; i < search->objectives.numbers.count; i++) {
        const Term *number = search->objectives.numbers.items[i];
        query_assert(search->query, logic_and(logic_at_most(term_integer(-largest), number),
                                              logic_at_most(number, term_integer(largest))));
    }
    TermVec numbers = {0};
    for (long number = -1; number <= largest; number++)
        VEC_PUSH(&numbers, term_integer(number));
    return numbers;
}

Outcome attempt_search(const Task *task, Rung rung, QueryOptions options, Answer *answer)
{
    options.wants_model = true;
    Search search = {.task = task, .encoder = encoder_new(REACH_NEAR, 0), .query = query_new(options)};
    search.encoder->most_elements = rung.elements;
    search.encoder->largest_factor = options.has_quantifiers ? 0 : LARGEST_FACTOR;
    TermVec keys = make_slots(search.encoder, rung);
    for (size_t i = 0; i < keys.count && keys.count > MOST_EXACT_KEYS; i++)
        VEC_PUSH(&search.objectives.slots, term_bool(false));
    describe_symbols(&search);
    TermVec small_numbers = rung.is_small ? keep_small(&search, LARGEST_SMALL_NUMBER) : (TermVec){0};
    TermVec formulas =
        remove_map_quantifiers(task->formulas, rung.reach, keys.count <= MOST_ENUMERATED_KEYS ? keys : (TermVec){0});
    formulas = encode_all(search.encoder, formulas);
    Outcome outcome = OUTCOME_SPURIOUS;
    if (options.has_quantifiers) {
        query_assert_all(search.query, formulas);
        outcome = find_least(&search, answer);
    }
    Grounder *grounder = grounder_new(formulas, false);
    grounder_try_always(grounder, small_numbers);
    for (unsigned round = 0; !options.has_quantifiers && round < SEARCH_ROUNDS && outcome == OUTCOME_SPURIOUS;
         round++) {
        /* Witnesses here are no keys, so nothing is gained by keeping the generations apart. */
        query_assert_all(search.query, grounder_round(grounder, round ? UINT8_MAX : 0, MOST_INSTANCES));
        outcome = find_least(&search, answer);
    }
    query_free(search.query);
    return outcome;
}
