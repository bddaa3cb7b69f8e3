# shellcheck shell=sh
# The README and the manual, followed as a reader would. Each page gets a folder that looks like a clone.
#   ```outline NAME   is saved as that file
#   ```outline        must match its marks
#   ```console        has commands after "$ ", and must be exactly what a terminal shows for them

run_console() {
    sed -n 's/^\$ //p' "$1" >"$1.commands"
    while IFS= read -r command; do
        printf '$ %s\n' "$command"
        eval "$command" 2>&1 </dev/null || true
    done <"$1.commands" >"$1.shown"
    diff -u "$1" "$1.shown" >&2
}

run_block() {
    case $1 in
    console) run_console "$block" ;;
    outline) cp "$block" example.outline && hoarfrost test --strict example.outline >&2 ;;
    'outline '*) cp "$block" "${1#outline }" ;;
    *) return 0 ;;
    esac || fail "that block is not true"
    echo "$1" >>"$block.log"
}

follow() {
    kind=
    while IFS= read -r line <&3; do
        case $kind:$line in
        :'```'*) kind=${line#'```'} && kind=${kind:-text} && : >"$block" ;;
        *:'```') run_block "$kind" && kind= ;;
        ?*:*) printf '%s\n' "$line" >>"$block" ;;
        esac
    done 3<"$1"
}

test_the_examples_are_true() {
    block=$PWD/block
    for page in "$TOP/README.md" "$TOP"/doc/*.md; do
        echo "following $page"
        clone=$(basename "$page" .md)
        mkdir -p "$clone/build"
        ln -s "$HOARFROST" "$clone/build/hoarfrost"
        cp -R "$TOP/outlines" "$clone" && chmod -R u+w "$clone"
        (cd "$clone" && follow "$page")
    done
    has console "$block.log"
    has outline "$block.log"
}

test_the_links_lead_somewhere() {
    for page in "$TOP/README.md" "$TOP"/doc/*.md; do
        grep -o '\]([a-z/_]*\.\(md\|png\)' "$page" | cut -c3- | sed "s|^|$(dirname "$page")/|"
    done >links
    has doc/tutorial.md links
    while read -r link; do [ -f "$link" ] || fail "there is no $link"; done <links
}

test_the_table_of_the_paper_names_what_is_there() {
    # shellcheck disable=SC2016 # Markdown's backquotes
    sed -n 's/^|.*| `\([a-z_/]*\)` | \(`.*`\) |$/\1 \2/p' "$TOP/doc/paper.md" | tr -d '`,' >rows
    has 'paper/ticket lock' rows
    while read -r file names; do
        for name in $names; do
            hoarfrost fmt "$TOP/outlines/$file.outline" | grep -q "^[a-z ]* ${name}[ (]" || fail "$file lacks $name"
        done
    done <rows
}
