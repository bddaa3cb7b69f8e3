/* Imports: finds, reads and parses each file once, and analyses the declarations in order. */
#include "sema/sema.h"

#include "hoarfrost/limits.h"
#include "hoarfrost/platform.h"
#include "hoarfrost/syntax.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const char *real_path;
    const Decl *import; /* the one being followed */
} OpenFile;

typedef struct {
    Sema sema;
    const Imports *imports;
    Table loaded; /* real paths */
    VEC(OpenFile) open;
} Loader;

static const char *real_path(const char *path)
{
    char resolved[PATH_MAX];
    return realpath(path, resolved) ? string_format("%s", resolved) : NULL;
}

/* With its final slash, or empty. */
static const char *folder_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return string_copy(path, slash ? (size_t)(slash - path) + 1 : 0);
}

const char *path_resolve(const char *path)
{
    const char *real = real_path(*path ? path : ".");
    if (real || !*path || strlen(path) >= PATH_MAX)
        return real ? real : path;
    const char *folder = folder_of(path);
    size_t length = strlen(folder);
    const char *name = path + length;
    const char *parent = path_resolve(string_copy(folder, length > 1 ? length - 1 : length));
    if (string_equal(name, ".."))
        return path_resolve(folder_of(parent));
    if (!*name || string_equal(name, "."))
        return parent;
    return string_format("%s%s%s", parent, string_ends_with(parent, "/") ? "" : "/", name);
}

/* "a/b/../c" as "a/c", unless a link makes that another file. */
static const char *tidy_path(const char *path, const char *real)
{
    StringVec kept = {0};
    for (const char *start = path; *start;) {
        size_t length = strcspn(start, "/");
        const char *piece = string_copy(start, length);
        start += length + (start[length] == '/');
        if (string_equal(piece, "..") && kept.count > 0 && !string_equal(kept.items[kept.count - 1], ".."))
            kept.count--;
        else if (length > 0 && !string_equal(piece, "."))
            VEC_PUSH(&kept, piece);
    }
    const char *tidy = string_format("%s%s", path[0] == '/' ? "/" : "", string_join(kept, "/"));
    const char *tidy_real = real_path(tidy);
    return tidy_real && string_equal(tidy_real, real) ? tidy : path;
}

/* The standard library is beside the program in a build tree, and under its prefix once installed. */
static void add_library_places(StringVec *places, const char *path)
{
    const char *program = program_path();
    if (program) {
        VEC_PUSH(places, string_format("%s%s", folder_of(program), path));
        VEC_PUSH(places, string_format("%s../share/hoarfrost/%s", folder_of(program), path));
    }
    VEC_PUSH(places, string_format("%s/%s", PKGDATADIR, path));
}

const char *library_find(const char *path)
{
    StringVec places = {0};
    add_library_places(&places, path);
    for (size_t i = 0; i < places.count; i++)
        if (access(places.items[i], F_OK) == 0)
            return places.items[i];
    return NULL;
}

static const Source *overlaid(const Loader *loader, const char *path)
{
    return loader->imports->overlay ? loader->imports->overlay(loader->imports, path_resolve(path)) : NULL;
}

static const char *locate(const Loader *loader, const Decl *import, const char *path)
{
    StringVec places = {0};
    VEC_PUSH(&places, string_format("%s%s", path[0] == '/' ? "" : folder_of(import->span.source->path), path));
    for (size_t i = 0; i < loader->imports->folders.count; i++)
        VEC_PUSH(&places, string_format("%s/%s", loader->imports->folders.items[i], path));
    if (string_starts_with(path, "std/"))
        add_library_places(&places, path);
    for (size_t i = 0; i < places.count; i++)
        if (access(places.items[i], F_OK) == 0 || overlaid(loader, places.items[i]))
            return places.items[i];
    return NULL;
}

static Diagnostic *import_error(Loader *loader, const Decl *import, const char *message)
{
    loader->sema.lacks_import = true;
    return diagnostics_error(&loader->sema.program->errors, import->span, "%s", message);
}

static void report_missing(Loader *loader, const Decl *import)
{
    Diagnostic *error = import_error(loader, import, string_format("cannot find the import \"%s\"", import->path));
    const char *completed = string_format("%s.outline", import->path);
    if (locate(loader, import, completed))
        diagnostic_note(error, "did you mean \"%s\"?", completed);
    else
        diagnostic_note(error, "imports are sought beside this file, in the -I folders, then in the standard library");
}

/* Each import of a cycle is as much at fault as the others. */
static bool report_cycle(Loader *loader, const char *real)
{
    size_t first = 0;
    while (first < loader->open.count && !string_equal(loader->open.items[first].real_path, real))
        first++;
    StringVec names = {0};
    for (size_t i = first; i < loader->open.count; i++)
        VEC_PUSH(&names, loader->open.items[i].import->span.source->path);
    for (size_t i = first; i < loader->open.count; i++)
        diagnostic_note(import_error(loader, loader->open.items[i].import, "this import is part of a cycle"),
                        "%s imports %s", string_join(names, " imports "), names.items[0]);
    return names.count > 0;
}

static void load_file(Loader *loader, const SyntaxFile *file, const char *real, bool is_apart);

static void load_import(Loader *loader, const Decl *import)
{
    const char *path = locate(loader, import, import->path);
    path = path || !import->plain_path ? path : locate(loader, import, import->plain_path);
    const char *real = path ? path_resolve(path) : NULL;
    if (!real) {
        report_missing(loader, import);
        return;
    }
    const SyntaxFile *known = table_get_string(&loader->loaded, real);
    if (known)
        VEC_PUSH(&loader->sema.program->inclusions, (Inclusion){import, known->source});
    if (report_cycle(loader, real))
        return;
    if (known) {
        file_names_import(&loader->sema, import, known->source, false);
        return;
    }
    if (loader->open.count > LIMIT_IMPORT_DEPTH) {
        import_error(loader, import,
                     string_format("imports are nested deeper than the limit of %d", LIMIT_IMPORT_DEPTH));
        return;
    }
    const char *problem = NULL;
    const Source *source = overlaid(loader, real);
    struct stat status;
    /* A pipe or a device could keep the reader waiting for ever. */
    if (!source && stat(real, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode))
        problem = "is not a regular file";
    else if (!source)
        source = source_read(string_equal(path, "-") ? real : tidy_path(path, real), &problem);
    else if (!source_decode(real, source->text, source->length, &problem))
        source = NULL; /* unsaved text is held to the same limits */
    if (!source) {
        import_error(loader, import, string_format("the import \"%s\" %s", import->path, problem));
        return;
    }
    const SyntaxFile *file = shared_parse(loader->imports->shared, source, &loader->sema.program->errors);
    VEC_PUSH(&loader->sema.program->inclusions, (Inclusion){import, file->source});
    load_file(loader, file, real, import->alias.text != NULL);
    file_names_import(&loader->sema, import, file->source, true);
}

static void load_file(Loader *loader, const SyntaxFile *file, const char *real, bool is_apart)
{
    FileNames *importer = loader->sema.file;
    file_names_begin(&loader->sema, file->source, is_apart);
    table_put_string(&loader->loaded, real, file);
    VEC_PUSH(&loader->sema.program->files, file);
    VEC_PUSH(&loader->open, (OpenFile){real, NULL});
    for (size_t i = 0; i < file->declarations.count; i++) {
        const Decl *syntax = file->declarations.items[i];
        loader->open.items[loader->open.count - 1].import = syntax;
        if (syntax->kind == DECL_IMPORT)
            load_import(loader, syntax);
        else
            shared_analyse(loader->imports->shared, &loader->sema, syntax);
    }
    loader->open.count--;
    loader->sema.file = importer;
}

const Program *program_load(const SyntaxFile *root, Diagnostics errors, const Imports *imports)
{
    Program *program = NEW(Program);
    *program = (Program){.root = root, .errors = errors};
    VEC_DETACH(&program->errors);
    Loader loader = {.sema.program = program, .imports = imports};
    load_file(&loader, root, string_equal(root->source->path, "-") ? "" : path_resolve(root->source->path), false);
    return program;
}
