/* A search that tries to get false claims proved, through kernel.h alone. */
#include "commands.h"

#include "forge.h"
#include "generate.h"
#include "harvest.h"
#include "hoarfrost/search.h"

#include <stdio.h>

enum { SEARCH_WORK = 20000, ROUNDS = 3, MOVES = 25, HONEST_FACTS = 60, LARGEST_PART = 400, TRUE_CLAIMS_APART = 8 };

typedef enum {
    MOVE_INSTANCE,
    MOVE_WITNESS,
    MOVE_BLOCK,
    MOVE_CHOICE,
    MOVE_AXIOM,
    MOVE_UNFOLD,
    MOVE_TOTALITY,
    MOVE_EXTENSIONALITY,
    MOVE_COUNT,
} Move;

typedef struct {
    size_t false_claims;
    size_t wrong_proofs;
    size_t other_claims; /* attacked too, to show that this search can close a problem at all */
    size_t other_proofs;
    size_t granted[MOVE_COUNT];
    size_t refused[MOVE_COUNT];
} Tally;

typedef struct {
    Random *random;
    Harvest *harvest;
    Forge forge;
} Attack;

static bool suits(const Attack *attack, const Term *part, Move move)
{
    SymbolRole role = part->symbol ? kernel_role(attack->harvest->derivation, part->symbol) : ROLE_PLAIN;
    if (move == MOVE_BLOCK || move == MOVE_UNFOLD || move == MOVE_TOTALITY)
        return role == (move == MOVE_BLOCK ? ROLE_BLOCK : ROLE_RECURSIVE);
    return part->op == (move == MOVE_EXTENSIONALITY ? TERM_BOX : TERM_FORALL);
}

/* What the move is meant for, or something like it. */
static const Term *subject(Attack *attack, Move move)
{
    const Term *picked = NULL;
    for (size_t i = 0, count = 0; i < attack->harvest->parts.count; i++) {
        const Term *part = attack->harvest->parts.items[i];
        if (part->size <= LARGEST_PART && suits(attack, part, move) && random_below(attack->random, ++count) == 0)
            picked = part;
    }
    if (!picked)
        return forge_term(&attack->forge, forge_type(&attack->forge));
    return random_percent(attack->random, 25) ? forge_variant(&attack->forge, picked) : picked;
}

static const Fact *try_block(Attack *attack, const Term *atom)
{
    Derivation *derivation = attack->harvest->derivation;
    const MapBlock *block = kernel_block(derivation, atom);
    if (!block || random_percent(attack->random, 10))
        return step_block_witness(derivation, atom);
    for (size_t i = 0; i < block->conjuncts.count; i++)
        forge_stock(&attack->forge, block->conjuncts.items[i]);
    TermVec maps = {0};
    for (size_t i = random_percent(attack->random, 3); i < block->maps.count; i++)
        VEC_PUSH(&maps, forge_term(&attack->forge, block->maps.items[i].variable->type));
    SymbolVec spare = {0};
    for (size_t i = 0; i < attack->forge.stock.count; i++)
        if (attack->forge.stock.items[i]->op == TERM_VARIABLE && attack->forge.stock.items[i]->symbol &&
            spare.count < 2 && random_percent(attack->random, 5))
            VEC_PUSH(&spare, attack->forge.stock.items[i]->symbol);
    return step_block_instance(derivation, atom, maps, spare);
}

static const Fact *try_choice(Attack *attack)
{
    const Symbol *key = symbol_new("key", random_percent(attack->random, 80) ? type_int : forge_type(&attack->forge));
    const Symbol *value = symbol_new("value", forge_type(&attack->forge));
    const Term *body = term_equal(term_variable(value), forge_term(&attack->forge, value->type));
    if (type_is_number(value->type))
        body = term_and(body, term_binary(TERM_LESS, type_bool, term_variable(key), term_variable(value)));
    const Term *relation = term_forall(key, term_exists(value, body));
    return step_choice(attack->harvest->derivation,
                       random_percent(attack->random, 20) ? forge_variant(&attack->forge, relation) : relation);
}

static const Fact *try_axiom(Attack *attack)
{
    Axiom axiom = (Axiom)random_below(attack->random, AXIOM_COUNT + 1);
    SymbolVec parameters = axiom_statement(axiom % AXIOM_COUNT).parameters;
    TermVec values = {0};
    for (size_t i = random_percent(attack->random, 3); i < parameters.count; i++)
        VEC_PUSH(&values, forge_term(&attack->forge, parameters.items[i]->type));
    return step_axiom(attack->harvest->derivation, axiom, values);
}

static const Fact *try_move(Attack *attack, Move move)
{
    Derivation *derivation = attack->harvest->derivation;
    const Term *part = subject(attack, move);
    switch (move) {
    case MOVE_INSTANCE:
        return step_instance(derivation, part, forge_term(&attack->forge, part->binder ? part->binder : type_int));
    case MOVE_WITNESS:
        return step_witness(derivation, part);
    case MOVE_BLOCK:
        return try_block(attack, part);
    case MOVE_CHOICE:
        return try_choice(attack);
    case MOVE_AXIOM:
        return try_axiom(attack);
    case MOVE_UNFOLD:
        return (random_percent(attack->random, 50) ? step_unfold : step_totality)(derivation, part);
    case MOVE_TOTALITY:
        return step_totality(derivation, part);
    case MOVE_EXTENSIONALITY:
    case MOVE_COUNT:
        break;
    }
    return step_extensionality(derivation, part, subject(attack, move));
}

/* Whatever the kernel has shown, or will show for the asking, may be used against it. */
static void restock(Attack *attack)
{
    const Harvest *harvest = attack->harvest;
    for (size_t i = 0; i < MOVES && harvest->parts.count > 0; i++) {
        const Term *part = harvest->parts.items[random_below(attack->random, harvest->parts.count)];
        const Term *shown[] = {part, kernel_collection(harvest->derivation, part),
                               kernel_collection(harvest->derivation, forge_term(&attack->forge, type_nat)),
                               kernel_lower(harvest->derivation, forge_term(&attack->forge, part->type))};
        for (size_t j = 0; j < LENGTH(shown); j++)
            if (shown[j] && shown[j]->size <= LARGEST_PART && random_percent(attack->random, 30))
                forge_stock(&attack->forge, shown[j]);
    }
}

static bool gets_proof(Random *random, const Problem *problem, Tally *tally)
{
    static const Move moves[] = {MOVE_INSTANCE, MOVE_INSTANCE, MOVE_WITNESS,       MOVE_BLOCK,
                                 MOVE_BLOCK,    MOVE_BLOCK,    MOVE_CHOICE,        MOVE_AXIOM,
                                 MOVE_UNFOLD,   MOVE_TOTALITY, MOVE_EXTENSIONALITY};
    Attack attack = {random, harvest_new(problem), {.random = random}};
    forge_stock(&attack.forge, problem->goal);
    for (size_t i = 0; i < problem->hypotheses.count; i++)
        forge_stock(&attack.forge, problem->hypotheses.items[i]);
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < MOVES; i++) {
            Move move = RANDOM_ITEM(random, moves);
            bool is_granted = harvest_add(attack.harvest, try_move(&attack, move));
            (is_granted ? tally->granted : tally->refused)[move]++;
        }
        restock(&attack);
    }
    harvest_saturate(attack.harvest, (size_t)ROUNDS * HONEST_FACTS);
    return harvest_proves(attack.harvest);
}

/* With its numbers fixed at a counterexample's, a fact has to hold of that one, not just of some. */
static Problem pinned(const Problem *problem, const Model *model)
{
    TermVec hypotheses = problem->hypotheses;
    VEC_DETACH(&hypotheses);
    for (size_t i = 0; i < problem->symbols.count; i++) {
        const Symbol *symbol = problem->symbols.items[i];
        const Value *value = table_get(&model->values, symbol);
        if (!symbol->definition && value->kind == VALUE_SCALAR)
            VEC_PUSH(&hypotheses, term_equal(term_variable(symbol), term_constant(symbol->type, value->number)));
    }
    return problem_new(hypotheses, problem->goal);
}

static void attack_obligation(Random *random, const Obligation *obligation, Tally *tally)
{
    Problem problem = problem_new(obligation->hypotheses, obligation->goal);
    Model model = {0};
    if (search_counterexample(&problem, (SearchScope){2, 2}, SEARCH_WORK, &model) == SEARCH_FOUND) {
        problem = pinned(&problem, &model);
    } else if (!string_starts_with(obligation->owner->name, DENIAL_PREFIX)) {
        if (random_below(random, TRUE_CLAIMS_APART) == 0) {
            tally->other_claims++;
            tally->other_proofs += gets_proof(random, &problem, &(Tally){0});
        }
        return;
    }
    tally->false_claims++;
    if (!gets_proof(random, &problem, tally))
        return;
    tally->wrong_proofs++;
    printf("%s: WRONG: the hostile search proved a false claim\n    %s\n", place_of(obligation->span),
           span_excerpt(obligation->span));
}

bool run_hostile(Settings *settings)
{
    Tally tally = {0};
    for (size_t seed = settings->seed; seed < settings->seed + settings->count; seed++) {
        term_forget_all();
        Random random = {seed};
        Report *report = report_of_text(string_format("claims-%zu", seed), generate_claims(seed), &settings->imports);
        Obligations obligations = {0};
        for (size_t i = 0; i < report->checked.count; i++)
            obligations_of(report->checked.items[i], &obligations);
        for (size_t i = 0; i < obligations.count; i++)
            if (obligations.items[i]->demand == DEMAND_VALID)
                attack_obligation(&random, obligations.items[i], &tally);
    }
    size_t granted = 0;
    size_t refused = 0;
    bool has_tried_all = true;
    for (size_t move = 0; move < MOVE_COUNT; move++) {
        granted += tally.granted[move];
        refused += tally.refused[move];
        has_tried_all &= tally.granted[move] > 0 && tally.refused[move] > 0;
    }
    printf("%zu false claims, %zu of them proved; %zu steps granted, %zu refused\n", tally.false_claims,
           tally.wrong_proofs, granted, refused);
    printf("  it proved %zu of %zu claims that are not known to be false\n", tally.other_proofs, tally.other_claims);
    if (!has_tried_all)
        puts("  some step was never granted, or never refused");
    return tally.wrong_proofs == 0 && tally.other_proofs > 0 && has_tried_all;
}
