/* What passes between oledsim and a helper, over a stream socket.
 *
 * A message is a byte for its kind, four for its size, and then the struct that its comment names.
 * Both ends are built together, so structs travel as they are; the versions in the first message
 * make sure of that. Between its messages, the helper sends panel events (base/event_codec.h).
 *
 *     oledsim                                  helper
 *     SETUP, EEPROM, BUTTON..., RUN_UNTIL  ->
 *                                          <-  READY (or FAILURE)
 *                                          <-  events, PRINTED, REMARK..., REACHED
 *     BUTTON, TYPED, RUN_UNTIL             ->  (in a window, every few milliseconds)
 *     shuts its side down to stop the run  ->
 *                                          <-  EEPROM, ENDING */
#ifndef OLEDSIM_BOARD_PROTOCOL_H
#define OLEDSIM_BOARD_PROTOCOL_H

#include "base/event_codec.h"
#include "config/board_description.h"

/* The number counts changes to this file between releases. */
#define PROTOCOL_VERSION "oledsim " OLEDSIM_VERSION ", protocol 2"
#define PROTOCOL_DESCRIPTOR 3        /* the socket, in the helper */
#define PROTOCOL_SERIAL_DESCRIPTOR 4 /* the file of --serial-in, in the helper */
#define PROTOCOL_SLICE OLEDSIM_MS    /* a run can be held, and take new input, this often */
#define PROTOCOL_MAX_PANELS SOURCE_MAX_PANELS
#define PROTOCOL_MAX_LIMITS ((size_t)OLEDSIM_BUS_COUNT * OLEDSIM_MAX_LIMITS)
#define PROTOCOL_MAX_PAYLOAD ((size_t)256 * 1024)
#define PROTOCOL_HEADER_BYTES 5
#define PROTOCOL_REMARK_BYTES 256

typedef enum {
    /* To the helper. */
    MESSAGE_SETUP = EVENT_FIRST_FREE_TAG, /* run_setup */
    MESSAGE_BUTTON,                       /* button_change */
    MESSAGE_TYPED,                        /* bytes for the serial port */
    MESSAGE_RUN_UNTIL,                    /* oledsim_time: no slice may begin at or after it */
    /* Both ways. */
    MESSAGE_EEPROM, /* all of its bytes */
    /* To oledsim. */
    MESSAGE_READY,   /* a panel_wiring for each panel; it comes before any event */
    MESSAGE_PIN_MAP, /* pin_map_change */
    MESSAGE_REACHED, /* oledsim_time: how far the host has run. It is also a sign of life */
    MESSAGE_PRINTED, /* bytes from the serial port */
    MESSAGE_REMARK,  /* text, without its terminator */
    MESSAGE_CAVEAT,  /* the same, for the hints of timing findings */
    MESSAGE_ADVICE,  /* failure: something to print, after which the run goes on */
    MESSAGE_ENDING,  /* live_ending; the last message, unless a failure is */
    MESSAGE_FAILURE  /* failure */
} message_kind;

typedef struct {
    char name[BOARD_NAME_BYTES + 1];
    oledsim_config config; /* its pointer, and the module's, are left to the helper to mend */
    oledsim_module module;
    oledsim_limit limits[PROTOCOL_MAX_LIMITS];
    bool bus_given;
    size_t pin_count;
    char pins[SOURCE_MAX_PIN_OPTIONS][128];
} panel_setup;

typedef struct {
    char version[48];
    oledsim_time limit;    /* the helper ends the run by itself when this is up */
    bool limit_is_default; /* the user gave no --for */
    bool has_serial_file, keeps_eeprom;
    board_description board;
    size_t panel_count;
    panel_setup panels[PROTOCOL_MAX_PANELS];
} run_setup;

typedef struct {
    oledsim_time time;
    uint32_t button, is_down;
} button_change;

typedef struct {
    oledsim_bus bus;
    unsigned rails_off;
    char pin_map[512];
} panel_wiring;

typedef struct {
    size_t panel;
    panel_wiring wiring;
} pin_map_change;

typedef enum {
    LIVE_RUNNING,
    LIVE_FINISHED, /* the program exited with status 0, or the firmware halted */
    LIVE_STOPPED,  /* we ended it: time was up, or the user said so */
    LIVE_FAILED    /* it crashed, was killed, or exited with another status */
} live_outcome;

typedef struct {
    live_outcome outcome;
    char text[1024]; /* "python3 exited with status 1"; unescaped, so show it with text_print */
} live_ending;

void ending_set(live_ending *ending, live_outcome outcome, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Sends everything, without SIGPIPE. False if the other end has gone. */
bool socket_send(int socket, const void *bytes, size_t size);
/* Writes the PROTOCOL_HEADER_BYTES that go before a payload. */
void protocol_put_header(uint8_t *header, message_kind kind, size_t size);

/* The bytes that have come from the other end. */
typedef struct {
    size_t next, end;
    uint8_t bytes[PROTOCOL_HEADER_BYTES + PROTOCOL_MAX_PAYLOAD];
} protocol_inbox;

/* The payload may lie at any alignment, and lasts until the inbox is next filled. */
typedef struct {
    message_kind kind;
    const uint8_t *payload;
    size_t size;
} protocol_message;

/* Reads once, which blocks if nothing has come. False if the other end has gone. */
bool inbox_fill(protocol_inbox *self, int socket);
/* Takes the message that the inbox begins with. The results mean what they do for an event. */
event_decoding inbox_take_message(protocol_inbox *self, protocol_message *message);
/* Copies the payload into a struct. False if it has another size. */
bool message_unpack(const protocol_message *message, void *into, size_t size);

#endif
