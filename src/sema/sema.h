/* What the parts of semantic analysis share. A function that gives NULL or false has marked the current declaration
 * as broken, and has reported the cause unless it was reported before. */
#ifndef HOARFROST_SEMA_SEMA_H
#define HOARFROST_SEMA_SEMA_H

#include "hoarfrost/program.h"

typedef struct FileNames FileNames;

/* What a top-level name stands for. */
typedef struct {
    const Declaration *declaration;
    Name name;
    const Term *enum_constant; /* if the name is one of the declaration's constants */
    const Symbol *variable;    /* if it is a `var` */
    const FileNames *file;     /* if it is the N of `import … as N` */
} Global;

typedef VEC(const Global *) GlobalVec;

typedef struct {
    Table by_name;
    GlobalVec in_order;
} Namespace;

struct FileNames {
    Namespace *visible; /* shared with the file that imports it, unless that says `as` */
    Namespace exported; /* what it declares and imports */
    Table imported;     /* the sources whose names it has */
};

typedef struct {
    Program *program;
    FileNames *file; /* the one being analysed */
    Table files;     /* by source */
    /* What imports have done to the namespaces since the last declaration, other than read a file into this one. */
    const char *recent_imports;
    DeclarationVec invariants;
    Declaration *current;
    size_t work;       /* of the declarations before the current one, and of the current one's paths */
    size_t work_start; /* term_work when the current one began */
    bool is_exhausted;
    bool lacks_import; /* so an unknown name may be no mistake of its own */
} Sema;

typedef enum {
    ROLE_PARAMETER,
    ROLE_LOGICAL,
    ROLE_CODE,
    ROLE_GHOST,
    ROLE_MEASURE,  /* the n of `decreases e as n` */
    ROLE_VARIABLE, /* a `var` that the proof names */
} Role;

/* A proof's variable. */
typedef struct {
    Name name;
    Role role;
    const Symbol *symbol; /* NULL if its first assignment had an error */
    size_t place;
    bool is_out_of_scope;
} Local;

typedef VEC(const Local *) LocalVec;

/* A set of a proof's variables. Copies are independent. */
typedef struct {
    const uint64_t *words;
    size_t count;
} LocalSet;

typedef struct {
    Table by_name;
    LocalVec all;
    Table assigned_somewhere; /* names, to tell an early use from a misspelling */
    const Table *repeated;    /* names that the outermost enclosing loop or `par` assigns; or NULL */
    LocalSet assigned;        /* on every path to here */
    Table by_variable;        /* the `var`s among them */
    LocalSet touched;         /* mentioned or assigned by the current statement */
    LocalSet written;         /* assigned by it */
    LocalSet racing;          /* assigned by earlier branches of an enclosing `par` */
} Locals;

/* A state that an expression can be read in: that of the whole or of a part, perhaps in one share of a split. */
typedef struct {
    const Instance *instance;
    States states; /* of the whole */
    bool is_split;
} Standpoint;

typedef enum { BINDING_VALUE, BINDING_STATE, BINDING_CURRENT_STATE } BindingKind;

typedef struct Scope Scope;

/* A bound name, and those outside it. */
struct Scope {
    const Scope *outer;
    Name name;
    BindingKind kind;
    const Phrase *value; /* NULL after an error */
    Standpoint state;
};

typedef struct Condition Condition;

/* What the `if`s and the binders around an expression say. */
struct Condition {
    const Condition *outer;
    const Term *formula;
    const Symbol *variable; /* that is bound here, or NULL */
};

/* Where an expression stands. */
typedef struct {
    Sema *sema;
    const Scope *scope;
    Locals *locals;           /* NULL outside proofs */
    const Resource *resource; /* the whole; NULL where there is no state */
    Standpoint state;
    bool is_code;
    bool is_measure;
    bool lacks_ghost_code; /* it is in an atomic step that has none */
    FieldVec *cells_read;  /* set only within a section, where code reads cells by name */
    MentionVec *mentions;
    const Condition *conditions;
} Context;

typedef enum {
    MEANING_NONE,
    MEANING_BOUND,
    MEANING_LOCAL,
    MEANING_FIELD,
    MEANING_PART,
    MEANING_GLOBAL,
} MeaningKind;

typedef struct {
    MeaningKind kind;
    const Scope *bound;
    const Local *local;
    const Field *field; /* of the resource of `state` */
    const Global *global;
    Standpoint state; /* that it is read in, which is `m` for `m.x`; or the part itself */
} Meaning;

/* namespaces.c */
void file_names_begin(Sema *sema, const Source *source, bool is_apart);
/* Gives the current file what the import brings. `source` has been analysed, just now if `is_new`. */
void file_names_import(Sema *sema, const Decl *import, const Source *source, bool is_new);
void global_add(Sema *sema, const Global *global);
/* For the current declaration. NULL if the name is taken. */
Global *global_declare(Sema *sema, Name name, const Term *enum_constant);
/* The name may be dotted. */
const Global *global_lookup(const Sema *sema, Name name);
/* What follows `m.`, where `m` is a part with this resource. */
const Global *global_lookup_for(const Sema *sema, const Resource *resource, Name name);
/* The names that could stand for `name`, as they would be written there. */
void globals_list(const Sema *sema, Name name, StringVec *names);
/* "N.x", if `name` is `x` and only an import's name reaches it; or NULL. */
const char *global_qualified(const Sema *sema, Name name);

/* names.c */
Diagnostic *sema_error(Sema *sema, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
void sema_rest_on(Sema *sema, const Declaration *declaration);
void sema_refer(Sema *sema, Reference reference);
/* The last segment of a dotted name. */
Name name_last(Name name);
/* Notes the parts that a name goes through, for editors. */
void parts_refer(const Context *context, Name name);
/* The declaration, now rested on; NULL if it is broken. */
const Declaration *global_use(Sema *sema, const Global *global, Name use);
/* `wanted` is what the name should be, for the message: "resource". */
const Declaration *global_find(Sema *sema, Name name, const char *wanted);
const char *declaration_description(const Declaration *declaration);
Meaning name_meaning(const Context *context, Name name);
Context context_new(Sema *sema, const Resource *resource);
void context_bind(Context *context, Scope binding);
void context_bind_variable(Context *context, Name name, const Symbol *variable);

/* unknown_names.c */
/* `candidates` are what it may be a misspelling of, beside the top-level names. */
void global_report_unknown(Sema *sema, Name name, const char *wanted, StringVec candidates);
void name_report_unknown(const Context *context, Name name);
void note_nearest(Diagnostic *diagnostic, Name name, StringVec candidates);
/* Suggests `m.spelling`, if some part `m` has the resource that is wanted. */
void note_part_for(const Context *context, Diagnostic *error, const Resource *wanted, const char *spelling);

/* locals.c */
LocalSet locals_with(LocalSet set, const Local *local);
LocalSet locals_union(LocalSet left, LocalSet right);
LocalSet locals_intersection(LocalSet left, LocalSet right);
bool locals_are_none(LocalSet set);
bool locals_have(LocalSet set, const Local *local);
const Local *local_find(const Locals *locals, const char *name);
Local *local_declare(Context *context, Name name, Role role, const Type *type);
const Phrase *local_use(const Context *context, const Local *local, Name use);
const Phrase *variable_use(const Context *context, const Global *global, Name use);
/* The type of what `name := …` or `let name = …` would set, if that is declared; or NULL. */
const Type *local_assigned_type(const Context *context, Name name, Role role);
/* The variable that `name := …` or `let name = …` sets, declared with `type` if it is new. `type` may be NULL. */
const Local *local_assign(Context *context, Name name, Role role, const Type *type);

/* types.c */
const Type *type_resolve(Sema *sema, const TypeExpr *syntax);
const Type *pcm_resolve(Sema *sema, const TypeExpr *syntax);
/* `what` is a plural: "variables". */
bool count_check(Sema *sema, Span span, size_t count, const char *what);
bool type_check_size(Sema *sema, const Type *type, Span span);
/* The type that an argument such as the `U × U` of `id(U × U)` spells, or NULL. */
const TypeExpr *expr_as_type(const Expr *expr);
/* The type under a new name, for messages. NULL stays NULL. */
const Type *type_alias(const Type *type, const char *name);
const Type *binder_type(Sema *sema, Binder binder);
NameVec binders_names(BinderVec binders);
bool type_is_built_in(const char *name);
/* Binds typed parameters in the context, and appends their variables. */
bool parameters_bind(Context *context, BinderVec binders, SymbolVec *variables);

/* expr.c */
Phrase *phrase_new(Span span, const Type *type, const Term *term);
/* `hint` is the type that a literal should take, or NULL. */
const Phrase *expr_infer(const Context *context, const Expr *expr, const Type *hint);
const Phrase *expr_check(const Context *context, const Expr *expr, const Type *type);
const Phrase *phrase_convert(const Context *context, const Phrase *phrase, const Type *type);
/* A whole expression, with its mentions. Without a type it keeps its own. */
const Phrase *expr_whole(const Context *context, const Expr *expr, const Type *type);
/* Whether the whole program is still within its limit. */
bool sema_check_work(Sema *sema, Span span);
bool term_check_size(Sema *sema, const Term *term, Span span);
void context_mention(const Context *context, Span span, const Term *term);
/* The operands of a nest of one binary operator. */
void expr_flatten(const Expr *expr, ExprKind kind, bool through_parens, ExprVec *operands);

typedef struct {
    const Phrase *left;
    const Phrase *right;
} Pair;

/* Whether it is made of numbers, units, tuples and written-out maps and sets, which say only the shape of their type.
 */
bool expr_is_literal(const Expr *expr);
/* Two expressions of one type, where a literal adapts to the other. Either result may be NULL. */
Pair expr_infer_pair(const Context *context, const Expr *left, const Expr *right, const Type *hint);

/* Each of these elaborates the kinds of expression that its file is named for. */
const Phrase *logic_infer(const Context *context, const Expr *expr);
const Phrase *conditional_infer(const Context *context, const Expr *expr, const Type *hint);
const Phrase *quantifier_infer(const Context *context, const Expr *expr);
const Phrase *comparison_infer(const Context *context, const Expr *expr);
const Phrase *arithmetic_infer(const Context *context, const Expr *expr);
const Phrase *join_infer(const Context *context, const Expr *expr, const Type *hint);
const Phrase *collection_infer(const Context *context, const Expr *expr, const Type *hint);
const Phrase *application_infer(const Context *context, const Expr *expr, const Type *hint);
const Phrase *name_infer(const Context *context, const Expr *expr);

/* joins.c: `operands` are the two expressions, inferred; either may be NULL. */
const Phrase *join_operands(const Context *context, const Expr *left, const Expr *right, Pair operands,
                            const Type *hint);

/* operators.c */
const Phrase *expr_number(const Context *context, const Expr *expr);

/* collections.c */
const Phrase *expr_set(const Context *context, const Expr *expr);

/* lemmas.c */
/* What `use l(args);` lets a path assume. */
const Phrase *lemma_use(const Context *context, const Hint *hint);
/* `context` has the lemma's variables bound. */
void hints_declare(const Context *context, Claim *claim);

/* recursion.c */
void recursive_def_declare(Sema *sema);

/* builtins.c */
bool builtin_exists(const char *name);
void builtin_list(StringVec *names);
const Phrase *builtin_apply(const Context *context, const Expr *call, const Type *hint);

/* application.c */
bool arity_check(Sema *sema, Span span, const char *what, size_t wanted, size_t given);
bool arguments_check(const Context *context, ExprVec arguments, SymbolVec parameters, PhraseVec *phrases);

/* states.c */
bool state_require(const Context *context, Span span);
bool name_is_state(const Context *context, Name name, Standpoint *state);
bool expr_is_state(const Context *context, const Expr *expr, Standpoint *state);
/* A term that was written for the resource of the standpoint, read there. */
const Term *standpoint_read(const Context *context, Standpoint state, const Term *term);
/* Mentions such a term. */
void standpoint_mention(const Context *context, Standpoint state, Mention mention);
/* What a def reads of the state is worth showing wherever it is used. */
void mentions_inherit(const Context *context, Standpoint state, const Phrase *body, Span use);
const Phrase *initially_infer(const Context *context, const Expr *expr);
const Phrase *view_infer(const Context *context, const Expr *expr);
const Phrase *star_infer(const Context *context, const Expr *expr);
/* The `s = s1 ⋆ s2` that the body of an ∃ begins with, or NULL. */
const Expr *split_equation(const Expr *exists);
/* `context` has the ∃'s other variables bound. */
const Phrase *split_infer(const Context *context, const Expr *exists);
bool split_names(const Expr *equation, Name name);

typedef struct {
    const Expr *expr; /* without an outer λ or `(s)` */
    const Phrase *phrase;
} StarOperand;

typedef VEC(StarOperand) StarOperands;

/* The operands of a formula that is a ∗, each read in the whole state; none if it is not one. */
StarOperands star_operands(const Context *context, const Expr *formula);

/* algebra.c */
bool expr_is_algebra(const Context *context, const Expr *expr);

/* One of the two is set; a morphism has its relation too. */
typedef struct {
    const Morphism *morphism;
    const Seprel *seprel;
} Algebra;

Algebra algebra_resolve(const Context *context, const Expr *expr);
const Morphism *morphism_resolve(const Context *context, const Expr *expr);
/* A relation on `domain`, which may be a sub-PCM of the relation's own. */
const Seprel *seprel_resolve_on(const Context *context, const Expr *expr, const Type *domain);
const Seprel *seprel_trivial(const Type *pcm);

/* Declarations. Each fills in sema->current. */
void declaration_analyse(Sema *sema, const Decl *syntax);
void pcm_declare(Sema *sema);
void seprel_declare(Sema *sema);
void morphism_declare(Sema *sema);
void sub_resource_declare(Sema *sema);
void interface_declare(Sema *sema);
void implementation_declare(Sema *sema);
void proof_declare(Sema *sema);
const Resource *resource_find(Sema *sema, Name name);

/* resource.c: a resource's own members, by name. The resource may be NULL. */
const Field *resource_field(const Resource *resource, const char *name);
const Transition *resource_transition(const Resource *resource, const char *name);
const Proof *resource_spec(const Resource *resource, const char *name);
/* The same, with an error if there is none. */
const Transition *transition_find(Sema *sema, const Resource *resource, Name name);
/* Declares a resource, or all of an interface but its specs. */
Resource *resource_build(Sema *sema);

/* parts.c */
Instance *instance_of_whole(const Resource *resource);
/* The direct part of that name, of an instance of `whole`; or NULL. */
const Instance *instance_part(const Resource *whole, const Instance *instance, const char *name);
/* False if the rest of the resource cannot be understood. */
bool part_add(Sema *sema, Resource *resource, const Member *member);
/* Resolves `with m.u(x, y)`, and binds those names. */
bool coupling_resolve(Context *context, const Member *member, Transition *transition);
/* Once a transition has all its own items: adds those of the one that it is coupled with, if any. */
void coupling_complete(const Resource *whole, Transition *transition);
/* Adds each transition of a part that no `with` names. */
void parts_lift(Resource *resource);

/* proof.c: the variables, `pre` and `post` of an interface's spec. */
Proof *spec_analyse(Sema *sema, const Resource *interface, const Decl *syntax);

/* steps.c */
bool operation_exists(const char *name);
void part_cell_refuse(const Context *context, Name name);

/* callees.c */
/* The proof, or the spec of `resource`, that `name` stands for. `resource` may be NULL. */
const Proof *callee_find(Sema *sema, const Resource *resource, Name name);
/* The same, for a call in a proof. `part` is set to the direct part whose proof it is, or to NULL. */
const Proof *callee_resolve(const Context *context, Name name, const Instance **part);

/* calls.c */
/* Those that the action gives, and then the variables in scope that are named as the callee's other ones. */
bool logicals_complete(const Context *context, const Action *action, const Proof *callee, ExprVec *logicals);

/* shared.c: declaration_analyse, unless it has been done after the same declarations. */
void shared_analyse(SharedWork *shared, Sema *sema, const Decl *syntax);

/* paths.c */
/* That an annotation stands between any two shared steps. */
void paths_check_steps(Sema *sema, NodeVec nodes);
void paths_check_limits(Sema *sema, const Proof *proof);

#endif
