/* What the rules share: worlds, steps, and a way to write down an obligation. */
#ifndef HOARFROST_RULES_RULES_H
#define HOARFROST_RULES_RULES_H

#include "hoarfrost/obligation.h"

/* What is known at some point of a rule. It is passed by value, so that each case of a rule extends its own copy. */
typedef struct {
    Obligations *obligations;
    const Declaration *owner;
    TermVec facts;
    TermVec background;
    TermVec lemmas;
    Table *ambient; /* of the whole declaration, if its resource has parts; else NULL */
    ShownVec shown;
    StringVec notes;
    const char *event;
    Attempt attempt;
    const Node *call;
} Premises;

/* world.c */
/* Any state of the resource, which may be NULL. Nothing is assumed of it yet. */
const World *world_any(const Resource *resource);
const World *world_in_states(const World *world, States states);
/* Only that instance's components change. */
const World *world_in_state(const World *world, const Instance *instance, State state);
const World *world_bind(const World *world, const Symbol *variable, const Term *value);
/* The same world, as the named callee or transition sees it. */
const World *world_inside(const World *world, const char *owner);
/* The variables get new values of which nothing is known. */
const World *world_forget(const World *world, SymbolVec variables);
/* The same locals, in a new state of which nothing is known. */
const World *world_havoc(const World *world);
/* That self and other are separate values of the PCM, in one instance or in all. */
const Term *instance_is_separate(const World *world, const Instance *instance);
const Term *world_is_separate(const World *world);
const Term *world_is_in_space(const World *world);
/* That `other` is the unit, in each part too. */
const Term *world_is_alone(const World *world);

/* The ∗ of the operands, each read in its own world but in a part of the state of `world`. */
typedef struct {
    const Phrase *phrase;
    const World *world;
} Operand;

typedef VEC(Operand) OperandVec;

const Term *world_star(const World *world, OperandVec operands);

/* transition.c */
typedef enum { ACTOR_US, ACTOR_ENVIRONMENT } Actor;

typedef struct {
    const Transition *transition;
    const World *inside; /* what its clauses read: the actor's view of the old state, with the arguments */
    const Term *enabled; /* its `requires` */
    const Term *defined; /* the values that it assigns are */
    const World *after;  /* meaningful if they are, and separate */
} Step;

/* `arguments` are defined, and are for the transition's own parameters; NULL takes any. */
Step step_take(const World *before, const Transition *transition, const Term *const *arguments, Actor actor);
/* Assumes that the step, from a state, leads to a state. */
void assume_well_formed(Premises *premises, const Step *step);
/* Assumes that much of the part that the transition moves, if any, which the part's own laws give. */
void assume_part_well_formed(Premises *premises, const Step *step);
/* Assumes that the actor takes the transition, with any arguments, to a state. */
Step assume_step(Premises *premises, const World *before, const Transition *transition, Actor actor);
/* "store", or "a write to value". */
const char *transition_name(const Transition *transition);
/* The same, with the name in backquotes. */
const char *transition_title(const Transition *transition);
/* What a thread can do: "take store(v)", or "write value". */
const char *transition_deed(const Transition *transition);
/* What it does: "takes store(v)". */
const char *transition_doing(const Transition *transition);

/* premises.c */
void assume(Premises *premises, const Term *fact);
void assume_as_background(Premises *premises, const Term *in_space);
void assume_in_space(Premises *premises, const World *world);
/* The world's state must be any state: for one that a step leads to, see assume_well_formed. */
void assume_state(Premises *premises, const World *world);
void assume_phrase(Premises *premises, const Phrase *phrase, const World *world);
void remark(Premises *premises, const char *note);
/* `world` is NULL to show the mentions at each moment. */
void show_phrase(ShownVec *shown, const Phrase *phrase, const World *world);
void show_term(ShownVec *shown, const char *label, const Term *term, const World *world);
void show_variables(ShownVec *shown, SymbolVec variables, const World *world);

/* A new obligation, whose goal is `true` until something is required of it. */
Obligation *owe(const Premises *premises, Kind kind, Span span, const char *subject, const char *failure);
void require(Obligation *obligation, Conjunct conjunct);
void require_phrase(Obligation *obligation, const Phrase *phrase, const World *world);
void require_defined(Obligation *obligation, const Phrase *phrase, const Term *value);
void at_moment(Obligation *obligation, const char *label, const World *world);
void before_and_after(Obligation *obligation, const World *before, const World *after);
/* Takes the last obligation back if it asks for nothing; otherwise assumes it from here on. */
void assume_owed(Premises *premises, const Obligation *obligation);
Obligation *owe_satisfiable(const Premises *premises, Span span, const char *failure, const char *advice);

/* islands.c */
/* An ambient fact holds, part by part, of some state of any resource that has states. */
void ambient_mark(const Premises *premises, const Term *fact);
void assume_ambient(Premises *premises, const Term *fact);
/* Of the obligations from the `first` on. */
void obligations_drop_islands(Premises premises, size_t first);

/* claims.c */
/* `failure` is the message for a refutation. */
void owe_stability(Premises premises, const Resource *resource, const Phrase *phrase, Kind kind, Span span,
                   const char *failure);
void owe_claim(Premises premises);

/* lemmas.c */
void assume_lemma(Premises *premises, const Phrase *use, const World *world);
void owe_lemma(Premises premises);

/* recursion.c */
/* An integer as it is, and a collection as its size. */
const Term *measure_of(const Term *value);
void owe_recursion(Premises premises);

/* algebra.c, refinement.c */
void owe_algebra(Premises premises);
void owe_refinement(Premises premises);

/* resource.c */
void owe_resource(Premises premises);
void owe_sub_resource(Premises premises);

/* globality.c */
/* One state in two groupings: (a, j, p • o), and (a • p, j, o). */
typedef struct {
    const Term *frame; /* the p of the resource's own components */
    const World *lent;
    const World *owned;
} Grouping;

/* `phrases` are all that is to be compared between the two. */
Grouping assume_grouping(Premises *premises, const Resource *resource, PhraseVec phrases);
void owe_global_space(Premises premises, const Resource *resource, Constraint space);
void owe_global_cell(Premises premises, const Resource *resource, const Field *cell);
/* That a value is the same however a state is divided between self and other. `model` has the kind, span and texts. */
void owe_global_value(Premises premises, const Resource *resource, const Phrase *value, Obligation model);

/* transition_laws.c */
void owe_transition(Premises premises, const Resource *resource, const Transition *transition);
/* Not the spaces of its parts. `transition` led to the world from a state, or is NULL. */
void require_own_space(Obligation *obligation, const World *world, const Transition *transition);
/* The resource's own self and other. */
void require_separate(Obligation *obligation, const World *world, const char *text);

/* A write that an atomic step has really made. */
typedef struct {
    const Operation *operation;
    const Term *key;   /* NULL for the whole cell */
    const Term *entry; /* the new value of the place */
    const Term *cell;  /* and of the whole cell */
} Write;

/* One path from an annotation, so far. */
typedef struct {
    Premises premises;
    const Proof *proof;
    const Node *origin;
    const World *start;
    const World *now;
    StringVec story;
    bool has_stepped;
    bool is_looping;
    const Node *round;   /* that it has come to the end of, if that loop has a measure */
    const Node *section; /* the atomic step whose body it is in, or NULL */
    VEC(Write) writes;   /* of that */
} Path;

/* path.c */
void owe_proof(Premises premises);
void path_follow(Path path, const Node *node);
Obligation *path_owe(const Path *path, Kind kind, Span span, const char *subject, const char *failure);
/* Owes that a result, of type `type`, fits the variable that takes it, and assigns it. */
void path_assign_result(Path *path, const Node *node, const Symbol *target, const Term *result, const Type *type);
/* The path has just been through the node, which may be a shared step. */
void path_past(Path *path, const Node *node);
/* As it is written, without its `;`. */
const char *statement_text(const Node *node);
const char *annotation_noun(const Proof *proof, const Node *annotation);

/* atomic.c, call.c, par.c, part_call.c: each follows the path on from the node. */
void path_into_atomic(Path path, const Node *node);
void path_through_operation(Path path, const Node *node);
/* The path is at the end of the body of its section. */
void path_out_of_atomic(Path path);
void path_through_call(Path path, const Node *node);
void path_through_par(Path path, const Node *node);
void path_through_part_call(Path path, const Node *node);

/* call.c: the pieces of a call. */
void require_split(Obligation *obligation, const World *world, OperandVec operands);
/* Owes that the arguments fit, and gives their values. */
TermVec call_arguments(Path *path, Obligation *entry, const Call *call);
/* The world as the callee's spec reads it. `values` are for its parameters, then its logicals, then its results. */
const World *callee_world(const World *world, const Proof *callee, TermVec values);
/* Appends new variables for the callee's results. */
void call_add_results(TermVec *values, const Proof *callee);
/* Assigns the results, which are the last of `values`, and follows the path on. */
void path_out_of_call(Path path, const Node *node, TermVec values);
/* Afterwards the state is any in which each earlier invariant holds if it held before. */
void path_forget_state(Path *path);

/* part_call.c */
/* What a call of a part owes whichever path leads to it. */
void owe_part_steps(Premises premises, const Node *node);

/* interference.c */
/* The path has just taken `step`, a shared one inside a `par` of a proof with no resource. */
void owe_no_interference(const Path *path, const Node *step);

/* vacuity.c: questions that can only give warnings. */
void vacuity_at_annotation(const Path *path, const char *noun);
/* The path has just got past the node: a pass, an `await`, a call or a `par`. */
void vacuity_past(const Path *path, const Node *node);
/* The path is about to take the transition that `ghost` names. */
void vacuity_in_ghost(const Path *path, const Node *node, const GhostCode *ghost);
void vacuity_of_lemma(Premises premises, const Claim *claim, const World *world);

/* abstract.c */
void assume_abstract_morphisms(Obligation *obligation);

#endif
