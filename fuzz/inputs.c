#include <ctype.h>
#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness.h"

void require_reason(const failure *error)
{
    require(error->message[0] != '\0', "a refusal gives its reason");
}

stream *fuzz_stream(const uint8_t *data, size_t size)
{
    failure error;
    return stream_open_memory("input", data, size, &error);
}

source_options fuzz_options(size_t size)
{
    source_options options = {0};
    options.config.module = oledsim_catalogue_at(size % oledsim_catalogue_count());
    options.config.assume_init = size % 3 == 0;
    /* A paste gets its test picture, which is slow, only once its module is settled. */
    options.module_choice = size % 8 == 0 ? MODULE_AS_GIVEN : MODULE_AUTO;
    options.resolution_given = size % 7 == 0;
    options.config.resolution = size % 14 == 0 ? 10 * OLEDSIM_NS : 0;
    return options;
}

FILE *fuzz_sink(void)
{
    static FILE *sink;
    if (sink == NULL) {
        sink = fopen("/dev/null", "w");
    }
    require(sink != NULL, "/dev/null opens");
    return sink;
}

size_t fuzz_split(const uint8_t *data, size_t size, input_part parts[MAX_PARTS])
{
    const size_t mark = strlen(PART_MARK);
    const uint8_t *end = data + size;
    const uint8_t *at = memmem(data, size, PART_MARK, mark);
    size_t count = 0;
    while (at != NULL && count < MAX_PARTS) {
        const uint8_t *name = at + mark;
        const uint8_t *name_end = memchr(name, '\n', (size_t)(end - name));
        if (name_end == NULL) {
            break;
        }
        input_part *part = &parts[count++];
        snprintf(part->name, sizeof part->name, "%.*s", (int)(name_end - name), (const char *)name);
        part->bytes = name_end + 1;
        at = memmem(part->bytes, (size_t)(end - part->bytes), PART_MARK, mark);
        part->size = (size_t)((at != NULL ? at : end) - part->bytes);
    }
    return count;
}

static char folder[PATH_MAX / 2];

static void remove_folder(void)
{
    scratch_clear();
    rmdir(folder);
}

const char *scratch_write(const char *name, const uint8_t *bytes, size_t size)
{
    if (folder[0] == '\0') {
        const char *temporary = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/oledsim-fuzz-XXXXXX", temporary ? temporary : "/tmp");
        require(mkdtemp(folder) != NULL, "the scratch folder can be made");
        atexit(remove_folder);
    }
    static char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/x%s", folder, name);
    for (char *at = path + strlen(folder) + 1; *at != '\0'; at++) {
        if (!isalnum((unsigned char)*at) && strchr(".-", *at) == NULL) {
            *at = '_';
        }
    }
    FILE *file = fopen(path, "wb");
    require(file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0,
            "a scratch file can be written");
    return path;
}

void scratch_clear(void)
{
    DIR *listing = opendir(folder);
    if (listing == NULL) {
        return;
    }
    for (const struct dirent *entry = NULL; (entry = readdir(listing)) != NULL;) {
        if (entry->d_name[0] != '.') {
            unlinkat(dirfd(listing), entry->d_name, 0);
        }
    }
    closedir(listing);
}
