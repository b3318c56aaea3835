#include "readers/vcd/net_table.h"

#include <stdlib.h>

#define HEAD_BYTES 8
#define SLOTS_PER_NET 4
#define FIRST_SLOT_COUNT 256

static uint64_t head_of(const char *text, size_t length)
{
    uint64_t bytes = load_eight(text);
    return length >= HEAD_BYTES ? bytes : bytes & ((UINT64_C(1) << 8 * length) - 1);
}

static size_t tail_length(size_t length)
{
    return length > HEAD_BYTES ? length - HEAD_BYTES : 0;
}

/* Where the code is, or else the free slot that it would take. */
static uint32_t *slot_for(const net_table *table, uint64_t head, const char *tail, size_t length)
{
    const uint64_t golden = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t hash = head * golden;
    for (size_t i = 0; i < tail_length(length); i++) {
        hash = (hash ^ (uint8_t)tail[i]) * golden;
    }
    size_t at = (size_t)(hash >> (64 - __builtin_ctzll(table->slot_count)));
    for (; table->slots[at] != NO_NET; at = (at + 1) & (table->slot_count - 1)) {
        const vcd_net *net = &table->nets[table->slots[at]];
        if (net->head == head && net->length == length &&
            (length <= HEAD_BYTES || memcmp(net->tail, tail, tail_length(length)) == 0)) {
            break;
        }
    }
    return &table->slots[at];
}

static bool resize(net_table *table, size_t slot_count)
{
    vcd_net *nets = realloc(table->nets, slot_count / SLOTS_PER_NET * sizeof *nets);
    if (nets == NULL) {
        return false;
    }
    table->nets = nets;
    uint32_t *slots = calloc(slot_count, sizeof *slots);
    if (slots == NULL) {
        return false;
    }
    free(table->slots);
    table->slots = slots;
    table->slot_count = slot_count;
    for (uint32_t i = 1; i < table->count; i++) {
        *slot_for(table, nets[i].head, nets[i].tail, nets[i].length) = i;
    }
    return true;
}

bool nets_open(net_table *table)
{
    *table = (net_table){.count = 1, .by_short_code = calloc(1 << 16, sizeof(uint32_t))};
    if (table->by_short_code == NULL || !resize(table, FIRST_SLOT_COUNT)) {
        return false;
    }
    table->nets[NO_NET] = (vcd_net){0};
    return true;
}

void nets_close(net_table *table)
{
    for (size_t i = 1; i < table->count; i++) {
        free(table->nets[i].tail);
    }
    free(table->nets);
    free(table->slots);
    free(table->by_short_code);
}

uint32_t nets_find_long(const net_table *table, word code)
{
    return *slot_for(table, head_of(code.text, code.length), code.text + HEAD_BYTES, code.length);
}

uint32_t nets_add(net_table *table, word code)
{
    uint32_t known = nets_find(table, code);
    if (known != NO_NET) {
        return known;
    }
    if (table->count == table->slot_count / SLOTS_PER_NET &&
        !resize(table, 2 * table->slot_count)) {
        return NO_NET;
    }
    vcd_net net = {.head = head_of(code.text, code.length), .length = (uint32_t)code.length};
    if (code.length > HEAD_BYTES) {
        net.tail = malloc(tail_length(code.length));
        if (net.tail == NULL) {
            return NO_NET;
        }
        memcpy(net.tail, code.text + HEAD_BYTES, tail_length(code.length));
    }
    uint32_t index = (uint32_t)table->count++;
    table->nets[index] = net;
    *slot_for(table, net.head, net.tail, net.length) = index;
    if (code.length <= 2) {
        table->by_short_code[short_code_index(code)] = index;
    }
    return index;
}

bool net_code_starts_with(const vcd_net *net, word prefix)
{
    uint64_t differing = net->head ^ load_eight(prefix.text);
    if (prefix.length < HEAD_BYTES) {
        differing &= (UINT64_C(1) << 8 * prefix.length) - 1;
    }
    return net->length >= prefix.length && differing == 0 &&
           (prefix.length <= HEAD_BYTES ||
            memcmp(net->tail, prefix.text + HEAD_BYTES, tail_length(prefix.length)) == 0);
}

net_code net_short_code(const vcd_net *net)
{
    net_code code = {0};
    for (size_t i = 0; i < net->length && i < sizeof net->head; i++) {
        code.text[i] = (char)(net->head >> 8 * i);
    }
    return code;
}
