/* Reading the solver's model, and finding the part of it that matters: one reason for each formula to be as it is. */
#include "search/prover.h"

#include <string.h>

enum { STEPS_PER_READING = 30, SHORT_DIGITS = 12, STEPS_PER_DIGIT = 200 };

bool is_block(const Prover *prover, const Term *term)
{
    return term->symbol && term->type == type_bool && kernel_role(prover->derivation, term->symbol) == ROLE_BLOCK;
}

Number operate(const Term *term, const Number *operands)
{
    switch (term->op) {
    case TERM_NOT:
        return number_from_long(number_is(operands[0], 0));
    case TERM_IFF:
    case TERM_EQUAL:
        return number_from_long(number_compare(operands[0], operands[1]) == 0);
    case TERM_AT_MOST:
        return number_from_long(number_compare(operands[0], operands[1]) <= 0);
    case TERM_MULTIPLY:
        return number_multiply(operands[0], operands[1]);
    case TERM_DIVIDE:
        return number_is(operands[1], 0) ? operands[1] : number_divide(operands[0], operands[1]);
    case TERM_MOD:
        return number_is(operands[1], 0) ? operands[1] : number_mod(operands[0], operands[1]);
    case TERM_FLOOR:
        return number_floor(operands[0]);
    default:
        return term->number;
    }
}

static bool is_opaque(const Term *term)
{
    return term->symbol || term->binder || logic_is_hidden(term);
}

static Number compute(Prover *prover, const Term *term)
{
    if (is_opaque(term)) {
        /* The solver does not count what long numbers cost it. */
        Number value = query_value(prover->query, term);
        size_t digits = value.big ? strlen(number_string(value)) : 0;
        prover->steps += STEPS_PER_READING + (digits > SHORT_DIGITS ? digits * STEPS_PER_DIGIT : 0);
        return value;
    }
    if (term->op == TERM_IF)
        return solver_value(prover, term->operands[solver_holds(prover, term->operands[0]) ? 1 : 2]);
    if (term->op == TERM_AND || term->op == TERM_OR) {
        for (size_t i = 0; i < term->arity; i++)
            if (solver_holds(prover, term->operands[i]) == (term->op == TERM_OR))
                return number_from_long(term->op == TERM_OR);
        return number_from_long(term->op == TERM_AND);
    }
    Number operands[2] = {{0}};
    for (size_t i = 0; i < term->arity; i++) {
        Number operand = solver_value(prover, term->operands[i]);
        operands[term->op == TERM_ADD ? 0 : i] = term->op == TERM_ADD ? number_add(operands[0], operand) : operand;
    }
    return term->op == TERM_ADD ? operands[0] : operate(term, operands);
}

Number solver_value(Prover *prover, const Term *term)
{
    Node *node = node_of(prover, term);
    if (node->valued_in != prover->round) {
        prover->steps++;
        node->value = compute(prover, term);
        node->valued_in = prover->round;
    }
    return node->value;
}

bool solver_holds(Prover *prover, const Term *formula)
{
    return !number_is(solver_value(prover, formula), 0);
}

bool is_relevant(Prover *prover, const Term *term)
{
    return node_of(prover, term)->relevant_in == prover->round;
}

static void record(Prover *prover, const Term *term)
{
    Picture *picture = &prover->picture;
    bool is_comparison = term->op == TERM_EQUAL || term->op == TERM_AT_MOST;
    if (is_comparison || is_opaque(term)) {
        TermVec *group = term->type == type_bool ? &picture->literals : &picture->atoms;
        VEC_PUSH(group, term);
    }
    if (term->op == TERM_APPLY) {
        table_add_row(prover, term);
        VEC_PUSH(&picture->applications, term);
    }
    if (term->op == TERM_FORALL || is_block(prover, term))
        VEC_PUSH(&picture->quantifiers, term);
    picture->has_boxes |= term->op == TERM_BOX;
    if (logic_is_hidden(term))
        VEC_PUSH(&picture->hidden, term);
}

/* Of the operands that decide a ∧ or a ∨: one that matters already, or else the simplest. */
static const Term *best_reason(Prover *prover, const Term *junction)
{
    const Term *best = NULL;
    for (size_t i = 0; i < junction->arity; i++) {
        const Term *operand = junction->operands[i];
        const Term *atom = operand->op == TERM_NOT ? operand->operands[0] : operand;
        if (is_relevant(prover, atom) && solver_holds(prover, operand) == (junction->op == TERM_OR))
            return operand;
    }
    for (size_t i = 0; i < junction->arity; i++) {
        const Term *operand = junction->operands[i];
        bool is_simpler =
            !best || (operand->has_binder == best->has_binder ? operand->size < best->size : best->has_binder);
        if (is_simpler && solver_holds(prover, operand) == (junction->op == TERM_OR))
            best = operand;
    }
    return best;
}

static void justify(Prover *prover, const Term *term, bool counts_sums)
{
    Node *node = node_of(prover, term);
    if (term->op == TERM_TOTAL && counts_sums && node->counted_in != prover->round) {
        node->counted_in = prover->round;
        VEC_PUSH(&prover->picture.sums, term);
    }
    if (node->relevant_in == prover->round)
        return;
    node->relevant_in = prover->round;
    prover->steps += 2;
    if ((term->op == TERM_AND || term->op == TERM_OR) && solver_holds(prover, term) == (term->op == TERM_OR)) {
        justify(prover, best_reason(prover, term), counts_sums);
    } else if (term->op == TERM_IF) {
        justify(prover, term->operands[0], counts_sums);
        justify(prover, term->operands[solver_holds(prover, term->operands[0]) ? 1 : 2], counts_sums);
    } else {
        for (size_t i = 0; i < term->arity && !term->binder; i++)
            justify(prover, term->operands[i], counts_sums);
        record(prover, term);
    }
}

static bool matters(Prover *prover, const Lemma *lemma)
{
    if (lemma->is_pinned)
        return true;
    if (lemma->anchor && !is_relevant(prover, lemma->anchor))
        return false;
    for (size_t i = 0; i < lemma->witnesses.count; i++) {
        const Term *owner = node_of(prover, lemma->witnesses.items[i])->owner;
        if (!is_relevant(prover, owner) || solver_holds(prover, owner))
            return false;
    }
    return true;
}

static bool visit_lemmas(Prover *prover, bool is_about_sums)
{
    bool has_news = false;
    for (size_t i = 0; i < prover->lemmas.count; i++) {
        Lemma *lemma = prover->lemmas.items[i];
        if (lemma->visited_in == prover->round || lemma->is_about_sums != is_about_sums || !matters(prover, lemma))
            continue;
        lemma->visited_in = prover->round;
        justify(prover, lemma->formula, !is_about_sums);
        has_news = true;
    }
    prover->steps += prover->lemmas.count;
    return has_news;
}

void picture_take(Prover *prover)
{
    prover->picture = (Picture){0};
    prover->has_points = false;
    estimates_forget(prover);
    justify(prover, prover->goal, true);
    for (size_t i = 0; i < prover->roots.count; i++)
        justify(prover, prover->roots.items[i], true);
    while (visit_lemmas(prover, false) || visit_lemmas(prover, true))
        continue;
}
