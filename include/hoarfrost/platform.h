/* What each system tells in its own way. configure chooses the way, and there is always a POSIX one. */
#ifndef HOARFROST_PLATFORM_H
#define HOARFROST_PLATFORM_H

#include <sys/stat.h>
#include <time.h>

/* Takes argv[0], for where the system does not say which file is running. */
void program_set_name(const char *name);

/* With no link in it. NULL if it is not known. */
const char *program_path(void);

/* The most memory that this process has had at once. A signal handler may ask. */
long peak_megabytes(void);

/* Those that this process may run on; at least one. */
unsigned core_count(void);

/* When the file or its status last changed, as finely as the system tells. */
struct timespec change_time(const struct stat *status);

#endif
