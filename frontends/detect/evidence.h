/* How much a stream of bytes looks like a driver talking to one of these chips. */
#ifndef OLEDSIM_DETECT_EVIDENCE_H
#define OLEDSIM_DETECT_EVIDENCE_H

#include "oledsim.h"

/* Points: a usual set-up command earns 4, and noise loses about 1 a byte. */
#define POINTS_CONVINCING 12
#define POINTS_HOPELESS (-80)

typedef struct {
    float points[256];
    int arguments[256]; /* -1 where no chip has the opcode */
    /* The opcodes that drivers use most, by the number of ones in them. */
    uint8_t usual[9][70];
    size_t usual_count[9];
} opcode_table;

void opcode_table_fill(opcode_table *table, oledsim_chip chip);

typedef struct {
    float points;
    float first_points; /* of them, those from the first use of each opcode */
    uint32_t opcodes, unknown_opcodes, bytes, data_bytes;
    bool switches_on;
    bool has_setup;      /* many different usual commands came close together */
    uint32_t pairs_used; /* bit n: the nth usual pair of opcode and argument */
    uint64_t digest;     /* of the bytes and their kinds */

    uint8_t opcode;
    int arguments_left;
    bool is_first_use;
    uint64_t used[4]; /* a bit for each opcode */
    unsigned placed;  /* the parts of the pointer that the latest opcodes have set */
    bool has_placed;  /* all of them, just before RAM data, at least once */
    int setup_run;
    uint32_t usual_in_run; /* bit n: the nth usual opcode */
} evidence;

void evidence_add(evidence *seen, const opcode_table *table, uint8_t byte, bool is_data);
/* Whether nearly all opcodes are real, and enough of them usual to rule out luck. */
bool evidence_is_clean(const evidence *seen, float least_points);

#endif
