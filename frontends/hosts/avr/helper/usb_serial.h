/* As much of the USB controller, and of a computer, as opens a Leonardo's serial port and carries
 * text both ways. It replaces simavr's controller, which has no computer behind it. */
#ifndef OLEDSIM_HOSTS_AVR_HELPER_USB_SERIAL_H
#define OLEDSIM_HOSTS_AVR_HELPER_USB_SERIAL_H

#include "hosts/avr/helper/chip.h"

typedef struct {
    avr_chip *chip;
    avr_int_vector_t general, endpoint;
    unsigned frames;       /* since the firmware attached */
    unsigned bulk_senders; /* bit n: endpoint n is bulk, towards the computer */
    const uint8_t *setup;  /* the request that waits at endpoint 0, or NULL */
    unsigned setup_taken;
    unsigned bulk_receivers; /* likewise, from the computer */
    bool takes_input;        /* the board's serial input is not going to a UART */
    size_t unread;           /* of the packet that has come from the computer */
} usb_serial;

void usb_serial_attach(usb_serial *self, avr_chip *chip);

#endif
