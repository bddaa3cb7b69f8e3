/* `test --update`: which marks change. */
#include "cli/cli.h"

#include <string.h>

/* What one line's mark must lose and gain. */
typedef struct {
    StringVec stale;
    StringVec fresh;
    MarkText mark;
    bool ends_in_comment; /* within a block comment, where no mark can go */
} Change;

static bool has_name(StringVec names, const char *name)
{
    for (size_t i = 0; i < names.count; i++)
        if (string_equal(names.items[i], name))
            return true;
    return false;
}

/* Where the solver could not decide, a mark may well be right. */
static bool is_undecided(const MarkResult *test, Mark mark)
{
    for (size_t i = 0; i < test->unexpected.count && mark.is_known; i++) {
        const Diagnostic *diagnostic = test->unexpected.items[i];
        if (diagnostic->kind == mark.kind && diagnostic->span.source == mark.comment.source &&
            span_start(diagnostic->span).line == span_start(mark.comment).line)
            return true;
    }
    return false;
}

/* Indexed by line. */
static Change *changes_of(const SyntaxFile *file, const MarkResult *test)
{
    Change *changes = NEW_ARRAY(Change, file->source->line_starts.count + 1);
    for (size_t i = 0; i < file->comments.count; i++) {
        Span comment = file->comments.items[i];
        if (string_starts_with(file->source->text + comment.start, "//"))
            changes[span_start(comment).line].mark = mark_text(comment);
        for (size_t line = span_start(comment).line; line < span_end(comment).line; line++)
            changes[line].ends_in_comment = true;
    }
    for (size_t i = 0; i < test->missing.count; i++) {
        Mark mark = test->missing.items[i];
        Change *change = &changes[span_start(mark.comment).line];
        if (!is_undecided(test, mark))
            VEC_PUSH(&change->stale, mark.name);
    }
    for (size_t i = 0; i < test->unexpected.count; i++) {
        const Diagnostic *diagnostic = test->unexpected.items[i];
        if (diagnostic->span.source != file->source || diagnostic->verdict == VERDICT_UNKNOWN)
            continue;
        Change *change = &changes[span_start(diagnostic->span).line];
        if (!change->ends_in_comment && !has_name(change->fresh, kind_name(diagnostic->kind)))
            VEC_PUSH(&change->fresh, kind_name(diagnostic->kind));
    }
    return changes;
}

static size_t before_blanks(Span line, size_t offset)
{
    while (offset > line.start && strchr(" \t", line.source->text[offset - 1]))
        offset--;
    return offset;
}

static Edit edit_of(Span line, const Change *change)
{
    MarkText old = change->mark;
    StringVec names = {0};
    for (size_t i = 0; i < old.words.count; i++)
        if (!has_name(change->stale, old.words.items[i]))
            VEC_PUSH(&names, old.words.items[i]);
    for (size_t i = 0; i < change->fresh.count; i++)
        VEC_PUSH(&names, change->fresh.items[i]);
    const char *mark = string_format("//~ %s", string_join(names, ", "));
    if (!old.span.source)
        return (Edit){line.end, line.end, string_format("  %s", mark)};
    size_t start = old.span.start;
    if (old.span.end < line.end)
        return (Edit){start, old.span.end, names.count ? string_format("%s ", mark) : ""};
    return names.count ? (Edit){start, line.end, mark} : (Edit){before_blanks(line, start), line.end, ""};
}

/* A declaration with a static error has no obligations, so its marks would all look stale. */
static bool has_new_error(const MarkResult *test)
{
    for (size_t i = 0; i < test->unexpected.count; i++)
        if (test->unexpected.items[i]->kind == KIND_ERROR)
            return true;
    return false;
}

bool marks_update(const Report *report)
{
    MarkResult test = marks_compare(report);
    if (test.has_passed || !report->program)
        return true;
    const Source *source = report->source;
    if (has_new_error(&test) || report->has_failure) {
        complain("%s is not updated, because %s", source->path,
                 report->has_failure ? "the solver failed" : "of a static error; mend it, or mark it `//~ error`");
        return true;
    }
    const Change *changes = changes_of(report->program->root, &test);
    Edits edits = {0};
    for (size_t line = 1; line <= source->line_starts.count; line++)
        if ((changes[line].stale.count > 0 || changes[line].fresh.count > 0) && !changes[line].mark.is_prose)
            VEC_PUSH(&edits, edit_of(source_line(source, line), &changes[line]));
    if (edits.count == 0)
        return true;
    if (!file_edit(source, edits))
        return false;
    complain("updated %zu line%s of %s", edits.count, edits.count == 1 ? "" : "s", source->path);
    return true;
}
