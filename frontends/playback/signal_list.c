#include "playback/signal_list.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "base/text.h"
#include "base/units.h"
#include "detect/preview.h"

/* An analog edge crosses the middle of the signal's range by this part of that range. */
#define HYSTERESIS 0.1F

typedef struct {
    wave_tap taps[WAVE_LANES];
    size_t count;
    float lowest[WAVE_LANES], highest[WAVE_LANES];
    uint32_t analog, levels;
} lane_group;

typedef void sample_visitor(lane_group *group, uint32_t pins, const float *volts, uint64_t *edges);

/* edges is NULL for the first sample of a pass. */
static bool visit_samples(wave *file, lane_group *group, sample_visitor *visit, uint64_t *edges,
                          failure *error)
{
    if (!file->start(file, group->taps, group->count, 0, false, error)) {
        return false;
    }
    wave_block block;
    source_status status = SOURCE_READY;
    bool is_first = true;
    while ((status = wave_wait_next(file, &block, error)) == SOURCE_READY) {
        for (size_t i = 0; i < block.count; i++, is_first = false) {
            visit(group, block.samples[i].pins, block.volts != NULL ? block.volts[i] : NULL,
                  is_first ? NULL : edges);
        }
    }
    return status == SOURCE_ENDED;
}

static void widen_ranges(lane_group *group, uint32_t pins, const float *volts, uint64_t *edges)
{
    (void)pins;
    for (size_t lane = 0; lane < group->count && volts != NULL; lane++) {
        group->lowest[lane] = edges == NULL ? volts[lane] : fminf(group->lowest[lane], volts[lane]);
        group->highest[lane] =
            edges == NULL ? volts[lane] : fmaxf(group->highest[lane], volts[lane]);
    }
}

static void add_edges(lane_group *group, uint32_t pins, const float *volts, uint64_t *edges)
{
    uint32_t levels = pins & ~(group->analog | OLEDSIM_X(group->analog));
    for (uint32_t rest = volts != NULL ? group->analog : 0; rest != 0; rest &= rest - 1) {
        int lane = __builtin_ctz(rest);
        float part = group->levels & LANE_BIT(lane) ? 0.5F - HYSTERESIS : 0.5F + HYSTERESIS;
        float threshold = group->lowest[lane] + part * (group->highest[lane] - group->lowest[lane]);
        levels |= volts[lane] > threshold ? LANE_BIT(lane) : 0;
    }
    uint32_t changed = edges != NULL ? levels ^ group->levels : 0;
    for (changed = (changed | changed >> 16) & 0xFFFFU; changed != 0; changed &= changed - 1) {
        edges[group->taps[__builtin_ctz(changed)].signal]++;
    }
    group->levels = levels;
}

static bool count_group(wave *file, lane_group *group, uint64_t *edges, failure *error)
{
    bool counted = (group->analog == 0 || visit_samples(file, group, widen_ranges, edges, error)) &&
                   visit_samples(file, group, add_edges, edges, error);
    *group = (lane_group){.count = 0};
    return counted;
}

static bool count_by_passes(wave *file, uint64_t *edges, failure *error)
{
    lane_group group = {.count = 0};
    for (size_t i = 0; i < file->signal_count; i++) {
        for (int bit = 0; bit < file->signals[i].width; bit++) {
            group.analog |= file->signals[i].analog ? LANE_BIT(group.count) : 0;
            group.taps[group.count] = (wave_tap){i, bit, (int)group.count};
            if (++group.count == WAVE_LANES && !count_group(file, &group, edges, error)) {
                return false;
            }
        }
    }
    return group.count == 0 || count_group(file, &group, edges, error);
}

static void print_heading(const wave *file, FILE *out)
{
    fprintf(out, "%s, %zu signal%s", file->format, file->signal_count,
            file->signal_count == 1 ? "" : "s");
    if (file->timeless) {
        fputs(", no time base", out);
    } else if (file->sample_period > 0) {
        fprintf(out, ", sampled at %s", format_hertz((double)OLEDSIM_S / file->sample_period).text);
    }
    fprintf(out, "\n%12s  %-8s  %s\n", "edges", "bits", "signal");
}

static void print_signal(const wave_signal *signal, uint64_t edges, FILE *out)
{
    char bits[32];
    if (signal->width > 1) {
        snprintf(bits, sizeof bits, "[%d:%d]", signal->left, signal->right);
    } else {
        snprintf(bits, sizeof bits, "%s", signal->analog ? "analog" : signal->width ? "1" : "none");
    }
    fprintf(out, "%12" PRIu64 "  %-8s  ", edges, bits);
    text_print(out, signal->path);
    fputc('\n', out);
}

bool signal_list_print(wave *file, FILE *out, failure *error)
{
    uint64_t *edges = calloc(file->signal_count + 1, sizeof *edges);
    if (edges == NULL) {
        return fail_memory(error);
    }
    bool counted =
        (file->count_edges != NULL ? file->count_edges : count_by_passes)(file, edges, error);
    if (counted) {
        print_heading(file, out);
        for (size_t i = 0; i < file->signal_count; i++) {
            print_signal(&file->signals[i], edges[i], out);
        }
    }
    free(edges);
    return counted;
}
