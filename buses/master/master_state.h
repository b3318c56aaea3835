/* The state of a bus master. */
#ifndef OLEDSIM_BUSES_MASTER_MASTER_STATE_H
#define OLEDSIM_BUSES_MASTER_MASTER_STATE_H

#include "buses/timing/ac_table.h"

typedef struct {
    ac_table table;
    unsigned address; /* I2C */
    bool spi_mode3, cs_strobed;
    void (*on_pins)(void *context, bus_time time, uint32_t pins);
    /* What the chip drives. If NULL, 3Ch and 3Dh are drawn acknowledged and reads give FFh. */
    bus_output (*chip_outputs)(void *context, bus_time time);
    void *context;
} master_setup;

/* One clock period, timed from the edge that ends the period before. */
typedef struct {
    bus_time turn; /* when the clock or strobe makes its other edge */
    bus_time data; /* when the data change */
} master_shape;

typedef struct {
    master_setup setup;
    bus_time now;
    uint32_t pins;

    bus_time period;          /* whole picoseconds */
    uint32_t fraction, phase; /* and 2^-32 ps, which build up so that the clock never drifts */
    master_shape shape;
    bus_time edge; /* where the last period ended */

    bool is_open;
    bool has_clocked; /* in this transfer */
    bool is_data;     /* 3-wire SPI */
    bool is_answered; /* I2C: the address is one that a module would acknowledge */
} bus_master;

#endif
