/* Telling a wrong program from a weak annotation. */
#ifndef HOARFROST_DIAGNOSE_H
#define HOARFROST_DIAGNOSE_H

#include "hoarfrost/check.h"
#include "hoarfrost/diagnosis.h"

typedef struct {
    bool hides_mends; /* a mend is sought and checked, but nothing of it is told */
} DiagnoseOptions;

/* Gives a diagnosis to the first refuted diagnostic of each proof in a concluded report, and changes nothing else.
 * `imports` are those that the report was loaded with; its terms must not have been forgotten since. */
void report_diagnose(const Checker *checker, Report *report, const Imports *imports, DiagnoseOptions options);

/* Whether that would have anything to do. */
bool report_can_be_diagnosed(const Report *report);

/* The edits of all the diagnoses, in the report's own file and in order. */
Replacements report_mends(const Report *report);

#endif
