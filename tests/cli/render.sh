# shellcheck shell=sh
# `render`. tests/render/ has the tests that need a browser or TeX.

test_a_page_tells_annotations_ghost_code_and_frames_apart() {
    cat >a <<END
import "$TOP/outlines/paper/ticket.outline";
proof p : [k : U]. { (σₛ = ∅) ∗ (σₛ = k) } { (σₛ = ψ̂ ↦ serve) ∗ (σₛ = k) } @ TL
  lock;
qed
END
    expect 0 hoarfrost render a
    has '<span class="ghost"><b>ghost</b> taketx_tr</span>'
    has '<span class="annotation">{ <var>σ</var><sub>s</sub> = ∅ }</span>'
    has 'stable under unlock_tr'
    [ "$(grep 'id="L2"' out | grep -o '<span class="frame">[^k]*k' | wc -l)" -eq 2 ] || fail "the frame is not set twice"
    lacks ' open="">'
    lacks 'http:'
    lacks 'https:'
    lacks 'src='
}

test_both_spellings_are_set_alike() {
    echo 'lemma alpha1 : { forall x. x <= 0 || not (x < 1) };' >a
    expect 0 hoarfrost render --format latex --fragment a
    tr -d ' \n' <out >ascii
    echo 'lemma α₁ : { ∀ x. x ≤ 0 ∨ ¬ (x < 1) };' >a
    expect 0 hoarfrost render --format latex --fragment a
    tr -d ' \n' <out | is ascii
    has '\lor'
    lacks '\documentclass'
    expect 0 hoarfrost render --format latex --only add_both "$TOP/outlines/locks/counter.outline"
    has '\parallel'
    lacks '\lor'
}

test_the_words_that_are_not_reserved_are_bold_only_as_keywords() {
    printf '%s\n' 'recursive def part(S : set(int)) : int = sum k in S. part(S ∖ {k}) div 2;' \
        'def twice(q : seq(int)) = q ++ q;' >a
    hoarfrost render a >out 2>err || true
    has '<b>recursive</b> <b>def</b> part('
    has '∑ <var>k</var> ∈'
    has '<b>div</b>'
    hoarfrost render --format latex --fragment a >out 2>err || true
    has '\sum'
    has '\setminus'
    has '\mathbin{{+}'
}

test_a_refuted_line_is_open_and_its_counterexample_is_drawn() {
    expect 1 hoarfrost render "$TOP/tests/corpus/wrong/unstable_read.outline"
    has '<details class="entry refuted" open=""><summary><span class="line" id="L9">'
    has '<details class="entry unproved"><summary><span class="line" id="L4">'
    has 'class="slot changed"'
    has '<mark>'
    has refuted err
}

test_what_rests_on_a_failure_is_not_shown_as_proved() {
    echo 'pcm Bad = nat with unit = 1, join(x, y) = x + y;' >lib
    printf '%s\n' 'import "lib";' 'lemma heir : [x : Bad]. { x = x };' >a
    expect 1 hoarfrost render a
    has 'rests on what is not proved: <span class="math">Bad</span>'
    grep '<li><a href="#L2">' out >index
    has unproved index
    has '<details class="import" open="">'
    expect 1 hoarfrost render --format latex --fragment --only heir a
    has '\hfline{1}{0}{\hfunproved}'
}

test_every_link_on_a_page_has_a_target() {
    printf 'lemma a : { y };\n\nlemma b : { true\n\n' >a
    expect 2 hoarfrost render --only a a
    grep -o 'href="#[^"]*' out | sed 's/.*#//' >links
    [ -s links ] || fail "there are no links"
    while read -r link; do has "id=\"$link\""; done <links
}

test_text_from_the_file_stays_text() {
    printf '// <script> \\input{x} 5%% \033\nlemma a : { true };\n' >'<i>%'
    expect 0 hoarfrost render '<i>%'
    has '<title>&lt;i&gt;%</title>'
    lacks '<script'
    lacks "$(printf '\033')"
    expect 0 hoarfrost render --format latex '<i>%'
    lacks '\input'
    has '5\%'
    ! LC_ALL=C grep -q '[^ -~]' out || fail "the LaTeX is not ASCII"
}

test_render_refuses_what_it_cannot_set() {
    echo 'lemma a : { true };' >a
    expect 2 hoarfrost render missing
    is </dev/null
    expect 2 hoarfrost render a a
    expect 2 hoarfrost render --fragment a
    expect 2 hoarfrost render --only b a
    has 'declares no `b`' err
}
