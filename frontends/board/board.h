/* The board round the panels: wires, pull resistors, buttons, I2C devices, serial input and EEPROM.
 *
 * A host is a helper program that runs one kind of firmware. It fills in a board_host, calls
 * board_serve from main, and tells the board what the firmware does to its pins and buses. The
 * board answers at once, and passes the traffic on to oledsim. docs/writing-a-host.md has the
 * recipe.
 *
 * Times are picoseconds since power-on. A time before an earlier call's counts as that call's. */
#ifndef OLEDSIM_BOARD_BOARD_H
#define OLEDSIM_BOARD_BOARD_H

#include "base/failure.h"
#include "board/spi_wave.h"

typedef struct board board;
struct panel_roles;

/* The host numbers its pins as it likes, from 0 to BOARD_MAX_PINS - 1. */
typedef int board_pin;
#define BOARD_MAX_PINS 512
#define BOARD_NO_PIN (-1)
#define BOARD_MAX_CONTROLLERS 8 /* of I2C, and as many of SPI */

typedef struct {
    char text[24];
} pin_name;

/* ---- A host -------------------------------------------------------------------------------- */

/* What the user asked to run. */
typedef struct {
    const char *file;
    char *const *libraries; /* each --library, ending in NULL */
    const char *board;      /* the board's name, or "" */
    const char *mcu;        /* from --mcu or the board, or "" */
    uint32_t hertz;         /* from --freq or the board, or 0 */
} board_program;

typedef enum { HOST_RUNNING, HOST_HALTED, HOST_CRASHED } host_status;

/* Each function gets the context that was given to board_serve. */
typedef struct {
    /* Reads the program. The pins are wired afterwards, so it must not drive any yet. */
    bool (*load)(void *context, board *wires, const board_program *program, failure *error);
    /* BOARD_NO_PIN if there is none, with a message such as "rp2040 has no such pin". */
    board_pin (*pin_by_name)(void *context, const char *name, failure *error);
    /* Runs to `until` or a little past it, and sets `now`. After HOST_CRASHED, `crash` holds a
     * whole sentence that names the file. It is NULL for a host that uses board_open. */
    host_status (*run_until)(void *context, oledsim_time until, oledsim_time *now, failure *crash);

    /* The rest may be left out. */
    pin_name (*name_of_pin)(void *context, board_pin pin); /* by default its number */
    /* The pins of a whole port, for --pin d=PORTD: the first of eight, or BOARD_NO_PIN. */
    board_pin (*port_by_name)(void *context, const char *name, failure *error);
    /* A button has moved this pin. Read it with board_level, and raise any edge interrupt. */
    void (*on_input)(void *context, board_pin pin);
    /* The run is over and the process is about to exit. */
    void (*finish)(void *context);
    /* Adds the bus and the pins that the user left open. See board/process_host.h. */
    void (*complete_roles)(void *context, size_t panel, size_t count, struct panel_roles *roles);

    double volts; /* of a high pin, unless the board's file says otherwise; 0 for 3.3 */
    /* The host does not count cycles. Bit-banged words then reach a panel as bytes, and short
     * pulses are stretched, so only a controller's clock is judged. */
    bool timing_is_estimated;
    /* The firmware chooses its controllers' pins. A panel whose clock and data pins were not named
     * is then wired to the controller that talks to it. */
    bool routes_pins;
} board_host;

/* The whole of a helper's main: loads the program, and runs it until oledsim has had enough. */
_Noreturn void board_serve(const board_host *host, void *context, char **arguments);

/* For a host whose program keeps control, such as a sketch or an interpreter. It opens the board,
 * and calls board_advance whenever its clock has got to board_deadline. That applies the inputs
 * that are due, waits while the window is paused, and exits the process when the run is over. */
board *board_open(const board_host *host, void *context, char **arguments);
oledsim_time board_deadline(const board *self);
void board_advance(board *self, oledsim_time now);
/* The program has ended by itself: `crash` says how it failed, or is NULL. */
_Noreturn void board_exit(board *self, oledsim_time now, const failure *crash);

/* Call it about once a second during a slow load, or oledsim takes the helper to have hung. */
void board_keep_alive(board *self);
/* Adds a clause to the report's remark, such as "run on an rp2040 at 125 MHz". */
void board_remark(board *self, const char *format, ...) PRINTF_LIKE(2, 3);
/* Says, in the remark and in the hint of each timing finding, that nobody named this clock. */
void board_assume_clock(board *self, double hertz);
/* Prints a message and its hint on the terminal at once. The run goes on. */
void board_advise(board *self, const failure *advice);

/* ---- Pins ---------------------------------------------------------------------------------- */

/* An open-drain output that lets go is an input. */
typedef enum { PIN_INPUT, PIN_PULL_UP, PIN_PULL_DOWN, PIN_LOW, PIN_HIGH } pin_drive;
typedef enum { PIN_GPIO, PIN_SCL, PIN_SDA, PIN_SCK, PIN_MOSI, PIN_FUNCTION_COUNT } pin_function;

/* During load: where a panel's clock or data pin is wired if the user does not say. */
void board_default_pin(board *self, pin_function function, const char *name);

/* During load: the supply, if the board's file gives none and it depends on the processor. */
void board_default_volts(board *self, double volts);

/* Each pin begins as PIN_INPUT. Changes take effect together, at the next board_commit. */
void board_set_pin(board *self, board_pin pin, pin_drive drive);
/* Hands the pin to an I2C or SPI controller, until the next board_set_pin. */
void board_give_pin(board *self, board_pin pin, pin_function function, unsigned controller);
void board_commit(board *self, oledsim_time time);

/* The level on the wire, with ACKs, buttons and pull resistors. A floating pin reads low. */
bool board_level(board *self, board_pin pin, oledsim_time time);
/* Whether neither the host nor a resistor, button or --input gives the pin a level. */
bool board_floats(const board *self, board_pin pin);
/* Whether something other than the host pulls the pin low, such as an ACK or a button. */
bool board_is_held_low(board *self, board_pin pin, oledsim_time time);
/* What an ADC reads. */
double board_volts(board *self, board_pin pin, oledsim_time time);
double board_supply_volts(const board *self);
/* The firmware has tested this very pin. If it floats, the user is told of --input, once. */
void board_note_poll(board *self, board_pin pin);

/* ---- I2C and SPI controllers --------------------------------------------------------------- */

/* One period of SCL, for the timing verdict, or 0 if it is not known. */
void board_i2c_set_clock(board *self, unsigned controller, oledsim_time period);
/* `time` is when the byte ends. The first two are true if it was acknowledged. Nothing answers a
 * controller that has not been given both its pins. */
bool board_i2c_start(board *self, unsigned controller, oledsim_time time, unsigned address,
                     bool is_read);
bool board_i2c_send(board *self, unsigned controller, oledsim_time time, uint8_t byte);
uint8_t board_i2c_receive(board *self, unsigned controller, oledsim_time time);
void board_i2c_stop(board *self, unsigned controller, oledsim_time time);

/* Where SCK rests between words (CPOL), from the next board_commit on. */
void board_spi_set_idle(board *self, unsigned controller, bool idles_high);
/* A word begins at `start`, and lasts one period for each bit. Nothing answers on MISO. With
 * a period of 0 the clock is not known: the word goes at 1 MHz, and that is not judged. */
void board_spi_send(board *self, unsigned controller, oledsim_time start, oledsim_time period,
                    const spi_wave *word);

/* ---- Serial port and EEPROM ---------------------------------------------------------------- */

/* What the firmware prints, on any UART or on USB. */
void board_serial_write(board *self, const void *bytes, size_t count);
/* Bytes from --serial-in or the window wait here until the host takes them, at its own pace. */
size_t board_serial_waiting(const board *self);
/* The next byte, or -1. */
int board_serial_read(board *self);

/* During load: fills the memory from --eeprom if that file exists, and otherwise leaves it as it
 * is. Whatever it holds at the end of the run is saved, so it must last until then. */
bool board_attach_eeprom(board *self, uint8_t *memory, size_t size, failure *error);

#endif
