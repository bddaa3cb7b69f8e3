/* A forked process that takes requests over a socket and replies with lines. It dies with its parent. */
#ifndef HOARFROST_CHILD_H
#define HOARFROST_CHILD_H

#include "hoarfrost/tether.h"
#include "hoarfrost/text.h"

#include <sys/types.h>

typedef struct {
    pid_t pid; /* 0 if it is not running, and in the child itself */
    int socket;
    Tether tether;
    Text reply; /* as far as it has come */
    struct {
        double seconds;
        double first_reading; /* of child_seconds */
        double last_reading;
        double changed_at; /* on the clock */
    } allowance;
} Child;

typedef enum { FORK_FAILED, FORK_IN_PARENT, FORK_IN_CHILD } Fork;

/* Returns in both processes, each with its end of the socket. The child has neither the standard input nor the standard
 * output, and may use so much memory, or less if its parent may. A failure sets errno. */
Fork child_fork(Child *child, unsigned megabytes);

/* Kills it if it is running, and gives how it ended, as from waitpid. */
int child_stop(Child *child);

/* The processor time that a running child has used. Unlike the time on the clock, it does not depend on the load. */
double child_seconds(const Child *child);

/* The same for this process and all its children together, running or not. */
double family_seconds(void);

/* From now on, the child overruns once it has used so much processor time, or has been stuck for as long. */
void child_allow(Child *child, double seconds);
bool child_has_overrun(Child *child);

/* For either end. False if the other has gone. */
bool child_send(const Child *child, const void *bytes, size_t length);
bool child_receive(const Child *child, void *bytes, size_t length);

typedef enum { REPLY_PARTIAL, REPLY_WHOLE, REPLY_NONE } Reply;

/* Reads once, so poll first. `*line` is set if the reply is whole. REPLY_NONE means that the child has died. */
Reply child_read_reply(Child *child, const char **line);

#endif
