/* The rules that guess at what the host meant: where data should have gone, which bytes were
 * commands, and how the picture should look. The panel calls these, and they call each group. */
#ifndef OLEDSIM_SIM_RULES_DIAGNOSIS_H
#define OLEDSIM_SIM_RULES_DIAGNOSIS_H

#include "oledsim.h"

void diagnosis_init(oledsim *sim);
/* Every byte written to the chip, before it is taken or lost. */
void diagnosis_byte(oledsim *sim, bool is_data, uint8_t byte);
/* A byte on the I2C wire, which may never reach the chip. */
void diagnosis_wire_byte(oledsim *sim, uint8_t byte);
/* Before the chip writes a byte to RAM. */
void diagnosis_data(oledsim *sim, uint8_t byte);
/* A RAM read or a reset is about to move the pointer. */
void diagnosis_interrupt(oledsim *sim);
/* After the chip has taken a whole command. */
void diagnosis_command(oledsim *sim);
/* A row of the glass was driven with a lit dot in it. */
void diagnosis_lit_row(oledsim *sim, oledsim_time time);
/* When the input ends, before the glass settles. */
void diagnosis_end_of_input(oledsim *sim);
/* After every other rule has had its say. */
void diagnosis_finish(oledsim *sim);

#endif
