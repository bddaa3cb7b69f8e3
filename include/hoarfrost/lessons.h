/* What `hoarfrost explain` teaches about each kind of diagnostic. */
#ifndef HOARFROST_LESSONS_H
#define HOARFROST_LESSONS_H

#include "hoarfrost/diagnostic.h"

/* `setting` followed by `wrong` is a file that fails just as it is marked; followed by `mended`, one that is proved. */
typedef struct {
    const char *summary;
    const char *rule;
    const char *setting;
    const char *wrong;
    const char *remedy;
    const char *mended;
} Lesson;

const Lesson *lesson_of(Kind kind);

#endif
