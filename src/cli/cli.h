/* What the commands share. */
#ifndef HOARFROST_CLI_CLI_H
#define HOARFROST_CLI_CLI_H

#include "hoarfrost/report.h"

/* An option, and where its value goes: exactly one of the five is set. */
typedef struct {
    const char *name;
    char letter;
    const char *argument; /* its name in the help; for a choice, the choices between bars */
    const char *help;
    bool *flag;
    const char **string;
    StringVec *strings;
    unsigned *count;  /* at least 1 */
    unsigned *choice; /* from 0 */
    const char *bare; /* the choice that the option means on its own; NULL if it needs one */
} Option;

typedef VEC(Option) Options;
typedef struct Command Command;

struct Command {
    const char *name;
    const char *operands; /* "FILE..." */
    const char *summary;
    const char *details; /* may be NULL */
    const char *example; /* its arguments */
    Status (*run)(const Command *command, int argc, char **argv);
};

extern const Command command_check;
extern const Command command_fmt;
extern const Command command_lsp;
extern const Command command_render;
extern const Command command_test;
extern const Command command_explain;
extern const Command command_exercise;
extern const Command command_grade;

/* options.c: gives the operands. After `--help` or a mistake it ends the process. */
StringVec options_parse(const Command *command, Options options, int argc, char **argv);
_Noreturn void usage_error(const Command *command, const char *format, ...) PRINTF_LIKE(2, 3);
/* Prints "hoarfrost: …" on standard error. */
void complain(const char *format, ...) PRINTF_LIKE(1, 2);
/* Ends the process. Output that could not be written turns any status into a failure. */
_Noreturn void finish(Status status);

/* settings.c: the options of every command that checks. */
typedef struct {
    Checker checker;
    Imports imports;
    unsigned colour;
    bool is_ascii;
} Settings;

Settings *settings_new(void);
/* Sets the jobs and the memory to what the machine or the container has room for. At first, a job is one process. */
void settings_fit(Settings *settings, unsigned processes_in_job);
void add_solver_options(Options *options, Settings *settings);
void add_style_options(Options *options, Settings *settings);
Style settings_style(const Settings *settings);

/* files.c: the paths, with each folder replaced by the outline files under it, in order. */
StringVec outline_files(StringVec paths);
const char *no_files_message(StringVec paths);

/* only.c: keeps the named declarations, which it adds to `chosen`, and what they rest on. No names keep all.
 * A name that is not declared gives another report, with no program and that error. */
Report *report_only(Report *report, StringVec names, DeclarationVec *chosen);

/* rewrite.c: all of a regular file, undecoded. */
bool file_bytes(const char *path, Text *bytes);
/* Replaces a file, or the one that it links to, in one step. False, after a complaint, if it could not. */
bool file_replace(const char *path, const Text *bytes);

/* edit.c: `text` takes the place of the bytes [start, end) of a source. The character at each of the two
 * offsets is ASCII, unless the source ends there. */
typedef struct {
    size_t start;
    size_t end;
    const char *text;
} Edit;

typedef VEC(Edit) Edits;

/* Makes the edits, which are in order, in the source's file. False as for file_replace. */
bool file_edit(const Source *source, Edits edits);

/* update.c: makes the marks in the report's file say what is refuted. False if the file could not be written. */
bool marks_update(const Report *report);

/* watch.c: it differs once one of the files, or anything that they import, does. Both forget all terms. */
uint64_t watch_fingerprint(StringVec paths, const Imports *imports);
/* Waits until the fingerprint is another, and sets it. False if nothing reads the standard output any more. */
bool watch_wait(StringVec paths, const Imports *imports, uint64_t *fingerprint);

/* progress.c: a Checker's keep_going. It shows progress on a terminal once a run has lasted a second. */
bool progress_show(Checker *checker, size_t answered, size_t asked);
/* The same for a ClassRun, as a bar. */
void progress_bar(size_t graded, size_t submissions);
void progress_clear(void);
/* The next run counts its seconds afresh. */
void progress_restart(void);
void statistics_print(const Statistics *statistics, double loading, double total);

/* against.c */
typedef struct {
    const char *handout;
    bool is_independent;
    bool wants_json;
} Against;

Status check_against(Against against, Settings *settings, StringVec paths);

/* dump.c */
typedef enum { DUMP_AST, DUMP_CORE, DUMP_OBLIGATIONS, DUMP_PROOF, DUMP_NOTHING } Dump;

Status dump_stage(Report *report, Dump stage, Settings *settings);
/* False, after a complaint, if one could not be written. `*count` numbers the files of a run. */
bool scripts_write(const Report *report, const char *folder, size_t *count);

#endif
