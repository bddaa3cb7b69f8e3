/* Finding the outline files under folders. */
#include "cli/cli.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static int by_bytes(const struct dirent **left, const struct dirent **right)
{
    return strcmp((*left)->d_name, (*right)->d_name);
}

/* A folder that cannot be read is listed itself, so that it is reported. Links cannot lead round in a circle. */
static void add_folder(const char *folder, const struct stat *status, Table *visited, StringVec *files)
{
    const char *identity = string_format("%ju %ju", (uintmax_t)status->st_dev, (uintmax_t)status->st_ino);
    if (table_get_string(visited, identity))
        return;
    table_put_string(visited, identity, identity);
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, by_bytes);
    if (count < 0)
        VEC_PUSH(files, folder);
    for (int i = 0; i < count; i++) {
        const char *path =
            string_format("%s%s%s", folder, string_ends_with(folder, "/") ? "" : "/", entries[i]->d_name);
        bool is_hidden = entries[i]->d_name[0] == '.';
        free(entries[i]);
        struct stat inner;
        if (is_hidden)
            continue;
        if (stat(path, &inner) == 0 && S_ISDIR(inner.st_mode))
            add_folder(path, &inner, visited, files);
        else if (string_ends_with(path, ".outline"))
            VEC_PUSH(files, path);
    }
    free(entries);
}

StringVec outline_files(StringVec paths)
{
    StringVec files = {0};
    for (size_t i = 0; i < paths.count; i++) {
        struct stat status;
        if (stat(paths.items[i], &status) == 0 && S_ISDIR(status.st_mode))
            add_folder(paths.items[i], &status, &(Table){0}, &files);
        else
            VEC_PUSH(&files, paths.items[i]);
    }
    return files;
}

const char *no_files_message(StringVec paths)
{
    return paths.count ? string_format("there are no .outline files in %s", string_join(paths, ", "))
                       : "no file was given";
}
