/* The search for edits to a proof's inner annotations with which it is proved. */
#ifndef HOARFROST_MEND_H
#define HOARFROST_MEND_H

#include "hoarfrost/check.h"
#include "hoarfrost/diagnosis.h"

typedef struct Reader Reader;

/* How an edited text becomes a program: as the report's own text did. */
struct Reader {
    const Imports *imports;
    const Program *(*read)(const Reader *reader, const Source *source); /* if set, in place of report_from_source */
};

typedef struct {
    const Report *report; /* concluded */
    const Reader *reader;
    Checker *checker; /* only its options and its keep_going are used */
    const Proof *proof;
    /* Annotation → StoreVec: states in which some run gets there. A guess that is false in one is not tried. */
    const Table *samples;
} MendRequest;

typedef struct {
    /* None if nothing was found. Otherwise the edited text has been read afresh, and each of the proof's own
     * obligations proved. What the proof rests on is not looked at. */
    Replacements edits;
    size_t guesses;     /* that were thought of */
    size_t attempts;    /* sets of them that were checked */
    bool is_exhaustive; /* no set of those guesses would do, as against the budget running out */
} Mend;

Mend mend_search(MendRequest request);

#endif
