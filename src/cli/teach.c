/* `exercise` and `grade`. */
#include "cli/cli.h"

#include "hoarfrost/grade.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DEFAULT_BUDGET = 60 };

static const SheetFormat *const formats[] = {&sheet_text, &sheet_json, &sheet_csv, &sheet_gradescope};

static void refuse_errors(Diagnostics errors, Style style)
{
    for (size_t i = 0; i < errors.count; i++)
        fputs(diagnostic_text(errors.items[i], style), stderr);
    if (errors.count > 0)
        finish(STATUS_INVALID);
}

static DeclarationVec own_proofs(const Program *program)
{
    DeclarationVec own = own_declarations(program);
    DeclarationVec proofs = {0};
    for (size_t i = 0; i < own.count; i++)
        if (own.items[i]->proof)
            VEC_PUSH(&proofs, own.items[i]);
    return proofs;
}

/* Ends the process unless the file can set an exercise. */
static const Program *load_teachers_file(const char *path, const Settings *settings, Directives *directives)
{
    Style style = {.is_ascii = settings->is_ascii};
    const Report *report = report_load(path, &settings->imports);
    if (!report->program) {
        refuse_errors(report->diagnostics, style);
        finish(STATUS_INVALID);
    }
    refuse_errors(report->program->errors, style);
    *directives = directives_read(report->program->root);
    refuse_errors(directives->errors, style);
    if (own_proofs(report->program).count == 0) {
        complain("%s has no proof, so it sets no exercise", path);
        finish(STATUS_INVALID);
    }
    return report->program;
}

static const char *canonical_proof_name(const Command *command, const Program *program, const char *name)
{
    DeclarationVec proofs = own_proofs(program);
    StringVec names = {0};
    for (size_t i = 0; i < proofs.count; i++) {
        const char *canonical = proofs.items[i]->syntax->name.text;
        if (string_equal(name, proofs.items[i]->name) || string_equal(name, canonical))
            return canonical;
        VEC_PUSH(&names, proofs.items[i]->name);
    }
    usage_error(command, "there is no proof `%s`; the proofs are %s", name, string_join(names, ", "));
}

static Status run_exercise(const Command *command, int argc, char **argv)
{
    Settings *settings = settings_new();
    HandoutOptions handout_options = {0};
    StringVec chosen = {0};
    bool is_verbose = false;
    Options options = {0};
    VEC_PUSH(&options, (Option){"ghost", 0, NULL, "blank the ghost code too", .flag = &handout_options.blanks_ghosts});
    VEC_PUSH(&options, (Option){"only", 0, "PROOF", "blank only this proof; may be repeated", .strings = &chosen});
    VEC_PUSH(&options, (Option){"ascii", 0, NULL, "spell the handout in ASCII", .flag = &settings->is_ascii});
    VEC_PUSH(&options, (Option){"verbose", 'v', NULL, "list the declarations that are withheld", .flag = &is_verbose});
    VEC_PUSH(&options,
             (Option){"include", 'I', "DIR", "look for imports in DIR too", .strings = &settings->imports.folders});
    StringVec operands = options_parse(command, options, argc, argv);
    if (operands.count != 1)
        usage_error(command, operands.count ? "give one solution at a time" : "no solution was given");

    Directives directives;
    const Program *solution = load_teachers_file(operands.items[0], settings, &directives);
    for (size_t i = 0; i < chosen.count; i++)
        VEC_PUSH(&handout_options.only, canonical_proof_name(command, solution, chosen.items[i]));
    handout_options.is_ascii = settings->is_ascii;
    Handout handout = handout_make(solution, &directives, handout_options);
    fputs(handout.text, stdout);
    for (size_t i = 0; is_verbose && i < handout.withheld.count; i++)
        complain("`%s` is withheld; `//@ given` before it would hand it out", handout.withheld.items[i]->name);
    return STATUS_PROVED;
}

typedef struct {
    Grading grading; /* first, so that a Grading is a Run */
    unsigned format;
    const char *feedback_folder;
    Sheet sheet;
    Status status;
} Run;

static bool write_file(const char *path, const char *text)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (!file)
        return false;
    bool is_written = fputs(text, file) >= 0;
    return fclose(file) == 0 && is_written;
}

static void write_feedback(Run *run, const char *path, const Grade *grade)
{
    const Grading *grading = &run->grading;
    const char *file =
        string_format("%s/%s.feedback.%s", run->feedback_folder, feedback_name(path), grade->page ? "html" : "txt");
    if (write_file(file, grade->page ? grade->page : feedback_text(grading->exercise, path, grade, grading->style)))
        return;
    complain("cannot write %s: %s", file, strerror(errno));
    run->status = STATUS_FAILED;
}

static bool graded(Grading *grading, const char *path, const Grade *grade)
{
    Run *run = (Run *)grading;
    sheet_add(&run->sheet, formats[run->format], path, grade);
    if (run->feedback_folder)
        write_feedback(run, path, grade);
    return !ferror(stdout);
}

static Options grade_options(Run *run, Settings *settings)
{
    StringVec names = {0};
    for (size_t i = 0; i < LENGTH(formats); i++)
        VEC_PUSH(&names, formats[i]->name);
    Options options = {0};
    VEC_PUSH(&options,
             (Option){"format", 0, string_join(names, "|"), "how to print the grades", .choice = &run->format});
    VEC_PUSH(&options, (Option){"feedback", 0, "DIR", "write a file of feedback for each submission",
                                .string = &run->feedback_folder});
    VEC_PUSH(&options, (Option){"html", 0, NULL, "write those files as web pages", .flag = &run->grading.wants_pages});
    VEC_PUSH(&options, (Option){"budget", 0, "SECONDS",
                                string_format("the time for one submission (default: %d)", DEFAULT_BUDGET),
                                .count = &run->grading.budget});
    VEC_PUSH(&options, (Option){"ascii", 0, NULL, "print nothing but ASCII", .flag = &settings->is_ascii});
    add_solver_options(&options, settings);
    return options;
}

/* A path that is not there still gets its row, unless none is. */
static void look_for_paths(const Command *command, StringVec paths)
{
    size_t found = 0;
    for (size_t i = 0; i < paths.count; i++) {
        if (lstat(paths.items[i], &(struct stat){0}) == 0)
            found++;
        else
            complain("cannot find %s: %s", paths.items[i], strerror(errno));
    }
    if (found == 0)
        usage_error(command, "there is no submission to grade");
}

static void make_folder(const char *folder)
{
    for (const char *slash = folder; *slash && (slash = strchr(slash + 1, '/')) != NULL;)
        mkdir(string_copy(folder, (size_t)(slash - folder)), 0777);
    if ((mkdir(folder, 0777) != 0 && errno != EEXIST) || access(string_format("%s/.", folder), W_OK) != 0) {
        complain("cannot write feedback in %s: %s", folder, strerror(errno));
        finish(STATUS_FAILED);
    }
}

/* What fails in the handout itself fails for every student, and the teacher must know. */
static void check_exercise(Checker *checker, const Exercise *exercise)
{
    Report *report = exercise->report;
    refuse_errors(report->program->errors, (Style){0});
    checker_run(checker, (Reports){&report, 1, 0});
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        const Diagnostic *diagnostic = report->diagnostics.items[i];
        if (diagnostic->kind != KIND_HOLE)
            complain("warning: in the exercise itself, %s [%s]: %s", diagnostic->message, kind_name(diagnostic->kind),
                     span_excerpt(diagnostic->part));
    }
}

static Status run_grade(const Command *command, int argc, char **argv)
{
    Settings *settings = settings_new();
    Run run = {.grading = {.checker = &settings->checker, .budget = DEFAULT_BUDGET, .graded = graded}};
    StringVec operands = options_parse(command, grade_options(&run, settings), argc, argv);
    if (operands.count == 0)
        usage_error(command, "no exercise was given");
    if (run.grading.wants_pages && !run.feedback_folder)
        usage_error(command, "--html needs --feedback");
    StringVec paths = {operands.items + 1, operands.count - 1, 0};
    Directives directives;
    const Program *program = load_teachers_file(operands.items[0], settings, &directives);
    look_for_paths(command, paths);
    if (run.feedback_folder)
        make_folder(run.feedback_folder);

    const Exercise *exercise = run.grading.exercise = exercise_new(program, &directives, &settings->imports);
    settings->checker.skips_vacuity = true;
    check_exercise(&settings->checker, exercise);
    run.grading.style = (Style){.is_ascii = settings->is_ascii};
    run.sheet = (Sheet){.stream = stdout, .style = run.grading.style, .exercise = exercise};
    const SheetFormat *format = formats[run.format];
    if (format->begin)
        format->begin(&run.sheet);
    if (!grading_run(&run.grading, submissions_find(exercise, paths))) {
        complain("cannot start a process to grade in: %s", strerror(errno));
        return STATUS_FAILED;
    }
    if (format->end)
        format->end(&run.sheet);
    return run.status;
}

const Command command_exercise = {
    .name = "exercise",
    .operands = "SOLUTION",
    .summary = "Print the handout of a solution, with holes for its annotations",
    .details = "The specs and the code stay. `let`s, frames, comments, and the defs, lemmas and invariants that only\n"
               "the solution uses are withheld. In the solution, `//@ points N` sets the worth of the next proof,\n"
               "`//@ given` hands out the next declaration, and `//>` begins a comment for the students.",
    .example = "--ghost outlines/exercises/04_spin_lock.outline",
    .run = run_exercise,
};

const Command command_grade = {
    .name = "grade",
    .operands = "EXERCISE SUBMISSION...",
    .summary = "Grade submissions against a handout or its solution",
    .details = "Folders are searched for .outline files. A proof earns its points if it is proved, and its spec and\n"
               "code are those of the exercise. The exit status is 0 whatever the marks, 2 for an invalid exercise\n"
               "or command, and 4 if the tool failed.",
    .example = "--format csv --feedback feedback ticket.outline submissions",
    .run = run_grade,
};
