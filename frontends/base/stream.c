#include "base/stream.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/platform.h"

/* Large enough to make system calls rare, small enough to stay in the second-level cache. */
#define FIRST_CAPACITY ((size_t)128 * 1024)
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

struct stream {
    feed *from;
    char *name;
    char *memory; /* padding, capacity, padding */
    size_t capacity;
    size_t head, tail; /* the unread bytes */
    uint64_t dropped;  /* bytes that came before the buffer's first */
    size_t mark_size;  /* of a byte-order mark, which no pass is shown */
    bool ended, is_text, allows_cut_off;
};

static char *buffer_of(const stream *in)
{
    return in->memory + STREAM_PADDING;
}

static void close_feed(feed *from)
{
    if (from != NULL && from->release != NULL) {
        from->release(from);
    }
    free(from);
}

void stream_close(stream *in)
{
    while (in != NULL) {
        stream *inner = in->from->inner;
        close_feed(in->from);
        free(in->memory);
        free(in->name);
        free(in);
        in = inner;
    }
}

/* Takes over the feed, which may be NULL after a failure. */
static stream *create(feed *from, const char *name, failure *error)
{
    stream *in = from == NULL ? NULL : feed_allocate(sizeof *in, error);
    if (in == NULL) {
        close_feed(from);
        return NULL;
    }
    *in = (stream){.from = from, .name = strdup(name), .capacity = FIRST_CAPACITY};
    in->memory = malloc(FIRST_CAPACITY + 2 * STREAM_PADDING);
    if (in->name == NULL || in->memory == NULL) {
        stream_close(in);
        fail_memory(error);
        return NULL;
    }
    memset(in->memory, 0, 2 * STREAM_PADDING);
    from->name = in->name;
    return in;
}

/* Puts a filter between the stream's bytes and its reader. */
static bool add_filter(stream *in, feed *filter, failure *error)
{
    stream *other = create(filter, in->name, error);
    if (other == NULL) {
        return false;
    }
    stream outer = *other;
    *other = *in;
    *in = outer;
    filter->inner = other;
    /* Callers may hold the name. */
    char *name = in->name;
    in->name = other->name;
    other->name = name;
    filter->name = in->name;
    return true;
}

/* Waits for no more bytes than it takes to tell. */
static bool starts_with(stream *in, const char *magic, bool *found, failure *error)
{
    *found = true;
    for (size_t i = 0; *found && magic[i] != '\0'; i++) {
        stream_window window;
        if (!stream_peek(in, i + 1, &window, error)) {
            return false;
        }
        *found = window.bytes[i] == magic[i];
    }
    return true;
}

static bool prepare(stream *in, failure *error)
{
    bool packed = false;
    stream_window window;
    if (!starts_with(in, "\x1F\x8B", &packed, error) ||
        (packed && !add_filter(in, feed_open_gzip(error), error)) ||
        !stream_peek(in, 1, &window, error)) {
        return false;
    }
    if (window.size == 0) {
        fail(error, "%s: the %s is empty", in->name, stream_is_pipe(in) ? "input" : "file");
        return fail_hint(error, "check that the program which wrote it ran to its end");
    }
    return true;
}

static stream *open_input(feed *from, const char *name, failure *error)
{
    stream *in = create(from, name, error);
    if (in != NULL && !prepare(in, error)) {
        stream_close(in);
        return NULL;
    }
    return in;
}

stream *stream_open(const char *path, failure *error)
{
    const char *name = strcmp(path, "-") == 0 ? "standard input" : path;
    return open_input(platform_open_feed(path, name, error), name, error);
}

stream *stream_open_blob(blob *bytes, failure *error)
{
    feed *from = feed_open_blob(bytes, error);
    return from != NULL ? open_input(from, from->whole->name, error) : NULL;
}

stream *stream_open_memory(const char *name, const void *bytes, size_t size, failure *error)
{
    return stream_open_blob(blob_open_memory(name, bytes, size, error), error);
}

stream *stream_open_child(const char *name, const char *const *argv, blob *input, failure *error)
{
    return create(platform_open_child(argv, input, name, error), name, error);
}

static const stream *innermost(const stream *in)
{
    while (in->from->inner != NULL) {
        in = in->from->inner;
    }
    return in;
}

const char *stream_name(const stream *in)
{
    return in->name;
}

bool stream_is_pipe(const stream *in)
{
    return innermost(in)->from->is_pipe;
}

bool stream_may_stall(const stream *in)
{
    return innermost(in)->from->ready != NULL;
}

/* Without a mark, UTF-16 shows in the zero half of each ASCII character. */
static bool looks_like_utf16(stream_window start, bool big_endian)
{
    if (memcmp(start.bytes, big_endian ? "\xFE\xFF" : "\xFF\xFE", 2) == 0) {
        return true;
    }
    size_t units = start.size < 512 ? start.size / 2 : 256;
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        char high = start.bytes[2 * i + !big_endian];
        char low = start.bytes[2 * i + big_endian];
        if (high == 0 && low == 0) {
            return false;
        }
        ascii += high == 0;
    }
    return ascii * 3 > units;
}

bool stream_as_text(stream *in, failure *error)
{
    if (in->is_text) {
        return true;
    }
    stream_window start;
    if (!stream_peek(in, 2, &start, error)) {
        return false;
    }
    bool big_endian = looks_like_utf16(start, true);
    if ((big_endian || looks_like_utf16(start, false)) &&
        !add_filter(in, feed_open_utf16(big_endian, error), error)) {
        return false;
    }
    bool marked = false;
    if (!starts_with(in, BYTE_ORDER_MARK, &marked, error)) {
        return false;
    }
    in->mark_size = marked ? strlen(BYTE_ORDER_MARK) : 0;
    stream_skip(in, in->mark_size);
    in->is_text = true;
    return true;
}

static bool make_room(stream *in, size_t wanted, failure *error)
{
    if (in->head + wanted + FEED_MIN_ROOM <= in->capacity) {
        return true;
    }
    memmove(buffer_of(in), buffer_of(in) + in->head, in->tail - in->head);
    in->dropped += in->head;
    in->tail -= in->head;
    in->head = 0;
    if (wanted + FEED_MIN_ROOM > in->capacity) {
        size_t capacity = wanted < SIZE_MAX / 4 ? 2 * (wanted + FEED_MIN_ROOM) : 0;
        char *memory = capacity == 0 ? NULL : realloc(in->memory, capacity + 2 * STREAM_PADDING);
        if (memory == NULL) {
            return fail_memory(error);
        }
        in->memory = memory;
        in->capacity = capacity;
    }
    return true;
}

static bool fill(stream *in, size_t wanted, failure *error)
{
    bool good = make_room(in, wanted, error);
    while (good && stream_buffered(in) < wanted && !in->ended) {
        size_t got = 0;
        good = in->from->read(in->from, buffer_of(in) + in->tail, in->capacity - in->tail, &got,
                              error);
        in->tail += good ? got : 0;
        in->ended = good && got == 0;
    }
    memset(buffer_of(in) + in->tail, 0, STREAM_PADDING);
    return good;
}

static const feed *find_cut_feed(const stream *in)
{
    while (in != NULL && !in->from->is_cut_off) {
        in = in->from->inner;
    }
    return in != NULL ? in->from : NULL;
}

void stream_allow_cut_off(stream *in, bool is_allowed)
{
    for (; in != NULL; in = in->from->inner) {
        in->allows_cut_off = is_allowed;
    }
}

bool stream_is_cut_off(const stream *in)
{
    return find_cut_feed(in) != NULL;
}

static bool read_more(stream *in, size_t wanted, failure *error)
{
    if (!in->ended && !fill(in, wanted, error)) {
        return false;
    }
    const feed *cut =
        stream_buffered(in) < wanted && !in->allows_cut_off ? find_cut_feed(in) : NULL;
    return cut == NULL || feed_fail_gzip(cut, "cut off", error);
}

bool stream_peek(stream *in, size_t wanted, stream_window *window, failure *error)
{
    bool good = stream_buffered(in) >= wanted || read_more(in, wanted, error);
    *window = stream_unread(in);
    return good;
}

stream_window stream_unread(const stream *in)
{
    return (stream_window){buffer_of(in) + in->head, stream_buffered(in)};
}

size_t stream_buffered(const stream *in)
{
    return in->tail - in->head;
}

void stream_skip(stream *in, size_t count)
{
    in->head += count < stream_buffered(in) ? count : stream_buffered(in);
}

bool stream_read(stream *in, void *into, size_t size, size_t *got, failure *error)
{
    for (*got = 0; *got < size;) {
        stream_window window;
        if (!stream_peek(in, 1, &window, error)) {
            return false;
        }
        if (window.size == 0) {
            break;
        }
        size_t count = window.size < size - *got ? window.size : size - *got;
        memcpy((char *)into + *got, window.bytes, count);
        stream_skip(in, count);
        *got += count;
    }
    return true;
}

uint64_t stream_offset(const stream *in)
{
    return in->dropped + in->head - in->mark_size;
}

bool stream_ready(stream *in)
{
    return in->ended || in->from->ready == NULL || in->from->ready(in->from);
}

bool stream_rewind(stream *in, failure *error)
{
    if (in->dropped > 0) {
        feed *from = in->from;
        if ((from->inner != NULL && !stream_rewind(from->inner, error)) ||
            !from->rewind(from, error)) {
            return false;
        }
        in->dropped = in->tail = 0;
        in->ended = false;
    }
    in->head = 0;
    if (in->tail == 0 && !fill(in, in->mark_size, error)) {
        return false;
    }
    stream_skip(in, in->mark_size);
    return true;
}

void stream_last_pass(stream *in)
{
    innermost(in)->from->last_pass = true;
}

static bool copy_all(stream *in, blob *copy, failure *error)
{
    if (!stream_rewind(in, error)) {
        return false;
    }
    stream_last_pass(in);
    stream_window window;
    while (stream_peek(in, 1, &window, error)) {
        if (window.size == 0) {
            return true;
        }
        stream_skip(in, window.size);
        if (stream_offset(in) > LIMIT_UNPACKED_BYTES) {
            return fail(error, "%s: it is longer than the limit of %" PRIu64 " GiB", in->name,
                        LIMIT_UNPACKED_BYTES >> 30);
        }
        if (!copy->append(copy, window.bytes, window.size, error)) {
            return false;
        }
    }
    return false;
}

blob *stream_to_blob(stream *in, failure *error)
{
    if (in->from->whole != NULL) {
        return blob_share(in->from->whole);
    }
    blob *copy = platform_open_scratch(in->name, error);
    if (copy != NULL && !copy_all(in, copy, error)) {
        blob_close(copy);
        return NULL;
    }
    return copy;
}

double stream_progress(const stream *in)
{
    in = innermost(in);
    double size = in->from->whole != NULL ? (double)in->from->whole->size : 0;
    double done = (double)(in->dropped + in->head);
    return size == 0 ? 0 : done < size ? done / size : 1;
}
