/* Core terms in the notation of hoarfrost/notation.h, so that a test of a late stage needs none of the earlier ones.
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
