/* A thread's step: from its annotation to the next, into a call or `par`, or back out of one. */
#include "interpreter/machine.h"

#include <string.h>

/* A loop that squares a number would soon fill the memory. */
enum { MOST_DIGITS = 200 };

static bool is_var(const Proof *proof, const Symbol *variable)
{
    for (size_t i = 0; i < proof->touches.count; i++)
        if (proof->touches.items[i] == variable)
            return true;
    return false;
}

bool move_assign(Move move, const Node *node, const Symbol *target, const Value *value, const Type *type)
{
    Snapshot *snapshot = move.configuration->snapshot;
    Truth fits = algebra_fits(snapshot->algebra, value, type_widen(type, target->type), target->type);
    if (fits == TRUTH_FALSE)
        return move_fail(move, FAULT_CODE, node->span,
                         string_format("%s is no value of %s, the type of `%s`", value_string(value, type),
                                       type_string(target->type), target->name));
    if (fits != TRUTH_TRUE || (value->number.big && strlen(number_string(value->number)) > MOST_DIGITS)) {
        move.machine->undecided++;
        return false;
    }
    Task *activation = task_activation(move.task);
    const Store **store = is_var(activation->proof, target) ? &snapshot->variables : &activation->locals;
    *store = store_set(*store, target, value);
    move_show(move, NULL, target->name, target->type, value);
    return true;
}

bool move_run_assignment(Move move, const Node *node, const Model *model)
{
    ValueVec values = {0};
    for (size_t i = 0; i < node->targets.count; i++) {
        VEC_PUSH(&values, move_read(move, model, node->values.items[i], FAULT_CODE));
        if (!values.items[i])
            return false;
    }
    for (size_t i = 0; i < values.count; i++)
        if (!move_assign(move, node, node->targets.items[i], values.items[i], node->values.items[i]->type))
            return false;
    return true;
}

/* Only the annotations can name a measure's value, so without them a bad one is no reason to stop. */
static bool start_round(Move move, const Node *node)
{
    if (node->values.count == 0)
        return true;
    Model model = view_model(move_view(move));
    const Value *measure = machine_evaluate(move.machine, &model, node->values.items[0]->term);
    bool is_bounded = measure && value_is_defined(measure) && number_sign(measure->number) >= 0;
    if (measure && !is_bounded && move.machine->options.mode != MODE_CODE)
        return move_fail(move, FAULT_CLAIM, node->span, "the measure is negative or undefined");
    Task *activation = task_activation(move.task);
    if (measure && value_is_defined(measure))
        activation->locals = store_set(activation->locals, node->targets.items[0], measure);
    return true;
}

static bool end_round(Move move, const Node *round)
{
    if (move.machine->options.mode == MODE_CODE || round->values.count == 0)
        return true;
    Model model = view_model(move_view(move));
    const Term *falls =
        term_binary(TERM_LESS, type_bool, round->values.items[0]->term, term_variable(round->targets.items[0]));
    return machine_holds(move.machine, &model, falls) != TRUTH_FALSE ||
           move_fail(move, FAULT_CLAIM, round->span, "the measure has not fallen");
}

static const Node *run_test(Move move, const Node *node)
{
    Truth truth = view_holds(move_view(move), node->phrase);
    if (truth == TRUTH_UNDECIDED)
        return NULL;
    move_record(move, truth == TRUTH_TRUE ? DEED_TEST_HOLDS : DEED_TEST_FAILS, node->phrase->span);
    return truth == TRUTH_TRUE ? node->next : node->otherwise;
}

/* The node after this one, or NULL if the move ends here. */
static const Node *run_node(Move move, const Node *node)
{
    switch (node->kind) {
    case NODE_ANNOTATION:
        move.task->at = node;
        move_finish(move);
        break;
    case NODE_PASS:
        return !node->round || end_round(move, node->round) ? node->next : NULL;
    case NODE_USE:
        return node->next;
    case NODE_ROUND:
        return start_round(move, node) ? node->next : NULL;
    case NODE_ASSIGN: {
        Model model = view_model(move_view(move));
        move_record(move, DEED_STATEMENT, node->span);
        return move_run_assignment(move, node, &model) ? node->next : NULL;
    }
    case NODE_TEST:
        return run_test(move, node);
    case NODE_ATOMIC:
        move_record(move, DEED_STATEMENT, node->span);
        return move_run_atomic(move, node) ? node->next : NULL;
    case NODE_CALL:
        move_enter_call(move, node);
        break;
    case NODE_PAR:
        move_enter_par(move, node);
        break;
    case NODE_AWAIT:
    case NODE_OPERATION:
        break;
    }
    return NULL;
}

static bool is_statement(const Node *node)
{
    return node->kind != NODE_ANNOTATION && node->kind != NODE_PASS && node->kind != NODE_USE &&
           node->kind != NODE_ROUND;
}

/* With no resource, a branch rests after its shared step, since what follows may block. In an audit it rests after each
 * statement, whichever ones the analysis calls shared. */
void move_run_from(Move move, const Node *node)
{
    for (bool may_rest = false; node; node = run_node(move, node)) {
        if (may_rest && !move.task->object && node->par && is_statement(node)) {
            move.task->at = node;
            move_finish(move);
            return;
        }
        may_rest |= node->is_shared || (move.machine->options.mode == MODE_AUDIT && is_statement(node));
        if (node->is_shared && node->kind != NODE_CALL)
            move_pass_turn(move, NULL);
    }
}

static bool has_finished(const Task *task)
{
    return task->kind != TASK_WAITING && (task->kind != TASK_RUNNING || task->at == task->last);
}

static bool can_resume(const Task *task)
{
    bool can = task->kind == TASK_WAITING && task->parent;
    for (size_t i = 0; i < task->children.count; i++)
        can &= has_finished(task->children.items[i]);
    return can;
}

static void step_task(Machine *machine, const Configuration *configuration, Task *task, Configurations *next)
{
    if (task->kind == TASK_IDLE && task->calls_left > 0)
        move_start_calls(move_start(machine, configuration, task, next));
    if (task->kind == TASK_IDLE && machine->options.mode == MODE_SAMPLE && task->object && !machine->first->is_closed)
        move_take_any(move_start(machine, configuration, task, next));
    if (can_resume(task))
        move_resume(move_start(machine, configuration, task, next));
    if (task->kind != TASK_RUNNING || has_finished(task))
        return;
    Move move = move_start(machine, configuration, task, next);
    if (task_is_spec(task))
        move_run_spec(move);
    else
        move_run_from(move, task->at->kind == NODE_ANNOTATION ? task->at->next : task->at);
}

Configurations machine_step(Machine *machine, const Configuration *configuration)
{
    Configurations next = {0};
    if (configuration->fault)
        return next;
    Task *urgent = configuration->snapshot->urgent;
    if (urgent && urgent->kind != TASK_IDLE)
        step_task(machine, configuration, has_finished(urgent) ? urgent->parent : urgent, &next);
    TaskVec tasks = next.count == 0 ? tasks_under(configuration->snapshot->root) : (TaskVec){0};
    for (size_t i = 0; i < tasks.count; i++)
        step_task(machine, configuration, tasks.items[i], &next);
    return next;
}

size_t random_place(uint64_t *state, size_t count)
{
    return (size_t)(hash_mix(hash_mix(0, ++*state), 1) >> 32) % count;
}

static Configuration *step_one_of(Machine *machine, const Configuration *configuration, Task *top, uint64_t *random)
{
    Configurations next = {0};
    TaskVec tasks = tasks_under(top);
    while (tasks.count > 0 && next.count == 0) {
        Task **chosen = &tasks.items[random_place(random, tasks.count)];
        step_task(machine, configuration, *chosen, &next);
        *chosen = tasks.items[--tasks.count];
    }
    return next.count > 0 ? next.items[random_place(random, next.count)] : NULL;
}

Configuration *machine_step_one(Machine *machine, const Configuration *configuration, size_t burst, uint64_t *random)
{
    if (configuration->fault)
        return NULL;
    Task *thread = random_place(random, burst) > 0 ? configuration->snapshot->mover : NULL;
    while (thread && thread->parent->parent && !task_is_branch(thread))
        thread = thread->parent;
    Configuration *next = thread ? step_one_of(machine, configuration, thread, random) : NULL;
    return next ? next : step_one_of(machine, configuration, configuration->snapshot->root, random);
}
