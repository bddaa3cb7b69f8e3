#include "explore.h"

#include "machine.h"
#include "random.h"

#include <stdio.h>

enum { CALLS_A_CLIENT = 2, CALLS_ON_A_WALK = 6, LONGEST_WALK = 120 };

typedef struct {
    Machine machine;
    Table visited;
    size_t budget;
    Coverage *coverage;
} Explorer;

/* Memory is asserted even in a configuration that was seen, since its text leaves memory out. */
static bool visit(Explorer *explorer, const Configuration *configuration)
{
    const char *text = configuration_text(&explorer->machine, configuration);
    const Configuration *earlier = table_get_string(&explorer->visited, text);
    bool is_new = !earlier;
    for (size_t i = 0; earlier && i < earlier->memory.count; i++)
        is_new |= earlier->memory.items[i] && !value_equal(earlier->memory.items[i], configuration->memory.items[i]);
    if (is_new) {
        table_put_string(&explorer->visited, text, configuration);
        explorer->coverage->states++;
        machine_assert(&explorer->machine, configuration);
    }
    return is_new;
}

/* Breadth first, so that a fault is shown by a shortest run. False if the budget ran out. */
static bool run_all(Explorer *explorer, Configuration *initial)
{
    Configurations queue = {0};
    VEC_PUSH(&queue, initial);
    visit(explorer, initial);
    for (size_t head = 0; head < queue.count && !explorer->machine.fault; head++) {
        if (queue.count > explorer->budget)
            return false;
        Configurations next = {0};
        machine_step(&explorer->machine, queue.items[head], &next);
        for (size_t i = 0; i < next.count; i++)
            if (visit(explorer, next.items[i]))
                VEC_PUSH(&queue, next.items[i]);
    }
    return true;
}

/* Random schedules with more calls, which reach further than the breadth does. */
static void run_walks(Explorer *explorer, const Configuration *initial)
{
    Random random = {1};
    Task *root = initial->root;
    const Configuration *start = configuration_copy(initial, &root);
    for (size_t i = 0; i < root->children.count; i++)
        root->children.items[i]->calls_left = CALLS_ON_A_WALK;
    const Configuration *configuration = start;
    for (size_t steps = 1; steps <= explorer->budget && !explorer->machine.fault; steps++) {
        Configurations next = {0};
        machine_step(&explorer->machine, configuration, &next);
        bool goes_on = next.count > 0 && steps % LONGEST_WALK != 0;
        configuration = goes_on ? next.items[random_below(&random, next.count)] : start;
        visit(explorer, configuration);
    }
}

static bool may_run(const Report *report, const Declaration *declaration)
{
    return declaration->proof && !declaration->is_broken &&
           (report->findings.count == 0 || report_verdict(report, declaration) == VERDICT_PROVED);
}

static bool is_own(const Report *report, const Declaration *declaration)
{
    return declaration->syntax->span.source == report->source;
}

static Table unframed_calls(const Report *report)
{
    Table calls = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        if (finding->is_counted && finding->obligation->attempt == ATTEMPT_UNFRAMED)
            table_put(&calls, finding->obligation->call, finding);
    }
    return calls;
}

static const char *explore_resource(const Settings *settings, const Report *report, const Resource *resource,
                                    Coverage *coverage)
{
    Table unframed = unframed_calls(report);
    Explorer explorer = {
        {.resource = resource, .unframed = &unframed}, .budget = settings->states, .coverage = coverage};
    Machine *machine = &explorer.machine;
    for (size_t i = 0; i < report->checked.count; i++)
        if (may_run(report, report->checked.items[i]) &&
            resource_within(resource, report->checked.items[i]->proof->resource))
            VEC_PUSH(&machine->proofs, report->checked.items[i]->proof);
    for (size_t threads = 2; threads <= settings->threads && !machine->fault; threads++) {
        Configurations initial = machine_begin(machine, report->program, threads, CALLS_A_CLIENT);
        for (size_t i = 0; i < initial.count && !machine->fault; i++) {
            explorer.visited = (Table){0};
            coverage->starts++;
            coverage->exhausted += run_all(&explorer, initial.items[i]);
            run_walks(&explorer, initial.items[i]);
        }
    }
    for (size_t i = 0; i < machine->proofs.count; i++) {
        const Proof *proof = machine->proofs.items[i];
        for (size_t j = 0;
             proof->resource == resource && is_own(report, proof->declaration) && j < proof->annotations.count; j++) {
            coverage->annotations++;
            coverage->reached += table_get(&machine->reached, proof->annotations.items[j]) != NULL;
        }
    }
    coverage->undecided += machine->undecided;
    return machine->fault;
}

const char *explore(const Settings *settings, const Report *report, Coverage *coverage)
{
    Table explored = {0};
    const char *fault = NULL;
    for (size_t i = 0; i < report->checked.count && !fault; i++) {
        const Declaration *declaration = report->checked.items[i];
        if (!may_run(report, declaration) || !is_own(report, declaration) ||
            table_get(&explored, declaration->proof->resource))
            continue;
        table_put(&explored, declaration->proof->resource, declaration);
        fault = explore_resource(settings, report, declaration->proof->resource, coverage);
    }
    return fault;
}

void coverage_print(const Coverage *coverage)
{
    printf("%zu states; %zu of %zu starts exhausted; %zu of %zu annotations reached; %zu undecided\n", coverage->states,
           coverage->exhausted, coverage->starts, coverage->reached, coverage->annotations, coverage->undecided);
}

static const Report *load(const Settings *settings, const char *path)
{
    term_forget_all();
    const Report *report = report_load(path, &settings->imports);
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
    return has_passed && coverage.reached > 0;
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
