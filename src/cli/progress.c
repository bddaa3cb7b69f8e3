/* Where the time goes: while a run lasts, and after it. Both are written to standard error. */
#include "cli/cli.h"

#include "hoarfrost/clock.h"

#include <string.h>
#include <unistd.h>

static double started;
static double last_shown;

static bool is_time_to_show(double quiet_seconds)
{
    static const double refresh_seconds = 0.1;
    double now = clock_seconds();
    started = started > 0 ? started : now;
    if (now - started < quiet_seconds || now - last_shown < refresh_seconds || !isatty(STDERR_FILENO))
        return false;
    last_shown = now;
    return true;
}

bool progress_show(Checker *checker, size_t answered, size_t asked)
{
    size_t total = checker->statistics.asked;
    if (!is_time_to_show(1))
        return true;
    fprintf(stderr, "\r\033[Ksolving: %zu of %zu, %.0f s", total - (asked - answered), total, last_shown - started);
    if (asked > 0) {
        /* Cut short, since a line that wraps cannot be written over. */
        const Obligation *obligation = checker->in_hand;
        const char *slash = strrchr(obligation->span.source->path, '/');
        const char *file = terminal_text(slash ? slash + 1 : obligation->span.source->path, (Style){.is_ascii = true});
        fprintf(stderr, "; at %.24s:%zu [%s]", file, span_start(obligation->span).line, kind_name(obligation->kind));
    }
    return true;
}

void progress_bar(size_t graded, size_t submissions)
{
    static const char full[] = "##############################";
    const int width = sizeof full - 1;
    if (submissions > 1 && is_time_to_show(0))
        fprintf(stderr, "\r\033[Kgrading [%-*.*s] %zu of %zu, %.0f s", width, (int)(graded * width / submissions), full,
                graded, submissions, last_shown - started);
}

void progress_clear(void)
{
    if (last_shown > 0)
        fputs("\r\033[K", stderr);
    last_shown = 0;
}

void progress_restart(void)
{
    started = 0;
}

static void print_time(const char *what, double seconds)
{
    fprintf(stderr, "%9.1f ms  %s\n", 1000 * seconds, terminal_text(what, (Style){0}));
}

void statistics_print(const Statistics *statistics, double loading, double total)
{
    fflush(stdout);
    fputs("Time by stage:\n", stderr);
    print_time("reading, parsing and analysis", loading);
    print_time("making obligations", statistics->rules);
    print_time(string_format("solving (%.1f ms in the workers together)", 1000 * statistics->solver),
               statistics->solving);
    print_time("explaining", statistics->explaining);
    print_time("in all", total);
    fprintf(stderr, "Obligations and checks of vacuity: %zu evident, %zu repeated, %zu for the workers\n",
            statistics->evident, statistics->repeated, statistics->asked);
    fputs(statistics->slowest.count ? "Slowest:\n" : "", stderr);
    for (size_t i = 0; i < statistics->slowest.count; i++) {
        SlowObligation slow = statistics->slowest.items[i];
        print_time(string_format("%s: %s [%s]", slow.place, slow.subject, kind_name(slow.kind)), slow.seconds);
    }
}
