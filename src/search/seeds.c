/* A round costs as much as a dozen instances, so the likeliest few are added unasked: those of the problem's plain ∀s
 * at the problem's own keys. */
#include "search/prover.h"

enum { MOST_SEEDS = 56 };

static bool is_plain(Prover *prover, const Term *universal)
{
    const Pattern *pattern = pattern_of(prover, universal);
    return universal->binder == type_int && !pattern->is_fertile && !pattern->has_sums && !pattern->has_universals;
}

static bool reads(const Pattern *pattern, const Term *application)
{
    for (size_t i = 0; i < pattern->matches.count; i++)
        if (!pattern->matches.items[i].offset && pattern->matches.items[i].application->symbol == application->symbol)
            return true;
    return false;
}

typedef struct {
    const Term *universal;
    const Term *key;
} Seed;

typedef VEC(Seed) Seeds;

static void offer(Seeds *seeds, Seed seed)
{
    for (size_t i = 0; i < seeds->count; i++)
        if (seeds->items[i].universal == seed.universal && seeds->items[i].key == seed.key)
            return;
    VEC_PUSH(seeds, seed);
}

void add_seeds(Prover *prover)
{
    Seedbed *bed = &prover->seedbed;
    prover->is_seeding = true;
    for (; bed->maxima_done < bed->maxima.count; bed->maxima_done++)
        add_definition(prover, bed->maxima.items[bed->maxima_done]);
    Seeds seeds = {0};
    for (size_t i = 0; i < bed->universals.count && seeds.count <= MOST_SEEDS; i++) {
        const Term *universal = bed->universals.items[i];
        if (!is_plain(prover, universal))
            continue;
        const Pattern *pattern = pattern_of(prover, universal);
        bool is_new = i >= bed->universals_done;
        for (size_t j = 0; is_new && j < pattern->breaks.roots.count; j++)
            offer(&seeds, (Seed){universal, pattern->breaks.roots.items[j]});
        for (size_t j = is_new ? 0 : bed->applications_done; j < bed->applications.count; j++) {
            const Term *key = bed->applications.items[j]->operands[0];
            if (node_of(prover, key)->generation == 0 && reads(pattern, bed->applications.items[j]))
                offer(&seeds, (Seed){universal, key});
        }
    }
    bed->universals_done = bed->universals.count;
    bed->applications_done = bed->applications.count;
    for (size_t i = 0; i < seeds.count && seeds.count <= MOST_SEEDS; i++)
        add_instance(prover, seeds.items[i].universal, (Candidate){.term = seeds.items[i].key});
    prover->is_seeding = false;
}
