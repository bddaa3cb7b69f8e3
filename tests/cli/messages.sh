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
