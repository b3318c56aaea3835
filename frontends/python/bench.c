/* Under cocotb the panel is the one that the HDL modules use, so every route agrees. */
#include "python/binding.h"

#include "rtl/simulation.h"

bool oledsim_py_watch(binding *self, const char *name, const char *bus, const char *parameters,
                      int precision)
{
    rtl_instance instance = {.path = name,
                             .bus = bus,
                             .parameters = parameters,
                             .simulator = "cocotb",
                             .precision = precision};
    self->in_bench = panel_create(&instance, &self->error);
    self->owns_bench_panel = self->in_bench != NULL;
    return self->in_bench != NULL;
}

bool oledsim_py_attach(binding *self, const char *path)
{
    self->in_bench = simulation_find(path, &self->error);
    return self->in_bench != NULL;
}

bool oledsim_py_bench_fails_on(const binding *self, const char *rule, oledsim_severity severity)
{
    const report_policy *policy = &self->in_bench->settings.asked.policy;
    return !policy->keeps_status && policy_fails(policy, rule, severity);
}

bool oledsim_py_bench_time(binding *self, uint64_t now)
{
    rtl_panel *panel = self->in_bench;
    if (!panel_can_reach(panel, now, &self->error)) {
        return false;
    }
    panel_reach(panel, now);
    return true;
}

void oledsim_py_bench_levels(binding *self, uint32_t levels)
{
    panel_input(self->in_bench, self->in_bench->now, levels);
}

uint32_t oledsim_py_bench_drive(binding *self, uint64_t *next_change)
{
    return panel_drive(self->in_bench, self->in_bench->now, next_change);
}
