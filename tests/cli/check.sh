# shellcheck shell=sh
# `check` and `test`: statuses, options and imports.

proved() { echo 'lemma fine : [x : nat]. { x ≥ 0 };' >"$1"; }
refuted() { echo 'lemma wrong : [x : int]. { x ≥ 0 };' >"$1"; }
invalid() { echo 'lemma broken : { y ≥ 0 };' >"$1"; }
unknown() { printf 'resource R over set(int)\nend\nproof p : { true } { true } @ R\n  { ? }\nqed\n' >"$1"; }

test_a_pass_is_one_line() {
    proved a.outline
    expect 0 hoarfrost check a.outline
    is <<'END'
a.outline: proved (1 obligation)
END
}

test_statuses_rank_invalid_then_refuted_then_unknown() {
    proved p && refuted r && invalid i && unknown u
    expect 1 hoarfrost check r
    expect 2 hoarfrost check i
    expect 3 hoarfrost check p u
    expect 1 hoarfrost check u r p
    expect 2 hoarfrost check r i u
}

test_usage_mistakes_are_invalid() {
    proved a
    expect 2 hoarfrost
    expect 2 hoarfrost check
    expect 2 hoarfrost chekc a
    has 'did you mean `hoarfrost check`' err
    expect 2 hoarfrost check --formt json a
    has 'did you mean `--format`' err
    expect 2 hoarfrost check --format yaml a
    expect 2 hoarfrost check -j 0 a
    expect 2 hoarfrost check a -I
}

test_json_has_the_documented_fields() {
    printf '\n  lemma σ : [x : int]. { true ∧ x ≥ 0 };\n' >a
    expect 1 hoarfrost check --format json a
    is <<'END'
{"version": 1, "files": [
{"path": "a", "status": "refuted", "obligations": {"proved": 0, "refuted": 1, "unknown": 0}, "diagnostics": [{"path": "a", "line": 2, "column": 3, "severity": "error", "kind": "lemma", "verdict": "refuted", "message": "this lemma is false", "span": {"line": 2, "column": 33, "end_line": 2, "end_column": 38}, "notes": [], "counterexample": {"values": {"x": "-1"}, "states": [], "tables": []}}], "declarations": [{"name": "σ", "line": 2, "status": "refuted"}]}
]}
END
}

test_verbose_lists_what_was_checked() {
    expect 0 hoarfrost check -v "$TOP/outlines/locks/spin.outline"
    has 'try_lock: proved'
    has 'proved   stable under release [stability]'
}

test_a_declaration_is_not_proved_if_what_it_rests_on_is_not() {
    cat >a <<'END'
pcm Wrong = nat with unit = 1, join(x, y) = x + y;
lemma above : [x : Wrong]. { x ≥ 0 };
END
    expect 1 hoarfrost check --format json a
    has '{"name": "above", "line": 2, "status": "refuted"}'
}

test_marks_must_match_exactly() {
    mkdir -p folder/deeper
    echo 'lemma a : { false };  //~ lemma' >folder/marked.outline
    echo 'lemma a : { false };' >folder/unmarked.outline
    echo 'lemma a : { true };  //~ lemma' >folder/deeper/missing.outline
    echo 'lemma a : { false };  //~ lemma, lemna' >folder/misspelt.outline
    unknown folder/unknown.outline
    sed -i 's|{ ? }|&  //~ hole|' folder/unknown.outline
    expect 1 hoarfrost test folder
    has 'FAIL folder/unmarked.outline: 0 missing, 1 unexpected'
    has 'folder/deeper/missing.outline:1: missing: this line is marked `lemma`, but that is not refuted here'
    has '`lemna` is not a kind of failure'
    has 'FAIL folder/unknown.outline'
    [ "$(tail -n 1 out)" = '1 passed, 4 failed' ] || fail "wrong last line"
    expect 0 hoarfrost test folder/marked.outline
}

test_imports_are_sought_beside_then_in_folders_and_read_once() {
    mkdir lib 'a folder'
    echo 'def one = 1;' >lib/base.outline
    echo 'def one = 2;' >'a folder/base.outline'
    printf 'import "base.outline";\nimport "./base.outline";\nlemma l : { one = 2 };\n' >'a folder/файл.outline'
    cp 'a folder/файл.outline' alone.outline
    expect 0 hoarfrost check -I lib 'a folder/файл.outline'
    expect 1 hoarfrost check -I lib alone.outline
    expect 2 hoarfrost check alone.outline
    has 'alone.outline:1:1: error: cannot find the import "base.outline"'
    lacks 'unknown name'
}

test_imports_are_checked_too() {
    refuted base.outline
    echo 'import "base.outline";' >top.outline
    expect 1 hoarfrost check top.outline
    has 'base.outline:1:'
}

test_an_import_cycle_is_named() {
    echo 'import "b";' >a
    echo 'import "a";' >b
    expect 2 hoarfrost check a
    has 'a imports b imports a'
}

test_an_import_that_is_a_pipe_is_refused() {
    mkfifo pipe
    echo 'import "pipe";' >a
    expect 2 hoarfrost check a
    has 'is not a regular file'
}

test_the_standard_library_is_found_from_anywhere() {
    printf 'import "std/sum.outline";\nlemma l : [x : Sum]. { x • unit = x };\n' >a
    expect 0 hoarfrost check a
}

test_standard_input_is_read() {
    refuted a
    expect 1 hoarfrost check - <a
    has 'this lemma is false'
}

test_what_is_no_outline_is_named() {
    mkdir folder
    : >empty
    printf '%%PDF-1.5\n' >paper.pdf
    expect 2 hoarfrost check folder empty paper.pdf absent
    has 'folder is a folder'
    has 'empty is empty'
    has 'paper.pdf is a PDF'
    has 'absent: invalid'
}

test_warnings_fail_only_when_strict() {
    printf 'resource R over set(int)\nend\nproof p : { 1 = 2 } { false } @ R\nqed\n' >a
    expect 0 hoarfrost check a
    has 'a:3:11: warning: no state satisfies this precondition [vacuous]'
    has '1 warning'
    expect 1 hoarfrost check --strict a
}

test_colour_is_only_on_request_off_a_terminal() {
    refuted a
    escape=$(printf '\033')
    expect 1 hoarfrost check a
    lacks "$escape"
    for option in --color --color=always '--color always'; do
        # shellcheck disable=SC2086 # one or two words
        expect 1 hoarfrost check $option a
        has "${escape}[1;31merror:"
    done
    expect 1 hoarfrost check --color never a
    lacks "$escape"
}

test_ascii_output_has_nothing_else() {
    expect 1 hoarfrost check --ascii "$TOP/tests/corpus/wrong/unstable_read.outline"
    has '{2 |-> drawn}'
    ! sed 1d out | sed '$d' | LC_ALL=C grep -q '[^ -~]' || fail "not ASCII: $(cat out)"
}

test_carets_line_up_under_hats_tabs_and_wide_characters() {
    printf 'resource R over set(int)\nend\nlemma 票 @ R :\t{ ŝ = ŝ ∧ 1 = 2 };\n' >a
    expect 1 hoarfrost check a
    has '    3 | lemma 票 @ R :    { ŝ = ŝ ∧ 1 = 2 };'
    has '      |                             ^~~~~'
}

test_control_characters_do_not_reach_the_terminal() {
    printf 'lemma l : { false }; // \033[2J\n' >a
    expect 1 hoarfrost check a
    lacks "$(printf '\033')"
}

test_each_stage_can_be_dumped() {
    refuted a
    expect 0 hoarfrost check --dump ast a
    has wrong
    expect 0 hoarfrost check --dump core a
    has 'claim(x : int) = (0 ≤ x)'
    expect 0 hoarfrost check --dump obligations a
    has 'prove  (0 ≤ x)'
}

test_stats_name_the_stages_and_the_slowest() {
    refuted a
    expect 1 hoarfrost check --stats a
    has 'making obligations' err
    has 'a:1: the claim holds [lemma]' err
}

test_vacuity_is_warned_of_once_for_each_cause() {
    expect 0 hoarfrost test --strict "$TOP/tests/vacuous"
}
