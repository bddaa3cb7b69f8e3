/* A diagnosis, drawn: a run has a lane for each thread, and time goes down. */
#include "html/html.h"

#include "hoarfrost/diagnosis.h"
#include "hoarfrost/printer.h"

static void draw_values(Text *page, NamedValues values)
{
    for (size_t i = 0; i < values.count; i++)
        text_printf(page, "%s<span class=\"reading\">%s</span>", i > 0 ? ", " : "",
                    html_formula(named_values_text((NamedValues){&values.items[i], 1, 0})));
}

static void draw_step(Text *page, const Trace *run, size_t index, const Source *source)
{
    RunStep step = run->steps.items[index];
    text_printf(page, "<tr><th scope=\"row\">%s</th>", markup_text(line_label(step.span, source)));
    for (size_t lane = 0; lane < run->threads.count; lane++) {
        text_append(page, "<td class=\"lane\">");
        if (lane == step.thread)
            text_printf(page, "<span class=\"step%s\">%s</span>", index + 1 == run->steps.count ? " last" : "",
                        html_message(step.action));
        text_append(page, "</td>");
    }
    text_append(page, "<td>");
    draw_values(page, step.changes);
    text_append(page, "</td></tr>\n");
}

static void draw_run(Text *page, const Trace *run, const Source *source)
{
    if (run->start.count > 0) {
        text_append(page, "<p>At first ");
        draw_values(page, run->start);
        text_append(page, ".</p>\n");
    }
    text_append(page, "<div class=\"scroll\"><table class=\"lanes\">\n<tr><th scope=\"col\">line</th>");
    for (size_t i = 0; i < run->threads.count; i++)
        text_printf(page, "<th scope=\"col\" class=\"lane\">thread %s</th>", markup_text(run->threads.items[i]));
    text_append(page, "<th scope=\"col\">new values</th></tr>\n");
    for (size_t i = 0; i < run->steps.count; i++)
        draw_step(page, run, i, source);
    text_printf(page, "</table></div>\n<p class=\"message\">On line %s, %s.</p>\n",
                markup_text(line_label(run->place, source)), html_message(run->fault));
}

void html_diagnosis(Text *page, const Diagnostic *diagnostic)
{
    const Diagnosis *diagnosis = diagnostic->diagnosis;
    text_printf(page, "<div class=\"diagnosis\">\n<p><strong>Diagnosis (%s):</strong> %s.</p>\n",
                blame_name(diagnosis->blame), html_message(diagnosis->summary));
    if (diagnosis->run.steps.count > 0)
        draw_run(page, &diagnosis->run, diagnostic->span.source);
    for (size_t i = 0; i < diagnosis->edits.count; i++) {
        Replacement edit = diagnosis->edits.items[i];
        text_printf(page, "<p>Line %zu: <del>%s</del> <ins>%s</ins></p>\n", span_start(edit.span).line,
                    html_formula(span_code(edit.span)), html_formula(span_code(replacement_span(edit))));
    }
    for (size_t i = 0; i < diagnosis->notes.count; i++)
        text_printf(page, "<p class=\"note\">Note: %s</p>\n", html_message(diagnosis->notes.items[i]));
    text_append(page, "</div>\n");
}
