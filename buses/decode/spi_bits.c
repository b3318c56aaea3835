/* A run of bits is checked and counted in local variables, and the decoder is brought up to date
 * once, at its end. SDIN is random, so nothing branches on whether it moved. With exact times, a
 * bit is taken if all its intervals are quiet. In a capture they are often unresolved and every
 * period counts towards the clock's rate, so there it is taken if they are routine. */
#include "buses/decode/spi_bits.h"

#include "buses/decode/decoding.h"
#include "buses/decode/spi.h"

/* The state after the bits that have been taken. */
typedef struct {
    const bus_sample *next; /* the fall of the next bit, which its rise follows */
    uint32_t pins, shift;
    uint64_t sdin_moves;
    bus_time rose, fell, sdin_moved;
} bit_run;

/* Whether only SDIN moves with the fall, and nothing with the rise. */
static inline bool is_plain_bit(const bit_run *run, uint32_t watched)
{
    const bus_sample *fall = run->next, *rise = fall + 1;
    return (((rise->pins & watched) ^ run->pins) & ~PIN_SDIN) == 0 &&
           ((fall->pins ^ rise->pins) & watched) == PIN_SCLK && fall->time > run->rose &&
           rise->time > fall->time && rise->time <= BUS_TIME_LIMIT;
}

/* 1 or 0. */
static inline unsigned moves_sdin(const bit_run *run)
{
    return ((run->next->pins ^ run->pins) & PIN_SDIN) != 0;
}

static inline void add_bit(bit_run *run)
{
    unsigned moved = moves_sdin(run);
    run->fell = run->next[0].time;
    run->rose = run->next[1].time;
    run->sdin_moved = select_by_mask(-(bus_time)moved, run->fell, run->sdin_moved);
    run->sdin_moves += moved;
    run->pins ^= moved * PIN_SDIN;
    run->shift = run->shift << 1 | ((run->pins & PIN_SDIN) != 0);
    run->next += 2;
}

/* Each bit is held to what it would need if SDIN moved at every fall. */
static inline void take_exact_bits(bus_decoder *bus, bit_run *run, const bus_sample *end)
{
    checker_row *rows = bus->checker.rows;
    const bus_time high = time_max(rows[AC_CLKH].quiet_from, rows[AC_DHW].quiet_from);
    const bus_time low = time_max(rows[AC_CLKL].quiet_from, rows[AC_DSW].quiet_from);
    const bus_time between_falls = time_max(bus->checker.quiet_lone_period, rows[AC_DW].quiet_from);
    const bus_sample *first = run->next;
    while (run->next < end && is_plain_bit(run, bus->watched)) {
        bus_time fall = run->next[0].time, rise = run->next[1].time;
        if (fall - run->rose < high || rise - fall < low ||
            rise - run->rose < rows[AC_CYCLE].quiet_from || fall - run->fell < between_falls) {
            break;
        }
        add_bit(run);
    }
    rows[AC_CYCLE].measured += (uint64_t)(run->next - first) / 2;
}

static inline void take_sampled_bits(bus_decoder *bus, bit_run *run, const bus_sample *end)
{
    ac_checker *checker = &bus->checker;
    checker_row *rows = checker->rows;
    bus_time longest_period = 0;
    const routine_lengths periods = checker_routine_periods(checker, run->rose, &longest_period);
    const routine_lengths highs = checker_routine_lengths(checker, AC_CLKH);
    const routine_lengths lows = checker_routine_lengths(checker, AC_CLKL);
    const routine_lengths setups = checker_routine_lengths(checker, AC_DSW);
    const routine_lengths holds = checker_routine_lengths(checker, AC_DHW);
    const routine_lengths widths = checker_routine_lengths(checker, AC_DW);
    const bus_time brief = checker->resolution + checker->resolution / 2;
    /* The first brief pulse is left to spi_step, which notes its time. */
    const bus_time shortest_pulse = bus->brief_pulses == 0 ? brief : 0;
    const bus_time least_high = time_max(highs.least, shortest_pulse);
    const bus_time least_low = time_max(lows.least, shortest_pulse);
    uint64_t bits = 0, unresolved_periods = 0;
    for (; run->next < end && is_plain_bit(run, bus->watched); bits++) {
        bus_time fall = run->next[0].time, rise = run->next[1].time;
        bus_time high = fall - run->rose, low = rise - fall, period = rise - run->rose;
        unsigned moved = moves_sdin(run);
        bus_time width = fall - run->sdin_moved;
        bus_time setup = rise - select_by_mask(-(bus_time)moved, fall, run->sdin_moved);
        unsigned hold_is_short = (unsigned)(high < holds.least) | (unsigned)(width < widths.least);
        if (period < periods.least || period > longest_period || high < least_high ||
            low < least_low || setup < setups.least || (moved & hold_is_short) != 0 ||
            fall - run->fell < checker->quiet_lone_period) {
            break;
        }
        unresolved_periods += period < periods.met_from;
        rows[AC_CLKH].unresolved += high < highs.met_from;
        rows[AC_CLKL].unresolved += low < lows.met_from;
        rows[AC_DSW].unresolved += setup < setups.met_from;
        rows[AC_DHW].unresolved += moved & (unsigned)(high < holds.met_from);
        rows[AC_DW].unresolved += moved & (unsigned)(width < widths.met_from);
        bus->brief_pulses += (unsigned)(high < brief) + (unsigned)(low < brief);
        bus->spi.short_setups[1] +=
            (unsigned)(period >= SPI_RESOLVED_PERIOD * checker->resolution) &
            (unsigned)(setup < brief);
        add_bit(run);
    }
    if (bits > 0) {
        checker_count_periods(checker, run->rose, bits, unresolved_periods);
    }
}

static inline void commit_run(bus_decoder *bus, const bit_run *run, unsigned bits)
{
    spi_decoder *spi = &bus->spi;
    checker_row *rows = bus->checker.rows;
    rows[AC_CLKL].measured += bits;
    rows[AC_CLKH].measured += bits;
    rows[AC_DSW].measured += bits;
    rows[AC_DHW].measured += run->sdin_moves;
    rows[AC_DW].measured += run->sdin_moves;
    spi->rose_before = bits > 1 ? run->next[-3].time : spi->rose;
    spi->rose = spi->high_since = spi->sdin_held = bus->now = run->rose;
    spi->fell = run->fell;
    spi->sdin_moved = run->sdin_moved;
    spi->shift = run->shift;
    spi->bit_count += bits;
    bus->clock_edges += bits;
    bus->subject = BUS_ABOUT_NEXT_BYTE;
    bus->pins = bus->raw = run->pins;
}

size_t spi_take_bits(bus_decoder *bus, const bus_sample *samples, size_t count)
{
    const spi_decoder *spi = &bus->spi;
    if (spi->sdin_held != bus->now || spi->high_since != bus->now || spi->rose != bus->now) {
        return 0;
    }
    size_t wanted = 2 * (size_t)(spi->word_bits - 1 - spi->bit_count);
    const bus_sample *end = samples + (wanted < count ? wanted : count / 2 * 2);
    bit_run run = {samples, bus->pins, spi->shift, 0, spi->rose, spi->fell, spi->sdin_moved};
    if (!bus_is_sampled(bus)) {
        /* SDIN may have moved later than the last fall. */
        run.fell = time_max(run.fell, run.sdin_moved);
        take_exact_bits(bus, &run, end);
    } else if (bus->spans.pins == 0) {
        take_sampled_bits(bus, &run, end);
    }
    size_t taken = (size_t)(run.next - samples);
    if (taken > 0) {
        commit_run(bus, &run, (unsigned)taken / 2);
    }
    return taken;
}
