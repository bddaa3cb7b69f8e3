# shellcheck shell=sh
# Input at each limit is checked, and input past it is refused.

# repeat COUNT TEXT
repeat() { awk -v count="$1" -v text="$2" 'BEGIN { for (i = 0; i < count; i++) printf "%s", text }'; }
proof() { printf 'resource R over set(int)\nend\nproof p(b : bool) : { true } { true } @ R\n%s\nqed\n' "$1"; }

refused() {
    expect 2 hoarfrost check a
    has 'limit'
    has "$1"
}

test_file_size() {
    { echo 'lemma l : { true };' && head -c 1000000 /dev/zero | tr '\0' ' '; } >a
    expect 0 hoarfrost check a
    head -c 100000 /dev/zero | tr '\0' ' ' >>a
    refused 'too large'
}

test_nesting() {
    echo "lemma l : [x : int]. { $(repeat 240 '¬(') x = x $(repeat 240 ')') };" >a
    expect 0 hoarfrost check a
    echo "lemma l : { $(repeat 100000 '(') true $(repeat 100000 ')') };" >a
    refused 500
}

test_digits() {
    echo "lemma l : [x : int]. { x < $(repeat 1000 9) };" >a
    expect 1 hoarfrost check a
    has "x = $(repeat 1000 9)"
    echo "lemma l : { 0 < $(repeat 1001 9) };" >a
    refused 1000
}

test_import_depth() {
    for i in $(seq 70); do echo "import \"f$((i + 1))\";" >"f$i"; done
    echo 'lemma l : { true };' >f71
    expect 0 hoarfrost check f8
    echo 'import "f1";' >a
    refused 'imports are nested deeper'
}

# doubling COUNT BODY: each def is BODY, with the one before for F.
doubling() {
    echo 'def f0(x : int) = x + 1;'
    for i in $(seq "$1"); do echo "def f$i(x : int) = $2;" | sed "s/F/f$((i - 1))/g"; done
    echo "lemma l : [x : nat]. { f$1(x) > x };"
}

test_expansion_in_width() {
    doubling 10 'F(x + 1) + F(2 * x)' >a
    expect 0 hoarfrost check a
    doubling 60 'F(x + 1) + F(2 * x)' >a
    refused 'too large once its definitions are expanded'
}

test_expansion_in_depth() {
    doubling 11 'F(F(x))' >a
    expect 0 hoarfrost check a
    doubling 60 'F(F(x))' >a
    refused 'too large once its definitions are expanded'
}

test_expansion_of_types() {
    { echo 'pcm T0 = set(int);' && for i in $(seq 60); do echo "pcm T$i = T$((i - 1)) × T$((i - 1));"; done; } >a
    refused 'this type, written out'
}

test_paths() {
    proof "$(repeat 10 'if b then skip; end ')" >a
    expect 0 hoarfrost check a
    proof "$(repeat 200 'if b then skip; end ')" >a
    refused 'paths lead from here'
}

test_path_length() {
    proof "x := 0; $(repeat 999 'x := x + 1; ') { x = 999 }" >a
    expect 0 hoarfrost check a
    proof "x := 0; $(repeat 20000 'x := x + 1; ')" >a
    refused 'statements'
}

test_split_parts() {
    proof "{ true $(repeat 40 '∗ true ') }" >a
    refused 'parts'
    proof "par { true } $(repeat 40 '|| { true } ') end" >a
    refused 'branches'
}

test_expansion_in_all() {
    { doubling 12 'F(x + 1) + F(2 * x)' && for i in $(seq 2000); do echo "def g$i = f12($i);"; done; } >a
    refused 'this file and its imports expand to more than'
    has '(1 error)'
    proof "$(repeat 2000 "$(repeat 9 'if b then skip; end ') { true } ")" >a
    refused 'this file and its imports expand to more than'
}

test_names() {
    echo "lemma l : [$(seq -f 'x%g' 1000 | tr '\n' ' ') : int]. { x1 ≤ x1000 ∨ x1000 ≤ x1 };" >a
    expect 0 hoarfrost check a
    echo "lemma l : [$(seq -s " " -f x%g 1001) : int]. { true };" >a
    refused 'variables'
    echo "resource R over set(int) $(seq -f 'cell c%g : int;' 1001) end" >a
    refused 'members'
}

test_parts() {
    "$TOP/bench/scale_outlines.sh" bushy 7 >a
    expect 0 hoarfrost check a
    "$TOP/bench/scale_outlines.sh" bushy 60 >a
    refused '256 parts'
}

test_members_of_parts() {
    { echo 'resource Big' && seq 900 | sed 's/.*/ghost g& : int;/' && echo end; } >big
    echo 'import "big"; resource R part a : Big; part b : Big; part c : Big; part d : Big; end' >a
    expect 0 hoarfrost check a
    sed -i 's/ end$/ part e : Big; end/' a
    refused '4096 members'
}

test_paths_in_a_section() {
    proof "atomic ⟨ $(repeat 8 'if b then x := 1; end ') ⟩;" >a
    expect 0 hoarfrost check a
    proof "atomic ⟨ $(repeat 60 'if b then x := 1; end ') ⟩;" >a
    refused 1024
}

test_pairs_that_may_interfere() {
    "$TOP/bench/scale_outlines.sh" branches 2000 >a
    refused 'expand to more'
}
