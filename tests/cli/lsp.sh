# shellcheck shell=sh
# `lsp`, by a scripted client.
# shellcheck source=/dev/null
. "$TOP/tests/editors/client.sh"

lock() {
    cat <<'END'
pcm Count = nat with unit = 0, join(x, y) = x + y;
morphism ψ = id(Count);
resource R over Count
  cell c : nat = ψ̂;
  transition up
    self := ψₛ + 1;
  end
end
proof bump : [k : nat]. { ψₛ = k } { ψₛ = k + 1 } @ R
  { 𝟙 • ψ̂ ≥ k ∧ ψₛ = k }
  seen ← ⟨ inc_and_fetch(c); ghost up ⟩;
qed
END
}

unstable_lock() { lock | sed 's/{ ψₛ = k + 1 }/{ ψₛ = k + 1 ∧ c ≤ ψ̂ ∧ ψₒ = ψₒ * ψₒ }/'; }

# The solver can neither prove nor refute this, and with enough effort it goes on trying.
endless() { echo 'lemma cubes : [x y z : pos]. { x * x * x + y * y * y ≠ z * z * z };'; }
begin_patiently() { begin --effort 1000000 --timeout 1000000 --jobs 2; }

test_a_session_has_a_beginning_and_an_end() {
    start --stdio
    ask textDocument/hover "$(at a 0 0)"
    has '"code":-32002'
    ask initialize '{}'
    has '"hoverProvider":true'
    ask initialize '{}'
    has '"code":-32600'
    ask no/such '{}'
    has '"code":-32601'
    ask shutdown null
    has '"result":null'
    ask textDocument/hover "$(at a 0 0)"
    has '"code":-32600'
    tell exit null
    ends_with 0
}

test_an_exit_without_a_shutdown_is_a_failure() {
    begin_patiently
    endless | open a
    await '"status":"checking"'
    tell exit null
    ends_with 1
}

test_a_session_from_a_file_is_checked_to_its_end() {
    { request 1 initialize '{}' && lock | open a 3>&1; } >session
    expect 1 hoarfrost lsp <session
    has '"final":true,"status":"proved"'
}

test_a_check_ends_when_the_editor_is_gone() {
    begin_patiently
    endless | open a
    await '"status":"checking"'
    exec 3>&- 4<&-
    ends_with 1
}

test_verdicts_follow_the_unsaved_text() {
    echo nonsense >a
    begin
    lock | open a
    settles a 1 proved
    has '"diagnostics":[]'
    unstable_lock | change a 2
    settles a 2 refuted
    has '"code":"stability"'
    has 'another thread can take up'
    lock | change a 3
    settles a 3 proved
    has '"diagnostics":[]'
    tell textDocument/didClose "$(about a)"
    await publishDiagnostics
    has '"diagnostics":[]'
}

test_an_edit_rechecks_only_what_it_changed() {
    begin
    lemmas() { for n in 1 2 3 "$1"; do echo "lemma l$n : [x y : nat]. { x + $n * y ≥ y };"; done; }
    lemmas 4 | open a
    settles a 1 proved
    has '"solved":4}' status
    { echo '// a comment' && lemmas 4; } | change a 2
    settles a 2 proved
    has '"solved":0}' status
    lemmas 5 | change a 3
    settles a 3 proved
    has '"solved":1}' status
}

test_errors_and_verdicts_do_not_wait_for_a_slow_obligation() {
    begin_patiently
    { endless && echo 'lemma wrong : [x : int]. { x ≥ 0 }; lemma broken : { y };'; } | open a
    await publishDiagnostics
    has 'unknown name'
    lacks 'this lemma is false'
    await publishDiagnostics
    has 'unknown name'
    has 'this lemma is false'
    ask textDocument/hover "$(at a 0 29)"
    has 'being checked'
    lacks '"final":true' heard
}

test_an_edit_cancels_the_check_and_no_request_is_lost() {
    begin_patiently
    endless | open a
    await '"status":"checking"'
    { lock | change a 2 3>&1 && request 77 textDocument/definition "$(at a 10 35)"; } >burst
    cat burst >&3
    await '{"id":77,'
    has "$(range 4 13 4 15)"
    settles a 2 proved
    lacks '"version":1,"final":true' heard
}

test_a_document_is_finished_after_another_interrupts_it() {
    begin
    { unstable_lock | open a 3>&1 && lock | open b 3>&1; } >burst
    cat burst >&3
    settles b 1 proved
    settles a 1 refuted
}

test_what_a_stopped_check_left_open_is_asked_again() {
    { endless && echo 'lemma wrong : [x : int]. { x ≥ 0 };'; } >lib
    begin --effort 1000000 --timeout 2 --jobs 1
    echo 'import "lib";' | open a
    await '"status":"checking"'
    echo 'import "lib"; def n = 1;' | change a 2
    settles a 2 refuted
    has '1 refuted, 1 unknown' status
}

test_a_call_that_needs_no_frame_is_never_shown_as_wrong() {
    begin_patiently
    open a <<END
$(endless)
resource R over set(int) end
proof f : { self = {1, 2} } { self = {2, 3} } @ R f; qed
proof g : { self = {1} ∗ self = {2} } { self = {3} ∗ self = {2} } @ R f; qed
lemma wrong : [x : int]. { x ≥ 0 };
END
    await 'this lemma is false'
    lacks '"code":"frame"' heard
}

test_imports_are_the_unsaved_ones() {
    mkdir 'a b'
    echo 'def n = 1;' >lib
    begin
    echo 'import "lib"; import "a b/../new/ψ"; lemma l : { n = m };' | open main
    settles main 1 invalid
    has 'cannot find the import'
    echo 'def m = 1;' | open 'new/%CF%88'
    settles main 1 proved
    echo 'def n = 2;' | open lib
    settles main 1 refuted
    echo 'def n = 1; lemma no : { n = 0 };' | change lib 2
    settles main 1 refuted
    has "$(range 0 0 0 13)"
    has 'lib:1: this lemma is false'
    has "$(uri lib)"
    echo | change lib 3
    settles main 1 invalid
    has 'is empty'
    tell textDocument/didClose "$(about lib)"
    settles main 1 proved
    echo 'def n = 22;' >lib
    tell workspace/didChangeWatchedFiles '{"changes":[]}'
    settles main 1 refuted
}

test_texts_that_are_no_files_are_kept_apart() {
    begin
    for name in untitled:1 untitled:a/2; do
        tell textDocument/didOpen '{"textDocument":{"uri":"'$name'","version":1,"text":"def a = 1; def b = a;"}}'
    done
    for name in untitled:1 untitled:a/2; do
        ask textDocument/definition '{"textDocument":{"uri":"'$name'"},"position":{"line":0,"character":19}}'
        has "\"uri\":\"$name\",$(range 0 4 0 5)"
    done
}

test_a_mistake_deep_in_the_imports_is_shown_at_the_import() {
    echo 'import "inner";' >outer
    printf '\nimport "main"; def n = m;\n' >inner
    begin
    printf '\n\nimport "outer";\n' | open main
    settles main 1 invalid
    has "$(range 2 0 2 15)"
    has 'inner:2: '
    has 'cycle'
}

test_positions_count_utf16_units() {
    begin
    lock | sed 's/$/\r/; s/≥ k/≥ q/' | open a
    settles a 1 invalid
    has "$(range 9 14 9 15)"
    edit a 2 "$(range 9 14 9 15),\"text\":\"k\""
    settles a 2 proved
    ask textDocument/definition "$(at a 9 14)"
    has "$(range 8 14 8 15)"
    for character in 9 10; do
        ask textDocument/hover "$(at a 9 $character)"
        has 'ψ : Count → Count'
        has "$(range 9 9 9 11)"
    done
    ask textDocument/hover "$(at a 99 99)"
    has '"result":null'
}

test_hover_gives_types_definitions_and_verdicts() {
    begin
    lock | open a
    settles a 1 proved
    ask textDocument/hover "$(at a 10 25)"
    has 'c : nat\ncell c : nat = ψ̂;'
    ask textDocument/hover "$(at a 10 3)"
    has 'seen : nat'
    ask textDocument/hover "$(at a 8 7)"
    has 'proof, proved'
    lacks qed
    ask textDocument/hover "$(at a 9 2)"
    has 'Here: proved.'
    has 'stable under up'
    unstable_lock | change a 2
    settles a 2 refuted
    ask textDocument/hover "$(at a 8 35)"
    has 'refuted (stability)'
    has 'before'
    lacks 'Here: proved'
    ask textDocument/hover "$(at a 9 2)"
    has 'the declaration as a whole is not proved'
    lock | sed 's/ghost up/ghost down/' | change a 3
    settles a 3 invalid
    ask textDocument/hover "$(at a 9 2)"
    has 'not checked'
}

# shellcheck disable=SC2016 # Markdown
test_a_comment_cannot_break_out_of_a_hover() {
    begin
    printf 'def n = /*\n```\n*/ 1;\n' | open a
    ask textDocument/hover "$(at a 0 4)"
    has '"````hoarfrost\n'
    has '1;\n````'
}

test_definitions_are_found_across_files_and_under_errors() {
    lock >'my lock'
    begin
    printf 'import "my lock";\nlemma l @ R : { ∀ c. c ≥ c };\nlemma m @ R : { c = \n' | open a
    ask textDocument/definition "$(at a 0 9)"
    has "$(uri my%20lock),$(range 0 0 0 0)"
    ask textDocument/definition "$(at a 1 10)"
    has "$(uri my%20lock),$(range 2 9 2 10)"
    ask textDocument/definition "$(at a 1 21)"
    has "$(uri a),$(range 1 18 1 19)"
    ask textDocument/definition "$(at a 2 16)"
    has "$(uri my%20lock),$(range 3 7 3 8)"
    ask textDocument/definition "$(at a 1 2)"
    has '"result":null'
}

test_symbols_are_declarations_with_their_members() {
    begin
    lock | open a
    ask textDocument/documentSymbol "$(about a)"
    grep -o '"name":"[^"]*"\|"children":\[{' out | cut -d '"' -f 4 | tr '\n' ' ' >names
    printf 'Count ψ R  c up bump ' | is names
}

test_formatting_edits_only_the_lines_that_need_it() {
    begin
    printf 'def a = 1;\ndef   b=a ≥ 2 ;\ndef c = 3;\n' | open a
    ask textDocument/formatting "$(about a)"
    has "[{$(range 1 0 2 0),\"newText\":\"def b = a ≥ 2;\\n\"}]"
    printf 'def a = 1;\n' | change a 2
    ask textDocument/formatting "$(about a)"
    has '"result":[]'
    printf 'def   a = 1;\ndef b = ;\n' | change a 3
    ask textDocument/formatting "$(about a)"
    has '"result":[]'
}

test_semantic_tokens_know_what_a_name_is() {
    begin
    printf '/* a\n*/ def f(x : set(int)) = 𝟙 • x;\n' | open a
    ask textDocument/semanticTokens/full "$(about a)"
    comment=0,0,4,4,0,1,0,2,4,0 def=0,3,3,0,0 f=0,4,1,8,1 x=0,2,1,13,1 types=0,4,3,5,2,0,4,3,5,2
    has "[$comment,$def,$f,$x,$types,0,6,1,1,0,0,2,2,1,0,0,3,1,1,0,0,2,1,13,0]"
}

test_a_backslash_completes_to_a_symbol() {
    begin
    printf '%s\n' 'def a = 𝟙 \mapsto' '\sig' 'x /\ y' | open a
    ask textDocument/completion "$(at a 0 18)"
    has "$(range 0 11 0 18),\"newText\":\"↦\""
    lacks '∀'
    ask textDocument/completion "$(at a 1 4)"
    has '"newText":"σ"'
    ask textDocument/completion "$(at a 1 1)"
    has '"newText":"∀"'
    has '"newText":"ₛ"'
    has '"newText":"Ω"'
    ask textDocument/completion "$(at a 2 4)"
    has '"items":[]'
}

test_completion_offers_the_names_in_sight() {
    begin
    { lock && echo 'def later = 1; // se'; } | open a
    ask textDocument/completion "$(at a 11 0)"
    for name in seen k c up ψ Count dom ker nat while; do has "\"label\":\"$name\""; done
    lacks '"label":"later"'
    lacks '"label":"x"'
    ask textDocument/completion "$(at a 12 20)"
    has '"items":[]'
    { lock | sed '$d' && echo '  { ps'; } | change a 2
    ask textDocument/completion "$(at a 11 6)"
    has "$(range 11 4 11 6),\"newText\":\"ψ\"},\"filterText\":\"psi\""
    has '"label":"seen"'
    has '"label":"c"'
}

client() {
    printf '%s\n' 'resource Box' '  cell content : nat;' 'end' 'def full @ Box = content > 0;' 'const hidden : nat;' >lib
    cat <<'END'
import "lib" as L;
resource Shelf
  part box : L.Box;
end
lemma l @ Shelf : { box.full ⇒ box.content > 0 ∧ box.full };
var part : int;
proof count_down : { true } { part ≤ 0 }
  while part > 0 decreases part as left do part, rest := part - 1, left; end
qed
END
}

test_a_dotted_name_leads_to_each_of_its_segments() {
    begin
    client | open a
    ask textDocument/definition "$(at a 4 21)"
    has "$(range 2 7 2 10)"
    ask textDocument/definition "$(at a 4 37)"
    has "$(uri lib),$(range 1 7 1 14)"
    ask textDocument/definition "$(at a 2 13)"
    has "$(range 0 16 0 17)"
    ask textDocument/hover "$(at a 2 16)"
    has 'resource Box'
    ask textDocument/documentSymbol "$(about a)"
    has '"name":"box","detail":"part"'
    has '"name":"part","detail":"var"'
    has '"name":"L","detail":"import"'
}

test_completion_after_a_dot_offers_what_the_part_or_the_import_has() {
    begin
    { client && echo 'lemma m @ Shelf : { box.c'; } | open a
    ask textDocument/completion "$(at a 9 24)"
    for name in content full total; do has "\"label\":\"$name\""; done
    lacks '"label":"hidden"'
    { client && echo 'def m = L. + h ∧ ∀ x.'; } | change a 2
    ask textDocument/completion "$(at a 9 10)"
    has '"label":"hidden"'
    lacks '"label":"content"'
    ask textDocument/completion "$(at a 9 14)"
    has '"label":"Shelf"'
    lacks '"label":"hidden"'
    ask textDocument/completion "$(at a 9 21)"
    has '"items":[]'
}

test_references_are_found_in_all_open_documents() {
    begin
    client | open a
    # shellcheck disable=SC2094 # the name is only that of the document
    open lib <lib
    ask textDocument/references "$(at lib 3 5)"
    has "$(uri a),$(range 4 24 4 28)"
    has "$(uri a),$(range 4 53 4 57)"
    lacks "$(uri lib)"
    ask textDocument/references "$(at a 4 37 | sed 's/}$/,"context":{"includeDeclaration":true}}/')"
    has "$(uri lib),$(range 1 7 1 14)"
    has "$(uri lib),$(range 3 17 3 24)"
    has "$(uri a),$(range 4 35 4 42)"
}

test_a_word_is_a_keyword_only_where_it_is_read_as_one() {
    begin
    echo 'var var : int;' | open a
    ask textDocument/semanticTokens/full "$(about a)"
    has '[0,0,3,0,0,0,4,3,12,1,'
}

test_malformed_messages_are_answered_and_survived() {
    begin
    lock | open a
    send '{"id": 1, "meth'
    await '"code":-32700'
    send ''
    await '"code":-32700'
    send "$(printf '%5000s' '' | tr ' ' '[')"
    await '"code":-32700'
    for message in '[]' 3 null '{}' '{"id":9}' '{"id":{},"method":"shutdown"}' '{"id":9,"method":4}'; do
        send "$message"
        await '"code":-32600'
    done
    for header in 'Content-Length: 5' 'Content-Length: 500' 'Content-Length: -1' 'Content-Length: x' 'Junk' \
        'Content-Length: 99999999999999999999999'; do
        printf '%s\r\n\r\n{"method":"exit"}' "$header" >&3
        ask textDocument/definition "$(at a 10 35)"
        has "$(range 4 13 4 15)"
    done
    for params in null '[]' "$(about a)" "$(at a -1 0)" "$(at b 0 0)"; do
        ask textDocument/hover "$params"
        has '"code":-32602'
    done
    for method in didOpen didChange didClose; do
        tell "textDocument/$method" '{"textDocument":{"uri":7}}'
        await 'ignored a malformed'
    done
    edit a 2 "$(range 3 0 1 0),\"text\":\"\""
    await 'ignored a malformed'
    printf 'Content-Type: a\r\ncontent-length: 28\r\nOther: b\r\n\r\n{"id":0,"method":"shutdown"}' >&3
    await '{"id":0,"result":null'
}

test_a_message_may_arrive_in_pieces() {
    begin
    request 5 shutdown null | dd bs=1 status=none >&3
    await '{"id":5,"result":null'
}

test_broken_texts_are_survived() {
    begin
    lock | open a
    version=1
    deep=$(printf '%20000s' '' | tr ' ' '(')
    large=$(printf '%1100000s' '' | tr ' ' x)
    for text in '' '\u0000\u0001' '%PDF-1' '\ud835 def' "$(printf 'def \377')" '/*' "def a = $deep" "$large" \
        'import \".\";' 'import \"a\";' 'enum { a, b' 'resource R = R over U; lemma l @ R : { c };'; do
        version=$((version + 1))
        edit a $version "\"text\":\"$text\""
        settles a $version invalid
        has '"severity":1'
        for method in hover definition completion documentSymbol formatting semanticTokens/full; do
            ask "textDocument/$method" "$(at a 0 3)"
            has '"result":'
        done
    done
    lock | change a 99
    settles a 99 proved
}

test_the_editors_highlight_every_keyword() {
    begin
    echo | open a
    ask textDocument/completion "$(at a 0 0)"
    grep -o '"label":"[a-z]*","kind":14' out | cut -d '"' -f 4 >keywords
    has qed keywords
    for file in neovim/syntax/hoarfrost.vim emacs/hoarfrost.el vscode/syntaxes/hoarfrost.tmLanguage.json; do
        tr -cs '[:lower:]' '\n' <"$TOP/editors/$file" >words
        ! grep -vxFf words keywords || fail "$file lacks these keywords"
    done
}

actions() { printf '{"textDocument":{%s},%s,"context":{"diagnostics":[]%s}}' "$(uri a)" "$(range "$1" 0 "$1" 0)" "${2:-}"; }

test_a_mend_is_a_quick_fix_that_comes_after_the_verdict() {
    begin
    open a <"$TOP/tests/diagnose/annotation_add_many.outline"
    ask textDocument/codeAction "$(actions 17)"
    has '"kind":"quickfix"'
    has "$(range 15 2 15 30),\"newText\":\"{ self = k + i ∧ 0 ≤ i ≤ n }\""
    sed '/"final":true/q' heard >verdicts
    has '"status":"refuted"' verdicts
    lacks 'is proved with' verdicts
    ask textDocument/codeAction "$(actions 5)"
    has '"result":[]'
    ask textDocument/codeAction "$(actions 17 ',"only":["refactor"]')"
    has '"result":[]'
    sed 's/i < n }/i ≤ n }/' "$TOP/tests/diagnose/annotation_add_many.outline" | change a 2
    ask textDocument/codeAction "$(actions 17)"
    has '"result":[]'
}

test_a_run_is_related_information() {
    begin
    open a <"$TOP/tests/diagnose/program_lost_update.outline"
    await relatedInformation
    has "$(range 15 2 15 14)},\"message\":\"4. B: old ← !hits; now old = 0\""
    has 'by the ghost code it is 2'
}

test_an_edit_ends_the_wait_for_a_quick_fix() {
    begin_patiently
    endless | open a
    request 50 textDocument/codeAction "$(actions 0)" >&3
    request 51 textDocument/codeAction "$(actions 0)" >&3
    tell '$/cancelRequest' '{"id":51}'
    await '{"id":51,'
    lacks '{"id":50,' heard
    lock | change a 2
    await '{"id":50,'
    has '"result":[]'
}
