/* The names of an AVR's pins: PB1, Arduino's 9, D9 and A4, and where its peripherals come out. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_PINOUT_H
#define OLEDSIM_HOSTS_AVR_HELPER_PINOUT_H

#include "board/board.h"

/* On the board, pin n of port A is number n, and each later port is eight further on. After the
 * last port come the ADC's inputs that are in no port. */
#define PINOUT_PORTS 12
#define PINOUT_FIRST_ADC (PINOUT_PORTS * 8)

typedef struct {
    const char *cores;                       /* simavr's names, each between spaces */
    const char *scl, *sda, *sck, *mosi, *ss; /* NULL where there is none */
    const char *board;                       /* the Arduino that `numbers` is of, or NULL */
    const char *numbers;  /* port and bit of pins 0, 1, 2 ..., three letters apart */
    const char *channels; /* the same of the ADC's inputs; "--" is one that is in no port */
    int first_analog, analog_count;
    uint8_t usi_vector; /* of its overflow, or 0 if the serial pins are not a USI's */
    bool usi_has_buffer;
    bool ss_has_lamp; /* the usual boards have a lamp from the supply to SS, which pulls it up */
} pinout;

/* Never NULL: an unknown core has only the names of its ports. */
const pinout *pinout_of(const char *core);
/* BOARD_NO_PIN for NULL or an unknown name. Whether the chip has that port is not checked. */
board_pin pinout_parse(const pinout *self, const char *name);
/* The first pin of "PD" or "PORTD", or BOARD_NO_PIN. */
board_pin pinout_parse_port(const char *name);
pin_name pinout_name(board_pin pin);
/* The pin of one of the ADC's inputs, or BOARD_NO_PIN. */
board_pin pinout_channel(const pinout *self, unsigned channel);

#endif
