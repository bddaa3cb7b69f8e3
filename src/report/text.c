/* The format for people. */
#include "hoarfrost/report.h"

#include <stdlib.h>

static void print(const Output *output, const char *text)
{
    fputs(terminal_text(text, output->style), output->stream);
}

static bool same_place(const Finding *left, const Finding *right)
{
    return left->obligation->span.source == right->obligation->span.source &&
           left->obligation->span.start == right->obligation->span.start;
}

static int compare_places(const void *first, const void *second)
{
    const Finding *const *left = *(const Finding *const *const *)first;
    const Finding *const *right = *(const Finding *const *const *)second;
    size_t left_start = (*left)->obligation->span.start;
    size_t right_start = (*right)->obligation->span.start;
    if (left_start != right_start)
        return left_start < right_start ? -1 : 1;
    return (left > right) - (left < right);
}

/* Each construct of a declaration, with what was checked of it. */
static void list_declaration(const Output *output, const Report *report, Finding *const *findings, size_t count)
{
    const Declaration *owner = findings[0]->obligation->owner;
    Span header = owner->syntax->span;
    Verdict verdict = report_verdict(report, owner);
    print(output, string_format("%s:%zu: %s: %s\n", header.source->path, span_start(header).line, owner->name,
                                verdict == VERDICT_PROVED ? "proved" : "not proved"));
    Finding *const **sorted = NEW_ARRAY(Finding *const *, count);
    for (size_t i = 0; i < count; i++)
        sorted[i] = &findings[i];
    qsort((void *)sorted, count, sizeof *sorted, compare_places);
    const Finding *previous = NULL;
    for (size_t i = 0; i < count; i++) {
        const Finding *finding = *sorted[i];
        const Obligation *obligation = finding->obligation;
        if (!finding->is_counted)
            continue;
        Span span = obligation->span;
        size_t line_end = source_line(span.source, span_start(span).line).end;
        span.end = span.end < line_end ? span.end : line_end;
        if (!previous || !same_place(previous, finding))
            print(output, string_format("%5zu | %s\n", span_start(span).line, span_excerpt(span)));
        print(output, string_format("      |   %-8s %s [%s]\n", verdict_name(finding_verdict(finding)),
                                    obligation->subject, kind_name(obligation->kind)));
        previous = finding;
    }
}

static void list_findings(const Output *output, const Report *report)
{
    Finding *const *findings = report->findings.items;
    for (size_t first = 0, end = 0; first < report->findings.count; first = end) {
        while (end < report->findings.count && findings[end]->obligation->owner == findings[first]->obligation->owner)
            end++;
        list_declaration(output, report, findings + first, end - first);
    }
}

static void print_test(const Output *output, const Report *report, const MarkResult *test)
{
    const char *path = report->source->path;
    if (test->has_passed) {
        if (output->style.is_verbose)
            print(output, string_format("PASS %s\n", path));
        return;
    }
    print(output, string_format("FAIL %s: %s\n", path, test_summary(report, test)));
    fputs(test_details(report, test, output->style), output->stream);
}

static void write_file(Output *output, const Report *report, const MarkResult *test)
{
    if (test) {
        print_test(output, report, test);
        return;
    }
    if (output->style.is_verbose)
        list_findings(output, report);
    fputs(diagnostics_text(report->diagnostics, output->style), output->stream);
    print(output, string_format("%s: %s\n", report->source->path, report_summary(report)));
}

static void end(Output *output)
{
    if (output->is_test)
        fprintf(output->stream, "%zu passed, %zu failed\n", output->written - output->failed, output->failed);
}

const Format format_text = {"text", NULL, write_file, end};
