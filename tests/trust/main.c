#include "commands.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

static const struct {
    const char *name;
    bool (*run)(Settings *settings);
    const char *summary;
} commands[] = {
    {"claims", run_claims, "holds the answers on generated claims against second opinions"},
    {"hostile", run_hostile, "tries to get false claims past the kernel"},
    {"programs", run_programs, "weakens generated programs until they are proved, and runs them"},
    {"interleave", run_interleavings, "runs the proofs of each FILE, and expects no fault"},
    {"twins", run_twins, "runs the proofs of each FILE, and expects a fault"},
    {"mutants", run_mutants, "checks the mutants of each FILE"},
    {"diagnoses", run_diagnoses, "diagnoses the mutants of each FILE's code and annotations"},
};

static _Noreturn void usage(void)
{
    fputs("Usage: run COMMAND [OPTION...] [FILE...]\n\n", stderr);
    for (size_t i = 0; i < LENGTH(commands); i++)
        fprintf(stderr, "  %-13s%s\n", commands[i].name, commands[i].summary);
    fputs("\n  -s SEED      the first seed\n"
          "  -n COUNT     how many seeds\n"
          "  -p           print each generated outline\n"
          "  -k N         check only every N-th mutant, or ask again for every N-th proof\n"
          "  -l FILE      skip the obligations in this ledger, and add the others\n"
          "  -t THREADS   the most threads to run\n"
          "  -b STATES    the most states to visit from one start\n"
          "  -e EFFORT    the solver's budget\n"
          "  -T SECONDS   the solver's time limit\n"
          "  -j JOBS      worker processes\n"
          "  -I FOLDER    where to look for imports\n"
          "  -w IMPORT    run each file with the implementations there too\n"
          "  -v           list what is unknown\n",
          stderr);
    exit(STATUS_INVALID);
}

static unsigned number_argument(void)
{
    char *end = NULL;
    unsigned long number = strtoul(optarg, &end, 10);
    if (*end || number == 0 || number > UINT32_MAX)
        usage();
    return (unsigned)number;
}

static void read_option(Settings *settings, int option)
{
    SolveOptions *solving = &settings->audit.checker.options;
    switch (option) {
    case 's':
        settings->seed = number_argument();
        break;
    case 'n':
        settings->count = number_argument();
        break;
    case 'p':
        settings->prints = true;
        break;
    case 'k':
        settings->every = number_argument();
        break;
    case 'l':
        if (!audit_open_ledger(&settings->audit, optarg))
            usage();
        break;
    case 't':
        settings->threads = number_argument();
        break;
    case 'b':
        settings->states = number_argument();
        break;
    case 'e':
        solving->effort = number_argument();
        break;
    case 'T':
        solving->timeout = number_argument();
        break;
    case 'j':
        solving->jobs = number_argument();
        break;
    case 'I':
        VEC_PUSH(&settings->imports.folders, optarg);
        break;
    case 'w':
        VEC_PUSH(&settings->libraries, optarg);
        break;
    case 'v':
        settings->audit.is_verbose = true;
        break;
    default:
        usage();
    }
}

int main(int argc, char **argv)
{
    memory_init();
    setvbuf(stdout, NULL, _IOLBF, 0);
    Settings *settings = NEW(Settings);
    *settings = (Settings){.audit.checker = {.options = solve_defaults(), .skips_vacuity = true},
                           .seed = 1,
                           .count = 1,
                           .every = 1,
                           .threads = 2,
                           .states = 1000};
    for (int option = 0; (option = getopt(argc, argv, "s:n:pk:l:t:b:e:T:j:I:w:v")) != -1;)
        read_option(settings, option);
    for (int i = optind + 1; i < argc; i++)
        VEC_PUSH(&settings->files, argv[i]);
    for (size_t i = 0; optind < argc && i < LENGTH(commands); i++) {
        if (!string_equal(argv[optind], commands[i].name))
            continue;
        bool has_passed = commands[i].run(settings);
        printf("%s: %s\n", commands[i].name, has_passed ? "passed" : "FAILED");
        return has_passed ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    usage();
}
