/* Which of the answers about vacuity to warn of: one for each cause, and none for what follows from another. */
#include "check/stages.h"

/* All the paths that ask about one place. */
typedef struct {
    const Obligation *obligation;
    bool is_dead;
} Place;

typedef VEC(Place *) Places;

static Places places_of(const Report *report)
{
    Places places = {0};
    Table by_key = {0};
    Table dropped = report_unframed_calls(report);
    for (size_t i = 0; i < report->findings.count; i++) {
        const Obligation *obligation = report->findings.items[i]->obligation;
        if (obligation->demand != DEMAND_SATISFIABLE || !is_chosen_attempt(obligation, &dropped))
            continue;
        const char *key = string_format("%s %s", place_key(obligation->span), obligation->failure);
        Place *place = table_get_string(&by_key, key);
        if (!place) {
            place = memory_copy(&(Place){obligation, true}, sizeof *place);
            table_put_string(&by_key, key, place);
            VEC_PUSH(&places, place);
        }
        place->is_dead &= finding_verdict(report->findings.items[i]) == VERDICT_PROVED;
    }
    return places;
}

/* Marks the nodes that a run can get to, if it gets past none of the dead ones. A `par` counts at its end. */
static void mark_reached(const Node *node, const Table *dead, Table *reached)
{
    for (; node && !table_get(reached, node); node = node->next) {
        bool is_stuck = false;
        for (size_t i = 0; i < node->branches.count; i++) {
            const Node *last = node->branches.items[i].last;
            mark_reached(node->branches.items[i].first, dead, reached);
            is_stuck |= !table_get(reached, last) || table_get(dead, last);
        }
        if (is_stuck)
            return;
        table_put(reached, node, node);
        if (table_get(dead, node))
            return;
        mark_reached(node->otherwise, dead, reached);
    }
}

static bool has_no_states(const Declaration *owner, const Table *empty)
{
    const Resource *resource = owner->proof ? owner->proof->resource : owner->claim.resource;
    for (resource = resource ? resource : owner->resource; resource; resource = resource->parent)
        if (table_get(empty, resource->declaration))
            return true;
    return false;
}

/* A path assumes what it has owed, and a hole hides the paths from it. So in an unfinished proof, only what is said of
 * an annotation alone can be trusted. */
static Table unfinished_proofs(const Report *report)
{
    Table unfinished = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        const Declaration *owner = finding->obligation->owner;
        if (owner->proof &&
            (owner->proof->holes.count > 0 || (finding->is_counted && finding_verdict(finding) != VERDICT_PROVED)))
            table_put(&unfinished, owner, owner);
    }
    return unfinished;
}

/* An annotation that nothing satisfies is warned of itself, in place of the branch or the call just before it. */
static const Node *dead_annotation_after(const Node *place, const Table *dead)
{
    const Node *node = place->next;
    while (node && node->kind != NODE_ANNOTATION && !node->otherwise && !node->is_shared)
        node = node->next;
    return place->kind != NODE_ANNOTATION && node && node->kind == NODE_ANNOTATION && table_get(dead, node) ? node
                                                                                                            : NULL;
}

VacuousVec vacuous_obligations(const Report *report)
{
    Places places = places_of(report);
    Table unfinished = unfinished_proofs(report);
    Table dead = {0};
    Table has_dead_place = {0};
    for (size_t i = 0; i < places.count; i++) {
        const Obligation *obligation = places.items[i]->obligation;
        if (obligation->place && obligation->place->kind != NODE_ANNOTATION)
            places.items[i]->is_dead &= !table_get(&unfinished, obligation->owner);
        if (!places.items[i]->is_dead || !obligation->place || obligation->is_aside)
            continue;
        table_put(&dead, obligation->place, obligation);
        table_put(&has_dead_place, obligation->owner, obligation);
    }
    VacuousVec found = {0};
    Table reached = {0};
    Table empty = {0};
    Table told = {0};
    for (size_t i = 0; i < places.count; i++) {
        const Obligation *obligation = places.items[i]->obligation;
        if (!places.items[i]->is_dead)
            continue;
        bool is_repeat = has_no_states(obligation->owner, &empty);
        if (obligation->empties_owner)
            table_put(&empty, obligation->owner, obligation);
        if (obligation->place) {
            mark_reached(obligation->owner->proof->pre, &dead, &reached);
            is_repeat |= !table_get(&reached, obligation->place) ||
                         (obligation->is_aside && table_get(&has_dead_place, obligation->owner));
        }
        const Node *annotation =
            obligation->place && !obligation->is_aside ? dead_annotation_after(obligation->place, &dead) : NULL;
        obligation = annotation ? table_get(&dead, annotation) : obligation;
        if (!is_repeat && !obligation->is_meant && !table_get(&told, obligation)) {
            table_put(&told, obligation, obligation);
            VEC_PUSH(&found, obligation);
        }
    }
    return found;
}
