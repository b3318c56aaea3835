/* Any file as the program opens it: sniffing, gzip, UTF-16, damaged archives, and Saleae's binary
 * export, whose files are the input's parts. */
#include <stdlib.h>

#include "harness.h"
#include "playback/capture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* fst2vcd is not ours to fuzz. */
    setenv("PATH", "/nonexistent", 1);
    input_part parts[MAX_PARTS];
    size_t count = fuzz_split(data, size, parts);
    const char *path = scratch_write("input", data, size);
    for (size_t i = 0; i < count; i++) {
        path = scratch_write(parts[i].name, parts[i].bytes, parts[i].size);
    }
    failure error = {"", ""};
    source_options options = fuzz_options(size);
    if (capture_list_signals(path, fuzz_sink(), &error)) {
        fuzz_source(capture_open(path, &options, &error), &error);
    } else {
        require_reason(&error);
    }
    scratch_clear();
    return 0;
}
