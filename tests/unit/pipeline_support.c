#include "pipeline_support.h"

#include <check.h>
#include <string.h>

const char counter_setting[] = "pcm Sum = nat with unit = 0, join(x, y) = x + y;\n"
                               "resource Counter over Sum\n"
                               "  cell n : nat = total;\n"
                               "  transition add  self := self + 1;  end\n"
                               "  transition undo  requires self > 0;  self := self - 1;  end\n"
                               "end\n"
                               "proof increment : { self = 0 } { self = 1 } @ Counter\n"
                               "  ⟨ inc_and_fetch(n); ghost add ⟩;\n"
                               "qed\n";

Report *analysed(const char *text)
{
    return report_from_source(source_new("test.outline", text, strlen(text)), &(Imports){0});
}

Report *checked(const char *text)
{
    Report *report = analysed(text);
    ck_assert(checker_run(&(Checker){.options = solve_defaults()}, (Reports){&report, 1, 0}));
    return report;
}

const Declaration *declaration_named(const Report *report, const char *name)
{
    for (size_t i = 0; i < report->checked.count; i++)
        if (string_equal(report->checked.items[i]->name, name))
            return report->checked.items[i];
    ck_abort_msg("there is no declaration %s", name);
    return NULL;
}
