#include "hoarfrost/memory.h"

#include "config.h"
#include "hoarfrost/status.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The sanitizers see no overflow inside collected memory, so their builds allocate with calloc and never free. */
#ifdef HOARFROST_NO_GC
#define ALLOCATE(size) calloc(1, size)
#define ALLOCATE_BYTES(size) malloc(size)

/* Nothing of ours is freed, so leaks mean nothing, and a quarantine would only hold Z3's memory. A finding aborts,
 * since the default status of 1 would read as "refuted". */
const char *__asan_default_options(void);
const char *__ubsan_default_options(void);

const char *__asan_default_options(void)
{
    return "detect_leaks=0:abort_on_error=1:malloc_context_size=4:quarantine_size_mb=4";
}

const char *__ubsan_default_options(void)
{
    return "abort_on_error=1:print_stacktrace=1";
}

void memory_init(void)
{
}

void memory_expect_mallocs(void)
{
}

void memory_after_fork(void)
{
}

void memory_start_over(void)
{
}
#else
#include <gc.h>
#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>
#ifdef HAVE_MALLOPT
#include <malloc.h>
#endif

#define ALLOCATE(size) ((size) <= fresh.left ? take_fresh(size) : GC_MALLOC(size))
#define ALLOCATE_BYTES(size) ((size) <= fresh.left ? take_fresh(size) : GC_MALLOC_ATOMIC(size))

/* Enough that checking an ordinary file never stops to collect. */
enum { INITIAL_HEAP_BYTES = 16 << 20, HUGE_PAGE_BYTES = 2 << 20 };

/* A short run spends much of its time in page faults. This is only advice, so a refusal does not matter. */
static void prefer_huge_pages(void *memory, size_t size)
{
#ifdef HAVE_MADV_HUGEPAGE
    size_t skipped = -(uintptr_t)memory % HUGE_PAGE_BYTES;
    if (memory)
        madvise((char *)memory + skipped, (size - skipped) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
#else
    (void)memory;
    (void)size;
#endif
}

/* Zeroed memory that is handed out in order, and never collected. Both are multiples of the alignment. */
static struct {
    char *start;
    char *next;
    size_t left;
} fresh;

static void *take_fresh(size_t size)
{
    void *memory = fresh.next;
    size += -size % alignof(max_align_t);
    fresh.next += size;
    fresh.left -= size;
    return memory;
}

void memory_after_fork(void)
{
    const size_t size = INITIAL_HEAP_BYTES;
    char *region = mmap(NULL, size + HUGE_PAGE_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (region == MAP_FAILED)
        return;
    prefer_huge_pages(region, size + HUGE_PAGE_BYTES);
    fresh.start = fresh.next = region + -(uintptr_t)region % HUGE_PAGE_BYTES;
    fresh.left = size;
    GC_add_roots(fresh.next, fresh.next + size);
}

void memory_start_over(void)
{
    size_t used = (size_t)(fresh.next - fresh.start);
    if (used > 0)
        memset(fresh.start, 0, used);
    fresh.next = fresh.start;
    fresh.left += used;
}

void memory_init(void)
{
    /* Marker threads would only compete with the worker processes. */
    setenv("GC_MARKERS", "1", 1);
    GC_set_handle_fork(1);
    GC_INIT();
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_expand_hp(INITIAL_HEAP_BYTES);
    void *most_of_it = GC_MALLOC_ATOMIC(INITIAL_HEAP_BYTES - HUGE_PAGE_BYTES / 4);
    prefer_huge_pages(most_of_it, INITIAL_HEAP_BYTES - HUGE_PAGE_BYTES / 4);
    GC_FREE(most_of_it);
}

void memory_expect_mallocs(void)
{
#ifdef HAVE_MALLOPT
    enum { EXPECTED_BYTES = 24 << 20 };
    mallopt(M_MMAP_THRESHOLD, EXPECTED_BYTES + HUGE_PAGE_BYTES);
    mallopt(M_TRIM_THRESHOLD, 4 * EXPECTED_BYTES);
    void *room = malloc(EXPECTED_BYTES);
    prefer_huge_pages(room, EXPECTED_BYTES);
    free(room);
#endif
}
#endif

static void *checked(void *memory)
{
    if (!memory) {
        fputs("hoarfrost: out of memory\n", stderr);
        _exit(STATUS_FAILED);
    }
    return memory;
}

void *memory_alloc(size_t size)
{
    return checked(ALLOCATE(size ? size : 1));
}

void *memory_alloc_bytes(size_t size)
{
    return checked(ALLOCATE_BYTES(size ? size : 1));
}

void *memory_copy(const void *source, size_t size)
{
    return memcpy(memory_alloc(size), source, size);
}

void *memory_grow(void *items, size_t count, size_t *capacity, size_t item_size)
{
    if (count < *capacity)
        return items;
    *capacity = count < 2 ? 3 : 2 * count;
    void *grown = memory_alloc(*capacity * item_size);
    return count ? memcpy(grown, items, count * item_size) : grown;
}
