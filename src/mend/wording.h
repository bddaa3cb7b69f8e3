/* Formulas as text, so that what is copied keeps its author's spelling. Nothing here need make sense: each formula is
 * analysed before it is used, and is dropped if it has an error. */
#ifndef HOARFROST_MEND_WORDING_H
#define HOARFROST_MEND_WORDING_H

#include "hoarfrost/ast.h"
#include "hoarfrost/table.h"
#include "hoarfrost/text.h"

/* How one file spells its symbols. */
typedef struct {
    Table spellings;
    bool is_ascii;
} Wording;

Wording wording_of(const Source *source);

/* `symbol` is in Unicode. */
const char *spelled(const Wording *wording, const char *symbol);

/* The same between two operands. */
const char *infix(const Wording *wording, const char *left, const char *symbol, const char *right);

/* How tightly a formula holds together, the loosest first. */
typedef enum {
    GRIP_LOOSE, /* ⇔, ⇒ and ∗ */
    GRIP_OPEN,  /* a quantifier or an `if`, which takes in all that follows it */
    GRIP_OR,
    GRIP_AND,
    GRIP_NOT,
    GRIP_COMPARISON,
    GRIP_JOIN,
    GRIP_SUM,
    GRIP_PRODUCT,
    GRIP_TIGHT,
} Grip;

Grip expr_grip(const Expr *expr);

/* Without its parentheses, and without the `(s)` of `(P ∗ Q)(s)`. */
const Expr *formula_core(const Expr *expr);

/* Both give a tree with a source of its own, of one line with no comment; or NULL if that does not parse. */
const Expr *formula_parse(const char *text);
const Expr *formula_at(Span span);

/* The rest take such trees. */

/* In parentheses if it holds together less tightly than that. */
const char *operand_text(const Expr *expr, Grip least);

/* With `text` in place of the part. */
const char *text_with(const Expr *whole, Span part, const char *text);

typedef struct {
    const Expr *from;
    const Expr *to;
} Swap;

typedef VEC(Swap) Swaps;

/* Adds nothing if either is NULL. */
void swaps_add(Swaps *swaps, const Expr *from, const Expr *to);

/* With all the swaps made at once, wherever they apply. It is `expr` itself if none does, and may be NULL. */
const Expr *formula_swapped(const Expr *expr, Swaps swaps);

/* The operands of a run of one connective, or the formula itself. */
ExprVec operands_of(const Expr *expr, ExprKind connective);

/* The index-th comparison of a chain. */
const Expr *chain_link(const Expr *chain, size_t index);

const char *negation_text(const Wording *wording, const Expr *formula);

/* A lone comparison, with another relation. */
const char *comparison_text(const Wording *wording, const Expr *comparison, Relation relation);

#endif
