#include "hoarfrost/machine.h"

#include "hoarfrost/platform.h"
#include "hoarfrost/text.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The first is kept for the main process. A job is not started on less than the second for each process, unless it is
 * the only one. */
enum { RESERVED_MEGABYTES = 64, ROOMY_MEGABYTES = 512, BYTES_IN_MEGABYTE = 1 << 20 };

static unsigned tighter(unsigned left, unsigned right)
{
    return left == 0 || (right != 0 && right < left) ? right : left;
}

/* No limit is written as "max", as -1 or as a huge number. */
static unsigned limit_in_units(long long amount, long long unit)
{
    return amount <= 0 || unit <= 0 || amount / unit >= UINT_MAX ? 0 : (unsigned)((amount + unit - 1) / unit);
}

/* Empty if there is no such file. */
static const char *file_text(const char *folder, const char *name)
{
    char bytes[BUFSIZ];
    FILE *file = fopen(string_format("%s/%s", folder, name), "re");
    if (!file)
        return "";
    size_t length = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    return string_copy(bytes, length);
}

static long long file_number(const char *folder, const char *name)
{
    return strtoll(file_text(folder, name), NULL, 10);
}

static Capacity read_unified(const char *folder)
{
    char *period = NULL;
    long long quota = strtoll(file_text(folder, "cpu.max"), &period, 10);
    return (Capacity){limit_in_units(quota, strtoll(period, NULL, 10)),
                      limit_in_units(file_number(folder, "memory.max"), BYTES_IN_MEGABYTE)};
}

static Capacity read_cpu(const char *folder)
{
    return (Capacity){
        .cores = limit_in_units(file_number(folder, "cpu.cfs_quota_us"), file_number(folder, "cpu.cfs_period_us"))};
}

static Capacity read_memory(const char *folder)
{
    return (Capacity){.megabytes = limit_in_units(file_number(folder, "memory.limit_in_bytes"), BYTES_IN_MEGABYTE)};
}

typedef struct {
    const char *controller; /* also its folder under /sys/fs/cgroup */
    Capacity (*read)(const char *folder);
} Hierarchy;

static const Hierarchy hierarchies[] = {{"", read_unified}, {"cpu", read_cpu}, {"memory", read_memory}};

/* `memberships` has lines of the form NUMBER:CONTROLLER,…:GROUP. */
static const char *group_in(const char *memberships, const Hierarchy *hierarchy)
{
    for (const char *line = memberships; *line; line += strspn(line, "\n")) {
        const char *entry = string_copy(line, strcspn(line, "\n"));
        line += strlen(entry);
        const char *controllers = strchr(entry, ':');
        const char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (group && strstr(string_format(",%.*s,", (int)(group - controllers), controllers),
                            string_format(",%s,", hierarchy->controller)))
            return group + 1;
    }
    return NULL;
}

Capacity cgroup_capacity(const char *root)
{
    Capacity capacity = {0};
    const char *memberships = file_text(root, "proc/self/cgroup");
    for (size_t i = 0; i < LENGTH(hierarchies); i++) {
        /* A container may see its own group at the top, whatever the group is called. */
        for (const char *group = group_in(memberships, &hierarchies[i]); group;) {
            Capacity own =
                hierarchies[i].read(string_format("%s/sys/fs/cgroup/%s%s", root, hierarchies[i].controller, group));
            capacity = (Capacity){tighter(capacity.cores, own.cores), tighter(capacity.megabytes, own.megabytes)};
            const char *slash = strrchr(group, '/');
            group = slash ? string_copy(group, (size_t)(slash - group)) : NULL;
        }
    }
    return capacity;
}

Capacity machine_capacity(void)
{
    Capacity capacity = cgroup_capacity("");
    capacity.cores = tighter(capacity.cores, core_count());
    return capacity;
}

Allotment capacity_allot(Capacity capacity, unsigned processes_in_job, unsigned wanted_megabytes)
{
    if (capacity.megabytes == 0)
        return (Allotment){capacity.cores, wanted_megabytes};
    unsigned spare =
        capacity.megabytes > 2 * RESERVED_MEGABYTES ? capacity.megabytes - RESERVED_MEGABYTES : RESERVED_MEGABYTES;
    unsigned roomy_jobs = spare / (processes_in_job * ROOMY_MEGABYTES);
    unsigned jobs = tighter(capacity.cores, roomy_jobs > 0 ? roomy_jobs : 1);
    return (Allotment){jobs, tighter(wanted_megabytes, spare / (jobs * processes_in_job))};
}
