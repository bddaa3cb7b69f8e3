#include "hoarfrost/number.h"

#include "hoarfrost/text.h"

#include <gmp.h>

/* Its limbs are copies in collected memory, so GMP keeps its own allocator. */
struct BigNumber {
    mpq_t value;
};

typedef void RationalOperation(mpq_ptr, mpq_srcptr, mpq_srcptr);

static void load(mpq_t target, Number number)
{
    mpq_init(target);
    if (number.big)
        mpq_set(target, number.big->value);
    else
        mpq_set_si(target, number.small, 1);
}

static void copy_limbs(mpz_ptr target, mpz_srcptr source)
{
    size_t count = mpz_size(source);
    const mp_limb_t *limbs = memory_copy(mpz_limbs_read(source), count * sizeof(mp_limb_t));
    mpz_roinit_n(target, limbs, mpz_sgn(source) * (mp_size_t)count);
}

/* Clears `value`. */
static Number store(mpq_t value)
{
    Number number = {0};
    if (mpz_cmp_ui(mpq_denref(value), 1) == 0 && mpz_fits_slong_p(mpq_numref(value))) {
        number.small = mpz_get_si(mpq_numref(value));
    } else {
        BigNumber *big = NEW(BigNumber);
        copy_limbs(mpq_numref(big->value), mpq_numref(value));
        copy_limbs(mpq_denref(big->value), mpq_denref(value));
        number.big = big;
    }
    mpq_clear(value);
    return number;
}

static Number combine(RationalOperation *operation, Number left, Number right)
{
    mpq_t result;
    mpq_t operand;
    load(result, left);
    load(operand, right);
    operation(result, result, operand);
    mpq_clear(operand);
    return store(result);
}

Number number_from_long(long value)
{
    return (Number){.small = value};
}

bool number_parse(const char *digits, Number *number)
{
    mpq_t value;
    mpq_init(value);
    if (mpq_set_str(value, digits, 10) != 0 || mpz_sgn(mpq_denref(value)) == 0) {
        mpq_clear(value);
        return false;
    }
    mpq_canonicalize(value);
    *number = store(value);
    return true;
}

const char *number_string(Number number)
{
    if (!number.big)
        return string_format("%ld", number.small);
    mpq_srcptr value = number.big->value;
    size_t size = mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3;
    return mpq_get_str(memory_alloc_bytes(size), 10, value);
}

Number number_add(Number left, Number right)
{
    long sum = 0;
    if (!left.big && !right.big && !__builtin_add_overflow(left.small, right.small, &sum))
        return number_from_long(sum);
    return combine(mpq_add, left, right);
}

Number number_subtract(Number left, Number right)
{
    long difference = 0;
    if (!left.big && !right.big && !__builtin_sub_overflow(left.small, right.small, &difference))
        return number_from_long(difference);
    return combine(mpq_sub, left, right);
}

Number number_multiply(Number left, Number right)
{
    long product = 0;
    if (!left.big && !right.big && !__builtin_mul_overflow(left.small, right.small, &product))
        return number_from_long(product);
    return combine(mpq_mul, left, right);
}

Number number_negate(Number number)
{
    return number_subtract(number_from_long(0), number);
}

Number number_divide(Number left, Number right)
{
    if (number_is(right, 1))
        return left;
    return number_is(right, -1) ? number_negate(left) : combine(mpq_div, left, right);
}

Number number_floor(Number number)
{
    if (number_is_integer(number))
        return number;
    mpq_t floor;
    mpq_init(floor);
    mpz_fdiv_q(mpq_numref(floor), mpq_numref(number.big->value), mpq_denref(number.big->value));
    return store(floor);
}

Number number_denominator(Number number)
{
    if (!number.big)
        return number_from_long(1);
    mpq_t denominator;
    mpq_init(denominator);
    mpq_set_z(denominator, mpq_denref(number.big->value));
    return store(denominator);
}

Number number_mod(Number left, Number right)
{
    if (!left.big && !right.big && left.small >= 0 && right.small > 0)
        return number_from_long(left.small % right.small);
    Number modulus = number_sign(right) < 0 ? number_negate(right) : right;
    return number_subtract(left, number_multiply(modulus, number_floor(number_divide(left, modulus))));
}

int number_sign(Number number)
{
    return number.big ? mpq_sgn(number.big->value) : (number.small > 0) - (number.small < 0);
}

int number_compare(Number left, Number right)
{
    if (!left.big && !right.big)
        return (left.small > right.small) - (left.small < right.small);
    return number_sign(number_subtract(left, right));
}

bool number_is_integer(Number number)
{
    return !number.big || mpz_cmp_ui(mpq_denref(number.big->value), 1) == 0;
}

bool number_is(Number number, long value)
{
    return !number.big && number.small == value;
}

uint64_t number_hash(Number number)
{
    if (!number.big)
        return (uint64_t)number.small;
    return 31 * mpz_get_ui(mpq_numref(number.big->value)) + mpz_get_ui(mpq_denref(number.big->value));
}
