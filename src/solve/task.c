/* Getting a problem ready for the ladder, and seeing when there is no need. */
#include "solve/attempt.h"
#include "solve/remainders.h"
#include "solve/splits.h"

typedef struct {
    bool takes_shortcuts;
    Table copies;
} Copier;

static const Term *copy(Copier *copier, const Term *term)
{
    const Term *result = table_get(&copier->copies, term);
    if (result)
        return result;
    if (term->op == TERM_SHORTCUT) {
        result = copy(copier, term->operands[copier->takes_shortcuts]);
    } else {
        enum { SMALL_ARITY = 4 };
        const Term *small[SMALL_ARITY];
        const Term **operands = term->arity <= SMALL_ARITY ? small : NEW_ARRAY(const Term *, term->arity);
        for (size_t i = 0; i < term->arity; i++)
            operands[i] = copy(copier, term->operands[i]);
        result = rebuild_plainly(term, operands);
    }
    table_put(&copier->copies, term, result);
    return result;
}

void add_conjuncts(const Term *formula, TermVec *conjuncts)
{
    for (size_t i = 0; formula->op == TERM_AND && i < formula->arity; i++)
        add_conjuncts(formula->operands[i], conjuncts);
    if (formula->op != TERM_AND && !term_is_bool(formula, true))
        VEC_PUSH(conjuncts, formula);
}

static bool is_reflexive(const Term *formula)
{
    return (formula->op == TERM_EQUAL || formula->op == TERM_IFF) && formula->operands[0] == formula->operands[1];
}

/* The conjuncts of the goal that are not among the hypotheses. */
static TermVec open_goals(const Problem *problem, bool takes_shortcuts)
{
    static Table spare;
    Copier copier = {.takes_shortcuts = takes_shortcuts, .copies = table_recycle(spare)};
    TermVec hypotheses = {0};
    for (size_t i = 0; i < problem->hypotheses.count; i++)
        add_conjuncts(copy(&copier, problem->hypotheses.items[i]), &hypotheses);
    Table assumed = {0};
    for (size_t i = 0; i < hypotheses.count; i++)
        table_put(&assumed, hypotheses.items[i], hypotheses.items[i]);
    TermVec goals = {0};
    add_conjuncts(copy(&copier, problem->goal), &goals);
    spare = copier.copies;
    TermVec open = {0};
    for (size_t i = 0; i < goals.count; i++)
        if (!logic_is_simplifying() || (!table_get(&assumed, goals.items[i]) && !is_reflexive(goals.items[i])))
            VEC_PUSH(&open, goals.items[i]);
    return open;
}

bool problem_is_evident(const Problem *problem, bool is_lawful)
{
    return open_goals(problem, is_lawful).count == 0;
}

typedef struct {
    bool is_abstract; /* then a split is a plain ∃ */
    TermVec apart;
    TermVec plain;
} Cases;

static bool may_have_split(const Cases *cases, const Term *formula)
{
    return cases->is_abstract ? formula->has_binder : formula->has_map_binder;
}

/* Each split that is to be found is a case of its own, so that the guesses for one do not multiply those for another.
 * The rest go together. */
static void add_cases(Cases *cases, const Term *premise, const Term *goal)
{
    enum { MOST_CASES = 16 };
    const Term *const *operands = goal->operands;
    bool may_split = may_have_split(cases, goal) && cases->apart.count < MOST_CASES;
    if (may_split && goal->op == TERM_AND) {
        for (size_t i = 0; i < goal->arity; i++)
            add_cases(cases, premise, operands[i]);
    } else if (may_split && goal->op == TERM_IFF) {
        add_cases(cases, term_and(premise, operands[0]), operands[1]);
        add_cases(cases, term_and(premise, operands[1]), operands[0]);
    } else if (may_split && goal->op == TERM_OR && goal->arity == 2 && operands[0]->op == TERM_NOT) {
        add_cases(cases, term_and(premise, operands[0]->operands[0]), operands[1]);
    } else {
        TermVec *group = may_have_split(cases, goal) || may_have_split(cases, premise) ? &cases->apart : &cases->plain;
        VEC_PUSH(group, term_implies(premise, goal));
    }
}

TermVec task_formulas(const Task *task, TermVec cases, Rung rung)
{
    Copier copier = {.takes_shortcuts = task->takes_shortcuts};
    TermVec hypotheses = {0};
    for (size_t i = 0; i < task->problem->hypotheses.count; i++)
        add_conjuncts(copy(&copier, task->problem->hypotheses.items[i]), &hypotheses);
    TermVec goals = {0};
    for (size_t i = 0; i < cases.count; i++)
        add_conjuncts(copy(&copier, cases.items[i]), &goals);
    if (rung.keeps_witnesses)
        keep_witnesses(&hypotheses, &goals);
    TermVec background = {0};
    for (size_t i = 0; i < task->background.count && rung.is_sliced; i++)
        add_conjuncts(copy(&copier, task->background.items[i]), &background);
    Table left_out = {0};
    for (size_t i = 0; i < background.count; i++)
        if (background.items[i]->has_binder)
            table_put(&left_out, background.items[i], background.items[i]);
    TermVec formulas = {0};
    for (size_t i = 0; i < hypotheses.count; i++)
        if (!table_get(&left_out, hypotheses.items[i]))
            VEC_PUSH(&formulas, hypotheses.items[i]);
    VEC_PUSH(&formulas, term_not(term_all(goals)));
    return formulas;
}

/* The largest small constant in the term's arithmetic, and whether there is a count in it. */
static size_t largest_constant(const Term *term, bool *has_count, unsigned depth)
{
    enum { DEEPEST = 6, LARGEST = 1000 };
    *has_count |= term->op == TERM_COUNT;
    if (term->op == TERM_CONSTANT)
        return term->number.big || term->number.small < 0 || term->number.small > LARGEST ? 0
                                                                                          : (size_t)term->number.small;
    size_t largest = 0;
    for (size_t i = 0; i < term->arity && depth < DEEPEST && term->op != TERM_COUNT; i++) {
        size_t next =
            type_is_number(term->operands[i]->type) ? largest_constant(term->operands[i], has_count, depth + 1) : 0;
        largest = next > largest ? next : largest;
    }
    return largest;
}

static bool has_like_witnesses(const Problem *problem)
{
    TermVec hypotheses = {0};
    TermVec goals = {0};
    add_conjuncts(term_all(problem->hypotheses), &hypotheses);
    add_conjuncts(problem->goal, &goals);
    return keep_witnesses(&hypotheses, &goals);
}

static bool holds_rational(const Type *type)
{
    for (size_t i = 0; i < type->parts.count; i++)
        if (holds_rational(type->parts.items[i]))
            return true;
    return type->kind == TYPE_RAT || (type->kind == TYPE_MAP && holds_rational(type->value));
}

Task task_new(const Question *question, bool takes_shortcuts)
{
    const Problem *problem = &question->problem;
    Task task = {.problem = problem, .takes_shortcuts = takes_shortcuts, .largest_count = 1};
    for (size_t i = 0; i < question->background.count && logic_is_simplifying(); i++)
        if (question->background.items[i]->has_binder)
            VEC_PUSH(&task.background, question->background.items[i]);
    Cases cases = {.is_abstract = problem->abstracts.count > 0};
    add_cases(&cases, term_bool(true), term_all(open_goals(problem, takes_shortcuts)));
    task.cases = cases.apart;
    if (cases.plain.count > 0)
        VEC_PUSH(&task.cases, term_all(cases.plain));
    task.has_like_witnesses = problem->goal->has_binder && has_like_witnesses(problem);
    Table seen = {0};
    TermVec subterms = {0};
    term_collect(problem->goal, &seen, &subterms);
    for (size_t i = 0; i < problem->hypotheses.count; i++)
        term_collect(problem->hypotheses.items[i], &seen, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const Term *term = subterms.items[i];
        task.has_maps |= term->has_map_binder || (term->symbol && type_holds_map(term->type));
        task.has_map_terms |= term->has_map_binder || type_holds_map(term->type);
        task.quantifies_rationals |= term->binder && holds_rational(term->binder);
        task.has_counts |= term->op == TERM_COUNT;
        task.has_counted_splits |= term->op == TERM_COUNT && term->loose > 0 && problem->goal->has_map_binder;
        task.has_remainders |= is_nonlinear_mod(term);
        task.has_products |=
            term->op == TERM_DIVIDE || (term->op == TERM_MULTIPLY && term->operands[0]->op != TERM_CONSTANT &&
                                        term->operands[1]->op != TERM_CONSTANT);
        bool has_count = false;
        bool is_comparison = term->op == TERM_EQUAL || term->op == TERM_LESS || term->op == TERM_AT_MOST;
        size_t constant = is_comparison ? largest_constant(term, &has_count, 0) : 0;
        if (constant <= MOST_DENSE_KEYS && constant > task.largest_size)
            task.largest_size = constant;
        if (has_count && constant > task.largest_count)
            task.largest_count = constant;
    }
    return task;
}
