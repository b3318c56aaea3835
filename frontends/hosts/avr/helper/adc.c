/* After the ATmega328P datasheet, "Analog-to-Digital Converter". AREF is taken to be the supply. */
#include "hosts/avr/helper/adc.h"

#include <math.h>

#include "hosts/avr/helper/mcu.h"

enum { ADEN = 0x80, ADSC = 0x40, ADATE = 0x20, ADIF = 0x10, PRESCALER_BITS = 0x07 };
enum { STEPS = 1024, CLOCKS = 13, FIRST_CLOCKS = 25 };
/* The sensor at 25 degrees: ATtiny85 datasheet, table 17-2. The ATmega328P's is within 3 %. */
enum { ROOM_TEMPERATURE = 300 };

static double reference_volts(const adc_unit *self)
{
    const avr_adc_t *registers = self->registers;
    unsigned choice = chip_bits(self->chip, registers->ref, ARRAY_SIZE(registers->ref));
    unsigned millivolts =
        choice < ARRAY_SIZE(registers->ref_values) ? registers->ref_values[choice] : ADC_VREF_V256;
    return millivolts >= ADC_VREF_V110 ? millivolts / 1000.0
                                       : board_supply_volts(self->chip->wires);
}

static double channel_volts(const adc_unit *self, unsigned channel)
{
    const avr_chip *chip = self->chip;
    return board_volts(chip->wires, pinout_channel(chip->names, channel), chip_now(chip));
}

static unsigned convert(const adc_unit *self)
{
    const avr_adc_t *registers = self->registers;
    avr_adc_mux_t input =
        registers->muxmode[chip_bits(self->chip, registers->mux, ARRAY_SIZE(registers->mux))];
    double volts = 0;
    if (input.kind == ADC_MUX_TEMP) {
        return ROOM_TEMPERATURE;
    }
    if (input.kind == ADC_MUX_SINGLE) {
        volts = channel_volts(self, input.src);
    } else if (input.kind == ADC_MUX_REF) {
        volts = input.src / 1000.0;
    } else if (input.kind == ADC_MUX_DIFF) {
        volts = (channel_volts(self, input.src) - channel_volts(self, input.diff)) * input.gain;
    }
    double steps = volts / reference_volts(self) * STEPS;
    /* A difference is signed, except on the ATtinys, which have a bit to ask for that. */
    if (input.kind == ADC_MUX_DIFF &&
        (registers->bin.reg == 0 || chip_bit(self->chip, registers->bin))) {
        return (unsigned)(int)floor(fmax(fmin(steps, STEPS - 1), -STEPS) / 2) & (STEPS - 1);
    }
    return (unsigned)fmax(fmin(steps, STEPS - 1), 0);
}

/* Samples the input, and gives the cycles until the result. */
static avr_cycle_count_t begin_conversion(adc_unit *self)
{
    unsigned prescaler = self->chip->avr->data[self->registers->r_adcsra] & PRESCALER_BITS;
    avr_cycle_count_t clocks = self->is_warm ? CLOCKS : FIRST_CLOCKS;
    self->is_warm = true;
    self->sample = convert(self);
    return clocks << (prescaler > 0 ? prescaler : 1);
}

static avr_cycle_count_t end_conversion(avr_t *avr, avr_cycle_count_t when, void *context)
{
    adc_unit *self = context;
    avr_adc_t *registers = self->registers;
    uint8_t *control = &avr->data[registers->r_adcsra];
    self->result = self->sample;
    chip_flag(self->chip, &registers->adc, true);
    bool runs_freely = (*control & ADATE) &&
                       chip_bits(self->chip, registers->adts, ARRAY_SIZE(registers->adts)) == 0;
    if (runs_freely) {
        return when + begin_conversion(self);
    }
    *control &= (uint8_t)~ADSC;
    return 0;
}

void adc_start(adc_unit *self)
{
    avr_t *avr = self->chip->avr;
    if (self->registers == NULL || (avr->data[self->registers->r_adcsra] & (ADEN | ADSC)) != ADEN ||
        chip_bit(self->chip, self->chip->adc_is_off)) {
        return;
    }
    avr->data[self->registers->r_adcsra] |= ADSC;
    avr_cycle_timer_register(avr, begin_conversion(self), end_conversion, self);
}

/* Guess, from a published game that waits on it: ADSC does not stay set while the ADC is off. */
static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    adc_unit *self = context;
    uint8_t before = avr->data[address];
    unsigned kept = before & (value & ADEN ? ADSC | ADIF : ADIF) & ~(value & (unsigned)ADIF);
    avr->data[address] = (uint8_t)((value & ~(unsigned)(ADSC | ADIF)) | kept);
    self->is_warm &= (before & ADEN) != 0;
    if ((value & ADEN) == 0) {
        avr_cycle_timer_cancel(avr, end_conversion, self);
    } else if (value & ADSC) {
        adc_start(self);
    }
}

static uint8_t read_result(avr_t *avr, avr_io_addr_t address, void *context)
{
    const adc_unit *self = context;
    (void)avr;
    unsigned aligned = self->result << (chip_bit(self->chip, self->registers->adlar) ? 6 : 0);
    return (uint8_t)(address == self->registers->r_adch ? aligned >> 8 : aligned);
}

void adc_attach(adc_unit *self, avr_chip *chip)
{
    avr_t *avr = chip->avr;
    *self = (adc_unit){.chip = chip, .registers = (avr_adc_t *)mcu_peripheral(avr, "adc", NULL)};
    if (self->registers == NULL) {
        return;
    }
    mcu_take_writes(avr, self->registers->r_adcsra, write_control, self);
    mcu_take_writes(avr, self->registers->r_adcsrb, NULL, NULL);
    mcu_take_reads(avr, self->registers->r_adcl, read_result, self);
    mcu_take_reads(avr, self->registers->r_adch, read_result, self);
}
