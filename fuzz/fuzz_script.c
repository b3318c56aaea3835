#include "harness.h"
#include "readers/script/script.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    failure error = {"", ""};
    source_options options = fuzz_options(size);
    stream *in = fuzz_stream(data, size);
    if (in != NULL) {
        fuzz_source(script_open(in, &options, &error), &error);
    }
    return 0;
}
