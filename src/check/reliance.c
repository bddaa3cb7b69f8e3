/* What follows when a lemma is not proved, or a recursive def may not end. */
#include "check/stages.h"

enum { MOST_NAMED = 6 };

const Obligation *without_equations(const Obligation *obligation, SymbolVec functions)
{
    Obligation sealed = *obligation;
    for (size_t i = 0; i < functions.count; i++)
        sealed = obligation_sealed(sealed, functions.items[i]);
    return memory_copy(&sealed, sizeof sealed);
}

static StringVec names_resting_on(const Report *report, const Declaration *foundation)
{
    Table resting = {0};
    StringVec names = {0};
    table_put(&resting, foundation, foundation);
    for (size_t i = 0; i < report->checked.count; i++) {
        const Declaration *declaration = report->checked.items[i];
        for (size_t j = 0; j < declaration->rests_on.count && !table_get(&resting, declaration); j++) {
            if (table_get(&resting, declaration->rests_on.items[j])) {
                table_put(&resting, declaration, declaration);
                VEC_PUSH(&names, string_format("`%s`", declaration->name));
            }
        }
    }
    return names;
}

static void note_dependants(const Report *report, const Declaration *foundation, Diagnostic *diagnostic)
{
    StringVec names = names_resting_on(report, foundation);
    size_t count = names.count;
    if (count > MOST_NAMED + 1) {
        names.count = MOST_NAMED;
        VEC_PUSH(&names, string_format("%zu more", count - MOST_NAMED));
    }
    if (count == 1) {
        diagnostic_note(diagnostic, "%s rests on `%s`, and so is not proved", names.items[0], foundation->name);
    } else if (count > 1) {
        const char *last = names.items[--names.count];
        diagnostic_note(diagnostic, "%s and %s rest on `%s`, and so are not proved", string_join(names, ", "), last,
                        foundation->name);
    }
}

/* One whose equation was withheld, if there is any. */
static const Symbol *recursive_function(const Problem *problem)
{
    const Symbol *found = NULL;
    for (size_t i = 0; i < problem->symbols.count; i++) {
        const Symbol *symbol = problem->symbols.items[i];
        if (symbol->definition && (!found || (symbol->is_sealed && !found->is_sealed)))
            found = symbol;
    }
    return found;
}

static const Symbol *inductive_variable(const Claim *claim)
{
    for (size_t i = 0; i < claim->logicals.count; i++)
        if (type_within(claim->logicals.items[i]->type, type_nat) || type_is_collection(claim->logicals.items[i]->type))
            return claim->logicals.items[i];
    return NULL;
}

static void suggest_induction(const Finding *finding, Diagnostic *diagnostic)
{
    const Declaration *owner = finding->obligation->owner;
    const Symbol *function = recursive_function(&finding->problem);
    const Symbol *variable = owner->syntax->kind == DECL_LEMMA ? inductive_variable(&owner->claim) : NULL;
    if (!function)
        return;
    if (function->is_sealed)
        diagnostic_note(diagnostic, "the equation of `%s` is not assumed until it is proved to end", function->name);
    else if (variable && !owner->claim.induction)
        diagnostic_note(diagnostic, "`%s` is recursive, so this may need induction: try `by induction on %s`",
                        function->name, variable->name);
    else
        diagnostic_note(diagnostic,
                        "`%s` is recursive, so this may need a lemma by induction: state what is needed of it, as in "
                        "`lemma l : [n : nat]. { … } by induction on n;`%s",
                        function->name,
                        owner->proof                        ? ", and put `use l;` on this path"
                        : owner->syntax->kind == DECL_LEMMA ? ", and name it after `by`"
                                                            : "");
}

void note_reliance(const Report *report, const Finding *finding, Diagnostic *diagnostic)
{
    const Declaration *owner = finding->obligation->owner;
    if (finding_verdict(finding) == VERDICT_UNKNOWN)
        suggest_induction(finding, diagnostic);
    if (owner->recursion || owner->syntax->kind == DECL_LEMMA)
        note_dependants(report, owner, diagnostic);
}
