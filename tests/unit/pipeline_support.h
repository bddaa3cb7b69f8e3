/* Outline text through the stages, for the tests of the later ones. */
#ifndef HOARFROST_TESTS_PIPELINE_SUPPORT_H
#define HOARFROST_TESTS_PIPELINE_SUPPORT_H

#include "hoarfrost/check.h"

/* A counter with the transitions `add` and `undo`, and the proof `increment`. */
extern const char counter_setting[];

Report *analysed(const char *text);
Report *checked(const char *text);
const Declaration *declaration_named(const Report *report, const char *name);

#endif
