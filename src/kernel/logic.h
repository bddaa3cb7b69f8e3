/* The constructors of formulas that only the kernel uses. */
#ifndef HOARFROST_KERNEL_LOGIC_H
#define HOARFROST_KERNEL_LOGIC_H

#include "hoarfrost/kernel.h"

const Term *logic_equal_numbers(const Term *left, const Term *right);

/* If its atoms are integers, multiplies it by the least number that makes all of it so, and gives that; else 0. */
Number polynomial_clear_fractions(Polynomial *polynomial);

/* A TERM_TOTAL, TERM_GREATEST or TERM_BOX that binds `key`. Only the outermost box of a collection has a tag. */
const Term *logic_aggregate(TermOp op, const Symbol *tag, const Symbol *key, const Term *body);

bool is_aggregate(const Term *term);

#endif
