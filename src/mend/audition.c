/* Checking one choice of facts, and learning from its counterexamples about all the others. */
#include "mend/mend.h"

#include "hoarfrost/eval.h"
#include "hoarfrost/graph.h"

enum { MOST_QUESTIONS = 1200, MOST_UNKNOWNS = 4 };

/* A conjunct of an obligation, and the facts whose switches are in it. */
typedef struct {
    const Term *formula;
    Facts facts;
} Strand;

typedef VEC(Strand) Strands;

struct Audition {
    Checker *checker;
    Facts facts;
    SymbolVec switches; /* by serial */
    Table by_switch;    /* Symbol → Fact */
    Table strands;      /* Term → Strands */
    Obligations obligations;
    Table unknown; /* the answers that were */
};

/* The calls go without their inferred frames where they did in the report. */
static Table unframed_calls(const MendRequest *request, const Proof *again)
{
    Table calls = {0};
    Table before = report_unframed_calls(request->report);
    NodeVec old = proof_nodes(request->proof);
    NodeVec new = proof_nodes(again);
    for (size_t i = 0; i < old.count && i < new.count; i++)
        if (table_get(&before, old.items[i]))
            table_put(&calls, new.items[i], again);
    return calls;
}

static const Declaration *read_switched(const MendRequest *request, Annotations annotations, Audition *audition)
{
    Text preamble = {0};
    Table by_name = {0};
    Replacements edits = {0};
    for (size_t i = 0; i < annotations.count; i++) {
        Sites sites = annotations.items[i].sites;
        for (size_t j = 0; j < sites.count; j++) {
            for (size_t k = 0; k < sites.items[j]->facts.count; k++) {
                Fact *fact = sites.items[j]->facts.items[k];
                fact->serial = audition->facts.count;
                VEC_PUSH(&audition->facts, fact);
                table_put_string(&by_name, switch_name(fact->serial), fact);
                text_printf(&preamble, "const %s : bool;\n", switch_name(fact->serial));
            }
        }
        VEC_PUSH(&edits, (Replacement){annotations.items[i].node->span,
                                       string_format("{ %s }", compose_switched(sites.items[0]))});
    }
    const Program *program = NULL;
    const Declaration *declaration = reread_proof(request, text_string(&preamble), edits, &program);
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Symbol *constant = program->declarations.items[i]->constant;
        const Fact *fact = constant ? table_get_string(&by_name, constant->name) : NULL;
        if (!fact)
            continue;
        VEC_PUSH(&audition->switches, constant);
        table_put(&audition->by_switch, constant, fact);
    }
    return audition->switches.count == audition->facts.count ? declaration : NULL;
}

Audition *audition_new(const MendRequest *request, Checker *checker, Annotations annotations, Facts *facts)
{
    Audition *audition = NEW(Audition);
    audition->checker = checker;
    const Declaration *declaration = read_switched(request, annotations, audition);
    if (!declaration || declaration->is_broken)
        return NULL;
    Table unframed = unframed_calls(request, declaration->proof);
    Obligations all = {0};
    obligations_of(declaration, &all);
    for (size_t i = 0; i < all.count; i++) {
        const Obligation *obligation = all.items[i];
        bool is_unframed = obligation->call && table_get(&unframed, obligation->call);
        if (obligation->demand == DEMAND_VALID &&
            (obligation->attempt == ATTEMPT_ONLY || is_unframed == (obligation->attempt == ATTEMPT_UNFRAMED)))
            VEC_PUSH(&audition->obligations, all.items[i]);
    }
    *facts = audition->facts;
    return audition;
}

/* With the switches folded away, an obligation that no edit touches is one that has been answered. */
static const Term *fold(const Term *model, const Term *const *operands)
{
    TermVec all = {0};
    for (size_t i = 0; (model->op == TERM_AND || model->op == TERM_OR) && i < model->arity; i++)
        VEC_PUSH(&all, operands[i]);
    if (all.count > 0)
        return model->op == TERM_AND ? term_all(all) : term_any(all);
    return model->op == TERM_NOT ? term_not(operands[0]) : term_rebuild(model, operands);
}

static TermVec substitute_all(TermVec terms, Substitution *substitution)
{
    TermVec results = {0};
    for (size_t i = 0; i < terms.count; i++) {
        const Term *term = term_substitute(terms.items[i], substitution);
        if (!term_is_bool(term, true))
            VEC_PUSH(&results, term);
    }
    return results;
}

static Findings findings_as_chosen(const Audition *audition)
{
    Substitution substitution = {.build = fold};
    for (size_t i = 0; i < audition->facts.count; i++)
        substitution_add(&substitution, audition->switches.items[i], term_bool(audition->facts.items[i]->is_on));
    Findings findings = {0};
    for (size_t i = 0; i < audition->obligations.count; i++) {
        Obligation *obligation = memory_copy(audition->obligations.items[i], sizeof *obligation);
        obligation->hypotheses = substitute_all(obligation->hypotheses, &substitution);
        obligation->background = substitute_all(obligation->background, &substitution);
        obligation->lemmas = substitute_all(obligation->lemmas, &substitution);
        obligation->goal = term_substitute(obligation->goal, &substitution);
        VEC_PUSH(&findings, memory_copy(&(Finding){.obligation = obligation}, sizeof(Finding)));
    }
    return findings;
}

static void add_strands(const Audition *audition, const Term *formula, Strands *strands)
{
    for (size_t i = 0; formula->op == TERM_AND && i < formula->arity; i++)
        add_strands(audition, formula->operands[i], strands);
    if (formula->op == TERM_AND)
        return;
    Strand strand = {.formula = formula};
    TermVec terms = {0};
    term_collect(formula, &(Table){0}, &terms);
    for (size_t i = 0; i < terms.count; i++) {
        Fact *fact =
            terms.items[i]->op == TERM_VARIABLE ? table_get(&audition->by_switch, terms.items[i]->symbol) : NULL;
        if (fact)
            VEC_PUSH(&strand.facts, fact);
    }
    VEC_PUSH(strands, strand);
}

static Strands strands_of(Audition *audition, const Term *formula)
{
    Strands *strands = table_get(&audition->strands, formula);
    if (!strands) {
        strands = NEW(Strands);
        add_strands(audition, formula, strands);
        table_put(&audition->strands, formula, strands);
    }
    return *strands;
}

static void set_switch(const Audition *audition, Model *model, const Fact *fact, bool is_on)
{
    static const Value off = {.kind = VALUE_SCALAR};
    static const Value on = {.kind = VALUE_SCALAR, .number.small = 1};
    table_put(&model->values, audition->switches.items[fact->serial], is_on ? &on : &off);
}

static void set_switches(const Audition *audition, Model *model, Facts facts, bool as_chosen)
{
    for (size_t i = 0; i < facts.count; i++)
        set_switch(audition, model, facts.items[i], as_chosen && facts.items[i]->is_on);
}

/* Adds each fact that is off, and makes the strand false once it is on. */
static void add_falsifiers(const Audition *audition, Strand strand, Model *model, bool as_chosen, Facts *found)
{
    set_switches(audition, model, strand.facts, as_chosen);
    for (size_t i = 0; i < strand.facts.count; i++) {
        Fact *fact = strand.facts.items[i];
        if (as_chosen && fact->is_on)
            continue;
        set_switch(audition, model, fact, true);
        Truth truth = eval_holds(strand.formula, model);
        if (truth == TRUTH_FALSE || (truth == TRUTH_UNDECIDED && as_chosen && fact->is_written))
            VEC_PUSH(found, fact);
        set_switch(audition, model, fact, false);
    }
}

/* If the strand is false as chosen: as few of the facts that are on as keep it so. */
static bool find_joint(const Audition *audition, Strand strand, Model *model, Facts *joint)
{
    set_switches(audition, model, strand.facts, true);
    if (eval_holds(strand.formula, model) != TRUTH_FALSE)
        return false;
    for (size_t i = 0; i < strand.facts.count; i++) {
        Fact *fact = strand.facts.items[i];
        set_switch(audition, model, fact, false);
        if (!fact->is_on || eval_holds(strand.formula, model) == TRUTH_FALSE)
            continue;
        set_switch(audition, model, fact, true);
        VEC_PUSH(joint, fact);
    }
    return true;
}

static void add_facts_in(Audition *audition, const Term *formula, bool is_on, Facts *facts)
{
    Strands strands = strands_of(audition, formula);
    for (size_t i = 0; i < strands.count; i++)
        for (size_t j = 0; j < strands.items[i].facts.count; j++)
            if (strands.items[i].facts.items[j]->is_on == is_on)
                VEC_PUSH(facts, strands.items[i].facts.items[j]);
}

/* With no counterexample, all that is known is that something in the obligation must change. */
static Objection blind_objection(Audition *audition, const Obligation *obligation)
{
    Objection objection = {.has_joint = true};
    add_facts_in(audition, obligation->goal, true, &objection.joint);
    for (size_t i = 0; i < obligation->hypotheses.count; i++)
        add_facts_in(audition, obligation->hypotheses.items[i], false, &objection.cures);
    return objection;
}

/* A guess about something that the counterexample leaves open is neither a cure nor a victim. A written fact about it
 * may be a cure, since it may be what ties the rest together. */
static Objection objection_of(Audition *audition, const Obligation *obligation, Model model)
{
    Objection objection = {0};
    for (size_t i = 0; i < obligation->hypotheses.count; i++) {
        Strands strands = strands_of(audition, obligation->hypotheses.items[i]);
        for (size_t j = 0; j < strands.count; j++)
            add_falsifiers(audition, strands.items[j], &model, true, &objection.cures);
    }
    Strands goals = strands_of(audition, obligation->goal);
    bool is_explained = false;
    for (size_t i = 0; i < goals.count; i++) {
        Facts joint = {0};
        bool fails = find_joint(audition, goals.items[i], &model, &joint);
        is_explained |= fails;
        if (fails && joint.count != 1 && (!objection.has_joint || joint.count < objection.joint.count)) {
            objection.joint = joint;
            objection.has_joint = true;
        }
        if (!fails || joint.count > 0)
            add_falsifiers(audition, goals.items[i], &model, false, &objection.victims);
    }
    return is_explained ? objection : blind_objection(audition, obligation);
}

/* What has no switch in it need be proved only once. */
static void forget_settled(Audition *audition, Findings findings)
{
    size_t kept = 0;
    for (size_t i = 0; i < findings.count; i++) {
        Obligation *switched = audition->obligations.items[i];
        const Obligation *chosen = findings.items[i]->obligation;
        bool is_same = chosen->goal == switched->goal && chosen->hypotheses.count == switched->hypotheses.count;
        for (size_t j = 0; is_same && j < chosen->hypotheses.count; j++)
            is_same = chosen->hypotheses.items[j] == switched->hypotheses.items[j];
        if (!is_same || finding_verdict(findings.items[i]) != VERDICT_PROVED)
            audition->obligations.items[kept++] = switched;
    }
    audition->obligations.count = kept;
}

AuditionOutcome audition_run(Audition *audition, Objections *objections)
{
    Findings findings = findings_as_chosen(audition);
    checker_answer(audition->checker, findings);
    size_t known = objections->count;
    for (size_t i = 0; i < findings.count; i++) {
        const Finding *finding = findings.items[i];
        const Obligation *obligation = audition->obligations.items[i];
        if (finding->answer && finding->answer->has_model)
            VEC_PUSH(objections, objection_of(audition, obligation, answer_model(finding->answer, &finding->problem)));
    }
    /* What is unknown may be settled by what the counterexamples to the rest call for. */
    bool is_refuted = objections->count > known;
    for (size_t i = 0; i < findings.count; i++) {
        const Finding *finding = findings.items[i];
        if (finding_verdict(finding) != VERDICT_UNKNOWN)
            continue;
        if (!finding->answer)
            return AUDITION_OUT_OF_BUDGET;
        table_put(&audition->unknown, finding->answer, finding);
        if (!is_refuted)
            VEC_PUSH(objections, blind_objection(audition, audition->obligations.items[i]));
    }
    forget_settled(audition, findings);
    if (objections->count == known)
        return AUDITION_PROVED;
    bool is_spent = audition->checker->statistics.asked > MOST_QUESTIONS || audition->unknown.count > MOST_UNKNOWNS;
    return is_spent ? AUDITION_OUT_OF_BUDGET : AUDITION_OBJECTED;
}
