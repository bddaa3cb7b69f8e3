/* Core terms written as S-expressions, for the kernel's axioms and for tests. A mistake in a text ends the process.
 *
 *   terms   3  -1/2  true  x  (+ a b)  (=> P Q)  (at m k)  (in k m)  (forall x int P)  (exists x int P)
 *           (subset T S P)  (those k S P)  (table k S a)  (sum k S a)  (seq i n a)  (range a b)  (fit nat a)
 *           (total m)  (either m n)  (at-or-0 m k), as term.h has them
 *           (map 1 a 2 b)  (set 1 2)  (part 0 a)  (empty TYPE)  (undefined TYPE)  and the operators in notation.c
 *   types   pos  nat  int  rat  bool  (map K V)  (set K)  (seq V)  (tuple A B) */
#ifndef HOARFROST_NOTATION_H
#define HOARFROST_NOTATION_H

#include "hoarfrost/term.h"

typedef struct {
    const char *name;
    const Type *type;
} NamedType;

/* What a text may name. An enum brings its constants. */
typedef struct {
    SymbolVec symbols;
    VEC(NamedType) types;
} Notation;

/* As in "x int m (map int rat)". */
void notation_declare(Notation *names, const char *names_and_types);
const Symbol *notation_symbol(const Notation *names, const char *name);

const Type *notation_type(Notation *names, const char *text);
const Term *notation_term(Notation *names, const char *text);
Template notation_template(const char *parameters, const char *body);

#endif
