/* The computer at the other end of the USB cable. It finds the firmware's serial port (CDC ACM),
 * opens it, and joins it to the board's. */
#ifndef OLEDSIM_HOSTS_ARM_RP2040_USB_COMPUTER_H
#define OLEDSIM_HOSTS_ARM_RP2040_USB_COMPUTER_H

#include "board/board.h"

#define USB_PACKET_BYTES 64
#define USB_SETUP_BYTES 8
#define USB_NOT_READY (-1)

/* The device's side of each transaction. */
typedef struct {
    void *context;
    void (*reset_bus)(void *context);
    void (*take_setup)(void *context, const uint8_t *request);
    /* The length of the packet that it sends, or USB_NOT_READY. */
    int (*give_packet)(void *context, unsigned endpoint, uint8_t *packet);
    /* How many bytes it has room for, or USB_NOT_READY. */
    int (*room_for_packet)(void *context, unsigned endpoint);
    void (*take_packet)(void *context, unsigned endpoint, const uint8_t *packet, size_t size);
} usb_device;

/* Zero it when the device is plugged in. */
typedef struct {
    unsigned step, stage;
    uint8_t configuration[512];
    size_t configuration_size;
    uint8_t control_interface, in_endpoint, out_endpoint;
} usb_computer;

/* Does the next transaction that the device is ready for. False if there was none. */
bool usb_computer_step(usb_computer *self, const usb_device *device, board *wires);

#endif
