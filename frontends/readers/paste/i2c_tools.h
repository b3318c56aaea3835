/* The arguments of i2cset and i2ctransfer, as their manual pages in i2c-tools describe them. */
#ifndef OLEDSIM_READERS_PASTE_I2C_TOOLS_H
#define OLEDSIM_READERS_PASTE_I2C_TOOLS_H

#include "readers/paste/traffic.h"

/* Each takes the words after the program's name, and adds what the program would write. A failure's
 * message has the cause, without a place. */
bool i2cset_add(char *const *words, size_t count, traffic *out, failure *error);
bool i2ctransfer_add(char *const *words, size_t count, traffic *out, failure *error);

#endif
