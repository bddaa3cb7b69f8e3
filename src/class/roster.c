/* From the paths that a teacher gives to the students, none of whom may drop out unseen. */
#include "hoarfrost/class.h"

#include "class/handin.h"
#include "class/owners.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const Exercise *exercise;
    VEC(Handin *) handins;
    Table by_key;
    const char *failure;
} Register;

static Handin *enrol(Register *class, Identity identity, const char *path)
{
    identity.name = identity.name ? identity.name : path;
    Handin *handin =
        memory_copy(&(Handin){class->exercise, .student.identity = identity, .path = path}, sizeof *handin);
    VEC_PUSH(&class->handins, handin);
    return handin;
}

static Handin *handin_of(Register *class, Identity identity, const char *path)
{
    const char *key =
        identity.id ? string_format("%d %s", (int)identity.system, identity.id) : string_format("- %s", path);
    if (!table_get_string(&class->by_key, key))
        table_put_string(&class->by_key, key, enrol(class, identity, path));
    return table_get_string(&class->by_key, key);
}

static const char *path_within(const char *export, StringVec components, size_t count)
{
    return string_format("%s%s%s", export, string_ends_with(export, "/") ? "" : "/",
                         string_join((StringVec){components.items, count, 0}, "/"));
}

/* An archive that is given may be one student's, and then each file in it would get a student's limits. */
typedef struct {
    size_t items;
    size_t bytes;
} Expense;

static bool is_affordable(const Walk *walk, Expense expense)
{
    return !walk->is_archive || (expense.items <= LIMIT_EXPORT_ITEMS && expense.bytes >> 20 < LIMIT_EXPORT_MEGABYTES);
}

static Survey survey_of(Walk *walk)
{
    Survey survey = {0};
    Expense expense = {0};
    for (Item item; is_affordable(walk, expense) && walk->next(walk, &item);) {
        expense = (Expense){expense.items + 1, expense.bytes + item.passing_cost};
        StringVec components = path_components(item.name);
        if (components.count > 0 && !components_are_hidden(components))
            survey_add(&survey, components, item.kind == ITEM_FOLDER);
    }
    walk->close(walk);
    survey.is_whole = is_affordable(walk, expense);
    return survey;
}

static void read_export(Register *class, Walk *walk, const char *path, bool may_wrap);

/* Reads the walk's last item as an export, if it is an archive, and with `needs_names` one of a course system's. */
static bool read_as_export(Register *class, Walk *walk, const char *path, bool needs_names)
{
    enum { TELLING_BYTES = 512 };
    Contents contents = {0};
    bool is_export = !walk_read(walk, TELLING_BYTES, &contents) && is_archive(path, contents) &&
                     (!walk->is_archive || !walk_read(walk, LIMIT_ARCHIVE_MEGABYTES << 20, &contents));
    class->failure = is_export ? archives_load() : class->failure;
    if (is_export && !class->failure) {
        Walk *archive = walk_archive(walk->disk_path, contents);
        is_export = !needs_names || survey_of(archive).has_names;
        if (is_export)
            read_export(class, archive, path, !needs_names);
    }
    free(contents.bytes);
    return is_export;
}

/* An export may come alone in a folder, or in another archive. */
static bool read_wrapped_export(Register *class, Walk *walk, const char *path)
{
    bool is_export = false;
    for (Item item; walk->next(walk, &item);) {
        StringVec components = path_components(item.name);
        if (item.kind == ITEM_FILE && !item.problem && !components_are_hidden(components))
            is_export |= read_as_export(class, walk, path_within(path, components, components.count), true);
    }
    walk->close(walk);
    return is_export;
}

/* Not so a loose file that is no answer, nor the folder of the exercise's imports. */
static bool is_student(const Handin *handin)
{
    if (handin->student.identity.id || handin->student.submissions.count > 0)
        return true;
    if (handin->is_folder)
        return !handin->has_library || !exercise_imports_from(handin->exercise, handin->path);
    return handin->leftovers.count != 1 || !string_equal(handin->leftovers.items[0].path, handin->path);
}

static bool has_student_from(const Register *class, size_t first)
{
    bool has_one = false;
    for (size_t i = first; i < class->handins.count; i++)
        has_one |= is_student(class->handins.items[i]);
    return has_one;
}

static void add_failed_export(Register *class, const char *path, const char *problem)
{
    Handin *handin = enrol(class, (Identity){0}, path);
    VEC_PUSH(&handin->student.submissions, (Submission){path, .problem = problem});
}

static void read_export(Register *class, Walk *walk, const char *path, bool may_wrap)
{
    Survey survey = survey_of(walk);
    if (may_wrap && survey.files == 1 && survey.is_whole && !survey.has_names && read_wrapped_export(class, walk, path))
        return;
    size_t first = class->handins.count;
    bool has_named = false;
    Expense expense = {0};
    for (Item item; !class->failure && is_affordable(walk, expense) && walk->next(walk, &item);) {
        StringVec components = path_components(item.name);
        Owner owner = survey_owner(&survey, components, walk->is_archive);
        expense = (Expense){expense.items + !owner.identity.id, expense.bytes + item.passing_cost};
        bool is_own_item = owner.components == components.count;
        if (owner.components == 0 || components_are_hidden((StringVec){components.items, owner.components, 0}))
            continue;
        Handin *handin = handin_of(class, owner.identity, path_within(path, components, owner.components));
        handin->is_folder |= !is_own_item || item.kind == ITEM_FOLDER;
        size_t earlier = handin->bytes;
        if (!components_are_hidden(components))
            handin_take(handin, walk, item,
                        walk->disk_path ? walk->disk_path : path_within(path, components, components.count),
                        is_own_item && item.kind == ITEM_LINK);
        expense.bytes += owner.identity.id || item.passing_cost ? 0 : handin->bytes - earlier;
        class->failure = handin->failure;
        has_named |= owner.identity.id != NULL;
    }
    walk->close(walk);
    if (!is_affordable(walk, expense))
        add_failed_export(
            class, path,
            string_format("is too large when expanded: the limits are %d MiB and %d files, and the rest was not read",
                          LIMIT_EXPORT_MEGABYTES, LIMIT_EXPORT_ITEMS));
    else if (walk->problem)
        add_failed_export(class, path,
                          string_format("%s%s", walk->problem,
                                        survey.has_names ? ", so students may be missing; download it again" : ""));
    else if (!has_named && !has_student_from(class, first))
        add_failed_export(class, path,
                          walk->is_archive ? "is an archive with no outline to grade"
                                           : "is a folder with no .outline file to grade");
}

static void read_own_folder(Handin *handin, const char *path)
{
    Walk *walk = walk_folder(path);
    handin->is_folder = true;
    for (Item item; walk->next(walk, &item);)
        handin_take(handin, walk, item, walk->disk_path, false);
    walk->close(walk);
}

static void read_path(Register *class, const char *path)
{
    StringVec components = path_components(path);
    Identity identity = components.count > 0 ? identity_in_name(components.items[components.count - 1]) : (Identity){0};
    Walk *walk = walk_file(path);
    Item item;
    walk->next(walk, &item);
    if (item.kind == ITEM_FOLDER && identity.system != SYSTEM_MOODLE) {
        read_export(class, walk_folder(path), path, true);
    } else if (item.kind == ITEM_FOLDER) {
        Handin *handin = handin_of(class, identity, path);
        read_own_folder(handin, path);
        class->failure = handin->failure;
    } else if (item.problem || identity.id || !read_as_export(class, walk, path, false)) {
        Handin *handin = identity.id ? handin_of(class, identity, path) : enrol(class, identity, path);
        walk->close(walk);
        walk->next(walk, &item);
        handin_take(handin, walk, item, path, true);
        class->failure = handin->failure;
    }
    walk->close(walk);
}

static void add_to_roster(Roster *roster, Handin *handin)
{
    if (is_student(handin))
        VEC_PUSH(&roster->students, handin_finish(handin));
    else if (handin->is_folder)
        VEC_PUSH(&roster->strays,
                 (Submission){handin->path, .problem = "is a copy of the folder of the exercise's imports"});
    else if (!handin->has_library)
        VEC_PUSH(&roster->strays, handin->leftovers.items[0]);
}

Roster roster_read(const Exercise *exercise, StringVec paths)
{
    Register class = {.exercise = exercise};
    for (size_t i = 0; i < paths.count && !class.failure; i++)
        read_path(&class, paths.items[i]);
    Roster roster = {.failure = class.failure};
    for (size_t i = 0; i < class.handins.count; i++)
        add_to_roster(&roster, class.handins.items[i]);
    return roster;
}
