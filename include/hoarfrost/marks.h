/* Holding a report against the `//~` marks in its file. */
#ifndef HOARFROST_MARKS_H
#define HOARFROST_MARKS_H

#include "hoarfrost/check.h"

/* A mark reaches from `//~` to the end of the line, or to a `//` that begins a remark. */
typedef struct {
    Span span; /* with no source if the comment has no mark */
    StringVec words;
    bool is_prose; /* and not a list of kinds, however misspelt */
} MarkText;

MarkText mark_text(Span comment);

/* One kind in a mark. */
typedef struct {
    Span comment;
    const char *name;
    bool is_known; /* the name is a kind's */
    Kind kind;
} Mark;

typedef VEC(Mark) Marks;

Marks marks_of(const SyntaxFile *file);

typedef struct {
    bool has_passed;
    Marks missing;
    Diagnostics unexpected;
} MarkResult;

/* A failure in an import may be marked in that file. A warning need not be marked, but its mark needs one. */
MarkResult marks_compare(const Report *report);

#endif
