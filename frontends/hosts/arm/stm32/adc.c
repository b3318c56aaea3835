/* The regular conversions of an ADC, started by software (RM0008 11, RM0090 13). */
#include <math.h>

#include "hosts/arm/machine/address_space.h"
#include "hosts/arm/machine/clock.h"
#include "hosts/arm/machine/waits.h"
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

enum { SR = 0x00, CR1 = 0x04, CR2 = 0x08, SQR1 = 0x2C, SQR3 = 0x34, DR = 0x4C };

enum { EOC = 1 << 1, STRT = 1 << 4 };
enum { EOCIE = 1 << 5, SCAN = 1 << 8, DISCEN = 1 << 11 };
enum { ADON = 1 << 0, CONT = 1 << 1, CALIBRATION = 3 << 2, DMA = 1 << 8, F4_EOCS = 1 << 10 };
enum { ALIGN_LEFT = 1 << 11, F1_SWSTART = 1 << 22, F4_SWSTART = 1 << 30 };
enum { REFERENCE_CHANNEL = 17 };

/* Inputs are steady, so an ADC that never stops need not convert as often as the real one. */
#define CONVERSION_TIME (4 * OLEDSIM_US)
#define CONTINUOUS_CONVERSION_TIME (50 * OLEDSIM_US)
#define REFERENCE_VOLTS 1.2
#define F1_SENSOR_VOLTS 1.43 /* at 25 degrees, like the next */
#define F4_SENSOR_VOLTS 0.76

typedef struct {
    unit base;
    timer conversion_end;
    unsigned rank; /* the place in the sequence that is converted next */
    bool is_unread;
} adc;

static double channel_volts(adc *self, uint32_t channel)
{
    machine *owner = unit_machine(&self->base);
    if (channel >= 16) {
        double sensor = self->base.chip->model->is_f4 ? F4_SENSOR_VOLTS : F1_SENSOR_VOLTS;
        return channel == REFERENCE_CHANNEL ? REFERENCE_VOLTS : sensor;
    }
    int number = (int)channel;
    board_pin pin = number < 8    ? STM32_PIN('A', number)
                    : number < 10 ? STM32_PIN('B', number - 8)
                                  : STM32_PIN('C', number - 10);
    return board_volts(owner->wires, pin, owner->now);
}

static uint32_t convert(adc *self)
{
    uint32_t channel = bit_field(REG(self, SQR3 - self->rank / 6 * 4), self->rank % 6 * 5, 5);
    unsigned bits = self->base.chip->model->is_f4 ? 12 - 2 * bit_field(REG(self, CR1), 24, 2) : 12;
    double share =
        channel_volts(self, channel) / board_supply_volts(unit_machine(&self->base)->wires);
    uint32_t code = (uint32_t)lround(fmin(fmax(share, 0), 1) * (BIT(bits) - 1));
    return REG(self, CR2) & ALIGN_LEFT ? code << (16 - bits) : code;
}

static void update(adc *self)
{
    unit_set_interrupt(&self->base, 0, (REG(self, SR) & EOC) && (REG(self, CR1) & EOCIE));
    unit_request_dma(&self->base, TO_MEMORY, self->is_unread && (REG(self, CR2) & DMA));
}

static void begin_conversion(adc *self, oledsim_time length)
{
    REG(self, SR) |= STRT;
    timer_start(unit_machine(&self->base), &self->conversion_end, length);
}

static void on_conversion_end(void *context)
{
    adc *self = context;
    uint32_t control = REG(self, CR2);
    bool pauses = REG(self, CR1) & DISCEN;
    unsigned length = (REG(self, CR1) & SCAN) || pauses ? bit_field(REG(self, SQR1), 20, 4) + 1 : 1;
    REG(self, DR) = convert(self);
    self->is_unread = true;
    self->rank = (self->rank + 1) % length;
    if (self->rank == 0 || pauses || (control & F4_EOCS)) {
        REG(self, SR) |= EOC;
    }
    if (control & CONT) {
        begin_conversion(self, CONTINUOUS_CONVERSION_TIME);
    } else if (self->rank != 0 && !pauses) {
        begin_conversion(self, CONVERSION_TIME);
    }
    update(self);
}

static uint32_t read_adc(unit *base, uint32_t offset)
{
    adc *self = (adc *)base;
    if (offset == DR && self->is_unread) {
        REG(self, SR) &= ~(uint32_t)EOC;
        self->is_unread = false;
        note_change(unit_machine(base));
        update(self);
    }
    /* Injected conversions never end, nor do those that a timer or an F4's other ADCs would do. */
    bool never_changes = offset > DR || (offset == SR && (REG(self, SR) & STRT) == 0);
    return never_changes ? read_unmodelled(&base->block, offset) : REG(self, offset);
}

static void write_control(adc *self, uint32_t value)
{
    bool is_f4 = self->base.chip->model->is_f4;
    uint32_t start = is_f4 ? F4_SWSTART : F1_SWSTART;
    /* An F1 also starts when ADON is written again with nothing else changed. */
    bool starts = (value & start) || (!is_f4 && value == REG(self, CR2));
    REG(self, CR2) = value & ~(start | CALIBRATION);
    if ((value & ADON) == 0) {
        timer_stop(unit_machine(&self->base), &self->conversion_end);
        self->rank = 0;
    } else if (starts && !self->conversion_end.is_running) {
        begin_conversion(self, CONVERSION_TIME);
    }
}

static void write_adc(unit *base, uint32_t offset, uint32_t value)
{
    adc *self = (adc *)base;
    if (offset == CR2) {
        write_control(self, value);
    } else {
        REG(self, offset) = offset == SR ? REG(self, SR) & value : value;
    }
    update(self);
}

static void reset_adc(unit *base)
{
    adc *self = (adc *)base;
    timer_stop(unit_machine(base), &self->conversion_end);
    self->conversion_end = (timer){.fire = on_conversion_end, .context = self};
    self->rank = 0;
    self->is_unread = false;
}

const unit_type adc_type = {sizeof(adc), read_adc, write_adc, reset_adc, NULL};
