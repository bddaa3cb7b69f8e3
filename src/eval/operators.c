/* The operators that need all their operands. */
#include "eval/evaluator.h"

#include <string.h>

/* Repeated squaring would fill any memory, so a product with more digits than this is undecided. */
enum { MOST_DIGITS = 10000, DIGITS_PER_STEP = 8 };
enum { MOST_IN_RANGE = 100000 };

static const Datum *bounded_product(Evaluator *evaluator, Linear product)
{
    Number value = linear_peek(product);
    size_t digits = value.big ? strlen(number_string(value)) : 0;
    for (const Monomial *monomial = product.monomials; monomial; monomial = monomial->next)
        digits += monomial->coefficient.big ? strlen(number_string(monomial->coefficient)) : 0;
    return evaluator_spend(evaluator, digits / DIGITS_PER_STEP) && digits <= MOST_DIGITS ? datum_scalar(product) : NULL;
}

static const Datum *divide(Evaluator *evaluator, Linear dividend, Linear divisor)
{
    if (linear_sign(divisor) == 0)
        return datum_undefined;
    return bounded_product(evaluator, linear_scale(dividend, number_divide(number_from_long(1), linear_pin(divisor))));
}

static const Datum *modulo(Linear dividend, Linear divisor)
{
    int sign = linear_sign(divisor);
    if (sign == 0)
        return datum_undefined;
    Number modulus = number_multiply(linear_pin(divisor), number_from_long(sign));
    if (!dividend.monomials)
        return datum_scalar(linear_constant(number_mod(dividend.constant, modulus)));
    Linear quotient = linear_floor(linear_scale(dividend, number_divide(number_from_long(1), modulus)));
    return datum_scalar(linear_subtract(dividend, linear_scale(quotient, modulus)));
}

static Linear last_key(const Datum *map)
{
    return map->pairs[map->count - 1].key;
}

static bool is_below(const Datum *lower, const Datum *upper)
{
    return lower->count == 0 || upper->count == 0 || linear_compare(last_key(lower), upper->pairs[0].key) < 0;
}

static const Datum *greatest_key(const Datum *map)
{
    return map->count && linear_sign(last_key(map)) > 0 ? datum_scalar(last_key(map)) : datum_integer(0);
}

const Datum *integer_range(Evaluator *evaluator, Linear from, Linear to)
{
    Linear width = linear_subtract(to, from);
    if (linear_sign(width) <= 0)
        return datum_empty;
    Number count = linear_pin(width);
    if (count.big || count.small > MOST_IN_RANGE || !evaluator_spend(evaluator, (size_t)count.small))
        return NULL;
    Pair *pairs = NEW_ARRAY(Pair, (size_t)count.small);
    for (long i = 0; i < count.small; i++)
        pairs[i] = (Pair){linear_shift(from, i), datum_nothing};
    return datum_map(pairs, (size_t)count.small);
}

static const Datum *look_up(const Datum *map, Linear key)
{
    const Datum *value = map_find(map, key);
    return value ? value : datum_undefined;
}

const Datum *apply_operator(Evaluator *evaluator, const Term *term, const Datum *const *operands)
{
    const Datum *a = operands[0];
    const Datum *b = operands[1];
    for (size_t i = 0; type_is_collection(term->type) && i < term->arity; i++)
        evaluator_spend(evaluator, operands[i]->count);
    switch (term->op) {
    case TERM_FIT:
        return datum_fits(a, term->type) ? a : datum_undefined;
    case TERM_DEFINED:
        return datum_bool(true);
    case TERM_LESS:
        return datum_bool(linear_compare(a->number, b->number) < 0);
    case TERM_AT_MOST:
        return datum_bool(linear_compare(a->number, b->number) <= 0);
    case TERM_MEMBER:
        return datum_bool(map_find(b, a->number) != NULL);
    case TERM_BELOW:
        return datum_bool(is_below(a, b));
    case TERM_ADD:
        return datum_scalar(linear_add(a->number, b->number));
    case TERM_SUBTRACT:
        return datum_scalar(linear_subtract(a->number, b->number));
    case TERM_MULTIPLY:
        return bounded_product(evaluator, linear_multiply(a->number, b->number));
    case TERM_DIVIDE:
        return divide(evaluator, a->number, b->number);
    case TERM_MOD:
        return modulo(a->number, b->number);
    case TERM_FLOOR:
        return datum_scalar(linear_floor(a->number));
    case TERM_PROJECT:
        return a->parts[term->index];
    case TERM_UPDATE:
        return map_update(a, b->number, operands[2]);
    case TERM_REMOVE:
        return map_remove(a, b->number);
    case TERM_UNION:
        return map_union(a, b);
    case TERM_LOOKUP:
        return look_up(a, b->number);
    case TERM_FILTER:
        return map_filter(a, b);
    case TERM_KEEP:
        return map_keep(a, b);
    case TERM_DROP:
        return map_drop(a, b);
    case TERM_DOMAIN:
        return map_domain(a);
    case TERM_COUNT:
        return datum_integer((long)a->count);
    case TERM_MAX:
        return greatest_key(a);
    case TERM_RANGE:
        return integer_range(evaluator, a->number, b->number);
    default:
        return NULL;
    }
}
