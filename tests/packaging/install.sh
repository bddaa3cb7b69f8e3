# shellcheck shell=sh
# Each way to install, from start to end, for `make check-install`. It sets BUILD and TARBALL.
# The builds are not optimised, to be quick. The clone has what is committed.
unset MAKEFLAGS MFLAGS MAKELEVEL

unpack() {
    mkdir source
    tar -C source --strip-components=1 -xf "$TARBALL"
}

# A PATH that has every program but the generators, which the user of a tarball need not have.
path_without_generators() {
    mkdir bin
    ln -s /usr/bin/* bin
    (cd bin && rm -f flex* lex bison* yacc byacc m4 autoconf* autoheader* autom4te* automake* autoreconf* aclocal*)
    echo "$PWD/bin"
}

# works PREFIX: tries what is installed there from another folder.
works() {
    mkdir -p elsewhere
    printf 'import "std/%s";\n' "$(find "$TOP/outlines/std" -name '*.outline' -printf '%P\n' | head -n 1)" >elsewhere/a.outline
    echo 'lemma l : [x : nat]. { x ≥ 0 };' >>elsewhere/a.outline
    (cd elsewhere && expect 0 "$1/bin/hoarfrost" check -v a.outline && has "$1/share/hoarfrost/std/")
    expect 0 "$1/bin/hoarfrost" --version
    has Z3
    find -L "$1/share/hoarfrost/outlines" -name '*.outline' -exec "$1/bin/hoarfrost" check --dump core {} + >/dev/null ||
        fail "an installed example does not load"
    expect 0 "$1/bin/hoarfrost" check "$1/share/hoarfrost/outlines/paper/ticket.outline"
    expect 0 env MANPATH="$1/share/man" man --warnings=w hoarfrost
    has 'hoarfrost check [OPTION...]'
    is err </dev/null
    for file in bash-completion/completions/hoarfrost hoarfrost/editors/emacs/hoarfrost.el doc/hoarfrost/doc/editors.md; do
        [ -f "$1/share/$file" ] || fail "$file is not installed"
    done
}

test_the_tarball_has_every_committed_file() {
    unpack
    git -C "$TOP" ls-files | grep -vx .gitignore >committed
    while read -r file; do
        [ -e "source/$file" ] || fail "the tarball lacks $file"
    done <committed
}

test_configure_names_the_package_of_each_missing_library() {
    unpack
    expect 1 env PKG_CONFIG_LIBDIR="$PWD" PKG_CONFIG_PATH= sh -c 'cd source && ./configure'
    has 'apt-get install libgc-dev libz3-dev libjansson-dev libutf8proc-dev libgmp-dev' err
}

test_the_tarball_installs_without_flex_and_bison() {
    unpack
    # shellcheck disable=SC2016 # for the inner shell
    expect 0 env PATH="$(path_without_generators)" sh -ec \
        'cd source; ./configure --prefix="$1" CFLAGS=-O0; make; make install' sh "$PWD/my prefix"
    mv source gone
    works "$PWD/my prefix"
    (cd 'my prefix/share/hoarfrost' && find -L outlines -name '*.outline' | sort) >installed
    (cd gone && find outlines -name '*.outline' | sort) | is installed

    cp -a 'my prefix' moved
    mv gone source
    expect 0 make -C source uninstall
    find 'my prefix' ! -type d >left
    is left </dev/null
    works "$PWD/moved"
}

test_a_clone_installs_and_works_without_the_checkout() {
    expect 0 git clone "file://$TOP" clone
    expect 0 clone/setup --prefix="$PWD/prefix" CFLAGS=-O0
    expect 0 make -C clone/build install
    rm -rf clone
    works "$PWD/prefix"
}

test_the_package_installs_runs_and_goes() {
    [ "$(id -u)" -eq 0 ] || fail "only root can install the package"
    ! dpkg-query --status hoarfrost >/dev/null 2>&1 || fail "hoarfrost is installed already, and this would remove it"
    expect 0 env DEB_BUILD_OPTIONS=noopt make -C "$BUILD" deb
    trap 'dpkg --purge hoarfrost >/dev/null 2>&1' EXIT
    version=$(hoarfrost --version | cut -d ' ' -f 2)
    # Containers often tell dpkg to leave out man pages and documents.
    expect 0 dpkg --path-include='*' --install "$BUILD/hoarfrost_${version}_$(dpkg --print-architecture).deb"
    works /usr
    expect 0 dpkg --purge hoarfrost
    if [ -e /usr/bin/hoarfrost ] || [ -e /usr/share/hoarfrost ]; then fail "the package left files behind"; fi
}

test_distcheck() {
    expect 0 make -C "$BUILD" distcheck DISTCHECK_CONFIGURE_FLAGS=CFLAGS=-O0
    has 'ready for distribution'
}
