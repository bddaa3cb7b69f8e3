/* Every place where a program gives a name a meaning, and which of them a use of a name means. */
#ifndef HOARFROST_LSP_DEFINITIONS_H
#define HOARFROST_LSP_DEFINITIONS_H

#include "hoarfrost/printer.h"
#include "hoarfrost/program.h"

typedef enum {
    SORT_ENUM,
    SORT_ENUM_CONSTANT,
    SORT_TYPE,
    SORT_CONSTANT,
    SORT_FUNCTION, /* a def, a relation or a morphism */
    SORT_RESOURCE,
    SORT_IMPORT, /* the `N` of `import … as N` */
    SORT_PART,
    SORT_FIELD,
    SORT_TRANSITION,
    SORT_CLAIM,
    SORT_PROOF,
    SORT_PARAMETER,
    SORT_VARIABLE,
} Sort;

/* The protocol's words for a sort. */
typedef struct {
    int symbol_kind;
    int completion_kind;
    const char *token_type;
} SortKinds;

SortKinds sort_kinds(Sort sort);

typedef struct {
    Name name;
    Sort sort;
    const char *description; /* "ghost local" */
    Span whole;              /* the text that defines it */
    Span scope;              /* of a local name; nowhere for a top-level one, and for a resource's member */
    const Decl *owner;       /* the declaration that it is, or is in */
    const Member *member;    /* the member of a resource or an interface that it is, or NULL */
} Definition;

typedef VEC(const Definition *) DefinitionVec;

typedef struct {
    const Program *program;
    LexemeVec lexemes; /* of the root */
    DefinitionVec all; /* those of a file in its order */
    Table by_place;
    Table by_name;     /* of DefinitionVec */
    Table references;  /* by the place of the use */
    Table unqualified; /* the sources whose names the root can use with no `N.` */
} Definitions;

/* definitions.c */
DefinitionVec definitions_in(const SyntaxFile *file);

/* lookup.c. Offsets are the root's. */
const Definitions *definitions_of(const Program *program);
/* The name that a cursor there is on or just after, or NULL. */
const Lexeme *name_at(const Definitions *definitions, size_t offset);
/* Where an error kept the checker from a name, it is the innermost of that name in sight. May be NULL. */
const Definition *definition_meant(const Definitions *definitions, const Lexeme *name);
/* NULL if the checker has none. */
const Reference *reference_to(const Definitions *definitions, const Definition *definition);
/* Those that a name there could mean, the innermost first. */
DefinitionVec definitions_in_sight(const Definitions *definitions, size_t offset);
/* The part or the import that stands before a dot which ends at the offset, or NULL. */
const Definition *qualifier_before(const Definitions *definitions, size_t offset);
/* Those that a name after it and its dot could mean, the likeliest first. */
DefinitionVec definitions_within(const Definitions *definitions, const Definition *qualifier);
/* The root's declaration that the offset is in, or NULL. */
const Decl *declaration_at(const Definitions *definitions, size_t offset);

#endif
