/* What the parts of a diagnosis share. */
#ifndef HOARFROST_DIAGNOSE_DIAGNOSE_H
#define HOARFROST_DIAGNOSE_DIAGNOSE_H

#include "hoarfrost/diagnose.h"
#include "hoarfrost/interpreter.h"

/* A refuted proof. */
typedef struct {
    const Report *report;
    const Proof *proof;
    Table hints; /* as in MachineOptions, from its counterexamples */
} Suspect;

/* hunt.c */
typedef struct {
    bool is_found;
    Trace run;
    bool is_shortest;
    bool has_choice;
    size_t threads;     /* the most that were tried */
    size_t states;      /* that were visited */
    size_t full_length; /* every run up to so many steps was tried, from the starts that were; SIZE_MAX for all */
    bool has_started;   /* some run got into the proof */
} Hunt;

/* Looks for a shortest run that goes wrong in the proof, however `self` is divided on the way. */
Hunt hunt_run(const Suspect *suspect);

/* Whether the last step divided `self` in the proof, where there was or may have been another way to. */
bool has_choice(const Configuration *configuration, const Proof *proof);

/* sample.c */
typedef struct {
    Table samples;      /* as in MendRequest */
    const Fault *fault; /* if set, no annotations can mend the proof */
    bool has_chosen;    /* some run divided `self` in one of several ways, which other annotations may not */
    bool is_doubtful;   /* and then went wrong */
    Table certain;      /* the samples from before any such choice */
} Sampling;

/* Runs the proof at random, beside other threads that take any transitions. */
Sampling sample_runs(const Suspect *suspect);

#endif
