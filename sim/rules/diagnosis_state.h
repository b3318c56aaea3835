/* What the rules that guess at the host's intent remember. All of it has a fixed size. */
#ifndef OLEDSIM_SIM_RULES_DIAGNOSIS_STATE_H
#define OLEDSIM_SIM_RULES_DIAGNOSIS_STATE_H

#include "oledsim.h"

/* Keeps a rare path out of a function that runs for every byte, which then saves no registers. */
#define SELDOM_CALLED __attribute__((noinline, cold))

/* The RAM pointer, and the window in which it moves. */
typedef struct {
    oledsim_addressing addressing;
    int column, page;
    int first_column, last_column, first_page, last_page;
} ram_pointer;

/* A reversed window holds one column, or one page. */
static inline uint64_t window_columns(const ram_pointer *pointer)
{
    int columns = pointer->last_column - pointer->first_column + 1;
    return columns > 0 ? (uint64_t)columns : 1;
}

static inline uint64_t window_pages(const ram_pointer *pointer)
{
    int pages = pointer->last_page - pointer->first_page + 1;
    return pages > 0 ? (uint64_t)pages : 1;
}

static inline uint64_t window_size(const ram_pointer *pointer)
{
    return window_columns(pointer) * window_pages(pointer);
}

/* What a command is for, as far as these rules care. */
typedef enum {
    PURPOSE_OTHER,
    PURPOSE_COLUMN, /* one of page mode's two column nibbles */
    PURPOSE_PAGE,
    PURPOSE_COLUMN_WINDOW,
    PURPOSE_PAGE_WINDOW,
    PURPOSE_ADDRESSING,
    PURPOSE_ORIENTATION, /* in most set-ups, but also sent later */
    PURPOSE_SET_UP       /* hardly ever sent outside a set-up */
} command_purpose;

/* Data bytes that the host sent as one piece: with no pointer command and no pause among them. */
typedef struct {
    uint64_t bytes; /* 0 while no run is open */
    oledsim_time time;
    ram_pointer start;
    uint8_t first_byte;
    uint64_t bytes_per_address; /* on a chip without pages; 0 until the pointer has moved */
    uint64_t last_change; /* the count of bytes at the last one that differed from the one before */
    bool is_remapped;     /* it was written under the segment remap */
    bool follows_window, follows_page; /* that was set since the run before */
    uint64_t commands_before;          /* bytes, since the run before */
    bool follows_lone_command;         /* its transfer began with exactly one command byte */
    bool opens_transfer;
    bool has_command_behind; /* its transfer went on with a command byte */
    bool next_is_pointer;    /* the first command byte behind it begins a pointer command */
} data_run;

/* Whether a run is one byte, repeated. */
static inline bool run_is_fill(const data_run *run)
{
    return run->last_change <= 1;
}

static inline bool run_is_drawing(const data_run *run)
{
    return !run_is_fill(run) || run->first_byte != 0;
}

/* The pace and grouping of the host's bytes. */
typedef struct {
    uint64_t bytes;
    uint64_t wire_bytes;         /* on I2C: control bytes and refused ones too */
    oledsim_time last_byte, gap; /* the gap is the one before the last byte */
    oledsim_time longest_flowing_gap;
    uint64_t bytes_at_pause;
    uint64_t previous_transfer_data;
    uint64_t transfer;                         /* the count of transfers at the last byte */
    uint64_t transfer_commands, transfer_data; /* bytes in that transfer */
    uint64_t commands_since_data;
    uint64_t ram_bytes;   /* in the runs that have ended */
    uint64_t recent_data; /* the last eight data bytes, the newest lowest */
    bool has_drawing;     /* a data byte other than 0 has come */
    bool window_was_set, page_was_set;
    data_run run;
    bool is_cut_off; /* the input ended while the host was sending */
} flow_watch;

enum { BIT_ALIGNMENTS = 8 };

typedef struct {
    bool was_seen;        /* obeyed or not */
    bool was_switched_on; /* by a command of this input */
    bool mode_was_set;

    /* The commands since the last data byte. */
    uint32_t streak_opcodes[8]; /* bit n: opcode n, of those that belong in a set-up */
    int streak_count;
    bool streak_is_anchored; /* one of them is PURPOSE_SET_UP */
    int sent_while_on;       /* set-up commands that found the display on */

    /* The first bytes on the bus, of either kind. */
    uint32_t recent_bytes, recent_wire_bytes;
    unsigned pairs_on_wire;
    unsigned pairs[BIT_ALIGNMENTS], pairs_as_data, pairs_reversed; /* bit n: usual pair n */
    uint32_t early_opcodes[8];                                     /* bit n: command byte n */
    oledsim_time first_byte;
} setup_watch;

/* A stretch of one page that adjoining runs have filled. */
typedef struct {
    int page, first_column, columns;
    bool has_drawing;
    oledsim_time time;
    oledsim_addressing addressing;
} page_strip;

typedef struct {
    page_strip strip;     /* the one that is being filled */
    page_strip misplaced; /* the first of the glass-wide strips that lie beside the glass */
    int misplaced_pages, glass_column;
} off_glass_watch;

/* Short runs in page mode with only pauses between them, so that all went to the first page. */
typedef struct {
    uint64_t bytes; /* 0 while there are none */
    oledsim_time time;
} paused_frame;

typedef struct {
    paused_frame paused;
    bool sets_pages;        /* the host has written to another page than the first */
    int next_vertical_page; /* one past that of the last run, if it was a page in vertical mode */
    bool page_is_known, column_is_known; /* a command has set it */
    bool flips_frames;                   /* the host has moved the start line */
    bool stream_is_reported;
    uint64_t last_run_bytes;
} addressing_watch;

/* A pointer command of another mode, which is reported if data depend on it. */
typedef struct {
    bool is_pending;
    uint8_t opcode;
    oledsim_time time;
    int expected_page, expected_column; /* where the pointer would be without it */
} wrong_mode_watch;

/* Where the data last held the pointer commands for one page. */
typedef struct {
    uint64_t position, spacing; /* in data bytes: from the start, and from the page before */
    unsigned nibbles;           /* the two column commands */
    int length;                 /* of the chain of pages that ends here */
} chain_link;

/* Bytes that count up as page commands do, each in a place where one could stand. */
typedef struct {
    uint8_t last;
    int count;
} page_count;

typedef struct {
    chain_link links[16];  /* by the low nibble of the page command */
    int pointer_transfers; /* data transfers that were just a pointer command */
    page_count late_pages; /* the last bytes of runs that are otherwise whole */
    /* The first and the last bytes of runs that are one byte too long, and one-byte transfers. */
    page_count leading_pages, trailing_pages, lone_pages;
    int runs_one_short;

    uint8_t last_opcode;
    int repeats, pointless_commands;
} mix_up_watch;

/* The RAM bytes of the largest chip that has pages, and a number that none of its pages has. */
enum { FLICKER_CELLS = 2048, WHOLE_PICTURE = 16 };

/* Events that follow each other closely. */
typedef struct {
    int count;
    oledsim_time last;
} repetition;

/* Data bytes in a row that are all the same. With 00h or FFh, they may be a clear. */
typedef struct {
    uint8_t byte;
    uint16_t number; /* counts the fills that erased something */
    uint64_t length;
    uint64_t length_before_erasing;
    int erased_cells, first_erased_cell;
} data_fill;

/* The last fill that cleared the whole picture, or one page of it. */
typedef struct {
    uint16_t fill_number;
    int area; /* the page, or WHOLE_PICTURE */
    int cells_to_restore;
    bool is_blank; /* none of them has been restored yet */
    uint64_t bytes_while_blank;
    oledsim_time pause_while_blank;
} picture_clear;

typedef struct {
    uint8_t cells[FLICKER_CELLS], erased_values[FLICKER_CELLS];
    uint16_t erased_by[FLICKER_CELLS]; /* the number of the fill that last erased the cell */
    int lit_cells;
    data_fill fill;
    picture_clear clear;
    oledsim_time last_data, pause_while_shown;
    repetition redraws[WHOLE_PICTURE + 1]; /* by area */

    repetition setups_while_off, setups_while_on;
    oledsim_time off_since;
    int setup_commands_while_off;
    bool setup_is_counted;
} flicker_watch;

typedef struct {
    oledsim_time last_lit; /* when a dot was last driven, or OLEDSIM_NONE */
    bool drawing_was_on;   /* the display has been on with a drawing in RAM */
    bool drawn_remapped;   /* the segment remap under which the last drawing was written */
    bool drawn_vertically; /* and whether it was written a column at a time */
    uint64_t bytes_before_all_on;
} look_watch;

typedef struct {
    oledsim_chip_info chip;
    flow_watch flow;
    setup_watch setup;
    addressing_watch addressing;
    off_glass_watch off_glass;
    wrong_mode_watch wrong_mode;
    mix_up_watch mix_up;
    look_watch look;
    flicker_watch flicker;
} diagnosis_state;

#endif
