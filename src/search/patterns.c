/* How the body of a binder uses its variable: as an argument of functions, and in comparisons. */
#include "search/prover.h"

enum { MOST_BRANCHES = 16, MOST_PAIRED = 10, MOST_PERIOD = 64, MOST_PROJECTED = 32 };

void terms_add_once(TermVec *terms, const Term *term)
{
    for (size_t i = 0; i < terms->count; i++)
        if (terms->items[i] == term)
            return;
    VEC_PUSH(terms, term);
}

typedef struct {
    const Term *variable;
    Pattern *pattern;
    Table seen;
} Finder;

/* Visits a number, or if there is an `if` in it that has the variable, what it comes to in each branch. */
static void each_branch(Finder *finder, const Term *user, size_t position, const Term *number, size_t *branches)
{
    Polynomial form = polynomial_of(number, NULL);
    for (size_t i = 0; i < form.summands.count; i++) {
        Summand next = form.summands.items[i];
        if (next.atom->op != TERM_IF || (next.atom->loose == 0 && !term_mentions(next.atom, finder->variable->symbol)))
            continue;
        for (size_t branch = 1; branch <= 2 && ++*branches <= MOST_BRANCHES; branch++) {
            const Term *change = logic_subtract(next.atom->operands[branch], next.atom);
            each_branch(finder, user, position,
                        logic_add(number, logic_multiply(logic_number(next.coefficient), change)), branches);
        }
        return;
    }
    const Term *root = polynomial_root(form, finder->variable);
    if (!root)
        return;
    Number slope = {0};
    for (size_t i = 0; i < form.summands.count; i++)
        slope = form.summands.items[i].atom == finder->variable ? form.summands.items[i].coefficient : slope;
    Breaks *breaks = &finder->pattern->breaks;
    bool is_integer = type_is_integer(finder->variable->type);
    if (user->op == TERM_APPLY) {
        const Term *offset = logic_multiply(logic_number(number_negate(slope)), root);
        VEC_PUSH(&finder->pattern->matches, (Match){user, position, slope, offset});
    } else if (user->op == TERM_EQUAL) {
        terms_add_once(&breaks->roots, is_integer ? logic_floor(root) : root);
    } else if (!is_integer) {
        terms_add_once(&breaks->cuts, root);
    } else if (number_sign(slope) > 0) {
        terms_add_once(&breaks->cuts, logic_offset(logic_floor(root), 1));
    } else {
        terms_add_once(&breaks->cuts,
                       logic_subtract(term_integer(0), logic_floor(logic_subtract(term_integer(0), root))));
    }
}

static void lengthen_period(Breaks *breaks, Number divisor)
{
    long size = divisor.small < 0 ? -divisor.small : divisor.small;
    if (!divisor.big && size > 0 && size <= MOST_PERIOD && breaks->period % size != 0 &&
        breaks->period * size <= MOST_PERIOD)
        breaks->period *= size;
}

static void find_in_operator(Finder *finder, const Term *term)
{
    const Term *variable = finder->variable;
    const Term *const *operands = term->operands;
    for (size_t i = 0; term->op == TERM_APPLY && i < term->arity; i++) {
        if (operands[i] == variable)
            VEC_PUSH(&finder->pattern->matches, (Match){term, i, number_from_long(1), NULL});
        else if (type_is_number(operands[i]->type) && type_is_number(variable->type) &&
                 (operands[i]->variables & variable->variables))
            each_branch(finder, term, i, operands[i], &(size_t){0});
    }
    bool is_comparison = term->op == TERM_EQUAL || term->op == TERM_AT_MOST;
    if (is_comparison && type_is_number(variable->type) && type_is_number(operands[0]->type))
        each_branch(finder, term, 0, logic_subtract(operands[0], operands[1]), &(size_t){0});
    for (size_t i = 0; term->op == TERM_EQUAL && !type_is_number(variable->type) && i < 2; i++)
        if (operands[i] == variable && operands[1 - i]->loose == 0 && !term_mentions(operands[1 - i], variable->symbol))
            terms_add_once(&finder->pattern->breaks.roots, operands[1 - i]);
    finder->pattern->has_universals |= term->op == TERM_FORALL;
    finder->pattern->has_sums |= term->op == TERM_TOTAL;
    if (term->op == TERM_MOD && operands[1]->op == TERM_CONSTANT)
        lengthen_period(&finder->pattern->breaks, operands[1]->number);
    Polynomial floored = term->op == TERM_FLOOR ? polynomial_of(operands[0], NULL) : (Polynomial){0};
    for (size_t i = 0; i < floored.summands.count; i++)
        lengthen_period(&finder->pattern->breaks, number_denominator(floored.summands.items[i].coefficient));
}

/* Says whether the term has the variable. The filter in a term would do for that, were it not different in each run. */
static bool find(Finder *finder, const Term *term)
{
    static const bool answers[] = {false, true};
    if (!(term->variables & finder->variable->variables) || term->arity == 0)
        return term == finder->variable;
    const bool *earlier = table_get(&finder->seen, term);
    if (earlier)
        return *earlier;
    bool has_variable = false;
    for (size_t i = 0; i < term->arity; i++)
        has_variable |= find(finder, term->operands[i]);
    table_put(&finder->seen, term, &answers[has_variable]);
    if (has_variable)
        find_in_operator(finder, term);
    return has_variable;
}

static Pattern *analyse(const Term *body, const Term *variable)
{
    Pattern *pattern = NEW(Pattern);
    *pattern = (Pattern){.variable = variable, .body = body, .breaks.period = 1};
    find(&(Finder){.variable = variable, .pattern = pattern}, body);
    for (size_t i = 0; i < pattern->breaks.cuts.count; i++) {
        const Term *cut = pattern->breaks.cuts.items[i];
        terms_add_once(&pattern->edges, cut);
        if (type_is_integer(variable->type))
            terms_add_once(&pattern->edges, logic_offset(cut, -1));
    }
    return pattern;
}

Breaks breaks_of(const Term *formula, const Term *variable)
{
    return analyse(formula, variable)->breaks;
}

unsigned level_of(Prover *prover, const Term *term)
{
    Node *node = node_of(prover, term);
    for (size_t i = 0; i < term->arity && !node->has_level; i++) {
        unsigned operand = level_of(prover, term->operands[i]);
        node->level = operand > node->level ? operand : node->level;
    }
    node->has_level = true;
    return node->level;
}

/* All patterns share these, so that they share their subterms too. */
static const Term *pattern_variable(Prover *prover, const Type *sort, unsigned level)
{
    if (!table_get(&prover->pattern_variables, sort))
        table_put(&prover->pattern_variables, sort, NEW(TermVec));
    TermVec *variables = table_get(&prover->pattern_variables, sort);
    while (variables->count < level) {
        const Term *variable = term_variable(symbol_new("x", sort));
        VEC_PUSH(variables, variable);
        *node_of(prover, variable) = (Node){.has_level = true, .level = (unsigned)variables->count};
    }
    return variables->items[level - 1];
}

/* Whether an ∃ stands among the connectives and ∀s of a formula that is to be as wanted. */
static bool has_existential(const Term *formula, bool wanted, size_t *steps)
{
    enum { MOST_STEPS = 200 };
    if (!formula->has_binder || ++*steps > MOST_STEPS)
        return false;
    if (formula->op == TERM_FORALL || formula->op == TERM_NOT)
        return (formula->op == TERM_FORALL && !wanted && formula->loose > 0) ||
               has_existential(formula->operands[0], wanted == (formula->op == TERM_FORALL), steps);
    for (size_t i = 0; (formula->op == TERM_AND || formula->op == TERM_OR) && i < formula->arity; i++)
        if (has_existential(formula->operands[i], wanted, steps))
            return true;
    return false;
}

const Pattern *pattern_of(Prover *prover, const Term *binder)
{
    enum { STEPS_PER_PATTERN = 300 };
    Node *node = node_of(prover, binder);
    if (!node->pattern) {
        unsigned level = level_of(prover, binder) + 1;
        const Term *variable = pattern_variable(prover, binder->binder, level);
        Pattern *pattern = analyse(term_open(binder, variable, logic_rebuild), variable);
        pattern->level = level;
        for (size_t i = 0; i < pattern->matches.count; i++)
            pattern->has_calls |=
                kernel_role(prover->derivation, pattern->matches.items[i].application->symbol) == ROLE_RECURSIVE;
        pattern->is_fertile = binder->op == TERM_FORALL && has_existential(binder, true, &(size_t){0});
        node->pattern = pattern;
        prover->steps += STEPS_PER_PATTERN;
    }
    return node->pattern;
}

/* What inner quantifiers leave of their own breaks: in `∃ y. x < y ∧ y < c`, x matters at c - 1. */
static void add_projections(Prover *prover, const Pattern *pattern, const Term *term, TermVec *points, size_t *left)
{
    if (!term->has_binder || *left == 0 || level_of(prover, term) < pattern->level)
        return;
    if (term->op != TERM_FORALL) {
        for (size_t i = 0; i < term->arity && !term->binder; i++)
            add_projections(prover, pattern, term->operands[i], points, left);
        return;
    }
    const Pattern *inner = pattern_of(prover, term);
    TermVec values = inner->edges;
    VEC_DETACH(&values);
    for (size_t i = 0; i < inner->breaks.roots.count; i++)
        terms_add_once(&values, inner->breaks.roots.items[i]);
    for (size_t i = 0; i<values.count && * left> 0; i++) {
        --*left;
        const Term *instance = term_open(term, values.items[i], logic_rebuild);
        const Pattern *projected = analyse(instance, pattern->variable);
        for (size_t j = 0; j < projected->edges.count; j++)
            terms_add_once(points, projected->edges.items[j]);
        for (size_t j = 0; j < projected->breaks.roots.count; j++)
            terms_add_once(points, projected->breaks.roots.items[j]);
        add_projections(prover, pattern, instance, points, left);
    }
}

TermVec pattern_surroundings(Prover *prover, const Pattern *pattern)
{
    if (pattern->has_surroundings || !type_is_number(pattern->variable->type))
        return pattern->surroundings;
    TermVec points = pattern->breaks.roots;
    VEC_DETACH(&points);
    for (size_t i = 0; i < pattern->edges.count; i++)
        terms_add_once(&points, pattern->edges.items[i]);
    add_projections(prover, pattern, pattern->body, &points, &(size_t){MOST_PROJECTED});
    terms_add_once(&points, term_integer(0));
    TermVec around = {0};
    for (size_t i = 0; i < points.count; i++) {
        for (long step = 0; step <= 2 * pattern->breaks.period; step++)
            VEC_PUSH(&around, logic_offset(points.items[i], step % 2 ? (step + 1) / 2 : -step / 2));
        for (size_t j = 0; j < i && i < MOST_PAIRED && pattern->variable->type == type_rat; j++)
            VEC_PUSH(&around, logic_divide(logic_add(points.items[i], points.items[j]), term_integer(2)));
    }
    Pattern *cache = (Pattern *)pattern;
    cache->surroundings = around;
    cache->has_surroundings = true;
    return around;
}
