/* Sorting out what one student handed in. */
#ifndef HOARFROST_CLASS_HANDIN_H
#define HOARFROST_CLASS_HANDIN_H

#include "class/walk.h"
#include "hoarfrost/class.h"

typedef struct {
    const Exercise *exercise;
    Student student;
    const char *path; /* of the student's folder, or first file */
    bool is_folder;
    VEC(Submission) leftovers; /* what is no answer, and why */
    bool has_library;          /* a copy of one of the exercise's imports is among those */
    const char *failure;       /* as in Roster */
    Table paths;

    /* What has come out of archives so far. */
    size_t bytes;
    size_t items;
    size_t outlines;
    size_t outline_text;
    size_t other_text;
    bool is_exhausted;
} Handin;

/* Takes the walk's last item, under this path. `is_answer`: it gets a row, whatever it is. */
void handin_take(Handin *handin, Walk *walk, Item item, const char *path, bool is_answer);

/* With a submission that says why, if there is nothing to grade. */
Student *handin_finish(Handin *handin);

/* `contents` is at least the start of the file. */
bool is_archive(const char *path, Contents contents);

/* Whether any of them is hidden. */
bool components_are_hidden(StringVec components);

#endif
