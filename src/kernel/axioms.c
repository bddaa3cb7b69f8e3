/* All that is assumed of maxima, sums, counts, products and division, beyond linear arithmetic. notation.h has the
 * syntax. A test holds each row against the evaluator, on all small values. */
#include "hoarfrost/kernel.h"
#include "hoarfrost/notation.h"

static const struct {
    const char *name;
    const char *parameters;
    const char *statement;
} rows[AXIOM_COUNT] = {
    [AXIOM_MAX] = {"max", "S (set int)",
                   "(and (or (= (max S) 0) (in (max S) S))"
                   "     (forall k int (=> (in k S) (<= k (max S)))))"},

    /* This is all there is of finiteness, and of induction: a least counterexample in a range is an extreme. */
    [AXIOM_EXTREME] = {"extreme", "m (map int rat)",
                       "(or (forall k int (not (in k m)))"
                       "    (exists k int (and (in k m) (forall j int (=> (in j m) (<= (at m j) (at m k)))))))"},

    /* A count is a sum of ones. */
    [AXIOM_SUM_SIGN] = {"sum-sign", "m (map int rat)",
                        "(=> (forall k int (=> (in k m) (<= 0 (at m k))))"
                        "    (<= 0 (total m)))"},
    [AXIOM_SUM_LINEAR] = {"sum-linear", "m (map int rat) c rat n (map int rat)",
                          "(= (sum k (either m n) (+ (at-or-0 m k) (* c (at-or-0 n k))))"
                          "   (+ (total m) (* c (total n))))"},
    [AXIOM_SUM_POINT] = {"sum-point", "m (map int rat) k int", "(= (total m) (+ (total (remove m k)) (at-or-0 m k)))"},
    [AXIOM_SUM_SHIFT] = {"sum-shift", "m (map int rat) d int n (map int rat)",
                         "(=> (forall k int (= (at-or-0 m k) (at-or-0 n (+ k d))))"
                         "    (= (total m) (total n)))"},
    [AXIOM_RANGE_COUNT] = {"range-count", "a int b int d pos r nat",
                           "(=> (< r d)"
                           "    (= (count (those k (range a b) (= (mod k d) r)))"
                           "       (if (<= a b) (- (floor (/ (- b (+ r 1)) d)) (floor (/ (- a (+ r 1)) d))) 0)))"},
    [AXIOM_SUBSET_OF_SIZE] = {"subset-of-size", "S (set int) n int",
                              "(=> (and (<= 0 n) (<= n (count S)))"
                              "    (subset T S (= (count T) n)))"},

    [AXIOM_PRODUCT_SIGN] = {"product-sign", "x rat y rat",
                            "(and (iff (< 0 (* x y)) (or (and (< 0 x) (< 0 y)) (and (< x 0) (< y 0))))"
                            "     (iff (< (* x y) 0) (or (and (< 0 x) (< y 0)) (and (< x 0) (< 0 y)))))"},
    [AXIOM_QUOTIENT] = {"quotient", "x rat y rat", "(or (= y 0) (= (* (/ x y) y) x))"},
    [AXIOM_REMAINDER] = {"remainder", "a int b int",
                         "(or (= b 0)"
                         "    (and (<= 0 (mod a b))"
                         "         (or (< (mod a b) b) (< (mod a b) (- 0 b)))"
                         "         (exists q int (= a (+ (* q b) (mod a b))))))"},
};

const char *axiom_name(Axiom axiom)
{
    return rows[axiom].name;
}

Template axiom_statement(Axiom axiom)
{
    return notation_template(rows[axiom].parameters, rows[axiom].statement);
}
