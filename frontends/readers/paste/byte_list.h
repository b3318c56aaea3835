/* A list of bytes that does not say how it is sent. */
#ifndef OLEDSIM_READERS_PASTE_BYTE_LIST_H
#define OLEDSIM_READERS_PASTE_BYTE_LIST_H

#include "readers/paste/traffic.h"

/* Whether the list is short, and has several of the opcodes that nearly every set-up has. */
bool byte_list_is_setup(const uint8_t *bytes, size_t count);
/* Adds commands, without any I2C address, control bytes or counts that frame them. */
void byte_list_add_commands(traffic *out, const uint8_t *bytes, size_t count);
/* Adds RAM data, without an I2C control byte in front of whole rows. */
void byte_list_add_data(traffic *out, const uint8_t *bytes, size_t count);

#endif
