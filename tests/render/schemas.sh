# shellcheck shell=sh
# The XML and the SARIF, through other people's parsers.

awkward_files() {
    mkdir files
    printf 'lemma a : [x : int]. { x > 0 }; // ]]> <script> & \033 \357\277\276 \377\n' \
        >"files/$(printf '<a "b" ]]> & \001\n\377').outline"
    echo 'lemma b : { true }; //~ lemma ]]>' >files/marked.outline
}

test_junit_is_well_formed_and_its_counts_add_up() {
    awkward_files
    hoarfrost check --format junit files/* "$TOP"/tests/corpus/*/*.outline missing >check.xml || [ $? -eq 2 ]
    hoarfrost test --format junit files "$TOP/tests/corpus" >test.xml || [ $? -eq 1 ]
    for file in check.xml test.xml; do
        xmllint --noout "$file"
        expect 0 xmllint --xpath 'count(//failure) > 0 and not(//testsuite[@tests != count(testcase) or
            @failures != count(testcase/failure) or @errors != count(testcase/error)])' "$file"
        has true
    done
}

test_pages_are_well_formed() {
    awkward_files
    for file in files/* "$TOP"/tests/corpus/*/*.outline; do
        hoarfrost render "$file" >page.html 2>err || [ $? -lt 4 ]
        xmllint --noout page.html
    done
}

test_sarif_is_json_and_fits_the_schema_if_that_is_at_hand() {
    awkward_files
    hoarfrost check --format sarif files/* "$TOP"/tests/corpus/*/*.outline missing >check.sarif || [ $? -eq 2 ]
    hoarfrost test --format sarif files >test.sarif || [ $? -eq 1 ]
    hoarfrost check --format sarif files/marked.outline >empty.sarif
    for file in check.sarif test.sarif empty.sarif; do
        /usr/bin/python3 -m json.tool "$file" >out
        if [ -n "${SARIF_SCHEMA-}" ]; then
            /usr/bin/python3 -m jsonschema --instance "$file" "$SARIF_SCHEMA"
        fi
    done
}
