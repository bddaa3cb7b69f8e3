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
