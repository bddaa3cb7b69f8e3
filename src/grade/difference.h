/* Showing a student what they changed. */
#ifndef HOARFROST_GRADE_DIFFERENCE_H
#define HOARFROST_GRADE_DIFFERENCE_H

#include "grade/match.h"

/* An error that shows where and how. NULL if the two are written alike there, so that a name must mean another thing.
 */
Diagnostic *difference_between(const Decl *set, const Decl *submitted, Change change);

/* For a proof that could not be lowered: an error if it has gained or lost a statement of code, and else NULL. */
Diagnostic *difference_in_length(const Decl *set, const Decl *submitted);

/* Its name as it is written, and where. A `var` goes by its first variable. */
const char *declaration_title(const Decl *decl);
Span declaration_place(const Decl *decl);

#endif
