#include "harness.h"

#include "hoarfrost/child.h"
#include "hoarfrost/machine.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const char *path;
    const char *text;
} File;

static const struct {
    File files[5];
    Capacity capacity;
} systems[] = {
    {{{"proc/self/cgroup", "0::/\n"},
      {"sys/fs/cgroup/cpu.max", "50000 100000\n"},
      {"sys/fs/cgroup/memory.max", "805306368\n"}},
     {1, 768}},
    {{{"proc/self/cgroup", "0::/a/b\n"},
      {"sys/fs/cgroup/a/b/cpu.max", "max 100000\n"},
      {"sys/fs/cgroup/a/b/memory.max", "2147483648\n"},
      {"sys/fs/cgroup/a/cpu.max", "250000 100000\n"},
      {"sys/fs/cgroup/a/memory.max", "1073741824\n"}},
     {3, 1024}},
    {{{"proc/self/cgroup", "5:cpuset:/x\n4:memory:/docker/1f\n3:cpu,cpuacct:/docker/1f\n0::/\n"},
      {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000\n"},
      {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"},
      {"sys/fs/cgroup/memory/memory.limit_in_bytes", "805306368\n"}},
     {2, 768}},
    {{{"proc/self/cgroup", "4:memory:/\n3:cpu:/\n"},
      {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"},
      {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"},
      {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"}},
     {0, 0}},
    {{{"sys/fs/cgroup/memory.max", "max\n"}}, {0, 0}},
};

static void put(const char *root, File file)
{
    for (const char *slash = strchr(file.path, '/'); slash; slash = strchr(slash + 1, '/'))
        mkdir(string_format("%s/%.*s", root, (int)(slash - file.path), file.path), 0700);
    FILE *stream = fopen(string_format("%s/%s", root, file.path), "w");
    ck_assert_ptr_nonnull(stream);
    fputs(file.text, stream);
    fclose(stream);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

LOOP_TEST(the_limits_of_control_groups_are_read, LENGTH(systems))
{
    char root[] = P_tmpdir "/hoarfrost-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(root));
    for (size_t i = 0; i < LENGTH(systems[_i].files) && systems[_i].files[i].path; i++)
        put(root, systems[_i].files[i]);
    Capacity capacity = cgroup_capacity(root);
    nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    ck_assert_uint_eq(capacity.cores, systems[_i].capacity.cores);
    ck_assert_uint_eq(capacity.megabytes, systems[_i].capacity.megabytes);
}

static const struct {
    Capacity capacity;
    unsigned processes;
    Allotment allotment;
} allotments[] = {
    {{8, 0}, 1, {8, 2048}},   {{1, 768}, 1, {1, 704}},     {{1, 768}, 2, {1, 352}},
    {{64, 768}, 2, {1, 352}}, {{64, 16384}, 2, {15, 544}}, {{2, 65536}, 2, {2, 2048}},
};

LOOP_TEST(all_jobs_fit_at_once, LENGTH(allotments))
{
    Allotment allotment = capacity_allot(allotments[_i].capacity, allotments[_i].processes, 2048);
    ck_assert_uint_eq(allotment.jobs, allotments[_i].allotment.jobs);
    ck_assert_uint_eq(allotment.megabytes, allotments[_i].allotment.megabytes);
}

static void start(Child *child, bool spins)
{
    Fork outcome = child_fork(child, 2048);
    ck_assert_int_ne(outcome, FORK_FAILED);
    if (outcome == FORK_IN_PARENT)
        return;
    for (;;)
        if (!spins)
            pause();
}

LOOP_TEST(a_child_that_spins_or_is_stuck_overruns, 2)
{
    Child child;
    start(&child, _i);
    child_allow(&child, 1000);
    ck_assert(!child_has_overrun(&child));
    child_allow(&child, 0.02);
    while (!child_has_overrun(&child))
        usleep(1000);
    child_stop(&child);
}

TEST(the_work_of_a_child_counts_while_it_runs_and_after)
{
    double before = family_seconds();
    Child child;
    start(&child, true);
    while (child_seconds(&child) < 0.02)
        usleep(1000);
    ck_assert_double_ge(family_seconds(), before + 0.02);
    child_stop(&child);
    ck_assert_double_ge(family_seconds(), before + 0.02);
}
