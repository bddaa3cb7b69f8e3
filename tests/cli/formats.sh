# shellcheck shell=sh
# TAP, JUnit and SARIF. tests/render/schemas.sh gives the last two to other parsers.

proved() { echo 'lemma fine : [x : nat]. { x ≥ 0 };' >"$1"; }
refuted() { echo 'lemma wrong : [x : int]. { x ≥ 0 };' >"$1"; }

tap_driver() {
    driver=$(dirname "$HOARFROST")/build-aux/tap-driver.sh
    [ -f "$driver" ] || driver=$TOP/build-aux/tap-driver.sh
    echo "$driver"
}

test_tap_has_a_plan_and_a_result_for_each_file() {
    proved a && refuted b
    expect 2 hoarfrost check --format tap --color=always a b c
    has '# b:1:28: error: this lemma is false [lemma]'
    grep -v '^#' out >results
    is results <<'END'
1..3
ok 1 - a
not ok 2 - b
not ok 3 - c
END
}

test_no_file_name_changes_what_the_tap_driver_counts() {
    mkdir files
    proved files/good.outline
    refuted 'files/a # SKIP .outline'
    refuted 'files/b \# TODO .outline'
    refuted "files/c$(printf '\nok 9\nBail out!\n1..1\r.')outline"
    sh "$(tap_driver)" --test-name t --log-file log --trs-file trs --ignore-exit -- hoarfrost test --format tap files >out
    sed -n 's/^:test-result: //p' trs >results
    printf 'FAIL\nFAIL\nFAIL\nPASS\n' | is results
}

test_the_run_of_the_outlines_counts_failures_and_crashes() {
    proved a.outline
    expect 0 "$TOP/tests/outlines/run" "$(tap_driver)" hoarfrost .
    echo '1 passed, 0 failed' | is
    refuted b.outline
    expect 1 "$TOP/tests/outlines/run" "$(tap_driver)" hoarfrost .
    has 'this lemma is false'
    has '1 passed, 1 failed'
    printf '#!/bin/sh\necho 1..1; echo ok 1; exit 4\n' >crash && chmod +x crash
    expect 1 "$TOP/tests/outlines/run" "$(tap_driver)" ./crash .
    has '1 passed, 1 failed'
}

test_junit_has_a_case_for_each_declaration() {
    cat >a <<'END'
lemma fine : { true };
pcm Bad = nat with unit = 1, join(x, y) = x + y;
lemma heir : [x : Bad]. { x = x };
lemma broken : { y };
END
    expect 2 hoarfrost check --format junit a
    has '<testsuite name="a" tests="5" failures="2" errors="1" skipped="0">'
    has '<testcase classname="a" name="fine" file="a" line="1"/>'
    has '<failure type="refuted" message="`Bad` is not a PCM'
    has 'message="it rests on something that is not proved"'
    has '<error type="invalid"'
}

test_junit_fails_for_an_import_a_missing_file_and_a_stale_mark() {
    refuted lib
    echo 'import "lib";' >a
    expect 1 hoarfrost check --format junit a
    has 'tests="1" failures="1"'
    expect 2 hoarfrost check --format junit nowhere
    has 'tests="1" failures="0" errors="1"'
    echo 'lemma fine : { true }; //~ lemma' >b
    expect 1 hoarfrost test --format junit b
    has 'message="1 missing, 0 unexpected"'
}

test_junit_names_a_class_after_the_folders_and_the_file() {
    mkdir locks
    proved locks/v1.2.outline
    expect 0 hoarfrost check --format junit .//locks/v1.2.outline
    has 'classname="locks.v1_2" name="fine" file=".//locks/v1.2.outline"'
}

fingerprints() {
    expect 1 hoarfrost check --format sarif a
    grep -o '"partialFingerprints": {"primaryLocationLineHash": "[^"]*"' out >"$1"
}

test_sarif_fingerprints_tell_findings_apart_and_follow_their_lines() {
    printf '%s\n' 'lemma a : { false }; lemma b : { false };' 'lemma c : [x : int]. { x ≥ 0 };' >a
    fingerprints before
    [ "$(sort -u before | wc -l)" -eq 3 ] || fail "$(cat before)"
    { echo '// a new line' && sed 's/^/  /' a; } >moved && mv moved a
    fingerprints after
    is after <before
}

test_junit_keeps_markup_as_text() {
    printf 'lemma a : { false }; // ]]><script> \033\n' >'<"&'
    expect 1 hoarfrost check --format junit '<"&'
    has 'name="&lt;&quot;&amp;"'
    has ']]&gt;&lt;script&gt;'
    lacks "$(printf '\033')"
}

test_sarif_counts_code_points_and_has_relative_uris() {
    echo 'lemma σ : [x : int]. { /* 𝟙 */ true ∧ x ≥ 0 };' >'a:b #%é'
    expect 1 hoarfrost check --format sarif "$(pwd -P)/a:b #%é"
    has '"columnKind": "unicodeCodePoints"'
    has '"ruleId": "lemma"'
    has '"uri": "a%3Ab%20%23%25%C3%A9"'
    has '"startLine": 1, "startColumn": 39, "endLine": 1, "endColumn": 44'
}

test_sarif_of_a_test_has_only_the_surprises() {
    printf '%s\n' 'lemma a : { false }; //~ lemma' 'lemma b : { true }; //~ {0}' >a
    expect 1 hoarfrost test --format sarif a
    lacks '"ruleId": "lemma"'
    has '"ruleId": "mark"'
    has '`{{0}}` is not a kind'
}

test_sarif_has_a_failure_in_an_import_once() {
    echo 'lemma a : { false };' >a
    echo 'import "a";' >b
    expect 1 hoarfrost check --format sarif a b
    [ "$(grep -c '"ruleId"' out)" -eq 1 ] || fail "$(cat out)"
}
