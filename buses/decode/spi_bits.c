/* A run of bits is checked and counted in local variables, and the decoder is brought up to date
 * once for each word. SDIN is random, so nothing branches on whether it moved. With exact times, a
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
static inline bool is_plain_bit(const bus_sample *fall, uint32_t pins_before, uint32_t watched)
{
    const bus_sample *rise = fall + 1;
    return ((fall->pins & watched) | PIN_SDIN) == ((pins_before & ~PIN_SCLK) | PIN_SDIN) &&
           ((fall->pins ^ rise->pins) & watched) == PIN_SCLK && rise->time <= BUS_TIME_LIMIT;
}

static inline void add_bit(bit_run *run)
{
    run->fell = run->next[0].time;
    run->rose = run->next[1].time;
    run->shift = run->shift << 1 | ((run->next->pins & PIN_SDIN) != 0);
    run->next += 2;
}

/* The run must not go past the end of the word. */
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
    if (spi->bit_count == spi->word_bits) {
        bus->before = bus->pins & ~PIN_SCLK;
        spi_finish_word(bus);
    }
}

static inline bool has_just_latched(const bus_decoder *bus)
{
    const spi_decoder *spi = &bus->spi;
    return spi->sdin_held == bus->now && spi->high_since == bus->now && spi->rose == bus->now;
}

/* ---- Exact times --------------------------------------------------------------------------- */

/* The longer of two, kept positive and small enough to be added to any time. */
static bus_time longer_of(bus_time one, bus_time other)
{
    return time_min(time_max(time_max(one, other), 1), BUS_TIME_LIMIT + 1);
}

/* Reads from the last bits of the shift register when SDIN moved, and how often. */
static inline void find_sdin_moves(bit_run *run, unsigned bits)
{
    unsigned mask = (1U << bits) - 1;
    unsigned level_before = (run->pins & PIN_SDIN) != 0;
    unsigned levels = level_before << bits | (run->shift & mask);
    unsigned moves = (levels ^ levels >> 1) & mask;
    if (moves != 0) {
        const bus_sample *last_fall = run->next - 2;
        run->sdin_moved = last_fall[-2 * (ptrdiff_t)__builtin_ctz(moves)].time;
    }
    run->sdin_moves = (uint64_t)__builtin_popcount(moves);
    run->pins = (run->pins & ~PIN_SDIN) | (levels & 1U) * PIN_SDIN;
}

/* Gives the end of the plain bits whose intervals are all quiet. Each is held to what it would need
 * if SDIN moved at every fall. No byte that they make can raise those lengths. */
static const bus_sample *end_of_quiet_bits(const bus_decoder *bus, const bus_sample *next,
                                           const bus_sample *end)
{
    const checker_row *rows = bus->checker.rows;
    const bus_time high = longer_of(rows[AC_CLKH].quiet_from, rows[AC_DHW].quiet_from);
    const bus_time low = longer_of(rows[AC_CLKL].quiet_from, rows[AC_DSW].quiet_from);
    const bus_time between_rises = longer_of(rows[AC_CYCLE].quiet_from, 0);
    const bus_time between_falls =
        longer_of(bus->checker.quiet_lone_period, rows[AC_DW].quiet_from);
    bus_time rose = bus->spi.rose;
    /* SDIN may have moved later than the last fall. */
    bus_time fell = time_max(bus->spi.fell, bus->spi.sdin_moved);
    for (; next < end && is_plain_bit(next, bus->pins, bus->watched); next += 2) {
        bus_time fall = next[0].time, rise = next[1].time;
        if (rise < rose + between_rises || fall < rose + high || fall > rise - low ||
            fall < fell + between_falls) {
            break;
        }
        fell = fall;
        rose = rise;
    }
    return next;
}

static size_t take_exact_words(bus_decoder *bus, const bus_sample *samples, size_t count)
{
    spi_decoder *spi = &bus->spi;
    const bus_sample *next = samples;
    const bus_sample *end = end_of_quiet_bits(bus, samples, samples + count / 2 * 2);
    while (next < end && has_just_latched(bus)) {
        size_t left = (size_t)(end - next) / 2;
        unsigned bits = spi->word_bits - spi->bit_count;
        bits = bits < left ? bits : (unsigned)left;
        bit_run run = {next, bus->pins, spi->shift, 0, 0, 0, spi->sdin_moved};
        for (unsigned i = 0; i < bits; i++) {
            add_bit(&run);
        }
        find_sdin_moves(&run, bits);
        bus->checker.rows[AC_CYCLE].measured += bits;
        commit_run(bus, &run, bits);
        next = run.next;
    }
    return (size_t)(next - samples);
}

/* ---- Sampled times ------------------------------------------------------------------------- */

/* `moved` is 1 or 0. */
static inline void note_sdin(bit_run *run, unsigned moved)
{
    run->sdin_moved = select_by_mask(-(bus_time)moved, run->next->time, run->sdin_moved);
    run->sdin_moves += moved;
    run->pins ^= moved * PIN_SDIN;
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
    for (; run->next < end && is_plain_bit(run->next, run->pins, bus->watched); bits++) {
        bus_time fall = run->next[0].time, rise = run->next[1].time;
        if (fall <= run->rose || rise <= fall) {
            break;
        }
        bus_time high = fall - run->rose, low = rise - fall, period = rise - run->rose;
        unsigned moved = ((run->next->pins ^ run->pins) & PIN_SDIN) != 0;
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
        note_sdin(run, moved);
        add_bit(run);
    }
    if (bits > 0) {
        checker_count_periods(checker, run->rose, bits, unresolved_periods);
    }
}

static size_t take_sampled_words(bus_decoder *bus, const bus_sample *samples, size_t count)
{
    const spi_decoder *spi = &bus->spi;
    size_t taken = 0;
    do {
        size_t wanted = 2 * (size_t)(spi->word_bits - spi->bit_count),
               left = (count - taken) / 2 * 2;
        const bus_sample *first = samples + taken;
        bit_run run = {first, bus->pins, spi->shift, 0, spi->rose, spi->fell, spi->sdin_moved};
        take_sampled_bits(bus, &run, first + (wanted < left ? wanted : left));
        if (run.next == first) {
            break;
        }
        taken += (size_t)(run.next - first);
        commit_run(bus, &run, (unsigned)(run.next - first) / 2);
    } while (spi->bit_count == 0 && has_just_latched(bus));
    return taken;
}

size_t spi_take_bits(bus_decoder *bus, const bus_sample *samples, size_t count)
{
    if (!has_just_latched(bus)) {
        return 0;
    }
    if (!bus_is_sampled(bus)) {
        return take_exact_words(bus, samples, count);
    }
    return bus->spans.pins == 0 ? take_sampled_words(bus, samples, count) : 0;
}
