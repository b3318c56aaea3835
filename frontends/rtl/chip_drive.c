#include "rtl/chip_drive.h"

#include "rtl/levels.h"

/* The chip ignores shorter pulses (tSP in UM10204). It must be no less than the width that
 * buses/decode/i2c_filter.c takes out. */
#define I2C_SPIKE_WIDTH (50 * OLEDSIM_NS)

uint32_t chip_drive(const oledsim *sim, oledsim_time time, oledsim_time *next_change)
{
    oledsim_output now = oledsim_outputs(sim, time);
    *next_change = now.next_change;
    if (now.driven == 0) {
        return 0;
    }
    if (now.valid) {
        return DRIVE_DRIVING | DRIVE_VALID | (now.levels & OLEDSIM_PIN_DATA);
    }
    bool letting_go =
        now.next_change != OLEDSIM_NEVER && oledsim_outputs(sim, now.next_change).driven == 0;
    return DRIVE_DRIVING | (letting_go ? 0 : ~now.levels & OLEDSIM_PIN_DATA);
}

static bool could_be_reading(oledsim_bus bus, uint32_t levels)
{
    uint32_t unknown = levels >> LEVELS_BITS;
    uint32_t high = levels | unknown;
    uint32_t low = ~levels | unknown;
    bool strobed = bus == OLEDSIM_BUS_8080 ? low & OLEDSIM_PIN_RD_N
                                           : (high & OLEDSIM_PIN_E) && (high & OLEDSIM_PIN_RW);
    return strobed && (low & OLEDSIM_PIN_CS_N);
}

bool chip_drive_follows_scl(oledsim_bus bus, uint32_t before, uint32_t after)
{
    return bus == OLEDSIM_BUS_I2C &&
           ((before ^ after) & OLEDSIM_Z(OLEDSIM_PIN_RES_N | LEVELS_RAILS)) == 0 &&
           (before & OLEDSIM_PIN_SCL) != 0 && (after & OLEDSIM_Z(OLEDSIM_PIN_SCL)) == 0;
}

bool chip_drive_may_move(oledsim_bus bus, uint32_t before, uint32_t after, oledsim_time gap)
{
    if (bus == OLEDSIM_BUS_SPI4 || bus == OLEDSIM_BUS_SPI3) {
        return false;
    }
    uint32_t moved = before ^ after;
    if (moved & OLEDSIM_Z(OLEDSIM_PIN_RES_N | LEVELS_RAILS)) {
        return true;
    }
    if (bus == OLEDSIM_BUS_I2C) {
        /* A rise that shows the last fall to have been a spike takes back the answer to it. */
        bool may_end_spike = gap < I2C_SPIKE_WIDTH && (moved & OLEDSIM_Z(OLEDSIM_PIN_SCL)) != 0;
        return may_end_spike || (moved & ~after & OLEDSIM_PIN_SCL) != 0;
    }
    return (moved & ~OLEDSIM_Z(OLEDSIM_PIN_DATA)) != 0 &&
           (could_be_reading(bus, before) || could_be_reading(bus, after));
}
