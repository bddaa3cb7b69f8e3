/* A worker process. All that looks into a submission runs there, so whatever spins, swells or crashes is stopped at
 * the cost of that submission alone. It keeps the solver's answers from one submission to the next. */
#include "class/grader.h"

#include "class/wire.h"
#include "hoarfrost/platform.h"

#include <string.h>
#include <unistd.h>

/* The grace is for concluding, once the solver has been stopped at the budget. */
enum { GRACE_SECONDS = 2, SHARES_OF_MEMORY = 8 };

/* A reply is one line: one of these, and then each job's grade, or nothing, with a tab after it. */
enum { STAYS = '+', RETIRES = '-' };

/* None if the parent has gone. */
static Jobs receive_jobs(const Child *self)
{
    Jobs jobs = {0};
    size_t count = 0;
    if (!child_receive(self, &count, sizeof count))
        return jobs;
    while (jobs.count < count) {
        size_t length = 0;
        if (!child_receive(self, &length, sizeof length))
            return (Jobs){0};
        Job *job = NEW(Job);
        job->bytes = (Text){memory_alloc_bytes(length + 1), length, length + 1};
        job->bytes.bytes[length] = '\0';
        if (!child_receive(self, job->bytes.bytes, length))
            return (Jobs){0};
        VEC_PUSH(&jobs, job);
    }
    return jobs;
}

static _Noreturn void serve(const Grading *grading, unsigned solver_jobs, const Child *self)
{
    long swollen = peak_megabytes() + grading->checker->options.memory / SHARES_OF_MEMORY;
    Assessor *assessor = assessor_new(grading, solver_jobs);
    for (Jobs jobs = receive_jobs(self); jobs.count > 0; jobs = receive_jobs(self)) {
        assess(assessor, jobs);
        Text reply = {0};
        /* A heap does not shrink, and the next submission is owed its memory. */
        text_append_char(&reply, peak_megabytes() > swollen ? RETIRES : STAYS);
        for (size_t i = 0; i < jobs.count; i++)
            text_printf(&reply, "%s\t", jobs.items[i]->grade ? grade_to_line(jobs.items[i]->grade) : "");
        text_append_char(&reply, '\n');
        if (!child_send(self, reply.bytes, reply.length))
            break;
    }
    _exit(0);
}

static bool start(Grader *grader, const Grading *grading, unsigned solver_jobs)
{
    Fork outcome = child_fork(&grader->child, grading->checker->options.memory);
    if (outcome == FORK_IN_CHILD)
        serve(grading, solver_jobs, &grader->child);
    return outcome == FORK_IN_PARENT;
}

void grader_stop(Grader *grader)
{
    child_stop(&grader->child);
    grader->jobs = (Jobs){0};
}

bool grader_send(Grader *grader, const Grading *grading, unsigned solver_jobs, Jobs jobs)
{
    if (!grader->child.pid && !start(grader, grading, solver_jobs))
        return false;
    /* If it has died, the end of its output says so. */
    bool is_alive = child_send(&grader->child, &jobs.count, sizeof jobs.count);
    for (size_t i = 0; i < jobs.count && is_alive; i++) {
        const Text *bytes = &jobs.items[i]->bytes;
        is_alive = child_send(&grader->child, &bytes->length, sizeof bytes->length) &&
                   child_send(&grader->child, text_string(bytes), bytes->length);
    }
    grader->jobs = jobs;
    child_allow(&grader->child, group_seconds(grading, jobs.count) + GRACE_SECONDS);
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
    if (!has_input && child_has_overrun(&grader->child))
        return give_up(grader, grading,
                       string_format("could not be checked within the budget of %u s", grading->budget));
    const char *line = NULL;
    Reply reply = has_input ? child_read_reply(&grader->child, &line) : REPLY_PARTIAL;
    if (reply == REPLY_PARTIAL)
        return (Jobs){0};
    Jobs jobs = grader->jobs;
    if (reply == REPLY_WHOLE)
        read_grades(line + 1, grading, jobs);
    if (reply == REPLY_NONE || (jobs.count == 1 && !jobs.items[0]->grade))
        return give_up(grader, grading,
                       string_format("made the checker fail, or need more than its %u MB of memory",
                                     grading->checker->options.memory));
    *bytes += strlen(line);
    if (line[0] == RETIRES)
        grader_stop(grader);
    grader->jobs = (Jobs){0};
    return jobs;
}
