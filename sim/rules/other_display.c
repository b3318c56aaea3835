#include "sim/rules/other_display.h"

#include "sim/panel.h"
#include "sim/rules/findings.h"

enum {
    ADDRESS_SA0_LOW = 0x3C,
    CONTROL_RESERVED_BITS = 0x3F,
    CONTROL_DATA = 0x40,
    DISPLAY_ON = 0xAF,
    /* A port expander may sit at 3Ch or 3Dh too, and writes a byte or two that fit by chance. */
    BYTES_OF_A_DISPLAY = 8
};

void other_display_begin_transfer(other_display_watch *watch)
{
    watch->position = 0;
}

void other_display_hear(other_display_watch *watch, oledsim_time time, unsigned address,
                        uint8_t byte)
{
    unsigned sa0 = address & 1U;
    if (address - sa0 != ADDRESS_SA0_LOW) {
        return;
    }
    if (watch->position++ == 0) {
        watch->began_with_control_byte = (byte & CONTROL_RESERVED_BITS) == 0;
        watch->began_with_commands = (byte & CONTROL_DATA) == 0;
    } else if (watch->began_with_control_byte) {
        watch->was_switched_on[sa0] |= watch->began_with_commands && byte == DISPLAY_ON;
        if (watch->bytes[sa0]++ == 0) {
            watch->first[sa0] = time;
        }
    }
}

void other_display_finish(oledsim *sim)
{
    const other_display_watch *watch = &sim->other_display;
    bool warns = watch->warns == OTHER_DISPLAY_ALWAYS ||
                 (watch->warns == OTHER_DISPLAY_IF_NO_STRAP && sim->config.address == 0);
    /* If the panel got nothing, bus.wrong-address tells the story. */
    bool was_driven = sim->traffic.command_bytes + sim->traffic.data_bytes > 0;
    unsigned other = sim->traffic.address ^ 1U, sa0 = other & 1U;
    if (warns && was_driven && sim->traffic.address != 0 &&
        (watch->bytes[sa0] >= BYTES_OF_A_DISPLAY || watch->was_switched_on[sa0])) {
        sim_raise_at(sim, watch->first[sa0], OLEDSIM_CAUSE_OTHER_ADDRESS, other,
                     (int64_t)watch->bytes[sa0], 0);
    }
}

void oledsim_warn_of_other_address(oledsim *sim, bool warns)
{
    if (sim != NULL) {
        sim->other_display.warns = warns ? OTHER_DISPLAY_ALWAYS : OTHER_DISPLAY_NEVER;
    }
}
