#include "print/layout.h"

#include <string.h>
#include <utf8proc.h>

/* Past this column there is too little room to line words up, and a group is indented instead. */
enum { LAST_ALIGNED_COLUMN = 48, UNALIGNED_INDENT = 2 };

typedef struct {
    const Layout *layout;
    size_t width;
    size_t column;
    Text text;
} Page;

static size_t width_of(Word word)
{
    size_t width = 0;
    for (const utf8proc_uint8_t *byte = (const utf8proc_uint8_t *)word.text; *byte && !word.is_weightless;) {
        utf8proc_int32_t code = 0;
        utf8proc_ssize_t size = utf8proc_iterate(byte, -1, &code);
        width += size > 0 ? (size_t)utf8proc_charwidth(code) : 1;
        byte += size > 0 ? size : 1;
    }
    return width;
}

static size_t indentation(const Group *group)
{
    size_t extra = 0;
    for (; group; group = group->parent) {
        if (group->is_aligned && group->column <= LAST_ALIGNED_COLUMN)
            return group->column + extra;
        extra += group->is_aligned ? UNALIGNED_INDENT : group->indent;
    }
    return extra;
}

/* Whether the words from `first` fit on the line, up to the next gap that may break and is either after the group or
 * shallower than `depth`. */
static bool fits(const Page *page, size_t first, const Group *group, size_t depth)
{
    const Word *words = page->layout->words.items;
    size_t column = page->column + width_of(words[first]);
    for (size_t i = first + 1; i < page->layout->words.count && column <= page->width; i++) {
        Gap gap = words[i].gap;
        if (gap.kind >= GAP_FILL && (i >= group->end || gap.group->depth < depth))
            return true;
        if (gap.kind == GAP_LINE)
            return false;
        column += (gap.kind != GAP_NONE) + width_of(words[i]);
    }
    return column <= page->width;
}

static bool breaks_before(const Page *page, size_t index)
{
    Gap gap = page->layout->words.items[index].gap;
    switch (gap.kind) {
    case GAP_NONE:
    case GAP_SPACE:
        return false;
    case GAP_FILL: {
        Page after_space = *page;
        after_space.column++;
        return !gap.group->is_flat && !fits(&after_space, index, gap.group, gap.group->depth + 1) &&
               page->column > indentation(gap.group) + UNALIGNED_INDENT;
    }
    case GAP_GROUP:
        return !gap.group->is_flat;
    case GAP_LINE:
        break;
    }
    return true;
}

static void put_gap(Page *page, size_t index)
{
    Gap gap = page->layout->words.items[index].gap;
    if (breaks_before(page, index)) {
        page->column = indentation(gap.group);
        text_printf(&page->text, "%s%*s", gap.has_blank_line ? "\n\n" : "\n", (int)page->column, "");
    } else if (gap.kind != GAP_NONE) {
        text_append_char(&page->text, ' ');
        page->column++;
    }
}

const char *layout_render(const Layout *layout, size_t width)
{
    Page page = {.layout = layout, .width = width};
    size_t next_group = 0;
    for (size_t i = 0; i < layout->words.count; i++) {
        if (i > 0)
            put_gap(&page, i);
        for (; next_group < layout->groups.count && layout->groups.items[next_group]->first <= i; next_group++) {
            Group *group = layout->groups.items[next_group];
            group->column = page.column;
            group->is_flat = (group->parent && group->parent->is_flat) || fits(&page, i, group, 0);
        }
        text_append(&page.text, layout->words.items[i].text);
        page.column += width_of(layout->words.items[i]);
    }
    return text_string(&page.text);
}
