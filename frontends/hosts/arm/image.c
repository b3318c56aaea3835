#include "hosts/arm/image.h"

#include <elf.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "hosts/arm/uf2.h"

/* No chip here has more flash than this. */
#define MOST_BYTES ((size_t)16 << 20)
#define MOST_SEGMENTS 65536
#define MOST_FUNCTIONS 262144
#define GROWTH 256

/* Makes room for one more item in an array that grows GROWTH items at a time. */
static void *grow(void *items, size_t count, size_t item_size)
{
    return count % GROWTH == 0 ? realloc(items, (count + GROWTH) * item_size) : items;
}

/* The segment that ends at this address, which is a new and empty one if the last does not. */
static image_segment *segment_ending_at(firmware_image *self, uint32_t address)
{
    if (self->segment_count > 0) {
        image_segment *last = &self->segments[self->segment_count - 1];
        if (last->address + last->size == address) {
            return last;
        }
    }
    image_segment *segments = self->segment_count < MOST_SEGMENTS
                                  ? grow(self->segments, self->segment_count, sizeof *segments)
                                  : NULL;
    if (segments == NULL) {
        return NULL;
    }
    self->segments = segments;
    segments[self->segment_count] = (image_segment){.address = address};
    return &segments[self->segment_count++];
}

static bool place(void *context, uint64_t address, const uint8_t *bytes, size_t count)
{
    firmware_image *self = context;
    if (count == 0) {
        return true;
    }
    if (count > MOST_BYTES - self->total_bytes || address > UINT32_MAX - count) {
        return false;
    }
    image_segment *segment = segment_ending_at(self, (uint32_t)address);
    uint8_t *grown = segment != NULL ? realloc(segment->bytes, segment->size + count) : NULL;
    if (grown == NULL) {
        return false;
    }
    memcpy(grown + segment->size, bytes, count);
    segment->bytes = grown;
    segment->size += count;
    self->total_bytes += count;
    return true;
}

/* Symbols only improve messages, so one that cannot be kept is left out. */
static void keep_function(void *context, const char *name, uint32_t address, uint32_t size)
{
    firmware_image *self = context;
    image_function *functions = self->function_count < MOST_FUNCTIONS
                                    ? grow(self->functions, self->function_count, sizeof *functions)
                                    : NULL;
    if (functions == NULL) {
        return;
    }
    self->functions = functions;
    char *copy = strndup(name, 200);
    if (copy != NULL) {
        /* The lowest bit of a function's address only marks Thumb code. */
        functions[self->function_count++] = (image_function){address & ~1U, size, copy};
    }
}

static bool read_plain_binary(firmware_image *self, stream *in, failure *error)
{
    stream_window all;
    if (!stream_peek(in, MOST_BYTES + 1, &all, error)) {
        return false;
    }
    self->is_plain_binary = true;
    return place(self, 0, (const uint8_t *)all.bytes, all.size) ||
           fail(error, "%s: too large for any chip's flash", stream_name(in));
}

static bool is_named_bin(const char *name)
{
    const char *ending = strrchr(name, '.');
    return ending != NULL && strcasecmp(ending, ".bin") == 0;
}

static bool read_by_content(firmware_image *self, stream *in, failure *error)
{
    load_target target = {.processor = "ARM chip",
                          .elf_machine = EM_ARM,
                          .context = self,
                          .place = place,
                          .on_function = keep_function,
                          .optional_from = UINT64_MAX};
    stream_window start;
    if (!stream_peek(in, 8, &start, error)) {
        return false;
    }
    if (start.size >= SELFMAG && memcmp(start.bytes, ELFMAG, SELFMAG) == 0) {
        return load_elf(in, &target, error);
    }
    if (is_uf2(start)) {
        return load_uf2(in, &target, &self->mcu, error);
    }
    /* A plain binary has no mark of its own, so only its name can tell it from a wrong file. */
    if (is_named_bin(stream_name(in))) {
        return read_plain_binary(self, in, error);
    }
    if (!stream_as_text(in, error) || !stream_peek(in, 256, &start, error)) {
        return false;
    }
    if (start.bytes[strspn(start.bytes, " \t\r\n")] == ':') {
        return load_intel_hex(in, &target, error);
    }
    fail(error, "%s: not a UF2, ELF or Intel HEX file", stream_name(in));
    return fail_hint(error, "give the .uf2, .elf, .hex or .bin file that the build made");
}

bool image_read(firmware_image *self, stream *in, failure *error)
{
    return read_by_content(self, in, error) &&
           (self->total_bytes > 0 || fail(error, "%s: holds no program", stream_name(in)));
}

void image_free(firmware_image *self)
{
    for (size_t i = 0; i < self->segment_count; i++) {
        free(self->segments[i].bytes);
    }
    for (size_t i = 0; i < self->function_count; i++) {
        free(self->functions[i].name);
    }
    free(self->segments);
    free(self->functions);
    *self = (firmware_image){0};
}
