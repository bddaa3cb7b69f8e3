/* Sharing the submissions among the graders, and handing the grades on in order. */
#include "grade/stages.h"

#include <errno.h>
#include <poll.h>
#include <string.h>

/* These keep memory flat: how far the graders may run ahead of a slow one, and how much is kept to spot copies. */
enum { MOST_AHEAD = 256, MOST_REMEMBERED_BYTES = 1 << 20, POLL_MILLISECONDS = 100 };

/* The grading of one text, which equal submissions share. */
typedef struct {
    const Grade *grade; /* NULL until it is done */
} Job;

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
    Job **in_hand; /* of each grader, or NULL */
    struct pollfd *watched;
    unsigned solver_jobs;
} Schedule;

/* Gives the job of an equal submission if there is one, and else remembers this one. */
static Job *shared_job(Schedule *schedule, const Text *bytes, Job *job)
{
    const char *text = text_string(bytes);
    if (strlen(text) != bytes->length)
        return job;
    Job *earlier = table_get_string(&schedule->by_text, text);
    if (earlier)
        return earlier;
    if (schedule->remembered_bytes > MOST_REMEMBERED_BYTES) {
        schedule->by_text = (Table){0};
        schedule->remembered_bytes = 0;
    }
    schedule->remembered_bytes += bytes->length;
    table_put_string(&schedule->by_text, string_copy(text, bytes->length), job);
    return job;
}

static bool hand_out(Schedule *schedule, size_t grader)
{
    while (!schedule->in_hand[grader] && schedule->begun < schedule->submissions.count &&
           schedule->begun < schedule->delivered + MOST_AHEAD) {
        Submission submission = schedule->submissions.items[schedule->begun];
        Job **slot = &schedule->jobs[schedule->begun++ % MOST_AHEAD];
        Job *job = NEW(Job);
        Text bytes = {0};
        const char *problem = submission.problem ? submission.problem : submission_read(submission.path, &bytes);
        *slot = problem ? job : shared_job(schedule, &bytes, job);
        if (problem) {
            job->grade = grade_for_all(schedule->grading, STANDING_INVALID, problem);
        } else if (*slot == job) {
            if (!grader_send(&schedule->graders[grader], schedule->grading, schedule->solver_jobs, &bytes))
                return false;
            schedule->in_hand[grader] = job;
        }
    }
    return true;
}

static void collect(Schedule *schedule)
{
    bool is_busy = false;
    for (size_t i = 0; i < schedule->count; i++) {
        schedule->watched[i] = (struct pollfd){schedule->in_hand[i] ? schedule->graders[i].socket : -1, POLLIN, 0};
        is_busy |= schedule->in_hand[i] != NULL;
    }
    if (!is_busy || poll(schedule->watched, schedule->count, POLL_MILLISECONDS) < 0)
        return;
    for (size_t i = 0; i < schedule->count; i++) {
        Job *job = schedule->in_hand[i];
        if (!job)
            continue;
        size_t size = 0;
        job->grade = grader_receive(&schedule->graders[i], schedule->grading, schedule->watched[i].revents != 0, &size);
        schedule->remembered_bytes += size;
        if (job->grade)
            schedule->in_hand[i] = NULL;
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
                         .in_hand = NEW_ARRAY(Job *, count),
                         .watched = NEW_ARRAY(struct pollfd, count),
                         .solver_jobs = count ? jobs / (unsigned)count : 1};
    bool is_sound = true;
    while (is_sound && deliver(&schedule)) {
        for (size_t i = 0; i < count && is_sound; i++)
            is_sound = hand_out(&schedule, i);
        if (is_sound)
            collect(&schedule);
    }
    int cause = errno;
    for (size_t i = 0; i < count; i++)
        grader_stop(&schedule.graders[i]);
    errno = cause;
    return is_sound;
}
