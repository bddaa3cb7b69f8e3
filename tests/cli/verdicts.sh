# shellcheck shell=sh
# False claims that have no counterexample to replay. They may be unknown, and must not be proved.

test_no_irrational_number_is_a_witness() {
    cat >a <<'END'
lemma root : { ∃ x : rat. x * x = 2 };
lemma quotient : { ∃ x : rat. x = 2 / x };
lemma assumed : { (∀ x : rat. x * x ≠ 3) ⇒ false };
lemma paired : { ∃ p : rat × int. p.1 * p.1 = 2 };
lemma roots : [n : nat]. { ∃ x : rat. x * x = n };
END
    hoarfrost check --effort 1 a >out 2>err || true
    has '(0 of 5 obligations proved'
}
