/* An interpreter of proof outlines, which shares nothing with the rules.
 *
 * Cells are memory that only the code's operations write. Each thread carries its own ghost `self`, and its `other` is
 * the join of everyone else's. Calls with frames and `par` really divide `self`. A thread rests only at an annotation,
 * and in every configuration every thread's annotation and every frame must hold. */
#ifndef HOARFROST_TRUST_MACHINE_H
#define HOARFROST_TRUST_MACHINE_H

#include "concrete.h"

typedef enum {
    TASK_IDLE,    /* a client between calls, or what it keeps aside during one */
    TASK_FRAME,   /* a part of `self` of which `frame` must hold */
    TASK_RUNNING, /* at the annotation `at` */
    TASK_WAITING, /* for its children: at a call or `par`, or a client, whose `at` is NULL */
} TaskKind;

typedef struct Task Task;

/* Only a task with no children owns anything. A callee is its caller's first child. */
struct Task {
    TaskKind kind;
    Task *parent;
    VEC(Task *) children;
    const Value *self;
    const Node *at;
    const Phrase *frame;
    const Proof *proof; /* if the task is a call's own, and has its locals; branches and frames share those */
    const Store *locals;
    size_t calls_left; /* of a client */
};

typedef VEC(Task *) TaskVec;

typedef struct Configuration Configuration;

struct Configuration {
    const Configuration *previous;
    const char *event;  /* that led here from there */
    ValueVec memory;    /* for each field: what the code has left in a cell, or NULL for a ghost field */
    const Store *joint; /* the fields that transitions set */
    Task *root;         /* its children are the clients */
};

typedef VEC(Configuration *) Configurations;

typedef struct {
    const Resource *resource;
    Algebra algebra;
    VEC(const Proof *) proofs; /* that clients may call */
    const Table *unframed;     /* the calls that go without their inferred frames */
    Table starts;              /* what a client can call, by its state */
    Table reached;             /* annotations */
    const char *fault;         /* the first one found, with the way to it */
    size_t undecided;          /* things that were beyond the evaluator or the bounds, and were passed over */
} Machine;

/* What a task sees. */
typedef struct {
    const Resource *resource;
    const Value *self;
    const Value *other;
    const Store *joint;
    const Store *locals;
} View;

/* machine.c */
Configuration *configuration_copy(const Configuration *configuration, Task **task);
const char *configuration_text(const Machine *machine, const Configuration *configuration);
Task *task_add(Task *parent, Task child);
void task_list(Task *task, TaskVec *tasks);
/* The task whose locals this one uses, or NULL. */
Task *task_activation(Task *task);
/* The join of all that the task and those under it own. */
const Value *task_holdings(Machine *machine, const Task *task);
View task_view(Machine *machine, const Configuration *configuration, Task *task);
/* The view from one part of a division of `self`. */
View view_of_part(Machine *machine, View whole, ValueVec parts, size_t index);
Model view_model(Machine *machine, View view);
Truth view_holds(Machine *machine, View view, const Phrase *phrase);
void machine_fail(Machine *machine, const Configuration *configuration, Span span, const char *what);
/* Checks the state, the cells and every annotation and frame. */
void machine_assert(Machine *machine, const Configuration *configuration);

/* execute.c */
/* Appends each configuration that one step of one thread leads to. */
void machine_step(Machine *machine, const Configuration *configuration, Configurations *next);

/* atomic.c */
/* Runs the operation on memory and the ghost code on the ghost state. False if the run cannot go on. */
bool machine_run_atomic(Machine *machine, Configuration *configuration, Task *task, const Node *node);
/* Its value, or NULL if the run cannot go on. */
const Value *machine_read(Machine *machine, const Configuration *configuration, View view, const Phrase *phrase);
/* False if the value does not fit the local. */
bool machine_assign(Machine *machine, const Configuration *configuration, Task *task, const Node *node,
                    const Value *value, const Type *type);

/* clients.c */
/* Appends the ways for an idle client to call any proof whose precondition holds of a part of its state. */
void machine_start_calls(Machine *machine, const Configuration *configuration, Task *client, Configurations *next);
/* Chooses the consts, and gives some initial states, each divided among the clients. */
Configurations machine_begin(Machine *machine, const Program *program, size_t clients, size_t calls);

#endif
