/* What the fuzz targets share. A broken promise aborts, so that libFuzzer keeps the input. */
#ifndef OLEDSIM_FUZZ_HARNESS_H
#define OLEDSIM_FUZZ_HARNESS_H

#include <stdlib.h>

#include "readers/choose.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *promise)
{
    if (!holds) {
        fprintf(stderr, "broken promise: %s\n", promise);
        abort();
    }
}

/* An input may be refused, but only with a reason. */
void require_reason(const failure *error);

/* NULL if the input is refused at once. */
stream *fuzz_stream(const uint8_t *data, size_t size);
/* The size of the input picks the module and a few other options. */
source_options fuzz_options(size_t size);
FILE *fuzz_sink(void);

/* Holds a wave to the promises of wave.h, then finds its pins and plays it. Takes the wave; if it
 * is NULL, `error` must say why. */
void fuzz_wave(wave *file, size_t size, failure *error);
/* Plays the start of a source into a panel and words the findings. Takes it, as fuzz_wave does. */
void fuzz_source(source *input, failure *error);

/* Offers the bytes to the given readers, and goes on as fuzz_wave or fuzz_source. */
void fuzz_readers(const format_reader *const *readers, const uint8_t *data, size_t size);

/* An input of several files has this line, then a name on a line, before each one's bytes. */
#define PART_MARK "\n--part--\n"
#define MAX_PARTS 32

typedef struct {
    char name[64];
    const uint8_t *bytes;
    size_t size;
} input_part;

size_t fuzz_split(const uint8_t *data, size_t size, input_part parts[MAX_PARTS]);

/* Writes a file in the process's own empty folder, and gives its path, which holds until the next
 * call. Anything but letters, digits and ".-_" in the name is replaced. */
const char *scratch_write(const char *name, const uint8_t *bytes, size_t size);
void scratch_clear(void);

#endif
