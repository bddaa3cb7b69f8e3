# shellcheck shell=sh
# What happens when the solver, the disk or the pipe fails, and that results repeat.

# The first lemma keeps the solver busy for as long as these tests need.
start_a_hard_check() {
    cat >hard.outline <<'END'
lemma hard : [a b c : pos]. { a * a * a + b * b * b ≠ c * c * c };
lemma easy : [a : nat]. { a + 1 > 0 ∧ a * 2 ≠ 1 };
END
    env --default-signal=INT "$HOARFROST" check -j 1 --effort 100000 "$@" hard.outline >out 2>err &
    checker=$!
    until worker=$(tr -d ' ' <"/proc/$checker/task/$checker/children") && [ -n "$worker" ]; do sleep 0.05; done
    # Until it has been at work for a moment, it may not have its question yet.
    until [ "$(cut -d' ' -f14 "/proc/$worker/stat")" -ge 5 ]; do sleep 0.05; done
}

ends_with() {
    status=0
    wait "$checker" || status=$?
    [ "$status" -eq "$1" ] || fail "it exited with $status, not $1: $(cat out err)"
}

worker_is_gone() {
    for _ in $(seq 200); do
        grep -qs '^State:.*[RSDT] (' "/proc/$worker/status" || return 0
        sleep 0.05
    done
    kill -KILL "$worker"
    fail "the worker outlived the run"
}

test_a_crash_costs_one_obligation() {
    start_a_hard_check
    kill -KILL "$worker"
    ends_with 4
    has 'the solver crashed'
    has '1 of 2 obligations proved, 0 refuted, 1 unknown'
}

test_a_hang_costs_one_obligation() {
    start_a_hard_check --timeout 4
    kill -STOP "$worker"
    ends_with 3
    has 'stopped at the time limit of 4 s'
    has '1 of 2 obligations proved'
    worker_is_gone
}

test_an_interrupt_leaves_no_process() {
    start_a_hard_check
    kill -INT "$checker"
    ends_with 130
    worker_is_gone
}

test_too_little_memory_is_never_a_proof() {
    has_memory_cap || return 0
    echo 'lemma easy : [a b : nat]. { a < b ⇒ 2 * a + 1 < 2 * b };' >a
    expect 4 hoarfrost check --memory 1 a
    has 'needed more than its 1 MB'
    expect 0 hoarfrost check a
}

test_what_the_search_does_not_reach_is_unknown() {
    # False, but only of sets that have more runs of consecutive members than any that is sought.
    echo 'lemma l : [a : set(pos)]. { (∀ t ∈ a. t mod 2 = 0) ⇒ count(a) < 600 };' >a
    expect 3 hoarfrost check --effort 1 a
    has 'a:1:1: unknown: could neither prove nor refute'
    has 'no counterexample with up to'
}

test_a_full_disk_is_a_failure() {
    echo 'lemma l : { true };' >a
    for format in text json; do
        expect 4 sh -c "hoarfrost check --format $format a >/dev/full"
        has 'cannot write the output' err
    done
    expect 4 sh -c 'hoarfrost test a >/dev/full'
}

test_a_closed_pipe_is_a_failure() {
    mkfifo input
    # The checker waits for its input until the reader of its output has gone.
    { status=0; hoarfrost check input 2>err || status=$?; echo "$status" >status; } | {
        exec <&-
        echo 'lemma l : { true };' >input
    }
    echo 4 | is status
}

test_the_bytes_do_not_depend_on_the_jobs_or_the_company() {
    wrong=$TOP/tests/corpus/wrong
    set -- "$wrong/resource_laws.outline" "$wrong/par.outline" "$wrong/seprel_laws.outline" "$wrong/undefined.outline"
    expect 1 hoarfrost check -j 1 "$@"
    mv out one
    expect 1 hoarfrost check -j 3 "$@"
    is <one
    for file; do hoarfrost check "$file" || true; done >out
    is <one
}

test_an_unrelated_declaration_changes_nothing() {
    claim='lemma l : [x y : int ⇀ nat, k : int]. { x(k) = y(k + 1) ⇒ count(x) = count(y) };'
    printf '\n\n%s\n' "$claim" >a
    expect 1 hoarfrost check -j 1 a
    sed '$d' out >alone
    printf 'lemma m : [z : set(nat)]. { max(z) + 1 ∉ z };\nconst c : rat;\n%s\n' "$claim" >a
    expect 1 hoarfrost check -j 1 a
    sed '$d' out | is alone
}

test_each_proof_can_be_written_as_a_script() {
    printf '\nlemma l : [x : set(nat)]. { max(x) + 1 ∉ x };\n' >a
    expect 0 hoarfrost check --emit-smt smt/files a
    has '; a:2:1: lemma: the claim holds' smt/files/00001-lemma.smt2
    has '(check-sat)' smt/files/00001-lemma.smt2
    expect 4 hoarfrost check --emit-smt a/inside a
}
