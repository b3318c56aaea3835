#include "traffic.h"

/* Knuth's 64-bit congruential generator, whose high half is good. */
uint64_t next_random(uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return *state >> 32;
}

static void drive(traffic *bus, uint32_t pins, uint32_t levels, oledsim_time duration)
{
    bus->now.pins = (bus->now.pins & ~pins) | levels;
    bus->on_sample(bus->context, bus->now);
    bus->now.time += duration;
}

static void spi_transfer(traffic *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    oledsim_time half = bus->half_period;
    drive(bus, OLEDSIM_PIN_CS_N | OLEDSIM_PIN_DC, is_data ? OLEDSIM_PIN_DC : 0, half);
    for (size_t bit = 0; bit < 8 * count; bit++) {
        bool high = bytes[bit / 8] >> (7 - bit % 8) & 1;
        drive(bus, OLEDSIM_PIN_SCLK | OLEDSIM_PIN_SDIN, high ? OLEDSIM_PIN_SDIN : 0, half);
        drive(bus, OLEDSIM_PIN_SCLK, OLEDSIM_PIN_SCLK, half);
    }
    drive(bus, OLEDSIM_PIN_SCLK, 0, half);
    drive(bus, OLEDSIM_PIN_CS_N, OLEDSIM_PIN_CS_N, 2 * half);
}

/* SCL is low for three steps and high for two. */
static void i2c_clock(traffic *bus, bool high)
{
    drive(bus, OLEDSIM_PIN_SCL, 0, bus->half_period);
    drive(bus, OLEDSIM_PIN_SDA, high ? OLEDSIM_PIN_SDA : 0, 2 * bus->half_period);
    drive(bus, OLEDSIM_PIN_SCL, OLEDSIM_PIN_SCL, 2 * bus->half_period);
}

static void i2c_byte(traffic *bus, uint8_t byte)
{
    for (int bit = 7; bit >= 0; bit--) {
        i2c_clock(bus, byte >> bit & 1);
    }
    i2c_clock(bus, false); /* the chip's ACK */
}

static void i2c_transfer(traffic *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    drive(bus, OLEDSIM_PIN_SDA, 0, 2 * bus->half_period);
    i2c_byte(bus, 0x3C << 1);
    i2c_byte(bus, is_data ? 0x40 : 0x00);
    for (size_t i = 0; i < count; i++) {
        i2c_byte(bus, bytes[i]);
    }
    i2c_clock(bus, false);
    drive(bus, OLEDSIM_PIN_SDA, OLEDSIM_PIN_SDA, 4 * bus->half_period);
}

static void transfer(traffic *bus, bool is_data, const uint8_t *bytes, size_t count)
{
    if (bus->on_transfer != NULL) {
        bus->on_transfer(is_data, bytes, count);
    } else {
        (bus->is_i2c ? i2c_transfer : spi_transfer)(bus, is_data, bytes, count);
    }
}

/* The colour chip takes its arguments with D/C# high. */
static void colour_command(traffic *bus, uint8_t opcode, const uint8_t *arguments, size_t count)
{
    transfer(bus, false, &opcode, 1);
    if (count > 0) {
        transfer(bus, true, arguments, count);
    }
}

void traffic_begin(traffic *bus)
{
    /* Upright, horizontal addressing, charge pump on. */
    static const uint8_t set_up[] = {0xAE, 0xA1, 0xC8, 0xDA, 0x12, 0x20, 0x00, 0x8D, 0x14, 0xAF};
    uint32_t rest = bus->is_i2c ? OLEDSIM_PIN_SCL | OLEDSIM_PIN_SDA : OLEDSIM_PIN_CS_N;
    drive(bus, UINT32_MAX, rest, 100 * bus->half_period);
    drive(bus, OLEDSIM_PIN_RES_N, OLEDSIM_PIN_RES_N, 100 * bus->half_period);
    if (!bus->is_colour) {
        transfer(bus, false, set_up, sizeof set_up);
        return;
    }
    /* Unlocked, upright, with no offset. */
    colour_command(bus, 0xFD, &(uint8_t){0xB1}, 1);
    colour_command(bus, 0xA0, &(uint8_t){0x74}, 1);
    colour_command(bus, 0xA2, &(uint8_t){0x00}, 1);
    colour_command(bus, 0xAF, NULL, 0);
}

void traffic_frame(traffic *bus)
{
    static const uint8_t window[] = {0x21, 0, FRAME_WIDTH - 1, 0x22, 0, OLEDSIM_PAGES - 1};
    static const uint8_t side[] = {0, COLOUR_SIDE - 1};
    size_t size = bus->is_colour ? COLOUR_FRAME_BYTES : FRAME_BYTES;
    for (size_t i = 0; i < size; i++) {
        bus->frame[i] = (uint8_t)next_random(&bus->random);
    }
    bus->now.time += bus->frame_gap;
    if (bus->is_colour) {
        colour_command(bus, 0x15, side, sizeof side);
        colour_command(bus, 0x75, side, sizeof side);
        colour_command(bus, 0x5C, NULL, 0);
    } else {
        transfer(bus, false, window, sizeof window);
    }
    transfer(bus, true, bus->frame, size);
}
