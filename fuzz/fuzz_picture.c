/* The picture of --expect, in any of its formats. */
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "harness.h"
#include "image/image.h"

enum { PNG_SIGNATURE = 8, CHUNK_FRAME = 12 };

/* Otherwise libpng would stop nearly every changed PNG before our code saw it. */
static void mend_checksums(uint8_t *png, size_t size)
{
    for (size_t at = PNG_SIGNATURE; at + CHUNK_FRAME <= size;) {
        size_t length = 0;
        for (size_t i = 0; i < 4; i++) {
            length = length << 8 | png[at + i];
        }
        if (length > size - at - CHUNK_FRAME) {
            return;
        }
        uLong sum = crc32(0, png + at + 4, (uInt)length + 4);
        at += length + CHUNK_FRAME;
        for (size_t i = 0; i < 4; i++) {
            png[at - 1 - i] = (uint8_t)(sum >> 8 * i);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *copy = malloc(size + 1);
    require(copy != NULL, "there is memory");
    memcpy(copy, data, size);
    if (size > PNG_SIGNATURE && memcmp(data, "\x89PNG", 4) == 0) {
        mend_checksums(copy, size);
    }
    source_options options = fuzz_options(size);
    int rotation = (int)(size / 7 % 4) * 90;
    failure error = {"", ""};
    oledsim_frame *expected =
        image_parse_expected("expected", copy, size, options.config.module, rotation, &error);
    free(copy);
    if (expected == NULL) {
        require_reason(&error);
        return 0;
    }
    options.config.bus = (oledsim_bus)__builtin_ctz(options.config.module->buses);
    oledsim *sim = oledsim_create(&options.config);
    require(sim != NULL, "a built-in module can be emulated");
    oledsim_set_rotation(sim, rotation);
    oledsim_expect_frame(sim, expected);
    oledsim_frame_destroy(expected);
    oledsim_destroy(sim);
    return 0;
}
