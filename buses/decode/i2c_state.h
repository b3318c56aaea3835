/* The state of the three stages of I2C: the spike filter, the bits, and the transfers. */
#ifndef OLEDSIM_BUSES_DECODE_I2C_STATE_H
#define OLEDSIM_BUSES_DECODE_I2C_STATE_H

#include "buses/pins.h"

#define I2C_ADDRESS_COUNT 128
#define I2C_SA0_LOW 0x3CU
#define I2C_SA0_HIGH 0x3DU
#define I2C_CONTROL_CO 0x80U
#define I2C_CONTROL_DC 0x40U

#define I2C_SPIKE_WIDTH (50 * BUS_NS)
/* More edges than ringing makes, and fewer than come before the first ACK. */
#define I2C_FILTER_LENGTH 14

/* The samples that may yet turn out to begin a spike. */
typedef struct {
    bus_time now; /* the latest time that the filter was given */
    size_t count;
    bool has_spike;   /* a line moves twice within the queue */
    bool is_bypassed; /* until the next STOP */
    bus_sample queue[I2C_FILTER_LENGTH];
} i2c_filter;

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
    uint8_t reply;                          /* the byte that the chip is sending */
    bool latched_unknown, reported_unknown; /* an X on SDA, in this byte */
    bool acknowledged;                      /* SDA was low at the last ninth clock */
    bool pulls_sda;
    bool reported_contention; /* in this clock */
    bool awaits_answer;       /* the byte in `shift` is obeyed unless the ninth clock refuses it */
    uint32_t spiked_line;     /* in an address, which does not yet say whose transfer it is */
    bus_time spike_width;
    /* Which edges of SDA may be the chip's, until SCL next falls. */
    bool chip_may_fall, chip_may_rise;
    uint64_t wire_calls; /* addresses of the module, seen while it was awake */
} i2c_decoder;

/* What the wire has shown of the ACKs from one of the module's two addresses. */
typedef struct {
    bool address_acknowledged;
    bool byte_acknowledged; /* in a transfer whose address was */
    bool are_visible;       /* so a missing ACK is a refusal */
    bool assumed_heard;     /* before that was known, an unacknowledged byte was obeyed */
} i2c_acks;

typedef struct {
    uint8_t strap;    /* or 0 */
    uint8_t address;  /* the module's, or 0 while unknown */
    i2c_acks acks[2]; /* by SA0 */
    /* SDA has changed between an eighth and a ninth clock. A host that merely holds its last bit
     * never does that, though its zeros look like ACKs. */
    bool host_releases_sda;
    bool refuses_next; /* the input says that the next address or byte was not acknowledged */

    bool is_open, is_ours, is_read;
    uint8_t called;                      /* the address of the open transfer */
    bool is_acknowledged, is_unanswered; /* what the wire showed after it, if anything */
    bool is_refused;
    enum { I2C_CONTROL_NEXT, I2C_ONE_BYTE_NEXT, I2C_STREAM } expects;
    bool is_data; /* by the last control byte */

    uint32_t calls[I2C_ADDRESS_COUNT];
    bool got_payload[I2C_ADDRESS_COUNT];
} i2c_link;

#endif
