/* After the ATmega328P datasheet, "USART0". The sender waits for the firmware to read each byte, so
 * the receiver never overruns. */
#include "hosts/avr/helper/uart.h"

#include "hosts/avr/helper/mcu.h"

enum { TXC = 0x40, U2X = 0x02, MPCM = 0x01 };                   /* UCSRA */
enum { URSEL = 0x80, AS_SPI = 0xC0, UPM1 = 0x20, USBS = 0x08 }; /* UCSRC */

static bool shares_address(const uart *self)
{
    return self->registers->r_ucsrc == self->registers->ubrrh.reg;
}

static avr_cycle_count_t frame_cycles(const uart *self)
{
    const avr_uart_t *registers = self->registers;
    const uint8_t *data = self->chip->avr->data;
    unsigned high = shares_address(self) ? self->rate_high : data[registers->ubrrh.reg];
    unsigned divider = ((high & 0x0F) << 8 | data[registers->ubrrl.reg]) + 1;
    unsigned format = data[registers->r_ucsrc];
    unsigned data_bits = chip_bit(self->chip, registers->ucsz2) ? 9 : 5 + (format >> 1 & 3);
    unsigned bits = 1 + data_bits + ((format & UPM1) != 0) + (format & USBS ? 2 : 1);
    return (avr_cycle_count_t)bits * divider * (data[registers->r_ucsra] & U2X ? 8 : 16);
}

static bool is_on(const uart *self, avr_regbit_t enable)
{
    return chip_bit(self->chip, enable) && !chip_bit(self->chip, self->registers->disabled);
}

/* The shift register is empty, and takes the byte that waits in the buffer if there is one. */
static avr_cycle_count_t end_sending(avr_t *avr, avr_cycle_count_t when, void *context)
{
    uart *self = context;
    (void)avr;
    self->is_sending = !chip_bit(self->chip, self->registers->udrc.raised);
    chip_flag(self->chip, self->is_sending ? &self->registers->udrc : &self->registers->txc, true);
    return self->is_sending ? when + frame_cycles(self) : 0;
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    uart *self = context;
    avr_uart_t *registers = self->registers;
    (void)address;
    if (!is_on(self, registers->txen) || !chip_bit(self->chip, registers->udrc.raised)) {
        return;
    }
    if (shares_address(self) || (avr->data[registers->r_ucsrc] & AS_SPI) != AS_SPI) {
        board_serial_write(self->chip->wires, &value, 1);
    }
    if (self->is_sending) {
        chip_flag(self->chip, &registers->udrc, false);
    } else {
        self->is_sending = true;
        avr_cycle_timer_register(avr, frame_cycles(self), end_sending, self);
    }
}

static avr_cycle_count_t end_receiving(avr_t *avr, avr_cycle_count_t when, void *context)
{
    uart *self = context;
    (void)avr;
    (void)when;
    self->is_receiving = false;
    int byte = is_on(self, self->registers->rxen) ? board_serial_read(self->chip->wires) : -1;
    if (byte >= 0) {
        self->received = (uint8_t)byte;
        chip_flag(self->chip, &self->registers->rxc, true);
    }
    return 0;
}

static void begin_receiving(uart *self)
{
    if (!self->is_receiving && !chip_bit(self->chip, self->registers->rxc.raised) &&
        board_serial_waiting(self->chip->wires) > 0) {
        self->is_receiving = true;
        avr_cycle_timer_register(self->chip->avr, frame_cycles(self), end_receiving, self);
    }
}

static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *context)
{
    uart *self = context;
    (void)avr;
    (void)address;
    if (chip_bit(self->chip, self->registers->rxc.raised)) {
        chip_flag(self->chip, &self->registers->rxc, false);
        begin_receiving(self);
    }
    return self->received;
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    uart *self = context;
    avr->data[address] = (uint8_t)((avr->data[address] & ~(U2X | MPCM)) | (value & (U2X | MPCM)));
    if (value & TXC) {
        chip_flag(self->chip, &self->registers->txc, false);
    }
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    uart *self = context;
    avr->data[address] = value;
    if (!chip_bit(self->chip, self->registers->rxen)) {
        chip_flag(self->chip, &self->registers->rxc, false);
    }
}

static void write_shared(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    uart *self = context;
    *(value & URSEL ? &avr->data[address] : &self->rate_high) = value;
}

bool uarts_offer_input(uart_set *self)
{
    uart *first = NULL;
    for (uart *unit = self->units; unit < self->units + self->count; unit++) {
        if (is_on(unit, unit->registers->rxen) &&
            (first == NULL || unit->registers->name < first->registers->name)) {
            first = unit;
        }
    }
    if (first != NULL) {
        begin_receiving(first);
    }
    return first != NULL;
}

void uarts_reset(uart_set *self)
{
    enum { EIGHT_BITS = 0x06 };
    for (uart *unit = self->units; unit < self->units + self->count; unit++) {
        *unit = (uart){.chip = unit->chip, .registers = unit->registers};
        uint8_t *data = unit->chip->avr->data;
        data[unit->registers->r_ucsrb] = 0;
        data[unit->registers->r_ucsrc] = EIGHT_BITS;
        chip_flag(unit->chip, &unit->registers->udrc, true);
    }
}

static void attach(uart *self, avr_chip *chip, avr_uart_t *registers)
{
    avr_t *avr = chip->avr;
    *self = (uart){.chip = chip, .registers = registers};
    /* Only reading or writing the data register clears these two. */
    registers->rxc.raise_sticky = registers->udrc.raise_sticky = 1;
    registers->txc.raise_sticky = 0;
    mcu_take_writes(avr, registers->r_udr, write_data, self);
    mcu_take_reads(avr, registers->r_udr, read_data, self);
    mcu_take_writes(avr, registers->r_ucsra, write_status, self);
    mcu_take_reads(avr, registers->r_ucsra, NULL, NULL);
    mcu_take_writes(avr, registers->r_ucsrb, write_control, self);
    mcu_take_writes(avr, registers->ubrrl.reg, NULL, NULL);
    if (shares_address(self)) {
        mcu_take_writes(avr, registers->r_ucsrc, write_shared, self);
    }
}

void uarts_attach(uart_set *self, avr_chip *chip)
{
    self->count = 0;
    avr_io_t *io = NULL;
    while (self->count < MAX_UARTS && (io = mcu_peripheral(chip->avr, "uart", io)) != NULL) {
        attach(&self->units[self->count++], chip, (avr_uart_t *)io);
    }
}
