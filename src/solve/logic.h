/* First-order formulas: the core terms that the solver is given, with constructors that simplify.
 *
 * Here nothing is undefined, and the only types are bool, numbers and abstract PCMs. The only operators are those
 * below. A free variable or a function of type nat or pos is within that range; a bound variable is an int. */
#ifndef HOARFROST_SOLVE_LOGIC_H
#define HOARFROST_SOLVE_LOGIC_H

#include "hoarfrost/term.h"

/* On by default. Turned off, each constructor builds just what it is asked for. */
void logic_set_simplifying(bool is_on);
bool logic_is_simplifying(void);

/* A TermBuilder that goes through the constructors. */
const Term *logic_rebuild(const Term *model, const Term *const *operands);
const Term *logic_replace(const Term *term, const Symbol *variable, const Term *value);

const Term *logic_not(const Term *formula);
const Term *logic_and(const Term *left, const Term *right);
const Term *logic_or(const Term *left, const Term *right);
const Term *logic_all(TermVec formulas);
const Term *logic_any(TermVec formulas);
const Term *logic_implies(const Term *premise, const Term *conclusion);
const Term *logic_if(const Term *condition, const Term *consequent, const Term *alternative);
const Term *logic_equal(const Term *left, const Term *right); /* of formulas too */
const Term *logic_forall(const Symbol *variable, const Term *body);
const Term *logic_exists(const Symbol *variable, const Term *body);

/* A fresh symbol whose domain is the sorts of these arguments, which are rationals wherever later ones may be. */
const Symbol *logic_symbol(const char *name, const Type *type, TermVec arguments);

/* The variable, or the function applied to the arguments. */
const Term *logic_apply(const Symbol *symbol, TermVec arguments);

/* Both at once. */
const Term *logic_fresh(const char *name, const Type *type, TermVec arguments);

/* Rewrites the formulas, which are all asserted, by those of them that are literals. */
TermVec logic_propagate(TermVec formulas);

/* The term, simplified for where `fact` holds. */
const Term *logic_assuming(const Term *fact, const Term *term);

/* linear.c */
typedef struct {
    const Term *atom;
    Number coefficient;
} Monomial;

typedef struct {
    VEC(Monomial) monomials; /* by the atoms' serial numbers, and none with a zero coefficient */
    Number constant;
} Linear;

/* left - right; `right` may be NULL. */
Linear linear_difference(const Term *left, const Term *right);
const Term *linear_term(Linear linear);

/* If its atoms are integers, multiplies it by the least number that makes all of it so, and gives that; else 0. */
Number linear_clear_fractions(Linear *linear);

/* The value of `variable` at which the form is 0, or NULL if it is not linear in it. For an integer it is the floor. */
const Term *linear_root(Linear linear, const Term *variable, bool *is_exact);

const Term *logic_number(Number number);
const Term *logic_add(const Term *left, const Term *right);
const Term *logic_offset(const Term *term, long offset);
const Term *logic_sum(TermVec terms);
const Term *logic_subtract(const Term *left, const Term *right);
const Term *logic_multiply(const Term *left, const Term *right);
/* By zero, these two have some unknown value. */
const Term *logic_divide(const Term *left, const Term *right);
const Term *logic_mod(const Term *left, const Term *right);
const Term *logic_floor(const Term *term);
const Term *logic_at_most(const Term *left, const Term *right);
const Term *logic_less(const Term *left, const Term *right);
const Term *logic_equal_numbers(const Term *left, const Term *right);
/* 1 if the formula holds, else 0. */
const Term *logic_indicator(const Term *formula);

#endif
