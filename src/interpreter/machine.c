/* Objects, tasks and configurations. */
#include "interpreter/machine.h"

static const Implementation *implementation_of(const Machine *machine, const Resource *resource, const Object *outer)
{
    for (size_t i = 0; i < machine->options.implementations.count; i++) {
        const Implementation *implementation = machine->options.implementations.items[i];
        if (implementation->interface != resource)
            continue;
        const Object *user = outer;
        /* One may have a part of the very interface that it implements. */
        while (user && user->implementation != implementation)
            user = user->parent;
        if (!user)
            return implementation;
    }
    return NULL;
}

static const Object *add_object(Machine *machine, const Resource *resource, const Object *parent, const char *prefix)
{
    Object *object = NEW(Object);
    *object = (Object){resource, prefix, parent, machine->objects.count, .first_field = machine->fields};
    object->implementation = implementation_of(machine, resource, parent);
    machine->fields += resource->fields.count;
    VEC_PUSH(&machine->objects, object);
    VEC_PUSH(&object->instances, object);
    if (object->implementation)
        add_object(machine, object->implementation->resource, object, prefix);
    while (object->instances.count < resource->instances.count) {
        const Instance *instance = resource->instances.items[object->instances.count];
        const Object *part =
            add_object(machine, instance->resource, object, string_format("%s%s.", prefix, instance->path));
        for (size_t i = 0; i < part->instances.count; i++)
            VEC_PUSH(&object->instances, part->instances.items[i]);
    }
    object->end = machine->objects.count;
    return object;
}

Machine *machine_new(MachineOptions options)
{
    Machine *machine = NEW(Machine);
    *machine = (Machine){.options = options, .first = options.proofs.items[0]};
    if (machine->first->resource)
        add_object(machine, machine->first->resource, NULL, "");
    return machine;
}

size_t machine_work(const Machine *machine)
{
    return machine->work;
}

size_t machine_undecided(const Machine *machine)
{
    return machine->undecided;
}

Values values_new(size_t count)
{
    return NEW_ARRAY(const Value *, count + 1);
}

Values values_with(Values values, size_t count, size_t index, const Value *value)
{
    Values changed = values_new(count);
    for (size_t i = 0; values && i < count; i++)
        changed[i] = values[i];
    changed[index] = value;
    return changed;
}

uint64_t values_hash(Values values, size_t count)
{
    uint64_t hash = 0;
    for (size_t i = 0; values && i < count; i++)
        hash += values[i] ? hash_mix(hash_mix(0, i + 1), value_hash(values[i])) : 0;
    return hash;
}

bool task_is_spec(const Task *task)
{
    return task->proof && task->proof->declaration->syntax->kind == DECL_INTERFACE;
}

bool task_is_branch(const Task *task)
{
    return task->last && !task->proof;
}

size_t task_client(const Task *task)
{
    while (task->parent->parent)
        task = task->parent;
    size_t place = 0;
    while (task->parent->children.items[place] != task)
        place++;
    return place;
}

Task *task_add(Task *parent, Task child)
{
    child.parent = parent;
    Task *task = memory_copy(&child, sizeof child);
    parent->kind = TASK_WAITING;
    VEC_PUSH(&parent->children, task);
    return task;
}

TaskVec tasks_under(Task *task)
{
    TaskVec tasks = {0};
    VEC_PUSH(&tasks, task);
    for (size_t i = 0; i < tasks.count; i++) {
        TaskVec children = tasks.items[i]->children;
        for (size_t j = 0; j < children.count; j++)
            VEC_PUSH(&tasks, children.items[j]);
    }
    return tasks;
}

Task *task_activation(Task *task)
{
    while (task && !task->proof)
        task = task->parent;
    return task;
}

/* `*followed` moves to its counterpart in the copy. */
static Task *task_copy(const Task *task, Task *parent, Task **followed)
{
    Task *copy = memory_copy(task, sizeof *task);
    copy->parent = parent;
    copy->children.items = task->children.count ? NEW_ARRAY(Task *, task->children.count) : NULL;
    copy->children.capacity = task->children.count;
    if (*followed == task)
        *followed = copy;
    for (size_t i = 0; i < task->children.count; i++)
        copy->children.items[i] = task_copy(task->children.items[i], copy, followed);
    return copy;
}

Move move_fork(Move move)
{
    move.machine->work++;
    move.configuration = memory_copy(move.configuration, sizeof(Configuration));
    Snapshot *snapshot = move.configuration->snapshot = memory_copy(move.configuration->snapshot, sizeof(Snapshot));
    snapshot->root = task_copy(snapshot->root, NULL, &move.task);
    snapshot->deed = snapshot->deed ? memory_copy(snapshot->deed, sizeof(Deed)) : NULL;
    snapshot->mover = move.task;
    move_pass_turn(move, move.task);
    return move;
}

Move move_start(Machine *machine, const Configuration *configuration, Task *task, Configurations *next)
{
    Snapshot snapshot = *configuration->snapshot;
    snapshot.deed = NULL;
    snapshot.urgent = machine->options.is_eager ? task : NULL;
    Configuration following = {configuration, configuration->length, .snapshot = &snapshot};
    return move_fork((Move){machine, &following, task, next});
}

void move_finish(Move move)
{
    VEC_PUSH(move.next, move.configuration);
}

bool move_fail(Move move, FaultKind kind, Span span, const char *text)
{
    const Task *activation = task_activation(move.task);
    move.configuration->fault =
        memory_copy(&(Fault){kind, activation ? activation->proof : NULL, span, text, false}, sizeof(Fault));
    move_finish(move);
    return false;
}

void move_pass_turn(Move move, Task *task)
{
    Snapshot *snapshot = move.configuration->snapshot;
    snapshot->urgent = snapshot->urgent ? task : NULL;
}

Deed *move_record(Move move, DeedKind kind, Span span)
{
    Snapshot *snapshot = move.configuration->snapshot;
    move.configuration->length++;
    snapshot->deed = memory_copy(&(Deed){snapshot->deed, kind, move.task, .span = span}, sizeof(Deed));
    return snapshot->deed;
}

void move_show(Move move, const Object *object, const char *name, const Type *type, const Value *value)
{
    Deed *deed = move.configuration->snapshot->deed;
    if (deed)
        deed->effects = memory_copy(&(Effect){deed->effects, object, name, type, value}, sizeof(Effect));
}

static uint64_t task_hash(const Snapshot *snapshot, const Task *task)
{
    const uint64_t words[] = {
        task->kind + 1,           task == snapshot->urgent,
        (uintptr_t)task->at,      task->calls_left,
        store_hash(task->locals), values_hash(task->self, snapshot->root->object ? snapshot->root->object->end : 0)};
    uint64_t hash = 0;
    for (size_t i = 0; i < LENGTH(words); i++)
        hash = hash_mix(hash, words[i]);
    for (size_t i = 0; i < task->children.count; i++)
        hash = hash_mix(hash, task_hash(snapshot, task->children.items[i]));
    return hash;
}

/* Memory is left out: each step checks that it follows from the rest. */
static uint64_t configuration_hash(const Configuration *configuration)
{
    const Snapshot *snapshot = configuration->snapshot;
    uint64_t hash = hash_mix(store_hash(snapshot->algebra->constants), store_hash(snapshot->variables));
    hash = hash_mix(hash, values_hash(snapshot->joint, snapshot->fields));
    for (size_t i = 0; i < snapshot->root->children.count; i++)
        hash += task_hash(snapshot, snapshot->root->children.items[i]);
    return hash;
}

bool configuration_is_new(Table *visited, const Configuration *configuration)
{
    const char *key = string_format("%jx", (uintmax_t)configuration_hash(configuration));
    if (configuration->fault)
        return true;
    if (table_get_string(visited, key))
        return false;
    table_put_string(visited, key, key);
    return true;
}
