/* An answer is told by its content. All else that a student sends is only kept to say why there is no answer. */
#include "class/handin.h"

#include "class/owners.h"
#include "hoarfrost/limits.h"
#include "hoarfrost/syntax.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_BYTES = LIMIT_ARCHIVE_MEGABYTES << 20,
    MOST_TEXT_BYTES = LIMIT_ARCHIVE_TEXT_MEGABYTES << 20,
    MOST_LEFTOVERS_TOLD = 3
};

bool components_are_hidden(StringVec components)
{
    bool is_hidden = false;
    for (size_t i = 0; i < components.count; i++)
        is_hidden |= name_is_hidden(components.items[i]);
    return is_hidden;
}

static bool has_ending(const char *path, const char *pattern)
{
    return fnmatch(pattern, path, FNM_CASEFOLD) == 0;
}

/* Editors and course systems add `.txt`. */
static bool is_named_as_outline(const char *path)
{
    return has_ending(path, "*.outline") || has_ending(path, "*.outline.txt");
}

/* Documents are zips too, but saying what they are helps more than listing what is in them. */
bool is_archive(const char *path, Contents contents)
{
    return contents_are_archive(contents) && !has_ending(path, "*.docx") && !has_ending(path, "*.odt");
}

/* An archive may have two items of one name, and each needs a file of feedback. */
static void add_submission(Handin *handin, Submission submission)
{
    if (table_get_string(&handin->paths, submission.path))
        submission.path = string_format("%s (%zu)", submission.path, handin->student.submissions.count + 1);
    table_put_string(&handin->paths, submission.path, submission.path);
    VEC_PUSH(&handin->student.submissions, submission);
}

static void add_problem(Handin *handin, const char *path, const char *problem, bool is_answer)
{
    Submission submission = {path, .problem = problem};
    if (is_answer)
        add_submission(handin, submission);
    else
        VEC_PUSH(&handin->leftovers, submission);
}

static const char *exceeded_limit(const Handin *handin)
{
    if (handin->bytes > MOST_BYTES)
        return string_format("%d MiB", LIMIT_ARCHIVE_MEGABYTES);
    if (handin->outline_text > MOST_TEXT_BYTES)
        return string_format("%d MiB of outlines", LIMIT_ARCHIVE_TEXT_MEGABYTES);
    if (handin->items > LIMIT_ARCHIVE_ITEMS)
        return string_format("%d files", LIMIT_ARCHIVE_ITEMS);
    return handin->outlines > LIMIT_ARCHIVE_OUTLINES ? string_format("%d outlines", LIMIT_ARCHIVE_OUTLINES) : NULL;
}

static void charge_for(Handin *handin, Item item)
{
    handin->items++;
    handin->bytes += item.passing_cost > MOST_BYTES ? MOST_BYTES + 1 : item.passing_cost;
}

static bool is_within_limits(Handin *handin, const char *path)
{
    const char *limit = exceeded_limit(handin);
    if (limit && !handin->is_exhausted)
        add_problem(handin, path,
                    string_format("is too large when expanded: the limit for one student is %s, and the rest was not "
                                  "read",
                                  limit),
                    true);
    handin->is_exhausted = limit != NULL;
    return !limit;
}

static void take_text(Handin *handin, const Walk *walk, const char *path, Contents contents, size_t depth,
                      bool is_answer)
{
    const char *problem = NULL;
    const Source *source = source_decode(path, contents.bytes, contents.length, &problem);
    if (!source) {
        add_problem(handin, path, problem, is_answer || is_named_as_outline(path));
        return;
    }
    /* Parsing is far slower than expanding. A student's logs and data must not cost them their outline, though. */
    size_t *parsed = is_named_as_outline(path) ? &handin->outline_text : &handin->other_text;
    if (walk->is_archive && *parsed + source->length > MOST_TEXT_BYTES && parsed == &handin->other_text) {
        add_problem(handin, path,
                    string_format("is past the limit of %d MiB of text that is searched for an answer",
                                  LIMIT_ARCHIVE_TEXT_MEGABYTES),
                    false);
        return;
    }
    *parsed += walk->is_archive ? source->length : 0;
    Relevance relevance = is_answer ? RELEVANCE_ANSWER : exercise_relevance(handin->exercise, source);
    if (relevance == RELEVANCE_LIBRARY) {
        handin->has_library = true;
        add_problem(handin, path, "is a copy of one of the exercise's imports", false);
        return;
    }
    /* A student's own archive may hold the whole course. */
    if (relevance == RELEVANCE_NONE && (depth > 0 || !is_named_as_outline(path))) {
        add_problem(handin, path, "has none of the exercise's proofs", false);
        return;
    }
    handin->outlines += walk->is_archive && relevance == RELEVANCE_ANSWER;
    Submission submission = {.path = path};
    text_append_bytes(&submission.bytes, contents.bytes, contents.length);
    if (!walk->is_archive || is_within_limits(handin, path))
        add_submission(handin, submission);
}

static void take_item(Handin *handin, Walk *walk, Item item, const char *path, size_t depth, bool is_answer);

static void take_archive(Handin *handin, Walk *archive, const char *path, size_t depth)
{
    size_t earlier = handin->student.submissions.count + handin->leftovers.count;
    Item item;
    while (is_within_limits(handin, path) && archive->next(archive, &item)) {
        StringVec components = path_components(item.name);
        charge_for(handin, item);
        if (!components_are_hidden(components) && is_within_limits(handin, path))
            take_item(handin, archive, item, string_format("%s/%s", path, string_join(components, "/")), depth, false);
    }
    archive->close(archive);
    if (archive->problem)
        add_problem(handin, path, archive->problem, true);
    else if (handin->student.submissions.count + handin->leftovers.count == earlier)
        add_problem(handin, path, "is an archive with no file in it", true);
}

static const char *read_charged(Handin *handin, Walk *walk, Item item, size_t most, Contents *contents)
{
    size_t earlier = contents->length;
    const char *problem = walk_read(walk, most, contents);
    if (walk->is_archive && item.passing_cost == 0)
        handin->bytes += contents->length - earlier;
    return problem;
}

static void open_archive(Handin *handin, Walk *walk, Item item, const char *path, size_t depth, Contents *contents)
{
    handin->failure = archives_load();
    if (handin->failure)
        return;
    const char *problem = NULL;
    if (depth == LIMIT_ARCHIVE_DEPTH)
        problem = string_format("is nested too deep: the limit is %d archives, one in another", LIMIT_ARCHIVE_DEPTH);
    else if (walk->is_archive)
        problem = read_charged(handin, walk, item, MOST_BYTES, contents);
    if (problem)
        add_problem(handin, path, problem, true);
    else
        take_archive(handin, walk_archive(walk->disk_path, *contents), path, depth + 1);
}

/* `depth` counts the student's own archives around it. */
static void take_item(Handin *handin, Walk *walk, Item item, const char *path, size_t depth, bool is_answer)
{
    if (item.kind == ITEM_FOLDER && !item.problem)
        return;
    Contents contents = {0};
    const char *problem = item.problem ? item.problem : read_charged(handin, walk, item, LIMIT_FILE_BYTES, &contents);
    if (problem)
        add_problem(handin, path, problem, is_answer || item.kind == ITEM_FOLDER || is_named_as_outline(path));
    else if (is_archive(path, contents))
        open_archive(handin, walk, item, path, depth, &contents);
    else
        take_text(handin, walk, path, contents, depth, is_answer);
    free(contents.bytes);
}

void handin_take(Handin *handin, Walk *walk, Item item, const char *path, bool is_answer)
{
    if (walk->is_archive)
        charge_for(handin, item);
    if (!walk->is_archive || is_within_limits(handin, path))
        take_item(handin, walk, item, path, 0, is_answer);
}

static const char *why_nothing(const Handin *handin)
{
    const Submission *leftovers = handin->leftovers.items;
    if (handin->leftovers.count == 1 && string_equal(leftovers[0].path, handin->path))
        return leftovers[0].problem;
    Text reason = {0};
    text_append(&reason, handin->is_folder ? "is a folder with no .outline file to grade" : "has no outline to grade");
    for (size_t i = 0; i < handin->leftovers.count && i < MOST_LEFTOVERS_TOLD; i++) {
        const char *slash = strrchr(leftovers[i].path, '/');
        text_printf(&reason, "%s %s %s", i == 0 ? ":" : ";", slash ? slash + 1 : leftovers[i].path,
                    leftovers[i].problem);
    }
    if (handin->leftovers.count > MOST_LEFTOVERS_TOLD)
        text_printf(&reason, "; and %zu more", handin->leftovers.count - MOST_LEFTOVERS_TOLD);
    return text_string(&reason);
}

Student *handin_finish(Handin *handin)
{
    if (handin->student.submissions.count == 0)
        add_problem(handin, handin->path, why_nothing(handin), true);
    return memory_copy(&handin->student, sizeof handin->student);
}
