/* Each mutant of an outline is refuted, or else is proved and stands up to the search and to the interpreter. */
#include "explore.h"

#include "mutate.h"

#include <stdio.h>

enum { UNKNOWN_PERCENT_LIMIT = 1 };

typedef struct {
    Settings *settings;
    size_t seen;
    size_t outcomes[STATUS_FAILED + 1];
    size_t faults;
    Coverage coverage;
} Census;

/* A mistake is usually found in the declaration that has it, which saves checking the rest. */
static bool is_refuted_in_place(Census *census, Report *report, Mutation mutation)
{
    const Decl *changed = report->program->root->declarations.items[mutation.declaration];
    Report *part = report_from_program(report->program);
    for (size_t i = 0; i < report->checked.count; i++)
        if (report->checked.items[i]->syntax == changed)
            report_select(part, (DeclarationVec){&report->checked.items[i], 1, 0});
    checker_run(&census->settings->audit.checker, (Reports){&part, 1, 0});
    return report_exit_status(part) == STATUS_REFUTED;
}

static Status judge(Census *census, Report *report, Mutation mutation)
{
    Settings *settings = census->settings;
    if (report->program->errors.count > 0)
        return STATUS_INVALID;
    if (is_refuted_in_place(census, report, mutation))
        return STATUS_REFUTED;
    audit_check(&settings->audit, report);
    const char *fault = report->status == STATUS_PROVED ? explore(settings, report, &census->coverage) : NULL;
    census->faults += fault != NULL;
    if (fault)
        printf("WRONG: a proved mutant fails at %s\n", fault);
    return report_exit_status(report);
}

static bool mutate_file(Census *census, const char *path)
{
    Settings *settings = census->settings;
    term_forget_all();
    Report *original = report_load(path, &settings->imports);
    if (original->program)
        audit_check(&settings->audit, original);
    if (!original->program || original->status != STATUS_PROVED) {
        printf("%s: is not proved as it stands\n", path);
        return false;
    }
    MutationVec mutations = mutations_of(original->program->root, original->program);
    for (size_t i = 0; i < mutations.count; i++) {
        if (census->seen++ % settings->every != 0)
            continue;
        Mutation mutation = mutations.items[i];
        size_t findings = census->faults + settings->audit.tally.disagreements;
        const char *text = mutant_text(original->program->root, mutation);
        term_forget_all();
        Status status = judge(census, report_of_text(path, text, &settings->imports), mutation);
        census->outcomes[status]++;
        bool is_wrong = census->faults + settings->audit.tally.disagreements > findings;
        if (!is_wrong && status != STATUS_UNKNOWN && status != STATUS_FAILED)
            continue;
        printf("%s:%zu: %s: %s at `%s`\n", place_of(mutation.span), span_start(mutation.span).column,
               is_wrong ? "WRONG" : "unknown mutant", mutation.description, span_excerpt(mutation.span));
        if (settings->prints)
            fputs(text, stdout);
    }
    return true;
}

static size_t well_formed(const Census *census)
{
    const size_t *outcomes = census->outcomes;
    return outcomes[STATUS_REFUTED] + outcomes[STATUS_PROVED] + outcomes[STATUS_UNKNOWN] + outcomes[STATUS_FAILED];
}

static void census_print(const Census *census, const char *heading)
{
    const size_t *outcomes = census->outcomes;
    printf("%s: %zu mutants: %zu refuted, %zu proved, %zu unknown (%.2f%%), %zu failures; %zu more are ill-formed\n",
           heading, well_formed(census), outcomes[STATUS_REFUTED], outcomes[STATUS_PROVED], outcomes[STATUS_UNKNOWN],
           percent_of(outcomes[STATUS_UNKNOWN], well_formed(census)), outcomes[STATUS_FAILED],
           outcomes[STATUS_INVALID]);
}

bool run_mutants(Settings *settings)
{
    Census census = {.settings = settings};
    bool are_originals_proved = true;
    for (size_t i = 0; i < settings->files.count; i++) {
        are_originals_proved &= mutate_file(&census, settings->files.items[i]);
        if (settings->audit.is_verbose)
            census_print(&census, string_format("up to %s", settings->files.items[i]));
    }
    census_print(&census, "in all");
    coverage_print(&census.coverage);
    audit_print(&settings->audit);
    return are_originals_proved && census.faults == 0 && audit_passed(&settings->audit) &&
           census.outcomes[STATUS_REFUTED] > 0 && census.outcomes[STATUS_FAILED] == 0 &&
           percent_of(census.outcomes[STATUS_UNKNOWN], well_formed(&census)) < UNKNOWN_PERCENT_LIMIT;
}
