/* After the ATmega32U4 datasheet, "USB Device Operating Modes". */
#include "hosts/avr/helper/usb_serial.h"

#include <avr_usb.h>

#include "hosts/avr/helper/mcu.h"

/* The same on every AVR that has USB. */
enum { USBCON = 0xD8, USBSTA, UDCON = 0xE0, UDINT, UDIEN, UDADDR, UDFNUML };
enum { UEINTX = 0xE8, UENUM, UERST, UECONX, UECFG0X, UECFG1X, UESTA0X, UESTA1X };
enum { UEIENX = 0xF0, UEDATX, UEBCLX, UEBCHX, UEINT };
enum { USBE_BIT = 7, VBUS = 0x01, DETACH = 0x01, EORSTI = 0x08, SOFI = 0x04, CFGOK = 0x80 };
enum { FIFOCON = 0x80, RWAL = 0x20, RXSTPI = 0x08, RXOUTI = 0x04, TXINI = 0x01 };
enum {
    TYPE_AND_DIRECTION = 0xC1,
    BULK_IN = 0x81,
    BULK_OUT = 0x80,
    PACKET_BYTES = 64,
    SETUP_BYTES = 8
};
#define FRAME_TIME OLEDSIM_MS

/* After the reset, one to a frame: SET_CONFIGURATION, and SET_CONTROL_LINE_STATE with DTR. */
static const uint8_t requests[][SETUP_BYTES] = {{0x00, 0x09, 0x01}, {0x21, 0x22, 0x03}};

static avr_cycle_count_t start_frame(avr_t *avr, avr_cycle_count_t when, void *context)
{
    usb_serial *self = context;
    avr->data[UDINT] |= self->frames == 0 ? EORSTI : SOFI;
    avr->data[UDFNUML]++;
    if (avr->data[UDINT] & avr->data[UDIEN]) {
        chip_flag(self->chip, &self->general, true);
    }
    if (self->frames == 0) {
        self->frames++;
    } else if (self->setup == NULL && self->frames <= ARRAY_SIZE(requests) &&
               !(avr->data[UDINT] & EORSTI)) {
        self->setup = requests[self->frames++ - 1];
        self->setup_taken = 0;
        if (avr->data[UEIENX] & RXSTPI) {
            chip_flag(self->chip, &self->endpoint, true);
        }
    }
    if (self->unread == 0 && self->takes_input && self->bulk_receivers != 0) {
        size_t waiting = board_serial_waiting(self->chip->wires);
        self->unread = waiting < PACKET_BYTES ? waiting : PACKET_BYTES;
    }
    return chip_cycle_at(self->chip, chip_time(self->chip, when) + FRAME_TIME);
}

static unsigned endpoint_of(const avr_t *avr)
{
    return avr->data[UENUM] & 7U;
}

static void write_register(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    usb_serial *self = context;
    unsigned endpoint = endpoint_of(avr);
    if (address == UDCON && (value & DETACH)) {
        avr_cycle_timer_cancel(avr, start_frame, self);
    } else if (address == UDCON && avr_cycle_timer_status(avr, start_frame, self) == 0) {
        self->frames = 0;
        self->setup = NULL;
        chip_call_after(self->chip, FRAME_TIME, start_frame, self);
    } else if (address == UDINT) {
        value &= avr->data[address];
    } else if (address == UECFG0X) {
        self->bulk_senders &= ~(1U << endpoint);
        self->bulk_senders |= (unsigned)((value & TYPE_AND_DIRECTION) == BULK_IN) << endpoint;
        self->bulk_receivers &= ~(1U << endpoint);
        self->bulk_receivers |= (unsigned)((value & TYPE_AND_DIRECTION) == BULK_OUT) << endpoint;
    } else if (address == UEINTX && endpoint == 0 && !(value & RXSTPI)) {
        self->setup = NULL;
    } else if (address == UEIENX && endpoint != 0) {
        return;
    } else if (address == UEDATX && (self->bulk_senders >> endpoint & 1)) {
        board_serial_write(self->chip->wires, &value, 1);
    }
    avr->data[address] = value;
}

static uint8_t read_receiver(usb_serial *self, avr_io_addr_t address)
{
    if (self->unread == 0) {
        return 0;
    }
    if (address == UEDATX) {
        self->unread--;
        return (uint8_t)board_serial_read(self->chip->wires);
    }
    return address == UEBCLX ? (uint8_t)self->unread : FIFOCON | RWAL | RXOUTI;
}

/* The computer takes each byte at once, so the buffers towards it are always empty. */
static uint8_t read_register(avr_t *avr, avr_io_addr_t address, void *context)
{
    usb_serial *self = context;
    bool has_setup = self->setup != NULL && endpoint_of(avr) == 0;
    if ((self->bulk_receivers >> endpoint_of(avr) & 1) &&
        (address == UEINTX || address == UEDATX || address == UEBCLX)) {
        return read_receiver(self, address);
    }
    switch (address) {
    case USBSTA:
        return VBUS;
    case UESTA0X:
        return CFGOK;
    case UEINTX:
        return has_setup ? RXSTPI : FIFOCON | RWAL | TXINI;
    case UEDATX:
        return has_setup ? self->setup[self->setup_taken++ % SETUP_BYTES] : 0;
    default:
        return avr->data[address];
    }
}

void usb_serial_attach(usb_serial *self, avr_chip *chip)
{
    avr_t *avr = chip->avr;
    const avr_usb_t *controller = (avr_usb_t *)mcu_peripheral(avr, "usb", NULL);
    if (controller == NULL) {
        return;
    }
    avr_regbit_t enabled = AVR_IO_REGBIT(USBCON, USBE_BIT);
    *self = (usb_serial){.chip = chip,
                         .general = {.vector = controller->usb_gen_vect, .enable = enabled},
                         .endpoint = {.vector = controller->usb_com_vect, .enable = enabled}};
    avr_register_vector(avr, &self->general);
    avr_register_vector(avr, &self->endpoint);
    for (unsigned address = USBCON; address <= UEINT; address++) {
        mcu_take_writes(avr, (avr_io_addr_t)address, write_register, self);
        mcu_take_reads(avr, (avr_io_addr_t)address, read_register, self);
    }
}
