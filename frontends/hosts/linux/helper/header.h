/* The pin header of the mock board: what its controllers and GPIO lines do to the panel, and when.
 *
 * Time is the wall clock's, pushed on by the length of each transfer. Calls return only when it has
 * caught up, so an interval is never shorter than the program made it. */
#ifndef OLEDSIM_HOSTS_LINUX_HELPER_HEADER_H
#define OLEDSIM_HOSTS_LINUX_HELPER_HEADER_H

#include <time.h>

#include "board/link.h"
#include "board/panel_roles.h"
#include "board/spi_wave.h"

#define GPIO_LINES 512 /* on each chip */
#define ANY_DEVICE (-1)
#define HEADER_MAX_HELD 65536

typedef struct {
    bool exists, is_driven, level;
    int chip; /* or ANY_DEVICE */
    unsigned line;
} gpio_wire;

/* What the header does to the panel, other than I2C bytes, which have an answer. */
typedef enum {
    HEADER_PINS,      /* value */
    HEADER_RAIL,      /* value: an oledsim_rail; flag: on */
    HEADER_BYTE,      /* value; flag: data */
    HEADER_CLOCK,     /* value: one period of the bus clock */
    HEADER_I2C_START, /* value: the address; flag: read */
    HEADER_I2C_STOP
} header_action;

typedef struct {
    oledsim_time time;
    int64_t value;
    header_action action;
    bool flag;
} header_record;

typedef struct {
    helper_link *link;
    panel_roles roles;
    bool reset_is_named;
    gpio_wire wires[ROLE_COUNT];
    int spi_device; /* the panel's, as bus * 256 + chip select; ANY_DEVICE until it is known */

    struct timespec started;
    oledsim_time now;
    uint32_t pins;
    unsigned shifted, shifted_bits; /* of a bit-banged word */

    bool has_failed;
    failure error;
    bool is_settled;
    oledsim_bus bus;
    size_t held_count; /* events from before the bus was settled */
    header_record held[HEADER_MAX_HELD];

    bool sent_spi, explained_dc;
    bool lines_driven[GPIO_LINES];
} header;

/* `self` must be zeroed. */
bool header_open(header *self, helper_link *link, failure *error);
/* Starts the clock, and settles the bus if the options show it. */
void header_start(header *self);
/* Does nothing once the bus is settled. A module that lacks the bus sets has_failed. */
void header_settle(header *self, oledsim_bus bus);

oledsim_time header_wall_time(const header *self);
/* Brings the time up to the wall clock's. */
void header_synchronise(header *self);
void header_wait(header *self, oledsim_time duration);
void header_send(header *self, header_action action, int64_t value, bool flag);
void header_set_pins(header *self, uint32_t which, uint32_t levels);

/* True if the panel acknowledges. */
bool header_i2c_start(header *self, unsigned address, bool is_read);
bool header_i2c_send(header *self, uint8_t byte);
uint8_t header_i2c_receive(header *self);
void header_i2c_stop(header *self);

/* Whether an SPI device that is about to send words of this size leads to the panel. */
bool header_spi_reaches_panel(header *self, unsigned device, unsigned bits);
void header_spi_select(header *self, bool selected);
/* hertz is 0 where the program has named no speed. */
void header_spi_word(header *self, const spi_wave *wave, uint32_t hertz);

void header_drive_line(header *self, unsigned chip, unsigned line, bool level);
/* Says so, once, if SPI bytes have gone out and D/C# has never been driven. */
void header_explain_dc(header *self);

#endif
