# shellcheck shell=sh
# `fmt`. The layout itself is tested in tests/unit/printer_test.c.

test_fmt_converts_between_the_spellings() {
    printf '%s\n' 'lemma   sigma:[x:nat].{x>=0/\true}; // a ∧ b' >a
    expect 0 hoarfrost fmt a
    has 'lemma σ : [x : nat]. { x ≥ 0 ∧ true };'
    mv out b
    expect 0 hoarfrost fmt --ascii - <b
    has 'lemma sigma : [x : nat]. { x >= 0 && true };'
    has '// a ∧ b'
}

test_check_lists_what_write_then_mends() {
    echo 'lemma a:{true};' >a.outline
    printf 'lemma a : { true };\r\n' >b.outline
    echo 'lemma a : { true };' >c.outline
    chmod 604 a.outline
    inode=$(stat -c %i c.outline)
    expect 1 hoarfrost fmt --check .
    printf '%s: not in the standard layout\n' ./a.outline ./b.outline | is
    ln -s a.outline link
    expect 0 hoarfrost fmt -w link b.outline c.outline
    expect 0 hoarfrost fmt --check .
    cmp a.outline c.outline
    [ -L link ] || fail "the link was replaced"
    [ "$(stat -c %a a.outline)" = 604 ] || fail "the mode has changed"
    [ "$(stat -c %i c.outline)" = "$inode" ] || fail "a formatted file was written again"
}

test_a_file_that_does_not_parse_is_left_alone() {
    echo 'lemma a:{true ∧};' >a
    echo 'lemma b:{unknown_name};' >b
    expect 2 hoarfrost fmt -w a missing b
    has 'a:1:' err
    has 'missing does not exist' err
    echo 'lemma a:{true ∧};' | is a
    echo 'lemma b : { unknown_name };' | is b
}

test_a_failed_write_loses_nothing() {
    mkdir files
    awk 'BEGIN { for (i = 0; i < 500; i++) print "lemma a" i ":{true};" }' >files/a
    cp files/a before
    expect 4 sh -c 'ulimit -f 2; exec hoarfrost fmt -w files/a'
    has 'it is left as it was' err
    cmp files/a before
    [ "$(ls -A files)" = a ] || fail "a temporary file is left"
}

test_fmt_refuses_options_that_clash() {
    echo 'lemma a : { true };' >a
    expect 2 hoarfrost fmt --ascii --unicode a
    expect 2 hoarfrost fmt --check -w a
    expect 2 hoarfrost fmt -w - <a
    expect 2 hoarfrost fmt
}

# verdicts FOLDER: from the report, each file's counts and each declaration's verdict. Names may be respelled.
verdicts() {
    grep "^{\"path\": \"$1/" report | grep -o '"status": "[a-z]*"\|"obligations": {[^}]*}'
}

test_fmt_is_idempotent_and_changes_no_verdict_and_no_mark() {
    mkdir -p before/tests && cp -R "$TOP/outlines" before && cp -R "$TOP/tests/corpus" before/tests
    cp "$TOP/tests/outlines/meaning.outline" before && chmod -R u+w .
    for spelling in ascii unicode; do
        cp -R before $spelling
        # Take the layout apart first, wherever no comment is in the way.
        find $spelling -name '*.outline' -exec sed -i '/\/[/*]/!{s/^ *//; s/ ∧ /\n\t∧   /g;}' {} +
        hoarfrost fmt --$spelling -w $spelling 2>err || [ $? -eq 2 ]
        hoarfrost fmt --$spelling --check $spelling >out 2>err || [ $? -eq 2 ]
        is </dev/null
    done
    # One run, so that the solver answers each question once.
    hoarfrost test --format json before ascii unicode >report || fail "$(hoarfrost test before ascii unicode)"
    verdicts before >wanted
    verdicts ascii | is wanted
    verdicts unicode | is wanted
}
