/* Loading a submission, and finding in it what the exercise declares. */
#ifndef HOARFROST_GRADE_SUBMITTED_H
#define HOARFROST_GRADE_SUBMITTED_H

#include "grade/match.h"
#include "hoarfrost/grade.h"

typedef struct {
    const Program *program;
    Diagnostics foreign_imports; /* those that are not read */
    Diagnostic *broken_import;   /* the first syntax error in one */
} Submitted;

/* Each of `stand_ins` is a proof of the exercise, which takes the place of the submission's. */
Submitted submitted_load(const Exercise *exercise, const Source *source, DeclarationVec stand_ins);

/* Pairs each declaration of the exercise, and its proof, with the one that claims to be it. */
void submitted_pair(const Exercise *exercise, const Program *program, Matching *matching);

/* Whether both were read from one place of one file. */
bool declarations_share_text(const Declaration *left, const Declaration *right);

#endif
