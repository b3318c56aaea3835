/* After the "Waveform Generation Mode" and "Clock Select" tables of the ATmega328P, ATmega32U4 and
 * ATtiny85 datasheets. */
#include "hosts/avr/helper/timer_setup.h"

#include <string.h>

#define WATCH_CRYSTAL_HZ 32768
#define TINY_PLL_HZ 64000000

/* The ATtiny85's. */
enum { TCCR1 = 0x50, GTCCR = 0x4C, PLLCSR = 0x47, TINY_PRR = 0x40 };
enum { CTC1 = 0x80, PWM1 = 0x40, PCKE = 0x04, LSM = 0x80 };
/* The ATmega32U4's. */
enum { TCNT4 = 0xBE, TCCR4A = 0xC0, TCCR4B, TCCR4C, TCCR4D, OCR4A = 0xCF, OCR4B, OCR4C };
enum { TIFR4 = 0x39, TIMSK4 = 0x72, PLLFRQ = 0x52, PRR1 = 0x65 };
enum { PWM4A_OR_B = 0x03, PWM4D = 0x01, WGM40 = 0x01 };

typedef struct {
    count_mode mode;
    top_source top_from;
    unsigned fixed_top;
} waveform;

/* Reserved modes count as the normal one. */
static const waveform narrow_modes[8] = {
    {COUNT_NORMAL, TOP_FIXED, 0xFF},     {COUNT_PHASE_CORRECT, TOP_FIXED, 0xFF},
    {COUNT_CLEAR_ON_MATCH, TOP_OCRA, 0}, {COUNT_FAST_PWM, TOP_FIXED, 0xFF},
    {COUNT_NORMAL, TOP_FIXED, 0xFF},     {COUNT_PHASE_CORRECT, TOP_OCRA, 0},
    {COUNT_NORMAL, TOP_FIXED, 0xFF},     {COUNT_FAST_PWM, TOP_OCRA, 0},
};

static const waveform wide_modes[16] = {
    {COUNT_NORMAL, TOP_FIXED, 0xFFFF},
    {COUNT_PHASE_CORRECT, TOP_FIXED, 0xFF},
    {COUNT_PHASE_CORRECT, TOP_FIXED, 0x1FF},
    {COUNT_PHASE_CORRECT, TOP_FIXED, 0x3FF},
    {COUNT_CLEAR_ON_MATCH, TOP_OCRA, 0},
    {COUNT_FAST_PWM, TOP_FIXED, 0xFF},
    {COUNT_FAST_PWM, TOP_FIXED, 0x1FF},
    {COUNT_FAST_PWM, TOP_FIXED, 0x3FF},
    {COUNT_PHASE_AND_FREQUENCY_CORRECT, TOP_ICR, 0},
    {COUNT_PHASE_AND_FREQUENCY_CORRECT, TOP_OCRA, 0},
    {COUNT_PHASE_CORRECT, TOP_ICR, 0},
    {COUNT_PHASE_CORRECT, TOP_OCRA, 0},
    {COUNT_CLEAR_ON_MATCH, TOP_ICR, 0},
    {COUNT_NORMAL, TOP_FIXED, 0xFFFF},
    {COUNT_FAST_PWM, TOP_ICR, 0},
    {COUNT_FAST_PWM, TOP_OCRA, 0},
};

static bool is_32u4(const avr_chip *chip)
{
    return strcmp(chip->avr->mmcu, "atmega32u4") == 0;
}

/* Comparator C lies one register pair, one bit and one vector after B. */
static void add_third_comparator(const avr_chip *chip, avr_timer_t *registers)
{
    const avr_timer_comp_t *second = &registers->comp[AVR_TIMER_COMPB];
    const avr_int_vector_t *vector = &second->interrupt;
    avr_timer_comp_t *third = &registers->comp[AVR_TIMER_COMPC];
    third->r_ocr = (avr_io_addr_t)(second->r_ocr + 2);
    third->r_ocrh = (avr_io_addr_t)(second->r_ocrh + 2);
    third->interrupt = (avr_int_vector_t){
        .vector = (uint8_t)(vector->vector + 1),
        .enable = chip_register_bit(vector->enable.reg, vector->enable.bit + 1U),
        .raised = chip_register_bit(vector->raised.reg, vector->raised.bit + 1U)};
    avr_register_vector(chip->avr, &third->interrupt);
}

timer_kind timer_complete(const avr_chip *chip, avr_timer_t *registers)
{
    enum { DIVIDE_BY_32 = 5, SECOND_PRESCALER_HAS_64_AT = 4, DIVIDE_BY_64 = 6 };
    if (registers->r_tcnth != 0) {
        if (is_32u4(chip)) {
            add_third_comparator(chip, registers);
        }
        return TIMER_16_BITS;
    }
    /* simavr has 16 for 32 in the table of the ATmega8, 16 and 32's timer 2. */
    if (registers->cs_div[SECOND_PRESCALER_HAS_64_AT] == DIVIDE_BY_64) {
        registers->cs_div[SECOND_PRESCALER_HAS_64_AT - 1] = DIVIDE_BY_32;
    }
    if (registers->cs[3].reg == 0) {
        return TIMER_8_BITS;
    }
    registers->disabled = chip_register_bit(TINY_PRR, 3);
    return TIMER_TINY_FAST;
}

static avr_int_vector_t fourth_vector(uint8_t number, unsigned bit)
{
    return (avr_int_vector_t){.vector = number,
                              .enable = chip_register_bit(TIMSK4, bit),
                              .raised = chip_register_bit(TIFR4, bit)};
}

bool timer_describe_fourth(const avr_chip *chip, avr_timer_t *registers)
{
    if (!is_32u4(chip)) {
        return false;
    }
    *registers = (avr_timer_t){.r_tcnt = TCNT4,
                               .disabled = chip_register_bit(PRR1, 4),
                               .overflow = fourth_vector(41, 2),
                               .comp = {{.r_ocr = OCR4A, .interrupt = fourth_vector(38, 6)},
                                        {.r_ocr = OCR4B, .interrupt = fourth_vector(39, 5)},
                                        {.r_ocr = OCR4C}}};
    for (unsigned bit = 0; bit < ARRAY_SIZE(registers->cs); bit++) {
        registers->cs[bit] = chip_register_bit(TCCR4B, bit);
    }
    avr_register_vector(chip->avr, &registers->overflow);
    avr_register_vector(chip->avr, &registers->comp[0].interrupt);
    avr_register_vector(chip->avr, &registers->comp[1].interrupt);
    return true;
}

const avr_io_addr_t *timer_extra_controls(timer_kind kind)
{
    static const avr_io_addr_t lists[][5] = {
        [TIMER_TINY_FAST] = {GTCCR}, [TIMER_10_BITS] = {TCCR4A, TCCR4C, TCCR4D, PLLFRQ}};
    return lists[kind];
}

static waveform waveform_of(const avr_chip *chip, const avr_timer_t *registers, timer_kind kind)
{
    const uint8_t *data = chip->avr->data;
    unsigned mode = chip_bits(chip, registers->wgm, ARRAY_SIZE(registers->wgm));
    if (kind == TIMER_TINY_FAST) {
        if ((data[TCCR1] | data[GTCCR]) & PWM1) {
            return (waveform){COUNT_FAST_PWM, TOP_OCRC, 0};
        }
        return data[TCCR1] & CTC1 ? (waveform){COUNT_CLEAR_ON_MATCH, TOP_OCRC, 0} : narrow_modes[0];
    }
    if (kind == TIMER_10_BITS) {
        bool is_pwm = (data[TCCR4A] & PWM4A_OR_B) || (data[TCCR4C] & PWM4D);
        count_mode pwm_mode =
            data[TCCR4D] & WGM40 ? COUNT_PHASE_AND_FREQUENCY_CORRECT : COUNT_FAST_PWM;
        return (waveform){is_pwm ? pwm_mode : COUNT_OVERFLOW_AT_TOP, TOP_OCRC, 0};
    }
    return kind == TIMER_16_BITS ? wide_modes[mode] : narrow_modes[mode % ARRAY_SIZE(narrow_modes)];
}

void timer_read_mode(const avr_chip *chip, const avr_timer_t *registers, timer_kind kind,
                     counter *core)
{
    waveform shape = waveform_of(chip, registers, kind);
    core->mode = shape.mode;
    core->top_from = shape.top_from;
    core->fixed_top = shape.fixed_top;
    core->max = kind == TIMER_16_BITS ? 0xFFFF : kind == TIMER_10_BITS ? 0x3FF : 0xFF;
}

/* The timer's own source in hertz, or 0 if it runs on the CPU's clock. */
static uint64_t own_clock_hz(const avr_chip *chip, const avr_timer_t *registers, timer_kind kind)
{
    const uint8_t *data = chip->avr->data;
    if (kind == TIMER_TINY_FAST && (data[PLLCSR] & PCKE)) {
        return data[PLLCSR] & LSM ? TINY_PLL_HZ / 2 : TINY_PLL_HZ;
    }
    /* PLLFRQ: the PLL makes 8 MHz times two more than bits 3 to 0; bits 5 and 4 then divide it by
     * 1, 1.5 or 2, or are 0 to leave the timer on the CPU's clock. */
    unsigned postscaler = kind == TIMER_10_BITS ? data[PLLFRQ] >> 4 & 3U : 0;
    if (postscaler != 0) {
        return UINT64_C(16000000) * ((data[PLLFRQ] & 15U) + 2) / (postscaler + 1);
    }
    return chip_bit(chip, registers->as2) ? WATCH_CRYSTAL_HZ : 0;
}

static bool is_clocked(const avr_chip *chip, const avr_timer_t *registers)
{
    if (chip_bit(chip, registers->as2)) {
        return chip->sleep != SLEEP_POWER_DOWN;
    }
    bool runs_in_power_save = registers->as2.reg != 0 && chip->sleep == SLEEP_POWER_SAVE;
    return !chip_bit(chip, registers->disabled) &&
           (chip->sleep <= SLEEP_IDLE || runs_in_power_save);
}

static tick_rate in_lowest_terms(uint64_t ticks, uint64_t cycles)
{
    uint64_t divisor = cycles;
    for (uint64_t rest = ticks; rest != 0;) {
        uint64_t next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    return divisor != 0 ? (tick_rate){ticks / divisor, cycles / divisor} : (tick_rate){0, 1};
}

tick_rate timer_read_rate(const avr_chip *chip, const avr_timer_t *registers, timer_kind kind)
{
    unsigned select = chip_bits(chip, registers->cs, ARRAY_SIZE(registers->cs));
    unsigned shift = kind >= TIMER_TINY_FAST ? select - 1 : registers->cs_div[select];
    bool is_on_pin = select > 1 && (shift == 0 || shift == AVR_TIMER_EXTCLK_CHOOSE);
    if (select == 0 || is_on_pin || !is_clocked(chip, registers)) {
        return (tick_rate){0, 1};
    }
    uint64_t hertz = own_clock_hz(chip, registers, kind);
    if (hertz == 0) {
        return (tick_rate){1, UINT64_C(1) << shift};
    }
    return in_lowest_terms(hertz << chip->prescaler, (uint64_t)chip->oscillator_hz << shift);
}
