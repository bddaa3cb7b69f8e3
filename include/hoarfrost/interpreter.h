/* An interpreter of proofs, which shares nothing with the rules.
 *
 * Cells are memory that only the code's operations write. Each thread carries its own ghost `self`, and its `other` is
 * the join of everyone else's. Calls with frames and `par` really divide `self`. Clients are worked out from the specs:
 * each calls any proof whose precondition holds. */
#ifndef HOARFROST_INTERPRETER_H
#define HOARFROST_INTERPRETER_H

#include "hoarfrost/diagnosis.h"
#include "hoarfrost/program.h"
#include "hoarfrost/store.h"

typedef VEC(const Proof *) ProofVec;

typedef enum {
    /* Annotations, frames, `keeping`s and measures must hold, and they say how `self` is divided. */
    MODE_AUDIT,
    /* They play no part. Of the ways to divide `self`, one is followed, and the rest are its `alternatives`. */
    MODE_CODE,
    /* The same, but measures must hold, what a client keeps aside takes any transitions, and the start need not be
     * initial. */
    MODE_SAMPLE,
} MachineMode;

typedef struct {
    MachineMode mode;
    const Program *program;
    ProofVec proofs; /* that clients may call; the first gives the resource, and says whether they are closed */
    /* An interface with none here runs by its specs: each takes at most one transition, to its postcondition. */
    VEC(const Implementation *) implementations;
    size_t breadth;  /* about how many consts, initial states and arguments to try */
    bool sets_aside; /* a client may make a call with only a part of its `self` */
    bool is_eager;   /* no other thread moves between a step that touches nothing shared and the next */
    Table unframed;  /* the calls that go without their inferred frames */
    Table hints;     /* Symbol → ValueVec: values to try beside the small ones */
} MachineOptions;

typedef enum {
    FAULT_CODE,     /* a postcondition, a guard, a callee's precondition, definedness, or the agreement of cells */
    FAULT_CLAIM,    /* what a proof only claims on the way */
    FAULT_RESOURCE, /* a law of a resource or of an implementation */
} FaultKind;

typedef struct {
    FaultKind kind;
    const Proof *proof; /* that it is in, or NULL */
    Span span;
    const char *text;
    /* It follows from the code alone. Code never reads ghost state, so with `self` divided in any other way, the same
     * steps lead to this fault or to an earlier one. */
    bool is_physical;
} Fault;

typedef struct Machine Machine;
typedef struct Snapshot Snapshot;
typedef struct Configuration Configuration;
typedef VEC(Configuration *) Configurations;

struct Configuration {
    const Configuration *previous;
    size_t length;      /* of the run to here, in the steps of its trace */
    const Fault *fault; /* then it has no successors */
    /* If the last step divided `self`: in which proof, the other ways to, and whether there may be more still. */
    const Proof *divider;
    Configurations alternatives;
    bool has_more_alternatives;
    Snapshot *snapshot;
};

Machine *machine_new(MachineOptions options);

/* Whether no other thread can matter to it, so that one client with one call is enough. */
bool proof_runs_alone(const Proof *proof);

/* Some initial states, with small consts, each shared out among the clients. Each client makes at most so many calls.
 */
Configurations machine_begin(Machine *machine, size_t clients, size_t calls);

/* Each configuration that one step of one thread leads to. */
Configurations machine_step(Machine *machine, const Configuration *configuration);

/* The same for one thread and one of its moves, at random; a thread keeps its turn for about `burst` steps. NULL if no
 * thread can move. */
Configuration *machine_step_one(Machine *machine, const Configuration *configuration, size_t burst, uint64_t *random);

/* A number below `count`. The series from one state is the same on every machine. */
size_t random_place(uint64_t *state, size_t count);

/* From now on each client makes only calls like those that it made in the run to here. Gives the start of that run. */
Configuration *machine_narrow(Machine *machine, const Configuration *configuration);

/* Sets the fault, if something that a thread rests at is false. */
void machine_check(Machine *machine, Configuration *configuration);

/* Adds it to the table. Those that differ only in the order of their clients are one, and one with a fault is new. */
bool configuration_is_new(Table *visited, const Configuration *configuration);

/* A thread at an annotation, with the value of each variable there. */
typedef struct {
    const Node *annotation;
    const Store *values;
} Visit;

typedef VEC(Visit) Visits;

Visits machine_visits(Machine *machine, const Configuration *configuration);

/* The run to a configuration that has a fault. */
Trace machine_trace(const Machine *machine, const Configuration *configuration);

/* About how many terms it has evaluated. */
size_t machine_work(const Machine *machine);

/* How many things were beyond the evaluator or the bounds, and were passed over. */
size_t machine_undecided(const Machine *machine);

#endif
