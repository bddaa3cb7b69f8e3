# shellcheck shell=sh
# A client of the language server, for tests that tests/cli/run runs. Each message of the server is one line, which
# `await` leaves in `out`.

# start [OPTION]...: a server that reads descriptor 3 and writes to descriptor 4. The limit only ends a test that hangs.
start() {
    mkfifo to from
    # shellcheck disable=SC2016 # for the inner shell
    timeout "${patience:-120}" sh -c 'echo $$ >pid && exec hoarfrost lsp "$@"' sh "$@" <to >from &
    server=$!
    exec 3>to 4<from
    : >heard
    id=0
}

begin() {
    start "$@"
    ask initialize '{"capabilities":{"textDocument":{"hover":{"contentFormat":["markdown"]}}}}'
    tell initialized '{}'
}

frame() { printf 'Content-Length: %d\r\n\r\n%s' "$(printf %s "$1" | wc -c)" "$1"; }
send() { frame "$1" >&3; }
notice() { frame "{\"jsonrpc\":\"2.0\",\"method\":\"$1\",\"params\":$2}"; }
request() { frame "{\"jsonrpc\":\"2.0\",\"id\":$1,\"method\":\"$2\",\"params\":$3}"; }
tell() { notice "$@" >&3; }

# await TEXT: reads up to the first message that has the text. All that is read is added to `heard`.
await() {
    while IFS= read -r line <&4; do
        printf '%s\n' "$line" >>heard
        case $line in *"$1"*) printf '%s\n' "$line" >out && return ;; esac
    done
    fail "the server ended before saying $1: $(cat heard)"
}

ask() {
    id=$((id + 1))
    request "$id" "$@" >&3
    await "{\"id\":$id,"
}

# Standard input as a JSON string.
quoted() { printf '"%s"' "$(sed 's/[\\"]/\\&/g; s/\r/\\r/g; s/$/\\n/' | tr -d '\n')"; }
uri() { printf '"uri":"file://%s/%s"' "$PWD" "$1"; }
about() { printf '{"textDocument":{%s}}' "$(uri "$1")"; }
at() { printf '{"textDocument":{%s},"position":{"line":%d,"character":%d}}' "$(uri "$1")" "$2" "$3"; }
range() { printf '"range":{"start":{"line":%d,"character":%d},"end":{"line":%d,"character":%d}}' "$@"; }

# open FILE and change FILE VERSION take the text from standard input.
open() { tell textDocument/didOpen "{\"textDocument\":{$(uri "$1"),\"version\":1,\"text\":$(quoted)}}"; }
change() { edit "$1" "$2" "\"text\":$(quoted)"; }
edit() { tell textDocument/didChange "{\"textDocument\":{$(uri "$1"),\"version\":$2},\"contentChanges\":[{$3}]}"; }

# settles FILE VERSION STATUS: leaves the final status in `status`, and the final diagnostics in `out`.
settles() {
    await "$(uri "$1"),\"version\":$2,\"final\":true"
    has "\"status\":\"$3\""
    mv out status
    grep -F "$(uri "$1"),\"version\":$2,\"diagnostics\"" heard | tail -n 1 >out
    has publishDiagnostics
}

ends_with() {
    code=0
    wait "$server" || code=$?
    [ "$code" -eq "$1" ] || fail "the server exited with $code, not $1"
}
