#include "mend/mend.h"

enum { MOST_ATTEMPTS = 60, MOST_EFFORT = 2, MOST_REWRITES = 14 };

static bool has_variant_on(const Site *site, const Fact *written)
{
    for (size_t i = 0; i < site->facts.count; i++) {
        const Fact *fact = site->facts.items[i];
        if (fact->is_on && !fact->is_written && fact->position == written->position && fact->link == written->link)
            return true;
    }
    return false;
}

/* To add `n ≥ 2` is a smaller edit than to put it in place of `n ≥ 0`, but it reads worse. */
static void drop_superseded(Audition *audition, Annotations annotations)
{
    for (size_t i = 0; i < annotations.count; i++) {
        for (size_t j = 0; j < annotations.items[i].sites.count; j++) {
            const Site *site = annotations.items[i].sites.items[j];
            for (size_t k = 0; k < site->facts.count; k++) {
                Fact *fact = site->facts.items[k];
                if (!fact->is_written || !fact->is_on || !has_variant_on(site, fact))
                    continue;
                fact->is_on = false;
                fact->is_on = audition_run(audition, &(Objections){0}) != AUDITION_PROVED;
            }
        }
    }
}

static void search_within(const MendRequest *request, Checker *checker, Range range, Mend *mend)
{
    Vocabulary vocabulary = vocabulary_of(request->report->program, request->proof, range);
    Annotations annotations = {0};
    Facts facts = {0};
    Audition *audition = NULL;
    for (int is_shy = false; is_shy <= !request->proof->resource && !audition; is_shy++) {
        annotations = annotations_of(request->proof);
        mend->guesses = sift(request, &vocabulary, annotations, range, is_shy);
        audition = audition_new(request, checker, annotations, &facts);
    }
    Objections objections = {0};
    AuditionOutcome outcome = audition ? AUDITION_OBJECTED : AUDITION_OUT_OF_BUDGET;
    mend->is_exhaustive = false;
    for (size_t i = 0; i < MOST_ATTEMPTS && outcome == AUDITION_OBJECTED; i++) {
        mend->is_exhaustive = !choose_facts(facts, objections);
        if (mend->is_exhaustive)
            return;
        mend->attempts++;
        outcome = audition_run(audition, &objections);
    }
    if (outcome != AUDITION_PROVED)
        return;
    drop_superseded(audition, annotations);
    Replacements edits = compose_edits(&vocabulary.wording, annotations);
    if (edits.count > 0 && edits_are_proved(request, edits))
        mend->edits = edits;
}

static void try_frames(const MendRequest *request, Mend *mend)
{
    Wording wording = wording_of(request->proof->syntax->span.source);
    Rewrites rewrites = frame_rewrites(request, &wording);
    for (size_t i = 0; i < rewrites.count && i < MOST_REWRITES && mend->edits.count == 0; i++) {
        mend->attempts++;
        if (edits_are_proved(request, rewrites.items[i]))
            mend->edits = rewrites.items[i];
    }
}

Mend mend_search(MendRequest request)
{
    Checker *checker = checker_for(&request);
    checker->options.effort = checker->options.effort < MOST_EFFORT ? checker->options.effort : MOST_EFFORT;
    Mend mend = {.is_exhaustive = true};
    if (request.proof->annotations.count == 2)
        return mend;
    search_within(&request, checker, RANGE_NEAR, &mend);
    try_frames(&request, &mend);
    if (mend.edits.count == 0)
        search_within(&request, checker, RANGE_FAR, &mend);
    return mend;
}
