/* Removing the quantifiers over maps, which is what ∗ over maps comes to.
 *
 * One that is assumed to have a witness gets a fresh symbol for it. One that is assumed of all maps is replaced by
 * some of its instances. So the result is satisfiable if the formulas are, and a proof from it is sound. */
#ifndef HOARFROST_SOLVE_SPLITS_H
#define HOARFROST_SOLVE_SPLITS_H

#include "solve/encoder.h"

/* `keys`, if there are any, are all the keys that maps are taken to have: then every subset of them is tried. */
TermVec remove_map_quantifiers(TermVec formulas, Reach reach, TermVec keys);

/* An asserted formula, with a variable for each witness that is outside any ∀. */
const Term *with_named_witnesses(const Term *formula);

/* A TermBuilder for core terms that takes parts of tuples, and all of a map, at once, so that equations come into view.
 */
const Term *rebuild_plainly(const Term *model, const Term *const *operands);

/* The term without its TERM_KNOWNs, whose promises hold only where it was found. */
const Term *rebuild_unpromised(const Term *term, Table *rebuilt);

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

/* pointwise.c */
/* The keys that may go to the first part of a split, and those that must. None if no conjunct is about every key. */
TermVec pointwise_keys(const Block *block, MapVariable unknown);
/* New symbols with an axiom: one for each of the block's maps, or NULL for one that is left to guess. None if nothing
 * is said of every key. */
TermVec pointwise_maps(const Block *whole, const Sight *sight);

/* counted.c: keys for the first part of a split that give it, or the second part, as many entries as are asked for. */
TermVec counted_keys(const Block *block, MapVariable unknown, const Sight *sight);

/* guesses.c */
typedef struct {
    const Term *left;
    const Term *right;
} Equation;

typedef VEC(Equation) Equations;

/* Adds the equations between the parts of this kind that `left = right` comes to, each both ways round.
 * TYPE_INT stands for all integers. */
void equations_add(Equations *equations, TypeKind kind, const Term *left, const Term *right);
/* Without what only affects whether it is defined. */
const Term *term_bare(const Term *term);
/* Whether the term is closed, and free of the maps that are still to be guessed. */
bool block_is_settled(const Block *block, const Term *term);
bool mentions_any(const Term *term, SymbolVec variables);
/* The entries of `map` at keys that `keys` lacks. */
const Term *map_without(const Term *map, const Term *keys);
const Term *set_union(const Term *left, const Term *right);
/* The key that the term singles out, or NULL. */
const Term *key_in(const Term *term);
/* The one value that an equation among the conjuncts leaves for the variable, or NULL. */
const Term *forced_value(const Block *block, MapVariable unknown);
/* A map that an equation shows the variable to be a part of, or NULL. */
const Term *enclosing_map(const Block *block, MapVariable unknown);
/* Values to try. Guesses may use new scalars, which are added to `scalars`. */
TermVec guess_values(const Block *block, MapVariable unknown, const Sight *sight, SymbolVec *scalars);

#endif
