/* The parts of a LaTeX document. Each takes plain text and gives ASCII, in which none of that text is a command. */
#ifndef HOARFROST_REPORT_LATEX_H
#define HOARFROST_REPORT_LATEX_H

#include "listing/listing.h"

/* latex_text.c: for text mode, in any font encoding. A character that pdflatex has no glyph for shows its number. */
const char *latex_text(const char *text);
/* The command for a Greek letter or a symbol in math mode, or NULL. */
const char *latex_symbol(const char *symbol);

/* latex_formula.c: all three are for text mode. */
const char *latex_pieces(Pieces pieces);
const char *latex_formula(const char *formula);
/* Prose, with formulas between backquotes. */
const char *latex_message(const char *message);

#endif
