#include "hosts/avr/helper/pinout.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SERIAL_PINS(scl_pin, sda_pin, sck_pin, mosi_pin)                                           \
    .scl = (scl_pin), .sda = (sda_pin), .sck = (sck_pin), .mosi = (mosi_pin)

#define PORT_A "A0 A1 A2 A3 A4 A5 A6 A7 "
#define PORT_F "F0 F1 F2 F3 F4 F5 F6 F7 "

static const pinout pinouts[] = {
    {.cores = " atmega8 atmega48 atmega88 atmega168 atmega328 ",
     SERIAL_PINS("PC5", "PC4", "PB5", "PB3"),
     .ss = "PB2",
     .channels = "C0 C1 C2 C3 C4 C5 -- -- ",
     .board = "Uno",
     .numbers = "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5 ",
     .first_analog = 14,
     .analog_count = 6},
    {.cores = " atmega1280 atmega2560 ",
     SERIAL_PINS("PD0", "PD1", "PB1", "PB2"),
     .ss = "PB0",
     .channels = "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7 ",
     .board = "Mega",
     .numbers = "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 "
                "A0 A1 A2 A3 A4 A5 A6 A7 C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 "
                "L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 "
                "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7 ",
     .first_analog = 54,
     .analog_count = 16},
    {.cores = " atmega32u4 ",
     SERIAL_PINS("PD0", "PD1", "PB1", "PB2"),
     .ss = "PB0",
     .ss_has_lamp = true,
     .channels = "F0 F1 -- -- F4 F5 F6 F7 D4 D6 D7 B4 B5 B6 ",
     .board = "Leonardo",
     .numbers = "D2 D3 D1 D0 D4 C6 D7 E6 B4 B5 B6 B7 D6 C7 B3 B1 B2 B0 F7 F6 F5 F4 F1 F0 "
                "D4 D7 B4 B5 B6 D6 D5 ",
     .first_analog = 18,
     .analog_count = 12},
    {.cores = " attiny25 attiny45 attiny85 ",
     SERIAL_PINS("PB2", "PB0", "PB2", "PB1"),
     .channels = "B5 B2 B4 B3 ",
     .board = "Gemma",
     .numbers = "B0 B1 B2 B3 B4 B5 ",
     .usi_vector = 14,
     .usi_has_buffer = true},
    {.cores = " attiny24 attiny44 attiny84 ",
     SERIAL_PINS("PA4", "PA6", "PA4", "PA5"),
     .channels = PORT_A,
     .usi_vector = 16,
     .usi_has_buffer = true},
    {.cores = " attiny2313 attiny2313a attiny4313 ",
     SERIAL_PINS("PB7", "PB5", "PB7", "PB6"),
     .usi_vector = 16},
    {.cores = " atmega16 atmega32 atmega164 atmega324 atmega324a atmega644 atmega1284 ",
     SERIAL_PINS("PC0", "PC1", "PB7", "PB5"),
     .ss = "PB4",
     .channels = PORT_A},
    {.cores = " atmega128 atmega1281 atmega128rfa1 atmega128rfr2 ",
     SERIAL_PINS("PD0", "PD1", "PB1", "PB2"),
     .ss = "PB0",
     .channels = PORT_F},
    {.cores = " at90usb162 atmega169p ",
     SERIAL_PINS(NULL, NULL, "PB1", "PB2"),
     .ss = "PB0",
     .channels = PORT_F},
    {.cores = " attiny13 ", .channels = "B5 B2 B4 B3 "},
};

const pinout *pinout_of(const char *core)
{
    static const pinout unknown = {0};
    char word[64];
    snprintf(word, sizeof word, " %s ", core);
    for (size_t i = 0; i < sizeof pinouts / sizeof pinouts[0]; i++) {
        if (strstr(pinouts[i].cores, word) != NULL) {
            return &pinouts[i];
        }
    }
    return &unknown;
}

static board_pin pin_in_list(const char *list, size_t index)
{
    if (list == NULL || 3 * index >= strlen(list) || list[3 * index] == '-') {
        return BOARD_NO_PIN;
    }
    return (list[3 * index] - 'A') * 8 + (list[3 * index + 1] - '0');
}

board_pin pinout_channel(const pinout *self, unsigned channel)
{
    if (self->channels == NULL || (size_t)3 * channel >= strlen(self->channels)) {
        return BOARD_NO_PIN;
    }
    board_pin pin = pin_in_list(self->channels, channel);
    return pin != BOARD_NO_PIN ? pin : PINOUT_FIRST_ADC + (int)channel;
}

/* A number of one or two digits and nothing else, or -1. */
static int small_number(const char *digits)
{
    size_t length = strspn(digits, "0123456789");
    return length > 0 && length <= 2 && digits[length] == '\0' ? (int)strtol(digits, NULL, 10) : -1;
}

static board_pin parse_arduino_number(const pinout *self, const char *name)
{
    int prefix = toupper((unsigned char)name[0]);
    int number = small_number(name + (prefix == 'A' || prefix == 'D'));
    if (number < 0) {
        return BOARD_NO_PIN;
    }
    if (prefix != 'A') {
        return pin_in_list(self->numbers, (size_t)number);
    }
    /* A Nano's A6 and A7, and an ATtiny's A0 to A3, are simply the ADC's channels. */
    return number < self->analog_count
               ? pin_in_list(self->numbers, (size_t)self->first_analog + (size_t)number)
               : pinout_channel(self, (unsigned)number);
}

/* Gives what follows "PB" or "PORTB", or NULL. */
static const char *skip_port(const char *name, board_pin *first)
{
    if (toupper((unsigned char)name[0]) != 'P') {
        return NULL;
    }
    const char *letter = name + (strncasecmp(name, "PORT", 4) == 0 ? 4 : 1);
    int port = toupper((unsigned char)*letter) - 'A';
    *first = port * 8;
    return port >= 0 && port < PINOUT_PORTS ? letter + 1 : NULL;
}

board_pin pinout_parse(const pinout *self, const char *name)
{
    if (name == NULL) {
        return BOARD_NO_PIN;
    }
    const char *const peripherals[][2] = {{"SCL", self->scl},
                                          {"SDA", self->sda},
                                          {"SCK", self->sck},
                                          {"MOSI", self->mosi},
                                          {"SS", self->ss}};
    for (size_t i = 0; i < sizeof peripherals / sizeof peripherals[0]; i++) {
        if (strcasecmp(name, peripherals[i][0]) == 0 && peripherals[i][1] != NULL) {
            name = peripherals[i][1];
        }
    }
    if (strncasecmp(name, "ADC", 3) == 0 && small_number(name + 3) >= 0) {
        return pinout_channel(self, (unsigned)small_number(name + 3));
    }
    board_pin first = BOARD_NO_PIN;
    const char *bit = skip_port(name, &first);
    if (bit != NULL && bit[0] >= '0' && bit[0] <= '7' && bit[1] == '\0') {
        return first + (bit[0] - '0');
    }
    return parse_arduino_number(self, name);
}

board_pin pinout_parse_port(const char *name)
{
    board_pin first = BOARD_NO_PIN;
    const char *rest = skip_port(name, &first);
    return rest != NULL && *rest == '\0' ? first : BOARD_NO_PIN;
}

pin_name pinout_name(board_pin pin)
{
    pin_name name;
    if (pin >= PINOUT_FIRST_ADC) {
        snprintf(name.text, sizeof name.text, "ADC%d", pin - PINOUT_FIRST_ADC);
    } else {
        snprintf(name.text, sizeof name.text, "P%c%d", 'A' + pin / 8, pin % 8);
    }
    return name;
}
