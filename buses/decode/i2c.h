/* The state of the pin-level I2C decoder. */
#ifndef OLEDSIM_BUSES_DECODE_I2C_H
#define OLEDSIM_BUSES_DECODE_I2C_H

#include "buses/pins.h"

typedef enum {
    I2C_FREE,
    I2C_ADDRESS, /* until the ninth clock shows whose transfer it is */
    I2C_WRITE,
    I2C_READ,
    I2C_READ_OVER, /* the host did not acknowledge the last byte */
    I2C_ELSEWHERE  /* another device's transfer */
} i2c_phase;

/* Each time is that of an edge that an interval still waits to end from, or BUS_NONE. */
typedef struct {
    bus_time started; /* until SCL falls */
    bus_time stopped;
    bus_time rose, fell;
    bus_time sda_moved;   /* by the host, in this low phase */
    bus_time host_held;   /* the last fall, until the host moves SDA */
    bus_time chip_held;   /* the last fall, until the chip moves SDA */
    bus_time chip_let_go; /* the end of its last turn on SDA */
    bus_time last_selected;

    i2c_phase phase;
    unsigned clocks; /* rises of SCL in this byte, up to 9 */
    uint8_t shift;
    uint8_t reply; /* the byte that the chip is sending */
    uint32_t unknown_pins;
    bool acknowledged; /* SDA was low at the last ninth clock */
    bool pulls_sda;
    /* Which edges of SDA may be the chip's, until SCL next falls. */
    bool chip_may_fall, chip_may_rise;
    uint64_t wire_calls; /* addresses of the module, seen while it was awake */
} i2c_decoder;

#endif
