/* Removing the quantifiers over maps, which is what ∗ over maps comes to.
 *
 * One that is assumed to have a witness gets a fresh symbol for it. One that is assumed of all maps is replaced by
 * some of its instances. So the result is satisfiable if the formulas are, and a proof from it is sound. */
#ifndef HOARFROST_SOLVE_SPLITS_H
#define HOARFROST_SOLVE_SPLITS_H

#include "solve/encoder.h"

/* `keys`, if there are any, are all the keys that maps are taken to have: then every subset of them is tried. */
TermVec remove_map_quantifiers(TermVec formulas, Reach reach, TermVec keys);

/* A TermBuilder for core terms that takes parts of tuples at once, so that the equations in them come into view. */
const Term *rebuild_projecting(const Term *model, const Term *const *operands);

/* A variable that holds one map, still to be guessed. */
typedef struct {
    const Symbol *variable;
    const Term *within; /* for the keys of a split: the set that is split. Keys outside it make no difference. */
} MapVariable;

/* ∃ scalars, maps. conjuncts */
typedef struct {
    SymbolVec scalars;
    VEC(MapVariable) maps;
    TermVec conjuncts;
} Block;

/* What guesses are drawn from. */
typedef struct {
    Reach reach;
    TermVec keys;
    TermVec in_sight; /* closed subterms of the formulas */
    TermVec *axioms;  /* about the symbols that guesses bring in */
    SymbolVec open;   /* the variables of the enclosing quantifiers */
} Sight;

/* guesses.c */
/* The one value that an equation among the conjuncts leaves for the variable, or NULL. */
const Term *forced_value(const Block *block, MapVariable unknown);
/* Values to try. Guesses may use new scalars, which are added to `scalars`. */
TermVec guess_values(const Block *block, MapVariable unknown, const Sight *sight, SymbolVec *scalars);

#endif
