# shellcheck shell=sh
# The help of every command, and the man page and the completions that are made from it.

commands() { hoarfrost --help | awk '/^$/ { is_list = 0 } is_list { print $1 } /^Commands:/ { is_list = 1 }'; }
options_of() { hoarfrost "$1" --help | cut -c 7- | grep -o '^--[a-z-]*'; }

# completes WORD...: what bash offers for the last word, one a line in `out`.
completes() {
    # shellcheck disable=SC2016 # for bash
    expect 0 bash -c '. "$TOP/packaging/completions/hoarfrost"
        COMP_WORDS=(hoarfrost "$@") COMP_CWORD=$#
        _hoarfrost hoarfrost "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
        for reply in "${COMPREPLY[@]}"; do echo "$reply"; done' bash "$@"
}

test_every_command_has_help_with_an_example() {
    commands >all
    has lsp all
    while read -r command; do
        expect 0 hoarfrost "$command" --help
        sed '1,/^Example:/d' out >example
        has "  hoarfrost $command " example
    done <all
}

test_the_man_page_has_every_command_and_option() {
    expect 0 "$TOP/packaging/man-page" "$HOARFROST" /the/data /the/manual
    has /the/data/std
    ! grep '@[A-Z]*@' out || fail "a blank is not filled in"
    for command in $(commands); do
        sed -n "/^\.SS $command\$/,/^\.EE/p" out | sed -n '/^\.TP/{n;s/\\-/-/gp;}' | grep -o -e '--[a-z-]*' >listed
        options_of "$command" | is listed
    done
    grep -A 1 -F '\fB\-j, \-\-jobs N\fR' out >entry
    has '\&use N processes' entry
}

test_every_command_and_option_completes() {
    completes ''
    { commands && printf '%s\n' --help --version; } | is
    for command in $(commands); do
        completes "$command" --
        options_of "$command" | is
    done
    completes nonsense --
    is </dev/null
}

test_values_and_operands_complete() {
    mkdir 'a folder'
    touch 'a b.outline' a.txt
    completes check --format js
    echo json | is
    completes grade --format = c
    echo csv | is
    completes render --format =
    printf 'html\nlatex\n' | is
    completes check -I a
    echo 'a folder' | is
    completes check --jobs ''
    is </dev/null
    completes check --strict a
    printf 'a b.outline\na folder\n' | is
    completes explain stab
    echo stability | is
}
