/* Pasted code, logs and shell commands. */
#include "harness.h"

extern const format_reader shell_reader, annotations_reader, hex_log_reader, code_reader;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const format_reader *const readers[] = {&shell_reader, &annotations_reader,
                                                   &hex_log_reader, &code_reader, NULL};
    fuzz_readers(readers, data, size);
    return 0;
}
