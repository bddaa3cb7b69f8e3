/* Walking what is on the disk. */
#include "class/walk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DEEPEST_FOLDER = 16, CHUNK_BYTES = 64 << 10 };

const char link_problem[] = "is a symbolic link, and those are not followed";

typedef struct {
    Walk walk; /* first, so that a Walk is a FolderWalk */
    const char *prefix;
    VEC(Item) listed;
    size_t passed;
    int file; /* of the last item, or -1 */
} FolderWalk;

bool name_is_hidden(const char *name)
{
    /* Someone with only one name may have a dot for the other in Moodle. */
    bool is_ordinary = string_starts_with(name, ". ") || string_equal(name, "..");
    return (name[0] == '.' && !is_ordinary) || string_equal(name, "__MACOSX");
}

static const char *system_problem(void)
{
    return errno == ENOENT ? "does not exist" : string_format("cannot be read: %s", strerror(errno));
}

static Item item_named(const FolderWalk *folder, const char *name)
{
    struct stat status;
    if (lstat(string_format("%s%s", folder->prefix, name), &status) != 0)
        return (Item){name, ITEM_FILE, .problem = system_problem()};
    if (S_ISLNK(status.st_mode))
        return (Item){name, ITEM_LINK, .problem = link_problem};
    if (S_ISDIR(status.st_mode))
        return (Item){name, .kind = ITEM_FOLDER};
    return (Item){name, ITEM_FILE, .problem = S_ISREG(status.st_mode) ? NULL : "is not a regular file"};
}

static int is_visible(const struct dirent *item)
{
    return !name_is_hidden(item->d_name) && !string_equal(item->d_name, "..");
}

static int by_bytes(const struct dirent **left, const struct dirent **right)
{
    return strcmp((*left)->d_name, (*right)->d_name);
}

/* `inner` is empty, or ends in a slash. Gives the problem, or NULL. */
static const char *list_items(FolderWalk *folder, const char *inner, size_t depth)
{
    if (depth == DEEPEST_FOLDER)
        return string_format("is nested deeper than the limit of %d folders", DEEPEST_FOLDER);
    struct dirent **children = NULL;
    int count = scandir(string_format("%s%s", folder->prefix, inner), &children, is_visible, by_bytes);
    if (count < 0)
        return system_problem();
    for (int i = 0; i < count; i++) {
        Item item = item_named(folder, string_format("%s%s", inner, children[i]->d_name));
        free(children[i]);
        size_t place = folder->listed.count;
        VEC_PUSH(&folder->listed, item);
        if (item.kind == ITEM_FOLDER) {
            const char *problem = list_items(folder, string_format("%s/", item.name), depth + 1);
            folder->listed.items[place].problem = problem;
        }
    }
    free(children);
    return NULL;
}

static void close_file(FolderWalk *folder)
{
    if (folder->file >= 0)
        close(folder->file);
    folder->file = -1;
}

static bool next_item(Walk *walk, Item *item)
{
    FolderWalk *folder = (FolderWalk *)walk;
    close_file(folder);
    if (folder->passed == folder->listed.count)
        return false;
    *item = folder->listed.items[folder->passed++];
    walk->disk_path = string_format("%s%s", folder->prefix, item->name);
    return true;
}

static long read_item(Walk *walk, char *bytes, size_t room, const char **problem)
{
    FolderWalk *folder = (FolderWalk *)walk;
    if (folder->file < 0)
        folder->file = open(walk->disk_path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    long count = folder->file < 0 ? -1 : read(folder->file, bytes, room);
    if (count < 0)
        *problem = system_problem();
    return count;
}

static void close_walk(Walk *walk)
{
    FolderWalk *folder = (FolderWalk *)walk;
    close_file(folder);
    folder->passed = 0;
}

static FolderWalk *folder_walk_new(const char *prefix)
{
    FolderWalk *folder = NEW(FolderWalk);
    *folder = (FolderWalk){{.next = next_item, .read = read_item, .close = close_walk}, prefix, .file = -1};
    return folder;
}

Walk *walk_folder(const char *path)
{
    FolderWalk *folder = folder_walk_new(string_format("%s%s", path, string_ends_with(path, "/") ? "" : "/"));
    folder->walk.problem = list_items(folder, "", 0);
    return &folder->walk;
}

Walk *walk_file(const char *path)
{
    FolderWalk *folder = folder_walk_new("");
    VEC_PUSH(&folder->listed, item_named(folder, path));
    return &folder->walk;
}

const char *walk_read(Walk *walk, size_t most, Contents *contents)
{
    const char *problem = NULL;
    for (long count = 1; count > 0 && contents->length <= most;) {
        char *grown = realloc(contents->bytes, contents->length + CHUNK_BYTES);
        if (!grown)
            return "is too large for the memory that there is";
        contents->bytes = grown;
        count = walk->read(walk, grown + contents->length, CHUNK_BYTES, &problem);
        contents->length += count > 0 ? (size_t)count : 0;
    }
    return problem;
}
