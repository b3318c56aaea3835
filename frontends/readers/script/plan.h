/* What must be known of a script before its first statement is played. */
#ifndef OLEDSIM_READERS_SCRIPT_PLAN_H
#define OLEDSIM_READERS_SCRIPT_PLAN_H

#include "readers/script/steps.h"

typedef struct {
    script_step bus;   /* the first `bus` line, or a default, with the kind that --bus gave */
    uint64_t bus_line; /* 0 if there is none */
    unsigned address;  /* where `cmd`, `data` and `read` go on I2C */
    bool has_raw_i2c;
    unsigned rails_named, rails_up;           /* bit n: oledsim_rail n */
    double stated_vdd;                        /* the last voltage that the script gives it, or 0 */
    double initial_volts[OLEDSIM_RAIL_COUNT]; /* of the rails that are up */
    doubtful_byte first_doubt;                /* as in step_reader */
    uint64_t doubt_count;
} script_plan;

/* Reads ahead and rewinds: through the whole script, so that a mistake is found before anything is
 * played, or with options->follow through what has arrived. */
bool plan_script(step_reader *reader, const source_options *options, script_plan *plan,
                 failure *error);

/* The first of the module's buses that can carry raw I2C transfers, or reads, where there are any.
 */
oledsim_bus script_default_bus(const oledsim_module *module, bool has_raw_i2c, bool has_read);

/* Fails for a step that cannot be played under the plan. */
bool plan_admits(const script_plan *plan, const source_options *options, const step_reader *reader,
                 const script_step *step, failure *error);

/* Fails if a script has reached this time, in picoseconds, and that is past the limit. */
bool plan_check_time(const step_reader *reader, double time, failure *error);

#endif
