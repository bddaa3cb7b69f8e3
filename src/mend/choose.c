/* The cheapest edit that meets all objections, by branch and bound within a fixed number of steps. */
#include "mend/mend.h"

#include <limits.h>

enum { MOST_STEPS = 2000 };

typedef struct {
    Facts facts;
    Objections objections;
    bool *is_settled; /* by serial: it is not to be switched again */
    bool *best;
    unsigned best_cost;
    size_t steps;
    bool prefers_cures;
} Chooser;

static bool has_any_on(Facts facts)
{
    for (size_t i = 0; i < facts.count; i++)
        if (facts.items[i]->is_on)
            return true;
    return false;
}

static bool has_all_on(Facts facts)
{
    for (size_t i = 0; i < facts.count; i++)
        if (!facts.items[i]->is_on)
            return false;
    return true;
}

static bool stands(const Objection *objection)
{
    return (has_any_on(objection->victims) || (objection->has_joint && has_all_on(objection->joint))) &&
           !has_any_on(objection->cures);
}

static bool can_be_cured(const Chooser *chooser, const Objection *objection)
{
    for (size_t i = 0; i < objection->cures.count; i++)
        if (!chooser->is_settled[objection->cures.items[i]->serial])
            return true;
    return false;
}

/* Houdini's step: what falls to a counterexample that nothing can cure is in no mend. */
static void rule_out(Chooser *chooser)
{
    for (bool has_news = true; has_news;) {
        has_news = false;
        for (size_t i = 0; i < chooser->objections.count; i++) {
            const Objection *objection = &chooser->objections.items[i];
            for (size_t j = can_be_cured(chooser, objection) ? SIZE_MAX : 0; j < objection->victims.count; j++) {
                Fact *victim = objection->victims.items[j];
                has_news |= !chooser->is_settled[victim->serial];
                chooser->is_settled[victim->serial] = true;
                victim->is_on = false;
            }
        }
    }
}

static void add_unsettled(const Chooser *chooser, Facts facts, Facts *ways)
{
    for (size_t i = 0; i < facts.count; i++)
        if (!chooser->is_settled[facts.items[i]->serial])
            VEC_PUSH(ways, facts.items[i]);
}

/* The facts of which one must be switched to meet an objection that stands. */
static Facts ways_to_meet(const Chooser *chooser, const Objection *objection)
{
    Facts ways = {0};
    add_unsettled(chooser, objection->cures, &ways);
    if (chooser->prefers_cures && ways.count > 0)
        return ways;
    Fact **victim = NULL;
    for (size_t i = 0; i < objection->victims.count; i++)
        if (objection->victims.items[i]->is_on && (!victim || chooser->is_settled[objection->victims.items[i]->serial]))
            victim = &objection->victims.items[i];
    add_unsettled(chooser, victim ? (Facts){victim, 1, 0} : objection->joint, &ways);
    return ways;
}

/* Takes out the way that meets the most objections for its cost. */
static Fact *take_most_promising(Facts *ways, const unsigned *uses)
{
    size_t best = 0;
    for (size_t i = 1; i < ways->count; i++)
        if (ways->items[i]->cost * uses[ways->items[best]->serial] <
            ways->items[best]->cost * uses[ways->items[i]->serial])
            best = i;
    Fact *taken = ways->items[best];
    for (ways->count--; best < ways->count; best++)
        ways->items[best] = ways->items[best + 1];
    return taken;
}

static void descend(Chooser *chooser, unsigned cost)
{
    chooser->steps++;
    unsigned *uses = NEW_ARRAY(unsigned, chooser->facts.count + 1);
    Facts fewest = {0};
    for (size_t i = 0; i < chooser->objections.count; i++) {
        if (!stands(&chooser->objections.items[i]))
            continue;
        Facts ways = ways_to_meet(chooser, &chooser->objections.items[i]);
        bool is_affordable = false;
        for (size_t j = 0; j < ways.count; j++) {
            uses[ways.items[j]->serial]++;
            is_affordable |= cost + ways.items[j]->cost < chooser->best_cost;
        }
        if (!is_affordable)
            return;
        if (fewest.count == 0 || ways.count < fewest.count)
            fewest = ways;
    }
    if (fewest.count == 0) {
        chooser->best_cost = cost;
        for (size_t i = 0; i < chooser->facts.count; i++)
            chooser->best[i] = chooser->facts.items[i]->is_on;
    }
    Facts tried = {0};
    while (fewest.count > 0 && chooser->steps < MOST_STEPS &&
           !(chooser->prefers_cures && chooser->best_cost < UINT_MAX)) {
        Fact *fact = take_most_promising(&fewest, uses);
        VEC_PUSH(&tried, fact);
        chooser->is_settled[fact->serial] = true;
        fact->is_on = !fact->is_on;
        if (cost + fact->cost < chooser->best_cost)
            descend(chooser, cost + fact->cost);
        fact->is_on = !fact->is_on;
    }
    for (size_t i = 0; i < tried.count; i++)
        chooser->is_settled[tried.items[i]->serial] = false;
}

bool choose_facts(Facts facts, Objections objections)
{
    Chooser chooser = {
        facts,    objections,           NEW_ARRAY(bool, facts.count + 1), NEW_ARRAY(bool, facts.count + 1),
        UINT_MAX, .prefers_cures = true};
    for (size_t i = 0; i < facts.count; i++)
        facts.items[i]->is_on = facts.items[i]->is_written;
    rule_out(&chooser);
    /* Adding alone seldom leads to a dead end, so it gives a first bound quickly. */
    descend(&chooser, 0);
    chooser.prefers_cures = false;
    chooser.steps = 0;
    descend(&chooser, 0);
    for (size_t i = 0; i < facts.count; i++)
        facts.items[i]->is_on = chooser.best[i];
    return chooser.best_cost < UINT_MAX;
}
