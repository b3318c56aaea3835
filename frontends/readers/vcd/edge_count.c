#include "readers/vcd/edge_count.h"

#include <stdlib.h>

/* Values are compared by a hash, since they can be very long. */
typedef struct {
    uint64_t settled, latest; /* 0 before there is one */
    oledsim_time latest_at;
    uint64_t edges;
} tally;

static uint64_t mix(uint64_t hash, uint32_t more)
{
    hash = (hash ^ more) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32;
}

static uint32_t level_at(word bits, size_t index)
{
    return vcd_characters[(uint8_t)bits.text[index]].level;
}

/* Equal for every spelling of one vector, such as 1, 01 and LH. */
static uint64_t hash_bits(word bits, uint32_t width)
{
    uint32_t padding =
        bits.length < width ? level_of_padding(level_at(bits, 0)) : level_at(bits, 0);
    size_t at = 0;
    while (at < bits.length && level_at(bits, at) == padding) {
        at++;
    }
    uint64_t hash = mix(1, padding);
    for (; at < bits.length; at++) {
        hash = mix(hash, level_at(bits, at));
    }
    return hash;
}

static uint64_t hash_text(word text)
{
    uint64_t hash = 2;
    for (size_t at = 0; at < text.length; at++) {
        hash = mix(hash, (uint8_t)text.text[at]);
    }
    return hash;
}

static void settle(tally *net)
{
    net->edges += net->settled != 0 && net->settled != net->latest;
    net->settled = net->latest;
}

static void note(tally *net, const vcd_change *change, uint32_t width, oledsim_time now)
{
    if (net->latest_at != now) {
        settle(net);
    }
    net->latest_at = now;
    net->latest = 1 | (change->kind == CHANGE_BITS ? hash_bits(change->value, width)
                                                   : hash_text(change->value));
}

bool edges_count(word_reader *words, const vcd_header *header, uint64_t *edges, oledsim_time *end,
                 failure *error)
{
    change_reader changes;
    if (!changes_start(&changes, words, header, error)) {
        return false;
    }
    tally *nets = calloc(header->nets.count, sizeof *nets);
    if (nets == NULL) {
        return fail_memory(error);
    }
    source_status status = SOURCE_READY;
    for (vcd_change change; (status = changes_next(&changes, &change, error)) == SOURCE_READY;) {
        if (change.kind != CHANGE_TIME && change.kind != CHANGE_DUMP_OFF) {
            note(&nets[change.net], &change, header->nets.nets[change.net].width, changes.now);
        }
    }
    for (size_t i = 0; i < header->signal_count; i++) {
        settle(&nets[header->signals[i].net]);
        edges[i] = nets[header->signals[i].net].edges;
    }
    free(nets);
    *end = changes.now;
    return status == SOURCE_ENDED;
}
