/* A class: who handed in what, and the grading of it all in worker processes. */
#ifndef HOARFROST_CLASS_H
#define HOARFROST_CLASS_H

#include "hoarfrost/grade.h"

/* What one student's archives may hold. doc/teaching.md lists them. */
enum {
    LIMIT_ARCHIVE_DEPTH = 3,
    LIMIT_ARCHIVE_MEGABYTES = 64,
    LIMIT_ARCHIVE_ITEMS = 10000,
    LIMIT_ARCHIVE_OUTLINES = 20,
    LIMIT_ARCHIVE_TEXT_MEGABYTES = 2, /* parsed, in files that are named as outlines, and as much in others */
};

/* What an archive that is given may hold beside the files of a course system's students. */
enum { LIMIT_EXPORT_MEGABYTES = 256, LIMIT_EXPORT_ITEMS = 100000 };

typedef enum { SYSTEM_NONE, SYSTEM_CANVAS, SYSTEM_MOODLE } CourseSystem;

typedef struct {
    CourseSystem system;
    const char *id;   /* in that system; NULL if there is none */
    const char *name; /* "Name (id)", or else the path of the student's file or folder */
} Identity;

typedef struct {
    const char *path;    /* within an archive, as if that were a folder */
    const char *problem; /* why there is nothing to grade, as a phrase that follows the path; else NULL */
    Text bytes;
} Submission;

typedef struct {
    Identity identity;
    VEC(Submission) submissions; /* at least one */
} Student;

typedef struct {
    VEC(Student *) students;
    VEC(Submission) strays; /* files that are no outline and no student's */
    const char *failure;    /* if set, archives cannot be read on this machine, and students are missing */
} Roster;

/* Reads the files, folders and archives. It writes nothing, and follows no symbolic link. */
Roster roster_read(const Exercise *exercise, StringVec paths);

typedef struct {
    const Student *student;
    VEC(const Grade *) grades; /* one for each submission */
    size_t best;               /* the one that counts */
    Points score;
    bool needs_review; /* what is undecided, in any of them, could raise the score */
} Result;

typedef struct ClassRun ClassRun;

struct ClassRun {
    Grading grading;
    /* It is called in the order of the roster, and stops the grading by giving false. */
    bool (*graded)(ClassRun *run, const Result *result);
    void (*progressed)(size_t graded, size_t submissions); /* many times a second */
};

/* No worker outlives the call. False, with errno set, if one cannot be started. */
bool class_grade(ClassRun *run, Roster roster);

#endif
