/* `exercise`. */
#include "cli/teach.h"

#include <string.h>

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
    const char *site = NULL;
    Options options = {0};
    VEC_PUSH(&options, (Option){"ghost", 0, NULL, "blank the ghost code too", .flag = &handout_options.blanks_ghosts});
    VEC_PUSH(&options, (Option){"only", 0, "PROOF", "blank only this proof; may be repeated", .strings = &chosen});
    VEC_PUSH(&options, (Option){"ascii", 0, NULL, "spell the handout in ASCII", .flag = &settings->is_ascii});
    VEC_PUSH(&options,
             (Option){"site", 0, "DIR", "write a web site that checks the handout, instead", .string = &site});
    VEC_PUSH(&options, (Option){"verbose", 'v', NULL, "list the declarations that are withheld", .flag = &is_verbose});
    VEC_PUSH(&options,
             (Option){"include", 'I', "DIR", "look for imports in DIR too", .strings = &settings->imports.folders});
    StringVec operands = options_parse(command, options, argc, argv);
    if (operands.count != 1)
        usage_error(command, operands.count ? "give one solution at a time" : "no solution was given");

    Directives directives;
    const Program *solution = teacher_load(operands.items[0], settings, &directives);
    for (size_t i = 0; i < chosen.count; i++)
        VEC_PUSH(&handout_options.only, canonical_proof_name(command, solution, chosen.items[i]));
    handout_options.is_ascii = settings->is_ascii;
    Handout handout = handout_make(solution, &directives, handout_options);
    if (site) {
        const Source *source = source_new(solution->root->source->path, handout.text, strlen(handout.text));
        site_write(site, report_from_source(source, &settings->imports)->program);
    } else {
        fputs(handout.text, stdout);
    }
    if (fflush(stdout) == 0)
        teacher_warn(settings, teacher_exercise(solution, &directives, settings), solution);
    for (size_t i = 0; is_verbose && i < handout.withheld.count; i++)
        complain("`%s` is withheld; `//@ given` before it would hand it out", handout.withheld.items[i]->name);
    return STATUS_PROVED;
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
