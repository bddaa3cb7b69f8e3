/* Guessing the keys of a split from the counts that its parts must have. */
#include "search/guesses.h"

enum { MOST_QUOTAS = 4 };

typedef struct {
    const MapBlock *block;
    MapVariable unknown;
    const Sight *sight;
    TermVec chosen[2]; /* for the first part, and for the second */
    Table seen;
} Chooser;

/* The witness of the one block that the fact speaks of. */
static const Term *witness_in(Prover *prover, const Fact *fact)
{
    TermVec subterms = {0};
    term_collect(fact_inference(fact)->formula, &(Table){0}, &subterms);
    for (size_t i = subterms.count; i-- > 0;)
        if (is_block(prover, subterms.items[i]))
            return term_variable(kernel_block(prover->derivation, subterms.items[i])->maps.items[0].variable);
    return NULL;
}

/* Some `size` members of the set, or all if it has fewer. */
static const Term *some_members(const Sight *sight, const Term *set, const Term *size)
{
    Prover *prover = sight->prover;
    const Term *all = term_unary(TERM_COUNT, type_nat, set);
    const Term *wanted = term_if(term_binary(TERM_AT_MOST, type_bool, term_known(size), term_known(all)), size, all);
    const Term *chosen = table_get(&prover->subsets, wanted);
    const Fact *fact = chosen ? NULL : step_axiom(prover->derivation, AXIOM_SUBSET_OF_SIZE, TERMS(set, wanted));
    if (fact && witness_in(prover, fact)) {
        add_lemma(prover, fact, (Lemma){.anchor = sight->atom, .is_given = true});
        chosen = term_binary(TERM_KEEP, set->type, set, witness_in(prover, fact));
        table_put(&prover->subsets, wanted, chosen);
    }
    return chosen ? chosen : set;
}

static bool is_of_second_part(const Term *map, const Symbol *keys)
{
    TermVec subterms = {0};
    term_collect(map, &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->op == TERM_KEEP && term_bare(subterms.items[i]->operands[1])->symbol == keys)
            return false;
    return true;
}

static bool is_fixed(const Chooser *chooser, const Term *term)
{
    return block_is_settled(chooser->block, term) && !mentions_any(term, chooser->block->scalars);
}

/* `number` should be `size`. Of a sum, each count takes as much as it can of what the settled terms leave. */
static void meet_quota(Chooser *chooser, const Term *number, const Term *size)
{
    MapVariable unknown = chooser->unknown;
    number = term_bare(number);
    if (!type_is_integer(size->type) || !is_fixed(chooser, size) || !term_mentions(number, unknown.variable))
        return;
    for (size_t i = 0; number->op == TERM_ADD && i < 2; i++) {
        const Term *other = number->operands[1 - i];
        bool is_known = is_fixed(chooser, other) && type_is_integer(other->type);
        meet_quota(chooser, number->operands[i], is_known ? term_binary(TERM_SUBTRACT, type_int, size, other) : size);
    }
    if (number->op != TERM_COUNT)
        return;
    bool is_second = is_of_second_part(number->operands[0], unknown.variable);
    Substitution everything = {.build = kernel_tidy};
    substitution_add(&everything, unknown.variable,
                     is_second ? term_empty(unknown.variable->type) : term_known(unknown.within));
    const Term *set = term_domain(term_substitute(number->operands[0], &everything));
    TermVec *chosen = &chooser->chosen[is_second];
    if (is_fixed(chooser, set) && !table_get(&chooser->seen, number) && chosen->count < MOST_QUOTAS) {
        table_put(&chooser->seen, number, number);
        VEC_PUSH(chosen, some_members(chooser->sight, set, size));
    }
}

static void read_comparison(Chooser *chooser, const Term *atom)
{
    const Term *const *operands = atom->operands;
    Equations equations = {0};
    if (atom->op == TERM_EQUAL)
        equations_add(&equations, TYPE_INT, operands[0], operands[1]);
    else if (atom->op == TERM_AT_MOST)
        VEC_PUSH(&equations, (Equation){operands[1], operands[0]});
    else if (atom->op == TERM_LESS && type_is_integer(operands[0]->type))
        VEC_PUSH(&equations, (Equation){operands[1], term_binary(TERM_ADD, type_int, operands[0], term_integer(1))});
    for (size_t i = 0; i < equations.count; i++)
        meet_quota(chooser, equations.items[i].left, equations.items[i].right);
}

TermVec counted_keys(const MapBlock *block, MapVariable unknown, const Sight *sight)
{
    Chooser chooser = {.block = block, .unknown = unknown, .sight = sight};
    TermVec subterms = {0};
    term_collect(term_all(block->conjuncts), &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->loose == 0)
            read_comparison(&chooser, subterms.items[i]);
    TermVec guesses = {0};
    for (size_t part = 0; part < LENGTH(chooser.chosen); part++) {
        const Term *keys = NULL;
        for (size_t i = 0; i < chooser.chosen[part].count; i++)
            keys = keys ? term_either(keys, chooser.chosen[part].items[i]) : chooser.chosen[part].items[i];
        if (keys)
            VEC_PUSH(&guesses, part == 0 ? keys : map_without(unknown.within, keys));
    }
    return guesses;
}
