/* Holding a submission against the exercise. */
#ifndef HOARFROST_GRADE_COMPARE_H
#define HOARFROST_GRADE_COMPARE_H

#include "grade/statement.h"
#include "hoarfrost/grade.h"

/* A submission, analysed, beside the exercise. */
typedef struct {
    const Exercise *exercise;
    const Resolution *set; /* the exercise's names */
    Report *report;
    Resolution submitted;
    Diagnostics foreign_imports; /* those that the exercise lacks, which are not read */
    Diagnostic *broken_import;   /* the first syntax error in one */
    Table objections;            /* what was found of each Declaration, of either program */
} Comparison;

/* Why a proof cannot earn its points, whatever the solver says. */
typedef struct {
    Standing standing;      /* STANDING_PROVED if there is no objection */
    Diagnostic *diagnostic; /* NULL if a static error says it */
} Objection;

typedef VEC(const Objection *) Objections;

/* compare.c: reads no file but the exercise's own imports. */
Comparison comparison_new(const Exercise *exercise, const Resolution *set, const Source *source);
/* The submission's declaration of the same name, or NULL. */
const Declaration *comparison_counterpart(const Comparison *comparison, const Declaration *set);
Objections comparison_objections(Comparison *comparison, const Assigned *proof);
/* The submission's declarations that have the very obligations that were proved in the exercise. */
Table comparison_settled(Comparison *comparison);

/* difference.c: an error that shows where and how two unequal statements differ. */
Diagnostic *difference_between(const Decl *set, const Decl *submitted);

#endif
