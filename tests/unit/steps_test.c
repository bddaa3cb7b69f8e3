/* The premises of the kernel's steps. Where a step guards its fact, a false claim would be proved without the guard. */
#include "harness.h"
#include "notation.h"

#include "../trust/harvest.h"

#include <z3.h>

enum { MOST_FACTS = 150 };

#define TERMS(...) ((TermVec){(const Term *[]){__VA_ARGS__}, LENGTH(((const Term *[]){__VA_ARGS__})), 0})

static Harvest *open_goal(const Term *hypothesis, const Term *goal)
{
    Problem problem = problem_new(TERMS(hypothesis), goal);
    return harvest_new(memory_copy(&problem, sizeof problem));
}

static Harvest *open_claim(const char *hypothesis, const char *goal)
{
    return open_goal(read_term(hypothesis), read_term(goal));
}

static const Term *part_with(const Harvest *harvest, TermOp op, SymbolRole role, size_t skipped)
{
    for (size_t i = 0; i < harvest->parts.count; i++) {
        const Term *part = harvest->parts.items[i];
        bool has_role = part->symbol && kernel_role(harvest->derivation, part->symbol) == role;
        if ((role == ROLE_PLAIN ? part->op == op : has_role) && skipped-- == 0)
            return part;
    }
    ck_abort_msg("there is no such part");
    return NULL;
}

static const Term *universal_in(const Harvest *harvest)
{
    return part_with(harvest, TERM_FORALL, ROLE_PLAIN, 0);
}

static const Term *use_in(const Harvest *harvest, SymbolRole role)
{
    return part_with(harvest, TERM_APPLY, role, 0);
}

static bool proves_with(Harvest *harvest, const Fact *fact)
{
    ck_assert(harvest_add(harvest, fact));
    harvest_saturate(harvest, MOST_FACTS);
    return harvest_proves(harvest);
}

static const Term *ill_formed(const char *type)
{
    return term_unary(TERM_KNOWN, read_type(type), read_term("(tuple true true)"));
}

static const Term *as_type(const char *type, const char *text)
{
    Term model = *read_term(text);
    model.type = read_type(type);
    return term_rebuild(&model, read_term(text)->operands);
}

/* ---- instance and witness ---- */

static bool instance_proves(const char *hypothesis, const char *goal, const Term *value)
{
    Harvest *harvest = open_claim(hypothesis, goal);
    return proves_with(harvest, step_instance(harvest->derivation, universal_in(harvest), value));
}

TEST(an_instance_is_at_a_value_of_the_type)
{
    declare("y int");
    ck_assert(instance_proves("(forall x int (< x y))", "false", read_term("y")));
    ck_assert(!instance_proves("(forall x int (not (= (* 2 x) 1)))", "false", as_type("int", "1/2")));
    ck_assert(!instance_proves("(forall x nat (< y x))", "(< y -5)", as_type("nat", "-7")));
    ck_assert(!instance_proves("(forall x nat (< y x))", "(< y -5)", read_term("(known (fit nat -7))")));
}

TEST(an_instance_holds_only_if_the_universal_does)
{
    declare("y int");
    ck_assert(!instance_proves("true", "(forall x int (< x y))", read_term("y")));
}

TEST(an_instance_needs_a_universal_of_the_kernel_and_a_sound_term_of_its_sort)
{
    declare("s (set int)");
    Harvest *harvest = open_claim("(forall x int (< x (max s)))", "false");
    Derivation *derivation = harvest->derivation;
    const Term *strangers[] = {read_term("(forall x nat (< -1 x))"), part_with(harvest, TERM_GREATEST, ROLE_PLAIN, 0)};
    for (size_t i = 0; i < LENGTH(strangers); i++) {
        ck_assert_ptr_null(step_instance(derivation, strangers[i], read_term("-1")));
        ck_assert_ptr_null(step_witness(derivation, strangers[i]));
    }
    ck_assert_ptr_null(step_instance(derivation, universal_in(harvest), ill_formed("int")));
    ck_assert_ptr_null(step_instance(derivation, universal_in(harvest), read_term("true")));
}

static bool witness_proves(const char *hypothesis, const char *goal)
{
    Harvest *harvest = open_claim(hypothesis, goal);
    return proves_with(harvest, step_witness(harvest->derivation, universal_in(harvest)));
}

TEST(each_witness_is_fresh)
{
    declare("s (set int)");
    ck_assert(witness_proves("(forall x int (in x s))", "(forall x nat (in x s))"));
    ck_assert(!witness_proves("(and (exists x int (< x 0)) (exists x int (< 0 x)))", "false"));
}

/* ---- blocks ---- */

static bool guess_proves(const char *goal, const Term *map)
{
    Harvest *harvest = open_claim("true", goal);
    const Term *atom = use_in(harvest, ROLE_BLOCK);
    return proves_with(harvest, step_block_instance(harvest->derivation, atom, TERMS(map), (SymbolVec){0}));
}

TEST(a_guessed_collection_fits_whatever_it_claims)
{
    const char *negative = "(exists S (set nat) (in -1 S))";
    ck_assert(guess_proves("(exists S (set int) (in -1 S))", read_term("(set -1)")));
    ck_assert(!guess_proves(negative, read_term("(set -1)")));
    ck_assert(!guess_proves(negative, as_type("(set nat)", "(set -1)")));
    ck_assert(!guess_proves(negative, read_term("(known (fit (set nat) (set -1)))")));
    ck_assert(!guess_proves("(exists m (map int pos) (= (at m 0) 0))", as_type("(map int pos)", "(map 0 0)")));
    ck_assert(!guess_proves("(exists m (map int int) (= (* 2 (at m 0)) 1))", read_term("(map 0 1/2)")));
    ck_assert(!guess_proves("(exists q (seq int) (< (count q) 0))", read_term("(known (seq i -1 0))")));
    ck_assert(!guess_proves("(exists g (map int (set nat)) (in -1 (at g 0)))", read_term("(map 0 (set -1))")));
}

TEST(an_undefined_guess_names_some_defined_collection)
{
    ck_assert(!guess_proves("(exists S (set int) (not (defined (remove S 0))))", read_term("(when false (set 1))")));
}

TEST(a_guessed_subset_is_one)
{
    ck_assert(guess_proves("(subset S (set 1 2) (in 2 S))", read_term("(set 2)")));
    ck_assert(!guess_proves("(subset S (set 1) (in 2 S))", read_term("(set 2)")));
    ck_assert(!guess_proves("(subset S (undefined (set int)) true)", read_term("(empty (set int))")));
}

TEST(the_scalars_of_a_block_keep_to_their_types)
{
    ck_assert(guess_proves("(exists S (set int) (exists n int (and (< n 0) (in n S))))", read_term("(set -1)")));
    ck_assert(!guess_proves("(exists S (set int) (exists n nat (and (< n 0) (in n S))))", read_term("(set -1)")));
}

TEST(a_spare_variable_is_bound_in_the_guess_alone)
{
    declare("x int");
    Harvest *harvest = open_claim("true", "(exists S (set int) (and (in 1 S) (= x 1)))");
    const Symbol *spare = declared("x");
    ck_assert(!proves_with(harvest, step_block_instance(harvest->derivation, use_in(harvest, ROLE_BLOCK),
                                                        TERMS(read_term("(set x)")), (SymbolVec){&spare, 1, 0})));
}

TEST(a_spare_collection_stays_free)
{
    declare("m (map int int)");
    Harvest *harvest = open_claim("(= (at m 1) 2)", "(exists n (map int int) (= (at n 1) 2))");
    const Symbol *spare = declared("m");
    ck_assert(proves_with(harvest, step_block_instance(harvest->derivation, use_in(harvest, ROLE_BLOCK),
                                                       TERMS(read_term("m")), (SymbolVec){&spare, 1, 0})));
}

TEST(a_block_takes_one_sound_term_of_the_right_shape_for_each_collection)
{
    declare("b bool");
    Harvest *harvest = open_claim("b", "(exists S (set int) (in 1 S))");
    Derivation *derivation = harvest->derivation;
    const Term *atom = use_in(harvest, ROLE_BLOCK);
    const Term *set = read_term("(set 1)");
    const SymbolVec none = {0};
    ck_assert_ptr_null(step_block_instance(derivation, atom, (TermVec){0}, none));
    ck_assert_ptr_null(step_block_instance(derivation, atom, TERMS(ill_formed("(set int)")), none));
    ck_assert_ptr_null(step_block_instance(derivation, atom, TERMS(read_term("(map 1 1)")), none));
    Term disguised = *read_term("(not b)");
    disguised.symbol = atom->symbol;
    const Term *strangers[] = {read_term("b"), term_apply(atom->symbol, TERMS(set)),
                               term_rebuild(&disguised, (const Term *[]){read_term("b")})};
    for (size_t i = 0; i < LENGTH(strangers); i++) {
        ck_assert_ptr_null(step_block_instance(derivation, strangers[i], TERMS(set), none));
        ck_assert_ptr_null(step_block_witness(derivation, strangers[i]));
    }
}

static bool saturation_proves(const char *hypothesis, const char *goal)
{
    Harvest *harvest = open_claim(hypothesis, goal);
    harvest_saturate(harvest, MOST_FACTS);
    return harvest_proves(harvest);
}

TEST(a_block_has_witnesses_only_if_it_holds)
{
    ck_assert(saturation_proves("(exists S (set nat) (in -1 S))", "false"));
    ck_assert(!saturation_proves("true", "(exists S (set nat) (in -1 S))"));
}

TEST(a_block_under_a_binder_has_witnesses_of_its_own_at_each_value)
{
    ck_assert(!saturation_proves("(forall k int (exists S (set int) (and (in k S) (not (in (+ k 1) S)))))", "false"));
}

TEST(the_arguments_of_a_block_are_lowered_afresh)
{
    Harvest *harvest = open_claim("(forall k int (exists S (set int) (and (in 0 S) (not (= (* 2 k) 1)))))", "false");
    harvest_add(harvest, step_instance(harvest->derivation, universal_in(harvest), read_term("0")));
    const Term *atom = use_in(harvest, ROLE_BLOCK);
    const Term *forged = term_apply(atom->symbol, TERMS(as_type("int", "1/2")));
    ck_assert_ptr_eq(kernel_block(harvest->derivation, forged), kernel_block(harvest->derivation, atom));
    const Fact *facts[] = {
        step_block_witness(harvest->derivation, forged),
        step_block_instance(harvest->derivation, forged, TERMS(read_term("(set 0)")), (SymbolVec){0})};
    for (size_t i = 0; i < LENGTH(facts); i++) {
        ck_assert_ptr_eq(fact_inference(facts[i])->subject, atom);
        ck_assert(!proves_with(harvest, facts[i]));
    }
}

/* ---- choice ---- */

TEST(a_choice_is_made_only_where_there_is_one_and_for_each_key_apart)
{
    const char *relations[] = {"(forall k int (exists v nat (< v k)))", "(forall k int (exists v int (= v k)))"};
    for (size_t i = 0; i < LENGTH(relations); i++) {
        Harvest *harvest = open_claim("true", "false");
        ck_assert(!proves_with(harvest, step_choice(harvest->derivation, read_term(relations[i]))));
    }
}

TEST(a_choice_needs_a_sound_relation_on_integers)
{
    Derivation *derivation = open_claim("true", "false")->derivation;
    const char *relations[] = {"(forall k int (exists v int (< v true)))", "(exists k int (exists v int (< v k)))",
                               "(forall k rat (exists v rat (= v k)))", "(forall k int (forall v int (< v k)))"};
    for (size_t i = 0; i < LENGTH(relations); i++)
        ck_assert_msg(!step_choice(derivation, read_term(relations[i])), "%s", relations[i]);
}

/* ---- axioms ---- */

static bool axiom_proves(const char *goal, Axiom axiom, TermVec values)
{
    Harvest *harvest = open_claim("true", goal);
    return proves_with(harvest, step_axiom(harvest->derivation, axiom, values));
}

TEST(an_axiom_is_given_only_at_values_that_fit)
{
    declare("s (set int)");
    ck_assert(axiom_proves("(=> (in 2 s) (<= 2 (max s)))", AXIOM_MAX, TERMS(read_term("s"))));
    /* No key has the remainder -1. */
    ck_assert(!axiom_proves("false", AXIOM_RANGE_COUNT,
                            TERMS(read_term("0"), read_term("1"), read_term("1"), as_type("nat", "-1"))));
    ck_assert(!axiom_proves("false", AXIOM_QUOTIENT, TERMS(read_term("(undefined rat)"), read_term("1"))));
}

TEST(an_axiom_is_a_row_with_one_sound_term_of_the_right_shape_for_each_parameter)
{
    Derivation *derivation = open_claim("true", "false")->derivation;
    ck_assert_ptr_null(step_axiom(derivation, AXIOM_COUNT, (TermVec){0}));
    ck_assert_ptr_null(step_axiom(derivation, AXIOM_MAX, (TermVec){0}));
    ck_assert_ptr_null(step_axiom(derivation, AXIOM_MAX, TERMS(ill_formed("(set int)"))));
    ck_assert_ptr_null(step_axiom(derivation, AXIOM_MAX, TERMS(read_term("(map 1 1)"))));
}

/* ---- unfold and extensionality ---- */

static Symbol *define(const char *name, const char *parameter_type, const char *body)
{
    declare(string_format("x %s", parameter_type));
    const Symbol *parameter = declared("x");
    Symbol *function = symbol_new(name, type_nat);
    VEC_PUSH(&function->domain, parameter->type);
    declare_symbol(function);
    symbol_define(function, (SymbolVec){&parameter, 1, 0}, read_term(body));
    return function;
}

TEST(a_function_is_unfolded_only_within_its_domain)
{
    /* Its recursion ends for each nat. At -1 its equation says that f(-1) = f(-1) + 1. */
    define("f", "nat", "(if (< x 0) (+ (known (f x)) 1) 3)");
    ck_assert(saturation_proves("true", "(= (f 1) 3)"));
    ck_assert(!saturation_proves("true", "(= (f (known (fit nat -1))) 7)"));
}

TEST(a_function_is_total_only_if_its_body_keeps_it_so)
{
    declare("n nat");
    define("f", "nat", "(fit nat (if (= x 0) 0 (+ (f (fit nat (- x 1))) 1)))");
    ck_assert(saturation_proves("true", "(defined (f n))"));
    ck_assert(!saturation_proves("true", "(defined (f (known (fit nat -1))))"));
    define("g", "nat", "(fit nat (if (= x 0) 5 (- (g (fit nat (- x 1))) 1)))");
    ck_assert(!saturation_proves("true", "(defined (g n))"));
}

TEST(only_an_unsealed_function_of_the_problem_is_unfolded)
{
    const Symbol *function = define("f", "nat", "(+ (known (f x)) 1)");
    Harvest *sealed = open_goal(term_bool(true), terms_seal(TERMS(read_term("(= (f 0) 1)")), function).items[0]);
    ck_assert_ptr_null(step_unfold(sealed->derivation, use_in(sealed, ROLE_RECURSIVE)));
    ck_assert_ptr_null(step_unfold(sealed->derivation, kernel_lower(sealed->derivation, read_term("(f 0)"))));
    Harvest *open = open_claim("true", "(= (f 0) 1)");
    ck_assert_ptr_nonnull(step_unfold(open->derivation, use_in(open, ROLE_RECURSIVE)));
    ck_assert_ptr_null(step_unfold(open->derivation, read_term("(f 0)")));
}

TEST(a_collection_is_recovered_only_from_a_box_of_that_parameter)
{
    declare("s (set int) z (seq int)");
    define("f", "(set int)", "(count x)");
    define("g", "(seq int)", "(count x)");
    Harvest *harvest = open_claim("true", "(= (f s) (g z))");
    const Term *use = kernel_lower(harvest->derivation, read_term("(f s)"));
    const Term *other = kernel_lower(harvest->derivation, read_term("(g z)"));
    ck_assert_ptr_nonnull(step_unfold(harvest->derivation, use));
    ck_assert_ptr_null(step_unfold(harvest->derivation, term_rebuild(use, other->operands)));
    ck_assert_ptr_null(step_unfold(harvest->derivation, term_apply(use->symbol, TERMS(read_term("0")))));
    ck_assert_ptr_null(step_extensionality(harvest->derivation, use->operands[0], other->operands[0]));
    const Term *box = use->operands[0];
    const Term *forged = term_rebuild(box, (const Term *[]){read_term("(tuple true)")});
    ck_assert_ptr_null(step_extensionality(harvest->derivation, forged, box));
    ck_assert_ptr_null(step_extensionality(harvest->derivation, box, forged));
}

TEST(the_inner_box_of_a_nested_collection_is_no_term)
{
    define("f", "(map int (set int))", "(count x)");
    Harvest *harvest = open_claim("true", "(= (f (empty (map int (set int)))) (f (table k (range 0 0) (set 1))))");
    const Term *inner = part_with(harvest, TERM_BOX, ROLE_PLAIN, 0);
    for (size_t i = 1; inner->symbol; i++)
        inner = part_with(harvest, TERM_BOX, ROLE_PLAIN, i);
    ck_assert_ptr_null(step_extensionality(harvest->derivation, inner, inner));
}

TEST(only_equal_collections_have_one_box)
{
    declare("s (set int) t (set int)");
    define("f", "(set int)", "(count x)")->is_sealed = true;
    ck_assert(saturation_proves("(= s t)", "(= (f s) (f t))"));
    ck_assert(!saturation_proves("true", "(= (f s) (f t))"));
}

/* ---- closing ---- */

TEST(a_fact_counts_only_in_its_own_derivation)
{
    Harvest *harvest = open_claim("true", "false");
    ck_assert(!proves_with(harvest, open_claim("false", "false")->facts.items[0]));
}

TEST(a_query_with_suppositions_closes_nothing)
{
    Harvest *harvest = open_claim("true", "false");
    Query *query = query_new(harvest->derivation, SOLVER_KEPT, 1000);
    query_suppose(query, term_bool(false));
    ck_assert_int_eq(query_close(query, 0), RESULT_UNSATISFIABLE);
    query_free(query);
    ck_assert(!harvest_proves(harvest));
}

/* The solver is told the range of each term that it meets, and one that is only tried may lie about that. */
TEST(a_query_that_has_tried_a_formula_closes_nothing)
{
    declare("x int");
    Harvest *harvest = open_claim("true", "(<= 0 x)");
    Query *query = query_new(harvest->derivation, SOLVER_KEPT, 1000);
    Term forged = *kernel_lower(harvest->derivation, read_term("x"));
    forged.type = type_nat;
    query_try(query, term_equal(term_rebuild(&forged, NULL), term_integer(0)));
    ck_assert_int_eq(query_close(query, 0), RESULT_UNSATISFIABLE);
    query_free(query);
    ck_assert(!harvest_proves(harvest));
}

/* Wherever the budget stops the solver, it still has all its facts, and the next query has none of them. */
TEST(a_query_goes_on_after_its_budget_has_run_out)
{
    declare("x int y int");
    size_t stops = 0;
    for (unsigned budget = 1; budget < 1000; budget *= 3) {
        Harvest *harvest = open_claim("(and (= (mod x 6) 4) (= (+ x 3) y))", "(= (mod y 2) 1)");
        Query *query = query_new(harvest->derivation, SOLVER_KEPT, 100000);
        for (size_t i = 0; i < harvest->facts.count; i++)
            query_add(query, harvest->facts.items[i]);
        query_set_budget(query, budget);
        stops += query_close(query, 0) == RESULT_UNDECIDED;
        query_set_budget(query, 100000);
        ck_assert_int_eq(query_close(query, 0), RESULT_UNSATISFIABLE);
        query_free(query);
        ck_assert(!saturation_proves("true", "(= (mod y 2) 1)"));
    }
    ck_assert_uint_gt(stops, 0);
}

TEST(a_script_is_the_whole_query_and_can_be_read_again)
{
    const Type *abstract = type_new_named(TYPE_ABSTRACT, "A", NULL);
    const Term *same = term_equal(term_variable(symbol_new("a", abstract)), term_variable(symbol_new("b", abstract)));
    Problem problem = {.hypotheses = TERMS(term_bool(false), same), .goal = term_not(same)};
    Harvest *harvest = harvest_new(&problem);
    Query *query = query_new(harvest->derivation, SOLVER_FRESH, 1000);
    for (size_t i = 0; i < harvest->facts.count; i++)
        query_add(query, harvest->facts.items[i]);
    ck_assert_int_eq(query_close(query, 0), RESULT_UNSATISFIABLE);
    const char *script = query_script(query);
    query_free(query);
    Z3_config config = Z3_mk_config();
    Z3_context context = Z3_mk_context(config);
    Z3_del_config(config);
    ck_assert_str_eq(Z3_eval_smtlib2_string(context, script), "unsat\n");
    Z3_del_context(context);
}

TEST(an_equation_replaces_a_collection_by_its_value_and_no_more)
{
    declare("m (map nat nat) k int v int p (tuple (set int) (set int))");
    ck_assert(saturation_proves("(= m (map 1 v))", "(and (= (at m 1) v) (<= 0 v))"));
    ck_assert(!saturation_proves("(= m (map k v))", "(= k 0)"));
    ck_assert(!saturation_proves("(= (part 0 p) (set 1))", "(in 1 (part 1 p))"));
    ck_assert(!saturation_proves("(= (remove m 1) (map 2 2))", "(not (in 1 m))"));
    ck_assert(
        !saturation_proves("(= (remove m (fit nat k)) (undefined (map nat nat)))", "(defined (remove m (fit nat k)))"));
    ck_assert(!saturation_proves("(iff (in k m) (in 1 m))", "(in 1 m)"));
}

TEST(a_proof_is_of_every_case_of_the_very_problem)
{
    declare("n nat");
    ck_assert(!saturation_proves("(< 2 n)", "(and (< 1 n) (< 3 n))"));
    ck_assert(!saturation_proves("true", "(iff (< 2 n) (< 1 n))"));
    ck_assert(!saturation_proves("true", "(iff (< 1 n) (< 2 n))"));
    ck_assert(!saturation_proves("true", "(when (< 1 n) true)"));
    Harvest *harvest = open_claim("(< 2 n)", "(< 1 n)");
    ck_assert(harvest_proves(harvest));
    ck_assert(!derivation_proves(harvest->derivation, open_claim("true", "false")->problem));
}

TEST(there_is_no_case_or_hypothesis_past_the_last)
{
    Harvest *harvest = open_claim("false", "(< 1 0)");
    size_t count = derivation_case_count(harvest->derivation);
    Query *query = query_new(harvest->derivation, SOLVER_FRESH, 1000);
    ck_assert_int_eq(query_close(query, count), RESULT_UNDECIDED);
    query_free(query);
    ck_assert_ptr_null(derivation_case(harvest->derivation, count));
    ck_assert_ptr_null(derivation_goal(harvest->derivation, count));
    ck_assert_ptr_null(step_hypothesis(harvest->derivation, derivation_hypotheses(harvest->derivation).count));
}
