/* Under cocotb the panel is the one that the HDL modules use, so every route agrees. */
#include "python/binding.h"

#include <string.h>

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

/* The simulation lists its panels only in the hint for a name that it does not know. */
static const rtl_panel *first_instance(void)
{
    failure unknown;
    simulation_find(" ", &unknown);
    char *first = strstr(unknown.hint, ": ") + 2;
    first[strcspn(first, ",")] = '\0';
    failure ignored;
    return simulation_find(first, &ignored);
}

const char *oledsim_py_instance_path(const binding *self, size_t index)
{
    (void)self;
    const rtl_panel *panel = first_instance();
    for (; panel != NULL && index > 0; index--) {
        panel = panel->next;
    }
    return panel != NULL ? panel->settings.instance : NULL;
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
