#include "solve/remainders.h"

enum { MOST_PAIRED = 24 };

bool is_nonlinear_mod(const Term *term)
{
    return term->op == TERM_MOD && term->operands[1]->op != TERM_CONSTANT;
}

static bool is_multiple(const Term *term, const Term *n)
{
    return term->op == TERM_MULTIPLY && type_is_integer(term->type) &&
           (term->operands[0] == n || term->operands[1] == n);
}

/* The same modulo n, with multiples of n dropped and inner remainders undone. */
static const Term *reduced(const Term *number, const Term *n)
{
    Linear linear = linear_difference(number, NULL);
    TermVec terms = {0};
    VEC_PUSH(&terms, logic_number(linear.constant));
    for (size_t i = 0; i < linear.monomials.count; i++) {
        const Term *atom = linear.monomials.items[i].atom;
        if (!number_is_integer(linear.monomials.items[i].coefficient) || !type_is_integer(atom->type))
            return number;
        if (atom->op == TERM_MOD && atom->operands[1] == n)
            atom = reduced(atom->operands[0], n);
        else if (atom == n || is_multiple(atom, n))
            continue;
        VEC_PUSH(&terms, logic_multiply(logic_number(linear.monomials.items[i].coefficient), atom));
    }
    return logic_sum(terms);
}

/* Two numbers at most n apart have remainders that differ by as much, give or take n. */
static const Term *keep_distance(const Term *distance, const Term *difference, const Term *size)
{
    const Term *is_near =
        logic_and(logic_at_most(distance, size), logic_at_most(logic_subtract(term_integer(0), size), distance));
    const Term *wraps = logic_or(logic_equal(difference, logic_subtract(distance, size)),
                                 logic_equal(difference, logic_add(distance, size)));
    return logic_implies(is_near, logic_or(logic_equal(difference, distance), wraps));
}

static const Term *facts_of(const Remainders *known, const Term *remainder)
{
    const Term *n = remainder->operands[1];
    const Term *zero = term_integer(0);
    const Term *size = logic_if(logic_at_most(zero, n), n, logic_subtract(zero, n));
    const Term *number = reduced(remainder->operands[0], n);
    TermVec facts = {0};
    VEC_PUSH(&facts, logic_and(logic_at_most(zero, remainder), logic_less(remainder, size)));
    VEC_PUSH(&facts, keep_distance(number, remainder, size));
    VEC_PUSH(&facts, keep_distance(remainder->operands[0], remainder, size));
    for (size_t i = 0; i < known->remainders.count && i < MOST_PAIRED; i++) {
        const Term *other = known->remainders.items[i];
        if (other->operands[1] == n)
            VEC_PUSH(&facts, keep_distance(logic_subtract(number, reduced(other->operands[0], n)),
                                           logic_subtract(remainder, other), size));
    }
    for (size_t i = 0; i < known->products.count && i < MOST_PAIRED; i++)
        if (is_multiple(known->products.items[i], n))
            VEC_PUSH(&facts, keep_distance(logic_subtract(number, known->products.items[i]), remainder, size));
    return logic_implies(logic_not(logic_equal(n, zero)), logic_all(facts));
}

TermVec remainder_facts(Remainders *known, TermVec formulas)
{
    TermVec subterms = {0};
    TermVec facts = {0};
    for (size_t i = 0; i < formulas.count; i++)
        term_collect(formulas.items[i], &known->seen, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const Term *term = subterms.items[i];
        if (term->op == TERM_MULTIPLY && term->operands[0]->op != TERM_CONSTANT && term->loose == 0 &&
            !term->has_binder)
            VEC_PUSH(&known->products, term);
    }
    for (size_t i = 0; i < subterms.count; i++) {
        const Term *term = subterms.items[i];
        if (is_nonlinear_mod(term) && term->loose == 0 && !term->has_binder) {
            VEC_PUSH(&facts, facts_of(known, term));
            VEC_PUSH(&known->remainders, term);
        }
    }
    return facts;
}
