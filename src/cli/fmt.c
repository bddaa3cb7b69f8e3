/* `fmt`: the one standard layout, in either spelling. */
#include "cli/cli.h"

#include "hoarfrost/format.h"
#include "hoarfrost/syntax.h"

#include <string.h>

typedef struct {
    Settings *settings;
    bool wants_unicode;
    bool wants_ascii;
    bool checks;
    bool writes;
} Formatter;

static Status deliver(const Formatter *formatter, const Source *source, const Text *text)
{
    if (!formatter->checks && !formatter->writes) {
        fputs(text_string(text), stdout);
        return STATUS_PROVED;
    }
    /* The bytes count, since another encoding or line end is not the standard layout. */
    Text old = {0};
    if (string_equal(source->path, "-") || !file_bytes(source->path, &old)) {
        if (formatter->writes) {
            complain("%s is not a regular file, so -w cannot replace it", source->path);
            return STATUS_INVALID;
        }
        old = (Text){0};
        text_append(&old, source->text);
    }
    if (old.length == text->length && memcmp(text_string(&old), text_string(text), old.length) == 0)
        return STATUS_PROVED;
    if (formatter->writes)
        return file_replace(source->path, text) ? STATUS_PROVED : STATUS_FAILED;
    printf("%s: not in the standard layout\n", terminal_text(source->path, (Style){0}));
    return STATUS_REFUTED;
}

static Status format_file(const Formatter *formatter, const char *path)
{
    const char *problem = NULL;
    const Source *source = source_read(path, &problem);
    if (!source) {
        complain("%s %s", path, problem);
        return STATUS_INVALID;
    }
    Diagnostics errors = {0};
    const SyntaxFile *file = syntax_parse(source, &errors);
    if (errors.count > 0) {
        fputs(diagnostics_text(errors, (Style){.is_ascii = formatter->wants_ascii}), stderr);
        return STATUS_INVALID;
    }
    /* Errors in the imports are for `check` to report. */
    term_forget_all();
    const Program *program = program_load(file, (Diagnostics){0}, &formatter->settings->imports);
    const char *formatted = program_format(program, formatter->wants_ascii ? SPELLING_ASCII : SPELLING_UNICODE);
    if (!formatted) {
        complain("%s would not read the same once formatted, so it is left as it was", path);
        return STATUS_FAILED;
    }
    Text text = {0};
    text_append(&text, formatted);
    return deliver(formatter, source, &text);
}

static Status run_command(const Command *command, int argc, char **argv)
{
    Formatter formatter = {.settings = settings_new()};
    Options options = {0};
    VEC_PUSH(&options, (Option){"unicode", 0, NULL, "spell with symbols and Greek letters (the default)",
                                .flag = &formatter.wants_unicode});
    VEC_PUSH(&options, (Option){"ascii", 0, NULL, "spell in ASCII", .flag = &formatter.wants_ascii});
    VEC_PUSH(&options, (Option){"check", 0, NULL, "only list the files that would change", .flag = &formatter.checks});
    VEC_PUSH(&options,
             (Option){"write", 'w', NULL, "replace each file instead of printing it", .flag = &formatter.writes});
    VEC_PUSH(&options, (Option){"include", 'I', "DIR", "look for imports in DIR too",
                                .strings = &formatter.settings->imports.folders});
    StringVec operands = options_parse(command, options, argc, argv);
    if (formatter.wants_unicode && formatter.wants_ascii)
        usage_error(command, "choose one of --unicode and --ascii");
    if (formatter.checks && formatter.writes)
        usage_error(command, "choose one of --check and -w");
    StringVec paths = outline_files(operands);
    if (paths.count == 0)
        usage_error(command, "%s", no_files_message(operands));
    Status status = STATUS_PROVED;
    for (size_t i = 0; i < paths.count; i++)
        status = status_worse(status, format_file(&formatter, paths.items[i]));
    return status;
}

const Command command_fmt = {
    .name = "fmt",
    .operands = "PATH...",
    .summary = "Print outlines in the standard layout, in Unicode or in ASCII",
    .details = "Folders are searched for .outline files, and `-` is standard input. The exit status is 1 if --check\n"
               "finds a file that would change, 2 if a file does not parse, and 4 if one cannot be written.",
    .example = "--ascii outlines/paper/ticket.outline",
    .run = run_command,
};
