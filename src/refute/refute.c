/* A model of the bounded problem, made least, read back and replayed. */
#include "refute/bounded.h"

#include "hoarfrost/eval.h"
#include "hoarfrost/search.h"

/* Each subset of so many slots is tried for a split. */
enum { MOST_ENUMERATED_SLOTS = 4 };

typedef struct {
    const Question *question;
    Bounded *bounded;
    Derivation *derivation;
    Finder finder;
} Search;

static const Term *lowered(const Search *search, const Term *term)
{
    return kernel_lower(search->derivation, term);
}

static const Term *if_shown(const Term *is_shown, const Term *number)
{
    if (number->type == type_bool)
        return logic_if(logic_and(is_shown, number), term_integer(1), term_integer(0));
    return logic_if(is_shown, number, term_integer(0));
}

static void add_objectives(Search *search, const Shape *shape, const Term *is_shown)
{
    Objectives *objectives = &search->finder.objectives;
    for (size_t i = 0; i < shape->parts.count; i++)
        add_objectives(search, shape->parts.items[i], is_shown);
    for (size_t i = 0; i < shape->places.count; i++) {
        Place place = shape->places.items[i];
        const Term *is_present = logic_and(is_shown, lowered(search, place.is_present));
        if (shape->is_table)
            is_present = logic_and(is_present, lowered(search, place.is_defined));
        else
            VEC_PUSH(&objectives->entries, if_shown(is_present, lowered(search, place.width)));
        VEC_PUSH(&objectives->choices, if_shown(is_present, term_bool(true)));
        if (!shape->is_table && type_is_map(shape->type))
            VEC_PUSH(&objectives->numbers, if_shown(is_present, lowered(search, place.key)));
        add_objectives(search, place.value, is_present);
    }
    if (shape->is_table || shape->type->kind == TYPE_TUPLE || type_is_collection(shape->type))
        return;
    TermVec *group = type_is_number(shape->type) ? &objectives->numbers : &objectives->choices;
    VEC_PUSH(group, if_shown(is_shown, lowered(search, shape->number)));
}

static void describe(Search *search)
{
    const Problem *problem = &search->question->problem;
    const Bounded *bounded = search->bounded;
    for (size_t i = 0; i < bounded->variables.count; i++) {
        const Term *variable = lowered(search, term_variable(bounded->variables.items[i]));
        if (variable->op == TERM_VARIABLE)
            VEC_PUSH(&search->finder.variables, variable);
    }
    for (size_t i = 0; i < problem->abstracts.count; i++) {
        const Term *size = lowered(search, table_get(&bounded->sizes, problem->abstracts.items[i]));
        VEC_PUSH(&search->finder.objectives.entries, size);
        VEC_PUSH(&search->finder.objectives.numbers, size);
    }
    for (size_t i = 0; i < problem->symbols.count; i++)
        if (!problem->symbols.items[i]->definition)
            add_objectives(search, table_get(&bounded->shapes, problem->symbols.items[i]), term_bool(true));
}

static Number read_number(Search *search, const Term *term)
{
    return finder_value(&search->finder, lowered(search, term));
}

static const Value *read_value(Search *search, const Shape *shape)
{
    ValueVec parts = {0};
    EntryVec entries = {0};
    for (size_t i = 0; i < shape->parts.count; i++)
        VEC_PUSH(&parts, read_value(search, shape->parts.items[i]));
    for (size_t i = 0; i < shape->places.count; i++) {
        Place place = shape->places.items[i];
        if (number_is(read_number(search, place.is_present), 0))
            continue;
        const Value *value = read_value(search, place.value);
        if (shape->is_table) {
            VEC_PUSH(&parts, number_is(read_number(search, place.is_defined), 0) ? value_undefined() : value);
            continue;
        }
        Number first = read_number(search, place.key);
        bool rises = place.rises && number_is(read_number(search, place.rises), 1);
        for (long step = 0, width = read_number(search, place.width).small; step < width; step++) {
            VEC_PUSH(&entries, (Entry){number_add(first, number_from_long(step)), value});
            value = rises ? value_scalar(number_add(value->number, number_from_long(1))) : value;
        }
    }
    if (shape->is_table || shape->type->kind == TYPE_TUPLE)
        return value_tuple(parts);
    return type_is_collection(shape->type) ? value_map(entries) : value_scalar(read_number(search, shape->number));
}

/* The problem without its lemmas, which are seldom of a kind that can be evaluated. */
static Problem without_lemmas(const Question *question)
{
    TermVec lemmas = term_conjuncts(term_all(question->lemmas));
    Table is_lemma = {0};
    for (size_t i = 0; i < lemmas.count; i++)
        table_put(&is_lemma, lemmas.items[i], lemmas.items[i]);
    Problem problem = question->problem;
    problem.hypotheses = (TermVec){0};
    for (size_t i = 0; i < question->problem.hypotheses.count; i++)
        if (!table_get(&is_lemma, question->problem.hypotheses.items[i]))
            VEC_PUSH(&problem.hypotheses, question->problem.hypotheses.items[i]);
    return problem;
}

/* A state in which a lemma is false is no news here, since that lemma has its own report. */
static bool is_counterexample(const Question *question, const Model *model)
{
    Problem problem = without_lemmas(question);
    bool is_so = eval_replay(&problem, model) == TRUTH_TRUE;
    for (size_t i = 0; i < question->lemmas.count && is_so; i++)
        is_so = eval_glance(question->lemmas.items[i], model) != TRUTH_FALSE;
    return is_so;
}

/* Takes the last model as the answer, if the evaluator confirms it. */
static bool replay(Search *search, Answer *answer)
{
    const Problem *problem = &search->question->problem;
    Answer found = {.verdict = VERDICT_REFUTED, .has_model = true};
    for (size_t i = 0; i < problem->symbols.count; i++) {
        const Shape *shape = table_get(&search->bounded->shapes, problem->symbols.items[i]);
        VEC_PUSH(&found.values, shape ? read_value(search, shape) : value_undefined());
    }
    for (size_t i = 0; i < problem->abstracts.count; i++) {
        const Term *size = table_get(&search->bounded->sizes, problem->abstracts.items[i]);
        VEC_PUSH(&found.sizes, value_scalar(read_number(search, size)));
    }
    Model model = answer_model(&found, problem);
    if (!is_counterexample(search->question, &model))
        return false;
    *answer = found;
    return true;
}

static bool has_hard_arithmetic(TermVec formulas)
{
    TermVec subterms = {0};
    term_collect(term_all(formulas), &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const Term *term = subterms.items[i];
        bool may_be_hard = term->op == TERM_DIVIDE || term->op == TERM_MOD ||
                           (term->op == TERM_MULTIPLY && term->operands[0]->op != TERM_CONSTANT);
        if ((may_be_hard && term->operands[1]->op != TERM_CONSTANT) || (term->symbol && term->symbol->definition))
            return true;
    }
    return false;
}

static Sighting find_least(Search *search, Answer *answer)
{
    Outcome outcome = finder_first(&search->finder);
    if (outcome != OUTCOME_MODEL)
        return outcome == OUTCOME_CONTRADICTION ? SIGHTING_NONE : SIGHTING_OUT_OF_BUDGET;
    Substitution first = search->finder.model;
    bool is_least = finder_minimize(&search->finder);
    if (replay(search, answer))
        return is_least ? SIGHTING_LEAST : SIGHTING_SOME;
    search->finder.model = first;
    return replay(search, answer) ? SIGHTING_SOME : SIGHTING_UNCONFIRMED;
}

Sighting refute_in_scope(const Question *question, TermVec formulas, Scope scope, size_t work, Answer *answer)
{
    Bounded *bounded = bounded_new(&question->problem, scope);
    TermVec hypotheses = bounded->conditions;
    for (size_t i = 0; i < formulas.count; i++)
        VEC_PUSH(&hypotheses, bounded_rewrite(bounded, formulas.items[i]));
    Problem problem = problem_new(hypotheses, term_bool(false));
    Bounds bounds = {
        .define_sum = sum_within_bounds, .width = scope.slots + 1, .has_runs = scope.layout >= LAYOUT_RUNS};
    if (scope.layout == LAYOUT_FREE && scope.slots <= MOST_ENUMERATED_SLOTS)
        bounds.keys = bounded->slots;
    Search search = {question, bounded, derivation_new(&problem, question->is_lawful), {.work = work}};
    search.finder.is_hard = has_hard_arithmetic(formulas);
    search.finder.prover =
        prover_new(search.derivation, (ProverOptions){SOLVER_FRESH, (unsigned)work, .bounds = &bounds});
    describe(&search);
    Sighting sighting = find_least(&search, answer);
    prover_free(search.finder.prover);
    return sighting;
}

bool refute_by_evaluation(const Question *question, size_t work, Answer *answer)
{
    Model model = {0};
    Problem problem = without_lemmas(question);
    if (search_counterexample(&problem, (SearchScope){.magnitude = 3, .entries = 3}, work, &model) != SEARCH_FOUND ||
        !is_counterexample(question, &model))
        return false;
    *answer = (Answer){.verdict = VERDICT_REFUTED, .has_model = true};
    for (size_t i = 0; i < problem.symbols.count; i++)
        VEC_PUSH(&answer->values, table_get(&model.values, problem.symbols.items[i]));
    return true;
}
