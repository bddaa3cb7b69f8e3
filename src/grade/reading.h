/* One analysis of a submission, and the marks that follow from it once it is checked. */
#ifndef HOARFROST_GRADE_READING_H
#define HOARFROST_GRADE_READING_H

#include "grade/compare.h"

typedef struct {
    const Grading *grading;
    Comparison comparison;
    Objections *objections; /* to each proof */
    bool is_cut_short;

    /* reading_conclude sets the rest. */
    Diagnostics diagnostics; /* the report's, and those of the comparison that belong to no proof */
    Table owners;            /* Diagnostic → Declaration */
    Table told;              /* Diagnostics that belong to some proof */
} Reading;

/* Its report selects what can earn points. `stand_ins` are as for submitted_load. */
Reading *reading_new(const Grading *grading, const Source *source, DeclarationVec stand_ins);

/* Selects the student's own claims too, even those that no proof uses. False if that adds nothing. */
bool reading_widen(const Reading *reading);

/* After the report is concluded. */
void reading_conclude(Reading *reading);

/* Of the exercise's proof in this place. */
ProofGrade reading_grade(Reading *reading, size_t place);

/* What no call of reading_grade has told. */
Remarks reading_other_remarks(Reading *reading);

enum { MOST_OBJECTIONS = 3 };

#endif
