/* What must hold of a configuration. */
#include "interpreter/machine.h"

#include "hoarfrost/graph.h"

static Fault *fault_new(FaultKind kind, const Proof *proof, Span span, const char *text)
{
    return memory_copy(&(Fault){kind, proof, span, text, false}, sizeof(Fault));
}

static const Fault *outside_space(View view, const Model *model)
{
    const Resource *resource = view.object->resource;
    if (!value_is_defined(table_get(&model->values, resource->total)))
        return fault_new(FAULT_RESOURCE, NULL, resource->declaration->syntax->span,
                         "the threads' states are not separate");
    for (size_t i = 0; i < resource->spaces.count; i++) {
        Constraint space = resource->spaces.items[i];
        if (machine_holds(view.machine, model, space.formula->term) == TRUTH_FALSE)
            return fault_new(FAULT_RESOURCE, NULL, space.span, "the state is outside the space");
    }
    return NULL;
}

static const Fault *cell_astray(View view, const Model *model, Values memory)
{
    FieldVec fields = view.object->resource->fields;
    for (size_t i = 0; i < fields.count; i++) {
        const Field *field = fields.items[i];
        const Value *held = memory[view.object->first_field + i];
        const Value *claimed = held ? machine_evaluate(view.machine, model, field_term(field)) : NULL;
        if (claimed && !value_equal(claimed, held))
            return fault_new(FAULT_RESOURCE, NULL, field->span,
                             string_format("the code leaves `%s%s` at %s, but by the ghost code it is %s",
                                           view.object->prefix, field->label, value_string(held, field->type),
                                           value_string(claimed, field->type)));
    }
    return NULL;
}

/* Of the view's object, and of those around it. `*is_own_cell` is set if it is a cell of the first that is astray. */
static const Fault *state_fault(View view, Values memory, bool *is_own_cell)
{
    const Fault *own = NULL;
    for (const Object *first = view.object; view.object; view.object = view.object->parent) {
        Model model = view_model(view);
        const Fault *fault = outside_space(view, &model);
        if (!fault && view.object == first)
            own = cell_astray(view, &model, memory);
        else if (!fault && !own)
            fault = cell_astray(view, &model, memory);
        if (fault)
            return fault;
    }
    *is_own_cell = own != NULL;
    return own;
}

bool move_check_state(Move move, const Node *node)
{
    bool is_own_cell = false;
    const Fault *fault = state_fault(move_view(move), move.configuration->snapshot->memory, &is_own_cell);
    if (fault && is_own_cell && node)
        return move_fail(move, FAULT_CODE, node->span, fault->text);
    return !fault || move_fail(move, fault->kind, fault->span, fault->text);
}

void move_fill_memory(Move move)
{
    Snapshot *snapshot = move.configuration->snapshot;
    View view = move_view(move);
    snapshot->memory = values_new(snapshot->fields);
    for (size_t i = 0; i < move.machine->objects.count; i++) {
        view.object = move.machine->objects.items[i];
        Model model = view_model(view);
        FieldVec fields = view.object->resource->fields;
        for (size_t j = 0; j < fields.count; j++) {
            if (!fields.items[j]->is_cell || fields.items[j]->part)
                continue;
            const Value *value = machine_evaluate(move.machine, &model, field_term(fields.items[j]));
            snapshot->memory[view.object->first_field + j] = value ? value : value_undefined();
        }
    }
}

static bool rests_at_annotation(const Task *task)
{
    return task->kind == TASK_RUNNING && task->at->kind == NODE_ANNOTATION;
}

/* What the task says of the state while it rests, or NULL. */
static const Phrase *claim_of(const Task *task, const char **noun)
{
    if (rests_at_annotation(task)) {
        *noun = "annotation";
        return task->at->phrase;
    }
    bool is_in_part = task->kind == TASK_WAITING && task->at && task->at->kind == NODE_CALL && task->at->call.part;
    *noun = is_in_part ? "`keeping`" : "frame";
    return is_in_part ? task->at->call.keeping : task->frame;
}

static bool reads_ghost_state(const Resource *resource, const Term *term)
{
    bool reads = false;
    for (size_t i = 0; resource && i < resource->instances.count; i++) {
        const Instance *instance = resource->instances.items[i];
        reads |= term_mentions(term, instance->self) || term_mentions(term, instance->other) ||
                 term_mentions(term, instance->total);
    }
    for (size_t i = 0; resource && i < resource->fields.count; i++)
        reads |= !resource->fields.items[i]->is_cell && term_mentions(term, resource->fields.items[i]->variable);
    return reads;
}

static const Fault *broken_postcondition(Machine *machine, const Configuration *configuration, const Task *task,
                                         const Model *model)
{
    const Proof *proof = task->proof;
    const char *text = false_part(machine, model, proof->post->phrase);
    bool is_physical = false;
    /* The logical variables of a callee may come from ghost state. */
    bool is_determined = configuration->snapshot->ghost_choices == 1 && !task->parent->at;
    PartVec parts = is_determined ? phrase_parts(proof->post->phrase) : (PartVec){0};
    for (size_t i = 0; i < parts.count && !is_physical; i++) {
        Part part = parts.items[i];
        is_physical = !part.bound && !reads_ghost_state(proof->resource, part.formula) &&
                      machine_holds(machine, model, part.formula) == TRUTH_FALSE;
        text = is_physical ? span_excerpt(part.span) : text;
    }
    Fault *fault =
        fault_new(FAULT_CODE, proof, proof->post->span,
                  string_format("the postcondition of `%s` does not hold: `%s` is false", proof->name, text));
    fault->is_physical = is_physical;
    return fault;
}

static const Fault *task_fault(Machine *machine, const Configuration *configuration, Task *task)
{
    const char *noun = NULL;
    const Phrase *claim = claim_of(task, &noun);
    bool is_at_end = task->proof && task->kind == TASK_RUNNING && task->at == task->last;
    bool is_audit = machine->options.mode == MODE_AUDIT;
    if (!claim || !(is_at_end || is_audit))
        return NULL;
    View view = task_view(machine, configuration, task);
    const Fault *fault = is_audit ? state_fault(view, configuration->snapshot->memory, &(bool){false}) : NULL;
    Model model = view_model(view);
    if (fault || machine_holds(machine, &model, claim->term) != TRUTH_FALSE)
        return fault;
    if (is_at_end)
        return broken_postcondition(machine, configuration, task, &model);
    return fault_new(FAULT_CLAIM, task_activation(task)->proof, claim->span,
                     string_format("the %s does not hold: `%s` is false", noun, false_part(machine, &model, claim)));
}

void machine_check(Machine *machine, Configuration *configuration)
{
    TaskVec tasks = tasks_under(configuration->snapshot->root);
    for (size_t i = 0; i < tasks.count && !configuration->fault; i++)
        configuration->fault = task_fault(machine, configuration, tasks.items[i]);
}

Visits machine_visits(Machine *machine, const Configuration *configuration)
{
    Visits visits = {0};
    TaskVec tasks = tasks_under(configuration->snapshot->root);
    for (size_t i = 0; i < tasks.count; i++)
        if (rests_at_annotation(tasks.items[i]))
            VEC_PUSH(&visits,
                     (Visit){tasks.items[i]->at, view_store(task_view(machine, configuration, tasks.items[i]))});
    return visits;
}
