/* The search for a run that goes wrong.
 *
 * Annotations say how a `par` or a call divides `self`, and they may be the mistake. So a run that made such a choice
 * counts only if a run goes wrong after each other choice too. */
#include "diagnose/diagnose.h"

enum {
    MOST_THREADS = 3,
    BREADTH = 5,
    CALLS = 3,
    LONGEST_RUN = 400,
    WORK_OF_SEARCH = 200000, /* for each number of threads */
    WORK_OF_WALKS = 200000,
    LONGEST_WALK = 250,
    MOST_NESTED_CHOICES = 6,
};

typedef struct {
    const Suspect *suspect;
    Machine *machine;
    size_t work_limit;
    Table judged; /* Configuration → whether all its alternatives go wrong */
    size_t nesting;
    size_t states;
    bool has_started;
} Hunter;

typedef struct {
    const Configuration *wrong; /* NULL if none was found */
    size_t full_length;
} Outcome;

static Outcome search(Hunter *hunter, Configurations starts, size_t longest);

bool has_choice(const Configuration *configuration, const Proof *proof)
{
    return configuration->divider == proof &&
           (configuration->alternatives.count > 0 || configuration->has_more_alternatives);
}

static bool all_alternatives_fail(Hunter *hunter, const Configuration *choice)
{
    static const bool answers[] = {false, true};
    const bool *known = table_get(&hunter->judged, choice);
    if (known)
        return *known;
    bool all_fail = !choice->has_more_alternatives && hunter->nesting < MOST_NESTED_CHOICES;
    hunter->nesting++;
    for (size_t i = 0; all_fail && i < choice->alternatives.count; i++)
        all_fail = search(hunter, (Configurations){&choice->alternatives.items[i], 1, 0}, LONGEST_RUN).wrong != NULL;
    hunter->nesting--;
    table_put(&hunter->judged, choice, &answers[all_fail]);
    return all_fail;
}

/* Choices up to the length `given` are taken as made. */
static bool is_to_blame(Hunter *hunter, const Configuration *configuration, size_t given)
{
    const Proof *proof = hunter->suspect->proof;
    if (!configuration->fault || configuration->fault->kind != FAULT_CODE || configuration->fault->proof != proof)
        return false;
    if (configuration->fault->is_physical)
        return true;
    for (; configuration->length > given; configuration = configuration->previous)
        if (has_choice(configuration, proof) && !all_alternatives_fail(hunter, configuration))
            return false;
    return true;
}

static void visit(Hunter *hunter, Configuration *configuration)
{
    Visits visits = hunter->has_started ? (Visits){0} : machine_visits(hunter->machine, configuration);
    for (size_t i = 0; i < visits.count; i++)
        hunter->has_started |= visits.items[i].annotation == hunter->suspect->proof->pre;
    hunter->states++;
    machine_check(hunter->machine, configuration);
}

/* False if one of them is too long. */
static bool enqueue(Configurations *by_length, size_t longest, Configurations configurations)
{
    bool all_fit = true;
    for (size_t i = 0; i < configurations.count; i++) {
        all_fit &= configurations.items[i]->length <= longest;
        if (configurations.items[i]->length <= longest)
            VEC_PUSH(&by_length[configurations.items[i]->length], configurations.items[i]);
    }
    return all_fit;
}

/* The shorter runs first. The starts are all of one length. */
static Outcome search(Hunter *hunter, Configurations starts, size_t longest)
{
    size_t given = starts.count > 0 ? starts.items[0]->length : 0;
    Configurations *by_length = NEW_ARRAY(Configurations, longest + 1);
    Table visited = {0};
    bool is_whole = enqueue(by_length, longest, starts);
    for (size_t length = given; length <= longest; by_length[length++] = (Configurations){0}) {
        for (size_t i = 0; i < by_length[length].count; i++) {
            Configuration *configuration = by_length[length].items[i];
            if (machine_work(hunter->machine) > hunter->work_limit)
                return (Outcome){NULL, length - (length > 0)};
            if (!configuration_is_new(&visited, configuration))
                continue;
            visit(hunter, configuration);
            if (is_to_blame(hunter, configuration, given))
                return (Outcome){configuration, length - 1};
            is_whole &= enqueue(by_length, longest, machine_step(hunter->machine, configuration));
        }
    }
    return (Outcome){NULL, is_whole ? SIZE_MAX : longest};
}

/* Random runs reach further than all runs do. Most races need few changes of thread, so each keeps its turn a while. */
static const Configuration *walk(Hunter *hunter, Configurations starts)
{
    uint64_t random = 0;
    for (size_t i = 0; starts.count > 0 && i < WORK_OF_WALKS && machine_work(hunter->machine) < hunter->work_limit;
         i++) {
        Configuration *configuration = starts.items[random_place(&random, starts.count)];
        for (size_t steps = 0; configuration && steps < LONGEST_WALK; steps++) {
            visit(hunter, configuration);
            if (is_to_blame(hunter, configuration, 0))
                return configuration;
            configuration = machine_step_one(hunter->machine, configuration, (size_t)2 << i % 4, &random);
        }
    }
    return NULL;
}

/* The shortest run with the same start and some of the same calls, if that can be found. */
static const Configuration *shortened(Hunter *hunter, const Configuration *wrong)
{
    Configuration *start = machine_narrow(hunter->machine, wrong);
    hunter->work_limit = machine_work(hunter->machine) + WORK_OF_SEARCH;
    const Configuration *shorter = search(hunter, (Configurations){&start, 1, 0}, wrong->length - 1).wrong;
    return shorter ? shorter : wrong;
}

static bool has_stable_spec(const Suspect *suspect)
{
    for (size_t i = 0; i < suspect->report->findings.count; i++) {
        const Finding *finding = suspect->report->findings.items[i];
        const Obligation *obligation = finding->obligation;
        if (obligation->kind == KIND_STABILITY && obligation->owner == suspect->proof->declaration &&
            finding_verdict(finding) != VERDICT_PROVED &&
            (obligation->span.start == suspect->proof->pre->span.start ||
             obligation->span.start == suspect->proof->post->span.start))
            return false;
    }
    return true;
}

/* The threads call it and the other proofs of its resource. */
static MachineOptions options_for(const Suspect *suspect)
{
    const Proof *proof = suspect->proof;
    const Program *program = suspect->report->program;
    MachineOptions options = {.mode = MODE_CODE,
                              .program = program,
                              .breadth = BREADTH,
                              .is_eager = has_stable_spec(suspect),
                              .unframed = report_unframed_calls(suspect->report),
                              .hints = suspect->hints};
    VEC_PUSH(&options.proofs, proof);
    if (proof_runs_alone(proof))
        return options;
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Proof *other = program->declarations.items[i]->proof;
        if (other && other != proof && !other->declaration->is_broken && !other->is_closed && other->resource &&
            resource_within(proof->resource, other->resource))
            VEC_PUSH(&options.proofs, other);
    }
    for (size_t i = 0; i < proof->resource->specs.count; i++)
        VEC_PUSH(&options.proofs, proof->resource->specs.items[i]);
    return options;
}

static Configurations begin(Hunter *hunter, size_t threads, size_t calls, size_t work)
{
    Configurations starts =
        machine_begin(hunter->machine, threads, proof_runs_alone(hunter->suspect->proof) ? 1 : calls);
    hunter->work_limit = machine_work(hunter->machine) + work;
    return starts;
}

/* Fewer calls and fewer values leave the budget for longer runs. */
static const Configuration *search_deeper(Hunter *hunter, MachineOptions options, size_t most_threads)
{
    static const struct {
        size_t threads;
        size_t calls;
        size_t breadth;
        bool walks;
    } tries[] = {
        {1, 1, BREADTH, false}, {2, 1, 2, false}, {2, 2, 2, false}, {2, 4, 2, true}, {3, CALLS, BREADTH, true}};
    options.sets_aside = true;
    for (size_t i = 0; i < LENGTH(tries); i++) {
        if (most_threads == 1 && !tries[i].walks)
            continue;
        options.breadth = tries[i].breadth;
        hunter->machine = machine_new(options);
        Configurations starts = begin(hunter, most_threads == 1 ? 1 : tries[i].threads, tries[i].calls,
                                      tries[i].walks ? WORK_OF_WALKS : WORK_OF_SEARCH / 2);
        const Configuration *wrong = tries[i].walks ? walk(hunter, starts) : search(hunter, starts, LONGEST_RUN).wrong;
        if (wrong)
            return tries[i].walks ? shortened(hunter, wrong) : wrong;
    }
    return NULL;
}

Hunt hunt_run(const Suspect *suspect)
{
    MachineOptions options = options_for(suspect);
    Hunter hunter = {suspect, .machine = machine_new(options)};
    bool is_alone = proof_runs_alone(suspect->proof);
    Hunt hunt = {.threads = is_alone ? 1 : MOST_THREADS, .full_length = SIZE_MAX};
    const Configuration *best = NULL;
    /* More threads are wanted only for a run that is shorter. */
    for (size_t threads = 1; threads <= hunt.threads; threads++) {
        size_t work = threads == 1 && !is_alone ? WORK_OF_SEARCH / 3 : WORK_OF_SEARCH;
        Outcome outcome = search(&hunter, begin(&hunter, threads, CALLS, work), best ? best->length - 1 : LONGEST_RUN);
        best = outcome.wrong ? outcome.wrong : best;
        hunt.full_length = outcome.full_length < hunt.full_length ? outcome.full_length : hunt.full_length;
    }
    hunt.is_shortest = best && hunt.full_length >= best->length - 1;
    if (!best && (hunt.full_length < SIZE_MAX || !is_alone))
        best = search_deeper(&hunter, options, hunt.threads);
    hunt.is_found = best != NULL;
    for (const Configuration *step = best; step; step = step->previous)
        hunt.has_choice |= has_choice(step, suspect->proof);
    hunt.run = best ? machine_trace(hunter.machine, best) : (Trace){0};
    hunt.states = hunter.states;
    hunt.has_started = hunter.has_started;
    return hunt;
}
