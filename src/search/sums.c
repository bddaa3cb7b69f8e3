/* Counts and sums. Each key adds a vector, its profile, to the vector of all sums. The model's sums are possible only
 * if they are the profiles of its keys, plus more keys like those. If not, some combination of the sums is at fault:
 * each like key adds something that is not negative to it, and yet it is too small. The lemma for that combination says
 *
 *     if no key adds a negative amount, these few apart, then it is at least what those few add.
 *
 * Either that is the bound that the proof needs, or its witness is a key with a new profile. */
#include "search/prover.h"

#include <stdlib.h>

enum { MOST_SUMS = 24, HEAVIEST = 10, MOST_TRIES = 3000, MOST_LEMMAS = 3, MOST_EXCEPTIONS = 6 };

typedef struct {
    const Term *term;
    Number value;
    unsigned cost;
    bool is_root;    /* some sum treats it specially */
    bool is_single;  /* the problem has a name for it */
    bool is_sample;  /* it is a witness of an earlier lemma */
    bool is_counted; /* its profile has been taken off the sums */
    Number *profile;
} Key;

typedef struct {
    Prover *prover;
    TermVec sums;
    VEC(Key) keys;
    VEC(const Number *) like; /* the profiles of which there may be any number */
    Number *rest;             /* what the counted keys leave of the sums */
    long *weights;
    bool wants_equation;
    size_t tries;
    Table found;
    size_t lemmas;
} Ledger;

static void add_key(Ledger *ledger, Key key)
{
    key.is_single = vintage_of(ledger->prover, key.term) <= ledger->prover->promoted;
    key.is_sample = !key.is_single;
    key.is_root &= key.is_single;
    for (size_t i = 0; i < ledger->keys.count; i++) {
        Key *same = &ledger->keys.items[i];
        if (number_compare(same->value, key.value) != 0)
            continue;
        bool is_better =
            key.is_root != same->is_root ? key.is_root : key.is_single && (!same->is_single || key.cost < same->cost);
        bool is_sample = key.is_sample || same->is_sample;
        if (is_better)
            *same = key;
        same->is_sample = is_sample;
        return;
    }
    VEC_PUSH(&ledger->keys, key);
}

/* The model cannot say what the key adds to the sum. This lemma makes the next one say it. */
static void ask_about(Prover *prover, const Term *sum, const Term *key, unsigned cost)
{
    if (cost <= prover->depth && prover->added < MOST_LEMMAS)
        add_axiom(prover, AXIOM_SUM_POINT, TERMS(kernel_collection(prover->derivation, sum), key),
                  (Lemma){.anchor = sum, .term = key, .cost = node_of(prover, sum)->generation, .is_about_sums = true});
}

static Number summand_at(Prover *prover, const Term *sum, const Key *key)
{
    const Pattern *pattern = pattern_of(prover, sum);
    Estimate amount = estimate_at(prover, pattern, pattern->body->operands[0], key->value);
    if (amount.is_known && number_is(amount.number, 1))
        amount = estimate_at(prover, pattern, pattern->body->operands[1], key->value);
    if (!amount.is_known)
        ask_about(prover, sum, key->term, key->cost);
    return amount.number;
}

static void add_keys_of(Ledger *ledger, const Term *sum)
{
    Prover *prover = ledger->prover;
    Pattern narrow = *pattern_of(prover, sum);
    narrow.is_narrow = true;
    Candidates candidates = candidates_for(prover, &narrow);
    for (size_t i = 0; i < candidates.count; i++) {
        Candidate next = candidates.items[i];
        if (next.is_open)
            ask_about(prover, sum, next.term, next.cost);
        else
            add_key(ledger, (Key){logic_floor(candidate_term(next)), next.value, next.cost, .is_root = next.is_root});
    }
}

static void gather_keys(Ledger *ledger)
{
    Prover *prover = ledger->prover;
    for (size_t i = 0; i < ledger->sums.count; i++)
        add_keys_of(ledger, ledger->sums.items[i]);
    for (size_t i = 0; i < prover->picture.atoms.count; i++) {
        const Term *atom = prover->picture.atoms.items[i];
        const Node *node = node_of(prover, atom);
        if (atom->op == TERM_VARIABLE && type_is_integer(atom->type) && (node->vintage > 0 || node->owner))
            add_key(ledger, (Key){atom, solver_value(prover, atom), .cost = node->generation});
    }
    ledger->rest = NEW_ARRAY(Number, ledger->sums.count);
    for (size_t i = 0; i < ledger->keys.count; i++) {
        Key *key = &ledger->keys.items[i];
        key->profile = NEW_ARRAY(Number, ledger->sums.count);
        for (size_t j = 0; j < ledger->sums.count; j++)
            key->profile[j] = summand_at(prover, ledger->sums.items[j], key);
    }
}

static int by_age(const void *left, const void *right)
{
    unsigned first = (*(const Term *const *)left)->serial;
    unsigned second = (*(const Term *const *)right)->serial;
    return (first > second) - (first < second);
}

static Number weigh(const Ledger *ledger, const Number *profile)
{
    Number total = {0};
    for (size_t i = 0; i < ledger->sums.count; i++)
        if (ledger->weights[i])
            total = number_add(total, number_multiply(number_from_long(ledger->weights[i]), profile[i]));
    return total;
}

/* The keys that take away, and enough of those that add. False if they are too many: the solver has to try each way in
 * which they could be equal. */
static bool find_exceptions(Ledger *ledger, const char *name, TermVec *keys)
{
    Prover *prover = ledger->prover;
    for (size_t i = 0; i < ledger->sums.count; i++) {
        TermVec roots = pattern_of(prover, ledger->sums.items[i])->breaks.roots;
        for (size_t j = 0; j < roots.count && ledger->weights[i]; j++)
            terms_add_once(keys, roots.items[j]);
    }
    size_t most = keys->count + (prover->depth < MOST_EXCEPTIONS ? prover->depth + 1 : MOST_EXCEPTIONS);
    Number slack = weigh(ledger, ledger->rest);
    for (size_t i = ledger->keys.count; i-- > 0;) {
        const Key *key = &ledger->keys.items[i];
        Number amount = key->is_counted ? weigh(ledger, key->profile) : number_from_long(0);
        if (number_sign(amount) > 0 && number_sign(number_add(slack, amount)) < 0)
            slack = number_add(slack, amount);
        else if (number_sign(amount) != 0)
            terms_add_once(keys, key->term);
    }
    if (keys->count > most)
        return false;
    /* Those that other models needed may be needed together. */
    const TermVec *earlier = table_get_string(&prover->exceptions, name);
    for (size_t i = 0; earlier && i < earlier->count && keys->count < most; i++)
        terms_add_once(keys, earlier->items[i]);
    if (keys->count > 1)
        qsort(keys->items, keys->count, sizeof(const Term *), by_age);
    table_put_string(&prover->exceptions, name, memory_copy(keys, sizeof *keys));
    return true;
}

static void add_bound(Ledger *ledger)
{
    Prover *prover = ledger->prover;
    Text name = {0};
    for (size_t i = 0; i < ledger->sums.count; i++)
        if (ledger->weights[i])
            text_printf(&name, "%ld %u ", ledger->weights[i], ledger->sums.items[i]->serial);
    if (table_get_string(&ledger->found, text_string(&name)))
        return;
    table_put_string(&ledger->found, text_string(&name), ledger);
    TermVec keys = {0};
    if (!find_exceptions(ledger, text_string(&name), &keys))
        return;
    Lemma lemma = {.is_about_sums = true};
    for (size_t i = 0; i < ledger->sums.count; i++) {
        const Node *sum = node_of(prover, ledger->sums.items[i]);
        if (ledger->weights[i] && (!lemma.anchor || sum->generation > lemma.cost))
            lemma = (Lemma){.anchor = ledger->sums.items[i], .cost = sum->generation, .is_about_sums = true};
    }
    size_t added = prover->added;
    const Type *type = type_map(type_int, type_rat);
    size_t first = 0;
    while (first < ledger->sums.count && ledger->weights[first] != 1)
        first++;
    const Term *table = first < ledger->sums.count ? kernel_collection(prover->derivation, ledger->sums.items[first])
                                                   : term_empty(type);
    for (size_t i = 0; i < ledger->sums.count; i++) {
        const Term *more = kernel_collection(prover->derivation, ledger->sums.items[i]);
        const Term *weight = term_integer(ledger->weights[i]);
        if (ledger->weights[i] == 0 || i == first)
            continue;
        add_axiom(prover, AXIOM_SUM_LINEAR, TERMS(table, weight, more), lemma);
        table = tables_combined(table, weight, more);
    }
    for (size_t i = 0; i < keys.count; i++) {
        add_axiom(prover, AXIOM_SUM_POINT, TERMS(table, keys.items[i]), lemma);
        table = term_known(term_binary(TERM_REMOVE, type, table, term_known(keys.items[i])));
    }
    add_axiom(prover, AXIOM_SUM_SIGN, TERMS(table), lemma);
    ledger->lemmas += prover->added > added;
}

/* The way in which a weight must go to mend what is amiss, which is `excess` too much for this profile. */
static long step_for(const Number *profile, int excess, size_t sum)
{
    return -(long)excess * number_sign(profile[sum]);
}

/* Changes the weights by `left` steps of one, each of which mends something that is still amiss. A step that
 * has been tried is frozen while the others are, so that no combination is reached twice. */
static void seek(Ledger *ledger, size_t left, uint64_t frozen)
{
    const Number *amiss = NULL;
    int excess = 0;
    for (size_t i = 0; i < ledger->like.count && !amiss; i++) {
        excess = number_sign(weigh(ledger, ledger->like.items[i]));
        amiss = excess < 0 || (excess > 0 && ledger->wants_equation) ? ledger->like.items[i] : NULL;
        ledger->prover->steps += 2;
    }
    if (!amiss && number_sign(weigh(ledger, ledger->rest)) < 0) {
        add_bound(ledger);
        return;
    }
    for (size_t i = 0; left > 0 && i < ledger->sums.count; i++) {
        long step = amiss ? step_for(amiss, excess, i) : step_for(ledger->rest, 1, i);
        size_t place = 2 * i + (step > 0);
        if (step == 0 || step * ledger->weights[i] < 0 || (frozen >> place & 1) || ++ledger->tries > MOST_TRIES ||
            ledger->lemmas >= MOST_LEMMAS)
            continue;
        ledger->weights[i] += step;
        seek(ledger, left - 1, frozen);
        ledger->weights[i] -= step;
        frozen |= UINT64_C(1) << place;
    }
}

static bool are_same(const Number *left, const Number *right, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (number_compare(left[i], right[i]) != 0)
            return false;
    return true;
}

/* Which keys are taken to have others like them. The more there are, the fewer and the likelier the lemmas. */
typedef enum { LIKE_ALL_BUT_ROOTS, LIKE_SAMPLES, LIKE_UNNAMED } Likeness;

static void seek_with(Ledger *ledger, Likeness likeness)
{
    ledger->like.count = 0;
    for (size_t j = 0; j < ledger->sums.count; j++)
        ledger->rest[j] = solver_value(ledger->prover, ledger->sums.items[j]);
    for (size_t i = 0; i < ledger->keys.count; i++) {
        Key *key = &ledger->keys.items[i];
        key->is_counted = likeness == LIKE_ALL_BUT_ROOTS ? key->is_root : key->is_single;
        for (size_t j = 0; j < ledger->sums.count && key->is_counted; j++)
            ledger->rest[j] = number_subtract(ledger->rest[j], key->profile[j]);
        bool is_like = likeness == LIKE_UNNAMED ? !key->is_single
                                                : !key->is_root && (key->is_sample || likeness == LIKE_ALL_BUT_ROOTS);
        for (size_t j = 0; j < ledger->like.count && is_like; j++)
            is_like = !are_same(ledger->like.items[j], key->profile, ledger->sums.count);
        if (is_like)
            VEC_PUSH(&ledger->like, key->profile);
    }
    /* A combination to which no key adds anything is the likeliest to be the one that is needed. */
    for (size_t pass = 0; pass < 2; pass++) {
        ledger->wants_equation = pass == 0;
        ledger->tries = 0;
        for (size_t weight = 1; weight <= HEAVIEST && ledger->lemmas == 0 && ledger->tries <= MOST_TRIES; weight++)
            seek(ledger, weight, 0);
    }
}

static void weigh_sums(Prover *prover, Likeness first, Likeness last)
{
    enum { FIRST_PROMOTION = 3 };
    Ledger ledger = {.prover = prover};
    for (size_t i = 0; i < prover->picture.sums.count && ledger.sums.count < MOST_SUMS; i++)
        if (node_of(prover, prover->picture.sums.items[i])->generation <= prover->depth)
            VEC_PUSH(&ledger.sums, prover->picture.sums.items[i]);
    if (ledger.sums.count == 0)
        return;
    /* A sample may be the only key of its kind. Naming those so far lets the next lemmas ask for another. */
    if (prover->depth >= FIRST_PROMOTION && prover->depth > prover->promoted_at) {
        prover->promoted_at = prover->depth;
        prover->promoted = prover->vintages;
    }
    qsort(ledger.sums.items, ledger.sums.count, sizeof(const Term *), by_age);
    ledger.weights = NEW_ARRAY(long, ledger.sums.count);
    gather_keys(&ledger);
    for (Likeness likeness = first; likeness <= last && prover->added == 0; likeness++)
        seek_with(&ledger, likeness);
}

void add_sum_bounds(Prover *prover)
{
    weigh_sums(prover, LIKE_ALL_BUT_ROOTS, LIKE_ALL_BUT_ROOTS);
}

void add_sum_exceptions(Prover *prover)
{
    weigh_sums(prover, LIKE_SAMPLES, LIKE_UNNAMED);
}

const Term *tables_combined(const Term *table, const Term *weight, const Term *more)
{
    const Symbol *symbol = symbol_new("key", type_int);
    const Term *key = term_variable(symbol);
    const Term *scaled = term_binary(TERM_MULTIPLY, type_rat, weight, term_at_or_zero(more, key));
    const Term *entry = term_binary(TERM_ADD, type_rat, term_at_or_zero(table, key), scaled);
    return term_known(term_tabulate(symbol, term_either(table, more), entry));
}
