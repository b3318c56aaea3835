/* The fast lane of the SPI decoder. Most samples lie inside a word, move only SCLK and SDIN, and
 * end intervals that need only be counted. This takes those, and leaves all others to spi_step. */
#include "buses/decode/spi_fast.h"

#include "buses/decode/spi.h"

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

/* `taken` if `mask` is all ones, and `kept` if it is 0. */
static inline bus_time select_by_mask(bus_time mask, bus_time taken, bus_time kept)
{
    return kept ^ ((kept ^ taken) & mask);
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

/* The shortest times of a bit that need only be counted, whether SDIN moves at its fall or not. */
typedef struct {
    bus_time high, low, rise_to_rise, fall_to_fall;
} quiet_bit;

static inline quiet_bit shortest_quiet_bit(const ac_checker *checker)
{
    const checker_row *rows = checker->rows;
    return (quiet_bit){
        .high = time_max(time_max(rows[AC_CLKH].quiet_from, rows[AC_DHW].quiet_from), 1),
        .low = time_max(time_max(rows[AC_CLKL].quiet_from, rows[AC_DSW].quiet_from), 1),
        .rise_to_rise = time_max(rows[AC_CYCLE].quiet_from, 0),
        .fall_to_fall = time_max(time_max(checker->quiet_lone_period, rows[AC_DW].quiet_from), 0),
    };
}

/* Most masters move SDIN as SCLK falls, so that a bit is two samples. Just after a rise, this takes
 * such bits up to the last but one of the word, as `take` would, but keeps the decoder's state in
 * registers meanwhile. It gives the number of samples taken. */
static inline size_t take_bits(bus_decoder *bus, const bus_sample *samples, size_t count)
{
    spi_decoder *spi = &bus->spi;
    const quiet_bit least = shortest_quiet_bit(&bus->checker);
    if (spi->sdin_held != bus->now || spi->high_since != bus->now || spi->rose != bus->now ||
        (least.high | least.low | least.rise_to_rise | least.fall_to_fall) > BUS_TIME_LIMIT) {
        return 0;
    }
    size_t wanted = 2 * (size_t)(spi->word_bits - 1 - spi->bit_count);
    const bus_sample *end = samples + (wanted < count ? wanted : count / 2 * 2);
    const uint32_t watched = bus->watched;
    uint32_t pins = bus->pins;
    unsigned shift = spi->shift;
    uint64_t moves = 0;
    bus_time rose = spi->rose, sdin_moved = spi->sdin_moved;
    bus_time fell = time_max(spi->fell, sdin_moved);
    const bus_sample *fall = samples;
    for (; fall < end; fall += 2) {
        const bus_sample *rise = fall + 1;
        uint32_t high_pins = rise->pins & watched;
        uint32_t moved = high_pins ^ pins;
        if ((moved & ~PIN_SDIN) != 0 || ((fall->pins & watched) ^ high_pins) != PIN_SCLK ||
            rise->time > BUS_TIME_LIMIT || rise->time < rose + least.rise_to_rise ||
            fall->time < rose + least.high || fall->time > rise->time - least.low ||
            fall->time < fell + least.fall_to_fall) {
            break;
        }
        rose = rise->time;
        fell = fall->time;
        sdin_moved = select_by_mask(-(bus_time)(moved / PIN_SDIN), fell, sdin_moved);
        moves += moved / PIN_SDIN;
        shift = shift << 1 | ((high_pins & PIN_SDIN) != 0);
        pins = high_pins;
    }
    unsigned bits = (unsigned)(fall - samples) / 2;
    if (bits == 0) {
        return 0;
    }
    checker_row *rows = bus->checker.rows;
    rows[AC_CYCLE].measured += bits;
    rows[AC_CLKL].measured += bits;
    rows[AC_CLKH].measured += bits;
    rows[AC_DSW].measured += bits;
    rows[AC_DHW].measured += moves;
    rows[AC_DW].measured += moves;
    spi->rose_before = bits > 1 ? fall[-3].time : spi->rose;
    spi->rose = spi->high_since = spi->sdin_held = bus->now = rose;
    spi->fell = fell;
    spi->sdin_moved = sdin_moved;
    spi->shift = shift;
    spi->bit_count += bits;
    bus->clock_edges += bits;
    bus->subject = BUS_ABOUT_NEXT_BYTE;
    bus->pins = bus->raw = pins;
    return 2 * (size_t)bits;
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
            steady = is_steady(bus);
            i += steady ? take_bits(bus, samples + i + 1, count - i - 1) : 0;
        }
    }
}
