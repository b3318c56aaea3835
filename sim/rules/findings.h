/* Breaches, counted per rule in fixed memory. */
#ifndef OLEDSIM_SIM_RULES_FINDINGS_H
#define OLEDSIM_SIM_RULES_FINDINGS_H

#include "sim/rules/findings_state.h"

/* Records a breach that is not a row of the AC table. */
void sim_raise(oledsim *sim, oledsim_cause cause, sim_subject subject, int64_t detail0,
               int64_t detail1, int64_t detail2);
/* Records a breach of a table row. The caller sets severity, time, detail, from and the pins. */
void sim_raise_timing(oledsim *sim, const char *symbol, sim_subject subject,
                      const oledsim_occurrence *occurrence);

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
