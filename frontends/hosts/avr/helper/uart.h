/* The UARTs. What any of them sends is printed, and the board's serial input goes to the first one
 * whose receiver is on. They replace simavr's, whose flags and frame lengths are not the chip's. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_UART_H
#define OLEDSIM_HOSTS_AVR_HELPER_UART_H

#include <avr_uart.h>

#include "hosts/avr/helper/chip.h"

#define MAX_UARTS 4

typedef struct {
    avr_chip *chip;
    avr_uart_t *registers;
    bool is_sending, is_receiving;
    uint8_t received;
    uint8_t rate_high; /* UBRRH, where it shares its address with UCSRC */
} uart;

typedef struct {
    uart units[MAX_UARTS];
    size_t count;
} uart_set;

void uarts_attach(uart_set *self, avr_chip *chip);
void uarts_reset(uart_set *self);
/* Starts the next byte of serial input on its way. False if no receiver is on. */
bool uarts_offer_input(uart_set *self);

#endif
