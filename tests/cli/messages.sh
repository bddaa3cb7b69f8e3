# shellcheck shell=sh
# The exact report on each mistake. After a change that is meant, read the new one and put it in tests/expected/.

# reports NAME STATUS FILE...
reports() {
    name=$1
    status=$2
    shift 2
    here=$PWD
    result=0
    (cd "$TOP" && LC_ALL=C && export LC_ALL && eval "hoarfrost check $*") >"$here/out" || result=$?
    [ "$result" -eq "$status" ] || fail "it exited with $result, not $status"
    is <"$TOP/tests/expected/$name.txt"
}

test_reports_on_wrong_proofs() { reports wrong 1 'tests/corpus/wrong/*.outline'; }
test_reports_on_static_errors() { reports errors 2 'tests/corpus/errors/*.outline' 'tests/outlines/static_rules.outline'; }
test_reports_tell_the_whole_story() { reports messages 1 'tests/messages/*.outline'; }

test_reports_on_parts_are_in_the_users_terms() {
    files=$(printf 'tests/corpus/parts/%s.outline ' broken_release hidden_write lifted_breaks_space takes_too_much unlocked_write)
    reports parts 1 "$files"
}

test_reports_on_interference_and_termination() {
    reports programs 1 "$(printf 'tests/corpus/programs/%s.outline ' lost_update never_ends write_then_block)"
}

test_a_name_of_the_callee_is_told_from_the_callers() {
    cat >a <<'END'
resource R over set(nat)
  cell c : nat;
  transition set(v : nat)  requires v > 3;  c := v;  end
end
proof needs(p : nat) : { p ∈ self } { true } @ R  qed
proof calls(p q : nat) : { self = {p} } { true } @ R  needs(q);  qed
proof steps(v : nat) : { v = 10 } { true } @ R  ⟨ c := 0; ghost set(0) ⟩;  qed
proof reads(v : nat) : { v = c } { true } @ R  qed
END
    expect 1 hoarfrost check a
    has "with p = 0, q = 1, needs's p = 1"
    has "with v = 10, set's v = 0"
    has "can take set(v), with v = 0, set's v = 4"
}

test_a_false_forall_is_shown_at_values() {
    cat >a <<'END'
resource R over pos ⇀ nat
  transition t(n : nat)  requires ∀ k ∈ dom(total). total(k) < n;  end
end
lemma a : { ∀ x y : int. x ≥ -1000 ∨ y = 0 };
lemma b : [n : nat]. { n > 70 ⇒ ∀ i : nat. 0 ≤ i ∧ (∀ n : pos. i ≠ 3 ∨ n ≠ 2) };
lemma c : { ∀ S : set(nat). count(S) < 2 };
proof p : { self = 90 ↦ 4 ∧ other = ∅ } { true } @ R  ⟨ ghost t(4) ⟩;  qed
END
    expect 1 hoarfrost check a
    grep '∀` fails\|^a:.*error\|with n' out >told
    is told <<'END'
a:4:26: error: this lemma is false [lemma]
  the `∀` fails at x = -1001, y = 1
a:5:64: error: this lemma is false [lemma]
  the `∀` fails at i = 3, the value 2 of its own `n`
  for example, with n = 71
a:6:29: error: this lemma is false [lemma]
  the `∀` fails at S = {0, 1}
a:7:63: error: `t` may not be enabled here [guard]
  t requires `total(k) < n` (a:2), which is false here; the `∀` fails at k = 90
  for example, with n = 4:
END
}

test_a_variable_in_two_spellings_is_told_once() {
    echo 'lemma a : [σ x1 : nat]. { sigma < 3 ∨ x₁ > 0 ∨ 𝑥1 > 0 };' >a
    expect 1 hoarfrost check a
    grep -qx '  for example, with σ = 3, x1 = 0' out || fail "$(cat out)"
}

test_a_product_that_reads_as_a_split_gets_a_warning() {
    cat >a <<'END'
pcm Sum = nat with unit = 0, join(x, y) = x + y;
morphism μ = id(Sum);
resource R over Sum end
lemma slip @ R : { self = 1 ⇒ self = 1 * self = 1 };  //~ ambiguous
lemma by_views @ R : [k : nat]. { μₛ = 0 ⇒ μₛ ≥ k - k * μₛ ≥ 0 ∨ true };  //~ ambiguous
lemma meant @ R : { self ≤ (2 * self) ≤ 3 * self ∧ 0 ≤ 2 * self ≤ 2 * total };
END
    expect 0 hoarfrost test --strict a
    expect 0 hoarfrost check a
    has 'proved (6 obligations; 2 warnings)'
    expect 1 hoarfrost check --strict a
}

test_an_unknown_points_at_what_stays_open() {
    cat >a <<'END'
lemma cubes : [x y z : pos]. { x > 0 ∧ x * x * x + y * y * y ≠ z * z * z ∧ y + z > 1 };
END
    expect 3 hoarfrost check --effort 1 a
    has 'a:1:40: unknown'
    has "what stays open is \`x * x * x + y * y * y ≠ z * z * z\` (line 1)"
    has "the rest is proved: \`x > 0\`, \`y + z > 1\`"
}

test_a_long_run_of_keys_is_cut_short_except_in_json() {
    echo 'lemma few : [S : set(nat)]. { S ≠ range(1, 101) };' >a
    expect 1 hoarfrost check a
    has 'S = {1, 2, …, 100}'
    expect 1 hoarfrost check --ascii a
    has 'S = {1, 2, ..., 100}'
    expect 1 hoarfrost check --format json a
    has '49, 50, 51'
    expect 1 hoarfrost render a
    lacks '>50<'
}
