/* The bytes that a pasted text stands for, and the words that tell the user how it was read. */
#ifndef OLEDSIM_READERS_PASTE_TRAFFIC_H
#define OLEDSIM_READERS_PASTE_TRAFFIC_H

#include "base/source.h"

typedef enum {
    ITEM_COMMAND,
    ITEM_DATA,
    ITEM_I2C_START, /* the value is a 7-bit address, for writing */
    ITEM_I2C_BYTE,
    ITEM_I2C_STOP,
    ITEM_WAIT /* the value is in microseconds */
} item_kind;

typedef struct {
    uint8_t kind;    /* an item_kind */
    bool is_refused; /* the text shows that it was not acknowledged */
    uint32_t value;
} traffic_item;

typedef struct {
    const oledsim_module *module;
    oledsim_chip_info chip;
    bool module_may_change; /* it is only the default, and the traffic will choose another */
    traffic_item *items;
    size_t count, capacity;
    bool is_too_long;      /* or memory ran short; nothing more is added */
    bool in_transfer;      /* an I2C transfer is open */
    bool drawing_left_out; /* the text draws something that could not be worked out */
    char reading[256];     /* completes "the text is read as " */
    char notes[512];       /* what was assumed or left out */
} traffic;

void traffic_init(traffic *self, const oledsim_module *module);
void traffic_free(traffic *self);

/* A start ends the transfer before it, and a stop without a transfer is dropped. */
void traffic_add(traffic *self, item_kind kind, uint32_t value);
void traffic_add_bytes(traffic *self, item_kind kind, const uint8_t *bytes, size_t count);
/* Whole commands. Their arguments go as data to a chip that wants them so. */
void traffic_add_commands(traffic *self, const uint8_t *bytes, size_t count);
void traffic_add_wait(traffic *self, double seconds);
/* How many items from index `first` on are of that kind. */
size_t traffic_count(const traffic *self, size_t first, item_kind kind);

/* Adds to the notes, unless it is there already or they are full. */
void traffic_note(traffic *self, const char *format, ...) PRINTF_LIKE(2, 3);

/* Whether the number is a display's I2C address, in 7 bits or in 8. */
bool is_display_address(int64_t number);
/* Turns a display's 8-bit address into 7 bits. No device answers to 78h as 7: I2C reserves it. */
uint8_t seven_bit_address(uint8_t written);
/* 00h, 40h, 80h or C0h, one of which must follow a display's address. */
bool is_control_byte(int64_t number);

#endif
