/* The values at which a binder's body is worth a look. */
#include "search/prover.h"

enum { HINTS = 64 };

/* Candidates as they are gathered. Of those with one value, the cheapest stays. */
typedef struct {
    Prover *prover;
    const Type *sort;
    Candidates found;
    unsigned hints[HINTS]; /* by a value's last bits: 1 + the place of the latest candidate with them, or 0 */
} Gathering;

/* The solver's models are small, so many terms have one value. An instance at a constant says the least of other
 * models, and one at a witness the most. */
static int generality(Prover *prover, Candidate candidate)
{
    if (candidate.term->op == TERM_CONSTANT)
        return 0;
    if (candidate.term->type->kind == TYPE_ABSTRACT)
        return -(int)candidate.term->depth;
    return candidate.term->op == TERM_VARIABLE && !candidate.offset && node_of(prover, candidate.term)->owner ? 2 : 1;
}

static void offer(Gathering *gathering, Candidate candidate)
{
    if (type_is_integer(gathering->sort) && !number_is_integer(candidate.value))
        return;
    gathering->prover->steps++;
    unsigned *hint = &gathering->hints[(unsigned long)candidate.value.small % HINTS];
    for (size_t i = gathering->found.items ? *hint : 0; i-- > 0;) {
        Candidate *same = &gathering->found.items[i];
        if (same->is_open || same->value.small != candidate.value.small ||
            number_compare(same->value, candidate.value) != 0)
            continue;
        candidate.is_root |= same->is_root;
        if (candidate.cost != same->cost
                ? candidate.cost < same->cost
                : generality(gathering->prover, candidate) > generality(gathering->prover, *same))
            *same = candidate;
        same->is_root = candidate.is_root;
        return;
    }
    VEC_PUSH(&gathering->found, candidate);
    *hint = (unsigned)gathering->found.count;
}

static void offer_terms(Gathering *gathering, TermVec terms, unsigned penalty, bool are_roots)
{
    Prover *prover = gathering->prover;
    for (size_t i = 0; i < terms.count; i++) {
        const Term *term = terms.items[i];
        Estimate value = estimate(prover, term);
        /* A term that the solver has not valued yet may have any value, so it is a candidate like no other. */
        if (!value.is_known)
            VEC_PUSH(&gathering->found,
                     (Candidate){.term = term, .cost = base_generation(prover, term) + penalty, .is_open = true});
        else
            offer(gathering, (Candidate){value.number, term, .cost = base_generation(prover, term) + penalty,
                                         .is_root = are_roots});
    }
}

/* An argument of a match that does not change with the pattern's variable, or with any inside it. */
typedef struct {
    size_t position;
    Number value;
} Settled;

static void offer_matches(Gathering *gathering, const Pattern *pattern, Match match)
{
    Prover *prover = gathering->prover;
    const Term *application = match.application;
    Settled settled[4];
    size_t count = 0;
    for (size_t i = 0; i < application->arity && count < LENGTH(settled); i++) {
        const Term *operand = application->operands[i];
        if (operand->loose > 0 || level_of(prover, operand) >= pattern->level)
            continue;
        Estimate value = estimate(prover, operand);
        if (!value.is_known)
            return;
        settled[count++] = (Settled){i, value.number};
    }
    Rows rows = count ? table_rows_with(prover, application->symbol, settled[0].position, settled[0].value)
                      : table_rows(prover, application->symbol);
    Estimate offset = match.offset ? estimate(prover, match.offset) : (Estimate){.is_known = true};
    for (size_t i = 0; offset.is_known && i < rows.count; i++) {
        const Row *row = rows.items[i];
        size_t agreed = 0;
        while (agreed < count && number_compare(settled[agreed].value, row->arguments[settled[agreed].position]) == 0)
            agreed++;
        if (agreed < count)
            continue;
        const Term *argument = row->application->operands[match.position];
        Candidate candidate = {row->arguments[match.position], argument, match.offset, match.slope,
                               .cost = node_of(prover, argument)->generation};
        if (match.offset)
            candidate.value = number_divide(number_subtract(candidate.value, offset.number), match.slope);
        offer(gathering, candidate);
    }
}

/* Every term in the picture that could be a key, and the edges of its quantifiers. */
static TermVec all_points(Prover *prover)
{
    if (prover->has_points)
        return prover->points;
    const Picture *picture = &prover->picture;
    TermVec points = picture->atoms;
    VEC_DETACH(&points);
    for (size_t i = 0; i < picture->applications.count; i++)
        for (size_t j = 0; j < picture->applications.items[i]->arity; j++)
            if (picture->applications.items[i]->operands[j]->op == TERM_ADD)
                VEC_PUSH(&points, picture->applications.items[i]->operands[j]);
    for (size_t i = 0; i < picture->quantifiers.count; i++) {
        const Term *quantifier = picture->quantifiers.items[i];
        if (quantifier->op != TERM_FORALL || !solver_holds(prover, quantifier))
            continue;
        const Pattern *pattern = pattern_of(prover, quantifier);
        for (size_t j = 0; j < pattern->edges.count; j++)
            VEC_PUSH(&points, pattern->edges.items[j]);
    }
    prover->has_points = true;
    return prover->points = points;
}

static void offer_points(Gathering *gathering, unsigned penalty)
{
    TermVec points = all_points(gathering->prover);
    for (size_t i = 0; i < points.count; i++)
        if (type_within(points.items[i]->type, gathering->sort) && points.items[i]->op != TERM_BOX)
            offer_terms(gathering, (TermVec){&points.items[i], 1, 0}, penalty, false);
}

Candidates candidates_for(Prover *prover, const Pattern *pattern)
{
    Gathering gathering = {.prover = prover, .sort = pattern->variable->type};
    if (gathering.sort == type_bool) {
        offer_terms(&gathering, TERMS(term_bool(false), term_bool(true)), 0, false);
        return gathering.found;
    }
    bool has_matches = pattern->matches.count > 0;
    offer_terms(&gathering, pattern->breaks.roots, 0, true);
    for (size_t i = 0; i < pattern->matches.count; i++)
        offer_matches(&gathering, pattern, pattern->matches.items[i]);
    offer_terms(&gathering, pattern->edges, has_matches, false);
    if (pattern->is_narrow)
        return gathering.found;
    bool is_bounded = prover->options.bounds && type_is_number(gathering.sort);
    if (prover->is_wide || !has_matches)
        offer_terms(&gathering, pattern_surroundings(prover, pattern), has_matches ? 3 : !is_bounded, false);
    /* A law such as x • unit = x is about every element, whatever has been joined so far. */
    bool is_about_all = gathering.sort->kind == TYPE_ABSTRACT && pattern->level == 1 && !pattern->body->has_binder;
    if (prover->is_wide || (!has_matches && !is_bounded) || is_about_all)
        offer_points(&gathering, has_matches && !is_about_all ? 2 : 0);
    return gathering.found;
}

const Term *candidate_term(Candidate candidate)
{
    if (!candidate.offset)
        return candidate.term;
    return logic_divide(logic_subtract(candidate.term, candidate.offset), logic_number(candidate.slope));
}
