/* Outlines set as in the paper, for a browser or for LaTeX. */
#ifndef HOARFROST_RENDER_H
#define HOARFROST_RENDER_H

#include "hoarfrost/check.h"

/* Zeroed options give the whole file under its own name. All strings are plain text, and are escaped. */
typedef struct {
    const char *title;
    const char *intro;    /* under the title; a blank line parts paragraphs, and other line breaks are kept */
    DeclarationVec shown; /* if there are any, only these are set */
    bool omits_imports;   /* in HTML: leaves out the text of the imports that have nothing wrong */
    bool is_fragment;     /* in LaTeX: only the outline, for \input */
} RenderOptions;

/* Both take a concluded report, even of a file that could not be read. */

/* One page that needs no script and no other file. */
const char *render_html(const Report *report, RenderOptions options);

/* ASCII, for pdflatex. */
const char *render_latex(const Report *report, RenderOptions options);

#endif
