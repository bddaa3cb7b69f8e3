#include "harness.h"
#include "pipeline_support.h"

/* Each obligation of the declaration `d`, but for the checks of vacuity. */
static const char *owed(const char *text)
{
    const Report *report = analysed(string_format("%s%s", counter_setting, text));
    Obligations obligations = {0};
    obligations_of(declaration_named(report, "d"), &obligations);
    StringVec kinds = {0};
    for (size_t i = 0; i < obligations.count; i++)
        if (obligations.items[i]->demand != DEMAND_SATISFIABLE)
            VEC_PUSH(&kinds, kind_name(obligations.items[i]->kind));
    return string_join(kinds, " ");
}

#define PROOF(body) "proof d(b : bool) : { true } { true } @ Counter " body " qed"
#define STABLE "stability stability"

static const struct {
    const char *text;
    const char *kinds;
} cases[] = {
    {"pcm d = nat with unit = 0, join(x, y) = x + y;", "pcm pcm pcm"},
    {"seprel d(x y : Sum) = true;", "seprel seprel seprel seprel seprel"},
    {"invertible morphism d(x : Sum) : Sum = x;", "morphism morphism invertible invertible"},
    {"invertible morphism d = id(Sum) ∘ id(Sum);", "invertible invertible"},
    {"abstract pcm d;", ""},
    {"lemma d : { nothing };", ""},
    {"stable d @ Counter : { true };", STABLE},
    {"invariant d @ Counter : { true };", "invariant invariant invariant invariant"},
    {"resource d over Sum  space true;  initially true;  transition t end  end",
     "globality initial initial preservation locality"},
    {PROOF(""), STABLE " consequence " STABLE},
    {PROOF("if b then skip; end"), STABLE " consequence consequence " STABLE},
    {PROOF("while b do end"), STABLE " consequence consequence " STABLE},
    {PROOF("⟨ inc_and_fetch(n); ghost undo ⟩;"), STABLE " defined guard cells step " STABLE},
    {PROOF("increment;"), STABLE " call step " STABLE},
    {PROOF("increment framing { true };"), STABLE " frame frame frame step " STABLE},
    {PROOF("par { true } || { true } end"), STABLE " par step " STABLE " " STABLE " " STABLE},
    {PROOF("{ ? }"), STABLE " " STABLE},
    {PROOF("⟨ ghost ? ⟩;"), STABLE " " STABLE},
};

LOOP_TEST(a_declaration_owes_these, LENGTH(cases))
{
    ck_assert_str_eq(owed(cases[_i].text), cases[_i].kinds);
}

TEST(each_obligation_of_a_path_assumes_the_earlier_ones)
{
    const Report *report =
        analysed(string_format("%s%s", counter_setting, PROOF("⟨ fetch_and_add(n, -1); ghost undo ⟩;")));
    Obligations obligations = {0};
    obligations_of(declaration_named(report, "d"), &obligations);
    const Obligation *of_kind[KIND_COUNT] = {0};
    for (size_t i = 0; i < obligations.count; i++)
        of_kind[obligations.items[i]->kind] = obligations.items[i];
    for (Kind kind = KIND_DEFINED; kind <= KIND_CELLS; kind++) {
        const Obligation *step = of_kind[KIND_STEP];
        ck_assert(step && of_kind[kind]);
        Problem earlier = problem_new(step->hypotheses, of_kind[kind]->goal);
        Problem own = problem_new(of_kind[kind]->hypotheses, of_kind[kind]->goal);
        ck_assert(problem_is_evident(&earlier, true) && !problem_is_evident(&own, true));
    }
}
