/* Paths between annotations: each has at most one shared step, and there are limits, since they are checked one by one.
 */
#include "sema/sema.h"

#include "hoarfrost/limits.h"

static void report_second_step(Sema *sema, const Node *first, const Node *second)
{
    Diagnostic *error =
        sema_error(sema, second->span, "an annotation is needed between this step and the one on line %zu",
                   span_start(first->span).line);
    if (second->par || sema->current->syntax->resource.text)
        diagnostic_note(error, "other threads may run between the two: say in `{ … }` what stays true meanwhile");
    else
        diagnostic_note(error, "a `par`, and a call that touches a `var`, each need a path of their own");
    if (first->kind == NODE_ATOMIC && second->kind == NODE_ATOMIC)
        diagnostic_note(error, "or, if the machine can do both at once, make them one step with `atomic ⟨ … ⟩`");
    if (second->par && first->kind == NODE_TEST)
        diagnostic_note(error, "the test there reads a shared variable, so it is a step");
}

void paths_check_steps(Sema *sema, NodeVec nodes)
{
    Table visited = {0};
    for (size_t i = 0; i < nodes.count; i++) {
        const Node *first = nodes.items[i];
        NodeVec pending = {0};
        if (first->is_shared)
            VEC_PUSH(&pending, first);
        while (pending.count > 0) {
            const Node *node = pending.items[--pending.count];
            const Node *const successors[] = {node->otherwise, node->next};
            for (size_t j = 0; j < LENGTH(successors); j++) {
                const Node *next = successors[j];
                if (!next || next->kind == NODE_ANNOTATION || table_get(&visited, next))
                    continue;
                table_put(&visited, next, next);
                if (next->is_shared)
                    report_second_step(sema, first, next);
                else
                    VEC_PUSH(&pending, next);
            }
        }
    }
}

typedef struct {
    size_t paths;
    size_t longest;
} Tally;

enum { WORK_OF_PATH = 100, WORK_OF_INTERFERENCE = 20 };

static size_t ghost_paths(const GhostCode *ghost)
{
    return ghost && ghost->kind == GHOST_IF ? ghost_paths(ghost->consequent) + ghost_paths(ghost->alternative) : 1;
}

static size_t capped(size_t paths)
{
    return paths > LIMIT_PATHS ? LIMIT_PATHS + 1 : paths;
}

/* `ways` paths lead here. */
static void walk(const Node *node, size_t ways, size_t length, Tally *tally)
{
    for (; node && node->kind != NODE_ANNOTATION && tally->paths <= LIMIT_PATHS && tally->longest <= LIMIT_PATH_LENGTH;
         node = node->next) {
        Tally body = {0};
        walk(node->body, 1, 0, &body);
        length += body.longest > 0 ? body.longest : node->kind != NODE_PASS;
        tally->longest = length > tally->longest ? length : tally->longest;
        ways = capped(capped(ways * body.paths) * ghost_paths(node->ghost));
        if (node->operation.kind == OPERATION_CAS && node->operation.takes_write)
            ways = capped(ways * 2);
        if (node->kind == NODE_TEST)
            walk(node->otherwise, ways, length, tally);
    }
    tally->paths += ways;
}

/* The annotations that the paths from this one may interfere with. */
static size_t annotations_beside(const Node *annotation)
{
    size_t count = 0;
    for (const Node *node = annotation; node->par; node = node->par)
        for (size_t i = 0; i < node->par->branches.count; i++)
            count += i == node->branch ? 0 : node->par->branches.items[i].annotations.count;
    return count;
}

static size_t work_from(const Proof *proof, const Node *annotation, size_t paths)
{
    if (!proof->resource)
        return paths * (WORK_OF_PATH + WORK_OF_INTERFERENCE * annotations_beside(annotation));
    size_t steps = 0;
    for (size_t i = 0; i < proof->resource->transitions.count && annotation->phrase; i++)
        steps +=
            transition_may_disturb(proof->resource, proof->resource->transitions.items[i], annotation->phrase->term);
    return WORK_OF_PATH * (paths + steps) + proof->resource->transitions.count + proof->invariants.count;
}

void paths_check_limits(Sema *sema, const Proof *proof)
{
    for (size_t i = 0; i < proof->annotations.count; i++) {
        const Node *start = proof->annotations.items[i];
        Tally tally = {0};
        walk(start->next, 1, 0, &tally);
        sema->work += work_from(proof, start, tally.paths);
        if (tally.paths <= LIMIT_PATHS && !sema_check_work(sema, start->span))
            return;
        if (tally.longest > LIMIT_PATH_LENGTH)
            diagnostic_note(
                sema_error(sema, start->span,
                           "a path from here to the next annotation has more than the limit of %d statements",
                           LIMIT_PATH_LENGTH),
                "add an annotation on the way");
        else if (tally.paths > LIMIT_PATHS)
            diagnostic_note(sema_error(sema, start->span,
                                       "more than the limit of %d paths lead from here to the next annotations",
                                       LIMIT_PATHS),
                            "add an annotation between the `if`s");
    }
}
