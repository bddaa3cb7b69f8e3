/* A worker process. All that looks into a submission runs there, so whatever spins, swells or crashes is stopped at
 * the cost of that submission alone. It keeps the solver's answers from one submission to the next. */
#include "grade/stages.h"

#include "config.h"
#include "hoarfrost/clock.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* The grace is for concluding, once the solver has been stopped at the budget. */
enum { GRACE_SECONDS = 2, READ_BYTES = 16384, SHARES_OF_MEMORY = 8 };

/* A reply is one line: one of these, and then each job's grade, or nothing, with a tab after it. */
enum { STAYS = '+', RETIRES = '-' };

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

static bool receive_all(int socket, void *bytes, size_t length)
{
    for (size_t received = 0; received < length;) {
        ssize_t count = recv(socket, (char *)bytes + received, length - received, 0);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        received += count > 0 ? (size_t)count : 0;
    }
    return true;
}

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

static long peak_megabytes(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss >> 10;
}

/* None if the parent has gone. */
static Jobs receive_jobs(int socket)
{
    Jobs jobs = {0};
    size_t count = 0;
    if (!receive_all(socket, &count, sizeof count))
        return jobs;
    while (jobs.count < count) {
        size_t length = 0;
        if (!receive_all(socket, &length, sizeof length))
            return (Jobs){0};
        Job *job = NEW(Job);
        job->bytes = (Text){memory_alloc_bytes(length + 1), length, length + 1};
        job->bytes.bytes[length] = '\0';
        if (!receive_all(socket, job->bytes.bytes, length))
            return (Jobs){0};
        VEC_PUSH(&jobs, job);
    }
    return jobs;
}

static _Noreturn void serve(const Grading *grading, unsigned solver_jobs, int socket, pid_t parent)
{
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
        _exit(STATUS_FAILED);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    unsigned memory = grading->checker->options.memory;
    limit_resources(memory);
    long swollen = peak_megabytes() + memory / SHARES_OF_MEMORY;
    Assessor *assessor = assessor_new(grading, solver_jobs);
    for (Jobs jobs = receive_jobs(socket); jobs.count > 0; jobs = receive_jobs(socket)) {
        assess(assessor, jobs);
        Text reply = {0};
        /* A heap does not shrink, and the next submission is owed its memory. */
        text_append_char(&reply, peak_megabytes() > swollen ? RETIRES : STAYS);
        for (size_t i = 0; i < jobs.count; i++)
            text_printf(&reply, "%s\t", jobs.items[i]->grade ? grade_to_line(jobs.items[i]->grade) : "");
        text_append_char(&reply, '\n');
        if (!send_all(socket, reply.bytes, reply.length))
            break;
    }
    _exit(0);
}

static bool start(Grader *grader, const Grading *grading, unsigned solver_jobs)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        return false;
    fflush(NULL);
    pid_t parent = getpid();
    pid_t pid = fork();
    if (pid == 0) {
        close(sockets[0]);
        serve(grading, solver_jobs, sockets[1], parent);
    }
    int cause = errno;
    close(sockets[1]);
    if (pid < 0)
        close(sockets[0]);
    else
        *grader = (Grader){.pid = pid, .socket = sockets[0]};
    errno = cause;
    return pid > 0;
}

void grader_stop(Grader *grader)
{
    if (!grader->pid)
        return;
    kill(grader->pid, SIGKILL);
    close(grader->socket);
    while (waitpid(grader->pid, NULL, 0) < 0 && errno == EINTR)
        continue;
    *grader = (Grader){0};
}

bool grader_send(Grader *grader, const Grading *grading, unsigned solver_jobs, Jobs jobs)
{
    if (!grader->pid && !start(grader, grading, solver_jobs))
        return false;
    /* If it has died, the end of its output says so. */
    bool is_alive = send_all(grader->socket, &jobs.count, sizeof jobs.count);
    for (size_t i = 0; i < jobs.count && is_alive; i++) {
        const Text *bytes = &jobs.items[i]->bytes;
        is_alive = send_all(grader->socket, &bytes->length, sizeof bytes->length) &&
                   send_all(grader->socket, text_string(bytes), bytes->length);
    }
    grader->jobs = jobs;
    grader->deadline = clock_seconds() + group_seconds(grading, jobs.count) + GRACE_SECONDS;
    return true;
}

static Jobs give_up(Grader *grader, const Grading *grading, const char *problem)
{
    Jobs jobs = grader->jobs;
    grader_stop(grader);
    if (jobs.count == 1)
        jobs.items[0]->grade = grade_for_all(grading, STANDING_REVIEW, problem);
    return jobs;
}

static void read_grades(const char *line, const Grading *grading, Jobs jobs)
{
    for (size_t i = 0; i < jobs.count && *line; i++) {
        size_t length = strcspn(line, "\t");
        const Grade *grade = grade_from_line(string_copy(line, length));
        jobs.items[i]->grade = grade->proofs.count == grading->exercise->proofs.count ? grade : NULL;
        line += length + (line[length] == '\t');
    }
}

Jobs grader_receive(Grader *grader, const Grading *grading, bool has_input, size_t *bytes)
{
    if (!has_input && clock_seconds() > grader->deadline)
        return give_up(grader, grading,
                       string_format("could not be checked within the budget of %u s", grading->budget));
    char chunk[READ_BYTES];
    ssize_t count = has_input ? read(grader->socket, chunk, sizeof chunk) : -1;
    if (!has_input || (count < 0 && errno == EINTR))
        return (Jobs){0};
    if (count > 0)
        text_append_bytes(&grader->reply, chunk, (size_t)count);
    if (count > 0 && chunk[count - 1] != '\n')
        return (Jobs){0};
    Jobs jobs = grader->jobs;
    if (count > 0)
        read_grades(text_string(&grader->reply) + 1, grading, jobs);
    if (count <= 0 || (jobs.count == 1 && !jobs.items[0]->grade))
        return give_up(grader, grading,
                       string_format("made the checker fail, or need more than its %u MB of memory",
                                     grading->checker->options.memory));
    *bytes += grader->reply.length;
    if (text_string(&grader->reply)[0] == RETIRES)
        grader_stop(grader);
    grader->jobs = (Jobs){0};
    grader->reply = (Text){0};
    return jobs;
}
