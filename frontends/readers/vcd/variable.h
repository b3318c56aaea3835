/* The type and name that a $var declares. */
#ifndef OLEDSIM_READERS_VCD_VARIABLE_H
#define OLEDSIM_READERS_VCD_VARIABLE_H

#include "base/wave.h"
#include "readers/vcd/tokens.h"

typedef enum { VARIABLE_BITS, VARIABLE_REAL, VARIABLE_NO_LEVEL, VARIABLE_PORT } variable_kind;

variable_kind variable_kind_of(word type);

/* Tidies the name in place, and moves a vector's range from it to the signal, whose width must be
 * set. One bit of a split bus keeps its index: "count [2]" becomes "count[2]". */
void variable_split_name(char *name, wave_signal *signal);

#endif
