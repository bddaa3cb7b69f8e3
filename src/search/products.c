/* Products of unknowns, which to the solver are unknowns of their own. All that is said of them is that the sign of
 * x * y follows from those of x and y. Since the kernel multiplies out, that is much: the art is to choose x and y. */
#include "search/prover.h"

#include <stdlib.h>

enum { MOST_LEMMAS = 12, MOST_COFACTORS = 8, STEPS_PER_TRY = 60, LONGEST_PERIOD = 6 };

/* A product in the picture, as one factor times the others. */
typedef struct {
    const Term *product;
    const Term *factor;
    const Term *cofactor;
} Factoring;

typedef struct {
    Prover *prover;
    VEC(Factoring) factorings;
    bool allows_new; /* lemmas with products that are not in the picture yet */
    TermVec zeros;   /* numbers that the picture takes to be 0 */
    TermVec bounds;  /* and not to be negative */
} Multiplier;

static TermVec factors_of(const Term *atom)
{
    TermVec factors = {0};
    for (; atom->op == TERM_MULTIPLY && logic_is_hidden(atom); atom = atom->operands[1])
        VEC_PUSH(&factors, atom->operands[0]);
    VEC_PUSH(&factors, atom);
    return factors;
}

/* NULL unless the divisor's factors are some, but not all, of the product's. */
static const Term *quotient(const Term *product, const Term *divisor)
{
    TermVec factors = factors_of(product);
    TermVec unmatched = factors_of(divisor);
    const Term *rest = NULL;
    for (size_t i = 0; i < factors.count; i++) {
        size_t place = 0;
        while (place < unmatched.count && unmatched.items[place] != factors.items[i])
            place++;
        if (place < unmatched.count)
            unmatched.items[place] = unmatched.items[--unmatched.count];
        else
            rest = rest ? logic_multiply(rest, factors.items[i]) : factors.items[i];
    }
    return unmatched.count == 0 ? rest : NULL;
}

static bool has_new_product(Prover *prover, const Term *number)
{
    Polynomial polynomial = polynomial_of(number, NULL);
    for (size_t i = 0; i < polynomial.summands.count; i++)
        if (polynomial.summands.items[i].atom->op == TERM_MULTIPLY &&
            !is_relevant(prover, polynomial.summands.items[i].atom))
            return true;
    return false;
}

static void try_sign(Multiplier *multiplier, const Term *anchor, const Term *left, const Term *right)
{
    Prover *prover = multiplier->prover;
    if (prover->added >= MOST_LEMMAS || !has_work_left(prover))
        return;
    prover->steps += STEPS_PER_TRY;
    Estimate x = estimate(prover, left);
    Estimate y = estimate(prover, right);
    const Term *multiplied = logic_multiply(left, right);
    if (!multiplier->allows_new && has_new_product(prover, multiplied))
        return;
    Estimate product = estimate(prover, multiplied);
    if (x.is_known && y.is_known && product.is_known &&
        number_sign(product.number) != number_sign(x.number) * number_sign(y.number))
        add_axiom(prover, AXIOM_PRODUCT_SIGN, TERMS(left, right),
                  (Lemma){.anchor = anchor, .is_about_products = true, .cost = node_of(prover, anchor)->generation});
}

static void try_factors(Multiplier *multiplier, Factoring one)
{
    try_sign(multiplier, one.product, one.factor, one.cofactor);
}

/* What is known of a divisor of the product, times the rest of it. */
static void try_multiples(Multiplier *multiplier, const Term *product, TermVec numbers, bool tries_bounds)
{
    for (size_t i = 0; i < numbers.count; i++) {
        Polynomial polynomial = polynomial_of(numbers.items[i], NULL);
        for (size_t j = 0; j < polynomial.summands.count; j++) {
            const Term *rest = quotient(product, polynomial.summands.items[j].atom);
            if (!rest)
                continue;
            try_sign(multiplier, product, numbers.items[i], rest);
            if (tries_bounds && type_is_integer(rest->type))
                try_sign(multiplier, product, numbers.items[i], logic_offset(rest, -1));
            for (size_t k = 0; k <= i && tries_bounds && multiplier->prover->depth > 1; k++)
                if (rest->op == TERM_VARIABLE && term_mentions(numbers.items[k], rest->symbol))
                    try_sign(multiplier, product, numbers.items[i], numbers.items[k]);
        }
    }
}

static void try_equations(Multiplier *multiplier, Factoring one)
{
    if (one.factor == one.product->operands[0])
        try_multiples(multiplier, one.product, multiplier->zeros, false);
}

/* A call that an equation gives in terms of later ones is replaced in each product. That comes to an end. */
static void try_definitions(Multiplier *multiplier, Factoring one)
{
    Prover *prover = multiplier->prover;
    if (one.factor->op != TERM_APPLY || kernel_role(prover->derivation, one.factor->symbol) != ROLE_RECURSIVE)
        return;
    for (size_t i = 0; i < multiplier->zeros.count; i++) {
        Polynomial zero = polynomial_of(multiplier->zeros.items[i], NULL);
        bool defines = false;
        for (size_t j = 0; j < zero.summands.count; j++)
            defines |= zero.summands.items[j].atom == one.factor;
        unsigned generation = node_of(prover, one.factor)->generation;
        for (size_t j = 0; j < zero.summands.count && defines; j++) {
            const Term *atom = zero.summands.items[j].atom;
            defines = atom == one.factor || atom->op == TERM_MULTIPLY || node_of(prover, atom)->generation > generation;
        }
        if (defines)
            try_sign(multiplier, one.factor, multiplier->zeros.items[i], one.cofactor);
    }
}

static void try_inequalities(Multiplier *multiplier, Factoring one)
{
    if (one.factor == one.product->operands[0])
        try_multiples(multiplier, one.product, multiplier->bounds, true);
}

/* Compares the combination with the integers next to what the model's products make of it, if those are small. */
static void try_near_zero(Multiplier *multiplier, Factoring one, const Term *combination)
{
    enum { LARGEST = 2 };
    Estimate factor = estimate(multiplier->prover, one.factor);
    Estimate product = estimate(multiplier->prover, logic_multiply(combination, one.factor));
    multiplier->prover->steps += STEPS_PER_TRY;
    Number below =
        number_is(factor.number, 0) ? factor.number : number_floor(number_divide(product.number, factor.number));
    for (long above = 0; above <= 1 && !below.big && labs(below.small) <= LARGEST; above++)
        try_sign(multiplier, one.product, logic_offset(combination, -below.small - above), one.factor);
    if (below.big || labs(below.small) > LARGEST)
        try_sign(multiplier, one.product, combination, one.factor);
}

/* Sums and differences of the things that one factor is multiplied by. */
static void try_combinations(Multiplier *multiplier, Factoring one)
{
    TermVec others = {0};
    for (size_t i = 0; i < multiplier->factorings.count && others.count < MOST_COFACTORS; i++) {
        Factoring other = multiplier->factorings.items[i];
        if (other.factor == one.factor && other.product->serial < one.product->serial)
            VEC_PUSH(&others, other.cofactor);
    }
    try_near_zero(multiplier, one, one.cofactor);
    for (size_t i = 0; i < 2 * others.count; i++) {
        const Term *pair = (i % 2 ? logic_add : logic_subtract)(one.cofactor, others.items[i / 2]);
        try_near_zero(multiplier, one, pair);
        for (size_t j = 0; j < i / 2 * 2 && multiplier->prover->depth > 1; j++)
            try_near_zero(multiplier, one, (j % 2 ? logic_add : logic_subtract)(pair, others.items[j / 2]));
    }
    for (size_t i = 0; i < 2 && one.factor != one.cofactor; i++) {
        const Term *base = (i ? logic_add : logic_subtract)(one.factor, one.cofactor);
        try_sign(multiplier, one.product, base, base);
    }
}

/* Where something is divided by a small constant, a factor's remainder by that may matter. */
static void try_remainders(Multiplier *multiplier, Factoring one)
{
    Prover *prover = multiplier->prover;
    if (!type_is_integer(one.product->type) || !node_of(prover, one.product)->is_given)
        return;
    TermVec literals = prover->picture.literals;
    for (size_t i = 0; i < literals.count && one.factor->op == TERM_VARIABLE; i++) {
        long period =
            node_of(prover, literals.items[i])->is_given ? breaks_of(literals.items[i], one.factor).period : 1;
        if (period > 1 && period <= LONGEST_PERIOD)
            add_axiom(prover, AXIOM_REMAINDER, TERMS(one.factor, term_integer(period)),
                      (Lemma){.anchor = one.product, .is_given = true});
    }
}

/* The planes that touch the product at the model's values. These rule that model out, but seldom many others. */
static void try_tangents(Multiplier *multiplier, Factoring one)
{
    enum { LARGEST = 100 };
    Estimate x = estimate(multiplier->prover, one.factor);
    Estimate y = estimate(multiplier->prover, one.cofactor);
    bool is_wild = x.number.big || y.number.big || labs(x.number.small) > LARGEST || labs(y.number.small) > LARGEST;
    if (one.factor == one.product->operands[0] && (!is_wild || multiplier->prover->options.bounds))
        try_sign(multiplier, one.product, logic_subtract(one.factor, logic_number(x.number)),
                 logic_subtract(one.cofactor, logic_number(y.number)));
}

/* With the branch that the model takes in place of each `if` among its summands. */
static const Term *in_this_model(Prover *prover, const Term *number)
{
    Polynomial polynomial = polynomial_of(number, NULL);
    TermVec parts = {0};
    VEC_PUSH(&parts, logic_number(polynomial.constant));
    for (size_t i = 0; i < polynomial.summands.count; i++) {
        const Term *atom = polynomial.summands.items[i].atom;
        if (atom->op == TERM_IF)
            atom = in_this_model(prover, atom->operands[solver_holds(prover, atom->operands[0]) ? 1 : 2]);
        VEC_PUSH(&parts, logic_multiply(logic_number(polynomial.summands.items[i].coefficient), atom));
    }
    return logic_sum(parts);
}

static void read_comparison(Multiplier *multiplier, const Term *literal)
{
    const Lemma *source = node_of(multiplier->prover, literal)->source;
    if ((literal->op != TERM_EQUAL && literal->op != TERM_AT_MOST) || !type_is_number(literal->operands[0]->type) ||
        (source && source->is_about_products))
        return;
    bool holds = solver_holds(multiplier->prover, literal);
    const Term *excess = in_this_model(multiplier->prover, logic_subtract(literal->operands[0], literal->operands[1]));
    if (literal->op == TERM_EQUAL) {
        if (holds)
            VEC_PUSH(&multiplier->zeros, excess);
    } else if (holds) {
        VEC_PUSH(&multiplier->bounds, logic_subtract(term_integer(0), excess));
    } else {
        VEC_PUSH(&multiplier->bounds, logic_offset(excess, type_is_integer(excess->type) ? -1 : 0));
    }
}

static void read_product(Multiplier *multiplier, const Term *product)
{
    TermVec factors = factors_of(product);
    for (size_t i = 0; i < factors.count; i++)
        if (i == 0 || factors.items[i] != factors.items[i - 1])
            VEC_PUSH(&multiplier->factorings,
                     (Factoring){product, factors.items[i], quotient(product, factors.items[i])});
}

static bool is_wrong(Prover *prover, const Term *product)
{
    Number operands[] = {solver_value(prover, product->operands[0]), solver_value(prover, product->operands[1])};
    return number_compare(solver_value(prover, product), operate(product, operands)) != 0;
}

typedef struct {
    void (*run)(Multiplier *multiplier, Factoring one);
    unsigned depth;
    bool allows_new;
} Way;

static void multiply_out(Prover *prover, const Way *ways, size_t count)
{
    const Picture *picture = &prover->picture;
    Multiplier multiplier = {.prover = prover};
    bool has_wrong = false;
    for (size_t i = 0; i < picture->hidden.count; i++) {
        const Term *product = picture->hidden.items[i];
        if (product->op != TERM_MULTIPLY || node_of(prover, product)->generation > prover->depth)
            continue;
        read_product(&multiplier, product);
        has_wrong |= is_wrong(prover, product);
    }
    for (size_t i = 0; i < picture->literals.count && has_wrong && !prover->options.bounds; i++)
        read_comparison(&multiplier, picture->literals.items[i]);
    for (size_t way = 0; way < count && has_wrong && prover->added == 0; way++) {
        multiplier.allows_new = ways[way].allows_new;
        for (size_t i = 0; i < multiplier.factorings.count && ways[way].depth <= prover->depth; i++)
            ways[way].run(&multiplier, multiplier.factorings.items[i]);
    }
}

void add_product_signs(Prover *prover)
{
    static const Way ways[] = {{try_equations, 0, false},    {try_definitions, 0, true},   {try_factors, 0, true},
                               {try_combinations, 0, false}, {try_inequalities, 0, false}, {try_equations, 1, true},
                               {try_remainders, 2, true},    {try_inequalities, 3, true},  {try_combinations, 4, true}};
    multiply_out(prover, ways, LENGTH(ways));
}

void add_tangents(Prover *prover)
{
    multiply_out(prover, &(Way){try_tangents, 0, true}, 1);
}
