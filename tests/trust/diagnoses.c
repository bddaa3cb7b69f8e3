/* How often a diagnosis settles a mutant whose kind is known, and that it never blames wrongly.
 *
 * The original annotations mend a mutant of an annotation, so no run may go wrong in it. A mutant of the code is most
 * often a wrong program, but may be a right one that needs other annotations: then the mend must be proved. */
#include "commands.h"

#include "hoarfrost/child.h"
#include "hoarfrost/diagnose.h"
#include "hoarfrost/graph.h"
#include "hoarfrost/report.h"
#include "mutate.h"

#include <stdio.h>
#include <stdlib.h>

typedef enum { SITE_ANNOTATION, SITE_BLANK, SITE_CODE, SITE_OTHER } MutationSite;

static const char *const site_names[] = {[SITE_ANNOTATION] = "a slip in an annotation",
                                         [SITE_BLANK] = "an annotation replaced by `true`",
                                         [SITE_CODE] = "a slip in the code"};

typedef struct {
    Settings *settings;
    size_t seen;
    size_t blames[SITE_OTHER][BLAME_ANNOTATION + 1];
    size_t wrong;
    VEC(double) seconds;
} Survey;

static bool is_within(Span inner, Span outer)
{
    return outer.start <= inner.start && inner.end <= outer.end;
}

/* A spec, a frame, a `keeping` and a measure are neither code nor inner annotations. */
static MutationSite site_of(const Proof *proof, Span span)
{
    if (!proof || span.start < proof->post->span.end)
        return SITE_OTHER;
    NodeVec nodes = proof_nodes(proof);
    for (size_t i = 0; i < proof->annotations.count; i++)
        if (is_within(span, proof->annotations.items[i]->span))
            return SITE_ANNOTATION;
    for (size_t i = 0; i < nodes.count; i++) {
        const Call *call = &nodes.items[i]->call;
        PhraseVec values = nodes.items[i]->values;
        if (nodes.items[i]->kind == NODE_ROUND && values.count > 0 && is_within(span, values.items[0]->span))
            return SITE_OTHER;
        if ((call->frame.count > 0 && is_within(span, call->frame.items[0]->span)) ||
            (call->is_keeping_written && is_within(span, call->keeping->span)))
            return SITE_OTHER;
    }
    return SITE_CODE;
}

static const Declaration *declaration_at(const Program *program, size_t place)
{
    for (size_t i = 0; i < program->declarations.count; i++)
        if (program->declarations.items[i]->syntax == program->root->declarations.items[place])
            return program->declarations.items[i];
    return NULL;
}

/* Only that declaration is checked, with what it rests on. */
static Report *checked(Settings *settings, const char *path, const char *text, size_t place)
{
    Report *report = report_of_text(path, text, &settings->imports);
    const Declaration *declaration = report->program->errors.count ? NULL : declaration_at(report->program, place);
    report_select(report, (DeclarationVec){&declaration, declaration != NULL, 0});
    checker_run(&settings->audit.checker, (Reports){&report, 1, 0});
    return report;
}

static void survey_mutant(Survey *survey, const char *path, const char *text, Mutation mutation, MutationSite site)
{
    Settings *settings = survey->settings;
    term_forget_all();
    Report *report = checked(settings, path, text, mutation.declaration);
    double start = family_seconds();
    report_diagnose(&settings->audit.checker, report, &(Reader){.imports = &settings->imports}, (DiagnoseOptions){0});
    double seconds = family_seconds() - start;
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        const Diagnosis *diagnosis = report->diagnostics.items[i]->diagnosis;
        if (!diagnosis)
            continue;
        VEC_PUSH(&survey->seconds, seconds);
        survey->blames[site][diagnosis->blame]++;
        bool is_wrong = diagnosis->blame == BLAME_PROGRAM && site != SITE_CODE;
        if (diagnosis->blame == BLAME_ANNOTATION)
            is_wrong =
                checked(settings, path, replacements_apply(report->source, diagnosis->edits), mutation.declaration)
                    ->status != STATUS_PROVED;
        survey->wrong += is_wrong;
        if (is_wrong || settings->prints || (settings->audit.is_verbose && diagnosis->blame == BLAME_UNSETTLED))
            printf("%s: %s%s at `%s` (%s, %.1f s)\n%s", place_of(mutation.span), is_wrong ? "WRONG: " : "",
                   mutation.description, span_excerpt(mutation.span), site_names[site], seconds,
                   diagnosis_text(report->diagnostics.items[i], (Style){0}));
    }
}

static bool takes_next(Survey *survey)
{
    return (survey->seen++ + survey->settings->seed) % survey->settings->every == 0;
}

static void survey_blanks(Survey *survey, const Program *program, size_t place)
{
    const Declaration *declaration = declaration_at(program, place);
    NodeVec annotations = declaration && declaration->proof ? declaration->proof->annotations : (NodeVec){0};
    for (size_t i = 1; i + 1 < annotations.count; i++) {
        Replacement blank = {annotations.items[i]->span, "{ true }"};
        if (takes_next(survey))
            survey_mutant(survey, program->root->source->path,
                          replacements_apply(program->root->source, (Replacements){&blank, 1, 0}),
                          (Mutation){"blank", blank.span, .declaration = place}, SITE_BLANK);
    }
}

static void survey_file(Survey *survey, const char *path)
{
    term_forget_all();
    const Program *program = report_load(path, &survey->settings->imports)->program;
    MutationVec mutations = program ? mutations_of(program->root, program) : (MutationVec){0};
    for (size_t i = 0; i < mutations.count; i++) {
        Mutation mutation = mutations.items[i];
        const Declaration *declaration = declaration_at(program, mutation.declaration);
        MutationSite site = site_of(declaration ? declaration->proof : NULL, mutation.span);
        if (site != SITE_OTHER && takes_next(survey))
            survey_mutant(survey, path, mutant_text(program->root, mutation), mutation, site);
    }
    for (size_t i = 0; program && i < program->root->declarations.count; i++)
        survey_blanks(survey, program, i);
}

static int compare_seconds(const void *left, const void *right)
{
    return (*(const double *)left > *(const double *)right) - (*(const double *)left < *(const double *)right);
}

bool run_diagnoses(Settings *settings)
{
    Survey survey = {.settings = settings};
    for (size_t i = 0; i < settings->files.count; i++)
        survey_file(&survey, settings->files.items[i]);
    for (MutationSite site = SITE_ANNOTATION; site < SITE_OTHER; site++) {
        const size_t *blames = survey.blames[site];
        size_t all = blames[BLAME_PROGRAM] + blames[BLAME_ANNOTATION] + blames[BLAME_UNSETTLED];
        printf("%zu refuted mutants with %s:", all, site_names[site]);
        for (Blame blame = BLAME_UNSETTLED; blame <= BLAME_ANNOTATION; blame++)
            printf(" %zu %s (%.1f%%)", blames[blame], blame_name(blame), percent_of(blames[blame], all));
        printf("\n");
    }
    size_t count = survey.seconds.count;
    if (count == 0)
        return false;
    qsort(survey.seconds.items, count, sizeof(double), compare_seconds);
    printf("%zu wrong blames; a diagnosis took %.2f s of processor time at the median, and %.1f s at most\n",
           survey.wrong, survey.seconds.items[count / 2], survey.seconds.items[count - 1]);
    return survey.wrong == 0;
}
