#include "hoarfrost/child.h"

#include "config.h"
#include "hoarfrost/status.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

static void limit_resources(unsigned megabytes)
{
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
#ifdef HOARFROST_NO_GC
    /* The sanitizers reserve far more than any such limit. */
    (void)megabytes;
#else
    rlim_t bytes = (rlim_t)megabytes << 20;
    setrlimit(RLIMIT_DATA, &(struct rlimit){bytes, bytes});
#endif
}

static void settle(pid_t parent, unsigned megabytes)
{
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
        _exit(STATUS_FAILED);
    /* Standard output may be a report or a protocol, which nothing here may write to or keep open. */
    close(STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    limit_resources(megabytes);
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
    *child = (Child){0};
    return status;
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
