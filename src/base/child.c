#include "hoarfrost/child.h"

#include "config.h"
#include "hoarfrost/clock.h"
#include "hoarfrost/status.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static VEC(pid_t) running;

/* A limit that is tighter already stays. */
static bool limit_resource(int resource, rlim_t most)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0)
        return false;
    most = limit.rlim_cur < most ? limit.rlim_cur : most;
    return setrlimit(resource, &(struct rlimit){most, most}) == 0;
}

static bool limit_resources(unsigned megabytes)
{
#ifdef HOARFROST_NO_GC
    /* The sanitizers reserve far more than any such limit. */
    (void)megabytes;
#else
    if (!limit_resource(RLIMIT_DATA, (rlim_t)megabytes << 20))
        return false;
#endif
    return limit_resource(RLIMIT_CORE, 0);
}

static void settle(pid_t parent, unsigned megabytes)
{
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
        _exit(STATUS_FAILED);
    /* Standard output may be a report or a protocol, which nothing here may write to or keep open. */
    close(STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    running.count = 0;
    if (!limit_resources(megabytes)) {
        perror("hoarfrost: cannot limit the memory of a worker");
        _exit(STATUS_FAILED);
    }
}

Fork child_fork(Child *child, unsigned megabytes)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        return FORK_FAILED;
    fflush(NULL);
    pid_t parent = getpid();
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
    if (is_child)
        settle(parent, megabytes);
    else
        VEC_PUSH(&running, pid);
    return is_child ? FORK_IN_CHILD : FORK_IN_PARENT;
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
        if (running.items[i] == child->pid)
            running.items[i] = running.items[--running.count];
    *child = (Child){0};
    return status;
}

/* 0 stands for this process. */
static double process_seconds(pid_t pid)
{
    clockid_t clock = 0;
    struct timespec time;
    if (clock_getcpuclockid(pid, &clock) != 0 || clock_gettime(clock, &time) != 0)
        return 0;
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

double child_seconds(const Child *child)
{
    return process_seconds(child->pid);
}

double family_seconds(void)
{
    struct rusage ended = {0};
    getrusage(RUSAGE_CHILDREN, &ended);
    double seconds = process_seconds(0) + (double)(ended.ru_utime.tv_sec + ended.ru_stime.tv_sec) +
                     (double)(ended.ru_utime.tv_usec + ended.ru_stime.tv_usec) / 1e6;
    for (size_t i = 0; i < running.count; i++)
        seconds += process_seconds(running.items[i]);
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
        ssize_t count = send(child->socket, (const char *)bytes + sent, length - sent, MSG_NOSIGNAL);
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
