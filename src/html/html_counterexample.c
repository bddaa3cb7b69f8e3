/* A counterexample, drawn: each map is a row of keys, and the same key is in the same place in every row. */
#include "html/html.h"

#include "hoarfrost/counterexample.h"
#include "hoarfrost/report.h"

#include <stdlib.h>

/* With more, the maps are written out. */
enum { MOST_DRAWN_KEYS = 60 };

typedef struct {
    Text *page;
    VEC(Number) keys; /* of all the maps, rising */
    size_t width;     /* of the widest key or entry, in characters */
    bool has_change;
} Drawing;

static const char *entry_text(const Value *value, const Type *map)
{
    return type_is_set(map) ? "∈" : value_brief(value, map->value);
}

static void widen(Drawing *drawing, const char *text)
{
    drawing->width = text_width(text) > drawing->width ? text_width(text) : drawing->width;
}

static void gather_keys(Drawing *drawing, const Value *value, const Type *type)
{
    type = type_structure(type);
    for (size_t i = 0; value && type->kind == TYPE_TUPLE && i < value->parts.count; i++)
        gather_keys(drawing, value->parts.items[i], type->parts.items[i]);
    for (size_t i = 0; value && i < value->entries.count; i++) {
        Entry entry = value->entries.items[i];
        VEC_PUSH(&drawing->keys, entry.key);
        widen(drawing, number_string(entry.key));
        widen(drawing, entry_text(entry.value, type));
    }
}

static int compare_keys(const void *left, const void *right)
{
    return number_compare(*(const Number *)left, *(const Number *)right);
}

static void choose_keys(Drawing *drawing, const Counterexample *counterexample)
{
    for (size_t i = 0; i < counterexample->rows.count; i++)
        for (size_t j = 0; j < counterexample->rows.items[i].values.count; j++)
            gather_keys(drawing, counterexample->rows.items[i].values.items[j], counterexample->rows.items[i].type);
    if (drawing->keys.count == 0)
        return;
    Number *keys = drawing->keys.items;
    qsort(keys, drawing->keys.count, sizeof *keys, compare_keys);
    size_t kept = 1;
    for (size_t i = 1; i < drawing->keys.count; i++)
        if (number_compare(keys[i], keys[kept - 1]) != 0)
            keys[kept++] = keys[i];
    drawing->keys.count = kept > MOST_DRAWN_KEYS ? 0 : kept;
}

static void draw_box(Drawing *drawing, const char *class, const char *content, bool is_changed)
{
    drawing->has_change |= is_changed;
    text_printf(drawing->page, "<span class=\"%s%s\">%s%s</span>", class, is_changed ? " changed" : "", content,
                is_changed ? "<span class=\"unseen\"> (changed)</span>" : "");
}

static void draw_map(Drawing *drawing, const Value *map, const Value *earlier, const Type *type)
{
    for (size_t i = 0; i < drawing->keys.count; i++) {
        Number key = drawing->keys.items[i];
        const Value *now = value_at(map, key);
        const Value *then = earlier ? value_at(earlier, key) : now;
        const char *content =
            string_format("<span class=\"key\">%s</span> %s", number_string(key),
                          now ? html_formula(entry_text(now, type)) : "<span class=\"unseen\">absent</span>");
        draw_box(drawing, now ? "slot" : "slot absent", content, now && then ? !value_equal(now, then) : now != then);
    }
}

/* `earlier` is what to mark the changes from, or NULL. */
static void draw_value(Drawing *drawing, const Value *value, const Value *earlier, const Type *declared)
{
    const Type *type = type_structure(declared);
    if (value->kind == VALUE_MAP && drawing->keys.count > 0) {
        draw_map(drawing, value, earlier, type);
    } else if (value->kind == VALUE_TUPLE && type->kind == TYPE_TUPLE) {
        for (size_t i = 0; i < value->parts.count; i++) {
            text_printf(drawing->page, "<span class=\"tuple\">%s</span>", i == 0 ? "(" : ",");
            draw_value(drawing, value->parts.items[i],
                       earlier && earlier->kind == VALUE_TUPLE ? earlier->parts.items[i] : earlier,
                       type->parts.items[i]);
        }
        text_append(drawing->page, "<span class=\"tuple\">)</span>");
    } else {
        draw_box(drawing, "scalar", html_formula(value_brief(value, declared)),
                 earlier && !value_equal(value, earlier));
    }
}

static void draw_row(Drawing *drawing, const Row *row)
{
    static const char *const classes[] = {[ROW_SELF] = "self", [ROW_OTHER] = "other", [ROW_DERIVED] = "derived"};
    static const char *const owners[] = {
        [ROW_SELF] = " <small>this thread</small>", [ROW_OTHER] = " <small>the others</small>", [ROW_DERIVED] = ""};
    text_printf(drawing->page, "<tr class=\"%s\"><th scope=\"row\">%s%s</th>", classes[row->role],
                html_formula(row->label), owners[row->role]);
    for (size_t i = 0; i < row->values.count; i++) {
        text_append(drawing->page, "<td><div class=\"value\">");
        if (row->values.items[i])
            draw_value(drawing, row->values.items[i], i > 0 ? row->values.items[0] : NULL, row->type);
        else
            text_printf(drawing->page, "<small>%s</small>", row->absences.items[i]);
        text_append(drawing->page, "</div></td>");
    }
    text_append(drawing->page, "</tr>\n");
}

static void draw_states(Text *page, const Counterexample *counterexample)
{
    Drawing drawing = {.page = page};
    choose_keys(&drawing, counterexample);
    text_printf(page, "<div class=\"scroll\"><table class=\"states\" style=\"--slot:%zu\">\n", drawing.width);
    if (counterexample->columns.count > 1) {
        text_append(page, "<tr><td></td>");
        for (size_t i = 0; i < counterexample->columns.count; i++)
            text_printf(page, "<th scope=\"col\">%s</th>", markup_text(counterexample->columns.items[i]));
        text_append(page, "</tr>\n");
    }
    for (size_t i = 0; i < counterexample->rows.count; i++)
        draw_row(&drawing, &counterexample->rows.items[i]);
    if (drawing.has_change)
        text_printf(page, "<tr><td></td><td class=\"hint\" colspan=\"%zu\">Δ marks what differs from “%s”.</td></tr>\n",
                    counterexample->columns.count, markup_text(counterexample->columns.items[0]));
    text_append(page, "</table></div>\n");
}

static void draw_operation(Text *page, const OperationTable *table)
{
    text_printf(page, "<table class=\"operation\" aria-label=\"%s\">\n", markup_text(table->title));
    for (size_t i = 0; i < table->rows.count; i++) {
        text_append(page, "<tr>");
        for (size_t j = 0; j < table->rows.items[i].count; j++) {
            const char *tag = i == 0 || j == 0 ? "th" : "td";
            text_printf(page, "<%s>%s</%s>", tag, html_formula(table->rows.items[i].items[j]), tag);
        }
        text_append(page, "</tr>\n");
    }
    text_append(page, "</table>\n");
}

void html_counterexample(Text *page, const Counterexample *counterexample)
{
    if (counterexample->reason)
        text_printf(page, "<p>%s</p>\n", html_message(counterexample->reason));
    bool has_more = counterexample->rows.count > 0 || counterexample->tables.count > 0;
    if (!has_more && counterexample->givens.count == 0)
        return;
    text_printf(page, "<p>%s", html_message(counterexample->event ? counterexample->event : "for example"));
    for (size_t i = 0; i < counterexample->givens.count; i++) {
        Given given = counterexample->givens.items[i];
        text_printf(page, "%s%s", i == 0 ? ", with " : ", ",
                    html_formula(string_format("%s = %s", given.label, value_brief(given.value, given.type))));
    }
    text_append(page, has_more ? ":</p>\n" : "</p>\n");
    if (counterexample->rows.count > 0)
        draw_states(page, counterexample);
    for (size_t i = 0; i < counterexample->tables.count; i++)
        draw_operation(page, &counterexample->tables.items[i]);
}
