/* After the ATmega328P datasheet, "Serial Peripheral Interface". */
#include "hosts/avr/helper/spi.h"

enum { SPE = 0x40, DORD = 0x20, MSTR = 0x10, CPOL = 0x08, MODE_SHIFT = 2, RATE_BITS = 0x03 };
enum { SPIF = 0x80, WCOL = 0x40, SPI2X = 0x01 };
enum { STEPS = 16, NOTHING_ANSWERS = 0xFF };

static bool is_orderly(const spi_master *self)
{
    const board *wires = self->wires;
    const uint32_t watched =
        OLEDSIM_PIN_CS_N | OLEDSIM_PIN_RES_N | OLEDSIM_X(OLEDSIM_PIN_CS_N | OLEDSIM_PIN_DC);
    return wires->bus == OLEDSIM_BUS_SPI4 && spi_wave_suits_panel(&self->wave) &&
           wires->levels.on_sck == OLEDSIM_PIN_SCLK && wires->levels.on_mosi == OLEDSIM_PIN_SDIN &&
           (wires->levels.pins & watched) == OLEDSIM_PIN_RES_N;
}

void spi_catch_up(spi_master *self, avr_cycle_count_t cycle)
{
    if (!self->busy) {
        return;
    }
    board *wires = self->wires;
    unsigned last_rise = self->wave.samples_late ? STEPS : STEPS - 1;
    avr_cycle_count_t latched = self->start + last_rise * self->half_period;
    if (self->is_orderly && cycle >= latched) {
        oledsim_time time = mcu_time(wires->avr, latched);
        link_event(wires->link, WIRE_BYTE, time, self->wave.word,
                   wires->levels.pins & OLEDSIM_PIN_DC);
        link_event(wires->link, WIRE_CLOCK, time, mcu_time(wires->avr, 2 * self->half_period),
                   false);
        self->next_step = STEPS + 1;
    }
    self->is_orderly = false;
    for (; self->next_step <= STEPS; self->next_step++) {
        avr_cycle_count_t due = self->start + self->next_step * self->half_period;
        if (due > cycle) {
            break;
        }
        wires->spi_pins = spi_wave_pins(&self->wave, self->next_step);
        board_drive(wires, due);
    }
}

static void rest_clock(spi_master *self)
{
    board *wires = self->wires;
    bool idles_high = wires->avr->data[self->registers->r_spcr] & CPOL;
    uint32_t pins = (wires->spi_pins & OLEDSIM_PIN_SDIN) | (idles_high ? OLEDSIM_PIN_SCLK : 0);
    wires->touched |= pins != wires->spi_pins;
    wires->spi_pins = pins;
}

static avr_cycle_count_t end_byte(avr_t *avr, avr_cycle_count_t when, void *context)
{
    spi_master *self = context;
    spi_catch_up(self, when);
    self->busy = false;
    rest_clock(self);
    avr->data[self->registers->r_spsr] |= SPIF;
    avr_raise_interrupt(avr, &self->registers->spi);
    return 0;
}

static void clear_flags(spi_master *self)
{
    avr_t *avr = self->wires->avr;
    avr_clear_interrupt(avr, &self->registers->spi);
    avr->data[self->registers->r_spsr] &= SPI2X;
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    static const unsigned dividers[] = {4, 16, 64, 128};
    spi_master *self = context;
    (void)address;
    clear_flags(self);
    uint8_t control = avr->data[self->registers->r_spcr];
    uint8_t *status = &avr->data[self->registers->r_spsr];
    if (self->busy) {
        *status |= WCOL; /* and the byte is lost */
    } else if (self->wires->spi_enabled) {
        self->busy = true;
        self->bytes_sent++;
        self->wave = spi_wave_of(value, 8, control >> MODE_SHIFT & 3U, control & DORD);
        self->start = avr->cycle + 1;
        self->half_period = dividers[control & RATE_BITS] / (*status & SPI2X ? 4 : 2);
        self->is_orderly = is_orderly(self);
        self->next_step = 0;
        avr_cycle_timer_register(avr, 1 + STEPS * self->half_period, end_byte, self);
    }
}

static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *context)
{
    (void)avr;
    (void)address;
    clear_flags(context);
    return NOTHING_ANSWERS;
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    avr->data[address] = (uint8_t)((avr->data[address] & ~SPI2X) | (value & SPI2X));
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    spi_master *self = context;
    avr->data[address] = value;
    self->wires->spi_enabled = (value & (SPE | MSTR)) == (SPE | MSTR);
    self->wires->touched = true;
    if (!self->busy) {
        rest_clock(self);
    }
    if (avr->data[self->registers->r_spsr] & SPIF) {
        avr_raise_interrupt(avr, &self->registers->spi); /* SPIE may just have been set */
    }
}

void spi_reset(spi_master *self)
{
    self->busy = false;
    self->wires->spi_enabled = false;
}

void spi_attach(spi_master *self, board *wires)
{
    avr_t *avr = wires->avr;
    *self =
        (spi_master){.wires = wires, .registers = (avr_spi_t *)mcu_peripheral(avr, "spi", NULL)};
    if (self->registers == NULL) {
        return;
    }
    mcu_take_writes(avr, self->registers->r_spdr, write_data, self);
    mcu_take_reads(avr, self->registers->r_spdr, read_data, self);
    mcu_take_writes(avr, self->registers->r_spsr, write_status, NULL);
    mcu_take_writes(avr, self->registers->r_spcr, write_control, self);
}
