#include "harness.h"
#include "notation.h"

#include "hoarfrost/type.h"

static const struct {
    const char *left;
    const char *right;
    const char *widened; /* NULL for none */
} widenings[] = {
    {"pos", "int", "int"},
    {"rat", "nat", "rat"},
    {"(map pos rat)", "(map int nat)", "int ⇀ rat"},
    {"(tuple (set pos) tickets)", "(tuple (set nat) tickets)", "set(nat) × (pos ⇀ Label)"},
    {"bool", "int", NULL},
    {"tickets", "(set pos)", NULL},
    {"(tuple int int)", "(tuple int int int)", NULL},
};

LOOP_TEST(widening_gives_the_least_common_carrier, LENGTH(widenings))
{
    const Type *widened = type_widen(read_type(widenings[_i].left), read_type(widenings[_i].right));
    ck_assert_pstr_eq(widened ? type_string(widened) : NULL, widenings[_i].widened);
}

TEST(within_goes_one_way)
{
    ck_assert(type_within(read_type("(set pos)"), read_type("(set int)")));
    ck_assert(!type_within(read_type("(set int)"), read_type("(set pos)")));
}

TEST(named_types_are_equal_only_to_themselves)
{
    const Type *first = type_new_named(TYPE_CUSTOM, "Sum", type_nat);
    const Type *second = type_new_named(TYPE_CUSTOM, "Sum", type_nat);
    ck_assert(!type_equal(first, second));
    ck_assert(type_equal(read_type("(tuple tickets int)"), read_type("(tuple tickets int)")));
}

TEST(a_carrier_has_no_pcm_in_it)
{
    const Type *sum = type_new_named(TYPE_CUSTOM, "Sum", type_nat);
    const Type *sub = type_new_named(TYPE_SUB, "Small", sum);
    const Type *parts[] = {sub, read_type("tickets")};
    const Type *pair = type_tuple((TypeVec){.items = parts, .count = LENGTH(parts)});
    ck_assert(type_equal(pair->carrier, read_type("(tuple nat tickets)")));
    ck_assert_ptr_eq(type_structure(sub), type_nat);
    ck_assert(type_is_integer(sub));
    ck_assert(type_holds_map(pair));
    ck_assert(!type_is_map(pair));
}
