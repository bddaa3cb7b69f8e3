#include "harness.h"

#include "hoarfrost/text.h"

#include <string.h>

TEST(a_text_grows)
{
    Text text = {0};
    ck_assert_str_eq(text_string(&text), "");
    for (int i = 0; i < 1000; i++) {
        text_printf(&text, "%03d", i);
        text_append_char(&text, ',');
    }
    text_append(&text, "σ");
    ck_assert_uint_eq(text.length, 4002);
    ck_assert_uint_eq(strlen(text_string(&text)), text.length);
    ck_assert(string_starts_with(text_string(&text), "000,001,"));
    ck_assert(string_ends_with(text_string(&text), "999,σ"));
}

TEST(an_affix_may_be_longer_than_the_string)
{
    ck_assert(!string_starts_with("ab", "abc"));
    ck_assert(!string_ends_with("bc", "abc"));
    ck_assert(string_ends_with("", ""));
}

TEST(strings_are_joined)
{
    StringVec strings = {0};
    ck_assert_str_eq(string_join(strings, ", "), "");
    VEC_PUSH(&strings, string_copy("abc", 2));
    VEC_PUSH(&strings, string_format("%d", 7));
    ck_assert_str_eq(string_join(strings, ", "), "ab, 7");
}

TEST(the_nearest_name_is_a_likely_slip)
{
    const char *names[] = {"drawn", "serve", "unlock", "lock"};
    StringVec candidates = {.items = names, .count = LENGTH(names)};
    ck_assert_str_eq(string_nearest("darwn", candidates), "drawn");
    ck_assert_str_eq(string_nearest("SERVE", candidates), "serve");
    ck_assert_str_eq(string_nearest("unlok", candidates), "unlock");
    ck_assert_ptr_null(string_nearest("ticket", candidates));
    ck_assert_ptr_null(string_nearest(string_format("%0100d", 0), candidates));
}
