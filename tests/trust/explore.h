/* Running a program's proofs through their interleavings. */
#ifndef HOARFROST_TRUST_EXPLORE_H
#define HOARFROST_TRUST_EXPLORE_H

#include "commands.h"

typedef struct {
    size_t states;
    size_t starts;      /* an initial state, with a number of threads */
    size_t exhausted;   /* starts from which every interleaving was run */
    size_t annotations; /* in the proofs that were run */
    size_t reached;
    size_t implementations; /* that stood for an interface in some run, counted for each file */
    size_t undecided;
} Coverage;

/* Runs the file's own proofs, with what they import. If the report has been checked, only those that are proved run,
 * and as they were proved. Gives the first fault with the steps to it, or NULL. */
const char *explore(const Settings *settings, const Report *report, Coverage *coverage);

void coverage_print(const Coverage *coverage);

#endif
