#include "hosts/avr/helper/pinout.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SERIAL_PINS(scl_pin, sda_pin, sck_pin, mosi_pin)                                           \
    .scl = (scl_pin), .sda = (sda_pin), .sck = (sck_pin), .mosi = (mosi_pin)

static const pinout pinouts[] = {
    {.cores = " atmega8 atmega48 atmega88 atmega168 atmega328 ",
     SERIAL_PINS("PC5", "PC4", "PB5", "PB3"),
     .board = "Uno",
     .numbers = "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5 ",
     .first_analog = 14,
     .analog_count = 6},
    {.cores = " atmega1280 atmega2560 ",
     SERIAL_PINS("PD0", "PD1", "PB1", "PB2"),
     .board = "Mega",
     .numbers = "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 "
                "A0 A1 A2 A3 A4 A5 A6 A7 C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 "
                "L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 "
                "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7 ",
     .first_analog = 54,
     .analog_count = 16},
    {.cores = " atmega32u4 ",
     SERIAL_PINS("PD0", "PD1", "PB1", "PB2"),
     .board = "Leonardo",
     .numbers = "D2 D3 D1 D0 D4 C6 D7 E6 B4 B5 B6 B7 D6 C7 B3 B1 B2 B0 F7 F6 F5 F4 F1 F0 "
                "D4 D7 B4 B5 B6 D6 D5 ",
     .first_analog = 18,
     .analog_count = 12},
    {.cores = " attiny25 attiny45 attiny85 ",
     SERIAL_PINS("PB2", "PB0", "PB2", "PB1"),
     .board = "Gemma",
     .numbers = "B0 B1 B2 B3 B4 B5 ",
     .usi_vector = 14,
     .usi_has_buffer = true},
    {.cores = " attiny24 attiny44 attiny84 ",
     SERIAL_PINS("PA4", "PA6", "PA4", "PA5"),
     .usi_vector = 16,
     .usi_has_buffer = true},
    {.cores = " attiny2313 attiny2313a attiny4313 ",
     SERIAL_PINS("PB7", "PB5", "PB7", "PB6"),
     .usi_vector = 16},
    {.cores = " atmega16 atmega32 atmega164 atmega324 atmega324a atmega644 atmega1284 ",
     SERIAL_PINS("PC0", "PC1", "PB7", "PB5")},
    {.cores = " atmega128 atmega1281 atmega128rfa1 atmega128rfr2 ",
     SERIAL_PINS("PD0", "PD1", "PB1", "PB2")},
    {.cores = " at90usb162 atmega169p ", SERIAL_PINS(NULL, NULL, "PB1", "PB2")},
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

static bool parse_arduino_number(const pinout *self, const char *name, mcu_pin *pin)
{
    int prefix = toupper((unsigned char)name[0]);
    const char *digits = name + (prefix == 'A' || prefix == 'D');
    size_t length = strspn(digits, "0123456789");
    if (length == 0 || length > 2 || digits[length] != '\0') {
        return false;
    }
    long number = strtol(digits, NULL, 10);
    if (prefix == 'A' && number >= self->analog_count) {
        return false;
    }
    size_t at = 3 * (size_t)(prefix == 'A' ? self->first_analog + number : number);
    if (self->numbers == NULL || at >= strlen(self->numbers)) {
        return false;
    }
    *pin = (mcu_pin){self->numbers[at], self->numbers[at + 1] - '0'};
    return true;
}

/* Gives what follows "PB" or "PORTB", or NULL. */
static const char *skip_port(const char *name, char *port)
{
    const char *letter = name + (strncasecmp(name, "PORT", 4) == 0 ? 4 : 1);
    if (toupper((unsigned char)name[0]) != 'P' || !isalpha((unsigned char)*letter)) {
        return NULL;
    }
    *port = (char)toupper((unsigned char)*letter);
    return letter + 1;
}

bool pinout_parse(const pinout *self, const char *name, mcu_pin *pin)
{
    *pin = (mcu_pin){0};
    if (name == NULL) {
        return false;
    }
    const char *const peripherals[][2] = {
        {"SCL", self->scl}, {"SDA", self->sda}, {"SCK", self->sck}, {"MOSI", self->mosi}};
    for (size_t i = 0; i < sizeof peripherals / sizeof peripherals[0]; i++) {
        if (strcasecmp(name, peripherals[i][0]) == 0 && peripherals[i][1] != NULL) {
            name = peripherals[i][1];
        }
    }
    char port = 0;
    const char *bit = skip_port(name, &port);
    if (bit != NULL && bit[0] >= '0' && bit[0] <= '7' && bit[1] == '\0') {
        *pin = (mcu_pin){port, bit[0] - '0'};
        return true;
    }
    return parse_arduino_number(self, name, pin);
}

char pinout_parse_port(const char *name)
{
    char port = 0;
    const char *rest = skip_port(name, &port);
    if (rest == NULL || *rest != '\0') {
        port = 0;
    }
    return port;
}
