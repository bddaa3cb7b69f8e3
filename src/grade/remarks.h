/* Making remarks. */
#ifndef HOARFROST_GRADE_REMARKS_H
#define HOARFROST_GRADE_REMARKS_H

#include "hoarfrost/grade.h"

Diagnostic *error_at(Span span, const char *format, ...) PRINTF_LIKE(2, 3);
/* The place of what is said of the submission as a whole. */
Span whole_submission(void);
/* `owner` names the declaration that it is about, and may be NULL. */
Remark remark_new(const Diagnostic *diagnostic, const char *owner, Style style);

#endif
