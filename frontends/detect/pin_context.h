/* What is known of a wave before any of its traffic has been seen. */
#ifndef OLEDSIM_DETECT_PIN_CONTEXT_H
#define OLEDSIM_DETECT_PIN_CONTEXT_H

#include "detect/names.h"
#include "detect/opcode_table.h"

typedef struct {
    wave *file;
    pin_map given; /* by --pin */
    dumped_panels panels;
    name_table names;
    opcode_table opcodes;
    double vdd;
    bool is_exact;
    bool may_read_to_end; /* false for a pipe that is played as it arrives */
} pin_context;

#endif
