#include "harvest.h"

enum { LEAST_KEY = -1, GREATEST_KEY = 2, MOST_KEYS = 8, SOLVER_BUDGET = 100000 };

static void note_parts(Harvest *harvest, const Term *formula)
{
    TermVec subterms = {0};
    term_collect(formula, &harvest->seen, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->loose == 0)
            VEC_PUSH(&harvest->parts, subterms.items[i]);
}

Harvest *harvest_new(const Problem *problem)
{
    Harvest *harvest = NEW(Harvest);
    *harvest = (Harvest){.problem = problem, .derivation = derivation_new(problem, false)};
    for (long key = LEAST_KEY; key <= GREATEST_KEY; key++)
        VEC_PUSH(&harvest->keys, term_integer(key));
    for (size_t i = 0; i < derivation_case_count(harvest->derivation); i++)
        note_parts(harvest, derivation_goal(harvest->derivation, i));
    for (size_t i = 0; i < derivation_hypotheses(harvest->derivation).count; i++)
        harvest_add(harvest, step_hypothesis(harvest->derivation, i));
    return harvest;
}

bool harvest_add(Harvest *harvest, const Fact *fact)
{
    if (!fact)
        return false;
    VEC_PUSH(&harvest->facts, fact);
    note_parts(harvest, fact_inference(fact)->formula);
    return true;
}

static void add_witness(Harvest *harvest, const Term *part)
{
    const Fact *fact = step_witness(harvest->derivation, part);
    if (harvest_add(harvest, fact) && part->binder == type_int && harvest->keys.count < MOST_KEYS)
        VEC_PUSH(&harvest->keys, fact_inference(fact)->terms.items[0]);
    harvest_add(harvest, step_block_witness(harvest->derivation, part));
}

static void add_consequences(Harvest *harvest, size_t place)
{
    Derivation *derivation = harvest->derivation;
    const Term *part = harvest->parts.items[place];
    for (size_t i = 0; part->op == TERM_FORALL && i < harvest->keys.count; i++)
        harvest_add(harvest, step_instance(derivation, part, harvest->keys.items[i]));
    for (size_t i = 0; part->op == TERM_BOX && i < place; i++)
        harvest_add(harvest, step_extensionality(derivation, harvest->parts.items[i], part));
    harvest_add(harvest, step_unfold(derivation, part));
    harvest_add(harvest, step_totality(derivation, part));
}

void harvest_saturate(Harvest *harvest, size_t most)
{
    most += harvest->facts.count;
    for (size_t start = 0, end = 0; start < harvest->parts.count && harvest->facts.count < most; start = end) {
        end = harvest->parts.count;
        for (size_t i = start; i < end && harvest->facts.count < most; i++)
            add_witness(harvest, harvest->parts.items[i]);
        for (size_t i = start; i < end && harvest->facts.count < most; i++)
            add_consequences(harvest, i);
    }
}

bool harvest_proves(Harvest *harvest)
{
    Query *query = query_new(harvest->derivation, SOLVER_KEPT, SOLVER_BUDGET);
    for (size_t i = 0; i < harvest->facts.count; i++)
        query_add(query, harvest->facts.items[i]);
    for (size_t i = 0; i < derivation_case_count(harvest->derivation); i++)
        if (query_close(query, i) != RESULT_UNSATISFIABLE)
            break;
    query_free(query);
    return derivation_proves(harvest->derivation, harvest->problem);
}
