/* Words in nested groups, and the choice of where lines break between them. */
#ifndef HOARFROST_LAYOUT_H
#define HOARFROST_LAYOUT_H

#include "hoarfrost/text.h"

/* What stands before a word. The last three are spaces where they do not break the line. */
typedef enum {
    GAP_NONE,
    GAP_SPACE,
    GAP_FILL,  /* breaks if what follows, up to the next such gap of its group, does not fit */
    GAP_GROUP, /* breaks if its group does not fit on one line */
    GAP_LINE,  /* always breaks */
} GapKind;

typedef struct Group Group;

/* Lines that break in a group are indented `indent` more than its parent's, or line up with its first word. */
struct Group {
    Group *parent;
    size_t depth;
    size_t indent;
    bool is_aligned;
    size_t first; /* its words are [first, end) */
    size_t end;
    size_t column; /* of its first word, once that is placed */
    bool is_flat;
};

typedef struct {
    GapKind kind;
    const Group *group;
    bool has_blank_line;
} Gap;

typedef struct {
    Gap gap;
    const char *text;
    bool is_weightless; /* a comment at the end of a line, which is no reason to break it */
} Word;

typedef struct {
    VEC(Word) words;
    VEC(Group *) groups; /* in the order of their first words */
} Layout;

const char *layout_render(const Layout *layout, size_t width);

#endif
