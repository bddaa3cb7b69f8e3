/* Random text from a typed grammar.
 *
 * A rule is a sort's letter, then `:` (or `.` for a leaf, whose holes are leaves too), a space and a pattern:
 *
 *   $m         a phrase of the sort m
 *   $1m … $5m  the same phrase at each occurrence, from outside the pattern's binders
 *   $6m … $9m  the same, but it may mention the variables bound before its first occurrence
 *   #m         a new bound variable of the sort m, in scope to the end of the pattern
 *   #1, #2     the pattern's first and second bound variable again
 */
#ifndef HOARFROST_TRUST_GRAMMAR_H
#define HOARFROST_TRUST_GRAMMAR_H

#include "hoarfrost/text.h"
#include "random.h"

typedef struct {
    char sort;
    const char *name;
    const char *type; /* of a free one */
} Variable;

typedef VEC(Variable) VariableVec;

/* A copy may be extended without changing the original. */
typedef struct {
    Random *random;
    StringVec rules; /* "m= T" says that a free variable of the sort m may have the type T */
    VariableVec bound;
    VariableVec free; /* made on demand */
    size_t most_free;
    size_t serial;
} Grammar;

void grammar_add(Grammar *grammar, const char *rule);

/* `rules` ends with NULL. Each @ in them stands for `name`. */
void grammar_add_all(Grammar *grammar, const char *const *rules, const char *name);

void grammar_bind(Grammar *grammar, char sort, const char *name);

/* Fills the holes with phrases nested at most `depth` rules deep. */
const char *grammar_expand(Grammar *grammar, const char *pattern, unsigned depth);

/* The free variables as "[x : T, …].", or nothing. */
const char *grammar_logicals(const Grammar *grammar);

const char *string_replace(const char *string, char mark, const char *replacement);

#endif
