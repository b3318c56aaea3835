/* The USB controller as a device (4.1). Firmware offers a buffer in the controller's RAM by setting
 * AVAILABLE. A transaction fills or empties it, clears that bit, and sets one in BUFF_STATUS. */
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/nvic.h"
#include "hosts/arm/rp2040/block.h"
#include "hosts/arm/rp2040/block_types.h"
#include "hosts/arm/rp2040/usb_computer.h"

enum { SOF_RD = 0x48, SIE_CTRL = 0x4C, SIE_STATUS = 0x50, BUFF_STATUS = 0x58 };
enum { EP_ABORT = 0x60, EP_ABORT_DONE = 0x64, INTR = 0x8C, INTE = 0x90, INTS = 0x98 };
enum { BUFFER_CONTROLS = 0x80, EP0_BUFFER = 0x100 }; /* in the RAM */
enum { DIRECTION_IN, DIRECTION_OUT };
enum { USBCTRL_IRQ = 5 };

#define PULLUP_EN BIT(16)
#define PLUGGED_IN (BIT(0) | BIT(2) | BIT(16)) /* VBUS, an idle line, and CONNECTED */
#define SETUP_REC BIT(17)
#define BUS_RESET BIT(19)
#define INTR_BUFF_STATUS BIT(4)
#define INTR_BUS_RESET BIT(12)
#define INTR_SETUP_REQ BIT(16)
#define INTR_DEV_SOF BIT(17)

#define DOUBLE_BUFFERED BIT(30)
#define LENGTH_BITS 0x3FFU
#define AVAILABLE BIT(10)
#define FULL BIT(15)

#define TRANSACTION_TIME (60 * OLEDSIM_US)
/* Some firmware handles events only now and then, and two requests must not overtake each other. */
#define REQUEST_PAUSE (2 * OLEDSIM_MS)

typedef struct {
    block base;
    usb_computer computer;
    timer next_transaction;
    oledsim_time busy_until;
    bool has_frame_started;
} usb;

static uint32_t *ram_word(usb *self, uint32_t offset)
{
    return &REG(self->base.chip->blocks[BLOCK_USB_RAM], offset);
}

static uint8_t *ram_byte(usb *self, uint32_t offset)
{
    /* The host is little-endian, as Unicorn's mapped memory requires anyway. */
    return (uint8_t *)ram_word(self, offset) + offset % 4;
}

static uint32_t *buffer_control(usb *self, unsigned endpoint, unsigned direction)
{
    return ram_word(self, BUFFER_CONTROLS + 8 * endpoint + 4 * direction);
}

static uint32_t endpoint_control(usb *self, unsigned endpoint, unsigned direction)
{
    return endpoint == 0 ? EP0_BUFFER : *ram_word(self, 8 * endpoint + 4 * direction);
}

static uint32_t raw_interrupts(usb *self)
{
    uint32_t status = REG(self, SIE_STATUS);
    return (REG(self, BUFF_STATUS) != 0 ? INTR_BUFF_STATUS : 0) |
           (status & BUS_RESET ? INTR_BUS_RESET : 0) | (status & SETUP_REC ? INTR_SETUP_REQ : 0) |
           (self->has_frame_started ? INTR_DEV_SOF : 0);
}

static void update_interrupt(usb *self)
{
    machine_set_interrupt(block_machine(&self->base), USBCTRL_IRQ,
                          block_interrupt_status(&self->base, raw_interrupts(self), INTE));
}

static void reset_bus(void *context)
{
    usb *self = context;
    REG(self, SIE_STATUS) |= BUS_RESET;
    self->busy_until = block_machine(&self->base)->now + REQUEST_PAUSE;
}

static void take_setup(void *context, const uint8_t *request)
{
    usb *self = context;
    for (uint32_t i = 0; i < USB_SETUP_BYTES; i++) {
        *ram_byte(self, i) = request[i];
    }
    REG(self, SIE_STATUS) |= SETUP_REC;
}

/* A double-buffered endpoint has its second buffer's bits in the top half of the control word. */
static int give_packet(void *context, unsigned endpoint, uint8_t *packet)
{
    usb *self = context;
    uint32_t *control = buffer_control(self, endpoint, DIRECTION_IN);
    uint32_t setting = endpoint_control(self, endpoint, DIRECTION_IN);
    uint32_t offered =
        *control & (setting & DOUBLE_BUFFERED ? AVAILABLE | AVAILABLE << 16 : AVAILABLE);
    if (offered == 0) {
        return USB_NOT_READY;
    }
    unsigned half = offered & AVAILABLE ? 0 : 1;
    uint32_t size = *control >> 16 * half & LENGTH_BITS;
    size = size < USB_PACKET_BYTES ? size : USB_PACKET_BYTES;
    for (uint32_t i = 0; i < size; i++) {
        packet[i] = *ram_byte(self, (setting & 0xFFFF) + half * USB_PACKET_BYTES + i);
    }
    *control &= ~((AVAILABLE | FULL) << 16 * half);
    if (offered == AVAILABLE << 16 * half) {
        REG(self, BUFF_STATUS) |= BIT(2 * endpoint + DIRECTION_IN);
    }
    return (int)size;
}

static int room_for_packet(void *context, unsigned endpoint)
{
    uint32_t control = *buffer_control(context, endpoint, DIRECTION_OUT);
    return control & AVAILABLE ? (int)(control & LENGTH_BITS) : USB_NOT_READY;
}

static void take_packet(void *context, unsigned endpoint, const uint8_t *packet, size_t size)
{
    usb *self = context;
    uint32_t *control = buffer_control(self, endpoint, DIRECTION_OUT);
    for (uint32_t i = 0; i < size; i++) {
        *ram_byte(self, (endpoint_control(self, endpoint, DIRECTION_OUT) & 0xFFFF) + i) = packet[i];
    }
    *control = (*control & ~(AVAILABLE | LENGTH_BITS)) | FULL | (uint32_t)size;
    REG(self, BUFF_STATUS) |= BIT(2 * endpoint + DIRECTION_OUT);
}

/* The computer waits until the firmware has seen to the last transaction. */
static void try_transaction(void *context)
{
    usb *self = context;
    machine *owner = block_machine(&self->base);
    const usb_device device = {self,        reset_bus,       take_setup,
                               give_packet, room_for_packet, take_packet};
    bool is_unserved = (raw_interrupts(self) & ~INTR_DEV_SOF) != 0;
    if ((REG(self, SIE_CTRL) & PULLUP_EN) == 0 || is_unserved || owner->now < self->busy_until) {
        return;
    }
    unsigned step = self->computer.step;
    if (usb_computer_step(&self->computer, &device, owner->wires)) {
        self->busy_until = step != self->computer.step ? owner->now + REQUEST_PAUSE : 0;
        timer_start(owner, &self->next_transaction, TRANSACTION_TIME);
        update_interrupt(self);
    }
}

static uint32_t read_usb(block *base, uint32_t offset)
{
    usb *self = (usb *)base;
    switch (offset) {
    case SOF_RD:
        self->has_frame_started = false;
        update_interrupt(self);
        return REG(self, SOF_RD);
    case SIE_STATUS:
        return REG(self, SIE_STATUS) | PLUGGED_IN;
    case EP_ABORT_DONE:
        return REG(self, EP_ABORT);
    case INTR:
        return raw_interrupts(self);
    case INTS:
        return block_interrupt_status(base, raw_interrupts(self), INTE);
    default:
        return REG(self, offset);
    }
}

static void write_usb(block *base, uint32_t offset, uint32_t value)
{
    usb *self = (usb *)base;
    bool is_flags = offset == SIE_STATUS || offset == BUFF_STATUS;
    REG(self, offset) = is_flags ? REG(self, offset) & ~base->written_bits : value;
    if ((REG(self, SIE_CTRL) & PULLUP_EN) == 0) {
        self->computer = (usb_computer){0};
    }
    update_interrupt(self);
}

static void reset_usb(block *base)
{
    usb *self = (usb *)base;
    block_reset_timer(base, &self->next_transaction, try_transaction);
    self->computer = (usb_computer){0};
    self->has_frame_started = false;
    update_interrupt(self);
}

static void start_frame(block *base)
{
    usb *self = (usb *)base;
    if (REG(self, SIE_CTRL) & PULLUP_EN) {
        REG(self, SOF_RD) = bit_field(REG(self, SOF_RD) + 1, 0, 11);
        self->has_frame_started = true;
        update_interrupt(self);
        try_transaction(self);
    }
}

const block_type rp_usb_type = {.struct_size = sizeof(usb),
                                .read = read_usb,
                                .write = write_usb,
                                .reset = reset_usb,
                                .poll = start_frame};

/* A buffer that has just been offered need not wait for the next frame. */
static void write_ram(block *self, uint32_t offset, uint32_t value)
{
    REG(self, offset) = value;
    if (offset >= BUFFER_CONTROLS && offset < EP0_BUFFER && (value & AVAILABLE)) {
        usb *controller = (usb *)self->chip->blocks[BLOCK_USB];
        timer_start(block_machine(self), &controller->next_transaction, TRANSACTION_TIME);
    }
}

const block_type rp_usb_ram_type = {.struct_size = sizeof(block), .write = write_ram};
