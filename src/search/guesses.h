/* Guessing the collections that make a MapBlock true. For the most part these are the keys of a split, for a ∗. */
#ifndef HOARFROST_SEARCH_GUESSES_H
#define HOARFROST_SEARCH_GUESSES_H

#include "search/prover.h"

/* How far afield the guesses go. */
typedef enum { REACH_FIRST, REACH_NEAR, REACH_WIDE, REACH_DEEP } Reach;

/* What guesses are drawn from. */
typedef struct {
    Prover *prover;
    const Term *atom; /* of the block */
    Reach reach;
    TermVec keys;     /* if there are any, they are all that maps have */
    TermVec in_sight; /* closed core terms */
} Sight;

/* pointwise.c */
/* The keys that may go to the first part of a split, and those that must. None if no conjunct is about every key. */
TermVec pointwise_keys(const MapBlock *block, MapVariable unknown);
/* One for each of the block's maps, or NULL for one that is left to guess. None if nothing is said of every key. */
TermVec pointwise_maps(const MapBlock *whole, const Sight *sight);

/* counted.c: keys for the first part of a split that give it, or the second part, as many entries as are asked for. */
TermVec counted_keys(const MapBlock *block, MapVariable unknown, const Sight *sight);

/* equations.c */
typedef struct {
    const Term *left;
    const Term *right;
} Equation;

typedef VEC(Equation) Equations;

/* Adds the equations between the parts of this kind that `left = right` comes to, each both ways round.
 * TYPE_INT stands for all integers, and TYPE_MAP for all collections. */
void equations_add(Equations *equations, TypeKind kind, const Term *left, const Term *right);
/* The equations between collections among the conjuncts, each with its settled side on the right. */
Equations equations_of(const MapBlock *block);
/* Without what only affects whether it is defined. */
const Term *term_bare(const Term *term);
/* Whether the term is closed, and free of the maps that are still to be guessed. */
bool block_is_settled(const MapBlock *block, const Term *term);
bool mentions_any(const Term *term, SymbolVec variables);
/* The entries of `map` at keys that `keys` lacks. */
const Term *map_without(const Term *map, const Term *keys);
/* The one value that an equation among the conjuncts leaves for the variable, or NULL. */
const Term *forced_value(const MapBlock *block, MapVariable unknown);
/* A map that an equation shows the variable to be a part of, or NULL. */
const Term *enclosing_map(const MapBlock *block, MapVariable unknown);

/* guesses.c */
/* The key that the term singles out, or NULL. */
const Term *key_in(const Term *term);
/* Values to try. They may have new scalars, for the solver to find, which are added to `scalars`. */
TermVec guess_values(const MapBlock *block, MapVariable unknown, const Sight *sight, SymbolVec *scalars);

#endif
