/* What the generated programs are about. The sorts of their grammars:
 *
 *   k, x, c  a small number, a value and a condition of the code
 *   v, l, o  something in the state, something local, and a comparison between them
 *   S, Q     a guess for a precondition, and for a postcondition
 *   G, F, H  a guess for the body, for a frame, and for a `keeping`
 *   a, b, A  a shared step, a local statement, and some of them with no annotation between
 *   C        a call that must stand between two annotations
 *   L, U     the same to take a lock, and to give it back
 *   N        that this thread has not taken it
 *
 * Branches of `par` have locals of their own: % stands for the suffix of the locals in use. A guess outside a proof is
 * on a line that ends in `// guess`. */
#ifndef HOARFROST_TRUST_FAMILIES_H
#define HOARFROST_TRUST_FAMILIES_H

#include <stdbool.h>
#include <stddef.h>

/* A list of them ends with NULL. */
typedef const char *const *Lines;

/* Some declarations, and then some random proofs. */
typedef struct {
    Lines setting;
    Lines rules;
    const Lines *topics;  /* the rules of one of these are added, so that code and guesses are about the same things */
    Lines usual;          /* guesses that each annotation has */
    const char *resource; /* NULL for plain Hoare logic */
    const char *last_resource; /* the last proof may have this one instead, if it is set */
    size_t proofs;
    bool has_calls_of_parts;
    bool has_lock;
    bool ends_closed;
} Stage;

extern const char *const common_rules[];

/* Each ends with a zeroed stage. */
extern const Stage family_of_cells[];
extern const Stage family_of_parts[];
extern const Stage family_of_vars[];

#endif
