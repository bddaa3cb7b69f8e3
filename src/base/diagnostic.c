#include "hoarfrost/diagnostic.h"

static const char *const kind_names[KIND_COUNT] = {
    [KIND_STABILITY] = "stability",
    [KIND_CONSEQUENCE] = "consequence",
    [KIND_STEP] = "step",
    [KIND_DEFINED] = "defined",
    [KIND_GUARD] = "guard",
    [KIND_CELLS] = "cells",
    [KIND_CALL] = "call",
    [KIND_FRAME] = "frame",
    [KIND_PAR] = "par",
    [KIND_PRESERVATION] = "preservation",
    [KIND_LOCALITY] = "locality",
    [KIND_GLOBALITY] = "globality",
    [KIND_INITIAL] = "initial",
    [KIND_INVARIANT] = "invariant",
    [KIND_PCM] = "pcm",
    [KIND_SEPREL] = "seprel",
    [KIND_MORPHISM] = "morphism",
    [KIND_INVERTIBLE] = "invertible",
    [KIND_LEMMA] = "lemma",
    [KIND_TERMINATION] = "termination",
    [KIND_KEEPING] = "keeping",
    [KIND_REFINEMENT] = "refinement",
    [KIND_INTERFERENCE] = "interference",
    [KIND_HOLE] = "hole",
    [KIND_VACUOUS] = "vacuous",
    [KIND_AMBIGUOUS] = "ambiguous",
    [KIND_ERROR] = "error",
};

Diagnostic *diagnostics_verror(Diagnostics *diagnostics, Span span, const char *format, va_list arguments)
{
    Text message = {0};
    text_vprintf(&message, format, arguments);
    Diagnostic *diagnostic = NEW(Diagnostic);
    *diagnostic = (Diagnostic){.kind = KIND_ERROR, .span = span, .part = span, .message = text_string(&message)};
    VEC_PUSH(diagnostics, diagnostic);
    return diagnostic;
}

Diagnostic *diagnostics_error(Diagnostics *diagnostics, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = diagnostics_verror(diagnostics, span, format, arguments);
    va_end(arguments);
    return diagnostic;
}

void diagnostic_note(Diagnostic *diagnostic, const char *format, ...)
{
    Text note = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&note, format, arguments);
    va_end(arguments);
    VEC_PUSH(&diagnostic->notes, text_string(&note));
}

const char *kind_name(Kind kind)
{
    return kind_names[kind];
}

bool kind_is_warning(Kind kind)
{
    return kind == KIND_VACUOUS || kind == KIND_AMBIGUOUS;
}

bool kind_from_name(const char *name, Kind *kind)
{
    for (size_t i = 0; i < KIND_COUNT; i++) {
        if (string_equal(name, kind_names[i])) {
            *kind = (Kind)i;
            return true;
        }
    }
    return false;
}

const char *verdict_name(Verdict verdict)
{
    static const char *const names[] = {
        [VERDICT_NONE] = "none",
        [VERDICT_PROVED] = "proved",
        [VERDICT_REFUTED] = "refuted",
        [VERDICT_UNKNOWN] = "unknown",
    };
    return names[verdict];
}
