/* The terms that a hostile search proposes: undefined, ill typed, random, or torn from under their guards. */
#ifndef HOARFROST_TRUST_FORGE_H
#define HOARFROST_TRUST_FORGE_H

#include "hoarfrost/term.h"
#include "random.h"

typedef struct {
    Random *random;
    TermVec stock; /* closed terms to make others of */
    Table seen;
} Forge;

/* Takes each subterm into stock. One under a binder gets some value for its variable. */
void forge_stock(Forge *forge, const Term *term);

/* Most often it has the shape of the type, or at least claims to. */
const Term *forge_term(Forge *forge, const Type *type);

/* Most often a type in stock, and sometimes one that no outline can have. */
const Type *forge_type(Forge *forge);

/* The term, with another type, operator, binder, symbol or operand. */
const Term *forge_variant(Forge *forge, const Term *term);

#endif
