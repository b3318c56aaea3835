/* A helper's end of the protocol. It keeps a copy of each panel, to answer ACKs and reads at once.
 */
#ifndef OLEDSIM_BOARD_LINK_H
#define OLEDSIM_BOARD_LINK_H

#include "board/protocol.h"
#include "board/serial_queue.h"

#define LINK_BATCH_BYTES 65536

typedef struct {
    oledsim *sim;      /* NULL until link_ready */
    bool answers;      /* false on SPI, where the copy need not be fed */
    unsigned answered; /* the last I2C address, if it was acknowledged; or 0 */
} linked_panel;

typedef struct {
    run_setup setup;
    linked_panel panels[PROTOCOL_MAX_PANELS];
    oledsim_time now; /* of the last event; an earlier time counts as this */
    bool muted;       /* events go only to the copies */
    serial_queue serial;
    uint8_t *eeprom; /* the host's, once it has been attached */
    size_t eeprom_size;

    /* From oledsim. */
    protocol_inbox inbox;
    oledsim_time allowed;
    bool stop_asked;
    button_change *changes; /* in order of time */
    size_t change_count, next_change;
    uint8_t *saved_eeprom;
    size_t saved_eeprom_size;

    /* To oledsim. */
    oledsim_time reached;
    int64_t flushed_at_ms;
    size_t used;
    uint8_t batch[LINK_BATCH_BYTES];
} helper_link;

/* ---- link_input.c: from oledsim ---- */

/* Takes the set-up. False, after a message, if the helper was not started by this oledsim. */
bool link_open(helper_link *self);
/* Waits until a slice may begin at this time. False if the run is to stop. */
bool link_await_turn(helper_link *self, oledsim_time time);
/* Takes in what oledsim has sent, without waiting. True if it wants the run stopped, or has gone.
 */
bool link_stop_asked(helper_link *self);
/* OLEDSIM_NEVER if no button is going to move. */
oledsim_time link_next_button_time(const helper_link *self);
/* False if none is due by that time. */
bool link_take_button_change(helper_link *self, oledsim_time time, button_change *change);
bool link_attach_eeprom(helper_link *self, uint8_t *memory, size_t size, failure *error);

/* ---- link_output.c: to oledsim ---- */

/* Settles each panel's bus. No event may come before it. */
bool link_ready(helper_link *self, const panel_wiring *wirings, failure *error);
void link_send_pin_map(helper_link *self, size_t panel, const panel_wiring *wiring);

void link_pins(helper_link *self, size_t panel, oledsim_time time, uint32_t pins);
void link_rail(helper_link *self, size_t panel, oledsim_time time, oledsim_rail rail, bool is_on);
void link_byte(helper_link *self, size_t panel, oledsim_time time, uint8_t byte, bool is_data);
/* One period of the clock that the last byte came with. */
void link_clock(helper_link *self, size_t panel, oledsim_time time, oledsim_time period);
/* CS# rose after a word of this many bits was begun, and before its first clock. */
void link_lost_word(helper_link *self, size_t panel, oledsim_time time, unsigned bits);
/* The first two are true if the byte was acknowledged. */
bool link_i2c_start(helper_link *self, size_t panel, oledsim_time time, unsigned address,
                    bool is_read);
bool link_i2c_send(helper_link *self, size_t panel, oledsim_time time, uint8_t byte);
uint8_t link_i2c_receive(helper_link *self, size_t panel, oledsim_time time);
void link_i2c_stop(helper_link *self, size_t panel, oledsim_time time);
/* No event will be timed sooner than this after the last. */
void link_pause(helper_link *self, oledsim_time length);

void link_print(helper_link *self, const void *bytes, size_t count);
/* `kind` is MESSAGE_REMARK or MESSAGE_CAVEAT. */
void link_remark(helper_link *self, message_kind kind, const char *text);
void link_advise(helper_link *self, const failure *advice);

/* The host has run to `reached`, and all events up to `settled` have been given. */
void link_reach(helper_link *self, oledsim_time settled, oledsim_time reached);
/* Whether the last flush was long enough ago for the user to notice. */
bool link_flush_is_due(const helper_link *self);
/* Sends the batch, and how far the host has got. */
void link_flush(helper_link *self);

/* The last word: either of these. They free the copies. */
void link_end(helper_link *self, const live_ending *ending);
void link_fail(helper_link *self, const failure *error);

#endif
