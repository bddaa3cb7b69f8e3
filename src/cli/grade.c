/* `grade`. */
#include "cli/teach.h"

#include "hoarfrost/sheet.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A grader, and its solver. */
enum { PROCESSES_IN_JOB = 2, NO_FORMAT = INT_MAX };

static const SheetFormat *const formats[] = {&sheet_text, &sheet_json, &sheet_csv, &sheet_gradescope};

typedef struct {
    ClassRun class; /* first, so that a ClassRun is a Run */
    unsigned format;
    const char *feedback_folder;
    const char *gradebook_path;
    const char *column;
    Gradebook *gradebook;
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
    const Grading *grading = &run->class.grading;
    const char *file =
        string_format("%s/%s.feedback.%s", run->feedback_folder, feedback_name(path), grade->page ? "html" : "txt");
    if (write_file(file, grade->page ? grade->page : feedback_text(grading->exercise, path, grade, grading->style)))
        return;
    complain("cannot write %s: %s", file, strerror(errno));
    run->status = STATUS_FAILED;
}

static void enter_in_gradebook(const Run *run, const Result *result)
{
    const Exercise *exercise = run->class.grading.exercise;
    const char *name = path_text(result->student->identity.name, (Style){0});
    const char *score = string_format("%s of %s", points_string(result->score), points_string(exercise->points));
    const char *problem = gradebook_enter(run->gradebook, exercise, result);
    if (problem || result->needs_review)
        progress_clear();
    if (problem)
        complain("%s %s; the score is %s", name, problem, score);
    if (result->needs_review)
        complain("%s needs review: the score is %s so far, and could be more", name, score);
}

static bool graded(ClassRun *class, const Result *result)
{
    Run *run = (Run *)class;
    if (run->gradebook) {
        enter_in_gradebook(run, result);
    } else {
        if (isatty(STDOUT_FILENO))
            progress_clear();
        sheet_add(&run->sheet, formats[run->format], result);
    }
    for (size_t i = 0; run->feedback_folder && i < result->grades.count; i++)
        write_feedback(run, result->student->submissions.items[i].path, result->grades.items[i]);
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
    VEC_PUSH(&options, (Option){"gradebook", 0, "FILE", "print this sheet of Canvas or Moodle, with the grades in it",
                                .string = &run->gradebook_path});
    VEC_PUSH(&options, (Option){"column", 0, "NAME", "the assignment in Canvas's sheet, with or without its id",
                                .string = &run->column});
    VEC_PUSH(&options, (Option){"feedback", 0, "DIR", "write a file of feedback for each submission",
                                .string = &run->feedback_folder});
    VEC_PUSH(&options,
             (Option){"html", 0, NULL, "write those files as web pages", .flag = &run->class.grading.wants_pages});
    VEC_PUSH(&options, (Option){"independent", 0, NULL, "mark each proof as if its callees met their specs",
                                .flag = &run->class.grading.is_independent});
    VEC_PUSH(&options, (Option){"diagnose", 0, NULL,
                                "say whether the code or the annotations are wrong, but not how to mend them",
                                .flag = &run->class.grading.diagnoses});
    VEC_PUSH(&options, (Option){"budget", 0, "SECONDS",
                                string_format("the processor time for one submission (default: %d)", DEFAULT_BUDGET),
                                .count = &run->class.grading.budget});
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

static void refuse_clashes(const Command *command, const Run *run)
{
    if (run->class.grading.wants_pages && !run->feedback_folder)
        usage_error(command, "--html needs --feedback");
    if (run->column && !run->gradebook_path)
        usage_error(command, "--column needs --gradebook");
    if (run->gradebook_path && run->format != NO_FORMAT)
        usage_error(command, "--gradebook prints the sheet in its own format, so it cannot be used with --format");
}

static Gradebook *open_gradebook(const Run *run)
{
    const char *problem = NULL;
    Gradebook *gradebook = gradebook_read(run->gradebook_path, run->column, &problem);
    if (gradebook && run->class.grading.exercise->points == 0)
        problem = "cannot be filled in, since the exercise is worth no points";
    if (problem) {
        complain("%s %s", run->gradebook_path, problem);
        finish(STATUS_INVALID);
    }
    if (gradebook_caveat(gradebook))
        complain("warning: %s %s", run->gradebook_path, gradebook_caveat(gradebook));
    return gradebook;
}

static void list_unread(Roster roster)
{
    for (size_t i = 0; i < roster.students.count; i++) {
        const Student *student = roster.students.items[i];
        size_t unread = 0;
        for (size_t j = 0; j < student->submissions.count; j++)
            unread += student->submissions.items[j].problem != NULL;
        for (size_t j = 0; j < student->submissions.count; j++) {
            Submission submission = student->submissions.items[j];
            if (submission.problem)
                complain("%s %s: %s %s", path_text(student->identity.name, (Style){0}),
                         unread == student->submissions.count ? "gets 0" : "is graded on other files",
                         string_equal(submission.path, student->identity.name) ? "it"
                                                                               : path_text(submission.path, (Style){0}),
                         path_text(submission.problem, (Style){0}));
        }
    }
    for (size_t i = 0; i < roster.strays.count; i++)
        complain("%s is passed over: it %s", path_text(roster.strays.items[i].path, (Style){0}),
                 roster.strays.items[i].problem);
}

static Status grade_class(Run *run, Roster roster)
{
    const Grading *grading = &run->class.grading;
    run->sheet = (Sheet){.stream = stdout, .style = grading->style, .exercise = grading->exercise};
    const SheetFormat *format = formats[run->format];
    if (!run->gradebook && format->begin)
        format->begin(&run->sheet);
    bool has_workers = class_grade(&run->class, roster);
    int cause = errno;
    progress_clear();
    if (!has_workers) {
        complain("cannot start a process to grade in: %s", strerror(cause));
        return STATUS_FAILED;
    }
    if (run->gradebook)
        gradebook_write(run->gradebook, stdout);
    else if (format->end)
        format->end(&run->sheet);
    return run->status;
}

static Status run_grade(const Command *command, int argc, char **argv)
{
    Settings *settings = settings_new();
    settings_fit(settings, PROCESSES_IN_JOB);
    Run run = {.class = {{.checker = &settings->checker, .budget = DEFAULT_BUDGET}, graded, progress_bar},
               .format = NO_FORMAT};
    StringVec operands = options_parse(command, grade_options(&run, settings), argc, argv);
    if (operands.count == 0)
        usage_error(command, "no exercise was given");
    refuse_clashes(command, &run);
    run.format = run.format == NO_FORMAT ? 0 : run.format;
    StringVec paths = {operands.items + 1, operands.count - 1, 0};
    Directives directives;
    const Program *program = teacher_load(operands.items[0], settings, &directives);
    look_for_paths(command, paths);

    Grading *grading = &run.class.grading;
    grading->exercise = teacher_exercise(program, &directives, settings);
    grading->style = (Style){.is_ascii = settings->is_ascii};
    run.gradebook = run.gradebook_path ? open_gradebook(&run) : NULL;
    if (run.feedback_folder)
        make_folder(run.feedback_folder);
    teacher_warn(settings, grading->exercise, program);
    Roster roster = roster_read(grading->exercise, paths);
    if (roster.failure) {
        complain("%s", roster.failure);
        return STATUS_FAILED;
    }
    list_unread(roster);
    return grade_class(&run, roster);
}

const Command command_grade = {
    .name = "grade",
    .operands = "EXERCISE SUBMISSION...",
    .summary = "Grade submissions against a handout or its solution",
    .details = "Give files, folders, or the zip that Canvas or Moodle exports. A proof earns its points if it is\n"
               "proved, and its spec and code are those of the exercise. The exit status is 0 whatever the marks,\n"
               "2 for an invalid exercise, sheet or command, and 4 if the tool failed.",
    .example = "--gradebook grades.csv --column Tickets ticket.outline submissions.zip",
    .run = run_grade,
};
