/* What this process may really use. In a container, that is far less than the host has. */
#ifndef HOARFROST_MACHINE_H
#define HOARFROST_MACHINE_H

/* 0 stands for no limit. */
typedef struct {
    unsigned cores; /* rounded up */
    unsigned megabytes;
} Capacity;

/* The tightest limits of this process's control groups and of those above them, in version 1 or 2.
 * `root` is put before /proc and /sys. */
Capacity cgroup_capacity(const char *root);

/* The same, and within the processor affinity. There is at least one core. */
Capacity machine_capacity(void);

typedef struct {
    unsigned jobs;
    unsigned megabytes; /* for each process */
} Allotment;

/* As many jobs, each of so many processes, as fit even if all of them swell at once. */
Allotment capacity_allot(Capacity capacity, unsigned processes_in_job, unsigned wanted_megabytes);

#endif
