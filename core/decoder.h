/* Bytes from the bus: opcodes, their arguments, and RAM data. */
#ifndef OLEDSIM_CORE_DECODER_H
#define OLEDSIM_CORE_DECODER_H

#include "core/chip.h"

/* A byte with D/C# low. A command's arguments may come in later transfers. */
void chip_command(chip *self, uint8_t byte);
/* A byte with D/C# high. */
void chip_write_data(chip *self, uint8_t byte);
/* Gives the holding latch and refills it, so the first read at a new address is a dummy. */
uint8_t chip_read_data(chip *self);

/* Whether a byte with D/C# high would now be an argument, of a known command or an unknown one. */
static inline bool chip_wants_data_argument(const chip *self)
{
    return self->model->arguments_are_data &&
           (self->arguments_wanted > 0 || (self->command == NULL && self->command_length > 0));
}

/* Whether the manual allows exactly this byte in that field. */
bool argument_is_exact(const argument_field *field, uint8_t value);

#endif
