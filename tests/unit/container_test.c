#include "harness.h"

#include "hoarfrost/table.h"
#include "hoarfrost/text.h"

enum { MANY = 5000 };

TEST(a_vector_keeps_its_items_as_it_grows)
{
    VEC(size_t) squares = {0};
    for (size_t i = 0; i < MANY; i++)
        VEC_PUSH(&squares, i * i);
    ck_assert_uint_eq(squares.count, MANY);
    for (size_t i = 0; i < MANY; i += 97)
        ck_assert_uint_eq(squares.items[i], i * i);
}

TEST(a_detached_copy_leaves_the_original_alone)
{
    StringVec original = {0};
    VEC_PUSH(&original, "shared");
    StringVec copy = original;
    VEC_DETACH(&copy);
    VEC_PUSH(&original, "first");
    VEC_PUSH(&copy, "second");
    ck_assert_str_eq(original.items[1], "first");
    ck_assert_str_eq(copy.items[0], "shared");
    ck_assert_str_eq(copy.items[1], "second");
}

TEST(a_table_is_keyed_by_address)
{
    static const char keys[MANY + 1];
    Table table = {0};
    ck_assert_ptr_null(table_get(&table, keys));
    for (size_t i = 0; i < MANY; i++)
        table_put(&table, &keys[i], &keys[MANY - i]);
    for (size_t i = 0; i < MANY; i += 97)
        ck_assert_ptr_eq(table_get(&table, &keys[i]), &keys[MANY - i]);
    ck_assert_ptr_null(table_get(&table, &keys[MANY]));
}

TEST(a_string_table_is_keyed_by_content)
{
    Table table = {0};
    for (int i = 0; i < MANY; i++)
        table_put_string(&table, string_format("key%d", i), "old");
    table_put_string(&table, "key42", "new");
    ck_assert_uint_eq(table.count, MANY);
    ck_assert_str_eq(table_get_string(&table, string_format("key%d", 42)), "new");
    ck_assert_str_eq(table_get_string(&table, "key4999"), "old");
    ck_assert_ptr_null(table_get_string(&table, "key"));
}

TEST(what_a_child_allocates_first_keeps_its_later_allocations_alive)
{
    enum { ALLOCATIONS = 100000, WORDS = 128, KEPT_EVERY = 100 };
    memory_after_fork();
    size_t **kept = NEW_ARRAY(size_t *, ALLOCATIONS / KEPT_EVERY);
    for (size_t i = 0; i < ALLOCATIONS; i++) {
        size_t *words = NEW_ARRAY(size_t, WORDS);
        words[WORDS / 2] = i;
        if (i % KEPT_EVERY == 0)
            kept[i / KEPT_EVERY] = words;
    }
    for (size_t i = 0; i < ALLOCATIONS; i += KEPT_EVERY)
        ck_assert_uint_eq(kept[i / KEPT_EVERY][WORDS / 2], i);
}

TEST(a_recycled_table_is_empty)
{
    static const char key[] = "key";
    Table table = {0};
    table_put(&table, key, key);
    table = table_recycle(table);
    table_put(&table, key + 1, key);
    ck_assert_ptr_null(table_get(&table, key));
    ck_assert_uint_eq(table.count, 1);
}
