# shellcheck shell=sh
# The language server under real clients, each with the files of editors/ and without the user's own settings.

prepare() {
    mkdir 'my proofs'
    cp "$TOP"/outlines/paper/*.outline 'my proofs'
    cd 'my proofs' || exit
    unset XDG_CONFIG_HOME XDG_CACHE_HOME XDG_DATA_HOME XDG_STATE_HOME
    export HOME="$PWD" LC_ALL=C.UTF-8
}

test_neovim() {
    prepare
    expect 0 timeout 300 nvim --headless --clean -n --cmd "set runtimepath+=$TOP/editors/neovim" \
        -c "luafile $TOP/tests/editors/neovim.lua"
    has 'all steps passed' err
}

test_emacs() {
    prepare
    expect 0 timeout 300 emacs --batch -f package-initialize -L "$TOP/editors/emacs" -l "$TOP/tests/editors/emacs.el"
    has 'all steps passed' err
}
