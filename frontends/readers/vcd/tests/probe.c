/* Prints what the reader makes of a file, for test_dialects.py: a line for each signal, then the
 * history of the rightmost bit of each signal that has bits. */
#include <inttypes.h>
#include <stdlib.h>

#include "readers/choose.h"

static wave *open_wave(const char *path, failure *error)
{
    reader_input input = {.in = stream_open(path, error), .name = path, .file_name = ""};
    opened_input opened = {0};
    if (input.in != NULL) {
        readers_open(format_readers, input, &opened, error);
    }
    return opened.signals;
}

static bool print_signals(wave *file, failure *error)
{
    uint64_t *edges = calloc(file->signal_count, sizeof *edges);
    bool good = edges != NULL ? file->count_edges(file, edges, error) : fail_memory(error);
    printf("origin %d\n", file->origin);
    for (size_t i = 0; good && edges != NULL && i < file->signal_count; i++) {
        printf("signal %" PRIu64 " %s\n", edges[i], file->signals[i].path);
    }
    free(edges);
    return good;
}

static bool print_levels(wave *file, const wave_tap *taps, size_t count, failure *error)
{
    if (!file->start(file, taps, count, 0, false, error)) {
        return false;
    }
    uint32_t before = OLEDSIM_X(0xFFFF);
    source_status status = SOURCE_READY;
    for (wave_block block; (status = file->next(file, &block, error)) == SOURCE_READY;) {
        for (const oledsim_sample *at = block.samples; at < block.samples + block.count; at++) {
            for (size_t lane = 0; lane < count; lane++) {
                if ((at->pins ^ before) & OLEDSIM_Z(1U << lane)) {
                    printf("level %zu %" PRId64 " %c\n", taps[lane].signal, at->time,
                           "01xz"[(at->pins >> lane & 1) | (at->pins >> (15 + lane) & 2)]);
                }
            }
            before = at->pins;
        }
    }
    return status == SOURCE_ENDED;
}

static bool print_all_levels(wave *file, failure *error)
{
    bool good = true;
    for (size_t next = 0; good && next < file->signal_count;) {
        wave_tap taps[WAVE_LANES];
        size_t count = 0;
        for (; count < WAVE_LANES && next < file->signal_count; next++) {
            taps[count] = (wave_tap){next, 0, (int)count};
            count += file->signals[next].width > 0 && !file->signals[next].analog;
        }
        good = print_levels(file, taps, count, error);
    }
    return good;
}

int main(int argc, char **argv)
{
    failure error;
    wave *file = open_wave(argc > 1 ? argv[1] : "-", &error);
    bool good = file != NULL && print_signals(file, &error) && print_all_levels(file, &error);
    if (file != NULL) {
        file->close(file);
    }
    if (!good) {
        failure_print(&error, stderr);
    }
    return good ? 0 : 2;
}
