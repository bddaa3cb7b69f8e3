/* A file's failures as plain text, for the formats that carry it inside their own. */
#include "hoarfrost/report.h"

const char *diagnostics_text(Diagnostics diagnostics, Style style)
{
    Text text = {0};
    for (size_t i = 0; i < diagnostics.count; i++)
        text_append(&text, diagnostic_text(diagnostics.items[i], style));
    return text_string(&text);
}

const char *test_summary(const Report *report, const MarkResult *test)
{
    return string_format("%zu missing, %zu unexpected%s", test->missing.count, test->unexpected.count,
                         report->has_failure ? ", and the solver failed" : "");
}

const char *test_details(const Report *report, const MarkResult *test, Style style)
{
    Text missing = {0};
    for (size_t i = 0; i < test->missing.count; i++) {
        const Mark *mark = &test->missing.items[i];
        text_printf(&missing, "%s:%zu: missing: %s\n", report->source->path, span_start(mark->comment).line,
                    missing_mark_message(mark));
    }
    return string_format("%s%s", terminal_text(text_string(&missing), style),
                         diagnostics_text(test->unexpected, style));
}
