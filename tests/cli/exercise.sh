# shellcheck shell=sh disable=SC2016 # messages quote names in backticks
# Holes, and `exercise`.

course() { cp -R "$TOP/outlines/exercises/." . && chmod -R u+w .; }

# A solution with all that a handout must withhold. Every such thing has "secret" in it.
solution() {
    course
    cat >solution.outline <<'END'
// secret: above
//> For the students.
import "lib/counter.outline";

def two = 2;
def secret_inner(n : nat) = n + 0;
def secret_def(n : nat) @ Counter = self = secret_inner(n);
lemma secret_lemma @ Counter : { secret_def(1) ⇒ hits ≥ 1 };
invariant secret_invariant @ Counter : { hits ≥ 5 };
//@ given
def hint = 7;

proof once : [k : Count]. { self = k } { self = k + 1 } @ Counter
  let secret_let = self;  // secret: beside
  ⟨ inc_and_fetch(hits); ghost if secret_let ≥ 0 then bump ⟩;
qed

/* secret: before a proof */
//@ points 2.5
proof twice : { self = 0 ∧ hits ≥ 5 } { self = two ∧ hits ≥ 5 } @ Counter
  once[0 /* secret: within */];
  { secret_def(1) ∧ hits ≥ 5 }
  once[0] framing { secret_def(1) };
qed  // secret: after

proof implicit : { self = 0 } { self = 1 } @ Counter
  let k = self;
  once;
qed

proof by_invariant : [k : Count]. { self = k ∧ hits ≥ 5 } { hits ≥ 5 } @ Counter
  once[k];
qed
END
}

# The file has no failure but holes, if it has any.
has_only_holes() {
    hoarfrost check "$1" >checked || [ $? -eq 3 ] || fail "$1: $(cat checked)"
    ! grep -E ': (error|unknown):' checked | grep -vF '[hole]' || fail "$1 has more than holes"
}

test_holes_are_unknown_and_the_rest_is_checked() {
    course
    cat >a.outline <<'END'
import "lib/counter.outline";
proof p : [k : Count]. { self = k } { self = k + 1 } @ Counter
  ⟨ inc_and_fetch(hits); ghost ? ⟩;
qed
proof q : { self = 0 } { self = 2 } @ Counter
  p[?];
  { ? }
  p[1];
qed
END
    expect 3 hoarfrost check a.outline
    has 'a.outline:3:32: unknown: this hole is still to be filled [hole]'
    has 'a.outline:6:5: unknown'
    has 'a.outline:7:3: unknown'
    has '0 refuted, 3 unknown'
    expect 3 hoarfrost check --format json a.outline
    has '"kind": "hole", "verdict": "unknown"'
    sed -i 's/  p\[1\];/  { hits = 1 } p[1];/' a.outline
    expect 1 hoarfrost check a.outline
    has '[stability]'
    has '[call]'
}

test_a_hole_stands_only_where_it_may() {
    course
    for body in '{ ? ∧ true }' 'let k = ?;' 'p(?);' 'p[? + 1];' 'hits[?] := 1;'; do
        printf 'import "lib/counter.outline";\nproof p : [k : nat]. { true } { true } @ Counter %s qed\n' "$body" >a
        expect 2 hoarfrost check a
    done
    printf 'import "lib/counter.outline";\nproof p : { true } { ? } @ Counter qed\n' >a
    expect 2 hoarfrost check a
}

test_nothing_of_the_solution_leaks() {
    solution
    expect 0 hoarfrost check solution.outline
    expect 0 hoarfrost exercise -v solution.outline
    is <<'END'
//> For the students.
import "lib/counter.outline";

def two = 2;

//@ given
def hint = 7;

proof once : [k : Count]. { self = k } { self = k + 1 } @ Counter
  { ? }
  ⟨ inc_and_fetch(hits); ghost ? ⟩;
qed

//@ points 2.5
proof twice : { self = 0 ∧ hits ≥ 5 } { self = two ∧ hits ≥ 5 } @ Counter
  { ? }
  once[?];
  { ? }
  once[?];
qed

proof implicit : { self = 0 } { self = 1 } @ Counter
  { ? }
  once[?];
qed

proof by_invariant : [k : Count]. { self = k ∧ hits ≥ 5 } { hits ≥ 5 } @ Counter
  { ? }
  once[k];
qed
END
    has 'secret_invariant` is withheld' err
    cp out handout.outline
    has_only_holes handout.outline
    expect 0 hoarfrost exercise handout.outline
    is <handout.outline
}

test_measures_auxiliaries_lemmas_and_keepings_are_withheld() {
    cat >solution.outline <<'END'
import "std/lock.outline";

var x : int;

def secret_def(n : int) = n + 0;
lemma secret_lemma : [n : int]. { secret_def(n) = n };

proof count(n : nat) : { x = n } { x = 0 }
  { x ≥ 0 }
  while x > 0 decreases secret_def(x) as secret_name do
    use secret_lemma(x);
    ⟨ x := x - 1; let secret_let = 1 ⟩;
    ⟨ let secret_let = 2 ⟩;
  end
qed

resource Box
  part m : Lock;
  transition close(n : int) with m.release
  end
end

proof visit : { mₛ = nown } { mₛ = nown } @ Box
  i := 0;
  m.lock keeping { secret_def(0) = 0 };
  i := 1;
  { mₛ = own }
  m.unlock ghost close(secret_def(1));
qed
END
    expect 0 hoarfrost check solution.outline
    expect 0 hoarfrost exercise solution.outline
    cp out handout.outline
    lacks secret
    sed -n '/^proof/,/^qed/p' out >proofs
    is proofs <<'END'
proof count(n : nat) : { x = n } { x = 0 }
  { ? }
  while x > 0 decreases ? do
    ⟨ x := x - 1 ⟩;
  end
qed
proof visit : { mₛ = nown } { mₛ = nown } @ Box
  { ? }
  i := 0;
  { ? }
  m.lock;
  { ? }
  i := 1;
  { ? }
  m.unlock ghost ?;
qed
END
    has_only_holes handout.outline
    expect 0 hoarfrost exercise handout.outline
    is <handout.outline
    expect 0 hoarfrost check --against handout.outline solution.outline
}

test_only_chosen_proofs_are_blanked_and_the_others_keep_what_they_need() {
    solution
    expect 0 hoarfrost exercise --only implicit --only by_invariant solution.outline
    has 'once[0] framing { secret_def(1) };'
    has 'def secret_inner'
    has 'invariant secret_invariant'
    lacks 'secret_lemma'
    lacks 'let k'
    cp out handout.outline
    has_only_holes handout.outline
    expect 2 hoarfrost exercise --only twise solution.outline
    has 'the proofs are once, twice' err
}

test_ghost_code_is_blanked_on_request() {
    course
    expect 0 hoarfrost exercise 05_ticket_lock.outline
    has '⟨ ghost lock_tr ⟩;'
    expect 0 hoarfrost exercise --ghost --ascii 05_ticket_lock.outline
    has 'x <- << inc_and_fetch(tdr); ghost ? >>;'
    lacks '_tr'
}

test_every_handout_has_only_holes_and_its_solution_earns_full_marks() {
    cp -R "$TOP/outlines/." . && chmod -R u+w .
    for solution in exercises/*.outline locks/counter.outline locks/spin_history.outline paper/ticket_frame.outline; do
        handout=${solution%.outline}.handout
        hoarfrost exercise "$solution" >"$handout" 2>err
        is err </dev/null
        has_only_holes "$handout"
        hoarfrost grade --format csv "$handout" "$solution" "$handout" >grades.csv
        awk -F, 'NR == 2 && $2 == $3 || NR == 3 && $2 < $3 { fair++ } END { exit fair != 2 }' grades.csv ||
            fail "$solution: $(cat grades.csv)"
        case $solution in exercises/*) has "$handout\",0," grades.csv ;; esac
    done
}

test_the_teacher_is_warned_of_a_vacuous_handout() {
    course
    cat >solution.outline <<'END'
import "lib/counter.outline";
proof absurd : { self = 1 ∧ hits = 0 } { self = 7 } @ Counter
  a ← !hits; { a = 7 } b ← !hits;
qed
proof spin : { true } { false } @ Counter
  { true } while true do end
qed
proof late : { true } { self = 7 } @ Counter
  spin; { self = 7 } a ← !hits;
qed
END
    expect 0 hoarfrost exercise solution.outline
    cp out handout.outline && cp err warnings
    has 'no state satisfies this precondition [vacuous]' err
    has '`{ false }` in each hole of `absurd` would earn its points' err
    has '`{ false }` in each hole of `late` would earn its points' err
    lacks '`spin`' err
    expect 0 hoarfrost grade handout.outline solution.outline
    is err <warnings
}

test_a_file_that_cannot_set_an_exercise_is_refused() {
    course
    for comment in '//@ points' '//@ points -1' '//@ points 1.234' '//@ points 2.' '//@ points 2 more' '//@ point 2' \
        '//@ points 99999999999999999999999' '//@ given away'; do
        sed "s|^proof|$comment\n&|" 01_stable.outline >a.outline
        expect 2 hoarfrost exercise a.outline
        has 'a.outline:8:1: error' err
        is </dev/null
    done
    for edit in 's|^import|//@ points 2\n&|' 's|^qed|//@ points 2\n&|' 's|^qed|&\n//@ given|' \
        's|^proof|//@ points 1\n//@ points 1\n&|' 's/a ≤ hits/a ≤/'; do
        sed "$edit" 01_stable.outline >a.outline
        expect 2 hoarfrost exercise a.outline
    done
    expect 2 hoarfrost exercise lib/counter.outline
    has 'has no proof' err
    expect 2 hoarfrost exercise absent.outline
    expect 2 hoarfrost exercise
}
