#ifndef HOARFROST_STATUS_H
#define HOARFROST_STATUS_H

/* The outcome of a check, and its exit status. */
typedef enum {
    STATUS_PROVED = 0,
    STATUS_REFUTED = 1,
    STATUS_INVALID = 2,
    STATUS_UNKNOWN = 3,
    STATUS_FAILED = 4,
} Status;

#endif
