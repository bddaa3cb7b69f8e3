/* The meaning of core terms as formulas.
 *
 * A term is lowered to a formula that says whether it is defined, and to lanes that give its value if it is:
 *
 *     a scalar      one lane; an enum's constant is its place
 *     a tuple       the lanes of its parts
 *     a map         whether KEY is a key, then the lanes of the entry at KEY
 *     a sequence    its length, then the lanes of the entry at KEY
 *
 * KEY is a variable. Collections within collections have a different one, by their height.
 *
 * Two things hold even of an undefined term, and even if a TERM_KNOWN in it lies. Its lanes give finitely many keys.
 * And what is built on it depends on nothing but its two results. So any term at all names some value, and a step that
 * takes one from a search has only to check that this value fits. */
#ifndef HOARFROST_KERNEL_LOWER_H
#define HOARFROST_KERNEL_LOWER_H

#include "kernel/logic.h"

typedef const Term *const *Lanes;

typedef struct {
    const Term *defined;
    Lanes lanes;
} Lowered;

/* Where one of the formulas' symbols comes from. */
typedef struct {
    SymbolRole role;
    size_t limit;           /* if above 0, its values are below this */
    const Symbol *function; /* of ROLE_RECURSIVE */
    const Term *quantifier; /* of ROLE_BLOCK, with the next */
    SymbolVec parameters;   /* the variables in it that are bound outside it, whose lanes are the arguments */
} Origin;

typedef struct {
    bool takes_shortcuts;
    Table results;  /* core term → Lowered */
    Table symbols;  /* core symbol → the SymbolVec of its lanes */
    Table presets;  /* core variable → its Lanes, if it is bound or stands for given ones */
    Table bound;    /* the core variables that binders were opened with */
    Table origins;  /* symbol of the formulas → Origin */
    Table tags;     /* core function → the SymbolVec of its boxes' tags */
    Table truths;   /* formula → true or false, by the hypotheses */
    Table vouched;  /* the terms with binders in the formulas that were given out */
    Table admitted; /* the proposed terms that are well formed */
    Table blocks;   /* atom → MapBlock */
} Lowering;

/* lanes.c */
size_t lane_count(const Type *type);
const Symbol *key_variable(const Type *collection);
Lanes lanes_of_scalar(const Term *lane);
void lanes_append(TermVec *lanes, Lanes more, size_t count);
Lanes lanes_replace(Lanes lanes, size_t count, const Symbol *variable, const Term *value);
Lanes lanes_if(const Type *type, const Term *condition, Lanes consequent, Lanes alternative);

/* Whether the collection has its KEY. */
const Term *lanes_have_key(const Type *collection, Lanes lanes);
const Term *lanes_equal(const Type *type, Lanes left, Lanes right);

/* Whether they are a value of `type`. If they are known to be one of some type, that is `known`; else NULL. */
const Term *lanes_fit(const Type *type, Lanes lanes, const Type *known);

/* Lanes that fit the type, with each integer of the sort of integers. */
Lanes lanes_cast(const Type *type, Lanes lanes);

/* A collection of the tag's type as a TERM_BOX, and back. */
const Term *lanes_box(const Symbol *tag, Lanes lanes);
Lanes box_lanes(const Term *box);

/* symbols.c */
const Symbol *lowered_symbol(Lowering *lowering, const char *name, const Type *type, TermVec arguments, Origin origin);
const Term *lowered_application(const Symbol *symbol, TermVec arguments);
Lowered lower_symbol(Lowering *lowering, const Symbol *symbol, const Lowered *arguments);

/* A new core variable with these lanes. */
const Term *variable_for(Lowering *lowering, const char *name, const Type *type, Lanes lanes);

/* A new core variable to open a binder of scalars with. Its lanes are variables that range over their whole sorts. */
const Term *bound_variable(Lowering *lowering, const Type *type);

/* Core variables for the arguments of a lane of a recursive function; false if a collection among them is no box. */
bool recover_arguments(Lowering *lowering, const Symbol *function, const Term *application, TermVec *arguments);

/* lower.c */
Lowered lower(Lowering *lowering, const Term *term);
const Term *lower_formula(Lowering *lowering, const Term *term);

/* From now on the formula, and each of its conjuncts, is taken to be true. */
void lowering_assume(Lowering *lowering, const Term *assumed);

/* collections.c: the operators on maps and sequences, given the operands outside their binders. */
Lowered lower_collection_operator(Lowering *lowering, const Term *term, const Lowered *operands);

/* blocks.c: the formula for a quantifier, if it or one that directly follows it ranges over collections; else NULL. */
const Term *lower_block(Lowering *lowering, const Term *quantifier);
const MapBlock *block_of(Lowering *lowering, const Term *atom);

/* The block's conjuncts, and that its subsets are subsets. */
const Term *block_body(const MapBlock *block);

/* admit.c: whether a proposed term is closed and of sound shape, so that it can be lowered. */
bool admit(Lowering *lowering, const Term *term);

/* Records the ∀s and aggregates of a formula that the kernel has made. */
void vouch(Lowering *lowering, const Term *formula);
bool is_vouched(const Lowering *lowering, const Term *term, TermOp op);

#endif
