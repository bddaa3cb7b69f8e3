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
typedef struct Field Field;
typedef struct Transition Transition;
typedef VEC(const Declaration *) DeclarationVec;
typedef VEC(const Node *) NodeVec;
typedef VEC(const Field *) FieldVec;
typedef VEC(const Transition *) TransitionVec;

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

/* A resource as it occurs within a whole: the whole itself, a part, or a part of a part. Each has a `self` and an
 * `other` of its own, in the PCM of its resource. */
typedef struct {
    Name name;        /* as its parent declares it */
    const char *path; /* "m.n"; empty for the whole */
    Span span;
    size_t depth; /* 1 for a direct part */
    const Resource *resource;
    size_t place;       /* its resource's instances are those of the whole from here on, in the same order */
    size_t first_field; /* and so are its fields */
    const Symbol *self;
    const Symbol *other;
    const Symbol *total;
    Substitution *embedding; /* from its resource's variables to those of the whole */
} Instance;

/* One for each instance of a resource. */
typedef VEC(State) States;

/* A cell or a ghost field. It has a variable if it is part of `joint`, and a definition if not. */
struct Field {
    Name name;
    const char *label; /* "m.flag" */
    Span span;
    const Type *type;
    bool is_cell;
    const Instance *part; /* the direct part that it comes from, or NULL for an own one */
    const Symbol *variable;
    const Phrase *definition;
    const Symbol *content;   /* of an own cell: what is in memory, as code within an atomic step reads it */
    const Transition *write; /* of an own cell that is guarded */
    bool is_guarded_at;      /* `write` takes a key and an entry, rather than the whole value */
};

typedef struct {
    const Symbol *target;     /* an instance's `self`, or a field's variable */
    const Instance *instance; /* that instance, or NULL */
    const Phrase *value;
} Assignment;

typedef enum {
    TRANSITION_OWN,     /* declared with no `with`, or added by a guarded cell */
    TRANSITION_COUPLED, /* `t with m.u` */
    TRANSITION_LIFTED,  /* a part's, alone; it has nothing of its own */
} TransitionKind;

/* A step of the whole. Each of its three lists has its own items first, then those of `inner` read in `part`. */
struct Transition {
    TransitionKind kind;
    Name name;         /* its text is NULL unless it is declared here */
    const char *label; /* "leave", "m.acquire"; the cell's label if it is a guarded cell's */
    bool is_write;     /* it is a guarded cell's, here or lifted */
    Span span;
    const Instance *part;
    const Transition *inner; /* of the part's resource */
    SymbolVec parameters;
    PhraseVec requires;
    VEC(Assignment) assignments;
    struct {
        size_t parameters;
        size_t requires;
        size_t assignments;
    } own;
};

/* A `space` or `initially` line. */
typedef struct {
    Span span;
    const Phrase *formula;
    const Instance *part; /* the direct part that it comes from, or NULL for an own one */
} Constraint;

/* The lists are those of the whole, with all that its parts have. A sub-resource has its parent's variables and
 * members. An interface is a resource with specs. */
struct Resource {
    const Declaration *declaration;
    const Resource *parent;
    const Type *pcm; /* type_nothing if there is no `over` */
    const Symbol *self;
    const Symbol *other;
    const Symbol *total;
    VEC(const Instance *) instances; /* itself, then each part followed by the parts of that */
    FieldVec fields;
    VEC(Constraint) spaces;
    Constraint initially;  /* its own line; the formula is NULL if there is none */
    const Phrase *initial; /* that, or else its own space; and the same of each part */
    TransitionVec transitions;
    bool is_interface;
    VEC(const Proof *) specs;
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
    bool takes_write; /* if it writes, the step takes the cell's `write`, since there is no ghost code */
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

/* The step of the whole that happens when a part's proof takes `transition->inner`. */
typedef struct {
    const Transition *transition;
    PhraseVec arguments; /* for its own parameters; they read the state before that step */
    Span span;           /* where it is named, if it is */
} Coupling;

typedef struct {
    const Proof *callee;
    const char *label;   /* "m.lock" */
    PhraseVec arguments; /* for its parameters, then its logical variables */
    PhraseVec frame;     /* ∗-operands */
    bool is_frame_inferred;
    bool awaits_frame;     /* a frame or `keeping` would be inferred, but an annotation beside the call is a hole */
    bool has_hole;         /* among its logical arguments, couplings or `keeping`, which are then incomplete */
    VEC(Span) frame_spans; /* where an inferred frame is written, before the call and after it */

    const Instance *part;    /* a direct part whose proof this is, or NULL */
    VEC(Coupling) couplings; /* one for each transition that the callee may take */
    const Phrase *keeping;
    bool is_keeping_written;
} Call;

typedef struct {
    const Node *first;
    const Node *last;
    NodeVec annotations; /* with those of the `par`s inside it */
} ParBranch;

typedef enum {
    NODE_ANNOTATION, /* phrase, which is NULL for a hole */
    NODE_PASS,       /* story, which may be NULL; `break` and `return` are passes too */
    NODE_ASSIGN,     /* targets := values, all at once; the targets are distinct locals or `var`s */
    NODE_USE,        /* phrase is what a lemma says here */
    NODE_TEST,       /* to next if phrase holds, else to otherwise */
    NODE_ROUND,      /* a round of a loop with `decreases` starts: the one target := the measure, unless it is a hole */
    /* One step: the nodes from `body` on, and then `ghost`, which is NULL in a proof with no resource. The body is of
     * passes, assignments, tests and the next two kinds. It changes memory and locals, but not the state. */
    NODE_ATOMIC,
    NODE_AWAIT,     /* phrase; only first in a body */
    NODE_OPERATION, /* [target ←] operation */
    NODE_CALL,      /* [targets ←] call; afterwards the `var`s in `assigned` may have changed */
    NODE_PAR,       /* branches; afterwards `assigned` may have changed */
} NodeKind;

/* Where a pass stands, if it is the start of code that some run should reach. Its span is then the condition's. */
typedef enum { ARM_NONE, ARM_THEN, ARM_ELSE, ARM_BODY, ARM_EXIT } Arm;

/* A proof's body is a graph, and each cycle in it goes through an annotation. */
struct Node {
    NodeKind kind;
    Span span;
    const Node *next; /* NULL after the last annotation of a proof or of a branch of `par`, and at the end of a body */
    const Node *otherwise;
    const Node *par; /* the innermost one that it is in, or NULL */
    size_t branch;   /* of that */
    bool is_shared;  /* it is a shared step */
    const Phrase *phrase;
    bool is_alone;       /* an annotation of a closed proof, outside its `par`s */
    bool owes_stability; /* an annotation that must be stable */
    const char *story;   /* what a path through here does, as in "leaves the loop of line 7" */
    bool is_back_edge;
    const Node *round; /* of a back edge, if its loop has a measure */
    Arm arm;
    SymbolVec targets;
    PhraseVec values;
    bool is_ghost; /* an assignment that is a `let` */
    const Node *body;
    FieldVec cells_read; /* by their `content`, in the body */
    const GhostCode *ghost;
    Operation operation;
    Call call;
    VEC(ParBranch) branches;
    SymbolVec assigned;
};

/* A proof, or an interface's spec, which has only `pre` and `post`. */
struct Proof {
    const Declaration *declaration; /* for a spec, the interface */
    const Decl *syntax;
    const char *name;
    const Resource *resource; /* NULL for plain Hoare logic */
    bool is_closed;
    SymbolVec parameters;
    SymbolVec logicals;
    SymbolVec results;
    const Node *pre;
    const Node *post;
    NodeVec annotations; /* in order, from pre to post */
    NodeVec part_calls;
    VEC(Span) holes;
    DeclarationVec invariant_declarations;
    PhraseVec invariants; /* those that its calls and `par`s carry, its parts' too */
    TransitionVec takes;  /* what it may take */
    bool may_take_more;   /* once its holes are filled and its errors mended */
    SymbolVec touches;    /* `var`s, with those of its callees */
    SymbolVec assigns;    /* those of them that it may assign */
};

/* `spec = proof[logicals];` */
typedef struct {
    Span span;
    const Proof *spec;
    const Proof *proof;
    PhraseVec logicals; /* over the spec's variables and the state at the start */
} Fulfilment;

/* The image of a state of `resource` is (φₛ, fields, φₒ). */
typedef struct {
    const Resource *interface;
    const Resource *resource;
    const Morphism *morphism;
    PhraseVec fields; /* one for each of the interface's */
    VEC(Fulfilment) specs;
} Implementation;

/* Which of the fields after `rests_on` are set follows from the syntax's kind. */
struct Declaration {
    const Decl *syntax;
    const char *name;        /* as spelled there */
    bool is_broken;          /* it has a static error, or names something that has one; it has no obligations */
    DeclarationVec rests_on; /* directly; all of them come earlier */
    DeclarationVec abstract_morphisms; /* the invertible ones that come earlier, whose laws it may assume */
    VEC(Span) star_products;           /* each `*` that multiplies where it reads like a `∗` */
    const Type *type;                  /* of a type, a PCM, an enum, a const or a `var` */
    const Symbol *constant;
    SymbolVec variables;  /* of a `var` */
    SymbolVec parameters; /* of a def, or of a relation or morphism that is written out */
    const Phrase *body;   /* the same */
    Recursion *recursion; /* of a recursive def */
    const Seprel *seprel;
    const Morphism *morphism;
    const Resource *resource; /* a resource, or the one whose state a def reads */
    Claim claim;
    const Proof *proof;
    const Implementation *implementation;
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

/* Where a path that begins "std/" is in the standard library, or NULL. */
const char *library_find(const char *path);

/* The types and the functions that need no declaration. */
StringVec built_in_types(void);
StringVec built_in_functions(void);

/* Marks the declaration and all that it rests on, directly or not. */
void declaration_mark_foundations(const Declaration *declaration, Table *marked);

/* Whether `inner` is `outer` or a sub-resource of it. */
bool resource_within(const Resource *inner, const Resource *outer);

/* The variables by which a phrase speaks of the state. */
State instance_state(const Instance *instance);
State resource_state(const Resource *resource); /* its own components */
States resource_states(const Resource *resource);

/* Makes a substitution read phrases in another state. */
void resource_bind_states(const Resource *resource, States states, Substitution *substitution);

/* Whether the term mentions a component or a field, of the resource or of a part. */
bool resource_is_read(const Resource *resource, const Term *term);

/* The same, of one instance's components. */
bool instance_is_read(const Instance *instance, const Term *term);

/* Whether its `self` has anything in it. */
bool resource_has_pcm(const Resource *resource);

/* What was written for the instance's resource, read in that instance of the whole. */
const Term *instance_term(const Instance *instance, const Term *term);
const Phrase *instance_phrase(const Instance *instance, const Phrase *phrase);

/* `whole = shares[0] ⋆ shares[1] ⋆ …`, in one instance and in all its parts at once. */
typedef struct {
    VEC(States) shares;
    VEC(StateSplit) splits;
} StatesSplit;

StatesSplit states_split(const Instance *instance, States whole, size_t count);

/* That `body` holds for some such shares. */
const Term *states_split_exists(const StatesSplit *split, const Term *body);

/* `label`, as the whole names it: "m.flag". */
const char *instance_label(const Instance *instance, const char *label);

/* Whether it assigns something that the term reads. */
bool transition_may_change(const Transition *transition, const Term *term);

/* Whether the pair is worth an obligation. Most steps of a whole are in parts that an assertion does not read. */
bool transition_may_disturb(const Resource *resource, const Transition *transition, const Term *assertion);

const Term *field_term(const Field *field);

bool fields_have(FieldVec fields, const Field *field);
bool symbols_have(SymbolVec symbols, const Symbol *symbol);
bool transitions_have(TransitionVec transitions, const Transition *transition);

const Type *operation_result_type(const Operation *operation);

#endif
