/* Second opinions on the checker's answers. */
#ifndef HOARFROST_TRUST_AUDIT_H
#define HOARFROST_TRUST_AUDIT_H

#include "hoarfrost/check.h"

#include <stdio.h>

/* Obligations that differ only in names count once. */
typedef struct {
    size_t proved;
    size_t refuted;
    size_t unknown;
    size_t evident;   /* proved without the solver */
    size_t exhausted; /* proved, and the search covered its whole scope */
    size_t plain_asked;
    size_t plain_agreed; /* proved by the plain run too */
    size_t failures;     /* the solver crashed */
    size_t disagreements;
} AuditTally;

typedef struct {
    Checker checker;
    size_t plain_every; /* if above 0, each n-th that is proved is asked again without simplification, sharing or
                           shortcuts */
    bool asks_proofs;   /* what is refuted is put to every method of proof */
    bool drops_lemmas;  /* the only ones are induction hypotheses, so what is proved holds without them */
    bool is_verbose;    /* lists the unknowns */
    Table seen;
    FILE *ledger; /* may be NULL */
    StringVec unrecorded;
    AuditTally tally;
} Audit;

/* A ledger has a line for each obligation that some run has audited. Those are not audited or counted again. */
bool audit_open_ledger(Audit *audit, const char *path);

/* Checks the report, and prints each answer that a second opinion contradicts. */
void audit_check(Audit *audit, Report *report);

void audit_print(const Audit *audit);

/* False if anything was contradicted, or crashed. */
bool audit_passed(const Audit *audit);

Report *report_of_text(const char *path, const char *text, const Imports *imports);
const char *place_of(Span span);
double percent_of(size_t part, size_t whole);

#endif
