/* Unit tests register themselves, and each file is a suite: list tests/unit/NAME_test.c in local.am, and
 * `CK_RUN_SUITE=NAME build/tests/unit/run` runs it alone. Tests run in the top folder of the sources, which may be
 * read-only, so "outlines/paper/ticket.outline" names a file. */
#ifndef HOARFROST_TESTS_HARNESS_H
#define HOARFROST_TESTS_HARNESS_H

#include <check.h>

typedef struct Registration {
    const TTest *test;
    int repeats;
    struct Registration *next;
} Registration;

void harness_register(Registration *registration);

/* A test that runs `count` times, with `_i` from 0. A body in braces follows. */
#define LOOP_TEST(name, count)                                                                                         \
    static const TTest *name; /* NOLINT(bugprone-macro-parentheses): a declarator */                                   \
    __attribute__((constructor)) static void register_##name(void)                                                     \
    {                                                                                                                  \
        static Registration registration;                                                                              \
        registration = (Registration){.test = (name), .repeats = (int)(count)};                                        \
        harness_register(&registration);                                                                               \
    }                                                                                                                  \
    START_TEST(name)

#define TEST(name) LOOP_TEST(name, 1)

#endif
