#include "cli/cli.h"

#include "config.h"
#include "hoarfrost/platform.h"

#include <signal.h>

static const Command *const commands[] = {
    &command_check,  &command_test,     &command_explain, &command_fmt,
    &command_render, &command_exercise, &command_grade,   &command_lsp,
};

static void print_usage(FILE *stream)
{
    fputs("Usage: hoarfrost COMMAND [OPTION...] [ARGUMENT...]\n"
          "Checks Hoare-style proof outlines of concurrent programs.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < LENGTH(commands); i++)
        fprintf(stream, "  %-10s%s\n", commands[i]->name, commands[i]->summary);
    fputs("\n`hoarfrost COMMAND --help` lists a command's options, and `hoarfrost --version` gives the version.\n"
          "\nExample:\n  hoarfrost check ticket.outline\n",
          stream);
}

static const Command *command_named(const char *name)
{
    StringVec names = {0};
    for (size_t i = 0; i < LENGTH(commands); i++) {
        if (string_equal(commands[i]->name, name))
            return commands[i];
        VEC_PUSH(&names, commands[i]->name);
    }
    const char *nearest =
        string_ends_with(name, ".outline") ? string_format("check %s", name) : string_nearest(name, names);
    complain("`%s` is not a command; %s", name,
             nearest ? string_format("did you mean `hoarfrost %s`?", nearest) : "see `hoarfrost --help`");
    finish(STATUS_INVALID);
}

int main(int argc, char **argv)
{
    memory_init();
    program_set_name(argv[0]);
    /* A closed pipe or a full quota is then a failed write, which `finish` reports. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    if (argc < 2) {
        print_usage(stderr);
        finish(STATUS_INVALID);
    }
    bool wants_help = string_equal(argv[1], "--help") || string_equal(argv[1], "-h") || string_equal(argv[1], "help");
    if (wants_help && argc > 2) {
        char help[] = "--help";
        const Command *command = command_named(argv[2]);
        finish(command->run(command, 2, (char *[]){argv[2], help, NULL}));
    }
    if (wants_help) {
        print_usage(stdout);
        finish(STATUS_PROVED);
    }
    if (string_equal(argv[1], "--version")) {
        printf("hoarfrost %s (Z3 %s)\n", PACKAGE_VERSION, solver_version());
        finish(STATUS_PROVED);
    }
    const Command *command = command_named(argv[1]);
    finish(command->run(command, argc - 1, argv + 1));
}
