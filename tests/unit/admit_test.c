/* What the kernel refuses to take from a search. */
#include "harness.h"
#include "notation.h"

#include "hoarfrost/kernel.h"

static Derivation *start(void)
{
    declare("n int b bool e label m (map int int) s (set int) z (seq int) t (tuple int bool)");
    Symbol *function = symbol_new("f", type_int);
    VEC_PUSH(&function->domain, type_int);
    declare_symbol(function);
    Problem problem = problem_new((TermVec){0}, term_bool(false));
    return derivation_new(memory_copy(&problem, sizeof problem), false);
}

static bool is_admitted(Derivation *derivation, const Term *term)
{
    return kernel_lower(derivation, term_unary(TERM_DEFINED, type_bool, term)) != NULL;
}

static const Term *changed(Term model, const Term *term)
{
    return term_rebuild(&model, term->operands);
}

/* For each operand and then for the result: the variables whose types will do there, or ? for all. */
static const struct {
    const char *text;
    const char *allowed[4];
} forms[] = {
    {"n", {"n"}},
    {"1", {"nbe"}},
    {"(undefined int)", {"?"}},
    {"(f n)", {"n", "n"}},
    {"(when b n)", {"b", "n", "n"}},
    {"(if b n n)", {"b", "n", "n", "n"}},
    {"(fit nat n)", {"n", "n"}},
    {"(known n)", {"n", "n"}},
    {"(shortcut n 1)", {"n", "n", "n"}},
    {"(not b)", {"b", "b"}},
    {"(and b b)", {"b", "b", "b"}},
    {"(or b b)", {"b", "b", "b"}},
    {"(iff b b)", {"b", "b", "b"}},
    {"(forall k int b)", {"b", "b"}},
    {"(exists k int b)", {"b", "b"}},
    {"(defined n)", {"?", "b"}},
    {"(= m m)", {"m", "m", "b"}},
    {"(< n n)", {"n", "n", "b"}},
    {"(<= n n)", {"n", "n", "b"}},
    {"(in n m)", {"n", "ms", "b"}},
    {"(below s s)", {"ms", "ms", "b"}},
    {"(+ n n)", {"n", "n", "n"}},
    {"(- n n)", {"n", "n", "n"}},
    {"(* n n)", {"n", "n", "n"}},
    {"(/ n n)", {"n", "n", "n"}},
    {"(mod n n)", {"n", "n", "n"}},
    {"(floor n)", {"n", "n"}},
    {"(tuple n b)", {"n", "b", "t"}},
    {"(part 1 t)", {"t", "b"}},
    {"(empty (set int))", {"msz"}},
    {"(update m n n)", {"m", "n", "n", "m"}},
    {"(remove m n)", {"m", "n", "m"}},
    {"(join m m)", {"m", "m", "m"}},
    {"(at m n)", {"mz", "n", "n"}},
    {"(filter m n)", {"m", "n", "m"}},
    {"(keep m s)", {"m", "ms", "m"}},
    {"(drop m s)", {"m", "ms", "m"}},
    {"(those k s b)", {"s", "b", "s"}},
    {"(dom m)", {"ms", "s"}},
    {"(count m)", {"msz", "n"}},
    {"(max s)", {"ms", "n"}},
    {"(range n n)", {"n", "n", "s"}},
    {"(table k s n)", {"ms", "n", "m"}},
    {"(sum k s n)", {"ms", "n", "n"}},
    {"(seq k n n)", {"n", "n", "z"}},
};

static bool is_among(char name, const char *allowed)
{
    while (*allowed && *allowed != name && *allowed != '?')
        allowed++;
    return *allowed;
}

TEST(each_operator_takes_and_gives_only_its_own_types)
{
    Derivation *derivation = start();
    for (size_t i = 0; i < LENGTH(forms); i++) {
        const Term *term = read_term(forms[i].text);
        for (size_t place = 0; place <= term->arity; place++) {
            for (const char *name = "nbemszt"; *name; name++) {
                const Term *other = read_term(string_copy(name, 1));
                const Term *operands[LENGTH(forms[i].allowed)];
                for (size_t j = 0; j < term->arity; j++)
                    operands[j] = j == place ? other : term->operands[j];
                Term model = *term;
                model.type = place == term->arity ? other->type : term->type;
                bool is_allowed = is_among(*name, forms[i].allowed[place]);
                ck_assert_msg(is_admitted(derivation, term_rebuild(&model, operands)) == is_allowed,
                              "%s with %c at %zu", forms[i].text, *name, place);
            }
        }
    }
}

TEST(each_operator_has_its_own_number_of_operands_and_its_own_binder)
{
    Derivation *derivation = start();
    for (size_t i = 0; i < LENGTH(forms); i++) {
        const Term *term = read_term(forms[i].text);
        Term model = *term;
        bool takes_any = term->op == TERM_AND || term->op == TERM_OR || term->op == TERM_ADD;
        model.arity = term->arity - (term->arity > 0);
        ck_assert_msg(is_admitted(derivation, changed(model, term)) == (takes_any || term->arity == 0), "%s",
                      forms[i].text);
        model = *term;
        model.binder = term->binder ? NULL : type_int;
        ck_assert_msg(!is_admitted(derivation, changed(model, term)), "%s", forms[i].text);
        model.binder = type_rat;
        ck_assert_msg(is_admitted(derivation, changed(model, term)) ==
                          (term->op == TERM_FORALL || term->op == TERM_EXISTS),
                      "%s", forms[i].text);
    }
}

TEST(an_ill_formed_part_spoils_the_whole)
{
    Derivation *derivation = start();
    ck_assert(!is_admitted(derivation, read_term("(not (and b (< n b)))")));
    ck_assert(!is_admitted(derivation, read_term("(forall k bool (< n k))")));
    ck_assert(is_admitted(derivation, read_term("(forall k int (< n k))")));
    ck_assert(!is_admitted(derivation, term_variable(declared("f"))));
    ck_assert(!is_admitted(derivation, term_make(TERM_VARIABLE, type_int, 0, NULL)));
    ck_assert(!is_admitted(derivation, term_make(TERM_BOX + 1, type_int, 0, NULL)));
    ck_assert(!is_admitted(derivation, term_make(TERM_TUPLE, type_int, 0, NULL)));
    Term beyond = *read_term("(part 1 t)");
    beyond.index = 2;
    ck_assert(!is_admitted(derivation, changed(beyond, read_term("(part 1 t)"))));
}

TEST(a_proposal_is_closed)
{
    Derivation *derivation = start();
    const Term *inner = read_term("(forall j int (forall k int (< j k)))")->operands[0];
    ck_assert(!is_admitted(derivation, inner));
}

TEST(a_variable_with_operands_does_not_mislead_a_binder)
{
    Derivation *derivation = start();
    const Term *outer = term_rebuild(&(Term){.op = TERM_BOUND, .type = type_bool, .index = 1}, NULL);
    const Term *all = read_term("(forall k bool b)");
    Term forged = {.op = TERM_VARIABLE, .type = type_bool, .symbol = declared("b"), .arity = 1};
    const Term *body = term_rebuild(&forged, &outer);
    body = term_rebuild(all, &body);
    ck_assert(!is_admitted(derivation, term_rebuild(all, &body)));

    forged = (Term){.op = TERM_BOUND, .type = type_bool, .arity = 1};
    body = term_rebuild(&forged, (const Term *[]){read_term("b")});
    body = term_rebuild(all, &body);
    ck_assert_ptr_eq(term_close(body, declared("b")), body);
}

TEST(a_proposal_has_no_quantifier_over_collections)
{
    Derivation *derivation = start();
    ck_assert(!is_admitted(derivation, read_term("(exists T (set int) (in 1 T))")));
    ck_assert(!is_admitted(derivation, read_term("(forall p (tuple int (seq int)) (< (part 0 p) 1))")));
    ck_assert(!is_admitted(derivation, read_term("(subset T s (in 1 T))")));
}

TEST(a_proposal_has_only_carriers_for_types)
{
    Derivation *derivation = start();
    const Type *sum = type_new_named(TYPE_CUSTOM, "Sum", type_nat);
    ck_assert(!is_admitted(derivation, term_rebuild(&(Term){.op = TERM_UNDEFINED, .type = sum}, NULL)));
    const Term *all = read_term("(forall k nat b)");
    Term model = *all;
    model.binder = sum;
    ck_assert(!is_admitted(derivation, changed(model, all)));
}

TEST(a_proposal_has_only_types_that_an_outline_can_have)
{
    Derivation *derivation = start();
    const Type *by_truth = type_map(type_bool, type_int);
    const Type *types[] = {by_truth, type_set(type_rat), type_sequence(by_truth),
                           type_tuple((TypeVec){&by_truth, 1, 0}), type_new_named(TYPE_ENUM, "Empty", NULL)};
    for (size_t i = 0; i < LENGTH(types); i++) {
        ck_assert(!is_admitted(derivation, term_undefined(types[i])));
        ck_assert(!is_admitted(derivation, term_forall(symbol_new("x", types[i]), term_bool(true))));
    }
    Symbol *function = symbol_new("g", type_int);
    VEC_PUSH(&function->domain, by_truth);
    ck_assert(!is_admitted(derivation, term_apply(function, (TermVec){(const Term *[]){read_term("m")}, 1, 0})));
}

/* A forged one may range over infinitely many keys, and then no axiom holds of it. */
TEST(an_aggregate_is_one_that_the_kernel_made)
{
    Derivation *derivation = start();
    const Term *greatest = kernel_lower(derivation, read_term("(max s)"));
    ck_assert(is_admitted(derivation, greatest));
    ck_assert_ptr_nonnull(kernel_collection(derivation, greatest));
    const Term *endless = term_rebuild(greatest, (const Term *[]){term_bool(true)});
    ck_assert(!is_admitted(derivation, endless));
    ck_assert_ptr_null(kernel_collection(derivation, endless));
    ck_assert(!is_admitted(start(), greatest));
}

TEST(an_aggregate_is_not_torn_from_under_a_binder)
{
    Derivation *derivation = start();
    TermVec subterms = {0};
    term_collect(kernel_lower(derivation, read_term("(forall k int (< (max (range 0 k)) 9))")), &(Table){0}, &subterms);
    size_t found = 0;
    for (size_t i = 0; i < subterms.count; i++) {
        if (subterms.items[i]->op != TERM_GREATEST)
            continue;
        found++;
        ck_assert(!is_admitted(derivation, subterms.items[i]));
        ck_assert_ptr_null(kernel_collection(derivation, subterms.items[i]));
    }
    ck_assert_uint_eq(found, 1);
}

TEST(only_scalars_are_shown_lowered)
{
    Derivation *derivation = start();
    ck_assert_ptr_null(kernel_lower(derivation, read_term("s")));
    ck_assert_ptr_null(kernel_lower(derivation, read_term("t")));
}
