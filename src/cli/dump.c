/* The stages, laid open: --dump and --emit-smt. */
#include "cli/cli.h"

#include "hoarfrost/dump.h"
#include "hoarfrost/printer.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static const char *origin_of(const Obligation *obligation)
{
    Position position = span_start(obligation->span);
    return string_format("%s:%zu:%zu: %s: %s", obligation->span.source->path, position.line, position.column,
                         kind_name(obligation->kind), obligation->subject);
}

static Status dump_proofs(Report *report, Settings *settings)
{
    static const char *const verdicts[] = {
        [VERDICT_PROVED] = "proved", [VERDICT_REFUTED] = "refuted", [VERDICT_UNKNOWN] = "unknown"};
    Style style = settings_style(settings);
    settings->checker.options.wants_steps = true;
    checker_run(&settings->checker, (Reports){&report, 1, 0});
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        if (!finding->is_counted || !finding->answer)
            continue;
        StringVec steps = finding->answer->steps;
        bool is_evident = steps.count == 0 && finding->answer->verdict == VERDICT_PROVED;
        puts(terminal_text(string_format("%s: %s%s", origin_of(finding->obligation), verdicts[finding->answer->verdict],
                                         is_evident ? ", with no step" : ""),
                           style));
        for (size_t j = 0; j < steps.count; j++)
            printf("  %s\n", terminal_text(steps.items[j], style));
    }
    return report_exit_status(report);
}

Status dump_stage(Report *report, Dump stage, Settings *settings)
{
    Style style = settings_style(settings);
    Diagnostics errors = report->program ? report->program->errors : report->diagnostics;
    for (size_t i = 0; i < errors.count; i++)
        fputs(diagnostic_text(errors.items[i], style), stderr);
    if (stage == DUMP_PROOF)
        return dump_proofs(report, settings);
    if (report->program && stage == DUMP_AST)
        fputs(terminal_text(syntax_dump(report->program->root), style), stdout);
    for (size_t i = 0; i < report->checked.count && stage != DUMP_AST; i++)
        fputs(terminal_text((stage == DUMP_CORE ? dump_core : dump_obligations)(report->checked.items[i]), style),
              stdout);
    return errors.count ? STATUS_INVALID : STATUS_PROVED;
}

static bool make_folders(const char *folder)
{
    for (const char *slash = folder; *slash && (slash = strchr(slash + 1, '/'));)
        mkdir(string_copy(folder, (size_t)(slash - folder)), 0777);
    return mkdir(folder, 0777) == 0 || errno == EEXIST;
}

static bool write_script(const char *path, const Obligation *obligation, const char *script)
{
    const char *origin = origin_of(obligation);
    FILE *file = fopen(path, "we");
    if (!file)
        return false;
    /* A newline in a path would end the comment. */
    fputs("; ", file);
    for (const char *byte = terminal_text(origin, (Style){.is_ascii = true}); *byte; byte++)
        fputc(*byte == '\n' ? ' ' : *byte, file);
    fprintf(file, "\n(set-info :status unsat)\n%s", script);
    bool has_failed = ferror(file);
    return fclose(file) == 0 && !has_failed;
}

bool scripts_write(const Report *report, const char *folder, size_t *count)
{
    const char *path = folder;
    bool is_written = make_folders(folder);
    for (size_t i = 0; i < report->findings.count && is_written; i++) {
        const Finding *finding = report->findings.items[i];
        bool is_proved = finding->is_counted && finding_verdict(finding) == VERDICT_PROVED;
        for (size_t j = 0; is_proved && is_written && j < finding->answer->scripts.count; j++) {
            path = string_format("%s/%05zu-%s.smt2", folder, ++*count, kind_name(finding->obligation->kind));
            is_written = write_script(path, finding->obligation, finding->answer->scripts.items[j]);
        }
    }
    if (!is_written)
        complain("cannot write %s: %s", path, strerror(errno));
    return is_written;
}
