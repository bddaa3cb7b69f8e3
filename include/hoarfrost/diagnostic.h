/* What the tool has to say about a place in a file, as data. */
#ifndef HOARFROST_DIAGNOSTIC_H
#define HOARFROST_DIAGNOSTIC_H

#include "hoarfrost/source.h"
#include "hoarfrost/text.h"

/* The kinds of obligation, then the kinds of diagnostic that no obligation has. */
typedef enum {
    KIND_STABILITY,
    KIND_CONSEQUENCE,
    KIND_STEP,
    KIND_DEFINED,
    KIND_GUARD,
    KIND_CELLS,
    KIND_CALL,
    KIND_FRAME,
    KIND_PAR,
    KIND_PRESERVATION,
    KIND_LOCALITY,
    KIND_GLOBALITY,
    KIND_INITIAL,
    KIND_INVARIANT,
    KIND_PCM,
    KIND_SEPREL,
    KIND_MORPHISM,
    KIND_INVERTIBLE,
    KIND_LEMMA,
    KIND_TERMINATION,
    KIND_KEEPING,
    KIND_REFINEMENT,
    KIND_INTERFERENCE,
    KIND_HOLE,
    KIND_VACUOUS,
    KIND_AMBIGUOUS,
    KIND_ERROR,
} Kind;

enum { KIND_COUNT = KIND_ERROR + 1 };

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

/* Static errors and warnings have no verdict. */
typedef enum { VERDICT_NONE, VERDICT_PROVED, VERDICT_REFUTED, VERDICT_UNKNOWN } Verdict;

typedef struct Counterexample Counterexample;
typedef struct Diagnosis Diagnosis;

typedef struct {
    Kind kind;
    Severity severity;
    Verdict verdict;
    Span span; /* the construct: its first line is the diagnostic's line */
    Span part; /* where the caret goes */
    const char *message;
    StringVec notes; /* each a line of advice or detail, with no prefix */
    const Counterexample *counterexample;
    const Diagnosis *diagnosis; /* of its whole proof; NULL unless one was asked for */
} Diagnostic;

typedef VEC(Diagnostic *) Diagnostics;

/* Adds a static error. */
Diagnostic *diagnostics_error(Diagnostics *diagnostics, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
Diagnostic *diagnostics_verror(Diagnostics *diagnostics, Span span, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);
void diagnostic_note(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2, 3);

const char *kind_name(Kind kind);
bool kind_is_warning(Kind kind);
bool kind_from_name(const char *name, Kind *kind);
const char *verdict_name(Verdict verdict);

#endif
