/* The words for outcomes that all formats share. */
#include "hoarfrost/report.h"

const char *status_name(Status status)
{
    static const char *const names[] = {[STATUS_PROVED] = "proved",
                                        [STATUS_REFUTED] = "refuted",
                                        [STATUS_INVALID] = "invalid",
                                        [STATUS_UNKNOWN] = "unknown",
                                        [STATUS_FAILED] = "failed"};
    return names[status];
}

static void add_count(StringVec *parts, size_t count, const char *noun)
{
    if (count > 0)
        VEC_PUSH(parts, string_format("%zu %s%s", count, noun, count == 1 ? "" : "s"));
}

const char *report_summary(const Report *report)
{
    size_t errors = 0;
    size_t warnings = 0;
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        errors += report->diagnostics.items[i]->kind == KIND_ERROR;
        warnings += kind_is_warning(report->diagnostics.items[i]->kind);
    }
    size_t total = report->proved + report->refuted + report->unknown;
    StringVec parts = {0};
    add_count(&parts, errors, "error");
    if (errors == 0 && total == report->proved)
        VEC_PUSH(&parts, string_format("%zu obligation%s", total, total == 1 ? "" : "s"));
    else if (total > report->proved)
        VEC_PUSH(&parts, string_format("%zu of %zu obligations proved, %zu refuted, %zu unknown", report->proved, total,
                                       report->refuted, report->unknown));
    add_count(&parts, warnings, "warning");
    bool fails_by_warning = report->status == STATUS_REFUTED && report->refuted == 0;
    return string_format("%s (%s)%s", fails_by_warning ? "failed under --strict" : status_name(report->status),
                         string_join(parts, "; "), report->has_failure ? ", and the solver failed" : "");
}

const char *missing_mark_message(const Mark *mark)
{
    if (!mark->is_known)
        return string_format("`%s` is not a kind of failure", mark->name);
    if (mark->kind == KIND_ERROR || kind_is_warning(mark->kind))
        return string_format("this line is marked `%s`, but has no %s", mark->name,
                             mark->kind == KIND_ERROR ? "static error" : "warning");
    return string_format("this line is marked `%s`, but that is not refuted here", mark->name);
}
