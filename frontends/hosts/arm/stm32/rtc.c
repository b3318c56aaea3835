/* The real-time clock: a counter of seconds on the F1 (RM0008 18), and a calendar on the F4
 * (RM0090 26). It ticks once a second whatever its dividers say. It has no alarms. */
#include <time.h>

#include "hosts/arm/machine/clock.h"
#include "hosts/arm/stm32/unit.h"
#include "hosts/arm/stm32/unit_types.h"

enum { F1_CRH = 0x00, F1_CRL = 0x04, F1_CNTH = 0x18, F1_CNTL = 0x1C };
enum { F4_TR = 0x00, F4_DR = 0x04, F4_ISR = 0x0C };

#define F1_SECOND BIT(0)
#define F1_ALWAYS_READY (BIT(3) | BIT(5)) /* RSF and RTOFF */
#define F4_ALWAYS_READY (0x7U | BIT(5))   /* the three write flags, and RSF */
#define F4_INIT BIT(7)
#define F4_INITF BIT(6)
#define F4_DR_AT_RESET 0x2101U

typedef struct {
    unit base;
    timer next_second;
} rtc;

static int from_bcd(uint32_t value, unsigned low, unsigned bits)
{
    uint32_t digits = bit_field(value, low, bits);
    return (int)(digits / 16 * 10 + digits % 16);
}

static uint32_t to_bcd(int value, unsigned low)
{
    return (uint32_t)(value / 10 * 16 + value % 10) << low;
}

static void advance_calendar(unit *self)
{
    uint32_t time = REG(self, F4_TR);
    uint32_t date = REG(self, F4_DR);
    struct tm fields = {.tm_sec = from_bcd(time, 0, 7) + 1,
                        .tm_min = from_bcd(time, 8, 7),
                        .tm_hour = from_bcd(time, 16, 6),
                        .tm_mday = from_bcd(date, 0, 6),
                        .tm_mon = from_bcd(date, 8, 5) - 1,
                        .tm_year = from_bcd(date, 16, 8) + 100};
    timegm(&fields); /* It carries the added second through the other fields. */
    REG(self, F4_TR) =
        to_bcd(fields.tm_sec, 0) | to_bcd(fields.tm_min, 8) | to_bcd(fields.tm_hour, 16);
    if (REG(self, F4_TR) == 0) {
        uint32_t weekday = bit_field(date, 13, 3) % 7 + 1;
        REG(self, F4_DR) = to_bcd(fields.tm_mday, 0) | to_bcd(fields.tm_mon + 1, 8) |
                           weekday << 13 | to_bcd(fields.tm_year % 100, 16);
    }
}

static void update_interrupt(unit *self)
{
    unit_set_interrupt(self, 0, REG(self, F1_CRH) & REG(self, F1_CRL) & F1_SECOND);
}

static void on_second(void *context)
{
    unit *self = context;
    if (!self->chip->model->is_f4) {
        uint32_t count = (REG(self, F1_CNTH) << 16 | (REG(self, F1_CNTL) & 0xFFFF)) + 1;
        REG(self, F1_CNTH) = count >> 16;
        REG(self, F1_CNTL) = count & 0xFFFF;
        REG(self, F1_CRL) |= F1_SECOND;
        update_interrupt(self);
    } else if ((REG(self, F4_ISR) & F4_INIT) == 0) {
        advance_calendar(self);
    }
    timer_start(unit_machine(self), &((rtc *)self)->next_second, OLEDSIM_S);
}

static uint32_t read_rtc(unit *self, uint32_t offset)
{
    uint32_t value = REG(self, offset);
    if (!self->chip->model->is_f4) {
        return offset == F1_CRL ? value | F1_ALWAYS_READY : value;
    }
    return offset == F4_ISR ? with_bits(value, F4_INITF, value & F4_INIT) | F4_ALWAYS_READY : value;
}

static void write_rtc(unit *self, uint32_t offset, uint32_t value)
{
    /* Firmware can only clear the flags in these two. */
    if (self->chip->model->is_f4 && offset == F4_ISR) {
        value &= F4_INIT;
    } else if (!self->chip->model->is_f4 && offset == F1_CRL) {
        value &= REG(self, F1_CRL);
    }
    REG(self, offset) = value;
    update_interrupt(self);
    timer *next_second = &((rtc *)self)->next_second;
    if (!next_second->is_running) {
        *next_second = (timer){.fire = on_second, .context = self};
        timer_start(unit_machine(self), next_second, OLEDSIM_S);
    }
}

static void reset_rtc(unit *self)
{
    REG(self, F4_DR) = self->chip->model->is_f4 ? F4_DR_AT_RESET : 0;
}

const unit_type rtc_type = {sizeof(rtc), read_rtc, write_rtc, reset_rtc, NULL};
