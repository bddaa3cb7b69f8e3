/* A worker process that grades. */
#ifndef HOARFROST_CLASS_GRADER_H
#define HOARFROST_CLASS_GRADER_H

#include "hoarfrost/child.h"
#include "hoarfrost/grade.h"

typedef struct {
    Child child;
    Jobs jobs; /* in hand */
} Grader;

/* Hands jobs to a grader that has none, starting it if need be. False if it cannot be started. */
bool grader_send(Grader *grader, const Grading *grading, unsigned solver_jobs, Jobs jobs);
/* Gives the jobs back once it is done with them, has died or has overrun, and until then none. A job that was alone
 * then has its grade. `has_input` is from poll. The size of the grades is added to `*bytes`. */
Jobs grader_receive(Grader *grader, const Grading *grading, bool has_input, size_t *bytes);
void grader_stop(Grader *grader);

#endif
