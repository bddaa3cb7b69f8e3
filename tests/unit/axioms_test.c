/* Each row of the kernel's table of axioms, against the evaluator. */
#include "harness.h"

#include "../trust/random.h"
#include "hoarfrost/eval.h"
#include "hoarfrost/kernel.h"
#include "hoarfrost/notation.h"
#include "hoarfrost/search.h"

enum { MOST_ASSIGNMENTS = 15000, MOST_VALUES = 3000, SAMPLES = 1000 };

/* The largest of these whose assignments are few enough is covered in full. The first is sampled in any case. */
static const SearchScope scopes[] = {{5, 3}, {3, 3}, {2, 3}, {2, 2}, {1, 3}};

static ValueVec *values_in(Template row, SearchScope scope, size_t most)
{
    ValueVec *values = NEW_ARRAY(ValueVec, row.parameters.count);
    for (size_t i = 0; i < row.parameters.count; i++)
        values[i] = search_small_values(row.parameters.items[i]->type, scope, most);
    return values;
}

static size_t assignment_count(Template row, const ValueVec *values)
{
    size_t count = 1;
    for (size_t i = 0; i < row.parameters.count; i++)
        count *= values[i].count;
    return count;
}

/* The assignment, unless the row is true at it. */
static const char *failure_at(Template row, const ValueVec *values, size_t assignment)
{
    Model model = {0};
    for (size_t i = 0; i < row.parameters.count; assignment /= values[i++].count)
        table_put(&model.values, row.parameters.items[i], values[i].items[assignment % values[i].count]);
    Truth truth = eval_holds(row.body, &model);
    if (truth == TRUTH_TRUE)
        return NULL;
    Text text = {0};
    text_append(&text, truth == TRUTH_FALSE ? "false at" : "undecided at");
    for (size_t i = 0; i < row.parameters.count; i++) {
        const Symbol *parameter = row.parameters.items[i];
        text_printf(&text, " %s", value_string(table_get(&model.values, parameter), parameter->type));
    }
    return text_string(&text);
}

static const char *failure_of(Template row)
{
    const ValueVec *values = NULL;
    for (size_t i = 0; !values || assignment_count(row, values) > MOST_ASSIGNMENTS; i++) {
        ck_assert_uint_lt(i, LENGTH(scopes));
        values = values_in(row, scopes[i], MOST_ASSIGNMENTS + 1);
    }
    const char *failure = NULL;
    for (size_t i = 0; !failure && i < assignment_count(row, values); i++)
        failure = failure_at(row, values, i);
    Random random = {1};
    values = values_in(row, scopes[0], MOST_VALUES);
    for (size_t i = 0; !failure && i < SAMPLES; i++)
        failure = failure_at(row, values, random_below(&random, assignment_count(row, values)));
    return failure;
}

LOOP_TEST(each_row_holds_of_all_small_values, AXIOM_COUNT)
{
    const char *failure = failure_of(axiom_statement((Axiom)_i));
    ck_assert_msg(!failure, "%s is %s", axiom_name((Axiom)_i), failure);
}

/* Each is a row with a slip that shows only at an edge. */
static const struct {
    const char *parameters;
    const char *statement;
} wrong_rows[] = {
    {"S (set int)", "(or (= (count S) 0) (in (max S) S))"},
    {"m (map int rat)", "(exists k int (and (in k m) (forall j int (=> (in j m) (<= (at m j) (at m k))))))"},
    {"m (map int rat)", "(=> (forall k int (=> (in k m) (< 0 (at m k)))) (<= (count m) (total m)))"},
    {"m (map int rat) c rat n (map int rat)",
     "(= (sum k (dom m) (+ (at-or-0 m k) (* c (at-or-0 n k)))) (+ (total m) (* c (total n))))"},
    {"m (map int rat) k int", "(= (total m) (+ (total (remove m k)) (at m k)))"},
    {"m (map int rat) d int n (map int rat)",
     "(=> (forall k int (=> (in k m) (= (at m k) (at n (+ k d))))) (= (total m) (total n)))"},
    {"a int b int d pos r nat", "(=> (<= r d) (= (count (those k (range a b) (= (mod k d) r)))"
                                " (if (<= a b) (- (floor (/ (- b (+ r 1)) d)) (floor (/ (- a (+ r 1)) d))) 0)))"},
    {"S (set int) n int", "(=> (<= n (count S)) (subset T S (= (count T) n)))"},
    {"x rat y rat", "(=> (and (< 0 x) (< 0 y)) (<= x (* x y)))"},
    {"x rat y rat", "(= (* (/ x y) y) x)"},
    {"a int b int", "(or (= b 0) (< (mod a b) b))"},
};

LOOP_TEST(a_wrong_row_is_found_out, LENGTH(wrong_rows))
{
    const char *failure = failure_of(notation_template(wrong_rows[_i].parameters, wrong_rows[_i].statement));
    ck_assert_msg(failure && string_starts_with(failure, "false"), "%s", wrong_rows[_i].statement);
}
