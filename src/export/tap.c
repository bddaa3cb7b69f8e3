/* The Test Anything Protocol, as automake's driver reads it: a plan, then one result for each file. */
#include "hoarfrost/report.h"

#include <string.h>

/* An unescaped `# SKIP` or `# TODO` in a path would turn a failure into a pass. */
static const char *description(const char *text, Style style)
{
    Text escaped = {0};
    for (const char *byte = terminal_text(text, style); *byte; byte++) {
        if (*byte == '#' || *byte == '\\' || *byte == '\n')
            text_append_char(&escaped, '\\');
        text_append_bytes(&escaped, *byte == '\n' ? "n" : byte, 1);
    }
    return text_string(&escaped);
}

static void comment(const Output *output, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\n");
        fprintf(output->stream, "#%s%s\n", length ? " " : "", string_copy(text, length));
        text += length + (text[length] == '\n');
    }
}

static void begin(Output *output)
{
    fprintf(output->stream, "1..%zu\n", output->expected);
}

static void write_file(Output *output, const Report *report, const MarkResult *test)
{
    Style style = {.is_ascii = output->style.is_ascii};
    bool is_ok = test ? test->has_passed : report_exit_status(report) == STATUS_PROVED;
    fprintf(output->stream, "%s %zu - %s\n", is_ok ? "ok" : "not ok", output->written + 1,
            description(report->source->path, style));
    comment(output, test ? test_details(report, test, style) : diagnostics_text(report->diagnostics, style));
    if (!is_ok)
        comment(output, test ? test_summary(report, test) : report_summary(report));
}

const Format format_tap = {"tap", begin, write_file, NULL};
