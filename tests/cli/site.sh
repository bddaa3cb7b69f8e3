# shellcheck shell=sh
# `exercise --site`, with a stand-in for the playground. `make check-playground` runs a real site in a browser.

# The program looks for the playground and the standard library beside itself.
set_up() {
    mkdir -p bin/playground course/week lib
    cp "$HOARFROST" bin/hoarfrost
    ln -s "$TOP/outlines/std" bin/std
    echo page >bin/playground/index.html
    echo '"the public outlines"' >bin/playground/outlines.json
    echo 'def one = 1;' >lib/one.outline
    printf '%s\n' 'import "one.outline";' 'def two = one + 1;' >course/two.outline
    cat >course/week/task.outline <<'END'
import "../two.outline";
import "one.outline";
import "std/sum.outline";
def secret(r : int) = r = one;
proof p returns (r : int) : { true } { r = two }
  r := one;
  { secret(r) } // a hidden remark
  r := r + 1;
qed
END
}

test_a_site_has_the_handout_and_its_imports_and_no_more() {
    set_up
    expect 0 bin/hoarfrost exercise --site site -I lib course/week/task.outline
    is </dev/null
    has page site/index.html
    has '"handout":"/course/exercise/task.outline"' site/outlines.json
    has '{ ? }' site/outlines.json
    has '"/course/one.outline":"def one = 1;\n"' site/outlines.json
    has '"/course/exercise/one.outline":"/course/one.outline"' site/outlines.json
    has '"/outlines/std/max.outline":' site/outlines.json
    for withheld in secret hidden 'the public outlines' "$PWD"; do lacks "$withheld" site/outlines.json; done
    expect 0 bin/hoarfrost exercise --site site -I lib course/week/task.outline
}

test_a_site_overwrites_nothing_and_is_never_beside_the_solution() {
    set_up
    mkdir mine
    echo mine >mine/index.html
    expect 2 bin/hoarfrost exercise --site mine -I lib course/week/task.outline
    has 'has other files in it' err
    has mine mine/index.html
    touch course/outlines.json
    expect 2 bin/hoarfrost exercise --site course -I lib course/week/task.outline
    has 'has the solution in it' err
    expect 2 bin/hoarfrost exercise --site bin/playground -I lib course/week/task.outline
    has 'the public outlines' bin/playground/outlines.json
}

test_a_site_needs_the_playground() {
    set_up
    rm -r bin/playground
    # An installed playground would be found.
    [ ! -d /usr/local/share/hoarfrost/playground ] || return 0
    expect 4 bin/hoarfrost exercise --site site -I lib course/week/task.outline
    has 'make playground' err
    [ ! -e site ] || fail "it left a folder"
}
