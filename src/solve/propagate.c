/* Using what is asserted outright to simplify the rest. */
#include "solve/logic.h"

typedef struct {
    Table truth; /* closed formula → true or false */
    Table rewritten;
} Facts;

static const Term *rewrite(Facts *facts, const Term *term);

static const Term *rewrite_operands(Facts *facts, const Term *term)
{
    const Term **operands = NULL;
    for (size_t i = 0; i < term->arity; i++) {
        const Term *operand = rewrite(facts, term->operands[i]);
        if (operand != term->operands[i] && !operands)
            operands = memory_copy(term->operands, term->arity * sizeof(const Term *));
        if (operands)
            operands[i] = operand;
    }
    return operands ? logic_rebuild(term, operands) : term;
}

static const Term *rewrite(Facts *facts, const Term *term)
{
    const Term *result = table_get(&facts->truth, term);
    if (result || term->arity == 0)
        return result ? result : term;
    result = table_get(&facts->rewritten, term);
    if (!result) {
        result = rewrite_operands(facts, term);
        table_put(&facts->rewritten, term, result);
    }
    return result;
}

/* Each formula is rewritten only by those before it, and then by those after it, so that no fact erases itself. */
static TermVec sweep(TermVec formulas)
{
    Facts facts = {0};
    TermVec kept = {0};
    TermVec pending = {0};
    for (size_t i = formulas.count; i-- > 0;) {
        VEC_PUSH(&pending, rewrite(&facts, formulas.items[i]));
        while (pending.count > 0) {
            const Term *formula = pending.items[--pending.count];
            bool is_negated = formula->op == TERM_NOT;
            const Term *atom = is_negated ? formula->operands[0] : formula;
            if (atom->op == (is_negated ? TERM_OR : TERM_AND)) {
                for (size_t j = 0; j < atom->arity; j++)
                    VEC_PUSH(&pending, is_negated ? logic_not(atom->operands[j]) : atom->operands[j]);
                continue;
            }
            const Term *known = atom->op == TERM_CONSTANT ? atom : table_get(&facts.truth, atom);
            if (known && term_is_bool(known, !is_negated))
                continue;
            VEC_PUSH(&kept, known ? term_bool(false) : formula);
            if (known)
                return (TermVec){kept.items + kept.count - 1, 1, 0};
            table_put(&facts.truth, atom, term_bool(!is_negated));
        }
    }
    return kept;
}

static void learn(Facts *facts, const Term *formula, bool truth)
{
    if (formula->op == TERM_NOT) {
        learn(facts, formula->operands[0], !truth);
        return;
    }
    if (formula->op == TERM_CONSTANT || table_get(&facts->truth, formula))
        return;
    table_put(&facts->truth, formula, term_bool(truth));
    for (size_t i = 0; formula->op == (truth ? TERM_AND : TERM_OR) && i < formula->arity; i++)
        learn(facts, formula->operands[i], truth);
}

const Term *logic_assuming(const Term *fact, const Term *term)
{
    Facts facts = {0};
    learn(&facts, fact, true);
    return logic_is_simplifying() ? rewrite(&facts, term) : term;
}

TermVec logic_propagate(TermVec formulas)
{
    if (!logic_is_simplifying())
        return formulas;
    TermVec reversed = {0};
    for (size_t i = formulas.count; i-- > 0;)
        VEC_PUSH(&reversed, formulas.items[i]);
    return sweep(sweep(reversed));
}
