/* Clients, which call any proof whose precondition holds. */
#include "interpreter/machine.h"

#include "hoarfrost/search.h"

enum {
    MOST_SHARES_TRIED = 6,
    ALONE_FACTOR = 32, /* a proof with no other threads has few runs, and so can have more starts */
    SEARCH_WORK = 100000,
    WORK_OF_SEARCH = 500,
};

typedef struct {
    const Proof *proof;
    const Store *arguments; /* and the `var`s */
    Values given;
    Values kept;
} Start;

typedef VEC(Start) Starts;

/* A precondition may dictate values that are not small. */
static void add_dictated(View view, const Proof *proof, SymbolVec variables, StoreVec *choices)
{
    TermVec facts = {0};
    VEC_PUSH(&facts, proof->pre->phrase->term);
    for (const Store *known = view.algebra->constants; known; known = known->rest)
        VEC_PUSH(&facts, term_has_value(term_variable(known->variable), known->value));
    VEC_DETACH(&variables);
    for (size_t i = 0; i < proof->logicals.count; i++)
        VEC_PUSH(&variables, proof->logicals.items[i]);
    for (size_t i = 0; i < variables.count; i++)
        VEC_PUSH(&facts, term_equal(term_variable(variables.items[i]), term_variable(variables.items[i])));
    while (choices->count < view.machine->options.breadth) {
        Problem problem = problem_new(facts, term_bool(false));
        Model model = {0};
        view.machine->work += WORK_OF_SEARCH;
        if (search_counterexample(&problem, (SearchScope){4, 4}, SEARCH_WORK, &model) != SEARCH_FOUND)
            return;
        const Store *store = NULL;
        TermVec same = {0};
        for (size_t i = 0; i < variables.count; i++) {
            store = store_add(store, variables.items[i], table_get(&model.values, variables.items[i]));
            VEC_PUSH(&same, term_has_value(term_variable(store->variable), store->value));
        }
        VEC_PUSH(choices, store);
        VEC_PUSH(&facts, term_not(term_all(same)));
    }
}

static void add_starts(View view, const Proof *proof, Values kept, Starts *starts)
{
    Wanted wanted = {proof->parameters, proof->logicals, proof->pre->phrase->term, view.machine->options.breadth};
    VEC_DETACH(&wanted.variables);
    for (size_t i = 0; i < proof->touches.count; i++)
        VEC_PUSH(&wanted.variables, proof->touches.items[i]);
    if (proof_runs_alone(proof))
        wanted.most *= ALONE_FACTOR;
    StoreVec choices = view_choices(view, wanted);
    if (!proof->resource)
        add_dictated(view, proof, wanted.variables, &choices);
    for (size_t i = 0; i < choices.count; i++)
        VEC_PUSH(starts, (Start){proof, choices.items[i], view.self, kept});
}

static void add_starts_with_less(View view, const Proof *proof, Starts *starts)
{
    Sharings sharings = view_divide(view, view.object->resource->pcm, 2);
    size_t count = sharings.ways.count;
    size_t enough = starts->count + view.machine->options.breadth;
    for (size_t i = 0; i < count && i < MOST_SHARES_TRIED && starts->count < enough; i++) {
        Shares shares = sharings.ways.items[i % 2 ? i / 2 : count - 1 - i / 2];
        if (shares.items[1])
            add_starts(view_of_share(view, shares, 0), proof, shares.items[1], starts);
    }
}

static Starts starts_in(View view)
{
    Machine *machine = view.machine;
    const char *key = string_format("%jx %jx", (uintmax_t)store_hash(view_store(view)),
                                    (uintmax_t)values_hash(view.self, machine->objects.count));
    Starts *starts = table_get_string(&machine->starts, key);
    if (starts)
        return *starts;
    starts = NEW(Starts);
    for (size_t i = 0; i < machine->options.proofs.count; i++) {
        const Proof *proof = machine->options.proofs.items[i];
        add_starts(view, proof, NULL, starts);
        if (machine->options.sets_aside && view.self && !proof->is_closed)
            add_starts_with_less(view, proof, starts);
    }
    table_put_string(&machine->starts, key, starts);
    return *starts;
}

static void start_call(Move move, Start start)
{
    Task *client = move.task;
    Snapshot *snapshot = move.configuration->snapshot;
    Deed *deed = move_record(move, DEED_CALL, start.proof->syntax->name.span);
    deed->name = start.proof->name;
    deed->parameters = start.proof->parameters;
    deed->arguments = start.arguments;
    Task callee = task_for(start.proof, client->object, NULL);
    const SymbolVec lists[] = {start.proof->parameters, start.proof->logicals, start.proof->touches};
    const Store **stores[] = {&callee.locals, &callee.locals, &snapshot->variables};
    for (size_t i = 0; i < LENGTH(lists); i++) {
        for (size_t j = 0; j < lists[i].count; j++) {
            const Symbol *variable = lists[i].items[j];
            *stores[i] = store_set(*stores[i], variable, store_get(start.arguments, variable));
            if (i > 0)
                move_show(move, NULL, variable->name, variable->type, store_get(start.arguments, variable));
        }
    }
    View given = {move.machine, snapshot->algebra, .self = start.given, .joint = snapshot->joint};
    for (size_t i = 0; start.kept && i < move.machine->objects.count; i++) {
        const Object *object = move.machine->objects.items[i];
        if (start.kept[i]) {
            move_show(move, object, "self", object->resource->pcm, view_component(given, object, COMPONENT_SELF));
            move_show(move, object, "framed", object->resource->pcm, start.kept[i]);
        }
    }
    callee.self = start.given;
    client->self = NULL;
    client->calls_left--;
    snapshot->ghost_choices++;
    move_pass_turn(move, task_add(client, callee));
    task_add(client, (Task){.kind = TASK_IDLE, .object = client->object, .self = start.kept});
    move_finish(move);
}

static bool is_in_script(Move move, Start start)
{
    for (size_t i = 0; i < move.machine->script.count; i++) {
        const Deed *call = move.machine->script.items[i];
        bool is_alike = call->span.source == start.proof->syntax->span.source &&
                        call->span.start == start.proof->syntax->name.span.start &&
                        task_client(call->task) == task_client(move.task);
        for (size_t j = 0; is_alike && j < call->parameters.count; j++)
            is_alike = value_equal(store_get(call->arguments, call->parameters.items[j]),
                                   store_get(start.arguments, call->parameters.items[j]));
        if (is_alike)
            return true;
    }
    return move.machine->script.count == 0;
}

Configuration *machine_narrow(Machine *machine, const Configuration *configuration)
{
    machine->script.count = 0;
    size_t *calls = NEW_ARRAY(size_t, configuration->snapshot->root->children.count);
    for (; configuration->previous; configuration = configuration->previous) {
        const Deed *deed = configuration->snapshot->deed;
        if (deed && deed->kind == DEED_CALL && !deed->task->parent->parent) {
            VEC_PUSH(&machine->script, deed);
            calls[task_client(deed->task)]++;
        }
    }
    Move move = move_start(machine, configuration, configuration->snapshot->root, NULL);
    for (size_t i = 0; i < move.task->children.count; i++)
        move.task->children.items[i]->calls_left = calls[i];
    move.configuration->previous = NULL;
    move.configuration->snapshot->mover = move.configuration->snapshot->urgent = NULL;
    return move.configuration;
}

void move_start_calls(Move move)
{
    Starts starts = starts_in(move_view(move));
    for (size_t i = 0; i < starts.count; i++)
        if (is_in_script(move, starts.items[i]))
            start_call(move_fork(move), starts.items[i]);
}

bool proof_runs_alone(const Proof *proof)
{
    return !proof->resource || proof->is_closed || proof->resource->transitions.count == 0;
}
