/* The commands of tests/trust/run. Each gives whether it found nothing wrong. */
#ifndef HOARFROST_TRUST_COMMANDS_H
#define HOARFROST_TRUST_COMMANDS_H

#include "audit.h"

typedef struct {
    Audit audit;
    Imports imports;
    StringVec files;
    StringVec libraries; /* of implementations, which each file is run with */
    size_t seed;         /* the first */
    size_t count;        /* of seeds */
    size_t every;        /* only each n-th mutant is checked, or proof asked for again */
    size_t threads;      /* the most */
    size_t states;       /* for each start of the interpreter */
    bool prints;         /* the generated outlines */
} Settings;

bool run_claims(Settings *settings);
bool run_hostile(Settings *settings);
bool run_programs(Settings *settings);
bool run_interleavings(Settings *settings);
bool run_twins(Settings *settings);
bool run_mutants(Settings *settings);
bool run_diagnoses(Settings *settings);

#endif
