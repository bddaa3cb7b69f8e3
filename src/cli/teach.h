/* What `exercise`, `grade` and `check --against` share. */
#ifndef HOARFROST_CLI_TEACH_H
#define HOARFROST_CLI_TEACH_H

#include "cli/cli.h"
#include "hoarfrost/grade.h"

/* Ends the process unless the file can set an exercise. */
const Program *teacher_load(const char *path, const Settings *settings, Directives *directives);

/* The exercise, checked with the settings' checker. */
const Exercise *teacher_exercise(const Program *program, const Directives *directives, Settings *settings);

/* Says on standard error what would be unfair to every student. */
void teacher_warn(Settings *settings, const Exercise *exercise, const Program *program);

DeclarationVec own_proofs(const Program *program);

/* site.c. The handout has the path of its solution, and no static error. A failure ends the process. */
void site_write(const char *folder, const Program *handout);

#endif
