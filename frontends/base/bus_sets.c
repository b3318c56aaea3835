#include "base/bus_sets.h"

#include "base/append.h"

bool capture_check_bus(const oledsim_module *module, oledsim_bus bus, const char *place,
                       failure *error)
{
    if (module->buses & BUS_BIT(bus)) {
        return true;
    }
    char others[64] = "";
    for (int other = 0; other < OLEDSIM_BUS_COUNT; other++) {
        if (module->buses & BUS_BIT(other)) {
            append(others, sizeof others, ", ", "%s", oledsim_bus_name((oledsim_bus)other));
        }
    }
    fail(error, "%s: module %s has no %s bus; it has %s", place, module->id, oledsim_bus_name(bus),
         others);
    return fail_hint(error, "one of those with --bus, or another --module (see `oledsim modules`)");
}
