#include "report/grid.h"

#include <string.h>

enum { COLUMN_GAP = 4, NARROWEST_WRAP = 24 };

static size_t cell_width(const char *cell, Style style)
{
    return text_width(terminal_text(cell, style));
}

static size_t *column_widths(Grid grid, Style style)
{
    size_t *widths = NEW_ARRAY(size_t, grid.count ? grid.items[0].count : 0);
    for (size_t i = 0; i < grid.count; i++) {
        for (size_t j = 0; j < grid.items[i].count; j++) {
            size_t width = cell_width(grid.items[i].items[j], style);
            widths[j] = width > widths[j] ? width : widths[j];
        }
    }
    return widths;
}

size_t grid_width(Grid grid, Style style)
{
    const size_t *widths = column_widths(grid, style);
    size_t width = 0;
    for (size_t i = 0; grid.count > 0 && i < grid.items[0].count; i++)
        width += COLUMN_GAP + widths[i];
    return width;
}

void add_grid(Text *text, Grid grid, Style style)
{
    const size_t *widths = column_widths(grid, style);
    for (size_t i = 0; i < grid.count; i++) {
        size_t gap = COLUMN_GAP;
        for (size_t j = 0; j < grid.items[i].count; j++) {
            const char *cell = terminal_text(grid.items[i].items[j], style);
            if (*cell) {
                text_printf(text, "%*s%s", (int)gap, "", cell);
                gap = 0;
            }
            gap += widths[j] - text_width(cell) + COLUMN_GAP;
        }
        text_append_char(text, '\n');
    }
}

/* Breaks after commas, so that no entry is split. */
static StringVec wrapped(const char *cell, size_t width, Style style)
{
    StringVec lines = {0};
    const char *line = "";
    while (*cell) {
        const char *comma = strstr(cell, ", ");
        const char *piece = string_copy(cell, comma ? (size_t)(comma + 1 - cell) : strlen(cell));
        const char *longer = *line ? string_format("%s %s", line, piece) : piece;
        if (*line && cell_width(longer, style) > width) {
            VEC_PUSH(&lines, line);
            longer = string_format(" %s", piece);
        }
        line = longer;
        cell += strlen(piece) + (comma != NULL);
    }
    VEC_PUSH(&lines, line);
    return lines;
}

void add_wrapped_grid(Text *text, Grid grid, Style style)
{
    if (grid.count == 0)
        return;
    size_t last = grid.items[0].count - 1;
    size_t taken = grid_width(grid, style) - column_widths(grid, style)[last];
    size_t room = taken + NARROWEST_WRAP < TERMINAL_WIDTH ? TERMINAL_WIDTH - taken : NARROWEST_WRAP;
    Grid narrow = {0};
    for (size_t i = 0; i < grid.count; i++) {
        StringVec lines = wrapped(grid.items[i].items[last], room, style);
        for (size_t j = 0; j < lines.count; j++) {
            StringVec cells = {0};
            for (size_t k = 0; k < last; k++)
                VEC_PUSH(&cells, j == 0 ? grid.items[i].items[k] : "");
            VEC_PUSH(&cells, lines.items[j]);
            VEC_PUSH(&narrow, cells);
        }
    }
    add_grid(text, narrow, style);
}

static const char *state_cell(const Row *row, size_t column)
{
    const Value *value = row->values.items[column];
    if (!value)
        return row->absences.items[column];
    bool is_same = column == 1 && row->values.items[0] && value_equal(value, row->values.items[0]);
    return is_same ? "unchanged" : value_brief(value, row->type);
}

/* The entries of `map` that `other` lacks, or has with another value if `compares`. */
static const Value *entries_beyond(const Value *map, const Value *other, bool compares)
{
    EntryVec entries = {0};
    for (size_t i = 0, j = 0; i < map->entries.count; i++) {
        Entry entry = map->entries.items[i];
        while (j < other->entries.count && number_compare(other->entries.items[j].key, entry.key) < 0)
            j++;
        if (j == other->entries.count || number_compare(other->entries.items[j].key, entry.key) != 0 ||
            (compares && !value_equal(other->entries.items[j].value, entry.value)))
            VEC_PUSH(&entries, entry);
    }
    return value_map(entries);
}

/* A later value of a map by its changes alone, if that is shorter. */
static const char *changes_cell(const Row *row, size_t column)
{
    const char *whole = state_cell(row, column);
    const Value *before = row->values.items[0];
    const Value *after = row->values.items[column];
    if (column != 1 || !before || !after || before->kind != VALUE_MAP || after->kind != VALUE_MAP ||
        value_equal(before, after))
        return whole;
    const Value *added = entries_beyond(after, before, true);
    const Value *removed = entries_beyond(before, after, false);
    StringVec changes = {0};
    if (added->entries.count > 0)
        VEC_PUSH(&changes, string_format("with %s", value_brief(added, row->type)));
    if (removed->entries.count > 0)
        VEC_PUSH(&changes, string_format("without %s", value_brief(removed, row->type)));
    const char *brief = string_format("the same, but %s", string_join(changes, ", and "));
    return strlen(brief) < strlen(whole) ? brief : whole;
}

static Grid side_by_side(const Counterexample *counterexample)
{
    Grid grid = {0};
    StringVec heading = {0};
    VEC_PUSH(&heading, "");
    for (size_t i = 0; i < counterexample->columns.count; i++)
        VEC_PUSH(&heading, counterexample->columns.items[i]);
    if (counterexample->columns.count > 1 && counterexample->rows.count > 0)
        VEC_PUSH(&grid, heading);
    for (size_t i = 0; i < counterexample->rows.count; i++) {
        const Row *row = &counterexample->rows.items[i];
        StringVec cells = {0};
        VEC_PUSH(&cells, row->label);
        for (size_t j = 0; j < row->values.count; j++)
            VEC_PUSH(&cells, state_cell(row, j));
        VEC_PUSH(&grid, cells);
    }
    return grid;
}

static Grid stacked(const Counterexample *counterexample)
{
    Grid grid = {0};
    for (size_t i = 0; i < counterexample->rows.count; i++) {
        const Row *row = &counterexample->rows.items[i];
        for (size_t j = 0; j < row->values.count; j++) {
            StringVec cells = {0};
            VEC_PUSH(&cells, j == 0 ? row->label : "");
            VEC_PUSH(&cells, counterexample->columns.items[j]);
            VEC_PUSH(&cells, changes_cell(row, j));
            VEC_PUSH(&grid, cells);
        }
    }
    return grid;
}

void add_states(Text *text, const Counterexample *counterexample, Style style)
{
    Grid grid = side_by_side(counterexample);
    bool is_too_wide = counterexample->columns.count > 1 && grid_width(grid, style) > TERMINAL_WIDTH;
    add_wrapped_grid(text, is_too_wide ? stacked(counterexample) : grid, style);
}
