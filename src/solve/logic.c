/* The connectives and the quantifier. */
#include "solve/logic.h"

static bool is_simplifying = true;

void logic_set_simplifying(bool is_on)
{
    is_simplifying = is_on;
}

bool logic_is_simplifying(void)
{
    return is_simplifying;
}

const Term *logic_not(const Term *formula)
{
    return is_simplifying && formula->op == TERM_NOT ? formula->operands[0] : term_not(formula);
}

/* The operands of a conjunction or a disjunction, as they are gathered. */
typedef struct {
    TermOp op;
    TermVec kept;
    Table signs; /* atom → the literal of it that is kept; used once there are many */
    bool is_decided;
} Junction;

enum { FEW_OPERANDS = 12, MOST_FLATTENED = 64 };

static const Term *atom_of(const Term *literal)
{
    return literal->op == TERM_NOT ? literal->operands[0] : literal;
}

static const Term *kept_literal(Junction *junction, const Term *atom)
{
    if (junction->kept.count <= FEW_OPERANDS) {
        for (size_t i = 0; i < junction->kept.count; i++)
            if (atom_of(junction->kept.items[i]) == atom)
                return junction->kept.items[i];
        return NULL;
    }
    for (size_t i = junction->signs.count; i < junction->kept.count; i++)
        table_put(&junction->signs, atom_of(junction->kept.items[i]), junction->kept.items[i]);
    return table_get(&junction->signs, atom);
}

static void junction_add(Junction *junction, const Term *formula)
{
    const Term *atom = atom_of(formula);
    TermOp dual = junction->op == TERM_AND ? TERM_OR : TERM_AND;
    if (formula->op == TERM_CONSTANT) {
        junction->is_decided |= term_is_bool(formula, junction->op == TERM_OR);
    } else if (atom->op == (atom == formula ? junction->op : dual) && atom->arity <= MOST_FLATTENED) {
        for (size_t i = 0; i < atom->arity; i++)
            junction_add(junction, atom == formula ? atom->operands[i] : logic_not(atom->operands[i]));
    } else {
        const Term *earlier = kept_literal(junction, atom);
        if (!earlier)
            VEC_PUSH(&junction->kept, formula);
        junction->is_decided |= earlier && earlier != formula;
    }
}

static const Term *connect(TermOp op, const Term *const *formulas, size_t count);

/* In A ∧ (¬A ∨ B), and in A ∧ (A ∨ B), the outer A decides the inner one. Gives the operand so simplified. */
static const Term *absorb(Junction *junction, const Term *operand)
{
    const Term *inner = atom_of(operand);
    if ((inner->op != TERM_AND && inner->op != TERM_OR) || inner->arity > FEW_OPERANDS)
        return operand;
    const Term *parts[FEW_OPERANDS];
    bool changes = false;
    for (size_t i = 0; i < inner->arity; i++) {
        const Term *outer = kept_literal(junction, atom_of(inner->operands[i]));
        parts[i] = outer ? term_bool((outer == inner->operands[i]) == (junction->op == TERM_AND)) : inner->operands[i];
        changes |= outer != NULL;
    }
    if (!changes)
        return operand;
    const Term *simpler = connect(inner->op, parts, inner->arity);
    return inner == operand ? simpler : logic_not(simpler);
}

static const Term *connect(TermOp op, const Term *const *formulas, size_t count)
{
    if (!is_simplifying && count > 1)
        return term_make(op, type_bool, count, formulas);
    if (count == 2 && term_is_bool(formulas[0], op == TERM_AND))
        return formulas[1];
    if (count == 1 || (count == 2 && term_is_bool(formulas[1], op == TERM_AND)))
        return formulas[0];
    const Term *space[FEW_OPERANDS];
    Junction junction = {.op = op, .kept = {space, 0, FEW_OPERANDS}};
    for (size_t i = 0; i < count && !junction.is_decided; i++)
        junction_add(&junction, formulas[i]);
    if (junction.is_decided || junction.kept.count == 0)
        return term_bool(junction.is_decided == (op == TERM_OR));
    for (size_t i = 0; i < junction.kept.count && junction.kept.count <= FEW_OPERANDS; i++) {
        const Term *simpler = absorb(&junction, junction.kept.items[i]);
        if (simpler != junction.kept.items[i]) {
            junction.kept.items[i] = simpler;
            return connect(op, junction.kept.items, junction.kept.count);
        }
    }
    return junction.kept.count == 1 ? junction.kept.items[0]
                                    : term_make(op, type_bool, junction.kept.count, junction.kept.items);
}

const Term *logic_and(const Term *left, const Term *right)
{
    return connect(TERM_AND, (const Term *[]){left, right}, 2);
}

const Term *logic_or(const Term *left, const Term *right)
{
    return connect(TERM_OR, (const Term *[]){left, right}, 2);
}

const Term *logic_all(TermVec formulas)
{
    return connect(TERM_AND, formulas.items, formulas.count);
}

const Term *logic_any(TermVec formulas)
{
    return connect(TERM_OR, formulas.items, formulas.count);
}

const Term *logic_implies(const Term *premise, const Term *conclusion)
{
    return logic_or(logic_not(premise), conclusion);
}

const Term *logic_if(const Term *condition, const Term *consequent, const Term *alternative)
{
    if (is_simplifying) {
        if (condition->op == TERM_CONSTANT || consequent == alternative)
            return term_is_bool(condition, true) ? consequent : alternative;
        if (condition->op == TERM_NOT)
            return logic_if(condition->operands[0], alternative, consequent);
        if (consequent->type == type_bool && consequent->op == TERM_CONSTANT)
            return term_is_bool(consequent, true) ? logic_or(condition, alternative)
                                                  : logic_and(logic_not(condition), alternative);
        if (consequent->type == type_bool && alternative->op == TERM_CONSTANT)
            return term_is_bool(alternative, true) ? logic_implies(condition, consequent)
                                                   : logic_and(condition, consequent);
    }
    return term_if(condition, consequent, alternative);
}

const Term *logic_equal(const Term *left, const Term *right)
{
    if (type_is_number(left->type))
        return logic_equal_numbers(left, right);
    TermOp op = left->type == type_bool ? TERM_IFF : TERM_EQUAL;
    if (!is_simplifying)
        return term_binary(op, type_bool, left, right);
    if (atom_of(left) == atom_of(right))
        return term_bool(left == right);
    if (left->op == TERM_CONSTANT)
        return term_is_bool(left, true) ? right : logic_not(right);
    if (right->op == TERM_CONSTANT)
        return logic_equal(right, left);
    return left->serial < right->serial ? term_binary(op, type_bool, left, right)
                                        : term_binary(op, type_bool, right, left);
}

/* The t of a disjunct `variable ≠ t`, looking through inner quantifiers; or NULL. */
static const Term *excluded_value(const Term *formula, bool is_positive, const Term *variable)
{
    if (!(formula->variables & variable->variables))
        return NULL;
    if (formula == variable)
        return term_bool(!is_positive);
    if (formula->op == TERM_NOT)
        return excluded_value(formula->operands[0], !is_positive, variable);
    if (formula->op == (is_positive ? TERM_OR : TERM_AND) || (is_positive && formula->op == TERM_FORALL)) {
        const Term *value = NULL;
        for (size_t i = 0; i < formula->arity && !value; i++)
            value = excluded_value(formula->operands[i], is_positive, variable);
        return value;
    }
    if (is_positive || formula->loose > 0 || (formula->op != TERM_EQUAL && formula->op != TERM_IFF))
        return NULL;
    const Term *left = formula->operands[0];
    const Term *right = formula->operands[1];
    if (type_is_number(left->type) && type_is_number(variable->type)) {
        bool is_exact = false;
        const Term *root = linear_root(linear_difference(left, right), variable, &is_exact);
        return is_exact ? root : NULL;
    }
    const Term *value = left == variable ? right : left;
    return (left == variable || right == variable) && !term_mentions(value, variable->symbol) ? value : NULL;
}

/* ∀ x. A ∨ B(x) is A ∨ ∀ x. B(x). */
static const Term *narrow_forall(const Symbol *variable, const Term *body)
{
    bool is_negated = body->op == TERM_NOT;
    const Term *junction = atom_of(body);
    if (junction->op != (is_negated ? TERM_AND : TERM_OR))
        return term_forall(variable, body);
    TermVec inside = {0};
    TermVec outside = {0};
    for (size_t i = 0; i < junction->arity; i++) {
        const Term *disjunct = is_negated ? logic_not(junction->operands[i]) : junction->operands[i];
        TermVec *side = term_mentions(disjunct, variable) ? &inside : &outside;
        VEC_PUSH(side, disjunct);
    }
    return logic_or(logic_any(outside), term_forall(variable, logic_any(inside)));
}

const Term *logic_forall(const Symbol *variable, const Term *body)
{
    if (!is_simplifying)
        return term_forall(variable, body);
    if (!term_mentions(body, variable))
        return body;
    const Term *value = excluded_value(body, true, term_variable(variable));
    return value ? logic_replace(body, variable, value) : narrow_forall(variable, body);
}

const Term *logic_exists(const Symbol *variable, const Term *body)
{
    return logic_not(logic_forall(variable, logic_not(body)));
}

const Symbol *logic_symbol(const char *name, const Type *type, TermVec arguments)
{
    Symbol *symbol = symbol_new(name, type);
    for (size_t i = 0; i < arguments.count; i++)
        VEC_PUSH(&symbol->domain, arguments.items[i]->type);
    return symbol;
}

const Term *logic_apply(const Symbol *symbol, TermVec arguments)
{
    return arguments.count ? term_apply(symbol, arguments) : term_variable(symbol);
}

const Term *logic_fresh(const char *name, const Type *type, TermVec arguments)
{
    return logic_apply(logic_symbol(name, type, arguments), arguments);
}

const Term *logic_rebuild(const Term *model, const Term *const *operands)
{
    TermVec all = {(const Term **)operands, model->arity, 0};
    switch (model->op) {
    case TERM_NOT:
        return logic_not(operands[0]);
    case TERM_AND:
    case TERM_OR:
        return connect(model->op, operands, model->arity);
    case TERM_IF:
        return logic_if(operands[0], operands[1], operands[2]);
    case TERM_IFF:
    case TERM_EQUAL:
        return logic_equal(operands[0], operands[1]);
    case TERM_AT_MOST:
        return logic_at_most(operands[0], operands[1]);
    case TERM_ADD:
        return logic_sum(all);
    case TERM_MULTIPLY:
        return logic_multiply(operands[0], operands[1]);
    case TERM_DIVIDE:
        return logic_divide(operands[0], operands[1]);
    case TERM_MOD:
        return logic_mod(operands[0], operands[1]);
    case TERM_FLOOR:
        return logic_floor(operands[0]);
    case TERM_FORALL:
        return is_simplifying && operands[0]->loose == 0 ? operands[0] : term_rebuild(model, operands);
    default:
        return term_rebuild(model, operands);
    }
}

const Term *logic_replace(const Term *term, const Symbol *variable, const Term *value)
{
    Substitution substitution = {.build = logic_rebuild};
    substitution_add(&substitution, variable, value);
    return term_substitute(term, &substitution);
}
