/* What the bus side of a panel (port.h) may ask of the chip side. Each call acts at sim->now. */
#ifndef OLEDSIM_SIM_CHIP_SIDE_H
#define OLEDSIM_SIM_CHIP_SIDE_H

#include "oledsim.h"

/* Counts the byte, tells the listener and hands it to the chip. A chip in reset or without VDD
 * drops it, with the finding for that. */
void sim_write(oledsim *sim, bool is_data, uint8_t byte);

/* The byte that a read would return. sim_read also counts the read and moves the pointer. */
uint8_t sim_peek(const oledsim *sim, bool is_data);
uint8_t sim_read(oledsim *sim, bool is_data);

/* RES# changed. For a level that was there when the input began, is_edge is false. */
void sim_reset_pin(oledsim *sim, bool low, bool is_edge);

/* Copies as much of the present or last command as fits, and returns how much that is. */
uint8_t sim_copy_command(const oledsim *sim, uint8_t bytes[OLEDSIM_MAX_COMMAND]);

/* False in reset and without VDD: the chip then drives nothing. */
bool sim_is_awake(const oledsim *sim);

/* Which byte an occurrence is about. */
typedef enum { SIM_ABOUT_NOTHING, SIM_ABOUT_LAST_BYTE, SIM_ABOUT_NEXT_BYTE } sim_subject;

/* Records a breach that is not a row of the AC table. */
void sim_raise(oledsim *sim, oledsim_cause cause, sim_subject subject, int64_t detail0,
               int64_t detail1, int64_t detail2);

/* Records a breach of a table row. The caller sets severity, time, detail, from and the pins. */
void sim_raise_timing(oledsim *sim, const char *symbol, sim_subject subject,
                      const oledsim_occurrence *occurrence);

/* Stamps the event with the time and passes it on, if the listener wants its kind. */
void sim_emit(oledsim *sim, oledsim_event *event);

#endif
