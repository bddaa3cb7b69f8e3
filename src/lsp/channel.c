#include "lsp/channel.h"

#include "hoarfrost/report.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { READ_BYTES = 65536, MOST_HEADER_BYTES = 1024, MOST_MESSAGE_BYTES = 256 << 20 };

typedef struct {
    size_t start;
    size_t body;
    size_t length; /* of the body */
} Header;

static void write_all(Channel *channel, const char *bytes, size_t length)
{
    while (length > 0 && !channel->is_broken) {
        ssize_t count = write(STDOUT_FILENO, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, -1);
        } else {
            channel->is_broken = errno != EINTR;
        }
    }
}

/* The body ends in a newline, so that a session can be read line by line. */
static void send_message(Channel *channel, json_t *message)
{
    json_object_set_new(message, "jsonrpc", json_string("2.0"));
    char *body = json_dumps(message, JSON_COMPACT);
    if (body) {
        const char *framed = string_format("Content-Length: %zu\r\n\r\n%s\n", strlen(body) + 1, body);
        write_all(channel, framed, strlen(framed));
    }
    free(body);
    json_decref(message);
}

void channel_reply(Channel *channel, json_t *id, json_t *result)
{
    send_message(channel, json_pack("{s:O? s:o?}", "id", id, "result", result));
}

void channel_refuse(Channel *channel, json_t *id, ErrorCode code, const char *message)
{
    send_message(channel,
                 json_pack("{s:O? s:{s:i s:o}}", "id", id, "error", "code", (int)code, "message", json_text(message)));
}

void channel_notify(Channel *channel, const char *method, json_t *params)
{
    send_message(channel, json_pack("{s:s s:o}", "method", method, "params", params));
}

void channel_request(Channel *channel, const char *method, json_t *params)
{
    send_message(channel, json_pack("{s:s s:s s:o}", "id", method, "method", method, "params", params));
}

/* Whether a whole header begins here. No JSON text has one in it, since a string holds no line break. */
static bool is_header(const Text *input, size_t start, Header *header)
{
    static const char field[] = "Content-Length:";
    const char *text = text_string(input);
    if (strncasecmp(text + start, field, strlen(field)) != 0)
        return false;
    const char *at = text + start + strlen(field);
    at += strspn(at, " \t");
    size_t length = isdigit((unsigned char)*at) ? strtoul(at, NULL, 10) : 0;
    at += strcspn(at, "\"\n");
    for (const char *last = at + MOST_HEADER_BYTES; *at == '\n' && at < last; at += 1 + strcspn(at + 1, "{\n")) {
        const char *blank = at + 1 + (at[1] == '\r');
        if (*blank == '\n') {
            *header = (Header){start, (size_t)(blank + 1 - text), length};
            return true;
        }
    }
    return false;
}

/* The first that begins within [from, end). */
static bool find_header(const Text *input, size_t from, size_t end, Header *header)
{
    for (size_t at = from; at < end; at++)
        if ((input->bytes[at] == 'C' || input->bytes[at] == 'c') && is_header(input, at, header))
            return true;
    return false;
}

/* A header may have begun to arrive among the last bytes. */
static size_t without_tail(size_t from, size_t end)
{
    return end - from > MOST_HEADER_BYTES ? end - MOST_HEADER_BYTES : from;
}

static bool is_surrogate(const char *escape, const char *second_digits)
{
    return strncasecmp(escape, "\\ud", 3) == 0 && escape[3] && strchr(second_digits, escape[3]) &&
           isxdigit((unsigned char)escape[4]) && isxdigit((unsigned char)escape[5]);
}

/* An editor's buffer may hold bytes that are not UTF-8, or half of a surrogate pair. Each becomes U+FFFD. */
static json_t *parse_mended(const char *body, json_error_t *error)
{
    enum { ESCAPE_BYTES = 6, PAIR_BYTES = 12 };
    json_t *valid = json_text(body);
    Text mended = {0};
    for (const char *at = json_string_value(valid); *at;) {
        bool is_pair = is_surrogate(at, "89abAB") && is_surrogate(at + ESCAPE_BYTES, "cdefCDEF");
        bool is_half = !is_pair && is_surrogate(at, "89abcdefABCDEF");
        size_t length = at[0] == '\\' && at[1] ? 2 : 1;
        if (is_pair || is_half)
            length = is_pair ? PAIR_BYTES : ESCAPE_BYTES;
        text_append_bytes(&mended, is_half ? "\\uFFFD" : at, length);
        at += length;
    }
    json_decref(valid);
    return json_loads(text_string(&mended), JSON_ALLOW_NUL | JSON_DECODE_ANY, error);
}

static json_t *parse(Channel *channel, const char *body, size_t length)
{
    json_error_t error;
    json_t *message = json_loadb(body, length, JSON_ALLOW_NUL | JSON_DECODE_ANY, &error);
    message = message ? message : parse_mended(string_copy(body, length), &error);
    if (!message)
        channel_refuse(channel, NULL, ERROR_PARSE, string_format("the message is not JSON: %s", error.text));
    return message;
}

/* Skips all that is no message, so that a wrong length costs only the message that has it. */
static json_t *take_message(Channel *channel)
{
    const Text *input = &channel->input;
    Header header;
    while (find_header(input, channel->taken, input->length, &header)) {
        bool is_whole = header.length <= input->length - header.body;
        size_t end = is_whole ? header.body + header.length : input->length;
        Header next;
        bool is_cut = find_header(input, header.body + channel->searched, end, &next);
        if (!is_whole && !is_cut && header.length <= MOST_MESSAGE_BYTES) {
            channel->taken = header.start;
            channel->searched = without_tail(header.body, end) - header.body;
            return NULL;
        }
        channel->searched = 0;
        json_t *message = NULL;
        if (is_whole && !is_cut)
            message = parse(channel, input->bytes + header.body, header.length);
        else
            channel_refuse(channel, NULL, ERROR_PARSE, "the message is shorter than its Content-Length, or too long");
        channel->taken = message ? end : header.body;
        if (message)
            return message;
    }
    channel->taken = without_tail(channel->taken, input->length);
    return NULL;
}

/* False if nothing has arrived. */
static bool read_more(Channel *channel)
{
    struct pollfd ends[] = {{.fd = channel->has_ended ? -1 : STDIN_FILENO, .events = POLLIN}, {.fd = STDOUT_FILENO}};
    poll(ends, LENGTH(ends), 0);
    channel->is_broken |= ends[1].revents != 0;
    if (!ends[0].revents)
        return false;
    char bytes[READ_BYTES];
    ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
    channel->has_ended = count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
    if (count <= 0)
        return false;
    if (channel->taken > 0) {
        Text rest = {0};
        text_append_bytes(&rest, channel->input.bytes + channel->taken, channel->input.length - channel->taken);
        channel->input = rest;
        channel->taken = 0;
    }
    text_append_bytes(&channel->input, bytes, (size_t)count);
    return true;
}

json_t *channel_receive(Channel *channel)
{
    json_t *message = take_message(channel);
    while (!message && read_more(channel))
        message = take_message(channel);
    return message;
}

void channel_wait(const Channel *channel)
{
    if (!channel->has_ended)
        poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, -1);
}
