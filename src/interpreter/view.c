/* What a task sees, and reading phrases there. */
#include "interpreter/machine.h"

#include "hoarfrost/graph.h"

/* What the evaluator gives up on has usually used up its budget. */
enum { WORK_OF_UNDECIDED = 500, OPERATORS_PER_WORK = 32, WORK_OF_BINDER = 8 };

Values shares_join(View view, Values left, Values right)
{
    if (!left || !right)
        return left ? left : right;
    size_t count = view.machine->objects.count;
    Values joined = values_new(count);
    for (size_t i = 0; i < count; i++) {
        view.machine->work += left[i] && right[i];
        if (left[i] && right[i])
            joined[i] = algebra_join(view.algebra, view.machine->objects.items[i]->resource->pcm, left[i], right[i]);
        else
            joined[i] = left[i] ? left[i] : right[i];
    }
    return joined;
}

/* The join of all that the task and those under it own. */
static Values holdings(View view, const Task *task)
{
    Values all = task->self;
    for (size_t i = 0; i < task->children.count; i++)
        all = shares_join(view, all, holdings(view, task->children.items[i]));
    return all;
}

View task_view(Machine *machine, const Configuration *configuration, Task *task)
{
    const Snapshot *snapshot = configuration->snapshot;
    const Task *activation = task_activation(task);
    View view = {machine,
                 snapshot->algebra,
                 task->object,
                 .joint = snapshot->joint,
                 .variables = snapshot->variables,
                 .locals = activation ? activation->locals : NULL};
    view.self = task->object ? holdings(view, task) : NULL;
    for (const Task *inner = task; inner->parent && task->object; inner = inner->parent) {
        view.other = shares_join(view, view.other, inner->parent->self);
        for (size_t i = 0; i < inner->parent->children.count; i++)
            if (inner->parent->children.items[i] != inner)
                view.other = shares_join(view, view.other, holdings(view, inner->parent->children.items[i]));
    }
    return view;
}

View move_view(Move move)
{
    return task_view(move.machine, move.configuration, move.task);
}

static const Value *image_of(View view, const Object *interface, const Term *term)
{
    view.object = view.machine->objects.items[interface->index + 1];
    Model model = view_model(view);
    const Value *value = machine_evaluate(view.machine, &model, term);
    return value ? value : value_undefined();
}

const Value *view_component(View view, const Object *object, Component component)
{
    const Implementation *implementation = object->implementation;
    if (implementation) {
        const Symbol *inner =
            component == COMPONENT_SELF ? implementation->resource->self : implementation->resource->other;
        return image_of(view, object, morphism_apply(implementation->morphism, term_variable(inner)));
    }
    Values values = component == COMPONENT_SELF ? view.self : view.other;
    return values && values[object->index] ? values[object->index] : algebra_unit(view.algebra, object->resource->pcm);
}

static const Store *add_instance(View view, const Instance *instance, const Object *object, const Store *store)
{
    const Value *self = view_component(view, object, COMPONENT_SELF);
    const Value *other = view_component(view, object, COMPONENT_OTHER);
    store = store_add(store_add(store, instance->self, self), instance->other, other);
    store = store_add(store, instance->total, algebra_join(view.algebra, object->resource->pcm, self, other));
    view.machine->work++;
    for (size_t i = 0; i < object->resource->fields.count; i++) {
        const Symbol *variable = view.object->resource->fields.items[instance->first_field + i]->variable;
        if (variable && object->implementation)
            store = store_add(store, variable, image_of(view, object, object->implementation->fields.items[i]->term));
        else if (variable && !object->resource->fields.items[i]->part)
            store = store_add(store, variable, view.joint[object->first_field + i]);
    }
    return store;
}

const Store *view_store(View view)
{
    const Store *store = store_join(store_join(view.locals, view.algebra->constants), view.variables);
    for (size_t i = 0; view.object && i < view.object->instances.count; i++)
        store = add_instance(view, view.object->resource->instances.items[i], view.object->instances.items[i], store);
    return store;
}

Model view_model(View view)
{
    Model model = {0};
    store_enter(view_store(view), &model);
    return model;
}

static void count_work(Machine *machine, const Term *term, bool is_decided)
{
    machine->work +=
        is_decided ? 1 + term->size / OPERATORS_PER_WORK + (term->has_binder ? WORK_OF_BINDER : 0) : WORK_OF_UNDECIDED;
    machine->undecided += !is_decided;
}

const Value *machine_evaluate(Machine *machine, const Model *model, const Term *term)
{
    const Value *value = eval_term(term, model);
    count_work(machine, term, value != NULL);
    return value;
}

Truth machine_holds(Machine *machine, const Model *model, const Term *formula)
{
    Truth truth = eval_holds(formula, model);
    count_work(machine, formula, truth != TRUTH_UNDECIDED);
    return truth;
}

Truth view_holds(View view, const Phrase *phrase)
{
    Model model = view_model(view);
    return machine_holds(view.machine, &model, phrase->term);
}

const Value *move_read(Move move, const Model *model, const Phrase *phrase, FaultKind kind)
{
    const Value *value = machine_evaluate(move.machine, model, phrase->term);
    if (!value || value_is_defined(value))
        return value;
    move_fail(move, kind, phrase->span,
              string_format("`%s` is undefined, or is no value of %s", span_excerpt(phrase->span),
                            type_string(phrase->type)));
    return NULL;
}

const char *false_part(Machine *machine, const Model *model, const Phrase *phrase)
{
    PartVec parts = phrase_parts(phrase);
    for (size_t i = 0; i < parts.count; i++)
        if (!parts.items[i].bound && machine_holds(machine, model, parts.items[i].formula) == TRUTH_FALSE)
            return span_excerpt(parts.items[i].span);
    return span_excerpt(phrase->span);
}
