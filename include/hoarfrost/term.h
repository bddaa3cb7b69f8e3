/* The core language: small, typed and hash-consed, so that equal terms (up to bound names) have one address.
 *
 * A term is a value of its type, or undefined. A term "holds" if it is true: an undefined one does not.
 * An operator is undefined if an operand is, unless it says otherwise. a, b and c are operands[0], [1] and [2].
 * Numbers of different types mix freely. */
#ifndef HOARFROST_TERM_H
#define HOARFROST_TERM_H

#include "hoarfrost/number.h"
#include "hoarfrost/table.h"
#include "hoarfrost/type.h"

/* A variable, or a function that is known by its laws or its definition. A variable holds a defined value of its type's
 * carrier. A function is applied only to values of its domain, and what it gives is undefined or a value of its type.
 */
struct Symbol {
    const char *name;
    const Type *type;
    TypeVec domain;  /* of a function */
    bool is_partial; /* a function that may be undefined on defined arguments */
    bool is_global;  /* a const, or the unit of an abstract PCM */
    TermVec laws;    /* closed formulas that hold wherever the symbol is used */
    /* Of a recursive function: its body, in which the arguments are bound variables, the last one innermost. */
    const Term *definition;
    bool is_sealed; /* its definition may be evaluated, but not assumed */
};

typedef enum {
    TERM_VARIABLE,  /* symbol */
    TERM_BOUND,     /* the variable of the index-th enclosing binder, from 0 */
    TERM_APPLY,     /* symbol(operands), with any number of operands */
    TERM_CONSTANT,  /* number: itself, or 0 and 1 for false and true, or the place of an enum's constant from 0 */
    TERM_UNDEFINED, /* ⊤ */
    TERM_GUARD,     /* b if a holds, else ⊤ */
    TERM_IF,        /* b if a holds, else c */
    TERM_FIT,       /* a if it is a value of this term's type, else ⊤ */
    TERM_KNOWN,     /* a; whoever builds it promises that a is defined wherever its value matters */
    TERM_SHORTCUT,  /* a; b is the same, provided that the declared PCMs, relations and morphisms obey their laws */

    /* Formulas are never undefined. The connectives ask whether their operands hold. */
    TERM_NOT,
    TERM_AND, /* any number of operands */
    TERM_OR,  /* any number of operands */
    TERM_IFF,
    TERM_FORALL,        /* a holds for each value of the carrier `binder` */
    TERM_EXISTS,        /* a holds for some value of the carrier `binder` */
    TERM_EXISTS_SUBSET, /* a is defined, and b holds for some subset of it; binds in b only */
    TERM_DEFINED,
    TERM_EQUAL,   /* both are undefined, or both are defined and equal */
    TERM_LESS,    /* this and the next three are false if an operand is undefined */
    TERM_AT_MOST, /* a ≤ b */
    TERM_MEMBER,  /* a is a key of b */
    TERM_BELOW,   /* each member of the set a is below each of b */

    TERM_ADD,
    TERM_SUBTRACT,
    TERM_MULTIPLY,
    TERM_DIVIDE, /* exact; ⊤ if b is 0 */
    TERM_MOD,    /* never negative; ⊤ if b is 0 */
    TERM_FLOOR,

    TERM_TUPLE,
    TERM_PROJECT, /* the index-th part, from 0 */

    /* Maps and sets. A sequence has only TERM_EMPTY, TERM_LOOKUP and TERM_COUNT of these. */
    TERM_EMPTY,
    TERM_UPDATE,     /* a, with the key b set to c */
    TERM_REMOVE,     /* a, without the key b */
    TERM_UNION,      /* ⊤ unless the keys are disjoint */
    TERM_LOOKUP,     /* a(b); ⊤ if b is no key */
    TERM_FILTER,     /* the entries of a whose value is b */
    TERM_KEEP,       /* the entries of a whose key is a key of b */
    TERM_DROP,       /* the other entries of a */
    TERM_COMPREHEND, /* the members of the set a of which b holds; binds in b only */
    TERM_DOMAIN,
    TERM_COUNT,
    TERM_MAX,      /* the greatest key, or 0 if none is positive */
    TERM_RANGE,    /* the integers from a up to, but without, b */
    TERM_TABULATE, /* the map from each key of a to b; this and the next two bind in b only, and are ⊤ if some b is */
    TERM_SUM,      /* of b, over the keys of a */
    TERM_SEQUENCE, /* of b at 0, 1 and so on, of length a; ⊤ if a is negative */

    /* Only in the kernel's formulas. Each binds an integer in a. The first two have only finitely many that count. */
    TERM_TOTAL,    /* the sum of `value` where `condition` holds, for a = TERM_GUARD(condition, value) */
    TERM_GREATEST, /* the greatest of which a holds, or 0 if none is positive */
    TERM_BOX,      /* an integer that codes a collection of the symbol's type; a is its lanes, or a box of them */
} TermOp;

struct Term {
    TermOp op;
    unsigned index;
    const Type *type;   /* a carrier */
    const Type *binder; /* the carrier of the bound variable, if this term binds one in its last operand */
    const Symbol *symbol;
    Number number;
    uint64_t hash;
    uint64_t shape;  /* a hash that knows no names and no addresses, and so is the same in every run */
    unsigned serial; /* order of creation since term_forget_all */
    unsigned loose;  /* 0 if the term is closed, else 1 + its greatest index that is bound outside it */
    unsigned depth;
    unsigned size;      /* as a tree with each TERM_KNOWN a leaf; stops growing at UINT_MAX */
    uint64_t variables; /* a Bloom filter of the variables in it */
    bool is_total;
    bool has_binder;     /* here or below */
    bool has_map_binder; /* the same, for a quantifier over what holds a map */
    size_t arity;
    const Term *operands[];
};

/* Starts afresh, so that old terms can be collected. They stay readable, but are not equal to new ones by address. */
void term_forget_all(void);

/* Room for a scratch table, which lasts as long as the terms do: see table_recycle. */
Table *term_spare_table(void);

/* A measure of the time and memory that making terms has taken so far. */
size_t term_work(void);

/* The number of terms made since term_forget_all. Unlike the work, it is the same in each run. */
size_t term_count(void);

Symbol *symbol_new(const char *name, const Type *type);

/* The term like `model`, with these operands. Only the fields from `op` to `number` and `arity` are read. */
const Term *term_rebuild(const Term *model, const Term *const *operands);

/* For the operators that carry nothing but a type. */
const Term *term_make(TermOp op, const Type *type, size_t arity, const Term *const *operands);
const Term *term_unary(TermOp op, const Type *type, const Term *operand);
const Term *term_binary(TermOp op, const Type *type, const Term *left, const Term *right);

const Term *term_variable(const Symbol *symbol);
const Term *term_apply(const Symbol *function, TermVec arguments);
const Term *term_constant(const Type *type, Number number);
const Term *term_integer(long value);
const Term *term_bool(bool value);
const Term *term_undefined(const Type *type);
const Term *term_empty(const Type *type);

/* These fold only what is plain from the operands' shape, such as `true ∧ P` or a part of a tuple of variables. */
const Term *term_not(const Term *formula);
const Term *term_and(const Term *left, const Term *right);
const Term *term_or(const Term *left, const Term *right);
const Term *term_all(TermVec formulas);
const Term *term_any(TermVec formulas);
const Term *term_implies(const Term *premise, const Term *conclusion);
const Term *term_holds(const Term *formula);
const Term *term_defined(const Term *term);
const Term *term_equal(const Term *left, const Term *right);
const Term *term_guard(const Term *condition, const Term *value);
const Term *term_if(const Term *condition, const Term *consequent, const Term *alternative);
const Term *term_fit(const Term *term, const Type *carrier);
const Term *term_known(const Term *term);
const Term *term_shortcut(const Term *definition, const Term *shortcut);
const Term *term_tuple(TermVec parts);
const Term *term_project(const Term *tuple, size_t index);
const Term *term_update(const Term *map, const Term *key, const Term *value);
const Term *term_insert(const Term *set, const Term *member);
const Term *term_domain(const Term *map);
const Term *term_range(const Term *from, const Term *to);

/* Of defined maps: the sum of the values, the keys of either, and the value at a key or else 0. */
const Term *term_total(const Term *map);
const Term *term_either(const Term *left, const Term *right);
const Term *term_at_or_zero(const Term *map, const Term *key);

/* Each binds `variable` in `body`. */
const Term *term_forall(const Symbol *variable, const Term *body);
const Term *term_exists(const Symbol *variable, const Term *body);
const Term *term_exists_subset(const Symbol *variable, const Term *set, const Term *body);
const Term *term_comprehend(const Symbol *variable, const Term *set, const Term *body);
const Term *term_tabulate(const Symbol *variable, const Term *set, const Term *body);
const Term *term_sum(const Symbol *variable, const Term *set, const Term *body);
const Term *term_sequence(const Symbol *variable, const Term *length, const Term *body); /* the variable is a nat */

bool term_is_bool(const Term *term, bool value);

/* The operands of a formula's nested ∧, in order; or else the formula itself. */
TermVec term_conjuncts(const Term *formula);
void term_add_conjuncts(const Term *formula, TermVec *conjuncts);

/* Whether the term's shape alone shows that it is defined. */
bool term_is_total(const Term *term);

/* How a rewritten term is put together again: term_rebuild, or something that simplifies. */
typedef const Term *TermBuilder(const Term *model, const Term *const *operands);

/* A simultaneous replacement of variables by closed terms. A zeroed one replaces nothing. */
typedef struct {
    Table results;
    uint64_t variables;
    TermBuilder *build; /* NULL for term_rebuild */
} Substitution;

/* Add every pair before the first use. */
void substitution_add(Substitution *substitution, const Symbol *variable, const Term *value);
const Term *term_substitute(const Term *term, Substitution *substitution);
const Term *template_apply(Template pattern, const Term *const *arguments);

/* The body of a closed binder, with the closed `value` for its variable. */
const Term *term_open(const Term *binder, const Term *value, TermBuilder *build);

/* `body`, with `variable` turned into the variable of a binder that is about to enclose it. */
const Term *term_close(const Term *body, const Symbol *variable);

/* Makes a function recursive. `body` may apply it, and is undefined or fits its type. */
void symbol_define(Symbol *function, SymbolVec parameters, const Term *body);

/* The definition of a recursive function, at the closed and total `arguments`. */
const Term *term_unfold(const Symbol *function, const Term *const *arguments, TermBuilder *build);

/* With another function of the same type in the place of one. */
const Term *term_rename(const Term *term, const Symbol *from, const Symbol *to);

/* The terms, with a sealed twin in place of the recursive function. This is how to ask whether its recursion ends. */
TermVec terms_seal(TermVec terms, const Symbol *function);

bool term_mentions(const Term *term, const Symbol *variable);

/* Appends the subterms that are not yet in `seen`, operands first. */
void term_collect(const Term *term, Table *seen, TermVec *subterms);

const char *term_string(const Term *term);

#endif
