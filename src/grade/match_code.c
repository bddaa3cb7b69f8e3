/* Matching the code of two proofs: their graphs, without the nodes that no run of the program would notice. */
#include "grade/match.h"

static const Node *next_code(const Node *node);

static bool is_code(const Node *node)
{
    switch (node->kind) {
    case NODE_ANNOTATION:
    case NODE_PASS:
    case NODE_ROUND:
    case NODE_USE:
        return false;
    case NODE_ASSIGN:
        return !node->is_ghost;
    case NODE_ATOMIC:
        return next_code(node->body) != NULL;
    case NODE_TEST:
    case NODE_AWAIT:
    case NODE_OPERATION:
    case NODE_CALL:
    case NODE_PAR:
        break;
    }
    return true;
}

/* This one or a later one. It ends, since every loop has a test. */
static const Node *next_code(const Node *node)
{
    while (node && !is_code(node))
        node = node->next;
    return node;
}

/* An assignment is one step anyway, and students put it in ⟨ ⟩ to add a `let` to that step. */
static const Node *unwrapped(const Node *node)
{
    const Node *first = node->kind == NODE_ATOMIC ? next_code(node->body) : NULL;
    return first && first->kind == NODE_ASSIGN && !next_code(first->next) ? first : node;
}

static bool has_measure(const Node *test)
{
    const Node *node = test->next;
    while (node && node->kind == NODE_PASS)
        node = node->next;
    return node && node->kind == NODE_ROUND;
}

static bool match_operations(Matching *matching, const Operation *set, const Operation *submitted)
{
    return set->kind == submitted->kind && matching_has(matching, set->cell, submitted->cell) &&
           match_phrases(matching, set->index, submitted->index) &&
           match_phrase_lists(matching, set->operands, submitted->operands);
}

static PhraseVec code_arguments(const Call *call)
{
    return (PhraseVec){call->arguments.items, call->callee->parameters.count, 0};
}

static bool match_calls(Matching *matching, const Call *set, const Call *submitted)
{
    return matching_has(matching, set->callee, submitted->callee) &&
           matching_has(matching, set->part, submitted->part) &&
           match_phrase_lists(matching, code_arguments(set), code_arguments(submitted));
}

static bool match_steps(Matching *matching, const Node *set, const Node *submitted)
{
    return set->kind == submitted->kind && set->branches.count == submitted->branches.count &&
           match_phrases(matching, set->phrase, submitted->phrase) &&
           match_phrase_lists(matching, set->values, submitted->values) &&
           (set->kind != NODE_OPERATION || match_operations(matching, &set->operation, &submitted->operation)) &&
           (set->kind != NODE_CALL || match_calls(matching, &set->call, &submitted->call)) &&
           match_symbol_lists(matching, set->targets, submitted->targets);
}

typedef struct {
    const Node *set;
    const Node *submitted;
} NodePair;

typedef VEC(NodePair) NodePairs;

static void add_pair(NodePairs *pending, const Node *set, const Node *submitted)
{
    NodePair pair = {next_code(set), next_code(submitted)};
    if (pair.set || pair.submitted)
        VEC_PUSH(pending, pair);
}

Change match_code(Matching *matching, const Proof *set, const Proof *submitted)
{
    Change found = {CHANGE_NONE, NULL, NULL};
    NodePairs pending = {0};
    add_pair(&pending, set->pre, submitted->pre);
    while (pending.count > 0) {
        NodePair pair = pending.items[--pending.count];
        if (matching_has(matching, pair.set, pair.submitted))
            continue;
        if (!pair.set || !pair.submitted || !matching_pair(matching, pair.set, pair.submitted))
            return (Change){CHANGE_CODE, pair.set, pair.submitted};
        NodePair step = {unwrapped(pair.set), unwrapped(pair.submitted)};
        if (!match_steps(matching, step.set, step.submitted))
            return (Change){CHANGE_CODE, step.set, step.submitted};
        if (step.set->kind == NODE_TEST && has_measure(step.set) && !has_measure(step.submitted) && !found.set)
            found = (Change){CHANGE_MEASURE, step.set, step.submitted};
        add_pair(&pending, step.set->otherwise, step.submitted->otherwise);
        add_pair(&pending, pair.set->next, pair.submitted->next);
        add_pair(&pending, step.set->body, step.submitted->body);
        for (size_t i = step.set->branches.count; i-- > 0;)
            add_pair(&pending, step.set->branches.items[i].first, step.submitted->branches.items[i].first);
    }
    return found;
}
