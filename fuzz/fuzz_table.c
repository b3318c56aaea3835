/* Every kind of CSV. */
#include "harness.h"
#include "readers/formats.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    failure error = {"", ""};
    source_options options = fuzz_options(size);
    stream *in = fuzz_stream(data, size);
    if (in == NULL) {
        return 0;
    }
    opened_table table;
    if (formats_open_table(in, &options, &table, &error) && table.bytes != NULL) {
        fuzz_source(table.bytes, &error);
    } else {
        fuzz_wave(table.signals, size, &error);
    }
    return 0;
}
