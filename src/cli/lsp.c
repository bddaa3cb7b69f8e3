#include "cli/cli.h"

#include "hoarfrost/lsp.h"

static Status run_command(const Command *command, int argc, char **argv)
{
    Settings *settings = settings_new();
    bool is_on_stdio = false;
    Options options = {0};
    VEC_PUSH(&options, (Option){"strict", 0, NULL, "report warnings as errors", .flag = &settings->checker.is_strict});
    add_solver_options(&options, settings);
    VEC_PUSH(&options, (Option){"stdio", 0, NULL, "changes nothing; some editors pass it", .flag = &is_on_stdio});
    if (options_parse(command, options, argc, argv).count > 0)
        usage_error(command, "the editor names the files, not the command line");
    /* The protocol wants these two exit statuses, 0 and 1. */
    return lsp_serve(&settings->checker, settings->imports.folders) ? STATUS_PROVED : STATUS_REFUTED;
}

const Command command_lsp = {
    .name = "lsp",
    .operands = "",
    .summary = "Serve an editor, as a language server on standard input and output",
    .details = "The editor starts it. The exit status is 0 if the editor asked it to shut down, and 1 if not.",
    .example = "-I ~/course/library",
    .run = run_command,
};
