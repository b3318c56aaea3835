/* Writes the panel's pins and rails as a VCD, under the names of our RTL modules' ports. */
#ifndef OLEDSIM_PLAYBACK_VCD_WRITER_H
#define OLEDSIM_PLAYBACK_VCD_WRITER_H

#include "base/source.h"

typedef struct {
    FILE *out;
    const oledsim_config *config;
    bool can_seek;

    bool has_header, in_gap;
    oledsim_time time;
    uint32_t bus_pins, pins, analog_pins;
    float volts[OLEDSIM_PIN_COUNT];
    unsigned rails; /* bit n: oledsim_rail n is declared */
    double rail_volts[OLEDSIM_RAIL_COUNT];
    /* Blank room in the header, for a rail that is first heard of later. */
    long declarations_room, values_room;
} vcd_writer;

/* The configuration must outlive the writer. */
vcd_writer vcd_writer_start(FILE *out, const oledsim_config *config, bool can_seek);
/* volts may be NULL if analog_pins is 0. The first call decides which pins are analog. */
void vcd_write_pins(vcd_writer *self, oledsim_time time, uint32_t pins, uint32_t analog_pins,
                    const float *volts);
void vcd_write_rail(vcd_writer *self, oledsim_time time, oledsim_rail rail, double volts);
/* Writes a gap or a pulse of no width. The levels show the other marks. */
void vcd_write_mark(vcd_writer *self, oledsim_time time, oledsim_mark_kind mark, uint32_t pins);
void vcd_write_end(vcd_writer *self, oledsim_time time);

#endif
