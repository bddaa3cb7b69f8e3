/* One atomic step: the operation on real memory, and then the ghost code. */
#include "machine.h"

const Value *machine_read(Machine *machine, const Configuration *configuration, View view, const Phrase *phrase)
{
    Model model = view_model(machine, view);
    const Value *value = eval_term(phrase->term, &model);
    machine->undecided += !value;
    if (!value || value_is_defined(value))
        return value;
    machine_fail(machine, configuration, phrase->span, "the value is undefined");
    return NULL;
}

static bool fits(Machine *machine, const Value *value, const Type *from, const Type *to)
{
    Model model = {0};
    store_enter(machine->algebra.constants, &model);
    return eval_holds(term_defined(type_convert(value_term(value, from), from->carrier, to)), &model) != TRUTH_FALSE;
}

bool machine_assign(Machine *machine, const Configuration *configuration, Task *task, const Node *node,
                    const Value *value, const Type *type)
{
    const Symbol *target = node->targets.items[0];
    if (!fits(machine, value, type_widen(type, target->type), target->type)) {
        machine_fail(machine, configuration, node->span, "the value does not fit its variable");
        return false;
    }
    Task *activation = task_activation(task);
    activation->locals = store_set(activation->locals, target, value);
    return true;
}

static const Value *entry_at(const Value *map, Number key)
{
    for (size_t i = 0; i < map->entries.count; i++)
        if (number_compare(map->entries.items[i].key, key) == 0)
            return map->entries.items[i].value;
    return NULL;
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

static bool run_operation(Machine *machine, Configuration *configuration, Task *task, const Node *node)
{
    const Operation *operation = &node->operation;
    View view = task_view(machine, configuration, task);
    const Value *operands[] = {value_undefined(), value_undefined()};
    for (size_t i = 0; i < operation->operands.count && i < LENGTH(operands); i++) {
        operands[i] = machine_read(machine, configuration, view, operation->operands.items[i]);
        if (!operands[i])
            return false;
    }
    const Value *index = operation->index ? machine_read(machine, configuration, view, operation->index) : NULL;
    if (operation->index && !index)
        return false;
    const Value **cell = configuration->memory.items;
    for (size_t i = 0; machine->resource->fields.items[i] != operation->cell; i++)
        cell++;
    const Value *old = index ? entry_at(*cell, index->number) : *cell;
    if (!old && operation->kind != OPERATION_WRITE) {
        machine_fail(machine, configuration, node->span, "the cell has no such entry");
        return false;
    }
    Access access = access_place(operation->kind, old ? old : value_undefined(), operands);
    if (access.stored && !fits(machine, access.stored, stored_type(operation), operation->type)) {
        machine_fail(machine, configuration, node->span, "the value does not fit the cell");
        return false;
    }
    if (access.stored)
        *cell = index ? with_entry(*cell, (Entry){index->number, access.stored}) : access.stored;
    return node->targets.count == 0 ||
           machine_assign(machine, configuration, task, node, access.result, operation_result_type(operation));
}

static bool take_transition(Machine *machine, Configuration *configuration, Task *task, const GhostCode *ghost)
{
    const Transition *transition = ghost->transition;
    View outside = task_view(machine, configuration, task);
    View inside = outside;
    inside.locals = NULL;
    for (size_t i = 0; i < ghost->arguments.count; i++) {
        const Value *argument = machine_read(machine, configuration, outside, ghost->arguments.items[i]);
        if (!argument)
            return false;
        inside.locals = store_set(inside.locals, transition->parameters.items[i], argument);
    }
    for (size_t i = 0; i < transition->requires.count; i++) {
        Truth is_enabled = view_holds(machine, inside, transition->requires.items[i]);
        if (is_enabled == TRUTH_FALSE)
            machine_fail(machine, configuration, ghost->span, "the transition is not enabled");
        if (is_enabled != TRUTH_TRUE)
            return false;
    }
    for (size_t i = 0; i < transition->assignments.count; i++) {
        Assignment assignment = transition->assignments.items[i];
        const Value *value = machine_read(machine, configuration, inside, assignment.value);
        if (!value)
            return false;
        if (assignment.target == machine->resource->self)
            task->self = value;
        else
            configuration->joint = store_set(configuration->joint, assignment.target, value);
    }
    return true;
}

bool machine_run_atomic(Machine *machine, Configuration *configuration, Task *task, const Node *node)
{
    if (node->body->kind == NODE_OPERATION && !run_operation(machine, configuration, task, node->body))
        return false;
    const GhostCode *ghost = node->ghost;
    while (ghost->kind == GHOST_IF) {
        Truth truth = view_holds(machine, task_view(machine, configuration, task), ghost->condition);
        if (truth == TRUTH_UNDECIDED)
            return false;
        ghost = truth == TRUTH_TRUE ? ghost->consequent : ghost->alternative;
    }
    return ghost->kind == GHOST_SKIP ||
           (ghost->kind == GHOST_TRANSITION && take_transition(machine, configuration, task, ghost));
}
