/* The state of an evaluation. Variables may be unset, wholly or in part: what is decided then is so for all their
 * values. */
#ifndef HOARFROST_EVAL_EVALUATOR_H
#define HOARFROST_EVAL_EVALUATOR_H

#include "eval/datum.h"
#include "hoarfrost/eval.h"

/* A variable, or a part of one. A tuple is set part by part; the other slots are leaves. */
typedef struct Slot {
    const Type *type;
    const Datum *value;  /* NULL while unset */
    const Datum *within; /* of the variable of TERM_EXISTS_SUBSET: the whole set */
    struct Slot *parts;
} Slot;

typedef VEC(Slot *) SlotVec;

/* Names a state of the variables, so that results can be remembered for as long as it lasts. */
typedef struct {
    size_t free;  /* changes with the problem's variables */
    size_t bound; /* changes with any variable */
} Epoch;

typedef struct {
    const Model *model;
    Table variables; /* Symbol → Slot; the model gives those that are not here */
    SlotVec scope;   /* the bound variables, innermost last */
    Table results;
    Epoch epoch;
    size_t epochs;
    size_t work;
    size_t work_limit;
    size_t depth;
    size_t unknowns;    /* the quantified numbers that are being tried */
    size_t quantifiers; /* the quantifiers that are being decided */
    bool is_probing;    /* something is unset, so a quantifier gives up at its first undecided instance */
    bool has_unset_variables;
} Evaluator;

Evaluator evaluator_new(const Model *model, size_t work_limit);

/* Both are false once the budget is overspent. */
bool evaluator_spend(Evaluator *evaluator, size_t work);
bool evaluator_has_budget(const Evaluator *evaluator);

/* Guards the stack. After a descent that succeeds, take `levels` off `depth` again. */
bool evaluator_descend(Evaluator *evaluator, size_t levels);

/* Call after changing a bound variable or the scope. Once that is undone, the old epoch may be put back. */
void evaluator_renew_bound(Evaluator *evaluator);

/* The same for a variable of the problem. */
void evaluator_renew_free(Evaluator *evaluator);

Slot *slot_new(const Type *carrier);
void slot_collect_leaves(Slot *slot, SlotVec *leaves);

/* The slot that a variable, or a part of one, stands for. NULL for any other term. */
Slot *evaluator_slot(Evaluator *evaluator, const Term *term);

const Datum *evaluate(Evaluator *evaluator, const Term *term);
Truth evaluate_truth(Evaluator *evaluator, const Term *formula);

/* The same, for when some variable in scope is unset. */
const Datum *probe(Evaluator *evaluator, const Term *term);
Truth probe_truth(Evaluator *evaluator, const Term *formula);

Truth truth_of(bool value);
Truth truth_not(Truth truth);

/* In operators.c: an operator of at most three operands, which are all defined. */
const Datum *apply_operator(Evaluator *evaluator, const Term *term, const Datum *const *operands);

/* The same file: the integers from `from` up to `to`, or NULL if they are too many. */
const Datum *integer_range(Evaluator *evaluator, Linear from, Linear to);

/* In binders.c: a term that evaluates its body at each key, and a recursive function at defined arguments. */
const Datum *go_through_keys(Evaluator *evaluator, const Term *term);
const Datum *call_function(Evaluator *evaluator, const Symbol *function, const Datum *arguments);

/* In quantifier.c. */
Truth decide_quantifier(Evaluator *evaluator, const Term *quantifier);

#endif
