/* Deciding problems. */
#ifndef HOARFROST_SOLVE_H
#define HOARFROST_SOLVE_H

#include "hoarfrost/diagnostic.h"
#include "hoarfrost/problem.h"
#include "hoarfrost/value.h"

typedef enum {
    QUESTION_VALID,    /* a proof, or a counterexample */
    QUESTION_WITNESS,  /* the same, but the goal is an ∃, and a proof that it has no witness refutes it too */
    QUESTION_PROVABLE, /* only a quick proof is of interest */
} QuestionKind;

typedef struct {
    Problem problem;
    QuestionKind kind;
    TermVec background; /* among its hypotheses, and seldom needed: a first attempt does without them */
    bool is_lawful;     /* the laws behind its shortcuts are proved */
    TermVec lemmas;     /* among its hypotheses: a counterexample need not be shown to satisfy them */
} Question;

typedef struct {
    unsigned effort;   /* the budget in solver work, in multiples of a fixed amount; it decides verdicts */
    unsigned timeout;  /* seconds for one question: a backstop */
    unsigned memory;   /* megabytes for one worker: a backstop */
    unsigned jobs;     /* worker processes */
    bool is_plain;     /* no sharing or shortcuts: for testing those */
    bool only_proves;  /* no search for counterexamples: for testing every method of proof on false claims */
    bool wants_steps;  /* the kernel's, as text */
    bool wants_script; /* an SMT-LIB script of each proof */
} SolveOptions;

typedef struct {
    Verdict verdict;
    bool is_failure;   /* unknown, because the solver crashed or could not run */
    const char *tried; /* if unknown: what was tried */
    StringVec scripts; /* if asked for: one for each case of the goal that the solver proved */
    StringVec steps;   /* if asked for */
    VEC(size_t) open;  /* if unknown: the goal's conjuncts that stayed unproved, by their places in term_conjuncts */
    bool is_least;     /* the search found that no counterexample near it is smaller */
    bool has_model;    /* refuted by the next two, which the evaluator has replayed */
    ValueVec values;   /* of the problem's symbols, in order */
    ValueVec sizes;    /* of its abstract PCMs, in order */
    double seconds;
} Answer;

SolveOptions solve_defaults(void);

/* Whether the problem is valid on its face: each conjunct of its goal is a hypothesis, or the like. */
bool problem_is_evident(const Problem *problem, bool is_lawful);

/* Answers in this process, with no backstop. It calls term_forget_all. */
Answer solve(const Question *question, const SolveOptions *options);

/* The answer's counterexample, for this problem or for one with the same key. */
Model answer_model(const Answer *answer, const Problem *problem);

typedef struct Batch Batch;

/* Questions to answer in worker processes, and who to tell. */
struct Batch {
    VEC(Question) questions;
    void (*answered)(Batch *batch, size_t index, Answer answer); /* in any order */
    /* If set, it is called many times a second, and stops the work by giving false. */
    bool (*keep_going)(Batch *batch);
    size_t in_hand; /* for that: the question that has been worked on for longest */
    int wake_fd;    /* if above 0, one more than a descriptor whose input is reason to call keep_going at once */
};

/* False if it was stopped. No process outlives the call. */
bool solve_batch(Batch *batch, const SolveOptions *options);

const char *solver_version(void);

#endif
