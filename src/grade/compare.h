/* Holding a submission against the exercise. */
#ifndef HOARFROST_GRADE_COMPARE_H
#define HOARFROST_GRADE_COMPARE_H

#include "grade/submitted.h"

/* A submission, analysed, beside the exercise. */
typedef struct {
    const Exercise *exercise;
    Report *report;
    Matching matching;
    Submitted submitted;
    Table objections; /* what was found of each Declaration, of either program */
} Comparison;

/* Why a proof cannot earn its points, whatever the solver says. */
typedef struct {
    Standing standing;      /* STANDING_PROVED if there is no objection */
    Diagnostic *diagnostic; /* NULL if something else says it */
} Objection;

typedef VEC(const Objection *) Objections;

/* `stand_ins` are as for submitted_load. */
Comparison comparison_new(const Exercise *exercise, const Source *source, DeclarationVec stand_ins);

/* What the submission has for one of the exercise's declarations, or NULL. */
const Declaration *comparison_counterpart(const Comparison *comparison, const Declaration *set);

/* Whether the counterpart itself is as it was set, whatever holds of its foundations. */
bool comparison_is_faithful(const Comparison *comparison, const Declaration *set);

/* What the proof rests on in the submission, short of the report's assumed declarations. */
Table comparison_foundations(const Comparison *comparison, const Assigned *proof);

Objections comparison_objections(Comparison *comparison, const Assigned *proof);

/* The submission's declarations that have the very obligations that were proved in the exercise. */
Table comparison_settled(const Comparison *comparison);

#endif
