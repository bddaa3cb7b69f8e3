#include "harness.h"

#include "hoarfrost/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Only to end a test that hangs. */
enum { TIMEOUT_SECONDS = 120 };

static Registration *registrations; /* by file, then line */
static StringVec suite_names;       /* Check points to them where the collector cannot see */

static bool comes_before(const TTest *left, const TTest *right)
{
    int order = strcmp(left->file, right->file);
    return order ? order < 0 : left->line < right->line;
}

void harness_register(Registration *registration)
{
    Registration **place = &registrations;
    while (*place && comes_before((*place)->test, registration->test))
        place = &(*place)->next;
    registration->next = *place;
    *place = registration;
}

static const char *suite_name(const char *file)
{
    const char *slash = strrchr(file, '/');
    const char *name = slash ? slash + 1 : file;
    const char *suffix = string_ends_with(name, "_test.c") ? "_test.c" : ".c";
    return string_copy(name, strlen(name) - strlen(suffix));
}

int main(void)
{
    memory_init();
    if (chdir(SOURCE_FOLDER) != 0) {
        perror(SOURCE_FOLDER);
        return EXIT_FAILURE;
    }
    SRunner *runner = srunner_create(NULL);
    const char *file = NULL;
    Suite *suite = NULL;
    for (const Registration *entry = registrations; entry; entry = entry->next) {
        if (!file || !string_equal(file, entry->test->file)) {
            file = entry->test->file;
            VEC_PUSH(&suite_names, suite_name(file));
            suite = suite_create(suite_names.items[suite_names.count - 1]);
            srunner_add_suite(runner, suite);
        }
        TCase *test_case = tcase_create(entry->test->name);
        tcase_set_timeout(test_case, TIMEOUT_SECONDS);
        tcase_add_loop_test(test_case, entry->test, 0, entry->repeats);
        suite_add_tcase(suite, test_case);
    }
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
