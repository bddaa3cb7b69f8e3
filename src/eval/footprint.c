#include "eval/footprint.h"

enum { MOST_STEPS = 1000, MOST_KEYS = 6 };

typedef struct {
    Evaluator *evaluator;
    const Slot *leaf;
    const Datum *keys;
    size_t steps;
} Walk;

static bool slot_contains(const Slot *slot, const Slot *leaf)
{
    for (size_t i = 0; slot && slot->parts && i < slot->type->parts.count; i++)
        if (slot_contains(&slot->parts[i], leaf))
            return true;
    return slot == leaf;
}

/* Or its domain. */
static bool is_leaf(const Walk *walk, const Term *map)
{
    return evaluator_slot(walk->evaluator, map->op == TERM_DOMAIN ? map->operands[0] : map) == walk->leaf;
}

/* The key, if the term reads the leaf at one; else NULL. */
static const Term *key_read(const Walk *walk, const Term *term)
{
    if (term->op != TERM_MEMBER && term->op != TERM_LOOKUP)
        return NULL;
    return is_leaf(walk, term->operands[term->op == TERM_MEMBER]) ? term->operands[term->op == TERM_LOOKUP] : NULL;
}

static bool reads_only_keys(Walk *walk, const Term *term);

static bool body_reads_only_keys(Walk *walk, const Term *binder)
{
    Evaluator *evaluator = walk->evaluator;
    Epoch outside = evaluator->epoch;
    VEC_PUSH(&evaluator->scope, slot_new(binder->binder));
    evaluator_renew_bound(evaluator);
    bool is_so = reads_only_keys(walk, binder->operands[binder->arity - 1]);
    evaluator->scope.count--;
    evaluator->epoch = outside;
    return is_so;
}

static bool reads_only_keys(Walk *walk, const Term *term)
{
    if (!term->loose)
        return true;
    if (++walk->steps > MOST_STEPS || !evaluator_spend(walk->evaluator, 1))
        return false;
    if (term->op == TERM_DEFINED && is_leaf(walk, term->operands[0]))
        return true;
    const Term *read = key_read(walk, term);
    if (read) {
        const Datum *key = probe(walk->evaluator, read);
        if (key && datum_fits(key, walk->leaf->type->key))
            walk->keys = map_update(walk->keys, key->number, datum_nothing);
        return key && walk->keys->count <= MOST_KEYS;
    }
    const Slot *slot = evaluator_slot(walk->evaluator, term);
    if (slot)
        return !slot_contains(slot, walk->leaf);
    for (size_t i = 0; i + (term->binder != NULL) < term->arity; i++)
        if (!reads_only_keys(walk, term->operands[i]))
            return false;
    return !term->binder || body_reads_only_keys(walk, term);
}

Bound footprint_find(Evaluator *evaluator, const Slot *leaf, const Term *formula)
{
    Walk walk = {.evaluator = evaluator, .leaf = leaf, .keys = datum_empty};
    Bound bound = {.is_known = reads_only_keys(&walk, formula)};
    VEC_PUSH(&bound.patterns, (Pattern){.datum = walk.keys, .allows_submaps = true, .allows_other_values = true});
    return bound;
}
