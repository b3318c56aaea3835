/* Every kind of CSV. */
#include "harness.h"

extern const format_reader tektronix_reader, analyser_table_reader, sample_table_reader;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const format_reader *const readers[] = {&tektronix_reader, &analyser_table_reader,
                                                   &sample_table_reader, NULL};
    fuzz_readers(readers, data, size);
    return 0;
}
