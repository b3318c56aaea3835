/* What the rules on the power and reset sequences share. */
#ifndef OLEDSIM_SIM_RULES_DELAYS_H
#define OLEDSIM_SIM_RULES_DELAYS_H

#include "sim/panel.h"

static inline const sequence_delays *sequence_delays_of(const oledsim *sim)
{
    return &sim->chip.model->delays;
}

/* True if `since` is known and less than `limit` ago, even allowing for the resolution. */
static inline bool is_provably_within(const oledsim *sim, oledsim_time since, oledsim_time limit)
{
    if (since == OLEDSIM_NONE) {
        return false;
    }
    oledsim_time doubt = sim->config.resolution;
    return doubt == 0 ? sim->now - since < limit : sim->now - since + doubt <= limit;
}

#endif
