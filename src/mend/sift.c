/* Which guesses are worth a solver's time: those that make sense where they stand, and that no sample refutes. */
#include "mend/mend.h"

#include "hoarfrost/eval.h"
#include "hoarfrost/graph.h"
#include "hoarfrost/store.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_ANALYSED = 12000, /* guesses, over all the sites of a proof */
    INNER_SHARE = 3,       /* a site within another gets this part of the guesses */
    MOST_AT_A_SITE = 160,
    MOST_CONDITIONAL = 80,
    COST_OF_CONDITION = 4,
    MOST_SAMPLES = 64,
};

typedef uint64_t SampleSet;

/* A fact at a site, to be analysed there. */
typedef struct {
    Fact fact;
    const Expr *formula;
    bool is_condition;
    const Term *term; /* NULL if it makes no sense there */
    SampleSet asked;
    SampleSet failing;
} Probe;

typedef VEC(Probe *) Probes;

typedef struct {
    const Vocabulary *vocabulary;
    Range range;
    bool is_shy;
    const Proof *proof; /* as it was read again */
    Table symbols;      /* of that, by symbol_key */
    Table probes;       /* Site → Probes */
    VEC(Model) samples; /* of the annotation at hand */
    Table held;         /* the texts that hold at the top of that annotation */
} Sifter;

static void add_probe(Probes *probes, Guess guess, Fact place)
{
    Fact fact = {span_text(guess.formula->span), expr_grip(guess.formula), place.position, place.link,
                 .cost = guess.cost};
    VEC_PUSH(probes, memory_copy(&(Probe){.fact = fact, .formula = guess.formula}, sizeof(Probe)));
}

static void add_variants(const Sifter *sifter, Probes *probes, const Expr *formula, Fact place, unsigned extra)
{
    GuessVec variants = formula ? variants_of(sifter->vocabulary, formula, sifter->range) : (GuessVec){0};
    for (size_t i = 0; i < variants.count; i++)
        add_probe(probes, (Guess){variants.items[i].formula, variants.items[i].cost + extra}, place);
}

/* What is written comes first. */
static Probes *probes_of(const Sifter *sifter, const Site *site, size_t most)
{
    Probes *probes = NEW(Probes);
    for (size_t i = 0; i < site->facts.count; i++) {
        Fact fact = *site->facts.items[i];
        VEC_PUSH(probes, memory_copy(&(Probe){.fact = fact, .formula = formula_parse(fact.text)}, sizeof(Probe)));
    }
    for (size_t i = 0; i < site->facts.count; i++)
        add_variants(sifter, probes, probes->items[i]->formula, probes->items[i]->fact, 0);
    for (size_t i = 0; i < site->written.count; i++) {
        const Expr *expr = expr_without_parens(site->written.items[i].expr);
        if (expr->kind == EXPR_IF || expr->kind == EXPR_IMPLIES || expr->kind == EXPR_FORALL || expr->kind == EXPR_OR)
            add_variants(sifter, probes, formula_at(expr->span), (Fact){.position = i}, COST_VARIANT);
    }
    GuessVec facts = sifter->vocabulary->facts.list;
    for (size_t i = 0; site->takes_guesses && i < facts.count && i < most; i++) {
        add_probe(probes, facts.items[i], (Fact){.position = site->written.count});
        Probe *probe = probes->items[probes->count - 1];
        probe->is_condition = table_get_string(&sifter->vocabulary->conditions.seen, probe->fact.text) != NULL;
    }
    return probes;
}

/* The outermost site that takes guesses, unless that is one of several. */
static bool is_top(const Site *site)
{
    const Site *outer = site->outer;
    return !outer || (!outer->takes_guesses && is_top(outer) && outer->written.items[0].inner.count == 1);
}

/* Each probe becomes an annotation of its own, before the one that it is for. */
static Replacements probing_edits(Sifter *sifter, Annotations annotations, size_t *total)
{
    size_t weight = 0;
    for (size_t i = 0; i < annotations.count; i++)
        weight += INNER_SHARE + annotations.items[i].sites.count - 1;
    Replacements edits = {0};
    for (size_t i = 0; i < annotations.count; i++) {
        Text text = {0};
        for (size_t j = 0; j < annotations.items[i].sites.count; j++) {
            const Site *site = annotations.items[i].sites.items[j];
            const Probes *probes = probes_of(sifter, site, MOST_ANALYSED / weight * (is_top(site) ? INNER_SHARE : 1));
            table_put(&sifter->probes, site, probes);
            *total += probes->count;
            for (size_t k = 0; k < probes->count; k++)
                text_printf(&text, "{ %s }\n", compose_alone(site, probes->items[k]->fact.text));
        }
        Span span = annotations.items[i].node->span;
        VEC_PUSH(&edits, (Replacement){{span.source, span.start, span.start}, text_string(&text)});
    }
    return edits;
}

/* Samples come from the first reading of the file, so their variables are matched by name. */
static const char *symbol_key(const Symbol *symbol)
{
    return symbol->is_global ? string_format(" %s", symbol->name) : symbol->name;
}

static void learn_symbols(Sifter *sifter)
{
    Table seen = {0};
    TermVec terms = {0};
    for (size_t i = 0; i < sifter->proof->annotations.count; i++)
        if (sifter->proof->annotations.items[i]->phrase)
            term_collect(sifter->proof->annotations.items[i]->phrase->term, &seen, &terms);
    for (size_t i = 0; i < terms.count; i++)
        if (terms.items[i]->op == TERM_VARIABLE)
            table_put_string(&sifter->symbols, symbol_key(terms.items[i]->symbol), terms.items[i]->symbol);
}

static void take_samples(Sifter *sifter, const StoreVec *samples)
{
    sifter->samples.count = 0;
    for (size_t i = 0; samples && i < samples->count && i < MOST_SAMPLES; i++) {
        Model model = {0};
        for (const Store *entry = samples->items[i]; entry; entry = entry->rest) {
            const Symbol *symbol = table_get_string(&sifter->symbols, symbol_key(entry->variable));
            if (symbol)
                table_put(&model.values, symbol, entry->value);
        }
        VEC_PUSH(&sifter->samples, model);
    }
}

/* Those of the samples in which it is false; if `is_hasty`, only as many as show that there are some. */
static SampleSet failing_among(const Sifter *sifter, Probe *probe, SampleSet among, bool is_hasty)
{
    for (size_t i = 0; i < sifter->samples.count && !(is_hasty && (probe->failing & among)); i++) {
        SampleSet sample = (SampleSet)1 << i;
        if (!(among & sample) || (probe->asked & sample))
            continue;
        probe->asked |= sample;
        if (eval_holds(probe->term, &sifter->samples.items[i]) == TRUTH_FALSE)
            probe->failing |= sample;
    }
    return probe->failing & among;
}

static SampleSet all_samples(const Sifter *sifter)
{
    return sifter->samples.count == MOST_SAMPLES ? ~(SampleSet)0 : ((SampleSet)1 << sifter->samples.count) - 1;
}

static bool is_assigned_in(const Node *par, size_t branch, const Symbol *variable, NodeVec nodes)
{
    for (size_t i = 0; i < nodes.count; i++) {
        SymbolVec targets = nodes.items[i]->par == par && nodes.items[i]->branch == branch
                                ? node_targets(nodes.items[i])
                                : (SymbolVec){0};
        for (size_t j = 0; j < targets.count; j++)
            if (targets.items[j] == variable)
                return true;
    }
    return false;
}

static bool is_mentioned_by(NodeVec annotations, const Symbol *variable)
{
    for (size_t i = 0; i < annotations.count; i++)
        for (size_t j = 0; annotations.items[i]->phrase && j < annotations.items[i]->phrase->mentions.count; j++) {
            const Term *term = annotations.items[i]->phrase->mentions.items[j].term;
            if (term->op == TERM_VARIABLE && string_equal(term->symbol->name, variable->name))
                return true;
        }
    return false;
}

/* What other branches assign: to mention that is an error with a resource, and without one it makes steps shared. */
static SymbolVec forbidden_at(const Sifter *sifter, const Proof *proof, const Node *node)
{
    SymbolVec forbidden = {0};
    NodeVec nodes = node->par && (proof->resource || sifter->is_shy) ? proof_nodes(proof) : (NodeVec){0};
    for (; node->par && nodes.count > 0; node = node->par) {
        for (size_t i = 0; i < node->par->assigned.count; i++) {
            const Symbol *variable = node->par->assigned.items[i];
            const Symbol *again = table_get_string(&sifter->symbols, symbol_key(variable));
            if (again && !is_assigned_in(node->par, node->branch, variable, nodes) &&
                !is_mentioned_by(node->par->branches.items[node->branch].annotations, variable))
                VEC_PUSH(&forbidden, again);
        }
    }
    return forbidden;
}

static const Term *sense_of(const Node *annotation, SymbolVec forbidden)
{
    for (size_t i = 0; annotation->phrase && i < forbidden.count; i++)
        if (term_mentions(annotation->phrase->term, forbidden.items[i]))
            return NULL;
    return annotation->phrase ? annotation->phrase->term : NULL;
}

static int compare_facts(const void *first, const void *second)
{
    const Fact *left = *(const Fact *const *)first;
    const Fact *right = *(const Fact *const *)second;
    if (left->cost != right->cost)
        return left->cost < right->cost ? -1 : 1;
    return strcmp(left->text, right->text);
}

static Fact *conditional(const Sifter *sifter, const Probe *condition, const Probe *probe)
{
    Fact fact = probe->fact;
    fact.text = infix(&sifter->vocabulary->wording, operand_text(condition->formula, GRIP_OR), "⇒",
                      operand_text(probe->formula, GRIP_OR));
    fact.grip = GRIP_LOOSE;
    fact.cost = (fact.is_written ? 0 : fact.cost) + COST_OF_CONDITION +
                (condition->is_condition ? condition->fact.cost - COST_COPY : condition->fact.cost / 2);
    fact.is_written = fact.is_on = false;
    return memory_copy(&fact, sizeof fact);
}

/* The samples may miss the states that a fact fails in, so a written or doubted one is tried under any test. */
static bool is_worth_pairing(const Sifter *sifter, const Probe *condition, const Probe *probe, bool splits_samples)
{
    if (!probe->term || probe->term == condition->term)
        return false;
    if (condition->is_condition &&
        (probe->fact.is_written || table_get_string(&sifter->vocabulary->doubted, probe->fact.text)))
        return true;
    return splits_samples && probe->failing && (condition->is_condition || probe->fact.is_written);
}

/* A fact that does not always hold may do so under a condition. */
static void add_conditionals(const Sifter *sifter, Site *site, Probes probes)
{
    SampleSet all = all_samples(sifter);
    Facts found = {0};
    for (size_t i = 0; i < probes.count; i++) {
        Probe *condition = probes.items[i];
        if (!condition->term || condition->fact.position < site->written.count ||
            (!condition->is_condition && sifter->range == RANGE_NEAR))
            continue;
        SampleSet meeting = all & ~failing_among(sifter, condition, all, false);
        for (size_t j = 0; j < probes.count; j++)
            if (is_worth_pairing(sifter, condition, probes.items[j], meeting && meeting != all) &&
                !failing_among(sifter, probes.items[j], meeting, true))
                VEC_PUSH(&found, conditional(sifter, condition, probes.items[j]));
    }
    if (found.count > 0)
        qsort((void *)found.items, found.count, sizeof *found.items, compare_facts);
    for (size_t i = 0; i < found.count && i < MOST_CONDITIONAL; i++)
        VEC_PUSH(&site->facts, found.items[i]);
}

static void sift_site(Sifter *sifter, Site *site, Probes probes)
{
    Table terms = {0};
    site->facts = (Facts){0};
    for (size_t i = 0; i < probes.count; i++) {
        Probe *probe = probes.items[i];
        bool is_written = probe->fact.is_written;
        if (probe->term && !is_written &&
            (table_get(&terms, probe->term) || term_is_bool(probe->term, true) ||
             (probe->fact.position == site->written.count && table_get_string(&sifter->held, probe->fact.text)))) {
            /* A variant that is also a condition still serves as one. */
            probe->term = probe->is_condition ? probe->term : NULL;
            continue;
        }
        /* One disjunct may seem false only because another is. */
        bool is_spared = is_written && (!probe->term || site->is_disjunct);
        if (probe->term)
            table_put(&terms, probe->term, probe);
        if (!is_spared && (!probe->term || failing_among(sifter, probe, all_samples(sifter), true)))
            continue;
        if (is_written || site->facts.count < MOST_AT_A_SITE / (is_top(site) ? 1 : INNER_SHARE))
            site_add(site, probe->fact);
    }
    for (size_t i = 0; is_top(site) && i < site->facts.count; i++)
        table_put_string(&sifter->held, site->facts.items[i]->text, site);
    if (is_top(site) && site->takes_guesses)
        add_conditionals(sifter, site, probes);
}

size_t sift(const MendRequest *request, const Vocabulary *vocabulary, Annotations annotations, Range range, bool is_shy)
{
    Sifter sifter = {.vocabulary = vocabulary, .range = range, .is_shy = is_shy};
    size_t total = 0;
    const Program *program = NULL;
    const Declaration *again = reread_proof(request, "", probing_edits(&sifter, annotations, &total), &program);
    if (!again || again->proof->annotations.count != request->proof->annotations.count + total)
        return 0;
    sifter.proof = again->proof;
    learn_symbols(&sifter);
    size_t probed = 0;
    for (size_t i = 0; i < annotations.count; i++) {
        Annotation annotation = annotations.items[i];
        SymbolVec forbidden = forbidden_at(&sifter, request->proof, annotation.node);
        take_samples(&sifter, table_get(request->samples, annotation.node));
        sifter.held = (Table){0};
        for (size_t j = 0; j < annotation.sites.count; j++) {
            const Probes *probes = table_get(&sifter.probes, annotation.sites.items[j]);
            for (size_t k = 0; k < probes->count; k++)
                probes->items[k]->term =
                    sense_of(sifter.proof->annotations.items[annotation.place + probed++], forbidden);
            sift_site(&sifter, annotation.sites.items[j], *probes);
        }
    }
    return total;
}
