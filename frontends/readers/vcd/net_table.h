/* The nets of a VCD, found by their identifier codes. */
#ifndef OLEDSIM_READERS_VCD_NET_TABLE_H
#define OLEDSIM_READERS_VCD_NET_TABLE_H

#include "readers/vcd/tokens.h"

#define NO_NET 0 /* real ones count from 1 */

typedef struct {
    uint64_t head; /* the code's first eight bytes */
    char *tail;    /* the rest, or NULL */
    uint32_t length;
    uint32_t width; /* 0 if it has no bits */
} vcd_net;

typedef struct {
    vcd_net *nets;
    size_t count; /* with NO_NET */
    /* Codes of one or two bytes index this directly. Longer ones are hashed into the slots. */
    uint32_t *by_short_code;
    uint32_t *slots;
    size_t slot_count; /* a power of two, and four times the room in `nets` */
} net_table;

bool nets_open(net_table *table);
void nets_close(net_table *table);
/* The net with this code, which is added if it is new. NO_NET if memory is short. */
uint32_t nets_add(net_table *table, word code);
uint32_t nets_find_long(const net_table *table, word code) __attribute__((pure));
bool net_code_starts_with(const vcd_net *net, word prefix);

typedef struct {
    char text[sizeof(uint64_t) + 1];
} net_code;

/* The first eight bytes of a net's code. */
net_code net_short_code(const vcd_net *net);

static inline size_t short_code_index(word code)
{
    static const uint16_t masks[] = {0, 0xFF, 0xFFFF};
    return (size_t)load_eight(code.text) & masks[code.length];
}

static inline uint32_t nets_find(const net_table *table, word code)
{
    return __builtin_expect(code.length <= 2, true) ? table->by_short_code[short_code_index(code)]
                                                    : nets_find_long(table, code);
}

#endif
