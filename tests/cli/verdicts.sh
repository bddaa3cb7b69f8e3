# shellcheck shell=sh
# Verdicts that must never be given, and what a verdict must not depend on.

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

# reports FILE...: the lines of their reports that are about declarations, in a fixed order and without line numbers.
reports() {
    hoarfrost check -I "$TOP/outlines/studies" "$@" >out 2>err || [ $? -eq 1 ] || fail "unknown or invalid: $(cat out err)"
    cat out err | grep -v '^[^ ]*: \(proved\|refuted\)' | sed 's/:[0-9]*:[0-9]*:/:/; s/^ *[0-9]* |/|/' | LC_ALL=C sort
}

test_a_report_depends_on_nothing_but_the_claims() {
    cp "$TOP"/tests/twins/studies/arc_heap_bug.outline "$TOP"/tests/twins/studies/barrier_bug.outline \
        "$TOP"/tests/outlines/hard/drain.outline "$TOP"/tests/outlines/hard/job_counts.outline .
    reports -j 1 arc_heap_bug.outline barrier_bug.outline drain.outline job_counts.outline >first
    has 'error: ' first
    reports -j 3 job_counts.outline drain.outline barrier_bug.outline arc_heap_bug.outline | is first
    for file in *.outline; do
        printf '%s\n' 'lemma unrelated : [a b : set(nat)]. { a ⊥ b ⇒ count(a • b) ≥ count(a) };' >>"$file"
    done
    reports -j 2 drain.outline arc_heap_bug.outline job_counts.outline barrier_bug.outline | is first
}

test_each_step_of_a_proof_is_the_same_whatever_else_is_checked() {
    file=$TOP/outlines/studies/queue_fifo.outline
    expect 0 hoarfrost check --only first_in_first_out --dump proof -j 1 "$file"
    has 'instance ['
    has 'close case 1 of'
    mv out alone
    expect 0 hoarfrost check --only first_in_first_out --dump proof -j 3 "$file"
    is alone <out
    expect 0 hoarfrost check --only first_in_first_out -j 2 "$file"
}

test_the_time_of_an_attempt_that_was_stopped_is_counted() {
    echo 'lemma cubes : [a b c : pos]. { a * a * a + b * b * b ≠ c * c * c };' >a
    expect 3 hoarfrost check --effort 100000 --timeout 1 --stats a
    grep -Eq '^ *[0-9]{3,}\.[0-9] ms  a:1: ' err || fail "the slowest obligation has no time: $(cat err)"
}
