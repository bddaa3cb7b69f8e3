/* One atomic step: the code on real memory, and then the ghost code. */
#include "interpreter/machine.h"

/* A write that takes its guarded cell's transition. */
typedef struct {
    const Operation *operation;
    const Store *arguments;
} GuardedWrite;

typedef struct {
    Move move;
    View before;
    VEC(GuardedWrite) writes;
} Section;

/* The state before the step, with the memory and the variables as they are now. */
static Model section_model(const Section *section)
{
    const Snapshot *snapshot = section->move.configuration->snapshot;
    View view = section->before;
    view.variables = snapshot->variables;
    view.locals = task_activation(section->move.task)->locals;
    Model model = view_model(view);
    for (size_t i = 0; view.object && i < view.object->resource->fields.count; i++) {
        const Field *field = view.object->resource->fields.items[i];
        if (field->is_cell && !field->part)
            table_put(&model.values, field->content, snapshot->memory[view.object->first_field + i]);
    }
    return model;
}

static const Value *with_entry(const Value *map, Entry entry)
{
    EntryVec entries = {0};
    for (size_t i = 0; i < map->entries.count; i++)
        if (number_compare(map->entries.items[i].key, entry.key) < 0)
            VEC_PUSH(&entries, map->entries.items[i]);
    VEC_PUSH(&entries, entry);
    for (size_t i = 0; i < map->entries.count; i++)
        if (number_compare(map->entries.items[i].key, entry.key) > 0)
            VEC_PUSH(&entries, map->entries.items[i]);
    return value_map(entries);
}

typedef struct {
    const Value *result;
    const Value *stored; /* NULL if nothing is */
} Access;

static Access access_place(OperationKind kind, const Value *old, const Value *const operands[2])
{
    switch (kind) {
    case OPERATION_NONE:
    case OPERATION_READ:
        break;
    case OPERATION_WRITE:
    case OPERATION_SWAP:
        return (Access){old, operands[0]};
    case OPERATION_INC_AND_FETCH: {
        const Value *next = value_scalar(number_add(old->number, number_from_long(1)));
        return (Access){next, next};
    }
    case OPERATION_FETCH_AND_ADD:
        return (Access){old, value_scalar(number_add(old->number, operands[0]->number))};
    case OPERATION_CAS: {
        bool succeeds = value_equal(old, operands[0]);
        return (Access){value_scalar(number_from_long(succeeds)), succeeds ? operands[1] : NULL};
    }
    }
    return (Access){old, NULL};
}

/* The type of what the operation would store, before it is fitted to the cell. */
static const Type *stored_type(const Operation *operation)
{
    if (type_is_number(operation->type))
        return type_rat;
    return type_widen(operation->type, operation->operands.items[operation->operands.count - 1]->type);
}

/* What a cell has at a key that its map lacks: a unit if it is of a pointwise PCM, and else NULL. */
static const Value *absent_entry(const Snapshot *snapshot, const Field *cell)
{
    const Type *pointwise = type_pointwise(cell->type);
    return pointwise ? algebra_unit(snapshot->algebra, pointwise->entry_pcm) : NULL;
}

static const Value *without_entry(const Value *map, Number key)
{
    EntryVec entries = {0};
    for (size_t i = 0; i < map->entries.count; i++)
        if (number_compare(map->entries.items[i].key, key) != 0)
            VEC_PUSH(&entries, map->entries.items[i]);
    return value_map(entries);
}

static bool store(Section *section, const Operation *operation, size_t cell, const Value *index, const Value *value)
{
    Move move = section->move;
    Snapshot *snapshot = move.configuration->snapshot;
    const Field *field = operation->cell;
    Truth fits = algebra_fits(snapshot->algebra, value, stored_type(operation), operation->type);
    if (fits != TRUTH_TRUE)
        return fits == TRUTH_FALSE &&
               move_fail(
                   move, FAULT_CODE, operation->span,
                   string_format("%s does not fit `%s`", value_string(value, stored_type(operation)), field->label));
    const Value *whole = index ? with_entry(snapshot->memory[cell], (Entry){index->number, value}) : value;
    const Value *absent = index ? absent_entry(snapshot, field) : NULL;
    if (absent && value_equal(value, absent))
        whole = without_entry(whole, index->number);
    snapshot->memory = values_with(snapshot->memory, snapshot->fields, cell, whole);
    move_show(move, move.task->object, field->label, field->type, whole);
    if (operation->takes_write) {
        const Symbol *const *parameters = field->write->parameters.items;
        const Store *arguments = field->is_guarded_at
                                     ? store_add(store_add(NULL, parameters[0], index), parameters[1], value)
                                     : store_add(NULL, parameters[0], whole);
        VEC_PUSH(&section->writes, (GuardedWrite){operation, arguments});
    }
    return true;
}

static bool run_operation(Section *section, const Node *node, const Model *model)
{
    Move move = section->move;
    const Operation *operation = &node->operation;
    const Value *operands[] = {value_undefined(), value_undefined()};
    for (size_t i = 0; i < operation->operands.count && i < LENGTH(operands); i++) {
        operands[i] = move_read(move, model, operation->operands.items[i], FAULT_CODE);
        if (!operands[i])
            return false;
    }
    const Value *index = operation->index ? move_read(move, model, operation->index, FAULT_CODE) : NULL;
    if (operation->index && !index)
        return false;
    const Object *object = move.task->object;
    size_t cell = object->first_field;
    while (object->resource->fields.items[cell - object->first_field] != operation->cell)
        cell++;
    const Value *content = move.configuration->snapshot->memory[cell];
    const Value *old = index ? value_at(content, index->number) : content;
    if (!old)
        old = absent_entry(move.configuration->snapshot, operation->cell);
    if (!old && (operation->kind != OPERATION_WRITE || operation->cell->type->carrier->kind == TYPE_SEQUENCE))
        return move_fail(move, FAULT_CODE, operation->span,
                         string_format("`%s` has no entry %s", operation->cell->label, value_string(index, type_int)));
    Access access = access_place(operation->kind, old ? old : value_undefined(), operands);
    if (access.stored && !store(section, operation, cell, index, access.stored))
        return false;
    return node->targets.count == 0 ||
           move_assign(move, node, node->targets.items[0], access.result, operation_result_type(operation));
}

static bool run_body(Section *section, const Node *node)
{
    while (node) {
        bool tests = node->kind == NODE_TEST || node->kind == NODE_AWAIT;
        Model model = node->kind == NODE_PASS ? (Model){0} : section_model(section);
        Truth truth = tests ? machine_holds(section->move.machine, &model, node->phrase->term) : TRUTH_TRUE;
        if (truth == TRUTH_UNDECIDED || (truth == TRUTH_FALSE && node->kind == NODE_AWAIT) ||
            (node->kind == NODE_ASSIGN && !move_run_assignment(section->move, node, &model)) ||
            (node->kind == NODE_OPERATION && !run_operation(section, node, &model)))
            return false;
        node = truth == TRUTH_TRUE ? node->next : node->otherwise;
    }
    return true;
}

/* Sets `*has_taken` if it takes a transition. */
static bool run_ghost(const Section *section, const GhostCode *ghost, bool *has_taken)
{
    Model model = ghost->kind == GHOST_SKIP ? (Model){0} : section_model(section);
    while (ghost->kind == GHOST_IF) {
        Truth truth = machine_holds(section->move.machine, &model, ghost->condition->term);
        if (truth == TRUTH_UNDECIDED)
            return false;
        ghost = truth == TRUTH_TRUE ? ghost->consequent : ghost->alternative;
    }
    if (ghost->kind != GHOST_TRANSITION)
        return ghost->kind == GHOST_SKIP;
    const Store *arguments = NULL;
    for (size_t i = 0; i < ghost->arguments.count; i++) {
        const Value *argument = move_read(section->move, &model, ghost->arguments.items[i], FAULT_CODE);
        if (!argument)
            return false;
        arguments = store_add(arguments, ghost->transition->parameters.items[i], argument);
    }
    *has_taken = true;
    return move_take(section->move, ghost->transition, arguments, ghost->span);
}

bool move_run_atomic(Move move, const Node *node)
{
    Section section = {move, move_view(move), {0}};
    Values memory = move.configuration->snapshot->memory;
    if (!run_body(&section, node->body))
        return false;
    bool has_changed = memory != move.configuration->snapshot->memory;
    for (size_t i = 0; i < section.writes.count; i++) {
        GuardedWrite write = section.writes.items[i];
        if (!move_take(move, write.operation->cell->write, write.arguments, write.operation->span))
            return false;
    }
    if (node->ghost && !run_ghost(&section, node->ghost, &has_changed))
        return false;
    return !has_changed || move_check_state(move, node);
}
