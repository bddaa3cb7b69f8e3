/* The facts that say what a term is, once it matters: witnesses, maxima, divisions and recursive functions. */
#include "search/prover.h"

static void define_sum(Prover *prover, const Term *sum, Lemma lemma)
{
    const Bounds *bounds = prover->options.bounds;
    if (bounds)
        suppose_lemma(prover, bounds->define_sum(bounds, sum), lemma);
}

/* In a search for a counterexample, a product is spelt out for each small value of its first factor. */
static void tabulate_product(Prover *prover, const Term *product, Lemma lemma)
{
    enum { LARGEST = 32 };
    const Term *factor = product->operands[0];
    TermVec rows = {0};
    for (long value = -LARGEST; value <= LARGEST && prover->options.bounds && type_is_integer(factor->type); value++)
        VEC_PUSH(&rows, logic_implies(logic_equal(factor, term_integer(value)),
                                      logic_equal(product, logic_multiply(term_integer(value), product->operands[1]))));
    if (rows.count > 0)
        suppose_lemma(prover, logic_all(rows), lemma);
}

void add_definition(Prover *prover, const Term *term)
{
    Node *node = node_of(prover, term);
    Derivation *derivation = prover->derivation;
    bool is_recursive = term->symbol && kernel_role(derivation, term->symbol) == ROLE_RECURSIVE;
    Lemma lemma = {.anchor = term, .cost = node->generation, .is_given = node->is_given && !is_recursive};
    if (is_recursive) {
        /* Its lanes share one lemma, whose anchor may be another of them. */
        lemma.cost = arguments_generation(prover, term);
        if (lemma.cost > prover->depth)
            return;
        if (!node->definition)
            node->definition = step_unfold(derivation, term);
        add_lemma(prover, node->definition, lemma);
        if (term->type == type_bool && !solver_holds(prover, term) && !prover->options.bounds)
            add_lemma(prover, step_totality(derivation, term), (Lemma){.anchor = term, .cost = lemma.cost});
        return;
    }
    if (node->is_expanded)
        return;
    if (term->op == TERM_GREATEST)
        add_axiom(prover, AXIOM_MAX, TERMS(kernel_collection(derivation, term)), lemma);
    else if (term->op == TERM_TOTAL)
        define_sum(prover, term, lemma);
    else if (logic_is_hidden(term) && term->op == TERM_MULTIPLY)
        tabulate_product(prover, term, lemma);
    else if (logic_is_hidden(term))
        add_axiom(prover, term->op == TERM_MOD ? AXIOM_REMAINDER : AXIOM_QUOTIENT,
                  TERMS(term->operands[0], term->operands[1]), lemma);
    else
        return;
    node->is_expanded = true;
}

void add_definitions(Prover *prover)
{
    const Picture *picture = &prover->picture;
    for (size_t i = 0; i < picture->quantifiers.count; i++) {
        const Term *atom = picture->quantifiers.items[i];
        if (solver_holds(prover, atom) != (atom->op == TERM_FORALL))
            add_witness(prover, atom, &(Lemma){.is_given = node_of(prover, atom)->is_given});
    }
    for (size_t i = 0; i < picture->atoms.count; i++)
        add_definition(prover, picture->atoms.items[i]);
    for (size_t i = 0; i < picture->literals.count; i++)
        if (picture->literals.items[i]->symbol)
            add_definition(prover, picture->literals.items[i]);
}

/* Two collections that a function is applied to may be one, though the model tells them apart. */
void add_extensionality(Prover *prover)
{
    TermVec boxes = {0};
    for (size_t i = 0; i < prover->picture.atoms.count; i++) {
        const Term *box = prover->picture.atoms.items[i];
        unsigned cost = node_of(prover, box)->generation;
        if (box->op != TERM_BOX || cost > prover->depth)
            continue;
        for (size_t j = 0; j < boxes.count && has_work_left(prover); j++) {
            const Term *other = boxes.items[j];
            if (other->symbol != box->symbol ||
                number_compare(solver_value(prover, box), solver_value(prover, other)) == 0)
                continue;
            const Fact *fact = step_extensionality(prover->derivation, other->serial < box->serial ? other : box,
                                                   other->serial < box->serial ? box : other);
            prover->steps += box->size + other->size;
            if (fact && !is_estimated_as(prover, fact_inference(fact)->formula, true))
                add_lemma(prover, fact, (Lemma){.anchor = box, .cost = cost > 0 ? cost - 1 : 0});
        }
        VEC_PUSH(&boxes, box);
    }
}
