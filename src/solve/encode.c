/* Core terms, operator by operator. Those on maps are in maps.c. */
#include "solve/encoder.h"

#include <stdlib.h>

Encoder *encoder_new(Reach reach, size_t witnesses)
{
    Encoder *encoder = NEW(Encoder);
    *encoder = (Encoder){.reach = reach, .witnesses = witnesses, .key = symbol_new("key", type_int)};
    return encoder;
}

bool encoder_is_bounded(const Encoder *encoder)
{
    return encoder->slots.count > 0;
}

void encoder_axiom(Encoder *encoder, const Term *fact)
{
    for (size_t i = encoder->open.count; i-- > 0;)
        fact = logic_forall(encoder->open.items[i], fact);
    if (!term_is_bool(fact, true))
        VEC_PUSH(&encoder->axioms, fact);
}

void encoder_bind(Encoder *encoder, const Term *variable, const Symbolic *value)
{
    table_put(&encoder->encoded, variable, memory_copy(&(Encoded){term_bool(true), value}, sizeof(Encoded)));
}

static Encoded always(const Term *lane)
{
    return (Encoded){term_bool(true), symbolic_scalar(lane)};
}

static const Term *lane_of(const Encoded *encoded)
{
    return encoded->symbolic->lanes.items[0];
}

const Term *encode_formula(Encoder *encoder, const Term *formula)
{
    const Encoded *encoded = encode(encoder, formula);
    return logic_and(encoded->defined, lane_of(encoded));
}

static Encoded encode_connective(Encoder *encoder, const Term *term)
{
    TermVec operands = {0};
    for (size_t i = 0; i < term->arity; i++) {
        const Term *operand = encode_formula(encoder, term->operands[i]);
        VEC_PUSH(&operands, operand);
    }
    return always(logic_rebuild(term, operands.items));
}

/* When an abstract PCM is finite, a quantifier over it is a list of cases. */
static const Term *each_element(Encoder *encoder, const Term *quantifier)
{
    TermVec cases = {0};
    for (long i = 0; i < (long)encoder->most_elements; i++) {
        const Term *body = term_open(quantifier, term_constant(quantifier->binder, number_from_long(i)), term_rebuild);
        const Term *exists = element_exists(encoder, quantifier->binder, (size_t)i);
        const Term *holds = encode_formula(encoder, body);
        VEC_PUSH(&cases, quantifier->op == TERM_FORALL ? logic_implies(exists, holds) : logic_and(exists, holds));
    }
    return quantifier->op == TERM_FORALL ? logic_all(cases) : logic_any(cases);
}

static Encoded encode_quantifier(Encoder *encoder, const Term *term)
{
    if (term->binder->kind == TYPE_ABSTRACT && encoder_is_bounded(encoder))
        return always(each_element(encoder, term));
    SymbolVec variables = {0};
    Encoded any = unknown_quantified(encoder, term->binder, &variables);
    const Term *body = encode_body(encoder, term, any.symbolic, variables);
    body = term->op == TERM_FORALL ? logic_implies(any.defined, body) : logic_and(any.defined, body);
    for (size_t i = variables.count; i-- > 0;)
        body = (term->op == TERM_FORALL ? logic_forall : logic_exists)(variables.items[i], body);
    return always(body);
}

const Term *encode_body(Encoder *encoder, const Term *binder, const Symbolic *value, SymbolVec variables)
{
    const Term *variable = term_variable(symbol_new("bound", binder->binder));
    encoder_bind(encoder, variable, value);
    SymbolVec outer = encoder->open;
    VEC_DETACH(&encoder->open);
    for (size_t i = 0; i < variables.count; i++)
        VEC_PUSH(&encoder->open, variables.items[i]);
    const Term *body = encode_formula(encoder, term_open(binder, variable, term_rebuild));
    encoder->open = outer;
    return body;
}

static Encoded encode_equal(Encoder *encoder, const Term *term)
{
    const Encoded *left = encode(encoder, term->operands[0]);
    const Encoded *right = encode(encoder, term->operands[1]);
    const Type *type = type_widen(term->operands[0]->type, term->operands[1]->type);
    const Term *same = symbolic_equal(encoder, type, left->symbolic, right->symbolic);
    return always(logic_if(left->defined, logic_and(right->defined, same), logic_not(right->defined)));
}

/* A search may take one operand of a product, a quotient or a remainder to be a small integer, which makes it linear.
 * NULL if it does not. */
static const Term *by_small_cases(Encoder *encoder, const Term *term, const Term *left, const Term *right, size_t side)
{
    const Term *operands[] = {left, right};
    const Term *operand = operands[side];
    bool is_nonlinear = right->op != TERM_CONSTANT && (term->op == TERM_DIVIDE || term->op == TERM_MOD ||
                                                       (term->op == TERM_MULTIPLY && left->op != TERM_CONSTANT));
    if (!is_nonlinear || encoder->largest_factor == 0 || !type_is_integer(operand->type) ||
        open_arguments(encoder, operand).count > 0)
        return NULL;
    const Term *value = term_integer(0);
    TermVec cases = {0};
    for (long factor = -encoder->largest_factor; factor <= encoder->largest_factor; factor++) {
        operands[side] = term_integer(factor);
        VEC_PUSH(&cases, logic_equal(operand, operands[side]));
        if (factor != 0)
            value = logic_if(cases.items[cases.count - 1], logic_rebuild(term, operands), value);
    }
    encoder_axiom(encoder, logic_any(cases));
    return value;
}

static Encoded encode_numeric(Encoder *encoder, const Term *term)
{
    const Encoded *first = encode(encoder, term->operands[0]);
    const Encoded *second = encode(encoder, term->operands[term->arity - 1]);
    const Term *defined = logic_and(first->defined, second->defined);
    const Term *left = lane_of(first);
    const Term *right = lane_of(second);
    if (term->op == TERM_LESS || term->op == TERM_AT_MOST)
        return always(logic_and(defined, (term->op == TERM_LESS ? logic_less : logic_at_most)(left, right)));
    if (term->op == TERM_DIVIDE || term->op == TERM_MOD)
        defined = logic_and(defined, logic_not(logic_equal(right, term_integer(0))));
    if (term->op == TERM_SUBTRACT)
        return (Encoded){defined, symbolic_scalar(logic_subtract(left, right))};
    const Term *value = by_small_cases(encoder, term, left, right, 1);
    value = value || term->op != TERM_MULTIPLY ? value : by_small_cases(encoder, term, left, right, 0);
    return (Encoded){defined, symbolic_scalar(value ? value : logic_rebuild(term, (const Term *[]){left, right}))};
}

static Encoded encode_if(Encoder *encoder, const Term *term)
{
    const Term *condition = encode_formula(encoder, term->operands[0]);
    const Encoded *consequent = encode(encoder, term->operands[1]);
    if (term->op == TERM_GUARD)
        return (Encoded){logic_and(condition, consequent->defined), consequent->symbolic};
    const Encoded *alternative = encode(encoder, term->operands[2]);
    const Term *defined = logic_if(condition, consequent->defined, alternative->defined);
    if (term_is_bool(consequent->defined, false) || term_is_bool(alternative->defined, false))
        return (Encoded){defined,
                         term_is_bool(consequent->defined, false) ? alternative->symbolic : consequent->symbolic};
    return (Encoded){defined, symbolic_if(condition, consequent->symbolic, alternative->symbolic)};
}

static Encoded encode_tuple(Encoder *encoder, const Term *term)
{
    Symbolic *tuple = NEW(Symbolic);
    TermVec defined = {0};
    for (size_t i = 0; i < term->arity; i++) {
        const Encoded *part = encode(encoder, term->operands[i]);
        VEC_PUSH(&tuple->parts, part->symbolic);
        VEC_PUSH(&defined, part->defined);
    }
    return (Encoded){logic_all(defined), tuple};
}

static Encoded encode_application(Encoder *encoder, const Term *term)
{
    Encoded arguments = encode_tuple(encoder, term);
    TermVec lanes = {0};
    symbolic_lanes(arguments.symbolic, &lanes);
    Encoded result = unknown_apply(encoder, term->symbol, lanes);
    return (Encoded){logic_and(arguments.defined, result.defined), result.symbolic};
}

static Encoded encode_unary(Encoder *encoder, const Term *term)
{
    const Encoded *operand = encode(encoder, term->operands[0]);
    if (term->op == TERM_KNOWN)
        return (Encoded){term_bool(true), operand->symbolic};
    if (term->op == TERM_DEFINED)
        return always(operand->defined);
    if (term->op == TERM_PROJECT)
        return (Encoded){operand->defined, operand->symbolic->parts.items[term->index]};
    Encoded fitted = symbolic_fit(encoder, operand->symbolic, term->operands[0]->type, term->type);
    return (Encoded){logic_and(operand->defined, fitted.defined), fitted.symbolic};
}

static Encoded encode_operator(Encoder *encoder, const Term *term)
{
    switch (term->op) {
    case TERM_VARIABLE:
    case TERM_APPLY:
        return encode_application(encoder, term);
    case TERM_CONSTANT:
        return (Encoded){term_bool(true), symbolic_constant(term->type, term->number)};
    case TERM_UNDEFINED:
        return (Encoded){term_bool(false),
                         unknown_apply(encoder, symbol_new("undefined", term->type), (TermVec){0}).symbolic};
    case TERM_GUARD:
    case TERM_IF:
        return encode_if(encoder, term);
    case TERM_SHORTCUT:
        return *encode(encoder, term->operands[0]);
    case TERM_FIT:
    case TERM_KNOWN:
    case TERM_DEFINED:
    case TERM_PROJECT:
        return encode_unary(encoder, term);
    case TERM_NOT:
    case TERM_AND:
    case TERM_OR:
    case TERM_IFF:
        return encode_connective(encoder, term);
    case TERM_FORALL:
    case TERM_EXISTS:
        return encode_quantifier(encoder, term);
    case TERM_EQUAL:
        return encode_equal(encoder, term);
    case TERM_LESS:
    case TERM_AT_MOST:
    case TERM_ADD:
    case TERM_SUBTRACT:
    case TERM_MULTIPLY:
    case TERM_DIVIDE:
    case TERM_MOD:
    case TERM_FLOOR:
        return encode_numeric(encoder, term);
    case TERM_TUPLE:
        return encode_tuple(encoder, term);
    case TERM_MEMBER:
    case TERM_BELOW:
    case TERM_EMPTY:
    case TERM_UPDATE:
    case TERM_REMOVE:
    case TERM_UNION:
    case TERM_LOOKUP:
    case TERM_FILTER:
    case TERM_KEEP:
    case TERM_DROP:
    case TERM_COMPREHEND:
    case TERM_DOMAIN:
    case TERM_COUNT:
    case TERM_MAX:
        return encode_map_operator(encoder, term);
    case TERM_BOUND:
    case TERM_EXISTS_SUBSET:
    case TERM_RANGE:
    case TERM_TABULATE:
    case TERM_SUM:
    case TERM_SEQUENCE:
        break;
    }
    /* Binders are opened before their bodies are read, and quantifiers over maps are gone by now. */
    abort();
}

const Encoded *encode(Encoder *encoder, const Term *term)
{
    const Encoded *known = table_get(&encoder->encoded, term);
    if (!known) {
        Encoded encoded = encode_operator(encoder, term);
        known = memory_copy(&encoded, sizeof encoded);
        table_put(&encoder->encoded, term, known);
    }
    return known;
}

/* Every map is finite, so it has a least key and a greatest, and some key is beyond them all. */
static void name_extremes(Encoder *encoder)
{
    for (size_t i = 0; i < encoder->map_variables.count; i++) {
        const Symbolic *map = encoder->map_variables.items[i];
        const Term *beyond = logic_offset(map_max(encoder, map), 1);
        encoder_axiom(encoder, logic_not(map_has(encoder, map, beyond)));
        const Term *least = set_extreme(encoder, map->has, -1);
        if (term_is_bool(map_has(encoder, map, term_integer(-1)), false))
            continue;
        set_extreme(encoder, map->has, 1);
        encoder_axiom(encoder, logic_not(map_has(encoder, map, logic_offset(least, -1))));
    }
}

TermVec encode_all(Encoder *encoder, TermVec formulas)
{
    TermVec encoded = {0};
    for (size_t i = 0; i < formulas.count; i++) {
        const Term *formula = encode_formula(encoder, formulas.items[i]);
        VEC_PUSH(&encoded, formula);
    }
    if (!encoder_is_bounded(encoder))
        relate_counts(encoder);
    if (encoder->reach >= REACH_DEEP)
        name_extremes(encoder);
    for (size_t i = 0; i < encoder->axioms.count; i++)
        VEC_PUSH(&encoded, encoder->axioms.items[i]);
    return logic_propagate(encoded);
}
