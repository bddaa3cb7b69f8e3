/* Taking a transition of a part, and what happens with it in each resource around that. */
#include "interpreter/machine.h"

enum { MOST_ARGUMENTS_OF_ANY = 4 };

static void set_self(Move move, const Object *object, const Value *value)
{
    const Value *unit = algebra_unit(move.configuration->snapshot->algebra, object->resource->pcm);
    const Value *old = move.task->self ? move.task->self[object->index] : NULL;
    if (!value_equal(value, old ? old : unit))
        move_show(move, object, "self", object->resource->pcm, value);
    move.task->self = values_with(move.task->self, move.machine->objects.count, object->index,
                                  value_equal(value, unit) ? NULL : value);
}

static void set_field(Move move, const Object *whole, const Symbol *variable, const Value *value)
{
    Snapshot *snapshot = move.configuration->snapshot;
    for (size_t i = 0; i < whole->instances.count; i++) {
        const Object *object = whole->instances.items[i];
        size_t first = whole->resource->instances.items[i]->first_field;
        for (size_t j = 0; j < object->resource->fields.count; j++) {
            const Field *own = object->resource->fields.items[j];
            if (own->part || whole->resource->fields.items[first + j]->variable != variable)
                continue;
            if (!own->is_cell)
                move_show(move, object, own->label, own->type, value);
            snapshot->joint = values_with(snapshot->joint, snapshot->fields, object->first_field + j, value);
        }
    }
}

/* The first `count` assignments, all read in `before`. */
static bool assign(Move move, const Model *before, const Transition *transition, size_t count)
{
    const Object *object = move.task->object;
    for (size_t i = 0; i < count; i++) {
        Assignment assignment = transition->assignments.items[i];
        const Value *value = move_read(move, before, assignment.value, FAULT_RESOURCE);
        if (!value)
            return false;
        if (assignment.instance)
            set_self(move, object->instances.items[assignment.instance->place], value);
        else
            set_field(move, object, assignment.target, value);
    }
    return true;
}

static bool take_own(Move move, View before, const Transition *transition, const Store *arguments, Span span)
{
    before.locals = arguments;
    Model model = view_model(before);
    for (size_t i = 0; i < transition->own.requires; i++) {
        const Phrase *guard = transition->requires.items[i];
        Truth is_enabled = machine_holds(move.machine, &model, guard->term);
        if (is_enabled != TRUTH_TRUE)
            return is_enabled == TRUTH_FALSE &&
                   move_fail(move, FAULT_CODE, span,
                             string_format(transition->is_write ? "this thread may not write `%s`: `%s` is false"
                                                                : "the transition `%s` is not enabled: `%s` is false",
                                           transition->label, false_part(move.machine, &model, guard)));
    }
    return assign(move, &model, transition, transition->own.assignments);
}

/* The task waits at a call of the part that has taken `*transition`. */
static bool take_coupled(Move move, View before, const Transition **transition, const Store **arguments)
{
    const Node *node = move.task->at;
    const Coupling *coupling = NULL;
    for (size_t i = 0; i < node->call.couplings.count; i++)
        if (node->call.couplings.items[i].transition->inner == *transition)
            coupling = &node->call.couplings.items[i];
    if (!coupling)
        return move_fail(move, FAULT_RESOURCE, node->span,
                         string_format("the callee takes `%s`, which it may not", (*transition)->label));
    Model model = view_model(before);
    for (size_t i = 0; i < coupling->arguments.count; i++) {
        const Value *argument = move_read(move, &model, coupling->arguments.items[i], FAULT_CODE);
        if (!argument)
            return false;
        *arguments = store_add(*arguments, coupling->transition->parameters.items[i], argument);
    }
    *transition = coupling->transition;
    return take_own(move, before, *transition, *arguments, node->span);
}

bool move_take(Move move, const Transition *transition, const Store *arguments, Span span)
{
    TaskVec callers = {0};
    VEC(View) views = {0};
    for (Task *task = move.task; task->object->parent;) {
        for (const Object *inner = task->object; task->object == inner;)
            task = task->parent;
        VEC_PUSH(&callers, task);
        VEC_PUSH(&views, task_view(move.machine, move.configuration, task));
    }
    if (!take_own(move, move_view(move), transition, arguments, span))
        return false;
    for (size_t i = 0; i < callers.count && transition; i++) {
        move.task = callers.items[i];
        if (move.task->object->implementation ? !move_find_image_step(move, views.items[i], &transition, &arguments)
                                              : !take_coupled(move, views.items[i], &transition, &arguments))
            return false;
    }
    return true;
}

StoreVec transition_arguments(View view, const Transition *transition, size_t most)
{
    TermVec guards = {0};
    for (size_t i = 0; i < transition->requires.count; i++)
        VEC_PUSH(&guards, transition->requires.items[i]->term);
    view.locals = NULL;
    return view_choices(view, (Wanted){transition->parameters, .condition = term_all(guards), .most = most});
}

void move_take_any(Move move)
{
    View view = move_view(move);
    TransitionVec transitions = view.object->resource->transitions;
    for (size_t i = 0; i < transitions.count; i++) {
        const Transition *transition = transitions.items[i];
        StoreVec choices = transition_arguments(view, transition, MOST_ARGUMENTS_OF_ANY);
        for (size_t j = 0; j < choices.count; j++) {
            Move taking = move_fork(move);
            move_record(taking, DEED_TRANSITION, transition->span)->name = transition->label;
            View before = view;
            before.locals = choices.items[j];
            Model model = view_model(before);
            if (!assign(taking, &model, transition, transition->assignments.count))
                continue;
            move_fill_memory(taking);
            if (move_check_state(taking, NULL))
                move_finish(taking);
        }
    }
}
