# shellcheck shell=sh
# The page, in headless Chromium.

# browse CASE STATUS FILE
browse() {
    expect "$2" hoarfrost render --format html "$3"
    mv out page.html
    node "$TOP/tests/render/page_test.js" "$1" page.html
}

test_a_click_opens_a_line() {
    browse click 0 "$TOP/outlines/paper/ticket.outline"
}

test_the_keyboard_opens_a_line() {
    browse keyboard 0 "$TOP/outlines/paper/ticket.outline"
}

test_a_counterexample_is_drawn() {
    browse counterexample 1 "$TOP/tests/corpus/wrong/unstable_read.outline"
}

test_text_is_legible_in_light_dark_and_print() {
    browse colours 1 "$TOP/tests/corpus/wrong/unstable_read.outline"
}

test_markup_in_a_file_stays_text() {
    printf '%s\n' '// </style></details><script>document.title = 1</script><img src="x">' 'lemma a : { true };' \
        >'<script>&amp;.outline'
    browse text 0 '<script>&amp;.outline'
}
