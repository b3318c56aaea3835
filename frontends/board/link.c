#include "board/link.h"

#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/socket.h>

#include "playback/player.h"
#include "posix/descriptor.h"

bool link_open(live_link *self)
{
    wire_setup *setup = &self->setup;
    if (recv(WIRE_DESCRIPTOR, setup, sizeof *setup, MSG_WAITALL) != (ssize_t)sizeof *setup ||
        strncmp(setup->version, WIRE_VERSION, sizeof setup->version) != 0) {
        fputs("This is a part of " WIRE_VERSION ", to be started by `oledsim run`.\n", stderr);
        return false;
    }
    fcntl(WIRE_DESCRIPTOR, F_SETFD, FD_CLOEXEC);
    setup->config.module = &setup->module;
    if (setup->module.limits != NULL) {
        setup->module.limits = setup->limits;
    }
    return true;
}

void link_flush(live_link *self)
{
    /* If oledsim has gone, link_stop_asked says so. */
    wire_send(WIRE_DESCRIPTOR, self->buffer, self->used);
    self->used = 0;
}

static void append(live_link *self, const void *bytes, size_t size)
{
    if (self->used + size > sizeof self->buffer) {
        link_flush(self);
    }
    memcpy(self->buffer + self->used, bytes, size);
    self->used += size;
}

static void send_struct(live_link *self, wire_kind kind, const void *bytes, size_t size)
{
    append(self, &(wire_record){.time = self->now, .kind = kind}, sizeof(wire_record));
    append(self, bytes, size);
    link_flush(self);
}

bool link_ready(live_link *self, const wire_ready *ready, failure *error)
{
    oledsim_config *config = &self->setup.config;
    config->bus = ready->bus;
    config->rails_off |= ready->rails_off;
    const char *problem = oledsim_config_problem(config);
    if (problem != NULL) {
        return fail(error, "%s on %s: %s", config->module->id, oledsim_bus_name(config->bus),
                    problem);
    }
    self->panel = oledsim_create(config);
    if (self->panel == NULL) {
        return fail_memory(error);
    }
    send_struct(self, WIRE_READY, ready, sizeof *ready);
    return true;
}

static wire_record post(live_link *self, wire_kind kind, oledsim_time time, int64_t value,
                        bool flag)
{
    if (time > self->now) {
        self->now = time;
    }
    wire_record record = {self->now, value, kind, flag};
    if (!self->muted) {
        append(self, &record, sizeof record);
    }
    return record;
}

void link_event(live_link *self, wire_kind kind, oledsim_time time, int64_t value, bool flag)
{
    wire_record record = post(self, kind, time, value, flag);
    oledsim_bus bus = self->setup.config.bus;
    if (bus != OLEDSIM_BUS_SPI4 && bus != OLEDSIM_BUS_SPI3) { /* which never answer */
        oledsim_sample sample;
        source_event event = wire_event(&record, &sample);
        source_event_apply(&event, self->panel);
    }
}

bool link_i2c_start(live_link *self, oledsim_time time, unsigned address, bool is_read)
{
    oledsim_advance(self->panel, post(self, WIRE_I2C_START, time, address, is_read).time);
    /* A panel with no strap answers both its addresses, but a scan must find only one module. */
    bool acknowledged =
        oledsim_i2c_start(self->panel, address, is_read) && address != (self->answered ^ 1U);
    self->answered = acknowledged ? address : 0;
    return acknowledged;
}

bool link_i2c_send(live_link *self, oledsim_time time, uint8_t byte)
{
    oledsim_advance(self->panel, post(self, WIRE_I2C_BYTE, time, byte, false).time);
    return oledsim_i2c_send(self->panel, byte);
}

uint8_t link_i2c_receive(live_link *self, oledsim_time time)
{
    oledsim_advance(self->panel, time);
    uint8_t byte = oledsim_i2c_receive(self->panel);
    post(self, WIRE_I2C_BYTE, time, byte, true);
    return byte;
}

bool link_stop_asked(int wait_ms)
{
    return descriptor_readable(WIRE_DESCRIPTOR, wait_ms);
}

static void say_last(live_link *self, wire_kind kind, const void *bytes, size_t size)
{
    send_struct(self, kind, bytes, size);
    oledsim_destroy(self->panel);
    self->panel = NULL;
}

void link_end(live_link *self, const live_ending *ending)
{
    say_last(self, WIRE_ENDING, ending, sizeof *ending);
}

void link_fail(live_link *self, const failure *error)
{
    say_last(self, WIRE_FAILURE, error, sizeof *error);
}

void ending_set(live_ending *ending, live_outcome outcome, const char *format, ...)
{
    ending->outcome = outcome;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(ending->text, sizeof ending->text, format, arguments);
    va_end(arguments);
}
