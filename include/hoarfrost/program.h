/* A file and its imports, with names resolved, types checked and the sugar gone. */
#ifndef HOARFROST_PROGRAM_H
#define HOARFROST_PROGRAM_H

#include "hoarfrost/ast.h"
#include "hoarfrost/diagnostic.h"
#include "hoarfrost/state.h"

typedef struct Declaration Declaration;
typedef struct Resource Resource;
typedef struct Proof Proof;
typedef struct Node Node;
typedef VEC(const Declaration *) DeclarationVec;

/* Something worth showing in a counterexample, as the user wrote it. */
typedef struct {
    Span span;
    const char *label; /* NULL for the span's text */
    const Term *term;
    bool is_detail; /* an application, worth showing only if it is in the part that fails */
} Mention;

typedef struct Quantifier Quantifier;

/* The variables of some ∀s, the outermost first. NULL is none. */
struct Quantifier {
    const Symbol *variable;
    const Quantifier *inner;
};

/* A conjunct or a link of a chain, under whatever conditions it stands. */
typedef struct {
    Span span;
    const Term *formula;
    const Quantifier *bound; /* the ∀s that it is under; their variables are free in the formula */
} Part;

typedef VEC(Mention) MentionVec;
typedef VEC(Part) PartVec;

/* An expression. Its terms speak of the state through its resource's variables. */
typedef struct {
    Span span;
    const Type *type;
    const Term *term;
    PartVec parts; /* empty if it is all one part */
    MentionVec mentions;
} Phrase;

typedef VEC(const Phrase *) PhraseVec;

/* A cell or a ghost field. It has a variable if it is part of `joint`, and a definition if not. */
typedef struct {
    Name name;
    Span span;
    const Type *type;
    bool is_cell;
    const Symbol *variable;
    const Phrase *definition;
} Field;

typedef struct {
    const Symbol *target; /* the resource's `self`, or a field's variable */
    const Phrase *value;
} Assignment;

typedef struct {
    Name name;
    Span span;
    SymbolVec parameters;
    PhraseVec requires;
    VEC(Assignment) assignments;
} Transition;

/* A `space` or `initially` line. */
typedef struct {
    Span span;
    const Phrase *formula;
} Constraint;

/* A sub-resource has its parent's variables and members. */
struct Resource {
    const Declaration *declaration;
    const Resource *parent;
    const Type *pcm;
    const Symbol *self;
    const Symbol *other;
    const Symbol *total;
    VEC(const Field *) fields;
    VEC(Constraint) spaces;
    Constraint initially; /* its formula is NULL if there is none */
    VEC(const Transition *) transitions;
};

/* What is not in a proof's body: a lemma, `stable` or `invariant`. */
typedef struct {
    const Resource *resource; /* may be NULL for a lemma */
    SymbolVec logicals;
    const Phrase *formula;
    PhraseVec hints;         /* what the lemmas after `by` say */
    const Symbol *induction; /* the variable after `induction on`, or NULL */
} Claim;

/* A place where a recursive definition applies itself. */
typedef struct {
    Span span;
    TermVec conditions; /* of the `if`s and the binders around it, whose variables are free here */
    SymbolVec bound;
    PhraseVec arguments;
} RecursiveUse;

typedef struct {
    const Symbol *function;
    const Phrase *measure; /* an integer or a collection, over the parameters */
    VEC(RecursiveUse) uses;
} Recursion;

typedef enum {
    OPERATION_NONE,
    OPERATION_READ,
    OPERATION_WRITE, /* operands: the value */
    OPERATION_INC_AND_FETCH,
    OPERATION_FETCH_AND_ADD, /* operands: the amount */
    OPERATION_SWAP,          /* operands: the value */
    OPERATION_CAS,           /* operands: the old value, the new one */
} OperationKind;

typedef struct {
    OperationKind kind;
    Span span;
    const Field *cell;
    const Phrase *index; /* NULL for the whole cell */
    const Type *type;    /* of the place that it reads or writes */
    PhraseVec operands;
} Operation;

typedef struct GhostCode GhostCode;

/* As in Ghost, but an `if` always has both branches. */
struct GhostCode {
    GhostKind kind;
    Span span;
    const Transition *transition;
    PhraseVec arguments;
    const Phrase *condition;
    const GhostCode *consequent;
    const GhostCode *alternative;
};

typedef struct {
    const Proof *callee;
    PhraseVec arguments; /* for its parameters, then its logical variables */
    PhraseVec frame;     /* ∗-operands */
    bool is_frame_inferred;
    bool awaits_frame;     /* one would be inferred, but the annotation after it is a hole */
    bool has_hole;         /* among its logical arguments, which are then missing from `arguments` */
    VEC(Span) frame_spans; /* where an inferred frame is written, before the call and after it */
} Call;

typedef struct {
    const Node *first;
    const Node *last;
} ParBranch;

typedef enum {
    NODE_ANNOTATION, /* phrase, which is NULL for a hole */
    NODE_PASS,       /* story, which may be NULL */
    NODE_ASSIGN,     /* target := phrase */
    NODE_TEST,       /* to next if phrase holds, else to otherwise */
    NODE_ATOMIC,     /* [target ←] operation, ghost; in ghost, target is the operation's result */
    NODE_CALL,       /* [target ←] call */
    NODE_PAR,        /* branches, which assign `assigned` */
} NodeKind;

/* Where a pass stands, if it is the start of code that some run should reach. Its span is then the condition's. */
typedef enum { ARM_NONE, ARM_THEN, ARM_ELSE, ARM_BODY, ARM_EXIT } Arm;

/* A proof's body is a graph, and each cycle in it goes through an annotation. */
struct Node {
    NodeKind kind;
    Span span;
    const Node *next; /* NULL after the last annotation of a proof or of a branch of `par` */
    const Node *otherwise;
    const Phrase *phrase;
    const char *story; /* what a path through here does, as in "leaves the loop of line 7" */
    bool is_back_edge;
    Arm arm;
    const Symbol *target;
    Operation operation;
    const GhostCode *ghost;
    Call call;
    VEC(ParBranch) branches;
    SymbolVec assigned;
};

struct Proof {
    const Declaration *declaration;
    const Resource *resource;
    SymbolVec parameters;
    SymbolVec logicals;
    const Symbol *result; /* or NULL */
    const Node *pre;
    const Node *post;
    VEC(const Node *) annotations; /* in order, from pre to post */
    VEC(Span) holes;
    DeclarationVec invariants; /* those that its calls and `par`s carry */
};

/* Which of the fields after `rests_on` are set follows from the syntax's kind. */
struct Declaration {
    const Decl *syntax;
    const char *name;        /* as spelled there */
    bool is_broken;          /* it has a static error, or names something that has one; it has no obligations */
    DeclarationVec rests_on; /* directly; all of them come earlier */
    DeclarationVec abstract_morphisms; /* the invertible ones that come earlier, whose laws it may assume */
    VEC(Span) star_products;           /* each `*` that multiplies where it reads like a `∗` */
    const Type *type;                  /* of a type, a PCM, an enum or a const */
    const Symbol *constant;
    SymbolVec parameters; /* of a def, or of a relation or morphism that is written out */
    const Phrase *body;   /* the same */
    Recursion *recursion; /* of a recursive def */
    const Seprel *seprel;
    const Morphism *morphism;
    const Resource *resource; /* a resource, or the one whose state a def reads */
    Claim claim;
    const Proof *proof;
};

/* A use of a name, for editors. */
typedef struct {
    Span use;
    Span definition;
    const Type *type;               /* of a value; else NULL */
    const Declaration *declaration; /* of a top-level name; else NULL */
} Reference;

typedef VEC(Reference) ReferenceVec;

/* An import, and the file that it names. */
typedef struct {
    const Decl *import;
    const Source *source;
} Inclusion;

typedef struct {
    const SyntaxFile *root;
    VEC(const SyntaxFile *) files; /* the root first */
    DeclarationVec declarations;   /* each after all that it names */
    ReferenceVec references;
    VEC(Inclusion) inclusions; /* a file's first is the one that read it */
    Diagnostics errors;
} Program;

typedef struct Imports Imports;

/* Lets programs share the trees and declarations that they have in common, and so their obligations too.
 * It must not be used past the next term_forget_all. */
typedef struct SharedWork SharedWork;

SharedWork *shared_work_new(void);

/* syntax_parse, unless the same text has been parsed under the same path. `shared` may be NULL. */
const SyntaxFile *shared_parse(SharedWork *shared, const Source *source, Diagnostics *errors);

/* Where imports come from. A zeroed one looks beside the importing file and in the standard library. */
struct Imports {
    StringVec folders;
    SharedWork *shared; /* may be NULL */
    /* If set, it is asked before the disk, with the path_resolve of each place where a file is sought, and gives NULL
     * for a file that it lacks. */
    const Source *(*overlay)(const Imports *imports, const char *real_path);
};

/* `errors` are those that parsing the root gave. The root's imports are sought beside its source's path. */
const Program *program_load(const SyntaxFile *root, Diagnostics errors, const Imports *imports);

/* An absolute path without links. The file, and the folders that lead to it, need not exist. */
const char *path_resolve(const char *path);

/* The types and the functions that need no declaration. */
StringVec built_in_types(void);
StringVec built_in_functions(void);

/* Marks the declaration and all that it rests on, directly or not. */
void declaration_mark_foundations(const Declaration *declaration, Table *marked);

/* Whether `inner` is `outer` or a sub-resource of it. */
bool resource_within(const Resource *inner, const Resource *outer);

/* The state that a phrase speaks of. */
State resource_state(const Resource *resource);

/* Makes a substitution read phrases in another state. */
void resource_bind_state(const Resource *resource, State state, Substitution *substitution);

const Term *field_term(const Field *field);

const Type *operation_result_type(const Operation *operation);

#endif
