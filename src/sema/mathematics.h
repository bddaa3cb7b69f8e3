/* What the files that elaborate sets, maps, sequences and recursion share. */
#ifndef HOARFROST_SEMA_MATHEMATICS_H
#define HOARFROST_SEMA_MATHEMATICS_H

#include "sema/sema.h"

/* Those of an operator or a built-in function, as many as it takes. */
typedef struct {
    const Context *context;
    Span span;
    const Expr *const *exprs;
    const Type *hint;
} Operands;

/* expr.c */
/* Whether it is `∅`, `[]` or the like, which takes all of its type from its place. */
bool expr_says_nothing(const Expr *expr);
/* expr_infer_pair, with each expression in a context of its own. */
Pair expr_infer_apart(const Context *at_left, const Expr *left, const Context *at_right, const Expr *right,
                      const Type *hint);

/* types.c */
const Type *key_type_resolve(Sema *sema, const TypeExpr *syntax);
bool map_value_check(Sema *sema, const Type *type, Span span);
bool sequence_entry_check(Sema *sema, const Type *type, Span span);

/* application.c */
/* The phrase, which may be NULL; it is now worth showing if it is in the part of a formula that fails. */
const Phrase *mentioned(const Context *context, const Phrase *phrase);
const Phrase *index_infer(const Context *context, const Expr *expr);

/* builtins.c: what to write for a function that other languages have under this name, or NULL. */
const char *builtin_advice(const char *name);

/* collections.c */
const Phrase *expr_map(const Context *context, const Expr *expr, const Type *hint);
const Phrase *require_set(const Context *context, const Phrase *set);
/* That a map is no set. */
const Phrase *require_values(const Context *context, const Phrase *map);
/* `map` is the type that it is a key of, or NULL for any integer. */
const Phrase *key_infer(const Context *context, const Expr *expr, const Type *map);
const Phrase *entry_infer(const Context *context, Span span, const Phrase *collection, const Expr *key);

typedef struct {
    const Symbol *member;
    const Phrase *set;
} Range;

/* Binds the `k` of the `k ∈ S` in a comprehension or a ∑. */
bool range_enter(Context *context, const Expr *expr, Range *range);

/* sets.c */
const Phrase *set_operation_infer(Operands operands, ExprKind kind);
const Term *set_united(const Term *left, const Term *right);
const Term *set_within(const Term *inner, const Term *outer);
const Phrase *subset_apply(Operands call);
const Phrase *range_apply(Operands call);
const Phrase *sum_infer(const Context *context, const Expr *expr);
const Phrase *sum_apply(Operands call);

/* sequences.c */
const Phrase *sequence_infer(const Context *context, const Expr *expr, const Type *hint);
const Phrase *append_infer(const Context *context, const Expr *expr, const Type *hint);
const Term *sequence_length(const Term *sequence);
const Phrase *len_apply(Operands call);
const Phrase *take_apply(Operands call);
const Phrase *drop_apply(Operands call);

/* pointwise.c */
const Type *pointwise_declare(Sema *sema, const TypeExpr *syntax);
/* Whether values of the two types can be compared or converted. Functions with different units differ everywhere. */
bool types_mix(const Type *left, const Type *right);
/* The phrase's term; but a map that meets a pointwise PCM is read as the function that is the unit elsewhere. */
const Term *pointwise_adapt(const Phrase *phrase, const Type *wanted);

/* recursion.c */
/* `variable` may be NULL. */
void context_suppose(Context *context, const Term *formula, const Symbol *variable);
const Phrase *recursive_def_apply(const Context *context, const Declaration *def, Span span, PhraseVec arguments);

#endif
