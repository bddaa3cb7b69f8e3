/* The kernel's steps as text, for --dump proof. */
#ifndef HOARFROST_SOLVE_TRANSCRIPT_H
#define HOARFROST_SOLVE_TRANSCRIPT_H

#include "hoarfrost/prover.h"

/* A zeroed one is empty. */
typedef struct {
    StringVec lines;
    Table short_forms; /* term → the same with a name for each ∀, aggregate and witness */
    size_t names;
    size_t facts; /* of the current search, that are among the lines */
} Transcript;

/* A new search begins. */
void transcript_open(Transcript *transcript);

/* Adds the facts that are new, and how the attempt at that case ended. */
void transcript_add(Transcript *transcript, FactVec facts, Derivation *derivation, size_t index, Outcome outcome);

#endif
