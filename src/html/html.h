/* The parts of a page. Each takes plain text, and gives or appends HTML. */
#ifndef HOARFROST_REPORT_HTML_H
#define HOARFROST_REPORT_HTML_H

#include "listing/listing.h"
#include "listing/markup.h"

/* html_formula.c */
const char *html_pieces(Pieces pieces);
const char *html_formula(const char *formula);
/* Prose, with formulas between backquotes. */
const char *html_message(const char *message);
/* The same, with what is quoted left as it was typed. */
const char *html_literal_message(const char *message);

/* html_counterexample.c */
void html_counterexample(Text *page, const Counterexample *counterexample);

/* html_diagnosis.c: of a diagnostic that has one. */
void html_diagnosis(Text *page, const Diagnostic *diagnostic);

#endif
