/* A host in mode 1 or 2 moves SDIN as SCLK rises. A legal host may do that too, a hold time later,
 * so the habit alone is no fault. It is reported only together with a sign of harm: unknown
 * opcodes, next to no hold time, or a capture that shows no set-up time. */
#include "buses/decode/spi_mode.h"

#include "buses/decode/decoding.h"

/* The fewest moves of SDIN that make a habit. */
enum { MODE_EVIDENCE = 8 };

/* A capture latches the level that comes with the rise, and so decodes modes 1 and 2 without harm.
 * But if the host kept tDSW, a sample would fall between the two edges in at least tDSW /
 * resolution of the cases. Far fewer than that mean that there is no set-up time. */
static bool hides_missing_setup(const bus_decoder *bus)
{
    const uint64_t *setups = bus->spi.short_setups;
    if (setups[0] == 0) {
        return false;
    }
    double share = (double)ac_min(&bus->checker.table, AC_DSW) / (double)bus->checker.resolution;
    double expected = (double)(setups[0] + setups[1]) * (share < 1 ? share : 1);
    return expected >= 4 * MODE_EVIDENCE && (double)setups[1] < expected / 3;
}

void spi_mode_judge(bus_decoder *bus, bool garbled)
{
    const spi_decoder *spi = &bus->spi;
    const checker_row *hold = &bus->checker.rows[AC_DHW];
    const checker_row *setup = &bus->checker.rows[AC_DSW];
    bool is_habit =
        spi->moves_on_rise >= MODE_EVIDENCE && spi->moves_on_rise >= hold->measured * 2 / 3;
    bool lacks_hold = hold->violations > 0 && hold->worst < hold->limit / 3;
    bool lacks_setup = bus_is_sampled(bus) && setup->violations > 0 && setup->worst == 0;
    if (is_habit && ((garbled && !bus_is_coarse(bus)) || lacks_hold || lacks_setup ||
                     hides_missing_setup(bus))) {
        bus_raise(bus, BUS_FAULT_SPI_MODE, spi->idles_high ? 2 : 1, 0);
    }
}
