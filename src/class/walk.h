/* Going through the files of a folder or an archive. Either can hold links, pipes and devices too. */
#ifndef HOARFROST_CLASS_WALK_H
#define HOARFROST_CLASS_WALK_H

#include "hoarfrost/text.h"

typedef enum { ITEM_FILE, ITEM_FOLDER, ITEM_LINK } ItemKind;

typedef struct {
    const char
        *name; /* within the folder or the archive. It is only a label: nothing is opened by an archive's names */
    ItemKind kind;
    const char *problem; /* why it cannot be read, as a phrase that follows its path; else NULL */
    size_t passing_cost; /* the bytes that it takes to get past it unread */
} Item;

/* From malloc: the collected heap never shrinks, and each worker would be charged for it. */
typedef struct {
    char *bytes;
    size_t length;
} Contents;

typedef struct Walk Walk;

struct Walk {
    bool is_archive;
    const char *problem; /* why it ended early, as a phrase that follows its path; else NULL */
    /* False at the end. */
    bool (*next)(Walk *walk, Item *item);
    /* Reads on in the last item, as `read` does. A failure sets `*problem`. */
    long (*read)(Walk *walk, char *bytes, size_t room, const char **problem);
    /* Where the last item is on the disk, or NULL. */
    const char *disk_path;
    /* Gives back what it holds. After that, `next` starts again. */
    void (*close)(Walk *walk);
};

/* folder.c: in the order of the names, without what is in hidden folders. */
Walk *walk_folder(const char *path);
/* One item, whose name is the path. */
Walk *walk_file(const char *path);
/* Reads on until `contents` has more than `most` bytes, or all. Gives the problem, or NULL. */
const char *walk_read(Walk *walk, size_t most, Contents *contents);
/* What a system or an editor leaves behind. */
bool name_is_hidden(const char *name);

extern const char link_problem[];

/* archive.c: loads libarchive, and gives why it cannot, or NULL. */
const char *archives_load(void);
/* A zip, or a tar that may be gzipped. */
bool contents_are_archive(Contents contents);
/* After archives_load. It reads the file if `disk_path` is set, and else `contents`, which must outlast it. */
Walk *walk_archive(const char *disk_path, Contents contents);

#endif
