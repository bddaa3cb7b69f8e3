/* A call whose frame is inferred is tried with the frame, and then without. */
#include "check/stages.h"

Table calls_failing(const Report *report, Attempt attempt, bool counts_open)
{
    Table calls = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        if (finding->obligation->attempt == attempt && finding->obligation->demand != DEMAND_SATISFIABLE &&
            (finding->answer || counts_open) && finding_verdict(finding) != VERDICT_PROVED)
            table_put(&calls, finding->obligation->call, finding);
    }
    return calls;
}

Table report_unframed_calls(const Report *report)
{
    Table framed = calls_failing(report, ATTEMPT_FRAMED, true);
    Table unframed = calls_failing(report, ATTEMPT_UNFRAMED, true);
    Table calls = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        const Node *call = report->findings.items[i]->obligation->call;
        if (call && table_get(&framed, call) && !table_get(&unframed, call))
            table_put(&calls, call, call);
    }
    return calls;
}

bool is_chosen_attempt(const Obligation *obligation, const Table *dropping_frame)
{
    return (obligation->attempt == ATTEMPT_UNFRAMED) ==
           (obligation->call && table_get(dropping_frame, obligation->call));
}
