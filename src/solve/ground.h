/* From first-order formulas to quantifier-free ones, by instances.
 *
 * Each closed ∀ is left in place as an opaque atom. Where it may be false it gets a witness, and where it may be true
 * it gets instances. All that is added follows from the formulas, so if the result is unsatisfiable, so are they.
 * Since the solver can decide the result, its answer does not hang on its heuristics. */
#ifndef HOARFROST_SOLVE_GROUND_H
#define HOARFROST_SOLVE_GROUND_H

#include "solve/logic.h"

typedef struct Grounder Grounder;

/* With `climbs`, each witness over the integers comes with a locally greatest and least one, which gives induction. */
Grounder *grounder_new(TermVec formulas, bool climbs);

/* Each ∀ over numbers is to get these integers as instances too. */
void grounder_try_always(Grounder *grounder, TermVec integers);

/* The formulas that this round adds, the first round giving the original ones too. Round n uses the keys that are at
 * most n instances away from the formulas' own. It stops after `most` instances in all. */
TermVec grounder_round(Grounder *grounder, unsigned round, size_t most);

typedef struct {
    const Term *application;
    size_t index;
} Argument;

/* Where a quantified variable occurs. */
typedef struct {
    VEC(Argument) arguments; /* of functions, with the variable in them */
    TermVec roots;           /* the values that make an equation true */
    TermVec edges;           /* the values on both sides of an inequality */
} Occurrences;

/* roots.c */
Occurrences occurrences_of(const Term *body, const Term *variable);

/* The values between and around the roots and edges. With those, they meet every case of a linear formula. */
TermVec occurrences_surroundings(const Occurrences *occurrences, const Type *type);

#endif
