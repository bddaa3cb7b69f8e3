# shellcheck shell=sh
# For the end-to-end tests. Each script beside this one has these at hand, and defines tests
# as functions whose names begin with `test_`.
# tests/cli/run gives each an empty folder to run in, with these set:
#   HOARFROST  the program, which is also on the PATH
#   TOP        the top of the sources, which may be read-only

fail() {
    printf '%s\n' "$*" >&2
    exit 1
}

# expect STATUS COMMAND...: runs it, with its output in the files `out` and `err`.
expect() {
    wanted=$1
    shift
    status=0
    "$@" >out 2>err || status=$?
    [ "$status" -eq "$wanted" ] || fail "\`$*\` exited with $status, not $wanted: $(cat out err)"
}

# has TEXT [FILE] and lacks TEXT [FILE]: whether a line of the file, by default `out`, contains the text.
has() {
    grep -qF -e "$1" "${2:-out}" || fail "${2:-out} lacks \`$1\`: $(cat "${2:-out}")"
}

lacks() {
    [ -f "${2:-out}" ] || fail "there is no file ${2:-out}"
    ! grep -qF -e "$1" "${2:-out}" || fail "${2:-out} has \`$1\`: $(cat "${2:-out}")"
}

# is [FILE]: the file, by default `out`, is exactly the standard input.
is() {
    diff -u - "${1:-out}" >&2 || fail "${1:-out} is not as expected"
}

# A build with the sanitizers has none, since they reserve far more than any.
has_memory_cap() {
    ! grep -q __asan_init "$HOARFROST"
}
