/* Worker processes. They inherit the questions, so a solver that crashes, hangs or swells costs only one answer. */
#include "hoarfrost/solve.h"

#include "config.h"
#include "hoarfrost/clock.h"
#include "hoarfrost/status.h"
#include "solve/wire.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    pid_t pid; /* 0 if it is not running */
    int socket;
    bool is_busy;
    size_t question;
    double deadline;
    Text reply;
} Worker;

typedef struct {
    Batch *batch;
    const SolveOptions *options;
    Worker *workers;
    size_t count;
    size_t next; /* the first question not yet handed out */
} Pool;

enum { POLL_MILLISECONDS = 100, READ_BYTES = 16384 };

static bool send_all(int socket, const void *bytes, size_t length)
{
    for (size_t sent = 0; sent < length;) {
        ssize_t count = send(socket, (const char *)bytes + sent, length - sent, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR)
            return false;
        sent += count > 0 ? (size_t)count : 0;
    }
    return true;
}

static void limit_resources(const SolveOptions *options)
{
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
#ifdef HOARFROST_NO_GC
    /* The sanitizers reserve far more than any such limit. */
    (void)options;
#else
    rlim_t bytes = (rlim_t)options->memory << 20;
    setrlimit(RLIMIT_DATA, &(struct rlimit){bytes, bytes});
#endif
}

static _Noreturn void serve(const Pool *pool, int socket, pid_t parent)
{
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
        _exit(STATUS_FAILED);
    /* Standard output may be a report or a protocol, which nothing here may write to or keep open. */
    close(STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    limit_resources(pool->options);
    size_t index = 0;
    while (recv(socket, &index, sizeof index, MSG_WAITALL) == sizeof index) {
        Answer answer = solve(&pool->batch->questions.items[index], pool->options);
        const char *line = answer_to_line(&answer);
        if (!send_all(socket, line, strlen(line)))
            break;
    }
    _exit(0);
}

static bool start(const Pool *pool, Worker *worker)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        return false;
    pid_t parent = getpid();
    pid_t pid = fork();
    if (pid == 0) {
        close(sockets[0]);
        serve(pool, sockets[1], parent);
    }
    close(sockets[1]);
    if (pid < 0)
        close(sockets[0]);
    else
        *worker = (Worker){.pid = pid, .socket = sockets[0]};
    return pid > 0;
}

/* Gives how it ended, as from waitpid. */
static int stop(Worker *worker)
{
    int status = 0;
    kill(worker->pid, SIGKILL);
    close(worker->socket);
    while (waitpid(worker->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    *worker = (Worker){0};
    return status;
}

static void give_up(const Pool *pool, size_t question, bool is_failure, const char *reason)
{
    pool->batch->answered(pool->batch, question,
                          (Answer){.verdict = VERDICT_UNKNOWN, .is_failure = is_failure, .tried = reason});
}

static void hand_out(Pool *pool, Worker *worker)
{
    while (!worker->is_busy && pool->next < pool->batch->questions.count) {
        size_t question = pool->next++;
        if (!worker->pid && !start(pool, worker)) {
            give_up(pool, question, true, string_format("a solver process could not be started: %s", strerror(errno)));
            continue;
        }
        /* If it has died, the end of its input says so. */
        send_all(worker->socket, &question, sizeof question);
        worker->is_busy = true;
        worker->question = question;
        worker->deadline = clock_seconds() + pool->options->timeout;
    }
}

static void report_death(const Pool *pool, Worker *worker)
{
    size_t question = worker->question;
    int status = stop(worker);
    const char *cause = WIFSIGNALED(status) ? string_format("crashed (%s)", strsignal(WTERMSIG(status))) : "failed";
    give_up(pool, question, true,
            string_format("the solver %s, or needed more than its %u MB of memory", cause, pool->options->memory));
}

static void receive(const Pool *pool, Worker *worker)
{
    char bytes[READ_BYTES];
    ssize_t count = read(worker->socket, bytes, sizeof bytes);
    if (count < 0 && errno == EINTR)
        return;
    if (count > 0)
        text_append_bytes(&worker->reply, bytes, (size_t)count);
    if (count > 0 && bytes[count - 1] != '\n')
        return;
    Answer answer;
    if (count <= 0 || !answer_from_line(text_string(&worker->reply), &answer)) {
        report_death(pool, worker);
        return;
    }
    worker->is_busy = false;
    worker->reply = (Text){0};
    pool->batch->answered(pool->batch, worker->question, answer);
}

/* Waits a little for the busy workers. False if there are none. */
static bool attend(Pool *pool, struct pollfd *watched)
{
    bool is_busy = false;
    for (size_t i = 0; i < pool->count; i++) {
        hand_out(pool, &pool->workers[i]);
        watched[i] = (struct pollfd){.fd = pool->workers[i].is_busy ? pool->workers[i].socket : -1, .events = POLLIN};
        is_busy |= pool->workers[i].is_busy;
    }
    watched[pool->count] = (struct pollfd){.fd = pool->batch->wake_fd - 1, .events = POLLIN};
    if (!is_busy || poll(watched, pool->count + 1, POLL_MILLISECONDS) < 0)
        return is_busy;
    for (size_t i = 0; i < pool->count; i++) {
        Worker *worker = &pool->workers[i];
        size_t question = worker->question;
        if (watched[i].revents) {
            receive(pool, worker);
        } else if (worker->is_busy && clock_seconds() > worker->deadline) {
            stop(worker);
            give_up(pool, question, false,
                    string_format("the solver was stopped at the time limit of %u s", pool->options->timeout));
        }
    }
    return true;
}

bool solve_batch(Batch *batch, const SolveOptions *options)
{
    Pool pool = {.batch = batch, .options = options, .count = options->jobs ? options->jobs : 1};
    pool.workers = NEW_ARRAY(Worker, pool.count);
    struct pollfd *watched = NEW_ARRAY(struct pollfd, pool.count + 1);
    bool is_wanted = true;
    while (is_wanted && attend(&pool, watched))
        is_wanted = !batch->keep_going || batch->keep_going(batch);
    for (size_t i = 0; i < pool.count; i++)
        if (pool.workers[i].pid)
            kill(pool.workers[i].pid, SIGKILL);
    for (size_t i = 0; i < pool.count; i++)
        if (pool.workers[i].pid)
            stop(&pool.workers[i]);
    return is_wanted;
}
