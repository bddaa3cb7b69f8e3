/* Exact rationals, passed by value. Nothing wraps. */
#ifndef HOARFROST_NUMBER_H
#define HOARFROST_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

typedef struct BigNumber BigNumber;

/* `big` is NULL exactly when the number is an integer that fits `small`. A zeroed number is 0. */
typedef struct {
    long small;
    const BigNumber *big;
} Number;

Number number_from_long(long value);

/* Reads "-12" or "3/4". */
bool number_parse(const char *digits, Number *number);
const char *number_string(Number number);

Number number_add(Number left, Number right);
Number number_subtract(Number left, Number right);
Number number_multiply(Number left, Number right);
Number number_negate(Number number);
Number number_floor(Number number);
Number number_denominator(Number number);

/* `right` is not zero. */
Number number_divide(Number left, Number right);

/* Of integers, with `right` not zero. Never negative. */
Number number_mod(Number left, Number right);

/* Both give -1, 0 or 1. */
int number_compare(Number left, Number right);
int number_sign(Number number);

bool number_is_integer(Number number);
bool number_is(Number number, long value);
uint64_t number_hash(Number number);

#endif
