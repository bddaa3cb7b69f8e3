/* `par`: by separation in a proof with a resource, and by interleaving in one with none. */
#include "rules/rules.h"

#include <string.h>

/* False if one of them is a hole. */
static bool branch_annotations(const Node *par, bool wants_last, const World *world, OperandVec *operands)
{
    for (size_t i = 0; i < par->branches.count; i++) {
        const Node *annotation = wants_last ? par->branches.items[i].last : par->branches.items[i].first;
        if (!annotation->phrase)
            return false;
        VEC_PUSH(operands, (Operand){annotation->phrase, world});
    }
    return true;
}

static Obligation *owe_fork(const Path *path, const Node *node, const char *subject, const char *failure)
{
    Obligation *entry = path_owe(path, KIND_PAR, node->span, subject, failure);
    entry->focus = (Span){node->span.source, node->span.start, node->span.start + strlen("par")};
    return entry;
}

/*  P1 ∗ P2 ∗ … holds in s    each branch goes from its Pi to its Qi
 *  ----------------------------------------------------------------
 *          `par` takes s to some s' with Q1 ∗ Q2 ∗ …
 */
static bool run_separately(Path *path, const Node *node, OperandVec firsts)
{
    Obligation *entry = owe_fork(path, node, "the state splits among the branches",
                                 "the state may not split among the branches of this `par`");
    require_split(entry, path->now, firsts);
    assume(&path->premises, entry->goal);
    path_forget_state(path);
    path->now = world_forget(path->now, node->assigned);
    OperandVec lasts = {0};
    if (!branch_annotations(node, true, path->now, &lasts))
        return false;
    assume(&path->premises, world_star(path->now, lasts));
    remark(&path->premises, "after a `par`, all that is known of the state is the ∗ of its branches' last annotations, "
                            "and declared invariants");
    return true;
}

/*  P1 ∧ P2 ∧ … holds    each branch goes from its Pi to its Qi    no branch interferes with another
 *  ------------------------------------------------------------------------------------------------
 *   what its branches assign, and those beside it, gets some values of which Q1 ∧ Q2 ∧ … holds
 */
static bool run_interleaved(Path *path, const Node *node, OperandVec firsts)
{
    Obligation *entry = owe_fork(path, node, "each branch's first annotation holds",
                                 "the first annotation of a branch may not hold when this `par` starts");
    for (size_t i = 0; i < firsts.count; i++) {
        require_phrase(entry, firsts.items[i].phrase, path->now);
        show_phrase(&entry->shown, firsts.items[i].phrase, NULL);
    }
    assume(&path->premises, entry->goal);
    path->now = world_forget(path->now, node->assigned);
    OperandVec lasts = {0};
    if (!branch_annotations(node, true, path->now, &lasts))
        return false;
    for (size_t i = 0; i < lasts.count; i++)
        assume_phrase(&path->premises, lasts.items[i].phrase, path->now);
    remark(&path->premises,
           string_format("after a `par`, all that is known of what %s assign is in its last annotations",
                         node->par ? "its branches and those beside it" : "its branches"));
    return true;
}

void path_through_par(Path path, const Node *node)
{
    OperandVec firsts = {0};
    if (!branch_annotations(node, false, path.now, &firsts) ||
        !(path.proof->resource ? run_separately : run_interleaved)(&path, node, firsts))
        return;
    vacuity_past(&path, node);
    path.premises.event = string_format("the `par` of line %zu runs", span_start(node->span).line);
    path.has_stepped = true;
    path_follow(path, node->next);
}
