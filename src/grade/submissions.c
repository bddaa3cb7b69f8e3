/* Finding and reading the files that students hand in. An archive can hold links, pipes and devices too. */
#include "grade/stages.h"

#include "hoarfrost/limits.h"
#include "hoarfrost/syntax.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DEEPEST_FOLDER = 16 };

static const char link_problem[] = "is a symbolic link, and those are not followed";

typedef struct {
    const Exercise *exercise;
    Submissions found;
} Search;

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool names_a_graded_proof(const Exercise *exercise, const char *path)
{
    Text bytes = {0};
    const char *problem = submission_read(path, &bytes);
    const Source *source = problem ? NULL : source_decode(path, text_string(&bytes), bytes.length, &problem);
    for (size_t i = 0; source && i < exercise->proofs.count; i++) {
        const Declaration *proof = exercise->proofs.items[i].declaration;
        if (strstr(source->text, string_format("proof %s", proof->name)) ||
            strstr(source->text, string_format("proof %s", proof->syntax->name.text)))
            return true;
    }
    return false;
}

/* Students hand in their copies of the imports too, but may also have given their answer such a name. */
static bool is_copy_of_import(const Exercise *exercise, const char *path)
{
    const Program *program = exercise->report->program;
    bool is_named_so = false;
    for (size_t i = 1; i < program->files.count; i++)
        is_named_so |= string_equal(base_name(path), base_name(program->files.items[i]->source->path));
    return is_named_so && !names_a_graded_proof(exercise, path);
}

/* Editors and course systems add `.txt`. */
static bool looks_submitted(const Search *search, const char *path)
{
    return (fnmatch("*.outline", path, FNM_CASEFOLD) == 0 || fnmatch("*.outline.txt", path, FNM_CASEFOLD) == 0) &&
           !is_copy_of_import(search->exercise, path);
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && !string_equal(entry->d_name, "__MACOSX");
}

static int by_bytes(const struct dirent **left, const struct dirent **right)
{
    return strcmp((*left)->d_name, (*right)->d_name);
}

static const char *system_problem(void)
{
    return errno == ENOENT ? "does not exist" : string_format("cannot be read: %s", strerror(errno));
}

static void add_folder(Search *search, const char *folder, size_t depth);

/* What stands directly in a given folder may be a student's own, and must not drop off the sheet unseen. */
static void add_entry(Search *search, const char *path, size_t depth)
{
    struct stat status = {0};
    lstat(path, &status);
    if (S_ISDIR(status.st_mode) && depth < DEEPEST_FOLDER)
        add_folder(search, path, depth);
    else if (depth == 0 || looks_submitted(search, path) ||
             (depth == 1 && S_ISLNK(status.st_mode) && !string_ends_with(path, ".outline")))
        VEC_PUSH(&search->found, (Submission){path, NULL});
}

static void add_folder(Search *search, const char *folder, size_t depth)
{
    size_t earlier = search->found.count;
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_visible, by_bytes);
    if (count < 0)
        VEC_PUSH(&search->found, (Submission){folder, system_problem()});
    for (int i = 0; i < count; i++) {
        add_entry(search, string_format("%s%s%s", folder, string_ends_with(folder, "/") ? "" : "/", entries[i]->d_name),
                  depth + 1);
        free(entries[i]);
    }
    free(entries);
    if (search->found.count == earlier && depth <= 1)
        VEC_PUSH(&search->found, (Submission){folder, "is a folder with no .outline file to grade"});
}

Submissions submissions_find(const Exercise *exercise, StringVec paths)
{
    Search search = {.exercise = exercise};
    for (size_t i = 0; i < paths.count; i++)
        add_entry(&search, paths.items[i], 0);
    return search.found;
}

const char *submission_read(const char *path, Text *bytes)
{
    struct stat status;
    if (lstat(path, &status) != 0)
        return system_problem();
    if (!S_ISREG(status.st_mode))
        return S_ISLNK(status.st_mode) ? link_problem : "is not a regular file";
    int file = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return system_problem();
    ssize_t count = 1;
    while (count > 0 && bytes->length <= LIMIT_FILE_BYTES) {
        char chunk[BUFSIZ];
        count = read(file, chunk, sizeof chunk);
        if (count > 0)
            text_append_bytes(bytes, chunk, (size_t)count);
    }
    const char *problem = count < 0 ? system_problem() : NULL;
    close(file);
    return problem;
}
