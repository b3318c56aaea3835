/* After the ATmega328P datasheet, "Serial Peripheral Interface". */
#include "hosts/avr/helper/spi.h"

#include "hosts/avr/helper/mcu.h"

enum { SPE = 0x40, DORD = 0x20, MSTR = 0x10, CPOL = 0x08, MODE_SHIFT = 2, RATE_BITS = 0x03 };
enum { SPIF = 0x80, WCOL = 0x40, SPI2X = 0x01 };
enum { NOTHING_ANSWERS = 0xFF };

static avr_cycle_count_t end_byte(avr_t *avr, avr_cycle_count_t when, void *context)
{
    spi_master *self = context;
    (void)avr;
    (void)when;
    self->busy = false;
    chip_flag(self->chip, &self->registers->spi, true);
    return 0;
}

/* 19.5.2: a flag is cleared by reading SPSR with it set, and then accessing SPDR. */
static void clear_flags(spi_master *self)
{
    if (self->flags_seen & SPIF) {
        chip_flag(self->chip, &self->registers->spi, false);
    }
    self->chip->avr->data[self->registers->r_spsr] &= (uint8_t)~self->flags_seen;
    self->flags_seen = 0;
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    static const unsigned dividers[] = {4, 16, 64, 128};
    spi_master *self = context;
    (void)address;
    if (chip_bit(self->chip, self->chip->spi_is_off)) {
        return;
    }
    clear_flags(self);
    uint8_t control = avr->data[self->registers->r_spcr];
    uint8_t *status = &avr->data[self->registers->r_spsr];
    if (self->busy) {
        *status |= WCOL; /* and the byte is lost */
    } else if (self->ports->spi_enabled) {
        avr_cycle_count_t period = dividers[control & RATE_BITS] / (*status & SPI2X ? 2 : 1);
        spi_wave word = spi_wave_of(value, 8, control >> MODE_SHIFT & 3U, control & DORD);
        board_spi_send(self->chip->wires, 0, chip_time(self->chip, avr->cycle + 1),
                       chip_length(self->chip, period), &word);
        self->busy = true;
        avr_cycle_timer_register(avr, 1 + 8 * period, end_byte, self);
    }
}

static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *context)
{
    (void)avr;
    (void)address;
    clear_flags(context);
    return NOTHING_ANSWERS;
}

static uint8_t read_status(avr_t *avr, avr_io_addr_t address, void *context)
{
    spi_master *self = context;
    self->flags_seen = avr->data[address] & (SPIF | WCOL);
    return avr->data[address];
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    (void)context;
    avr->data[address] = (uint8_t)((avr->data[address] & ~SPI2X) | (value & SPI2X));
}

static void take_pins(spi_master *self, bool enabled)
{
    self->ports->spi_enabled = enabled;
    ports_touch(self->ports, self->ports->sck);
    ports_touch(self->ports, self->ports->mosi);
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    spi_master *self = context;
    if (chip_bit(self->chip, self->chip->spi_is_off)) {
        return;
    }
    avr->data[address] = value;
    take_pins(self, (value & (SPE | MSTR)) == (SPE | MSTR));
    board_spi_set_idle(self->chip->wires, 0, value & CPOL);
}

static bool ss_reads_high(avr_chip *chip, board_pin ss)
{
    return board_level(chip->wires, ss, chip_now(chip)) ||
           (chip->names->ss_has_lamp && board_floats(chip->wires, ss));
}

/* 19.3.2. */
void spi_watch_select(spi_master *self)
{
    port_set *ports = self->ports;
    avr_chip *chip = self->chip;
    if (!ports->spi_enabled || ports->ss == BOARD_NO_PIN || ports_is_output(ports, ports->ss) ||
        ss_reads_high(chip, ports->ss)) {
        return;
    }
    chip->avr->data[self->registers->r_spcr] &= (uint8_t)~MSTR;
    take_pins(self, false);
    chip_flag(self->chip, &self->registers->spi, true);
    if (!self->has_explained_ss) {
        self->has_explained_ss = true;
        failure advice;
        fail(&advice, "SS (%s) is an input and reads low, so the SPI has lost MSTR",
             chip->names->ss);
        fail_hint(&advice,
                  "make %s an output before setting MSTR; or, if the board pulls it up: "
                  "--input %s=pull-up",
                  chip->names->ss, chip->names->ss);
        board_advise(chip->wires, &advice);
    }
}

void spi_reset(spi_master *self)
{
    self->busy = false;
    self->flags_seen = 0;
    take_pins(self, false);
}

void spi_attach(spi_master *self, port_set *ports)
{
    avr_t *avr = ports->chip->avr;
    *self = (spi_master){.chip = ports->chip,
                         .ports = ports,
                         .registers = (avr_spi_t *)mcu_peripheral(avr, "spi", NULL)};
    if (self->registers == NULL) {
        return;
    }
    mcu_take_writes(avr, self->registers->r_spdr, write_data, self);
    mcu_take_reads(avr, self->registers->r_spdr, read_data, self);
    mcu_take_writes(avr, self->registers->r_spsr, write_status, NULL);
    mcu_take_reads(avr, self->registers->r_spsr, read_status, self);
    self->chip->io[self->registers->r_spsr].reads_steadily = true;
    mcu_take_writes(avr, self->registers->r_spcr, write_control, self);
}
