/* Telling a wrong program from a weak annotation. */
#ifndef HOARFROST_DIAGNOSE_H
#define HOARFROST_DIAGNOSE_H

#include "hoarfrost/mend.h"

typedef struct {
    bool hides_mends; /* a mend is sought and checked, but nothing of it is told */
    bool skips_imports;
} DiagnoseOptions;

/* Gives a diagnosis to the first refuted diagnostic of each proof in a concluded report, and changes nothing else.
 * The checker's keep_going can cut it short. */
void report_diagnose(Checker *checker, Report *report, const Reader *reader, DiagnoseOptions options);

/* Whether that would have anything to do. */
bool report_can_be_diagnosed(const Report *report);

/* The edits of all the diagnoses, in the report's own file and in order. */
Replacements report_mends(const Report *report);

#endif
