/* The one file that calls Z3. */
#include "kernel/derivation.h"

#include "hoarfrost/solve.h"
#include "hoarfrost/status.h"

#include <string.h>
#include <unistd.h>
#include <z3.h>

typedef struct {
    Z3_solver solver;
    unsigned budget;
    bool is_in_use;
} Solver;

struct Query {
    Derivation *derivation;
    Solver *solver;
    Z3_model model;
    Z3_ast assumption; /* of the last check */
    Table translated;  /* term → Z3_ast, symbol → Z3_func_decl, abstract type → Z3_sort */
    Table switches;    /* formula → the Z3 atom that implies it */
    VEC(Z3_ast) asserted;
    int names;
    size_t work_before;
    bool has_suppositions;
};

enum { MOST_KEPT_TERMS = 300000 };

/* One context serves all queries, until it is replaced. */
static struct {
    Z3_context context;
    size_t terms; /* it keeps each that it has made */
    size_t queries;
    bool has_past; /* it has seen what the next fresh solver must not depend on */
    Solver kept;
} z3;

/* Z3's own handler exits with 1, which would read as a refutation. */
static void on_error(Z3_context context, Z3_error_code code)
{
    (void)context;
    (void)code;
    _exit(STATUS_FAILED);
}

static void solver_start(Solver *solver)
{
    *solver = (Solver){.solver = Z3_mk_simple_solver(z3.context)};
    Z3_solver_inc_ref(z3.context, solver->solver);
}

static void replace_context(void)
{
    if (z3.kept.solver)
        Z3_solver_dec_ref(z3.context, z3.kept.solver);
    if (z3.context) {
        Z3_del_context(z3.context);
    } else {
        memory_expect_mallocs();
        Z3_global_param_set("model.compact", "false");
    }
    Z3_config config = Z3_mk_config();
    z3.context = Z3_mk_context(config);
    Z3_del_config(config);
    if (!z3.context)
        _exit(STATUS_FAILED);
    Z3_set_error_handler(z3.context, on_error);
    z3.terms = 0;
    z3.has_past = false;
    z3.kept = (Solver){0};
}

void queries_forget_all(void)
{
    z3.has_past = true;
}

const char *solver_version(void)
{
    unsigned parts[4] = {0};
    Z3_get_version(&parts[0], &parts[1], &parts[2], &parts[3]);
    return string_format("%u.%u.%u", parts[0], parts[1], parts[2]);
}

/* Z3 takes all of the parameters together. Its older simplex solver starts faster, and counts all its work. */
void query_set_budget(Query *query, unsigned budget)
{
    Z3_context context = z3.context;
    if (query->solver->budget == budget)
        return;
    query->solver->budget = budget;
    Z3_params params = Z3_mk_params(context);
    Z3_params_inc_ref(context, params);
    Z3_params_set_uint(context, params, Z3_mk_string_symbol(context, "rlimit"), budget);
    Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "ctrl_c"), false);
    Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "auto_config"), false);
    Z3_params_set_uint(context, params, Z3_mk_string_symbol(context, "relevancy"), 0);
    Z3_params_set_uint(context, params, Z3_mk_string_symbol(context, "arith.solver"), 2);
    Z3_solver_set_params(context, query->solver->solver, params);
    Z3_params_dec_ref(context, params);
}

size_t query_work(const Query *query)
{
    Z3_context context = z3.context;
    Z3_stats stats = Z3_solver_get_statistics(context, query->solver->solver);
    Z3_stats_inc_ref(context, stats);
    size_t work = 0;
    for (unsigned i = Z3_stats_size(context, stats); i-- > 0 && work == 0;)
        if (string_equal(Z3_stats_get_key(context, stats, i), "rlimit count") && Z3_stats_is_uint(context, stats, i))
            work = Z3_stats_get_uint_value(context, stats, i);
    Z3_stats_dec_ref(context, stats);
    return work - query->work_before;
}

Query *query_new(Derivation *derivation, SolverKind kind, unsigned budget)
{
    bool is_spent = kind == SOLVER_KEPT ? z3.terms > MOST_KEPT_TERMS : z3.has_past;
    if (!z3.context || (is_spent && z3.queries == 0))
        replace_context();
    Solver *solver = kind == SOLVER_KEPT && !z3.kept.is_in_use ? &z3.kept : NEW(Solver);
    if (!solver->solver)
        solver_start(solver);
    solver->is_in_use = true;
    z3.has_past |= kind == SOLVER_KEPT;
    z3.queries++;
    Query *query = NEW(Query);
    *query = (Query){.derivation = derivation, .solver = solver};
    query_set_budget(query, budget);
    if (solver == &z3.kept)
        Z3_solver_push(z3.context, solver->solver);
    else
        query->work_before = query_work(query);
    return query;
}

void query_free(Query *query)
{
    Solver *solver = query->solver;
    if (query->model)
        Z3_model_dec_ref(z3.context, query->model);
    solver->is_in_use = false;
    z3.terms += query->translated.count;
    z3.queries--;
    if (solver == &z3.kept)
        Z3_solver_pop(z3.context, solver->solver, 1);
    else
        Z3_solver_dec_ref(z3.context, solver->solver);
    *query = (Query){0};
}

/* Users' names are left out, so that they cannot sway the solver or spoil a script. */
static Z3_symbol next_name(Query *query)
{
    return Z3_mk_int_symbol(z3.context, query->names++);
}

/* Z3 misprints the declaration of a sort that has a number for its name. */
static Z3_symbol next_sort_name(Query *query)
{
    return Z3_mk_string_symbol(z3.context, string_format("sort%d", query->names++));
}

/* The rationals are given as reals. What has no solution in the reals has none in the rationals. */
static Z3_sort sort_of(Query *query, const Type *type)
{
    Z3_sort sort = table_get(&query->translated, type);
    if (sort)
        return sort;
    if (type->kind == TYPE_ABSTRACT)
        sort = Z3_mk_uninterpreted_sort(z3.context, next_sort_name(query));
    else if (type == type_bool)
        sort = Z3_mk_bool_sort(z3.context);
    else
        sort = type == type_rat ? Z3_mk_real_sort(z3.context) : Z3_mk_int_sort(z3.context);
    table_put(&query->translated, type, sort);
    return sort;
}

static Z3_func_decl function_of(Query *query, const Symbol *symbol)
{
    Z3_func_decl function = table_get(&query->translated, symbol);
    if (function)
        return function;
    Z3_sort *sorts = NEW_ARRAY(Z3_sort, symbol->domain.count);
    for (size_t i = 0; i < symbol->domain.count; i++)
        sorts[i] = sort_of(query, symbol->domain.items[i]);
    Z3_sort range = sort_of(query, symbol->type);
    function = Z3_mk_func_decl(z3.context, next_name(query), (unsigned)symbol->domain.count, sorts, range);
    table_put(&query->translated, symbol, function);
    return function;
}

static void assert_ast(Query *query, Z3_ast formula)
{
    VEC_PUSH(&query->asserted, formula);
    Z3_solver_assert(z3.context, query->solver->solver, formula);
}

/* An unknown, of which only the range of its type is known. */
static Z3_ast ranged(Query *query, const Term *term, Z3_ast unknown)
{
    Z3_context context = z3.context;
    if (term->type->kind > TYPE_NAT)
        return unknown;
    Z3_sort sort = sort_of(query, type_int);
    assert_ast(query, Z3_mk_ge(context, unknown, Z3_mk_int(context, term->type->kind == TYPE_POS, sort)));
    const Origin *origin = table_get(&query->derivation->lowering.origins, term->symbol);
    if (origin && origin->limit)
        assert_ast(query, Z3_mk_le(context, unknown, Z3_mk_int(context, (int)origin->limit - 1, sort)));
    return unknown;
}

static Z3_ast translate(Query *query, const Term *term);

static Z3_ast translate_constant(Query *query, const Term *term)
{
    if (term->type == type_bool)
        return term_is_bool(term, true) ? Z3_mk_true(z3.context) : Z3_mk_false(z3.context);
    Z3_sort sort = sort_of(query, term->type);
    return term->number.big ? Z3_mk_numeral(z3.context, number_string(term->number), sort)
                            : Z3_mk_int64(z3.context, term->number.small, sort);
}

/* Z3 does far better on a quotient of integers than on the floor of a real. */
static Z3_ast translate_floor(Query *query, const Term *number)
{
    Polynomial polynomial = polynomial_of(number, NULL);
    Number divisor = polynomial_clear_fractions(&polynomial);
    if (number_is(divisor, 0))
        return Z3_mk_real2int(z3.context, translate(query, number));
    Z3_ast dividend = translate(query, polynomial_term(polynomial));
    return Z3_mk_div(z3.context, dividend, translate(query, logic_number(divisor)));
}

/* An operation that is not linear is some function of its operands. */
static Z3_ast translate_hidden(Query *query, const Term *term, const Z3_ast *operands)
{
    Z3_sort sorts[] = {sort_of(query, term->type), sort_of(query, term->type)};
    const char *name = string_format("op%d%s", (int)term->op, term->type->name);
    Z3_symbol symbol = Z3_mk_string_symbol(z3.context, name);
    return Z3_mk_app(z3.context, Z3_mk_func_decl(z3.context, symbol, 2, sorts, sorts[0]), 2, operands);
}

static Z3_ast apply_operator(Query *query, const Term *term, const Z3_ast *operands)
{
    Z3_context context = z3.context;
    unsigned arity = (unsigned)term->arity;
    switch (term->op) {
    case TERM_VARIABLE:
    case TERM_APPLY:
        return ranged(query, term, Z3_mk_app(context, function_of(query, term->symbol), arity, operands));
    case TERM_CONSTANT:
        return translate_constant(query, term);
    case TERM_NOT:
        return Z3_mk_not(context, operands[0]);
    case TERM_AND:
        return Z3_mk_and(context, arity, operands);
    case TERM_OR:
        return Z3_mk_or(context, arity, operands);
    case TERM_IF:
        return Z3_mk_ite(context, operands[0], operands[1], operands[2]);
    case TERM_IFF:
    case TERM_EQUAL:
        return Z3_mk_eq(context, operands[0], operands[1]);
    case TERM_AT_MOST:
        return Z3_mk_le(context, operands[0], operands[1]);
    case TERM_ADD:
        return Z3_mk_add(context, arity, operands);
    case TERM_MULTIPLY:
        return logic_is_hidden(term) ? translate_hidden(query, term, operands) : Z3_mk_mul(context, 2, operands);
    case TERM_MOD:
        return logic_is_hidden(term) ? translate_hidden(query, term, operands)
                                     : Z3_mk_mod(context, operands[0], operands[1]);
    case TERM_DIVIDE:
        return translate_hidden(query, term, operands);
    default:
        _exit(STATUS_FAILED);
    }
}

static Z3_ast translate_operator(Query *query, const Term *term)
{
    Z3_ast small[8] = {0};
    Z3_ast *operands = term->arity <= LENGTH(small) ? small : NEW_ARRAY(Z3_ast, term->arity);
    bool has_rational = term->type == type_rat;
    for (size_t i = 0; i < term->arity; i++)
        has_rational |= term->operands[i]->type == type_rat;
    for (size_t i = 0; i < term->arity; i++) {
        bool wants_real = term->op == TERM_APPLY ? term->symbol->domain.items[i] == type_rat : has_rational;
        operands[i] = translate(query, term->operands[i]);
        if (wants_real && type_is_integer(term->operands[i]->type))
            operands[i] = Z3_mk_int2real(z3.context, operands[i]);
    }
    return apply_operator(query, term, operands);
}

static Z3_ast translate(Query *query, const Term *term)
{
    Z3_ast ast = table_get(&query->translated, term);
    if (ast)
        return ast;
    if (term->binder) {
        Z3_sort sort = sort_of(query, term->type);
        ast = ranged(query, term, Z3_mk_const(z3.context, next_name(query), sort));
    } else {
        ast = term->op == TERM_FLOOR ? translate_floor(query, term->operands[0]) : translate_operator(query, term);
    }
    table_put(&query->translated, term, ast);
    return ast;
}

void query_add(Query *query, const Fact *fact)
{
    if (fact->derivation == query->derivation)
        assert_ast(query, translate(query, fact->inference.formula));
}

void query_suppose(Query *query, const Term *formula)
{
    query->has_suppositions = true;
    assert_ast(query, translate(query, formula));
}

/* Z3 can be left in a broken state when its budget stops it, so no later answer comes from that solver. */
static void replace_solver(Query *query)
{
    Solver *solver = query->solver;
    unsigned budget = solver->budget;
    Z3_solver_dec_ref(z3.context, solver->solver);
    solver_start(solver);
    solver->is_in_use = true;
    query_set_budget(query, budget);
    if (solver == &z3.kept)
        Z3_solver_push(z3.context, solver->solver);
    for (size_t i = 0; i < query->asserted.count; i++)
        Z3_solver_assert(z3.context, solver->solver, query->asserted.items[i]);
}

static Result check(Query *query, const Term *assumed)
{
    Z3_context context = z3.context;
    query->assumption = table_get(&query->switches, assumed);
    if (!query->assumption) {
        Z3_sort sort = sort_of(query, type_bool);
        query->assumption = Z3_mk_const(context, next_name(query), sort);
        assert_ast(query, Z3_mk_implies(context, query->assumption, translate(query, assumed)));
        table_put(&query->switches, assumed, query->assumption);
    }
    Z3_lbool answer = Z3_solver_check_assumptions(context, query->solver->solver, 1, &query->assumption);
    if (answer == Z3_L_UNDEF)
        replace_solver(query);
    if (answer != Z3_L_TRUE)
        return answer == Z3_L_FALSE ? RESULT_UNSATISFIABLE : RESULT_UNDECIDED;
    if (query->model)
        Z3_model_dec_ref(context, query->model);
    query->model = Z3_solver_get_model(context, query->solver->solver);
    Z3_model_inc_ref(context, query->model);
    return RESULT_SATISFIABLE;
}

Result query_close(Query *query, size_t index)
{
    Derivation *derivation = query->derivation;
    if (index >= derivation->cases.count)
        return RESULT_UNDECIDED;
    Case *goal = &derivation->cases.items[index];
    Result result = check(query, logic_not(derivation_goal(derivation, index)));
    goal->is_closed |= result == RESULT_UNSATISFIABLE && !query->has_suppositions;
    return result;
}

Result query_try(Query *query, const Term *extra)
{
    query->has_suppositions = true;
    return check(query, extra);
}

Number query_value(Query *query, const Term *term)
{
    Z3_context context = z3.context;
    Z3_ast result = NULL;
    Number value = {0};
    int64_t small = 0;
    Z3_ast known = table_get(&query->translated, term);
    if (!known || !query->model || !Z3_model_eval(context, query->model, known, true, &result))
        return number_from_long(term->type == type_pos);
    if (term->type == type_bool)
        return number_from_long(Z3_get_bool_value(context, result) == Z3_L_TRUE);
    if (term->type->kind == TYPE_ABSTRACT)
        return number_from_long(Z3_get_ast_id(context, result));
    if (!Z3_is_numeral_ast(context, result))
        return value;
    if (type_is_integer(term->type) && Z3_get_numeral_int64(context, result, &small) && small == (long)small)
        return number_from_long((long)small);
    number_parse(Z3_get_numeral_string(context, result), &value);
    return value;
}

/* The solver's own account of its facts is already simplified, and may have lost the assumption. */
const char *query_script(Query *query)
{
    Z3_set_ast_print_mode(z3.context, Z3_PRINT_SMTLIB2_COMPLIANT);
    const char *script = Z3_benchmark_to_smtlib_string(
        z3.context, "", "", "unknown", "", (unsigned)query->asserted.count, query->asserted.items, query->assumption);
    return string_format("(set-logic ALL)\n%s", strstr(script, "(declare-"));
}
