/* Options, help and the ways out of the process. */
#include "cli/cli.h"

#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_LONG_CODE = 256, LARGEST_COUNT = 1000000, HELP_COLUMN = 24 };

static void vcomplain(const char *format, va_list arguments) PRINTF_LIKE(1, 0);

static void vcomplain(const char *format, va_list arguments)
{
    Text message = {0};
    text_vprintf(&message, format, arguments);
    fprintf(stderr, "hoarfrost: %s\n", terminal_text(text_string(&message), (Style){0}));
}

void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vcomplain(format, arguments);
    va_end(arguments);
}

void usage_error(const Command *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vcomplain(format, arguments);
    va_end(arguments);
    fprintf(stderr, "Try `hoarfrost %s --help`.\n", command->name);
    finish(STATUS_INVALID);
}

void finish(Status status)
{
    errno = 0;
    if (fflush(stdout) != 0 || ferror(stdout)) {
        complain("cannot write the output%s%s", errno ? ": " : "", errno ? strerror(errno) : "");
        status = STATUS_FAILED;
    }
    exit((int)status);
}

static _Noreturn void print_help(const Command *command, Options options)
{
    printf("Usage: hoarfrost %s [OPTION...] %s\n%s.\n", command->name, command->operands, command->summary);
    if (command->details)
        printf("\n%s\n", command->details);
    puts("\nOptions:");
    for (size_t i = 0; i < options.count; i++) {
        const Option *option = &options.items[i];
        const char *letter = option->letter ? string_format("-%c, ", option->letter) : "    ";
        const char *usage = string_format("%s--%s %s", letter, option->name, option->argument ? option->argument : "");
        printf("  %-*s%s%s\n", HELP_COLUMN, usage,
               strlen(usage) < HELP_COLUMN ? "" : string_format("\n  %*s", HELP_COLUMN, ""), option->help);
    }
    printf("\nExample:\n  hoarfrost %s %s\n", command->name, command->example);
    finish(STATUS_PROVED);
}

static unsigned parse_count(const Command *command, const Option *option, const char *text)
{
    char *end = NULL;
    long count = strtol(text, &end, 10);
    if (end == text || *end || count < 1 || count > LARGEST_COUNT)
        usage_error(command, "--%s takes a whole number from 1 to %d, not `%s`", option->name, LARGEST_COUNT, text);
    return (unsigned)count;
}

static bool find_choice(const Option *option, const char *text, unsigned *index)
{
    const char *choices = option->argument;
    for (*index = 0; *choices; ++*index) {
        size_t length = strcspn(choices, "|");
        if (string_equal(string_copy(choices, length), text))
            return true;
        choices += length + (choices[length] == '|');
    }
    return false;
}

/* An optional value may follow as a word of its own, which getopt_long leaves to its caller. */
static const char *value_of(const Option *option, int argc, char **argv)
{
    if (optarg || !option->bare)
        return optarg;
    return optind < argc && find_choice(option, argv[optind], &(unsigned){0}) ? argv[optind++] : option->bare;
}

static void apply(const Command *command, const Option *option, const char *argument)
{
    if (option->flag)
        *option->flag = true;
    else if (option->string)
        *option->string = argument;
    else if (option->strings)
        VEC_PUSH(option->strings, argument);
    else if (option->count)
        *option->count = parse_count(command, option, argument);
    else if (!find_choice(option, argument, option->choice))
        usage_error(command, "--%s takes one of %s, not `%s`", option->name, option->argument, argument);
}

static int code_of(Options options, size_t index)
{
    return options.items[index].letter ? options.items[index].letter : FIRST_LONG_CODE + (int)index;
}

static _Noreturn void report_mistake(const Command *command, Options options, int code, const char *word)
{
    if (code == ':')
        usage_error(command, "%s needs a value", word);
    if (!string_starts_with(word, "--"))
        usage_error(command, "unknown option `-%c`", optopt);
    StringVec names = {0};
    for (size_t i = 0; i < options.count; i++)
        VEC_PUSH(&names, string_format("--%s", options.items[i].name));
    const char *nearest = string_nearest(string_copy(word, strcspn(word, "=")), names);
    usage_error(command, "unknown option `%s`%s", word, nearest ? string_format("; did you mean `%s`?", nearest) : "");
}

StringVec options_parse(const Command *command, Options options, int argc, char **argv)
{
    static bool wants_help;
    VEC_PUSH(&options, (Option){"help", 'h', .help = "print this help", .flag = &wants_help});
    struct option *long_options = NEW_ARRAY(struct option, options.count + 1);
    Text letters = {0};
    text_append_char(&letters, ':');
    for (size_t i = 0; i < options.count; i++) {
        const Option *option = &options.items[i];
        int takes = option->bare ? optional_argument : required_argument;
        long_options[i] = (struct option){option->name, option->flag ? no_argument : takes, NULL, code_of(options, i)};
        if (option->letter)
            text_printf(&letters, "%c%s", option->letter, option->flag ? "" : ":");
    }
    for (int code = 0; (code = getopt_long(argc, argv, text_string(&letters), long_options, NULL)) != -1;) {
        if (code == ':' || code == '?')
            report_mistake(command, options, code, argv[optind - 1]);
        for (size_t i = 0; i < options.count; i++)
            if (code_of(options, i) == code)
                apply(command, &options.items[i], value_of(&options.items[i], argc, argv));
    }
    if (wants_help)
        print_help(command, options);
    StringVec operands = {0};
    for (int i = optind; i < argc; i++)
        VEC_PUSH(&operands, argv[i]);
    return operands;
}
