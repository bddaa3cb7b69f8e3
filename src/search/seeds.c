/* A round costs as much as a dozen instances, so the likeliest few are added unasked: those of the problem's ∀s
 * at the problem's own keys. */
#include "search/prover.h"

enum { MOST_SEEDS = 56 };

/* An ∃ that is to be proved is often so by the witness of one that is assumed. */
static bool is_likely(Prover *prover, const Pattern *pattern, const Term *key)
{
    const Node *node = node_of(prover, key);
    return node->generation == 0 &&
           (!pattern->has_universals || (pattern->is_fertile && node->owner && node->is_given));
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
        const Pattern *pattern = pattern_of(prover, universal);
        if (universal->binder != type_int || pattern->has_sums || pattern->has_calls)
            continue;
        bool is_new = i >= bed->universals_done;
        for (size_t j = 0; is_new && !pattern->has_universals && j < pattern->breaks.roots.count; j++)
            offer(&seeds, (Seed){universal, pattern->breaks.roots.items[j]});
        for (size_t j = is_new ? 0 : bed->applications_done; j < bed->applications.count; j++) {
            const Term *key = bed->applications.items[j]->operands[0];
            if (is_likely(prover, pattern, key) && reads(pattern, bed->applications.items[j]))
                offer(&seeds, (Seed){universal, key});
        }
    }
    bed->universals_done = bed->universals.count;
    bed->applications_done = bed->applications.count;
    for (size_t i = 0; i < seeds.count && seeds.count <= MOST_SEEDS; i++)
        add_instance(prover, seeds.items[i].universal, (Candidate){.term = seeds.items[i].key});
    prover->is_seeding = false;
}
