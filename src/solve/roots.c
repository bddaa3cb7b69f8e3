/* The values of a variable at which a formula may change. */
#include "solve/ground.h"

enum { MOST_BRANCHES = 16, MOST_PAIRED_POINTS = 10 };

typedef struct {
    const Term *variable;
    Occurrences found;
    Table seen;
} Finder;

static void add_once(TermVec *terms, const Term *term)
{
    for (size_t i = 0; i < terms->count; i++)
        if (terms->items[i] == term)
            return;
    VEC_PUSH(terms, term);
}

/* `difference` is compared with zero. An `if` in it that has the variable counts for both of its branches. */
static void add_roots(Finder *finder, const Term *difference, bool is_equation, size_t *branches)
{
    Linear linear = linear_difference(difference, NULL);
    for (size_t i = 0; i < linear.monomials.count; i++) {
        Monomial next = linear.monomials.items[i];
        if (next.atom->op != TERM_IF || (!term_mentions(next.atom, finder->variable->symbol) && next.atom->loose == 0))
            continue;
        for (size_t branch = 1; branch <= 2 && ++*branches <= MOST_BRANCHES; branch++) {
            Linear change = linear_difference(next.atom->operands[branch], next.atom);
            add_roots(finder,
                      logic_add(difference, logic_multiply(logic_number(next.coefficient), linear_term(change))),
                      is_equation, branches);
        }
        return;
    }
    bool is_exact = false;
    const Term *root = linear_root(linear, finder->variable, &is_exact);
    if (!root)
        return;
    add_once(is_equation ? &finder->found.roots : &finder->found.edges, root);
    if (is_equation || !type_is_integer(finder->variable->type))
        return;
    bool rises = false;
    for (size_t i = 0; i < linear.monomials.count; i++)
        rises |= linear.monomials.items[i].atom == finder->variable &&
                 number_sign(linear.monomials.items[i].coefficient) > 0;
    add_once(&finder->found.edges, logic_offset(root, rises || !is_exact ? 1 : -1));
}

static void find(Finder *finder, const Term *term)
{
    if (!(term->variables & finder->variable->variables) || table_get(&finder->seen, term))
        return;
    table_put(&finder->seen, term, term);
    for (size_t i = 0; i < term->arity; i++) {
        const Term *operand = term->operands[i];
        if (term->op == TERM_APPLY && type_is_number(operand->type) && term_mentions(operand, finder->variable->symbol))
            VEC_PUSH(&finder->found.arguments, (Argument){term, i});
        find(finder, operand);
    }
    bool is_comparison =
        (term->op == TERM_EQUAL || term->op == TERM_AT_MOST) && type_is_number(term->operands[0]->type);
    if (is_comparison && type_is_number(finder->variable->type))
        add_roots(finder, linear_term(linear_difference(term->operands[0], term->operands[1])), term->op == TERM_EQUAL,
                  &(size_t){0});
}

Occurrences occurrences_of(const Term *body, const Term *variable)
{
    Finder finder = {.variable = variable};
    find(&finder, body);
    return finder.found;
}

TermVec occurrences_surroundings(const Occurrences *occurrences, const Type *type)
{
    TermVec points = occurrences->roots;
    VEC_DETACH(&points);
    for (size_t i = 0; i < occurrences->edges.count; i++)
        add_once(&points, occurrences->edges.items[i]);
    if (points.count == 0)
        VEC_PUSH(&points, term_integer(0));
    TermVec around = {0};
    for (size_t i = 0; i < points.count; i++) {
        VEC_PUSH(&around, points.items[i]);
        VEC_PUSH(&around, logic_offset(points.items[i], 1));
        VEC_PUSH(&around, logic_offset(points.items[i], -1));
        for (size_t j = 0; j < i && i < MOST_PAIRED_POINTS && type->kind == TYPE_RAT; j++)
            VEC_PUSH(&around, logic_divide(logic_add(points.items[i], points.items[j]), term_integer(2)));
    }
    return around;
}
