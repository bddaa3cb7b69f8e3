/* Instances of the blocks that the model takes to have no witness, at guesses that it makes one. */
#include "search/guesses.h"

#include <limits.h>

enum { MOST_NEAR_GUESSES = 200, MOST_GUESSES = 1500, STEPS_PER_GUESS = 200 };

typedef struct {
    TermVec maps;
    SymbolVec spare;
    bool is_lowered;
    const Fact *fact;
} Guess;

struct Guesses {
    VEC(Guess) all;
    Table seen;
    Table occasions; /* each reach, and number of terms in sight, for which they have been made */
    size_t left;
    bool has_chosen;
};

static const Term *tidied(Prover *prover, const Term *term)
{
    const Term *result = table_get(&prover->tidied, term);
    if (result)
        return result;
    const Term **operands = NEW_ARRAY(const Term *, term->arity);
    for (size_t i = 0; i < term->arity; i++)
        operands[i] = tidied(prover, term->operands[i]);
    result = kernel_tidy(term, operands);
    table_put(&prover->tidied, term, result);
    return result;
}

TermVec terms_in_sight(Prover *prover)
{
    TermVec subterms = {0};
    Table seen = {0};
    for (size_t i = 0; i < prover->picture.quantifiers.count; i++) {
        const Term *atom = prover->picture.quantifiers.items[i];
        const MapBlock *block =
            atom->symbol && solver_holds(prover, atom) ? kernel_block(prover->derivation, atom) : NULL;
        for (size_t j = 0; block && j < block->conjuncts.count; j++)
            term_collect(tidied(prover, block->conjuncts.items[j]), &seen, &subterms);
    }
    for (size_t i = 0; i < prover->picture.atoms.count; i++)
        if (prover->picture.atoms.items[i]->op == TERM_BOX)
            VEC_PUSH(&subterms, kernel_collection(prover->derivation, prover->picture.atoms.items[i]));
    for (size_t i = 0; i < prover->picture.applications.count; i++) {
        const Fact *definition = node_of(prover, prover->picture.applications.items[i])->definition;
        if (definition)
            term_collect(fact_inference(definition)->subject, &seen, &subterms);
    }
    TermVec hypotheses = derivation_hypotheses(prover->derivation);
    for (size_t i = 0; i < hypotheses.count; i++)
        term_collect(hypotheses.items[i], &seen, &subterms);
    if (prover->claim)
        term_collect(prover->claim, &seen, &subterms);
    TermVec closed = {0};
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->loose == 0)
            VEC_PUSH(&closed, subterms.items[i]);
    prover->steps += subterms.count;
    return closed;
}

/* A block as it is solved: what is left to guess, and the values of its own maps in terms of that. */
typedef struct {
    MapBlock block;
    Guess guess;
} Attempt;

static TermVec substitute_all(TermVec terms, Substitution *substitution)
{
    TermVec results = {0};
    for (size_t i = 0; i < terms.count; i++)
        VEC_PUSH(&results, term_substitute(terms.items[i], substitution));
    return results;
}

static Attempt with_value(const Attempt *attempt, size_t index, const Term *value)
{
    const MapBlock *block = &attempt->block;
    Substitution substitution = {.build = kernel_tidy};
    substitution_add(&substitution, block->maps.items[index].variable, term_known(value));
    Attempt result = {
        .block = {.scalars = block->scalars, .conjuncts = substitute_all(block->conjuncts, &substitution)},
        .guess = {substitute_all(attempt->guess.maps, &substitution), .spare = attempt->guess.spare}};
    for (size_t i = 0; i < block->maps.count; i++) {
        MapVariable other = block->maps.items[i];
        other.within = other.within ? term_substitute(other.within, &substitution) : NULL;
        if (i != index)
            VEC_PUSH(&result.block.maps, other);
    }
    return result;
}

/* With its first map guessed as the keys that it takes from `whole`. */
static Attempt as_share_of(const Attempt *attempt, const Term *whole)
{
    MapVariable keys = {symbol_new("keys", type_set(whole->type->key)), term_domain(whole)};
    Attempt result = with_value(attempt, 0, term_binary(TERM_KEEP, whole->type, whole, term_variable(keys.variable)));
    MapBlock rest = result.block;
    result.block.maps = (MapBlock){0}.maps;
    VEC_PUSH(&result.block.maps, keys);
    for (size_t i = 0; i < rest.maps.count; i++)
        VEC_PUSH(&result.block.maps, rest.maps.items[i]);
    return result;
}

static void complete(Guesses *guesses, const Sight *sight, Attempt attempt)
{
    const MapBlock *block = &attempt.block;
    sight->prover->steps += STEPS_PER_GUESS;
    if (block->maps.count == 0) {
        const Term *all = term_tuple(attempt.guess.maps);
        if (!table_get(&guesses->seen, all))
            VEC_PUSH(&guesses->all, attempt.guess);
        table_put(&guesses->seen, all, all);
        guesses->left -= guesses->left > 0;
        return;
    }
    for (size_t i = 0; i < block->maps.count; i++) {
        const Term *forced = forced_value(block, block->maps.items[i]);
        if (forced) {
            complete(guesses, sight, with_value(&attempt, i, forced));
            return;
        }
    }
    const Term *whole = enclosing_map(block, block->maps.items[0]);
    if (whole) {
        complete(guesses, sight, as_share_of(&attempt, whole));
        return;
    }
    SymbolVec spare = {0};
    TermVec values = guess_values(block, block->maps.items[0], sight, &spare);
    VEC_DETACH(&attempt.guess.spare);
    for (size_t i = 0; i < spare.count; i++)
        VEC_PUSH(&attempt.guess.spare, spare.items[i]);
    for (size_t i = 0; guesses->left > 0 && i < values.count && has_work_left(sight->prover); i++)
        complete(guesses, sight, with_value(&attempt, 0, values.items[i]));
}

static void make_guesses(Guesses *guesses, const Sight *sight)
{
    const MapBlock *block = kernel_block(sight->prover->derivation, sight->atom);
    Attempt attempt = {.block.scalars = block->scalars};
    for (size_t i = 0; i < block->conjuncts.count; i++)
        VEC_PUSH(&attempt.block.conjuncts, tidied(sight->prover, block->conjuncts.items[i]));
    for (size_t i = 0; i < block->maps.count; i++) {
        MapVariable map = block->maps.items[i];
        const Term *variable = term_variable(map.variable);
        map.within = map.within ? tidied(sight->prover, map.within) : NULL;
        VEC_PUSH(&attempt.block.maps, map);
        VEC_PUSH(&attempt.guess.maps,
                 map.within ? term_binary(TERM_KEEP, map.within->type, map.within, variable) : variable);
    }
    guesses->left = sight->reach <= REACH_NEAR && sight->keys.count == 0 ? MOST_NEAR_GUESSES : MOST_GUESSES;
    bool chooses = sight->reach >= REACH_NEAR && sight->keys.count == 0 && !guesses->has_chosen;
    guesses->has_chosen |= chooses;
    TermVec chosen = chooses ? pointwise_maps(&attempt.block, sight) : (TermVec){0};
    Attempt pointwise = attempt;
    for (size_t i = chosen.count; i-- > 0;)
        pointwise =
            chosen.items[i] && i < pointwise.block.maps.count ? with_value(&pointwise, i, chosen.items[i]) : pointwise;
    if (chosen.count > 0)
        complete(guesses, sight, pointwise);
    complete(guesses, sight, attempt);
}

static const Fact *fact_of(Prover *prover, const Term *atom, Guess *guess)
{
    enum { STEPS_PER_OPERATOR = 20 };
    size_t before = term_count();
    if (!guess->is_lowered)
        guess->fact = step_block_instance(prover->derivation, atom, guess->maps, guess->spare);
    guess->is_lowered = true;
    prover->steps += (term_count() - before) * STEPS_PER_OPERATOR;
    return guess->fact;
}

/* The calls of recursive functions that the formula would bring, less those of the picture that it speaks of. */
static long novelty(Prover *prover, const Term *formula)
{
    TermVec subterms = {0};
    term_collect(formula, &(Table){0}, &subterms);
    prover->steps += subterms.count;
    long count = 0;
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->op == TERM_BOX)
            count += is_relevant(prover, subterms.items[i]) ? -1 : 1;
    return count;
}

/* Adds the first guess that is right in the model; or if `takes_doubt`, the least novel of those that may be. */
static void try_guesses(Prover *prover, const Term *atom, Guesses *guesses, bool takes_doubt)
{
    const Node *node = node_of(prover, atom);
    Lemma lemma = {.anchor = atom, .cost = node->generation, .is_given = node->is_given};
    const Fact *best = NULL;
    long least = LONG_MAX;
    for (size_t i = 0; i < guesses->all.count && has_work_left(prover) && (least != 0 || prover->picture.has_boxes);
         i++) {
        const Fact *fact = fact_of(prover, atom, &guesses->all.items[i]);
        const Term *formula = fact ? fact_inference(fact)->formula : term_bool(true);
        Estimate truth = estimate(prover, formula);
        if (truth.is_known && number_is(truth.number, 0) && add_lemma(prover, fact, lemma))
            return;
        const Lemma *earlier = node_of(prover, formula)->lemma;
        if (truth.is_known || !takes_doubt || (earlier && earlier->visited_in == prover->round))
            continue;
        long score = prover->picture.has_boxes ? novelty(prover, formula) : 0;
        best = score < least ? fact : best;
        least = score < least ? score : least;
    }
    /* Calls that come with a guess are no part of the problem. */
    lemma.is_given &= !prover->picture.has_boxes;
    add_lemma(prover, best, lemma);
}

static void guess_for_all(Prover *prover, bool takes_doubt)
{
    static const Reach reaches[] = {REACH_FIRST, REACH_NEAR, REACH_NEAR, REACH_NEAR,
                                    REACH_WIDE,  REACH_WIDE, REACH_DEEP};
    TermVec quantifiers = prover->picture.quantifiers;
    Sight sight = {.prover = prover, .keys = prover->options.bounds ? prover->options.bounds->keys : (TermVec){0}};
    for (size_t i = 0; i < quantifiers.count; i++) {
        const Term *atom = quantifiers.items[i];
        Node *node = node_of(prover, atom);
        if (atom->op == TERM_FORALL || solver_holds(prover, atom) || node->generation > prover->depth)
            continue;
        size_t step = prover->depth - node->generation;
        sight.atom = atom;
        sight.reach = step < LENGTH(reaches) ? reaches[step] : REACH_DEEP;
        sight.in_sight = sight.in_sight.count ? sight.in_sight : terms_in_sight(prover);
        node->guesses = node->guesses ? node->guesses : NEW(Guesses);
        const char *occasion = string_format("%d %zu", (int)sight.reach, sight.in_sight.count);
        if (!table_get_string(&node->guesses->occasions, occasion)) {
            table_put_string(&node->guesses->occasions, occasion, atom);
            make_guesses(node->guesses, &sight);
        }
        try_guesses(prover, atom, node->guesses, takes_doubt);
    }
}

void add_guesses(Prover *prover)
{
    guess_for_all(prover, false);
}

/* A guess with counts in it cannot be judged before it is added, and each brings more to count. */
void add_doubtful_guess(Prover *prover)
{
    guess_for_all(prover, true);
}
