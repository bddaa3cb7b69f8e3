/* The laws of PCMs, separating relations and morphisms: owed by a definition, and assumed of an abstract one. */
#ifndef HOARFROST_LAWS_H
#define HOARFROST_LAWS_H

#include "hoarfrost/pcm.h"

/* A term that the law is about, and how it is written. */
typedef struct {
    const char *label;
    const Term *term;
} LawTerm;

/* One conjunct of a law's conclusion. */
typedef struct {
    const char *text;
    const Term *formula;
    const Term *related[2]; /* if it applies the relation: to what */
} LawConclusion;

typedef struct {
    const char *name;
    const char *statement;
    const char *advice; /* for when it fails; may be NULL */
    SymbolVec variables;
    const Term *premise;
    VEC(LawConclusion) conclusions;
    VEC(LawTerm) terms;
} Law;

typedef VEC(Law) Laws;

/* `name` is what the statements call the relation or morphism. */
Laws pcm_laws(const Type *pcm);
Laws seprel_laws(const Seprel *seprel, const char *name);
Laws morphism_laws(const Morphism *morphism, const char *name);
Laws seprel_invertibility(const Seprel *seprel, const char *name);
Laws morphism_invertibility(const Morphism *morphism, const char *name);

/* The law as one closed formula. */
const Term *law_formula(const Law *law);

#endif
