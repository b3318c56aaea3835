/* What passes between oledsim and a helper, over a stream socket. Both ends are built together, so
 * structs travel as they are. oledsim sends one wire_setup, and later shuts its side down to stop
 * the run. The helper sends records. */
#ifndef OLEDSIM_BOARD_WIRE_H
#define OLEDSIM_BOARD_WIRE_H

#include "board/live_source.h"

#define WIRE_DESCRIPTOR 3 /* in the helper */
#define WIRE_VERSION "oledsim " OLEDSIM_VERSION
#define WIRE_BUFFER_BYTES 32768
#define WIRE_MAX_LIMITS ((size_t)OLEDSIM_BUS_COUNT * OLEDSIM_MAX_LIMITS)

typedef struct {
    char version[32];
    live_options run;
    oledsim_config config; /* its pointer, and the module's, are left to the helper to mend */
    oledsim_module module;
    oledsim_limit limits[WIRE_MAX_LIMITS];
    bool bus_given;
    size_t pin_count;
    char pins[SOURCE_MAX_PIN_OPTIONS][128];
} wire_setup;

typedef enum {
    WIRE_PINS,      /* value */
    WIRE_RAIL,      /* value: an oledsim_rail; flag: on */
    WIRE_TIME,      /* nothing happened */
    WIRE_BYTE,      /* value; flag: data */
    WIRE_I2C_START, /* value: the address; flag: read */
    WIRE_I2C_BYTE,  /* value; flag: read */
    WIRE_I2C_STOP,
    WIRE_CLOCK,  /* value: one period of the bus clock */
    WIRE_SERIAL, /* value: a byte that the firmware printed */
    /* Each of these is followed by a struct. */
    WIRE_READY,  /* wire_ready; comes before any of the above */
    WIRE_ENDING, /* live_ending; comes last, unless a failure does */
    WIRE_FAILURE /* failure */
} wire_kind;

typedef struct {
    oledsim_time time;
    int64_t value;
    uint32_t kind, flag;
} wire_record;

typedef struct {
    oledsim_bus bus;
    unsigned rails_off;
    char pin_map[512];
    char remark[256];
} wire_ready;

/* Sends everything, without SIGPIPE. False if the other end has gone. */
bool wire_send(int socket, const void *bytes, size_t size);
/* What a record means to a panel. The event may point to `sample`. */
source_event wire_event(const wire_record *record, oledsim_sample *sample);

#endif
