/* A chip's registers: all that RES# puts back. Each chip uses those that it has commands for. */
#ifndef OLEDSIM_CORE_REGISTERS_H
#define OLEDSIM_CORE_REGISTERS_H

#include <stdbool.h>
#include <stdint.h>

/* Room for the largest chip. A row's samples are its SEGs times its channels. */
enum { MAX_COMS = 128, MAX_ROW_SAMPLES = 480, MAX_CHANNELS = 3, MAX_LEVELS = 64 };
/* Room for the largest chip that keeps its RAM in pages. */
enum { MAX_PAGES = 16, MAX_COLUMNS = 132 };

typedef enum { ADDRESS_HORIZONTAL, ADDRESS_VERTICAL, ADDRESS_PAGE } addressing_mode;
typedef enum { FADE_OFF = 0x00, FADE_OUT = 0x20, FADE_BLINK = 0x30, FADE_MODE = 0x30 } fade_mode;
/* Where arguments travel with D/C# high, a command has to open RAM first. */
typedef enum { RAM_CLOSED, RAM_WRITING, RAM_READING } ram_access;
/* The bits of each channel in a colour dot. Each format's value is the bytes that it takes. */
typedef enum { FORMAT_332 = 1, FORMAT_565, FORMAT_666 } colour_format;

/* The bits of com_layout, placed as in command DAh of the 1-bit chips. */
enum { COM_ALTERNATIVE = 0x10, COM_SWAPPED = 0x20, COM_LAYOUT_FIXED = 0x02 };
enum { IREF_INTERNAL = 0x10, IREF_HIGH = 0x20 };
enum { AREA_COLOUR = 0x30 };
enum { FULL_MASTER_CURRENT = 16 };

/* Both ends are included. */
typedef struct {
    int first, last;
} span;

typedef struct {
    /* Paged chips count columns in addresses, and raster chips in SEG pins. */
    span pages, columns;
    int columns_per_step; /* positive towards higher numbers */
    int rows_per_step;
    int frames_per_step; /* 0 until a set-up has come */
} scroll_setup;

/* Which RAM row goes to which COM pin, and when. */
typedef struct {
    int coms;              /* as in the descriptor */
    bool mirrors_all_coms; /* likewise */
    int multiplex, offset, start_line;
    uint8_t com_layout;
    bool com_remap, zoom;
    bool dual_com; /* each slot also selects the pin that is half the COMs away */
    int fixed_rows, scrolling_rows, scroll_position;
} row_mapping;

/* Those of the grey and colour chips. */
typedef struct {
    uint8_t remap; /* the first argument of A0h, as sent */
    colour_format format;
    bool swaps_nibbles, swaps_colours;
    uint8_t dot_bytes[MAX_CHANNELS]; /* of the address that is being written */

    uint8_t master_current;                                       /* in sixteenths */
    uint8_t contrasts[MAX_CHANNELS], dim_contrasts[MAX_CHANNELS]; /* of SA, SB and SC */
    uint8_t widths[MAX_LEVELS]; /* the grey table: each level's pulse, in display clocks */
    uint8_t loaded_widths[16];  /* a table that waits for a command to put it in force */
    bool table_waits;
    uint8_t row_period; /* in display clocks, on a chip with sets_row_period */
    uint8_t precharge, second_precharge;
    bool regulator_on;
    bool vcc_chosen;                   /* the host has selected the external VCC, where it has to */
    span shown_slots;                  /* partial display */
    bool fills, inverts_copies, wraps; /* the options of the drawing commands */
} raster_registers;

typedef struct {
    /* The pointer and its window. On a raster chip a page is a row address. */
    addressing_mode addressing;
    int column, page;
    span columns, pages;
    bool segment_remap;
    bool modifying; /* between E0h and EEh */
    int saved_column, saved_page;
    uint8_t read_latch;
    ram_access access;
    int address_bytes; /* read or written so far, where an address holds several */

    bool display_on, dim, inverse, all_on, all_off;
    bool locked;   /* against everything but the lock command */
    bool protects; /* against the commands that are marked is_protected */
    row_mapping rows;
    uint8_t contrast, clock, phases, vcomh, iref, gpio;
    bool pump_enabled;
    uint8_t pump_level;
    bool booster_enabled; /* a converter of parts outside the chip, which it only controls */

    scroll_setup scroll;
    bool scrolling;
    int frames_since_step;
    uint8_t fade;
    uint64_t frames_fading;

    /* Area colour, which gives banks of the first two pages their own brightness. */
    uint8_t colour_mode, bank_brightness, dim_contrast, dim_brightness;
    uint8_t pulse_widths[4]; /* in display clocks: BANK0, then colours A to C */
    uint8_t bank_colours[8];

    raster_registers raster;
} chip_registers;

#endif
