/* The fast lane of the SPI decoder. Most samples lie inside a word, move only SCLK and SDIN, and
 * end intervals that need only be counted. This takes those, and leaves all others to spi_step. */
#include "buses/decode/spi_fast.h"

#include "buses/decode/spi.h"
#include "buses/decode/spi_bits.h"

/* Whether every edge that the lane measures from has been seen, at known levels. */
static inline bool is_steady(const bus_decoder *bus)
{
    const spi_decoder *spi = &bus->spi;
    return spi->rose != BUS_NONE && spi->fell != BUS_NONE && spi->sdin_moved != BUS_NONE &&
           (spi->high_since != BUS_NONE) == ((bus->pins & PIN_SCLK) != 0) &&
           pins_unknown(bus->raw) == 0 && spi->backlog.state == SPI_ALIGNED;
}

static inline bool take_rise(bus_decoder *bus, bus_time time)
{
    spi_decoder *spi = &bus->spi;
    checker_row *rows = bus->checker.rows;
    if (spi->bit_count + 1 == spi->word_bits || time - spi->rose < rows[AC_CYCLE].quiet_from ||
        time - spi->fell < rows[AC_CLKL].quiet_from ||
        time - spi->sdin_moved < rows[AC_DSW].quiet_from) {
        return false;
    }
    rows[AC_CYCLE].measured++;
    rows[AC_CLKL].measured++;
    rows[AC_DSW].measured++;
    bus->clock_edges++;
    bus->subject = BUS_ABOUT_NEXT_BYTE;
    spi->rose_before = spi->rose;
    spi->rose = spi->high_since = spi->sdin_held = time;
    spi->shift = spi->shift << 1 | ((bus->pins & PIN_SDIN) != 0);
    spi->bit_count++;
    return true;
}

/* A sample that leaves SCLK low. SDIN is random, so nothing here branches on whether it moved. */
static inline bool take_low(bus_decoder *bus, bus_time time, uint32_t changed)
{
    spi_decoder *spi = &bus->spi;
    checker_row *rows = bus->checker.rows;
    unsigned moved = (changed & PIN_SDIN) != 0;
    unsigned ends_hold = moved & (unsigned)(spi->sdin_held != BUS_NONE);
    unsigned hold_is_short = (unsigned)(time - spi->rose < rows[AC_DHW].quiet_from) |
                             (unsigned)(time - spi->sdin_moved < rows[AC_DW].quiet_from);
    if ((ends_hold & hold_is_short) != 0) {
        return false;
    }
    if ((changed & PIN_SCLK) != 0) {
        if (time - spi->rose < rows[AC_CLKH].quiet_from ||
            time - spi->fell < bus->checker.quiet_lone_period) {
            return false;
        }
        rows[AC_CLKH].measured++;
        spi->high_since = BUS_NONE;
        spi->fell = time;
    }
    rows[AC_DHW].measured += ends_hold;
    rows[AC_DW].measured += ends_hold;
    spi->sdin_held = select_by_mask(-(bus_time)moved, BUS_NONE, spi->sdin_held);
    spi->sdin_moved = select_by_mask(-(bus_time)moved, time, spi->sdin_moved);
    return true;
}

/* Changes nothing if it returns false. */
static inline bool take(bus_decoder *bus, bus_sample sample)
{
    uint32_t pins = sample.pins & bus->watched;
    uint32_t changed = pins ^ bus->pins;
    if (changed > (PIN_SCLK | PIN_SDIN) || sample.time <= bus->now ||
        sample.time > BUS_TIME_LIMIT) {
        return false;
    }
    bool taken = (pins & PIN_SCLK) == 0 ? take_low(bus, sample.time, changed)
                                        : changed == PIN_SCLK && take_rise(bus, sample.time);
    if (taken) {
        bus->now = sample.time;
        bus->pins = bus->raw = pins;
    }
    return taken;
}

void spi_feed_one(bus_decoder *bus, bus_sample sample)
{
    if (!is_steady(bus) || !take(bus, sample)) {
        spi_step(bus, sample);
    }
}

void spi_feed(bus_decoder *bus, const bus_sample *samples, size_t count)
{
    bool steady = is_steady(bus);
    for (size_t i = 0; i < count; i++) {
        if (!steady || !take(bus, samples[i])) {
            spi_step(bus, samples[i]);
            i += is_steady(bus) ? spi_take_bits(bus, samples + i + 1, count - i - 1) : 0;
            steady = is_steady(bus);
        }
    }
}
