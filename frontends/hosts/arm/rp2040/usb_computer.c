/* Requests and descriptors are those of USB 2.0, chapter 9, and of its CDC class. */
#include "hosts/arm/rp2040/usb_computer.h"

#include <string.h>

enum { RESET_BUS, SET_ADDRESS, GET_CONFIGURATION, SET_CONFIGURATION, OPEN_PORT, EXCHANGE_TEXT };
enum { SETUP_STAGE, DATA_STAGE, STATUS_STAGE };
enum { INTERFACE_DESCRIPTOR = 4, ENDPOINT_DESCRIPTOR = 5 };
enum { CDC_CONTROL_CLASS = 0x02, CDC_DATA_CLASS = 0x0A, TO_COMPUTER = 0x80 };

/* Takes the first serial port. Other interfaces, such as a disk, are left alone. */
static void find_serial_port(usb_computer *self)
{
    uint8_t interface_class = 0;
    const uint8_t *bytes = self->configuration;
    for (size_t at = 0; at + 6 <= self->configuration_size && bytes[at] > 0; at += bytes[at]) {
        const uint8_t *descriptor = bytes + at;
        if (self->in_endpoint != 0 && self->out_endpoint != 0) {
            return;
        }
        if (descriptor[1] == INTERFACE_DESCRIPTOR) {
            interface_class = descriptor[5];
            if (interface_class == CDC_CONTROL_CLASS) {
                self->control_interface = descriptor[2];
            }
        } else if (descriptor[1] == ENDPOINT_DESCRIPTOR && interface_class == CDC_DATA_CLASS) {
            bool is_in = descriptor[2] & TO_COMPUTER;
            *(is_in ? &self->in_endpoint : &self->out_endpoint) = descriptor[2] & 0x0F;
        }
    }
}

static void send_request(usb_computer *self, const usb_device *device)
{
    const uint8_t requests[][USB_SETUP_BYTES] = {
        [SET_ADDRESS] = {0x00, 0x05, 1},
        [GET_CONFIGURATION] = {TO_COMPUTER, 0x06, 0, 2, 0, 0, 0xFF, 0x01},
        [SET_CONFIGURATION] = {0x00, 0x09, 1},
        /* SET_CONTROL_LINE_STATE with DTR and RTS tells the firmware that a terminal is there. */
        [OPEN_PORT] = {0x21, 0x22, 3, 0, self->control_interface}};
    device->take_setup(device->context, requests[self->step]);
    self->stage = self->step == GET_CONFIGURATION ? DATA_STAGE : STATUS_STAGE;
}

static bool read_configuration(usb_computer *self, const usb_device *device)
{
    uint8_t packet[USB_PACKET_BYTES];
    int size = device->give_packet(device->context, 0, packet);
    if (size == USB_NOT_READY) {
        return false;
    }
    if ((size_t)size <= sizeof self->configuration - self->configuration_size) {
        memcpy(self->configuration + self->configuration_size, packet, (size_t)size);
        self->configuration_size += (size_t)size;
    }
    size_t total = self->configuration[2] | (size_t)self->configuration[3] << 8;
    if (size < USB_PACKET_BYTES || self->configuration_size >= total) {
        find_serial_port(self);
        self->stage = STATUS_STAGE;
    }
    return true;
}

/* An empty packet, against the direction of the data, ends a request. */
static bool finish_request(usb_computer *self, const usb_device *device)
{
    uint8_t packet[USB_PACKET_BYTES] = {0};
    if (self->step != GET_CONFIGURATION) {
        if (device->give_packet(device->context, 0, packet) == USB_NOT_READY) {
            return false;
        }
    } else if (device->room_for_packet(device->context, 0) == USB_NOT_READY) {
        return false;
    } else {
        device->take_packet(device->context, 0, packet, 0);
    }
    bool has_no_port = self->step == SET_CONFIGURATION && self->in_endpoint == 0;
    self->step = has_no_port ? EXCHANGE_TEXT : self->step + 1;
    self->stage = SETUP_STAGE;
    return true;
}

static bool exchange_text(const usb_computer *self, const usb_device *device, board *wires)
{
    if (self->in_endpoint == 0 || self->out_endpoint == 0) {
        return false;
    }
    uint8_t packet[USB_PACKET_BYTES];
    int printed = device->give_packet(device->context, self->in_endpoint, packet);
    if (printed > 0) {
        board_serial_write(wires, packet, (size_t)printed);
    }
    int room = device->room_for_packet(device->context, self->out_endpoint);
    int typed = 0;
    while (typed < room && typed < USB_PACKET_BYTES && board_serial_waiting(wires) > 0) {
        packet[typed++] = (uint8_t)board_serial_read(wires);
    }
    if (typed > 0) {
        device->take_packet(device->context, self->out_endpoint, packet, (size_t)typed);
    }
    return printed != USB_NOT_READY || typed > 0;
}

bool usb_computer_step(usb_computer *self, const usb_device *device, board *wires)
{
    if (self->step == EXCHANGE_TEXT) {
        return exchange_text(self, device, wires);
    }
    if (self->step == RESET_BUS) {
        device->reset_bus(device->context);
        self->step++;
        return true;
    }
    if (self->stage == SETUP_STAGE) {
        send_request(self, device);
        return true;
    }
    return self->stage == DATA_STAGE ? read_configuration(self, device)
                                     : finish_request(self, device);
}
