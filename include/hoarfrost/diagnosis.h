/* Whether a refuted proof has a wrong program or only weak annotations, as data for any format. */
#ifndef HOARFROST_DIAGNOSIS_H
#define HOARFROST_DIAGNOSIS_H

#include "hoarfrost/diagnostic.h"

typedef enum { BLAME_UNSETTLED, BLAME_PROGRAM, BLAME_ANNOTATION } Blame;

/* `text` takes the place of a whole annotation, braces and all. */
typedef struct {
    Span span;
    const char *text;
} Replacement;

typedef VEC(Replacement) Replacements;

typedef struct {
    const char *label;
    const char *value;
} NamedValue;

typedef VEC(NamedValue) NamedValues;

typedef struct {
    size_t thread;
    Span span;
    const char *action; /* with its code between backquotes: "`x := 1`", "calls `lock(0)`" */
    NamedValues changes;
} RunStep;

/* A run that goes wrong at its last step. */
typedef struct {
    StringVec threads; /* "A", "B"; and "A.1" for a branch of a `par` */
    NamedValues start;
    VEC(RunStep) steps;
    Span place;        /* of what is broken */
    const char *fault; /* "the transition `rise` is not enabled" */
} Trace;

struct Diagnosis {
    Blame blame;
    const char *summary;
    StringVec notes;
    Trace run;          /* for BLAME_PROGRAM */
    Replacements edits; /* for BLAME_ANNOTATION, in order; none if they are withheld */
};

const char *blame_name(Blame blame);

/* "x = 1, y = 2" */
const char *named_values_text(NamedValues values);

/* Its action, without the backquotes. */
const char *step_text(RunStep step);

/* "12", or "lock.outline:12" for a place outside the source. */
const char *line_label(Span span, const Source *source);

/* Its new text, as a source of its own. */
Span replacement_span(Replacement edit);

/* The source's text with the edits, which are in order. */
const char *replacements_apply(const Source *source, Replacements edits);

#endif
