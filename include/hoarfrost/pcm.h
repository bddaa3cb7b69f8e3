/* The algebra of types, as core terms. Operands may be undefined unless a function says otherwise. */
#ifndef HOARFROST_PCM_H
#define HOARFROST_PCM_H

#include "hoarfrost/term.h"

bool type_is_pcm(const Type *type);

/* Whether `inner` may stand where the PCM `outer` is wanted: it is `outer`, or a sub-PCM of it. */
bool pcm_within(const Type *inner, const Type *outer);

/* The nearest PCM whose join serves for both, or NULL. */
const Type *pcm_common(const Type *left, const Type *right);

/* That a defined value of the type's carrier is a value of the type. */
const Term *type_admits(const Type *type, const Term *value);

/* A term of type `from` at the type `to`, whose carrier has the same shape: undefined if it does not fit. */
const Term *type_convert(const Term *term, const Type *from, const Type *to);

/* A variable that holds a value of the type wherever it is free. */
Symbol *variable_new(const char *name, const Type *type);

/* These range over the variable's type, not just its carrier. */
const Term *variable_forall(const Symbol *variable, const Term *body);
const Term *variable_exists(const Symbol *variable, const Term *body);

/* The pointwise PCM that the type is or is built on, or NULL. */
const Type *type_pointwise(const Type *type);

/* A sequence, or a map that is no set. */
bool type_has_entries(const Type *type);

/* `c(key)` and `c[key ↦ value]`, for a `c` of such a type. What is written fits that type's keys and values. */
const Term *entry_read(const Type *type, const Term *collection, const Term *key);
const Term *entry_write(const Type *type, const Term *collection, const Term *key, const Term *value);

/* Undefined if an argument is. */
const Term *template_call(Template function, const Term *const *arguments);

const Term *pcm_unit(const Type *pcm);
const Term *pcm_join(const Type *pcm, const Term *left, const Term *right);
const Term *pcm_separate(const Type *pcm, const Term *left, const Term *right);

typedef struct {
    const Symbol *variable;
    const Term *within; /* the set that it is a subset of, or NULL */
} SplitVariable;

/* `left • right` is the whole exactly when `condition` holds, and every such pair arises from some variables. */
typedef struct {
    const Term *left;
    const Term *right;
    const Term *condition;
    VEC(SplitVariable) variables;
} Split;

/* `whole` is defined. */
Split pcm_split(const Type *pcm, const Term *whole);

/* That `body` holds for some such split. */
const Term *split_exists(const Split *split, const Term *body);

/* A relation on a PCM. Its template takes two defined values. */
typedef struct {
    const Type *domain;
    Template holds;
} Seprel;

typedef struct {
    Seprel relation;
    const Type *codomain;
    Template map;
    bool is_total; /* its relation is the domain's own ⊥ */
} Morphism;

/* The operands are of the domain's type. The relation is false, and the morphism undefined, on undefined ones. */
const Term *seprel_apply(const Seprel *seprel, const Term *left, const Term *right);
const Term *morphism_apply(const Morphism *morphism, const Term *argument);

#endif
