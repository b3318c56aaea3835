/* Which of eight unnamed lanes is which data bit, told from the first commands. */
#ifndef OLEDSIM_DETECT_BIT_ORDER_H
#define OLEDSIM_DETECT_BIT_ORDER_H

#include "detect/evidence.h"
#include "detect/pin_map.h"

#define BIT_ORDER_COMMANDS 48
#define BIT_ORDERS_KEPT 2

/* The lanes that each bit may still be. Any two sets are equal or apart. */
typedef struct {
    uint32_t of_bit[DATA_BITS];
} lane_choices;

typedef struct {
    int lanes[DATA_BITS];
    float points; /* 0 if no order makes sense */
} bit_order;

typedef struct {
    const opcode_table *opcodes;
    uint32_t commands[BIT_ORDER_COMMANDS]; /* the levels of all lanes at each command byte */
    size_t count;
    bit_order best[BIT_ORDERS_KEPT];
    int steps_left; /* of guessing; with none, only rising and falling order are tried */
} bit_order_search;

void bit_order_find(bit_order_search *search, lane_choices choices);

uint8_t bit_order_gather(const int lanes[DATA_BITS], uint32_t levels);
/* Points for channels in rising or falling order, which is how people wire a bus. */
float bit_order_bonus(const int lanes[DATA_BITS]);
/* In order and side by side: the one wiring that can be assumed without a set-up to prove it. */
bool bit_order_is_plain(const int lanes[DATA_BITS]);

#endif
