/* JUnit XML: a suite for each file. Under `check` each declaration is a case, and under `test` the file is. */
#include "hoarfrost/report.h"

#include "listing/markup.h"

#include <string.h>

typedef struct {
    const char *path;
    Style style;
    Text cases;
    size_t tests;
    size_t failures;
    size_t errors;
} Suite;

typedef struct {
    const char *name;
    size_t line;
    Status status; /* refuted is a failure, and all else but proved is an error */
    const char *message;
    const char *details; /* the output of a case that passes */
} Case;

static const char *xml(const Suite *suite, const char *text)
{
    return markup_text(terminal_text(text, suite->style));
}

/* Readers take dots to part packages from a class, so "../locks/v1.2.outline" is "locks.v1_2". */
static const char *class_name(const char *path)
{
    const char *end = path + strlen(path) - (string_ends_with(path, ".outline") ? strlen(".outline") : 0);
    Text name = {0};
    for (const char *piece = path; piece < end; piece += strcspn(piece, "/"), piece += *piece == '/') {
        if (strspn(piece, ".") == strcspn(piece, "/"))
            continue;
        text_append(&name, name.length ? "." : "");
        for (const char *byte = piece; byte < end && *byte != '/'; byte++)
            text_append_char(&name, (char)(*byte == '.' ? '_' : *byte));
    }
    return name.length ? text_string(&name) : "_";
}

static void add_case(Suite *suite, Case result)
{
    const char *path = xml(suite, suite->path);
    const char *element = result.status == STATUS_REFUTED ? "failure" : "error";
    suite->tests++;
    text_printf(&suite->cases, "    <testcase classname=\"%s\" name=\"%s\" file=\"%s\" line=\"%zu\"",
                xml(suite, class_name(suite->path)), xml(suite, result.name), path, result.line);
    if (result.status != STATUS_PROVED) {
        ++*(result.status == STATUS_REFUTED ? &suite->failures : &suite->errors);
        text_printf(&suite->cases, ">\n      <%s type=\"%s\" message=\"%s\">%s</%s>\n    </testcase>\n", element,
                    status_name(result.status), xml(suite, result.message), xml(suite, result.details), element);
    } else if (*result.details) {
        text_printf(&suite->cases, ">\n      <system-out>%s</system-out>\n    </testcase>\n",
                    xml(suite, result.details));
    } else {
        text_append(&suite->cases, "/>\n");
    }
}

static Status verdict_status(Verdict verdict)
{
    static const Status statuses[] = {[VERDICT_NONE] = STATUS_INVALID,
                                      [VERDICT_PROVED] = STATUS_PROVED,
                                      [VERDICT_REFUTED] = STATUS_REFUTED,
                                      [VERDICT_UNKNOWN] = STATUS_UNKNOWN};
    return statuses[verdict];
}

/* Makes a case as bad as the worst of the diagnostics. */
static Case with_diagnostics(const Suite *suite, Case result, Diagnostics diagnostics)
{
    for (size_t i = diagnostics.count; i-- > 0;) {
        const Diagnostic *diagnostic = diagnostics.items[i];
        if (diagnostic->severity == SEVERITY_WARNING)
            continue;
        Status status = kind_is_warning(diagnostic->kind) ? STATUS_REFUTED : verdict_status(diagnostic->verdict);
        result.status = status_worse(result.status, status);
        result.message = diagnostic->message;
    }
    result.details = diagnostics_text(diagnostics, suite->style);
    return result;
}

static void add_declaration(Suite *suite, const Report *report, const Declaration *declaration, Table *told)
{
    Span span = declaration->syntax->span;
    Diagnostics own = {0};
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        Diagnostic *diagnostic = report->diagnostics.items[i];
        Span place = diagnostic->span;
        if (place.source == span.source && span.start <= place.start && place.start < span.end) {
            VEC_PUSH(&own, diagnostic);
            table_put(told, diagnostic, diagnostic);
        }
    }
    Case result = {declaration->name, span_start(span).line, verdict_status(report_verdict(report, declaration)),
                   .message = "it rests on something that is not proved"};
    add_case(suite, with_diagnostics(suite, result, own));
}

static void add_declarations(Suite *suite, const Report *report)
{
    Table told = {0};
    for (size_t i = 0; i < report->checked.count; i++) {
        const Declaration *declaration = report->checked.items[i];
        if (declaration->syntax->span.source == report->source && declaration->syntax->name.text)
            add_declaration(suite, report, declaration, &told);
    }
    Diagnostics rest = {0};
    for (size_t i = 0; i < report->diagnostics.count; i++)
        if (!table_get(&told, report->diagnostics.items[i]))
            VEC_PUSH(&rest, report->diagnostics.items[i]);
    Case result = {"(the file and its imports)", 1, report->has_failure ? STATUS_FAILED : STATUS_PROVED,
                   .message = "the solver failed"};
    add_case(suite, with_diagnostics(suite, result, rest));
}

static void begin(Output *output)
{
    fprintf(output->stream, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"hoarfrost %s\">\n",
            output->is_test ? "test" : "check");
}

static void write_file(Output *output, const Report *report, const MarkResult *test)
{
    Suite suite = {.path = report->source->path, .style.is_ascii = output->style.is_ascii};
    if (test)
        add_case(&suite, (Case){"marks", 1, test->has_passed ? STATUS_PROVED : STATUS_REFUTED,
                                test_summary(report, test), test_details(report, test, suite.style)});
    else
        add_declarations(&suite, report);
    fprintf(output->stream,
            "  <testsuite name=\"%s\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"0\">\n%s  </testsuite>\n",
            xml(&suite, suite.path), suite.tests, suite.failures, suite.errors, text_string(&suite.cases));
}

static void end(Output *output)
{
    fputs("</testsuites>\n", output->stream);
}

const Format format_junit = {"junit", begin, write_file, end};
