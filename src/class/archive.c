/* Walking an archive, in memory. libarchive and all that it needs take longer to load than a small outline takes to
 * check, so it is loaded only when there is an archive to read. */
#include "class/walk.h"

#include "config.h"

#include <archive.h>
#include <archive_entry.h>
#include <dlfcn.h>
#include <locale.h>
#include <string.h>
#ifdef HAVE_XLOCALE_H
#include <xlocale.h>
#endif

#define LIBRARY_FUNCTIONS(EACH)                                                                                        \
    EACH(archive_read_new)                                                                                             \
    EACH(archive_read_free)                                                                                            \
    EACH(archive_read_support_format_zip)                                                                              \
    EACH(archive_read_support_format_tar)                                                                              \
    EACH(archive_read_support_filter_gzip)                                                                             \
    EACH(archive_read_open_filename)                                                                                   \
    EACH(archive_read_open_memory)                                                                                     \
    EACH(archive_read_next_header)                                                                                     \
    EACH(archive_read_data)                                                                                            \
    EACH(archive_entry_pathname)                                                                                       \
    EACH(archive_entry_filetype)                                                                                       \
    EACH(archive_entry_hardlink)                                                                                       \
    EACH(archive_entry_is_encrypted)                                                                                   \
    EACH(archive_entry_size)                                                                                           \
    EACH(archive_format)

#define DECLARE(function) __typeof__(function) *function; /* NOLINT(bugprone-macro-parentheses): a declarator */
#define LOAD(function) is_whole = is_whole && load_function(handle, #function, &library.function);

static struct {
    LIBRARY_FUNCTIONS(DECLARE)
} library;

enum { BLOCK_BYTES = 64 << 10, MOST_RESTARTS = 100, TAR_MAGIC_OFFSET = 257 };

static bool load_function(void *handle, const char *name, void *slot)
{
    void *address = dlsym(handle, name);
    memcpy(slot, &address, sizeof address);
    return address != NULL;
}

const char *archives_load(void)
{
    static bool is_whole;
    if (is_whole)
        return NULL;
    void *handle = dlopen(LIBARCHIVE_SONAME, RTLD_LAZY | RTLD_LOCAL);
    is_whole = handle != NULL;
    LIBRARY_FUNCTIONS(LOAD)
    return is_whole
               ? NULL
               : string_format("reading an archive needs libarchive (%s); on Debian, install libarchive13", dlerror());
}

static bool has_bytes_at(Contents contents, size_t offset, const char *magic)
{
    return contents.length >= offset + strlen(magic) && memcmp(contents.bytes + offset, magic, strlen(magic)) == 0;
}

bool contents_are_archive(Contents contents)
{
    return has_bytes_at(contents, 0, "PK\3\4") || has_bytes_at(contents, 0, "PK\5\6") ||
           has_bytes_at(contents, 0, "\x1F\x8B") ||
           (has_bytes_at(contents, TAR_MAGIC_OFFSET, "ustar") && memchr(contents.bytes, '\0', TAR_MAGIC_OFFSET));
}

typedef struct {
    Walk walk; /* first, so that a Walk is an ArchiveWalk */
    const char *file;
    Contents contents;
    struct archive *reader;
    size_t passed; /* items */
    size_t restarts;
    bool is_lost; /* the last item's data left the reader unusable */
} ArchiveWalk;

static bool is_zip(const ArchiveWalk *archive)
{
    return (library.archive_format(archive->reader) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_ZIP;
}

/* libarchive gives names in the locale's encoding, and drops those that it cannot express. */
static int read_header(const ArchiveWalk *archive, struct archive_entry **header, const char **name)
{
    static locale_t unicode;
    unicode = unicode ? unicode : newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    unicode = unicode ? unicode : newlocale(LC_CTYPE_MASK, "en_US.UTF-8", (locale_t)0);
    locale_t usual = uselocale(unicode);
    int status = library.archive_read_next_header(archive->reader, header);
    const char *path = status == ARCHIVE_OK || status == ARCHIVE_WARN ? library.archive_entry_pathname(*header) : NULL;
    *name = string_format("%s", path && *path ? path : "(no name)");
    uselocale(usual);
    return status;
}

/* Goes to where it was. */
static bool open_reader(ArchiveWalk *archive)
{
    library.archive_read_free(archive->reader);
    struct archive *reader = archive->reader = library.archive_read_new();
    archive->is_lost = false;
    if (!reader)
        return false;
    library.archive_read_support_format_zip(reader);
    library.archive_read_support_format_tar(reader);
    library.archive_read_support_filter_gzip(reader);
    int status = archive->file
                     ? library.archive_read_open_filename(reader, archive->file, BLOCK_BYTES)
                     : library.archive_read_open_memory(reader, archive->contents.bytes, archive->contents.length);
    struct archive_entry *header = NULL;
    for (size_t i = 0; i < archive->passed && status != ARCHIVE_FATAL; i++)
        status = library.archive_read_next_header(reader, &header);
    return status != ARCHIVE_FATAL;
}

/* A zip has a directory, so the items after a damaged one can still be reached. */
static bool is_ready(ArchiveWalk *archive)
{
    if (!archive->reader)
        return open_reader(archive);
    return !archive->is_lost || (is_zip(archive) && archive->restarts++ < MOST_RESTARTS && open_reader(archive));
}

static Item item_of(const ArchiveWalk *archive, struct archive_entry *header, const char *name)
{
    Item item = {name, .kind = ITEM_FILE};
    unsigned type = library.archive_entry_filetype(header);
    if (type == AE_IFLNK || library.archive_entry_hardlink(header))
        item = (Item){name, ITEM_LINK, .problem = link_problem};
    else if (type == AE_IFDIR)
        item.kind = ITEM_FOLDER;
    else if (type != AE_IFREG)
        item.problem = "is not a regular file";
    else if (library.archive_entry_is_encrypted(header))
        item.problem = "is encrypted";
    item.passing_cost = is_zip(archive) ? 0 : (size_t)library.archive_entry_size(header);
    return item;
}

static bool next_item(Walk *walk, Item *item)
{
    ArchiveWalk *archive = (ArchiveWalk *)walk;
    struct archive_entry *header = NULL;
    const char *name = NULL;
    int status = is_ready(archive) ? read_header(archive, &header, &name) : ARCHIVE_FATAL;
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
        walk->problem = status == ARCHIVE_EOF ? NULL : "is a damaged archive";
        return false;
    }
    archive->passed++;
    *item = item_of(archive, header, name);
    return true;
}

static long read_item(Walk *walk, char *bytes, size_t room, const char **problem)
{
    ArchiveWalk *archive = (ArchiveWalk *)walk;
    long count = library.archive_read_data(archive->reader, bytes, room);
    if (count < 0)
        *problem = "is damaged in its archive, or packed by a method that cannot be read";
    archive->is_lost = count < 0;
    return count;
}

static void close_walk(Walk *walk)
{
    ArchiveWalk *archive = (ArchiveWalk *)walk;
    library.archive_read_free(archive->reader);
    *archive = (ArchiveWalk){*walk, .file = archive->file, .contents = archive->contents};
}

Walk *walk_archive(const char *disk_path, Contents contents)
{
    ArchiveWalk *archive = NEW(ArchiveWalk);
    *archive = (ArchiveWalk){{.is_archive = true, .next = next_item, .read = read_item, .close = close_walk},
                             .file = disk_path,
                             .contents = contents};
    return &archive->walk;
}
