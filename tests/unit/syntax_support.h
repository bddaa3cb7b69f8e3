/* What the tests of the syntax layer share. */
#ifndef HOARFROST_TESTS_SYNTAX_SUPPORT_H
#define HOARFROST_TESTS_SYNTAX_SUPPORT_H

#include "harness.h"
#include "hoarfrost/printer.h"
#include "hoarfrost/syntax.h"

/* The statements begin on line 2, and the formula in column 13. */
#define PROOF(statements) "proof p : { true } { true } @ R\n" statements "\nqed\n"
#define LEMMA(formula) "lemma l : { " formula " };\n"

/* Every form of the grammar, in the standard layout. */
extern const char every_construct[];

const Source *decoded(const char *text);

/* Fails the test on a syntax error. */
const SyntaxFile *parsed(const char *text);
const SyntaxFile *parsed_with_errors(const char *text);

/* "line:column: message", with each note on an indented line below. */
const char *syntax_errors(const char *text);

/* The texts of `every_construct` and of each outline file in the repository that has no syntax error. */
StringVec sample_outlines(void);
const char *repeated(const char *text, size_t count);

#endif
