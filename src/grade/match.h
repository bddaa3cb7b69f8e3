/* Whether two declarations, of two programs, say the same.
 *
 * They are compared as they were lowered, where names are gone: defs and aliases are written out, bound variables are
 * numbered, and two spellings of one thing are one term. What is left to differ is the identity of variables, types,
 * cells and transitions, and those must correspond one to one. A proof is compared with its ghosts erased. */
#ifndef HOARFROST_GRADE_MATCH_H
#define HOARFROST_GRADE_MATCH_H

#include "hoarfrost/program.h"

/* What of the exercise stands for what of the submission, so far. A zeroed one knows nothing. */
typedef struct {
    Table forward;
    Table backward;
    Table equal_terms;
} Matching;

/* False if either already stands for something else. */
bool matching_pair(Matching *matching, const void *set, const void *submitted);

/* Either may be NULL, and then both must be. */
bool match_types(Matching *matching, const Type *set, const Type *submitted);
bool match_terms(Matching *matching, const Term *set, const Term *submitted);
bool match_phrases(Matching *matching, const Phrase *set, const Phrase *submitted);
bool match_symbols(Matching *matching, const Symbol *set, const Symbol *submitted);

bool match_symbol_lists(Matching *matching, SymbolVec set, SymbolVec submitted);
bool match_phrase_lists(Matching *matching, PhraseVec set, PhraseVec submitted);
bool match_templates(Matching *matching, Template set, Template submitted);

/* For what must have been paired before. */
bool matching_has(const Matching *matching, const void *set, const void *submitted);

bool type_is_nominal(const Type *type);

typedef enum {
    CHANGE_NONE,
    CHANGE_WHOLE, /* of what is no proof */
    CHANGE_HEADING,
    CHANGE_PRECONDITION,
    CHANGE_POSTCONDITION,
    CHANGE_CODE,    /* the first steps that differ; either is NULL where the code has ended */
    CHANGE_MEASURE, /* the test of a loop that has lost its `decreases` */
} ChangeKind;

typedef struct {
    ChangeKind kind;
    const Node *set;
    const Node *submitted;
} Change;

/* match_code.c */
Change match_code(Matching *matching, const Proof *set, const Proof *submitted);

/* match_declarations.c: neither is broken. Every declaration and proof that has a counterpart is paired with it, and
 * the earlier ones have been matched. The answer counts only if all that `set` rests on has matched, defs and aliases
 * aside. */
Change match_declarations(Matching *matching, const Declaration *set, const Declaration *submitted);

#endif
