#include "buses/decode/bus.h"

#include "buses/decode/decoding.h"
#include "buses/decode/i2c.h"
#include "buses/decode/i2c_filter.h"
#include "buses/decode/i2c_link.h"
#include "buses/decode/parallel.h"
#include "buses/decode/spi.h"
#include "buses/decode/spi_fast.h"

#define SPI_PINS (PIN_SCLK | PIN_SDIN | PIN_CS_N)
#define I2C_PINS (PIN_SCL | PIN_SDA)
#define PARALLEL_PINS (PIN_DATA | PIN_CS_N | PIN_DC | PIN_WR_N | PIN_RD_N)

static const bus_protocol protocols[BUS_KIND_COUNT] = {
    [BUS_SPI4] = {&spi_methods, spi_feed_one, spi_feed, .pins = SPI_PINS | PIN_DC,
                  .clocks = PIN_SCLK, .rest = PIN_CS_N},
    [BUS_SPI3] = {&spi_methods, spi_feed_one, spi_feed, .pins = SPI_PINS, .clocks = PIN_SCLK,
                  .rest = PIN_CS_N},
    [BUS_I2C] = {&i2c_methods, i2c_feed_one, i2c_feed, .pins = I2C_PINS, .clocks = I2C_PINS,
                 .rest = I2C_PINS, .pulled_up = I2C_PINS},
    [BUS_6800] = {&parallel_methods, parallel_feed_one, parallel_feed, .pins = PARALLEL_PINS,
                  .strobes = PIN_E, .rest = PIN_CS_N},
    [BUS_8080] = {&parallel_methods, parallel_feed_one, parallel_feed, .pins = PARALLEL_PINS,
                  .strobes = PIN_WR_N | PIN_RD_N, .rest = PIN_CS_N | PIN_WR_N | PIN_RD_N},
};

static const decoder_methods *methods_of(const bus_decoder *bus)
{
    return bus->protocol->methods;
}

void bus_init(bus_decoder *bus, const bus_setup *setup)
{
    const bus_protocol *protocol = &protocols[setup->table->kind];
    *bus = (bus_decoder){
        .now = setup->start,
        .pins = protocol->rest | PIN_RES_N,
        .raw = PINS_X(protocol->pins | PIN_RES_N),
        .watched = PINS_Z(protocol->pins | PIN_RES_N),
        .kind = setup->table->kind,
        .traits = setup->traits,
        .protocol = protocol,
        .chip = setup->chip,
        .filter.now = setup->start,
    };
    checker_init(&bus->checker, setup->table, setup->resolution);
    i2c_link_init(&bus->link, setup->address);
    methods_of(bus)->restart(bus);
}

void bus_advance(bus_decoder *bus, bus_time time)
{
    i2c_filter_release(bus, time);
    if (bus->filter.count > 0) {
        bus->filter.now = time_max(bus->filter.now, time);
    } else {
        bus->now = time_max(bus_latest(bus), time);
    }
}

void bus_drain(bus_decoder *bus)
{
    i2c_filter_release(bus, BUS_NEVER);
    bus->now = bus_latest(bus);
}

bus_output bus_outputs(const bus_decoder *bus, bus_time time)
{
    return bus_is_awake(bus) ? methods_of(bus)->outputs(bus, time) : bus_no_output();
}

uint32_t bus_edge_sensitive_pins(const bus_decoder *bus, uint32_t pins)
{
    uint32_t sensitive = bus->has_traffic ? PIN_CS_N | PIN_RES_N : 0;
    if (bus->selected) {
        sensitive |= (bus->protocol->clocks & PIN_SCLK) | bus->protocol->strobes;
    }
    /* SDA moving while SCL is high would be a START or a STOP. */
    if (bus->selected && bus->kind == BUS_I2C && (bus->pins & PIN_SCL) != 0) {
        sensitive |= PIN_SDA;
    }
    return bus_is_awake(bus) ? pins & sensitive & bus->watched : 0;
}

void bus_note_zero_width(bus_decoder *bus, uint32_t pins)
{
    bus_drain(bus);
    pins = bus_edge_sensitive_pins(bus, pins);
    if (pins != 0) {
        bus_raise(bus, BUS_FAULT_ZERO_WIDTH, pins, 0);
    }
}

void bus_note_gap(bus_decoder *bus)
{
    if (!bus->started) {
        return;
    }
    bus_flush(bus);
    bus_clear(bus);
    if (bus->selected) {
        bus->selected = false;
        bus_end(bus);
    }
    bus->started = false;
    bus->known = 0;
    bus->raw = PINS_X(bus->protocol->pins | PIN_RES_N);
    bus->subject = BUS_ABOUT_NOTHING;
    bus_raise(bus, BUS_FAULT_GAP, 0, 0);
}

void bus_clear(bus_decoder *bus)
{
    methods_of(bus)->restart(bus);
}

void bus_flush(bus_decoder *bus)
{
    bus_drain(bus);
    methods_of(bus)->flush(bus);
}

void bus_finish(bus_decoder *bus, bool garbled)
{
    bus->subject = BUS_ABOUT_NOTHING;
    methods_of(bus)->finish(bus, garbled);
    if (bus->has_delivered || (!bus->has_traffic && i2c_link_raise_wrong_address(bus))) {
        return;
    }
    bus->chip->fault(bus, BUS_FAULT_NO_TRAFFIC,
                     (const int64_t[3]){(int64_t)bus->clock_edges,
                                        (int64_t)(bus->clock_edges - bus->ignored_edges),
                                        (int64_t)bus->lost_bytes});
}
