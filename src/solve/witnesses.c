/* Proving an ∃ with the witness of a like one among the hypotheses, as stability mostly goes. */
#include "solve/attempt.h"

enum { DEPTH_COMPARED = 4, MOST_KEPT = 16 };

static bool look_alike(const Term *left, const Term *right, unsigned depth)
{
    if (left->type != type_bool || right->type != type_bool || depth == 0)
        return true;
    if (left->op != right->op || left->arity != right->arity ||
        (left->binder && !type_equal(left->binder, right->binder)))
        return false;
    for (size_t i = 0; i < left->arity; i++)
        if (!look_alike(left->operands[i], right->operands[i], depth - 1))
            return false;
    return true;
}

/* The place of the hypothesis whose witness the goal should take; past the end if there is none. */
static size_t find_partner(TermVec hypotheses, const Term *goal)
{
    size_t place = goal->op == TERM_EXISTS && !type_holds_map(goal->binder) ? 0 : hypotheses.count;
    while (place < hypotheses.count &&
           (hypotheses.items[place]->op != TERM_EXISTS || !look_alike(hypotheses.items[place], goal, DEPTH_COMPARED)))
        place++;
    return place;
}

bool keep_witnesses(TermVec *hypotheses, TermVec *goals)
{
    size_t kept = 0;
    for (size_t i = 0; i < goals->count && kept < MOST_KEPT; i++) {
        const Term *goal = goals->items[i];
        size_t place = find_partner(*hypotheses, goal);
        if (place == hypotheses->count)
            continue;
        const Term *hypothesis = hypotheses->items[place];
        const Term *witness = term_variable(symbol_new("witness", goal->binder));
        hypotheses->items[place] = goals->items[i] = term_bool(true);
        add_conjuncts(term_open(hypothesis, witness, term_rebuild), hypotheses);
        add_conjuncts(term_open(goal, witness, term_rebuild), goals);
        kept++;
    }
    return kept > 0;
}
