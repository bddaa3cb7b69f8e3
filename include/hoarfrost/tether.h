/* What holds a child to its parent: it dies with the parent, keeps within its memory, and shows its processor time.
 * Where the system cannot see to one of these, the child does, at each tick of a timer. */
#ifndef HOARFROST_TETHER_H
#define HOARFROST_TETHER_H

#include <stdatomic.h>
#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    pid_t parent;
    atomic_llong *microseconds; /* in memory that both have; NULL if the system tells the time */
} Tether;

/* Before the fork. A failure sets errno. */
bool tether_open(Tether *tether);

/* In the child, which ends if this fails. */
void tether_fasten(const Tether *tether, unsigned megabytes);

/* In any process. A child that mostly waits has few ticks, and calls this to show that it is not stuck. */
void tether_note_time(void);

/* In the parent. */
double tether_seconds(const Tether *tether, pid_t child);
void tether_close(const Tether *tether);

/* The processor time of the caller. */
double own_seconds(void);

#endif
