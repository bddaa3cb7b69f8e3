/* Building the graph of a proof's body, statement by statement. */
#ifndef HOARFROST_SEMA_BUILDER_H
#define HOARFROST_SEMA_BUILDER_H

#include "sema/sema.h"

/* The variables that one statement, test or annotation has to do with. */
typedef struct {
    Node *node;
    LocalSet touched;
    LocalSet written;
} Access;

/* A call that stands directly after an annotation, and whose frame or `keeping` is left out. */
typedef struct {
    Node *node;
    const Node *end; /* of its statement */
    Node *before;
    StarOperands operands; /* of `before` */
    SymbolVec results;     /* the variables that the statement assigns */
} OpenCall;

/* Where several ways meet. */
typedef struct {
    Node *node;
    bool is_reached;
    LocalSet assigned; /* on each way there */
} Junction;

typedef struct Loop Loop;

struct Loop {
    Loop *outer;
    const Node *par; /* that it is in */
    Junction exit;
    bool has_jump; /* out of it */
};

typedef struct {
    Context context;
    Proof *proof;
    Node *post;
    Node *last;            /* whose `next` is still to be set */
    bool is_reached;       /* not after a jump */
    StarOperands operands; /* if `last` is an annotation that is a ∗ */
    OpenCall open_call;
    Loop *loop;
    const Node *par;
    size_t branch;
    Node *section; /* whose body this is, or NULL */
    VEC(Access) accesses;
    bool carries_invariants;
} Builder;

/* proof.c */
Node *node_new(const Builder *builder, NodeKind kind, Span span);
Node *node_append(Builder *builder, Node *node);
/* Charges to the node what has been mentioned and assigned since the last one. A section is charged for its body. */
void node_charge(Builder *builder, Node *node);
/* A hole if `formula` is NULL. */
void annotation_add(Builder *builder, Span span, const Expr *formula);
/* False if it is not a hole. */
bool hole_add(Builder *builder, const Expr *expr);
const Phrase *code_analyse(const Builder *builder, const Expr *expr, const Type *type);
void proof_may_take(Proof *proof, const Transition *transition);
void block_add(Builder *builder, Block block);

/* control.c */
void if_add(Builder *builder, const Stmt *stmt);
void while_add(Builder *builder, const Stmt *stmt);
void do_add(Builder *builder, const Stmt *stmt);
void break_add(Builder *builder, const Stmt *stmt);
void return_add(Builder *builder, const Stmt *stmt);
/* The first of the proof's results that some path to here leaves unassigned, or NULL. */
const Local *result_unassigned(const Builder *builder);

/* assignments.c */
/* As many values as targets. */
void assignment_add(Builder *builder, Span span, Role role, TargetVec targets, ExprVec values);
/* Puts the results of an operation or a call, which is the last node. `types` is empty after an error. */
void results_assign(Builder *builder, TargetVec targets, TypeVec types);

/* steps.c */
bool action_is_operation(const Builder *builder, const Action *action);
/* The place of a write to `target`, with no operand yet. */
bool write_resolve(const Builder *builder, Target target, Operation *operation);
/* An operation, an `await` or a section. Within a section, it is one more statement of the body. */
void step_add(Builder *builder, const Stmt *stmt);

/* calls.c */
void call_add(Builder *builder, const Stmt *stmt);
/* Once the proof's own `var`s are known, since it may call itself. */
void calls_finish(Builder *builder);

/* frames.c */
bool call_takes_frame(const Call *call);
void frame_resolve(const Builder *builder, const Stmt *stmt, Call *call);
/* The annotation is about to follow the open call directly. */
void call_close(Builder *builder, Node *annotation, StarOperands operands);
/* An error, if the call assigns a variable that has been mentioned since `touched` was last emptied; or NULL. */
Diagnostic *results_check_apart(const Builder *builder, const Stmt *stmt, const char *what, Span span);
/* A frame or a `keeping`. */
const Phrase *formula_across_call(const Builder *builder, const Stmt *stmt, const Expr *formula, const char *what);

/* part_calls.c */
void part_call_resolve(Builder *builder, const Stmt *stmt, Node *node);
void keeping_infer(OpenCall open, Node *after);

/* par.c */
void par_add(Builder *builder, const Stmt *stmt);

#endif
