/* Exercises: what a teacher's solution sets, and the handout that withholds the rest. */
#ifndef HOARFROST_EXERCISE_H
#define HOARFROST_EXERCISE_H

#include "hoarfrost/program.h"

/* In hundredths of a point, so that sums are exact. */
typedef long Points;

enum { POINTS_IN_ONE = 100 };

/* "2", "2.5" or "2.25". */
const char *points_string(Points points);

/* What a file's `//@` and `//>` comments say. */
typedef struct {
    Table points; /* Decl → Points */
    Table given;  /* Decls that students get, even if only the solution uses them */
    VEC(Span) comments;
    Diagnostics errors;
} Directives;

Directives directives_read(const SyntaxFile *file);
Points directives_points(const Directives *directives, const Decl *proof);

typedef struct {
    bool blanks_ghosts;
    bool is_ascii;
    StringVec only; /* the proofs to blank, by canonical name; all of them if it is empty */
} HandoutOptions;

typedef struct {
    const char *text;
    DeclarationVec withheld;
} Handout;

/* The solution has no static error. Then neither has the handout, and it has no obligation that the solution lacks.
 * Whatever the options, blanking all of a handout's proofs leaves the declarations that blanking the solution's does.
 */
Handout handout_make(const Program *solution, const Directives *directives, HandoutOptions options);

/* The kinds of declaration that only serve a proof: a handout withholds them, and a student may add them. */
bool decl_is_auxiliary(const Decl *decl);

/* The declarations that are written in the root file itself. */
DeclarationVec own_declarations(const Program *program);

/* The NODE_CALLs, in no order. */
NodeVec proof_calls(const Proof *proof);

#endif
