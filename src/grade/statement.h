/* The statement of a declaration: the part of it that sets the problem, which a student may not change. */
#ifndef HOARFROST_GRADE_STATEMENT_H
#define HOARFROST_GRADE_STATEMENT_H

#include "hoarfrost/program.h"

/* A program's names, resolved. */
typedef struct {
    Table declarations; /* name → the first Declaration of it, which is the one that the name means */
    Table uses;         /* where a top-level name is used → its Declaration */
} Resolution;

Resolution resolution_of(const Program *program);
const Declaration *resolution_find(const Resolution *resolution, const char *name);
/* NULL for an atomic operation. */
const Declaration *resolution_callee(const Resolution *resolution, const Action *call);

typedef struct {
    const Decl *tree;
    DeclarationVec named; /* the top-level declarations that it names */
} Statement;

/* The erased declaration, without parentheses. Unless `resolution` is NULL, each use of a top-level name is renamed
 * after what it means, so that it equals no use of a built-in, a local or another declaration. */
Statement statement_of(const Decl *decl, const Resolution *resolution);

#endif
