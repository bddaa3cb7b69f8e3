/* `explain`: a kind's rule, a wrong example and its mend. */
#include "cli/cli.h"

#include "hoarfrost/lessons.h"

#include <string.h>

static void print_code(const char *heading, const char *code, Style style)
{
    if (!*code)
        return;
    printf("\n%s\n", terminal_text(heading, style));
    for (size_t length = 0; *code; code += length + 1) {
        length = strcspn(code, "\n");
        printf("%s%s\n", length ? "    " : "", terminal_text(string_copy(code, length), style));
    }
}

static Status run(const Command *command, int argc, char **argv)
{
    Style style = {0};
    Options options = {0};
    VEC_PUSH(&options, (Option){"ascii", 0, NULL, "print nothing but ASCII", .flag = &style.is_ascii});
    StringVec operands = options_parse(command, options, argc, argv);
    StringVec names = {0};
    for (Kind kind = 0; kind < (Kind)KIND_COUNT; kind++) {
        VEC_PUSH(&names, kind_name(kind));
        if (operands.count == 0)
            printf("%-14s%s\n", kind_name(kind), lesson_of(kind)->summary);
    }
    for (size_t i = 0; i < operands.count; i++) {
        Kind kind = KIND_ERROR;
        const char *nearest = string_nearest(operands.items[i], names);
        if (!kind_from_name(operands.items[i], &kind))
            usage_error(command, "`%s` is not a kind; %s", operands.items[i],
                        nearest ? string_format("did you mean `%s`?", nearest) : "`hoarfrost explain` lists them");
        const Lesson *lesson = lesson_of(kind);
        printf("%s%s: %s\n\n%s", i ? "\n" : "", kind_name(kind), lesson->summary, terminal_text(lesson->rule, style));
        print_code("Given:\n", lesson->setting, style);
        print_code("This is wrong:\n", lesson->wrong, style);
        print_code(lesson->remedy, lesson->mended, style);
    }
    return STATUS_PROVED;
}

const Command command_explain = {
    .name = "explain",
    .operands = "[KIND...]",
    .summary = "Give the rule behind a kind of failure, a wrong example and its mend",
    .details = "The kind is the word in brackets at the end of a message. With none, the kinds are listed.",
    .example = "stability",
    .run = run,
};
