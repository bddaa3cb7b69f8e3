/* The connectives and the binders. Each constructor gives a term that has the same value as the one asked for. */
#include "kernel/logic.h"

enum { FEW_OPERANDS = 12, MOST_FLATTENED = 64 };

const Term *logic_not(const Term *formula)
{
    return formula->op == TERM_NOT ? formula->operands[0] : term_not(formula);
}

static const Term *atom_of(const Term *literal)
{
    return literal->op == TERM_NOT ? literal->operands[0] : literal;
}

/* The operands of an ∧ or an ∨, as they are gathered. */
typedef struct {
    TermOp op;
    TermVec kept; /* by the age of their atoms */
    bool is_decided;
} Junction;

/* The number of operands whose atoms are no younger than this one. */
static size_t place_after(const Junction *junction, const Term *atom)
{
    size_t place = junction->kept.count;
    while (place > 0 && atom_of(junction->kept.items[place - 1])->serial > atom->serial)
        place--;
    return place;
}

static const Term *kept_literal(const Junction *junction, const Term *atom)
{
    size_t place = place_after(junction, atom);
    return place > 0 && atom_of(junction->kept.items[place - 1]) == atom ? junction->kept.items[place - 1] : NULL;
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
    } else if (kept_literal(junction, atom)) {
        junction->is_decided |= kept_literal(junction, atom) != formula;
    } else {
        size_t place = place_after(junction, atom);
        VEC_PUSH(&junction->kept, formula);
        for (size_t i = junction->kept.count - 1; i > place; i--)
            junction->kept.items[i] = junction->kept.items[i - 1];
        junction->kept.items[place] = formula;
    }
}

static const Term *connect(TermOp op, const Term *const *formulas, size_t count);

/* In A ∧ (¬A ∨ B), and in A ∧ (A ∨ B), the outer A decides the inner one. Gives the operand so simplified. */
static const Term *absorb(const Junction *junction, const Term *operand)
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
    if (condition->op == TERM_CONSTANT || consequent == alternative)
        return term_is_bool(condition, true) ? consequent : alternative;
    if (condition->op == TERM_NOT)
        return logic_if(condition->operands[0], alternative, consequent);
    if (consequent->op == TERM_IF && consequent->operands[0] == condition)
        return logic_if(condition, consequent->operands[1], alternative);
    if (consequent->type == type_bool && consequent->op == TERM_CONSTANT)
        return term_is_bool(consequent, true) ? logic_or(condition, alternative)
                                              : logic_and(logic_not(condition), alternative);
    if (consequent->type == type_bool && alternative->op == TERM_CONSTANT)
        return term_is_bool(alternative, true) ? logic_implies(condition, consequent)
                                               : logic_and(condition, consequent);
    return term_if(condition, consequent, alternative);
}

const Term *logic_equal(const Term *left, const Term *right)
{
    if (type_is_number(left->type))
        return logic_equal_numbers(left, right);
    if (atom_of(left) == atom_of(right))
        return term_bool(left == right);
    if (left->op == TERM_CONSTANT)
        return term_is_bool(left, true) ? right : logic_not(right);
    if (right->op == TERM_CONSTANT)
        return logic_equal(right, left);
    TermOp op = left->type == type_bool ? TERM_IFF : TERM_EQUAL;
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
        const Term *root = polynomial_root(polynomial_of(left, right), variable);
        return root && type_within(root->type, variable->type) ? root : NULL;
    }
    const Term *value = left == variable ? right : left;
    return (left == variable || right == variable) && !term_mentions(value, variable->symbol) ? value : NULL;
}

/* ∀ x. x ≠ t ∨ B(x) is B(t), and ∀ x. A ∨ B(x) is A ∨ ∀ x. B(x). */
const Term *logic_forall(const Symbol *variable, const Term *body)
{
    if (!term_mentions(body, variable))
        return body;
    const Term *value = excluded_value(body, true, term_variable(variable));
    if (value)
        return logic_replace(body, variable, value);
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

bool is_aggregate(const Term *term)
{
    return term->op == TERM_TOTAL || term->op == TERM_GREATEST || term->op == TERM_BOX;
}

static const Term *bind(TermOp op, const Symbol *tag, const Term *body)
{
    const Term *keys = op == TERM_TOTAL ? body->operands[0] : body;
    if (op != TERM_BOX && term_is_bool(keys, false))
        return term_integer(0);
    const Type *type = op == TERM_GREATEST ? type_nat : type_int;
    if (op == TERM_TOTAL) {
        const Term *summand = body->operands[1];
        bool is_natural = type_is_integer(summand->type) && term_is_bool(logic_at_most(term_integer(0), summand), true);
        type = is_natural ? type_nat : type_widen(summand->type, type_int);
    }
    return term_rebuild(&(Term){.op = op, .type = type, .binder = type_int, .symbol = tag, .arity = 1}, &body);
}

/* Operands are ordered by age. So that one aggregate has one form, that order is settled at a fixed variable. */
static const Term *aggregate(TermOp op, const Symbol *tag, const Term *body)
{
    static Symbol sample = {.name = "sample"};
    sample.type = type_int;
    const Term *term = bind(op, tag, body);
    if (!term->binder || term->loose > 0 || term_mentions(term, &sample))
        return term;
    return bind(op, tag, term_close(term_open(term, term_variable(&sample), logic_rebuild), &sample));
}

const Term *logic_aggregate(TermOp op, const Symbol *tag, const Symbol *key, const Term *body)
{
    return aggregate(op, tag, term_close(body, key));
}

const Term *logic_rebuild(const Term *model, const Term *const *operands)
{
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
        return logic_sum((TermVec){(const Term **)operands, model->arity, 0});
    case TERM_MULTIPLY:
        return logic_multiply(operands[0], operands[1]);
    case TERM_DIVIDE:
        return logic_divide(operands[0], operands[1]);
    case TERM_MOD:
        return logic_mod(operands[0], operands[1]);
    case TERM_FLOOR:
        return logic_floor(operands[0]);
    case TERM_FORALL:
        return operands[0]->loose == 0 ? operands[0] : term_rebuild(model, operands);
    default:
        return is_aggregate(model) ? aggregate(model->op, model->symbol, operands[0]) : term_rebuild(model, operands);
    }
}

const Term *logic_replace(const Term *term, const Symbol *variable, const Term *value)
{
    Substitution substitution = {.build = logic_rebuild};
    substitution_add(&substitution, variable, value);
    return term_substitute(term, &substitution);
}
