/* Lowering logic, numbers and tuples. term.h says what each operator means. */
#include "kernel/lower.h"

static Lowered scalar(const Term *defined, const Term *lane)
{
    return (Lowered){defined, lanes_of_scalar(lane)};
}

static Lowered formula(const Term *lane)
{
    return scalar(term_bool(true), lane);
}

static const Term *holds(Lowered operand)
{
    return logic_and(operand.defined, operand.lanes[0]);
}

static const Term *all_defined(const Lowered *operands, size_t count)
{
    const Term *defined = term_bool(true);
    for (size_t i = 0; i < count; i++)
        defined = logic_and(defined, operands[i].defined);
    return defined;
}

static Lowered lower_connective(const Term *term, const Lowered *operands)
{
    TermVec parts = {0};
    for (size_t i = 0; i < term->arity; i++)
        VEC_PUSH(&parts, holds(operands[i]));
    return formula(logic_rebuild(term, parts.items));
}

static Lowered lower_quantifier(Lowering *lowering, const Term *term)
{
    const Term *block = term->has_map_binder ? lower_block(lowering, term) : NULL;
    if (block)
        return formula(block);
    const Term *variable = bound_variable(lowering, term->binder);
    Lanes lanes = lower(lowering, variable).lanes;
    const Term *body = lower_formula(lowering, term_open(term, variable, term_rebuild));
    body = logic_implies(lanes_fit(term->binder, lanes, NULL), term->op == TERM_FORALL ? body : logic_not(body));
    for (size_t i = lane_count(term->binder); i-- > 0;)
        body = logic_forall(lanes[i]->symbol, body);
    return formula(term->op == TERM_FORALL ? body : logic_not(body));
}

static Lowered lower_if(const Term *term, const Lowered *operands)
{
    const Term *condition = holds(operands[0]);
    const Term *defined = logic_if(condition, operands[1].defined, operands[2].defined);
    for (size_t branch = 1; branch <= 2; branch++)
        if (term->operands[branch]->op == TERM_UNDEFINED)
            return (Lowered){defined, operands[3 - branch].lanes};
    return (Lowered){defined, lanes_if(term->type, condition, operands[1].lanes, operands[2].lanes)};
}

static Lowered lower_equal(const Type *type, Lowered left, Lowered right)
{
    const Term *are_equal = logic_and(right.defined, lanes_equal(type, left.lanes, right.lanes));
    return formula(logic_if(left.defined, are_equal, logic_not(right.defined)));
}

static Lowered lower_arithmetic(const Term *term, const Lowered *operands)
{
    const Term *defined = all_defined(operands, term->arity);
    const Term **numbers = NEW_ARRAY(const Term *, term->arity);
    for (size_t i = 0; i < term->arity; i++)
        numbers[i] = term->op == TERM_MOD ? logic_floor(operands[i].lanes[0]) : operands[i].lanes[0];
    if (term->op == TERM_LESS)
        return formula(logic_and(defined, logic_less(numbers[0], numbers[1])));
    if (term->op == TERM_AT_MOST)
        return formula(logic_and(defined, logic_at_most(numbers[0], numbers[1])));
    if (term->op == TERM_SUBTRACT)
        return scalar(defined, logic_subtract(numbers[0], numbers[1]));
    if (term->op == TERM_DIVIDE || term->op == TERM_MOD)
        defined = logic_and(defined, logic_not(logic_equal(numbers[1], term_integer(0))));
    return scalar(defined, logic_rebuild(term, numbers));
}

static Lowered lower_tuple(const Term *term, const Lowered *operands)
{
    TermVec lanes = {0};
    for (size_t i = 0; i < term->arity; i++)
        lanes_append(&lanes, operands[i].lanes, lane_count(term->operands[i]->type));
    return (Lowered){all_defined(operands, term->arity), lanes.items};
}

static Lowered lower_projection(const Term *term, Lowered tuple)
{
    for (size_t i = 0; i < term->index; i++)
        tuple.lanes += lane_count(term->operands[0]->type->parts.items[i]);
    return tuple;
}

static Lowered lower_fit(const Term *term, Lowered operand)
{
    const Term *fits = lanes_fit(term->type, operand.lanes, term->operands[0]->type);
    return (Lowered){logic_and(operand.defined, fits), lanes_cast(term->type, operand.lanes)};
}

static Lowered lower_operator(Lowering *lowering, const Term *term, const Lowered *operands)
{
    switch (term->op) {
    case TERM_VARIABLE:
    case TERM_APPLY:
        return lower_symbol(lowering, term->symbol, operands);
    case TERM_CONSTANT:
        return formula(term->type == type_bool ? term_bool(number_is(term->number, 1)) : logic_number(term->number));
    case TERM_UNDEFINED:
        return (Lowered){term_bool(false), lower_symbol(lowering, symbol_new("⊤", term->type), NULL).lanes};
    case TERM_GUARD:
        return (Lowered){logic_and(holds(operands[0]), operands[1].defined), operands[1].lanes};
    case TERM_IF:
        return lower_if(term, operands);
    case TERM_FIT:
        return lower_fit(term, operands[0]);
    case TERM_KNOWN:
        return (Lowered){term_bool(true), operands[0].lanes};
    case TERM_NOT:
    case TERM_AND:
    case TERM_OR:
    case TERM_IFF:
        return lower_connective(term, operands);
    case TERM_DEFINED:
        return formula(operands[0].defined);
    case TERM_EQUAL:
        return lower_equal(term->operands[0]->type, operands[0], operands[1]);
    case TERM_LESS:
    case TERM_AT_MOST:
    case TERM_ADD:
    case TERM_SUBTRACT:
    case TERM_MULTIPLY:
    case TERM_DIVIDE:
    case TERM_MOD:
    case TERM_FLOOR:
        return lower_arithmetic(term, operands);
    case TERM_TUPLE:
        return lower_tuple(term, operands);
    case TERM_PROJECT:
        return lower_projection(term, operands[0]);
    default:
        return lower_collection_operator(lowering, term, operands);
    }
}

static Lowered lower_afresh(Lowering *lowering, const Term *term)
{
    if (is_aggregate(term))
        return formula(term);
    if (term->op == TERM_SHORTCUT)
        return lower(lowering, term->operands[lowering->takes_shortcuts]);
    if (term->op == TERM_FORALL || term->op == TERM_EXISTS || term->op == TERM_EXISTS_SUBSET)
        return lower_quantifier(lowering, term);
    Lowered *operands = NEW_ARRAY(Lowered, term->arity);
    for (size_t i = 0; i + (term->binder != NULL) < term->arity; i++)
        operands[i] = lower(lowering, term->operands[i]);
    return lower_operator(lowering, term, operands);
}

static const Term *as_assumed(const Lowering *lowering, const Term *lane)
{
    const Term *truth = table_get(&lowering->truths, lane);
    return truth ? truth : lane;
}

Lowered lower(Lowering *lowering, const Term *term)
{
    const Lowered *known = table_get(&lowering->results, term);
    Lowered result = known ? *known : lower_afresh(lowering, term);
    if (!known)
        table_put(&lowering->results, term, memory_copy(&result, sizeof result));
    result.defined = as_assumed(lowering, result.defined);
    if (term->type == type_bool && table_get(&lowering->truths, result.lanes[0]))
        result.lanes = lanes_of_scalar(as_assumed(lowering, result.lanes[0]));
    return result;
}

const Term *lower_formula(Lowering *lowering, const Term *term)
{
    return holds(lower(lowering, term));
}

void lowering_assume(Lowering *lowering, const Term *assumed)
{
    if (assumed->op == TERM_CONSTANT || table_get(&lowering->truths, assumed))
        return;
    table_put(&lowering->truths, assumed, term_bool(true));
    table_put(&lowering->truths, logic_not(assumed), term_bool(false));
    for (size_t i = 0; assumed->op == TERM_AND && i < assumed->arity; i++)
        lowering_assume(lowering, assumed->operands[i]);
}
