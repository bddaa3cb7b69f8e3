/* Worker processes. They inherit the questions, so a solver that crashes, hangs or swells costs only one answer. */
#include "hoarfrost/solve.h"

#include "hoarfrost/child.h"
#include "hoarfrost/clock.h"
#include "workers/wire.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    Child child;
    bool is_busy;
    size_t question;
    double since; /* on the clock, when it got its question */
} Worker;

typedef struct {
    Batch *batch;
    const SolveOptions *options;
    Worker *workers;
    size_t count;
    size_t next; /* the first question not yet handed out */
} Pool;

enum { POLL_MILLISECONDS = 100 };

static _Noreturn void serve(const Pool *pool, const Child *self)
{
    memory_after_fork();
    size_t index = 0;
    while (child_receive(self, &index, sizeof index)) {
        Answer answer = solve(&pool->batch->questions.items[index], pool->options);
        const char *line = answer_to_line(&answer);
        if (!child_send(self, line, strlen(line)))
            break;
        term_forget_all();
        memory_start_over();
    }
    _exit(0);
}

static bool start(const Pool *pool, Worker *worker)
{
    Fork outcome = child_fork(&worker->child, pool->options->memory);
    if (outcome == FORK_IN_CHILD)
        serve(pool, &worker->child);
    return outcome == FORK_IN_PARENT;
}

static int stop(Worker *worker)
{
    worker->is_busy = false;
    return child_stop(&worker->child);
}

static void give_up(const Pool *pool, const Worker *worker, bool is_failure, const char *reason)
{
    Answer answer = {VERDICT_UNKNOWN, is_failure, reason, .seconds = clock_seconds() - worker->since};
    pool->batch->answered(pool->batch, worker->question, answer);
}

static void hand_out(Pool *pool, Worker *worker)
{
    while (!worker->is_busy && pool->next < pool->batch->questions.count) {
        worker->question = pool->next++;
        worker->since = clock_seconds();
        if (!worker->child.pid && !start(pool, worker)) {
            give_up(pool, worker, true, string_format("a solver process could not be started: %s", strerror(errno)));
            continue;
        }
        /* If it has died, the end of its input says so. */
        child_send(&worker->child, &worker->question, sizeof worker->question);
        worker->is_busy = true;
        child_allow(&worker->child, pool->options->timeout);
    }
}

static void report_death(const Pool *pool, Worker *worker)
{
    int status = stop(worker);
    const char *cause = WIFSIGNALED(status) ? string_format("crashed (%s)", strsignal(WTERMSIG(status))) : "failed";
    give_up(pool, worker, true,
            string_format("the solver %s, or needed more than its %u MB of memory", cause, pool->options->memory));
}

static void receive(const Pool *pool, Worker *worker)
{
    const char *line = NULL;
    Reply reply = child_read_reply(&worker->child, &line);
    if (reply == REPLY_PARTIAL)
        return;
    Answer answer;
    if (reply == REPLY_NONE || !answer_from_line(line, &answer)) {
        report_death(pool, worker);
        return;
    }
    worker->is_busy = false;
    pool->batch->answered(pool->batch, worker->question, answer);
}

/* Waits a little for the busy workers. False if there are none. */
static bool attend(Pool *pool, struct pollfd *watched)
{
    bool is_busy = false;
    for (size_t i = 0; i < pool->count; i++) {
        Worker *worker = &pool->workers[i];
        hand_out(pool, worker);
        if (worker->is_busy && (!is_busy || worker->question < pool->batch->in_hand))
            pool->batch->in_hand = worker->question;
        watched[i] = (struct pollfd){.fd = worker->is_busy ? worker->child.socket : -1, .events = POLLIN};
        is_busy |= worker->is_busy;
    }
    watched[pool->count] = (struct pollfd){.fd = pool->batch->wake_fd - 1, .events = POLLIN};
    if (!is_busy || poll(watched, pool->count + 1, POLL_MILLISECONDS) < 0)
        return is_busy;
    for (size_t i = 0; i < pool->count; i++) {
        Worker *worker = &pool->workers[i];
        if (watched[i].revents) {
            receive(pool, worker);
        } else if (worker->is_busy && child_has_overrun(&worker->child)) {
            stop(worker);
            give_up(pool, worker, false,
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
    /* All are killed first, so that they end side by side. */
    for (size_t i = 0; i < pool.count; i++)
        if (pool.workers[i].child.pid)
            kill(pool.workers[i].child.pid, SIGKILL);
    for (size_t i = 0; i < pool.count; i++)
        stop(&pool.workers[i]);
    return is_wanted;
}
