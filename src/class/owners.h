/* Whose a file is, by its path within an export. */
#ifndef HOARFROST_CLASS_OWNERS_H
#define HOARFROST_CLASS_OWNERS_H

#include "hoarfrost/class.h"

/* The student that a course system's name for a file or a folder stands for. The system is SYSTEM_NONE for none. */
Identity identity_in_name(const char *name);

/* Split at slashes of either kind. */
StringVec path_components(const char *path);

/* What the names in one export, taken together, say about it. A zeroed one has seen none. */
typedef struct {
    size_t files;
    bool is_whole;     /* it was not cut short */
    StringVec common;  /* the folders that lead to every file */
    Table first_ids;   /* folder → the first Canvas id in it */
    Table with_others; /* the folders that have another too */
    bool has_names;    /* of either system */
} Survey;

void survey_add(Survey *survey, StringVec components, bool is_folder);

typedef struct {
    Identity identity; /* without a name, if no system gives one */
    size_t components; /* so many of the path's are the student's own file or folder; 0 if it is nobody's */
} Owner;

/* `skips_common`: the folders around everything are only a wrapping. */
Owner survey_owner(const Survey *survey, StringVec components, bool skips_common);

#endif
