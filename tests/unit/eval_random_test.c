/* Random formulas whose quantifiers are guarded by small ranges, against the same formulas with every quantifier
 * written out as a conjunction or a disjunction. */
#include "harness.h"
#include "notation.h"

#include "hoarfrost/eval.h"
#include "hoarfrost/search.h"

enum { SEEDS = 8, FORMULAS = 150, MOST_QUANTIFIERS = 3 };

typedef struct {
    uint64_t state;
    StringVec numbers;
    StringVec maps;
    StringVec sets;
    size_t quantifiers;
} Generator;

static size_t pick(Generator *generator, size_t count)
{
    generator->state = hash_mix(generator->state, 1);
    return (size_t)(generator->state >> 33) % count;
}

/* In a shape, N is a number, M a map, S a set, P a formula, and C a constant. */
static const char *const number_shapes[] = {
    "(+ N N)",    "(- N N)",   "(+ N C)",         "(* C N)",      "(* N N)",
    "(mod N C)",  "(mod N N)", "(floor (/ N C))", "(count M)",    "(max S)",
    "(if P N N)", "(at M N)",  "(fit nat N)",     "(mod N 1000)", "(fit int (/ N 2))",
};
static const char *const map_shapes[] = {
    "(map N N)",  "(join M M)", "(join M M)", "(update M N N)", "(remove M N)", "(filter M N)",
    "(keep M S)", "(drop M S)", "(when P M)", "(if P M M)",     "(known M)",    "(part 1 (tuple N M))",
};
static const char *const set_shapes[] = {"(dom M)", "(set N N)", "(join S S)", "(drop S S)", "(remove S N)"};
static const char *const formula_shapes[] = {
    "(and P P)",   "(or P P)",    "(not P)",     "(iff P P)",
    "(< N N)",     "(<= N N)",    "(= N N)",     "(= N N)",
    "(= M M)",     "(= M M)",     "(= S S)",     "(in N M)",
    "(below S S)", "(defined M)", "(defined N)", "(= (tuple N M) (tuple N M))",
};

static void write_sort(Generator *generator, Text *text, char sort, int depth);

static void write_shape(Generator *generator, Text *text, const char *shape, int depth)
{
    for (; *shape; shape++) {
        if (*shape >= 'A' && *shape <= 'Z')
            write_sort(generator, text, *shape, depth);
        else
            text_append_char(text, *shape);
    }
}

/* The variable keeps within the scope that `expand` writes out. */
static void write_quantifier(Generator *generator, Text *text, int depth)
{
    static const char *const types[] = {"int", "int", "nat", "pos"};
    const char *name = string_format("v%zu", generator->quantifiers++);
    size_t kind = pick(generator, 8);
    bool is_universal = pick(generator, 2);
    StringVec *names = &generator->numbers;
    if (kind == 0) {
        names = &generator->sets;
        text_printf(text, "(subset %s (set -1 0 1) (and true ", name);
    } else {
        text_printf(text, "(%s %s ", is_universal ? "forall" : "exists", name);
        const char *connective = is_universal ? "=>" : "and";
        if (kind == 1) {
            names = &generator->maps;
            text_printf(text, "(map int int) (%s (= (join %s (drop (map 0 1 1 0) (dom %s))) (map 0 1 1 0)) ",
                        connective, name, name);
        } else {
            text_printf(text, "%s (%s (and (<= -4 %s) (<= %s 4)) ", types[kind % LENGTH(types)], connective, name,
                        name);
        }
    }
    VEC_PUSH(names, name);
    write_sort(generator, text, 'P', depth);
    names->count--;
    generator->quantifiers--;
    text_append(text, "))");
}

static void write_leaf(Generator *generator, Text *text, StringVec names, const char *literal)
{
    if (names.count && pick(generator, 4))
        text_append(text, names.items[pick(generator, names.count)]);
    else
        write_shape(generator, text, literal, 0);
}

static void write_sort(Generator *generator, Text *text, char sort, int depth)
{
    bool is_leaf = depth <= 0 || pick(generator, 2);
    if (sort == 'C')
        text_printf(text, "%d", (int)pick(generator, 7) - 3);
    else if (sort == 'P' && depth <= 0)
        write_shape(generator, text, "(< N N)", 0);
    else if (sort == 'P' && generator->quantifiers < MOST_QUANTIFIERS && pick(generator, 3) == 0)
        write_quantifier(generator, text, depth);
    else if (sort == 'P')
        write_shape(generator, text, formula_shapes[pick(generator, LENGTH(formula_shapes))], depth - 1);
    else if (is_leaf && sort == 'N')
        write_leaf(generator, text, generator->numbers, "C");
    else if (is_leaf)
        write_leaf(generator, text, sort == 'M' ? generator->maps : generator->sets,
                   sort == 'M' ? "(map C C)" : "(set C C)");
    else if (sort == 'N')
        write_shape(generator, text, number_shapes[pick(generator, LENGTH(number_shapes))], depth - 1);
    else if (sort == 'M')
        write_shape(generator, text, map_shapes[pick(generator, LENGTH(map_shapes))], depth - 1);
    else
        write_shape(generator, text, set_shapes[pick(generator, LENGTH(set_shapes))], depth - 1);
}

static const Term *quote(const Value *value, const Type *type)
{
    if (value->kind == VALUE_SCALAR)
        return term_constant(type, value->number);
    if (value->kind == VALUE_TUPLE)
        return term_tuple((TermVec){0});
    const Term *map = term_empty(type);
    for (size_t i = 0; i < value->entries.count; i++) {
        Entry entry = value->entries.items[i];
        map = term_update(map, term_constant(type->key, entry.key), quote(entry.value, type->value));
    }
    return map;
}

static TermVec range_of(const Type *type)
{
    static const char *const submaps[] = {"(empty (map int int))", "(map 0 1)", "(map 1 0)", "(map 0 1 1 0)"};
    TermVec range = {0};
    if (type_is_map(type) && !type_is_set(type)) {
        for (size_t i = 0; i < LENGTH(submaps); i++)
            VEC_PUSH(&range, read_term(submaps[i]));
        return range;
    }
    ValueVec small = search_small_values(type, (SearchScope){type_is_set(type) ? 1 : 4, 3}, SIZE_MAX);
    for (size_t i = 0; i < small.count; i++)
        VEC_PUSH(&range, quote(small.items[i], type));
    return range;
}

static const Term *expand(const Term *term)
{
    TermVec operands = {0};
    TermVec range = term->binder ? range_of(term->binder) : (TermVec){0};
    for (size_t i = 0; i < (term->binder ? range.count : term->arity); i++) {
        const Term *operand = expand(term->binder ? term_open(term, range.items[i], term_rebuild) : term->operands[i]);
        VEC_PUSH(&operands, operand);
    }
    if (term->binder)
        return term->op == TERM_FORALL ? term_all(operands) : term_any(operands);
    return term_rebuild(term, operands.items);
}

LOOP_TEST(quantifiers_agree_with_brute_force, SEEDS)
{
    Generator generator = {.state = (uint64_t)_i + 2};
    size_t outcomes[3] = {0};
    for (size_t i = 0; i < FORMULAS; i++) {
        Text text = {0};
        write_quantifier(&generator, &text, 3);
        const Term *formula = read_term(text_string(&text));
        Truth truth = eval_holds(formula, &(Model){0});
        outcomes[truth]++;
        if (truth != TRUTH_UNDECIDED)
            ck_assert_msg(truth == eval_holds(expand(formula), &(Model){0}), "%s", text_string(&text));
        term_forget_all();
    }
    ck_assert_uint_gt(outcomes[TRUTH_TRUE], FORMULAS / 4);
    ck_assert_uint_gt(outcomes[TRUTH_FALSE], FORMULAS / 4);
    ck_assert_uint_le(outcomes[TRUTH_UNDECIDED], FORMULAS / 25);
}

static bool has_counterexample(const Problem *problem, SearchScope scope, Model *model, size_t assigned)
{
    if (assigned == problem->symbols.count)
        return eval_replay(problem, model) == TRUTH_TRUE;
    const Symbol *symbol = problem->symbols.items[assigned];
    ValueVec small = search_small_values(symbol->type, scope, SIZE_MAX);
    for (size_t i = 0; i < small.count; i++) {
        table_put(&model->values, symbol, small.items[i]);
        if (has_counterexample(problem, scope, model, assigned + 1))
            return true;
    }
    return false;
}

/* With free maps and no guards, this is what tries the bounds that equations give. */
LOOP_TEST(the_search_agrees_with_brute_force, SEEDS)
{
    const SearchScope scope = {1, 1};
    Generator generator = {.state = (uint64_t)_i + 100, .quantifiers = MOST_QUANTIFIERS};
    declare("x int a (map int int) b (map int int)");
    VEC_PUSH(&generator.numbers, "x");
    VEC_PUSH(&generator.maps, "a");
    VEC_PUSH(&generator.maps, "b");
    size_t outcomes[3] = {0};
    for (size_t i = 0; i < FORMULAS; i++) {
        Text text = {0};
        write_shape(&generator, &text, "(not (and P P))", 3);
        Problem problem = problem_new((TermVec){0}, read_term(text_string(&text)));
        Model model = {0};
        SearchOutcome outcome = search_counterexample(&problem, scope, 100000, &model);
        outcomes[outcome]++;
        if (outcome == SEARCH_FOUND)
            ck_assert_msg(eval_replay(&problem, &model) == TRUTH_TRUE, "%s", text_string(&text));
        if (outcome == SEARCH_NONE)
            ck_assert_msg(!has_counterexample(&problem, scope, &model, 0), "%s", text_string(&text));
    }
    ck_assert_uint_gt(outcomes[SEARCH_FOUND], FORMULAS / 5);
    ck_assert_uint_gt(outcomes[SEARCH_NONE], FORMULAS / 5);
}
