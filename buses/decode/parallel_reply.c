#include "buses/decode/parallel_reply.h"

#include "buses/decode/decoding.h"

void parallel_begin_reply(bus_decoder *bus)
{
    bus->parallel.reply = (parallel_reply){
        .valid_from = bus->now + ac_max(&bus->checker.table, AC_ACC),
        .valid_until = BUS_NEVER,
        .released = BUS_NEVER,
        .byte = bus->chip->peek(bus, (bus->pins & PIN_DC) != 0),
    };
    bus->parallel.awaits_turnaround = false;
}

void parallel_end_reply(bus_decoder *bus)
{
    const ac_table *table = &bus->checker.table;
    parallel_reply *reply = &bus->parallel.reply;
    if (reply->released == BUS_NEVER) {
        /* Some tables give the data hold as the minimum of tOH. */
        reply->valid_until = bus->now + time_max(ac_min(table, AC_DHR), ac_min(table, AC_OH));
        reply->released = time_max(reply->valid_until, bus->now + ac_max(table, AC_OH));
    }
}

bus_output parallel_outputs(const bus_decoder *bus, bus_time time)
{
    const parallel_reply *reply = &bus->parallel.reply;
    if (time >= reply->released) {
        return bus_no_output();
    }
    bus_output output = {PIN_DATA, reply->byte, false, reply->released};
    if (time < reply->valid_until && reply->valid_from < reply->valid_until) {
        output.valid = time >= reply->valid_from;
        output.next_change = output.valid ? reply->valid_until : reply->valid_from;
    }
    return output;
}

/* Before tACC the chip's own output is X, so only a read that outlasts it can show contention. */
void parallel_check_contention(bus_decoder *bus)
{
    uint32_t x_pins = pins_unknown(bus->before) & ~bus->before & PIN_DATA;
    if (x_pins != 0 && bus->now > bus->parallel.reply.valid_from && bus_is_awake(bus)) {
        bus_raise(bus, BUS_FAULT_CONTENTION, x_pins, 0);
    }
}

/* The wire shows the chip and the host alike. Could the chip have made this change after a read? */
static bool may_be_reply(const bus_decoder *bus, bus_time time, uint32_t pins)
{
    const parallel_reply *reply = &bus->parallel.reply;
    bool is_late_byte = time <= reply->valid_until && (uint8_t)pins == reply->byte;
    return is_late_byte || time <= reply->valid_from + bus->checker.resolution;
}

static void measure_turnaround(bus_decoder *bus, bus_time driven_at)
{
    parallel_decoder *parallel = &bus->parallel;
    parallel->awaits_turnaround = false;
    bus_record_span(bus, AC_OH, parallel->read_ended, parallel->read_end_pins, driven_at, PIN_DATA);
}

/* With only two levels, a write proves who drove its byte, unless a released bus reads the same. */
void parallel_check_written_turnaround(bus_decoder *bus, uint32_t latched)
{
    parallel_decoder *parallel = &bus->parallel;
    bus_time moved = parallel->data_moved;
    uint8_t byte = (uint8_t)latched;
    if (parallel->awaits_turnaround && moved >= parallel->read_ended && byte != 0x00 &&
        byte != 0xFF && (pins_unknown(latched) & PIN_DATA) == 0 &&
        !may_be_reply(bus, moved, latched)) {
        measure_turnaround(bus, moved);
    }
    parallel->awaits_turnaround = false;
}

void parallel_watch_turnaround(bus_decoder *bus)
{
    const parallel_decoder *parallel = &bus->parallel;
    bus_time since_read = bus->now - parallel->read_ended;
    /* A change before tDHR is the host's doing or a late byte, not a broken promise. */
    if (parallel->data_held && checker_judge(&bus->checker, AC_DHR, since_read) != AC_VIOLATED) {
        bus_measure(bus, AC_DHR, parallel->read_ended, parallel->read_end_pins, PIN_DATA);
    }
    bool became_driven =
        (pins_unknown(bus->before) & PIN_DATA) != 0 && (pins_unknown(bus->pins) & PIN_DATA) == 0;
    if (became_driven && !may_be_reply(bus, bus->now, bus->pins)) {
        measure_turnaround(bus, bus->now);
    }
}
