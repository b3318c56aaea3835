/* .sr, .dsl and .sal. The input's parts become the members of a sound archive, so that changes
 * reach our readers and are not stopped by a checksum. An input that is an archive already is
 * read as it is. */
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "harness.h"

static void pack(zip_source_t *memory, const input_part *parts, size_t count)
{
    zip_source_keep(memory);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    require(zip != NULL, "an archive can be made");
    for (size_t i = 0; i < count; i++) {
        zip_source_t *content = zip_source_buffer(zip, parts[i].bytes, parts[i].size, 0);
        zip_int64_t index = zip_file_add(zip, parts[i].name, content, 0);
        if (index >= 0) {
            zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        } else {
            zip_source_free(content);
        }
    }
    if (zip_close(zip) != 0) {
        zip_discard(zip);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size >= 2 && memcmp(data, "PK", 2) == 0) {
        fuzz_readers(format_readers, data, size);
        return 0;
    }
    input_part parts[MAX_PARTS];
    size_t count = fuzz_split(data, size, parts);
    if (count == 0) {
        return 0;
    }
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    pack(memory, parts, count);
    /* A member's two headers hold its name twice, and little else. */
    size_t room = size + (count + 1) * 512;
    uint8_t *bytes = malloc(room);
    if (bytes != NULL && zip_source_open(memory) == 0) {
        zip_int64_t length = zip_source_read(memory, bytes, room);
        zip_source_close(memory);
        fuzz_readers(format_readers, bytes, length > 0 ? (size_t)length : 0);
    }
    free(bytes);
    zip_source_free(memory);
    return 0;
}
