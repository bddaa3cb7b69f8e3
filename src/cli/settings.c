/* The options that commands have in common. */
#include "cli/cli.h"

#include "hoarfrost/machine.h"

#include <stdlib.h>
#include <unistd.h>

typedef enum { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER } Colour;

Settings *settings_new(void)
{
    Settings *settings = NEW(Settings);
    settings->checker.options = solve_defaults();
    settings_fit(settings, 1);
    return settings;
}

void settings_fit(Settings *settings, unsigned processes_in_job)
{
    Allotment allotment = capacity_allot(machine_capacity(), processes_in_job, solve_defaults().memory);
    settings->checker.options.jobs = allotment.jobs;
    settings->checker.options.memory = allotment.megabytes;
}

void add_solver_options(Options *options, Settings *settings)
{
    SolveOptions *solve = &settings->checker.options;
    VEC_PUSH(options,
             (Option){"include", 'I', "DIR", "look for imports in DIR too", .strings = &settings->imports.folders});
    VEC_PUSH(options,
             (Option){"jobs", 'j', "N", "use N processes (default: one for each core, within a container's limits)",
                      .count = &solve->jobs});
    VEC_PUSH(options, (Option){"effort", 0, "N",
                               string_format("the budget of solver work for each attempt (default: %u)", solve->effort),
                               .count = &solve->effort});
    VEC_PUSH(options, (Option){"timeout", 0, "SECONDS",
                               string_format("a backstop for each obligation (default: %u)", solve->timeout),
                               .count = &solve->timeout});
    VEC_PUSH(options, (Option){"memory", 0, "MB",
                               string_format("a backstop for each solver process (default: %u, or what fits)",
                                             solve_defaults().memory),
                               .count = &solve->memory});
}

void add_style_options(Options *options, Settings *settings)
{
    VEC_PUSH(options,
             (Option){"color", 0, "auto|always|never", "auto uses colour on a terminal, unless NO_COLOR is set",
                      .choice = &settings->colour, .bare = "always"});
    VEC_PUSH(options, (Option){"ascii", 0, NULL, "print nothing but ASCII", .flag = &settings->is_ascii});
}

Style settings_style(const Settings *settings)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    bool suits = isatty(STDOUT_FILENO) && !(refusal && *refusal) && !(terminal && string_equal(terminal, "dumb"));
    return (Style){.has_colour = settings->colour == COLOUR_ALWAYS || (settings->colour == COLOUR_AUTO && suits),
                   .is_ascii = settings->is_ascii};
}
