/* A run, in the user's terms. */
#include "interpreter/machine.h"

#include "hoarfrost/printer.h"

#include <stdlib.h>
#include <string.h>

static const char *thread_name(const Task *task)
{
    if (!task->parent->parent)
        return string_format("%c", (int)('A' + task_client(task)));
    const char *outer = thread_name(task->parent);
    return task_is_branch(task) ? string_format("%s.%zu", outer, task->last->branch + 1) : outer;
}

static void add_value(NamedValues *values, const char *label, const Value *value, const Type *type)
{
    for (size_t i = 0; i < values->count; i++) {
        if (string_equal(values->items[i].label, label)) {
            values->items[i].value = value_string(value, type);
            return;
        }
    }
    VEC_PUSH(values, (NamedValue){label, value_string(value, type)});
}

static void add_effects(NamedValues *values, const Effect *effect)
{
    if (!effect)
        return;
    add_effects(values, effect->earlier);
    add_value(values, string_format("%s%s", effect->object ? effect->object->prefix : "", effect->name), effect->value,
              effect->type);
}

static const char *applied(const Deed *deed)
{
    StringVec arguments = {0};
    for (size_t i = 0; i < deed->parameters.count; i++) {
        const Symbol *parameter = deed->parameters.items[i];
        VEC_PUSH(&arguments, value_string(store_get(deed->arguments, parameter), parameter->type));
    }
    return arguments.count ? string_format("%s(%s)", deed->name, string_join(arguments, ", ")) : deed->name;
}

static const char *action_of(const Deed *deed)
{
    const char *text = span_code(deed->span);
    switch (deed->kind) {
    case DEED_STATEMENT:
        break;
    case DEED_TEST_HOLDS:
        return string_format("finds `%s` true", text);
    case DEED_TEST_FAILS:
        return string_format("finds `%s` false", text);
    case DEED_CALL:
        return string_format("calls `%s`", applied(deed));
    case DEED_RETURN:
        return string_format("returns from `%s`", deed->name);
    case DEED_TRANSITION:
        return string_format("takes `%s`", applied(deed));
    }
    return string_format("`%.*s`", (int)(strlen(text) - string_ends_with(text, ";")), text);
}

static NamedValues start_of(const Machine *machine, const Snapshot *snapshot)
{
    NamedValues values = {0};
    for (const Store *constant = store_join(NULL, snapshot->algebra->constants); constant; constant = constant->rest)
        add_value(&values, constant->variable->name, constant->value, constant->variable->type);
    for (size_t i = 0; i < machine->objects.count; i++) {
        const Object *object = machine->objects.items[i];
        for (size_t j = 0; j < object->resource->fields.count; j++) {
            const Field *field = object->resource->fields.items[j];
            const Value *value = (field->is_cell ? snapshot->memory : snapshot->joint)[object->first_field + j];
            if (value)
                add_value(&values, string_format("%s%s", object->prefix, field->label), value, field->type);
        }
    }
    for (size_t i = 0; i < snapshot->root->children.count; i++) {
        const Task *client = snapshot->root->children.items[i];
        for (size_t j = 0; j < machine->objects.count; j++) {
            const Object *object = machine->objects.items[j];
            const Type *pcm = object->resource->pcm;
            if (!object->implementation && resource_has_pcm(object->resource))
                add_value(&values, string_format("%s's %sself", thread_name(client), object->prefix),
                          client->self && client->self[j] ? client->self[j] : algebra_unit(snapshot->algebra, pcm),
                          pcm);
        }
    }
    return values;
}

static int compare_names(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static size_t place_of_name(StringVec names, const char *name)
{
    size_t place = 0;
    while (place < names.count && !string_equal(names.items[place], name))
        place++;
    return place;
}

Trace machine_trace(const Machine *machine, const Configuration *configuration)
{
    Trace trace = {.place = configuration->fault->span, .fault = configuration->fault->text};
    VEC(const Deed *) deeds = {0};
    for (; configuration->previous; configuration = configuration->previous)
        for (const Deed *deed = configuration->snapshot->deed; deed; deed = deed->earlier)
            VEC_PUSH(&deeds, deed);
    trace.start = start_of(machine, configuration->snapshot);
    for (size_t i = 0; i < deeds.count; i++)
        if (place_of_name(trace.threads, thread_name(deeds.items[i]->task)) == trace.threads.count)
            VEC_PUSH(&trace.threads, thread_name(deeds.items[i]->task));
    if (trace.threads.count > 0)
        qsort((void *)trace.threads.items, trace.threads.count, sizeof *trace.threads.items, compare_names);
    for (size_t i = deeds.count; i-- > 0;) {
        const Deed *deed = deeds.items[i];
        RunStep step = {place_of_name(trace.threads, thread_name(deed->task)), deed->span, action_of(deed), {0}};
        add_effects(&step.changes, deed->effects);
        VEC_PUSH(&trace.steps, step);
    }
    return trace;
}
