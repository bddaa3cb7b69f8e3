#include "hoarfrost/platform.h"

#include "config.h"
#include "hoarfrost/text.h"

#include <limits.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static const char *program_name;

void program_set_name(const char *name)
{
    program_name = name;
}

static const char *real_program(const char *path)
{
    char real[PATH_MAX];
    struct stat status;
    bool is_program = realpath(path, real) && stat(real, &status) == 0 && S_ISREG(status.st_mode);
    return is_program && access(real, X_OK) == 0 ? string_format("%s", real) : NULL;
}

/* As the shell found it. An empty entry of PATH stands for the working folder. */
static const char *program_by_name(const char *name)
{
    if (strchr(name, '/'))
        return real_program(name);
    for (const char *entry = getenv("PATH"); entry;) {
        int length = (int)strcspn(entry, ":");
        const char *path = real_program(string_format("%.*s%s%s", length, entry, length ? "/" : "", name));
        if (path)
            return path;
        entry = entry[length] ? entry + length + 1 : NULL;
    }
    return NULL;
}

const char *program_path(void)
{
#ifdef HAVE_PROC_SELF_EXE
    const char *path = real_program("/proc/self/exe");
    if (path)
        return path;
#endif
    return program_name ? program_by_name(program_name) : NULL;
}

long peak_megabytes(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
#ifdef MAXRSS_IS_IN_BYTES
    return usage.ru_maxrss >> 20;
#else
    return usage.ru_maxrss >> 10;
#endif
}

unsigned core_count(void)
{
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return (unsigned)CPU_COUNT(&cores);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

struct timespec change_time(const struct stat *status)
{
#if defined HAVE_ST_CTIM
    return status->st_ctim;
#elif defined HAVE_ST_CTIMESPEC
    return status->st_ctimespec;
#else
    return (struct timespec){.tv_sec = status->st_ctime};
#endif
}
