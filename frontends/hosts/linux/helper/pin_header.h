/* The pin header of the mock computer: its GPIO lines, and its I2C and SPI controllers, as pins of
 * the board. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_PIN_HEADER_H
#define OLEDSIM_HOSTS_LINUX_HELPER_PIN_HEADER_H

#include "board/process_host.h"
#include "hosts/linux/shared/call_protocol.h"

#define ANY_DEVICE (-1)
#define HEADER_MAX_LOGGED 65536

/* There are more lines than the board has pins, so a line gets its pin when it is first named. */
typedef struct {
    pin_name name;
    bool is_line; /* otherwise it is a controller's own pin, which no program can claim */
    int chip;     /* or ANY_DEVICE */
    unsigned line;
    pin_drive resting; /* what the line is as an input with no bias */
    bool is_named;     /* by the user */
    bool is_claimed;   /* by the program, so that no controller may have it */
    bool was_driven;
} header_pin;

typedef struct {
    oledsim_bus bus;
    board_pin clock, data, select, dc; /* BOARD_NO_PIN where they are tied */
    int spi_device;                    /* or ANY_DEVICE until one has been used */
} header_panel;

typedef struct {
    oledsim_time time;
    enum { LOGGED_PIN, LOGGED_I2C_START, LOGGED_I2C_STOP } action;
    int subject; /* the pin, or the address */
    int value;   /* the pin_drive, or whether it is a read */
} header_record;

typedef struct {
    board *wires;
    oledsim_time now; /* traffic moves it on */
    header_pin pins[BOARD_MAX_PINS];
    int pin_count;
    header_panel panels[PROTOCOL_MAX_PANELS];
    size_t panel_count;

    /* If the options do not show a lone panel's bus, the first transfer chooses it. Until then,
     * what happens is logged. */
    bool bus_is_open, is_connected;
    oledsim_bus chosen_bus;
    size_t log_count;
    header_record log[HEADER_MAX_LOGGED];
    bool has_failed;
    failure error;

    bool sent_spi, explained_dc;
} pin_header;

/* ---- header_wiring.c ---- */

/* For board_host. */
board_pin header_pin_by_name(pin_header *self, const char *name, failure *error);
void header_complete_roles(pin_header *self, size_t index, size_t count, panel_roles *roles);
board_pin header_add_controller_pin(pin_header *self, const char *name);
/* BOARD_NO_PIN if the board has no pin left for it. */
board_pin header_pin_of_line(pin_header *self, unsigned chip, unsigned line);
/* Says so, once, if SPI bytes have gone out and D/C# has never been driven. */
void header_explain_dc(pin_header *self);

/* ---- header_traffic.c ---- */

/* Does nothing the second time. A module that lacks the bus sets has_failed. */
void header_connect(pin_header *self, oledsim_bus bus);
void header_set_line(pin_header *self, board_pin pin, pin_drive drive);

/* The first two are true if the byte was acknowledged. */
bool header_i2c_start(pin_header *self, unsigned address, bool is_read);
bool header_i2c_send(pin_header *self, uint8_t byte);
uint8_t header_i2c_receive(pin_header *self);
void header_i2c_stop(pin_header *self);

/* Before a message in words of this size. False if it would reach no panel. */
bool header_spi_begin(pin_header *self, unsigned device, unsigned bits, bool idles_high);
void header_spi_select(pin_header *self, unsigned device, bool is_selected);
/* hertz is 0 where the program has named no speed. */
void header_spi_word(pin_header *self, const spi_wave *wave, uint32_t hertz);

#endif
