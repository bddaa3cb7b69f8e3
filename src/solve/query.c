#include "solve/query.h"

#include "hoarfrost/solve.h"
#include "hoarfrost/status.h"
#include "solve/remainders.h"

#include <unistd.h>
#include <z3.h>

struct Query {
    QueryOptions options;
    Z3_context context;
    Z3_solver solver;
    bool is_reusable; /* its solver is to be the spare one afterwards */
    Z3_model model;
    Table translated; /* term → Z3_ast, symbol → Z3_func_decl, abstract type → Z3_sort */
    size_t names;
    Z3_sort bool_sort;
    Z3_sort int_sort;
    Z3_sort real_sort;
};

/* A context keeps every term that it has made, so the shared one is replaced after this many. */
enum { MOST_SHARED_TERMS = 300000 };

static Z3_context shared_context;
static size_t shared_terms;

/* A solver in the shared context with nothing asserted. Setting one up costs as much as a small proof. */
static Z3_solver spare_solver;
static unsigned spare_budget;

/* Z3's own handler exits with 1, which would read as a refutation. */
static void on_error(Z3_context context, Z3_error_code code)
{
    (void)context;
    (void)code;
    _exit(STATUS_FAILED);
}

static Z3_context context_new(void)
{
    static bool is_first = true;
    if (is_first)
        memory_expect_mallocs();
    is_first = false;
    Z3_config config = Z3_mk_config();
    Z3_context context = Z3_mk_context(config);
    Z3_del_config(config);
    if (!context)
        _exit(STATUS_FAILED);
    Z3_set_error_handler(context, on_error);
    return context;
}

/* Each worker makes its own: one that was inherited would cost more in copied pages. */
static void ready_shared_context(void)
{
    if (shared_context && shared_terms > MOST_SHARED_TERMS) {
        if (spare_solver)
            Z3_solver_dec_ref(shared_context, spare_solver);
        spare_solver = NULL;
        Z3_del_context(shared_context);
        shared_context = NULL;
        shared_terms = 0;
    }
    if (!shared_context)
        shared_context = context_new();
}

const char *solver_version(void)
{
    unsigned major = 0;
    unsigned minor = 0;
    unsigned build = 0;
    unsigned revision = 0;
    Z3_get_version(&major, &minor, &build, &revision);
    return string_format("%u.%u.%u", major, minor, build);
}

/* Z3 takes all of the parameters together. */
void query_share_budget(Query *query, unsigned divisor)
{
    Z3_context context = query->context;
    Z3_params params = Z3_mk_params(context);
    Z3_params_inc_ref(context, params);
    Z3_params_set_uint(context, params, Z3_mk_string_symbol(context, "rlimit"), query->options.budget / divisor + 1);
    Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "ctrl_c"), false);
    Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "auto_config"), false);
    if (query->options.has_quantifiers) {
        Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "mbqi"), query->options.uses_models);
        Z3_params_set_bool(context, params, Z3_mk_string_symbol(context, "pull_nested_quantifiers"), true);
        if (query->options.generations > 0) {
            Z3_params_set_double(context, params, Z3_mk_string_symbol(context, "qi.eager_threshold"),
                                 query->options.generations);
            Z3_params_set_double(context, params, Z3_mk_string_symbol(context, "qi.lazy_threshold"),
                                 query->options.generations);
        }
    } else {
        Z3_params_set_uint(context, params, Z3_mk_string_symbol(context, "relevancy"), 0);
    }
    /* The older simplex solver starts faster, but gives up on products of unknowns. */
    if (!query->options.has_quantifiers && !query->options.has_products)
        Z3_params_set_uint(context, params, Z3_mk_string_symbol(context, "arith.solver"), 2);
    Z3_solver_set_params(context, query->solver, params);
    Z3_params_dec_ref(context, params);
}

Query *query_new(QueryOptions options)
{
    if (options.is_in_shared_context)
        ready_shared_context();
    Z3_context context = options.is_in_shared_context ? shared_context : context_new();
    Query *query = NEW(Query);
    *query = (Query){.options = options,
                     .context = context,
                     .bool_sort = Z3_mk_bool_sort(context),
                     .int_sort = Z3_mk_int_sort(context),
                     .real_sort = Z3_mk_real_sort(context)};
    query->is_reusable = options.is_in_shared_context && !options.wants_model;
    if (query->is_reusable && spare_solver && spare_budget == options.budget) {
        query->solver = spare_solver;
        spare_solver = NULL;
    } else {
        query->solver = Z3_mk_simple_solver(context);
        Z3_solver_inc_ref(context, query->solver);
        query_share_budget(query, 1);
    }
    if (query->is_reusable)
        query_push(query);
    return query;
}

void query_free(Query *query)
{
    if (query->model)
        Z3_model_dec_ref(query->context, query->model);
    if (query->is_reusable && !spare_solver) {
        query_pop(query);
        spare_solver = query->solver;
        spare_budget = query->options.budget;
    } else {
        Z3_solver_dec_ref(query->context, query->solver);
    }
    if (query->options.is_in_shared_context)
        shared_terms += query->translated.count;
    else
        Z3_del_context(query->context);
}

/* Users' names are left out, so that they cannot sway the solver or spoil a script. */
static Z3_symbol next_name(Query *query, char prefix)
{
    return Z3_mk_string_symbol(query->context, string_format("%c%zu", prefix, query->names++));
}

static Z3_sort sort_of(Query *query, const Type *type)
{
    if (type->kind != TYPE_ABSTRACT) {
        Z3_sort number = type->kind == TYPE_RAT ? query->real_sort : query->int_sort;
        return type == type_bool ? query->bool_sort : number;
    }
    Z3_sort sort = table_get(&query->translated, type);
    if (!sort) {
        sort = Z3_mk_uninterpreted_sort(query->context, next_name(query, 'S'));
        table_put(&query->translated, type, sort);
    }
    return sort;
}

static Z3_ast within_range(const Query *query, const Type *type, Z3_ast number)
{
    return Z3_mk_ge(query->context, number, Z3_mk_int(query->context, type->kind == TYPE_POS, query->int_sort));
}

static void assert_range_everywhere(Query *query, Z3_func_decl function, const Term *application, Z3_sort *sorts)
{
    Z3_context context = query->context;
    unsigned arity = (unsigned)application->arity;
    Z3_ast *arguments = NEW_ARRAY(Z3_ast, arity);
    Z3_symbol *names = NEW_ARRAY(Z3_symbol, arity);
    for (unsigned i = 0; i < arity; i++) {
        arguments[i] = Z3_mk_bound(context, arity - 1 - i, sorts[i]);
        names[i] = next_name(query, 'x');
    }
    Z3_ast fact = within_range(query, application->type, Z3_mk_app(context, function, arity, arguments));
    Z3_solver_assert(context, query->solver, Z3_mk_forall(context, 0, 0, NULL, arity, sorts, names, fact));
}

/* A function's arguments may be integers in one place and rationals in another. Its symbol's domain decides. */
static const Type *argument_type(const Term *application, size_t index)
{
    return application->symbol->domain.items[index];
}

static Z3_func_decl function_of(Query *query, const Term *application)
{
    Z3_func_decl function = table_get(&query->translated, application->symbol);
    if (function)
        return function;
    Z3_sort *sorts = NEW_ARRAY(Z3_sort, application->arity);
    for (size_t i = 0; i < application->arity; i++)
        sorts[i] = sort_of(query, argument_type(application, i));
    Z3_sort range = sort_of(query, application->type);
    function = Z3_mk_func_decl(query->context, next_name(query, 'f'), (unsigned)application->arity, sorts, range);
    table_put(&query->translated, application->symbol, function);
    if (query->options.has_quantifiers && application->arity > 0 && application->type->kind <= TYPE_NAT)
        assert_range_everywhere(query, function, application, sorts);
    return function;
}

static Z3_ast translate(Query *query, const Term *term);

static Z3_ast translate_as(Query *query, const Term *term, bool wants_real)
{
    Z3_ast ast = translate(query, term);
    return wants_real && type_is_integer(term->type) ? Z3_mk_int2real(query->context, ast) : ast;
}

static Z3_ast translate_constant(const Query *query, const Term *term)
{
    if (term->type == type_bool)
        return term_is_bool(term, true) ? Z3_mk_true(query->context) : Z3_mk_false(query->context);
    Z3_sort sort = term->type->kind == TYPE_RAT ? query->real_sort : query->int_sort;
    return term->number.big ? Z3_mk_numeral(query->context, number_string(term->number), sort)
                            : Z3_mk_int64(query->context, term->number.small, sort);
}

static Z3_ast translate_forall(Query *query, const Term *term)
{
    if (!query->options.has_quantifiers)
        return Z3_mk_const(query->context, next_name(query, 'q'), query->bool_sort);
    Z3_ast body = translate(query, term->operands[0]);
    Z3_sort sort = sort_of(query, term->binder);
    Z3_symbol name = next_name(query, 'x');
    return Z3_mk_forall(query->context, 0, 0, NULL, 1, &sort, &name, body);
}

static Z3_ast translate_mod(const Query *query, const Term *term, const Z3_ast *operands)
{
    Z3_context context = query->context;
    if (!query->options.hides_remainders || !is_nonlinear_mod(term))
        return Z3_mk_mod(context, operands[0], operands[1]);
    Z3_sort sorts[] = {query->int_sort, query->int_sort};
    return Z3_mk_app(context, Z3_mk_func_decl(context, Z3_mk_string_symbol(context, "remainder"), 2, sorts, sorts[0]),
                     2, operands);
}

/* Z3 does far better on a quotient of integers than on the floor of a real. */
static Z3_ast translate_floor(Query *query, const Term *number, Z3_ast real)
{
    Linear linear = linear_difference(number, NULL);
    Number divisor = linear_clear_fractions(&linear);
    if (number_is(divisor, 0))
        return Z3_mk_real2int(query->context, real);
    Z3_ast dividend = translate(query, linear_term(linear));
    return Z3_mk_div(query->context, dividend, translate(query, logic_number(divisor)));
}

static Z3_ast apply_operator(Query *query, const Term *term, const Z3_ast *operands)
{
    Z3_context context = query->context;
    unsigned arity = (unsigned)term->arity;
    switch (term->op) {
    case TERM_VARIABLE:
    case TERM_APPLY: {
        Z3_ast application = Z3_mk_app(context, function_of(query, term), arity, operands);
        if (term->type->kind <= TYPE_NAT && term->loose == 0)
            Z3_solver_assert(context, query->solver, within_range(query, term->type, application));
        return application;
    }
    case TERM_BOUND:
        return Z3_mk_bound(context, term->index, sort_of(query, term->type));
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
        return Z3_mk_mul(context, arity, operands);
    case TERM_DIVIDE:
        return Z3_mk_div(context, operands[0], operands[1]);
    case TERM_MOD:
        return translate_mod(query, term, operands);
    case TERM_FLOOR:
        return translate_floor(query, term->operands[0], operands[0]);
    default:
        _exit(STATUS_FAILED);
    }
}

static Z3_ast translate_operator(Query *query, const Term *term)
{
    enum { SMALL_ARITY = 8 };
    Z3_ast small[SMALL_ARITY] = {0};
    Z3_ast *operands = term->arity <= SMALL_ARITY ? small : NEW_ARRAY(Z3_ast, term->arity);
    bool wants_real = term->type->kind == TYPE_RAT;
    for (size_t i = 0; i < term->arity; i++)
        wants_real |= term->operands[i]->type->kind == TYPE_RAT;
    for (size_t i = 0; i < term->arity; i++)
        operands[i] = translate_as(query, term->operands[i],
                                   term->op == TERM_APPLY ? argument_type(term, i)->kind == TYPE_RAT : wants_real);
    return apply_operator(query, term, operands);
}

static Z3_ast translate(Query *query, const Term *term)
{
    Z3_ast ast = table_get(&query->translated, term);
    if (!ast) {
        ast = term->op == TERM_FORALL ? translate_forall(query, term) : translate_operator(query, term);
        table_put(&query->translated, term, ast);
    }
    return ast;
}

void query_assert(Query *query, const Term *formula)
{
    Z3_ast ast = translate(query, formula);
    Z3_solver_assert(query->context, query->solver, ast);
}

void query_assert_all(Query *query, TermVec formulas)
{
    for (size_t i = 0; i < formulas.count; i++)
        query_assert(query, formulas.items[i]);
}

void query_push(Query *query)
{
    Z3_solver_push(query->context, query->solver);
}

void query_pop(Query *query)
{
    Z3_solver_pop(query->context, query->solver, 1);
}

void query_mention(Query *query, const Term *term)
{
    translate(query, term);
}

static void keep_model(Query *query)
{
    if (query->model)
        Z3_model_dec_ref(query->context, query->model);
    query->model = Z3_solver_get_model(query->context, query->solver);
    Z3_model_inc_ref(query->context, query->model);
}

Result query_check(Query *query, const Term *extra)
{
    Z3_context context = query->context;
    if (extra) {
        Z3_ast assumption = translate(query, extra);
        Z3_solver_push(context, query->solver);
        Z3_solver_assert(context, query->solver, assumption);
    }
    Z3_lbool answer = Z3_solver_check(context, query->solver);
    if (answer == Z3_L_TRUE && query->options.wants_model)
        keep_model(query);
    if (extra)
        Z3_solver_pop(context, query->solver, 1);
    query->is_reusable &= answer != Z3_L_UNDEF;
    if (answer == Z3_L_UNDEF)
        return RESULT_UNDECIDED;
    return answer == Z3_L_TRUE ? RESULT_SATISFIABLE : RESULT_UNSATISFIABLE;
}

bool query_value(Query *query, const Term *term, Number *value)
{
    Z3_context context = query->context;
    Z3_ast result = NULL;
    if (!Z3_model_eval(context, query->model, translate(query, term), true, &result))
        return false;
    if (term->type == type_bool) {
        *value = number_from_long(Z3_get_bool_value(context, result) == Z3_L_TRUE);
        return true;
    }
    return Z3_is_numeral_ast(context, result) && !Z3_is_algebraic_number(context, result) &&
           number_parse(Z3_get_numeral_string(context, result), value);
}

const char *query_script(Query *query)
{
    Z3_context context = query->context;
    Z3_set_ast_print_mode(context, Z3_PRINT_SMTLIB2_COMPLIANT);
    return string_format("(set-logic ALL)\n%s(check-sat)\n", Z3_solver_to_string(context, query->solver));
}
