/* The output formats of `check` and `test`. None of them decides a verdict. */
#ifndef HOARFROST_REPORT_H
#define HOARFROST_REPORT_H

#include "hoarfrost/marks.h"

#include <jansson.h>
#include <stdio.h>

typedef struct {
    bool has_colour;
    bool is_ascii;
    bool is_verbose;
} Style;

/* One run's output. Files arrive one at a time, so that memory stays flat. */
typedef struct {
    FILE *stream;
    Style style;
    bool is_test;
    size_t expected;  /* files in all */
    size_t written;   /* files so far */
    size_t failed;    /* of those, in a test */
    Table results;    /* the diagnostics so far, in a format that lists those of all files together */
    Table identities; /* how many of those have had each fingerprint */
} Output;

typedef struct {
    const char *name;
    void (*begin)(Output *output);                                              /* may be NULL, as may `end` */
    void (*file)(Output *output, const Report *report, const MarkResult *test); /* `test` is NULL for `check` */
    void (*end)(Output *output);
} Format;

extern const Format format_text;
extern const Format format_json;
extern const Format format_tap;
extern const Format format_junit;
extern const Format format_sarif;

/* A diagnostic as a terminal shows it, with its source line and its counterexample. */
const char *diagnostic_text(const Diagnostic *diagnostic, Style style);
const char *diagnostics_text(Diagnostics diagnostics, Style style);

/* The same without the heading and the source line: the counterexample and the notes. May be empty. */
const char *diagnostic_explanation(const Diagnostic *diagnostic, Style style);

/* Of a diagnostic that has one. */
const char *diagnosis_text(const Diagnostic *diagnostic, Style style);

/* "proved, 66 obligations", or what went wrong. */
const char *report_summary(const Report *report);
const char *status_name(Status status);

/* What is wrong about a mark that no failure matches. */
const char *missing_mark_message(const Mark *mark);

/* Why a test failed: "1 missing, 0 unexpected", and each of those in full. */
const char *test_summary(const Report *report, const MarkResult *test);
const char *test_details(const Report *report, const MarkResult *test, Style style);

json_t *diagnostic_json(const Diagnostic *diagnostic);

/* A JSON string, with U+FFFD for any byte that is not UTF-8. */
json_t *json_text(const char *text);

/* Valid UTF-8 with no control characters but newlines, in the style's spelling. */
const char *terminal_text(const char *text, Style style);

/* In terminal cells. */
size_t text_width(const char *text);

#endif
