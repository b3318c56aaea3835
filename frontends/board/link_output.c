/* What a helper gives to oledsim, in batches, and to its own copies of the panels. */
#include <string.h>
#include <time.h>

#include "board/link.h"
#include "playback/player.h"

enum { FLUSH_PERIOD_MS = 20 };

static int64_t wall_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* If oledsim has gone, the next read says so. */
static void send_batch(helper_link *self)
{
    socket_send(PROTOCOL_DESCRIPTOR, self->batch, self->used);
    self->used = 0;
}

static void add_bytes(helper_link *self, const uint8_t *bytes, size_t size)
{
    while (size > 0) {
        size_t room = sizeof self->batch - self->used;
        size_t count = size < room ? size : room;
        memcpy(self->batch + self->used, bytes, count);
        self->used += count;
        bytes += count;
        size -= count;
        if (self->used == sizeof self->batch) {
            send_batch(self);
        }
    }
}

static void add_message(helper_link *self, message_kind kind, const void *payload, size_t size)
{
    uint8_t header[PROTOCOL_HEADER_BYTES];
    protocol_put_header(header, kind, size);
    add_bytes(self, header, sizeof header);
    add_bytes(self, payload, size);
}

static oledsim_time move_to(helper_link *self, oledsim_time time)
{
    self->now = time > self->now ? time : self->now;
    return self->now;
}

static void add_event(helper_link *self, size_t panel, source_event *event)
{
    event->panel = (uint8_t)panel;
    if (self->muted) {
        return;
    }
    if (sizeof self->batch - self->used < EVENT_MAX_RECORD) {
        send_batch(self);
    }
    self->used += event_encode(event, self->batch + self->used);
}

static void play(helper_link *self, size_t panel, oledsim_time time, source_event *event)
{
    event->time = move_to(self, time);
    if (self->panels[panel].answers) {
        source_event_apply(event, self->panels[panel].sim);
    }
    add_event(self, panel, event);
}

static bool copy_panel(helper_link *self, size_t index, const panel_wiring *wiring, failure *error)
{
    oledsim_config *config = &self->setup.panels[index].config;
    config->bus = wiring->bus;
    config->rails_off |= wiring->rails_off;
    const char *problem = oledsim_config_problem(config);
    if (problem != NULL) {
        return fail(error, "%s on %s: %s", config->module->id, oledsim_bus_name(config->bus),
                    problem);
    }
    linked_panel *panel = &self->panels[index];
    panel->answers = config->bus != OLEDSIM_BUS_SPI4 && config->bus != OLEDSIM_BUS_SPI3;
    panel->sim = oledsim_create(config);
    return panel->sim != NULL || fail_memory(error);
}

bool link_ready(helper_link *self, const panel_wiring *wirings, failure *error)
{
    for (size_t i = 0; i < self->setup.panel_count; i++) {
        if (!copy_panel(self, i, &wirings[i], error)) {
            return false;
        }
    }
    add_message(self, MESSAGE_READY, wirings, self->setup.panel_count * sizeof *wirings);
    send_batch(self);
    return true;
}

void link_send_pin_map(helper_link *self, size_t panel, const panel_wiring *wiring)
{
    add_message(self, MESSAGE_PIN_MAP, &(pin_map_change){panel, *wiring}, sizeof(pin_map_change));
}

void link_pins(helper_link *self, size_t panel, oledsim_time time, uint32_t pins)
{
    oledsim_sample sample = {move_to(self, time), pins};
    play(self, panel, time, &(source_event){.kind = SOURCE_PINS, .samples = &sample, .count = 1});
}

void link_rail(helper_link *self, size_t panel, oledsim_time time, oledsim_rail rail, bool is_on)
{
    double volts = is_on ? OLEDSIM_RAIL_ON : OLEDSIM_RAIL_OFF;
    play(self, panel, time, &(source_event){.kind = SOURCE_RAIL, .rail = rail, .volts = volts});
}

void link_byte(helper_link *self, size_t panel, oledsim_time time, uint8_t byte, bool is_data)
{
    play(self, panel, time, &(source_event){.kind = SOURCE_BYTE, .byte = byte, .is_data = is_data});
}

/* The copy gives no verdict, so it has no use for the clock. */
void link_clock(helper_link *self, size_t panel, oledsim_time time, oledsim_time period)
{
    source_event event = {
        .kind = SOURCE_INTERVAL, .time = move_to(self, time), .symbol = "tcycle", .length = period};
    add_event(self, panel, &event);
}

void link_lost_word(helper_link *self, size_t panel, oledsim_time time, unsigned bits)
{
    source_event event = {.kind = SOURCE_MARK,
                          .time = move_to(self, time),
                          .mark = OLEDSIM_MARK_WORD_LOST,
                          .mark_value = bits};
    add_event(self, panel, &event);
}

/* Sends an I2C byte, and gives the copy, ready for it. */
static oledsim *add_i2c_byte(helper_link *self, size_t panel, oledsim_time time, source_event event)
{
    event.time = move_to(self, time);
    add_event(self, panel, &event);
    oledsim_advance(self->panels[panel].sim, self->now);
    return self->panels[panel].sim;
}

bool link_i2c_start(helper_link *self, size_t panel, oledsim_time time, unsigned address,
                    bool is_read)
{
    source_event event = {.kind = SOURCE_I2C_START, .byte = (uint8_t)address, .is_read = is_read};
    oledsim *sim = add_i2c_byte(self, panel, time, event);
    /* A panel with no strap answers both its addresses, but a scan must find only one module. */
    unsigned *answered = &self->panels[panel].answered;
    bool acknowledged = oledsim_i2c_start(sim, address, is_read) && address != (*answered ^ 1U);
    *answered = acknowledged ? address : 0;
    return acknowledged;
}

bool link_i2c_send(helper_link *self, size_t panel, oledsim_time time, uint8_t byte)
{
    source_event event = {.kind = SOURCE_I2C_BYTE, .byte = byte};
    return oledsim_i2c_send(add_i2c_byte(self, panel, time, event), byte);
}

uint8_t link_i2c_receive(helper_link *self, size_t panel, oledsim_time time)
{
    oledsim *sim = self->panels[panel].sim;
    oledsim_advance(sim, move_to(self, time));
    uint8_t byte = oledsim_i2c_receive(sim);
    add_i2c_byte(self, panel, time,
                 (source_event){.kind = SOURCE_I2C_BYTE, .byte = byte, .is_read = true});
    return byte;
}

void link_i2c_stop(helper_link *self, size_t panel, oledsim_time time)
{
    play(self, panel, time, &(source_event){.kind = SOURCE_I2C_STOP});
}

void link_pause(helper_link *self, oledsim_time length)
{
    self->now += length;
}

void link_print(helper_link *self, const void *bytes, size_t count)
{
    for (size_t done = 0; done < count; done += LINK_BATCH_BYTES) {
        size_t left = count - done;
        add_message(self, MESSAGE_PRINTED, (const char *)bytes + done,
                    left < LINK_BATCH_BYTES ? left : LINK_BATCH_BYTES);
    }
}

void link_remark(helper_link *self, message_kind kind, const char *text)
{
    add_message(self, kind, text, strnlen(text, PROTOCOL_REMARK_BYTES - 1));
}

void link_advise(helper_link *self, const failure *advice)
{
    failure copy = {0};
    snprintf(copy.message, sizeof copy.message, "%s", advice->message);
    snprintf(copy.hint, sizeof copy.hint, "%s", advice->hint);
    add_message(self, MESSAGE_ADVICE, &copy, sizeof copy);
}

void link_reach(helper_link *self, oledsim_time settled, oledsim_time reached)
{
    move_to(self, settled);
    self->reached = reached;
}

bool link_flush_is_due(const helper_link *self)
{
    return wall_ms() - self->flushed_at_ms >= FLUSH_PERIOD_MS;
}

void link_flush(helper_link *self)
{
    if (self->panels[0].sim != NULL) {
        add_event(self, 0, &(source_event){.kind = SOURCE_TIME, .time = self->now});
    }
    add_message(self, MESSAGE_REACHED, &self->reached, sizeof self->reached);
    send_batch(self);
    self->flushed_at_ms = wall_ms();
}

static void say_last(helper_link *self, message_kind kind, const void *payload, size_t size)
{
    add_message(self, kind, payload, size);
    send_batch(self);
    for (size_t i = 0; i < PROTOCOL_MAX_PANELS; i++) {
        oledsim_destroy(self->panels[i].sim);
        self->panels[i] = (linked_panel){0};
    }
}

void link_end(helper_link *self, const live_ending *ending)
{
    link_flush(self);
    if (self->eeprom != NULL) {
        add_message(self, MESSAGE_EEPROM, self->eeprom, self->eeprom_size);
    }
    say_last(self, MESSAGE_ENDING, ending, sizeof *ending);
}

void link_fail(helper_link *self, const failure *error)
{
    say_last(self, MESSAGE_FAILURE, error, sizeof *error);
}
