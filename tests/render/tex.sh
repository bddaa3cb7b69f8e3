# shellcheck shell=sh
# The LaTeX, through pdflatex.

# compile NAME: makes NAME.pdf and NAME.txt of NAME.tex.
compile() {
    pdflatex -no-shell-escape -interaction=nonstopmode -halt-on-error "$1.tex" >tex.log || fail "$(tail -n 20 tex.log)"
    lacks 'Missing character' "$1.log"
    pdftotext "$1.pdf"
}

test_every_outline_compiles_within_the_margins() {
    find "$TOP/outlines" "$TOP/tests/corpus" -name '*.outline' | sort >files
    # One run of TeX for all: the preamble of the first, and the body of each.
    while read -r file; do
        hoarfrost render --format latex "$file" --title "$(basename "$file")" >one.tex 2>err || [ $? -lt 4 ]
        [ -f all.tex ] || sed '/^\\begin{document}/q' one.tex >all.tex
        sed '1,/^\\begin{document}/d; s/^\\end{document}/\\clearpage/' one.tex >>all.tex
    done <files
    printf '%s\n' '\end{document}' >>all.tex
    compile all
    lacks 'Overfull \hbox' all.log
    while read -r file; do has "$(basename "$file")" all.txt; done <files
}

test_fragments_go_into_a_paper_and_take_its_style() {
    hoarfrost render --format latex --fragment --only lock "$TOP/outlines/paper/ticket.outline" >lock.tex
    hoarfrost render --format latex --fragment --only unlock "$TOP/outlines/paper/ticket.outline" >unlock.tex
    cat >paper.tex <<'END'
\documentclass[twocolumn]{article}
\usepackage{amssymb,xcolor}
\newcommand{\hfproved}{OK}
\begin{document}
\begin{figure}\input{lock}\caption{Locking}\end{figure}
\input{unlock}
\end{document}
END
    compile paper
    lacks 'Overfull \hbox' paper.log
    has until paper.txt
    has unlock paper.txt
    has OK paper.txt
}

test_commands_in_a_file_stay_text() {
    echo LEAKED >secret.tex
    name='\input{secret} 100% #1 é.outline'
    {
        printf '%s\n' '// \input{secret} ^^5cinput{secret} 50% gone #1 $ & _ ~ } \end{document}'
        printf '/* \033 \177 \014 Fábregas ŝ σ̂ 票 😀\n\n */ lemma größe : [票 : int]. { 票 /* } */ > 0 };\n'
        printf '%s\n' 'import "\input{secret}%";' 'lemma stray : { \input secret $ };'
        awk 'BEGIN { printf "//"; for (i = 0; i < 30000; i++) printf " a\\b"; print " last" }'
    } >"$name"
    expect 2 hoarfrost render --format latex "$name"
    mv out doc.tex
    compile doc
    lacks LEAKED doc.txt
    has '\input{secret}' doc.txt
    has '50% gone #1 $ &' doc.txt
    has 'U+7968' doc.txt
    has last doc.txt
}
