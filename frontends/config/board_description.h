/* What surrounds the processor in a run, from a board file and from options such as --button. */
#ifndef OLEDSIM_CONFIG_BOARD_DESCRIPTION_H
#define OLEDSIM_CONFIG_BOARD_DESCRIPTION_H

#include "base/source.h"

#define BOARD_MAX_BUTTONS 32
#define BOARD_MAX_INPUTS 64
#define BOARD_MAX_DEVICES 16
#define BOARD_NAME_BYTES 32
#define DEVICE_REGISTERS 256

/* What something outside the processor does to a pin. */
typedef enum {
    OUTSIDE_LOW,
    OUTSIDE_HIGH,
    OUTSIDE_VOLTS,
    OUTSIDE_PULL_DOWN,
    OUTSIDE_PULL_UP
} outside_kind;

/* Only the host knows its pins, so they stay names here. */
typedef struct {
    char pin[BOARD_NAME_BYTES];
    outside_kind kind;
    double volts;
    char origin[160]; /* for messages: the option, or the file and line */
} board_input;

/* A resistor holds the pin at the other level while the button is up. */
typedef struct {
    char name[BOARD_NAME_BYTES];
    board_input pressed;
} board_button;

typedef struct {
    unsigned address;
    uint8_t registers[DEVICE_REGISTERS];
} board_device;

/* It holds no pointers, so that it can be sent to a helper as it is. Zeroed, it is a bare board. */
typedef struct {
    char name[BOARD_NAME_BYTES];
    char mcu[64];
    double hertz, volts; /* or 0 */
    size_t button_count, input_count, device_count;
    board_button buttons[BOARD_MAX_BUTTONS];
    board_input inputs[BOARD_MAX_INPUTS];
    board_device devices[BOARD_MAX_DEVICES];
} board_description;

bool board_set_mcu(board_description *self, const char *name, failure *error);
bool board_set_clock(board_description *self, double hertz, failure *error);

/* Each takes the value of the option of its name. A later button of the same name, or input on the
 * same pin, replaces the earlier one; a later device adds to the earlier one's registers. */
bool board_add_button(board_description *self, const char *text, const char *origin,
                      failure *error);
bool board_add_input(board_description *self, const char *text, const char *origin, failure *error);
bool board_add_device(board_description *self, const char *text, failure *error);

typedef struct {
    size_t button;
    oledsim_time time, length;
} button_press;

#define BOARD_TEXT_BYTES 256

/* A board with all that only oledsim itself needs to know of it. */
typedef struct {
    board_description parts;
    char description[BOARD_TEXT_BYTES];

    /* The panel that the board carries. */
    char module[4200];    /* an id or a path, or "" */
    source_options panel; /* its bus, address and pins; the pins point into pin_texts */
    char pin_texts[SOURCE_MAX_PIN_OPTIONS][BOARD_TEXT_BYTES];

    /* From --press, once the buttons are known. */
    button_press *presses;
    size_t press_count;
} loaded_board;

/* Parses NAME@TIME[+LENGTH], for one of the board's buttons. */
bool board_parse_press(const board_description *self, const char *text, button_press *press,
                       failure *error);

#endif
