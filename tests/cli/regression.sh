# shellcheck shell=sh
# --update, --only and --watch.

test_update_changes_the_marks_and_nothing_else() {
    cat >a <<'END'
lemma   a:{false};
lemma b : { true };   //~ lemma
lemma c : { false };    //~ step // why
lemma d : { false }; // why
lemma e : { true }; // why //~ lemma
lemma f : { true }; //~ lemma // why
lemma g : { false }; //~   lemma
lemma h : { false }; /* //~ step */
lemma i : { false }; //~ lemma, lema
END
    chmod 640 a
    expect 0 hoarfrost test --update a
    has 'updated 8 lines of a' err
    is a <<'END'
lemma   a:{false};  //~ lemma
lemma b : { true };
lemma c : { false };    //~ lemma // why
lemma d : { false }; // why  //~ lemma
lemma e : { true }; // why
lemma f : { true }; // why
lemma g : { false }; //~   lemma
lemma h : { false }; /* //~ step */  //~ lemma
lemma i : { false }; //~ lemma
END
    [ "$(stat -c %a a)" = 640 ] || fail "the mode has changed"
    expect 0 hoarfrost test --update a
    is err </dev/null
}

test_update_keeps_the_encoding_and_the_line_ends() {
    for encoding in UTF-8 UTF-16 UTF-16BE UTF-32 WINDOWS-1252; do
        printf '// é\r\nlemma a : { false }; // é\r\nlemma b : { true }; //~ é\nlemma c : { false };' |
            iconv -f UTF-8 -t $encoding >a
        printf '// é\r\nlemma a : { false }; // é  //~ lemma\r\nlemma b : { true };\nlemma c : { false };  //~ lemma' |
            iconv -f UTF-8 -t $encoding >wanted
        expect 0 hoarfrost test --update a
        cmp a wanted
    done
}

test_update_restores_the_marks_of_the_corpus() {
    mkdir tests && cp -R "$TOP/outlines" . && cp -R "$TOP/tests/corpus" tests && chmod -R u+w .
    sed -i 's| *//~.*||' tests/corpus/wrong/*.outline
    expect 1 hoarfrost test tests/corpus/wrong/pcm_laws.outline
    expect 0 hoarfrost test --update tests/corpus/wrong
    diff -rb "$TOP/tests/corpus/wrong" tests/corpus/wrong
}

test_update_leaves_errors_and_unknowns_alone() {
    printf '%s\n' 'lemma a : { fals }; //~ lemma' 'lemma b : { false };' >a
    printf '%s\n' 'resource R over set(int) end' 'proof p : { true } { true } @ R' '{ ? } //~ hole' '{ ? }' qed >b
    printf '%s\n' 'lemma a : { false }; /* no room' 'for a mark */' >c
    cat a b c >before
    expect 1 hoarfrost test --update a b c
    has '0 passed, 3 failed'
    has 'a is not updated, because of a static error' err
    cat a b c | is before
}

test_update_marks_an_import_only_if_it_is_named() {
    echo 'lemma a : { false };' >lib
    echo 'import "lib";' >a
    ln -s lib link
    expect 1 hoarfrost test --update a
    lacks '//~' lib
    expect 0 hoarfrost test --update a link lib
    echo 'lemma a : { false };  //~ lemma' | is lib
    echo 'import "lib";' | is a
    [ -L link ] || fail "the link was replaced"
    expect 2 hoarfrost test --update -
}

test_only_checks_a_declaration_and_what_it_rests_on() {
    cat >a <<'END'
pcm Bad = nat with unit = 1, join(x, y) = x + y;
lemma heir : [x : Bad]. { x = x };
lemma σ : { true };
lemma wrong : { false };
END
    expect 0 hoarfrost check --only sigma a
    has 'proved (1 obligation)'
    expect 1 hoarfrost check --only heir a
    has '[pcm]'
    lacks '[lemma]'
    expect 1 hoarfrost check --only σ --only wrong a
    lacks '[pcm]'
    expect 2 hoarfrost check --only wrnog a
    has 'a declares no `wrnog`; did you mean `wrong`?'
    expect 2 hoarfrost check --only '' a
    expect 0 hoarfrost test --update --only wrong a
    [ "$(grep -c '//~' a)" -eq 1 ] || fail "other marks were written"
}

# rounds N: waits until the watcher has checked N times.
rounds() {
    tries=0
    until [ "$(grep -c watching err)" -ge "$1" ]; do
        [ $((tries += 1)) -lt 600 ] || fail "there was no round $1: $(cat out err)"
        sleep 0.05
    done
}

test_watch_sees_the_file_and_its_imports_come_and_go() {
    echo 'import "lib"; lemma a : { n > 0 };' >a
    : >err
    hoarfrost check --watch a >out 2>err &
    watcher=$!
    trap 'kill $watcher' EXIT
    rounds 1
    echo 'def n = 1;' >new && mv new lib && rounds 2
    echo 'def n = 0;' >new && mv new lib && rounds 3
    echo 'import "lib"; lemma a : { n = 0 };' >new && mv new a && rounds 4
    rm a && rounds 5
    sed -n 's/^a: \([a-z]*\) (.*/\1/p' out >verdicts
    printf '%s\n' invalid proved refuted proved invalid | is verdicts
}

test_watch_ends_when_its_reader_does() {
    echo 'lemma a : { true };' >a
    { timeout 30 hoarfrost check --watch a 2>err && echo ended >status; } | head -n 1 >out
    has ended status
    expect 2 hoarfrost check --watch -
}

test_update_leaves_prose_and_takes_a_mark_whole() {
    cat >kept <<'END'
//~~~~~~~~ lemmas ~~~~~~~~
//~ lemma old : { false };
lemma a : { true }; //~ lemma because it was false
END
    { cat kept && echo 'lemma b : { true }; ///~ lemma'; } >a
    expect 1 hoarfrost test --update a
    { cat kept && echo 'lemma b : { true };'; } | is a
    has '4 missing'
}
