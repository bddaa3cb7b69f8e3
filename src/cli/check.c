/* `check` and `test`, which differ only in what they hold a report against. */
#include "cli/cli.h"

#include "hoarfrost/clock.h"
#include "hoarfrost/diagnose.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Files are checked so many at a time: enough to keep the workers busy, and few enough to keep memory flat. */
enum { FILES_IN_GROUP = 64, SOURCE_BYTES_IN_GROUP = 256 << 10 };

static const Format *const formats[] = {&format_text, &format_json, &format_tap, &format_junit, &format_sarif};

typedef struct {
    Settings *settings;
    bool is_test;
    bool is_verbose;
    bool wants_statistics;
    bool updates;
    bool watches;
    bool diagnoses;
    bool fixes;
    StringVec only;
    unsigned format;
    unsigned dump;
    const char *script_folder;
    Against against;

    Output output;
    size_t scripts;
    double loading;
    bool could_diagnose;
    Table fixed; /* real paths */
    Status status;
} Run;

static const char *format_names(void)
{
    StringVec names = {0};
    for (size_t i = 0; i < LENGTH(formats); i++)
        VEC_PUSH(&names, formats[i]->name);
    return string_join(names, "|");
}

static Options options_of(Run *run)
{
    Options options = {0};
    Checker *checker = &run->settings->checker;
    VEC_PUSH(&options, (Option){"format", 0, format_names(), "how to print the results", .choice = &run->format});
    VEC_PUSH(&options, (Option){"verbose", 'v', NULL,
                                run->is_test ? "list the files that pass too"
                                             : "list each annotation, with what was checked of it",
                                .flag = &run->is_verbose});
    VEC_PUSH(&options, (Option){"strict", 0, NULL, "fail on warnings", .flag = &checker->is_strict});
    VEC_PUSH(&options, (Option){"only", 0, "NAME", "check only this declaration and what it rests on; may be repeated",
                                .strings = &run->only});
    if (run->is_test)
        VEC_PUSH(&options,
                 (Option){"update", 0, NULL, "rewrite the marks to match what is refuted", .flag = &run->updates});
    else
        VEC_PUSH(&options,
                 (Option){"watch", 0, NULL, "check again whenever a file or an import changes", .flag = &run->watches});
    if (!run->is_test) {
        VEC_PUSH(&options, (Option){"diagnose", 0, NULL, "for each refuted proof, seek a run that goes wrong or a mend",
                                    .flag = &run->diagnoses});
        VEC_PUSH(&options,
                 (Option){"fix", 0, NULL, "the same, and write the mends into the file", .flag = &run->fixes});
        VEC_PUSH(&options, (Option){"against", 0, "FILE", "say what `grade` will, with this handout as the exercise",
                                    .string = &run->against.handout});
        VEC_PUSH(&options, (Option){"independent", 0, NULL, "with --against: as `grade --independent` will",
                                    .flag = &run->against.is_independent});
    }
    add_style_options(&options, run->settings);
    add_solver_options(&options, run->settings);
    VEC_PUSH(&options, (Option){"stats", 0, NULL, "show where the time went", .flag = &run->wants_statistics});
    VEC_PUSH(&options, (Option){"no-shortcuts", 0, NULL, "turn shortcuts and sharing off, to test them",
                                .flag = &checker->options.is_plain});
    VEC_PUSH(&options, (Option){"emit-smt", 0, "DIR", "write each proof by the solver as an SMT-LIB 2 file",
                                .string = &run->script_folder});
    if (!run->is_test)
        VEC_PUSH(&options, (Option){"dump", 0, "ast|core|obligations|proof", "print a stage instead of checking",
                                    .choice = &run->dump});
    return options;
}

static size_t source_bytes(const Report *report)
{
    size_t bytes = 0;
    for (size_t i = 0; report->program && i < report->program->files.count; i++)
        bytes += report->program->files.items[i]->source->length;
    return bytes;
}

static Report *load(const Run *run, const char *path)
{
    return report_only(report_load(path, &run->settings->imports), run->only, &(DeclarationVec){0});
}

static Reports load_group(Run *run, StringVec paths, size_t *next)
{
    double start = clock_seconds();
    term_forget_all();
    run->settings->imports.shared = run->settings->checker.options.is_plain ? NULL : shared_work_new();
    Reports reports = {0};
    for (size_t bytes = 0; *next < paths.count && reports.count < FILES_IN_GROUP && bytes < SOURCE_BYTES_IN_GROUP;
         ++*next) {
        Report *report = load(run, paths.items[*next]);
        VEC_PUSH(&reports, report);
        bytes += source_bytes(report);
    }
    run->loading += clock_seconds() - start;
    return reports;
}

static void write_report(Run *run, const Report *report)
{
    MarkResult test = run->is_test ? marks_compare(report) : (MarkResult){0};
    formats[run->format]->file(&run->output, report, run->is_test ? &test : NULL);
    run->output.written++;
    run->output.failed += run->is_test && !test.has_passed;
    Status test_status = test.has_passed ? STATUS_PROVED : STATUS_REFUTED;
    run->status = status_worse(run->status, run->is_test ? test_status : report_exit_status(report));
    if (run->script_folder && !scripts_write(report, run->script_folder, &run->scripts)) {
        run->status = STATUS_FAILED;
        run->script_folder = NULL;
    }
}

static void fix_file(Run *run, const Report *report)
{
    Replacements mends = report_mends(report);
    Edits edits = {0};
    /* Each ends before its closing brace, which is sure to be ASCII. */
    for (size_t i = 0; i < mends.count; i++) {
        Replacement mend = mends.items[i];
        VEC_PUSH(&edits, (Edit){mend.span.start, mend.span.end - 1, string_copy(mend.text, strlen(mend.text) - 1)});
    }
    const char *path = path_resolve(report->source->path);
    if (edits.count == 0 || table_get_string(&run->fixed, path))
        return;
    table_put_string(&run->fixed, path, path);
    fflush(stdout);
    if (file_edit(report->source, edits))
        complain("%s: wrote %zu annotation%s", report->source->path, edits.count, edits.count == 1 ? "" : "s");
    else
        run->status = STATUS_FAILED;
}

static void conclude_file(Run *run, Report *report)
{
    if (run->diagnoses || run->fixes)
        report_diagnose(&run->settings->checker, report, &(Reader){.imports = &run->settings->imports},
                        (DiagnoseOptions){0});
    progress_clear();
    run->could_diagnose |= !run->is_test && report_can_be_diagnosed(report);
    write_report(run, report);
    if (run->fixes)
        fix_file(run, report);
}

static void check_files(Run *run, StringVec paths)
{
    const Format *format = formats[run->format];
    if (run->against.handout) {
        run->against.wants_json = format == &format_json;
        run->status = check_against(run->against, run->settings, paths);
        return;
    }
    run->output = (Output){
        .stream = stdout, .style = settings_style(run->settings), .is_test = run->is_test, .expected = paths.count};
    run->output.style.is_verbose = run->is_verbose;
    if (format->begin)
        format->begin(&run->output);
    for (size_t next = 0; next < paths.count && fflush(stdout) == 0;) {
        Reports reports = load_group(run, paths, &next);
        checker_run(&run->settings->checker, reports);
        progress_clear();
        for (size_t i = 0; i < reports.count; i++)
            conclude_file(run, reports.items[i]);
    }
    if (format->end)
        format->end(&run->output);
    if (run->could_diagnose && format == &format_text && isatty(STDOUT_FILENO))
        puts("Is the code wrong, or only the proof? `hoarfrost check --diagnose` tries to tell.");
    run->could_diagnose = false;
}

/* All files are updated before any is tested, since a failure in an import is marked in that import. */
static void update_files(Run *run, StringVec paths)
{
    Table updated = {0};
    for (size_t next = 0; next < paths.count;) {
        Reports reports = load_group(run, paths, &next);
        checker_run(&run->settings->checker, reports);
        progress_clear();
        for (size_t i = 0; i < reports.count; i++) {
            char real[PATH_MAX];
            const char *path = reports.items[i]->source->path;
            path = realpath(path, real) ? string_format("%s", real) : path;
            if (!table_get_string(&updated, path) && !marks_update(reports.items[i]))
                run->status = STATUS_FAILED;
            table_put_string(&updated, path, path);
        }
    }
}

/* The checker remembers its answers, so each round asks the solver only about what changed. */
static void watch_files(Run *run, StringVec paths)
{
    const Imports *imports = &run->settings->imports;
    uint64_t fingerprint = watch_fingerprint(paths, imports);
    do {
        if (isatty(STDOUT_FILENO) && settings_style(run->settings).has_colour)
            fputs("\033[H\033[2J", stdout);
        run->status = STATUS_PROVED;
        progress_restart();
        check_files(run, paths);
        if (fflush(stdout) != 0)
            return;
        complain("watching for changes; press Ctrl-C to stop");
    } while (watch_wait(paths, imports, &fingerprint));
}

static void refuse_clashes(const Command *command, const Run *run, StringVec paths)
{
    for (size_t i = 0; i < paths.count && (run->updates || run->watches || run->fixes); i++)
        if (string_equal(paths.items[i], "-"))
            usage_error(command, "--%s needs files, not standard input",
                        run->updates ? "update"
                        : run->fixes ? "fix"
                                     : "watch");
    if ((run->diagnoses || run->fixes) && (run->dump != DUMP_NOTHING || run->against.handout))
        usage_error(command, "--diagnose and --fix cannot be used with --dump or --against");
    if (run->fixes && run->watches)
        usage_error(command, "--fix cannot be used with --watch");
    if (run->watches && (run->dump != DUMP_NOTHING || run->wants_statistics))
        usage_error(command, "--watch cannot be used with --dump or --stats");
    const Format *format = formats[run->format];
    if (run->against.is_independent && !run->against.handout)
        usage_error(command, "--independent needs --against");
    if (run->against.handout && format != &format_text && format != &format_json)
        usage_error(command, "--against prints only text or json");
    if (run->against.handout && (run->dump != DUMP_NOTHING || run->wants_statistics || run->only.count > 0 ||
                                 run->script_folder || run->settings->checker.is_strict))
        usage_error(command, "--against cannot be used with --dump, --stats, --only, --emit-smt or --strict");
}

static Status run_command(const Command *command, int argc, char **argv)
{
    double start = clock_seconds();
    Run run = {.settings = settings_new(), .is_test = command == &command_test, .dump = DUMP_NOTHING};
    StringVec operands = options_parse(command, options_of(&run), argc, argv);
    StringVec paths = run.is_test ? outline_files(operands) : operands;
    if (paths.count == 0)
        usage_error(command, "%s", no_files_message(operands));
    refuse_clashes(command, &run, paths);
    Checker *checker = &run.settings->checker;
    checker->keep_going = progress_show;
    checker->options.wants_script = run.script_folder != NULL;
    for (size_t i = 0; i < paths.count && run.dump != DUMP_NOTHING; i++) {
        Report *report = load(&run, paths.items[i]);
        run.status = status_worse(run.status, dump_stage(report, (Dump)run.dump, run.settings));
    }
    if (run.updates)
        update_files(&run, paths);
    if (run.watches)
        watch_files(&run, paths);
    else if (run.dump == DUMP_NOTHING)
        check_files(&run, paths);
    if (run.wants_statistics)
        statistics_print(&checker->statistics, run.loading, clock_seconds() - start);
    return run.status;
}

const Command command_check = {
    .name = "check",
    .operands = "FILE...",
    .summary = "Prove each outline for all states, or give a counterexample",
    .details =
        "`-` is standard input. The exit status is 0 if all is proved, 1 if something is refuted, 2 for invalid\n"
        "input, 3 if something is unknown, and 4 if the tool or the solver failed.",
    .example = "-v outlines/paper/ticket.outline",
    .run = run_command,
};

const Command command_test = {
    .name = "test",
    .operands = "PATH...",
    .summary = "Hold outline files against their //~ marks",
    .details = "Folders are searched for .outline files. The exit status is 0 if each file fails exactly where it is\n"
               "marked to, and 1 if not.",
    .example = "outlines tests/corpus",
    .run = run_command,
};
