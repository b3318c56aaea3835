/* From RM0008 9.3 and the alternate-function tables of the F4 datasheets. */
#include "hosts/arm/stm32/alternate_functions.h"

#include <string.h>

#include "hosts/arm/stm32/unit.h"

#define AFIO_MAPR 0x04
#define PIN_NSS PIN_GPIO

typedef struct {
    pin_owner owner;
    unsigned choice;  /* on the F4 the AF number; on the F1, 1 if the controller is remapped */
    const char *pins; /* pairs of a port's letter and a pin's hexadecimal digit */
} function_row;

static const function_row f1_rows[] = {
    {{UNIT_I2C1, PIN_SCL}, 0, "B6"}, {{UNIT_I2C1, PIN_SDA}, 0, "B7"},
    {{UNIT_I2C1, PIN_SCL}, 1, "B8"}, {{UNIT_I2C1, PIN_SDA}, 1, "B9"},
    {{UNIT_I2C2, PIN_SCL}, 0, "Ba"}, {{UNIT_I2C2, PIN_SDA}, 0, "Bb"},
    {{UNIT_SPI1, PIN_SCK}, 0, "A5"}, {{UNIT_SPI1, PIN_MOSI}, 0, "A7"},
    {{UNIT_SPI1, PIN_SCK}, 1, "B3"}, {{UNIT_SPI1, PIN_MOSI}, 1, "B5"},
    {{UNIT_SPI1, PIN_NSS}, 0, "A4"}, {{UNIT_SPI1, PIN_NSS}, 1, "Af"},
    {{UNIT_SPI2, PIN_SCK}, 0, "Bd"}, {{UNIT_SPI2, PIN_MOSI}, 0, "Bf"},
    {{UNIT_SPI3, PIN_SCK}, 0, "B3"}, {{UNIT_SPI3, PIN_MOSI}, 0, "B5"},
    {{UNIT_SPI2, PIN_NSS}, 0, "Bc"}, {{UNIT_SPI3, PIN_NSS}, 0, "Af"},
};

static const function_row f4_rows[] = {
    {{UNIT_I2C1, PIN_SCL}, 4, "B6 B8"},        {{UNIT_I2C1, PIN_SDA}, 4, "B7 B9"},
    {{UNIT_I2C2, PIN_SCL}, 4, "Ba F1 H4"},     {{UNIT_I2C2, PIN_SDA}, 4, "B3 Bb Cc F0 H5"},
    {{UNIT_I2C2, PIN_SDA}, 9, "B3 B9"},        {{UNIT_I2C3, PIN_SCL}, 4, "A8 H7"},
    {{UNIT_I2C3, PIN_SDA}, 4, "B4 C9 H8"},     {{UNIT_I2C3, PIN_SDA}, 9, "B4 B8"},
    {{UNIT_SPI1, PIN_SCK}, 5, "A5 B3"},        {{UNIT_SPI1, PIN_MOSI}, 5, "A7 B5"},
    {{UNIT_SPI1, PIN_NSS}, 5, "A4 Af"},        {{UNIT_SPI2, PIN_SCK}, 5, "A9 Ba Bd C7 D3 I1"},
    {{UNIT_SPI2, PIN_MOSI}, 5, "Bf C3 I3"},    {{UNIT_SPI2, PIN_MOSI}, 7, "C1"},
    {{UNIT_SPI2, PIN_NSS}, 5, "B9 Bc I0"},     {{UNIT_SPI3, PIN_SCK}, 6, "B3 Ca"},
    {{UNIT_SPI3, PIN_SCK}, 7, "Bc"},           {{UNIT_SPI3, PIN_MOSI}, 5, "C1 D6"},
    {{UNIT_SPI3, PIN_MOSI}, 6, "B5 Cc"},       {{UNIT_SPI3, PIN_MOSI}, 7, "B0 B2"},
    {{UNIT_SPI3, PIN_NSS}, 6, "A4 Af"},        {{UNIT_SPI4, PIN_SCK}, 5, "E2 Ec"},
    {{UNIT_SPI4, PIN_SCK}, 6, "Bd"},           {{UNIT_SPI4, PIN_MOSI}, 5, "A1 E6 Ee"},
    {{UNIT_SPI4, PIN_NSS}, 5, "E4 Eb"},        {{UNIT_SPI5, PIN_SCK}, 5, "F7 H6"},
    {{UNIT_SPI5, PIN_SCK}, 6, "B0 E2 Ec"},     {{UNIT_SPI5, PIN_MOSI}, 5, "F9 Fb"},
    {{UNIT_SPI5, PIN_MOSI}, 6, "Aa B8 E6 Ee"}, {{UNIT_SPI5, PIN_NSS}, 5, "F6 H5"},
};

static bool lists_pin(const function_row *row, board_pin pin)
{
    char name[] = {(char)('A' + pin / PINS_PER_PORT), "0123456789abcdef"[pin % PINS_PER_PORT],
                   '\0'};
    return strstr(row->pins, name) != NULL;
}

/* An F1 has no choice for each pin. The pin goes to whichever of its peripherals has a clock. */
static bool f1_gives_pin(const stm32 *chip, const function_row *row)
{
    unit_id controller = row->owner.controller;
    uint32_t remaps = REG(chip->units[UNIT_PIN_ROUTING], AFIO_MAPR);
    bool is_remapped = (controller == UNIT_SPI1 && (remaps & BIT(0))) ||
                       (controller == UNIT_I2C1 && (remaps & BIT(1)));
    return row->choice == is_remapped && unit_is_clocked(chip->units[controller]);
}

bool find_pin_owner(const stm32 *chip, board_pin pin, unsigned number, pin_owner *owner)
{
    bool is_f4 = chip->model->is_f4;
    const function_row *rows = is_f4 ? f4_rows : f1_rows;
    for (size_t i = 0; i < (is_f4 ? COUNT_OF(f4_rows) : COUNT_OF(f1_rows)); i++) {
        const function_row *row = &rows[i];
        if ((is_f4 ? row->choice == number : f1_gives_pin(chip, row)) && lists_pin(row, pin)) {
            *owner = row->owner;
            return true;
        }
    }
    return false;
}
