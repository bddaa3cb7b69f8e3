/* Where runs begin: small consts, and initial states shared out among the clients. */
#include "interpreter/machine.h"

#include "hoarfrost/search.h"

enum { SEARCH_WORK = 100000, WORK_OF_SEARCH = 100, WORK_OF_FAILED_SEARCH = 1000 };

static StoreVec choose_constants(Machine *machine)
{
    Table needed = {0};
    for (size_t i = 0; i < machine->options.proofs.count; i++)
        declaration_mark_foundations(machine->options.proofs.items[i]->declaration, &needed);
    Wanted wanted = {.condition = term_bool(true), .most = machine->options.breadth};
    DeclarationVec declarations = machine->options.program->declarations;
    for (size_t i = 0; i < declarations.count; i++)
        if (declarations.items[i]->constant &&
            (table_get(&needed, declarations.items[i]) || machine->options.implementations.count > 0))
            VEC_PUSH(&wanted.variables, declarations.items[i]->constant);
    wanted.most *= wanted.variables.count > 1 ? 2 : 1;
    return view_choices((View){machine, .algebra = NEW(Algebra)}, wanted);
}

static TermVec state_facts(const Resource *resource, const Algebra *algebra)
{
    TermVec facts = {0};
    for (const Store *constant = algebra->constants; constant; constant = constant->rest)
        VEC_PUSH(&facts, term_has_value(term_variable(constant->variable), constant->value));
    for (size_t i = 0; i < resource->instances.count; i++) {
        const Type *pcm = resource->instances.items[i]->resource->pcm;
        State state = instance_state(resource->instances.items[i]);
        VEC_PUSH(&facts, term_and(type_admits(pcm, state.self), type_admits(pcm, state.other)));
        VEC_PUSH(&facts, term_equal(state.total, pcm_join(pcm, state.self, state.other)));
    }
    for (size_t i = 0; i < resource->spaces.count; i++)
        VEC_PUSH(&facts, resource->spaces.items[i].formula->term);
    for (size_t i = 0; i < resource->fields.count; i++)
        VEC_PUSH(&facts, term_equal(field_term(resource->fields.items[i]), field_term(resource->fields.items[i])));
    return facts;
}

/* What the search had no need to choose may be anything. */
static const Value *value_in(const Model *model, const Symbol *variable)
{
    const Value *value = table_get(&model->values, variable);
    return value ? value : value_least(variable->type);
}

static const Term *has_image(const Implementation *implementation, const Instance *instance, const Resource *whole,
                             const Model *model)
{
    State state = instance_state(implementation->resource->instances.items[0]);
    TermVec facts = {0};
    VEC_PUSH(&facts, implementation->resource->initial->term);
    VEC_PUSH(&facts,
             term_has_value(morphism_apply(implementation->morphism, state.self), value_in(model, instance->self)));
    VEC_PUSH(&facts,
             term_has_value(morphism_apply(implementation->morphism, state.other), value_in(model, instance->other)));
    for (size_t i = 0; i < implementation->fields.count; i++)
        VEC_PUSH(&facts, term_has_value(implementation->fields.items[i]->term,
                                        value_in(model, whole->fields.items[instance->first_field + i]->variable)));
    return term_all(facts);
}

/* Fills in a state of the object, and of those within it, of which `wish` holds. */
static bool find_state(Machine *machine, const Object *whole, const Term *wish, Origin origin, Model *model)
{
    const Resource *resource = whole->resource;
    TermVec facts = state_facts(resource, origin.algebra);
    VEC_PUSH(&facts, wish);
    Problem problem = problem_new(facts, term_bool(false));
    bool is_found = search_counterexample(&problem, (SearchScope){3, 3}, SEARCH_WORK, model) == SEARCH_FOUND;
    machine->work += is_found ? WORK_OF_SEARCH : WORK_OF_FAILED_SEARCH;
    for (size_t i = 0; is_found && i < whole->instances.count; i++) {
        const Instance *instance = resource->instances.items[i];
        const Object *object = whole->instances.items[i];
        if (object->implementation) {
            is_found = find_state(machine, machine->objects.items[object->index + 1],
                                  has_image(object->implementation, instance, resource, model), origin, &(Model){0});
            continue;
        }
        origin.self[object->index] = value_in(model, instance->self);
        origin.other[object->index] = value_in(model, instance->other);
        for (size_t j = 0; j < object->resource->fields.count; j++) {
            const Symbol *variable = resource->fields.items[instance->first_field + j]->variable;
            if (variable && !object->resource->fields.items[j]->part)
                origin.joint[object->first_field + j] = value_in(model, variable);
        }
    }
    return is_found;
}

/* That the totals and the fields are as in the model. */
static const Term *is_like(const Resource *resource, const Model *model)
{
    SymbolVec variables = {0};
    for (size_t i = 0; i < resource->instances.count; i++)
        VEC_PUSH(&variables, resource->instances.items[i]->total);
    for (size_t i = 0; i < resource->fields.count; i++)
        if (resource->fields.items[i]->variable)
            VEC_PUSH(&variables, resource->fields.items[i]->variable);
    TermVec facts = {0};
    for (size_t i = 0; i < variables.count; i++)
        VEC_PUSH(&facts, term_has_value(term_variable(variables.items[i]), value_in(model, variables.items[i])));
    return term_all(facts);
}

/* States in which the first proof can start, or other threads own something too, come before any others. */
static TermVec wishes_of(const Machine *machine)
{
    const Resource *resource = machine->first->resource;
    const Term *pre = machine->first->pre->phrase->term;
    const Term *is_alone = term_bool(true);
    for (size_t i = 0; i < resource->instances.count; i++)
        is_alone = term_and(is_alone, term_equal(term_variable(resource->instances.items[i]->other),
                                                 pcm_unit(resource->instances.items[i]->resource->pcm)));
    bool is_sampling = machine->options.mode == MODE_SAMPLE;
    const Term *initial = resource->initial->term;
    TermVec wishes = {0};
    if (machine->first->is_closed) {
        VEC_PUSH(&wishes,
                 term_and(term_and(pre, is_alone), machine->options.mode == MODE_CODE ? initial : term_bool(true)));
        return wishes;
    }
    VEC_PUSH(&wishes, term_and(initial, pre));
    VEC_PUSH(&wishes, term_and(term_and(is_sampling ? term_bool(true) : initial, pre), term_not(is_alone)));
    if (is_sampling)
        VEC_PUSH(&wishes, pre);
    VEC_PUSH(&wishes, term_and(initial, is_alone));
    return wishes;
}

static Configuration *configuration_new(Machine *machine, Origin origin, Shares shares, size_t calls)
{
    Task *root = NEW(Task);
    root->object = machine->objects.count ? machine->objects.items[0] : NULL;
    for (size_t i = 0; i < shares.count; i++)
        task_add(root, (Task){.kind = TASK_IDLE, .object = root->object, .self = shares.items[i], .calls_left = calls});
    Configuration *configuration = NEW(Configuration);
    configuration->snapshot =
        memory_copy(&(Snapshot){origin.algebra, machine->fields, origin.joint, .root = root}, sizeof(Snapshot));
    move_fill_memory((Move){machine, configuration, .task = root});
    return configuration;
}

static size_t owners(Shares shares)
{
    size_t count = 0;
    for (size_t i = 0; i < shares.count; i++)
        count += shares.items[i] != NULL;
    return count;
}

/* First in one way for each number of owners, from the most, and then in other ways. */
static void share_out(Machine *machine, Origin origin, size_t clients, size_t calls, Configurations *initial)
{
    View view = {machine, origin.algebra, machine->objects.items[0], .joint = origin.joint};
    view.self = shares_join(view, origin.self, origin.other);
    Sharings sharings = view_divide(view, view.object->resource->pcm, clients);
    size_t enough = initial->count + machine->options.breadth;
    Table seen = {0};
    for (size_t round = 0; round <= clients + 1; round++) {
        for (size_t i = sharings.ways.count; i-- > 0 && initial->count < enough;) {
            if (round <= clients && owners(sharings.ways.items[i]) != clients - round)
                continue;
            Configuration *configuration = configuration_new(machine, origin, sharings.ways.items[i], calls);
            if (configuration_is_new(&seen, configuration))
                VEC_PUSH(initial, configuration);
            if (round <= clients)
                break;
        }
    }
}

static void add_origins(Machine *machine, Algebra *algebra)
{
    TermVec wishes = wishes_of(machine);
    const Term *is_new = term_bool(true);
    size_t enough = machine->origins.count + machine->options.breadth;
    for (size_t i = 0; wishes.count > 0 && machine->origins.count < enough; i++) {
        size_t count = machine->objects.count;
        Origin origin = {algebra, values_new(count), values_new(count), values_new(machine->fields)};
        Model model = {0};
        i %= wishes.count;
        if (find_state(machine, machine->objects.items[0], term_and(wishes.items[i], is_new), origin, &model)) {
            VEC_PUSH(&machine->origins, origin);
            is_new = term_and(is_new, term_not(is_like(machine->first->resource, &model)));
        } else {
            wishes.items[i] = wishes.items[--wishes.count];
        }
    }
}

Configurations machine_begin(Machine *machine, size_t clients, size_t calls)
{
    StoreVec constants = machine->has_origins ? (StoreVec){0} : choose_constants(machine);
    machine->has_origins = true;
    for (size_t i = 0; i < constants.count; i++) {
        Algebra *algebra = memory_copy(&(Algebra){.constants = constants.items[i]}, sizeof(Algebra));
        if (machine->first->resource)
            add_origins(machine, algebra);
        else
            VEC_PUSH(&machine->origins, (Origin){.algebra = algebra});
    }
    Configurations initial = {0};
    for (size_t i = 0; i < machine->origins.count; i++) {
        Origin origin = machine->origins.items[i];
        if (machine->first->resource)
            share_out(machine, origin, clients, calls, &initial);
        else
            VEC_PUSH(&initial, configuration_new(machine, origin, (Shares){NEW(Values), 1, 1}, calls));
    }
    return initial;
}
