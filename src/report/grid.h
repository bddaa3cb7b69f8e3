/* Tables on a terminal. */
#ifndef HOARFROST_REPORT_GRID_H
#define HOARFROST_REPORT_GRID_H

#include "hoarfrost/counterexample.h"
#include "hoarfrost/report.h"

enum { TERMINAL_WIDTH = 80 };

/* `colour` is the parameters of an escape sequence. */
const char *painted(const char *text, const char *colour, Style style);

/* Rows, all of one length. */
typedef VEC(StringVec) Grid;

size_t grid_width(Grid grid, Style style);
void add_grid(Text *text, Grid grid, Style style);

/* The same, but its last column is broken into lines to fit the terminal. */
void add_wrapped_grid(Text *text, Grid grid, Style style);

/* A counterexample's states: side by side if they fit, and else one under the other. */
void add_states(Text *text, const Counterexample *counterexample, Style style);

#endif
