/* A fast-mode input ignores pulses under 50 ns (tSP in UM10204). So an edge counts only once it has
 * lasted that long, and until then its sample waits in a queue. It is then decoded at its own time.
 *
 * 1. While the queue holds no short pulse, each sample leaves it as soon as it is old enough.
 * 2. Once it holds one, all samples wait until both lines have been still for 50 ns. The two edges
 *    of each short pulse are then taken out, and the rest are decoded.
 * 3. If the queue fills first, the pulses are no noise but the bus itself, as in a simulation with
 *    no clock divider or no real time scale. It is decoded unfiltered up to its STOP, so that the
 *    user gets a picture and timing errors, which say more than "no traffic" would. */
#include "buses/decode/i2c_filter.h"

#include "buses/decode/i2c.h"
#include "buses/decode/i2c_fast.h"

#include <string.h>

#define LINES (PIN_SCL | PIN_SDA)

/* The lines whose level differs between two words. Z reads as 1, through the pull-ups. */
static uint32_t moved_lines(uint32_t one, uint32_t other)
{
    one &= ~PINS_X(one & LINES);
    other &= ~PINS_X(other & LINES);
    return pins_differing(one, other) & LINES;
}

/* If the line moves back soon after the queue's first sample, takes that pulse out. */
static void remove_spike(bus_decoder *bus, uint32_t line)
{
    i2c_filter *filter = &bus->filter;
    bus_sample *queue = filter->queue;
    size_t end = 1;
    while (end < filter->count && (moved_lines(queue[end].pins, queue[0].pins) & line) == 0) {
        end++;
    }
    if (end == filter->count || queue[end].time - queue[0].time >= I2C_SPIKE_WIDTH) {
        return;
    }
    /* A moment of X as two drivers change over is no pulse, but is not decoded either. */
    if ((pins_unknown(queue[0].pins) & ~queue[0].pins & line) == 0 &&
        (moved_lines(queue[end].pins, bus->raw) & line) == 0) {
        bus->now = time_max(bus->now, queue[0].time);
        i2c_note_spike(bus, line, queue[end].time - queue[0].time,
                       (queue[end].pins & PIN_SCL) == 0);
    }
    for (size_t i = 0; i < end; i++) {
        queue[i].pins = pins_replaced(queue[i].pins, line, bus->raw);
    }
}

static void release_first(bus_decoder *bus)
{
    i2c_filter *filter = &bus->filter;
    if (filter->has_spike) {
        uint32_t moved = moved_lines(filter->queue[0].pins, bus->raw);
        for (uint32_t line = PIN_SCL; line <= PIN_SDA; line <<= 1) {
            if ((moved & line) != 0) {
                remove_spike(bus, line);
            }
        }
    }
    bus_sample sample = filter->queue[0];
    if (--filter->count > 0) {
        memmove(filter->queue, filter->queue + 1, filter->count * sizeof sample);
    } else {
        filter->has_spike = false;
    }
    i2c_step(bus, sample);
}

void i2c_filter_release(bus_decoder *bus, bus_time time)
{
    i2c_filter *filter = &bus->filter;
    while (filter->count > 0) {
        const bus_sample *deciding = &filter->queue[filter->has_spike ? filter->count - 1 : 0];
        if (time < deciding->time + I2C_SPIKE_WIDTH) {
            return;
        }
        release_first(bus);
    }
}

static void enqueue(bus_decoder *bus, bus_sample sample, uint32_t moved)
{
    i2c_filter *filter = &bus->filter;
    for (size_t i = 0; i < filter->count; i++) {
        filter->has_spike |= (moved_lines(filter->queue[i].pins, bus->raw) & moved) != 0;
    }
    filter->queue[filter->count++] = sample;
    if (filter->count == I2C_FILTER_LENGTH) {
        filter->has_spike = false;
        i2c_filter_release(bus, BUS_NEVER);
        filter->is_bypassed = true;
    }
}

void i2c_feed_one(bus_decoder *bus, bus_sample sample)
{
    i2c_filter *filter = &bus->filter;
    sample.time = time_min(time_max(sample.time, time_max(bus->now, filter->now)), BUS_TIME_LIMIT);
    sample.pins &= bus->watched;
    filter->now = sample.time;
    i2c_filter_release(bus, sample.time);

    uint32_t last = filter->count > 0 ? filter->queue[filter->count - 1].pins : bus->raw;
    if (!bus->started || filter->is_bypassed || (pins_differing(sample.pins, last) & PIN_RES_N)) {
        i2c_filter_release(bus, BUS_NEVER);
        i2c_step(bus, sample);
    } else if (moved_lines(sample.pins, last) != 0) {
        enqueue(bus, sample, moved_lines(sample.pins, last));
    }
}

void i2c_feed(bus_decoder *bus, const bus_sample *samples, size_t count)
{
    const i2c_filter *filter = &bus->filter;
    for (size_t i = 0; i < count; i++) {
        if (samples[i].time >= filter->now) {
            i2c_filter_release(bus, samples[i].time);
            i += filter->count == 0 ? i2c_step_lasting(bus, samples + i, count - i) : 0;
        }
        i2c_feed_one(bus, samples[i]);
    }
}
