#include "explore.h"

#include "hoarfrost/interpreter.h"
#include "hoarfrost/report.h"

#include <stdio.h>

enum { CALLS_A_CLIENT = 2, CALLS_ON_A_WALK = 6, LONGEST_WALK = 120, BREADTH = 2, MOST_IMPLEMENTATIONS = 4 };

typedef struct {
    Machine *machine;
    size_t budget;
    Coverage *coverage;
    Table visited;
    Table *reached; /* annotations */
    const char *fault;
} Explorer;

static const char *fault_text(const Machine *machine, const Configuration *configuration)
{
    Diagnosis diagnosis = {BLAME_PROGRAM, "a run", .run = machine_trace(machine, configuration)};
    Diagnostic diagnostic = {.span = configuration->fault->span, .diagnosis = &diagnosis};
    return string_format("%s\n%s", place_of(diagnostic.span), diagnosis_text(&diagnostic, (Style){0}));
}

static bool visit(Explorer *explorer, Configuration *configuration)
{
    if (!configuration_is_new(&explorer->visited, configuration))
        return false;
    explorer->coverage->states++;
    machine_check(explorer->machine, configuration);
    if (configuration->fault && !explorer->fault)
        explorer->fault = fault_text(explorer->machine, configuration);
    Visits visits = configuration->fault ? (Visits){0} : machine_visits(explorer->machine, configuration);
    for (size_t i = 0; i < visits.count; i++)
        table_put(explorer->reached, visits.items[i].annotation, explorer);
    return true;
}

/* Breadth first, so that a fault is shown by a short run. False if the budget ran out. */
static bool run_all(Explorer *explorer, Configuration *initial)
{
    Configurations queue = {0};
    VEC_PUSH(&queue, initial);
    visit(explorer, initial);
    for (size_t head = 0; head < queue.count && !explorer->fault; head++) {
        if (queue.count > explorer->budget)
            return false;
        Configurations next = machine_step(explorer->machine, queue.items[head]);
        for (size_t i = 0; i < next.count; i++)
            if (visit(explorer, next.items[i]))
                VEC_PUSH(&queue, next.items[i]);
    }
    return true;
}

/* Random schedules with more calls, which reach further than the breadth does. */
static void run_walks(Explorer *explorer, Configuration *initial)
{
    uint64_t random = 0;
    Configuration *configuration = initial;
    for (size_t steps = 1; steps <= explorer->budget && !explorer->fault; steps++) {
        configuration = steps % LONGEST_WALK
                            ? machine_step_one(explorer->machine, configuration, 1 + steps / LONGEST_WALK % 4, &random)
                            : NULL;
        configuration = configuration ? configuration : initial;
        visit(explorer, configuration);
    }
}

static const char *explore_with(const Settings *settings, MachineOptions options, Table *reached, Coverage *coverage)
{
    Explorer explorer = {machine_new(options), settings->states, coverage, .reached = reached};
    bool is_alone = proof_runs_alone(options.proofs.items[0]);
    for (size_t threads = is_alone ? 1 : 2; threads <= (is_alone ? 1 : settings->threads); threads++) {
        Configurations initial = machine_begin(explorer.machine, threads, is_alone ? 1 : CALLS_A_CLIENT);
        Configurations eager = machine_begin(explorer.machine, threads, is_alone ? 1 : CALLS_ON_A_WALK);
        for (size_t i = 0; i < initial.count && !explorer.fault; i++) {
            explorer.visited = (Table){0};
            coverage->starts++;
            coverage->exhausted += run_all(&explorer, initial.items[i]);
            run_walks(&explorer, eager.items[i]);
        }
    }
    coverage->undecided += machine_undecided(explorer.machine);
    return explorer.fault;
}

static bool may_run(const Report *report, const Declaration *declaration)
{
    return !declaration->is_broken &&
           (report->findings.count == 0 || report_verdict(report, declaration) == VERDICT_PROVED);
}

static bool has_interface(const Resource *resource, const Resource *interface)
{
    for (size_t i = 0; resource && i < resource->instances.count; i++)
        if (resource->instances.items[i]->resource == interface)
            return true;
    return false;
}

/* Puts the round-th implementation of each interface first. False if none that the resource has has so many. */
static bool choose_implementations(const Report *report, size_t round, MachineOptions *options)
{
    bool is_new = round == 0;
    options->implementations.count = 0;
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < report->checked.count; i++) {
            const Implementation *implementation = report->checked.items[i]->implementation;
            if (!implementation || !may_run(report, report->checked.items[i]))
                continue;
            size_t earlier = 0;
            for (size_t j = 0; j < i; j++)
                earlier += report->checked.items[j]->implementation && may_run(report, report->checked.items[j]) &&
                           report->checked.items[j]->implementation->interface == implementation->interface;
            if ((earlier == round) == (pass == 0))
                VEC_PUSH(&options->implementations, implementation);
            is_new |= earlier == round && has_interface(options->proofs.items[0]->resource, implementation->interface);
        }
    }
    return is_new;
}

/* The proof, and those that other threads may call meanwhile. */
static ProofVec company_of(const Report *report, const Proof *proof)
{
    ProofVec proofs = {0};
    VEC_PUSH(&proofs, proof);
    for (size_t i = 0; i < report->checked.count && !proof_runs_alone(proof); i++) {
        const Proof *other = report->checked.items[i]->proof;
        if (other && other != proof && may_run(report, other->declaration) && !other->is_closed && other->resource &&
            resource_within(proof->resource, other->resource))
            VEC_PUSH(&proofs, other);
    }
    for (size_t i = 0; !proof_runs_alone(proof) && i < proof->resource->specs.count; i++)
        VEC_PUSH(&proofs, proof->resource->specs.items[i]);
    return proofs;
}

/* What stands for a declaration in a run: its proof, or for an implementation a spec of its interface. */
static const Proof *proof_to_run(const Report *report, const Declaration *declaration)
{
    if (declaration->syntax->span.source != report->source || !may_run(report, declaration))
        return NULL;
    const Implementation *implementation = declaration->implementation;
    return implementation && implementation->specs.count > 0 ? implementation->specs.items[0].spec : declaration->proof;
}

const char *explore(const Settings *settings, const Report *report, Coverage *coverage)
{
    Table explored = {0};
    Table reached = {0};
    const char *fault = NULL;
    for (size_t i = 0; i < report->checked.count && !fault; i++) {
        const Proof *proof = proof_to_run(report, report->checked.items[i]);
        if (!proof || (!proof_runs_alone(proof) && table_get(&explored, proof->resource)))
            continue;
        if (!proof_runs_alone(proof))
            table_put(&explored, proof->resource, proof);
        MachineOptions options = {.mode = MODE_AUDIT,
                                  .program = report->program,
                                  .proofs = company_of(report, proof),
                                  .breadth = BREADTH,
                                  .sets_aside = true,
                                  .unframed = report_unframed_calls(report)};
        for (size_t round = 0;
             round < MOST_IMPLEMENTATIONS && !fault && choose_implementations(report, round, &options); round++)
            fault = explore_with(settings, options, &reached, coverage);
    }
    for (size_t i = 0; i < report->checked.count; i++) {
        const Implementation *implementation = report->checked.items[i]->implementation;
        coverage->implementations += implementation && implementation->specs.count > 0 &&
                                     table_get(&reached, implementation->specs.items[0].proof->pre);
    }
    for (size_t i = 0; i < report->checked.count; i++) {
        const Proof *proof = proof_to_run(report, report->checked.items[i]);
        for (size_t j = 0; proof && j < proof->annotations.count; j++) {
            coverage->annotations++;
            coverage->reached += table_get(&reached, proof->annotations.items[j]) != NULL;
        }
    }
    return fault;
}

void coverage_print(const Coverage *coverage)
{
    printf("%zu states; %zu of %zu starts exhausted; %zu of %zu annotations reached; %zu implementations run; %zu "
           "undecided\n",
           coverage->states, coverage->exhausted, coverage->starts, coverage->reached, coverage->annotations,
           coverage->implementations, coverage->undecided);
}

static const Report *load(const Settings *settings, const char *path)
{
    term_forget_all();
    const Report *report = report_load(path, &settings->imports);
    if (report->program && settings->libraries.count > 0) {
        Text text = {0};
        text_append(&text, report->source->text);
        for (size_t i = 0; i < settings->libraries.count; i++)
            text_printf(&text, "\nimport \"%s\" as Library%zu;", settings->libraries.items[i], i);
        report = report_of_text(path, text_string(&text), &settings->imports);
    }
    if (report->program && report->program->errors.count == 0)
        return report;
    printf("%s: cannot be read, or has a static error\n", path);
    return NULL;
}

bool run_interleavings(Settings *settings)
{
    Coverage coverage = {0};
    bool has_passed = true;
    for (size_t i = 0; i < settings->files.count; i++) {
        const Report *report = load(settings, settings->files.items[i]);
        const char *fault = report ? explore(settings, report, &coverage) : NULL;
        if (fault)
            printf("FAULT %s\n", fault);
        if (settings->audit.is_verbose) {
            printf("%s: so far ", settings->files.items[i]);
            coverage_print(&coverage);
        }
        has_passed &= report && !fault;
    }
    coverage_print(&coverage);
    return has_passed && coverage.reached > 0 && coverage.implementations >= settings->libraries.count;
}

bool run_twins(Settings *settings)
{
    size_t caught = 0;
    for (size_t i = 0; i < settings->files.count; i++) {
        const Report *report = load(settings, settings->files.items[i]);
        const char *fault = report ? explore(settings, report, &(Coverage){0}) : NULL;
        if (!fault)
            printf("%s: MISSED\n", settings->files.items[i]);
        else if (settings->audit.is_verbose)
            printf("%s\n", fault);
        caught += fault != NULL;
    }
    printf("a run went wrong in %zu of %zu broken outlines\n", caught, settings->files.count);
    return caught > 0 && caught == settings->files.count;
}
