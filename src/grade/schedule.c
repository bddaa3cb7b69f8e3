/* Sharing the submissions among the graders, and handing the grades on in order.
 *
 * The solver is faster on a group than on its members one by one. If anything goes wrong with a group, each member
 * is graded again alone, with the whole budget, so that no grade depends on the company. */
#include "grade/stages.h"

#include <errno.h>
#include <poll.h>
#include <string.h>

/* These keep memory flat: how far the graders may run ahead of a slow one, and how much is kept to spot copies. */
enum { MOST_AHEAD = 256, MOST_REMEMBERED_BYTES = 1 << 20, POLL_MILLISECONDS = 100 };

enum { MOST_IN_GROUP = 16, BYTES_IN_GROUP = 64 << 10 };

typedef struct {
    Grading *grading;
    Submissions submissions;
    size_t begun;
    size_t delivered;
    Job *jobs[MOST_AHEAD]; /* of the submissions from `delivered` to `begun`, in a ring */
    Table by_text;
    size_t remembered_bytes;
    size_t count;
    Grader *graders;
    Jobs alone; /* those whose group failed */
    struct pollfd *watched;
    unsigned solver_jobs;
} Schedule;

/* Gives the job of an equal submission if there is one, and else remembers this one. */
static Job *shared_job(Schedule *schedule, Job *job)
{
    const char *text = text_string(&job->bytes);
    if (strlen(text) != job->bytes.length)
        return job;
    Job *earlier = table_get_string(&schedule->by_text, text);
    if (earlier)
        return earlier;
    if (schedule->remembered_bytes > MOST_REMEMBERED_BYTES) {
        schedule->by_text = (Table){0};
        schedule->remembered_bytes = 0;
    }
    schedule->remembered_bytes += job->bytes.length;
    table_put_string(&schedule->by_text, string_copy(text, job->bytes.length), job);
    return job;
}

/* Reads the next submission. Gives its job if that is new work, and else NULL. */
static Job *begin_next(Schedule *schedule)
{
    Submission submission = schedule->submissions.items[schedule->begun];
    Job **slot = &schedule->jobs[schedule->begun++ % MOST_AHEAD];
    Job *job = NEW(Job);
    const char *problem = submission.problem ? submission.problem : submission_read(submission.path, &job->bytes);
    if (problem)
        *job = (Job){.grade = grade_for_all(schedule->grading, STANDING_INVALID, problem)};
    *slot = problem ? job : shared_job(schedule, job);
    return !problem && *slot == job ? job : NULL;
}

/* Groups get smaller towards the end, so that the graders finish together. */
static Jobs next_group(Schedule *schedule)
{
    Jobs group = {0};
    if (schedule->alone.count > 0) {
        VEC_PUSH(&group, schedule->alone.items[--schedule->alone.count]);
        return group;
    }
    size_t share = (schedule->submissions.count - schedule->begun + schedule->count - 1) / schedule->count;
    size_t bytes = 0;
    while (group.count < share && group.count < MOST_IN_GROUP && bytes < BYTES_IN_GROUP &&
           schedule->begun < schedule->submissions.count && schedule->begun < schedule->delivered + MOST_AHEAD) {
        Job *job = begin_next(schedule);
        if (!job)
            continue;
        VEC_PUSH(&group, job);
        bytes += job->bytes.length;
    }
    return group;
}

static bool hand_out(Schedule *schedule, Grader *grader)
{
    Jobs group = grader->jobs.count == 0 ? next_group(schedule) : (Jobs){0};
    return group.count == 0 || grader_send(grader, schedule->grading, schedule->solver_jobs, group);
}

static void collect(Schedule *schedule)
{
    bool is_busy = false;
    for (size_t i = 0; i < schedule->count; i++) {
        const Grader *grader = &schedule->graders[i];
        schedule->watched[i] = (struct pollfd){grader->jobs.count > 0 ? grader->child.socket : -1, POLLIN, 0};
        is_busy |= grader->jobs.count > 0;
    }
    if (!is_busy || poll(schedule->watched, schedule->count, POLL_MILLISECONDS) < 0)
        return;
    for (size_t i = 0; i < schedule->count; i++) {
        if (schedule->watched[i].fd < 0)
            continue;
        Jobs jobs = grader_receive(&schedule->graders[i], schedule->grading, schedule->watched[i].revents != 0,
                                   &schedule->remembered_bytes);
        for (size_t j = jobs.count; j-- > 0;) {
            if (jobs.items[j]->grade)
                jobs.items[j]->bytes = (Text){0};
            else
                VEC_PUSH(&schedule->alone, jobs.items[j]);
        }
    }
}

/* False if no more is wanted. */
static bool deliver(Schedule *schedule)
{
    for (; schedule->delivered < schedule->begun; schedule->delivered++) {
        Job **slot = &schedule->jobs[schedule->delivered % MOST_AHEAD];
        if (!(*slot)->grade)
            break;
        if (!schedule->grading->graded(schedule->grading, schedule->submissions.items[schedule->delivered].path,
                                       (*slot)->grade))
            return false;
        *slot = NULL;
    }
    return schedule->delivered < schedule->submissions.count;
}

bool grading_run(Grading *grading, Submissions submissions)
{
    unsigned jobs = grading->checker->options.jobs;
    size_t count = submissions.count < jobs ? submissions.count : jobs;
    Schedule schedule = {.grading = grading,
                         .submissions = submissions,
                         .count = count,
                         .graders = NEW_ARRAY(Grader, count),
                         .watched = NEW_ARRAY(struct pollfd, count),
                         .solver_jobs = count ? jobs / (unsigned)count : 1};
    bool has_workers = true;
    while (has_workers && deliver(&schedule)) {
        for (size_t i = 0; i < count && has_workers; i++)
            has_workers = hand_out(&schedule, &schedule.graders[i]);
        if (has_workers)
            collect(&schedule);
    }
    int cause = errno;
    for (size_t i = 0; i < count; i++)
        grader_stop(&schedule.graders[i]);
    errno = cause;
    return has_workers;
}
