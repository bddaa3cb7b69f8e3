/* What follows from finiteness: a map has a first key and a last, and a counterexample has a least one below it. */
#include "search/prover.h"

enum { MOST_MAPS = 6, MOST_VARIABLES = 2 };

/* That some member of the set is greatest, or if `sign` is -1, least. */
static void add_extreme(Prover *prover, const Term *set, long sign)
{
    const Symbol *key = symbol_new("key", set->type->key);
    const Term *height = term_binary(TERM_MULTIPLY, type_int, term_integer(sign), term_variable(key));
    add_axiom(prover, AXIOM_EXTREME, TERMS(term_tabulate(key, set, height)),
              (Lemma){.anchor = prover->goal, .is_about_extremes = true});
}

static bool is_variable_part(const Term *term)
{
    return term->op == TERM_PROJECT ? is_variable_part(term->operands[0]) : term->op == TERM_VARIABLE;
}

static TermVec map_variables(Prover *prover)
{
    TermVec in_sight = terms_in_sight(prover);
    TermVec maps = {0};
    for (size_t i = 0; i < in_sight.count && maps.count < MOST_MAPS; i++)
        if (type_is_map(in_sight.items[i]->type) && is_variable_part(in_sight.items[i]))
            VEC_PUSH(&maps, in_sight.items[i]);
    return maps;
}

/* A ∀ that fails far beyond all keys asks for an infinite map. */
void add_far_instances(Prover *prover)
{
    enum { FAR = 720720 * 1000 };
    TermVec quantifiers = prover->picture.quantifiers;
    for (size_t i = 0; i < quantifiers.count; i++) {
        const Term *universal = quantifiers.items[i];
        if (universal->binder != type_int || !node_of(prover, universal)->is_given || !solver_holds(prover, universal))
            continue;
        const Pattern *pattern = pattern_of(prover, universal);
        Estimate truth = estimate_at(prover, pattern, pattern->body, number_from_long(FAR));
        if (pattern->matches.count == 0 || !truth.is_known || !number_is(truth.number, 0))
            continue;
        TermVec maps = map_variables(prover);
        TermVec sizes = {0};
        VEC_PUSH(&sizes, term_integer(1));
        for (size_t j = 0; j < maps.count; j++)
            VEC_PUSH(&sizes, kernel_lower(prover->derivation, term_unary(TERM_MAX, type_nat, maps.items[j])));
        for (size_t j = 0; j < pattern->edges.count; j++)
            VEC_PUSH(&sizes, magnitude_of(pattern->edges.items[j]));
        const Term *beyond = logic_multiply(term_integer(pattern->breaks.period), logic_sum(sizes));
        add_lemma(prover, step_instance(prover->derivation, universal, beyond), (Lemma){.anchor = universal});
    }
}

void add_extremes(Prover *prover)
{
    enum { DEPTH_FOR_VALUES = 5 };
    TermVec maps = map_variables(prover);
    for (size_t i = 0; i < maps.count; i++) {
        const Term *map = maps.items[i];
        add_extreme(prover, term_domain(map), 1);
        add_extreme(prover, term_domain(map), -1);
        if (!type_is_number(map->type->value) || prover->depth < DEPTH_FOR_VALUES)
            continue;
        for (long sign = -1; sign <= 1; sign += 2) {
            const Term *scaled = tables_combined(term_empty(map->type), term_integer(sign), map);
            add_axiom(prover, AXIOM_EXTREME, TERMS(scaled), (Lemma){.anchor = prover->goal, .is_about_extremes = true});
        }
    }
}

/* What the problem, or the ∃ that it is the witness of, says of the variable in this model, as far as it can be said of
 * another. */
static const Term *property_of(Prover *prover, const Term *variable, const Symbol *other)
{
    TermVec literals = {0};
    for (size_t i = 0; i < prover->picture.literals.count; i++) {
        const Term *literal = prover->picture.literals.items[i];
        const Node *node = node_of(prover, literal);
        bool is_of_witness =
            node->source && !node->source->term && node->source->anchor == node_of(prover, variable)->owner;
        if (!(node->is_given || is_of_witness) || !term_mentions(literal, variable->symbol))
            continue;
        const Term *moved = logic_replace(literal, variable->symbol, term_variable(other));
        if (kernel_lower(prover->derivation, moved))
            VEC_PUSH(&literals, solver_holds(prover, literal) ? moved : logic_not(moved));
    }
    return logic_all(literals);
}

static bool has_function_of(const Term *formula, const Symbol *variable)
{
    TermVec subterms = {0};
    term_collect(formula, &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->op == TERM_APPLY && term_mentions(subterms.items[i], variable))
            return true;
    return false;
}

const Term *magnitude_of(const Term *number)
{
    return logic_if(logic_less(number, term_integer(0)), logic_subtract(term_integer(0), number), number);
}

/* A number that is further from 0 than each of the problem's. */
static const Term *beyond_all(Prover *prover)
{
    TermVec sizes = {0};
    VEC_PUSH(&sizes, term_integer(2));
    for (size_t i = 0; i < prover->picture.atoms.count; i++) {
        const Term *atom = prover->picture.atoms.items[i];
        if (type_is_integer(atom->type) && node_of(prover, atom)->is_given && atom->op != TERM_APPLY)
            VEC_PUSH(&sizes, magnitude_of(atom));
    }
    return logic_sum(sizes);
}

/* Induction on a recursive function needs a claim that is chosen with care, so that is left to the user's lemmas. */
static bool has_recursion(const Prover *prover)
{
    for (size_t i = 0; i < prover->picture.applications.count; i++)
        if (kernel_role(prover->derivation, prover->picture.applications.items[i]->symbol) == ROLE_RECURSIVE)
            return true;
    return false;
}

void add_inductions(Prover *prover)
{
    prover->induction_key = prover->induction_key ? prover->induction_key : symbol_new("key", type_int);
    const Symbol *key = prover->induction_key;
    TermVec atoms = prover->picture.atoms;
    size_t variables = 0;
    for (size_t i = 0; i < atoms.count && variables < MOST_VARIABLES && !has_recursion(prover); i++) {
        const Term *variable = atoms.items[i];
        const Node *node = node_of(prover, variable);
        if (variable->op != TERM_VARIABLE || !type_is_integer(variable->type) ||
            !(node->is_given || (node->vintage > 0 && node->generation <= 1)))
            continue;
        const Term *property = property_of(prover, variable, key);
        if (!has_function_of(property, key) || table_get(&prover->inductions, property))
            continue;
        table_put(&prover->inductions, property, property);
        variables++;
        const Term *bound = beyond_all(prover);
        const Term *least = variable->type == type_int ? logic_subtract(term_integer(0), bound)
                                                       : term_integer(variable->type == type_pos);
        const Term *set = term_comprehend(key, term_range(least, bound), property);
        add_extreme(prover, set, 1);
        add_extreme(prover, set, -1);
    }
}
