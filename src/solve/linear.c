/* Arithmetic in a normal form: sums of multiples of atoms. */
#include "solve/logic.h"

static void add_monomial(Linear *linear, const Term *atom, Number coefficient)
{
    size_t place = linear->monomials.count;
    while (place > 0 && linear->monomials.items[place - 1].atom->serial > atom->serial)
        place--;
    if (place > 0 && linear->monomials.items[place - 1].atom == atom) {
        Monomial *same = &linear->monomials.items[place - 1];
        same->coefficient = number_add(same->coefficient, coefficient);
        return;
    }
    VEC_PUSH(&linear->monomials, (Monomial){0});
    for (size_t i = linear->monomials.count - 1; i > place; i--)
        linear->monomials.items[i] = linear->monomials.items[i - 1];
    linear->monomials.items[place] = (Monomial){atom, coefficient};
}

static void accumulate(Linear *linear, const Term *term, Number factor)
{
    if (term->op == TERM_CONSTANT) {
        linear->constant = number_add(linear->constant, number_multiply(factor, term->number));
    } else if (term->op == TERM_ADD) {
        for (size_t i = 0; i < term->arity; i++)
            accumulate(linear, term->operands[i], factor);
    } else if (term->op == TERM_MULTIPLY && term->operands[0]->op == TERM_CONSTANT) {
        accumulate(linear, term->operands[1], number_multiply(factor, term->operands[0]->number));
    } else {
        add_monomial(linear, term, factor);
    }
}

static Linear without_zeros(Linear linear)
{
    size_t kept = 0;
    for (size_t i = 0; i < linear.monomials.count; i++)
        if (!number_is(linear.monomials.items[i].coefficient, 0))
            linear.monomials.items[kept++] = linear.monomials.items[i];
    linear.monomials.count = kept;
    return linear;
}

Linear linear_difference(const Term *left, const Term *right)
{
    Linear linear = {0};
    accumulate(&linear, left, number_from_long(1));
    if (right)
        accumulate(&linear, right, number_from_long(-1));
    return without_zeros(linear);
}

const Term *logic_number(Number number)
{
    return term_constant(number_is_integer(number) ? type_int : type_rat, number);
}

static const Term *raw(TermOp op, const Term *const *operands, size_t count)
{
    const Type *type = op == TERM_DIVIDE ? type_rat : type_int;
    for (size_t i = 0; i < count; i++)
        type = type_is_integer(operands[i]->type) ? type : type_rat;
    return term_make(op, type, count, operands);
}

static const Term *raw_pair(TermOp op, const Term *left, const Term *right)
{
    return raw(op, (const Term *[]){left, right}, 2);
}

const Term *linear_term(Linear linear)
{
    const Term *space[8];
    TermVec terms = {space, 0, LENGTH(space)};
    for (size_t i = 0; i < linear.monomials.count; i++) {
        Monomial next = linear.monomials.items[i];
        VEC_PUSH(&terms, number_is(next.coefficient, 1)
                             ? next.atom
                             : raw_pair(TERM_MULTIPLY, logic_number(next.coefficient), next.atom));
    }
    if (terms.count == 0 || !number_is(linear.constant, 0))
        VEC_PUSH(&terms, logic_number(linear.constant));
    return terms.count == 1 ? terms.items[0] : raw(TERM_ADD, terms.items, terms.count);
}

static const Term *scale(const Term *term, Number factor)
{
    Linear linear = {0};
    accumulate(&linear, term, factor);
    return linear_term(without_zeros(linear));
}

const Term *linear_root(Linear linear, const Term *variable, bool *is_exact)
{
    Linear rest = {.constant = linear.constant};
    Number slope = {0};
    for (size_t i = 0; i < linear.monomials.count; i++) {
        Monomial next = linear.monomials.items[i];
        if (next.atom == variable)
            slope = next.coefficient;
        else if (next.atom->loose > 0 || term_mentions(next.atom, variable->symbol))
            return NULL;
        else
            VEC_PUSH(&rest.monomials, next);
    }
    if (number_is(slope, 0))
        return NULL;
    const Term *root = scale(linear_term(rest), number_divide(number_from_long(-1), slope));
    *is_exact = !type_is_integer(variable->type) || type_is_integer(root->type);
    return *is_exact ? root : logic_floor(root);
}

const Term *logic_sum(TermVec terms)
{
    if (!logic_is_simplifying() && terms.count > 1)
        return raw(TERM_ADD, terms.items, terms.count);
    Linear linear = {0};
    for (size_t i = 0; i < terms.count; i++)
        accumulate(&linear, terms.items[i], number_from_long(1));
    return linear_term(without_zeros(linear));
}

const Term *logic_add(const Term *left, const Term *right)
{
    return logic_sum((TermVec){(const Term *[]){left, right}, 2, 0});
}

const Term *logic_offset(const Term *term, long offset)
{
    return offset ? logic_add(term, term_integer(offset)) : term;
}

const Term *logic_subtract(const Term *left, const Term *right)
{
    return logic_add(left, logic_multiply(term_integer(-1), right));
}

const Term *logic_multiply(const Term *left, const Term *right)
{
    if (right->op == TERM_CONSTANT && left->op != TERM_CONSTANT)
        return logic_multiply(right, left);
    if (logic_is_simplifying() && left->op == TERM_CONSTANT)
        return scale(right, left->number);
    return raw_pair(TERM_MULTIPLY, left, right);
}

static bool is_nonzero_constant(const Term *term)
{
    return logic_is_simplifying() && term->op == TERM_CONSTANT && !number_is(term->number, 0);
}

const Term *logic_divide(const Term *left, const Term *right)
{
    if (is_nonzero_constant(right))
        return scale(left, number_divide(number_from_long(1), right->number));
    return raw_pair(TERM_DIVIDE, left, right);
}

const Term *logic_mod(const Term *left, const Term *right)
{
    if (is_nonzero_constant(right) && left->op == TERM_CONSTANT)
        return logic_number(number_mod(left->number, right->number));
    return term_binary(TERM_MOD, type_int, left, right);
}

const Term *logic_floor(const Term *term)
{
    if (type_is_integer(term->type))
        return term;
    if (term->op == TERM_CONSTANT)
        return logic_number(number_floor(term->number));
    return term_unary(TERM_FLOOR, type_int, term);
}

const Term *logic_indicator(const Term *formula)
{
    return logic_if(formula, term_integer(1), term_integer(0));
}

/* The bound on the form that its atoms' types give: from below if `sign` is 1, from above if it is -1. */
static bool find_bound(const Linear *linear, int sign, Number *bound)
{
    *bound = linear->constant;
    for (size_t i = 0; i < linear->monomials.count; i++) {
        Monomial next = linear->monomials.items[i];
        if (next.atom->type->kind > TYPE_NAT || number_sign(next.coefficient) != sign)
            return false;
        if (next.atom->type->kind == TYPE_POS)
            *bound = number_add(*bound, next.coefficient);
    }
    return true;
}

Number linear_clear_fractions(Linear *linear)
{
    Number scale = number_denominator(linear->constant);
    for (size_t i = 0; i < linear->monomials.count; i++) {
        Monomial next = linear->monomials.items[i];
        if (!type_is_integer(next.atom->type))
            return number_from_long(0);
        scale = number_multiply(scale, number_denominator(number_multiply(scale, next.coefficient)));
    }
    linear->constant = number_multiply(scale, linear->constant);
    for (size_t i = 0; i < linear->monomials.count; i++)
        linear->monomials.items[i].coefficient = number_multiply(scale, linear->monomials.items[i].coefficient);
    return scale;
}

static bool leads_negative(const Linear *linear)
{
    return number_sign(linear->monomials.items[0].coefficient) < 0;
}

static void negate(Linear *linear)
{
    linear->constant = number_negate(linear->constant);
    for (size_t i = 0; i < linear->monomials.count; i++)
        linear->monomials.items[i].coefficient = number_negate(linear->monomials.items[i].coefficient);
}

/* `linear op 0`, with the constant on the right. */
static const Term *comparison(TermOp op, Linear linear)
{
    const Term *constant = logic_number(number_negate(linear.constant));
    linear.constant = number_from_long(0);
    return term_binary(op, type_bool, linear_term(linear), constant);
}

const Term *logic_at_most(const Term *left, const Term *right)
{
    if (!logic_is_simplifying())
        return term_binary(TERM_AT_MOST, type_bool, left, right);
    Linear linear = linear_difference(left, right);
    Number bound;
    if (find_bound(&linear, -1, &bound) && number_sign(bound) <= 0)
        return term_bool(true);
    if (find_bound(&linear, 1, &bound) && number_sign(bound) > 0)
        return term_bool(false);
    bool is_integral = !number_is(linear_clear_fractions(&linear), 0);
    if (!leads_negative(&linear) || !is_integral)
        return comparison(TERM_AT_MOST, linear);
    /* So that a ≤ b and b < a share one atom. */
    negate(&linear);
    linear.constant = number_add(linear.constant, number_from_long(1));
    return logic_not(comparison(TERM_AT_MOST, linear));
}

const Term *logic_less(const Term *left, const Term *right)
{
    return logic_not(logic_at_most(right, left));
}

const Term *logic_equal_numbers(const Term *left, const Term *right)
{
    if (!logic_is_simplifying())
        return term_binary(TERM_EQUAL, type_bool, left, right);
    Linear linear = linear_difference(left, right);
    Number bound;
    if (linear.monomials.count == 0)
        return term_bool(number_is(linear.constant, 0));
    if ((find_bound(&linear, -1, &bound) && number_sign(bound) < 0) ||
        (find_bound(&linear, 1, &bound) && number_sign(bound) > 0))
        return term_bool(false);
    linear_clear_fractions(&linear);
    if (leads_negative(&linear))
        negate(&linear);
    return comparison(TERM_EQUAL, linear);
}
