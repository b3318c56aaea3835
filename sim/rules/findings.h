/* Breaches, counted per rule in fixed memory. */
#ifndef OLEDSIM_SIM_RULES_FINDINGS_H
#define OLEDSIM_SIM_RULES_FINDINGS_H

#include "sim/chip_side.h"

enum { MAX_FINDINGS = OLEDSIM_MAX_LIMITS + 60 };

/* What is being sent. */
typedef struct {
    uint8_t command[OLEDSIM_MAX_COMMAND];
    uint8_t command_length;
    bool in_data;
    uint8_t page, column;
    bool is_open; /* more bytes of this command are to come */
} finding_subject;

typedef struct {
    oledsim_finding findings[MAX_FINDINGS];
    /* Which byte each place still waits to learn about; SIM_ABOUT_NOTHING once it knows. */
    sim_subject waits[MAX_FINDINGS][OLEDSIM_MAX_PLACES];
    bool any_waits;
    uint64_t bytes_at_last_place[MAX_FINDINGS];
    size_t count;
    uint64_t errors;
    finding_subject subject;
} finding_log;

/* log->subject has changed: completes the places that waited for it. */
void findings_update_subject(finding_log *log);
/* A byte was lost, or the chip was reset. */
void findings_forget_subject(finding_log *log);

/* As sim_raise about nothing, for an error that this chip's manual makes light of. */
void sim_raise_as_warning(oledsim *sim, oledsim_cause cause, int64_t detail0, int64_t detail1);
/* As sim_raise about nothing, for a breach that took place earlier. */
void sim_raise_at(oledsim *sim, oledsim_time time, oledsim_cause cause, int64_t detail0,
                  int64_t detail1, int64_t detail2);

#endif
