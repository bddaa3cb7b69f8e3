/* What a submission's imports stand for. No file is read for a student but the exercise's and the standard library's.
 */
#ifndef HOARFROST_GRADE_IMPORTS_H
#define HOARFROST_GRADE_IMPORTS_H

#include "hoarfrost/grade.h"

/* The import with an absolute path, or NULL if it is not to be read. `file` is the one that it stands in. */
const Decl *import_resolved(const Exercise *exercise, const SyntaxFile *file, const Decl *import);

/* How many of their last components two paths have in common. */
size_t paths_shared_ending(const char *left, const char *right);

#endif
