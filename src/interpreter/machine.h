/* What the parts of the interpreter share. */
#ifndef HOARFROST_INTERPRETER_MACHINE_H
#define HOARFROST_INTERPRETER_MACHINE_H

#include "hoarfrost/interpreter.h"
#include "interpreter/algebra.h"

typedef struct Object Object;

/* A resource as it runs: the whole, a part, or the implementation behind an interface. */
struct Object {
    const Resource *resource;
    const char *prefix; /* of its labels: "m." */
    const Object *parent;
    size_t index; /* the objects from here to before `end` are it and those within it */
    size_t end;
    size_t first_field;
    VEC(const Object *) instances; /* for each of its resource's */
    /* If set, it has no state but the image of the next object's. */
    const Implementation *implementation;
};

/* A value for each object, or for each field of each. It is never changed once it is shared. */
typedef const Value **Values;

typedef enum {
    TASK_IDLE,    /* a client between calls, or what it keeps aside during one */
    TASK_FRAME,   /* a part of `self` of which `frame` must hold */
    TASK_RUNNING, /* at an annotation; or in a proof with no resource, before any statement */
    TASK_WAITING, /* for its children: at a call, a `par` or a spec; or a client, whose `at` is NULL */
} TaskKind;

typedef struct Task Task;
typedef VEC(Task *) TaskVec;

/* A callee is its caller's first child. */
struct Task {
    TaskKind kind;
    Task *parent;
    TaskVec children;
    const Object *object; /* NULL in a proof with no resource */
    Values self;          /* what it has not handed to its children; NULL is the unit, for one entry or for all */
    const Node *at;
    const Node *last;
    const Phrase *frame;
    const Proof *proof; /* if the task is a call's own, and has its locals; branches and frames share those */
    const Store *locals;
    size_t calls_left; /* of a client */
};

typedef struct Effect Effect;

/* A new value, for the trace. */
struct Effect {
    const Effect *earlier;
    const Object *object; /* NULL for a local or a `var` */
    const char *name;
    const Type *type;
    const Value *value;
};

typedef enum { DEED_STATEMENT, DEED_TEST_HOLDS, DEED_TEST_FAILS, DEED_CALL, DEED_RETURN, DEED_TRANSITION } DeedKind;

typedef struct Deed Deed;

/* One step of a trace. */
struct Deed {
    const Deed *earlier;
    DeedKind kind;
    const Task *task;
    Span span;
    const char *name; /* of the callee or the transition */
    SymbolVec parameters;
    const Store *arguments;
    const Effect *effects;
};

struct Snapshot {
    Algebra *algebra;
    size_t fields;
    Values joint;  /* of the fields that transitions set */
    Values memory; /* what the code has left in each cell */
    const Store *variables;
    size_t ghost_choices; /* the calls by clients, and of specs with no code: ghost state decides how those go */
    Task *root;           /* its children are the clients */
    Task *mover;          /* of the last step */
    Task *urgent;         /* it moves next, if it can */
    Deed *deed;           /* the last of those that led here from the previous configuration */
};

/* A state of all the objects, to start from. */
typedef struct {
    Algebra *algebra;
    Values self;
    Values other;
    Values joint;
} Origin;

struct Machine {
    MachineOptions options;
    const Proof *first;
    VEC(const Object *) objects;
    size_t fields;
    VEC(Origin) origins;
    bool has_origins;
    VEC(const Deed *) script; /* if there are any: the only calls that clients make */
    Table starts;             /* what a client can call, by its state */
    Table values;             /* Type → the small ones */
    size_t work;
    size_t undecided;
};

/* One thread on its way, in a configuration of its own that it may change. */
typedef struct {
    Machine *machine;
    Configuration *configuration;
    Task *task;
    Configurations *next;
} Move;

/* What a task sees at one moment. */
typedef struct {
    Machine *machine;
    Algebra *algebra;
    const Object *object;
    Values self;
    Values other;
    Values joint;
    const Store *variables;
    const Store *locals;
} View;

/* machine.c */
Values values_new(size_t count);
Values values_with(Values values, size_t count, size_t index, const Value *value);
uint64_t values_hash(Values values, size_t count);
/* The same move, in a copy of its configuration. */
Move move_fork(Move move);
/* The first move of a step from the configuration. */
Move move_start(Machine *machine, const Configuration *configuration, Task *task, Configurations *next);
void move_finish(Move move);
/* Finishes it with a fault in the task's proof. Gives false. */
bool move_fail(Move move, FaultKind kind, Span span, const char *text);
/* Says who goes on at once, unless the move has touched something shared. NULL says that it has. */
void move_pass_turn(Move move, Task *task);
Deed *move_record(Move move, DeedKind kind, Span span);
void move_show(Move move, const Object *object, const char *name, const Type *type, const Value *value);
Task *task_add(Task *parent, Task child);
TaskVec tasks_under(Task *task);
/* The task whose locals this one uses, or NULL. */
Task *task_activation(Task *task);
bool task_is_spec(const Task *task);
bool task_is_branch(const Task *task);
/* The place among the clients of the one that it is under. */
size_t task_client(const Task *task);

/* view.c */
Values shares_join(View view, Values left, Values right);
View task_view(Machine *machine, const Configuration *configuration, Task *task);
View move_view(Move move);
/* An object's `self` or `other`, or the image of it. */
const Value *view_component(View view, const Object *object, Component component);
const Store *view_store(View view);
Model view_model(View view);
/* NULL if it is undecided. */
const Value *machine_evaluate(Machine *machine, const Model *model, const Term *term);
Truth machine_holds(Machine *machine, const Model *model, const Term *formula);
Truth view_holds(View view, const Phrase *phrase);
/* Its value, or NULL if the move cannot go on. An undefined one is a fault of that kind. */
const Value *move_read(Move move, const Model *model, const Phrase *phrase, FaultKind kind);
/* The text of its first part that is false. */
const char *false_part(Machine *machine, const Model *model, const Phrase *phrase);

/* execute.c: false if the move cannot go on. */
bool move_assign(Move move, const Node *node, const Symbol *target, const Value *value, const Type *type);
bool move_run_assignment(Move move, const Node *node, const Model *model);
void move_run_from(Move move, const Node *node);

/* calls.c: each of the first three finishes the move. */
void move_enter_call(Move move, const Node *node);
void move_enter_par(Move move, const Node *node);
void move_resume(Move move);
/* A call's own task, at its precondition. */
Task task_for(const Proof *proof, const Object *object, const Store *arguments);
/* Moves what the parent has of the child's object, and of those within it, to the child. */
void task_hand_over(const Machine *machine, Task *parent, Task *child);

/* divide.c */
/* A task that is to get a part of `self`, and what should hold of that part. */
typedef struct {
    Task task;
    const Phrase *needs;
    const Store *locals;
} Heir;

typedef VEC(Heir) Heirs;
typedef VEC(Values) Shares;

typedef struct {
    VEC(Shares) ways;
    bool is_partial;
} Sharings;

/* Ways to divide the view's `self`, in its object and those within it. `pcm` is that of the object itself. */
Sharings view_divide(View view, const Type *pcm, size_t count);
View view_of_share(View whole, Shares shares, size_t index);
/* Finishes the move with the task waiting at the node for the heirs. */
void move_bequeath(Move move, const Node *node, Heirs heirs);

/* specs.c */
void move_run_spec(Move move);
/* Which transition of the interface its implementation has just taken; NULL for none. False if the move cannot go on.
 */
bool move_find_image_step(Move move, View before, const Transition **transition, const Store **arguments);

/* atomic.c: false if the move cannot go on. */
bool move_run_atomic(Move move, const Node *node);

/* transition.c */
/* Takes an own transition of the task's object, and what is coupled with it in those around it. False as above. */
bool move_take(Move move, const Transition *transition, const Store *arguments, Span span);
/* Some with which all its `requires` hold. */
StoreVec transition_arguments(View view, const Transition *transition, size_t most);
/* Finishes a move for each of some transitions of the whole that the task can take, with no code. */
void move_take_any(Move move);

/* check.c */
/* That the state is one, and that each cell holds what the ghost state says. `node` is the step to blame, or NULL. */
bool move_check_state(Move move, const Node *node);
/* Gives each cell the value that the ghost state says. */
void move_fill_memory(Move move);

/* choices.c */
typedef struct {
    SymbolVec variables;
    SymbolVec witnesses; /* for which only a few values are wanted, to go with each choice of the others */
    const Term *condition;
    size_t most;
} Wanted;

/* Small values, and values from the view, of which the condition holds. Each store extends the view's locals. */
StoreVec view_choices(View view, Wanted wanted);

/* clients.c */
void move_start_calls(Move move);

#endif
