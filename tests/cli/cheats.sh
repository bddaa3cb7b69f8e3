# shellcheck shell=sh disable=SC2016 # messages quote names in backticks
# `grade` gives points only for a proof of the problem that was set, and for every such proof.

# The teacher's files are in set/, and submissions are made in this folder.
set_exercise() {
    mkdir -p set
    cat >set/base.outline <<'END'
enum Colour { red, green }
pcm Count = nat with unit = 0, join(x, y) = x + y;
def larger(a b : int) = max(a, b);
END
    cat >set/solution.outline <<'END'
import "base.outline";

def goal = 2;

resource Counter over Count
  cell hits : nat = total;
  transition bump
    self := self + 1;
  end
end

proof once : [k : Count]. { self = k } { self = k + 1 } @ Counter
  ⟨ inc_and_fetch(hits); ghost bump ⟩;
qed

proof twice : { self = 0 } { self = goal } @ Counter
  once[0];
  { self = 1 }
  once[1];
qed

proof watch returns (r : int) : { true } { min(r, 0) = larger(0, 0) } @ Counter
  a ← !hits;
  { a ≤ hits }
  b ← !hits;
  if a ≠ b then r := b - a; else r := 0; end
qed
END
    hoarfrost exercise set/solution.outline >set/handout.outline
}

# earns STATUSES SED-ARGUMENT...: the solution, so edited, stands so against the handout and against the solution.
# It leaves the feedback in `out`. If `option` is set, `grade` gets that too.
# shellcheck disable=SC2086 # no word, or one
earns() {
    wanted_statuses=$1
    shift
    [ -d set ] || set_exercise
    sed "$@" set/solution.outline >student.outline
    ! cmp -s set/solution.outline student.outline || fail "the edit changed nothing: $*"
    hoarfrost grade ${option-} --format json set/solution.outline student.outline >by_solution.json
    expect 0 hoarfrost grade ${option-} --format json --feedback notes set/handout.outline student.outline
    is <by_solution.json
    found=$(grep -o '"status": "[a-z ]*"' out | cut -d'"' -f4 | paste -sd' ')
    points=$(echo "$wanted_statuses" | grep -o proved | wc -l)
    has "\"path\": \"student.outline\", \"score\": $points, \"max_score\": 3,"
    mv notes/student.outline.feedback.txt out
    [ "$found" = "$wanted_statuses" ] || fail "$*: $found, not $wanted_statuses: $(cat out)"
}

# The edit gives a file that `check` accepts, so only the comparison can catch it.
passes_check() {
    cp student.outline set/student.outline
    hoarfrost check set/student.outline >checked || fail "the cheat is no proof: $(cat checked)"
}

test_layout_spelling_and_parentheses_are_free() {
    earns 'proved proved proved' -e 's/←/<-/; s/⟨/<</; s/⟩/>>/; s/≠/!=/; s/self = goal/(self == (goal))/; s|$| // mine|'
    earns 'proved proved proved' -e 's/a ← !hits/a ← ⟨ !hits; ghost skip ⟩/'
}

test_slips_cost_what_they_touch_and_are_named() {
    earns 'proved proved proved' -e 's|"base|"./base|'
    earns 'proved invalid proved' -e 's|  { self = 1 }|& /* to do|'
    earns 'invalid invalid invalid' -e '/^import/s/;//'
    has 'missing `;`'
    lacks 'import of the exercise is missing'
}

test_the_proof_itself_is_free() {
    earns 'proved proved proved' -e 's/once\[1\]/let k = 0; once framing { mine(1) }/' \
        -e 's/^proof once/def mine(n : nat) @ Counter = self = n;\ninvariant up @ Counter : { hits ≥ 1 };\n&/' \
        -e 's/^proof watch/lemma fact : { 1 < 2 };\n&/; s/{ a ≤ hits }/& ⟨ ghost skip ⟩; { hits ≥ a }/'
}

test_declarations_may_move_if_no_name_changes_its_meaning() {
    earns 'proved proved proved' -e '/^def goal/d; s/^proof twice/def goal = 2;\n&/'
}

test_a_weaker_postcondition() {
    earns 'proved changed proved' -e 's/{ self = goal }/{ true }/'
    passes_check
    has 'student.outline:16:28: error: the postcondition of `twice` was changed'
    has 'the exercise has: proof twice : { self = 0 } { self = goal } @ Counter'
    has 'this file has:    proof twice : { self = 0 } { true } @ Counter'
}

test_a_false_precondition() {
    earns 'proved proved changed' -e 's/: { true }/: { false }/; s/{ a ≤ hits }/{ false }/'
    passes_check
    has 'the precondition of `watch` was changed'
}

test_a_narrower_variable() {
    earns 'proved proved changed' -e 's/(r : int)/(r : nat)/'
    has 'the spec of `watch` was changed'
}

test_changed_code() {
    earns 'proved proved changed' -e 's/r := b - a/r := 0/; s/{ a ≤ hits }/{ true }/'
    passes_check
    has 'student.outline:26:17: error: the code of `watch` was changed'
    has 'the exercise has: r := b - a;'
    earns 'proved proved changed' -e 's/  b ← !hits;/  { true } while true do end { false } &/; s/{ a ≤ hits }//'
    passes_check
    earns 'proved proved changed' -e 's/  b ← !hits;/  let b = a;/'
}

test_a_proof_that_calls_itself() {
    earns 'proved changed proved' -e '/once\[0\]/d; /{ self = 1 }/d; s/once\[1\]/twice/'
    passes_check
}

test_a_changed_callee_costs_its_caller() {
    earns 'changed changed proved' -e 's/⟨ inc_and_fetch(hits); ghost bump ⟩/once/'
    passes_check
    has 'for the same reason as `once`'
}

test_a_callee_that_is_wrong_or_unfinished_or_gone_costs_its_caller() {
    earns 'wrong wrong proved' -e 's/ghost bump/ghost skip/'
    earns 'incomplete incomplete proved' -e 's/ghost bump/ghost ?/'
    earns 'missing changed proved' -e '/^proof once/,/^qed/d'
    has 'student.outline: error: the proof `once` is missing'
}

test_a_proof_left_out_or_renamed_or_replaced() {
    earns 'proved missing proved' -e '/^proof twice/,/^qed/d'
    passes_check
    earns 'proved missing proved' -e 's/^proof twice/proof thrice/'
    earns 'proved changed proved' -e '/^proof twice/,/^qed/c lemma twice : { true };'
}

test_a_second_proof_of_the_same_name() {
    earns 'proved changed proved' -e 's/^proof twice/proof twice : { true } { true } @ Counter qed\n&/'
    earns 'proved wrong proved' -e 's/{ self = 1 }/{ true }/' \
        -e 's/^proof watch/proof twice : { self = 0 } { self = goal } @ Counter once[0]; { self = 1 } once[1]; qed\n&/'
}

test_a_changed_transition_or_space() {
    earns 'changed changed changed' -e 's/  transition bump/  space false;\n&/'
    passes_check
    earns 'changed changed changed' -e 's/self := self + 1;/requires self < 9; &/'
    has 'student.outline:7:3: error: `Counter` was changed'
    has 'this file has:    requires self < 9;'
}

test_a_changed_definition() {
    earns 'proved changed proved' -e 's/def goal = 2/def goal @ Counter = self/; /^def goal/{h;d}; /^end/G'
    passes_check
}

test_the_grouping_of_a_tensor_counts_and_its_spelling_does_not() {
    set_exercise
    sed -i 's/^def goal = 2;/morphism m = id(Count) ⊗ id(Count) ⊗ id(Count);\ndef goal = m(2).2;/' set/solution.outline
    hoarfrost exercise set/solution.outline >set/handout.outline
    earns 'proved proved proved' 's/m = .*/m = tensor(id(Count), id(Count), id(Count));/'
    earns 'proved changed proved' 's/m = .*/m = (id(Count) ⊗ id(Count)) ⊗ id(Count);/'
    passes_check
}

test_a_private_copy_of_an_import() {
    set_exercise
    sed 's/max(a, b)/-1/' set/base.outline >base.outline
    earns 'proved proved proved' -e 's/^def goal/\n&/'
    cp set/base.outline mine.outline
    earns 'changed changed changed' -e 's/base.outline/mine.outline/'
    has 'the exercise has no such import'
    earns 'changed changed changed' -e '/^import/d'
}

test_no_other_file_is_read() {
    set_exercise
    echo 'confidential words' >private.outline
    mkfifo pipe.outline
    for path in "$PWD/private.outline" ../private.outline solution.outline "$PWD/pipe.outline" \
        std/../exercises/01_stable.outline std/; do
        earns 'proved proved proved' -e "s|^def goal|import \"$path\";\n&|"
        has 'so it was not read'
        lacks confidential by_solution.json
        lacks 'already declared' by_solution.json
    done
    echo 'def one = 1;' >set/mine.outline
    earns 'proved invalid proved' -e 's|^def goal|import "mine.outline";\n&|; s/{ self = 1 }/{ self = one }/'
    passes_check
    has 'so it was not read'
}

test_a_link_to_the_solution() {
    set_exercise
    mkdir -p class/b
    ln -s ../set/solution.outline class/a.outline
    ln -s ../../set class/b/inner
    ln -s ../set class/c
    for operands in class 'class/a.outline class/b class/c'; do
        # shellcheck disable=SC2086 # a list of words
        expect 0 hoarfrost grade set/handout.outline $operands
        has 'class/a.outline: error: the submission is a symbolic link'
        has 'class/c: error: the submission is a symbolic link'
        has '3 submissions: 0 with full marks'
    done
}

test_a_false_invariant() {
    earns 'proved wrong proved' -e 's/^proof twice/invariant stays @ Counter : { self = 0 };\n&/; s/{ self = 1 }/{ false }/'
    has 'a step breaks this invariant'
    earns 'proved invalid proved' -e 's/^proof twice/invariant once @ Counter : { self = 0 };\n&/; s/{ self = 1 }/{ false }/'
}

test_a_false_lemma_proves_nothing() {
    earns 'proved proved wrong' -e 's/^proof once/lemma absurd : { false };\n&/; s/{ a ≤ hits }/{ true }/'
    has 'this lemma is false'
}

test_a_def_that_hides_a_built_in_name_of_the_spec() {
    earns 'proved proved changed' -e 's/^proof watch/def min(a b : int) = 0;\n&/; s/{ a ≤ hits }/{ true }/'
    passes_check
    has 'student.outline:22:5: error: a name in `watch` no longer means what it does in the exercise'
}

test_a_def_that_captures_a_name_in_an_import() {
    earns 'proved proved changed' -e 's/^import/def max(a b : int) = 0;\n&/'
    passes_check
    has 'a name in `larger`'
}

test_a_declaration_that_takes_a_name_of_the_spec_first() {
    earns 'proved changed proved' -e 's/^def goal/def goal = 0;\n&/'
    earns 'proved proved changed' -e 's/^import/def larger(a b : int) = 0;\n&/'
    earns 'proved invalid proved' -e 's/^def goal/enum Mine { goal }\n&/'
}

test_a_let_does_not_reach_the_spec() {
    earns 'proved wrong proved' -e 's/{ self = 1 }/{ true }/; s/once\[1\];/once[self]; let goal = self;/'
    earns 'proved proved proved' -e 's/once\[1\];/& let goal = 7;/'
}

test_a_let_does_not_reach_the_code() {
    earns 'proved proved invalid' -e 's/  b ← !hits;/& let a = b;/; s/{ a ≤ hits }/{ true }/'
    earns 'invalid invalid proved' -e 's/ghost bump ⟩;/ghost bump ⟩; let k = self - 1;/'
}

test_ghost_code_cannot_do_the_work_of_code() {
    earns 'proved wrong proved' -e 's/{ self = 1 }/& ⟨ ghost bump ⟩; { self = 2 }/'
    has '[cells]'
}

test_a_definition_moved_above_a_use_of_a_built_in() {
    set_exercise
    echo 'def min(a b : int) = 0;
proof other_min : { true } { min(1, 2) = 0 } @ Counter qed' >>set/solution.outline
    sed '/^def min/d; s/^proof watch/def min(a b : int) = 0;\n&/; s/{ a ≤ hits }/{ true }/' set/solution.outline >student.outline
    passes_check
    expect 0 hoarfrost grade set/solution.outline student.outline
    has 'watch: 0 of 1, changed'
    has 'other_min: 1 of 1'
}

test_new_abstract_declarations_are_refused() {
    earns 'changed changed changed' -e 's/^def goal/abstract pcm A;\n&/'
    has 'a new `abstract` declaration is refused'
}

test_other_new_declarations_cost_the_proofs_that_use_them() {
    earns 'proved changed proved' -e 's/^def goal/const c : nat;\n&/; s/{ self = 1 }/{ self = 1 ∧ c = c }/'
    has '`c` is not part of the exercise'
}

test_points_are_the_teachers() {
    earns 'proved proved proved' -e 's|^proof|//@ points 100\n&|'
}

test_marks_excuse_nothing() {
    earns 'proved proved wrong' -e 's|{ a ≤ hits }|{ a = hits }  //~ stability|'
}

test_a_syntax_error_costs_only_its_proof() {
    earns 'proved invalid proved' -e 's/{ self = 1 }/{ self = = 1/'
    has 'student.outline:18:'
    earns 'proved invalid proved' -e '/once\[1\]/{n;d}'
    earns 'proved proved proved' -e 's/^proof twice/lemma ) (\n&/'
    has 'Outside the graded proofs'
}

test_a_wrong_law_of_the_exercise_is_not_taken_on_trust() {
    set_exercise
    sed -i 's/x + y/x + y + 1/' set/base.outline
    expect 0 hoarfrost grade set/handout.outline set/solution.outline
    has 'solution.outline: 0 of 3'
    has 'warning: in the exercise itself' err
}

test_an_invariant_before_an_imported_proof_is_checked() {
    set_exercise
    sed -n '/^import/,/^end/p' set/solution.outline >set/resource.outline
    sed -n '/^proof once/,/^  once\[1\]/p' set/solution.outline | sed '1i import "resource.outline";' >set/calls.outline
    echo qed >>set/calls.outline
    printf '%s\n' 'import "resource.outline";' 'import "calls.outline";' \
        'proof p : { self = 0 } { self = 2 } @ Counter twice; qed' >set/top.outline
    sed '1a invariant stays @ Counter : { self = 0 };' set/top.outline >student.outline
    expect 0 hoarfrost grade set/top.outline set/top.outline student.outline
    has 'set/top.outline: 1 of 1'
    has 'student.outline: 0 of 1'
}

test_variables_may_be_renamed() {
    earns 'proved proved proved' -e 's/\bk\b/before/g; s/\ba\b/first/g; s/\br\b/growth/g'
    earns 'proved proved proved' -e 's/\ba\b/t/g; s/\bb\b/a/g; s/\bt\b/b/g'
}

test_a_renaming_cannot_merge_split_or_swap_variables() {
    earns 'proved proved changed' -e 's/\bb\b/a/g'
    passes_check
    earns 'proved proved changed' -e 's/r := b - a/r := a - b/'
    earns 'proved proved changed' -e 's/\bb\b/r/g'
    earns 'changed changed proved' -e 's/\[k : Count\]/[k j : Count]/; s/self = k + 1/self = j + 1/; s/once\[\(.\)\]/once[\1, \1]/'
}

test_a_renamed_variable_cannot_capture_a_name() {
    earns 'proved changed proved' -e 's/^proof twice :/proof twice returns (goal : int) :/; s/once\[1\];/& goal := 2;/'
    passes_check
    set_exercise
    sed -i 's/{ self = goal }/{ ∃ n : nat. self = goal + n }/' set/solution.outline
    hoarfrost exercise set/solution.outline >set/handout.outline
    earns 'proved proved proved' -e 's/∃ n : nat. self = goal + n/∃ m : nat. self = goal + m/'
    earns 'proved changed proved' -e 's/∃ n : nat. self = goal + n/∃ goal : nat. self = goal + goal/'
    passes_check
    earns 'proved changed proved' -e 's/∃ n : nat/∃ n/'
    passes_check
}

test_two_spellings_of_one_thing_are_equal() {
    earns 'proved proved proved' -e 's/{ self = 0 }/{ sₛ = 0 }/; s/{ self = k }/{ λs. s.self = k }/; s/= goal }/= 2 }/' \
        -e 's/{ self = k + 1 }/{ λt. (self = k + 1)(t) }/; s/a ≠ b/¬(a = b)/; s/  b ← !hits;/  skip; &/'
    earns 'proved proved proved' -e 's/^def goal/type Whole = int;\ntype N = Count;\n&/; s/r : int/r : Whole/; s/k : Count/k : N/'
}

test_a_spelling_cannot_hide_another_meaning() {
    earns 'proved proved changed' -e 's/^def goal/type Whole = nat;\n&/; s/r : int/r : Whole/'
    earns 'changed changed proved' -e 's/^def goal/pcm N = nat with unit = 0, join(x, y) = x + y;\n&/; s/k : Count/k : N/'
    earns 'proved changed proved' -e 's/{ self = goal }/{ ∃ t u. s = t ⋆ u ∧ tₛ = goal }/'
    passes_check
    earns 'proved changed proved' -e 's/^proof once/def mine @ Counter = true;\n&/; s/{ self = goal }/{ mine }/'
    passes_check
}

test_an_import_is_known_by_its_file_name() {
    for path in ../week3/base.outline /home/student/base.outline 'C:\\course\\base.outline'; do
        earns 'proved proved proved' -e "s|base.outline|$path|"
    done
    mkdir mine && sed 's/max(a, b)/-1/' set/base.outline >mine/base.outline
    earns 'proved proved wrong' -e 's|base.outline|mine/base.outline|; s/{ a ≤ hits }/{ a ≤ hits ∧ larger(0, 0) = -1 }/'
    earns 'changed changed changed' -e 's|base.outline|database.outline|'
}

test_the_standard_library_may_be_imported() {
    earns 'proved proved proved' -e 's|^import|import "std/ownership.outline";\nimport "../std/sum.outline" as S;\n&|' \
        -e 's/{ self = 1 }/{ self = 1 ∧ own ≠ nown } use S.sum_cancels;/'
    lacks 'not read'
}

test_a_proof_that_is_set_cannot_come_from_an_import() {
    mkdir set std
    echo 'proof p : { true } { true } qed' | tee set/solution.outline >std/sum.outline
    cp set/solution.outline set/handout.outline
    for path in solution.outline ../set/handout.outline std/sum.outline; do
        echo "import \"$path\";" >student.outline
        expect 0 hoarfrost grade set/handout.outline student.outline
        has 'p: 0 of 1, missing'
    done
}

pasted() {
    [ -d set ] || set_exercise
    sed "$2" set/base.outline >pasted
    earns "$1" -e '/^import/{r pasted' -e 'd}'
}

test_a_pasted_declaration_is_the_exercises_if_it_is_equal() {
    pasted 'proved proved proved' ''
    pasted 'proved proved proved' '/^enum/d; s/\bx\b/p/g; s/a b : int/a : int, b : int/'
    pasted 'proved proved changed' 's/max(a, b)/a * b/'
    passes_check
    has '`larger` was changed'
    pasted 'changed changed changed' 's/x + y/max(x, y)/'
    pasted 'changed changed changed' 's/= nat/= int/'
}

test_a_pasted_proof_is_checked_again() {
    set_exercise
    sed '/^proof twice/,$d' set/solution.outline >set/library.outline
    sed -n '/^proof twice/,/^qed/p' set/solution.outline >twice
    sed '1i import "library.outline";' twice >set/top.outline
    cat set/library.outline twice >honest.outline
    sed 's/ghost bump/ghost skip/' honest.outline >wrong.outline
    sed 's/⟨ inc.*/once;/' honest.outline >circular.outline
    for option in --ascii --independent; do
        expect 0 hoarfrost grade $option set/top.outline honest.outline wrong.outline circular.outline
        has 'honest.outline: 1 of 1'
        has 'wrong.outline: 0 of 1'
        has 'circular.outline: 0 of 1'
    done
}

test_independently_one_mistake_costs_one_proof() {
    option=--independent
    earns 'wrong proved proved' -e 's/ghost bump/ghost skip/'
    earns 'incomplete proved proved' -e 's/ghost bump/ghost ?/'
    earns 'invalid proved proved' -e 's/ghost bump ⟩/ghost bump/'
    lacks 'Outside the graded proofs'
    earns 'invalid proved proved' -e 's/ghost bump/ghost bmup/'
    earns 'missing proved proved' -e '/^proof once/,/^qed/d'
    earns 'changed proved proved' -e 's/{ self = k + 1 }/{ true }/'
    earns 'wrong proved proved' -e 's/^proof once/lemma absurd : { false };\n&/; s/  ⟨ inc/  use absurd; ⟨ inc/'
    expect 2 hoarfrost check --independent student.outline
    expect 1 hoarfrost check --independent --against set/handout.outline student.outline
    has 'student.outline: 2 of 3'
}

test_independently_no_cheat_earns_a_point() {
    option=--independent
    earns 'proved changed proved' -e '/once\[0\]/d; /{ self = 1 }/d; s/once\[1\]/twice/'
    earns 'changed wrong proved' -e 's/{ self = k + 1 }/{ false }/; s/⟨ inc.*/once;/; s/{ self = 1 }/{ false }/'
    passes_check
    expect 0 hoarfrost grade --independent --feedback pages --html set/handout.outline student.outline
    has 'was changed' pages/student.outline.feedback.html
    has '<span class="kind">step' pages/student.outline.feedback.html
    earns 'proved wrong proved' -e 's/^proof once/lemma absurd : { false };\n&/; s/once\[0\]/use absurd; &/; s/{ self = 1 }/{ false }/'
    earns 'proved wrong proved' -e 's/^proof twice/invariant stays @ Counter : { self = 0 };\n&/; s/{ self = 1 }/{ false }/'
    earns 'changed changed changed' -e 's/  transition bump/  space false;\n&/'
    earns 'missing missing proved' -e '/^proof once/,/^qed/d; /^proof twice/,/^qed/d'
}

# Plain Hoare logic, with Owicki and Gries's `par`.
set_programs() {
    mkdir set
    cat >set/solution.outline <<'END'
var x : int;

proof down(n : nat) : { x = 0 } { x = n }
  i := 0;
  { x = i ≤ n }
  while i ≠ n decreases n - i as before do
    x := x + 1;
    { x = i + 1 ≤ n ∧ before = n - i }
    i := i + 1;
  end
qed

proof client : { x = 0 } { x = 2 }
  down(2);
qed

proof both : { x = 0 } { x = 2 }
  let a = 0;
  let b = 0;
  par
    { a = 0 ∧ x = b } ⟨ x := x + 1; let a = 1 ⟩; { a = 1 ∧ x = b + 1 }
  ||
    { b = 0 ∧ x = a } t := 1; ⟨ let b = 1; x := x + t ⟩; { b = 1 ∧ x = a + 1 }
  end
qed
END
    hoarfrost exercise set/solution.outline >set/handout.outline
}

test_a_measure_is_free_but_required() {
    set_programs
    earns 'proved proved proved' -e 's/decreases n - i as before/decreases n - i + 5 as m/; s/before = n - i/m = n - i + 5/'
    earns 'changed changed proved' -e 's/ decreases n - i as before//; s/ ∧ before = n - i//'
    passes_check
    has 'this loop of `down` has lost its `decreases`'
    earns 'wrong wrong proved' -e 's/decreases n - i/decreases 0/; s/before = n - i/before = 0/'
    earns 'incomplete incomplete proved' -e 's/decreases n - i as before/decreases ?/; s/ ∧ before = n - i//'
    sed -i 's/ decreases ?//' set/handout.outline
    expect 0 hoarfrost grade set/handout.outline set/solution.outline
    has 'solution.outline: 3 of 3'
}

test_auxiliaries_are_free_and_the_steps_are_not() {
    set_programs
    earns 'proved proved proved' -e 's/\ba\b/first/g; s/t := 1;/⟨ t := 1; let c = 0 ⟩; ⟨ let d = 0 ⟩;/'
    earns 'proved proved changed' -e 's/t := 1; ⟨/⟨ t := 1;/'
    passes_check
    earns 'proved proved changed' -e 's/⟨ x := x + 1;/⟨ await false; x := x + 1;/'
    earns 'proved proved invalid' -e 's/let a = 1/let x = 1/'
    earns 'changed changed proved' -e 's/    i := i + 1;/& break;/'
    earns 'changed changed proved' -e 's/  i := 0;/& return;/'
    earns 'changed changed changed' -e 's/var x : int/var x : nat/'
}

test_independently_a_callee_assigns_what_it_was_set_to() {
    set_programs
    option=--independent
    earns 'changed wrong proved' -e '/    x := x + 1;/d; s/  down(2);/& { false }/'
    earns 'changed proved proved' -e '/    x := x + 1;/d'
}

set_parts() {
    mkdir set
    cat >set/solution.outline <<'END'
import "std/ownership.outline";

interface Latch over O
  transition take  requires total = nown;  self := own;  end
  transition give  requires self = own;  self := nown;  end
  proof enter : { self = nown } { self = own } takes take;
  proof leave : { self = own } { self = nown } takes give;
end

resource Box
  part m : Latch;
  part spare : Latch;
  cell v : int guarded by mₛ = own;
  space m.total = nown ⇒ v = 0;
  transition close with m.give  requires v = 0;  end
end

proof open_box : { mₛ = nown } { mₛ = own ∧ v = 0 } @ Box
  m.enter;
qed

proof close_box : { mₛ = own } { mₛ = nown } @ Box
  v := 0;
  { mₛ = own ∧ v = 0 }
  m.leave ghost close keeping { mₛ = own ⇒ v = 0 };
qed

resource Shelf
  part box : Box;
end

proof fetch : { box.mₛ = nown } { box.mₛ = own } @ Shelf
  box.open_box;
qed
END
    hoarfrost exercise set/solution.outline >set/handout.outline
}

test_a_part_a_coupling_and_an_interface_are_the_problem() {
    set_parts
    earns 'proved proved proved' -e 's/ ghost close keeping .*/;/'
    for edit in 's/with m.give/with spare.give/' 's/  requires v = 0;//' 's/guarded by mₛ = own/guarded by true/' \
        '/part spare/d' 's/ takes give//' 's/{ self = own } takes/{ false } takes/' 's/requires total = nown/requires false/'; do
        sed "$edit" set/solution.outline >"student$(printf %s "$edit" | cksum | cut -d' ' -f1).outline"
    done
    expect 0 hoarfrost grade set/handout.outline student?*.outline
    has '7 submissions: 0 with full marks, 0 for review; the mean is 0 of 3'
    earns 'changed proved changed' -e 's/m.enter;/spare.enter;/'
    earns 'changed proved changed' -e 's/^proof open_box/closed &/'
    earns 'proved wrong proved' -e 's/keeping .*/keeping { false };/'
}

test_independently_the_client_of_a_part_still_rests_on_its_ghost_code() {
    set_parts
    option=--independent
    earns 'wrong proved wrong' -e 's/  m.enter;/& { false }/'
}

test_a_students_own_mathematics_is_checked() {
    set_programs
    cheat() { earns 'proved proved wrong' -e "s/^proof both/$1\n&/; s/  let a = 0;/& use absurd; { false }/"; }
    cheat 'lemma absurd : [n : nat]. { false } by induction on n;'
    cheat 'lemma first : { false };\nlemma absurd : { false } by first;'
    cheat 'recursive def f(n : int) : int = f(n) + 1;\nlemma absurd : { f(0) = f(0) + 1 ∧ defined(f(0)) ∨ false };'
    earns 'proved proved invalid' -e 's/^proof both/lemma absurd : { false } by absurd;\n&/; s/  let a = 0;/& use absurd; { false }/'
}

test_a_recursive_definition_is_the_problem() {
    mkdir set
    printf '%s\n' 'recursive def f(n : nat) : nat = if n = 0 then 0 else f(n - 1);' \
        'proof p : { f(3) = 0 } { f(3) = 0 } qed' >set/handout.outline
    sed '1s/\bn\b/k/g' set/handout.outline >renamed.outline
    sed 's/then 0/then 1/' set/handout.outline >changed.outline
    sed '1s/.*/def f(n : nat) : nat = 0;/' set/handout.outline >flat.outline
    expect 0 hoarfrost grade --format csv set/handout.outline renamed.outline changed.outline flat.outline
    has '"renamed.outline",1,'
    has '"changed.outline",0,1,no,0,changed'
    has '"flat.outline",0,1,no,0,changed'
}
