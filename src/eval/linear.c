#include "eval/linear.h"

#include "hoarfrost/table.h"

/* Beyond this, trying every residue costs more than walking from one multiple to the next. */
enum { LONGEST_PERIOD = 256 };

static uint64_t hash_form(Linear form)
{
    uint64_t hash = hash_mix(0, number_hash(form.constant));
    for (const Monomial *monomial = form.monomials; monomial; monomial = monomial->next)
        hash = hash_mix(hash + monomial->unknown->level, number_hash(monomial->coefficient));
    return hash;
}

static bool is_same_form(Linear left, Linear right)
{
    const Monomial *first = left.monomials;
    const Monomial *second = right.monomials;
    for (; first && second; first = first->next, second = second->next)
        if (first->unknown != second->unknown || number_compare(first->coefficient, second->coefficient) != 0)
            return false;
    return !first && !second && number_compare(left.constant, right.constant) == 0;
}

static unsigned *find_slot(const LinearSet *set, Linear form)
{
    for (size_t place = hash_form(form);; place++) {
        unsigned *slot = &set->slots[place & (set->capacity - 1)];
        if (!*slot || is_same_form(set->members.items[*slot - 1], form))
            return slot;
    }
}

bool linear_set_add(LinearSet *set, Linear form)
{
    if (2 * set->members.count >= set->capacity) {
        set->capacity = set->capacity ? 4 * set->capacity : 16;
        set->slots = NEW_ARRAY(unsigned, set->capacity);
        for (size_t i = 0; i < set->members.count; i++)
            *find_slot(set, set->members.items[i]) = (unsigned)i + 1;
    }
    unsigned *slot = find_slot(set, form);
    if (*slot)
        return false;
    VEC_PUSH(&set->members, form);
    *slot = (unsigned)set->members.count;
    return true;
}

static const Monomial *prepend(Unknown *unknown, Number coefficient, const Monomial *rest)
{
    if (number_is(coefficient, 0))
        return rest;
    Monomial *monomial = NEW(Monomial);
    *monomial = (Monomial){unknown, coefficient, rest};
    return monomial;
}

/* left + factor * right */
static const Monomial *merge(const Monomial *left, Number factor, const Monomial *right)
{
    if (!right || (!left && number_is(factor, 1)))
        return right ? right : left;
    if (left && left->unknown->level > right->unknown->level)
        return prepend(left->unknown, left->coefficient, merge(left->next, factor, right));
    Number scaled = number_multiply(factor, right->coefficient);
    if (left && left->unknown == right->unknown)
        return prepend(left->unknown, number_add(left->coefficient, scaled), merge(left->next, factor, right->next));
    return prepend(right->unknown, scaled, merge(left, factor, right->next));
}

static Linear add_scaled(Linear left, Number factor, Linear right)
{
    return (Linear){number_add(left.constant, number_multiply(factor, right.constant)),
                    merge(left.monomials, factor, right.monomials)};
}

Linear linear_constant(Number number)
{
    return (Linear){.constant = number};
}

Linear linear_unknown(Unknown *unknown)
{
    return (Linear){.monomials = prepend(unknown, number_from_long(1), NULL)};
}

Linear linear_add(Linear left, Linear right)
{
    return add_scaled(left, number_from_long(1), right);
}

Linear linear_subtract(Linear left, Linear right)
{
    return add_scaled(left, number_from_long(-1), right);
}

Linear linear_shift(Linear form, long offset)
{
    return (Linear){number_add(form.constant, number_from_long(offset)), form.monomials};
}

Linear linear_scale(Linear form, Number factor)
{
    return add_scaled((Linear){0}, factor, form);
}

static Linear without_innermost(Linear form)
{
    return (Linear){form.constant, form.monomials->next};
}

static Linear at_innermost_sample(Linear form)
{
    return add_scaled(without_innermost(form), form.monomials->coefficient, form.monomials->unknown->sample);
}

Number linear_peek(Linear form)
{
    while (form.monomials)
        form = at_innermost_sample(form);
    return form.constant;
}

typedef enum { ROOT_LINEAR, ROOT_PIN } RootOrigin;

static int learn_sign(Linear form, RootOrigin origin)
{
    for (; form.monomials; form = at_innermost_sample(form)) {
        Unknown *unknown = form.monomials->unknown;
        Number factor = number_divide(number_from_long(-1), form.monomials->coefficient);
        if (linear_set_add(&unknown->roots, linear_scale(without_innermost(form), factor)) && origin == ROOT_PIN)
            unknown->pins++;
    }
    return number_sign(form.constant);
}

int linear_sign(Linear form)
{
    return learn_sign(form, ROOT_LINEAR);
}

int linear_compare(Linear left, Linear right)
{
    if (left.monomials == right.monomials)
        return number_compare(left.constant, right.constant);
    return linear_sign(linear_subtract(left, right));
}

Number linear_pin(Linear form)
{
    Number value = linear_peek(form);
    if (form.monomials)
        learn_sign(linear_subtract(form, linear_constant(value)), ROOT_PIN);
    return value;
}

Linear linear_multiply(Linear left, Linear right)
{
    /* Pinning the outer factor leaves the product linear in the inner one. */
    bool pins_left =
        !left.monomials || (right.monomials && left.monomials->unknown->level <= right.monomials->unknown->level);
    return pins_left ? linear_scale(right, linear_pin(left)) : linear_scale(left, linear_pin(right));
}

/* Lengthens the period until a step of it changes the monomial by an integer, if that can be done. */
static bool learn_period(const Monomial *monomial)
{
    Unknown *unknown = monomial->unknown;
    if (!unknown->is_integer)
        return false;
    for (long period = unknown->period; period <= LONGEST_PERIOD; period += unknown->period) {
        if (number_is_integer(number_multiply(monomial->coefficient, number_from_long(period)))) {
            unknown->period = period;
            return true;
        }
    }
    return false;
}

Linear linear_floor(Linear form)
{
    /* `rest` differs from `form` by an integer throughout. */
    Linear rest = form;
    while (rest.monomials && learn_period(rest.monomials))
        rest = number_is_integer(rest.monomials->coefficient) ? without_innermost(rest) : at_innermost_sample(rest);
    Linear whole = linear_constant(number_floor(linear_peek(rest)));
    Linear fraction = linear_subtract(rest, whole);
    learn_sign(fraction, ROOT_PIN);
    learn_sign(linear_shift(fraction, -1), ROOT_PIN);
    return linear_subtract(form, fraction);
}
