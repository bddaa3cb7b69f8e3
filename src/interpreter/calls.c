/* Into a call or a `par`, and back out. */
#include "interpreter/machine.h"

#include <string.h>

enum { DEEPEST_TASK = 16 };

Task task_for(const Proof *proof, const Object *object, const Store *arguments)
{
    return (Task){.kind = TASK_RUNNING,
                  .object = object,
                  .at = proof->pre,
                  .last = proof->post,
                  .proof = proof,
                  .locals = arguments};
}

void task_hand_over(const Machine *machine, Task *parent, Task *child)
{
    if (!child->object || !parent->self)
        return;
    Values kept = NULL;
    for (size_t i = 0; i < machine->objects.count; i++) {
        Values *owner = i >= child->object->index && i < child->object->end ? &child->self : &kept;
        if (parent->self[i])
            *owner = values_with(*owner, machine->objects.count, i, parent->self[i]);
    }
    parent->self = kept;
}

static bool is_too_deep(Move move)
{
    size_t depth = 0;
    for (const Task *task = move.task; task; task = task->parent)
        depth++;
    move.machine->undecided += depth > DEEPEST_TASK;
    return depth > DEEPEST_TASK;
}

static bool read_arguments(Move move, const Call *call, const Store **arguments)
{
    Model model = view_model(move_view(move));
    SymbolVec parameters = call->callee->parameters;
    for (size_t i = 0; i < call->arguments.count; i++) {
        const Value *argument = move_read(move, &model, call->arguments.items[i], FAULT_CODE);
        if (!argument)
            return false;
        const Symbol *variable =
            i < parameters.count ? parameters.items[i] : call->callee->logicals.items[i - parameters.count];
        *arguments = store_add(*arguments, variable, argument);
    }
    return true;
}

/* For a callee that gets all that the caller has of its object. */
static void enter_whole(Move move, const Node *node, Task callee)
{
    move.task->at = node;
    Task *child = task_add(move.task, callee);
    task_hand_over(move.machine, move.task, child);
    Model model = view_model(task_view(move.machine, move.configuration, child));
    const Phrase *pre = callee.proof->pre->phrase;
    Truth truth = machine_holds(move.machine, &model, pre->term);
    move_pass_turn(move, child);
    if (truth == TRUTH_TRUE)
        move_finish(move);
    else if (truth == TRUTH_FALSE)
        move_fail(move, FAULT_CODE, node->span,
                  string_format("the precondition of `%s` does not hold: `%s` is false", node->call.label,
                                false_part(move.machine, &model, pre)));
}

void move_enter_call(Move move, const Node *node)
{
    const Call *call = &node->call;
    const Proof *callee = call->callee;
    Deed *deed = move_record(move, DEED_CALL, node->span);
    deed->name = call->label;
    if (call->has_hole || callee->declaration->is_broken || is_too_deep(move) ||
        !read_arguments(move, call, &deed->arguments))
        return;
    deed->parameters = callee->parameters;
    const Object *object = callee->resource ? move.task->object : NULL;
    Task task =
        task_for(callee, object && call->part ? object->instances.items[call->part->place] : object, deed->arguments);
    bool is_audit = move.machine->options.mode == MODE_AUDIT;
    PhraseVec frame = table_get(&move.machine->options.unframed, node) ? (PhraseVec){0} : call->frame;
    if (!object || call->part || callee->is_closed || (is_audit && frame.count == 0)) {
        enter_whole(move, node, task);
        return;
    }
    const Store *locals = task_activation(move.task)->locals;
    Heirs heirs = {0};
    VEC_PUSH(&heirs, (Heir){task, callee->pre->phrase, task.locals});
    /* Other annotations could give a frame to a call that has none. */
    for (size_t i = 0; i == 0 || i < frame.count; i++) {
        const Phrase *phrase = i < frame.count ? frame.items[i] : NULL;
        VEC_PUSH(&heirs, (Heir){{.kind = TASK_FRAME, .object = object, .frame = phrase}, phrase, locals});
    }
    move_bequeath(move, node, heirs);
}

void move_enter_par(Move move, const Node *node)
{
    move_record(move, DEED_STATEMENT, (Span){node->span.source, node->span.start, node->span.start + strlen("par")});
    move_pass_turn(move, NULL);
    Heirs heirs = {0};
    for (size_t i = 0; i < node->branches.count; i++) {
        const ParBranch *branch = &node->branches.items[i];
        Task task = {.kind = TASK_RUNNING, .object = move.task->object, .at = branch->first, .last = branch->last};
        VEC_PUSH(&heirs, (Heir){task, branch->first->phrase, task_activation(move.task)->locals});
    }
    if (is_too_deep(move))
        return;
    if (move.task->object) {
        move_bequeath(move, node, heirs);
        return;
    }
    move.task->at = node;
    for (size_t i = 0; i < heirs.count; i++)
        task_add(move.task, heirs.items[i].task);
    move_finish(move);
}

static bool take_results(Move move, const Node *node, const Task *callee)
{
    if (node->targets.count > 0)
        move_record(move, DEED_RETURN, node->span)->name = node->call.label;
    for (size_t i = 0; i < node->targets.count; i++) {
        const Symbol *result = callee->proof->results.items[i];
        if (!move_assign(move, node, node->targets.items[i], store_get(callee->locals, result), result->type))
            return false;
    }
    return true;
}

void move_resume(Move move)
{
    Task *task = move.task;
    const Task *callee = task->children.items[0];
    const Node *node = task->at;
    task->self = move_view(move).self;
    task->children = (TaskVec){0};
    task->kind = node ? TASK_RUNNING : TASK_IDLE;
    if (!node) {
        move_pass_turn(move, NULL);
        move_finish(move);
    } else if (task_is_spec(task)) {
        for (size_t i = 0; i < task->proof->results.count; i++)
            task->locals = store_add(task->locals, task->proof->results.items[i],
                                     store_get(callee->locals, callee->proof->results.items[i]));
        task->at = task->last;
        move_finish(move);
    } else if (node->kind != NODE_CALL || take_results(move, node, callee)) {
        move_run_from(move, node->next);
    }
}
