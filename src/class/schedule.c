/* Sharing the submissions among the graders, and handing the grades on in order.
 *
 * The solver is faster on a group than on its members one by one. If anything goes wrong with a group, each member
 * is graded again alone, with the whole budget, so that no grade depends on the company. */
#include "hoarfrost/class.h"

#include "class/grader.h"

#include <errno.h>
#include <poll.h>
#include <string.h>

/* These keep memory flat: how far the graders may run ahead of a slow one, and how much is kept to spot copies. */
enum { MOST_AHEAD = 256, MOST_REMEMBERED_BYTES = 1 << 20, POLL_MILLISECONDS = 100 };

enum { MOST_IN_GROUP = 32, BYTES_IN_GROUP = 64 << 10 };

typedef struct {
    ClassRun *run;
    const Grading *grading;
    Roster roster;
    VEC(Submission *) submissions; /* of all the students, in order */
    Result result;                 /* as far as it has come */
    size_t finished_students;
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
    Submission *submission = schedule->submissions.items[schedule->begun];
    Job **slot = &schedule->jobs[schedule->begun++ % MOST_AHEAD];
    Job *job = memory_copy(&(Job){.bytes = submission->bytes}, sizeof *job);
    submission->bytes = (Text){0};
    const char *problem = submission->problem;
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

/* Of equal scores, the one that may yet be worth more counts, and then one that could be read. */
static bool is_better(const Exercise *exercise, const Result *result, size_t index)
{
    const Grade *grade = result->grades.items[index];
    const Grade *best = result->grades.items[result->best];
    Points lead = grade_score(exercise, grade) - grade_score(exercise, best);
    lead = lead ? lead : grade_ceiling(exercise, grade) - grade_ceiling(exercise, best);
    const Submission *submissions = result->student->submissions.items;
    return lead > 0 || (lead == 0 && submissions[result->best].problem && !submissions[index].problem);
}

static void choose_best(const Exercise *exercise, Result *result)
{
    for (size_t i = 1; i < result->grades.count; i++)
        result->best = is_better(exercise, result, i) ? i : result->best;
    result->score = grade_score(exercise, result->grades.items[result->best]);
    result->needs_review = grade_needs_review(result->grades.items[result->best]);
    for (size_t i = 0; i < result->grades.count; i++)
        result->needs_review |= grade_ceiling(exercise, result->grades.items[i]) > result->score;
}

/* False if no more is wanted. */
static bool deliver(Schedule *schedule)
{
    for (; schedule->delivered < schedule->begun; schedule->delivered++) {
        Job **slot = &schedule->jobs[schedule->delivered % MOST_AHEAD];
        if (!(*slot)->grade)
            break;
        Result *result = &schedule->result;
        result->student = schedule->roster.students.items[schedule->finished_students];
        VEC_PUSH(&result->grades, (*slot)->grade);
        *slot = NULL;
        if (result->grades.count < result->student->submissions.count)
            continue;
        choose_best(schedule->grading->exercise, result);
        if (!schedule->run->graded(schedule->run, result))
            return false;
        *result = (Result){0};
        schedule->finished_students++;
    }
    schedule->run->progressed(schedule->delivered, schedule->submissions.count);
    return schedule->delivered < schedule->submissions.count;
}

bool class_grade(ClassRun *run, Roster roster)
{
    Schedule schedule = {.run = run, .grading = &run->grading, .roster = roster};
    for (size_t i = 0; i < roster.students.count; i++)
        for (size_t j = 0; j < roster.students.items[i]->submissions.count; j++)
            VEC_PUSH(&schedule.submissions, &roster.students.items[i]->submissions.items[j]);
    unsigned jobs = run->grading.checker->options.jobs;
    size_t count = schedule.count = schedule.submissions.count < jobs ? schedule.submissions.count : jobs;
    schedule.graders = NEW_ARRAY(Grader, count);
    schedule.watched = NEW_ARRAY(struct pollfd, count);
    schedule.solver_jobs = count ? jobs / (unsigned)count : 1;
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
