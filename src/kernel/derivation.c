/* Opening a problem: its hypotheses give facts, and its goal cases. */
#include "kernel/derivation.h"

/* Each ⇔ doubles the work of what follows it, so only this many cases are made. */
enum { MOST_CASES = 256 };

const Term *kernel_tidy(const Term *model, const Term *const *operands)
{
    if (model->op == TERM_KNOWN)
        return term_known(operands[0]);
    if (model->op == TERM_KEEP || model->op == TERM_DROP) {
        const Term *keys = operands[1]->op == TERM_KNOWN ? operands[1]->operands[0] : operands[1];
        if (model->op == TERM_KEEP ? keys == term_domain(operands[0]) : keys->op == TERM_EMPTY)
            return operands[0];
    }
    if (model->op != TERM_PROJECT)
        return term_rebuild(model, operands);
    const Term *tuple = operands[0];
    if (tuple->op == TERM_KNOWN && tuple->operands[0]->op == TERM_TUPLE)
        return term_known(tuple->operands[0]->operands[model->index]);
    return term_project(tuple, model->index);
}

typedef struct {
    bool takes_shortcuts;
    Table copies;
    Table assumed;
} Opening;

static const Term *tidy(Opening *opening, const Term *term)
{
    const Term *result = table_get(&opening->copies, term);
    if (result)
        return result;
    if (term->op == TERM_SHORTCUT) {
        result = tidy(opening, term->operands[opening->takes_shortcuts]);
    } else {
        const Term **operands = NEW_ARRAY(const Term *, term->arity);
        for (size_t i = 0; i < term->arity; i++)
            operands[i] = tidy(opening, term->operands[i]);
        result = kernel_tidy(term, operands);
    }
    table_put(&opening->copies, term, result);
    return result;
}

static void note_assumed(Opening *opening, const Term *formula)
{
    table_put(&opening->assumed, formula, formula);
    for (size_t i = 0; formula->op == TERM_AND && i < formula->arity; i++)
        note_assumed(opening, formula->operands[i]);
}

static Opening open_hypotheses(const Problem *problem, bool takes_shortcuts)
{
    Opening opening = {.takes_shortcuts = takes_shortcuts};
    for (size_t i = 0; i < problem->hypotheses.count; i++)
        note_assumed(&opening, tidy(&opening, problem->hypotheses.items[i]));
    return opening;
}

static bool is_evident(const Opening *opening, const Term *goal)
{
    if (term_is_bool(goal, true) || table_get(&opening->assumed, goal))
        return true;
    if (goal->op != TERM_AND)
        return (goal->op == TERM_EQUAL || goal->op == TERM_IFF) && goal->operands[0] == goal->operands[1];
    for (size_t i = 0; i < goal->arity; i++)
        if (!is_evident(opening, goal->operands[i]))
            return false;
    return true;
}

bool kernel_is_evident(const Problem *problem, bool takes_shortcuts)
{
    Opening opening = open_hypotheses(problem, takes_shortcuts);
    return is_evident(&opening, tidy(&opening, problem->goal));
}

/* Adds cases that together give `premise ⇒ goal`. */
static void add_cases(Derivation *derivation, const Opening *opening, Case premise, const Term *goal)
{
    const Term *const *operands = goal->operands;
    bool may_split = derivation->cases.count < MOST_CASES;
    size_t conjunct = premise.conjunct;
    if (is_evident(opening, goal))
        return;
    if (may_split && (goal->op == TERM_AND || goal->op == TERM_GUARD)) {
        for (size_t i = 0; i < goal->arity; i++)
            add_cases(derivation, opening, premise, operands[i]);
    } else if (may_split && goal->op == TERM_IFF) {
        for (size_t i = 0; i < 2; i++)
            add_cases(derivation, opening, (Case){term_and(premise.claim, operands[i]), conjunct, false},
                      operands[1 - i]);
    } else if (goal->op == TERM_OR && goal->arity == 2 && operands[0]->op == TERM_NOT) {
        premise.claim = term_and(premise.claim, operands[0]->operands[0]);
        add_cases(derivation, opening, premise, operands[1]);
    } else {
        VEC_PUSH(&derivation->cases, (Case){term_implies(premise.claim, goal), conjunct, false});
    }
}

static bool is_variable_part(const Term *term)
{
    return term->op == TERM_PROJECT ? is_variable_part(term->operands[0]) : term->op == TERM_VARIABLE;
}

static bool is_written_out(const Term *collection)
{
    TermVec subterms = {0};
    term_collect(collection, &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->symbol && type_holds_map(subterms.items[i]->type))
            return false;
    return true;
}

/* Under a hypothesis such as `m = k ↦ v`, the one side is lowered as the other, which leaves no ∀ in the way. */
static void use_equation(Derivation *derivation, size_t index)
{
    const Term *equation = derivation->hypotheses.items[index];
    if (equation->op != TERM_EQUAL || !type_holds_map(equation->operands[0]->type) ||
        !is_variable_part(equation->operands[0]) || !is_written_out(equation->operands[1]))
        return;
    step_hypothesis(derivation, index);
    Lanes lanes = lanes_cast(equation->operands[0]->type, lower(&derivation->lowering, equation->operands[1]).lanes);
    table_put(&derivation->lowering.results, equation->operands[0],
              memory_copy(&(Lowered){term_bool(true), lanes}, sizeof(Lowered)));
}

Derivation *derivation_new(const Problem *problem, bool takes_shortcuts)
{
    Derivation *derivation = NEW(Derivation);
    derivation->problem = problem;
    derivation->lowering.takes_shortcuts = takes_shortcuts;
    Opening opening = open_hypotheses(problem, takes_shortcuts);
    for (size_t i = 0; i < problem->hypotheses.count; i++)
        VEC_PUSH(&derivation->hypotheses, tidy(&opening, problem->hypotheses.items[i]));
    derivation->facts = NEW_ARRAY(const Fact *, problem->hypotheses.count);
    for (size_t i = 0; i < problem->hypotheses.count; i++)
        use_equation(derivation, i);
    TermVec conjuncts = term_conjuncts(problem->goal);
    for (size_t i = 0; i < conjuncts.count; i++)
        add_cases(derivation, &opening, (Case){term_bool(true), i, false}, tidy(&opening, conjuncts.items[i]));
    derivation->goals = NEW_ARRAY(const Term *, derivation->cases.count);
    return derivation;
}

TermVec derivation_hypotheses(const Derivation *derivation)
{
    return derivation->hypotheses;
}

/* Once it is a fact, it also simplifies what is lowered after it. */
const Fact *step_hypothesis(Derivation *derivation, size_t index)
{
    if (index >= derivation->hypotheses.count)
        return NULL;
    if (!derivation->facts[index]) {
        const Term *formula = lower_formula(&derivation->lowering, derivation->hypotheses.items[index]);
        lowering_assume(&derivation->lowering, formula);
        derivation->facts[index] = fact_new(derivation, (Inference){"hypothesis", NULL, {0}, formula});
    }
    return derivation->facts[index];
}

size_t derivation_case_count(const Derivation *derivation)
{
    return derivation->cases.count;
}

const Case *derivation_case(const Derivation *derivation, size_t index)
{
    return index < derivation->cases.count ? &derivation->cases.items[index] : NULL;
}

const Term *derivation_goal(Derivation *derivation, size_t index)
{
    if (index >= derivation->cases.count)
        return NULL;
    const Term **formula = &derivation->goals[index];
    if (!*formula)
        *formula = lower_formula(&derivation->lowering, derivation->cases.items[index].claim);
    derivation->cases.items[index].is_closed |= term_is_bool(*formula, true);
    vouch(&derivation->lowering, *formula);
    return *formula;
}

bool derivation_proves(const Derivation *derivation, const Problem *problem)
{
    for (size_t i = 0; i < derivation->cases.count; i++)
        if (!derivation->cases.items[i].is_closed)
            return false;
    return derivation->problem == problem;
}

const Fact *fact_new(Derivation *derivation, Inference inference)
{
    vouch(&derivation->lowering, inference.formula);
    return memory_copy(&(Fact){derivation, inference}, sizeof(Fact));
}

const Inference *fact_inference(const Fact *fact)
{
    return &fact->inference;
}
