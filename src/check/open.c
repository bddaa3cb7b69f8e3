/* Which parts of an unknown obligation stayed open. */
#include "check/stages.h"

#include "hoarfrost/diagnosis.h"

enum { MOST_NAMED = 4 };

/* Whether it is made of conjuncts of the goal that were proved. One under a condition or a ∀ may not be told apart. */
static bool is_settled(const Conjunct *conjunct, const Table *proved)
{
    TermVec pieces = term_conjuncts(close_formula(conjunct->bound, conjunct->formula));
    for (size_t i = 0; i < pieces.count; i++)
        if (!table_get(proved, pieces.items[i]) && !term_is_bool(pieces.items[i], true))
            return false;
    return true;
}

static Table proved_conjuncts(const Finding *finding)
{
    TermVec goals = term_conjuncts(finding->problem.goal);
    Table proved = {0};
    for (size_t i = 0; i < goals.count; i++) {
        bool is_open = finding->answer->open.count == 0;
        for (size_t j = 0; j < finding->answer->open.count; j++)
            is_open |= finding->answer->open.items[j] == i;
        if (!is_open)
            table_put(&proved, goals.items[i], finding);
    }
    return proved;
}

static const char *quoted(StringVec names)
{
    size_t count = names.count;
    names.count = count > MOST_NAMED ? MOST_NAMED : count;
    return string_format("%s%s", string_join(names, ", "),
                         count > MOST_NAMED ? string_format(", and %zu more", count - MOST_NAMED) : "");
}

void note_open(const Finding *finding, Diagnostic *diagnostic)
{
    const Obligation *obligation = finding->obligation;
    Table proved = proved_conjuncts(finding);
    StringVec open = {0};
    StringVec settled = {0};
    Span first = {0};
    for (size_t i = 0; i < obligation->conjuncts.count; i++) {
        const Conjunct *conjunct = &obligation->conjuncts.items[i];
        Span span = conjunct->span;
        bool is_proved = is_settled(conjunct, &proved);
        if (!span.source || conjunct->text) {
            if (!is_proved)
                VEC_PUSH(&open,
                         span.source ? string_format("what is asked of `%s`", span_excerpt(span)) : "a side condition");
        } else if (is_proved) {
            VEC_PUSH(&settled, string_format("`%s`", span_excerpt(span)));
        } else {
            first = first.source ? first : span;
            VEC_PUSH(&open,
                     string_format("`%s` (line %s)", span_excerpt(span), line_label(span, obligation->span.source)));
        }
    }
    if (open.count == 0 ||
        (settled.count == 0 && (!first.source || open.count > 1 || span_is_inside(first, obligation->span))))
        return;
    if (open.count == 1 && first.source == obligation->span.source)
        diagnostic->part = first;
    diagnostic_note(diagnostic, "what stays open %s %s", open.count == 1 ? "is" : "is among", quoted(open));
    if (settled.count > 0)
        diagnostic_note(diagnostic, "the rest is proved: %s", quoted(settled));
}
