#include "eval/bound.h"

/* Knowing no bound is always right, so the analysis simply stops after so many steps. */
enum { MOST_STEPS = 1000, MOST_COST_BITS = 40 };

typedef struct {
    Evaluator *evaluator;
    const Slot *leaf;
    size_t steps;
} Analysis;

static const Bound unbounded = {0};
static const Bound impossible = {.is_known = true};

/* In a pattern that a term is matched against, a NULL datum or part stands for any defined value. */
static const Pattern anything_defined = {0};

static Bound match(Analysis *analysis, const Term *term, Pattern pattern);
static Bound require(Analysis *analysis, const Term *formula, bool wanted);

static void allow(Bound *bound, Pattern pattern)
{
    size_t bits = pattern.datum->count * ((size_t)pattern.allows_submaps + 2 * (size_t)pattern.allows_other_values);
    VEC_PUSH(&bound->patterns, pattern);
    bound->cost += (size_t)1 << (bits < MOST_COST_BITS ? bits : MOST_COST_BITS);
}

static Bound only(const Slot *leaf, Pattern pattern)
{
    Bound bound = impossible;
    if (leaf->within && pattern.allows_submaps)
        pattern.datum = map_keep(pattern.datum, leaf->within);
    if (pattern.allows_other_values && type_is_set(leaf->type))
        pattern = (Pattern){.datum = map_domain(pattern.datum), .allows_submaps = pattern.allows_submaps};
    allow(&bound, pattern);
    return bound;
}

bool bound_is_tighter(Bound first, Bound second)
{
    return first.is_known && (!second.is_known || first.cost < second.cost);
}

Bound bound_tighter(Bound first, Bound second)
{
    return bound_is_tighter(second, first) ? second : first;
}

static Bound either(Bound first, Bound second)
{
    if (!first.is_known || !second.is_known)
        return unbounded;
    for (size_t i = 0; i < second.patterns.count; i++)
        allow(&first, second.patterns.items[i]);
    return first;
}

bool bound_is_tight(Bound bound)
{
    return bound.is_known && bound.cost <= 1;
}

/* Takes a step, unless the term cannot mention the leaf or the steps are used up. */
static bool is_worth_a_look(Analysis *analysis, const Term *term)
{
    if (!term->loose && !(term->variables && analysis->evaluator->has_unset_variables))
        return false;
    return ++analysis->steps <= MOST_STEPS && evaluator_spend(analysis->evaluator, 1);
}

static const Datum *known_value(const Analysis *analysis, const Term *term)
{
    const Datum *datum = probe(analysis->evaluator, term);
    return datum && datum->kind != VALUE_UNDEFINED ? datum : NULL;
}

static bool is_leaf(const Analysis *analysis, const Term *term)
{
    while (term->op == TERM_FIT)
        term = term->operands[0];
    return evaluator_slot(analysis->evaluator, term) == analysis->leaf;
}

static Bound among_keys(const Datum *map)
{
    if (!map)
        return unbounded;
    Bound bound = impossible;
    for (size_t i = 0; i < map->count; i++)
        allow(&bound, (Pattern){.datum = datum_scalar(map->pairs[i].key)});
    return bound;
}

static Bound key_of(const Analysis *analysis, const Term *key, const Term *map)
{
    return is_leaf(analysis, key) ? among_keys(known_value(analysis, map)) : unbounded;
}

static Pattern with_datum(Pattern pattern, const Datum *datum)
{
    pattern.datum = datum;
    return pattern;
}

static Pattern part_of(Pattern pattern, size_t index)
{
    return pattern.datum && pattern.datum->parts[index] ? with_datum(pattern, pattern.datum->parts[index])
                                                        : anything_defined;
}

static Bound match_slot(const Analysis *analysis, const Slot *slot, Pattern pattern)
{
    if (!slot || !pattern.datum)
        return unbounded;
    if (slot == analysis->leaf)
        return only(slot, pattern);
    Bound bound = unbounded;
    for (size_t i = 0; slot->parts && i < slot->type->parts.count && !bound.is_known; i++)
        bound = match_slot(analysis, &slot->parts[i], part_of(pattern, i));
    return bound;
}

static Bound match_parts(Analysis *analysis, const Term *tuple, Pattern pattern)
{
    Bound bound = unbounded;
    for (size_t i = 0; i < tuple->arity && !bound_is_tight(bound); i++)
        bound = bound_tighter(bound, match(analysis, tuple->operands[i], part_of(pattern, i)));
    return bound;
}

static Bound match_projection(Analysis *analysis, const Term *projection, Pattern pattern)
{
    const Term *tuple = projection->operands[0];
    const Datum **parts = NEW_ARRAY(const Datum *, tuple->type->parts.count);
    parts[projection->index] = pattern.datum;
    return match(analysis, tuple, with_datum(pattern, datum_tuple(parts, tuple->type->parts.count)));
}

static Bound match_branches(Analysis *analysis, const Term *term, Pattern pattern)
{
    Truth condition = probe_truth(analysis->evaluator, term->operands[0]);
    if (condition != TRUTH_UNDECIDED)
        return match(analysis, term->operands[condition == TRUTH_TRUE ? 1 : 2], pattern);
    Bound consequent = match(analysis, term->operands[1], pattern);
    return consequent.is_known ? either(consequent, match(analysis, term->operands[2], pattern)) : unbounded;
}

/* For a sum, a difference or a union: what one operand must be, given the result and perhaps the other operand. */
static Pattern undo(const Term *term, size_t side, Pattern result, const Datum *other)
{
    if (term->op == TERM_UNION) {
        result.allows_submaps |= !other;
        return other ? with_datum(result, map_drop(result.datum, other)) : result;
    }
    if (!other)
        return anything_defined;
    Linear number = result.datum->number;
    if (term->op == TERM_ADD)
        number = linear_subtract(number, other->number);
    else
        number = side == 0 ? linear_add(number, other->number) : linear_subtract(other->number, number);
    return (Pattern){.datum = datum_scalar(number)};
}

static Bound match_operands(Analysis *analysis, const Term *term, Pattern pattern)
{
    const Datum *known[] = {known_value(analysis, term->operands[0]), known_value(analysis, term->operands[1])};
    Bound bound = unbounded;
    for (size_t side = 0; side < 2; side++) {
        if (known[side])
            continue;
        Pattern operand = undo(term, side, pattern, known[1 - side]);
        bound = bound_tighter(bound, match(analysis, term->operands[side], operand));
    }
    return bound;
}

static Bound match_update(Analysis *analysis, const Term *update, Pattern pattern)
{
    if (is_leaf(analysis, update->operands[1]))
        return among_keys(pattern.datum);
    return match(analysis, update->operands[0],
                 (Pattern){.datum = pattern.datum, .allows_submaps = true, .allows_other_values = true});
}

/* keep(W, S) and drop(W, S) each tell S, if S is known to lie among the keys of W. */
static Bound match_split(const Analysis *analysis, const Term *split, Pattern pattern)
{
    const Slot *subset = analysis->leaf;
    if (!subset->within || !is_leaf(analysis, split->operands[1]))
        return unbounded;
    const Datum *whole = known_value(analysis, split->operands[0]);
    if (!whole || map_drop(subset->within, whole)->count > 0)
        return unbounded;
    if (split->op == TERM_KEEP)
        return only(subset, (Pattern){.datum = map_domain(pattern.datum), .allows_submaps = pattern.allows_submaps});
    return pattern.allows_submaps ? unbounded
                                  : only(subset, (Pattern){.datum = map_drop(subset->within, pattern.datum)});
}

/* Where the term can be defined and fit the pattern. */
static Bound match(Analysis *analysis, const Term *term, Pattern pattern)
{
    if (term->op == TERM_UNDEFINED)
        return impossible;
    if (!is_worth_a_look(analysis, term))
        return unbounded;
    switch (term->op) {
    case TERM_VARIABLE:
    case TERM_BOUND:
        return match_slot(analysis, evaluator_slot(analysis->evaluator, term), pattern);
    case TERM_FIT:
    case TERM_KNOWN:
    case TERM_SHORTCUT:
        return match(analysis, term->operands[0], pattern);
    case TERM_GUARD: {
        Bound bound = match(analysis, term->operands[1], pattern);
        return bound_is_tight(bound) ? bound : bound_tighter(bound, require(analysis, term->operands[0], true));
    }
    case TERM_IF:
        return match_branches(analysis, term, pattern);
    case TERM_TUPLE:
        return match_parts(analysis, term, pattern);
    case TERM_PROJECT:
        return match_projection(analysis, term, pattern);
    case TERM_LOOKUP:
        return key_of(analysis, term->operands[1], term->operands[0]);
    case TERM_ADD:
    case TERM_SUBTRACT:
    case TERM_UNION:
        return pattern.datum ? match_operands(analysis, term, pattern) : unbounded;
    case TERM_UPDATE:
        return pattern.datum ? match_update(analysis, term, pattern) : unbounded;
    case TERM_KEEP:
    case TERM_DROP:
        return pattern.datum ? match_split(analysis, term, pattern) : unbounded;
    case TERM_DOMAIN:
        pattern.allows_other_values = true;
        return match(analysis, term->operands[0], pattern);
    default:
        return unbounded;
    }
}

/* A known map of which the term, if it is defined, is a submap. */
static const Datum *envelope(const Analysis *analysis, const Term *term)
{
    static const TermOp shrinking[] = {TERM_FIT,  TERM_KNOWN,  TERM_SHORTCUT, TERM_KEEP,
                                       TERM_DROP, TERM_FILTER, TERM_REMOVE,   TERM_COMPREHEND};
    const Term *larger = term->op == TERM_GUARD ? term->operands[1] : NULL;
    for (size_t i = 0; i < LENGTH(shrinking); i++)
        if (term->op == shrinking[i])
            larger = term->operands[0];
    if (!larger)
        return NULL;
    const Datum *known = known_value(analysis, larger);
    return known ? known : envelope(analysis, larger);
}

static Bound require_equal(Analysis *analysis, const Term *term, const Term *other)
{
    if (!is_worth_a_look(analysis, term))
        return unbounded;
    const Datum *known = probe(analysis->evaluator, other);
    if (known && known->kind != VALUE_UNDEFINED)
        return match(analysis, term, (Pattern){.datum = known});
    /* Otherwise both sides may be undefined, unless this one is a variable. */
    if (!evaluator_slot(analysis->evaluator, term))
        return unbounded;
    if (known)
        return impossible;
    known = type_is_map(other->type) ? envelope(analysis, other) : NULL;
    return known ? match(analysis, term, (Pattern){.datum = known, .allows_submaps = true}) : unbounded;
}

static Bound require_all(Analysis *analysis, const Term *formula, bool wanted)
{
    Bound bound = unbounded;
    for (size_t i = 0; i < formula->arity && !bound_is_tight(bound); i++)
        bound = bound_tighter(bound, require(analysis, formula->operands[i], wanted));
    return bound;
}

static Bound require_any(Analysis *analysis, const Term *formula, bool wanted)
{
    Bound bound = impossible;
    for (size_t i = 0; i < formula->arity && bound.is_known; i++) {
        Bound option = require(analysis, formula->operands[i], wanted);
        if (option.is_known || probe_truth(analysis->evaluator, formula->operands[i]) != truth_of(!wanted))
            bound = either(bound, option);
    }
    return bound;
}

/* No type is empty, so either quantifier needs its body to be as wanted at some value. */
static Bound require_body(Analysis *analysis, const Term *quantifier, bool wanted)
{
    Evaluator *evaluator = analysis->evaluator;
    Epoch outside = evaluator->epoch;
    evaluator_spend(evaluator, quantifier->binder->size);
    VEC_PUSH(&evaluator->scope, slot_new(quantifier->binder));
    evaluator_renew_bound(evaluator);
    Bound bound = require(analysis, quantifier->operands[quantifier->arity - 1], wanted);
    evaluator->scope.count--;
    evaluator->epoch = outside;
    return bound;
}

static Bound require_atom(Analysis *analysis, const Term *atom)
{
    const Term *const *operands = atom->operands;
    switch (atom->op) {
    case TERM_EXISTS_SUBSET:
        return require_body(analysis, atom, true);
    case TERM_DEFINED:
        return match(analysis, operands[0], anything_defined);
    case TERM_MEMBER:
        return key_of(analysis, operands[0], operands[1]);
    case TERM_EQUAL: {
        Bound bound = require_equal(analysis, operands[0], operands[1]);
        return bound.is_known ? bound : require_equal(analysis, operands[1], operands[0]);
    }
    case TERM_GUARD:
        return require_all(analysis, atom, true);
    default:
        return match(analysis, atom, (Pattern){.datum = datum_bool(true)});
    }
}

static Bound require(Analysis *analysis, const Term *formula, bool wanted)
{
    if (!is_worth_a_look(analysis, formula))
        return unbounded;
    switch (formula->op) {
    case TERM_KNOWN:
    case TERM_SHORTCUT:
        return require(analysis, formula->operands[0], wanted);
    case TERM_NOT:
        return require(analysis, formula->operands[0], !wanted);
    case TERM_AND:
    case TERM_OR:
        return (formula->op == TERM_AND) == wanted ? require_all(analysis, formula, wanted)
                                                   : require_any(analysis, formula, wanted);
    case TERM_FORALL:
    case TERM_EXISTS:
        return require_body(analysis, formula, wanted);
    default:
        return wanted ? require_atom(analysis, formula) : unbounded;
    }
}

Bound bound_find(Evaluator *evaluator, const Slot *leaf, const Term *formula, bool wanted)
{
    Bound bound = require(&(Analysis){.evaluator = evaluator, .leaf = leaf}, formula, wanted);
    if (!leaf->within)
        return bound;
    return bound_tighter(bound, only(leaf, (Pattern){.datum = leaf->within, .allows_submaps = true}));
}

typedef struct {
    Evaluator *evaluator;
    const Slot *leaf;
    Pattern pattern;
    Trial trial;
} Expansion;

static Truth try_if_it_fits(const void *context, const Datum *value)
{
    const Expansion *expansion = context;
    const Slot *leaf = expansion->leaf;
    if (!datum_fits(value, leaf->type) || (leaf->within && map_drop(value, leaf->within)->count > 0))
        return TRUTH_FALSE;
    return trial_run(expansion->trial, value);
}

static Truth expand_values(const void *context, const Datum *value)
{
    const Expansion *expansion = context;
    if (!expansion->pattern.allows_other_values)
        return try_if_it_fits(expansion, value);
    return any_map_over(expansion->evaluator, expansion->leaf->type, value, (Trial){try_if_it_fits, expansion});
}

Truth any_in_bound(Evaluator *evaluator, const Slot *leaf, Bound bound, Trial trial)
{
    Truth outcome = TRUTH_FALSE;
    for (size_t i = 0; i < bound.patterns.count; i++) {
        Pattern pattern = bound.patterns.items[i];
        Trial expand = {expand_values, &(Expansion){evaluator, leaf, pattern, trial}};
        Truth found =
            pattern.allows_submaps ? any_submap(evaluator, pattern.datum, expand) : trial_run(expand, pattern.datum);
        if (settle(evaluator, &outcome, found))
            break;
    }
    return outcome;
}
