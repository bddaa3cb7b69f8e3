/* A forked process that takes requests over a socket and replies with lines. It dies with its parent. */
#ifndef HOARFROST_CHILD_H
#define HOARFROST_CHILD_H

#include "hoarfrost/text.h"

#include <sys/types.h>

typedef struct {
    pid_t pid; /* 0 if it is not running, and in the child itself */
    int socket;
    Text reply; /* as far as it has come */
} Child;

typedef enum { FORK_FAILED, FORK_IN_PARENT, FORK_IN_CHILD } Fork;

/* Returns in both processes, each with its end of the socket. The child has neither the standard input nor the standard
 * output, and may use so much memory. A failure sets errno. */
Fork child_fork(Child *child, unsigned megabytes);

/* Kills it if it is running, and gives how it ended, as from waitpid. */
int child_stop(Child *child);

/* For either end. False if the other has gone. */
bool child_send(const Child *child, const void *bytes, size_t length);
bool child_receive(const Child *child, void *bytes, size_t length);

typedef enum { REPLY_PARTIAL, REPLY_WHOLE, REPLY_NONE } Reply;

/* Reads once, so poll first. `*line` is set if the reply is whole. REPLY_NONE means that the child has died. */
Reply child_read_reply(Child *child, const char **line);

#endif
