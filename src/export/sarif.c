/* SARIF 2.1.0, with the optional parts that GitHub's code scanning asks for. */
#include "hoarfrost/report.h"

#include "config.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *title;
    const char *demand;
} Rule;

/* After the rules for kinds comes the one for a mark that nothing matches. */
enum { RULE_MARK = KIND_COUNT, RULE_COUNT };

static const Rule rules[RULE_COUNT] = {
    [KIND_STABILITY] = {"Unstable assertion", "Each step of another thread must keep the assertion."},
    [KIND_CONSEQUENCE] = {"Annotation does not follow",
                          "A path with no shared step must establish the next annotation."},
    [KIND_STEP] = {"Annotation fails after a step", "A path through a shared step must establish the next annotation."},
    [KIND_DEFINED] = {"Undefined value", "Assigned values, indices and stored values must be defined at their types."},
    [KIND_GUARD] = {"Transition not enabled", "The transition's arguments must fit, and its `requires` must hold."},
    [KIND_CELLS] = {"Code and ghost code disagree", "The transition must leave each cell as the operation does."},
    [KIND_CALL] = {"Precondition not met", "The arguments must fit, and the callee's precondition must hold."},
    [KIND_FRAME] = {"Bad frame", "The state must split into the precondition and the frame, which must be stable."},
    [KIND_PAR] = {"State does not split", "The state must split among the first annotations of the branches."},
    [KIND_PRESERVATION] = {"Transition leaves the space", "A transition must give a defined state within the space."},
    [KIND_LOCALITY] = {"Transition is not local", "A thread that owns more must be able to take the same step."},
    [KIND_GLOBALITY] = {"Depends on ownership", "A space or a cell's value must not depend on which thread owns what."},
    [KIND_INITIAL] = {"Bad initial state", "There must be an initial state, and each must be within the space."},
    [KIND_INVARIANT] = {"Invariant not kept", "The steps of every thread must keep the invariant."},
    [KIND_PCM] = {"Not a PCM", "The join must have a unit, and be commutative and associative."},
    [KIND_SEPREL] = {"Not a separating relation", "The relation must obey the five laws of a separating relation."},
    [KIND_MORPHISM] = {"Not a morphism", "A morphism must keep the unit, and distribute over related joins."},
    [KIND_INVERTIBLE] = {"Not invertible", "What is declared invertible must obey the laws of invertibility."},
    [KIND_LEMMA] = {"False lemma", "A lemma must hold for all values of its variables."},
    [KIND_TERMINATION] = {"May not end", "The measure of a recursion or a loop must get smaller, and not be negative."},
    [KIND_KEEPING] = {"Not kept through a call", "What a call of a part keeps must hold after each of its steps."},
    [KIND_REFINEMENT] = {"Not an implementation", "States, steps and proofs must be the interface's, seen as images."},
    [KIND_INTERFERENCE] = {"Interference", "No step of a branch may make an annotation of another branch false."},
    [KIND_HOLE] = {"Unfilled hole", "Each `?` must be replaced by an annotation or by ghost code."},
    [KIND_VACUOUS] = {"Vacuous claim", "An assumption that nothing satisfies proves anything."},
    [KIND_AMBIGUOUS] = {"Product or separating conjunction", "A `*` that multiplies must not read like a `∗`."},
    [KIND_ERROR] = {"Static error", "The file must parse, be well typed and obey the static rules."},
    [RULE_MARK] = {"Unmatched mark", "A `//~` mark must name what fails on its line."},
};

static const char *rule_name(size_t rule)
{
    return rule == RULE_MARK ? "mark" : kind_name((Kind)rule);
}

static json_t *rules_json(void)
{
    json_t *array = json_array();
    for (size_t i = 0; i < RULE_COUNT; i++) {
        const char *help = string_format("%s Run `hoarfrost %s` on the file for the details.", rules[i].demand,
                                         i == RULE_MARK ? "test" : "check");
        json_array_append_new(array, json_pack("{s:s s:{s:s} s:{s:s} s:{s:s} s:{s:s}}", "id", rule_name(i),
                                               "shortDescription", "text", rules[i].title, "fullDescription", "text",
                                               rules[i].demand, "help", "text", help, "defaultConfiguration", "level",
                                               i != RULE_MARK && kind_is_warning((Kind)i) ? "warning" : "error"));
    }
    return array;
}

/* Relative to the working folder, unless the path is absolute and outside it. */
static const char *uri_of(const char *path)
{
    static const char unreserved[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~/";
    char folder[PATH_MAX];
    if (getcwd(folder, sizeof folder) && string_starts_with(path, string_format("%s/", folder)))
        path += strlen(folder) + strspn(path + strlen(folder), "/");
    while (string_starts_with(path, "./"))
        path += 1 + strspn(path + 1, "/");
    Text uri = {0};
    text_append(&uri, *path == '/' ? "file://" : "");
    for (; *path; path++) {
        if (strchr(unreserved, *path))
            text_append_char(&uri, *path);
        else
            text_printf(&uri, "%%%02X", (unsigned)(unsigned char)*path);
    }
    return text_string(&uri);
}

/* In a message, a single brace begins a placeholder, and `[text](target)` is a link. */
static json_t *message_json(const char *message)
{
    Text text = {0};
    for (const char *byte = message; *byte; byte++) {
        text_append_char(&text, *byte);
        if (*byte == '{' || *byte == '}')
            text_append_char(&text, *byte);
        if (string_starts_with(byte, "]("))
            text_append_char(&text, ' ');
    }
    return json_pack("{s:o}", "text", json_text(text_string(&text)));
}

static json_t *location_json(Span span)
{
    Position start = span_start(span);
    Position end = span_end(span);
    return json_pack("{s:{s:{s:s} s:{s:I s:I s:I s:I}}}", "physicalLocation", "artifactLocation", "uri",
                     uri_of(span.source->path), "region", "startLine", (json_int_t)start.line, "startColumn",
                     (json_int_t)start.column, "endLine", (json_int_t)end.line, "endColumn", (json_int_t)end.column);
}

typedef struct {
    json_t *json;
    const char *identity; /* what stays the same when its line moves or is indented, or its counterexample changes */
} Result;

static Result result_new(size_t rule, Severity severity, const char *message, Span span)
{
    Span line = source_line(span.source, span_start(span).line);
    const char *text = span_excerpt(line);
    const char *identity =
        string_format("%s %s %s", rule_name(rule), uri_of(span.source->path), text + strspn(text, " "));
    json_t *json = json_pack("{s:s s:i s:s s:o s:[o]}", "ruleId", rule_name(rule), "ruleIndex", (int)rule, "level",
                             severity == SEVERITY_ERROR ? "error" : "warning", "message", message_json(message),
                             "locations", location_json(span));
    return (Result){json, identity};
}

/* Releases `json`. */
static const char *dumped(const Output *output, json_t *json)
{
    size_t flags = output->style.is_ascii ? JSON_ENSURE_ASCII : 0;
    size_t length = json_dumpb(json, NULL, 0, flags);
    char *text = memory_alloc_bytes(length + 1);
    text[json_dumpb(json, text, length, flags)] = '\0';
    json_decref(json);
    return text;
}

/* A hash of the identity, and how many results have had it so far. */
static const char *fingerprint(Output *output, const char *identity)
{
    uint64_t hash = 0;
    for (const char *byte = identity; *byte; byte++)
        hash = hash_mix(hash, (unsigned char)*byte);
    size_t *count = table_get_string(&output->identities, identity);
    count = count ? count : NEW(size_t);
    table_put_string(&output->identities, identity, count);
    return string_format("%016" PRIx64 ":%zu", hash, ++*count);
}

/* A failure in an import is met once for each file that imports it. */
static void write_result(Output *output, Result result)
{
    const char *text = dumped(output, json_incref(result.json));
    if (table_get_string(&output->results, text)) {
        json_decref(result.json);
        return;
    }
    json_object_set_new(result.json, "partialFingerprints",
                        json_pack("{s:s}", "primaryLocationLineHash", fingerprint(output, result.identity)));
    fprintf(output->stream, "%s\n%s", output->results.count ? "," : "", dumped(output, result.json));
    table_put_string(&output->results, text, text);
}

/* It is on the line that the other formats name. A part on another line is a related location. */
static Result diagnostic_result(const Diagnostic *diagnostic)
{
    const char *explanation = string_format("%s%s", diagnostic_explanation(diagnostic, (Style){0}),
                                            diagnostic->diagnosis ? diagnosis_text(diagnostic, (Style){0}) : "");
    const char *message = string_format("%s%s%s", diagnostic->message, *explanation ? "\n" : "", explanation);
    bool is_same_line = span_start(diagnostic->part).line == span_start(diagnostic->span).line;
    Result result =
        result_new(diagnostic->kind, diagnostic->severity, message, is_same_line ? diagnostic->part : diagnostic->span);
    if (!is_same_line)
        json_object_set_new(result.json, "relatedLocations", json_pack("[o]", location_json(diagnostic->part)));
    if (diagnostic->verdict != VERDICT_NONE)
        json_object_set_new(result.json, "properties",
                            json_pack("{s:s}", "verdict", verdict_name(diagnostic->verdict)));
    return result;
}

static void begin(Output *output)
{
    fputs(
        "{\"$schema\": \"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json\","
        "\n\"version\": \"2.1.0\", \"runs\": [{\"columnKind\": \"unicodeCodePoints\",\n\"tool\": ",
        output->stream);
    json_t *tool = json_pack("{s:{s:s s:s s:o}}", "driver", "name", PACKAGE_NAME, "version", PACKAGE_VERSION, "rules",
                             rules_json());
    fputs(dumped(output, tool), output->stream);
    fputs(",\n\"results\": [", output->stream);
}

static void write_file(Output *output, const Report *report, const MarkResult *test)
{
    for (size_t i = 0; test && i < test->missing.count; i++) {
        const Mark *mark = &test->missing.items[i];
        write_result(output, result_new(RULE_MARK, SEVERITY_ERROR, missing_mark_message(mark), mark->comment));
    }
    Diagnostics diagnostics = test ? test->unexpected : report->diagnostics;
    for (size_t i = 0; i < diagnostics.count; i++)
        write_result(output, diagnostic_result(diagnostics.items[i]));
}

static void end(Output *output)
{
    fputs("\n]}]}\n", output->stream);
}

const Format format_sarif = {"sarif", begin, write_file, end};
