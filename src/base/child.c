#include "hoarfrost/child.h"

#include "config.h"
#include "hoarfrost/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* Without it, a write to a child that has gone is harmless only because main ignores SIGPIPE. */
#ifdef HAVE_MSG_NOSIGNAL
enum { SEND_FLAGS = MSG_NOSIGNAL };
#else
enum { SEND_FLAGS = 0 };
#endif

static VEC(Child) running;

static void settle(const Child *self, unsigned megabytes)
{
    /* Standard output may be a report or a protocol, which nothing here may write to or keep open. */
    close(STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    /* Each of the others must see its socket close when the parent goes. */
    for (size_t i = 0; i < running.count; i++)
        close(running.items[i].socket);
    running.count = 0;
    tether_fasten(&self->tether, megabytes);
}

static Fork fork_with_socket(Child *child)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, sockets) != 0)
        return FORK_FAILED;
    fflush(NULL);
    pid_t pid = fork();
    int cause = errno;
    bool is_child = pid == 0;
    close(sockets[!is_child]);
    if (pid < 0) {
        close(sockets[0]);
        errno = cause;
        return FORK_FAILED;
    }
    *child = (Child){.pid = pid, .socket = sockets[is_child]};
    fcntl(child->socket, F_SETFD, FD_CLOEXEC);
    return is_child ? FORK_IN_CHILD : FORK_IN_PARENT;
}

Fork child_fork(Child *child, unsigned megabytes)
{
    Tether tether;
    Fork outcome = tether_open(&tether) ? fork_with_socket(child) : FORK_FAILED;
    if (outcome == FORK_FAILED) {
        tether_close(&tether);
        return outcome;
    }
    child->tether = tether;
    if (outcome == FORK_IN_CHILD)
        settle(child, megabytes);
    else
        VEC_PUSH(&running, *child);
    return outcome;
}

int child_stop(Child *child)
{
    int status = 0;
    if (!child->pid)
        return status;
    kill(child->pid, SIGKILL);
    close(child->socket);
    while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    for (size_t i = 0; i < running.count; i++)
        if (running.items[i].pid == child->pid)
            running.items[i] = running.items[--running.count];
    tether_close(&child->tether);
    *child = (Child){0};
    return status;
}

double child_seconds(const Child *child)
{
    return child->pid ? tether_seconds(&child->tether, child->pid) : own_seconds();
}

double family_seconds(void)
{
    struct rusage ended = {0};
    getrusage(RUSAGE_CHILDREN, &ended);
    double seconds = own_seconds() + (double)(ended.ru_utime.tv_sec + ended.ru_stime.tv_sec) +
                     (double)(ended.ru_utime.tv_usec + ended.ru_stime.tv_usec) / 1e6;
    for (size_t i = 0; i < running.count; i++)
        seconds += child_seconds(&running.items[i]);
    return seconds;
}

void child_allow(Child *child, double seconds)
{
    child->allowance.seconds = seconds;
    child->allowance.first_reading = child->allowance.last_reading = child_seconds(child);
    child->allowance.changed_at = clock_seconds();
}

bool child_has_overrun(Child *child)
{
    tether_note_time();
    double reading = child_seconds(child);
    double now = clock_seconds();
    if (reading > child->allowance.last_reading) {
        child->allowance.last_reading = reading;
        child->allowance.changed_at = now;
    }
    return reading - child->allowance.first_reading > child->allowance.seconds ||
           now - child->allowance.changed_at > child->allowance.seconds;
}

bool child_send(const Child *child, const void *bytes, size_t length)
{
    for (size_t sent = 0; sent < length;) {
        ssize_t count = send(child->socket, (const char *)bytes + sent, length - sent, SEND_FLAGS);
        if (count < 0 && errno != EINTR)
            return false;
        sent += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool child_receive(const Child *child, void *bytes, size_t length)
{
    for (size_t received = 0; received < length;) {
        ssize_t count = recv(child->socket, (char *)bytes + received, length - received, 0);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        received += count > 0 ? (size_t)count : 0;
    }
    return true;
}

Reply child_read_reply(Child *child, const char **line)
{
    enum { READ_BYTES = 16384 };
    char bytes[READ_BYTES];
    ssize_t count = read(child->socket, bytes, sizeof bytes);
    if (count <= 0)
        return count < 0 && errno == EINTR ? REPLY_PARTIAL : REPLY_NONE;
    text_append_bytes(&child->reply, bytes, (size_t)count);
    if (bytes[count - 1] != '\n')
        return REPLY_PARTIAL;
    *line = text_string(&child->reply);
    child->reply = (Text){0};
    return REPLY_WHOLE;
}
