/* The limits on paths between annotations, which are checked one by one. */
#include "sema/sema.h"

#include "hoarfrost/limits.h"

typedef struct {
    size_t paths;
    bool is_too_long;
} Tally;

enum { WORK_OF_PATH = 100 };

static size_t ghost_paths(const GhostCode *ghost)
{
    return ghost->kind == GHOST_IF ? ghost_paths(ghost->consequent) + ghost_paths(ghost->alternative) : 1;
}

/* `ways` paths lead here. */
static void walk(const Node *node, size_t ways, size_t length, Tally *tally)
{
    for (; node && node->kind != NODE_ANNOTATION && tally->paths <= LIMIT_PATHS && !tally->is_too_long;
         node = node->next) {
        length += node->kind != NODE_PASS;
        tally->is_too_long = length > LIMIT_PATH_LENGTH;
        if (node->kind == NODE_ATOMIC)
            ways *= ghost_paths(node->ghost);
        if (node->kind == NODE_TEST)
            walk(node->otherwise, ways, length, tally);
    }
    tally->paths += ways;
}

void paths_check_limits(Sema *sema, const Proof *proof)
{
    for (size_t i = 0; i < proof->annotations.count; i++) {
        const Node *start = proof->annotations.items[i];
        Tally tally = {0};
        walk(start->next, 1, 0, &tally);
        sema->work += WORK_OF_PATH * (tally.paths + proof->resource->transitions.count) + proof->invariants.count;
        if (tally.paths <= LIMIT_PATHS && !sema_check_work(sema, start->span))
            return;
        if (tally.is_too_long)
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
