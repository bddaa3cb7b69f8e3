/* The syntax tree: what was written, with no name resolved. Fields that a kind does not list are zero. */
#ifndef HOARFROST_AST_H
#define HOARFROST_AST_H

#include "hoarfrost/number.h"
#include "hoarfrost/source.h"

#include <stdbool.h>

/* `text` is canonical: in NFC, and with a lone Greek letter spelled out ("sigma", "alpha'"). It is NULL where an
 * optional name is absent. The user's own spelling is span_text(span).
 *
 * A name that refers to something may be dotted: `m.flag`, `N.lock` and `a.b.x` are each one Name, whose text has the
 * dots. Sema tells a part from an import. `m.αₛ` is the view of the name `m.α`, and `m.holds(k)` applies `m.holds`. */
typedef struct {
    const char *text;
    Span span;
} Name;

typedef VEC(Name) NameVec;

bool name_is_dotted(Name name);

/* `a.b.x` as `a`, `b` and `x`, each with its own span. A plain name is its only segment. */
NameVec name_segments(Name name);

/* `count` segments from `first` on, as one name; `count` is at least 1. */
Name name_slice(NameVec segments, size_t first, size_t count);

typedef struct Expr Expr;
typedef struct TypeExpr TypeExpr;
typedef struct Stmt Stmt;
typedef VEC(const Expr *) ExprVec;
typedef VEC(const Stmt *) Block;

typedef enum {
    TYPE_EXPR_NAME,    /* name; `int`, `nat` and the like are names too */
    TYPE_EXPR_APPLY,   /* name(parts[0], …), as in set(K), seq(T) and pointwise(K, A) */
    TYPE_EXPR_MAP,     /* parts[0] ⇀ parts[1]; looser than × */
    TYPE_EXPR_PRODUCT, /* parts[0] × parts[1] × … */
    TYPE_EXPR_PAREN,   /* (parts[0]) */
} TypeExprKind;

struct TypeExpr {
    TypeExprKind kind;
    Span span;
    size_t depth;
    Name name;
    VEC(const TypeExpr *) parts;
};

/* `x y : type`. A quantifier may have `x y ∈ range`, or neither. */
typedef struct {
    NameVec names;
    const TypeExpr *type;
    const Expr *range;
} Binder;

typedef VEC(Binder) BinderVec;

typedef enum {
    RELATION_EQUAL,
    RELATION_UNEQUAL,
    RELATION_LESS,
    RELATION_AT_MOST,
    RELATION_GREATER,
    RELATION_AT_LEAST,
    RELATION_IN,
    RELATION_NOT_IN,
    RELATION_SEPARATE,
    RELATION_SUBSET,
} Relation;

typedef struct {
    Relation relation;
    const Expr *by; /* the r of ⊥[r] */
} Link;

typedef enum { COMPONENT_SELF, COMPONENT_OTHER, COMPONENT_TOTAL } Component;

/* a, b and c stand for operands[0], [1] and [2]. */
typedef enum {
    EXPR_NAME,      /* name */
    EXPR_NUMBER,    /* number */
    EXPR_TRUE,      /* true */
    EXPR_FALSE,     /* false */
    EXPR_UNIT,      /* ∅ */
    EXPR_UNDEFINED, /* ⊤ */
    EXPR_HOLE, /* ?, only as a whole annotation in a proof's body, a logical argument, a `keeping` or a loop's measure
                */
    EXPR_INITIALLY,  /* initially */
    EXPR_COMPONENT,  /* component, on its own */
    EXPR_VIEW,       /* a.component */
    EXPR_PAREN,      /* (a) */
    EXPR_ASCRIBE,    /* (a : type) */
    EXPR_TUPLE,      /* (a, b, …) */
    EXPR_PROJECT,    /* a.number */
    EXPR_APPLY,      /* a(b, …), or `a b` where b is a name; max, dom, len, union, ker and the like are names */
    EXPR_UPDATE,     /* a[b ↦ c] */
    EXPR_INDEX,      /* a[b]: the cell of an atomic operation, or an entry that code reads */
    EXPR_SET,        /* {a, …}, with any number of members */
    EXPR_COMPREHEND, /* { name ∈ a | b } */
    EXPR_TABULATE,   /* { name ↦ b | name ∈ a } */
    EXPR_SEQUENCE,   /* [a, …], with any number of entries */
    EXPR_SUM,        /* ∑ name ∈ a. b */
    EXPR_FORALL,     /* ∀ binders. a */
    EXPR_EXISTS,     /* ∃ binders. a */
    EXPR_LAMBDA,     /* λ name. a */
    EXPR_IF,         /* if a then b else c */
    EXPR_CHAIN,      /* a links[0] b links[1] c …; a lone comparison is a chain */
    EXPR_NOT,        /* ¬a */
    EXPR_NEGATE,     /* -a */
    /* The rest have two operands, but `a ⊗ b ⊗ c` and `a × b × c` are each one node with all of theirs. */
    EXPR_IFF,
    EXPR_IMPLIES,
    EXPR_OR,
    EXPR_AND,
    EXPR_STAR,       /* ∗ */
    EXPR_JOIN,       /* • */
    EXPR_STATE_JOIN, /* ⋆ */
    EXPR_MAPS_TO,
    EXPR_ADD,
    EXPR_SUBTRACT,
    EXPR_MULTIPLY,
    EXPR_DIVIDE, /* also the restriction φ / r */
    EXPR_MOD,
    EXPR_DIV,
    EXPR_APPEND, /* ++ */
    /* In ASCII these are written as calls, which are EXPR_APPLY. */
    EXPR_COMPOSE,
    EXPR_TENSOR,
    EXPR_PRODUCT,
    EXPR_MEET, /* of relations or of sets */
    EXPR_UNION,
    EXPR_WITHOUT,
} ExprKind;

struct Expr {
    ExprKind kind;
    Span span;
    size_t depth;
    ExprVec operands;
    Name name;
    Number number;
    Component component;
    const TypeExpr *type;
    BinderVec binders;
    VEC(Link) links;
};

/* A lone `a ⊆ b`, which is `subset(a, b)` in ASCII. */
bool expr_is_subset(const Expr *expr);

/* `{ formula }`; the span includes the braces. `formula` is NULL where an optional one is absent. */
typedef struct {
    Span span;
    const Expr *formula;
} Braced;

typedef enum {
    GHOST_SKIP,
    GHOST_HOLE,
    GHOST_TRANSITION, /* name(arguments) */
    GHOST_IF,         /* if condition then consequent [else alternative] */
} GhostKind;

typedef struct Ghost Ghost;

struct Ghost {
    GhostKind kind;
    Span span; /* without the word `ghost` */
    size_t depth;
    Name name;
    ExprVec arguments;
    const Expr *condition;
    const Ghost *consequent;
    const Ghost *alternative;
};

typedef VEC(const Ghost *) GhostVec;

/* Syntax cannot tell `swap(c, e)` from a call, nor `c := e` or `c[i] := e` on a cell from one on a local: sema does. */
typedef enum {
    ACTION_READ,  /* !name, or !name[index] */
    ACTION_WRITE, /* name := value, or name[index] := value */
    /* name[logicals](arguments) framing { frame } ghost couplings keeping { keeping }, each part optional.
     * Only a dotted name has the last two. */
    ACTION_CALL,
} ActionKind;

typedef struct {
    ActionKind kind;
    Span span;
    Name name;
    const Expr *index;
    const Expr *value;
    ExprVec logicals;
    ExprVec arguments;
    Braced frame;
    GhostVec couplings; /* each a GHOST_TRANSITION or a GHOST_HOLE */
    Braced keeping;
} Action;

/* What is assigned: name, or name[index]. The name is not dotted. */
typedef struct {
    Span span;
    Name name;
    const Expr *index;
} Target;

typedef VEC(Target) TargetVec;

typedef enum {
    STMT_ANNOTATION, /* { expr } */
    STMT_SKIP,
    STMT_LET,    /* let name = expr; */
    STMT_ACTION, /* [name ←] action;   targets ← action; if there are several, or an entry */
    STMT_ATOMIC, /* [name ←] ⟨ action; ghost ghost ⟩; where either half may be NULL; `targets` as above */
    STMT_IF,     /* if expr then blocks[0] [else blocks[1]] end */
    STMT_WHILE,  /* while expr [decreases measure [as measure_name]] do blocks[0] end */
    STMT_DO,     /* do blocks[0] until expr; */
    STMT_PAR,    /* par blocks[0] || blocks[1] … end */
    STMT_ASSIGN, /* targets := values; with two or more of each, and as many */
    /* [atomic] ⟨ blocks[0]; ghost ghost ⟩; where `ghost` may be NULL. It is every ⟨ ⟩ that follows `atomic`, begins
     * with `await`, or is in a proof with no resource. It holds only STMT_SKIP, STMT_LET, STMT_ACTION, STMT_ASSIGN and
     * STMT_IF, after at most one STMT_AWAIT. */
    STMT_SECTION,
    /* These three have an `action` if their text also reads as a call: `await(x);`, `break;`, `return;`, `return[k];`.
     * Where the user has declared a proof of that name, the statement is that STMT_ACTION: see stmt_as_call. */
    STMT_AWAIT,  /* await expr; */
    STMT_BREAK,  /* break; */
    STMT_RETURN, /* return [values]; */
    STMT_USE,    /* use hint; */
} StmtKind;

/* name[(arguments)], which is a lemma; or, only after `by`, `induction on name`. */
typedef struct {
    Span span;
    bool is_induction;
    Name name;
    ExprVec arguments;
} Hint;

typedef VEC(Hint) HintVec;

struct Stmt {
    StmtKind kind;
    Span span;
    size_t depth;
    Name name;
    const Expr *expr;
    const Action *action;
    const Ghost *ghost;
    VEC(Block) blocks;
    TargetVec targets;
    ExprVec values;
    const Expr *measure;
    Name measure_name;
    bool says_atomic;
    const Hint *hint;
};

/* What stands before the `←` of a STMT_ACTION or a STMT_ATOMIC, in either form, or the `:=` of a STMT_ASSIGN. */
TargetVec stmt_targets(const Stmt *stmt);

/* The STMT_ACTION that a STMT_AWAIT, STMT_BREAK or STMT_RETURN also reads as, or NULL. */
const Stmt *stmt_as_call(const Stmt *stmt);

const Expr *expr_without_parens(const Expr *expr);

typedef enum {
    CLAUSE_LET,      /* let name = expr; */
    CLAUSE_REQUIRES, /* requires expr; */
    CLAUSE_ASSIGN,   /* name := expr; the name may be "self", "other" or "total" */
} ClauseKind;

typedef struct {
    ClauseKind kind;
    Span span;
    Name name;
    const Expr *expr;
} Clause;

typedef struct Decl Decl;

typedef enum {
    MEMBER_CELL,       /* cell name : type [= expr] [guarded [at key] by guard]; */
    MEMBER_GHOST,      /* ghost name : type; */
    MEMBER_SPACE,      /* space expr; */
    MEMBER_INITIALLY,  /* initially expr; */
    MEMBER_TRANSITION, /* transition name(parameters) [with coupled[(coupled_names)]] clauses end */
    MEMBER_PART,       /* part name : resource; */
    /* Only in an interface. `spec` is a DECL_PROOF with no resource and no statements, whose `names` are those after
     * `takes`. `name` is the spec's. */
    MEMBER_SPEC,
    /* name = …; only in an implementation. The right side is `expr` if it reads as an expression, for a ghost field,
     * and the ACTION_CALL `action` if it reads as `proof[logicals]`, for a spec. It may be both. */
    MEMBER_BINDING,
} MemberKind;

typedef struct {
    MemberKind kind;
    Span span;
    Name name;
    const TypeExpr *type;
    const Expr *expr;
    BinderVec parameters;
    VEC(Clause) clauses;
    Name key;
    const Expr *guard;
    Name coupled; /* always dotted */
    NameVec coupled_names;
    Name resource;
    const Decl *spec;
    const Action *action;
} Member;

typedef enum {
    DECL_IMPORT, /* import "path" [as alias]; */
    DECL_ENUM,   /* enum name { names } */
    DECL_TYPE,   /* type name = type; */
    /* pcm name = type;   pcm name = type / relation;   abstract pcm name;
     * pcm name = type with unit = unit, join(names[0], names[1]) = body; */
    DECL_PCM,
    DECL_CONST, /* const name : type; */
    DECL_VAR,   /* var names : type; it has no `name` */
    DECL_DEF,   /* [recursive] def name[(parameters)] [: type] [@ resource] [decreases (measure)] = body; */
    /* [invertible] seprel name[(parameters)] = body;   abstract [invertible] seprel name(parameters); */
    DECL_SEPREL,
    /* [invertible] morphism name(parameters) : type [with relation] = body;   [invertible] morphism name = body;
     * abstract [invertible] morphism name(parameters) : type [with relation]; */
    DECL_MORPHISM,
    DECL_RESOURCE,       /* resource name [over type] members end */
    DECL_SUB_RESOURCE,   /* resource name = resource over type; */
    DECL_INTERFACE,      /* interface name [over type] members end */
    DECL_IMPLEMENTATION, /* implementation name of interface = resource via body members end */
    DECL_INVARIANT,      /* invariant name @ resource : claim; */
    DECL_STABLE,         /* stable name @ resource : [logicals]. claim; */
    DECL_LEMMA,          /* lemma name [@ resource] : [logicals]. claim [by hints]; */
    /* [closed] proof name[(parameters)] [returns (result)] : [logicals]. pre post [@ resource] statements qed */
    DECL_PROOF,
    DECL_BROKEN, /* one with a syntax error: its span, its name if that could be read, the `names` of an enum or a var,
                    an alias */
} DeclKind;

struct Decl {
    DeclKind kind;
    Span span;
    Name name;
    bool is_abstract;
    bool is_invertible;
    bool is_closed;
    bool is_recursive;
    bool is_broken_import; /* a DECL_BROKEN that was meant to bring in names */
    const char *path;
    const char *plain_path; /* `path` in NFC, without ligatures and the like: the one to try if `path` names no file */
    NameVec names;
    BinderVec parameters;
    BinderVec logicals;
    BinderVec result; /* any number of names */
    const TypeExpr *type;
    const Expr *relation;
    const Expr *unit;
    const Expr *body;
    Name resource;
    VEC(Member) members;
    Braced claim;
    Braced pre;
    Braced post;
    Block statements;
    Name alias;
    Name interface;
    const Expr *measure;
    HintVec hints;
};

typedef struct {
    const Source *source;
    VEC(const Decl *) declarations;
    VEC(Span) comments; /* in order, with their delimiters and without a final newline */
    VEC(Span) words;    /* in order: the names that were read as a word of the language, such as `part` */
} SyntaxFile;

#endif
