/* The search for small models: set one leaf of a variable at a time, and turn back as soon as a constraint fails. */
#include "hoarfrost/search.h"

#include "eval/bound.h"

typedef struct {
    Slot *slot;
    SlotVec leaves;
    size_t unset; /* leaves */
    VEC(size_t) constraints;
} Variable;

typedef struct {
    const Term *formula;
    bool wanted;
    VEC(Variable *) variables;
    size_t met_at; /* the depth of the search at which it came to hold, or 0 */
} Constraint;

/* Values for a leaf that nothing bounds. With no magnitude, numbers are swept as under a quantifier. */
typedef struct {
    SearchScope scope;
    size_t work;
} Round;

typedef struct {
    Evaluator evaluator;
    const Problem *problem;
    Variable *variables; /* one for each symbol */
    VEC(Constraint) constraints;
    SearchScope scope;
    size_t depth;
    Model *model;
} Search;

typedef struct {
    Search *search;
    Variable *variable;
    Slot *leaf;
    Bound bound;
} Choice;

static const Model no_model = {0};

static void constrain(Search *search, const Table *variables, const Term *formula, bool wanted)
{
    Constraint constraint = {.formula = formula, .wanted = wanted};
    TermVec subterms = {0};
    Table seen = {0};
    term_collect(formula, &seen, &subterms);
    for (size_t i = 0; i < subterms.count; i++) {
        const Symbol *symbol = subterms.items[i]->symbol;
        if (symbol && symbol->definition)
            term_collect(symbol->definition, &seen, &subterms);
        Variable *variable = table_get(variables, symbol);
        if (!variable)
            continue;
        VEC_PUSH(&constraint.variables, variable);
        VEC_PUSH(&variable->constraints, search->constraints.count);
    }
    VEC_PUSH(&search->constraints, constraint);
}

/* `goal` is NULL if it does not matter. */
static Search *search_new(const Problem *problem, const Term *goal, Model *model)
{
    Search *search = NEW(Search);
    *search = (Search){.evaluator = evaluator_new(&no_model, 0),
                       .problem = problem,
                       .variables = NEW_ARRAY(Variable, problem->symbols.count),
                       .model = model};
    Table variables = {0};
    for (size_t i = 0; i < problem->symbols.count; i++) {
        const Symbol *symbol = problem->symbols.items[i];
        Variable *variable = &search->variables[i];
        variable->slot = slot_new(symbol->type->carrier);
        if (symbol->definition)
            continue;
        slot_collect_leaves(variable->slot, &variable->leaves);
        variable->unset = variable->leaves.count;
        table_put(&search->evaluator.variables, symbol, variable->slot);
        table_put(&variables, symbol, variable);
    }
    for (size_t i = 0; i < problem->hypotheses.count; i++)
        constrain(search, &variables, problem->hypotheses.items[i], true);
    if (goal)
        constrain(search, &variables, goal, false);
    return search;
}

static bool is_complete(const Constraint *constraint)
{
    for (size_t i = 0; i < constraint->variables.count; i++)
        if (constraint->variables.items[i]->unset)
            return false;
    return true;
}

/* Tests the open constraints that mention `changed` (all, if it is NULL), of which either all or not all variables are
 * set. True means that none stands in the way. */
static Truth test_constraints(Search *search, const Variable *changed, bool complete)
{
    Evaluator *evaluator = &search->evaluator;
    evaluator->has_unset_variables = !complete;
    Truth outcome = TRUTH_TRUE;
    size_t count = changed ? changed->constraints.count : search->constraints.count;
    for (size_t i = 0; i < count; i++) {
        Constraint *constraint = &search->constraints.items[changed ? changed->constraints.items[i] : i];
        if (constraint->met_at || is_complete(constraint) != complete)
            continue;
        Truth truth = (complete ? evaluate_truth : probe_truth)(evaluator, constraint->formula);
        if (truth == truth_of(!constraint->wanted))
            return TRUTH_FALSE;
        if (truth != TRUTH_UNDECIDED)
            constraint->met_at = search->depth;
        else if (complete)
            outcome = TRUTH_UNDECIDED;
    }
    return outcome;
}

static Bound bound_leaf(Search *search, const Variable *variable, const Slot *leaf)
{
    Bound bound = {0};
    for (size_t i = 0; i < variable->constraints.count && !bound_is_tight(bound); i++) {
        const Constraint *constraint = &search->constraints.items[variable->constraints.items[i]];
        if (!constraint->met_at)
            bound = bound_tighter(bound, bound_find(&search->evaluator, leaf, constraint->formula, constraint->wanted));
    }
    return bound;
}

static bool still_matters(const Search *search, const Variable *variable)
{
    for (size_t i = 0; i < variable->constraints.count; i++)
        if (!search->constraints.items[variable->constraints.items[i]].met_at)
            return true;
    return false;
}

/* The leaf with the tightest bound, or else the first. None, once every constraint is met. */
static Choice choose_leaf(Search *search)
{
    Choice best = {.search = search};
    search->evaluator.has_unset_variables = true;
    for (size_t i = 0; i < search->problem->symbols.count; i++) {
        Variable *variable = &search->variables[i];
        if (!variable->unset || !still_matters(search, variable))
            continue;
        for (size_t j = 0; j < variable->leaves.count && !bound_is_tight(best.bound); j++) {
            Slot *leaf = variable->leaves.items[j];
            if (leaf->value)
                continue;
            Bound bound = bound_leaf(search, variable, leaf);
            if (bound.cost > CHEAP_BOUND)
                bound = (Bound){0};
            if (!best.leaf || bound_is_tighter(bound, best.bound))
                best = (Choice){search, variable, leaf, bound};
        }
    }
    return best;
}

static const Value *final_value(const Slot *slot)
{
    if (!slot->parts)
        return slot->value ? datum_to_value(slot->value) : value_least(slot->type);
    ValueVec parts = {0};
    for (size_t i = 0; i < slot->type->parts.count; i++)
        VEC_PUSH(&parts, final_value(&slot->parts[i]));
    return value_tuple(parts);
}

static Truth try_leaf(const void *context, const Datum *value);

static Truth branch(Search *search)
{
    Evaluator *evaluator = &search->evaluator;
    Choice choice = choose_leaf(search);
    Trial trial = {try_leaf, &choice};
    if (!choice.leaf) {
        *search->model = (Model){0};
        for (size_t i = 0; i < search->problem->symbols.count; i++)
            table_put(&search->model->values, search->problem->symbols.items[i],
                      final_value(search->variables[i].slot));
        return TRUTH_TRUE;
    }
    if (choice.bound.is_known)
        return any_in_bound(evaluator, choice.leaf, choice.bound, trial);
    if (search->scope.magnitude)
        return any_small_value(evaluator, choice.leaf->type, &search->scope, trial);
    if (!type_is_collection(choice.leaf->type))
        return any_value(evaluator, choice.leaf->type, trial);
    Truth outcome = TRUTH_FALSE;
    for (size_t count = 0; count <= search->scope.entries; count++)
        if (settle(evaluator, &outcome, any_map_of_size(evaluator, choice.leaf->type, count, trial)))
            break;
    return outcome;
}

static Truth extend(Search *search, const Variable *changed)
{
    Evaluator *evaluator = &search->evaluator;
    if (!evaluator_descend(evaluator, STACK_LEVELS))
        return TRUTH_UNDECIDED;
    Epoch before = evaluator->epoch;
    evaluator_renew_free(evaluator);
    search->depth++;
    /* The complete ones go first, since a probe remembers what it could not decide. */
    Truth outcome = test_constraints(search, changed, true);
    if (outcome == TRUTH_TRUE)
        outcome = test_constraints(search, changed, false);
    if (outcome == TRUTH_TRUE)
        outcome = branch(search);
    for (size_t i = 0; i < search->constraints.count; i++)
        if (search->constraints.items[i].met_at == search->depth)
            search->constraints.items[i].met_at = 0;
    search->depth--;
    evaluator->epoch = before;
    evaluator->depth -= STACK_LEVELS;
    return outcome;
}

static Truth try_leaf(const void *context, const Datum *value)
{
    const Choice *choice = context;
    choice->leaf->value = value;
    choice->variable->unset--;
    Truth outcome = extend(choice->search, choice->variable);
    choice->leaf->value = NULL;
    choice->variable->unset++;
    return outcome;
}

static Truth run_round(Search *search, Round round)
{
    search->scope = round.scope;
    search->evaluator.work_limit = search->evaluator.work + round.work;
    return extend(search, NULL);
}

static bool is_concrete(const Problem *problem)
{
    for (size_t i = 0; i < problem->symbols.count; i++)
        if (problem->symbols.items[i]->domain.count && !problem->symbols.items[i]->definition)
            return false;
    return problem->abstracts.count == 0;
}

SearchOutcome search_counterexample(const Problem *problem, SearchScope scope, size_t work, Model *model)
{
    if (!is_concrete(problem))
        return SEARCH_GAVE_UP;
    Search *search = search_new(problem, problem->goal, model);
    for (size_t size = 1; search->evaluator.work < work; size++) {
        SearchScope part = {size < scope.magnitude ? size : scope.magnitude,
                            size < scope.entries ? size : scope.entries};
        Truth outcome = run_round(search, (Round){part, work - search->evaluator.work});
        if (outcome == TRUTH_TRUE)
            return SEARCH_FOUND;
        if (size >= scope.magnitude && size >= scope.entries)
            return outcome == TRUTH_FALSE ? SEARCH_NONE : SEARCH_GAVE_UP;
    }
    return SEARCH_GAVE_UP;
}

bool search_model(const Problem *problem, Model *model)
{
    static const Round rounds[] = {{{1, 1}, 5000}, {{2, 2}, 15000}, {{3, 3}, 40000}, {{0, 2}, 30000}};
    if (!is_concrete(problem))
        return false;
    Search *search = search_new(problem, NULL, model);
    for (size_t i = 0; i < LENGTH(rounds); i++)
        if (run_round(search, rounds[i]) == TRUTH_TRUE)
            return true;
    return false;
}

typedef struct {
    ValueVec *values;
    size_t most;
} Collection;

static Truth collect(const void *context, const Datum *value)
{
    const Collection *collection = context;
    VEC_PUSH(collection->values, datum_to_value(value));
    return truth_of(collection->values->count == collection->most);
}

ValueVec search_small_values(const Type *type, SearchScope scope, size_t most)
{
    ValueVec values = {0};
    Evaluator evaluator = evaluator_new(&no_model, SIZE_MAX);
    if (most > 0)
        any_small_value(&evaluator, type->carrier, &scope, (Trial){collect, &(Collection){&values, most}});
    return values;
}

const char *search_scope_string(SearchScope scope)
{
    return string_format("numbers up to %zu and maps of up to %zu %s", scope.magnitude, scope.entries,
                         scope.entries == 1 ? "entry" : "entries");
}
