# shellcheck shell=sh
# `check --diagnose` and `--fix`. Each file in tests/diagnose is named for its right blame.

example() { cp "$TOP/tests/diagnose/$1.outline" "${2:-a}" && chmod u+w "${2:-a}"; }

test_each_example_gets_its_blame_and_each_mend_is_proved() {
    cp "$TOP"/tests/diagnose/*.outline . && chmod u+w ./*.outline
    for file in *.outline; do
        expect 1 hoarfrost check --fix --format json "$file"
        has "\"diagnosis\": {\"blame\": \"${file%%_*}\""
    done
    expect 0 hoarfrost check annotation_*.outline
    for file in program_*.outline unsettled_*.outline; do cmp "$file" "$TOP/tests/diagnose/$file"; done
}

test_the_report_is_otherwise_as_without_the_flag() {
    example annotation_par_increments
    expect 1 hoarfrost check --format json a
    mv out plain
    expect 1 hoarfrost check --format json --diagnose -j 1 a
    has '"run": [], "edits": [{"line": 26, "column": 3, "end_line": 26, "end_column": 16, "text": "{ self = 3 }"}]'
    [ "$(grep -o '"diagnosis"' out | wc -l)" -eq 1 ] || fail "$(cat out)"
    sed 's/, "diagnosis": {.*}\], "notes": \[\]}//' out | is plain
    cmp a "$TOP/tests/diagnose/annotation_par_increments.outline"
}

test_a_run_is_a_table_with_a_column_for_each_thread() {
    example program_race
    expect 1 hoarfrost check --diagnose a
    sed -n '/diagnosis/,/on line/p' out >told
    is told <<'END'
  diagnosis (program): no annotations can prove `twice`, since this run goes wrong:
    line  A            A.1         A.2         new values
    5     calls twice                          x = 0
    6     par
    7                  t := x                  t = 0
    9                              u := x      u = 0
    7                  x := t + 1              x = 1
    9                              x := u + 1  x = 1
    on line 5, the postcondition of `twice` does not hold: `x = 2` is false
END
    expect 1 hoarfrost check --diagnose --format json a
    has '"path": "a", "thread": "A.2", "action": "u := x", "values": {"u": "0"}}'
    has '"edits": []'
    expect 1 hoarfrost check --diagnose --format sarif a
    has 'this run goes wrong'
}

test_a_mend_is_small_and_in_the_files_spelling() {
    example annotation_add_many
    expect 1 hoarfrost check --diagnose a
    has '+ { self = k + i ∧ 0 ≤ i ≤ n }'
    example annotation_spin_lock b
    sed 's|∧|/\\|; s/¬/not /; s/⇒/==>/' b >a
    expect 1 hoarfrost check --diagnose a
    has '+ { (got ==> self = own) /\ (not got ==> self = nown) }'
}

test_a_long_proof_is_mended_near_its_failure() {
    {
        echo 'proof p(n : nat) returns (r : int) : { true } { r = n }  r := n;'
        seq 80 | sed 's/.*/{ r = n } skip;/; 70s/r = n/true/'
        echo qed
    } >a
    expect 1 hoarfrost check --diagnose a
    has '   71 | - { true }'
    has 'proved with this edit'
}

test_what_is_unsettled_says_what_was_searched() {
    example unsettled_no_rival
    expect 1 hoarfrost check --diagnose a
    has 'searched runs of up to 3 threads'
    has 'steps of other threads'
}

test_no_mend_is_offered_on_a_foundation_that_fails() {
    cat >a <<'END'
proof one returns (r : int) : { true } { r = 1 }  r := 2;  qed
proof two returns (r : int) : { true } { r = 2 }  x ← one;  { true }  r := x + 1;  qed
END
    expect 1 hoarfrost check --diagnose a
    has "no annotations can prove \`one\`"
    has "no mend was sought, since it rests on \`one\`"
    sed -i 's/r := 2;/r := 1; { true }/' a
    expect 1 hoarfrost check --fix a
    has "it rests on \`one\`, which needs its own mend"
    expect 0 hoarfrost check a
}

test_a_fix_keeps_comments_line_ends_and_the_encoding() {
    printf '%s\r\n' 'proof p(𝑛 : nat) returns (r : int) : { 𝑛 ≥ 2 } { r ≥ 2 }' '  r := 𝑛;' \
        '  { 𝑛 ≥ 0 // why' '    ∧ r = 𝑛 }' 'qed' >text
    iconv -f UTF-8 -t UTF-16BE text >a
    expect 1 hoarfrost check --fix a ./a
    has 'a: wrote 1 annotation' err
    sed 's/𝑛 ≥ 0/𝑛 ≥ 2/' text | iconv -f UTF-8 -t UTF-16BE | cmp - a
    expect 0 hoarfrost check a
}

test_a_fix_leaves_imports_alone_and_needs_a_file() {
    example annotation_multiply b
    echo 'import "b";' >a
    expect 1 hoarfrost check --fix a
    has 'diagnosis (annotation)'
    cmp b "$TOP/tests/diagnose/annotation_multiply.outline"
    expect 2 hoarfrost check --fix - <b
    has 'needs files' err
}

test_a_terminal_hears_of_the_flag_once() {
    example program_race
    example program_multiply b
    expect 1 hoarfrost check a b
    lacks --diagnose
    expect 1 script -qec 'hoarfrost check a b' /dev/null </dev/null
    [ "$(grep -c -e --diagnose out)" -eq 1 ] || fail "$(cat out)"
    expect 1 script -qec 'hoarfrost check --diagnose a' /dev/null </dev/null
    lacks --diagnose
}

test_a_page_draws_a_run_as_lanes() {
    example program_lost_update
    expect 1 hoarfrost render a
    lacks '<table class="lanes">'
    expect 1 hoarfrost render --diagnose a
    has '<th scope="col" class="lane">thread A</th><th scope="col" class="lane">thread B</th>'
    [ "$(grep -c '<span class="step' out)" -eq 6 ] || fail "$(cat out)"
    expect 1 hoarfrost render --diagnose --format latex a
    has 'line & thread A & thread B & new values'
    example annotation_multiply
    expect 1 hoarfrost render --diagnose a
    has '<ins>'
    lacks 'i < b'
}

test_feedback_has_the_blame_and_the_run_and_never_the_mend() {
    example annotation_cas_counter weak.outline
    sed 's/{ old ≤ hits }/{ self = k }/; s|//~.*||' weak.outline >right.outline
    sed 's/ghost if done then bump/ghost bump/' right.outline >wrong.outline
    expect 0 hoarfrost grade --format csv right.outline weak.outline wrong.outline
    mv out plain
    expect 0 hoarfrost grade --diagnose --format csv right.outline weak.outline wrong.outline
    is <plain
    expect 0 hoarfrost grade --diagnose right.outline weak.outline
    has 'diagnosis (annotation): the code of `increment` is right: other annotations prove it'
    lacks '| + '
    expect 0 hoarfrost grade --diagnose --format json --feedback pages --html right.outline weak.outline wrong.outline
    has '"blame": "annotation"'
    lacks '"text"'
    lacks '<ins>' pages/weak.outline.feedback.html
    has '<table class="lanes">' pages/wrong.outline.feedback.html
}
