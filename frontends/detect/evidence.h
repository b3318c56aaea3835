/* How much a stream of bytes looks like a driver talking to a chip. */
#ifndef OLEDSIM_DETECT_EVIDENCE_H
#define OLEDSIM_DETECT_EVIDENCE_H

#include "detect/opcode_table.h"

#define POINTS_CONVINCING 12
#define POINTS_HOPELESS (-80)

/* The fewest different commands that count as a set-up. */
enum { SETUP_OPCODES = 7 };

/* All zero before the first byte. */
typedef struct {
    float points;
    float first_points; /* of them, those from the first use of each opcode */
    uint32_t opcodes, unknown_opcodes, bytes, data_bytes;
    bool switches_on;
    bool has_setup;           /* many different usual commands came close together */
    uint32_t usual_arguments; /* in the first use of each opcode */
    uint64_t digest;          /* of the bytes and their kinds */

    /* The rest is the state of the parser. */
    uint8_t opcode;
    int arguments_left;
    bool is_first_use;
    byte_set used;
    unsigned placed; /* the parts of the pointer that the latest opcodes have set */
    bool has_placed; /* all of them, just before RAM data, at least once */
    int setup_run;
    byte_set usual_in_run;
} evidence;

void evidence_add(evidence *seen, const opcode_table *table, uint8_t byte, bool is_data);
/* Whether nearly all opcodes are real, and enough of them usual to rule out luck. */
bool evidence_is_clean(const evidence *seen, float least_points);

#endif
