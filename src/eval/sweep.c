/* Quantifying over numbers: try a sample on each side of every root, in every residue, until no new root appears. */
#include "eval/enumerate.h"

/* An inner sweep is run again for each outer sample, so it gives up sooner. */
enum { MOST_PINS = 4096, MOST_INNER_PINS = 48, SAMPLE_WORK = 4 };

typedef struct {
    Evaluator *evaluator;
    const Type *type;
    Trial trial;
    Unknown *unknown;
    const Datum *variable;
    LinearSet tried;
    Truth outcome;
} Sweep;

/* Says whether the sweep is over. */
static bool try_sample(Sweep *sweep, Linear sample)
{
    Evaluator *evaluator = sweep->evaluator;
    Unknown *unknown = sweep->unknown;
    if (!evaluator_spend(evaluator, SAMPLE_WORK + unknown->level) ||
        unknown->pins > (unknown->level ? MOST_INNER_PINS : MOST_PINS)) {
        sweep->outcome = TRUTH_UNDECIDED;
        return true;
    }
    if (!linear_set_add(&sweep->tried, sample))
        return false;
    unknown->sample = sample;
    return datum_fits(sweep->variable, sweep->type) &&
           settle(evaluator, &sweep->outcome, trial_run(sweep->trial, sweep->variable));
}

/* Any integer can be moved by whole periods to within one period of a root, without passing a root. */
static void sweep_integers(Sweep *sweep)
{
    const Unknown *unknown = sweep->unknown;
    for (long period = 0; period != unknown->period;) {
        period = unknown->period;
        for (size_t i = 0; i < unknown->roots.members.count; i++) {
            Linear root = linear_floor(unknown->roots.members.items[i]);
            for (long step = 0; step <= 2 * period; step++)
                if (try_sample(sweep, linear_shift(root, step % 2 ? (step + 1) / 2 : -step / 2)))
                    return;
        }
    }
}

/* `sorted` is the set of roots so far. Sorting teaches the outer unknowns when the order would change. */
static bool try_around(Sweep *sweep, const Datum *sorted)
{
    Number half = number_divide(number_from_long(1), number_from_long(2));
    for (size_t i = 0; i < sorted->count; i++) {
        Linear root = sorted->pairs[i].key;
        Linear above = i + 1 < sorted->count ? linear_scale(linear_add(root, sorted->pairs[i + 1].key), half)
                                             : linear_shift(root, 1);
        if (try_sample(sweep, root) || try_sample(sweep, above))
            return true;
    }
    return try_sample(sweep, linear_shift(sorted->pairs[0].key, -1));
}

static void sweep_rationals(Sweep *sweep)
{
    const LinearVec *roots = &sweep->unknown->roots.members;
    const Datum *sorted = datum_empty;
    for (size_t known = 0; known < roots->count;) {
        for (; known < roots->count; known++) {
            if (!evaluator_spend(sweep->evaluator, sorted->count)) {
                sweep->outcome = TRUTH_UNDECIDED;
                return;
            }
            if (!map_find(sorted, roots->items[known]))
                sorted = map_update(sorted, roots->items[known], datum_nothing);
        }
        if (try_around(sweep, sorted))
            return;
    }
}

Truth any_number(Evaluator *evaluator, const Type *type, Trial trial)
{
    Unknown *unknown = NEW(Unknown);
    *unknown = (Unknown){.level = evaluator->unknowns++, .is_integer = type_is_integer(type), .period = 1};
    linear_set_add(&unknown->roots, (Linear){0});
    Sweep sweep = {.evaluator = evaluator,
                   .type = type,
                   .trial = trial,
                   .unknown = unknown,
                   .variable = datum_scalar(linear_unknown(unknown)),
                   .outcome = TRUTH_FALSE};
    if (unknown->is_integer)
        sweep_integers(&sweep);
    else
        sweep_rationals(&sweep);
    evaluator->unknowns--;
    return sweep.outcome;
}
