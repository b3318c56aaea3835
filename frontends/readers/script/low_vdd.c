#include "readers/script/low_vdd.h"

void low_vdd_apply(oledsim_config panel, double stated_vdd, low_vdd_module *storage,
                   oledsim_master_config *master)
{
    panel.vdd = stated_vdd > 0 ? stated_vdd : panel.vdd;
    if (panel.vdd == 0) {
        return;
    }
    oledsim_timing in_use[OLEDSIM_MAX_LIMITS];
    oledsim *sim = oledsim_create(&panel);
    size_t count = oledsim_get_timing(sim, in_use);
    oledsim_destroy(sim);

    bool differs = false;
    oledsim_module_limits(panel.module, panel.bus, panel.limits, storage->rows);
    for (size_t i = 0; i < count; i++) {
        differs |= storage->rows[i].min != in_use[i].limit.min;
        storage->rows[i] = in_use[i].limit;
    }
    if (differs) {
        storage->module = *panel.module;
        storage->module.limits = storage->rows;
        storage->module.limit_count = count;
        master->module = &storage->module;
        master->limits = OLEDSIM_LIMITS_MODULE;
    }
}
