/* The kernel: all that a search needs in order to get a problem proved, and all that it can use.
 *
 * The kernel lowers a problem to formulas. A search asks it for facts, which hold in every model of the hypotheses
 * (once its fresh symbols are chosen well), and gives some of them to a query. The problem is proved when queries have
 * found each case of its goal to follow. Whatever terms a search proposes, it can get only true facts, or NULL. */
#ifndef HOARFROST_KERNEL_H
#define HOARFROST_KERNEL_H

#include "hoarfrost/problem.h"

typedef struct Derivation Derivation;
typedef struct Fact Fact;
typedef struct Query Query;
typedef VEC(const Fact *) FactVec;

/* ---- Formulas ----
 *
 * They are terms in which nothing is undefined, of type bool, number or abstract PCM. Their operators are those that
 * these constructors make, and TERM_TOTAL, TERM_GREATEST and TERM_BOX. A term of type nat or pos is in that range.
 * Building a formula asserts nothing. */

const Term *logic_not(const Term *formula);
const Term *logic_and(const Term *left, const Term *right);
const Term *logic_or(const Term *left, const Term *right);
const Term *logic_all(TermVec formulas);
const Term *logic_any(TermVec formulas);
const Term *logic_implies(const Term *premise, const Term *conclusion);
const Term *logic_if(const Term *condition, const Term *consequent, const Term *alternative);
const Term *logic_equal(const Term *left, const Term *right);
const Term *logic_forall(const Symbol *variable, const Term *body); /* the variable is not a nat or a pos */

const Term *logic_number(Number number);
const Term *logic_sum(TermVec terms);
const Term *logic_add(const Term *left, const Term *right);
const Term *logic_offset(const Term *term, long offset);
const Term *logic_subtract(const Term *left, const Term *right);
const Term *logic_multiply(const Term *left, const Term *right);
const Term *logic_divide(const Term *left, const Term *right); /* by 0, this and the next have some unknown value */
const Term *logic_mod(const Term *left, const Term *right);
const Term *logic_floor(const Term *term);
const Term *logic_at_most(const Term *left, const Term *right);
const Term *logic_less(const Term *left, const Term *right);

/* Whether it is a product of unknowns, or a division by one. */
bool logic_is_hidden(const Term *term);

/* A TermBuilder that goes through the constructors. */
const Term *logic_rebuild(const Term *model, const Term *const *operands);
const Term *logic_replace(const Term *term, const Symbol *variable, const Term *value);

/* A number as a sum of multiples of atoms. A product of atoms is an atom. */
typedef struct {
    const Term *atom;
    Number coefficient;
} Summand;

typedef struct {
    VEC(Summand) summands; /* none with the coefficient 0 */
    Number constant;
} Polynomial;

/* left - right; `right` may be NULL. */
Polynomial polynomial_of(const Term *left, const Term *right);
const Term *polynomial_term(Polynomial polynomial);

/* The rational at which the variable makes it 0, or NULL if it is not linear in it or is not closed. */
const Term *polynomial_root(Polynomial polynomial, const Term *variable);

/* ---- Derivations ---- */

/* A part of the goal. Together, the cases imply it. */
typedef struct {
    const Term *claim; /* a core term */
    size_t conjunct;   /* which conjunct of the goal it comes from, counting through nested ∧ from 0 */
    bool is_closed;
} Case;

/* Whether each conjunct of the goal is a hypothesis, or of the form `a = a`. */
bool kernel_is_evident(const Problem *problem, bool takes_shortcuts);

/* Shortcuts may be taken only if the laws behind them hold. No term_forget_all may come while it is in use. */
Derivation *derivation_new(const Problem *problem, bool takes_shortcuts);

/* The problem's, in order, through kernel_tidy. */
TermVec derivation_hypotheses(const Derivation *derivation);

/* Past the last case, the two that take an index give NULL. */
size_t derivation_case_count(const Derivation *derivation);
const Case *derivation_case(const Derivation *derivation, size_t index);

/* The case's claim as a formula. If that is `true`, the case is closed. */
const Term *derivation_goal(Derivation *derivation, size_t index);

/* The only way to "proved". */
bool derivation_proves(const Derivation *derivation, const Problem *problem);

/* ---- Looking at terms ----
 *
 * Wherever a search proposes a term, it may mix core terms with parts of formulas that the kernel has given it. */

/* A core formula or scalar, lowered; NULL if it is ill formed. An undefined scalar has some value. */
const Term *kernel_lower(Derivation *derivation, const Term *term);

/* A core variable for what a TERM_TOTAL adds up (a map), a TERM_GREATEST looks through (a set), or a TERM_BOX holds. */
const Term *kernel_collection(Derivation *derivation, const Term *aggregate);

typedef enum {
    ROLE_PLAIN,
    ROLE_RECURSIVE, /* a part of the result of a recursive function */
    ROLE_BLOCK,     /* it stands for a MapBlock */
} SymbolRole;

SymbolRole kernel_role(const Derivation *derivation, const Symbol *symbol);

typedef struct {
    const Symbol *variable;
    const Term *within; /* if it ranges over the subsets of a set: that set */
} MapVariable;

/* ∃ scalars, maps. conjuncts, in core terms. A formula has an atom in place of each quantifier over collections. */
typedef struct {
    SymbolVec scalars;
    VEC(MapVariable) maps;
    TermVec conjuncts;
} MapBlock;

const MapBlock *kernel_block(Derivation *derivation, const Term *atom);

/* A TermBuilder for core terms that takes parts of tuples, and all of a map, at once. */
const Term *kernel_tidy(const Term *model, const Term *const *operands);

/* ---- Axioms ---- */

typedef enum {
    AXIOM_MAX,
    AXIOM_EXTREME,
    AXIOM_SUM_SIGN,
    AXIOM_SUM_LINEAR,
    AXIOM_SUM_POINT,
    AXIOM_SUM_SHIFT,
    AXIOM_RANGE_COUNT,
    AXIOM_SUBSET_OF_SIZE,
    AXIOM_PRODUCT_SIGN,
    AXIOM_QUOTIENT,
    AXIOM_REMAINDER,
    AXIOM_COUNT,
} Axiom;

const char *axiom_name(Axiom axiom);

/* A core formula that holds for all values of its parameters. */
Template axiom_statement(Axiom axiom);

/* ---- Steps ---- steps.c states each rule. */

const Fact *step_hypothesis(Derivation *derivation, size_t index);
const Fact *step_instance(Derivation *derivation, const Term *universal, const Term *value);
const Fact *step_witness(Derivation *derivation, const Term *universal);
const Fact *step_block_instance(Derivation *derivation, const Term *atom, TermVec maps, SymbolVec spare);
const Fact *step_block_witness(Derivation *derivation, const Term *atom);
const Fact *step_choice(Derivation *derivation, const Term *relation);
const Fact *step_axiom(Derivation *derivation, Axiom axiom, TermVec values);
const Fact *step_unfold(Derivation *derivation, const Term *application);
const Fact *step_totality(Derivation *derivation, const Term *application);
const Fact *step_extensionality(Derivation *derivation, const Term *left, const Term *right);

/* How a fact came about. */
typedef struct {
    const char *rule;
    const Term *subject; /* what the rule was applied to, or NULL */
    TermVec terms;       /* those that were put in, or the fresh ones */
    const Term *formula;
} Inference;

const Inference *fact_inference(const Fact *fact);

/* ---- Queries ----
 *
 * The solver gets linear arithmetic and unknown functions, without quantifiers. To it each ∀, each aggregate and each
 * product or division by an unknown is just a name. An error inside it ends the process as a tool failure. */

typedef enum { RESULT_UNSATISFIABLE, RESULT_SATISFIABLE, RESULT_UNDECIDED } Result;

/* Making a solver afresh costs more than most proofs, so one is kept. What it has seen before may sway its choices. */
typedef enum { SOLVER_FRESH, SOLVER_KEPT } SolverKind;

/* Fresh solvers from now on are swayed by nothing that came before this. No query may be open. */
void queries_forget_all(void);

/* The budget is for each check, in the solver's units of work, and is above 0. */
Query *query_new(Derivation *derivation, SolverKind kind, unsigned budget);
void query_set_budget(Query *query, unsigned budget);
void query_free(Query *query);

/* Of a fresh solver, in the same units. */
size_t query_work(const Query *query);

void query_add(Query *query, const Fact *fact);

/* Whether the facts can hold with that case false. If not, the case is closed. */
Result query_close(Query *query, size_t index);

/* For finding models. After either of these the query closes nothing; `extra` is assumed for one check only. */
void query_suppose(Query *query, const Term *formula);
Result query_try(Query *query, const Term *extra);

/* In the model of the last satisfiable check. A truth is 0 or 1; an element of an abstract PCM is some number. */
Number query_value(Query *query, const Term *term);

/* The last check, in SMT-LIB 2. */
const char *query_script(Query *query);

#endif
