/* Facts that an earlier annotation knew, that nothing since has changed, and that a later one leaves out. */
#include "check/stages.h"

#include "hoarfrost/eval.h"
#include "hoarfrost/graph.h"

enum { MOST_NOTES = 2, FURTHEST_BACK = 4 };

typedef struct {
    const Proof *proof;
    Table predecessors;
    const Term *fact;
    Table visited;
} Search;

static bool states(const Node *annotation, const Term *fact)
{
    PartVec parts = annotation->phrase ? phrase_parts(annotation->phrase) : (PartVec){0};
    for (size_t i = 0; i < parts.count; i++)
        if (parts.items[i].formula == fact)
            return true;
    return false;
}

/* Whether on each way to the node, some annotation states the fact and no statement after it can change it. */
static bool is_known_before(Search *search, const Node *node)
{
    const NodeVec *earlier = table_get(&search->predecessors, node);
    for (size_t i = 0; earlier && i < earlier->count; i++) {
        const Node *previous = earlier->items[i];
        if (table_get(&search->visited, previous) ||
            (previous->kind == NODE_ANNOTATION && states(previous, search->fact)))
            continue;
        table_put(&search->visited, previous, previous);
        if (node_may_change(search->proof, previous, search->fact) || !is_known_before(search, previous))
            return false;
    }
    return earlier != NULL;
}

/* The first annotation that is met on the way back. */
static const Node *annotation_before(const Search *search, const Node *node)
{
    do {
        const NodeVec *earlier = table_get(&search->predecessors, node);
        node = earlier ? earlier->items[0] : NULL;
    } while (node && node->kind != NODE_ANNOTATION);
    return node;
}

void note_forgotten(const Obligation *obligation, const Model *model, Diagnostic *diagnostic)
{
    if (!obligation->origin)
        return;
    Search search = {obligation->owner->proof, .predecessors = proof_predecessors(obligation->owner->proof)};
    const World *start = obligation->moments.items[0].world;
    Table told = {0};
    const Node *earlier = annotation_before(&search, obligation->origin);
    for (size_t back = 1; earlier && earlier->phrase && back <= FURTHEST_BACK; back++) {
        PartVec parts = phrase_parts(earlier->phrase);
        for (size_t i = 0; i < parts.count && told.count < MOST_NOTES; i++) {
            Part part = parts.items[i];
            search.fact = part.formula;
            search.visited = (Table){0};
            if (!part_stands_alone(earlier->phrase, part) || table_get(&told, part.formula) ||
                eval_holds(world_read(start, part.formula), model) != TRUTH_FALSE ||
                !is_known_before(&search, obligation->origin))
                continue;
            table_put(&told, part.formula, earlier);
            diagnostic_note(
                diagnostic, "`%s` is false here; it was known %s earlier, on line %zu, but line %zu does not repeat it",
                span_excerpt(part.span), back == 1 ? "one annotation" : string_format("%zu annotations", back),
                span_start(part.span).line, span_start(obligation->origin->span).line);
        }
        earlier = annotation_before(&search, earlier);
    }
}
