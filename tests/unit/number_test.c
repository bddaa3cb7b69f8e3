#include "harness.h"

#include "hoarfrost/memory.h"
#include "hoarfrost/number.h"

#include <limits.h>

static Number number(const char *digits)
{
    Number parsed = {0};
    ck_assert(number_parse(digits, &parsed));
    return parsed;
}

static const struct {
    Number (*operation)(Number, Number);
    const char *left;
    const char *right;
    const char *result;
} sums[] = {
    {number_add, "9223372036854775807", "1", "9223372036854775808"},
    {number_add, "1/2", "1/3", "5/6"},
    {number_subtract, "-9223372036854775808", "1", "-9223372036854775809"},
    {number_multiply, "4294967296", "4294967296", "18446744073709551616"},
    {number_divide, "6", "-4", "-3/2"},
    {number_divide, "-9223372036854775808", "-1", "9223372036854775808"},
    {number_mod, "-7", "3", "2"},
    {number_mod, "7", "-3", "1"},
    {number_mod, "-9223372036854775808", "-1", "0"},
};

LOOP_TEST(arithmetic_is_exact, LENGTH(sums))
{
    Number result = sums[_i].operation(number(sums[_i].left), number(sums[_i].right));
    ck_assert_str_eq(number_string(result), sums[_i].result);
}

TEST(a_result_that_fits_is_small_again)
{
    Number large = number_add(number_from_long(LONG_MAX), number_from_long(1));
    ck_assert(number_is(number_subtract(large, number_from_long(1)), LONG_MAX));
    ck_assert(number_is(number_add(number("1/2"), number("1/2")), 1));
    ck_assert(number_hash(number("2/6")) == number_hash(number("1/3")));
}

TEST(floor_rounds_down)
{
    ck_assert(number_is(number_floor(number("7/2")), 3));
    ck_assert(number_is(number_floor(number("-7/2")), -4));
    ck_assert(!number_is_integer(number("7/2")));
    ck_assert(number_is_integer(number("100000000000000000000")));
}

TEST(comparison_spans_small_and_big)
{
    ck_assert_int_eq(number_compare(number("1/3"), number("1/2")), -1);
    ck_assert_int_eq(number_compare(number("100000000000000000000"), number("5")), 1);
    ck_assert_int_eq(number_sign(number("-1/9")), -1);
}

TEST(parsing_rejects_what_is_no_number)
{
    Number parsed = {0};
    ck_assert(!number_parse("1/0", &parsed));
    ck_assert(!number_parse("", &parsed));
    ck_assert(!number_parse("1x", &parsed));
}
