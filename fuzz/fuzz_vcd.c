#include "harness.h"
#include "readers/vcd/vcd.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    failure error = {"", ""};
    stream *in = fuzz_stream(data, size);
    if (in != NULL) {
        fuzz_wave(vcd_open(in, &error), size, &error);
    }
    return 0;
}
