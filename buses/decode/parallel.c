/* The 6800 and 8080 buses. An access lasts while CS# is low and a strobe is active, and a write is
 * latched at its end, whichever pin brings that.
 *
 * An access has one of two forms. In the first, CS# selects the chip and the strobe (E, WR# or RD#)
 * starts and ends the access. In the second, the two pins swap roles. The form is known only once
 * the access ends, so the order of the two pins is checked then. */
#include "buses/decode/parallel.h"

#include "buses/decode/decoding.h"
#include "buses/decode/parallel_reply.h"

#define BOTH_STROBES (PIN_WR_N | PIN_RD_N)

static uint32_t active_strobes(const bus_decoder *bus, uint32_t pins)
{
    return bus->kind == BUS_6800 ? pins & PIN_E : ~pins & BOTH_STROBES;
}

static uint32_t selected_strobes(const bus_decoder *bus, uint32_t pins)
{
    return (pins & PIN_CS_N) == 0 ? active_strobes(bus, pins) : 0;
}

static uint32_t address_pins(const bus_decoder *bus)
{
    return bus->kind == BUS_6800 ? PIN_DC | PIN_RW : PIN_DC;
}

static bool is_reading(const bus_decoder *bus, uint32_t strobe, uint32_t pins)
{
    return bus->kind == BUS_6800 ? (pins & PIN_RW) != 0 : strobe == PIN_RD_N;
}

static bool is_data(uint32_t pins)
{
    return (pins & PIN_DC) != 0;
}

/* ---- The end of an access ------------------------------------------------------------------ */

static bool allows_cs_strobe(const bus_decoder *bus)
{
    return bus->kind == BUS_6800 || bus->traits.allows_cs_strobe;
}

/* Samples too coarse to show every legal rest may have run two accesses together. */
static bool may_hide_a_rest(const bus_decoder *bus, const parallel_access *access)
{
    return bus->checker.resolution >
           ac_min(&bus->checker.table, access->is_read ? AC_REST_R : AC_REST_W);
}

/* Records the order of CS# and the strobe. Each form has its own, so where both are allowed, a
 * capture that leaves the form in doubt cannot prove it wrong. */
static void record_order(bus_decoder *bus, const parallel_access *access, ac_interval order)
{
    if (order.from == BUS_NONE || order.to == BUS_NONE) {
        return;
    }
    bool ended_together = bus_is_sampled(bus) && access->end_pins == (access->strobe | PIN_CS_N);
    if (order.to < order.from && allows_cs_strobe(bus) &&
        (ended_together || may_hide_a_rest(bus, access))) {
        order.status = AC_UNRESOLVED;
    }
    bus_record(bus, &order);
}

/* Decides which form the access had, and checks the order in which its two pins went active. */
static void check_form(bus_decoder *bus, parallel_access *access)
{
    bus_time cs_fell = bus->parallel.cs_fell;
    bool ended_by_cs = access->end_pins == PIN_CS_N;
    bool cs_led = (access->start_pins & access->strobe) != 0 &&
                  (cs_fell != access->strobe_began || !allows_cs_strobe(bus));
    /* A read that began in the first form and lost CS# early has broken that form's tCSH. */
    access->cs_strobed = ended_by_cs && !(access->is_read && cs_led);
    if (access->cs_strobed && (allows_cs_strobe(bus) || !cs_led)) {
        record_order(bus, access,
                     (ac_interval){access->strobe_began, cs_fell, AC_CS, AC_NOT_MEASURED,
                                   access->strobe, PIN_CS_N});
    } else {
        record_order(bus, access,
                     (ac_interval){cs_fell, access->strobe_began, AC_CS, AC_NOT_MEASURED, PIN_CS_N,
                                   access->strobe});
    }
    if (access->cs_strobed && !allows_cs_strobe(bus) && !bus->checker.holding) {
        bus_raise(bus, BUS_FAULT_STROBE_ORDER, 0, 0);
    }
}

/* A change inside the access counts as a negative set-up time if it is nearer to the start, and as
 * a negative hold time if it is nearer to the end. */
static void check_address(bus_decoder *bus, const parallel_access *access)
{
    bus_time moved = bus->parallel.address_moved;
    uint32_t pins = bus->parallel.address_pins;
    if (moved <= access->start) {
        return;
    }
    bus_time late = moved - access->start;
    bus_time early = access->end - moved;
    ac_status status = may_hide_a_rest(bus, access) ? AC_UNRESOLVED : AC_NOT_MEASURED;
    ac_interval setup = {moved, access->start, AC_AS, status, pins, access->start_pins};
    ac_interval hold = {access->end, moved, AC_AH, status, access->end_pins, pins};
    bus_record(bus, late <= early ? &setup : &hold);
    if (time_min(late, early) > (access->end - access->start) / 8 && !bus->checker.holding) {
        bus_raise(bus, BUS_FAULT_DC_MOVED, pins, 0);
    }
}

static void end_write(bus_decoder *bus, const parallel_access *access)
{
    bus_measure(bus, AC_PULSE_W, access->start, access->start_pins, access->end_pins);
    bus_measure(bus, AC_DSW, bus->parallel.data_moved, PIN_DATA, access->end_pins);
    parallel_check_written_turnaround(bus, bus->before);
    bus_write(bus, is_data(bus->before), (uint8_t)bus->before);
}

static void end_read(bus_decoder *bus, const parallel_access *access)
{
    parallel_decoder *parallel = &bus->parallel;
    bus_read(bus, is_data(bus->before));
    parallel_check_contention(bus);
    bus_measure(bus, AC_PULSE_R, access->start, access->start_pins, access->end_pins);
    if (checker_judge(&bus->checker, AC_PULSE_R, access->end - access->start) != AC_VIOLATED) {
        bus_measure(bus, AC_ACC, access->start, access->start_pins, access->end_pins);
    }
    parallel->awaits_turnaround = true;
    parallel->read_ended = access->end;
    parallel->read_end_pins = access->end_pins;
}

static void end_access(bus_decoder *bus, uint32_t changed)
{
    parallel_decoder *parallel = &bus->parallel;
    parallel_access *access = &parallel->access;
    access->end = bus->now;
    access->end_pins = changed & (access->strobe | PIN_CS_N);
    access->is_read = is_reading(bus, access->strobe, bus->before);
    bus_commit(bus);
    parallel_end_reply(bus);
    check_form(bus, access);
    check_address(bus, access);
    if (access->is_read) {
        end_read(bus, access);
    } else {
        end_write(bus, access);
    }
    uint32_t latched = address_pins(bus) | (access->is_read ? 0 : PIN_DATA);
    bus_raise_unknown(bus, pins_unknown(bus->before) & latched);

    parallel->last = *access;
    parallel->state = PARALLEL_IDLE;
    parallel->address_held = parallel->data_held = parallel->awaits_idle = true;
    parallel->idle_since = BUS_NONE;
}

/* The later of CS# and the strobe has gone back to rest. */
static void on_cs_and_strobe_idle(bus_decoder *bus)
{
    parallel_decoder *parallel = &bus->parallel;
    const parallel_access *last = &parallel->last;
    parallel->awaits_idle = false;
    if (!last->is_read) {
        parallel->idle_since = bus->now;
    } else if (last->cs_strobed) {
        bus_measure(bus, AC_CSH, last->end, PIN_CS_N, last->strobe);
    } else if (last->end_pins == PIN_CS_N) {
        record_order(
            bus, last,
            (ac_interval){bus->now, last->end, AC_CSH, AC_NOT_MEASURED, last->strobe, PIN_CS_N});
    } else {
        bus_measure(bus, AC_CSH, last->end, last->strobe, PIN_CS_N);
    }
}

/* ---- Between and at the start of accesses -------------------------------------------------- */

static void on_address_move(bus_decoder *bus, uint32_t pins)
{
    parallel_decoder *parallel = &bus->parallel;
    if (parallel->address_held) {
        bus_measure(bus, AC_AH, parallel->last.end, parallel->last.end_pins, pins);
    }
    parallel->address_held = false;
    parallel->address_moved = bus->now;
    parallel->address_pins = pins;
}

static void on_data_move(bus_decoder *bus)
{
    parallel_decoder *parallel = &bus->parallel;
    const parallel_access *last = &parallel->last;
    if (parallel->data_held && !last->is_read) {
        bus_measure(bus, AC_DHW, last->end, last->end_pins, PIN_DATA);
        bus_measure(bus, AC_DW, parallel->data_moved, PIN_DATA, PIN_DATA);
    } else if (parallel->awaits_turnaround) {
        parallel_watch_turnaround(bus);
    }
    parallel->data_held = false;
    parallel->data_moved = bus->now;
}

static void on_strobes_begun(bus_decoder *bus, uint32_t strobes)
{
    parallel_decoder *parallel = &bus->parallel;
    bus->clock_edges++;
    bus->ignored_edges += !bus->selected;
    for (size_t i = 0; i < 2; i++) {
        if ((strobes & (i == 0 ? PIN_WR_N : PIN_RD_N)) != 0) {
            parallel->strobe_began[i] = bus->now;
        }
    }
    if (!parallel->last.cs_strobed && !is_reading(bus, strobes, bus->pins)) {
        bus_measure(bus, AC_CSF, parallel->idle_since, PIN_CS_N, strobes);
        parallel->idle_since = BUS_NONE;
    }
    if (bus->has_traffic) {
        bus_raise_unknown(bus, pins_unknown(bus->raw) & PIN_CS_N);
    }
}

static void on_cs_move(bus_decoder *bus)
{
    parallel_decoder *parallel = &bus->parallel;
    bus->selected = (bus->pins & PIN_CS_N) == 0;
    if (!bus->selected) {
        bus_end(bus);
        return;
    }
    parallel->cs_fell = bus->now;
    if (parallel->last.cs_strobed) {
        bus_measure(bus, AC_CSF, parallel->idle_since, parallel->last.strobe, PIN_CS_N);
        parallel->idle_since = BUS_NONE;
    }
    bus_begin(bus);
}

static void start_access(bus_decoder *bus, uint32_t strobe, uint32_t changed)
{
    parallel_decoder *parallel = &bus->parallel;
    const parallel_access *last = &parallel->last;
    uint32_t pins = changed & (strobe | PIN_CS_N);
    parallel->access = (parallel_access){
        .start = bus->now,
        .end = BUS_NONE,
        .start_pins = pins,
        .strobe = strobe,
        .strobe_began = parallel->strobe_began[strobe == PIN_RD_N],
        .is_read = is_reading(bus, strobe, bus->pins),
    };
    parallel->state = PARALLEL_ACTIVE;
    parallel->awaits_idle = parallel->address_held = false;
    bus->subject = parallel->access.is_read ? BUS_ABOUT_NOTHING : BUS_ABOUT_NEXT_BYTE;

    ac_symbol cycle = ac_cycle_symbol(&bus->checker.table, last->is_read);
    bus_measure(bus, cycle, last->start, last->start_pins, pins);
    bus_measure(bus, last->is_read ? AC_REST_R : AC_REST_W, last->end, last->end_pins, pins);
    bus_measure(bus, AC_AS, parallel->address_moved, parallel->address_pins, pins);
    if (parallel->access.is_read) {
        parallel_begin_reply(bus);
    }
}

/* Before any traffic this is usually pins waking up one by one; finish() raises it if not. */
static void on_both_strobes(bus_decoder *bus)
{
    bus->parallel.state = PARALLEL_IGNORED;
    bus->parallel.had_both_strobes = true;
    parallel_end_reply(bus);
    if (bus->has_traffic && bus_is_awake(bus)) {
        bus_raise(bus, BUS_FAULT_BOTH_STROBES, 0, 0);
    }
}

/* Edges of one instant take the order of a working bus: the end, the data, the next start. */
static void on_change(bus_decoder *bus, uint32_t changed)
{
    parallel_decoder *parallel = &bus->parallel;
    uint32_t active = active_strobes(bus, bus->pins);
    uint32_t strobes = selected_strobes(bus, bus->pins);
    if (parallel->state == PARALLEL_ACTIVE && (strobes & parallel->access.strobe) == 0) {
        end_access(bus, changed);
    }
    if (parallel->awaits_idle && (bus->pins & PIN_CS_N) != 0 &&
        (active & parallel->last.strobe & ~changed) == 0) {
        on_cs_and_strobe_idle(bus);
    }
    if ((changed & address_pins(bus)) != 0) {
        on_address_move(bus, changed & address_pins(bus));
    }
    if ((changed & PIN_DATA) != 0) {
        on_data_move(bus);
    }
    if ((changed & PIN_CS_N) != 0) {
        on_cs_move(bus);
    }
    if ((changed & active) != 0) {
        on_strobes_begun(bus, changed & active);
    }
    if (strobes == BOTH_STROBES && parallel->state != PARALLEL_IGNORED) {
        on_both_strobes(bus);
    } else if (strobes == 0) {
        parallel->state = PARALLEL_IDLE;
    } else if (parallel->state == PARALLEL_IDLE) {
        start_access(bus, strobes, changed);
    }
}

/* ---- The decoder --------------------------------------------------------------------------- */

void parallel_feed_one(bus_decoder *bus, bus_sample sample)
{
    uint32_t changed = bus_accept(bus, sample);
    if (changed != 0) {
        bool is_elsewhere = (bus->pins & bus->before & PIN_CS_N) != 0;
        bus_note_moves(bus, is_elsewhere ? 0 : changed);
        on_change(bus, changed);
    }
}

void parallel_feed(bus_decoder *bus, const bus_sample *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        parallel_feed_one(bus, samples[i]);
    }
}

static void restart(bus_decoder *bus)
{
    const parallel_access none = {.start = BUS_NONE, .end = BUS_NONE};
    bus->parallel = (parallel_decoder){
        /* An access whose start was not seen is not latched. */
        .state = selected_strobes(bus, bus->pins) != 0 ? PARALLEL_IGNORED : PARALLEL_IDLE,
        .access = none,
        .last = none,
        .reply.released = BUS_NONE,
        .cs_fell = BUS_NONE,
        .strobe_began = {BUS_NONE, BUS_NONE},
        .address_moved = BUS_NONE,
        .data_moved = BUS_NONE,
        .idle_since = BUS_NONE,
    };
    bus_hold(bus);
    if (!bus->started && (bus->pins & PIN_CS_N) == 0) {
        bus->selected = true;
        bus_begin(bus);
    }
}

static bool made_edge(const parallel_access *access, uint32_t pin, bus_time since)
{
    return (access->start >= since && (access->start_pins & pin) != 0) ||
           (access->end >= since && (access->end_pins & pin) != 0);
}

static bool slope_matters(const bus_decoder *bus, uint32_t pin, bus_time since)
{
    const parallel_decoder *parallel = &bus->parallel;
    const parallel_access *access = &parallel->access;
    if (pin != PIN_CS_N) {
        return made_edge(access, pin, since) || made_edge(&parallel->last, pin, since);
    }
    if (bus->kind == BUS_6800) {
        return bus->selected || bus->has_traffic;
    }
    /* On 8080, CS# counts only where it alone is the strobe. */
    return (access->start >= since && access->start_pins == PIN_CS_N) ||
           (access->end >= since && access->end_pins == PIN_CS_N);
}

static uint32_t latched_pins(const bus_decoder *bus)
{
    if (bus->parallel.state != PARALLEL_ACTIVE) {
        return 0;
    }
    return address_pins(bus) | (bus->parallel.access.is_read ? 0 : PIN_DATA);
}

static void flush(bus_decoder *bus)
{
    (void)bus;
}

static void finish(bus_decoder *bus, bool garbled)
{
    (void)garbled;
    if (bus->parallel.had_both_strobes && !bus->has_traffic) {
        bus_raise(bus, BUS_FAULT_BOTH_STROBES, 0, 0);
    }
}

const decoder_methods parallel_methods = {
    restart, parallel_outputs, slope_matters, latched_pins, flush, finish};
