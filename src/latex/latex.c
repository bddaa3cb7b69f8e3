/* The outline as numbered lines, and around it a document that tells what failed. */
#include "latex/latex.h"

#include "hoarfrost/counterexample.h"
#include "hoarfrost/diagnosis.h"
#include "hoarfrost/printer.h"
#include "hoarfrost/render.h"
#include "hoarfrost/report.h"

static const char *const macros[] = {
#include "latex/macros.tex.inc"
};

static const char *sign_of(Outcome outcome)
{
    static const char *const signs[] = {[OUTCOME_NONE] = "",
                                        [OUTCOME_PROVED] = "\\hfproved",
                                        [OUTCOME_WARNING] = "\\hfwarning",
                                        [OUTCOME_UNPROVED] = "\\hfunproved",
                                        [OUTCOME_UNKNOWN] = "\\hfunknown",
                                        [OUTCOME_REFUTED] = "\\hfrefuted",
                                        [OUTCOME_INVALID] = "\\hfrefuted"};
    return signs[outcome];
}

/* A document has the file's line numbers, which its messages speak of. A figure counts its own lines. */
static void add_listing(Text *latex, Listing listing, bool is_fragment)
{
    size_t count = 0;
    bool has_gap = false;
    for (size_t i = 0; i < listing.count; i++) {
        const Line *line = &listing.items[i];
        if (line->is_hidden || line->pieces.count == 0) {
            has_gap = count > 0;
            continue;
        }
        count++;
        text_printf(latex, "%s\\hfline{%zu}{%zu}{%s}{%s}\n", has_gap ? "\\hfgap\n" : "",
                    is_fragment ? count : line->number, line->indent, sign_of(line_outcome(line)),
                    latex_pieces(line->pieces));
        has_gap = false;
    }
}

static void add_outline(Text *latex, const Report *report, RenderOptions options)
{
    text_append(latex, "\\hfbegin\n");
    for (size_t i = report->program->files.count; i-- > 0;)
        if (i == 0 || options.shown.count > 0)
            add_listing(latex, listing_of(report, report->program->files.items[i], options.shown), options.is_fragment);
    text_append(latex, "\\hfend\n");
}

static void begin_table(Text *latex, const char *rule, size_t columns)
{
    text_printf(latex, "\\par\\nopagebreak\\smallskip\\hftable{\\begin{tabular}{r%s*{%zu}{l}}\n", rule, columns);
}

static void add_states(Text *latex, const Counterexample *counterexample)
{
    begin_table(latex, "", counterexample->columns.count);
    for (size_t i = 0; i < counterexample->columns.count && counterexample->columns.count > 1; i++)
        text_printf(latex, "& %s ", latex_text(counterexample->columns.items[i]));
    text_append(latex, counterexample->columns.count > 1 ? "\\\\\\hline\n" : "");
    for (size_t i = 0; i < counterexample->rows.count; i++) {
        const Row *row = &counterexample->rows.items[i];
        text_append(latex, latex_formula(row->label));
        for (size_t j = 0; j < row->values.count; j++) {
            const Value *value = row->values.items[j];
            bool is_changed = value && row->values.items[0] && !value_equal(value, row->values.items[0]);
            text_printf(latex, " & %s{%s}", is_changed ? "\\hfchanged" : "",
                        value ? latex_formula(value_brief(value, row->type)) : latex_text(row->absences.items[j]));
        }
        text_append(latex, "\\\\\n");
    }
    text_append(latex, "\\end{tabular}}\n");
}

static void add_operation(Text *latex, const OperationTable *table)
{
    begin_table(latex, "|", table->rows.items[0].count - 1);
    for (size_t i = 0; i < table->rows.count; i++) {
        for (size_t j = 0; j < table->rows.items[i].count; j++)
            text_printf(latex, "%s%s", j > 0 ? " & " : "", latex_formula(table->rows.items[i].items[j]));
        text_append(latex, i == 0 ? "\\\\\\hline\n" : "\\\\\n");
    }
    text_append(latex, "\\end{tabular}}\n");
}

static void add_counterexample(Text *latex, const Counterexample *counterexample)
{
    if (counterexample->reason)
        text_printf(latex, "\\par\\nopagebreak\\relax %s\n", latex_message(counterexample->reason));
    bool has_more = counterexample->rows.count > 0 || counterexample->tables.count > 0;
    if (!has_more && counterexample->givens.count == 0)
        return;
    text_printf(latex, "\\par\\nopagebreak\\relax %s",
                latex_message(counterexample->event ? counterexample->event : "for example"));
    for (size_t i = 0; i < counterexample->givens.count; i++) {
        Given given = counterexample->givens.items[i];
        text_printf(latex, "%s%s", i == 0 ? ", with " : ", ",
                    latex_formula(string_format("%s = %s", given.label, value_brief(given.value, given.type))));
    }
    text_append(latex, has_more ? ":\n" : "\n");
    if (counterexample->rows.count > 0)
        add_states(latex, counterexample);
    for (size_t i = 0; i < counterexample->tables.count; i++)
        add_operation(latex, &counterexample->tables.items[i]);
}

static void add_run(Text *latex, const Trace *run, const Source *source)
{
    if (run->start.count > 0)
        text_printf(latex, "\\par\\nopagebreak\\relax At first %s.\n", latex_formula(named_values_text(run->start)));
    text_printf(latex, "\\par\\nopagebreak\\smallskip\\hftable{\\begin{tabular}{r|*{%zu}{l|}l}\nline",
                run->threads.count);
    for (size_t i = 0; i < run->threads.count; i++)
        text_printf(latex, " & thread %s", latex_text(run->threads.items[i]));
    text_append(latex, " & new values\\\\\\hline\n");
    for (size_t i = 0; i < run->steps.count; i++) {
        RunStep step = run->steps.items[i];
        text_printf(latex, "{%s}", latex_text(line_label(step.span, source)));
        for (size_t lane = 0; lane < run->threads.count; lane++)
            text_printf(latex, " & %s", lane == step.thread ? latex_message(step.action) : "");
        text_printf(latex, " & %s\\\\\n", step.changes.count ? latex_formula(named_values_text(step.changes)) : "");
    }
    text_printf(latex, "\\end{tabular}}\nOn line %s, %s.\n", latex_text(line_label(run->place, source)),
                latex_message(run->fault));
}

static void add_diagnosis(Text *latex, const Diagnosis *diagnosis, const Source *source)
{
    text_printf(latex, "\\par\\smallskip\\textbf{Diagnosis (%s):} %s.\n", blame_name(diagnosis->blame),
                latex_message(diagnosis->summary));
    if (diagnosis->run.steps.count > 0)
        add_run(latex, &diagnosis->run, source);
    for (size_t i = 0; i < diagnosis->edits.count; i++)
        text_printf(latex, "\\par\\quad Line %zu: %s\n", span_start(diagnosis->edits.items[i].span).line,
                    latex_formula(span_code(replacement_span(diagnosis->edits.items[i]))));
    for (size_t i = 0; i < diagnosis->notes.count; i++)
        text_printf(latex, "\\hfnote{%s}\n", latex_message(diagnosis->notes.items[i]));
}

static void add_diagnostic(Text *latex, const Report *report, const Diagnostic *diagnostic)
{
    const Source *source = diagnostic->span.source;
    bool is_static = diagnostic->kind == KIND_ERROR;
    const char *(*prose)(const char *) = is_static ? latex_text : latex_message;
    text_printf(latex, "\\hffailure{%s}{%s %zu}{%s%s}\n", sign_of(diagnostic_outcome(diagnostic)),
                source == report->source ? "Line" : string_format("%s, line", latex_text(source->path)),
                span_start(diagnostic->span).line, prose(diagnostic->message),
                is_static ? "" : string_format(" (%s)", kind_name(diagnostic->kind)));
    if (diagnostic->counterexample)
        add_counterexample(latex, diagnostic->counterexample);
    for (size_t i = 0; i < diagnostic->notes.count; i++)
        text_printf(latex, "\\hfnote{%s}\n", prose(diagnostic->notes.items[i]));
    if (diagnostic->diagnosis)
        add_diagnosis(latex, diagnostic->diagnosis, source);
}

static void add_document(Text *latex, const Report *report, RenderOptions options)
{
    text_printf(latex, "\\begin{document}\n\\raggedright\n{\\Large\\bfseries %s\\par}\\smallskip\n%s\\par\n",
                latex_text(options.title ? options.title : report->source->path), latex_text(report_summary(report)));
    if (options.intro)
        text_printf(latex, "\\smallskip %s\\par\n", latex_text(options.intro));
    text_append(latex, "\\medskip\\hrule\\medskip\n");
    if (report->program)
        add_outline(latex, report, options);
    text_append(latex, "\\medskip\\hrule\n");
    for (size_t i = 0; i < report->diagnostics.count; i++)
        add_diagnostic(latex, report, report->diagnostics.items[i]);
    text_append(latex, "\\end{document}\n");
}

const char *render_latex(const Report *report, RenderOptions options)
{
    Text latex = {0};
    text_printf(&latex, "%% Set by hoarfrost: %s\n", report_summary(report));
    if (options.is_fragment)
        text_append(&latex, "% The preamble needs \\usepackage{amssymb,xcolor}.\n");
    else
        text_append(
            &latex,
            "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage{lmodern,amssymb,graphicx,xcolor}\n"
            "\\usepackage[margin=2.2cm]{geometry}\n");
    for (size_t i = 0; i < LENGTH(macros); i++)
        text_append(&latex, macros[i]);
    if (!options.is_fragment)
        add_document(&latex, report, options);
    else if (report->program)
        add_outline(&latex, report, options);
    return text_string(&latex);
}
