/* Small changes to an outline's tree. */
#ifndef HOARFROST_TRUST_MUTATE_H
#define HOARFROST_TRUST_MUTATE_H

#include "hoarfrost/program.h"

/* `size` bytes to put at `place`, which is in the tree. */
typedef struct {
    const char *description;
    Span span;
    size_t declaration; /* its place in the file */
    const void *place;
    const void *replacement;
    size_t size;
} Mutation;

typedef VEC(Mutation) MutationVec;

/* `program` tells which names are constants of an enum, or transitions. It may be NULL. */
MutationVec mutations_of(const SyntaxFile *file, const Program *program);

/* The text of the file with that one change. The tree is left as it was. */
const char *mutant_text(const SyntaxFile *file, Mutation mutation);

#endif
