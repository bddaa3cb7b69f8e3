/* Numbers in a normal form: sums of multiples of atoms, with products multiplied out. */
#include "kernel/logic.h"

/* A product that would be larger is left as it is, and so is an atom. */
enum { FEW_SUMMANDS = 8, MOST_PRODUCTS = 256, MOST_FACTORS = 12 };

/* Keeps the summands in the order of their atoms' age. */
static void add_summand(Polynomial *polynomial, const Term *atom, Number coefficient)
{
    size_t place = polynomial->summands.count;
    while (place > 0 && polynomial->summands.items[place - 1].atom->serial > atom->serial)
        place--;
    if (place > 0 && polynomial->summands.items[place - 1].atom == atom) {
        Summand *same = &polynomial->summands.items[place - 1];
        same->coefficient = number_add(same->coefficient, coefficient);
        return;
    }
    VEC_PUSH(&polynomial->summands, (Summand){0});
    for (size_t i = polynomial->summands.count - 1; i > place; i--)
        polynomial->summands.items[i] = polynomial->summands.items[i - 1];
    polynomial->summands.items[place] = (Summand){atom, coefficient};
}

static void accumulate(Polynomial *polynomial, const Term *term, Number factor)
{
    if (term->op == TERM_CONSTANT) {
        polynomial->constant = number_add(polynomial->constant, number_multiply(factor, term->number));
    } else if (term->op == TERM_ADD) {
        for (size_t i = 0; i < term->arity; i++)
            accumulate(polynomial, term->operands[i], factor);
    } else if (term->op == TERM_MULTIPLY && term->operands[0]->op == TERM_CONSTANT) {
        accumulate(polynomial, term->operands[1], number_multiply(factor, term->operands[0]->number));
    } else {
        add_summand(polynomial, term, factor);
    }
}

static Polynomial without_zeros(Polynomial polynomial)
{
    size_t kept = 0;
    for (size_t i = 0; i < polynomial.summands.count; i++)
        if (!number_is(polynomial.summands.items[i].coefficient, 0))
            polynomial.summands.items[kept++] = polynomial.summands.items[i];
    polynomial.summands.count = kept;
    return polynomial;
}

Polynomial polynomial_of(const Term *left, const Term *right)
{
    Polynomial polynomial = {0};
    accumulate(&polynomial, left, number_from_long(1));
    if (right)
        accumulate(&polynomial, right, number_from_long(-1));
    return without_zeros(polynomial);
}

static void scale(Polynomial *polynomial, Number factor)
{
    polynomial->constant = number_multiply(factor, polynomial->constant);
    for (size_t i = 0; i < polynomial->summands.count; i++)
        polynomial->summands.items[i].coefficient = number_multiply(factor, polynomial->summands.items[i].coefficient);
}

const Term *logic_number(Number number)
{
    return term_constant(number_is_integer(number) ? type_int : type_rat, number);
}

static const Term *operation(TermOp op, const Term *const *operands, size_t count)
{
    const Type *type = op == TERM_DIVIDE ? type_rat : type_int;
    for (size_t i = 0; i < count; i++)
        type = type_is_integer(operands[i]->type) ? type : type_rat;
    return term_make(op, type, count, operands);
}

static const Term *binary(TermOp op, const Term *left, const Term *right)
{
    return operation(op, (const Term *[]){left, right}, 2);
}

const Term *polynomial_term(Polynomial polynomial)
{
    const Term *space[FEW_SUMMANDS];
    TermVec terms = {space, 0, FEW_SUMMANDS};
    for (size_t i = 0; i < polynomial.summands.count; i++) {
        Summand next = polynomial.summands.items[i];
        bool is_plain = number_is(next.coefficient, 1);
        VEC_PUSH(&terms, is_plain ? next.atom : binary(TERM_MULTIPLY, logic_number(next.coefficient), next.atom));
    }
    if (terms.count == 0 || !number_is(polynomial.constant, 0))
        VEC_PUSH(&terms, logic_number(polynomial.constant));
    return terms.count == 1 ? terms.items[0] : operation(TERM_ADD, terms.items, terms.count);
}

const Term *polynomial_root(Polynomial polynomial, const Term *variable)
{
    Polynomial rest = {.constant = polynomial.constant};
    Number slope = {0};
    for (size_t i = 0; i < polynomial.summands.count; i++) {
        Summand next = polynomial.summands.items[i];
        if (next.atom == variable)
            slope = next.coefficient;
        else if (next.atom->loose > 0 || term_mentions(next.atom, variable->symbol))
            return NULL;
        else
            VEC_PUSH(&rest.summands, next);
    }
    if (number_is(slope, 0))
        return NULL;
    scale(&rest, number_divide(number_from_long(-1), slope));
    return polynomial_term(rest);
}

Number polynomial_clear_fractions(Polynomial *polynomial)
{
    Number factor = number_denominator(polynomial->constant);
    for (size_t i = 0; i < polynomial->summands.count; i++) {
        Summand next = polynomial->summands.items[i];
        if (!type_is_integer(next.atom->type))
            return number_from_long(0);
        factor = number_multiply(factor, number_denominator(number_multiply(factor, next.coefficient)));
    }
    scale(polynomial, factor);
    return factor;
}

const Term *logic_sum(TermVec terms)
{
    Summand space[FEW_SUMMANDS];
    Polynomial sum = {.summands = {space, 0, FEW_SUMMANDS}};
    for (size_t i = 0; i < terms.count; i++)
        accumulate(&sum, terms.items[i], number_from_long(1));
    return polynomial_term(without_zeros(sum));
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
    return polynomial_term(polynomial_of(left, right));
}

static size_t factor_count(const Term *atom)
{
    return atom->op == TERM_MULTIPLY ? 1 + factor_count(atom->operands[1]) : 1;
}

/* Each is a * (b * (c * …)) with its factors by age, and so is the result. */
static const Term *merge_factors(const Term *left, const Term *right)
{
    const Term *left_first = left->op == TERM_MULTIPLY ? left->operands[0] : left;
    const Term *right_first = right->op == TERM_MULTIPLY ? right->operands[0] : right;
    if (right_first->serial < left_first->serial)
        return merge_factors(right, left);
    return binary(TERM_MULTIPLY, left_first, left == left_first ? right : merge_factors(left->operands[1], right));
}

const Term *logic_multiply(const Term *left, const Term *right)
{
    Polynomial first = polynomial_of(left, NULL);
    Polynomial second = polynomial_of(right, NULL);
    if (first.summands.count * second.summands.count > MOST_PRODUCTS)
        return binary(TERM_MULTIPLY, left, right);
    Polynomial product = {0};
    accumulate(&product, right, first.constant);
    for (size_t i = 0; i < first.summands.count; i++) {
        Summand one = first.summands.items[i];
        add_summand(&product, one.atom, number_multiply(one.coefficient, second.constant));
        for (size_t j = 0; j < second.summands.count; j++) {
            Summand other = second.summands.items[j];
            if (factor_count(one.atom) + factor_count(other.atom) > MOST_FACTORS)
                return binary(TERM_MULTIPLY, left, right);
            add_summand(&product, merge_factors(one.atom, other.atom),
                        number_multiply(one.coefficient, other.coefficient));
        }
    }
    return polynomial_term(without_zeros(product));
}

static bool is_nonzero_constant(const Term *term)
{
    return term->op == TERM_CONSTANT && !number_is(term->number, 0);
}

const Term *logic_divide(const Term *left, const Term *right)
{
    if (is_nonzero_constant(right))
        return logic_multiply(logic_number(number_divide(number_from_long(1), right->number)), left);
    return binary(TERM_DIVIDE, left, right);
}

const Term *logic_mod(const Term *left, const Term *right)
{
    if (right->op == TERM_CONSTANT && number_is(right->number, 1))
        return term_integer(0);
    if (is_nonzero_constant(right) && left->op == TERM_CONSTANT)
        return logic_number(number_mod(left->number, right->number));
    return term_binary(TERM_MOD, is_nonzero_constant(right) ? type_nat : type_int, left, right);
}

bool logic_is_hidden(const Term *term)
{
    if (term->op == TERM_MULTIPLY)
        return term->operands[0]->op != TERM_CONSTANT;
    return term->op == TERM_DIVIDE || (term->op == TERM_MOD && !is_nonzero_constant(term->operands[1]));
}

const Term *logic_floor(const Term *term)
{
    if (type_is_integer(term->type))
        return term;
    if (term->op == TERM_CONSTANT)
        return logic_number(number_floor(term->number));
    return term_unary(TERM_FLOOR, type_int, term);
}

/* Whether its atoms' types bound it from below (if `sign` is 1) or above (if it is -1), and at what. */
static bool find_bound(const Polynomial *polynomial, int sign, Number *bound)
{
    *bound = polynomial->constant;
    for (size_t i = 0; i < polynomial->summands.count; i++) {
        Summand next = polynomial->summands.items[i];
        if (next.atom->type->kind > TYPE_NAT || number_sign(next.coefficient) != sign)
            return false;
        if (next.atom->type->kind == TYPE_POS)
            *bound = number_add(*bound, next.coefficient);
    }
    return true;
}

/* `polynomial op 0`, with the constant on the right. */
static const Term *comparison(TermOp op, Polynomial polynomial)
{
    const Term *constant = logic_number(number_negate(polynomial.constant));
    polynomial.constant = number_from_long(0);
    return term_binary(op, type_bool, polynomial_term(polynomial), constant);
}

const Term *logic_at_most(const Term *left, const Term *right)
{
    Polynomial difference = polynomial_of(left, right);
    Number bound;
    if (find_bound(&difference, -1, &bound) && number_sign(bound) <= 0)
        return term_bool(true);
    if (find_bound(&difference, 1, &bound) && number_sign(bound) > 0)
        return term_bool(false);
    bool is_integral = !number_is(polynomial_clear_fractions(&difference), 0);
    if (!is_integral || number_sign(difference.summands.items[0].coefficient) > 0)
        return comparison(TERM_AT_MOST, difference);
    /* So that a ≤ b and b < a share one atom. */
    scale(&difference, number_from_long(-1));
    difference.constant = number_add(difference.constant, number_from_long(1));
    return logic_not(comparison(TERM_AT_MOST, difference));
}

const Term *logic_less(const Term *left, const Term *right)
{
    return logic_not(logic_at_most(right, left));
}

static bool has_constant_branch(const Term *term)
{
    return term->op == TERM_IF && (term->operands[1]->op == TERM_CONSTANT || term->operands[2]->op == TERM_CONSTANT);
}

const Term *logic_equal_numbers(const Term *left, const Term *right)
{
    if (right->op == TERM_CONSTANT && has_constant_branch(left))
        return logic_if(left->operands[0], logic_equal_numbers(left->operands[1], right),
                        logic_equal_numbers(left->operands[2], right));
    Polynomial difference = polynomial_of(left, right);
    Number bound;
    if (difference.summands.count == 0)
        return term_bool(number_is(difference.constant, 0));
    if ((find_bound(&difference, -1, &bound) && number_sign(bound) < 0) ||
        (find_bound(&difference, 1, &bound) && number_sign(bound) > 0))
        return term_bool(false);
    polynomial_clear_fractions(&difference);
    scale(&difference, number_from_long(number_sign(difference.summands.items[0].coefficient)));
    return comparison(TERM_EQUAL, difference);
}
