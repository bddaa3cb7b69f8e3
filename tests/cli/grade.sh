# shellcheck shell=sh disable=SC2016 # backquotes in Markdown
# `grade`: its formats, feedback, folders and budgets, and the autograder. cheats.sh tests what earns points,
# and exports.sh the way from a course system and back.

set_exercise() {
    cp -R "$TOP/outlines/exercises" set && chmod -R u+w set
    solution=set/02_self_and_other.outline
    handout=set/handout.outline
    hoarfrost exercise "$solution" >"$handout"
    mkdir class
}

right() { cp "$solution" "$1"; }
unstable() { sed 's/a ≤ hits/a = hits/' "$solution" >"$1"; }

# It is true, and beyond the solver.
hard='(∀ x y z : pos. x * x * x + y * y * y ≠ z * z * z)'
undecided() { sed "s/a ≤ hits/& ∧ $hard/" "$solution" >"$1"; }

# Each step has many paths, and each of those a large formula.
swelling() {
    awk '/^proof bump_twice/ {
        print "def d0(n : int) = n + 1;"
        for (i = 1; i <= 12; i++) printf "def d%d(n : int) = d%d(n + 1) + d%d(2 * n);\n", i, i - 1, i - 1
    }
    /{ self = 1 }/ {
        for (i = 0; i < 100; i++) {
            printf "{ self = 1 } ⟨ ghost "
            for (j = 0; j < 100; j++) printf "if d12(hits + %d) = %d then skip else ", 100 * i + j, j
            print "skip ⟩;"
        }
    }
    { print }' "$solution" >"$1"
}

test_text_has_feedback_and_a_summary() {
    set_exercise
    right class/a.outline && unstable class/b.outline && cp "$handout" class/d.outline
    { echo && sed 's/a ≤ hits/hits = a/' "$solution"; } >class/c.outline
    expect 0 hoarfrost grade "$handout" class
    has 'class/a.outline: 3 of 3'
    has '  two_readings: 0 of 2, wrong; 2 of 3 annotations held'
    has '    class/b.outline:16:16: error: this annotation is not stable [stability]'
    has 'another thread can take bump'
    has '  bump_twice: 0 of 1, incomplete; 1 of 3 annotations held'
    tail -n 5 out >summary
    is summary <<'END'
4 submissions: 1 with full marks, 0 for review; the mean is 1.25 of 3
The commonest mistakes:
     2  two_readings: this annotation is not stable [stability]
     1  bump_twice: this hole is still to be filled [hole]
     1  two_readings: this hole is still to be filled [hole]
END
}

test_json() {
    set_exercise
    sed -i 's/points 2/points 0.1/' "$handout"
    right a.outline && unstable b.outline
    expect 0 hoarfrost grade --format json "$handout" a.outline
    is <<'END'
{"version": 1, "submissions": [
{"path": "a.outline", "score": 1.1, "max_score": 1.1, "proofs": [{"name": "bump_twice", "score": 1, "max_score": 1, "status": "proved", "annotations": {"held": 3, "total": 3}, "diagnostics": []}, {"name": "two_readings", "score": 0.1, "max_score": 0.1, "status": "proved", "annotations": {"held": 3, "total": 3}, "diagnostics": []}], "diagnostics": [], "student": "a.outline", "student_id": null, "counts": true}
], "mistakes": []}
END
    cp b.outline copy.outline
    expect 0 hoarfrost grade --format json "$handout" b.outline copy.outline
    has '"diagnostics": [{"path": "b.outline", "line": 16,'
    has '"diagnostics": [{"path": "copy.outline", "line": 16,'
    has '"counterexample": {"event": "another thread can take bump"'
}

test_csv_has_no_formula() {
    set_exercise
    cd class || exit
    solution=../$solution
    for name in '=1+1' '+a' '-a' '@a' ' =a' 'a;=b' 'a,"b"' "$(printf 'a\n=b')" "$(printf '\t=a')" 'é'; do right "./$name"; done
    expect 0 hoarfrost grade --format csv -- "../$handout" '=1+1' +a -a @a ' =a' 'a;=b' 'a,"b"' "$(printf 'a\n=b')" \
        "$(printf '\t=a')" é
    {
        printf '\357\273\277%s\r\n' \
            'path,score,max_score,needs_review,"bump_twice score","bump_twice status","two_readings score","two_readings status",student,student_id,counts'
        for name in "'=1+1" "'+a" "'-a" "'@a" "' =a" "a;'=b" 'a,""b""' 'a\n=b' "'    =a" é; do
            printf '"%s",3,3,no,1,proved,2,proved,"%s","",yes\r\n' "$name" "$name"
        done
    } | is
}

test_feedback_files_are_one_each() {
    set_exercise
    mkdir class/a class/a+b class/a/b
    right class/a/b/x.outline && unstable class/a+b/x.outline
    long=class/$(printf '%0200d' 0)
    mkdir "$long" && right "$long/$(printf '%0100d' 0).outline"
    expect 0 hoarfrost grade --format csv --feedback notes/week1 "$handout" class
    has 'class/a/b/x.outline: 3 of 3' notes/week1/class+a+b+x.outline.feedback.txt
    has 'another thread can take bump' notes/week1/class+a%2Bb+x.outline.feedback.txt
    lacks 'class/a/b' notes/week1/class+a%2Bb+x.outline.feedback.txt
    [ "$(find notes -type f | wc -l)" -eq 3 ] || fail "$(find notes)"
    expect 4 hoarfrost grade --feedback "$handout" "$handout" class
    has 'cannot write feedback' err
}

test_feedback_as_pages() {
    set_exercise
    sed 's|a ≤ hits }|a = hits } // <script>|' "$solution" >class/a.outline
    sed 's|{ self = 2 }|{ true }|' "$solution" >class/b.outline
    : >class/c.outline
    expect 0 hoarfrost grade --feedback pages --html "$handout" class
    has '<h1>Your score: 1 of 3</h1>' pages/class+a.outline.feedback.html
    has 'another thread can take' pages/class+a.outline.feedback.html
    lacks '<script>' pages/class+a.outline.feedback.html
    has 'was changed' pages/class+b.outline.feedback.html
    has '<p class="status error">' pages/class+b.outline.feedback.html
    has 'the submission is empty' pages/class+c.outline.feedback.html
    expect 2 hoarfrost grade --html "$handout" class
}

test_feedback_does_not_leak_the_solution() {
    set_exercise
    sed 's/b - a/b/' "$handout" >a.outline
    expect 0 hoarfrost grade --format json "$solution" a.outline
    has 'the exercise has: gap := b - a;'
    lacks 'a ≤ hits'
}

test_folders_as_course_systems_export_them() {
    set_exercise
    mkdir -p 'class/One_1_assignsubmission_file_/work/lib' class/submission_2 class/__MACOSX class/submission_3
    right 'class/One_1_assignsubmission_file_/work/Answer.OUTLINE'
    cp set/lib/counter.outline 'class/One_1_assignsubmission_file_/work/lib'
    right class/submission_2/answer.outline.txt
    right class/__MACOSX/answer.outline && right class/._flat_4.outline && unstable class/flat_4.outline
    right class/submission_2/counter.outline
    touch class/submission_metadata.yml class/submission_3/answer.pdf
    expect 0 hoarfrost grade --format csv "$handout" class absent.outline
    has 'cannot find absent.outline' err
    has 'class/submission_metadata.yml is passed over' err
    sed 1d out | cut -d, -f1,2 >rows
    is rows <<'END'
"class/One_1_assignsubmission_file_/work/Answer.OUTLINE",3
"class/flat_4.outline",1
"class/submission_2/answer.outline.txt",3
"class/submission_2/counter.outline",3
"class/submission_3",0
"absent.outline",0
END
}

test_check_against_says_what_grade_will() {
    set_exercise
    right 0.outline && unstable 1.outline && sed 's/b - a/b/' "$solution" >2.outline && cp "$handout" 3.outline
    for wanted_status in 0 1 2 3; do
        for format in text json; do
            expect $wanted_status hoarfrost check --format $format --against "$handout" $wanted_status.outline
            hoarfrost grade --format $format "$handout" $wanted_status.outline | is
        done
    done
    expect 0 hoarfrost check --against "$handout" - <0.outline
    has '-: 3 of 3'
    expect 1 hoarfrost check --against "$handout" 1.outline 0.outline
    expect 2 hoarfrost check --against "$handout" absent.outline
    has 'the submission does not exist'
    expect 2 hoarfrost check --against absent.outline 0.outline
    expect 2 hoarfrost check --against "$handout" --format tap 0.outline
    expect 2 hoarfrost check --against "$handout" --only bump_twice 0.outline
}

test_mistakes_of_usage() {
    set_exercise
    expect 2 hoarfrost grade
    expect 2 hoarfrost grade "$handout"
    expect 2 hoarfrost grade "$handout" absent.outline
    expect 2 hoarfrost grade absent.outline "$solution"
    expect 2 hoarfrost grade set/lib/counter.outline "$solution"
    expect 2 hoarfrost grade --format xml "$handout" "$solution"
    expect 4 sh -c "hoarfrost grade $handout $solution >/dev/full"
}

test_a_file_that_is_no_outline_costs_only_itself() {
    set_exercise
    head -c 3000000 /dev/zero | tr '\0' ' ' | cat "$solution" - >class/a_huge.outline
    { cat "$solution" && printf '\0'; } >class/b_binary.outline
    : >class/c_empty.outline
    mkfifo class/d_pipe.outline
    head -c 200000 /dev/zero | tr '\0' '(' | sed 's/^/def f = /' >class/e_deep.outline
    right class/f.outline
    expect 0 hoarfrost grade "$handout" class
    has 'a_huge.outline: error: the submission is too large'
    has 'd_pipe.outline: error: the submission is not a regular file'
    has 'class/f.outline: 3 of 3'
    has '6 submissions: 1 with full marks, 0 for review; the mean is 0.5 of 3'
}

test_unknown_needs_review() {
    set_exercise
    undecided a.outline
    expect 0 hoarfrost grade --effort 1 --timeout 1 "$handout" a.outline
    has 'a.outline: 1 of 3, needs review'
    has 'two_readings: 0 of 2, needs review'
    lacks wrong
}

test_what_spins_costs_only_itself() {
    set_exercise
    right class/0.outline && undecided class/a.outline && unstable class/c.outline
    expect 0 hoarfrost grade --jobs 1 --budget 4 --effort 1000000 "$handout" class
    has 'class/a.outline: 1 of 3, needs review'
    has 'class/0.outline: 3 of 3'
    has 'two_readings: 0 of 2, wrong'
}

test_claims_that_no_proof_uses_do_not_take_its_budget() {
    set_exercise
    right whole.outline
    for n in 1 2 3 4 5 6; do
        echo "lemma hard$n : [x y z : pos]. { x * x * x + y * y * y ≠ z * z * z ∨ x = $n };"
    done | cat - whole.outline >a.outline
    expect 0 hoarfrost grade --jobs 1 --budget 4 --effort 1000000 "$handout" a.outline
    has 'a.outline: 3 of 3'
}

test_a_grader_that_hangs_is_stopped() {
    set_exercise
    undecided a.outline
    sed -i 's/a ≤ hits/& ∧ (∀ x y z : pos. x * x * x * x + y * y * y * y ≠ z * z * z * z)/' a.outline
    "$HOARFROST" grade --jobs 1 --budget 6 --effort 1000000 "$handout" a.outline >out &
    # The grader is the child that has a solver of its own.
    until grader=$(tr -d ' ' <"/proc/$!/task/$!/children") && grep -qs . "/proc/$grader/task/$grader/children"; do
        sleep 0.05
    done
    kill -STOP "$grader"
    wait $!
    has 'a.outline: 0 of 3, needs review'
    has 'could not be checked within the budget of 6 s'
}

test_what_swells_costs_only_itself() {
    set_exercise
    swelling class/a.outline && right class/b.outline
    expect 0 hoarfrost grade --jobs 1 --memory 100 "$handout" class
    has 'class/a.outline: 0 of 3'
    has 'class/b.outline: 3 of 3'
    if has_memory_cap; then has 'more than its 100 MB of memory'; else has 'expand to more than the limit'; fi
}

test_generated_submissions_get_their_due_alone_or_together() {
    "$TOP/bench/submissions.sh" class 45
    exercise=$TOP/outlines/paper/ticket.outline
    expect 0 hoarfrost grade --jobs 1 --format csv "$exercise" class
    awk -F, 'NR > 1 && ($1 ~ /-right/) == ($2 == $3) && $4 == "no" { fair++ } END { exit fair != 45 }' out ||
        fail "$(cat out)"
    hoarfrost grade --jobs 3 --format csv "$exercise" class/000[01]* >first.csv
    hoarfrost grade --jobs 2 --format csv "$exercise" class/000[2-4]* >second.csv
    awk 'NR == 1 || FNR > 1' first.csv second.csv | is
}

test_more_submissions_than_are_held_at_once_keep_their_order() {
    set_exercise
    right a && unstable b
    set --
    for _ in $(seq 300); do set -- "$@" a b; done
    expect 0 hoarfrost grade --format csv "$handout" "$@"
    sed 1d out | cut -d, -f1,2 | paste - - | uniq -c | tr -s ' \t' ' ' >rows
    echo ' 300 "a",3 "b",1' | is rows
}

# Only `make dist` is left out, for its time.
test_the_recipe_for_gradescope_works_as_it_is_typed() {
    mkdir build sources outlines && touch sources/setup && tar -czf build/hoarfrost-0.tar.gz sources
    cp -R "$TOP/autograder" . && cp -R "$TOP/outlines/exercises" outlines && chmod -R u+w .
    ln -s "$HOARFROST" build/hoarfrost
    sed -n '/^## Gradescope/,/^## A/p' "$TOP/doc/teaching.md" | sed -n '/^```sh/,/^```$/p' | grep -v '^```\|^make' >recipe
    expect 0 env -u HOARFROST PATH="${PATH#*:}" sh -e recipe
    has '{"score": 6, '
}

test_the_autograder_on_a_copy_of_gradescopes_layout() {
    set_exercise
    # In place of the sources, a tarball whose `setup` gives the program that is under test.
    mkdir -p sources autograder/submission
    # shellcheck disable=SC2016 # for that script
    printf '#!/bin/sh\ncd "$(dirname "$0")" && mkdir build && ln -s "%s" build/hoarfrost\n' "$HOARFROST" >sources/setup
    chmod +x sources/setup
    tar -czf sources.tar.gz sources
    cd set || exit
    expect 2 "$TOP/autograder/pack" ../autograder/source ../sources.tar.gz 02_self_and_other.outline
    has 'name each import' err
    expect 2 "$TOP/autograder/pack" ../autograder/source ../sources.tar.gz 02_self_and_other.outline ../sources
    expect 0 "$TOP/autograder/pack" ../autograder/source ../sources.tar.gz 02_self_and_other.outline lib
    cd "$OLDPWD" || exit
    ! grep -r 'a ≤ hits' autograder || fail "the autograder holds the solution"
    autograder/source/setup.sh
    cp autograder/source/run_autograder autograder
    results=autograder/results/results.json
    # Gradescope's default container has 768 MB, which is less than a worker asks for.
    # shellcheck disable=SC3045 # dash and bash have it
    if has_memory_cap; then ulimit -d $((768 * 1024)); fi

    expect 0 env -u HOARFROST AUTOGRADER="$PWD/autograder" autograder/run_autograder
    has '{"score": 0, ' $results
    has 'no .outline file' $results
    sed 's|a ≤ hits }|a = hits } // <b>|' "$solution" >autograder/submission/a.outline
    expect 0 env -u HOARFROST AUTOGRADER="$PWD/autograder" autograder/run_autograder
    has '{"score": 1, ' $results
    has '{"name": "bump_twice", "name_format": "text", "score": 1, "max_score": 1, "status": "passed"' $results
    has '"score": 0, "max_score": 2, "status": "failed", "output": "two_readings: 0 of 2, wrong' $results
    [ "$(grep -o '"output_format": "text"' $results | wc -l)" -eq 3 ] || fail "some output is not text"
    right autograder/submission/b.outline
    expect 0 env -u HOARFROST AUTOGRADER="$PWD/autograder" autograder/run_autograder
    has '{"score": 3, "output": "Graded submission/b.outline, the best of 2 files' $results
}
