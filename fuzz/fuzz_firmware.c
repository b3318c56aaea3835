/* The ELF and Intel HEX loaders of the AVR helper, without simavr. */
#include <stdlib.h>

#include "harness.h"
#include "hosts/avr/helper/firmware.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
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
    return 0;
}
