/* The SPI interface as a master (RM0008 25.3). Nothing drives MISO, so it reads as ones. */
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/stm32/gpio.h"
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

enum { CR1 = 0x00, CR2 = 0x04, SR = 0x08, DR = 0x0C };

enum { CPOL = 1 << 1, MSTR = 1 << 2, SPE = 1 << 6, LSBFIRST = 1 << 7, SSM = 1 << 9 };
enum { DFF = 1 << 11, BIDIMODE = 1 << 15 };
enum { RXDMAEN = 1 << 0, TXDMAEN = 1 << 1, SSOE = 1 << 2, RXNEIE = 1 << 6, TXEIE = 1 << 7 };
enum { RXNE = 1 << 0, TXE = 1 << 1, BSY = 1 << 7 };

typedef struct {
    unit base;
    timer word_end;
} spi;

static unsigned controller_of(const spi *self)
{
    return self->base.row->id - UNIT_SPI1;
}

static bool is_enabled_master(spi *self)
{
    return (REG(self, CR1) & (SPE | MSTR)) == (SPE | MSTR);
}

static unsigned word_bits(spi *self)
{
    return REG(self, CR1) & DFF ? 16 : 8;
}

static void send_word(spi *self)
{
    machine *owner = unit_machine(&self->base);
    uint32_t control = REG(self, CR1);
    oledsim_time period = clock_duration(2 << bit_field(control, 3, 3), unit_bus_hz(&self->base));
    spi_wave word = spi_wave_of(bit_field(REG(self, DR), 0, word_bits(self)), word_bits(self),
                                bit_field(control, 0, 2), control & LSBFIRST);
    board_spi_send(owner->wires, controller_of(self), clock_now(owner), period, &word);
    REG(self, SR) |= TXE | BSY;
    timer_start(owner, &self->word_end, word_bits(self) * period);
}

static void update(spi *self)
{
    if ((REG(self, SR) & TXE) == 0 && !self->word_end.is_running && is_enabled_master(self)) {
        send_word(self);
    }
    uint32_t enables = REG(self, CR2);
    bool has_room = REG(self, SR) & TXE;
    bool has_word = REG(self, SR) & RXNE;
    unit_set_interrupt(&self->base, 0,
                       (has_room && (enables & TXEIE)) || (has_word && (enables & RXNEIE)));
    unit_request_dma(&self->base, FROM_MEMORY, has_room && (enables & TXDMAEN));
    unit_request_dma(&self->base, TO_MEMORY, has_word && (enables & RXDMAEN));
}

static void on_word_end(void *context)
{
    spi *self = context;
    REG(self, SR) &= ~(uint32_t)BSY;
    REG(self, SR) |= REG(self, CR1) & BIDIMODE ? 0 : RXNE;
    update(self);
}

static void update_pins(spi *self)
{
    stm32 *chip = self->base.chip;
    bool selects = is_enabled_master(self) && (REG(self, CR2) & SSOE) && !(REG(self, CR1) & SSM);
    uint32_t selecting = with_bits(chip->selecting_spis, BIT(self->base.row->id), selects);
    board_spi_set_idle(chip->owner->wires, controller_of(self), REG(self, CR1) & CPOL);
    board_commit(chip->owner->wires, clock_now(chip->owner));
    if (selecting != chip->selecting_spis) {
        chip->selecting_spis = selecting;
        gpio_refresh_all(chip);
    }
}

static uint32_t read_spi(unit *base, uint32_t offset)
{
    spi *self = (spi *)base;
    if (offset == SR) {
        note_status_read(unit_machine(base), &self->word_end);
    } else if (offset == DR) {
        REG(self, SR) &= ~(uint32_t)RXNE;
        note_change(unit_machine(base));
        update(self);
        return BIT(word_bits(self)) - 1;
    }
    return REG(self, offset);
}

static void write_spi(unit *base, uint32_t offset, uint32_t value)
{
    spi *self = (spi *)base;
    if (offset == SR) {
        return;
    }
    REG(self, offset) = value;
    if (offset == DR) {
        REG(self, SR) &= ~(uint32_t)TXE;
    } else {
        update_pins(self);
    }
    update(self);
}

static void reset_spi(unit *base)
{
    spi *self = (spi *)base;
    timer_stop(unit_machine(base), &self->word_end);
    self->word_end = (timer){.fire = on_word_end, .context = self};
    REG(self, SR) = TXE;
    update_pins(self);
}

const unit_type spi_type = {sizeof(spi), read_spi, write_spi, reset_spi, NULL};
