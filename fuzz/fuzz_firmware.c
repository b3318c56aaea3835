/* The ELF, Intel HEX and UF2 loaders of the AVR and ARM helpers, without their emulators. */
#include <stdlib.h>

#include "harness.h"
#include "hosts/arm/image.h"
#include "hosts/avr/helper/firmware.h"

static void load_for_arm(const uint8_t *data, size_t size)
{
    stream *in = fuzz_stream(data, size);
    if (in == NULL) {
        return;
    }
    firmware_image image = {0};
    failure error = {"", ""};
    if (image_read(&image, in, &error)) {
        require(image.segment_count > 0, "a program has bytes");
    } else {
        require_reason(&error);
    }
    image_free(&image);
    stream_close(in);
}

static void load_for_avr(const uint8_t *data, size_t size)
{
    firmware *image = calloc(1, sizeof *image);
    require(image != NULL, "there is memory");
    failure error = {"", ""};
    if (firmware_read(image, scratch_write("firmware", data, size), &error)) {
        require(image->flash_size <= sizeof image->flash, "the program fits");
    } else {
        require_reason(&error);
    }
    free(image);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    load_for_arm(data, size);
    load_for_avr(data, size);
    return 0;
}
