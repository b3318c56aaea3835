/* What a helper takes from oledsim: the set-up, timed input, and how far it may run. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "board/link.h"
#include "posix/descriptor.h"

static bool add_button_change(helper_link *self, const protocol_message *message)
{
    button_change change;
    if (!message_unpack(message, &change, sizeof change) ||
        change.button >= self->setup.board.button_count) {
        return false;
    }
    button_change *changes = realloc(self->changes, (self->change_count + 1) * sizeof change);
    if (changes == NULL) {
        return false;
    }
    self->changes = changes;
    size_t slot = self->change_count++;
    for (; slot > self->next_change && changes[slot - 1].time > change.time; slot--) {
        changes[slot] = changes[slot - 1];
    }
    changes[slot] = change;
    return true;
}

static bool keep_eeprom(helper_link *self, const protocol_message *message)
{
    free(self->saved_eeprom);
    self->saved_eeprom = malloc(message->size);
    self->saved_eeprom_size = message->size;
    return self->saved_eeprom != NULL && message_unpack(message, self->saved_eeprom, message->size);
}

static bool obey(helper_link *self, const protocol_message *message)
{
    switch (message->kind) {
    case MESSAGE_SETUP:
        return message_unpack(message, &self->setup, sizeof self->setup) &&
               strncmp(self->setup.version, PROTOCOL_VERSION, sizeof self->setup.version) == 0;
    case MESSAGE_BUTTON:
        return add_button_change(self, message);
    case MESSAGE_TYPED:
        serial_queue_add(&self->serial, message->payload, message->size);
        return true;
    case MESSAGE_RUN_UNTIL:
        return message_unpack(message, &self->allowed, sizeof self->allowed);
    case MESSAGE_EEPROM:
        return keep_eeprom(self, message);
    default:
        return false;
    }
}

/* Blocks until something has come. */
static void receive(helper_link *self)
{
    self->stop_asked |= !inbox_fill(&self->inbox, PROTOCOL_DESCRIPTOR);
    protocol_message message;
    event_decoding result = EVENT_DECODED;
    while (!self->stop_asked &&
           (result = inbox_take_message(&self->inbox, &message)) != EVENT_INCOMPLETE) {
        self->stop_asked = result == EVENT_MALFORMED || !obey(self, &message);
    }
}

bool link_open(helper_link *self)
{
    self->allowed = OLEDSIM_NONE;
    while (self->allowed == OLEDSIM_NONE && !self->stop_asked) {
        receive(self);
    }
    if (self->allowed == OLEDSIM_NONE || self->setup.panel_count == 0) {
        fputs("This is a part of " PROTOCOL_VERSION ", to be started by its `oledsim run`.\n",
              stderr);
        return false;
    }
    fcntl(PROTOCOL_DESCRIPTOR, F_SETFD, FD_CLOEXEC);
    self->serial.file = self->setup.has_serial_file ? PROTOCOL_SERIAL_DESCRIPTOR : -1;
    fcntl(self->serial.file, F_SETFD, FD_CLOEXEC);
    for (size_t i = 0; i < self->setup.panel_count; i++) {
        panel_setup *panel = &self->setup.panels[i];
        panel->config.module = &panel->module;
        if (panel->module.limits != NULL) {
            panel->module.limits = panel->limits;
        }
    }
    return true;
}

bool link_stop_asked(helper_link *self)
{
    while (!self->stop_asked && descriptor_readable(PROTOCOL_DESCRIPTOR, 0)) {
        receive(self);
    }
    return self->stop_asked;
}

bool link_await_turn(helper_link *self, oledsim_time time)
{
    if (time >= self->allowed || link_flush_is_due(self)) {
        link_flush(self);
        link_stop_asked(self);
    }
    while (time >= self->allowed && !self->stop_asked) {
        receive(self);
    }
    serial_queue_refill(&self->serial);
    return !self->stop_asked;
}

oledsim_time link_next_button_time(const helper_link *self)
{
    return self->next_change < self->change_count ? self->changes[self->next_change].time
                                                  : OLEDSIM_NEVER;
}

bool link_take_button_change(helper_link *self, oledsim_time time, button_change *change)
{
    if (link_next_button_time(self) > time) {
        return false;
    }
    *change = self->changes[self->next_change++];
    return true;
}

bool link_attach_eeprom(helper_link *self, uint8_t *memory, size_t size, failure *error)
{
    if (!self->setup.keeps_eeprom || size == 0) {
        return true;
    }
    if (size > PROTOCOL_MAX_PAYLOAD) {
        return fail(error, "--eeprom: %zu bytes are too many to keep", size);
    }
    if (self->saved_eeprom != NULL && self->saved_eeprom_size != size) {
        fail(error, "--eeprom: the file has %zu bytes, and this processor's EEPROM has %zu",
             self->saved_eeprom_size, size);
        return fail_hint(error, "a raw image of the whole EEPROM, or the name of a new file");
    }
    if (self->saved_eeprom != NULL) {
        memcpy(memory, self->saved_eeprom, size);
    }
    self->eeprom = memory;
    self->eeprom_size = size;
    return true;
}
