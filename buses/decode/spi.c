/* 3-wire and 4-wire SPI, modes 0 and 3: every rise of SCLK under CS# low shifts in a bit.
 *
 * Edges of one instant need an order. At exact times a rise of SCLK sees every other pin at its
 * level from before that instant, as a flip-flop does. In a capture the true order is unknown, and
 * that of a working bus is taken: CS# falls and SDIN moves before the rise. */
#include "buses/decode/spi.h"

#include "buses/decode/spi_backlog.h"
#include "buses/decode/spi_mode.h"

/* ---- Edges --------------------------------------------------------------------------------- */

static void forget_word(spi_decoder *spi)
{
    spi->bit_count = 0;
    spi->unknown_pins = 0;
    spi->dc_moved_in_word = spi->missed_rise = false;
    spi->cs_fell = spi->rose = spi->fell = BUS_NONE;
}

static void select_chip(bus_decoder *bus)
{
    bus->selected = true;
    bus->spi.idles_high = (bus->before & PIN_SCLK) != 0;
    bus_begin(bus);
}

static void on_cs_fall(bus_decoder *bus)
{
    bus->spi.cs_fell = bus->spi.selected_at = bus->now;
    select_chip(bus);
}

/* Whether the bits that CS# has just cut off are none of the host's doing: the input began in the
 * middle of a word, or the host's pins were still waking up. */
static bool excuse_leftover_bits(bus_decoder *bus)
{
    spi_decoder *spi = &bus->spi;
    bool is_stray = spi->began_with_input ? !bus->has_traffic || spi->backlog.has_past
                                          : !bus->has_traffic && spi->bit_count <= SPI_STRAY_BITS;
    if (!is_stray || spi->stray_selections == SPI_STRAY_SELECTIONS) {
        return false;
    }
    spi->stray_selections++;
    return true;
}

static void report_partial_word(bus_decoder *bus)
{
    spi_decoder *spi = &bus->spi;
    bus_commit(bus);
    /* One bit short: the host meant the rise that came with the fall of CS# as its first. */
    if (spi->missed_rise && spi->bit_count + 1 == spi->word_bits) {
        bus_record_span(bus, AC_CSS, spi->selected_at, PIN_CS_N, spi->selected_at, PIN_SCLK);
    }
    bool changed_idle_level = spi->bit_count == 1 && !spi->idles_high && (bus->pins & PIN_SCLK);
    bus_raise_with(bus, BUS_FAULT_PARTIAL_BYTE, spi->bit_count, spi->word_bits, changed_idle_level);
    bus_raise_unknown(bus, spi->unknown_pins);
}

static void on_cs_rise(bus_decoder *bus)
{
    spi_decoder *spi = &bus->spi;
    if (spi->backlog.state != SPI_ALIGNED) {
        spi_backlog_boundary(bus);
    }
    if (spi->bit_count > 0 && !excuse_leftover_bits(bus) && bus_is_awake(bus)) {
        report_partial_word(bus);
    }
    spi->began_with_input = false;
    bus_measure(bus, AC_CSH, spi->rose, PIN_SCLK, PIN_CS_N);
    if (bus->checker.holding) {
        bus_hold(bus);
        spi->high_since = spi->sdin_held = spi->dc_held = BUS_NONE;
    } else {
        spi->last_selected = bus->now;
    }
    forget_word(spi);
    bus->selected = false;
    bus_end(bus);
}

void spi_finish_word(bus_decoder *bus)
{
    spi_decoder *spi = &bus->spi;
    spi->period = spi->rose_before != BUS_NONE ? bus->now - spi->rose_before : 0;
    bus_commit(bus);
    bus_measure(bus, AC_AS, spi->dc_moved, PIN_DC, PIN_SCLK);
    spi->dc_held = bus->now;
    spi->bit_count = 0;
    /* D/C# moves after its byte, so its level from before the edge is right at any resolution. */
    spi_write_word(bus, spi->shift, (bus->before & PIN_DC) != 0);

    bus_raise_unknown(bus, spi->unknown_pins | (pins_unknown(bus->before) & PIN_DC));
    if (spi->dc_moved_in_word && bus->traits.wants_steady_dc && !bus->checker.holding) {
        bus_raise(bus, BUS_FAULT_DC_MOVED, PIN_DC, 0);
    }
    spi->unknown_pins = 0;
    spi->dc_moved_in_word = false;
}

/* What a rise tells about the capture itself. */
static void note_sampled_rise(bus_decoder *bus)
{
    spi_decoder *spi = &bus->spi;
    bus_time resolution = bus->checker.resolution;
    bus_note_pulse(bus, spi->fell, bus->now);
    if (spi->rose == BUS_NONE || spi->fell == BUS_NONE) {
        return;
    }
    bus_note_pulse(bus, spi->rose, spi->fell);
    if (spi->sdin_moved != BUS_NONE && bus->now - spi->rose >= SPI_RESOLVED_PERIOD * resolution &&
        bus->now - spi->sdin_moved < resolution + resolution / 2) {
        spi->short_setups[spi->sdin_moved != bus->now]++;
    }
}

static inline void shift_bit(bus_decoder *bus, uint32_t latched)
{
    spi_decoder *spi = &bus->spi;
    bus_time previous_rise = spi->rose;
    bus->subject = BUS_ABOUT_NEXT_BYTE;
    if (bus_is_sampled(bus)) {
        note_sampled_rise(bus);
    }
    if (previous_rise == BUS_NONE) {
        bus_measure(bus, AC_CSS, spi->cs_fell, PIN_CS_N, PIN_SCLK);
    } else {
        bus_measure(bus, AC_CYCLE, previous_rise, PIN_SCLK, PIN_SCLK);
    }
    spi->rose_before = previous_rise;
    bus_measure(bus, AC_CLKL, spi->fell, PIN_SCLK, PIN_SCLK);
    if (spi->sdin_moved == bus->now &&
        bus->checker.resolution > ac_min(&bus->checker.table, AC_DHW)) {
        /* Within one sample, the change may just as well have come a legal hold after the rise. */
        bus_record(bus,
                   &(ac_interval){bus->now, bus->now, AC_DSW, AC_UNRESOLVED, PIN_SDIN, PIN_SCLK});
    } else {
        bus_measure(bus, AC_DSW, spi->sdin_moved, PIN_SDIN, PIN_SCLK);
    }
    spi->rose = spi->high_since = spi->sdin_held = bus->now;

    spi->unknown_pins |= pins_unknown(latched) & PIN_SDIN;
    if (spi->backlog.state != SPI_ALIGNED && spi_backlog_keep(bus, latched, previous_rise)) {
        return;
    }
    spi->shift = spi->shift << 1 | ((latched & PIN_SDIN) != 0);
    if (++spi->bit_count == spi->word_bits) {
        spi_finish_word(bus);
    }
}

/* The manuals draw tcycle from fall to fall. An even clock has the same period from rise to rise,
 * which has been counted already, so this one is checked only where it is the shorter. */
static void check_falling_period(bus_decoder *bus)
{
    const spi_decoder *spi = &bus->spi;
    bus_time period = bus->now - spi->fell;
    if (spi->rose_before == BUS_NONE ||
        period + bus->checker.resolution < spi->rose - spi->rose_before) {
        ac_status status = checker_judge_lone_period(&bus->checker, period);
        bus_record(bus, &(ac_interval){spi->fell, bus->now, AC_CYCLE, status, PIN_SCLK, PIN_SCLK});
    }
}

static inline void on_sclk_fall(bus_decoder *bus)
{
    spi_decoder *spi = &bus->spi;
    if (spi->fell != BUS_NONE && spi->rose != BUS_NONE &&
        bus->now - spi->fell < bus->checker.quiet_lone_period) {
        check_falling_period(bus);
    }
    bus_measure(bus, AC_CLKH, spi->high_since, PIN_SCLK, PIN_SCLK);
    spi->high_since = BUS_NONE;
    spi->fell = bus->selected ? bus->now : BUS_NONE;
}

/* Modes 1 and 2 move SDIN with the rise of SCLK, give or take an output delay. */
static void note_if_on_rise(bus_decoder *bus)
{
    spi_decoder *spi = &bus->spi;
    bool with_rise = (bus->before & PIN_SCLK) == 0;
    bus_time window = time_max(spi->period / 4, bus->checker.resolution);
    if (with_rise || (spi->high_since != BUS_NONE && bus->now - spi->high_since <= window)) {
        spi->moves_on_rise += bus->selected;
    }
}

static inline void on_sdin_move(bus_decoder *bus)
{
    spi_decoder *spi = &bus->spi;
    if (spi->sdin_held != BUS_NONE) {
        bus_measure(bus, AC_DHW, spi->sdin_held, PIN_SCLK, PIN_SDIN);
        bus_measure(bus, AC_DW, spi->sdin_moved, PIN_SDIN, PIN_SDIN);
    }
    /* Sampled at about its own rate, SCLK seems to stand while SDIN runs. */
    if (bus->selected && ((bus->pins & PIN_SCLK) != 0 || spi->rose == BUS_NONE)) {
        bus_note_pulse(bus, spi->sdin_moved, bus->now);
    }
    spi->sdin_held = BUS_NONE;
    spi->sdin_moved = bus->now;
    if ((bus->pins & PIN_SCLK) != 0) {
        note_if_on_rise(bus);
    }
}

static void on_dc_move(bus_decoder *bus)
{
    spi_decoder *spi = &bus->spi;
    bool with_first_rise = spi->rose == bus->now && spi->bit_count + spi->backlog.count == 1;
    if (spi->backlog.count > 0 && !with_first_rise) {
        spi_backlog_boundary(bus);
    }
    bus_measure(bus, AC_AH, spi->dc_held, PIN_SCLK, PIN_DC);
    spi->dc_held = BUS_NONE;
    spi->dc_moved = bus->now;
    /* In one sample with the first rise, it may well have come before it. */
    spi->dc_moved_in_word |= with_first_rise ? !bus_is_sampled(bus) : spi->bit_count > 0;
}

static void on_ignored_rise(bus_decoder *bus)
{
    bus->ignored_edges++;
    if (bus->has_traffic) {
        bus_raise_unknown(bus, pins_unknown(bus->raw) & PIN_CS_N);
    }
}

static inline void on_sclk_rise(bus_decoder *bus, uint32_t changed)
{
    bus->clock_edges++;
    /* Sampled together with CS# rising between words, it is SCLK going back to rest. */
    bool is_going_idle = (bus->pins & PIN_CS_N) != 0 && bus_is_sampled(bus) &&
                         bus->spi.bit_count == 0 && bus->spi.backlog.state == SPI_ALIGNED;
    bool data_first = (changed & PIN_SDIN) != 0 && bus_is_sampled(bus);
    if (data_first) {
        on_sdin_move(bus);
    }
    if (bus->selected && !is_going_idle) {
        shift_bit(bus, data_first ? pins_replaced(bus->before, PIN_SDIN, bus->pins) : bus->before);
    } else {
        on_ignored_rise(bus);
    }
    if ((changed & PIN_SDIN) != 0 && !data_first) {
        on_sdin_move(bus);
    }
}

static inline void on_clock_and_data(bus_decoder *bus, uint32_t changed)
{
    if ((changed & bus->pins & PIN_SCLK) != 0) {
        on_sclk_rise(bus, changed);
        return;
    }
    if ((changed & PIN_SCLK) != 0) {
        on_sclk_fall(bus);
    }
    if ((changed & PIN_SDIN) != 0) {
        on_sdin_move(bus);
    }
}

void spi_step(bus_decoder *bus, bus_sample sample)
{
    uint32_t changed = bus_accept(bus, sample);
    bool cs_fell = (changed & ~bus->pins & PIN_CS_N) != 0;
    bool rise_is_too_early = cs_fell && (changed & bus->pins & PIN_SCLK) && !bus_is_sampled(bus);
    if (cs_fell && !rise_is_too_early) {
        on_cs_fall(bus);
    }
    on_clock_and_data(bus, changed);
    if (rise_is_too_early) {
        on_cs_fall(bus);
        bus->spi.missed_rise = true;
    }
    if ((changed & PIN_DC) != 0) {
        on_dc_move(bus);
    }
    if ((changed & bus->pins & PIN_CS_N) != 0) {
        on_cs_rise(bus);
    }
}

/* ---- The decoder --------------------------------------------------------------------------- */

static void restart(bus_decoder *bus)
{
    spi_decoder *spi = &bus->spi;
    forget_word(spi);
    spi->word_bits = bus->kind == BUS_SPI3 ? 9 : 8;
    spi->high_since = spi->sdin_held = spi->dc_held = BUS_NONE;
    spi->backlog.state = SPI_ALIGNED;
    spi->backlog.count = 0;
    bus_hold(bus);
    if (bus->started) {
        return;
    }
    spi->sdin_moved = spi->dc_moved = spi->last_selected = BUS_NONE;
    if ((bus->pins & PIN_CS_N) == 0) {
        spi->began_with_input = true;
        spi->backlog.state = SPI_IN_DOUBT;
        /* A simulation that is seen from time 0 has no earlier part. */
        spi->backlog.has_past = bus_is_sampled(bus) || bus->now != 0;
        spi->backlog.input_start = spi->backlog.first_rise = bus->now;
        bus->before = bus->pins;
        select_chip(bus);
    }
}

static bus_output outputs(const bus_decoder *bus, bus_time time)
{
    (void)bus;
    (void)time;
    return bus_no_output();
}

static bool slope_matters(const bus_decoder *bus, uint32_t pin, bus_time since)
{
    return pin == PIN_SCLK && (bus->spi.rose != BUS_NONE || bus->spi.last_selected > since);
}

static uint32_t latched_pins(const bus_decoder *bus)
{
    return bus->selected ? PIN_SDIN | PIN_DC | PIN_CS_N : 0;
}

static void flush(bus_decoder *bus)
{
    spi_decoder *spi = &bus->spi;
    if (spi->backlog.state != SPI_ALIGNED) {
        spi_backlog_flush(bus);
    }
    /* A design that stalls inside a word has still latched its X. */
    if (spi->bit_count > (bus->has_traffic ? 0 : SPI_STRAY_BITS)) {
        bus_raise_unknown(bus, spi->unknown_pins);
        spi->unknown_pins = 0;
    }
}

const decoder_methods spi_methods = {restart,      outputs, slope_matters,
                                     latched_pins, flush,   spi_mode_judge};
