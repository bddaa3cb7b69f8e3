/* A counterexample as a reader wants it: in the user's names, and ready for any format. */
#ifndef HOARFROST_COUNTEREXAMPLE_H
#define HOARFROST_COUNTEREXAMPLE_H

#include "hoarfrost/diagnostic.h"
#include "hoarfrost/value.h"

/* Something whose value is the same throughout. */
typedef struct {
    const char *label;
    const Type *type;
    const Value *value;
} Given;

typedef enum { ROW_SELF, ROW_OTHER, ROW_DERIVED } RowRole;

typedef struct {
    const char *label;
    RowRole role;
    const Type *type;
    ValueVec values;    /* one for each column; NULL where it has none */
    StringVec absences; /* one for each column: why it has none, or NULL */
} Row;

/* An operation of a finite PCM. The first row and the first column are headings. */
typedef struct {
    const char *title;
    VEC(StringVec) rows;
} OperationTable;

struct Counterexample {
    const char *reason; /* what fails, where the caret cannot say it; may be NULL */
    const char *event;  /* "another thread can take unlock_tr"; may be NULL */
    const char *law;    /* the name of the law that fails; may be NULL */
    VEC(Given) givens;
    StringVec columns; /* "before" and "after", or one that may be empty */
    VEC(Row) rows;
    VEC(OperationTable) tables;
};

#endif
