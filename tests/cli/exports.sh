# shellcheck shell=sh disable=SC2016 # messages quote names in backticks
# `grade`, from the zip that a course system exports to its gradebook. All the students are generated.

set_exercise() {
    cp -R "$TOP/outlines/exercises" set && chmod -R u+w set
    solution=$PWD/set/02_self_and_other.outline
    handout=$PWD/set/handout.outline
    hoarfrost exercise "$solution" >"$handout"
    mkdir class
}

right() { mkdir -p "$(dirname "$1")" && cp "$solution" "$1"; }
unstable() { mkdir -p "$(dirname "$1")" && sed 's/a ≤ hits/a = hits/' "$solution" >"$1"; }

# pack ZIP FOLDER [OPTION]...
pack() {
    archive=$PWD/$1 folder=$2
    shift 2
    (cd "$folder" && LC_ALL=C.UTF-8 zip -qry "$@" "$archive" .)
}

# The student and the score of each row that counts, in the file `scores`.
scores() {
    expect 0 hoarfrost grade --format csv "$handout" "$@"
    sed -n 's/^"[^"]*",\([0-9.]*\),.*,"\([^"]*\)","[^"]*",yes.$/\2 \1/p' out | LC_ALL=C sort >scores
}

canvas_class() {
    set_exercise
    right class/ann_11_901_hw.outline
    unstable class/bo_LATE_12_902_hw.outline && right class/bo_LATE_12_903_hw.outline-1.txt
    unstable 'class/cy_13_904_my answer.txt' && cp set/lib/counter.outline class/cy_13_905_counter-1.outline
    right work/deep/hw && cp -R set/lib work && pack class/dee_14_906_hw.zip work
    printf '%%PDF-1.4\n' >class/eve_15_907_hw.pdf
    echo '<p>I was ill.</p>' >class/fay_16_text.html
}

test_every_student_of_a_canvas_export_gets_a_result() {
    canvas_class
    tar -czf class/gus_17_908_hw.tar.gz work
    pack export.zip class
    mkdir wrapped && cp export.zip wrapped && pack wrapped.zip wrapped && zip -qr folder.zip class
    for export in 'class/*' class wrapped wrapped.zip folder.zip export.zip; do
        # shellcheck disable=SC2086 # a pattern
        scores $export
        is scores <<'END'
ann (11) 3
bo (12) 3
cy (13) 1
dee (14) 3
eve (15) 0
fay (16) 0
gus (17) 3
END
    done
    has '"export.zip/bo_LATE_12_902_hw.outline",1,3,no,1,proved,0,wrong,"bo (12)","12",no'
    has '"export.zip/dee_14_906_hw.zip/deep/hw",3,'
    lacks counter
    has 'eve (15) gets 0: export.zip/eve_15_907_hw.pdf is a PDF' err
    has "fay (16) gets 0: export.zip/fay_16_text.html has none of the exercise's proofs" err
    expect 0 hoarfrost grade "$handout" export.zip
    has '8 submissions by 7 students: 4 with full marks, 0 for review; the mean is 1.86 of 3'
}

moodle_class() {
    set_exercise
    right 'class/Zoë Ångström_21_assignsubmission_file_/hw.outline'
    unstable 'class/. Bo_22_assignsubmission_file/<b>=1.outline'
    right 'class/Cy_23_assignsubmission_file_a_1_2_hw.txt'
    mkdir class/Dee_24_assignsubmission_file && touch class/Dee_24_assignsubmission_file/.DS_Store
    pack export.zip class
}

test_every_student_of_a_moodle_export_gets_a_result() {
    moodle_class
    for export in class export.zip; do
        LC_ALL=C scores $export
        is scores <<'END'
. Bo (22) 1
Cy (23) 3
Dee (24) 0
Zoë Ångström (21) 3
END
    done
}

test_nobody_hands_in_for_another() {
    set_exercise
    unstable class/ann_11_901_hw.outline
    right work/ann_11_1_hw.outline && right work/Ann_11_assignsubmission_file/hw.outline
    pack class/bo_12_902_hw.zip work
    right class/cy_13_903_Ann_11_assignsubmission_file_hw.outline
    scores class
    printf '%s\n' 'ann (11) 1' 'bo (12) 3' 'cy (13) 3' | is scores
    right plain/ann/hw_1_2_final.outline && unstable plain/bo/hw_1_2_final.outline
    scores plain
    printf '%s\n' 'plain/ann 3' 'plain/bo 1' | is scores
}

test_a_bad_archive_costs_only_its_student() {
    set_exercise
    right work/hw.outline && right class/zed_99_1_hw.outline
    pack whole.zip work && head -c 100 whole.zip >class/broken_1_1_hw.zip
    pack class/secret_2_1_hw.zip work -P secret
    cp whole.zip 1.zip && zip -q 2.zip 1.zip && zip -q 3.zip 2.zip && zip -q class/deep_3_1_hw.zip 3.zip
    cp 3.zip class/shallow_4_1_hw.zip
    mkdir zeros copies && truncate -s 2M zeros/1 && pack copies/1.zip zeros
    for n in $(seq 2 70); do cp copies/1.zip "copies/$n.zip"; done
    pack class/bomb_5_1_hw.zip copies
    truncate -s 65M zeros/1 && tar -c zeros | gzip -1 >class/tar_6_1_hw.tgz
    for n in $(seq 21); do unstable "many/$n.outline"; done
    pack class/many_7_1_hw.zip many
    pack export.zip class
    scores export.zip
    printf '%s\n' 'bomb (5) 0' 'broken (1) 0' 'deep (3) 0' 'many (7) 1' 'secret (2) 0' 'shallow (4) 3' 'tar (6) 0' \
        'zed (99) 3' | is scores
    has 'broken_1_1_hw.zip is a damaged archive' err
    has 'secret_2_1_hw.zip/hw.outline is encrypted' err
    has '1.zip is nested too deep: the limit is 3' err
    grep -q 'bomb (5) gets 0: .* is too large when expanded: the limit for one student is 64 MiB' err || fail "$(cat err)"
    has 'tar_6_1_hw.tgz is too large when expanded' err
    has 'the limit for one student is 20 outlines' err
}

test_much_text_is_not_all_parsed() {
    set_exercise
    for n in 1 2 3; do { head -c 1000000 /dev/zero | tr '\0' ' ' && echo log; } >"$n.txt" && cp "$n.txt" "$n.outline"; done
    right hw.txt
    zip -q class/logs_1_1_hw.zip 1.txt 2.txt 3.txt hw.txt
    zip -q class/only_2_1_hw.zip 1.txt 2.txt 3.txt
    zip -q class/long_3_1_hw.zip 1.outline 2.outline 3.outline hw.txt
    scores class
    printf '%s\n' 'logs (1) 3' 'long (3) 0' 'only (2) 0' | is scores
    has '3.txt is past the limit of 2 MiB of text' err
    has 'the limit for one student is 2 MiB of outlines' err
}

test_an_archive_that_is_given_has_limits_too() {
    set_exercise
    right a.outline && truncate -s 2G zeros
    tar -c a.outline zeros | head -c 20000 | gzip >bomb.tgz
    scores bomb.tgz
    has 'bomb.tgz gets 0: it is too large when expanded: the limits are 256 MiB' err
    has 'bomb.tgz/a.outline 3' scores
}

test_damage_within_an_export_costs_only_its_student() {
    set_exercise
    right ann_1_1_hw.outline && right bo_2_1_hw.outline
    zip -qX export.zip ann_1_1_hw.outline bo_2_1_hw.outline
    printf '\377\377\377\377' | dd of=export.zip bs=1 seek=48 conv=notrunc 2>/dev/null
    scores export.zip
    printf '%s\n' 'ann (1) 0' 'bo (2) 3' | is scores
    has 'ann_1_1_hw.outline is damaged in its archive' err
}

test_an_export_that_was_cut_short_is_said_to_be() {
    set_exercise
    right ann_1_1_hw.outline && right bo_2_1_hw.outline && right cy_3_1_hw.outline
    zip -q0 whole.zip ./*_hw.outline && head -c 1200 whole.zip >export.zip
    scores export.zip
    has 'ann (1) 3' scores
    has 'is a damaged archive, so students may be missing' err
}

test_one_students_archive_may_be_given() {
    set_exercise
    right work/hw.outline && cp -R set/lib work && rm work/lib/[st]* && pack ann.zip work
    mkdir -p document/word && echo text >document/word/document.xml && pack bo.docx document
    rm work/hw.outline && echo notes >work/notes.txt && pack cy.zip work
    scores ann.zip bo.docx cy.zip
    printf '%s\n' 'ann.zip/hw.outline 3' 'bo.docx 0' 'cy.zip 0' | is scores
    has 'ann.zip/lib is passed over' err
    has 'bo.docx gets 0: it is a Word document' err
}

test_nothing_leads_out_of_an_archive() {
    set_exercise
    mkdir work && ln -s "$solution" work/hw.outline && pack class/link_1_1_hw.zip work
    unstable outside.outline && (cd work && zip -q ../class/up_2_1_hw.zip ../outside.outline)
    tar -cPf class/root_3_1_hw.tar "$PWD/outside.outline"
    right outside.outline
    pack export.zip class
    scores --feedback notes export.zip
    printf '%s\n' 'link (1) 0' 'root (3) 1' 'up (2) 1' | is scores
    has 'hw.outline is a symbolic link' err
    is outside.outline <"$solution"
    [ "$(find . -name '*.feedback.txt' | cut -d/ -f2 | uniq -c | tr -d ' ')" = 3notes ] || fail "$(find .)"
}

test_libarchive_is_loaded_only_for_an_archive() {
    canvas_class
    mkdir libraries && echo 'no library' | tee libraries/libarchive.so >libraries/libarchive.so.13
    LD_LIBRARY_PATH=$PWD/libraries && export LD_LIBRARY_PATH
    expect 0 hoarfrost grade "$handout" class/ann_11_901_hw.outline
    expect 4 hoarfrost grade "$handout" class
    has 'reading an archive needs libarchive' err
    is </dev/null
}

# canvas_sheet GRADE...: of the students 11, 12, 13 and 15.
canvas_sheet() {
    printf '%s\r\n' 'Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (70),"Self, other (71)",Current Score' \
        ',,,,,,Manual Posting,' '    Points Possible,,,,,5.00,10.00,(read only)' \
        "\"Ånn, A\",11,007,ann,S1,4.50,$1,90.00" "\"Bo, \"\"B\"\"\",12,,bo,S1,,$2," "Cy,13,,cy,S1,,$3," \
        'Dee,14,,dee,S1,,EX,' "Eve,15,,eve,S1,,$4," 'Hal,18,,hal,S1,,,'
}

test_the_gradebook_of_canvas_is_filled_in() {
    canvas_class
    canvas_sheet '' 1.00 '' '' >sheet.csv
    for column in 'Self, other' 'Self, other (71)' 'self, OTHER'; do
        expect 0 hoarfrost grade --gradebook sheet.csv --column "$column" "$handout" class
        canvas_sheet 10.00 10.00 3.33 0.00 | is
    done
    has 'fay (16) matches no row of the sheet; the score is 0 of 3' err
    has 'dee (14) is excused in the sheet' err
    expect 2 hoarfrost grade --gradebook sheet.csv "$handout" class
    has 'has several assignments; give --column one of `Week 1 (70)`, `Self, other (71)`' err
    expect 2 hoarfrost grade --gradebook sheet.csv --column Self "$handout" class
    has 'has no assignment called `Self`' err
}

# shellcheck disable=SC2317 # the ways of saving are called by name
test_a_sheet_keeps_what_a_spreadsheet_made_of_it() {
    canvas_class
    rm class/[b]*
    semicolons() { sed 's/,\([^ ]\)/;\1/g; s/,\([^ ]\)/;\1/g; s/\([0-9]\)\.\([0-9]\)/\1,\2/g; s/;10,00;(/;10;(/'; }
    tabs() { semicolons | tr ';' '\t' | iconv -f UTF-8 -t UTF-16; }
    legacy() { iconv -f UTF-8 -t WINDOWS-1252 | tr -d '\n'; }
    titled() { printf 'sep=,\nGrades\n\n' && cat && printf ',,,\n'; }
    for saved in semicolons tabs legacy titled; do
        canvas_sheet '' '' '' '' | $saved >sheet.csv
        expect 0 hoarfrost grade --gradebook sheet.csv --column 'Self, other' "$handout" class
        canvas_sheet 10.00 '' 3.33 0.00 | $saved | is
    done
}

test_the_worksheet_of_moodle_is_filled_in_with_feedback() {
    moodle_class
    {
        printf '\357\273\277%s' 'Identifier,"Full name",Status,Grade,"Maximum Grade","Grade can be changed",'
        echo '"Last modified (submission)","Last modified (grade)","Feedback comments"'
        for id in 21 22 25; do echo "\"Participant $id\",\"A
B\",Submitted,,100.00,Yes,\"Monday, 1 May\",-,"; done
    } >sheet.csv
    expect 0 hoarfrost grade --gradebook sheet.csv "$handout" export.zip
    has 'Submitted,100.00,100.00,Yes,"Monday, 1 May",-,"<pre>hw.outline: 3 of 3<br>  bump_twice: 1 of 1, proved'
    has 'Submitted,33.33,100.00,Yes,"Monday, 1 May",-,"<pre>&#60;b&#62;&#61;1.outline: 1 of 3<br>'
    has 'this annotation is not stable'
    sed 's/Submitted,[0-9.]*,/Submitted,,/; s/"<pre>.*//' out | is sheet.csv
    has 'Cy (23) matches no row' err

    printf '%s\n' 'ID;Name;Status;Bewertung;Bestwertung;Bewertung kann geändert werden;Zuletzt geändert (Bewertung);Feedback' \
        'Teilnehmer/in22;Bo;Abgegeben;;7,50;Ja;-' >sheet.csv
    expect 0 hoarfrost grade --gradebook sheet.csv "$handout" export.zip
    has 'Teilnehmer/in22;Bo;Abgegeben;2,50;7,50;Ja;-;"<pre>'
}

test_columns_may_be_moved_and_numbers_reformatted() {
    moodle_class
    printf '%s\n' 'Feedback comments,Maximum Grade,Grade,Identifier' ',1.25E+01,,Participant ２１' >sheet.csv
    expect 0 hoarfrost grade --gradebook sheet.csv "$handout" export.zip
    has '</pre>",1.25E+01,12.50,Participant ２１'
    right ann_1234_1_hw.outline
    printf '%s\n' 'A (1),ID,Student' ',"1,234",Ann' '"1,000.00",,Points Possible' >sheet.csv
    expect 0 hoarfrost grade --gradebook sheet.csv "$handout" ann_1234_1_hw.outline
    has '1000.00,"1,234",Ann'
}

test_what_needs_review_is_reported_beside_the_sheet() {
    set_exercise
    sed 's/a ≤ hits/& ∧ (∀ x y z : pos. x * x * x + y * y * y ≠ z * z * z)/' "$solution" >class/ann_11_1_hw.outline
    canvas_sheet '' '' '' '' >sheet.csv
    expect 0 hoarfrost grade --effort 1 --timeout 1 --gradebook sheet.csv --column 'Self, other' "$handout" class
    has 'ann (11) needs review: the score is 1 of 3 so far' err
}

test_a_sheet_that_cannot_be_filled_in_is_refused() {
    set_exercise
    right class/ann_11_1_hw.outline
    refused() {
        expect 2 hoarfrost grade --gradebook sheet.csv "$handout" class
        has "$1" err
        is </dev/null
    }
    refused 'sheet.csv cannot be read'
    : >sheet.csv && refused 'is empty'
    echo 'name,grade' >sheet.csv && refused 'is neither a gradebook'
    printf 'PK\3\4' >sheet.csv && refused 'save the sheet as CSV'
    printf '%s\n' 'Student,ID,A (1)' 'Ann,11,' >sheet.csv && refused 'no row of the points possible'
    printf '%s\n' 'Student,ID,A (1)' 'Points,,"1,000"' >sheet.csv && refused 'on line 2, which can be read in two ways'
    printf '%s\n' 'Student,ID,A (1)' 'Points,,5' '"Ann,11,' >sheet.csv && refused 'a quote on line 3'
    printf '%s\n' 'Identifier,Grade,Scale' 'Participant 1,,Good' >sheet.csv && refused 'and no scale'
    expect 2 hoarfrost grade --column A "$handout" class
    expect 2 hoarfrost grade --gradebook sheet.csv --format csv "$handout" class
    has 'cannot be used with --format' err
}

test_progress_is_shown_only_on_a_terminal() {
    canvas_class
    script -qec "hoarfrost grade --format csv '$handout' class >grades.csv" /dev/null >shown
    has 'grading [' shown
    expect 0 hoarfrost grade --format csv "$handout" class
    is <grades.csv
    lacks 'grading [' err
}
