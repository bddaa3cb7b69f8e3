#include "solve/splits.h"

typedef enum { PASS_WITNESSES, PASS_INSTANCES } Pass;

typedef struct {
    Sight sight;
    Table seen;
    TermVec definitions; /* of the names given to formulas that stand in both polarities */
    Table names;
    size_t instances_left;
    size_t cases_left; /* writing out ⇔ and `if` doubles their operands, so nested ones are named in the end */
} Remover;

enum { MOST_NEAR_INSTANCES = 200, MOST_INSTANCES = 1500, MOST_CASES = 256 };

const Term *rebuild_plainly(const Term *model, const Term *const *operands)
{
    if (model->op == TERM_KNOWN)
        return term_known(operands[0]);
    if (model->op == TERM_KEEP || model->op == TERM_DROP) {
        const Term *keys = operands[1]->op == TERM_KNOWN ? operands[1]->operands[0] : operands[1];
        if (model->op == TERM_KEEP ? keys == term_domain(operands[0]) : keys->op == TERM_EMPTY)
            return operands[0];
    }
    if (model->op != TERM_PROJECT)
        return term_rebuild(model, operands);
    const Term *tuple = operands[0];
    if (tuple->op == TERM_KNOWN && tuple->operands[0]->op == TERM_TUPLE)
        return term_known(tuple->operands[0]->operands[model->index]);
    return term_project(tuple, model->index);
}

const Term *rebuild_unpromised(const Term *term, Table *rebuilt)
{
    const Term *result = table_get(rebuilt, term);
    if (result)
        return result;
    const Term **operands = NEW_ARRAY(const Term *, term->arity);
    for (size_t i = 0; i < term->arity; i++)
        operands[i] = rebuild_unpromised(term->operands[i], rebuilt);
    result = term->op == TERM_KNOWN ? operands[0] : term_rebuild(term, operands);
    table_put(rebuilt, term, result);
    return result;
}

static const Term *negation(const Term *formula)
{
    return formula->op == TERM_NOT ? term_holds(formula->operands[0]) : term_not(formula);
}

/* A value that depends on the enclosing quantifiers in an unknown way. */
static const Term *skolem(const Remover *remover, const Type *type)
{
    TermVec arguments = {0};
    for (size_t i = 0; i < remover->sight.open.count; i++)
        VEC_PUSH(&arguments, term_variable(remover->sight.open.items[i]));
    return term_known(logic_fresh("witness", type, arguments));
}

static const Term *process(Remover *remover, const Term *formula, Pass pass);

static const Term *close_over(SymbolVec variables, const Term *formula)
{
    for (size_t i = variables.count; i-- > 0;)
        formula = term_forall(variables.items[i], formula);
    return formula;
}

/* Replaces each formula with a quantifier over maps inside an atom by a name, defined on the side. */
static const Term *name_inner(Remover *remover, const Term *term, bool is_atom)
{
    if (!term->has_map_binder)
        return term;
    const Term *result = table_get(&remover->names, term);
    if (result)
        return result;
    SymbolVec open = remover->sight.open;
    if (!is_atom && term->binder && term->op != TERM_COMPREHEND) {
        result = skolem(remover, type_bool);
        VEC_PUSH(&remover->definitions,
                 close_over(open, term_and(term_implies(result, term), term_or(result, term_not(term)))));
    } else if (term->op == TERM_COMPREHEND) {
        const Term *set = name_inner(remover, term->operands[0], false);
        const Symbol *member = symbol_new("member", term->binder);
        VEC_DETACH(&remover->sight.open);
        VEC_PUSH(&remover->sight.open, member);
        result = term_comprehend(member, set,
                                 name_inner(remover, term_open(term, term_variable(member), term_rebuild), false));
        remover->sight.open = open;
    } else {
        const Term **operands = NEW_ARRAY(const Term *, term->arity);
        for (size_t i = 0; i < term->arity; i++)
            operands[i] = name_inner(remover, term->operands[i], false);
        result = term_rebuild(term, operands);
    }
    if (open.count == 0)
        table_put(&remover->names, term, result);
    return result;
}

static const Term *any_value(Block *block, const Type *type)
{
    if (type->kind == TYPE_TUPLE && type_holds_map(type)) {
        TermVec parts = {0};
        for (size_t i = 0; i < type->parts.count; i++) {
            const Term *part = any_value(block, type->parts.items[i]);
            VEC_PUSH(&parts, part);
        }
        return term_tuple(parts);
    }
    const Symbol *variable = symbol_new("guess", type);
    if (type->kind == TYPE_MAP)
        VEC_PUSH(&block->maps, (MapVariable){variable, NULL});
    else
        VEC_PUSH(&block->scalars, variable);
    return term_variable(variable);
}

/* Adds a formula to the block, drawing out the ∃s among its conjuncts. */
static void gather(Block *block, const Term *formula)
{
    bool is_negated = formula->op == TERM_NOT;
    const Term *inner = is_negated ? formula->operands[0] : formula;
    if (inner->op == (is_negated ? TERM_OR : TERM_AND) || (is_negated && inner->op == TERM_NOT) ||
        (!is_negated && inner->op == TERM_GUARD)) {
        for (size_t i = 0; i < inner->arity; i++)
            gather(block, is_negated && inner->op == TERM_OR ? negation(inner->operands[i]) : inner->operands[i]);
    } else if (inner->op == (is_negated ? TERM_FORALL : TERM_EXISTS)) {
        const Term *body = term_open(inner, any_value(block, inner->binder), rebuild_plainly);
        gather(block, is_negated ? negation(body) : body);
    } else if (formula->op == TERM_EXISTS_SUBSET) {
        const Symbol *keys = symbol_new("keys", formula->binder);
        VEC_PUSH(&block->maps, (MapVariable){keys, formula->operands[0]});
        VEC_PUSH(&block->conjuncts, term_defined(formula->operands[0]));
        gather(block, term_open(formula, term_variable(keys), rebuild_plainly));
    } else {
        VEC_PUSH(&block->conjuncts, formula);
    }
}

static Block with_value(const Block *block, size_t index, const Term *value)
{
    MapVariable chosen = block->maps.items[index];
    Block result = {.scalars = block->scalars};
    /* Any set at all may be the keys of a split, even what an undefined term is encoded as. */
    if (!chosen.within) {
        value = term_fit(rebuild_unpromised(value, &(Table){0}), chosen.variable->type);
        VEC_PUSH(&result.conjuncts, term_defined(value));
    }
    Substitution substitution = {.build = rebuild_plainly};
    substitution_add(&substitution, chosen.variable, term_known(value));
    for (size_t i = 0; i < block->maps.count; i++) {
        MapVariable other = block->maps.items[i];
        if (i != index)
            VEC_PUSH(&result.maps,
                     (MapVariable){other.variable, other.within ? term_substitute(other.within, &substitution) : NULL});
    }
    for (size_t i = 0; i < block->conjuncts.count; i++)
        VEC_PUSH(&result.conjuncts, term_substitute(block->conjuncts.items[i], &substitution));
    return result;
}

/* The block, with its first map guessed as the keys that it takes from `whole`. */
static Block as_share_of(const Block *block, const Term *whole)
{
    MapVariable keys = {symbol_new("keys", type_set(whole->type->key)), term_domain(whole)};
    Block result = with_value(block, 0, term_binary(TERM_KEEP, whole->type, whole, term_variable(keys.variable)));
    VEC_PUSH(&result.maps, keys);
    result.maps.items[result.maps.count - 1] = result.maps.items[0];
    result.maps.items[0] = keys;
    return result;
}

/* Appends instances of "the block has no witness". */
static void refute_block(const Remover *remover, Block block, TermVec *instances, size_t *left)
{
    if (block.maps.count == 0) {
        VEC_PUSH(instances, close_over(block.scalars, term_not(term_all(block.conjuncts))));
        *left -= *left > 0;
        return;
    }
    for (size_t i = 0; i < block.maps.count; i++) {
        const Term *forced = forced_value(&block, block.maps.items[i]);
        if (forced) {
            refute_block(remover, with_value(&block, i, forced), instances, left);
            return;
        }
    }
    const Term *whole = enclosing_map(&block, block.maps.items[0]);
    if (whole) {
        refute_block(remover, as_share_of(&block, whole), instances, left);
        return;
    }
    VEC_DETACH(&block.scalars);
    TermVec guesses = guess_values(&block, block.maps.items[0], &remover->sight, &block.scalars);
    for (size_t i = 0; *left > 0 && i < guesses.count; i++)
        refute_block(remover, with_value(&block, 0, guesses.items[i]), instances, left);
}

static void bring_into_sight(Remover *remover, const Term *formula)
{
    TermVec subterms = {0};
    term_collect(formula, &remover->seen, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->loose == 0)
            VEC_PUSH(&remover->sight.in_sight, subterms.items[i]);
}

/* Both passes on a new formula, whose witnesses are in sight only within it. */
static const Term *process_apart(Remover *remover, const Term *formula)
{
    if (!formula->has_map_binder)
        return formula;
    TermVec in_sight = remover->sight.in_sight;
    Table seen = remover->seen;
    VEC_DETACH(&remover->sight.in_sight);
    remover->seen = (Table){0};
    formula = process(remover, formula, PASS_WITNESSES);
    bring_into_sight(remover, formula);
    formula = process(remover, formula, PASS_INSTANCES);
    remover->sight.in_sight = in_sight;
    remover->seen = seen;
    return formula;
}

static const Term *instantiate(Remover *remover, const Term *universal)
{
    Block block = {0};
    gather(&block, negation(universal));
    TermVec instances = {0};
    const Sight *sight = &remover->sight;
    bool chooses = sight->reach >= REACH_NEAR && sight->keys.count == 0 && remover->instances_left > 0;
    TermVec maps = chooses ? pointwise_maps(&block, sight) : (TermVec){0};
    Block chosen = block;
    for (size_t i = maps.count; i-- > 0;)
        chosen = maps.items[i] ? with_value(&chosen, i, maps.items[i]) : chosen;
    if (maps.count > 0)
        refute_block(remover, chosen, &instances, &remover->instances_left);
    if (remover->instances_left > 0)
        refute_block(remover, block, &instances, &remover->instances_left);
    for (size_t i = 0; i < instances.count; i++)
        instances.items[i] = process_apart(remover, instances.items[i]);
    return term_all(instances);
}

static const Term *witness(Remover *remover, const Term *quantifier, bool is_negated, Pass pass)
{
    const Term *body = term_open(quantifier, skolem(remover, quantifier->binder), rebuild_plainly);
    if (quantifier->op == TERM_EXISTS_SUBSET)
        body = term_and(term_defined(quantifier->operands[0]), body);
    return process(remover, is_negated ? negation(body) : body, pass);
}

/* Whether a quantifier over maps comes next, after any over scalars. */
static bool starts_block(const Term *universal)
{
    Block block = {0};
    gather(&block, negation(universal));
    return block.maps.count > 0;
}

static const Term *process_quantifier(Remover *remover, const Term *formula, Pass pass)
{
    bool is_negated = formula->op == TERM_NOT;
    const Term *quantifier = is_negated ? formula->operands[0] : formula;
    if ((quantifier->op == TERM_FORALL) == is_negated)
        return witness(remover, quantifier, is_negated, pass);
    if (starts_block(formula))
        return pass == PASS_INSTANCES ? instantiate(remover, formula) : formula;
    if (pass == PASS_WITNESSES)
        return formula;
    const Symbol *variable = symbol_new("bound", quantifier->binder);
    SymbolVec open = remover->sight.open;
    VEC_DETACH(&remover->sight.open);
    VEC_PUSH(&remover->sight.open, variable);
    const Term *body = term_open(quantifier, term_variable(variable), term_rebuild);
    body = process_apart(remover, is_negated ? negation(body) : body);
    remover->sight.open = open;
    return term_forall(variable, body);
}

static const Term *signed_as(const Term *formula, bool is_negated)
{
    return is_negated ? negation(formula) : formula;
}

/* The same formula in ∧, ∨ and ¬, if it is a choice between formulas; else NULL. */
static const Term *as_cases(const Term *formula, bool is_negated)
{
    const Term *const *operands = formula->operands;
    bool is_iff = formula->op == TERM_IFF || (formula->op == TERM_EQUAL && operands[0]->type == type_bool &&
                                              operands[0]->is_total && operands[1]->is_total);
    if (is_iff)
        return term_or(term_and(operands[0], signed_as(operands[1], is_negated)),
                       term_and(negation(operands[0]), signed_as(operands[1], !is_negated)));
    if (formula->op == TERM_IF)
        return term_or(term_and(operands[0], signed_as(operands[1], is_negated)),
                       term_and(negation(operands[0]), signed_as(operands[2], is_negated)));
    if (formula->op == TERM_GUARD)
        return signed_as(term_and(operands[0], operands[1]), is_negated);
    return NULL;
}

/* `formula` is assumed. */
static const Term *process(Remover *remover, const Term *formula, Pass pass)
{
    if (!formula->has_map_binder)
        return formula;
    bool is_negated = formula->op == TERM_NOT;
    const Term *inner = is_negated ? formula->operands[0] : formula;
    if (inner->op == TERM_NOT)
        return process(remover, term_holds(inner->operands[0]), pass);
    if (inner->op == TERM_AND || inner->op == TERM_OR) {
        TermVec operands = {0};
        for (size_t i = 0; i < inner->arity; i++) {
            const Term *operand = process(remover, signed_as(inner->operands[i], is_negated), pass);
            VEC_PUSH(&operands, operand);
        }
        return (inner->op == TERM_AND) == is_negated ? term_any(operands) : term_all(operands);
    }
    if (inner->binder)
        return process_quantifier(remover, formula, pass);
    const Term *cases = remover->cases_left > 0 ? as_cases(inner, is_negated) : NULL;
    remover->cases_left -= cases != NULL;
    return cases ? process(remover, cases, pass) : name_inner(remover, formula, true);
}

TermVec remove_map_quantifiers(TermVec formulas, Reach reach, TermVec keys)
{
    TermVec done = {0};
    Remover remover = {.sight = {.reach = reach, .keys = keys, .axioms = &done},
                       .cases_left = MOST_CASES,
                       .instances_left = reach <= REACH_NEAR && keys.count == 0 ? MOST_NEAR_INSTANCES : MOST_INSTANCES};
    bool is_needed = false;
    for (size_t i = 0; i < formulas.count; i++)
        is_needed |= formulas.items[i]->has_map_binder;
    if (!is_needed)
        return formulas;
    remover.definitions = formulas;
    VEC_DETACH(&remover.definitions);
    for (size_t first = 0; first < remover.definitions.count;) {
        TermVec witnessed = {0};
        for (; first < remover.definitions.count; first++) {
            const Term *formula = process(&remover, remover.definitions.items[first], PASS_WITNESSES);
            VEC_PUSH(&witnessed, formula);
            bring_into_sight(&remover, formula);
        }
        for (size_t i = 0; i < witnessed.count; i++) {
            const Term *formula = process(&remover, witnessed.items[i], PASS_INSTANCES);
            VEC_PUSH(&done, formula);
        }
    }
    return done;
}

static const Term *name_in(const Term *formula, size_t *steps)
{
    enum { MOST_STEPS = 1000 };
    bool is_negated = formula->op == TERM_NOT;
    const Term *inner = is_negated ? formula->operands[0] : formula;
    if (!formula->has_binder || ++*steps > MOST_STEPS)
        return formula;
    if (inner->op == TERM_NOT)
        return name_in(term_holds(inner->operands[0]), steps);
    if (inner->op == (is_negated ? TERM_FORALL : TERM_EXISTS)) {
        const Term *witness = term_variable(symbol_new("witness", inner->binder));
        return name_in(signed_as(term_open(inner, witness, term_rebuild), is_negated), steps);
    }
    if (inner->op != TERM_AND && inner->op != TERM_OR)
        return formula;
    TermVec operands = {0};
    for (size_t i = 0; i < inner->arity; i++) {
        const Term *operand = name_in(signed_as(inner->operands[i], is_negated), steps);
        VEC_PUSH(&operands, operand);
    }
    return (inner->op == TERM_AND) == is_negated ? term_any(operands) : term_all(operands);
}

const Term *with_named_witnesses(const Term *formula)
{
    return name_in(formula, &(size_t){0});
}
