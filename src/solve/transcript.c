#include "solve/transcript.h"

static void add_line(Transcript *transcript, const char *line)
{
    VEC_PUSH(&transcript->lines, line);
}

static const Term *give_name(Transcript *transcript, const Term *term, const char *prefix)
{
    const Term *name = term_variable(symbol_new(string_format("%s%zu", prefix, ++transcript->names), term->type));
    table_put(&transcript->short_forms, term, name);
    return name;
}

/* To the solver, too, a closed term with a binder is just a name. */
static const Term *shortened(Transcript *transcript, const Term *term)
{
    const Term *result = table_get(&transcript->short_forms, term);
    if (result)
        return result;
    const Term **operands = NEW_ARRAY(const Term *, term->arity);
    for (size_t i = 0; i < term->arity; i++)
        operands[i] = shortened(transcript, term->operands[i]);
    result = term_rebuild(term, operands);
    if (!term->binder || term->loose > 0) {
        table_put(&transcript->short_forms, term, result);
        return result;
    }
    const Term *name = give_name(transcript, term, term->type == type_bool ? "Q" : "S");
    add_line(transcript, string_format("  let %s = %s", name->symbol->name, term_string(result)));
    return name;
}

static const char *short_string(Transcript *transcript, const Term *term)
{
    return term_string(shortened(transcript, term));
}

static void add_step(Transcript *transcript, const Inference *inference)
{
    StringVec terms = {0};
    for (size_t i = 0; i < inference->terms.count; i++) {
        const Term *term = inference->terms.items[i];
        if (string_equal(inference->rule, "witness") && !table_get(&transcript->short_forms, term))
            give_name(transcript, term, "w");
        const char *text = short_string(transcript, term);
        VEC_PUSH(&terms, text);
    }
    const char *given = terms.count ? string_format(" [%s]", string_join(terms, ", ")) : "";
    const char *formula = short_string(transcript, inference->formula);
    add_line(transcript, string_format("  %s%s: %s", inference->rule, given, formula));
}

void transcript_open(Transcript *transcript)
{
    transcript->facts = 0;
    add_line(transcript, "open");
}

void transcript_add(Transcript *transcript, FactVec facts, Derivation *derivation, size_t index, Outcome outcome)
{
    static const char *const endings[] = {[OUTCOME_CONTRADICTION] = "close",
                                          [OUTCOME_MODEL] = "no contradiction for",
                                          [OUTCOME_OUT_OF_BUDGET] = "out of budget for"};
    for (; transcript->facts < facts.count; transcript->facts++)
        add_step(transcript, fact_inference(facts.items[transcript->facts]));
    const char *goal = short_string(transcript, derivation_goal(derivation, index));
    add_line(transcript, string_format("  %s case %zu of %zu: %s", endings[outcome], index + 1,
                                       derivation_case_count(derivation), goal));
}
