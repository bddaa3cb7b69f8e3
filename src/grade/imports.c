#include "grade/imports.h"

#include <string.h>

static bool is_slash(char byte)
{
    return byte == '/' || byte == '\\';
}

size_t paths_shared_ending(const char *left, const char *right)
{
    size_t shared = 0;
    for (size_t i = strlen(left), j = strlen(right);; i--, j--) {
        bool begins_both = (i == 0 || is_slash(left[i - 1])) && (j == 0 || is_slash(right[j - 1]));
        shared += begins_both;
        if (i == 0 || j == 0 || (!begins_both && left[i - 1] != right[j - 1]))
            return shared;
    }
}

/* Of several with that file name, the one that the handout imports so, or else the nearest in its folders too. */
static const Source *exercises_file(const Exercise *exercise, const Decl *import)
{
    const Program *program = exercise->report->program;
    const Source *best = NULL;
    size_t most = 0;
    for (size_t i = 0; i < program->inclusions.count; i++) {
        Inclusion inclusion = program->inclusions.items[i];
        if (inclusion.import->span.source == program->root->source &&
            string_equal(inclusion.import->path, import->path))
            return inclusion.source;
        size_t shared = paths_shared_ending(import->path, inclusion.source->path);
        if (shared == 0 && import->plain_path)
            shared = paths_shared_ending(import->plain_path, inclusion.source->path);
        best = shared > most ? inclusion.source : best;
        most = shared > most ? shared : most;
    }
    return best;
}

/* Only the file's name is taken from the student, so no path leads out of the library. */
static const char *library_file(const Decl *import)
{
    const char *name = import->path + strlen(import->path);
    while (name > import->path && !is_slash(name[-1]))
        name--;
    const char *path = string_format("std/%s", name);
    return paths_shared_ending(import->path, path) == 2 && string_ends_with(name, ".outline") ? library_find(path)
                                                                                              : NULL;
}

static bool is_imported_otherwise(const Exercise *exercise, const SyntaxFile *file, const Source *source)
{
    for (size_t i = 0; i < file->declarations.count; i++) {
        const Decl *decl = file->declarations.items[i];
        if (decl->kind == DECL_IMPORT && exercises_file(exercise, decl) == source && !library_file(decl))
            return true;
    }
    return false;
}

const Decl *import_resolved(const Exercise *exercise, const SyntaxFile *file, const Decl *import)
{
    const Source *source = exercises_file(exercise, import);
    const char *path = library_file(import);
    if (source && !(path && is_imported_otherwise(exercise, file, source)))
        path = source->path;
    if (!path)
        return NULL;
    Decl *resolved = memory_copy(import, sizeof *import);
    resolved->path = path_resolve(path);
    resolved->plain_path = NULL;
    return resolved;
}
