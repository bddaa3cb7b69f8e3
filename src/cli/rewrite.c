/* Changing a user's file, so that it is always whole: as it was, or as it should be. */
#include "cli/cli.h"

#include "hoarfrost/limits.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_bytes(const char *path, Text *bytes)
{
    struct stat status;
    /* A pipe cannot be read a second time. */
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (!file)
        return false;
    char chunk[BUFSIZ];
    for (size_t count = 0; bytes->length <= LIMIT_FILE_BYTES && (count = fread(chunk, 1, sizeof chunk, file)) > 0;)
        text_append_bytes(bytes, chunk, count);
    bool is_whole = feof(file) && !ferror(file);
    fclose(file);
    return is_whole;
}

static bool fill(int descriptor, const Text *bytes, const struct stat *model)
{
    for (size_t done = 0; done < bytes->length;) {
        ssize_t count = write(descriptor, bytes->bytes + done, bytes->length - done);
        if (count < 0)
            return false;
        done += (size_t)count;
    }
    /* Only root may give a file away, and only a member may give it to a group. */
    bool is_owned =
        fchown(descriptor, model->st_uid, model->st_gid) == 0 || fchown(descriptor, (uid_t)-1, model->st_gid) == 0;
    return fchmod(descriptor, model->st_mode & (is_owned ? 07777 : 0777)) == 0 && fsync(descriptor) == 0;
}

/* Gives the number of the error, or 0. */
static int replace(const char *path, const Text *bytes)
{
    char real[PATH_MAX];
    struct stat status;
    if (!realpath(path, real) || stat(real, &status) != 0 || access(real, W_OK) != 0)
        return errno;
    Text temporary = {0};
    text_printf(&temporary, "%.*s/.hoarfrost-XXXXXX", (int)(strrchr(real, '/') - real), real);
    int descriptor = mkstemp(temporary.bytes);
    if (descriptor < 0)
        return errno;
    int error = fill(descriptor, bytes, &status) ? 0 : errno;
    if (close(descriptor) != 0 && !error)
        error = errno;
    if (!error && rename(temporary.bytes, real) != 0)
        error = errno;
    if (error)
        unlink(temporary.bytes);
    return error;
}

bool file_replace(const char *path, const Text *bytes)
{
    int error = replace(path, bytes);
    if (error)
        complain("cannot write %s: %s; it is left as it was", path, strerror(error));
    return !error;
}
