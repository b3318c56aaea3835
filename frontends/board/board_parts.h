/* The inside of a board, shared by the files that make it up. Hosts use board.h alone. */
#ifndef OLEDSIM_BOARD_BOARD_PARTS_H
#define OLEDSIM_BOARD_BOARD_PARTS_H

#include "board/board.h"
#include "board/i2c_target.h"
#include "board/link.h"
#include "board/panel_roles.h"
#include "board/register_files.h"

/* A panel's pins by their bit number, and then the switches of its rails. */
#define PANEL_WIRES (OLEDSIM_PIN_COUNT + OLEDSIM_RAIL_COUNT)
enum { CLOCK_WIRE, DATA_WIRE }; /* SCLK and SDIN, or SCL and SDA */

typedef enum { NET_LOW, NET_HIGH, NET_PULLED_LOW, NET_PULLED_HIGH, NET_FLOATING } net_level;

typedef struct {
    pin_drive drive;
    pin_function function;
    unsigned controller;
} pin_use;

/* One pin of the host, and all that hangs on it. */
typedef struct {
    pin_use use, next_use; /* now, and from the next commit on */
    bool is_staged;
    net_level outside; /* what the buttons, inputs and resistors make of it */
    double outside_volts;
    bool is_wired;    /* a panel or the devices hang on it */
    bool is_i2c_wire; /* and their pull-up resistors with them */
    bool is_held_low; /* by an ACK or a reply */
    bool has_driven_high;
    bool was_polled_floating;
} net;

typedef struct {
    board *owner;
    size_t index;
    panel_roles roles;
    board_pin wires[PANEL_WIRES];
    uint32_t fixed_levels;
    uint32_t inverted_wires;    /* bit n: wire n has an inverter in it, as in --pin vdd=~PB0 */
    bool follows_controller[2]; /* by wire: nobody named it, and no traffic has settled it */
    bool reset_was_driven, was_selected;
    uint32_t sensed, sent; /* its pins on the wires, and as the panel was last told */
    unsigned rails;

    /* Bit-banged traffic, where timing is estimated. */
    i2c_target listener;
    uint32_t shifted;
    unsigned shifted_bits;
} wired_panel;

typedef struct {
    oledsim_time period;
    unsigned panels_called, panels_listening; /* bit n: panel n */
    bool was_used;
} i2c_controller;

typedef struct {
    uint32_t pins, next_pins; /* SCK and MOSI, as OLEDSIM_PIN_SCLK and _SDIN */
    bool was_used;
} spi_controller;

/* The one SPI word that has begun, and has not yet reached the panels whole. */
typedef struct {
    bool is_under_way;
    unsigned controller;
    spi_wave wave;
    oledsim_time start, period;
    bool clock_is_known;
    unsigned takers; /* bit n: panel n will get it as bytes */
    bool is_drawn;   /* edge by edge, in which case there are no takers */
    unsigned next_step;
} spi_word;

struct board {
    const board_host *host;
    void *context;
    board_program program;
    helper_link link;
    double volts;
    oledsim_time now, deadline;

    net nets[BOARD_MAX_PINS];
    board_pin staged[BOARD_MAX_PINS];
    size_t staged_count;
    bool idle_level_is_staged;
    const char *default_pins[PIN_FUNCTION_COUNT];
    board_pin given_pins[PIN_FUNCTION_COUNT][BOARD_MAX_CONTROLLERS];

    wired_panel panels[PROTOCOL_MAX_PANELS];
    size_t panel_count;
    oledsim_time sda_moves_at; /* when a panel or device will next move SDA by itself */

    i2c_controller i2c[BOARD_MAX_CONTROLLERS];
    spi_controller spi[BOARD_MAX_CONTROLLERS];
    spi_word word;

    register_files devices;
    board_pin device_wires[2]; /* where bit-banged I2C reaches them */
    i2c_target device_listener;
    bool devices_pull_sda;
    oledsim_time devices_move_at;

    board_pin button_pins[BOARD_MAX_BUTTONS], input_pins[BOARD_MAX_INPUTS];
    int button_holds[BOARD_MAX_BUTTONS]; /* presses may overlap */
    bool silence_explained;
};

static inline bool board_has_pin(board_pin pin)
{
    return pin >= 0 && pin < BOARD_MAX_PINS;
}

/* ---- nets.c ---- */

/* The level that the host and the outside give a pin, before any panel or device pulls on it. */
net_level net_level_of(const board *self, board_pin pin);
pin_name board_name_pin(const board *self, board_pin pin);

/* ---- buttons.c ---- */

bool buttons_wire(board *self, failure *error);
/* Makes the changes that are due by now. */
void buttons_apply(board *self);

/* ---- wire_panels.c ---- */

bool panels_wire(board *self, failure *error);
/* Tells oledsim how they are wired. No event may come before this. */
bool panels_announce(board *self, failure *error);
/* Finds a pin by name, and puts `origin` before the message if there is none. */
board_pin board_find_pin(board *self, const char *name, const char *origin, failure *error);
/* Moves the panels whose pins are still open to this controller's. `clock` is SCL or SCK. */
void panels_follow_controller(board *self, pin_function clock, unsigned controller);
/* Whether both of a panel's serial pins belong to this controller. */
bool panel_is_on_controller(const wired_panel *panel, pin_function clock, unsigned controller);
/* Traffic has reached the panel, so it stays on the pins that it has. */
void panel_keep_pins(wired_panel *panel);

/* ---- panel_pins.c ---- */

/* Sends the levels at power-on. */
void panels_power_on(board *self);
/* Tells the panels and devices of every wire that has moved, and lets them answer. */
void panels_settle(board *self, oledsim_time time);
/* Sends what the panels and devices have done to SDA by this time. */
void panels_catch_up(board *self, oledsim_time time);
void panel_send_pins(wired_panel *panel, oledsim_time time, uint32_t pins);

/* ---- estimated_pins.c ---- */

void estimated_panel_open(wired_panel *panel);
/* Takes the panel from its `sensed` pins to these. */
void estimated_panel_follow(wired_panel *panel, oledsim_time time, uint32_t pins);

/* ---- spi_controller.c ---- */

/* Sends as much of the word under way as has happened by this time. */
void spi_catch_up(board *self, oledsim_time time);
/* Sends the word under way if it is over. Gives the time up to which nothing more can be sent. */
oledsim_time spi_settled_until(board *self, oledsim_time time);
/* Bits in a word of the panel's SPI bus. */
unsigned spi_word_bits(const wired_panel *panel);
void spi_deliver(wired_panel *panel, oledsim_time time, uint32_t word);
/* Its CS# has risen. Reports a word that was begun for it, and has had no clock yet. */
void spi_note_deselected(wired_panel *panel, oledsim_time time);

/* ---- silence.c ---- */

/* If nothing has reached a panel on I2C, says once where the firmware's traffic went. */
void board_explain_silence(board *self);

#endif
