/* The walk over a term: variables, remembered results, and the operators that do not need all their operands. */
#include "eval/evaluator.h"

#include "hoarfrost/limits.h"

enum {
    DEEPEST = 3 * LIMIT_EXPANSION_DEPTH,
    SMALLEST_REMEMBERED = 8, /* of open terms, whose results last for one sample only */
    MOST_OPERANDS = 3,
};

typedef struct {
    size_t epoch;
    const Datum *datum;
} Result;

Evaluator evaluator_new(const Model *model, size_t work_limit)
{
    return (Evaluator){.model = model, .epoch = {1, 1}, .epochs = 1, .work_limit = work_limit};
}

bool evaluator_has_budget(const Evaluator *evaluator)
{
    return evaluator->work <= evaluator->work_limit;
}

bool evaluator_spend(Evaluator *evaluator, size_t work)
{
    evaluator->work += work;
    return evaluator_has_budget(evaluator);
}

bool evaluator_descend(Evaluator *evaluator, size_t levels)
{
    if (!evaluator_spend(evaluator, 1) || evaluator->depth + levels > DEEPEST)
        return false;
    evaluator->depth += levels;
    return true;
}

void evaluator_renew_bound(Evaluator *evaluator)
{
    evaluator->epoch.bound = ++evaluator->epochs;
}

void evaluator_renew_free(Evaluator *evaluator)
{
    evaluator_renew_bound(evaluator);
    evaluator->epoch.free = evaluator->epoch.bound;
}

static void slot_init(Slot *slot, const Type *carrier)
{
    slot->type = carrier;
    if (carrier->kind != TYPE_TUPLE)
        return;
    slot->parts = NEW_ARRAY(Slot, carrier->parts.count);
    for (size_t i = 0; i < carrier->parts.count; i++)
        slot_init(&slot->parts[i], carrier->parts.items[i]);
}

Slot *slot_new(const Type *carrier)
{
    Slot *slot = NEW(Slot);
    slot_init(slot, carrier);
    return slot;
}

void slot_collect_leaves(Slot *slot, SlotVec *leaves)
{
    if (!slot->parts) {
        VEC_PUSH(leaves, slot);
        return;
    }
    for (size_t i = 0; i < slot->type->parts.count; i++)
        slot_collect_leaves(&slot->parts[i], leaves);
}

static const Datum *slot_value(const Slot *slot)
{
    if (slot->value || !slot->parts)
        return slot->value;
    size_t count = slot->type->parts.count;
    const Datum **parts = NEW_ARRAY(const Datum *, count);
    for (size_t i = 0; i < count; i++) {
        parts[i] = slot_value(&slot->parts[i]);
        if (!parts[i])
            return NULL;
    }
    return datum_tuple(parts, count);
}

static Slot *variable_slot(Evaluator *evaluator, const Symbol *variable)
{
    Slot *slot = table_get(&evaluator->variables, variable);
    if (!slot) {
        const Value *value = table_get(&evaluator->model->values, variable);
        slot = NEW(Slot);
        *slot = (Slot){.type = variable->type->carrier, .value = value ? datum_from_value(value) : NULL};
        table_put(&evaluator->variables, variable, slot);
    }
    return slot;
}

Slot *evaluator_slot(Evaluator *evaluator, const Term *term)
{
    if (term->op == TERM_VARIABLE)
        return variable_slot(evaluator, term->symbol);
    if (term->op == TERM_BOUND && term->index < evaluator->scope.count)
        return evaluator->scope.items[evaluator->scope.count - 1 - term->index];
    if (term->op != TERM_PROJECT && term->op != TERM_KNOWN)
        return NULL;
    Slot *whole = evaluator_slot(evaluator, term->operands[0]);
    if (term->op == TERM_KNOWN)
        return whole;
    return whole && whole->parts ? &whole->parts[term->index] : NULL;
}

Truth truth_of(bool value)
{
    return value ? TRUTH_TRUE : TRUTH_FALSE;
}

Truth truth_not(Truth truth)
{
    return truth == TRUTH_UNDECIDED ? truth : truth_of(truth == TRUTH_FALSE);
}

static const Datum *from_truth(Truth truth)
{
    return truth == TRUTH_UNDECIDED ? NULL : datum_bool(truth == TRUTH_TRUE);
}

static Truth to_truth(const Datum *datum)
{
    return datum ? truth_of(datum->kind == VALUE_SCALAR && number_is(datum->number.constant, 1)) : TRUTH_UNDECIDED;
}

Truth evaluate_truth(Evaluator *evaluator, const Term *formula)
{
    return to_truth(evaluate(evaluator, formula));
}

static Truth connect(Evaluator *evaluator, const Term *term, Truth decisive)
{
    Truth result = truth_not(decisive);
    for (size_t i = 0; i < term->arity && result != decisive; i++) {
        Truth operand = evaluate_truth(evaluator, term->operands[i]);
        if (operand != truth_not(decisive))
            result = operand;
    }
    return result;
}

static Truth equivalence(Evaluator *evaluator, const Term *term)
{
    Truth left = evaluate_truth(evaluator, term->operands[0]);
    if (left == TRUTH_UNDECIDED)
        return left;
    Truth right = evaluate_truth(evaluator, term->operands[1]);
    return left == TRUTH_TRUE ? right : truth_not(right);
}

static const Datum *equality(Evaluator *evaluator, const Term *term)
{
    if (term->operands[0] == term->operands[1])
        return datum_bool(true);
    const Datum *left = evaluate(evaluator, term->operands[0]);
    const Datum *right = left ? evaluate(evaluator, term->operands[1]) : NULL;
    return right && evaluator_spend(evaluator, right->count) ? datum_bool(datum_equal(left, right)) : NULL;
}

static const Datum *branch(Evaluator *evaluator, const Term *term)
{
    Truth condition = evaluate_truth(evaluator, term->operands[0]);
    if (condition == TRUTH_UNDECIDED)
        return NULL;
    if (condition == TRUTH_TRUE)
        return evaluate(evaluator, term->operands[1]);
    return term->op == TERM_IF ? evaluate(evaluator, term->operands[2]) : datum_undefined;
}

typedef enum { OPERANDS_DEFINED, OPERANDS_UNDEFINED, OPERANDS_UNDECIDED } Operands;

/* One undefined operand settles the matter, whatever the others are. */
static Operands evaluate_operands(Evaluator *evaluator, const Term *term, const Datum **operands)
{
    Operands outcome = OPERANDS_DEFINED;
    for (size_t i = 0; i < term->arity; i++) {
        operands[i] = evaluate(evaluator, term->operands[i]);
        if (!operands[i])
            outcome = OPERANDS_UNDECIDED;
        else if (operands[i]->kind == VALUE_UNDEFINED)
            return OPERANDS_UNDEFINED;
    }
    return outcome;
}

static const Datum *look_up_function(const Model *model, const Symbol *function, const Datum *arguments)
{
    const Value *table = table_get(&model->values, function);
    if (!table || arguments->count != function->domain.count)
        return NULL;
    size_t row = 0;
    for (size_t i = 0; i < arguments->count; i++) {
        size_t size = model_size(model, function->domain.items[i]->carrier);
        if (size == 0)
            return NULL;
        row = row * size + (size_t)arguments->parts[i]->number.constant.small;
    }
    return row < table->parts.count ? datum_from_value(table->parts.items[row]) : NULL;
}

static const Datum *tuple_of_operands(Evaluator *evaluator, const Term *term)
{
    const Datum **parts = term->arity ? NEW_ARRAY(const Datum *, term->arity) : NULL;
    Operands outcome = evaluate_operands(evaluator, term, parts);
    if (outcome == OPERANDS_DEFINED)
        return datum_tuple(parts, term->arity);
    return outcome == OPERANDS_UNDEFINED ? datum_undefined : NULL;
}

static const Datum *apply_function(Evaluator *evaluator, const Term *term)
{
    const Datum *arguments = tuple_of_operands(evaluator, term);
    if (!arguments || arguments->kind == VALUE_UNDEFINED)
        return arguments;
    if (term->symbol->definition)
        return call_function(evaluator, term->symbol, arguments);
    return look_up_function(evaluator->model, term->symbol, arguments);
}

/* `otherwise` is the result if an operand is undefined. */
static const Datum *strict(Evaluator *evaluator, const Term *term, const Datum *otherwise)
{
    const Datum *operands[MOST_OPERANDS] = {0};
    Operands outcome = evaluate_operands(evaluator, term, operands);
    if (outcome == OPERANDS_DEFINED)
        return apply_operator(evaluator, term, operands);
    return outcome == OPERANDS_UNDEFINED ? otherwise : NULL;
}

static const Datum *compute(Evaluator *evaluator, const Term *term)
{
    switch (term->op) {
    case TERM_VARIABLE:
    case TERM_BOUND:
    case TERM_PROJECT: {
        const Slot *slot = evaluator_slot(evaluator, term);
        if (slot)
            return slot_value(slot);
        return term->op == TERM_PROJECT ? strict(evaluator, term, datum_undefined) : NULL;
    }
    case TERM_APPLY:
        return apply_function(evaluator, term);
    case TERM_CONSTANT:
        return datum_scalar(linear_constant(term->number));
    case TERM_UNDEFINED:
        return datum_undefined;
    case TERM_EMPTY:
        return datum_empty;
    case TERM_GUARD:
    case TERM_IF:
        return branch(evaluator, term);
    case TERM_KNOWN:
    case TERM_SHORTCUT:
        return evaluate(evaluator, term->operands[0]);
    case TERM_NOT:
        return from_truth(truth_not(evaluate_truth(evaluator, term->operands[0])));
    case TERM_AND:
    case TERM_OR:
        return from_truth(connect(evaluator, term, truth_of(term->op == TERM_OR)));
    case TERM_IFF:
        return from_truth(equivalence(evaluator, term));
    case TERM_FORALL:
    case TERM_EXISTS:
    case TERM_EXISTS_SUBSET:
        return from_truth(decide_quantifier(evaluator, term));
    case TERM_EQUAL:
        return equality(evaluator, term);
    case TERM_TUPLE:
        return tuple_of_operands(evaluator, term);
    case TERM_COMPREHEND:
    case TERM_TABULATE:
    case TERM_SUM:
    case TERM_SEQUENCE:
        return go_through_keys(evaluator, term);
    case TERM_DEFINED:
    case TERM_LESS:
    case TERM_AT_MOST:
    case TERM_MEMBER:
    case TERM_BELOW:
        return strict(evaluator, term, datum_bool(false));
    default:
        return strict(evaluator, term, datum_undefined);
    }
}

static const Datum *compute_once(Evaluator *evaluator, const Term *term)
{
    size_t epoch = term->loose ? evaluator->epoch.bound : evaluator->epoch.free;
    Result *result = table_get(&evaluator->results, term);
    if (!result) {
        result = NEW(Result);
        table_put(&evaluator->results, term, result);
    }
    if (result->epoch != epoch) {
        /* A closed term's result outlives the probe that first asks for it, so it gets the full effort. */
        bool was_probing = evaluator->is_probing;
        evaluator->is_probing = was_probing && (term->loose || evaluator->has_unset_variables);
        const Datum *datum = compute(evaluator, term);
        evaluator->is_probing = was_probing;
        *result = (Result){epoch, datum};
    }
    return result->datum;
}

const Datum *evaluate(Evaluator *evaluator, const Term *term)
{
    if (!evaluator_descend(evaluator, 1))
        return NULL;
    bool is_remembered = term->loose ? term->size >= SMALLEST_REMEMBERED : term->arity > 0;
    const Datum *datum = is_remembered ? compute_once(evaluator, term) : compute(evaluator, term);
    evaluator->depth--;
    return datum;
}

const Datum *probe(Evaluator *evaluator, const Term *term)
{
    bool was_probing = evaluator->is_probing;
    evaluator->is_probing = true;
    const Datum *datum = evaluate(evaluator, term);
    evaluator->is_probing = was_probing;
    return datum;
}

Truth probe_truth(Evaluator *evaluator, const Term *formula)
{
    return to_truth(probe(evaluator, formula));
}
