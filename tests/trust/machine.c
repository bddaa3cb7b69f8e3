/* Configurations, what each task sees of one, and what must hold of it. */
#include "machine.h"

#include "audit.h"

static Task *task_copy(const Task *task, Task *parent, Task **followed)
{
    Task *copy = memory_copy(task, sizeof *task);
    copy->parent = parent;
    copy->children.items = NEW_ARRAY(Task *, task->children.count + 1);
    copy->children.capacity = task->children.count + 1;
    if (*followed == task)
        *followed = copy;
    for (size_t i = 0; i < task->children.count; i++)
        copy->children.items[i] = task_copy(task->children.items[i], copy, followed);
    return copy;
}

/* `*task` moves to its counterpart in the copy. */
Configuration *configuration_copy(const Configuration *configuration, Task **task)
{
    Configuration *copy = memory_copy(configuration, sizeof *configuration);
    copy->memory.items = NEW_ARRAY(const Value *, configuration->memory.count + 1);
    for (size_t i = 0; i < configuration->memory.count; i++)
        copy->memory.items[i] = configuration->memory.items[i];
    copy->root = task_copy(configuration->root, NULL, task);
    return copy;
}

Task *task_add(Task *parent, Task child)
{
    child.parent = parent;
    Task *task = memory_copy(&child, sizeof child);
    parent->kind = TASK_WAITING;
    parent->self = NULL;
    VEC_PUSH(&parent->children, task);
    return task;
}

void task_list(Task *task, TaskVec *tasks)
{
    VEC_PUSH(tasks, task);
    for (size_t i = 0; i < task->children.count; i++)
        task_list(task->children.items[i], tasks);
}

Task *task_activation(Task *task)
{
    while (task && !task->proof)
        task = task->parent;
    return task;
}

static void task_write(const Machine *machine, const Task *task, Text *text)
{
    text_append(text, " [");
    if (task->proof)
        text_append(text, task->proof->declaration->name);
    if (task->at || task->frame) {
        Position position = span_start(task->at ? task->at->span : task->frame->span);
        text_printf(text, "%s%zu:%zu", task->at ? "@" : "frame@", position.line, position.column);
    }
    if (task->calls_left)
        text_printf(text, "%zu to go", task->calls_left);
    if (task->self) {
        text_append(text, " self=");
        text_append(text, value_string(task->self, machine->resource->pcm));
    }
    store_write(task->locals, text);
    for (size_t i = 0; i < task->children.count; i++)
        task_write(machine, task->children.items[i], text);
    text_append(text, "]");
}

/* Memory is left out: once asserted, it follows from the rest. */
const char *configuration_text(const Machine *machine, const Configuration *configuration)
{
    Text text = {0};
    store_write(configuration->joint, &text);
    for (size_t i = 0; i < configuration->root->children.count; i++)
        task_write(machine, configuration->root->children.items[i], &text);
    return text_string(&text);
}

/* Either may be NULL for nothing. */
static const Value *join(Machine *machine, const Value *left, const Value *right)
{
    if (!left || !right)
        return left ? left : right;
    return algebra_join(&machine->algebra, machine->resource->pcm, left, right);
}

const Value *task_holdings(Machine *machine, const Task *task)
{
    const Value *holdings = task->self;
    for (size_t i = 0; i < task->children.count; i++)
        holdings = join(machine, holdings, task_holdings(machine, task->children.items[i]));
    return holdings;
}

View task_view(Machine *machine, const Configuration *configuration, Task *task)
{
    const Value *other = NULL;
    for (const Task *inner = task; inner->parent; inner = inner->parent)
        for (size_t i = 0; i < inner->parent->children.count; i++)
            if (inner->parent->children.items[i] != inner)
                other = join(machine, other, task_holdings(machine, inner->parent->children.items[i]));
    const Task *activation = task_activation(task);
    return (View){.resource = activation ? activation->proof->resource : machine->resource,
                  .self = task_holdings(machine, task),
                  .other = other,
                  .joint = configuration->joint,
                  .locals = activation ? activation->locals : NULL};
}

View view_of_part(Machine *machine, View whole, ValueVec parts, size_t index)
{
    whole.self = parts.items[index];
    for (size_t i = 0; i < parts.count; i++)
        if (i != index)
            whole.other = join(machine, whole.other, parts.items[i]);
    return whole;
}

Model view_model(Machine *machine, View view)
{
    Model model = {0};
    store_enter(machine->algebra.constants, &model);
    store_enter(view.joint, &model);
    store_enter(view.locals, &model);
    table_put(&model.values, view.resource->self, view.self);
    table_put(&model.values, view.resource->other, view.other);
    table_put(&model.values, view.resource->total, join(machine, view.self, view.other));
    return model;
}

static Truth model_holds(Machine *machine, const Model *model, const Phrase *phrase)
{
    Truth truth = eval_holds(phrase->term, model);
    machine->undecided += truth == TRUTH_UNDECIDED;
    return truth;
}

Truth view_holds(Machine *machine, View view, const Phrase *phrase)
{
    Model model = view_model(machine, view);
    return model_holds(machine, &model, phrase);
}

static void write_history(const Machine *machine, const Configuration *configuration, Text *text)
{
    if (configuration->previous)
        write_history(machine, configuration->previous, text);
    text_printf(text, "\n    %-28s%s", configuration->event, configuration_text(machine, configuration));
}

void machine_fail(Machine *machine, const Configuration *configuration, Span span, const char *what)
{
    if (machine->fault)
        return;
    Text text = {0};
    text_printf(&text, "%s: %s", place_of(span), what);
    store_write(machine->algebra.constants, &text);
    write_history(machine, configuration, &text);
    machine->fault = text_string(&text);
}

static void assert_state(Machine *machine, const Configuration *configuration, const Model *model)
{
    const Resource *resource = machine->resource;
    for (size_t i = 0; i < resource->spaces.count; i++)
        if (model_holds(machine, model, resource->spaces.items[i].formula) == TRUTH_FALSE)
            machine_fail(machine, configuration, resource->spaces.items[i].span, "the state is outside the space");
    for (size_t i = 0; i < resource->fields.count; i++) {
        const Field *field = resource->fields.items[i];
        const Value *claimed = field->is_cell ? eval_term(field_term(field), model) : NULL;
        if (claimed && !value_equal(claimed, configuration->memory.items[i]))
            machine_fail(machine, configuration, field->span,
                         string_format("the cell holds %s, but the ghost state says %s",
                                       value_string(configuration->memory.items[i], field->type),
                                       value_string(claimed, field->type)));
    }
}

void machine_assert(Machine *machine, const Configuration *configuration)
{
    if (!value_is_defined(task_holdings(machine, configuration->root))) {
        machine_fail(machine, configuration, machine->resource->declaration->syntax->span,
                     "the threads' states are not separate");
        return;
    }
    TaskVec tasks = {0};
    task_list(configuration->root, &tasks);
    bool has_asserted_state = false;
    for (size_t i = 0; i < tasks.count; i++) {
        Task *task = tasks.items[i];
        const Phrase *phrase = task->kind == TASK_RUNNING ? task->at->phrase : task->frame;
        if (task->kind == TASK_WAITING || (!phrase && has_asserted_state))
            continue;
        Model model = view_model(machine, task_view(machine, configuration, task));
        assert_state(machine, configuration, &model);
        has_asserted_state = true;
        if (task->kind == TASK_RUNNING)
            table_put(&machine->reached, task->at, task->at);
        if (phrase && model_holds(machine, &model, phrase) == TRUTH_FALSE)
            machine_fail(machine, configuration, phrase->span,
                         task->frame ? "the frame is false" : "the annotation is false");
    }
}
