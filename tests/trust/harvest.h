/* Facts gathered from the kernel without any plan, for tests of whether they can close a problem. */
#ifndef HOARFROST_TRUST_HARVEST_H
#define HOARFROST_TRUST_HARVEST_H

#include "hoarfrost/kernel.h"

typedef struct {
    const Problem *problem;
    Derivation *derivation;
    FactVec facts;
    TermVec parts; /* the closed subterms of the goal's cases and of the facts */
    TermVec keys;  /* the integers to put in for each ∀ */
    Table seen;
} Harvest;

/* Opens the problem, without shortcuts. */
Harvest *harvest_new(const Problem *problem);

/* Says whether there was a fact to add. */
bool harvest_add(Harvest *harvest, const Fact *fact);

/* Takes the obvious steps on each part, and on what they give, until there are `most` more facts or no steps. */
void harvest_saturate(Harvest *harvest, size_t most);

bool harvest_proves(Harvest *harvest);

#endif
