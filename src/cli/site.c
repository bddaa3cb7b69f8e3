/* `exercise --site`: a copy of the playground that has one handout, its imports and the standard library. */
#include "cli/teach.h"

#include "hoarfrost/syntax.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The page has folders of its own, so no path of the teacher's machine is published. */
#define HOME "/course/exercise/"
#define LIBRARY "/outlines/std/"
#define OUTLINES "outlines.json"

/* The contents of OUTLINES, which playground/src/protocol.ts types. */
typedef struct {
    json_t *files;
    json_t *links;
    Table places; /* real path → place in the page's folders */
} Tree;

static _Noreturn void fail_on(const char *verb, const char *path)
{
    complain("cannot %s %s: %s", verb, path, strerror(errno));
    finish(STATUS_FAILED);
}

static const char *name_of(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static StringVec names_in(const char *folder)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_visible, alphasort);
    if (count < 0)
        fail_on("read", folder);
    StringVec names = {0};
    for (int i = 0; i < count; i++) {
        VEC_PUSH(&names, string_format("%s", entries[i]->d_name));
        free(entries[i]);
    }
    free((void *)entries);
    return names;
}

/* Where an import leads from a file's place. The page's folders have no links to folders. */
static const char *place_from(const char *importer, const char *path)
{
    const char *whole =
        *path == '/' ? path : string_format("%.*s%s", (int)(name_of(importer) - importer), importer, path);
    StringVec kept = {0};
    while (*(whole += strspn(whole, "/"))) {
        const char *piece = string_copy(whole, strcspn(whole, "/"));
        whole += strlen(piece);
        if (string_equal(piece, ".."))
            kept.count -= kept.count > 0;
        else if (!string_equal(piece, "."))
            VEC_PUSH(&kept, piece);
    }
    return string_format("/%s", string_join(kept, "/"));
}

/* A file that has a place already gets a link. Gives an entry for the menu, or NULL in that case. */
static json_t *put(Tree *tree, const char *place, const Source *source)
{
    const char *real = path_resolve(source->path);
    const char *first = table_get_string(&tree->places, real);
    const char *target = json_string_value(json_object_get(tree->links, place));
    if (first && string_equal(first, target ? target : place))
        return NULL;
    if (target || json_object_get(tree->files, place)) {
        complain("two files would both be %s on the site; rename one of them", name_of(place));
        finish(STATUS_INVALID);
    }
    if (json_object_set_new(first ? tree->links : tree->files, place, json_text(first ? first : source->text)) != 0) {
        complain("the name of %s is not in UTF-8", path_text(source->path, (Style){0}));
        finish(STATUS_INVALID);
    }
    if (first)
        return NULL;
    table_put_string(&tree->places, real, place);
    return json_pack("{s:s s:s}", "title", name_of(place), "path", place);
}

static json_t *put_library(Tree *tree)
{
    json_t *entries = json_array();
    const char *folder = library_find("std");
    StringVec names = folder ? names_in(folder) : (StringVec){0};
    for (size_t i = 0; i < names.count; i++) {
        const char *problem = NULL;
        const Source *source = source_read(string_format("%s/%s", folder, names.items[i]), &problem);
        if (source && string_ends_with(names.items[i], ".outline"))
            json_array_append_new(entries, put(tree, string_format(LIBRARY "%s", names.items[i]), source));
    }
    return entries;
}

/* Each goes where its importer looks first, so the page needs no -I. */
static json_t *put_imports(Tree *tree, const Program *program)
{
    json_t *entries = json_array();
    for (size_t i = 0; i < program->inclusions.count; i++) {
        Inclusion inclusion = program->inclusions.items[i];
        const char *importer = table_get_string(&tree->places, path_resolve(inclusion.import->span.source->path));
        json_array_append_new(entries, put(tree, place_from(importer, inclusion.import->path), inclusion.source));
    }
    return entries;
}

static void add_group(json_t *menu, const char *title, json_t *entries)
{
    if (json_array_size(entries) > 0)
        json_array_append_new(menu, json_pack("{s:s s:O}", "title", title, "entries", entries));
    json_decref(entries);
}

static json_t *outlines_json(const Program *handout)
{
    Tree tree = {json_object(), json_object(), {0}};
    const Source *root = handout->root->source;
    const char *place = string_format(HOME "%s", name_of(root->path));
    json_t *entry = put(&tree, place, root);
    json_object_set_new(entry, "isHandout", json_true());
    json_t *library = put_library(&tree);
    json_t *menu = json_array();
    add_group(menu, "Exercise", json_pack("[o]", entry));
    add_group(menu, "Its imports", put_imports(&tree, handout));
    add_group(menu, "Standard library", library);
    return json_pack("{s:o s:o s:o s:s s:s s:s s:[]}", "menu", menu, "files", tree.files, "links", tree.links, "first",
                     place, "handout", place, "home", HOME, "folders");
}

static void copy_file(const char *from, const char *to)
{
    FILE *input = fopen(from, "rb");
    if (!input)
        fail_on("read", from);
    FILE *output = fopen(to, "wb");
    char chunk[BUFSIZ];
    for (size_t count = 0; output && (count = fread(chunk, 1, sizeof chunk, input)) > 0;)
        if (fwrite(chunk, 1, count, output) != count)
            fail_on("write", to);
    if (ferror(input))
        fail_on("read", from);
    if (!output || fclose(output) != 0)
        fail_on("write", to);
    fclose(input);
}

/* All that is in the folder will be published, and the site's files replace those of their names. */
static void prepare_folder(const char *folder, const char *playground, const char *solution)
{
    const char *real = path_resolve(folder);
    const char *refusal = NULL;
    if (string_starts_with(path_resolve(solution), string_format("%s/", real)))
        refusal = "has the solution in it";
    else if (string_equal(real, path_resolve(playground)))
        refusal = "is the playground itself";
    else if (mkdir(folder, 0777) != 0 && errno != EEXIST)
        fail_on("make", folder);
    else if (names_in(folder).count > 0 && access(string_format("%s/" OUTLINES, folder), F_OK) != 0)
        refusal = "has other files in it";
    if (!refusal)
        return;
    complain("%s %s; give --site a new folder, or one that it has written before", folder, refusal);
    finish(STATUS_INVALID);
}

void site_write(const char *folder, const Program *handout)
{
    const char *outlines = library_find("playground/" OUTLINES);
    if (!outlines) {
        complain("--site needs the playground, which is not built: run `make playground` where hoarfrost was built, "
                 "and install it again if it is installed");
        finish(STATUS_FAILED);
    }
    const char *playground = string_copy(outlines, (size_t)(name_of(outlines) - outlines));
    json_t *json = outlines_json(handout);
    prepare_folder(folder, playground, handout->root->source->path);
    const char *path = string_format("%s/" OUTLINES, folder);
    if (json_dump_file(json, path, JSON_COMPACT) != 0)
        fail_on("write", path);
    json_decref(json);
    StringVec names = names_in(playground);
    for (size_t i = 0; i < names.count; i++)
        if (!string_equal(names.items[i], OUTLINES))
            copy_file(string_format("%s%s", playground, names.items[i]),
                      string_format("%s/%s", folder, names.items[i]));
}
