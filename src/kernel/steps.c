/* The rules that make facts. Each checks what it is given, and gives NULL if that will not do. */
#include "kernel/derivation.h"

static TermVec just(const Term *term)
{
    return (TermVec){memory_copy(&term, sizeof(const Term *)), 1, 1};
}

/* A variable for the value that a proposed term names, defined or not. Adds to `fits` that this is of the type. */
static const Term *take(Lowering *lowering, const Term *proposed, const Type *type, const Term **fits)
{
    if (!admit(lowering, proposed) || !type_widen(proposed->type, type))
        return NULL;
    Lanes lanes = lower(lowering, proposed).lanes;
    *fits = logic_and(*fits, lanes_fit(type, lanes, NULL));
    return variable_for(lowering, "given", type, lanes_cast(type, lanes));
}

/*       t fits T
 *  ------------------  instance
 *  (∀ x : T. P) ⇒ P[t]
 */
const Fact *step_instance(Derivation *derivation, const Term *universal, const Term *value)
{
    Lowering *lowering = &derivation->lowering;
    if (!is_vouched(lowering, universal, TERM_FORALL) || !admit(lowering, value) ||
        !type_widen(value->type, universal->binder))
        return NULL;
    /* A formula's ∀ ranges over a whole sort, with the guard in its body. So the floor of any number fits. */
    const Term *lane = lanes_cast(universal->binder, lower(lowering, value).lanes)[0];
    const Term *formula = logic_implies(universal, term_open(universal, lane, logic_rebuild));
    return fact_new(derivation, (Inference){"instance", universal, just(lane), formula});
}

/*      c is fresh
 *  ------------------  witness
 *  P[c] ⇒ (∀ x : T. P)
 */
const Fact *step_witness(Derivation *derivation, const Term *universal)
{
    Lowering *lowering = &derivation->lowering;
    if (!is_vouched(lowering, universal, TERM_FORALL))
        return NULL;
    const Term *fresh = term_variable(lowered_symbol(lowering, "w", universal->binder, (TermVec){0}, (Origin){0}));
    const Term *formula = logic_implies(term_open(universal, fresh, logic_rebuild), universal);
    return fact_new(derivation, (Inference){"witness", universal, just(fresh), formula});
}

/* Whether the term is a well-formed use of a symbol with this role, as it stands in formulas. */
static bool is_use_of(Derivation *derivation, const Term *term, SymbolRole role)
{
    Lowering *lowering = &derivation->lowering;
    return (term->op == TERM_APPLY || term->op == TERM_VARIABLE) && admit(lowering, term) &&
           kernel_role(derivation, term->symbol) == role;
}

/* The term as the kernel would build it, so that its operands are formulas whatever the search made them. */
static const Term *as_lowered(Lowering *lowering, const Term *use)
{
    Lowered *operands = NEW_ARRAY(Lowered, use->arity);
    for (size_t i = 0; i < use->arity; i++)
        operands[i] = lower(lowering, use->operands[i]);
    return lower_symbol(lowering, use->symbol, operands).lanes[0];
}

const MapBlock *kernel_block(Derivation *derivation, const Term *atom)
{
    Lowering *lowering = &derivation->lowering;
    return is_use_of(derivation, atom, ROLE_BLOCK) ? block_of(lowering, as_lowered(lowering, atom)) : NULL;
}

/* Variables that are about to be bound, in a formula that is being put together. */
typedef struct {
    Substitution renaming;
    TermVec lanes;
    const Term *fits;
} Binding;

static void bind_scalars(Lowering *lowering, Binding *binding, SymbolVec scalars)
{
    for (size_t i = 0; i < scalars.count; i++) {
        const Type *type = scalars.items[i]->type->carrier;
        if (type_holds_map(type))
            continue;
        const Term *variable = bound_variable(lowering, type);
        Lanes lanes = lower(lowering, variable).lanes;
        substitution_add(&binding->renaming, scalars.items[i], variable);
        lanes_append(&binding->lanes, lanes, lane_count(type));
        binding->fits = logic_and(binding->fits, lanes_fit(type, lanes, NULL));
    }
}

/*  ---------------------------------------------------------  block instance
 *  (∃ scalars, spare. ts fit ∧ P[ts]) ⇒ (∃ scalars, maps. P)
 *
 * The terms may mention the scalars, and the spare variables. */
const Fact *step_block_instance(Derivation *derivation, const Term *atom, TermVec maps, SymbolVec spare)
{
    Lowering *lowering = &derivation->lowering;
    const MapBlock *block = kernel_block(derivation, atom);
    if (!block || maps.count != block->maps.count)
        return NULL;
    Binding own = {.fits = term_bool(true)};
    bind_scalars(lowering, &own, block->scalars);
    Binding extra = {.lanes = own.lanes, .fits = own.fits};
    bind_scalars(lowering, &extra, spare);
    const Term *fits = extra.fits;
    Substitution values = {0};
    for (size_t i = 0; i < maps.count; i++) {
        const Symbol *variable = block->maps.items[i].variable;
        if (!admit(lowering, maps.items[i]) || !type_widen(maps.items[i]->type, variable->type))
            return NULL;
        const Term *value = term_substitute(term_substitute(maps.items[i], &own.renaming), &extra.renaming);
        fits = logic_and(fits, lanes_fit(variable->type, lower(lowering, value).lanes, NULL));
        /* The fit only gives it its type: the guard above is what counts. */
        value = term_unary(TERM_FIT, variable->type, value);
        substitution_add(&values, variable, term_unary(TERM_KNOWN, variable->type, value));
    }
    const Term *body = term_substitute(term_substitute(block_body(block), &own.renaming), &values);
    const Term *none = logic_not(logic_and(fits, lower_formula(lowering, body)));
    for (size_t i = extra.lanes.count; i-- > 0;)
        none = logic_forall(extra.lanes.items[i]->symbol, none);
    atom = as_lowered(lowering, atom);
    return fact_new(derivation, (Inference){"instance", atom, maps, logic_or(none, atom)});
}

/*  ---------------------------  block witness
 *  (∃ scalars, maps. P) ⇒ P
 *
 * A block's variables were made for it alone, so they can be its witnesses. */
const Fact *step_block_witness(Derivation *derivation, const Term *atom)
{
    Lowering *lowering = &derivation->lowering;
    const MapBlock *block = kernel_block(derivation, atom);
    if (!block)
        return NULL;
    atom = as_lowered(lowering, atom);
    const Term *formula = logic_implies(atom, lower_formula(lowering, block_body(block)));
    return fact_new(derivation, (Inference){"witness", atom, {0}, formula});
}

/*            f is fresh
 *  -------------------------------------  choice, for the relation `∀ k : K. ∃ v : V. P`
 *  ∀ k : K. (∃ v : V. P) ⇒ P[f(k)]
 */
const Fact *step_choice(Derivation *derivation, const Term *relation)
{
    Lowering *lowering = &derivation->lowering;
    if (!admit(lowering, relation) || relation->op != TERM_FORALL || !type_is_integer(relation->binder) ||
        relation->operands[0]->op != TERM_EXISTS)
        return NULL;
    const Symbol *key = symbol_new("key", relation->binder);
    const Term *some = term_open(relation, term_variable(key), term_rebuild);
    Symbol *function = symbol_new("choice", some->binder);
    VEC_PUSH(&function->domain, type_int);
    const Term *chosen = term_apply(function, just(term_variable(key)));
    const Term *claim = term_forall(key, term_implies(some, term_open(some, chosen, term_rebuild)));
    return fact_new(derivation, (Inference){"choice", relation, just(chosen), lower_formula(lowering, claim)});
}

/*  ts fit the row's parameters
 *  ---------------------------  axiom
 *            row[ts]
 */
const Fact *step_axiom(Derivation *derivation, Axiom axiom, TermVec values)
{
    Lowering *lowering = &derivation->lowering;
    if (axiom >= AXIOM_COUNT)
        return NULL;
    if (!derivation->rows[axiom].body)
        derivation->rows[axiom] = axiom_statement(axiom);
    Template row = derivation->rows[axiom];
    if (values.count != row.parameters.count)
        return NULL;
    const Term *fits = term_bool(true);
    const Term **variables = NEW_ARRAY(const Term *, values.count);
    for (size_t i = 0; i < values.count; i++) {
        variables[i] = take(lowering, values.items[i], row.parameters.items[i]->type, &fits);
        if (!variables[i])
            return NULL;
    }
    const Term *formula = logic_implies(fits, lower_formula(lowering, template_apply(row, variables)));
    values = (TermVec){memory_copy(values.items, values.count * sizeof(const Term *)), values.count, 0};
    return fact_new(derivation, (Inference){axiom_name(axiom), NULL, values, formula});
}

static bool may_unfold(const Problem *problem, const Symbol *function)
{
    for (size_t i = 0; i < problem->symbols.count; i++)
        if (problem->symbols.items[i] == function)
            return !function->is_sealed;
    return false;
}

/* A recursive function at some arguments. */
typedef struct {
    const Symbol *function; /* NULL if its definition may not be used */
    TermVec arguments;
    const Term *fits;
} Call;

static Call call_of(Derivation *derivation, const Term *application)
{
    Lowering *lowering = &derivation->lowering;
    if (!is_use_of(derivation, application, ROLE_RECURSIVE))
        return (Call){0};
    const Origin *origin = table_get(&lowering->origins, application->symbol);
    Call call = {.function = origin->function, .fits = term_bool(true)};
    if (!may_unfold(derivation->problem, call.function) ||
        !recover_arguments(lowering, call.function, as_lowered(lowering, application), &call.arguments))
        return (Call){0};
    for (size_t i = 0; i < call.arguments.count; i++) {
        const Term *argument = call.arguments.items[i];
        call.fits = logic_and(call.fits, lanes_fit(argument->type, lower(lowering, argument).lanes, NULL));
    }
    return call;
}

/*  f is one of the problem's, and not sealed      ts fit its parameters
 *  --------------------------------------------------------------------  unfold
 *                         f(ts) = its body at ts
 */
const Fact *step_unfold(Derivation *derivation, const Term *application)
{
    Call call = call_of(derivation, application);
    if (!call.function)
        return NULL;
    const Term *body = term_unfold(call.function, call.arguments.items, term_rebuild);
    const Term *equation =
        lower_formula(&derivation->lowering, term_equal(term_apply(call.function, call.arguments), body));
    return fact_new(derivation, (Inference){"unfold", body, {0}, logic_implies(call.fits, equation)});
}

static const Term *totality_premise(const Symbol *function)
{
    Symbol *stand_in = symbol_new(function->name, function->type);
    stand_in->domain = function->domain;
    TermVec parameters = {0};
    for (size_t i = 0; i < function->domain.count; i++)
        VEC_PUSH(&parameters, term_variable(symbol_new("argument", function->domain.items[i]->carrier)));
    const Term *body = term_unfold(function, parameters.items, term_rebuild);
    const Term *premise = term_defined(term_rename(body, function, stand_in));
    for (size_t i = parameters.count; i-- > 0;)
        premise = term_forall(parameters.items[i]->symbol, premise);
    return premise;
}

/*  the same premises      g is fresh and total
 *  ------------------------------------------------------------  totality
 *  (∀ xs. its body at xs, with g for f, is defined) ⇒ f(ts) is defined
 *
 * Take g to be f wherever that is defined. The body uses f only at a smaller measure, so this follows by induction. */
const Fact *step_totality(Derivation *derivation, const Term *application)
{
    Call call = call_of(derivation, application);
    if (!call.function)
        return NULL;
    if (!table_get(&derivation->totalities, call.function))
        table_put(&derivation->totalities, call.function, totality_premise(call.function));
    const Term *premise = table_get(&derivation->totalities, call.function);
    const Term *claim = term_implies(premise, term_defined(term_apply(call.function, call.arguments)));
    const Term *formula = logic_implies(call.fits, lower_formula(&derivation->lowering, claim));
    return fact_new(derivation, (Inference){"totality", application, {0}, formula});
}

/*  ---------------------------  extensionality
 *  a = b ⇒ box(a) = box(b)
 */
const Fact *step_extensionality(Derivation *derivation, const Term *left, const Term *right)
{
    const Lowering *lowering = &derivation->lowering;
    if (!is_vouched(lowering, left, TERM_BOX) || !is_vouched(lowering, right, TERM_BOX) ||
        left->symbol != right->symbol)
        return NULL;
    const Term *are_equal = lanes_equal(left->symbol->type, box_lanes(left), box_lanes(right));
    const Term *formula = logic_implies(are_equal, logic_equal(left, right));
    return fact_new(derivation, (Inference){"extensionality", left, just(right), formula});
}
