/* Whether a capture's sample rate is too low for its bus. Lost pulses cannot be seen, so this is an
 * inference from two things together: many pulses that last one sample, and broken bytes. */
#include "buses/decode/decoding.h"
#include "sim/panel.h"
#include "sim/port/port.h"
#include "sim/rules/findings.h"

/* Random bytes are unknown opcodes about a third of the time, and a working driver's seldom are. */
enum { FEWEST_UNKNOWN_OPCODES = 3, COMMAND_BYTES_PER_UNKNOWN = 8 };

/* What lost clocks lead to. An opcode that a sibling chip has is more likely the driver's own. */
static bool is_sign_of_loss(const oledsim_occurrence *place, bus_kind bus)
{
    switch (place->cause) {
    case OLEDSIM_CAUSE_NO_TRAFFIC:
    case OLEDSIM_CAUSE_WRONG_ADDRESS:
    case OLEDSIM_CAUSE_REFUSED:
    case OLEDSIM_CAUSE_CONTROL_BYTE:
    case OLEDSIM_CAUSE_PARTIAL_BYTE:
    case OLEDSIM_CAUSE_DC_MOVED:
    case OLEDSIM_CAUSE_DATA_IN_ARGUMENTS:
        return true;
    case OLEDSIM_CAUSE_PUMP_OFF:
    case OLEDSIM_CAUSE_NEVER_ON:
    case OLEDSIM_CAUSE_UNWRITTEN_RAM:
    case OLEDSIM_CAUSE_COM_LAYOUT:
    case OLEDSIM_CAUSE_MULTIPLEX:
        /* A lost strobe takes a whole byte with it, and leaves no other trace. */
        return bus == BUS_6800 || bus == BUS_8080;
    case OLEDSIM_CAUSE_UNKNOWN_COMMAND:
        return place->detail[1] == 0;
    default:
        return false;
    }
}

static uint64_t count_of(const oledsim *sim, const char *rule)
{
    const oledsim_finding *finding = oledsim_finding_find(sim, rule);
    return finding != NULL ? finding->count : 0;
}

static bool has_sign_of_loss(const oledsim *sim)
{
    for (size_t i = 0; i < oledsim_finding_count(sim); i++) {
        const oledsim_finding *finding = oledsim_finding_at(sim, i);
        for (size_t k = 0; k < finding->place_count; k++) {
            if (is_sign_of_loss(&finding->places[k], sim->port.bus.kind)) {
                return true;
            }
        }
    }
    return false;
}

static bool is_mostly_broken(const oledsim *sim)
{
    uint64_t broken = count_of(sim, "bus.partial-byte") + count_of(sim, "bus.control-byte") +
                      count_of(sim, "bus.dc-moved") + count_of(sim, "bus.no-ack");
    /* With CS# tied low nothing cuts a byte short, and only the opcodes show the damage. */
    uint64_t unknown = count_of(sim, "command.unknown");
    bool is_garbled = unknown >= FEWEST_UNKNOWN_OPCODES &&
                      unknown * COMMAND_BYTES_PER_UNKNOWN >= sim->traffic.command_bytes &&
                      oledsim_finding_find(sim, "command.other-chip") == NULL;
    return !sim->port.bus.has_delivered || 2 * broken > sim->traffic.transfers || is_garbled;
}

void port_judge_sampling(oledsim *sim)
{
    const bus_decoder *bus = &sim->port.bus;
    if (bus_is_coarse(bus) && has_sign_of_loss(sim)) {
        sim_raise_at(sim, bus->first_brief_pulse,
                     is_mostly_broken(sim) ? OLEDSIM_CAUSE_MOSTLY_LOST : OLEDSIM_CAUSE_UNDERSAMPLED,
                     (int64_t)bus->brief_pulses, sim->config.resolution, 0);
    }
}
