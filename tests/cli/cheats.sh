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
# It leaves the feedback in `out`.
earns() {
    wanted_statuses=$1
    shift
    [ -d set ] || set_exercise
    sed "$@" set/solution.outline >student.outline
    ! cmp -s set/solution.outline student.outline || fail "the edit changed nothing: $*"
    hoarfrost grade --format json set/solution.outline student.outline >by_solution.json
    expect 0 hoarfrost grade --format json set/handout.outline student.outline
    is <by_solution.json
    found=$(grep -o '"status": "[a-z ]*"' out | cut -d'"' -f4 | paste -sd' ')
    points=$(echo "$wanted_statuses" | grep -o proved | wc -l)
    has "\"path\": \"student.outline\", \"score\": $points, \"max_score\": 3,"
    expect 0 hoarfrost grade set/handout.outline student.outline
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
    earns 'changed changed changed' -e '/^import/{r set/base.outline' -e 'd}'
    passes_check
    has 'must come from the exercise'
    earns 'changed changed changed' -e '/^import/d'
}

test_no_other_file_is_read() {
    set_exercise
    echo 'confidential words' >private.outline
    mkfifo pipe.outline
    for path in "$PWD/private.outline" ../private.outline solution.outline "$PWD/pipe.outline"; do
        earns 'changed changed changed' -e "s|^def goal|import \"$path\";\n&|"
        lacks confidential by_solution.json
        lacks 'already declared' by_solution.json
    done
    earns 'proved proved proved' -e "\$a import \"$PWD/private.outline\";"
    has 'so it was not read'
    lacks confidential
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
