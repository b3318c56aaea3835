/* Reads what a helper sends. A helper may run the user's own code, so nothing in it is trusted. */
#include <string.h>
#include <sys/wait.h>

#include "base/append.h"
#include "board/launch/live_parts.h"

/* No bus carries this many bytes in no time at all. */
#define MOST_RECORDS_AT_ONE_TIME 20000000

static void close_line(live_source *self)
{
    if (self->line_is_open) {
        fputc('\n', self->terminal);
    }
    fflush(self->terminal);
    self->line_is_open = false;
}

static void end_in_failure(live_source *self, const char *what_it_did)
{
    fail(&self->refusal, "%s: the helper that runs it %s", self->base.name, what_it_did);
    ending_set(&self->ending, LIVE_FAILED, "%s", self->refusal.message);
    close_line(self);
}

void live_give_up(live_source *self, const char *what_it_did)
{
    helper_reap(&self->helper, true);
    end_in_failure(self, what_it_did);
}

static void lose_helper(live_source *self)
{
    int status = helper_reap(&self->helper, false);
    char text[128];
    if (WIFSIGNALED(status)) {
        snprintf(text, sizeof text, "was killed: %s", strsignal(WTERMSIG(status)));
    } else {
        snprintf(text, sizeof text, "exited with status %d", WEXITSTATUS(status));
    }
    end_in_failure(self, text);
}

static void show_wiring(live_source *self, size_t index)
{
    panel_wiring *wiring = &self->wirings[index];
    source_panel *panel = &self->panels[index];
    wiring->pin_map[sizeof wiring->pin_map - 1] = '\0';
    panel->pin_map = wiring->pin_map[0] != '\0' ? wiring->pin_map : NULL;
    self->base.pin_map = self->panels[0].pin_map;
}

static bool take_ready(live_source *self, const protocol_message *message)
{
    if (self->is_ready ||
        !message_unpack(message, self->wirings, self->panel_count * sizeof self->wirings[0])) {
        return false;
    }
    for (size_t i = 0; i < self->panel_count; i++) {
        oledsim_config *config = &self->panels[i].config;
        config->bus = self->wirings[i].bus;
        config->rails_off |= self->wirings[i].rails_off;
        if (oledsim_config_problem(config) != NULL) {
            return false;
        }
        show_wiring(self, i);
    }
    self->base.config = self->panels[0].config;
    self->is_ready = true;
    return true;
}

static bool take_pin_map(live_source *self, const protocol_message *message)
{
    pin_map_change change;
    if (!message_unpack(message, &change, sizeof change) || change.panel >= self->panel_count) {
        return false;
    }
    self->wirings[change.panel] = change.wiring;
    show_wiring(self, change.panel);
    return true;
}

static bool take_reached(live_source *self, const protocol_message *message)
{
    oledsim_time time = 0;
    if (!message_unpack(message, &time, sizeof time) || time < self->reached) {
        return false;
    }
    self->records_at_this_time = time > self->reached ? 0 : self->records_at_this_time;
    self->reached = time;
    fflush(self->terminal);
    return true;
}

/* The helper may run ahead of a window, so the text is printed here, in step with the picture. */
static bool take_printed(live_source *self, const protocol_message *message)
{
    if (message->size == 0) {
        return false;
    }
    fwrite(message->payload, 1, message->size, self->terminal);
    self->line_is_open = message->payload[message->size - 1] != '\n';
    controls_note_printed(&self->controls, message->payload, message->size);
    return true;
}

static bool take_remark(live_source *self, const protocol_message *message)
{
    failure remark;
    fail(&remark, "%.*s", (int)message->size, (const char *)message->payload);
    if (strlen(self->remark) + strlen(remark.message) + sizeof "; " <= sizeof self->remark) {
        append(self->remark, sizeof self->remark, "; ", "%s", remark.message);
    }
    self->base.remark = self->remark;
    for (size_t i = 0; i < self->panel_count; i++) {
        self->panels[i].remark = self->remark;
    }
    /* The report comes only when the window is closed. */
    if (self->in_window && self->is_ready) {
        failure_print(&remark, stderr);
    }
    return true;
}

static bool unpack_failure(const protocol_message *message, failure *into)
{
    if (!message_unpack(message, into, sizeof *into)) {
        return false;
    }
    into->message[sizeof into->message - 1] = '\0';
    into->hint[sizeof into->hint - 1] = '\0';
    return true;
}

static bool take_advice(live_source *self, const protocol_message *message)
{
    failure advice;
    if (!unpack_failure(message, &advice)) {
        return false;
    }
    fflush(self->terminal);
    failure_print(&advice, stderr);
    return true;
}

static bool take_eeprom(run_files *files, const protocol_message *message)
{
    bool fits =
        message->size > 0 && (files->eeprom_size == 0 || message->size == files->eeprom_size);
    if (fits) {
        files->eeprom_size = message->size;
        files->eeprom_is_new = message_unpack(message, files->eeprom, message->size);
    }
    return fits;
}

static bool take_last_word(live_source *self, const protocol_message *message)
{
    live_ending *ending = &self->ending;
    if (message->kind == MESSAGE_FAILURE && unpack_failure(message, &self->refusal)) {
        ending_set(ending, LIVE_FAILED, "%s", self->refusal.message);
    } else if (message->kind == MESSAGE_ENDING && message_unpack(message, ending, sizeof *ending) &&
               ending->outcome >= LIVE_FINISHED && ending->outcome <= LIVE_FAILED) {
        ending->text[sizeof ending->text - 1] = '\0';
        fail(&self->refusal, "%s", ending->text);
    } else {
        return false;
    }
    helper_reap(&self->helper, false);
    close_line(self);
    return true;
}

/* False if the message makes no sense. */
static bool obey(live_source *self, const protocol_message *message)
{
    switch (message->kind) {
    case MESSAGE_READY:
        return take_ready(self, message);
    case MESSAGE_PIN_MAP:
        return take_pin_map(self, message);
    case MESSAGE_REACHED:
        return take_reached(self, message);
    case MESSAGE_PRINTED:
        return take_printed(self, message);
    case MESSAGE_REMARK:
        return take_remark(self, message);
    case MESSAGE_CAVEAT:
        snprintf(self->timing_caveat, sizeof self->timing_caveat, "%.*s", (int)message->size,
                 (const char *)message->payload);
        self->base.timing_caveat = self->timing_caveat;
        return true;
    case MESSAGE_ADVICE:
        return take_advice(self, message);
    case MESSAGE_EEPROM:
        return take_eeprom(&self->files, message);
    default:
        return take_last_word(self, message);
    }
}

static bool follows_on(live_source *self, oledsim_time time)
{
    if (time < self->last_event_at || time > OLEDSIM_TIME_LIMIT) {
        return false;
    }
    self->records_at_this_time = time > self->last_event_at ? 0 : self->records_at_this_time;
    self->last_event_at = time;
    return true;
}

static event_decoding take_event(live_source *self, source_event *event)
{
    protocol_inbox *inbox = &self->helper.inbox;
    size_t used = 0;
    event_decoding result = event_decode(inbox->bytes + inbox->next, inbox->end - inbox->next,
                                         &used, event, &self->storage);
    if (result != EVENT_DECODED) {
        return result;
    }
    inbox->next += used;
    bool makes_sense = self->is_ready && event->panel < self->panel_count &&
                       (event->kind == SOURCE_PINS || follows_on(self, event->time));
    for (size_t i = 0; makes_sense && event->kind == SOURCE_PINS && i < event->count; i++) {
        makes_sense = follows_on(self, event->samples[i].time);
    }
    return makes_sense ? EVENT_DECODED : EVENT_MALFORMED;
}

static source_status wait_for_more(live_source *self)
{
    helper_news news = helper_wait(&self->helper);
    if (news == HELPER_HAS_GONE) {
        lose_helper(self);
    } else if (news == HELPER_HAS_HUNG) {
        char text[128];
        snprintf(text, sizeof text, "was silent for %g s (OLEDSIM_HELPER_TIMEOUT), and was ended",
                 self->helper.patience_ms / 1000.0);
        live_give_up(self, text);
    }
    return news == HELPER_SPOKE ? SOURCE_READY : SOURCE_PENDING;
}

source_status live_receive(live_source *self, source_event *event)
{
    protocol_inbox *inbox = &self->helper.inbox;
    while (self->helper.id != 0) {
        bool is_event =
            inbox->next < inbox->end && inbox->bytes[inbox->next] < EVENT_FIRST_FREE_TAG;
        protocol_message message;
        event_decoding result =
            is_event ? take_event(self, event) : inbox_take_message(inbox, &message);
        if (result == EVENT_INCOMPLETE) {
            if (wait_for_more(self) == SOURCE_PENDING) {
                break;
            }
        } else if (result == EVENT_MALFORMED ||
                   ++self->records_at_this_time > MOST_RECORDS_AT_ONE_TIME ||
                   (!is_event && !obey(self, &message))) {
            live_give_up(self, "sent nonsense, and was ended");
        } else if (is_event) {
            return SOURCE_READY;
        } else if (message.kind == MESSAGE_READY || message.kind == MESSAGE_REACHED) {
            /* The caller may have something to do about these. */
            *event = (source_event){.kind = SOURCE_TIME, .time = self->last_event_at};
            return SOURCE_READY;
        }
    }
    return self->helper.id != 0 ? SOURCE_PENDING : SOURCE_ENDED;
}
