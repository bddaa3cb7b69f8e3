/* Evaluating formulas beyond the picture. A quantifier is tried at its candidates only, so this is a guide and no more.
 */
#include "search/prover.h"

static const Estimate open = {.is_known = false};

static Estimate known(Number number)
{
    return (Estimate){number, true};
}

static bool is(Estimate truth, bool wanted)
{
    return truth.is_known && number_is(truth.number, wanted);
}

bool is_estimated_as(Prover *prover, const Term *formula, bool truth)
{
    return is(estimate(prover, formula), truth);
}

static size_t *stamp_at(Prover *prover, unsigned level)
{
    while (prover->stamps.count <= level)
        VEC_PUSH(&prover->stamps, ++prover->last_stamp);
    return &prover->stamps.items[level];
}

void estimates_forget(Prover *prover)
{
    prover->stamps.count = 0;
}

Estimate estimate_at(Prover *prover, const Pattern *pattern, const Term *part, Number value)
{
    Node *variable = node_of(prover, pattern->variable);
    Node outer = {.stamp = variable->stamp, .estimate = variable->estimate};
    size_t outer_stamp = *stamp_at(prover, pattern->level);
    variable->stamp = *stamp_at(prover, pattern->level) = ++prover->last_stamp;
    variable->estimate = known(value);
    Estimate result = estimate(prover, part);
    variable->stamp = outer.stamp;
    variable->estimate = outer.estimate;
    *stamp_at(prover, pattern->level) = outer_stamp;
    return result;
}

static Estimate estimate_universal(Prover *prover, const Term *universal)
{
    const Pattern *pattern = pattern_of(prover, universal);
    Candidates candidates = candidates_for(prover, pattern);
    Estimate all = known(number_from_long(1));
    for (size_t i = 0; i < candidates.count && !is(all, false); i++) {
        if (!has_work_left(prover))
            return open;
        Estimate one = estimate_at(prover, pattern, pattern->body, candidates.items[i].value);
        /* Beyond the depth, the model has not been held to the hypotheses, so what it says there may be nonsense. */
        if (is(one, false) && candidates.items[i].cost > prover->depth && !prover->is_wide && !prover->options.bounds)
            one = open;
        all = is(one, true) ? all : one;
    }
    return all;
}

static Estimate estimate_junction(Prover *prover, const Term *junction)
{
    bool decisive = junction->op == TERM_OR;
    Estimate all = known(number_from_long(!decisive));
    /* Those with no quantifier go first, since they are cheaper. */
    for (size_t pass = 0; pass <= junction->has_binder; pass++) {
        for (size_t i = 0; i < junction->arity && !is(all, decisive); i++) {
            Estimate one = junction->operands[i]->has_binder == pass ? estimate(prover, junction->operands[i]) : all;
            all = is(one, !decisive) ? all : one;
        }
    }
    return all;
}

static Estimate look_up(Prover *prover, const Term *application, const Number *arguments)
{
    Rows rows = table_rows_with(prover, application->symbol, 0, arguments[0]);
    prover->steps += rows.count / 8;
    for (size_t i = 0; i < rows.count; i++) {
        size_t same = 0;
        while (same < application->arity && number_compare(rows.items[i]->arguments[same], arguments[same]) == 0)
            same++;
        if (same == application->arity)
            return known(rows.items[i]->value);
    }
    if (application->type->kind == TYPE_ABSTRACT || kernel_role(prover->derivation, application->symbol) != ROLE_PLAIN)
        return open;
    return known(number_from_long(application->type == type_pos));
}

static Estimate estimate_operator(Prover *prover, const Term *term)
{
    Number small[4] = {{0}};
    Number *operands = term->arity <= LENGTH(small) || term->op == TERM_ADD ? small : NEW_ARRAY(Number, term->arity);
    for (size_t i = 0; i < term->arity; i++) {
        Estimate operand = estimate(prover, term->operands[i]);
        if (!operand.is_known)
            return open;
        if (term->op == TERM_ADD)
            operands[0] = number_add(operands[0], operand.number);
        else
            operands[i] = operand.number;
    }
    if (term->op == TERM_APPLY)
        return look_up(prover, term, operands);
    return known(term->op == TERM_ADD ? operands[0] : operate(term, operands));
}

static Estimate compute(Prover *prover, const Term *term)
{
    if (is_relevant(prover, term))
        return known(solver_value(prover, term));
    switch (term->op) {
    case TERM_VARIABLE:
        return kernel_role(prover->derivation, term->symbol) == ROLE_PLAIN ? known(solver_value(prover, term)) : open;
    case TERM_AND:
    case TERM_OR:
        return estimate_junction(prover, term);
    case TERM_IF: {
        Estimate condition = estimate(prover, term->operands[0]);
        return condition.is_known ? estimate(prover, term->operands[is(condition, true) ? 1 : 2]) : open;
    }
    case TERM_FORALL:
        return estimate_universal(prover, term);
    default:
        return term->binder ? open : estimate_operator(prover, term);
    }
}

Estimate estimate(Prover *prover, const Term *term)
{
    if (term->op == TERM_CONSTANT)
        return known(term->number);
    Node *node = node_of(prover, term);
    size_t stamp = *stamp_at(prover, node->has_level ? node->level : level_of(prover, term));
    prover->steps++;
    if (node->stamp != stamp) {
        node->estimate = compute(prover, term);
        node->stamp = stamp;
    }
    return node->estimate;
}
