/* Getting a problem ready for the ladder, and seeing when there is no need. */
#include "solve/attempt.h"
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
        result = rebuild_projecting(term, operands);
    }
    table_put(&copier->copies, term, result);
    return result;
}

static void add_conjuncts(const Term *formula, TermVec *conjuncts)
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

/* The hypotheses, and the conjuncts of the goal that are not among them. */
static TermVec open_goals(const Problem *problem, Copier *copier, TermVec *hypotheses)
{
    Table assumed = {0};
    for (size_t i = 0; i < problem->hypotheses.count; i++)
        add_conjuncts(copy(copier, problem->hypotheses.items[i]), hypotheses);
    for (size_t i = 0; i < hypotheses->count; i++)
        table_put(&assumed, hypotheses->items[i], hypotheses->items[i]);
    TermVec goals = {0};
    add_conjuncts(copy(copier, problem->goal), &goals);
    TermVec open = {0};
    for (size_t i = 0; i < goals.count; i++)
        if (!logic_is_simplifying() || (!table_get(&assumed, goals.items[i]) && !is_reflexive(goals.items[i])))
            VEC_PUSH(&open, goals.items[i]);
    return open;
}

bool problem_is_evident(const Problem *problem, bool is_lawful)
{
    return open_goals(problem, &(Copier){.takes_shortcuts = is_lawful}, &(TermVec){0}).count == 0;
}

TermVec task_formulas(const Task *task)
{
    TermVec hypotheses = {0};
    TermVec formulas = {0};
    TermVec goals = open_goals(task->problem, &(Copier){.takes_shortcuts = task->takes_shortcuts}, &hypotheses);
    for (size_t i = 0; i < hypotheses.count; i++)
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

Task task_new(const Problem *problem, bool takes_shortcuts)
{
    Task task = {.problem = problem, .takes_shortcuts = takes_shortcuts, .largest_count = 1};
    Table seen = {0};
    TermVec subterms = {0};
    term_collect(problem->goal, &seen, &subterms);
    for (size_t i = 0; i < problem->hypotheses.count; i++)
        term_collect(problem->hypotheses.items[i], &seen, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const Term *term = subterms.items[i];
        task.has_maps |= term->has_map_binder || (term->symbol && type_holds_map(term->type));
        bool has_count = false;
        bool is_comparison = term->op == TERM_EQUAL || term->op == TERM_LESS || term->op == TERM_AT_MOST;
        size_t constant = is_comparison ? largest_constant(term, &has_count, 0) : 0;
        if (has_count && constant > task.largest_count)
            task.largest_count = constant;
    }
    return task;
}
