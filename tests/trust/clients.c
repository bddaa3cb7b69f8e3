/* Where runs begin: small consts, initial states, and clients that are worked out from the specs alone. */
#include "machine.h"

#include "hoarfrost/search.h"

enum {
    MOST_SMALL_VALUES = 5,
    MOST_TRIES = 400,       /* of arguments, for one proof in one state */
    MOST_CALLS_A_PROOF = 3, /* in one state */
    MOST_PARTS_TRIED = 6,
    MOST_TOTALS_TRIED = 40,
    MOST_INITIAL_STATES = 4,
    SEARCH_WORK = 300000,
};

static const SearchScope small = {.magnitude = 2, .entries = 2};

typedef struct {
    const Proof *proof;
    const Store *arguments;
    ValueVec parts; /* what the callee gets, and what the client keeps */
} Start;

typedef VEC(Start) StartVec;

typedef struct {
    Machine *machine;
    View view;
    Start start;
    size_t tries;
} Caller;

static void add_once(ValueVec *values, const Value *value)
{
    for (size_t i = 0; i < values->count; i++)
        if (value_equal(values->items[i], value))
            return;
    VEC_PUSH(values, value);
}

/* A logical variable usually names some piece of the state. */
static void add_pieces(ValueVec *pieces, const Type *wanted, const Value *value, const Type *type)
{
    type = type->carrier;
    if (type_widen(wanted, type) && value_is_defined(value)) {
        const Value *fitted = eval_term(term_fit(value_term(value, type), wanted->carrier), &(Model){0});
        if (fitted && value_is_defined(fitted))
            add_once(pieces, fitted);
    }
    for (size_t i = 0; i < value->parts.count; i++)
        add_pieces(pieces, wanted, value->parts.items[i], type->parts.items[i]);
    for (size_t i = 0; i < value->entries.count; i++) {
        add_pieces(pieces, wanted, value_scalar(value->entries.items[i].key), type->key);
        add_pieces(pieces, wanted, value->entries.items[i].value, type->value);
    }
}

static ValueVec candidates(const Caller *caller, const Type *type, bool is_logical)
{
    ValueVec values = {0};
    if (is_logical) {
        add_pieces(&values, type, caller->view.self, caller->view.resource->pcm);
        for (const Store *field = caller->view.joint; field; field = field->rest)
            add_pieces(&values, type, field->value, field->variable->type);
        add_pieces(&values, type, caller->view.other, caller->view.resource->pcm);
    }
    /* Zero comes last, since it is so often the argument that does nothing. */
    ValueVec others = search_small_values(type, small, MOST_SMALL_VALUES);
    for (size_t i = 1; i <= others.count; i++)
        add_once(&values, others.items[i % others.count]);
    if (!is_logical)
        add_pieces(&values, type, caller->view.self, caller->view.resource->pcm);
    return values;
}

/* Gives the first arguments from the index-th on that the precondition holds of; `skipped` parameters' values are
 * passed over, so that different calls get different ones. */
static bool find_arguments(Caller *caller, size_t index, size_t skipped)
{
    const Proof *proof = caller->start.proof;
    size_t parameters = proof->parameters.count;
    if (index == parameters + proof->logicals.count) {
        caller->view.locals = caller->start.arguments;
        caller->tries++;
        return view_holds(caller->machine, caller->view, proof->pre->phrase) == TRUTH_TRUE;
    }
    const Symbol *variable =
        index < parameters ? proof->parameters.items[index] : proof->logicals.items[index - parameters];
    ValueVec values = candidates(caller, variable->type, index >= parameters);
    for (size_t i = 0; i < values.count && caller->tries < MOST_TRIES; i++) {
        const Value *value = values.items[(i + (index < parameters ? skipped : 0)) % values.count];
        caller->start.arguments = store_set(caller->start.arguments, variable, value);
        bool fits = variable->laws.count == 0 || algebra_admits(&caller->machine->algebra, variable->type, value);
        if (fits && find_arguments(caller, index + 1, skipped))
            return true;
    }
    return false;
}

static void add_starts(Machine *machine, View whole, const Proof *proof, StartVec *starts)
{
    Divisions divisions = algebra_divide(&machine->algebra, machine->resource->pcm, whole.self, 2);
    Caller caller = {.machine = machine, .start.proof = proof};
    size_t found = 0;
    Table seen = {0};
    for (size_t round = 0; round < (proof->parameters.count ? 2 : 1); round++) {
        for (size_t i = 0; i < divisions.count && i < MOST_PARTS_TRIED && found < MOST_CALLS_A_PROOF; i++) {
            size_t place = i % 2 ? i / 2 : divisions.count - 1 - i / 2;
            caller.start.parts = divisions.items[place];
            caller.view = view_of_part(machine, whole, caller.start.parts, 0);
            if (!find_arguments(&caller, 0, round))
                continue;
            Text key = {0};
            text_printf(&key, "%zu", place);
            store_write(caller.start.arguments, &key);
            if (table_get_string(&seen, text_string(&key)))
                continue;
            table_put_string(&seen, text_string(&key), proof);
            VEC_PUSH(starts, caller.start);
            found++;
        }
    }
}

static StartVec starts_in(Machine *machine, View view)
{
    Text key = {0};
    text_printf(&key, "%s %s", value_string(view.self, view.resource->pcm),
                value_string(view.other, view.resource->pcm));
    store_write(view.joint, &key);
    StartVec *starts = table_get_string(&machine->starts, text_string(&key));
    if (!starts) {
        starts = NEW(StartVec);
        for (size_t i = 0; i < machine->proofs.count; i++)
            add_starts(machine, view, machine->proofs.items[i], starts);
        table_put_string(&machine->starts, text_string(&key), starts);
    }
    return *starts;
}

void machine_start_calls(Machine *machine, const Configuration *configuration, Task *client, Configurations *next)
{
    StartVec starts = starts_in(machine, task_view(machine, configuration, client));
    for (size_t i = 0; i < starts.count; i++) {
        Start start = starts.items[i];
        Task *task = client;
        Configuration *started = configuration_copy(configuration, &task);
        started->previous = configuration;
        started->event = start.proof->declaration->name;
        task->calls_left--;
        task_add(task, (Task){.kind = TASK_RUNNING,
                              .self = start.parts.items[0],
                              .at = start.proof->pre,
                              .proof = start.proof,
                              .locals = start.arguments});
        task_add(task, (Task){.kind = TASK_IDLE, .self = start.parts.items[1]});
        VEC_PUSH(next, started);
    }
}

/* A const is 2 or near it: the least value at which threads can meet without just excluding each other. */
static void choose_constants(Machine *machine, const Program *program)
{
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Symbol *constant = program->declarations.items[i]->constant;
        ValueVec values = constant ? search_small_values(constant->type, small, MOST_SMALL_VALUES) : (ValueVec){0};
        const Value *chosen = NULL;
        for (size_t j = 0; j < values.count; j++)
            if ((!chosen || !number_is(chosen->number, 2)) &&
                algebra_admits(&machine->algebra, constant->type, values.items[j]))
                chosen = values.items[j];
        if (chosen)
            machine->algebra.constants = store_set(machine->algebra.constants, constant, chosen);
    }
}

/* An initial state of which `wish` holds. Without `initially`, any state is one. */
static bool find_state(const Machine *machine, const Term *wish, Model *model)
{
    const Resource *resource = machine->resource;
    State state = resource_state(resource);
    TermVec facts = {0};
    for (const Store *constant = machine->algebra.constants; constant; constant = constant->rest)
        VEC_PUSH(&facts,
                 term_equal(term_variable(constant->variable), value_term(constant->value, constant->variable->type)));
    VEC_PUSH(&facts, wish);
    VEC_PUSH(&facts, term_and(type_admits(resource->pcm, state.self), type_admits(resource->pcm, state.other)));
    VEC_PUSH(&facts, term_equal(state.total, pcm_join(resource->pcm, state.self, state.other)));
    if (resource->initially.formula)
        VEC_PUSH(&facts, resource->initially.formula->term);
    for (size_t i = 0; i < resource->spaces.count; i++)
        VEC_PUSH(&facts, resource->spaces.items[i].formula->term);
    for (size_t i = 0; i < resource->fields.count; i++) {
        const Term *field = field_term(resource->fields.items[i]);
        VEC_PUSH(&facts, term_equal(field, field));
    }
    Problem problem = problem_new(facts, term_bool(false));
    return search_counterexample(&problem, (SearchScope){3, 3}, SEARCH_WORK, model) == SEARCH_FOUND;
}

static Configuration *configuration_of(const Resource *resource, const Model *model)
{
    Configuration *configuration = NEW(Configuration);
    *configuration = (Configuration){.event = "at first", .root = NEW(Task)};
    for (size_t i = 0; i < resource->fields.count; i++) {
        const Field *field = resource->fields.items[i];
        const Value *value = eval_term(field_term(field), model);
        value = value ? value : value_undefined();
        VEC_PUSH(&configuration->memory, field->is_cell ? value : NULL);
        if (field->variable)
            configuration->joint = store_set(configuration->joint, field->variable, value);
    }
    return configuration;
}

/* How many of the parts are not the unit. */
static size_t owners(const Machine *machine, ValueVec parts)
{
    const Value *unit = algebra_unit(&machine->algebra, machine->resource->pcm);
    size_t count = 0;
    for (size_t i = 0; i < parts.count; i++)
        count += !value_equal(parts.items[i], unit);
    return count;
}

/* The total goes once to the first client alone, and once to as many as it can. */
static void add_initial(Machine *machine, const Model *model, size_t clients, size_t calls, Configurations *initial)
{
    const Resource *resource = machine->resource;
    const Value *total = table_get(&model->values, resource->total);
    Divisions divisions = algebra_divide(&machine->algebra, resource->pcm, total, clients);
    ValueVec shares[2] = {{0}};
    for (size_t i = 0; i < divisions.count; i++) {
        if (!shares[0].count || owners(machine, divisions.items[i]) > owners(machine, shares[0]))
            shares[0] = divisions.items[i];
        if (!shares[1].count || owners(machine, divisions.items[i]) < owners(machine, shares[1]))
            shares[1] = divisions.items[i];
    }
    for (size_t i = 0; divisions.count > 0 && i < (shares[0].items == shares[1].items ? 1 : 2); i++) {
        Configuration *configuration = configuration_of(resource, model);
        for (size_t j = 0; j < clients; j++)
            task_add(configuration->root, (Task){.kind = TASK_IDLE, .self = shares[i].items[j], .calls_left = calls});
        VEC_PUSH(initial, configuration);
    }
}

Configurations machine_begin(Machine *machine, const Program *program, size_t clients, size_t calls)
{
    Configurations initial = {0};
    Model model = {0};
    choose_constants(machine, program);
    const Resource *resource = machine->resource;
    State state = resource_state(resource);
    const Term *unit = pcm_unit(resource->pcm);
    const Term *is_unowned = term_equal(state.other, unit);
    TermVec wishes = {0};
    VEC_PUSH(&wishes, term_not(term_or(term_equal(state.self, unit), is_unowned)));
    VEC_PUSH(&wishes, term_bool(true));
    ValueVec totals = search_small_values(resource->pcm, small, MOST_TOTALS_TRIED);
    for (size_t i = 0; i < totals.count && !resource->initially.formula; i++)
        VEC_PUSH(&wishes, term_and(term_equal(state.self, value_term(totals.items[i], resource->pcm)), is_unowned));
    ValueVec found = {0};
    for (size_t i = 0; i < wishes.count && found.count < MOST_INITIAL_STATES; i++) {
        size_t known = found.count;
        if (find_state(machine, wishes.items[i], &model))
            add_once(&found, table_get(&model.values, resource->total));
        if (found.count > known)
            add_initial(machine, &model, clients, calls, &initial);
    }
    return initial;
}
