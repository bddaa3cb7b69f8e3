/* Limits on input. Past one, a file is invalid. doc/commands.md lists them. */
#ifndef HOARFROST_LIMITS_H
#define HOARFROST_LIMITS_H

enum {
    LIMIT_FILE_BYTES = 1024 * 1024,
    LIMIT_NESTING = 500, /* the depth of an expression, a type or a block, counting each operator of a chain */
    LIMIT_IMPORT_DEPTH = 64,
    LIMIT_DIGITS = 1000,
    LIMIT_EXPANSION = 200000,        /* the operators in one expression or type, with all that it names written out */
    LIMIT_EXPANSION_DEPTH = 4000,    /* the depth of the same */
    LIMIT_TOTAL_EXPANSION = 7000000, /* of a file with its imports, as term_work counts; a path counts 100 */
    LIMIT_PATHS = 1024,              /* from one annotation to the next ones */
    LIMIT_SYNTAX_ERRORS = 20,        /* reported for one file */
    LIMIT_PATH_LENGTH = 1000,        /* the statements on one of them */
    LIMIT_SPLIT_PARTS = 32,          /* the operands of a ∗, and the branches of a `par` */
    LIMIT_NAMES =
        1000, /* the variables of one binder or list, the members of a resource, the clauses of a transition */
    LIMIT_ENUM_CONSTANTS = 256,
    LIMIT_PARTS = 256,         /* of one resource, with the parts of its parts */
    LIMIT_PART_MEMBERS = 4096, /* the fields, spaces and transitions of all of those */
};

#endif
