/* Sums to weigh the problem's own against: the sizes of intervals, and its own sums moved along or multiplied. */
#include "search/prover.h"

#include <stdlib.h>

enum { MOST_CUTS = 8, LONGEST_PERIOD = 4 };

static bool shares_function(const Pattern *left, const Pattern *right)
{
    for (size_t i = 0; i < left->matches.count; i++)
        for (size_t j = 0; j < right->matches.count; j++)
            if (left->matches.items[i].application->symbol == right->matches.items[j].application->symbol)
                return true;
    return false;
}

typedef VEC(const Pattern *) Patterns;

/* Those of the sums, and of the ∀s that speak of the same functions, directly or through each other. */
static Patterns related_patterns(Prover *prover)
{
    const Picture *picture = &prover->picture;
    Patterns patterns = {0};
    for (size_t i = 0; i < picture->sums.count; i++)
        if (!node_of(prover, picture->sums.items[i])->is_yardstick)
            VEC_PUSH(&patterns, pattern_of(prover, picture->sums.items[i]));
    Table taken = {0};
    for (size_t next = 0; next < patterns.count; next++) {
        for (size_t i = 0; i < picture->quantifiers.count; i++) {
            const Term *universal = picture->quantifiers.items[i];
            const Lemma *source = node_of(prover, universal)->source;
            if (universal->binder != type_int || (source && source->is_about_extremes) ||
                table_get(&taken, universal) || !solver_holds(prover, universal) ||
                !shares_function(patterns.items[next], pattern_of(prover, universal)))
                continue;
            table_put(&taken, universal, universal);
            VEC_PUSH(&patterns, pattern_of(prover, universal));
        }
    }
    return patterns;
}

static void add_yardstick(Prover *prover, Axiom axiom, TermVec values)
{
    TermVec subterms = {0};
    const Fact *fact = step_axiom(prover->derivation, axiom, values);
    if (fact)
        term_collect(fact_inference(fact)->formula, &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        Node *node = node_of(prover, subterms.items[i]);
        node->is_yardstick |= subterms.items[i]->op == TERM_TOTAL && !node->is_seen;
    }
    add_lemma(prover, fact, (Lemma){.anchor = prover->picture.sums.items[0], .is_given = axiom == AXIOM_SUM_SHIFT});
}

static bool has_count(Prover *prover)
{
    for (size_t i = 0; i < prover->picture.sums.count; i++)
        if (prover->picture.sums.items[i]->operands[0]->operands[1]->op == TERM_CONSTANT)
            return true;
    return false;
}

void add_intervals(Prover *prover)
{
    enum { DEPTH_WITH_NO_COUNT = 2 };
    if (prover->depth < DEPTH_WITH_NO_COUNT && !has_count(prover))
        return;
    Patterns patterns = related_patterns(prover);
    TermVec cuts = {0};
    long period = 1;
    for (size_t i = 0; i < patterns.count; i++) {
        Breaks breaks = patterns.items[i]->breaks;
        period = breaks.period > period && breaks.period <= LONGEST_PERIOD ? breaks.period : period;
        for (size_t j = 0; j < breaks.cuts.count && cuts.count < MOST_CUTS; j++)
            if (base_generation(prover, breaks.cuts.items[j]) < prover->depth &&
                vintage_of(prover, breaks.cuts.items[j]) == 0)
                terms_add_once(&cuts, breaks.cuts.items[j]);
    }
    /* Any interval is the difference of two with one end in common. Where keys start at 1, few differences are needed
     * if that end is 1. */
    const Term *origin = term_integer(0);
    for (size_t i = 0; i < cuts.count; i++)
        origin = cuts.items[i] == term_integer(1) ? cuts.items[i] : origin;
    for (size_t i = 0; i < cuts.count; i++) {
        bool is_below = number_compare(estimate(prover, cuts.items[i]).number, origin->number) < 0;
        const Term *from = is_below ? cuts.items[i] : origin;
        const Term *to = is_below ? origin : cuts.items[i];
        for (long residue = 0; residue < period && from != to; residue++)
            add_yardstick(prover, AXIOM_RANGE_COUNT, TERMS(from, to, term_integer(period), term_integer(residue)));
    }
}

/* The table at `key - distance`, for the keys between its least cut and its greatest, moved likewise. */
static const Term *moved(Prover *prover, const Term *sum, const Term *distance)
{
    TermVec cuts = pattern_of(prover, sum)->breaks.cuts;
    const Term *least = cuts.items[0];
    const Term *greatest = cuts.items[0];
    for (size_t i = 1; i < cuts.count; i++) {
        least = logic_if(logic_less(cuts.items[i], least), cuts.items[i], least);
        greatest = logic_if(logic_less(greatest, cuts.items[i]), cuts.items[i], greatest);
    }
    const Term *table = kernel_collection(prover->derivation, sum);
    const Symbol *key = symbol_new("key", type_int);
    const Term *source = term_binary(TERM_SUBTRACT, type_int, term_variable(key), distance);
    const Term *range = term_range(logic_add(least, distance), logic_add(greatest, distance));
    const Term *keys = term_comprehend(key, range, term_binary(TERM_MEMBER, type_bool, source, table));
    return term_tabulate(key, keys, term_at_or_zero(table, source));
}

/* Moves `sum` so that it reads the match's function where the match does. */
static void align(Prover *prover, const Term *sum, Match wanted)
{
    const Pattern *pattern = pattern_of(prover, sum);
    for (size_t i = 0; i < pattern->matches.count && pattern->breaks.cuts.count >= 2; i++) {
        Match own = pattern->matches.items[i];
        if (own.application->symbol != wanted.application->symbol || own.position != wanted.position ||
            !number_is(own.slope, 1))
            continue;
        const Term *distance = logic_subtract(own.offset ? own.offset : term_integer(0), wanted.offset);
        if (distance != term_integer(0) && type_is_integer(distance->type))
            add_yardstick(prover, AXIOM_SUM_SHIFT,
                          TERMS(kernel_collection(prover->derivation, sum), distance, moved(prover, sum, distance)));
    }
}

/* One sum may read a function at k, and another at k + d, as when a sequence is put behind another. */
void add_shifts(Prover *prover)
{
    TermVec sums = {0};
    for (size_t i = 0; i < prover->picture.sums.count; i++) {
        const Node *node = node_of(prover, prover->picture.sums.items[i]);
        if (!node->is_yardstick && node->generation <= prover->depth)
            VEC_PUSH(&sums, prover->picture.sums.items[i]);
    }
    for (size_t i = 0; i < sums.count; i++) {
        const Pattern *pattern = pattern_of(prover, sums.items[i]);
        for (size_t j = 0; j < pattern->matches.count; j++)
            for (size_t k = 0;
                 k < sums.count && pattern->matches.items[j].offset && number_is(pattern->matches.items[j].slope, 1);
                 k++)
                if (k != i)
                    align(prover, sums.items[k], pattern->matches.items[j]);
    }
}

/* Whether the atom is the sum, or is in an end of the interval that the sum counts. */
static bool measures(Prover *prover, const Term *atom, const Term *sum)
{
    const Pattern *pattern = pattern_of(prover, sum);
    for (size_t i = 0; i < pattern->breaks.cuts.count && pattern->matches.count == 0; i++) {
        Polynomial end = polynomial_of(pattern->breaks.cuts.items[i], NULL);
        for (size_t j = 0; j < end.summands.count; j++)
            if (end.summands.items[j].atom == atom)
                return pattern->body->operands[1] == term_integer(1);
    }
    return atom == sum;
}

static void scale_sums(Prover *prover, const Term *atom, const Term *factor)
{
    TermVec sums = prover->picture.sums;
    for (size_t i = 0; i < sums.count; i++)
        if (measures(prover, atom, sums.items[i]))
            add_yardstick(prover, AXIOM_SUM_LINEAR,
                          TERMS(term_empty(type_map(type_int, type_rat)), factor,
                                kernel_collection(prover->derivation, sums.items[i])));
}

/* The bounds on sums have only small whole weights. Where the problem has another, the multiple is a sum of its own. */
void add_multiples(Prover *prover)
{
    enum { HEAVIEST_PLAIN = 3 };
    TermVec literals = prover->picture.literals;
    for (size_t i = 0; i < literals.count && prover->picture.sums.count > 0; i++) {
        const Term *literal = literals.items[i];
        if (literal->symbol || literal->binder || !type_is_number(literal->operands[0]->type) ||
            !node_of(prover, literal)->is_given)
            continue;
        Polynomial sides = polynomial_of(literal->operands[0], NULL);
        for (size_t j = 0; j < sides.summands.count; j++) {
            const Term *atom = sides.summands.items[j].atom;
            Number weight = sides.summands.items[j].coefficient;
            for (size_t k = 0; atom->op == TERM_MULTIPLY && k < 2; k++)
                scale_sums(prover, atom->operands[k], atom->operands[1 - k]);
            if (weight.big || labs(weight.small) > HEAVIEST_PLAIN)
                scale_sums(prover, atom, logic_number(number_sign(weight) < 0 ? number_negate(weight) : weight));
        }
    }
}
