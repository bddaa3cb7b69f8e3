/* In place of the worker processes: a copy of the instance answers, so that a crash still costs only one answer. */
#include "web/host.h"

#include "hoarfrost/child.h"
#include "hoarfrost/clock.h"
#include "workers/wire.h"

#include <stdlib.h>

/* The copy frees nothing, so it is made afresh once it has grown by so much. */
enum { MOST_COPY_MEGABYTES = 64 };

/* There are no other processes, and a page is told of no processor time. */
double family_seconds(void)
{
    return clock_seconds();
}

const char *engine_solve(const Batch *batch, size_t index, const SolveOptions *options)
{
    Answer answer = solve(&batch->questions.items[index], options);
    return answer_to_line(&answer);
}

static Answer ask_copy(const Batch *batch, size_t index, const SolveOptions *options)
{
    char *line = host_solve(batch, index, options, options->timeout);
    Answer answer;
    if (!line || !answer_from_line(line, &answer))
        answer = (Answer){.verdict = VERDICT_UNKNOWN,
                          .is_failure = true,
                          .tried = "the solver needed more time or memory than it has in a browser"};
    free(line);
    return answer;
}

bool solve_batch(Batch *batch, const SolveOptions *options)
{
    bool has_copy = false;
    for (size_t i = 0; i < batch->questions.count; i++) {
        if (!has_copy)
            host_fork();
        Answer answer = ask_copy(batch, i, options);
        has_copy = !answer.is_failure && host_copy_megabytes() < MOST_COPY_MEGABYTES;
        batch->answered(batch, i, answer);
        batch->in_hand = i;
        if (batch->keep_going && !batch->keep_going(batch))
            return false;
    }
    return true;
}
