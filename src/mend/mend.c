#include "mend/mend.h"

enum { MOST_ATTEMPTS = 60, MOST_EFFORT = 2, MOST_REWRITES = 14 };

typedef struct {
    MendRequest request;
    Checker *checker;
    Table doubted;
    Mend mend;
} Search;

/* It stays off if the proof is still proved. */
static void try_without(Audition *audition, Fact *fact)
{
    fact->is_on = false;
    fact->is_on = audition_run(audition, &(Objections){0}) != AUDITION_PROVED;
}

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
                if (fact->is_written && fact->is_on && has_variant_on(site, fact))
                    try_without(audition, fact);
            }
        }
    }
}

/* An objection can ask for more than is needed. */
static void drop_needless(Audition *audition, Facts facts)
{
    Facts added = {0};
    for (size_t i = 0; i < facts.count; i++)
        if (facts.items[i]->is_on && !facts.items[i]->is_written)
            VEC_PUSH(&added, facts.items[i]);
    for (size_t i = added.count; added.count > 1 && i-- > 0;)
        try_without(audition, added.items[i]);
}

static void note_doubts(Objections objections, Table *doubted)
{
    for (size_t i = 0; i < objections.count; i++)
        for (size_t j = 0; j < objections.items[i].victims.count; j++)
            table_put_string(doubted, objections.items[i].victims.items[j]->text, doubted);
}

static void search_within(Search *search, Range range)
{
    const MendRequest *request = &search->request;
    Mend *mend = &search->mend;
    Vocabulary vocabulary = vocabulary_of(request, range);
    vocabulary.doubted = search->doubted;
    Annotations annotations = {0};
    Facts facts = {0};
    Audition *audition = NULL;
    for (int is_shy = false; is_shy <= !request->proof->resource && !audition; is_shy++) {
        annotations = annotations_of(request);
        mend->guesses = sift(request, &vocabulary, annotations, range, is_shy);
        audition = audition_new(request, search->checker, annotations, &facts);
    }
    Objections objections = {0};
    AuditionOutcome outcome = audition ? AUDITION_OBJECTED : AUDITION_OUT_OF_BUDGET;
    mend->is_exhaustive = false;
    for (size_t i = 0; i < MOST_ATTEMPTS && outcome == AUDITION_OBJECTED; i++) {
        mend->is_exhaustive = !choose_facts(facts, objections);
        if (mend->is_exhaustive)
            break;
        mend->attempts++;
        outcome = audition_run(audition, &objections);
    }
    note_doubts(objections, &search->doubted);
    if (outcome != AUDITION_PROVED)
        return;
    drop_needless(audition, facts);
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
    Search search = {request, checker_for(&request), .mend.is_exhaustive = true};
    SolveOptions *options = &search.checker->options;
    options->effort = options->effort < MOST_EFFORT ? options->effort : MOST_EFFORT;
    if (request.proof->annotations.count == 2)
        return search.mend;
    search_within(&search, RANGE_NEAR);
    try_frames(&request, &search.mend);
    if (search.mend.edits.count == 0)
        search_within(&search, RANGE_FAR);
    return search.mend;
}
