/* The names of an AVR's pins: PB1, Arduino's 9, D9 and A4, and where its peripherals come out. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_PINOUT_H
#define OLEDSIM_HOSTS_AVR_HELPER_PINOUT_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    char port; /* 'B'; 0 for no pin */
    int bit;
} mcu_pin;

typedef struct {
    const char *cores;                  /* simavr's names, each between spaces */
    const char *scl, *sda, *sck, *mosi; /* NULL where there is none */
    const char *board;                  /* the Arduino that `numbers` is of, or NULL */
    const char *numbers;                /* port and bit of pins 0, 1, 2 ..., three letters apart */
    int first_analog, analog_count;
    uint8_t usi_vector; /* of its overflow, or 0 if the serial pins are not a USI's */
    bool usi_has_buffer;
} pinout;

/* Never NULL: an unknown core has only the names of its ports. */
const pinout *pinout_of(const char *core);
/* Whether the chip has that port is for the caller to check. NULL is no pin. */
bool pinout_parse(const pinout *self, const char *name, mcu_pin *pin);
/* "PD" or "PORTD" as 'D', or else 0. */
char pinout_parse_port(const char *name);

#endif
