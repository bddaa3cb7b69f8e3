/* Adding facts, and keeping track of how far each term is from the problem. */
#include "search/prover.h"

enum { POSITIVE = 1, NEGATIVE = 2, BOTH = 3, STEPS_PER_TERM = 40, SHORT_JOIN = 3 };

Node *node_of(Prover *prover, const Term *term)
{
    while (prover->nodes.count <= term->serial)
        VEC_PUSH(&prover->nodes, NULL);
    Node **node = &prover->nodes.items[term->serial];
    if (!*node)
        *node = NEW(Node);
    return *node;
}

unsigned arguments_generation(Prover *prover, const Term *application)
{
    unsigned greatest = 0;
    for (size_t i = 0; i < application->arity; i++) {
        bool is_coefficient = application->op != TERM_APPLY && application->operands[i]->op == TERM_CONSTANT;
        unsigned operand = is_coefficient ? 0 : base_generation(prover, application->operands[i]);
        greatest = operand > greatest ? operand : greatest;
    }
    return greatest;
}

unsigned base_generation(Prover *prover, const Term *term)
{
    const Node *node = node_of(prover, term);
    if (node->is_seen || level_of(prover, term) > 0)
        return node->generation;
    return arguments_generation(prover, term);
}

size_t vintage_of(Prover *prover, const Term *term)
{
    const Node *node = node_of(prover, term);
    size_t vintage = node->vintage;
    for (size_t i = 0; i < term->arity && !node->is_seen; i++) {
        size_t operand = vintage_of(prover, term->operands[i]);
        vintage = operand > vintage ? operand : vintage;
    }
    return vintage;
}

static void see(Prover *prover, const Term *term, const Lemma *source)
{
    Node *node = node_of(prover, term);
    unsigned generation = source->cost + (!source->is_given && term->type != type_bool);
    /* Regrouping a few elements is routine, so a short join is no further away than its parts. */
    if (term->type->kind == TYPE_ABSTRACT && term->arity > 1 && term->size <= SHORT_JOIN)
        generation = source->cost;
    if (source->is_given && term->type != type_bool)
        generation = 0;
    if (node->is_seen && (!source->is_given || (node->is_given && node->generation <= generation)))
        return;
    if (!node->is_seen && term->loose == 0 && source->cost == 0 && prover->round == prover->seedbed.round) {
        if (term->op == TERM_GREATEST)
            VEC_PUSH(&prover->seedbed.maxima, term);
        if (term->op == TERM_APPLY && term->arity == 1)
            VEC_PUSH(&prover->seedbed.applications, term);
    }
    node->is_seen = true;
    node->is_given = source->is_given;
    node->source = source->formula ? source : NULL;
    if (!node->owner)
        node->generation = generation;
    prover->steps += STEPS_PER_TERM;
    for (size_t i = 0; i < term->arity; i++) {
        see(prover, term->operands[i], source);
        size_t vintage = node_of(prover, term->operands[i])->vintage;
        node->vintage = vintage > node->vintage ? vintage : node->vintage;
    }
}

void add_witness(Prover *prover, const Term *atom, const Lemma *source)
{
    Node *node = node_of(prover, atom);
    if (node->is_expanded)
        return;
    node->is_expanded = true;
    Lemma lemma = {.anchor = atom, .cost = node->generation, .is_given = source->is_given};
    if (atom->op != TERM_FORALL) {
        add_lemma(prover, step_block_witness(prover->derivation, atom), lemma);
        return;
    }
    const Fact *fact = step_witness(prover->derivation, atom);
    if (!fact)
        return;
    Node *witness = node_of(prover, fact_inference(fact)->terms.items[0]);
    witness->owner = atom;
    witness->generation = source->is_given ? 0 : node->generation + !source->is_about_sums;
    witness->vintage = source->is_about_sums ? ++prover->vintages : node->vintage;
    add_lemma(prover, fact, lemma);
}

static unsigned flipped(unsigned polarities)
{
    return polarities == BOTH ? BOTH : BOTH - polarities;
}

/* A round is saved for each witness that is there before the solver asks for it. */
static void add_witnesses(Prover *prover, const Term *term, unsigned polarities, const Lemma *source)
{
    Node *node = node_of(prover, term);
    if ((node->polarities & polarities) == polarities || term == source->anchor)
        return;
    node->polarities |= polarities;
    if (term->op == TERM_FORALL ? polarities == NEGATIVE : polarities == POSITIVE && is_block(prover, term))
        add_witness(prover, term, source);
    if (term->op == TERM_FORALL && polarities == POSITIVE && node->generation == 0 &&
        prover->round == prover->seedbed.round)
        VEC_PUSH(&prover->seedbed.universals, term);
    bool is_monotone = term->op == TERM_AND || term->op == TERM_OR;
    for (size_t i = 0; i < term->arity && (is_monotone || term->op == TERM_NOT); i++)
        add_witnesses(prover, term->operands[i], is_monotone ? polarities : flipped(polarities), source);
}

void note_formula(Prover *prover, const Term *formula, const Lemma *source)
{
    see(prover, formula, source);
    add_witnesses(prover, formula, POSITIVE, source);
}

static void collect_witnesses(Prover *prover, const Term *term, TermVec *witnesses, size_t *steps)
{
    enum { MOST_STEPS = 50 };
    if (node_of(prover, term)->owner)
        terms_add_once(witnesses, term);
    for (size_t i = 0; i < term->arity && !term->binder && ++*steps < MOST_STEPS; i++)
        collect_witnesses(prover, term->operands[i], witnesses, steps);
}

static void keep_lemma(Prover *prover, Lemma lemma)
{
    Node *node = node_of(prover, lemma.formula);
    if (lemma.term)
        collect_witnesses(prover, lemma.term, &lemma.witnesses, &(size_t){0});
    lemma.visited_in = prover->round;
    node->lemma = memory_copy(&lemma, sizeof lemma);
    VEC_PUSH(&prover->lemmas, node->lemma);
    prover->added++;
    note_formula(prover, lemma.formula, node->lemma);
}

void suppose_lemma(Prover *prover, const Term *formula, Lemma lemma)
{
    /* The kernel makes instances only of the ∀s that it has lowered itself. */
    const Term *lowered = formula->has_binder ? kernel_lower(prover->derivation, formula) : NULL;
    lemma.formula = lowered ? lowered : formula;
    query_suppose(prover->query, lemma.formula);
    keep_lemma(prover, lemma);
}

bool add_lemma(Prover *prover, const Fact *fact, Lemma lemma)
{
    if (!fact)
        return false;
    lemma.formula = fact_inference(fact)->formula;
    Node *node = node_of(prover, lemma.formula);
    if (term_is_bool(lemma.formula, true))
        return false;
    if (node->lemma) {
        /* The solver has it already, but the picture may not have shown what follows from it. */
        bool is_news = !node->lemma->is_pinned && node->lemma->visited_in < prover->round;
        node->lemma->is_pinned |= is_news;
        prover->added += is_news;
        return is_news;
    }
    VEC_PUSH(&prover->facts, fact);
    query_add(prover->query, fact);
    keep_lemma(prover, lemma);
    return true;
}

bool add_axiom(Prover *prover, Axiom axiom, TermVec values, Lemma lemma)
{
    enum { STEPS_PER_AXIOM = 1000 };
    prover->steps += STEPS_PER_AXIOM;
    return add_lemma(prover, step_axiom(prover->derivation, axiom, values), lemma);
}
