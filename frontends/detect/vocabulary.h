/* What a signal's name says of its role, in the words that boards and designs use. */
#ifndef OLEDSIM_DETECT_VOCABULARY_H
#define OLEDSIM_DETECT_VOCABULARY_H

#include "detect/pin_map.h"

/* A name's strength for a slot: 0 says nothing, and from here up it means little else. */
#define STRENGTH_FIRM 50
#define STRENGTH_OF_PORT 65 /* exactly a port of our RTL modules */

typedef struct {
    /* For a vector, the strength in slot 0 is that of all eight data bits. */
    uint8_t strength[OLEDSIM_BUS_COUNT][SLOT_COUNT];
    bool has_role;
    bool is_channel;       /* "D3", "Channel 3": a number that an instrument gave it */
    bool mentions_display; /* "oled_rst" */
    bool is_general;       /* "clk", "rst": what a design calls its own clock and reset too */
    bool is_active_low;    /* "vbat_n", "nVBAT", "RES#" */
} name_reading;

name_reading read_name(const char *name, int width);
name_reading read_wire_name(const wave *file, wire which);
/* Whether a scope's name suggests the display. */
bool mentions_display(const char *text, size_t length);

#endif
