/* `render`: a checked file as a page, or for a paper. */
#include "cli/cli.h"

#include "hoarfrost/diagnose.h"
#include "hoarfrost/render.h"

typedef enum { MEDIUM_HTML, MEDIUM_LATEX } Medium;

static Status run_command(const Command *command, int argc, char **argv)
{
    Settings *settings = settings_new();
    RenderOptions render = {0};
    unsigned medium = MEDIUM_HTML;
    StringVec only = {0};
    bool diagnoses = false;
    Options options = {0};
    VEC_PUSH(&options, (Option){"format", 0, "html|latex", "what to print (default: html)", .choice = &medium});
    VEC_PUSH(&options, (Option){"fragment", 0, NULL, "print LaTeX for \\input, not a whole document",
                                .flag = &render.is_fragment});
    VEC_PUSH(&options, (Option){"only", 0, "NAME", "show only this declaration; may be repeated", .strings = &only});
    VEC_PUSH(&options, (Option){"title", 0, "TEXT", "the heading (default: the file's name)", .string = &render.title});
    VEC_PUSH(&options, (Option){"diagnose", 0, NULL, "show a run that goes wrong, or a mend, for each refuted proof",
                                .flag = &diagnoses});
    add_solver_options(&options, settings);
    StringVec paths = options_parse(command, options, argc, argv);
    if (paths.count != 1)
        usage_error(command, paths.count ? "render takes one file" : "no file was given");
    if (render.is_fragment && medium != MEDIUM_LATEX)
        usage_error(command, "--fragment needs --format latex");

    Report *report = report_only(report_load(paths.items[0], &settings->imports), only, &render.shown);
    Reports reports = {0};
    VEC_PUSH(&reports, report);
    settings->checker.keep_going = progress_show;
    checker_run(&settings->checker, reports);
    if (diagnoses)
        report_diagnose(&settings->checker, report, &(Reader){.imports = &settings->imports}, (DiagnoseOptions){0});
    progress_clear();
    if (!report->program) {
        complain("%s", report->diagnostics.items[0]->message);
        return STATUS_INVALID;
    }
    fputs((medium == MEDIUM_HTML ? render_html : render_latex)(report, render), stdout);
    if (report_exit_status(report) != STATUS_PROVED)
        complain("%s: %s", report->source->path, report_summary(report));
    return report_exit_status(report);
}

const Command command_render = {
    .name = "render",
    .operands = "FILE",
    .summary = "Check an outline, and print it as a web page or as LaTeX",
    .details = "The outline is printed whatever the verdict. The exit status is that of `check`.",
    .example = "--format html outlines/paper/ticket.outline > ticket.html",
    .run = run_command,
};
