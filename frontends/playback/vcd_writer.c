#include "playback/vcd_writer.h"

#include <inttypes.h>
#include <string.h>

#include "detect/pin_map.h"

enum { DECLARATION_ROOM = 28, VALUE_ROOM = 16 };

static char code_of(int slot)
{
    return (char)('a' + slot);
}

static const char *port_name(int slot, oledsim_bus bus)
{
    static const char *const names[SLOT_RAILS] = {"d0", "d1",   "d2", "d3",    "d4",   "d5",  "d6",
                                                  "d7", "cs_n", "dc", "res_n", "wr_n", "rd_n"};
    if (bus == OLEDSIM_BUS_6800 && slot >= SLOT_WR) {
        return slot == SLOT_WR ? "rw" : "e";
    }
    if (bus == OLEDSIM_BUS_I2C && slot < DATA_BITS) {
        return slot == SLOT_CLOCK ? "scl" : "sda";
    }
    if ((BUS_BIT(bus) & BUSES_SPI) && slot < DATA_BITS) {
        return slot == SLOT_CLOCK ? "sclk" : "sdin";
    }
    return names[slot];
}

vcd_writer vcd_writer_start(FILE *out, const oledsim_config *config, bool can_seek)
{
    vcd_writer self = {.out = out,
                       .config = config,
                       .can_seek = can_seek,
                       .time = config->start,
                       .rails = config->rails_off};
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        self.bus_pins |= slot_is_on_bus(slot, config->bus) ? 1U << slot : 0;
    }
    return self;
}

/* A VCD has no negative times. */
static void put_time(const vcd_writer *self)
{
    oledsim_time origin = self->config->start < 0 ? self->config->start : 0;
    char text[24];
    size_t at = sizeof text;
    text[--at] = '\n';
    uint64_t rest = (uint64_t)(self->time - origin);
    do {
        text[--at] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    text[--at] = '#';
    fwrite_unlocked(text + at, 1, sizeof text - at, self->out);
}

static void move_to(vcd_writer *self, oledsim_time time)
{
    if (time > self->time) {
        self->time = time;
        put_time(self);
    }
}

static void put_levels(const vcd_writer *self, uint32_t which)
{
    for (; which != 0; which &= which - 1) {
        int slot = __builtin_ctz(which);
        if (self->analog_pins >> slot & 1) {
            fprintf(self->out, "r%.7g %c\n", self->volts[slot], code_of(slot));
        } else {
            unsigned state = (self->pins >> slot & 1) | (self->pins >> (16 + slot) & 1) << 1;
            const char text[] = {"01xz"[state], code_of(slot), '\n'};
            fwrite_unlocked(text, 1, sizeof text, self->out);
        }
    }
}

static void put_rails(const vcd_writer *self)
{
    for (int rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if (self->rails & 1U << rail) {
            fprintf(self->out, "r%.7g %c\n", self->rail_volts[rail], code_of(SLOT_RAILS + rail));
        }
    }
}

static void declare_rail(const vcd_writer *self, oledsim_rail rail)
{
    fprintf(self->out, "\n$var real 64 %c %s $end", code_of(SLOT_RAILS + (int)rail),
            oledsim_rail_name(rail));
}

static long leave_room(const vcd_writer *self, int each)
{
    long at = ftell(self->out);
    int missing = OLEDSIM_RAIL_COUNT - __builtin_popcount(self->rails);
    fprintf(self->out, "%*s\n", self->can_seek ? missing * each : 0, "");
    return at;
}

static void put_header(vcd_writer *self)
{
    const oledsim_config *config = self->config;
    self->has_header = true;
    fprintf(self->out,
            "$version oledsim %s $end\n$comment oledsim resolution %" PRId64 " ps $end\n"
            "$timescale 1ps $end\n$scope module oled $end",
            oledsim_version(), config->resolution);
    for (int slot = 0; slot < SLOT_RAILS; slot++) {
        if (self->bus_pins >> slot & 1) {
            fprintf(self->out, "\n$var %s %c %s $end",
                    self->analog_pins >> slot & 1 ? "real 64" : "wire 1", code_of(slot),
                    port_name(slot, config->bus));
        }
    }
    for (oledsim_rail rail = 0; rail < OLEDSIM_RAIL_COUNT; rail++) {
        if (self->rails & 1U << rail) {
            declare_rail(self, rail);
        }
    }
    self->declarations_room = leave_room(self, DECLARATION_ROOM);
    fputs("$upscope $end\n$enddefinitions $end\n", self->out);
    put_time(self);
    fputs("$dumpvars\n", self->out);
    put_levels(self, self->bus_pins);
    put_rails(self);
    fputs("$end", self->out);
    self->values_room = leave_room(self, VALUE_ROOM);
}

/* Until the first levels are known, the pins are unknown. */
static void need_header(vcd_writer *self)
{
    if (!self->has_header) {
        self->pins = OLEDSIM_X(self->bus_pins);
        put_header(self);
    }
}

void vcd_write_pins(vcd_writer *self, oledsim_time time, uint32_t pins, uint32_t analog_pins,
                    const float *volts)
{
    uint32_t changed = pins ^ self->pins;
    changed = (changed | changed >> 16) & self->bus_pins & ~self->analog_pins;
    if (analog_pins != 0) {
        /* Even an unchanged value is written, since it marks where a slope begins. */
        changed |= self->analog_pins;
        memcpy(self->volts, volts, sizeof self->volts);
    }
    self->pins = pins;
    if (!self->has_header) {
        self->analog_pins = analog_pins & self->bus_pins;
        put_header(self);
    } else if (self->in_gap) {
        move_to(self, time);
        fputs("$dumpon\n", self->out);
        put_levels(self, self->bus_pins);
        put_rails(self);
        fputs("$end\n", self->out);
        self->in_gap = false;
    } else if (changed != 0) {
        move_to(self, time);
        put_levels(self, changed);
    }
}

/* The rail has been up all along, so it gets its nominal volts from the start. */
static void declare_late(vcd_writer *self, oledsim_rail rail)
{
    const oledsim_config *config = self->config;
    bool has_own_vdd = rail == OLEDSIM_RAIL_VDD && config->vdd > 0;
    fseek(self->out, self->declarations_room, SEEK_SET);
    declare_rail(self, rail);
    self->declarations_room = ftell(self->out);
    fseek(self->out, self->values_room, SEEK_SET);
    fprintf(self->out, "\nr%.4g %c",
            has_own_vdd ? config->vdd : config->module->rails[rail].nominal,
            code_of(SLOT_RAILS + (int)rail));
    self->values_room = ftell(self->out);
    fseek(self->out, 0, SEEK_END);
    self->rails |= 1U << rail;
}

void vcd_write_rail(vcd_writer *self, oledsim_time time, oledsim_rail rail, double volts)
{
    if (!self->has_header && time <= self->time) {
        self->rails |= 1U << rail;
        self->rail_volts[rail] = volts;
        return;
    }
    need_header(self);
    if (!(self->rails & 1U << rail) && self->can_seek) {
        declare_late(self, rail);
    }
    if (self->rails & 1U << rail) {
        move_to(self, time);
        self->rail_volts[rail] = volts;
        fprintf(self->out, "r%.7g %c\n", volts, code_of(SLOT_RAILS + (int)rail));
    }
}

void vcd_write_mark(vcd_writer *self, oledsim_time time, oledsim_mark_kind mark, uint32_t pins)
{
    if (mark == OLEDSIM_MARK_GAP) {
        need_header(self);
        move_to(self, time);
        fputs("$dumpoff $end\n", self->out);
        self->in_gap = true;
    } else if (mark == OLEDSIM_MARK_ZERO_WIDTH) {
        pins &= self->bus_pins & ~self->analog_pins;
        vcd_write_pins(self, time, self->pins ^ pins, 0, NULL);
        vcd_write_pins(self, time, self->pins ^ pins, 0, NULL);
    }
}

void vcd_write_end(vcd_writer *self, oledsim_time time)
{
    need_header(self);
    move_to(self, time);
}
