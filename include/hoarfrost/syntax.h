/* From bytes to trees. */
#ifndef HOARFROST_SYNTAX_H
#define HOARFROST_SYNTAX_H

#include "hoarfrost/ast.h"
#include "hoarfrost/diagnostic.h"

/* Reads and decodes a file; "-" is standard input. On failure gives NULL, and `*problem` names the cause in a
 * phrase that follows the path, such as "is a folder, not an outline file". */
const Source *source_read(const char *path, const char **problem);

/* The same for bytes that are already in memory. */
const Source *source_decode(const char *path, const char *bytes, size_t length, const char **problem);

/* Always gives a tree. A declaration with a syntax error is DECL_BROKEN in it, and has an error in `diagnostics`
 * unless LIMIT_SYNTAX_ERRORS are there already. */
const SyntaxFile *syntax_parse(const Source *source, Diagnostics *diagnostics);

#endif
