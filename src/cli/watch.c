/* --watch: waiting until a check could come out differently. */
#include "cli/cli.h"

#include "hoarfrost/clock.h"

#include <poll.h>
#include <unistd.h>

static uint64_t hash_text(uint64_t hash, const char *text)
{
    for (; *text; text++)
        hash = hash_mix(hash, (unsigned char)*text);
    return hash_mix(hash, 0);
}

/* Loading the files again sees all that file times would miss: an import that appears, or that hides another. */
uint64_t watch_fingerprint(StringVec paths, const Imports *imports)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < paths.count; i++) {
        term_forget_all();
        const Report *report = report_load(paths.items[i], &(Imports){.folders = imports->folders});
        Diagnostics errors = report->program ? report->program->errors : report->diagnostics;
        for (size_t j = 0; j < errors.count; j++)
            hash = hash_text(hash, errors.items[j]->message);
        for (size_t j = 0; report->program && j < report->program->files.count; j++) {
            const Source *source = report->program->files.items[j]->source;
            hash = hash_text(hash_text(hash, source->path), source->text);
        }
    }
    return hash;
}

bool watch_wait(StringVec paths, const Imports *imports, uint64_t *fingerprint)
{
    /* Looking takes at most a twentieth of the time. */
    enum { LEAST_PAUSE_MS = 200, PAUSE_MS_FOR_A_SECOND = 20000 };
    for (int pause = LEAST_PAUSE_MS;;) {
        /* With no events asked for, this wakes only when the reader of the output has gone. */
        if (poll(&(struct pollfd){.fd = STDOUT_FILENO}, 1, pause) > 0)
            return false;
        double start = clock_seconds();
        uint64_t now = watch_fingerprint(paths, imports);
        if (now != *fingerprint) {
            *fingerprint = now;
            return true;
        }
        pause = (int)((clock_seconds() - start) * PAUSE_MS_FOR_A_SECOND);
        pause = pause > LEAST_PAUSE_MS ? pause : LEAST_PAUSE_MS;
    }
}
