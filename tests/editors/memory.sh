# shellcheck shell=sh
# The language server's memory over 1,000 edits, each of which asks the solver something new.
# shellcheck source=/dev/null
. "$TOP/tests/editors/client.sh"

resident_kilobytes() { sed -n 's/^VmRSS:[^0-9]*\([0-9]*\).*/\1/p' "/proc/$(cat pid)/status"; }
descriptors() { find "/proc/$(cat pid)/fd" -mindepth 1 | wc -l; }

# Edits take turns: one that is proved, one that is refuted, a syntax error, and one that the next overtakes.
edit_annotation() {
    case $(($1 % 4)) in
    0) conjunct="count(σₛ) + $1 > 0" outcome=proved ;;
    1) conjunct="ψ̂ > $1" outcome=refuted ;;
    2) conjunct="ψ̂ $1 (" outcome=invalid ;;
    3) conjunct="ψ̂ ≠ $1" outcome= ;;
    esac
    sed "s/^  { σₛ = k ∧/& $conjunct ∧/" ticket_abstract.outline | change a "$1"
    ask textDocument/semanticTokens/full "$(about a)"
    [ -n "$outcome" ] || return 0
    grep -qF "\"version\":$1,\"final\":true" heard || await "\"version\":$1,\"final\":true"
    has "\"version\":$1,\"final\":true,\"status\":\"$outcome\"" heard
    ask textDocument/hover "$(at a 16 4)"
    : >heard
}

# The collector's heap finds its size in the first 300.
test_memory_is_flat_over_a_thousand_edits() {
    cp "$TOP"/outlines/paper/*.outline .
    patience=1800 begin
    open a <ticket_abstract.outline
    for version in $(seq 1 1300); do
        edit_annotation "$version"
        [ "$version" -ne 300 ] || { early=$(resident_kilobytes) && early_descriptors=$(descriptors); }
    done
    late=$(resident_kilobytes)
    echo "resident after 300 edits: $early kB; after 1,000 more: $late kB" >&5
    [ "$late" -le $((early + early / 10)) ] || fail "memory grew by more than a tenth"
    [ "$(descriptors)" -eq "$early_descriptors" ] || fail "descriptors were left open"
}
