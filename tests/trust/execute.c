/* A thread's step: from its annotation to the next, into a call or `par`, or back out of one. */
#include "machine.h"

enum { DEEPEST_TASK = 7, MOST_DIVISIONS = 3 };

/* One thread on its way, in a configuration of its own that it may change. */
typedef struct {
    Machine *machine;
    Configuration *configuration;
    Task *task;
    Configurations *next;
} Run;

/* A child that is about to get a part of `self`, and what must hold of that part. */
typedef struct {
    Task task;
    const Phrase *needs;
    const Store *locals;
} Heir;

typedef VEC(Heir) HeirVec;

static bool suits(Run run, View whole, ValueVec parts, HeirVec heirs)
{
    for (size_t i = 0; i < heirs.count; i++) {
        View view = view_of_part(run.machine, whole, parts, i);
        view.locals = heirs.items[i].locals;
        if (heirs.items[i].needs && view_holds(run.machine, view, heirs.items[i].needs) != TRUTH_TRUE)
            return false;
    }
    return true;
}

/* Whether there is certainly no division, not just none among those that were tried. */
static bool is_indivisible(Run run, View whole, HeirVec heirs)
{
    Model model = view_model(run.machine, whole);
    StateSplit split = state_split(whole.resource->pcm, resource_state(whole.resource), heirs.count);
    TermVec conjuncts = {0};
    for (size_t i = 0; i < heirs.count; i++) {
        Substitution substitution = {0};
        resource_bind_states(whole.resource, (States){&split.parts.items[i], 1, 0}, &substitution);
        for (const Store *local = heirs.items[i].locals; local; local = local->rest)
            substitution_add(&substitution, local->variable,
                             term_known(value_term(local->value, local->variable->type)));
        if (heirs.items[i].needs)
            VEC_PUSH(&conjuncts, term_substitute(heirs.items[i].needs->term, &substitution));
    }
    return eval_holds(state_split_exists(&split, term_all(conjuncts)), &model) == TRUTH_FALSE;
}

/* Any division that suits the heirs must work, so several are followed. */
static void bequeath(Run run, const Node *node, HeirVec heirs)
{
    size_t depth = 0;
    for (const Task *task = run.task; task; task = task->parent)
        depth++;
    View whole = task_view(run.machine, run.configuration, run.task);
    Divisions divisions = algebra_divide(&run.machine->algebra, whole.resource->pcm, whole.self, heirs.count);
    size_t found = 0;
    for (size_t i = 0; i < divisions.count && found < MOST_DIVISIONS; i++) {
        /* From both ends, so that no heir is always the poorest. */
        ValueVec parts = divisions.items[i % 2 ? divisions.count - 1 - i / 2 : i / 2];
        if (!suits(run, whole, parts, heirs))
            continue;
        found++;
        Task *parent = run.task;
        Configuration *configuration = configuration_copy(run.configuration, &parent);
        parent->at = node;
        for (size_t j = 0; j < heirs.count; j++)
            task_add(parent, heirs.items[j].task)->self = parts.items[j];
        if (depth < DEEPEST_TASK)
            VEC_PUSH(run.next, configuration);
    }
    if (found == 0 && is_indivisible(run, whole, heirs))
        machine_fail(run.machine, run.configuration, node->span,
                     heirs.count > 1 ? "`self` cannot be divided as this step needs" : "the precondition is false");
    else if (found == 0)
        run.machine->undecided++;
}

static void enter_call(Run run, const Node *node)
{
    const Proof *callee = node->call.callee;
    View view = task_view(run.machine, run.configuration, run.task);
    const Store *locals = NULL;
    for (size_t i = 0; i < node->call.arguments.count; i++) {
        const Value *argument = machine_read(run.machine, run.configuration, view, node->call.arguments.items[i]);
        if (!argument)
            return;
        size_t parameters = callee->parameters.count;
        locals = store_set(
            locals, i < parameters ? callee->parameters.items[i] : callee->logicals.items[i - parameters], argument);
    }
    HeirVec heirs = {0};
    VEC_PUSH(&heirs, (Heir){{.kind = TASK_RUNNING, .at = callee->pre, .proof = callee, .locals = locals},
                            callee->pre->phrase,
                            locals});
    for (size_t i = 0; i < node->call.frame.count && !table_get(run.machine->unframed, node); i++) {
        const Phrase *frame = node->call.frame.items[i];
        VEC_PUSH(&heirs, (Heir){{.kind = TASK_FRAME, .frame = frame}, frame, view.locals});
    }
    bequeath(run, node, heirs);
}

static void enter_par(Run run, const Node *node)
{
    HeirVec heirs = {0};
    for (size_t i = 0; i < node->branches.count; i++) {
        const Node *first = node->branches.items[i].first;
        VEC_PUSH(&heirs, (Heir){{.kind = TASK_RUNNING, .at = first}, first->phrase, task_activation(run.task)->locals});
    }
    bequeath(run, node, heirs);
}

/* The node after this one, or NULL if the step ends here. */
static const Node *run_node(Run run, const Node *node)
{
    Machine *machine = run.machine;
    switch (node->kind) {
    case NODE_ANNOTATION:
        run.task->at = node;
        VEC_PUSH(run.next, run.configuration);
        break;
    case NODE_PASS:
    case NODE_USE:
    case NODE_ROUND:
    case NODE_AWAIT:
    case NODE_OPERATION:
        return node->next;
    case NODE_ASSIGN: {
        View view = task_view(machine, run.configuration, run.task);
        const Value *value = machine_read(machine, run.configuration, view, node->values.items[0]);
        bool goes_on =
            value && machine_assign(machine, run.configuration, run.task, node, value, node->values.items[0]->type);
        return goes_on ? node->next : NULL;
    }
    case NODE_TEST: {
        Truth truth = view_holds(machine, task_view(machine, run.configuration, run.task), node->phrase);
        if (truth == TRUTH_UNDECIDED)
            break;
        return truth == TRUTH_TRUE ? node->next : node->otherwise;
    }
    case NODE_ATOMIC:
        if (!machine_run_atomic(machine, run.configuration, run.task, node))
            break;
        if (value_is_defined(task_holdings(machine, run.configuration->root)))
            return node->next;
        machine_fail(machine, run.configuration, node->span, "the threads' states are not separate");
        break;
    case NODE_CALL:
        enter_call(run, node);
        break;
    case NODE_PAR:
        enter_par(run, node);
        break;
    }
    return NULL;
}

static void run_from(Run run, const Node *node)
{
    while (node)
        node = run_node(run, node);
}

static bool has_finished(const Task *task)
{
    return task->kind != TASK_WAITING && (task->kind != TASK_RUNNING || !task->at->next);
}

static bool can_resume(const Task *task)
{
    bool can = task->kind == TASK_WAITING && task->parent;
    for (size_t i = 0; i < task->children.count; i++)
        can &= has_finished(task->children.items[i]);
    return can;
}

static void resume(Run run)
{
    Task *task = run.task;
    const Task *callee = task->children.items[0];
    const Node *node = task->at;
    task->self = task_holdings(run.machine, task);
    task->children.count = 0;
    task->kind = node ? TASK_RUNNING : TASK_IDLE;
    if (!node) {
        VEC_PUSH(run.next, run.configuration);
        return;
    }
    const Symbol *result = node->targets.count > 0 ? callee->proof->results.items[0] : NULL;
    if (!result ||
        machine_assign(run.machine, run.configuration, task, node, store_get(callee->locals, result), result->type))
        run_from(run, node->next);
}

void machine_step(Machine *machine, const Configuration *configuration, Configurations *next)
{
    TaskVec tasks = {0};
    task_list(configuration->root, &tasks);
    for (size_t i = 0; i < tasks.count; i++) {
        Run run = {machine, NULL, tasks.items[i], next};
        if (run.task->kind == TASK_IDLE && run.task->calls_left > 0)
            machine_start_calls(machine, configuration, run.task, next);
        bool is_ready = run.task->kind == TASK_RUNNING && !has_finished(run.task);
        if (!is_ready && !can_resume(run.task))
            continue;
        run.configuration = configuration_copy(configuration, &run.task);
        run.configuration->previous = configuration;
        run.configuration->event = is_ready ? "a thread steps" : "a call or par ends";
        if (is_ready)
            run_from(run, run.task->at->next);
        else
            resume(run);
    }
}
