/* Core terms written as S-expressions, so that a test of a late stage needs none of the earlier ones.
 *
 *   terms   3  -1/2  true  drawn  x  (+ a b)  (forall x int P)  (subset s S P)  (those t S P)  (fit nat a)  (part 0 a)
 *           (map 1 drawn 2 used)  (set 1 2)  (empty TYPE)  (undefined TYPE)  and the operators listed in notation.c
 *   types   pos  nat  int  rat  bool  label  tickets  (map K V)  (set K)  (tuple A B)
 *
 * `label` is an enum of drawn, serve and used, and `tickets` is (map pos label). */
#ifndef HOARFROST_TESTS_NOTATION_H
#define HOARFROST_TESTS_NOTATION_H

#include "hoarfrost/term.h"

/* Declares variables for the rest of the test, as in "x int m tickets". */
void declare(const char *names_and_types);
void declare_symbol(const Symbol *symbol);
const Symbol *declared(const char *name);

const Type *read_type(const char *text);
const Term *read_term(const char *text);

#endif
