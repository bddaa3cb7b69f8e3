#include "harness.h"
#include "pipeline_support.h"

#include "hoarfrost/counterexample.h"
#include "hoarfrost/lessons.h"
#include "hoarfrost/report.h"

TEST(one_mistake_gives_one_report_however_many_transitions_show_it)
{
    const Report *report = checked(string_format("%sstable s @ Counter : { true ∧ n = 1 };", counter_setting));
    ck_assert_uint_eq(report->refuted, 2);
    ck_assert_uint_eq(report->diagnostics.count, 1);
    ck_assert_str_eq(span_text(report->diagnostics.items[0]->part), "n = 1");
    ck_assert_str_eq(report->diagnostics.items[0]->counterexample->event, "another thread can take add");
}

TEST(a_verdict_is_the_worst_of_what_a_declaration_rests_on)
{
    const Report *report = checked(string_format("%sinvariant wrong @ Counter : { self = 0 };\n"
                                                 "proof calls : { self = 0 } { self = 1 } @ Counter  increment;  qed\n"
                                                 "proof open : { true } { true } @ Counter  { ? }  qed",
                                                 counter_setting));
    ck_assert_int_eq(report_verdict(report, declaration_named(report, "increment")), VERDICT_PROVED);
    ck_assert_int_eq(report_verdict(report, declaration_named(report, "calls")), VERDICT_REFUTED);
    ck_assert_int_eq(report_verdict(report, declaration_named(report, "open")), VERDICT_UNKNOWN);
}

TEST(the_order_of_conjuncts_makes_no_new_question)
{
    Report *report = analysed("proof p(x y : int) : { x > 1 ∧ y > x + 1 } { x > 0 ∧ y > 2 } qed\n"
                              "proof q(a b : int) : { b > a + 1 ∧ a > 1 } { b > 2 ∧ a > 0 } qed");
    Checker checker = {.options = solve_defaults(), .skips_vacuity = true};
    checker_run(&checker, (Reports){&report, 1, 0});
    ck_assert_uint_eq(report->proved, 2);
    ck_assert_uint_eq(checker.statistics.asked, 1);
}

TEST(equal_obligations_are_asked_once)
{
    Report *report = analysed("lemma a : [x : int]. { x < x + 1 };  lemma b : [y : int]. { y < y + 1 };\n"
                              "lemma c : [x : nat]. { x ≥ 0 };  lemma d : [x : int]. { x ≥ 0 };");
    Checker checker = {.options = solve_defaults()};
    checker_run(&checker, (Reports){&report, 1, 0});
    ck_assert_uint_eq(checker.statistics.asked, 3);
    ck_assert_uint_eq(report->refuted, 1);
}

static const struct {
    const char *text;
    const char *warning;
} vacuities[] = {
    {"resource R over Sum  space total < 0;  end  stable s @ R : { true };", "R has no states"},
    {"resource R over Sum  transition t  requires self < 0;  end  end", "`t` can never be taken"},
    {"proof p : { n < self } { false } @ Counter  qed", "no state satisfies this precondition"},
    {"proof p : { true } { true } @ Counter  if 1 = 2 then { 1 = 2 } end  qed", "no state satisfies this annotation"},
    {"proof p : { true } { true } @ Counter  if 1 = 2 then { true } end  qed", "the `then` branch can never be taken"},
    {"stable s @ Counter : { n < self };", "no state satisfies this assertion"},
};

LOOP_TEST(what_holds_for_no_good_reason_gets_one_warning, LENGTH(vacuities))
{
    const Report *report = checked(string_format("%s%s", counter_setting, vacuities[_i].text));
    ck_assert_int_eq(report->status, STATUS_PROVED);
    ck_assert_uint_eq(report->diagnostics.count, 1);
    ck_assert_str_eq(report->diagnostics.items[0]->message, vacuities[_i].warning);
}

LOOP_TEST(a_lesson_fails_as_it_says_and_its_mend_is_proved, KIND_COUNT)
{
    const Lesson *lesson = lesson_of((Kind)_i);
    const Report *wrong = checked(string_format("%s%s", lesson->setting, lesson->wrong));
    ck_assert_uint_eq(wrong->diagnostics.count, 1);
    ck_assert_str_eq(kind_name(wrong->diagnostics.items[0]->kind), kind_name((Kind)_i));
    ck_assert(_i == KIND_HOLE || marks_compare(wrong).has_passed);
    const Report *mended = checked(string_format("%s%s", lesson->setting, lesson->mended));
    ck_assert_msg(mended->diagnostics.count == 0, "%s", diagnostic_text(mended->diagnostics.items[0], (Style){0}));
}

TEST(a_report_has_the_line_of_the_construct_and_the_caret_of_the_part)
{
    const Report *report = checked("lemma l : [x : nat].\n  { true ∧ x > 0 };");
    ck_assert_str_eq(diagnostic_text(report->diagnostics.items[0], (Style){0}),
                     "test.outline:1:1: error: this lemma is false [lemma]\n"
                     "    1 | lemma l : [x : nat].\n"
                     "    2 |   { true ∧ x > 0 };\n"
                     "      |            ^~~~~\n"
                     "  for example, with x = 0\n");
}
