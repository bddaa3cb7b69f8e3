/* JSON-RPC messages on standard input and output. */
#ifndef HOARFROST_LSP_CHANNEL_H
#define HOARFROST_LSP_CHANNEL_H

#include "hoarfrost/text.h"

#include <jansson.h>

typedef enum {
    ERROR_PARSE = -32700,
    ERROR_INVALID_REQUEST = -32600,
    ERROR_NO_METHOD = -32601,
    ERROR_INVALID_PARAMS = -32602,
    ERROR_NOT_INITIALIZED = -32002,
} ErrorCode;

/* A zeroed one is ready. */
typedef struct {
    Text input;
    size_t taken;    /* bytes of it that are dealt with */
    size_t searched; /* bytes of the unfinished message that hold no other header */
    bool has_ended;  /* the input has */
    bool is_broken;  /* nobody reads the output */
} Channel;

/* The next message, which the caller owns, or NULL if none has arrived. One that is malformed is answered here. */
json_t *channel_receive(Channel *channel);

/* Returns once there may be a message, or the input has ended. */
void channel_wait(const Channel *channel);

/* These take over `result` and `params`. `id` stays the caller's, and is NULL where it is not known. */
void channel_reply(Channel *channel, json_t *id, json_t *result);
void channel_refuse(Channel *channel, json_t *id, ErrorCode code, const char *message);
void channel_notify(Channel *channel, const char *method, json_t *params);
/* For a request whose reply does not matter. */
void channel_request(Channel *channel, const char *method, json_t *params);

#endif
