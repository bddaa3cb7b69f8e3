/* States that each annotation must allow. */
#include "diagnose/diagnose.h"

enum { MOST_SAMPLES = 64, WORK = 60000, MOST_WALKS = 400, LONGEST_WALK = 80, BREADTH = 6, CALLS = 3 };

/* Those of one annotation: a fair draw from all the different ones that were met. */
typedef struct {
    StoreVec kept; /* first, so that a Reservoir is a StoreVec */
    size_t met;
} Reservoir;

typedef struct {
    Sampling sampling;
    const Proof *proof;
    Machine *machine;
    size_t work_limit;
    Table seen;
    uint64_t random;
} Sampler;

static void keep(Sampler *sampler, Table *samples, Visit visit)
{
    const char *key = string_format("%p %p %jx", (void *)samples, (const void *)visit.annotation,
                                    (uintmax_t)store_hash(visit.values));
    if (table_get_string(&sampler->seen, key))
        return;
    table_put_string(&sampler->seen, key, key);
    Reservoir *reservoir = table_get(samples, visit.annotation);
    reservoir = reservoir ? reservoir : NEW(Reservoir);
    table_put(samples, visit.annotation, reservoir);
    size_t place = random_place(&sampler->random, ++reservoir->met);
    if (reservoir->kept.count < MOST_SAMPLES)
        VEC_PUSH(&reservoir->kept, visit.values);
    else if (place < MOST_SAMPLES)
        reservoir->kept.items[place] = visit.values;
}

static void walk(Sampler *sampler, Configuration *configuration)
{
    Sampling *sampling = &sampler->sampling;
    bool has_chosen = false;
    size_t burst = 1 + random_place(&sampler->random, 2);
    for (size_t steps = 0; steps < LONGEST_WALK && machine_work(sampler->machine) < sampler->work_limit; steps++) {
        configuration = machine_step_one(sampler->machine, configuration, burst, &sampler->random);
        if (!configuration)
            return;
        has_chosen |= has_choice(configuration, sampler->proof);
        sampling->has_chosen |= has_chosen;
        machine_check(sampler->machine, configuration);
        const Fault *fault = configuration->fault;
        if (fault && fault->kind != FAULT_RESOURCE && fault->proof == sampler->proof) {
            sampling->is_doubtful |= has_chosen;
            sampling->fault = has_chosen ? NULL : fault;
        }
        Visits visits = fault ? (Visits){0} : machine_visits(sampler->machine, configuration);
        for (size_t i = 0; i < visits.count; i++) {
            keep(sampler, &sampling->samples, visits.items[i]);
            if (!has_chosen)
                keep(sampler, &sampling->certain, visits.items[i]);
        }
    }
}

Sampling sample_runs(const Suspect *suspect)
{
    const Proof *proof = suspect->proof;
    MachineOptions options = {.mode = MODE_SAMPLE,
                              .program = suspect->report->program,
                              .breadth = BREADTH,
                              .sets_aside = true,
                              .unframed = report_unframed_calls(suspect->report),
                              .hints = suspect->hints};
    VEC_PUSH(&options.proofs, proof);
    Sampler sampler = {.proof = proof, .machine = machine_new(options)};
    Configurations initial = machine_begin(sampler.machine, 1, proof_runs_alone(proof) ? 1 : CALLS);
    sampler.work_limit = machine_work(sampler.machine) + WORK;
    for (size_t i = 0; i < MOST_WALKS && initial.count > 0 && !sampler.sampling.fault; i++)
        walk(&sampler, initial.items[random_place(&sampler.random, initial.count)]);
    return sampler.sampling;
}
