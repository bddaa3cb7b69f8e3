/* The differential test on generated claims. */
#include "commands.h"

#include "generate.h"

#include <stdio.h>

/* A generator that reaches only one side, or is mostly ill-typed, tests nothing. */
enum { LEAST_PERCENT_EACH_SIDE = 15, MOST_PERCENT_ILL_FORMED = 10 };

enum { SEEDS_BETWEEN_TALLIES = 20 };

bool run_claims(Settings *settings)
{
    Audit *audit = &settings->audit;
    size_t declarations = 0;
    size_t ill_formed = 0;
    audit->plain_every = settings->every;
    audit->asks_proofs = audit->drops_lemmas = true;
    for (size_t seed = settings->seed; seed < settings->seed + settings->count; seed++) {
        term_forget_all();
        const char *text = generate_claims(seed);
        if (settings->prints)
            fputs(text, stdout);
        Report *report = report_of_text(string_format("claims-%zu", seed), text, &settings->imports);
        for (size_t i = 0; i < report->checked.count; i++)
            ill_formed += report->checked.items[i]->is_broken;
        declarations += report->checked.count;
        for (size_t i = 0; audit->is_verbose && i < report->program->errors.count; i++)
            printf("%s: ill-formed: %s\n", place_of(report->program->errors.items[i]->span),
                   report->program->errors.items[i]->message);
        audit_check(audit, report);
        if (audit->is_verbose && seed % SEEDS_BETWEEN_TALLIES == 0)
            audit_print(audit);
    }
    printf("%zu outlines, %zu declarations, %zu of them ill-formed\n", settings->count, declarations, ill_formed);
    audit_print(audit);
    AuditTally tally = audit->tally;
    size_t all = tally.proved + tally.refuted + tally.unknown;
    return audit_passed(audit) && percent_of(tally.proved, all) >= LEAST_PERCENT_EACH_SIDE &&
           percent_of(tally.refuted, all) >= LEAST_PERCENT_EACH_SIDE &&
           percent_of(ill_formed, declarations) <= MOST_PERCENT_ILL_FORMED;
}
